"""What a result may come to when its intermediate values are rounded."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from protokoll.grading.figures import Figures
from protokoll.grading.habits import Habit, Habits
from protokoll.grading.recalculation import Recalculation

_LARGEST_SHIFT = 1.0
"""Of the result's uncertainty. A habit that moves the result further is too coarse for this experiment."""

_LEAST_LEEWAY = 0.03
"""By this share, rounding on the way may move an uncertainty that has a slip in it."""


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
        return self._under(habit for choice in self._habits.drawn for habit in choice)

    @cached_property
    def extremes(self) -> tuple[Figures, Figures]:
        """The lowest and highest figures that any mixture of the usual habits gives, to first order."""
        low = high = right = np.array(self.right.numbers)
        for choice in (*self._habits.choices(), *self._habits.drawn):
            shifts = np.array([figures.numbers for figures in (self.right, *self._under(choice))]) - right
            low = low + shifts.min(axis=0)
            high = high + shifts.max(axis=0)
        return Figures(*low.tolist()), Figures(*high.tolist())

    @property
    def leeway_of_uncertainty(self) -> float:
        """How far the usual habits may move an uncertainty, as a share of it."""
        if not self.right.total:
            return _LEAST_LEEWAY
        shares = [abs(figures.total / self.right.total - 1) for figures in self.usual]
        return max(_LEAST_LEEWAY, *shares)

    def is_near(self, figures: Figures) -> bool:
        """Whether rounding on the way may move the value that far."""
        right = self.right
        return not right.total or abs(figures.value - right.value) <= _LARGEST_SHIFT * right.total

    def _under(self, habits: Iterable[Habit]) -> list[Figures]:
        found = (self._recalculation.under(*habit).get(self._name) for habit in habits)
        return [figures for figures in found if figures and self.is_near(figures)]
