"""From starting values to the nearest minimum, and the proof that it is one."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.solver import refusals
from protokoll.solver.minimisation.objective import Linearisation, linearise, residuals_at
from protokoll.solver.problem import FitProblem, Solution

_EPSILON = float(np.finfo(float).eps)
_SINGULAR = 1e-13
_SETTLED = 1e-3
"""The largest remaining step of a converged fit, in standard deviations."""
_FINISHING_STEPS = 12
_OUT_OF_DOMAIN = 1e100


def descend(problem: FitProblem, starts: Floats) -> Solution:
    point = _finish(problem, _minimise(problem, starts))
    _require_minimum(problem, point)
    pulls = point.local.pulls
    return Solution(
        values=point.values,
        covariance=point.root @ point.root.T,
        chi2=float(pulls @ pulls),
        residuals=residuals_at(problem, point.values),
        pulls=pulls,
        influence=point.root @ point.tangents.T * point.local.weights,
        linear=False,
        starts=starts,
    )


def _minimise(problem: FitProblem, starts: Floats) -> Floats:
    from scipy.optimize import least_squares  # Slow to import, and linear fits do without it.

    first = linearise(problem, starts)
    if np.isinf(first.weights).any():
        raise refusals.level(problem, np.isinf(first.weights))
    if not np.isfinite(first.pulls).all():
        raise refusals.undefined(problem, ~np.isfinite(first.pulls))
    # scipy has absolute thresholds, so it gets to see numbers near 1 only.
    height = np.max(np.abs(problem.y * first.weights)) or 1.0
    reach = height / np.max(np.abs(first.jacobian), axis=0)
    scales = np.where(starts != 0, np.abs(starts), np.where(np.isfinite(reach), reach, 1))

    @lru_cache(maxsize=1)
    def at(scaled: tuple[float, ...]) -> tuple[Floats, Floats]:
        local = linearise(problem, floats(scaled) * scales)
        misfit = np.clip(-local.pulls / height, -_OUT_OF_DOMAIN, _OUT_OF_DOMAIN)
        jacobian = np.clip(local.jacobian * (scales / height), -_OUT_OF_DOMAIN, _OUT_OF_DOMAIN)
        return np.where(np.isnan(misfit), _OUT_OF_DOMAIN, misfit), np.where(np.isnan(jacobian), 0, jacobian)

    lower, upper = problem.bounds
    work = len(problem.x) * len(starts) * (1 if problem.sigma_x is None else 10)
    try:
        result = least_squares(
            lambda scaled: at(tuple(scaled))[0],
            starts / scales,
            lambda scaled: at(tuple(scaled))[1],
            bounds=(lower / scales, upper / scales),
            method="trf" if np.isfinite([lower, upper]).any() else "lm",
            x_scale="jac",
            ftol=1e-13,
            xtol=1e-15,
            gtol=1e-15,
            max_nfev=int(np.clip(2e7 / work, 12, 1000 if problem.sigma_x is None else 200)),
        )
    except ValueError:  # scipy's answer to a bound or step that has overflowed.
        raise refusals.out_of_range(problem) from None
    return floats(result.x * scales)


@dataclass(frozen=True)
class _Point:
    values: Floats
    local: Linearisation
    tangents: Floats
    null_space: Floats
    root: Floats
    """Times its transpose, this is the covariance."""
    step: Floats
    """Gauss–Newton's."""
    offset: float
    """The length of that part of the pulls which the step would remove."""
    scatter: float
    rounding: float
    """The length of the pulls that rounding alone can cause."""


def _examine(problem: FitProblem, values: Floats) -> _Point | None:
    local = linearise(problem, values, precise=True)
    if not (np.isfinite(local.pulls).all() and np.isfinite(local.jacobian).all()):
        return None
    norms = np.hypot.reduce(local.jacobian, axis=0, initial=0)
    norms = np.where(norms > 0, norms, 1)
    tangents, singular_values, directions = np.linalg.svd(local.jacobian / norms, full_matrices=False)
    root = directions.T / np.maximum(singular_values, _SINGULAR) / norms[:, None]
    removable = local.pulls @ tangents
    return _Point(
        values,
        local,
        tangents,
        directions[singular_values <= _SINGULAR],
        root,
        step=root @ removable,
        offset=_length(removable),
        scatter=_length(local.pulls) / np.sqrt(max(len(problem.x) - len(values), 1)),
        rounding=4 * _EPSILON * (_length(problem.y * local.weights) + _length(norms * values)),
    )


def _finish(problem: FitProblem, values: Floats) -> _Point:
    """Comparing values of χ² yields half of the digits only. Driving its gradient to 0 yields the others."""
    point = _examine(problem, values)
    if point is None:
        raise refusals.not_converged(problem, np.ones(len(values), dtype=bool))
    for _ in range(_FINISHING_STEPS):
        if point.offset <= 1e-10 * point.scatter:
            break
        trial = _examine(problem, np.clip(point.values + point.step, *problem.bounds))
        if not trial or trial.offset >= point.offset:
            break
        if trial.scatter > point.scatter * (1 + 1e-9) + point.rounding:
            break
        point = trial
    return point


def _require_minimum(problem: FitProblem, point: _Point) -> None:
    resolution = _SETTLED * point.scatter + point.rounding
    sensitivities = np.hypot.reduce(point.local.jacobian, axis=0, initial=0)
    margin = np.where(sensitivities > 0, (1e-6 * point.scatter + point.rounding) / sensitivities, 0)
    refusals.require_inside_bounds(problem, point.values, margin)
    refusals.require_full_rank(problem, point.null_space, sensitivities * np.abs(point.values))
    if point.offset > resolution:
        drift = np.nan_to_num(np.abs(point.step / point.values))
        raise refusals.not_converged(problem, drift >= min(0.1 * drift.max(), 1))
    if point.scatter < 1e3 * point.rounding:
        _require_effect(problem, point, 1e4 * point.rounding / sensitivities)


def _require_effect(problem: FitProblem, point: _Point, nudges: Floats) -> None:
    """Data without scatter can hide a parameter whose whole effect is lost in rounding."""
    lost = []
    for nudge in np.diag(nudges):
        expected = point.local.jacobian @ nudge
        found = point.local.pulls - linearise(problem, point.values + nudge, precise=True).pulls
        lost.append(not _length(found - expected) <= 0.5 * _length(expected))
    if any(lost):
        raise refusals.undetermined(problem, np.array(lost))


def _length(vector: Floats) -> float:
    """The Euclidean norm, without overflow or underflow in the squares."""
    largest = float(np.max(np.abs(vector)))
    return largest * float(np.linalg.norm(vector / largest)) if largest else 0.0
