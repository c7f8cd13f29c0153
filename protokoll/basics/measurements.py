"""A value with its uncertainty as a person types it: `220 ± 1`, `(1.60 ± 0.02)e-19 C`, `9.8123(4)`."""

import re
from dataclasses import dataclass
from decimal import Decimal

from protokoll.basics.numerals import (
    DIGITS,
    PLUS_MINUS,
    plain,
    split_numeral,
    split_power,
    text_after,
    typed_power,
)
from protokoll.basics.problems import Refusal, quoted

RELATIVE_SIGNS = {"%": -2, "‰": -3, "ppm": -6}
"""Each with its power of ten. After an uncertainty, it may be a unit or mean a share of the value."""

_LATEX = {"{,}": ",", r"\%": "%", r"\,": " ", r"\;": " ", r"\left(": "(", r"\right)": ")", "$": ""}
BRACKETED = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)(.*)", re.S)
_TRAILING = re.compile(r"([^()±]+)\(±([^()±]+)\)(.*)", re.S)
_CONCISE = re.compile(
    rf"(?P<value>[+-]?{DIGITS})(?P<power>[eE][+-]?[0-9]+)?\s*\(\s*(?P<size>{DIGITS})\s*\)(?P<rest>.*)", re.S
)
_GROUPED_DECIMALS = r"[.,][0-9]{3}(?: [0-9]{3})* [0-9]{1,4}"
_GROUPS = re.compile(rf"{_GROUPED_DECIMALS}(?![0-9/^*⁰¹²³⁴-⁹⁻⁺])")
_THOUSANDS_OF_CONCISE = re.compile(r"^[+-]?[0-9]{1,3}(?: [0-9]{3})+(?=(?:[.,][0-9]+)?\([0-9])")
_GROUPS_OF_CONCISE = re.compile(rf"{_GROUPED_DECIMALS}(?=\([0-9])")


@dataclass(frozen=True)
class MeasurementText:
    """`split_numeral` reads the two numbers. A shared power of ten is already part of each."""

    value: str
    uncertainty: str | None = None
    rest: str = ""
    """What follows the brackets: the unit of each number that has none of its own, even if it is %."""


def split_measurement(text: str) -> MeasurementText:
    """Any text without an uncertainty or brackets is all value. Refuses several uncertainties."""
    spelled = PLUS_MINUS.sub("±", with_plain_signs(text))
    if concise := _CONCISE.fullmatch(_THOUSANDS_OF_CONCISE.sub(_without_spaces, _ungrouped(spelled))):
        parts, after = _concise_parts(concise), concise["rest"]
    elif bracketed := BRACKETED.fullmatch(spelled):
        parts, after = bracketed[1].split("±"), bracketed[2]
    elif trailing := _TRAILING.fullmatch(spelled):
        parts, after = [trailing[1], trailing[2]], trailing[3]
    else:
        parts, after = spelled.split("±"), ""
    if len(parts) > 2 or "±" in after or re.match(rf"\s*\({DIGITS}\)", after):
        raise Refusal(f"{quoted(text)} has several uncertainties", "Give them under stat and syst.")
    power, rest = split_power(after)
    if len(parts) == 1:
        return MeasurementText(scaled(parts[0], power), None, rest)
    value, uncertainty = (_ungrouped(part.strip()) for part in parts)
    if not uncertainty.endswith(tuple(RELATIVE_SIGNS)) or text_after(value) == text_after(uncertainty):
        uncertainty = scaled(uncertainty, power)
    return MeasurementText(scaled(value, power), uncertainty, rest)


def with_plain_signs(text: str) -> str:
    """With plain signs and spaces, also where a number was copied from a LaTeX source."""
    for typed, meant in _LATEX.items():
        text = text.replace(typed, meant)
    return plain(text)


def with_concise_joined(text: str) -> str:
    """`6.674 30(15)` without its space, so that a list can be split at the others."""
    return _GROUPS_OF_CONCISE.sub(_without_spaces, text)


def scaled(text: str, power: int) -> str:
    """With the number that starts it times a power of ten. Its digits stay as typed."""
    found = split_numeral(text)
    if found is None or not power:
        return text.strip()
    numeral, tail = found
    own, _ = typed_power(text)
    return f"{numeral.number.scaleb(-own):f}e{own + power} {numeral.unit or tail}".strip()


def _concise_parts(concise: re.Match[str]) -> list[str]:
    """Bare digits refer to the value's last ones; with a decimal mark they stand as they are (GUM 7.2.2)."""
    value, size = concise["value"].replace(",", "."), concise["size"].replace(",", ".")
    if "." not in size:
        decimals = len(value.partition(".")[2])
        size = f"{Decimal(size).scaleb(-decimals):f}"
    power = concise["power"] or ""
    return [value + power, size + power]


def _ungrouped(text: str) -> str:
    return _GROUPS.sub(_without_spaces, text)


def _without_spaces(match: re.Match[str]) -> str:
    return match[0].replace(" ", "")
