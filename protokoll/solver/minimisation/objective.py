"""The weighted residuals and their derivatives, for ordinary and for orthogonal regression."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from protokoll.algebra.evaluation import Gradient, differentiate
from protokoll.basics.arrays import Floats, floats
from protokoll.solver.minimisation.double_double import Doubled, evaluate_doubled
from protokoll.solver.problem import FitProblem, Rows

_FOOT_POINT_STEPS = 40
_FOOT_POINT_TOLERANCE = 1e-8


@dataclass(frozen=True)
class Linearisation:
    pulls: Floats
    jacobian: Floats
    """Of the weighted model, with the shape (rows, parameters)."""
    weights: Floats


def linearise(problem: FitProblem, values: Floats, *, precise: bool = False) -> Linearisation:
    scope = _scope(problem, values)
    if problem.sigma_x is None or problem.sigma_y is None:
        weights, along_tangent = problem.weights, floats(0)
        curve, gradient = model_at(problem, scope, problem.names)
    else:
        scope[problem.x_name] = _foot_points(problem, scope, problem.sigma_x, problem.sigma_y)
        curve, gradient = model_at(problem, scope, (*problem.names, problem.x_name))
        slope = gradient[problem.x_name]
        # At the foot point, the distance to the curve equals the distance to its tangent.
        weights = 1 / np.hypot(problem.sigma_y, slope * problem.sigma_x)
        along_tangent = slope * (scope[problem.x_name] - problem.x)
    residuals = _precise_residuals(problem, scope) if precise else problem.y - curve
    jacobian = floats([gradient[name] * weights for name in problem.names]).T
    return Linearisation((residuals + along_tangent) * weights, jacobian, weights)


def residuals_at(problem: FitProblem, values: Floats) -> Floats:
    return _precise_residuals(problem, _scope(problem, values))


def model_at(
    problem: FitProblem, scope: Mapping[str, Floats], by: Collection[str]
) -> tuple[Floats, Gradient]:
    """The model and a finite derivative for each name of `by`."""
    curve, gradient = differentiate(problem.model, scope, by)
    if np.isnan(curve).any():
        # Steps off a removable gap, such as that of sin(x)/x in the middle of a diffraction pattern.
        x = scope[problem.x_name] + np.where(np.isnan(curve), 1e-10 * np.ptp(problem.x), 0)
        curve, gradient = differentiate(problem.model, {**scope, problem.x_name: x}, by)
    # ∞ · 0 arises where the curve is flat in a parameter, as for sqrt(a*x) at 0 or a saturated exponential.
    slopes = {name: gradient.get(name, floats(0)) for name in by}
    return curve, {name: np.where(np.isfinite(slope), slope, 0) for name, slope in slopes.items()}


def _scope(problem: FitProblem, values: Floats) -> dict[str, Floats]:
    return problem.columns | {name: floats(value) for name, value in zip(problem.names, values, strict=True)}


def _precise_residuals(problem: FitProblem, scope: Mapping[str, Floats]) -> Floats:
    residuals = (Doubled.of(problem.y) - evaluate_doubled(problem.model, scope)).high
    if np.isfinite(residuals).all():
        return residuals
    return np.where(np.isfinite(residuals), residuals, problem.y - model_at(problem, scope, ())[0])


def _foot_points(
    problem: FitProblem, scope: Mapping[str, Floats], sigma_x: Floats, sigma_y: Floats
) -> Floats:
    """For each row, the x of the nearest point of the curve, with distances measured in σ."""

    def assess(rows: Rows, x: Floats) -> tuple[Floats, Floats]:
        """The distance times σx·σy, which stays finite if either is 0, and the Gauss–Newton step."""
        there = {name: value[rows] if value.ndim else value for name, value in scope.items()}
        curve, gradient = model_at(problem, there | {problem.x_name: x}, (problem.x_name,))
        slope, shift, residual = gradient[problem.x_name], x - problem.x[rows], problem.y[rows] - curve
        across, up = sigma_x[rows], sigma_y[rows]
        sigma = np.hypot(up, slope * across)
        step = (slope * across / sigma) * across * (residual + slope * shift) / sigma - shift
        return np.hypot(residual * across, shift * up), np.where(np.isfinite(step), step, 0)

    x, stride, rows = problem.x.astype(float), np.ones(len(problem.x)), np.arange(len(problem.x))
    distance, step = assess(rows, x)
    tolerance = _FOOT_POINT_TOLERANCE * sigma_x + 2 * np.spacing(np.abs(x))
    for _ in range(_FOOT_POINT_STEPS):
        rows = rows[np.abs(stride[rows] * step[rows]) > tolerance[rows]]
        if not len(rows):
            break
        trial = x[rows] + stride[rows] * step[rows]
        trial_distance, trial_step = assess(rows, trial)
        nearer = trial_distance <= distance[rows] * (1 + 1e-12)
        # The secant through both steps supplies the curvature that Gauss–Newton leaves out.
        secant = (trial - x[rows]) / (step[rows] - trial_step)
        stride[rows] = np.where(nearer, np.where(secant > 0, np.minimum(secant, 10), 1), stride[rows] / 4)
        moved = rows[nearer]
        x[moved], distance[moved], step[moved] = trial[nearer], trial_distance[nearer], trial_step[nearer]
    return x
