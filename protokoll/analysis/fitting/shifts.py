"""The shift method: all y, then all x, are moved up and down by their systematic part and fitted again."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.points import AxisName
from protokoll.analysis.fitting.solving import SolvedFit, used_counts
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.solver import FitProblem, maximise_likelihood, solve
from protokoll.solver.minimisation.descent import descend

_NOISE = 1e-6
"""A change below this share of a result's statistical uncertainty is the solver's rounding."""


@dataclass(frozen=True)
class Shifted:
    """One result of a fit, as the repeated fits of the shift method give it."""

    values: Mapping[AxisName, tuple[float, float]]
    """For each axis, the result with the points moved up, and with them moved down."""

    noise: float
    """A change up to this is the solver's rounding, and counts as none."""

    def half_difference(self, axis: AxisName) -> float:
        """The change that one axis gives the result; positive if it rises with the points."""
        up, down = self.values.get(axis, (0, 0))
        half = (up - down) / 2
        return half if abs(half) > self.noise + 1e-13 * abs(up) else 0.0

    @property
    def uncertainty(self) -> float:
        """The result's systematic uncertainty: the changes from both axes in quadrature."""
        return float(np.hypot(self.half_difference("y"), self.half_difference("x")))


@dataclass(frozen=True, eq=False)
class Refits:
    """The curves of the repeated fits."""

    curves: Mapping[AxisName, tuple[Curve, Curve]]
    """For each axis that has a systematic part: the curves with the points moved up, and moved down."""

    def evaluate(self, result: Callable[[Curve], float], stat: float) -> Shifted:
        """Takes one result from every curve. `stat` is the statistical uncertainty of that result."""
        values = {axis: (result(up), result(down)) for axis, (up, down) in self.curves.items()}
        return Shifted(values, _NOISE * stat)


def refit_shifted(solved: SolvedFit) -> Refits:
    """Fits again with each axis that has a systematic part moved up and down by it. Raises `Refusal`."""
    points, curves = solved.points, {}
    for name, axis in points.axes.items():
        shift = axis.syst[points.used]
        if shift.any():
            curves[name] = _refit(solved, name, shift), _refit(solved, name, -shift)
    return Refits(curves)


def _refit(solved: SolvedFit, axis: AxisName, shift: Floats) -> Curve:
    problem = solved.problem
    moved = replace(problem, y=problem.y + shift) if axis == "y" else replace(problem, x=problem.x + shift)
    try:
        return replace(solved.curve, values=_solve_again(solved, moved))
    except Refusal as refusal:
        name = solved.fit.y if axis == "y" else solved.fit.x
        raise Refusal(
            f"the fit fails with {name} shifted by its systematic uncertainty ({refusal.cause})",
            "Leave out the rows at which the model ends, or use fit_systematic: propagated.",
        ) from None


def _solve_again(solved: SolvedFit, moved: FitProblem) -> Floats:
    """Keeps the weights and starts from the first solution, so that the fit ends in the same minimum."""
    if solved.solution.linear:
        return solve(moved).values
    with np.errstate(all="ignore"):
        if solved.fit.method != "poisson":
            return descend(moved, solved.solution.values).values
        counts = used_counts(solved.points)
        events = counts.events + (moved.y - solved.problem.y) / counts.per_event
        return floats(maximise_likelihood(moved, replace(counts, events=events), solved.solution.values))
