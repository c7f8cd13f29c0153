"""Why a fit has no result, in words for a first-year student."""

from collections.abc import Sequence
from itertools import compress

import numpy as np

from protokoll.basics.arrays import Floats, Mask
from protokoll.basics.problems import Refusal
from protokoll.solver.problem import FitProblem

_CLEAR_SHARE = 1e-5
_NOISE_SHARE = 1e-11


def require_room(problem: FitProblem) -> None:
    if names := [unknown.name for unknown in problem.unknowns if not unknown.lower < unknown.upper]:
        raise Refusal(
            f"'min' and 'max' leave no room for {_listed(names)}",
            "Make 'min' smaller than 'max'. To hold a parameter at one value, use 'fixed'.",
        )


def require_enough_points(problem: FitProblem) -> None:
    needed = len(problem.unknowns)
    if len(np.unique(problem.x)) >= needed:
        return
    columns = problem.columns
    distinct = len(np.unique(np.column_stack([columns[name] for name in problem.varying]), axis=0))
    if distinct < needed:
        raise Refusal(
            f"{_listed(problem.names)} cannot be determined: that takes at least {needed} different "
            f"value{'s' * (needed > 1)} of {problem.x_name}, and the data have {distinct}",
            "Measure more points, use a simpler model, or give a parameter a known value with 'fixed'.",
        )


def require_full_rank(problem: FitProblem, null_space: Floats, sizes: Floats | None = None) -> None:
    """Takes the null vectors of a Jacobian with columns of length 1, and the parameters in that scale."""
    if not len(null_space):
        return
    shares = np.linalg.norm(null_space, axis=0)
    concerned = shares > _CLEAR_SHARE
    if sizes is not None:
        # A parameter on its way to infinity has a tiny share, yet changes by as many per cent as the others.
        changes = shares / sizes
        concerned |= (shares > _NOISE_SHARE) & (changes >= 0.1 * changes[concerned].min())
    raise undetermined(problem, concerned)


def require_inside_bounds(problem: FitProblem, values: Floats, margin: Floats) -> None:
    reached = [
        f"{unknown.name} ends at its '{key}' of {bound:g}"
        for unknown, value, slack in zip(problem.unknowns, values, margin, strict=True)
        for key, bound, distance in (
            ("min", unknown.lower, value - unknown.lower),
            ("max", unknown.upper, unknown.upper - value),
        )
        if np.isfinite(bound) and distance <= slack
    ]
    if reached:
        raise Refusal(
            f"{_listed(reached)}, so the fit has not found a true minimum",
            "Widen 'min' or 'max', or try another 'start'. If the limit is the true value, use 'fixed'.",
        )


def undetermined(problem: FitProblem, concerned: Mask) -> Refusal:
    names = list(compress(problem.names, concerned))
    if len(names) == 1:
        return Refusal(
            f"the data do not determine {names[0]}: changing it does not change the fitted curve",
            "Remove it from the model, give it a known value with 'fixed', or try another 'start'.",
        )
    remedy = (
        "Use a model with fewer parameters, or give one of these a known value with 'fixed'."
        + _origin_hint(problem)
    )
    return Refusal(
        f"the data do not determine {_listed(names)} separately: different values give the same curve", remedy
    )


def not_converged(problem: FitProblem, concerned: Mask) -> Refusal:
    names = list(compress(problem.names, concerned))
    return Refusal(
        f"the fit does not converge: it finds no best value for {_listed(names)}",
        "Check that the model suits the data; if not, a parameter can run off to zero or infinity. "
        "Then give a 'start' near the value you expect, or a known value with 'fixed'."
        + _origin_hint(problem),
    )


def runs_off(problem: FitProblem, names: Sequence[str]) -> Refusal:
    return Refusal(
        f"the data do not determine {_listed(names)}: an infinitely large value fits them just as well",
        f"Use a simpler model, measure over a wider range of {problem.x_name}, "
        "or give a known value with 'fixed'.",
    )


def undefined(problem: FitProblem, rows: Mask) -> Refusal:
    return Refusal(
        f"the model cannot be calculated at {problem.x_name} = {problem.x[np.argmax(rows)]:g} "
        f"with any value tried for {_listed(problem.names)}",
        "Look for a division by zero, or a root or logarithm of a negative number. "
        "Exclude that row, or give a 'start' at which the model is defined." + _origin_hint(problem),
    )


def level(problem: FitProblem, rows: Mask) -> Refusal:
    return Refusal(
        f"the curve is level at {problem.x_name} = {problem.x[np.argmax(rows)]:g}, "
        f"so a point with an uncertainty in {problem.x_name} alone has no distance from it",
        "State an uncertainty for y too, or exclude that row.",
    )


def out_of_range(problem: FitProblem) -> Refusal:
    return Refusal(
        f"the numbers in the fit of {_listed(problem.names)} are too large or too small to calculate with",
        f"Use units that bring the values nearer to 1, or count {problem.x_name} from the first measurement.",
    )


def _origin_hint(problem: FitProblem) -> str:
    if np.ptp(problem.x) >= 1e-2 * np.max(np.abs(problem.x)):
        return ""
    return f" It can also help to count {problem.x_name} from the first measurement instead of from 0."


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
