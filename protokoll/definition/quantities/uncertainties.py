"""Uncertainties, ranges and digits in a quantity's unit: one amount for all rows, or one a row."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import InputError, Refusal
from protokoll.basics.units import Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import StatedAmount, Terms
from protokoll.definition.quantities.amounts import Amount, is_gap, parse_terms
from protokoll.definition.quantities.columns import Columns
from protokoll.definition.quantities.records import entries_of
from protokoll.definition.schema import FileSpec


@dataclass(frozen=True)
class ReadingScale:
    """A quantity's readings and the scale on which they were taken, row by row and in its unit.

    That is all that amounts such as `2 %`, `0.1 % of range` and `3 digits` refer to, so it evaluates them.
    """

    name: str
    unit: Unit
    reading: Floats
    """The quantity's value, or one value a row."""

    columns: Columns
    range: StatedAmount | None = None
    digit: StatedAmount | None = None
    division: StatedAmount | None = None

    def evaluate(self, given: Any, place: Place) -> StatedAmount:
        """Evaluates what a key gives: one amount for all rows, one a row, or a column of a data file."""
        if isinstance(given, FileSpec):
            return self._evaluate_column(given, place)
        if terms := common_terms(given, place):
            with place.locate_errors():
                return StatedAmount(self.total(terms), terms, self.relative_part(terms))
        entries = entries_of(given, place)
        self._require_rows(len(entries), place)
        amounts, relative = np.full(len(entries), np.nan), np.zeros(len(entries))
        for row, (entry, entry_place) in enumerate(entries):
            with entry_place.locate_errors():
                if not isinstance(entry, str | None):
                    raise Refusal("expected one amount for the row", "Remove the inner brackets.")
                if not is_gap(entry):
                    amounts[row] = self.total(parse_terms(entry), row)
                    relative[row] = self.relative_part(parse_terms(entry), row)
        self._check_amounts(amounts, place)
        return StatedAmount(amounts, None, relative)

    def total(self, terms: Terms, row: int | None = None) -> Floats:
        """Returns the sum of these terms, for one row or by default for each."""
        return floats(sum(self._evaluate_term(term, row) for term in terms))

    def relative_part(self, terms: Terms, row: int | None = None) -> Floats:
        """Returns the sum of those terms that are proportional to the reading."""
        return self.total(tuple(term for term in terms if term.reference in ("reading", "per-unit")), row)

    def _evaluate_term(self, term: Amount, row: int | None) -> Floats:
        if term.reference == "absolute":
            return floats(term.difference_in(self.unit))
        base = self._base_of(term)
        if row is not None and base.ndim:
            base = base[row]
        return floats(_factor_of(term) * np.abs(base))

    def _base_of(self, term: Amount) -> Floats:
        """Returns the range, digit or reading that a relative term refers to."""
        if term.reference == "range":
            if self.range is None:
                remedy = "Give the full scale as 'range', as in 400 mA."
                raise Refusal("a share of the range needs the range", remedy)
            return self.range.magnitude
        if term.reference == "digits":
            if self.digit is None:
                remedy = "Give the last displayed digit as 'digit', as in 1 mV."
                raise Refusal("'digits' needs the size of one digit", remedy)
            return self.digit.magnitude
        return self.reading

    def _evaluate_column(self, spec: FileSpec, place: Place) -> StatedAmount:
        column = self.columns.get(spec, place, self.name, self.unit)
        self._require_rows(len(column.values), place)
        if str(column.unit) == "%" and column.unit != self.unit:
            amounts = relative = column.values / 100 * np.abs(self.reading)
        else:
            record, _ = self.columns.record(spec, place, self.name, self.unit, is_difference=True)
            amounts, relative = record.numbers, floats(0)
        self._check_amounts(amounts, place)
        return StatedAmount(amounts, None, relative)

    def _require_rows(self, count: int, place: Place) -> None:
        if not self.reading.ndim:
            remedy = "Give one amount. For one a row, list the numbers under 'values'."
            raise place.error(f"{count} amounts for a single value", remedy)
        if count != len(self.reading):
            remedy = "Give one amount, or one for each row. Inside [ ], write a decimal point."
            raise place.error(f"{count} amounts for the {len(self.reading)} rows of {self.name}", remedy)

    def _check_amounts(self, amounts: Floats, place: Place) -> None:
        if (negative := amounts < 0).any():
            raise place.error(f"the amount in row {np.argmax(negative) + 1} is negative", "Drop the sign.")
        if (lacking := np.isnan(amounts) & ~np.isnan(self.reading)).any():
            cause = f"row {np.argmax(lacking) + 1} has a value but no amount"
            raise place.error(cause, "Fill it in, or write 0.")


def _factor_of(term: Amount) -> float:
    """Returns what a relative term multiplies its base by: 0.02 for `2 %`, and 3 for `3 digits`."""
    if term.unit is not None and term.per is not None:
        return float(term.number) * term.unit.factor_to(term.per)
    return float(term.number) if term.reference == "digits" else float(term.number) / 100


def evaluate_term(term: Amount, base: float, unit: Unit) -> float:
    """Returns one term in this unit. `base` is the reading, range or digit that a relative term refers to."""
    return term.difference_in(unit) if term.reference == "absolute" else _factor_of(term) * abs(base)


def common_terms(given: Any, place: Place) -> Terms | None:
    """Parses the amount if one is given for all rows. None if there is none, or one a row."""
    if isinstance(given, list) and len(given) == 1:
        given = given[0]
    elif isinstance(given, str):
        is_sum = given.lstrip().startswith(("±", "(")) or " + " in given
        if not is_sum and len(entries_of(given, place)) != 1:
            return None
    if not isinstance(given, str) or ";" in given:
        return None
    with place.locate_errors():
        return parse_terms(given)


def stat_given_twice(quantity: Place) -> InputError:
    """Returns the error for a quantity that has `stat` and also uncertainties after ±."""
    return (quantity / "stat").error("the values have their uncertainty after ±", "Remove one of the two.")
