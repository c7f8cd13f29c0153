"""What a tutor can expect of the results before seeing any: their leeway, and what common slips give."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from protokoll.analysis.engine import Analysis
from protokoll.grading.habits import RoundingHabits
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.result_numbers import ResultNumbers
from protokoll.grading.search import effects_of, known_slips
from protokoll.grading.slips import Slip
from protokoll.grading.tolerance import Tolerance


@dataclass(frozen=True)
class Leeway:
    """How far the usual rounding of intermediate values, or a drawing, moves a result."""

    value_shift: float
    """The largest shift of the value, in its unit."""

    uncertainty_share: float
    """The largest change of the uncertainty, as a share of the uncertainty."""

    is_drawn: bool
    """Whether the result depends on a line that is drawn by eye."""


def leeways_of(analysis: Analysis, names: Sequence[str]) -> dict[str, Leeway]:
    """Return the leeway of each of these results. One set of runs serves them all."""
    recalculation = Recalculation(analysis, names)
    habits = RoundingHabits(recalculation)
    leeways = {}
    for name in names:
        tolerance = Tolerance(name, recalculation, habits)
        right, possible = tolerance.right, [*tolerance.usual, *tolerance.drawn]
        of_value = max(abs(numbers.value - right.value) for numbers in possible)
        of_total = max(abs(numbers.total - right.total) for numbers in possible)
        is_drawn = any(map(right.differs_from, tolerance.drawn))
        leeways[name] = Leeway(of_value, of_total / right.total if right.total else 0, is_drawn)
    return leeways


def common_slips(analysis: Analysis, name: str) -> Iterator[tuple[Slip, ResultNumbers]]:
    """Yield the common slips that change this result, each with the numbers that it gives."""
    recalculation = Recalculation(analysis, [name])
    for slip in known_slips(recalculation):
        if slip.is_common:
            # One by one, since the caller may want only the first few.
            yield from effects_of([slip], name, recalculation).items()
