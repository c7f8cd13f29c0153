"""The reasons why a fit has no result, in words for a first-year student.

A `require_…` function raises its `Refusal`. The others return one, for the caller to raise.
"""

from collections.abc import Sequence
from itertools import compress

import numpy as np

from protokoll.basics.arrays import Floats, Mask
from protokoll.basics.problems import Refusal
from protokoll.solver.problem import FitProblem

_CLEAR_SHARE = 1e-5
"""A parameter with a larger component in the null space is undetermined."""
_NOISE_SHARE = 1e-11
"""A smaller component is rounding error."""


def require_valid_bounds(problem: FitProblem) -> None:
    """Refuse a parameter whose lower bound is not below its upper bound."""
    if names := [unknown.name for unknown in problem.unknowns if not unknown.lower < unknown.upper]:
        raise Refusal(
            f"'min' and 'max' leave no room for {_and_list(names)}",
            "Make 'min' smaller than 'max'. To hold a parameter at one value, use 'fixed'.",
        )


def require_enough_points(problem: FitProblem) -> None:
    """Refuse data with fewer distinct points than the model has parameters."""
    needed = len(problem.unknowns)
    if len(np.unique(problem.x)) >= needed:
        return
    columns = problem.columns
    distinct = len(np.unique(np.column_stack([columns[name] for name in problem.varying]), axis=0))
    if distinct < needed:
        plural = "s" if needed > 1 else ""
        raise Refusal(
            f"{_and_list(problem.names)} cannot be determined: that takes at least {needed} different "
            f"value{plural} of {problem.x_name}, and the data have {distinct}",
            "Measure more points, use a simpler model, or give a parameter a known value with 'fixed'.",
        )


def require_full_rank(problem: FitProblem, null_space: Floats, scaled_values: Floats | None = None) -> None:
    """Refuse if the Jacobian has a null space, and name the parameters that take part in it.

    The null vectors are those of the Jacobian with its columns scaled to length 1.
    `scaled_values` are the magnitudes of the parameters in the same scale.
    """
    if not len(null_space):
        return
    shares = np.linalg.norm(null_space, axis=0)
    concerned = shares > _CLEAR_SHARE
    if scaled_values is not None:
        # A parameter on its way to infinity has a tiny share, yet changes by as many per cent as the others.
        relative_changes = shares / scaled_values
        concerned |= (shares > _NOISE_SHARE) & (relative_changes >= 0.1 * relative_changes[concerned].min())
    raise undetermined(problem, concerned)


def require_inside_bounds(problem: FitProblem, values: Floats, margin: Floats) -> None:
    """Refuse if a parameter lies beyond one of its bounds, or within its margin of it."""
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
            f"{_and_list(reached)}, so the fit has not found a true minimum",
            "Widen 'min' or 'max', or try another 'start'. If the limit is the true value, use 'fixed'.",
        )


def undetermined(problem: FitProblem, concerned: Mask) -> Refusal:
    """The refusal for parameters that can be changed without changing the curve."""
    names = list(compress(problem.names, concerned))
    if len(names) == 1:
        return Refusal(
            f"the data do not determine {names[0]}: changing it does not change the fitted curve",
            "Remove it from the model, give it a known value with 'fixed', or try another 'start'.",
        )
    return Refusal(
        f"the data do not determine {_and_list(names)} separately: different values give the same curve",
        "Use a model with fewer parameters, or give one of these a known value with 'fixed'."
        + _origin_hint(problem),
    )


def not_converged(problem: FitProblem, concerned: Mask) -> Refusal:
    """The refusal for parameters that were still moving when the iteration ended."""
    names = list(compress(problem.names, concerned))
    return Refusal(
        f"the fit does not converge: it finds no best value for {_and_list(names)}",
        "Check that the model suits the data; if not, a parameter can run off to zero or infinity. "
        "Then give a 'start' near the value you expect, or a known value with 'fixed'."
        + _origin_hint(problem),
    )


def runs_off(problem: FitProblem, names: Sequence[str]) -> Refusal:
    """The refusal for parameters whose confidence interval reaches infinity."""
    return Refusal(
        f"the data do not determine {_and_list(names)}: an infinitely large value fits them just as well",
        f"Use a simpler model, measure over a wider range of {problem.x_name}, "
        "or give a known value with 'fixed'.",
    )


def undefined(problem: FitProblem, rows: Mask) -> Refusal:
    """The refusal for a model that has no finite value in these rows."""
    return Refusal(
        f"the model cannot be calculated at {problem.x_name} = {problem.x[np.argmax(rows)]:g} "
        f"with any value tried for {_and_list(problem.names)}",
        "Look for a division by zero, or a root or logarithm of a negative number. "
        "Exclude that row, or give a 'start' at which the model is defined." + _origin_hint(problem),
    )


def level_curve(problem: FitProblem, rows: Mask) -> Refusal:
    """The refusal for rows of infinite weight: y is exact there, and the curve has no slope."""
    return Refusal(
        f"the curve is level at {problem.x_name} = {problem.x[np.argmax(rows)]:g}, "
        f"so a point with an uncertainty in {problem.x_name} alone has no distance from it",
        "State an uncertainty for y too, or exclude that row.",
    )


def out_of_range(problem: FitProblem) -> Refusal:
    """The refusal for a calculation that overflows or underflows."""
    return Refusal(
        f"the numbers in the fit of {_and_list(problem.names)} are too large or too small to calculate with",
        f"Use units that bring the values nearer to 1, or count {problem.x_name} from the first measurement.",
    )


def _origin_hint(problem: FitProblem) -> str:
    """Advice for x values that vary by less than 1 % of their size, such as time stamps; else ""."""
    if np.ptp(problem.x) >= 1e-2 * np.max(np.abs(problem.x)):
        return ""
    return f" It can also help to count {problem.x_name} from the first measurement instead of from 0."


def _and_list(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
