"""Numbers as siunitx reads them: `-1.6e-19`, `9.81(2)`, `9,81 +- 0,02`, `<= 5`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from protokoll.mathematics.digit_groups import group_decimals, group_whole
from protokoll.mathematics.tokens import PLACEHOLDER, join

_DECIMAL = r"(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)"
_NUMBER = re.compile(
    r"(?P<comparator><=|>=|<<|>>|[<>=≈≤≥]|\\(?:approx|sim|geq?|leq?|gg|ll|gtrsim|lesssim))?"
    r"(?P<sign>\+-|-\+|[-+−±]|\\pm|\\mp)?"
    rf"(?P<value>{_DECIMAL})?"
    rf"(?:(?P<compact>(?:\({_DECIMAL}\))+)|(?P<separate>(?:(?:\+-|±|\\pm){_DECIMAL})+))?"
    r"(?:[eEdD](?P<exponent>[-+−]?[0-9]{1,9}))?"
)
_SIGNS = {"<=": r"\leq", ">=": r"\geq", "<<": r"\ll", ">>": r"\gg", "+-": r"\pm", "-+": r"\mp", "−": "-"}
_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


@dataclass(frozen=True)
class SiunitxSettings:
    """The report's decimal mark, and the options of one command."""

    comma: bool
    options: Mapping[str, str]

    @property
    def mark(self) -> str:
        """The decimal mark as LaTeX."""
        return "{,}" if self.comma else "."

    @property
    def separates_uncertainty(self) -> bool:
        """Whether 9.81(2) is to be written with ±."""
        is_separate = self.options.get("separate-uncertainty") == "true"
        return is_separate or self.options.get("uncertainty-mode") == "separate"


def is_plain_number(tex: str) -> bool:
    """Whether siunitx would read this as one number."""
    number = _NUMBER.fullmatch(re.sub(r"\s", "", tex))
    return bool(number and number["value"])


def write_number(tex: str, settings: SiunitxSettings, *, before_unit: bool = False) -> str:
    """Write a number in plain LaTeX. What is no number, such as `2\\pi`, is left to be read as a formula."""
    typed = re.sub(r"\s|\\,", "", tex).replace("{,}", ",")
    number = None if PLACEHOLDER.search(tex) else _NUMBER.fullmatch(typed)
    if number is None or not (number["value"] or number["exponent"]):
        return _write_formula(tex, settings, before_unit=before_unit)
    value = (number["value"] or "").replace(",", ".")
    compact = re.findall(_DECIMAL, number["compact"] or "")
    separate = re.findall(_DECIMAL, number["separate"] or "")
    if value and not compact and not separate:
        value = _round(value, settings.options)
    if settings.separates_uncertainty:
        separate += [_align_uncertainty(digits, value) for digits in compact]
        compact = []
    sign = number["sign"] or ""
    written = _SIGNS.get(sign, sign) + _write_decimal(value, settings)
    written += "".join(f"({_write_decimal(digits, settings)})" for digits in compact)
    written += "".join(rf" \pm {_write_decimal(digits, settings)}" for digits in separate)
    if separate and (before_unit or number["exponent"]):
        written = f"({written})"
    if number["exponent"]:
        product = _exponent_product(settings) if value else ""
        written += f"{product}10^{{{int(number['exponent'].replace('−', '-'))}}}"
    comparator = number["comparator"] or ""
    return join([_SIGNS.get(comparator, comparator), written])


def _exponent_product(settings: SiunitxSettings) -> str:
    usual = r"\cdot" if settings.comma else r"\times"
    return f" {settings.options.get('exponent-product', usual)} "


def _write_formula(tex: str, settings: SiunitxSettings, *, before_unit: bool) -> str:
    """Write what is no plain number, with the report's decimal mark and any final `e5` as a power of ten."""
    written = tex.strip().replace("+-", r"\pm ")
    written = re.sub(r"(?<=[0-9])[.,](?=[0-9])", settings.mark, written)
    power = ""
    if exponent := re.search(r"(?<=[0-9)}]) *[eE]([-+]?[0-9]{1,9})$", written):
        written = written[: exponent.start()]
        power = f"{_exponent_product(settings)}10^{{{int(exponent[1])}}}"
    is_sum = re.search(r".(?:\\pm|±)", written) and not written.startswith(("(", r"\left"))
    if is_sum and (before_unit or power):
        written = f"({written})"
    return written + power


def _align_uncertainty(digits: str, value: str) -> str:
    """Write out an uncertainty that counts in the value's last place: the 2 of 9.81(2) gives 0.02."""
    if not digits.isdigit():
        return digits
    places = len(value.partition(".")[2])
    padded = digits.zfill(places + 1)
    return f"{padded[:-places]}.{padded[-places:]}" if places else padded


def _round(value: str, options: Mapping[str, str]) -> str:
    """Round as the options `round-mode` and `round-precision` say."""
    mode = options.get("round-mode")
    precision = options.get("round-precision", "2")
    if mode not in ("places", "figures") or not re.fullmatch("[0-9]{1,2}", precision) or len(value) > 100:
        return value
    number = Decimal(value)
    place = -int(precision)
    if mode == "figures" and number:
        number = Context(prec=max(int(precision), 1), rounding=ROUND_HALF_UP).plus(number)
        place += number.adjusted() + 1
    return f"{number.quantize(Decimal(1).scaleb(place), context=_ROUNDING):f}"


def _write_decimal(digits: str, settings: SiunitxSettings) -> str:
    if not digits:
        return ""
    whole, _, fraction = digits.replace(",", ".").partition(".")
    whole = whole or "0"
    if settings.options.get("group-digits") not in ("false", "none"):
        whole = group_whole(whole, r"\,")
        fraction = group_decimals(fraction, r"\,")
    return whole + settings.mark + fraction if fraction else whole
