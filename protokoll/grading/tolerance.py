"""What a result may come to when its intermediate values are rounded."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from protokoll.grading.habits import Habit, RoundingHabits
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.result_numbers import ResultNumbers

_LARGEST_SHIFT = 1.0
"""A habit that moves a result by more than this share of its uncertainty is too coarse for the experiment."""

_LEAST_LEEWAY = 0.03
"""By this share, rounding on the way may move an uncertainty that has a slip in it."""


class Tolerance:
    """The numbers that count as right for one result. Each set is calculated when it is first asked for."""

    def __init__(self, name: str, recalculation: Recalculation, habits: RoundingHabits) -> None:
        self._name, self._recalculation, self._habits = name, recalculation, habits
        self.right = recalculation.right[name]

    @cached_property
    def usual(self) -> list[ResultNumbers]:
        """The exact result, and the results of the usual habits."""
        return [self.right, *self._results_with(self._habits.usual)]

    @cached_property
    def lenient(self) -> list[ResultNumbers]:
        """The results of the coarser habits."""
        return self._results_with(self._habits.lenient)

    @cached_property
    def drawn(self) -> list[ResultNumbers]:
        """The extremes of a result that comes from a line drawn by eye; empty for any other."""
        return self._results_with(habit for choice in self._habits.drawn for habit in choice)

    @cached_property
    def extremes(self) -> tuple[ResultNumbers, ResultNumbers]:
        """The lowest and highest numbers that any mixture of the usual habits gives, to first order."""
        low = high = right = np.array(self.right.as_tuple)
        for choice in (*self._habits.choices(), *self._habits.drawn):
            results = [self.right, *self._results_with(choice)]
            shifts = np.array([numbers.as_tuple for numbers in results]) - right
            low = low + shifts.min(axis=0)
            high = high + shifts.max(axis=0)
        return ResultNumbers(*low.tolist()), ResultNumbers(*high.tolist())

    @property
    def uncertainty_leeway(self) -> float:
        """How far the usual habits may move an uncertainty, as a share of it."""
        if not self.right.total:
            return _LEAST_LEEWAY
        shares = [abs(numbers.total / self.right.total - 1) for numbers in self.usual]
        return max(_LEAST_LEEWAY, *shares)

    def is_near(self, numbers: ResultNumbers) -> bool:
        """Whether the value is near enough to the right one for rounding on the way to explain it."""
        right = self.right
        return not right.total or abs(numbers.value - right.value) <= _LARGEST_SHIFT * right.total

    def _results_with(self, habits: Iterable[Habit]) -> list[ResultNumbers]:
        results = (self._recalculation.run_with(*habit).get(self._name) for habit in habits)
        return [numbers for numbers in results if numbers and self.is_near(numbers)]
