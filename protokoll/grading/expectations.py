"""What a tutor can expect of the results before seeing any: their leeway, and what common slips give."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from protokoll.analysis.engine import Analysis
from protokoll.grading.figures import Figures
from protokoll.grading.habits import Habits
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.search import effects_of, known_slips
from protokoll.grading.slips import Slip
from protokoll.grading.tolerance import Tolerance


@dataclass(frozen=True)
class Leeway:
    """How far the usual rounding of intermediate values, or a drawing, moves a result."""

    of_value: float
    of_uncertainty: float
    """As a share of it."""

    is_drawn: bool


def leeways_of(analysis: Analysis, names: Sequence[str]) -> dict[str, Leeway]:
    """One set of runs serves all these results."""
    recalculation = Recalculation(analysis, names)
    habits = Habits(recalculation)
    leeways = {}
    for name in names:
        tolerance = Tolerance(name, recalculation, habits)
        right, found = tolerance.right, [*tolerance.usual, *tolerance.drawn]
        of_value = max(abs(figures.value - right.value) for figures in found)
        of_total = max(abs(figures.total - right.total) for figures in found)
        is_drawn = any(map(right.differs_from, tolerance.drawn))
        leeways[name] = Leeway(of_value, of_total / right.total if right.total else 0, is_drawn)
    return leeways


def common_slips(analysis: Analysis, name: str) -> Iterator[tuple[Slip, Figures]]:
    """Those that change this result, each with what it gives."""
    recalculation = Recalculation(analysis, [name])
    for slip in known_slips(recalculation):
        if slip.is_common:
            # One by one, since the caller may want only the first few.
            yield from effects_of([slip], name, recalculation).items()
