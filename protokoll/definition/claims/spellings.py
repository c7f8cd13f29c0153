"""Brings the many ways to write a result to one: `value±stat±syst`, perhaps in brackets before a unit."""

import re
from dataclasses import dataclass
from decimal import Decimal

from protokoll.basics.measurements import with_plain_signs
from protokoll.basics.numerals import DIGITS, PLUS_MINUS, split_power
from protokoll.basics.problems import Refusal, quoted
from protokoll.datafiles.text.latex import without_latex

_SIGNED = rf"[+-]?{DIGITS}"
_FULL_STOP = re.compile(r"(?<!\.[A-Za-z])\.$")
"""Matches the full stop of a sentence, but not the last one of `a.u.`."""

_TRAILING_NOTE = re.compile(r"[,;]?\s+(?:\((?:k\s*=|[0-9.,]+\s*(?:%|σ))[^()±]*\)|k\s*=\s*[0-9.,]+)$")
"""Matches what may follow a result: its coverage factor, level or relative uncertainty."""

_NAMED_UNCERTAINTY = re.compile(r"\s*(?:[,;]|\bmit\b|\bwith\b)\s*(?:Δ|∆|[uU])[^=≈]{0,20}[=≈]\s*")
"""Matches what leads from the value to its uncertainty in `9.81, u(g) = 0.05`."""

_RELATION = re.compile(r"[=∈≈]|\\in\b")
_UNIT_IN_BRACKETS = re.compile(r"(?<=[0-9)])\s*\[([^][]+)\]$")
_LABEL = re.compile(r"_?\s*(\()?(?P<word>stat|zuf|sys)[a-zä]*\.?(?(1)\))", re.IGNORECASE)
_FURTHER_UNCERTAINTY = re.compile(r"±|\([0-9]")
_GROUPED_THOUSANDS = re.compile(r"(?<=[0-9]) (?=[0-9]{3}(?![0-9]))")
_INSIGNIFICANT = re.compile(r"(?<=[0-9.,])\(([0-9.,]+)\)")

_INTERVAL = re.compile(rf"\[\s*({_SIGNED})\s*(?:;|,\s)\s*({_SIGNED})\s*\](.*)")
_TIMES_ONE = re.compile(rf"(.*?)\s*[·*⋅]?\s*\(\s*1±({DIGITS})\s*(%?)\s*\)(.*)")
_TWO_CONCISE = re.compile(rf"({_SIGNED})\s*\(([0-9]+)\)\s*\(([0-9]+)\)(.*)")
_PLUS_FIRST = re.compile(rf"(?<=[0-9])\s*\^?\+\s*(?P<plus>{DIGITS})\s*[/_]?\s*-\s*(?P<minus>{DIGITS})")
_MINUS_FIRST = re.compile(rf"(?<=[0-9])\s*_?-\s*(?P<minus>{DIGITS})\s*[/^]?\s*\+\s*(?P<plus>{DIGITS})")
_BARE_NUMBERS = re.compile(rf"(?P<numbers>{_SIGNED}(?:±{DIGITS})+)(?P<rest>[^±]*)")


@dataclass(frozen=True)
class ClaimSpelling:
    """A result in the normal form, with what its original form said beyond the numbers."""

    text: str
    is_asymmetric: bool
    """Whether the two uncertainties are plus and minus, and not stat and syst."""

    has_syst_first: bool
    has_brackets: bool
    """Whether digits that are not significant stood in brackets."""


def without_markup(text: str) -> str:
    """Returns a result that was copied from a LaTeX source as it would be typed. Other text stays."""
    if "\\" not in text and "{" not in text:
        return text
    from protokoll.mathematics.errors import MathError
    from protokoll.mathematics.expanding.expansion import MathDialect, expand

    dialect = MathDialect(comma=False, notation={"group-digits": "false"})
    try:
        plain = without_latex(expand(text.replace("$", ""), dialect))
    except MathError as error:
        raise Refusal(f"cannot read {quoted(text)}: {error}", "Check its braces and commands.") from None
    return plain.replace(r"\Omega", "Ω").replace(r"\Delta", "Δ").replace(r"\approx", "≈")


def sides_of(text: str) -> list[str]:
    """Splits `g = 9.8597 ≈ 9.86 ± 0.07 (k = 1)` into its three sides, without the note at the end."""
    text = PLUS_MINUS.sub("±", with_plain_signs(text))
    text = _TRAILING_NOTE.sub("", _FULL_STOP.sub("", text))
    return [side.strip() for side in _RELATION.split(_NAMED_UNCERTAINTY.sub("±", text))]


def normalise_spelling(side: str) -> ClaimSpelling:
    """Brings one side of an equation, as `sides_of` gives it, to the normal form."""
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
    return ClaimSpelling(text, bool(asymmetric), has_syst_first, has_brackets)


def _has_syst_first(text: str) -> bool:
    """Whether labels such as `(syst)` put the systematic part first. One label on either part is enough."""
    label = _LABEL.search(text)
    if label is None:
        return False
    is_on_first_part = bool(_FURTHER_UNCERTAINTY.search(text, label.end()))
    return is_on_first_part == (label["word"].lower() == "sys")


def _as_plus_minus(text: str) -> str:
    """Rewrites `[9.8; 9.9]`, `9.86 (1 ± 2 %)` and `9.86(7)(3)` with ±. Other text stays."""
    if interval := _INTERVAL.fullmatch(text):
        low, high = sorted([_number(interval[1]), _number(interval[2])])
        return f"({(low + high) / 2:f}±{(high - low) / 2:f}){interval[3]}"
    if (relative := _TIMES_ONE.fullmatch(text)) and relative[1]:
        value, share, percent_sign, unit = relative.groups()
        percent = _number(share) if percent_sign else _number(share).scaleb(2)
        return f"{value}{unit}±{percent:f} %"
    if concise := _TWO_CONCISE.fullmatch(text):
        value, first, second, rest = concise.groups()
        stat, syst = (Decimal(digits).scaleb(_last_place(value)) for digits in (first, second))
        return f"({value}±{stat:f}±{syst:f}){rest}"
    return text


def _with_shared_power(text: str) -> str:
    """Adds the brackets that `1.60±0.02e-19` lacks, but leaves `9.860±7.3e-2` alone.

    Of the two meanings, it takes that in which value and uncertainty end nearer to the same decimal place.
    """
    bare = _BARE_NUMBERS.fullmatch(text)
    if bare is None:
        return text
    power, _ = split_power(bare["rest"])
    value, *_, last = bare["numbers"].split("±")
    gap_if_shared = abs(_last_place(value) - _last_place(last))
    gap_if_alone = abs(_last_place(value) - _last_place(last) - power)
    # In 48300±14e2, the value's zeros only hold the place.
    ends_with_zeros = power > 0 and value.endswith("0" * power) and not _last_place(value)
    if gap_if_alone <= gap_if_shared or ends_with_zeros:
        return text
    return f"({bare['numbers']}){bare['rest']}"


def _number(digits: str) -> Decimal:
    return Decimal(digits.replace(",", "."))


def _last_place(digits: str) -> int:
    """Returns the power of ten of the last digit: -2 for `9.86`."""
    return -len(digits.replace(",", ".").partition(".")[2])
