"""The maximum of the Poisson likelihood, by Fisher scoring (Nelder and Wedderburn, 1972)."""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.solver.minimisation.descent import descend
from protokoll.solver.minimisation.objective import linearise
from protokoll.solver.problem import FitProblem, Solution
from protokoll.solver.strategy import solve

_FLOORS = (1, 1e-2, 1e-5, 1e-9)
"""The least variance of a count, in each round. It lets a start pass that expects less than nothing."""

_STEPS = 60
_HALVINGS = 30
_SETTLED = 1e-9
"""The length of the last step, in standard deviations."""


@dataclass(frozen=True)
class Counts:
    """The events behind each y."""

    events: Floats
    per_event: Floats
    """By how much one more event changes y."""


def solve_poisson(problem: FitProblem, counts: Counts) -> Solution:
    """The pulls are Pearson's, and the covariance is the inverse of Fisher's information."""
    first = solve(_weighted(problem, counts, np.maximum(counts.events, 1)))
    values = most_likely(problem, counts, first.values)
    expected = _expected(problem, counts, values)
    # The tail of a peak may vanish, but a line or background cannot rest on zero.
    if expected.min() < -(_FLOORS[-1] ** 2):
        raise Refusal(
            f"the best fit expects no events, or fewer than none, at {problem.x_name} = "
            f"{problem.x[np.argmin(expected)]:g}",
            "If the model has a background, hold it at zero with 'fixed'. "
            "Else choose a model that stays positive.",
        )
    # With the weights of the expected counts, least squares has its minimum at the same place.
    solution = descend(_weighted(problem, counts, np.maximum(expected, _FLOORS[-1])), values)
    return replace(solution, starts=first.values, better_minimum=first.better_minimum)


def most_likely(problem: FitProblem, counts: Counts, starts: Floats) -> Floats:
    """The parameters at the maximum that is nearest to these."""
    values = starts
    with np.errstate(all="ignore"):
        for floor in _FLOORS:
            values = _climb(problem, counts, values, floor)
            if not _expected(problem, counts, values).min() < floor:
                break
    return values


def _climb(problem: FitProblem, counts: Counts, values: Floats, floor: float) -> Floats:
    expected = _expected(problem, counts, values)
    for _ in range(_STEPS):
        local = linearise(_weighted(problem, counts, np.maximum(expected, floor)), values)
        if not np.isfinite(local.pulls).all() or not np.isfinite(local.jacobian).all():
            break
        norms = np.linalg.norm(local.jacobian, axis=0)
        norms = np.where(norms > 0, norms, 1)
        step = np.linalg.lstsq(local.jacobian / norms, local.pulls)[0] / norms
        if np.linalg.norm(local.jacobian @ step) < _SETTLED:
            break
        before = _deviance(counts.events, expected, floor)
        for halving in range(_HALVINGS):
            trial = np.clip(values + step / 2**halving, *problem.bounds)
            trial_expected = _expected(problem, counts, trial)
            if _deviance(counts.events, trial_expected, floor) <= before + 1e-12 * abs(before):
                values, expected = trial, trial_expected
                break
        else:
            break
    return values


def _deviance(events: Floats, expected: Floats, floor: float) -> float:
    """Half of it. Below the floor it goes on as a parabola, so that it is defined everywhere."""
    kept = np.maximum(expected, floor)
    poisson = kept - events + events * np.log(np.maximum(events, 1e-300) / kept)
    below = (expected - kept) * (expected + kept - 2 * events) / (2 * floor)
    return float(np.sum(poisson + below))


def _expected(problem: FitProblem, counts: Counts, values: Floats) -> Floats:
    residuals = linearise(replace(problem, sigma_y=None), values).pulls
    return floats(counts.events - residuals / counts.per_event)


def _weighted(problem: FitProblem, counts: Counts, variance: Floats) -> FitProblem:
    return replace(problem, sigma_y=np.sqrt(variance) * np.abs(counts.per_event))
