"""What a result may come to when its intermediate values are rounded."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from protokoll.grading.figures import Figures
from protokoll.grading.habits import Habit, Habits
from protokoll.grading.recalculation import Recalculation

_LARGEST_SHIFT = 1.0
"""Of the result's uncertainty. A habit that moves the result further is too coarse for this experiment."""


class Tolerance:
    """For one result. Each set of figures is calculated when it is first asked for."""

    def __init__(self, name: str, recalculation: Recalculation, habits: Habits) -> None:
        self._name, self._recalculation, self._habits = name, recalculation, habits
        self.right = recalculation.right[name]

    @cached_property
    def usual(self) -> list[Figures]:
        """The exact figures, and those of the usual habits."""
        return [self.right, *self._under(self._habits.usual)]

    @cached_property
    def lenient(self) -> list[Figures]:
        return self._under(self._habits.lenient)

    @cached_property
    def drawn(self) -> list[Figures]:
        """Empty, unless the result comes from a line that is drawn by eye."""
        return self._under(habit for choice in self._habits.drawn() for habit in choice)

    @cached_property
    def extremes(self) -> tuple[Figures, Figures]:
        """The lowest and highest figures that any mixture of the usual habits gives, to first order."""
        low, high = vars(self.right).copy(), vars(self.right).copy()
        for found in map(self._under, (*self._habits.choices(), *self._habits.drawn())):
            least, most = spread([self.right, *found])
            for key, right in vars(self.right).items():
                low[key] += getattr(least, key) - right
                high[key] += getattr(most, key) - right
        return Figures(**low), Figures(**high)

    def _under(self, habits: Iterable[Habit]) -> list[Figures]:
        found = (self._recalculation.under(*habit).get(self._name) for habit in habits)
        return [figures for figures in found if figures and self._is_near(figures)]

    def _is_near(self, figures: Figures) -> bool:
        right = self.right
        return not right.total or abs(figures.value - right.value) <= _LARGEST_SHIFT * right.total


def spread(found: Sequence[Figures]) -> tuple[Figures, Figures]:
    """The lowest and the highest of each figure."""
    columns = list(zip(*(vars(figures).values() for figures in found), strict=True))
    return Figures(*map(min, columns)), Figures(*map(max, columns))
