"""The weighted residuals and their derivatives, for ordinary and for orthogonal regression."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from protokoll.algebra.evaluation import Gradient, differentiate
from protokoll.basics.arrays import Floats, Indices, floats
from protokoll.solver.minimisation.double_double import DoubleDouble, evaluate_precisely
from protokoll.solver.problem import FitProblem

_MAX_ADJUSTMENTS = 40
_ADJUSTMENT_TOLERANCE = 1e-8
"""An adjusted x has converged at a step shorter than this share of its uncertainty."""
_GAP_OFFSET = 1e-10
"""The share of the range of x by which a row is moved off a removable singularity."""


@dataclass(frozen=True)
class Linearisation:
    """The weighted residuals (pulls) at one set of parameter values, and their Jacobian."""

    pulls: Floats
    jacobian: Floats
    """The derivatives of the weighted model, with the shape (rows, parameters)."""
    weights: Floats
    """1/σ for each row. In an orthogonal regression, σ is the root of the effective variance."""

    @property
    def is_finite(self) -> bool:
        """Whether the model and its derivatives are defined in every row."""
        return bool(np.isfinite(self.pulls).all() and np.isfinite(self.jacobian).all())


def linearise(problem: FitProblem, values: Floats, *, precise: bool = False) -> Linearisation:
    """Return the pulls and the Jacobian at these values. `precise` asks for double-double residuals."""
    scope = _scope(problem, values)
    if problem.sigma_x is None or problem.sigma_y is None:
        weights, along_tangent = problem.weights, floats(0)
        curve, gradient = evaluate_model(problem, scope, problem.names)
    else:
        scope[problem.x_name] = _adjusted_x(problem, scope, problem.sigma_x, problem.sigma_y)
        curve, gradient = evaluate_model(problem, scope, (*problem.names, problem.x_name))
        slope = gradient[problem.x_name]
        # At the adjusted x, the distance to the curve equals the distance to its tangent.
        weights = 1 / np.hypot(problem.sigma_y, slope * problem.sigma_x)
        along_tangent = slope * (scope[problem.x_name] - problem.x)
    residuals = _precise_residuals(problem, scope) if precise else problem.y - curve
    jacobian = floats([gradient[name] * weights for name in problem.names]).T
    return Linearisation((residuals + along_tangent) * weights, jacobian, weights)


def residuals_at(problem: FitProblem, values: Floats) -> Floats:
    """Return y − f(x) at these values, unweighted and without loss of digits in the difference."""
    return _precise_residuals(problem, _scope(problem, values))


def evaluate_model(
    problem: FitProblem, scope: Mapping[str, Floats], by: Collection[str]
) -> tuple[Floats, Gradient]:
    """Return the model's values, and a finite derivative for each name of `by`."""
    curve, gradient = differentiate(problem.model, scope, by)
    if np.isnan(curve).any():
        # Step off a removable singularity, such as that of sin(x)/x in the middle of a diffraction pattern.
        x = scope[problem.x_name] + np.where(np.isnan(curve), _GAP_OFFSET * np.ptp(problem.x), 0)
        curve, gradient = differentiate(problem.model, {**scope, problem.x_name: x}, by)
    # ∞ · 0 arises where the curve is flat in a parameter, as for sqrt(a*x) at 0 or a saturated exponential.
    derivatives = {name: gradient.get(name, floats(0)) for name in by}
    return curve, {name: np.where(np.isfinite(value), value, 0) for name, value in derivatives.items()}


def _scope(problem: FitProblem, values: Floats) -> dict[str, Floats]:
    """The value of every name in the model."""
    return problem.columns | {name: floats(value) for name, value in zip(problem.names, values, strict=True)}


def _precise_residuals(problem: FitProblem, scope: Mapping[str, Floats]) -> Floats:
    residuals = (DoubleDouble.of(problem.y) - evaluate_precisely(problem.model, scope)).high
    if np.isfinite(residuals).all():
        return residuals
    return np.where(np.isfinite(residuals), residuals, problem.y - evaluate_model(problem, scope, ())[0])


def _adjusted_x(problem: FitProblem, scope: Mapping[str, Floats], sigma_x: Floats, sigma_y: Floats) -> Floats:
    """For each row, the x of the nearest point of the curve, with distances measured in σ."""

    def distance_and_step(rows: Indices, x: Floats) -> tuple[Floats, Floats]:
        """The distance times σx·σy, which stays finite if either is 0, and the Gauss–Newton step."""
        row_scope = {name: value[rows] if value.ndim else value for name, value in scope.items()}
        curve, gradient = evaluate_model(problem, row_scope | {problem.x_name: x}, (problem.x_name,))
        slope, shift, residual = gradient[problem.x_name], x - problem.x[rows], problem.y[rows] - curve
        sx, sy = sigma_x[rows], sigma_y[rows]
        sigma = np.hypot(sy, slope * sx)
        step = (slope * sx / sigma) * sx * (residual + slope * shift) / sigma - shift
        return np.hypot(residual * sx, shift * sy), np.where(np.isfinite(step), step, 0)

    x, step_factor, rows = problem.x.astype(float), np.ones(len(problem.x)), np.arange(len(problem.x))
    distance, step = distance_and_step(rows, x)
    tolerance = _ADJUSTMENT_TOLERANCE * sigma_x + 2 * np.spacing(np.abs(x))
    for _ in range(_MAX_ADJUSTMENTS):
        rows = rows[np.abs(step_factor[rows] * step[rows]) > tolerance[rows]]
        if not len(rows):
            break
        trial = x[rows] + step_factor[rows] * step[rows]
        trial_distance, trial_step = distance_and_step(rows, trial)
        nearer = trial_distance <= distance[rows] * (1 + 1e-12)
        # The secant through both steps supplies the curvature that Gauss–Newton leaves out.
        secant = (trial - x[rows]) / (step[rows] - trial_step)
        secant_factor = np.where(secant > 0, np.minimum(secant, 10), 1)
        step_factor[rows] = np.where(nearer, secant_factor, step_factor[rows] / 4)
        moved = rows[nearer]
        x[moved], distance[moved], step[moved] = trial[nearer], trial_distance[nearer], trial_step[nearer]
    return x
