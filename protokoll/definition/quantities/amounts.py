"""Numbers with units as typed: `0.5 mm`, `2 %`, `220 ± 1`, `0.5 % + 3 digits`, `2,01 2,03`."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from protokoll.basics.measurements import (
    RELATIVE_SIGNS,
    split_measurement,
    with_concise_joined,
    with_plain_signs,
)
from protokoll.basics.numerals import PLUS_MINUS, TEN_TO_THE, plain, split_numeral, text_after
from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import Unit, is_unit, parse_unit
from protokoll.definition.quantities.ranges import refuse_range

Reference = Literal["absolute", "reading", "range", "digits", "per-unit"]
_NO_NUMBER = (
    "Write a number here. A calculation belongs under 'formulas', the names of single values "
    "under 'values', and text under 'labels'."
)
_GAPS = {"", "-", "--", "—", "nan", "null", "~", ".nan"}
_REFERENCES: dict[Reference, re.Pattern[str]] = {
    "digits": re.compile(r"(?i:digits?|dgts?|stellen?|lsd)\.?"),
    "range": re.compile(r"%\s*(?i:of range|of full scale|fs|v\.?\s*e\.?|vom endwert|vom messbereich)"),
    "reading": re.compile(r"%\s*(?i:of reading|rdg|v\.?\s*m\.?|vom messwert)"),
}
_WORD = re.compile(r"(?:\([^()±]*±[^()]*\)|\S)+")
_STARTS_ENTRY = re.compile(r"[+-]?[.,]?\d|\(\s*[+-]?[.,]?\d[^()]*±")
_GOES_ON = re.compile(rf"1/|\d+[.,]?\d*['′\"″]|{TEN_TO_THE}")
_IS_OPEN = re.compile(r"(?:[+*·×^…]|\.\.| bis| to)$")


@dataclass(frozen=True)
class Amount:
    number: Decimal
    unit: Unit | None = None
    """None: that of the quantity."""

    reference: Reference = "absolute"
    per: Unit | None = None
    relative_sign: str | None = field(default=None, compare=False)
    """`%`, `‰` or `ppm`, if that sign alone made it relative. The number is in per cent for all three."""

    def size_in(self, unit: Unit) -> float:
        """As a difference, which °C and kelvin measure alike."""
        return float(self.number) * (1 if self.unit is None else self.unit.factor_to(unit))

    def value_in(self, unit: Unit) -> float:
        return self.size_in(unit) + (0 if self.unit is None else self.unit.offset_to(unit))


def parse_value(text: str) -> Amount:
    """One number with its unit, where no uncertainty can be used."""
    value, size = parse_measurement(text)
    if size is not None:
        remedy = "Write the number alone. A value whose uncertainty is to count belongs under 'quantities'."
        raise Refusal(f"{quoted(text)} has an uncertainty, which cannot be used here", remedy)
    return value


def _parse_number(text: str) -> Amount:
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
    found = split_numeral(with_plain_signs(text).removeprefix("±"))
    if found and found[0].number < 0:
        raise Refusal(
            f"{quoted(text)} is negative", "An uncertainty, range or division is positive; drop the sign."
        )
    for reference, pattern in _REFERENCES.items():
        if found and pattern.fullmatch(found[1]):
            return Amount(found[0].number, None, reference)
    if found and found[1] in RELATIVE_SIGNS:
        percent = found[0].number.scaleb(RELATIVE_SIGNS[found[1]] - RELATIVE_SIGNS["%"])
        return Amount(percent, None, "reading", relative_sign=found[1])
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
    return tuple(parse_size(term) for term in re.split(r"(?<![\d.][eE])(?<![\^{])(?<!\^\()\+", inner))


def parse_measurement(text: str) -> tuple[Amount, Amount | None]:
    """`220`, `220 ± 1`, `(220 ± 1) V`, `220(1) V` or `220 V ± 2 %`: the value and its uncertainty."""
    refuse_range(text)
    parts = split_measurement(text)
    if parts.rest and text_after(parts.value):
        raise Refusal(f"{quoted(text)} has a unit inside and outside the brackets", "Keep one of the two.")
    value = _parse_number(f"{parts.value} {parts.rest}".strip())
    if parts.uncertainty is None:
        return value, None
    size = parse_size(parts.uncertainty)
    if parts.rest and not text_after(parts.uncertainty):
        size = _parse_number(f"{parts.uncertainty} {parts.rest}")
    elif size.relative_sign and size.relative_sign == text_after(parts.value):
        # In 50 % ± 1 %, the sign is a unit both times.
        size = _parse_number(parts.uncertainty)
    if size.reference == "absolute":
        value = Amount(value.number, size.unit if value.unit is None else value.unit)
        size = Amount(size.number, value.unit if size.unit is None else size.unit)
    return value, size


def is_gap(text: str | None) -> bool:
    return text is None or plain(text).lower() in _GAPS


def split_list(text: str) -> list[str]:
    """The entries of `2,01 2,03`, `2,01; 2,03` or `2.01, 2.03`. A unit stays with its number."""
    text = PLUS_MINUS.sub("±", with_plain_signs(text))
    if ";" in text:
        lines = [line.strip().removesuffix(";") for line in text.splitlines() if line.strip()]
        return [entry.strip() for line in lines for entry in line.split(";")]
    entries: list[str] = []
    for word in _WORD.findall(with_concise_joined(text)):
        word = word.removesuffix(",")
        if entries and _continues(entries[-1], word):
            entries[-1] += " " + word
        else:
            entries.append(word)
    return entries


def _continues(entry: str, word: str) -> bool:
    if _IS_OPEN.search(entry[-4:]) or _GOES_ON.match(word):
        return True
    return not _STARTS_ENTRY.match(word) and not is_gap(word)


def shared_unit(entries: list[str]) -> list[str]:
    """`2,01 2,03 1,99 s`: a unit after the last entry alone holds for all."""
    units = [unit for entry in entries if (unit := _unit_text(entry)) is not None]
    if len(units) < 2 or any(units[:-1]) or not units[-1] or not is_unit(units[-1]):
        return entries
    return [entry if is_gap(entry) or _unit_text(entry) else f"{entry} {units[-1]}" for entry in entries]


def _unit_text(entry: str) -> str | None:
    """What follows the entry's numbers. None if it has none."""
    try:
        parts = split_measurement(entry)
    except Refusal:
        return None  # Reading the entry reports it.
    after_value, after_size = text_after(parts.value), text_after(parts.uncertainty or "")
    if after_value is None:
        return None
    if after_size in RELATIVE_SIGNS and not parts.rest:
        # It is no unit, and it would make the other entries' uncertainties relative.
        return f"±{after_size}"
    return parts.rest or after_value or after_size or ""
