"""The many ways to write a result, brought to one: `value±size±size`, perhaps in brackets before a unit."""

import re
from dataclasses import dataclass
from decimal import Decimal

from protokoll.basics.measurements import with_plain_signs
from protokoll.basics.numerals import DIGITS, PLUS_MINUS, split_power
from protokoll.basics.problems import Refusal, quoted
from protokoll.datafiles.text.latex import without_latex

_SIGNED = rf"[+-]?{DIGITS}"
_FULL_STOP = re.compile(r"(?<!\.[A-Za-z])\.$")
"""That of a sentence, but not the last of `a.u.`."""

_REMARK = re.compile(r"[,;]?\s+(?:\((?:k\s*=|[0-9.,]+\s*(?:%|σ))[^()±]*\)|k\s*=\s*[0-9.,]+)$")
"""What may follow a result: its coverage factor, level or relative uncertainty."""

_NAMED_SIZE = re.compile(r"\s*(?:[,;]|\bmit\b|\bwith\b)\s*(?:Δ|∆|[uU])[^=≈]{0,20}[=≈]\s*")
"""What leads from the value to its uncertainty in `9.81, u(g) = 0.05`."""

_RELATION = re.compile(r"[=∈≈]|\\in\b")
_UNIT_IN_BRACKETS = re.compile(r"(?<=[0-9)])\s*\[([^][]+)\]$")
_LABEL = re.compile(r"_?\s*(\()?(?P<word>stat|zuf|sys)[a-zä]*\.?(?(1)\))", re.IGNORECASE)
_FURTHER_SIZE = re.compile(r"±|\([0-9]")
_GROUPED_THOUSANDS = re.compile(r"(?<=[0-9]) (?=[0-9]{3}(?![0-9]))")
_INSIGNIFICANT = re.compile(r"(?<=[0-9.,])\(([0-9.,]+)\)")

_INTERVAL = re.compile(rf"\[\s*({_SIGNED})\s*(?:;|,\s)\s*({_SIGNED})\s*\](.*)")
_TIMES_ONE = re.compile(rf"(.*?)\s*[·*⋅]?\s*\(\s*1±({DIGITS})\s*(%?)\s*\)(.*)")
_TWO_CONCISE = re.compile(rf"({_SIGNED})\s*\(([0-9]+)\)\s*\(([0-9]+)\)(.*)")
_PLUS_FIRST = re.compile(rf"(?<=[0-9])\s*\^?\+\s*(?P<plus>{DIGITS})\s*[/_]?\s*-\s*(?P<minus>{DIGITS})")
_MINUS_FIRST = re.compile(rf"(?<=[0-9])\s*_?-\s*(?P<minus>{DIGITS})\s*[/^]?\s*\+\s*(?P<plus>{DIGITS})")
_BARE_NUMBERS = re.compile(rf"(?P<numbers>{_SIGNED}(?:±{DIGITS})+)(?P<rest>[^±]*)")


@dataclass(frozen=True)
class Spelling:
    """A result in the one form, with what its own form said beyond the numbers."""

    text: str
    is_asymmetric: bool
    """The two sizes are plus and minus."""

    has_syst_first: bool
    has_brackets: bool
    """Digits that are not significant stood in brackets."""


def without_markup(text: str) -> str:
    """A result that was copied from a LaTeX source, as it would be typed. Other text stays."""
    if "\\" not in text and "{" not in text:
        return text
    from protokoll.mathematics.errors import MathError
    from protokoll.mathematics.expansion import Dialect, expand

    dialect = Dialect(comma=False, notation={"group-digits": "false"})
    try:
        plain = without_latex(expand(text.replace("$", ""), dialect))
    except MathError as error:
        raise Refusal(f"cannot read {quoted(text)}: {error}", "Check its braces and commands.") from None
    return plain.replace(r"\Omega", "Ω").replace(r"\Delta", "Δ").replace(r"\approx", "≈")


def sides_of(text: str) -> list[str]:
    """Of `g = 9.8597 ≈ 9.86 ± 0.07 (k = 1)`, the three sides without the remark."""
    text = PLUS_MINUS.sub("±", with_plain_signs(text))
    text = _REMARK.sub("", _FULL_STOP.sub("", text))
    return [side.strip() for side in _RELATION.split(_NAMED_SIZE.sub("±", text))]


def spelling_of(side: str) -> Spelling:
    """`side` is one of `sides_of`."""
    has_syst_first = _has_syst_first(side)
    text = _LABEL.sub("", side)
    text = _UNIT_IN_BRACKETS.sub(r" \1", text)
    text = _GROUPED_THOUSANDS.sub("", text)
    # Beside ±, brackets cannot be the concise form.
    has_brackets = "±" in text and bool(_INSIGNIFICANT.search(text))
    if has_brackets:
        text = _INSIGNIFICANT.sub(r"\1", text)
    asymmetric = None if "±" in text else _PLUS_FIRST.search(text) or _MINUS_FIRST.search(text)
    if asymmetric:
        text = text.replace(asymmetric[0], f"±{asymmetric['plus']}±{asymmetric['minus']}")
    text = _with_shared_power(_as_plus_minus(text))
    return Spelling(text, bool(asymmetric), has_syst_first, has_brackets)


def _has_syst_first(text: str) -> bool:
    """One label is enough, on either part."""
    label = _LABEL.search(text)
    if label is None:
        return False
    is_on_first_part = bool(_FURTHER_SIZE.search(text, label.end()))
    return is_on_first_part == (label["word"].lower() == "sys")


def _as_plus_minus(text: str) -> str:
    if interval := _INTERVAL.fullmatch(text):
        low, high = sorted([_number(interval[1]), _number(interval[2])])
        return f"({(low + high) / 2:f}±{(high - low) / 2:f}){interval[3]}"
    if (relative := _TIMES_ONE.fullmatch(text)) and relative[1]:
        value, share, percent_sign, unit = relative.groups()
        percent = _number(share) if percent_sign else _number(share).scaleb(2)
        return f"{value}{unit}±{percent:f} %"
    if concise := _TWO_CONCISE.fullmatch(text):
        value, first, second, rest = concise.groups()
        stat, syst = (Decimal(digits).scaleb(_place(value)) for digits in (first, second))
        return f"({value}±{stat:f}±{syst:f}){rest}"
    return text


def _with_shared_power(text: str) -> str:
    """`1.60±0.02e-19` lacks its brackets, but `9.860±7.3e-2` does not.

    The reading holds in which value and uncertainty end nearer to the same place.
    """
    found = _BARE_NUMBERS.fullmatch(text)
    if found is None:
        return text
    power, _ = split_power(found["rest"])
    value, *_, last = found["numbers"].split("±")
    gap_if_shared = abs(_place(value) - _place(last))
    gap_if_alone = abs(_place(value) - _place(last) - power)
    # In 48300±14e2, the value's zeros only hold the place.
    ends_with_zeros = power > 0 and value.endswith("0" * power) and not _place(value)
    if gap_if_alone <= gap_if_shared or ends_with_zeros:
        return text
    return f"({found['numbers']}){found['rest']}"


def _number(digits: str) -> Decimal:
    return Decimal(digits.replace(",", "."))


def _place(digits: str) -> int:
    """The power of ten of the last digit."""
    return -len(digits.replace(",", ".").partition(".")[2])
