"""Hands a fit's points to the solver, and keeps its answer together with them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.points import Points
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Fit
from protokoll.solver import EventCounts, FitProblem, Solution, Unknown, solve, solve_poisson
from protokoll.solver.minimisation.objective import linearise


@dataclass(frozen=True, eq=False)
class SolvedFit:
    """A fit with its best parameters. `FitOutcome` adds their uncertainties."""

    fit: Fit
    points: Points
    problem: FitProblem
    solution: Solution
    curve: Curve
    adjusted_x: Floats
    """For every row, the x of the place on the curve that it is compared with."""

    slopes: Floats
    """The slope of the curve at each adjusted x."""

    @property
    def dof(self) -> int:
        """The degrees of freedom: used points minus free parameters."""
        return len(self.solution.residuals) - len(self.fit.free)

    @property
    def expected_events(self) -> Floats:
        """For a fit of counts, the number of events that the curve predicts in each row."""
        counted = self.points.counted
        assert counted is not None
        shortfalls = self.curve.at(self.points.x.values) - self.points.y.values
        return np.maximum(counted.events + shortfalls / counted.per_event, 0)

    @property
    def assumed_spread(self) -> Floats:
        """The uncertainty of each row that the weights assume: that of y, in an orthogonal fit with x's."""
        if not self.points.is_weighted:
            return np.ones(len(self.slopes))
        of_x = self.slopes * self.points.x.sigma if self.fit.method == "orthogonal" else 0
        return np.hypot(self.points.y.sigma, of_x)


def solve_fit(fit: Fit, points: Points) -> SolvedFit:
    """Finds the best parameters. Raises `Refusal` if the solver cannot."""
    known = {name: estimate.value for name, estimate in points.others.items()}
    for parameter in fit.parameters:
        if parameter.fixed is not None:
            known[parameter.name] = floats(parameter.fixed)
    problem = _build_problem(fit, points, known)
    solution = solve_poisson(problem, used_counts(points)) if fit.method == "poisson" else solve(problem)
    curve = Curve(fit, known, solution.values)
    adjusted_x = _adjust_x(problem, curve, points)
    return SolvedFit(fit, points, problem, solution, curve, adjusted_x, curve.slope_by(fit.x, adjusted_x))


def used_counts(points: Points) -> EventCounts:
    """The counted events of the used rows, as the solver takes them."""
    assert points.counted is not None
    return EventCounts(points.counted.events[points.used], points.counted.per_event[points.used])


def _build_problem(fit: Fit, points: Points, known: Mapping[str, Floats]) -> FitProblem:
    used, unknowns = points.used, []
    for parameter in fit.parameters:
        if parameter.fixed is None:
            lower = -math.inf if parameter.lower is None else parameter.lower
            upper = math.inf if parameter.upper is None else parameter.upper
            unknowns.append(Unknown(parameter.name, parameter.start, lower, upper))
    is_orthogonal = fit.method == "orthogonal" and points.x.sigma[used].any()
    return FitProblem(
        model=fit.numeric,
        x_name=fit.x,
        x=points.x.values[used],
        y=points.y.values[used],
        unknowns=tuple(unknowns),
        known={name: value[used] if value.ndim else value for name, value in known.items()},
        sigma_y=points.y.sigma[used] if points.is_weighted else None,
        sigma_x=points.x.sigma[used] if is_orthogonal else None,
    )


def _adjust_x(problem: FitProblem, curve: Curve, points: Points) -> Floats:
    """The x at which an orthogonal fit's curve is nearest to each point. Other fits, and lines, keep x."""
    x, y = points.x, points.y
    if problem.sigma_x is None or curve.fit.is_line:
        return x.values
    local, shift = linearise(problem, curve.values), np.zeros(len(x.values))
    # What y's uncertainty leaves of a weighted residual lies along x, on the side where the curve is nearer.
    share_of_x = np.sqrt(np.maximum(1 - (y.sigma[points.used] * local.weights) ** 2, 0))
    shift[points.used] = problem.sigma_x * local.pulls * share_of_x
    ahead, behind = (np.abs(y.values - curve.at(x.values + side * shift)) for side in (1, -1))
    return x.values + np.where((ahead <= behind) | np.isnan(behind), shift, -shift)
