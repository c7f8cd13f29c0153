"""A value with its uncertainty as a person types it: `220 ± 1`, `(1.60 ± 0.02)e-19 C`, `9.8123(4)`."""

import re
from dataclasses import dataclass
from decimal import Decimal

from protokoll.basics.numerals import (
    DIGITS,
    PLUS_MINUS,
    normalise_signs,
    split_numeral,
    split_power,
    text_after_numeral,
    typed_power,
)
from protokoll.basics.problems import Refusal, quoted

RELATIVE_SIGNS = {"%": -2, "‰": -3, "ppm": -6}
"""The power of ten of each sign. After an uncertainty, a sign may be a unit or mean a share of the value."""

_LATEX = {"{,}": ",", r"\%": "%", r"\,": " ", r"\;": " ", r"\left(": "(", r"\right)": ")", "$": ""}
BRACKETED = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)(.*)", re.S)
"""A bracket, which may hold others, and what follows it: `(1.60 ± 0.02)e-19 C`."""
# 220 (±1) V
_TRAILING = re.compile(r"([^()±]+)\(±([^()±]+)\)(.*)", re.S)
# The concise notation: 9.8123(4)
_CONCISE = re.compile(
    rf"(?P<value>[+-]?{DIGITS})(?P<power>[eE][+-]?[0-9]+)?\s*\(\s*(?P<digits>{DIGITS})\s*\)(?P<rest>.*)", re.S
)
# Digits in groups of three: 6.674 30
_GROUPED_DECIMALS = r"[.,][0-9]{3}(?: [0-9]{3})* [0-9]{1,4}"
_GROUPS = re.compile(rf"{_GROUPED_DECIMALS}(?![0-9/^*⁰¹²³⁴-⁹⁻⁺])")
_THOUSANDS_OF_CONCISE = re.compile(r"^[+-]?[0-9]{1,3}(?: [0-9]{3})+(?=(?:[.,][0-9]+)?\([0-9])")
_GROUPS_OF_CONCISE = re.compile(rf"{_GROUPED_DECIMALS}(?=\([0-9])")


@dataclass(frozen=True)
class MeasurementText:
    """A value and its uncertainty as texts for `split_numeral`. Each includes a shared power of ten."""

    value: str
    uncertainty: str | None = None
    rest: str = ""
    """What follows the brackets: the unit of each number that has none of its own, even if it is %."""


def split_measurement(text: str) -> MeasurementText:
    """Split a text into value, uncertainty and unit. Refuses a text with several uncertainties.

    A text without an uncertainty or brackets is all value.
    """
    parts, after = _split_notation(PLUS_MINUS.sub("±", with_plain_signs(text)))
    if len(parts) > 2 or "±" in after or re.match(rf"\s*\({DIGITS}\)", after):
        raise Refusal(f"{quoted(text)} has several uncertainties", "Give them under stat and syst.")
    power, rest = split_power(after)
    if len(parts) == 1:
        return MeasurementText(times_power_of_ten(parts[0], power), None, rest)
    value, uncertainty = (_join_digit_groups(part.strip()) for part in parts)
    # The shared power of ten does not apply to a relative uncertainty.
    if not uncertainty.endswith(tuple(RELATIVE_SIGNS)) or text_after_numeral(value) == text_after_numeral(
        uncertainty
    ):
        uncertainty = times_power_of_ten(uncertainty, power)
    return MeasurementText(times_power_of_ten(value, power), uncertainty, rest)


def _split_notation(text: str) -> tuple[list[str], str]:
    """The value and its uncertainties in whichever notation, and the text after the brackets."""
    if concise := _CONCISE.fullmatch(_THOUSANDS_OF_CONCISE.sub(_without_spaces, _join_digit_groups(text))):
        return _concise_parts(concise), concise["rest"]
    if bracketed := BRACKETED.fullmatch(text):
        return bracketed[1].split("±"), bracketed[2]
    if trailing := _TRAILING.fullmatch(text):
        return [trailing[1], trailing[2]], trailing[3]
    return text.split("±"), ""


def with_plain_signs(text: str) -> str:
    """Replace typographic signs and spaces by plain ones, also those copied from a LaTeX source."""
    for typed, meant in _LATEX.items():
        text = text.replace(typed, meant)
    return normalise_signs(text)


def join_concise_digits(text: str) -> str:
    """Remove the space in numbers like `6.674 30(15)`, so that a list can be split at the other spaces."""
    return _GROUPS_OF_CONCISE.sub(_without_spaces, text)


def times_power_of_ten(text: str, power: int) -> str:
    """Multiply the number that starts the text by 10^power, keeping its digits: `1.60 C` to `1.60e-19 C`."""
    split = split_numeral(text)
    if split is None or not power:
        return text.strip()
    numeral, tail = split
    typed, _ = typed_power(text)
    return f"{numeral.number.scaleb(-typed):f}e{typed + power} {numeral.unit or tail}".strip()


def _concise_parts(concise: re.Match[str]) -> list[str]:
    """Bare digits refer to the value's last ones; with a decimal mark they stand as they are (GUM 7.2.2)."""
    value, uncertainty = concise["value"].replace(",", "."), concise["digits"].replace(",", ".")
    if "." not in uncertainty:
        decimals = len(value.partition(".")[2])
        uncertainty = f"{Decimal(uncertainty).scaleb(-decimals):f}"
    power = concise["power"] or ""
    return [value + power, uncertainty + power]


def _join_digit_groups(text: str) -> str:
    return _GROUPS.sub(_without_spaces, text)


def _without_spaces(match: re.Match[str]) -> str:
    return match[0].replace(" ", "")
