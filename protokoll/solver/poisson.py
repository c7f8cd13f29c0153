"""The maximum of the Poisson likelihood, by Fisher scoring (Nelder and Wedderburn, 1972)."""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.solver.minimisation.descent import descend
from protokoll.solver.minimisation.objective import linearise
from protokoll.solver.problem import FitProblem, Solution
from protokoll.solver.strategy import solve

_VARIANCE_FLOORS = (1, 1e-2, 1e-5, 1e-9)
"""The least variance of a count, in successive rounds. With it, a start may expect negative counts."""
_MAX_ITERATIONS = 60
_MAX_HALVINGS = 30
_STEP_TOLERANCE = 1e-9
"""The iteration ends at a step shorter than this many standard deviations."""


@dataclass(frozen=True)
class EventCounts:
    """The numbers of events from which the y values were calculated."""

    events: Floats
    per_event: Floats
    """By how much one more event changes y."""


def solve_poisson(problem: FitProblem, counts: EventCounts) -> Solution:
    """Return the maximum-likelihood fit to counts, starting from the least-squares fit.

    The pulls are Pearson residuals, and the covariance is the inverse of the Fisher information.
    """
    least_squares = solve(_with_variances(problem, counts, np.maximum(counts.events, 1)))
    values = maximise_likelihood(problem, counts, least_squares.values)
    expected = _expected_counts(problem, counts, values)
    # The tail of a peak may vanish, but a line or background cannot rest on zero.
    if expected.min() < -(_VARIANCE_FLOORS[-1] ** 2):
        raise Refusal(
            f"the best fit expects no events, or fewer than none, at {problem.x_name} = "
            f"{problem.x[np.argmin(expected)]:g}",
            "If the model has a background, hold it at zero with 'fixed'. "
            "Else choose a model that stays positive.",
        )
    # With the weights of the expected counts, least squares has its minimum at the same place.
    solution = descend(_with_variances(problem, counts, np.maximum(expected, _VARIANCE_FLOORS[-1])), values)
    return replace(solution, starts=least_squares.values, better_minimum=least_squares.better_minimum)


def maximise_likelihood(problem: FitProblem, counts: EventCounts, starts: Floats) -> Floats:
    """Return the parameters at the maximum of the likelihood that is nearest to `starts`."""
    values = starts
    with np.errstate(all="ignore"):
        for floor in _VARIANCE_FLOORS:
            values = _fisher_scoring(problem, counts, values, floor)
            if not _expected_counts(problem, counts, values).min() < floor:
                break
    return values


def _fisher_scoring(problem: FitProblem, counts: EventCounts, values: Floats, floor: float) -> Floats:
    """Iteratively reweighted least squares, in which a step is halved until the deviance does not rise."""
    expected = _expected_counts(problem, counts, values)
    for _ in range(_MAX_ITERATIONS):
        local = linearise(_with_variances(problem, counts, np.maximum(expected, floor)), values)
        if not local.is_finite:
            break
        norms = np.linalg.norm(local.jacobian, axis=0)
        norms = np.where(norms > 0, norms, 1)
        step = np.linalg.lstsq(local.jacobian / norms, local.pulls)[0] / norms
        if np.linalg.norm(local.jacobian @ step) < _STEP_TOLERANCE:
            break
        before = _half_deviance(counts.events, expected, floor)
        for halving in range(_MAX_HALVINGS):
            trial = np.clip(values + step / 2**halving, *problem.bounds)
            trial_expected = _expected_counts(problem, counts, trial)
            # A rise in the last digits is rounding error.
            if _half_deviance(counts.events, trial_expected, floor) <= before + 1e-12 * abs(before):
                values, expected = trial, trial_expected
                break
        else:
            break
    return values


def _half_deviance(events: Floats, expected: Floats, floor: float) -> float:
    """Half the Poisson deviance, continued as a parabola below the floor so that it is always defined."""
    floored = np.maximum(expected, floor)
    poisson = floored - events + events * np.log(np.maximum(events, 1e-300) / floored)
    parabola = (expected - floored) * (expected + floored - 2 * events) / (2 * floor)
    return float(np.sum(poisson + parabola))


def _expected_counts(problem: FitProblem, counts: EventCounts, values: Floats) -> Floats:
    """The number of events that the model predicts for each row."""
    residuals = linearise(replace(problem, sigma_y=None), values).pulls
    return floats(counts.events - residuals / counts.per_event)


def _with_variances(problem: FitProblem, counts: EventCounts, variances: Floats) -> FitProblem:
    """The least-squares problem in which the counts have these variances."""
    return replace(problem, sigma_y=np.sqrt(variances) * np.abs(counts.per_event))
