"""Why a fit has no result, in words for a first-year student."""

from collections.abc import Sequence
from itertools import compress

import numpy as np

from protokoll.basics.arrays import Floats, Mask
from protokoll.basics.problems import Refusal
from protokoll.solver.problem import FitProblem

_SHARE_OF_NULL_SPACE = 1e-5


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


def require_full_rank(problem: FitProblem, singular_values: Floats, directions: Floats, limit: float) -> None:
    """Takes the singular value decomposition of a Jacobian whose columns have the length 1."""
    null_space = directions[singular_values <= limit]
    if len(null_space):
        raise undetermined(problem, np.linalg.norm(null_space, axis=0) > _SHARE_OF_NULL_SPACE)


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
    remedy = "Remove one of them from the model, or give it a known value with 'fixed'."
    if np.ptp(problem.x) < 1e-2 * np.max(np.abs(problem.x)):
        remedy += f" It can also help to count {problem.x_name} from the first measurement instead of from 0."
    return Refusal(
        f"the data do not determine {_listed(names)} separately: different values give the same curve", remedy
    )


def not_converged(problem: FitProblem, concerned: Mask) -> Refusal:
    return Refusal(
        f"the fit does not converge: it finds no best value for {_listed(list(compress(problem.names, concerned)))}",
        "Check that the model suits the data; if not, a parameter can run off to zero or infinity. "
        "Then give a 'start' near the value you expect, or a known value with 'fixed'.",
    )


def undefined(problem: FitProblem, rows: Mask) -> Refusal:
    return Refusal(
        f"the model cannot be calculated at {problem.x_name} = {problem.x[np.argmax(rows)]:g} "
        f"with any value tried for {_listed(problem.names)}",
        "Look for a division by zero, or a root or logarithm of a negative number. "
        "Exclude that row, or give a 'start' at which the model is defined.",
    )


def out_of_range(problem: FitProblem) -> Refusal:
    return Refusal(
        f"the numbers in the fit of {_listed(problem.names)} are too large or too small to calculate with",
        "Use units that bring the values nearer to 1, or count x from the first measurement.",
    )


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
