"""What a series operation is given, and what it hands back."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from protokoll.analysis.estimate import conversion_between
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertainty.sources import ErrorSource
from protokoll.analysis.uncertainty.uncertain import Uncertain
from protokoll.basics.arrays import Floats, Indices, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Refusal
from protokoll.definition.model import NamedValue, NumberArgument, SeriesOperation


@dataclass(frozen=True, eq=False)
class Placement:
    """How each peak or zero was placed, with one entry for each in every array."""

    first: Indices
    last: Indices
    """The 0-based rows of the trace at the ends of its window."""

    degrees: Indices
    """The degree of its polynomial; 0 for the middle of a flat stretch."""

    points: Indices
    """The number of rows that the polynomial was fitted to."""

    steepness: Floats
    """The polynomial's slope at a zero, or its curvature at a peak."""

    from_noise: Floats
    allowance: Floats
    """The standard uncertainties of its position: from the noise, and for the course between rows."""


@dataclass(frozen=True, eq=False)
class SeriesOutcome:
    """The result, in the unit that follows from the arguments, and what the report says about it."""

    uncertain: Uncertain
    rows: Indices | None = None
    """The rows of the first argument that the result is made from, where that is not all."""

    figures: Mapping[str, float] = field(default_factory=dict)
    """Numbers for the report's sentence, such as the width of a histogram's bins."""

    counted: ErrorSource | None = None
    """The source for the Poisson uncertainty of a histogram."""

    placement: Placement | None = None
    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class OperationCall:
    """One operation with the values of its arguments, which are counted from 0."""

    step: SeriesOperation
    progress: Progress

    def has(self, index: int) -> bool:
        """Whether this argument is given."""
        return index < len(self.step.arguments) and self.step.arguments[index] is not None

    def named(self, index: int) -> NamedValue:
        """The definition of an argument that is a name."""
        return self.progress.estimates[str(self.step.arguments[index])].named

    def value(self, index: int, like: NamedValue | None = None, *, is_distance: bool = False) -> Uncertain:
        """An argument with its errors, in the unit of `like` if that is given."""
        argument = self.step.arguments[index]
        if isinstance(argument, NumberArgument):
            return Uncertain(floats(argument.value), {})
        estimate = self.progress.estimates[str(argument)]
        if like is None:
            return estimate.uncertain
        return in_unit_of(estimate.uncertain, estimate.named, like, is_distance=is_distance)

    def pair(self) -> tuple[Uncertain, Uncertain]:
        """The first two arguments, which must have the same rows."""
        self.progress.require_same_length(self.named(index).name for index in (0, 1))
        return self.value(0), self.value(1)

    def whole_number(self, index: int) -> int:
        """An argument that counts something. Raises `Refusal` if it is not whole."""
        number = float(self.value(index).value)
        if abs(number - round(number)) > 1e-9:
            raise Refusal(f"{number:g} is not a whole number", "Rows are counted: write a whole number here.")
        return round(number)

    def filled_rows(self, *series: Uncertain, least: int = 1) -> Indices:
        """The rows in which none of these series has a gap. Raises `Refusal` for fewer than `least`."""
        rows = np.flatnonzero(~np.isnan(sum(argument.value for argument in series)))
        if len(rows) < least:
            cause = f"{self.step.function}(…) needs at least {least} row(s) with numbers, but has {len(rows)}"
            raise Refusal(cause, "Check the series, and which rows are picked.")
        return rows

    def gap_notices(self, rows: Indices, count: int) -> tuple[Notice, ...]:
        """The notice that a sum has only these of `count` rows, unless it has all."""
        if len(rows) == count:
            return ()
        first = int(np.argmax(~np.isin(np.arange(count), rows))) + 1
        details = {"count": count - len(rows), "row": first}
        return (Notice("gaps-skipped", (self.step.name,), details, "doubt.gaps_in_sum"),)


def in_unit_of(
    uncertain: Uncertain, named: NamedValue, like: NamedValue, *, is_distance: bool = False
) -> Uncertain:
    """A value of `named` in the unit of `like`. A distance or a difference takes no offset."""
    is_difference = is_distance or named.is_difference or like.is_difference
    return uncertain.converted(*conversion_between(named.unit, like.unit, is_difference=is_difference))


def exact_outcome(values: Floats | float) -> SeriesOutcome:
    """A result without uncertainty."""
    return SeriesOutcome(Uncertain(floats(values), {}))
