"""Numbers with units as typed: `0.5 mm`, `2 %`, `220 ± 1`, `0.5 % + 3 digits`, `2,01 2,03`."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from protokoll.basics.measurements import (
    RELATIVE_SIGNS,
    join_concise_digits,
    split_measurement,
    with_plain_signs,
)
from protokoll.basics.numerals import (
    PLUS_MINUS,
    TEN_TO_THE,
    normalise_signs,
    split_numeral,
    text_after_numeral,
)
from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import Unit, is_unit, parse_unit
from protokoll.definition.quantities.ranges import refuse_range

_Reference = Literal["absolute", "reading", "range", "digits", "per-unit"]
_NO_NUMBER = (
    "Write a number here. A calculation belongs under 'formulas', the names of single values "
    "under 'values', and text under 'labels'. A data file's column is written {column: NAME}."
)
_GAPS = {"", "-", "--", "—", "nan", "null", "~", ".nan"}
_REFERENCES: dict[_Reference, re.Pattern[str]] = {
    "digits": re.compile(r"(?i:digits?|dgts?|stellen?|lsd)\.?"),
    "range": re.compile(r"%\s*(?i:of range|of full scale|fs|v\.?\s*e\.?|vom endwert|vom messbereich)"),
    "reading": re.compile(r"%\s*(?i:of reading|rdg|v\.?\s*m\.?|vom messwert)"),
}
_PLUS_BETWEEN_TERMS = re.compile(r"(?<![\d.][eE])(?<![\^{])(?<!\^\()\+")
"""Matches a plus, except for the sign of an exponent as in `1e+3` or `10^+3`."""

_WORD = re.compile(r"(?:\([^()±]*±[^()]*\)|\S)+")
_STARTS_ENTRY = re.compile(r"[+-]?[.,]?\d|\(\s*[+-]?[.,]?\d[^()]*±")
_CONTINUES_ENTRY = re.compile(rf"1/|\d+[.,]?\d*['′\"″]|{TEN_TO_THE}")
_AWAITS_MORE = re.compile(r"(?:[+*·×^…]|\.\.| bis| to)$")


@dataclass(frozen=True)
class Amount:
    """A number with its unit as typed. As an uncertainty or a term of a limit, it may be relative."""

    number: Decimal
    unit: Unit | None = None
    """None for a bare number, which has the unit of its quantity."""

    reference: _Reference = "absolute"
    """What a relative amount refers to. For `reading` and `range`, the number is in per cent."""

    per: Unit | None = None
    """The unit after `per` in an amount such as `0.2 mm per m`."""

    relative_sign: str | None = field(default=None, compare=False)
    """`%`, `‰` or `ppm`, if that sign alone made it relative. The number is in per cent for all three."""

    def difference_in(self, unit: Unit) -> float:
        """Converts the amount as a difference or uncertainty, so that 1 °C is 1 K."""
        return float(self.number) * (1 if self.unit is None else self.unit.factor_to(unit))

    def value_in(self, unit: Unit) -> float:
        """Converts the amount as a value, so that 1 °C is 274.15 K."""
        return self.difference_in(unit) + (0 if self.unit is None else self.unit.offset_to(unit))

    def unit_or(self, default: Unit) -> Unit:
        """Returns the typed unit, or `default` for a bare number."""
        return default if self.unit is None else self.unit


def parse_value(text: str) -> Amount:
    """Parses one number with its unit, and refuses an uncertainty after it."""
    value, uncertainty = parse_measurement(text)
    if uncertainty is not None:
        remedy = "Write the number alone. A value whose uncertainty is to count belongs under 'quantities'."
        raise Refusal(f"{quoted(text)} has an uncertainty, which cannot be used here", remedy)
    return value


def _parse_number(text: str) -> Amount:
    numeral, rest = split_numeral(text) or (None, "")
    # Only a unit such as 1/s may start with a digit.
    if numeral is None or (re.match(r"[\d.,;:]", rest) and not re.match(r"1\s*/", rest)):
        raise Refusal(f"{quoted(text)} is not a number", _number_remedy(text))
    if re.match(r"[*+^]\s*[^\W\d]", rest):
        raise Refusal(f"{quoted(text)} is not a number", _NO_NUMBER)
    if not numeral.unit:
        return Amount(numeral.number, parse_unit(rest) if rest else None)
    # A time such as 1:23,4 or an angle such as 12°30' brings its own unit.
    if rest not in ("", "min", "s", "h"):
        raise Refusal(f"cannot read {quoted(text)}", "Write a time as 1:23,4 and an angle as 12°30'.")
    is_hours_and_minutes = rest == "h" and text.count(":") == 1
    return Amount(numeral.number * (60 if is_hours_and_minutes else 1), parse_unit(numeral.unit))


def _number_remedy(text: str) -> str:
    if re.match(r"[A-Za-z]+:\S", text):
        return "Put a space after each colon, in the lines below this one."
    if re.match(r"[^\W\d]", text.strip()):
        return _NO_NUMBER
    remedy = "Write one number, like 1.5, 1,5 or 1e-3, without a thousands mark."
    if "," in text and len(text.split()) > 1:
        remedy += " Separate several by spaces or semicolons."
    return remedy


def parse_uncertainty(text: str) -> Amount:
    """Parses an uncertainty or one term of a limit, which may be relative but never negative."""
    if split := split_numeral(with_plain_signs(text).removeprefix("±")):
        number, rest = split[0].number, split[1]
        if number < 0:
            remedy = "An uncertainty, range or division is positive; drop the sign."
            raise Refusal(f"{quoted(text)} is negative", remedy)
        for reference, pattern in _REFERENCES.items():
            if pattern.fullmatch(rest):
                return Amount(number, None, reference)
        if rest in RELATIVE_SIGNS:
            percent = number.scaleb(RELATIVE_SIGNS[rest] - RELATIVE_SIGNS["%"])
            return Amount(percent, None, "reading", relative_sign=rest)
        if " per " in rest:
            unit, per = rest.split(" per ", 1)
            return Amount(number, parse_unit(unit), "per-unit", parse_unit(per))
    return parse_value(text.strip().removeprefix("±"))


@lru_cache(maxsize=1024)
def parse_terms(text: str) -> tuple[Amount, ...]:
    """Parses a sum such as `±(0.5 % + 3 digits)` into its terms."""
    inner = normalise_signs(text).removeprefix("±").strip()
    if inner.startswith("(") and inner.endswith(")"):
        inner = inner[1:-1]
    return tuple(parse_uncertainty(term) for term in _PLUS_BETWEEN_TERMS.split(inner))


def parse_measurement(text: str) -> tuple[Amount, Amount | None]:
    """Returns the value and uncertainty of `220`, `220 ± 1`, `(220 ± 1) V`, `220(1) V` or `220 V ± 2 %`."""
    refuse_range(text)
    parts = split_measurement(text)
    if parts.rest and text_after_numeral(parts.value):
        raise Refusal(f"{quoted(text)} has a unit inside and outside the brackets", "Keep one of the two.")
    value = _parse_number(f"{parts.value} {parts.rest}".strip())
    if parts.uncertainty is None:
        return value, None
    uncertainty = parse_uncertainty(parts.uncertainty)
    if parts.rest and not text_after_numeral(parts.uncertainty):
        uncertainty = _parse_number(f"{parts.uncertainty} {parts.rest}")
    elif uncertainty.relative_sign and uncertainty.relative_sign == text_after_numeral(parts.value):
        # In 50 % ± 1 %, the sign is a unit both times.
        uncertainty = _parse_number(parts.uncertainty)
    if uncertainty.reference == "absolute":
        # A unit after one of the two numbers holds for both.
        value = Amount(value.number, uncertainty.unit if value.unit is None else value.unit)
        uncertainty = Amount(uncertainty.number, value.unit if uncertainty.unit is None else uncertainty.unit)
    return value, uncertainty


def is_gap(text: str | None) -> bool:
    """Whether an entry of a list stands for a missing value, as `-` and `nan` do."""
    return text is None or normalise_signs(text).lower() in _GAPS


def split_list(text: str) -> list[str]:
    """Returns the entries of `2,01 2,03`, `2,01; 2,03` or `2.01, 2.03`. A unit stays with its number."""
    text = PLUS_MINUS.sub("±", with_plain_signs(text))
    if ";" in text:
        lines = [line.strip().removesuffix(";") for line in text.splitlines() if line.strip()]
        return [entry.strip() for line in lines for entry in line.split(";")]
    entries: list[str] = []
    for word in _WORD.findall(join_concise_digits(text)):
        word = word.removesuffix(",")
        if entries and _continues(entries[-1], word):
            entries[-1] += " " + word
        else:
            entries.append(word)
    return entries


def _continues(entry: str, word: str) -> bool:
    """Whether the word belongs to the entry before it, as its unit or power of ten does."""
    # Four characters hold the longest open end, " bis".
    if _AWAITS_MORE.search(entry[-4:]) or _CONTINUES_ENTRY.match(word):
        return True
    return not _STARTS_ENTRY.match(word) and not is_gap(word)


def with_shared_unit(entries: list[str]) -> list[str]:
    """Gives all entries the unit that only the last one has, as in `2,01 2,03 1,99 s`."""
    units = [unit for entry in entries if (unit := _unit_text(entry)) is not None]
    if len(units) < 2 or any(units[:-1]) or not units[-1] or not is_unit(units[-1]):
        return entries
    return [entry if is_gap(entry) or _unit_text(entry) else f"{entry} {units[-1]}" for entry in entries]


def _unit_text(entry: str) -> str | None:
    """Returns what follows an entry's numbers, or None if it has no number."""
    try:
        parts = split_measurement(entry)
    except Refusal:
        return None  # Reading the entry reports it.
    after_value, after_uncertainty = (
        text_after_numeral(parts.value),
        text_after_numeral(parts.uncertainty or ""),
    )
    if after_value is None:
        return None
    if after_uncertainty in RELATIVE_SIGNS and not parts.rest:
        # It is no unit, and it would make the other entries' uncertainties relative.
        return f"±{after_uncertainty}"
    return parts.rest or after_value or after_uncertainty or ""
