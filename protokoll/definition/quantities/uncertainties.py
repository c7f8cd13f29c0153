"""Uncertainties, ranges and digits in a quantity's unit: one amount for all rows, or one a row."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.basics.units import Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import Stated, Terms
from protokoll.definition.quantities.amounts import Amount, is_gap, parse_terms
from protokoll.definition.quantities.columns import Columns
from protokoll.definition.quantities.records import entries_of
from protokoll.definition.schema import FileSpec


@dataclass
class Sizer:
    """Knows what `2 %`, `0.1 % of range` and `3 digits` refer to."""

    name: str
    unit: Unit
    reading: Floats
    columns: Columns
    range: Floats | None = None
    digit: Floats | None = None

    def stated(self, given: Any, place: Place) -> Stated:
        if isinstance(given, FileSpec):
            return self._from_file(given, place)
        if terms := common_terms(given, place):
            with place.blamed():
                return Stated(self.of_terms(terms), terms, self.relative_part(terms))
        entries = entries_of(given, place)
        self._require_rows(len(entries), place)
        sizes, relative = np.full(len(entries), np.nan), np.zeros(len(entries))
        for row, (entry, entry_place) in enumerate(entries):
            with entry_place.blamed():
                if not isinstance(entry, str | None):
                    raise Refusal("expected one amount for the row", "Remove the inner brackets.")
                if not is_gap(entry):
                    sizes[row] = self.of_terms(parse_terms(entry), row)
                    relative[row] = self.relative_part(parse_terms(entry), row)
        return Stated(self._checked(sizes, place), None, relative)

    def of_terms(self, terms: Terms, row: int | None = None) -> Floats:
        return floats(sum(self._of_term(term, row) for term in terms))

    def relative_part(self, terms: Terms, row: int | None = None) -> Floats:
        return self.of_terms(tuple(term for term in terms if term.reference in ("reading", "per-unit")), row)

    def _of_term(self, term: Amount, row: int | None) -> Floats:
        if term.reference == "absolute":
            return floats(term.size_in(self.unit))
        base = {"range": self.range, "digits": self.digit}.get(term.reference, self.reading)
        if base is None and term.reference == "range":
            raise Refusal(
                "a share of the range needs the range", "Give the full scale as 'range', as in 400 mA."
            )
        if base is None:
            raise Refusal(
                "'digits' needs the size of one digit",
                "Give the last displayed digit as 'digit', as in 1 mV.",
            )
        return floats(_factor_of(term) * np.abs(base if row is None or not base.ndim else base[row]))

    def _from_file(self, spec: FileSpec, place: Place) -> Stated:
        column = self.columns.get(spec, place, self.name, self.unit)
        self._require_rows(len(column.values), place)
        if str(column.unit) == "%" and column.unit != self.unit:
            sizes = self._checked(column.values / 100 * np.abs(self.reading), place)
            return Stated(sizes, None, sizes)
        sizes = self.columns.record(spec, place, self.name, self.unit, is_size=True)[0].numbers
        return Stated(self._checked(sizes, place), None, floats(0))

    def _require_rows(self, count: int, place: Place) -> None:
        if not self.reading.ndim:
            remedy = "Give one amount. For one a row, list the numbers under 'values'."
            raise place.error(f"{count} amounts for a single value", remedy)
        if count != len(self.reading):
            remedy = "Give one amount, or one for each row. Inside [ ], write a decimal point."
            raise place.error(f"{count} amounts for the {len(self.reading)} rows of {self.name}", remedy)

    def _checked(self, sizes: Floats, place: Place) -> Floats:
        if (negative := sizes < 0).any():
            raise place.error(f"the amount in row {np.argmax(negative) + 1} is negative", "Drop the sign.")
        if (lacking := np.isnan(sizes) & ~np.isnan(self.reading)).any():
            raise place.error(
                f"row {np.argmax(lacking) + 1} has a value but no amount", "Fill it in, or write 0."
            )
        return sizes


def _factor_of(term: Amount) -> float:
    if term.unit is not None and term.per is not None:
        return float(term.number) * term.unit.factor_to(term.per)
    return float(term.number) if term.reference == "digits" else float(term.number) / 100


def size_of_term(term: Amount, base: float, unit: Unit) -> float:
    """`base` is the reading, range or digit that a relative term refers to."""
    return term.size_in(unit) if term.reference == "absolute" else _factor_of(term) * abs(base)


def common_terms(given: Any, place: Place) -> Terms | None:
    """The amount, if one is given for all rows."""
    if given is None or isinstance(given, FileSpec):
        return None
    if isinstance(given, list):
        given = given[0] if len(given) == 1 and isinstance(given[0], str) else None
    elif (
        not given.lstrip().startswith(("±", "("))
        and " + " not in given
        and len(entries_of(given, place)) != 1
    ):
        given = None
    if given is None or ";" in given:
        return None
    with place.blamed():
        return parse_terms(given)
