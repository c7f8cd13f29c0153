"""Numbers with units as typed: `0.5 mm`, `2 %`, `220 ± 1`, `0.5 % + 3 digits`, `2,01 2,03`."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from protokoll.basics.numerals import PLUS_MINUS, plain, split_numeral
from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import Unit, is_unit, parse_unit

Reference = Literal["absolute", "reading", "range", "digits", "per-unit"]
_NO_NUMBER = (
    "Write a number here. A calculation belongs under 'formulas', the names of single values "
    "under 'values', and text under 'labels'."
)
_GAPS = {"", "-", "--", "—", "nan", "null", "~", ".nan"}
_REFERENCES: dict[Reference, re.Pattern[str]] = {
    "digits": re.compile(r"(?i:digits?|dgts?|stellen?|lsd)\.?"),
    "range": re.compile(r"%\s*(?i:of range|of full scale|fs|v\.?\s*e\.?|vom endwert|vom messbereich)"),
    "reading": re.compile(r"%\s*(?i:of reading|rdg|v\.?\s*m\.?|vom messwert)?"),
}


@dataclass(frozen=True)
class Amount:
    number: Decimal
    unit: Unit | None = None
    """None: that of the quantity."""

    reference: Reference = "absolute"
    per: Unit | None = None

    def size_in(self, unit: Unit) -> float:
        """As a difference, which °C and kelvin measure alike."""
        return float(self.number) * (1 if self.unit is None else self.unit.factor_to(unit))

    def value_in(self, unit: Unit) -> float:
        return self.size_in(unit) + (0 if self.unit is None else self.unit.offset_to(unit))


def parse_value(text: str) -> Amount:
    found = split_numeral(text)
    if found is None or (re.match(r"[\d.,;:]", found[1]) and not re.match(r"1\s*/", found[1])):
        remedy = "Write one number, like 1.5, 1,5 or 1e-3, without a thousands mark."
        if "," in text and len(text.split()) > 1:
            remedy += " Separate several by spaces or semicolons."
        if re.match(r"[^\W\d]", text.strip()):
            remedy = _NO_NUMBER
        if re.match(r"[A-Za-z]+:\S", text):
            remedy = "Put a space after each colon, in the lines below this one."
        raise Refusal(f"{quoted(text)} is not a number", remedy)
    numeral, rest = found
    if re.match(r"[*+^]\s*[^\W\d]", rest):
        raise Refusal(f"{quoted(text)} is not a number", _NO_NUMBER)
    if numeral.unit and rest in ("", "min", "s", "h"):
        return Amount(
            numeral.number * (60 if rest == "h" and text.count(":") == 1 else 1), parse_unit(numeral.unit)
        )
    if numeral.unit:
        raise Refusal(f"cannot read {quoted(text)}", "Write a time as 1:23,4 and an angle as 12°30'.")
    return Amount(numeral.number, parse_unit(rest) if rest else None)


def parse_size(text: str) -> Amount:
    """An uncertainty or one term of a limit: never negative, and perhaps relative."""
    found = split_numeral(text.strip().removeprefix("±"))
    if found and found[0].number < 0:
        raise Refusal(
            f"{quoted(text)} is negative", "An uncertainty, range or division is positive; drop the sign."
        )
    for reference, pattern in _REFERENCES.items():
        if found and pattern.fullmatch(found[1]):
            return Amount(found[0].number, None, reference)
    if found and found[1] in ("ppm", "‰"):
        return Amount(found[0].number.scaleb(-4 if found[1] == "ppm" else -1), None, "reading")
    if found and " per " in found[1]:
        unit, per = found[1].split(" per ", 1)
        return Amount(found[0].number, parse_unit(unit), "per-unit", parse_unit(per))
    return parse_value(text.strip().removeprefix("±"))


@lru_cache(maxsize=1024)
def parse_terms(text: str) -> tuple[Amount, ...]:
    """A sum such as `±(0.5 % + 3 digits)`."""
    inner = plain(text).removeprefix("±").strip()
    if inner.startswith("(") and inner.endswith(")"):
        inner = inner[1:-1]
    return tuple(parse_size(term) for term in re.split(r"(?<![\d.][eE])\+", inner))


def parse_measurement(text: str) -> tuple[Amount, Amount | None]:
    """`220`, `220 ± 1`, `(220 ± 1) V` or `220 V ± 2 %`: the value and its uncertainty."""
    if bracketed := re.fullmatch(r"\(([^()]*)\)(.*)", plain(text)):
        parts = [
            f"{part} {bracketed[2]}" if "%" not in part else part for part in PLUS_MINUS.split(bracketed[1])
        ]
    else:
        parts = PLUS_MINUS.split(plain(text))
    if len(parts) > 2:
        raise Refusal(f"{quoted(text)} has several uncertainties", "Give them under stat and syst.")
    value, size = parse_value(parts[0]), parse_size(parts[1]) if len(parts) == 2 else None
    if size and size.reference == "absolute":
        value = Amount(value.number, value.unit or size.unit)
        size = Amount(size.number, size.unit or value.unit)
    return value, size


def is_gap(text: str | None) -> bool:
    return text is None or plain(text).lower() in _GAPS


def split_list(text: str) -> list[str]:
    """The entries of `2,01 2,03`, `2,01; 2,03` or `2.01, 2.03`. A unit stays with its number."""
    text = PLUS_MINUS.sub("±", plain(text))
    if ";" in text:
        lines = [line.strip().removesuffix(";") for line in text.splitlines() if line.strip()]
        return [entry.strip() for line in lines for entry in line.split(";")]
    entries: list[str] = []
    for word in text.split():
        word = word.removesuffix(",")
        continues = not re.match(r"[+-]?[.,]?\d", word) or re.match(r"1/|\d+[.,]?\d*['′\"″]", word)
        if entries and (entries[-1].endswith("+") or (continues and not is_gap(word))):
            entries[-1] += " " + word
        elif entries and entries[-1].endswith(("*", "·", "×")):
            entries[-1] += word
        else:
            entries.append(word)
    return entries


def shared_unit(entries: list[str]) -> list[str]:
    """`2,01 2,03 1,99 s`: a unit after the last entry alone holds for all."""
    tails = [found[1] for entry in entries if (found := split_numeral(entry))]
    if len(tails) < 2 or any(tails[:-1]) or not tails[-1] or not is_unit(tails[-1]):
        return entries
    return [
        entry if is_gap(entry) or entry.endswith(tails[-1]) else f"{entry} {tails[-1]}" for entry in entries
    ]
