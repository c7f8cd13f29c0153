"""Nonlinear least squares: from starting values to the nearest minimum, and the check that it is one."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.solver import refusals
from protokoll.solver.minimisation.objective import Linearisation, linearise, residuals_at
from protokoll.solver.problem import FitProblem, Solution

_EPSILON = float(np.finfo(float).eps)
_RANK_TOLERANCE = 1e-13
"""A singular value up to this counts as zero, in a Jacobian with columns of length 1."""
_STEP_TOLERANCE = 1e-3
"""The largest remaining step of a converged fit, in standard deviations."""
_BOUND_TOLERANCE = 1e-6
"""A parameter within this many standard deviations of a bound has ended on it."""
_POLISHING_STEPS = 12
_POLISHING_TOLERANCE = 1e-10
"""Polishing ends at a step shorter than this many standard deviations."""
_OUT_OF_DOMAIN = 1e100
"""The residual that SciPy gets where the model is undefined or overflows."""
_WORK_LIMIT = 2e7
"""The entries of the Jacobian that one run may calculate in all, which bounds its time."""


def descend(problem: FitProblem, starts: Floats) -> Solution:
    """Return the solution at the minimum that these starts lead to, or raise a `Refusal`."""
    point = _polish(problem, _minimise(problem, starts))
    _require_minimum(problem, point)
    pulls = point.local.pulls
    return Solution(
        values=point.values,
        covariance=point.covariance_factor @ point.covariance_factor.T,
        chi2=float(pulls @ pulls),
        residuals=residuals_at(problem, point.values),
        pulls=pulls,
        influence=point.covariance_factor @ point.left_vectors.T * point.local.weights,
        linear=False,
        starts=starts,
    )


def _minimise(problem: FitProblem, starts: Floats) -> Floats:
    """Run SciPy's Levenberg–Marquardt method, or with bounds its trust-region reflective method."""
    from scipy.optimize import least_squares  # Slow to import, and linear fits do without it.

    initial = linearise(problem, starts)
    if np.isinf(initial.weights).any():
        raise refusals.level_curve(problem, np.isinf(initial.weights))
    if not np.isfinite(initial.pulls).all():
        raise refusals.undefined(problem, ~np.isfinite(initial.pulls))
    # scipy has absolute thresholds, so it gets to see numbers near 1 only.
    y_scale = np.max(np.abs(problem.y * initial.weights)) or 1.0
    natural_scales = y_scale / np.max(np.abs(initial.jacobian), axis=0)
    scales = np.where(starts != 0, np.abs(starts), np.where(np.isfinite(natural_scales), natural_scales, 1))

    @lru_cache(maxsize=1)
    def scaled_model(scaled: tuple[float, ...]) -> tuple[Floats, Floats]:
        local = linearise(problem, floats(scaled) * scales)
        misfit = np.clip(-local.pulls / y_scale, -_OUT_OF_DOMAIN, _OUT_OF_DOMAIN)
        jacobian = np.clip(local.jacobian * (scales / y_scale), -_OUT_OF_DOMAIN, _OUT_OF_DOMAIN)
        return np.where(np.isnan(misfit), _OUT_OF_DOMAIN, misfit), np.where(np.isnan(jacobian), 0, jacobian)

    lower, upper = problem.bounds
    try:
        result = least_squares(
            lambda scaled: scaled_model(tuple(scaled))[0],
            starts / scales,
            lambda scaled: scaled_model(tuple(scaled))[1],
            bounds=(lower / scales, upper / scales),
            method="trf" if np.isfinite([lower, upper]).any() else "lm",
            x_scale="jac",
            ftol=1e-13,
            xtol=1e-15,
            gtol=1e-15,
            max_nfev=_max_evaluations(problem),
        )
    except ValueError:  # scipy's answer to a bound or step that has overflowed.
        raise refusals.out_of_range(problem) from None
    return floats(result.x * scales)


def _max_evaluations(problem: FitProblem) -> int:
    """The evaluations that the work limit allows. One of an orthogonal regression costs ten times more."""
    cost, most = (1, 1000) if problem.sigma_x is None else (10, 200)
    return int(np.clip(_WORK_LIMIT / (len(problem.x) * len(problem.unknowns) * cost), 12, most))


@dataclass(frozen=True)
class _Iterate:
    """A set of parameter values, with what the singular value decomposition of the Jacobian says there."""

    values: Floats
    local: Linearisation
    left_vectors: Floats
    """The left singular vectors of the Jacobian."""
    null_space: Floats
    covariance_factor: Floats
    """The matrix F for which F·Fᵀ is the covariance."""
    step: Floats
    """The Gauss–Newton step from here."""
    step_length: float
    """The length of that part of the pulls which the step would remove."""
    scatter: float
    """The standard deviation of one pull, √(χ²/dof)."""
    rounding: float
    """The length of the pulls that rounding alone can cause."""


def _examine(problem: FitProblem, values: Floats) -> _Iterate | None:
    """Decompose the Jacobian at these values. Returns None where the model is undefined."""
    local = linearise(problem, values, precise=True)
    if not local.is_finite:
        return None
    norms = np.hypot.reduce(local.jacobian, axis=0, initial=0)
    norms = np.where(norms > 0, norms, 1)
    left_vectors, singular_values, right_vectors = np.linalg.svd(local.jacobian / norms, full_matrices=False)
    covariance_factor = right_vectors.T / np.maximum(singular_values, _RANK_TOLERANCE) / norms[:, None]
    removable = local.pulls @ left_vectors
    return _Iterate(
        values,
        local,
        left_vectors,
        right_vectors[singular_values <= _RANK_TOLERANCE],
        covariance_factor,
        step=covariance_factor @ removable,
        step_length=_norm(removable),
        scatter=_norm(local.pulls) / np.sqrt(max(problem.dof, 1)),
        rounding=4 * _EPSILON * (_norm(problem.y * local.weights) + _norm(norms * values)),
    )


def _polish(problem: FitProblem, values: Floats) -> _Iterate:
    """Take Gauss–Newton steps with precise residuals for as long as the steps get shorter.

    Comparing values of χ² yields only half of the digits. Driving its gradient to 0 yields the others.
    """
    point = _examine(problem, values)
    if point is None:
        raise refusals.not_converged(problem, np.ones(len(values), dtype=bool))
    for _ in range(_POLISHING_STEPS):
        if point.step_length <= _POLISHING_TOLERANCE * point.scatter:
            break
        trial = _examine(problem, np.clip(point.values + point.step, *problem.bounds))
        if not trial or trial.step_length >= point.step_length:
            break
        # χ² may rise by rounding, but no more.
        if trial.scatter > point.scatter * (1 + 1e-9) + point.rounding:
            break
        point = trial
    return point


def _require_minimum(problem: FitProblem, point: _Iterate) -> None:
    """Refuse a point that lies on a bound, has dependent parameters, or has not converged."""
    resolution = _STEP_TOLERANCE * point.scatter + point.rounding
    column_norms = np.hypot.reduce(point.local.jacobian, axis=0, initial=0)
    margin = np.where(column_norms > 0, (_BOUND_TOLERANCE * point.scatter + point.rounding) / column_norms, 0)
    refusals.require_inside_bounds(problem, point.values, margin)
    refusals.require_full_rank(problem, point.null_space, column_norms * np.abs(point.values))
    if point.step_length > resolution:
        # The message names the parameters that still move most, relative to their values.
        drift = np.nan_to_num(np.abs(point.step / point.values))
        raise refusals.not_converged(problem, drift >= min(0.1 * drift.max(), 1))
    # The data are exact but for rounding, so each parameter gets a nudge well above that.
    if point.scatter < 1e3 * point.rounding:
        _require_effect(problem, point, 1e4 * point.rounding / column_norms)


def _require_effect(problem: FitProblem, point: _Iterate, nudges: Floats) -> None:
    """Refuse a parameter whose effect is lost in rounding: a nudge does not do what the Jacobian says."""
    lost = []
    for nudge in np.diag(nudges):
        expected = point.local.jacobian @ nudge
        actual = point.local.pulls - linearise(problem, point.values + nudge, precise=True).pulls
        lost.append(not _norm(actual - expected) <= 0.5 * _norm(expected))
    if any(lost):
        raise refusals.undetermined(problem, np.array(lost))


def _norm(vector: Floats) -> float:
    """The Euclidean norm, without overflow or underflow in the squares."""
    largest = float(np.max(np.abs(vector)))
    return largest * float(np.linalg.norm(vector / largest)) if largest else 0.0
