"""One number as a person types it: decimal comma, typographic minus, `1:23,4`, `12°30'`."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal

_PLAIN = str.maketrans({"−": "-", "–": "-", "‐": "-", "‑": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
DIGITS = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)"
TEN_TO_THE = r"10(?:\s*(?:\^|\*\*)|[⁻⁺⁰¹²³⁴-⁹])"
"""The pattern of how a power of ten begins: `10^`, `10**` or `10⁻`."""

_TIMES = r"\s*(?:[*·×⋅∙•xX]|\\cdot|\\times)\s*"
# e-19
_E = r"[eE](?P<e>[+-]?[0-9]{1,3})(?![0-9])"
# 10^-19, 10^{-19} or 10⁻¹⁹
_TEN = (
    r"10(?:\s*(?:\^|\*\*)\s*(?P<open>[({]\s*)?(?P<power>[+-]?[0-9]{1,3})(?![0-9])(?(open)\s*[)}])"
    r"|(?P<raised>[⁻⁺]?[⁰¹²³⁴-⁹]{1,3}))"
)
_DECIMAL = re.compile(rf"(?P<mantissa>[+-]?{DIGITS})(?:{_E}|{_TIMES}{_TEN})?")
# The power of ten after a bracket, which value and uncertainty share.
_SHARED_POWER = re.compile(rf"{_E}|(?:{_TIMES})?{_TEN}|{_TIMES}1[eE](?P<factor>[+-]?[0-9]{{1,3}})(?![0-9])")
# 1:23,4 or 1:02:03
_CLOCK = re.compile(r"([+-]?)(?:([0-9]{1,4}):(?=[0-5][0-9]:))?([0-9]{1,4}):([0-5][0-9](?:[.,][0-9]+)?)")
_SIXTIETHS = r"([0-5]?[0-9](?:[.,][0-9]+)?)"
# 12°30' or 12°30'15''
_ANGLE = re.compile(rf"([+-]?)([0-9]{{1,4}})\s*°\s*{_SIXTIETHS}\s*['′’](?:\s*{_SIXTIETHS}\s*(?:''|[\"″”]))?")
PLUS_MINUS = re.compile(r"\s*(?:±|\+/-|\+-|\$?\\pm\$?)\s*")


@dataclass(frozen=True)
class Numeral:
    """A number that was read from a text."""

    number: Decimal
    """The number with its digits as typed: `0.30` keeps its last zero."""

    unit: str | None = None
    """`s` for a clock time and `°` for degrees and minutes, whose notation names the unit."""


def normalise_signs(text: str) -> str:
    """The text with typographic minus signs and spaces replaced by plain ones."""
    return text.translate(_PLAIN).strip()


def superscript_as_power(superscript: re.Match[str]) -> str:
    """Turn `⁻²` into `^-2`, as a replacement function for `re.sub`."""
    return "^" + superscript[0].translate(_SUPERSCRIPTS)


def split_numeral(text: str) -> tuple[Numeral, str] | None:
    """Return the number that starts the text and the text after it; None if no finite number does."""
    text = normalise_signs(text)
    if match := _CLOCK.match(text):
        sign, hours, minutes, seconds = match.groups()
        total = int(hours or 0) * 3600 + int(minutes) * 60 + _decimal(seconds)
        numeral = Numeral(-total if sign == "-" else total, "s")
    elif match := _ANGLE.match(text):
        sign, degrees, minutes, seconds = match.groups()
        total = int(degrees) + _decimal(minutes) / 60 + _decimal(seconds or "0") / 3600
        numeral = Numeral(-total if sign == "-" else total, "°")
    elif match := _DECIMAL.match(text):
        numeral = Numeral(_decimal(f"{match['mantissa']}e{_exponent(match)}"))
    else:
        return None
    return (numeral, text[match.end() :].strip()) if math.isfinite(numeral.number) else None


def read_numeral(text: str) -> Numeral | None:
    """Return the number that is the whole text, or None. A comma is a decimal comma."""
    split = split_numeral(text)
    return split[0] if split and not split[1] else None


def text_after_numeral(text: str) -> str | None:
    """What follows the number that starts the text. None if it starts with none."""
    split = split_numeral(text)
    return split[1] if split else None


def split_power(text: str) -> tuple[int, str]:
    """Split off a leading power of ten: `·10⁻³ m` gives (-3, "m"), `m` gives (0, "m")."""
    text = normalise_signs(text)
    match = _SHARED_POWER.match(text)
    if match is None:
        return 0, text
    return int(match["factor"] or _exponent(match)), text[match.end() :].strip()


def typed_power(text: str) -> tuple[int, bool]:
    """The power of ten in the number that starts the text, or 0, and whether it is spelled with a 10."""
    match = _DECIMAL.match(normalise_signs(text))
    if match is None:
        return 0, False
    return _exponent(match), bool(match["power"] or match["raised"])


def _exponent(match: re.Match[str]) -> int:
    return int(match["e"] or match["power"] or (match["raised"] or "0").translate(_SUPERSCRIPTS))


def _decimal(text: str) -> Decimal:
    return Decimal(text.replace(",", "."))
