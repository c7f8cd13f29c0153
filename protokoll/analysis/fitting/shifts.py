"""The shift method: all y, then all x, are moved up and down by their systematic part and fitted again."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.points import Points
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.solver import Counts, FitProblem, Solution, most_likely, solve
from protokoll.solver.minimisation.descent import descend

AxisKey = Literal["y", "x"]

_NOISE = 1e-6
"""A change below this share of a result's statistical uncertainty is the solver's rounding."""


@dataclass(frozen=True)
class Shifted:
    """One result of the repeated fits."""

    values: Mapping[AxisKey, tuple[float, float]]
    """With the points moved up, and moved down."""

    noise: float

    def half_difference(self, axis: AxisKey) -> float:
        """Positive where the result rises with the points."""
        up, down = self.values.get(axis, (0, 0))
        half = (up - down) / 2
        return half if abs(half) > self.noise + 1e-13 * abs(up) else 0.0

    @property
    def size(self) -> float:
        return float(np.hypot(self.half_difference("y"), self.half_difference("x")))


@dataclass(frozen=True, eq=False)
class Refits:
    curves: Mapping[AxisKey, tuple[Curve, Curve]]
    """For each axis that has a systematic part: with the points moved up, and moved down."""

    def of(self, result: Callable[[Curve], float], error: float) -> Shifted:
        """`result` takes it from a curve, and `error` is its statistical uncertainty."""
        values = {axis: (result(up), result(down)) for axis, (up, down) in self.curves.items()}
        return Shifted(values, _NOISE * error)


def refits_of(
    curve: Curve, points: Points, problem: FitProblem, solution: Solution, counts: Counts | None
) -> Refits:
    """The weights stay, and each fit starts from the solution, so that it ends in the same minimum."""

    def refit(axis: AxisKey, shift: Floats) -> Curve:
        moved = (
            replace(problem, y=problem.y + shift) if axis == "y" else replace(problem, x=problem.x + shift)
        )
        try:
            values = _solved_again(moved, solution, counts, moved.y - problem.y)
        except Refusal as refusal:
            name = curve.fit.y if axis == "y" else curve.fit.x
            raise Refusal(
                f"the fit fails with {name} shifted by its systematic uncertainty ({refusal.cause})",
                "Leave out the rows at which the model ends, or use fit_systematic: propagated.",
            ) from None
        return replace(curve, values=values)

    sizes: dict[AxisKey, Floats] = {"y": points.y.syst[points.used], "x": points.x.syst[points.used]}
    return Refits(
        {axis: (refit(axis, size), refit(axis, -size)) for axis, size in sizes.items() if size.any()}
    )


def _solved_again(problem: FitProblem, solution: Solution, counts: Counts | None, rise: Floats) -> Floats:
    if solution.linear:
        return solve(problem).values
    with np.errstate(all="ignore"):
        if counts is None:
            return descend(problem, solution.values).values
        moved = replace(counts, events=counts.events + rise / counts.per_event)
        return floats(most_likely(problem, moved, solution.values))
