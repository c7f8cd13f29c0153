"""The choice of a method for a least-squares problem, and the fallbacks if the first attempt fails."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.solver import refusals
from protokoll.solver.minimisation.descent import descend
from protokoll.solver.minimisation.linear import solve_linear
from protokoll.solver.minimisation.objective import linearise
from protokoll.solver.minimisation.separation import is_linear
from protokoll.solver.minimum_checks.runaway import require_finite_intervals
from protokoll.solver.minimum_checks.symmetry import conventional_values
from protokoll.solver.problem import FitProblem, Solution, Unknown
from protokoll.solver.starting_values.roles import ParameterRoles, find_roles
from protokoll.solver.starting_values.search import search_starts

# The next three are differences of χ², in units of the variance of one pull.
_EQUALLY_PLAUSIBLE = 4
"""If the best candidate is refused, others may stand in whose χ² is higher by no more than this."""
_CLEARLY_BETTER = 9
"""The search overrules the given starts only if its χ² is lower by this much."""
_DELIBERATE_GAIN = 50
"""A minimum counts as chosen on purpose if it describes its own rows better by this much."""
_MEDIAN_OF_CHI2 = 0.455
"""The median of the χ² distribution with one degree of freedom."""
_RETRY_ROWS = 30_000
"""The rows that all attempts with further candidates may take together, which bounds the time."""
_ROUNDING = 1e-10
"""Residuals below this share of the largest y are rounding errors, and cannot be compared."""


def solve(problem: FitProblem) -> Solution:
    """Return the least-squares solution, or raise a `Refusal` that says why there is none to trust."""
    refusals.require_valid_bounds(problem)
    refusals.require_enough_points(problem)
    method = _solve_linear_model if is_linear(problem.model, problem.names) else _solve_nonlinear_model
    with np.errstate(all="ignore"):
        try:
            solution = method(problem)
        except np.linalg.LinAlgError:
            raise refusals.out_of_range(problem) from None
    parts = solution.values, solution.covariance, solution.chi2, solution.residuals, solution.influence
    if not all(np.isfinite(part).all() for part in parts) or not np.diag(solution.covariance).all():
        raise refusals.out_of_range(problem)
    return solution


def _solve_linear_model(problem: FitProblem) -> Solution:
    """Solve directly. With uncertainties in x, that solution only starts the orthogonal regression."""
    solution = solve_linear(problem)
    if problem.sigma_x is not None:
        return descend(problem, np.clip(solution.values, *problem.bounds))
    refusals.require_inside_bounds(problem, solution.values, np.zeros_like(solution.values))
    return solution


def _solve_nonlinear_model(problem: FitProblem) -> Solution:
    """Try all given starts, then only those of the nonlinear parameters, then a search without any."""
    roles = find_roles(problem)
    starts = {u.name: min(max(u.start, u.lower), u.upper) for u in problem.unknowns if u.start is not None}
    if len(starts) == len(problem.unknowns):
        with suppress(Refusal):
            solution = _checked_minimum(problem, roles, floats(list(starts.values())))
            return _compare_with_search(problem, roles, solution)
    if held := {name: start for name, start in starts.items() if name in roles.hints}:
        with suppress(Refusal):
            return _compare_with_search(problem, roles, _solve_by_search(problem, roles, held))
    try:
        return _solve_by_search(problem, roles, {})
    except Refusal:
        # Bounds can block the way to a minimum that lies within them.
        if np.isfinite(problem.bounds).any():
            unbounded = replace(problem, unknowns=tuple(Unknown(u.name, u.start) for u in problem.unknowns))
            with suppress(Refusal):
                values = _solve_by_search(unbounded, roles, {}).values
                return _checked_minimum(problem, roles, np.clip(values, *problem.bounds))
        raise


def _compare_with_search(problem: FitProblem, roles: ParameterRoles, solution: Solution) -> Solution:
    """Return the solution from the given starts, unless the search finds a clearly better one.

    A rough start can miss a narrow peak or end in a side lobe.
    """
    rounding = len(problem.x) * (_ROUNDING * np.max(np.abs(problem.y * problem.weights))) ** 2
    with suppress(Refusal):
        candidate = search_starts(problem, roles, {})[0]
        if problem.dof and _chi2_at(problem, candidate) < solution.chi2:
            rival = _checked_minimum(problem, roles, candidate)
            if solution.chi2 - rival.chi2 > _CLEARLY_BETTER * rival.chi2 / problem.dof + rounding:
                if _looks_deliberate(problem, solution, rival):
                    return replace(solution, better_minimum="left")
                return replace(rival, better_minimum="taken")
    return solution


def _looks_deliberate(problem: FitProblem, solution: Solution, rival: Solution) -> bool:
    """Whether the starts have picked one of several peaks.

    That is so if the rival fits clearly worse in the rows that have most leverage on the solution.
    """
    jacobian = linearise(problem, solution.values).jacobian
    leverage = np.sum(np.linalg.qr(jacobian / np.linalg.norm(jacobian, axis=0))[0] ** 2, axis=1)
    gain = np.maximum(leverage - leverage.mean(), 0) @ (rival.pulls**2 - solution.pulls**2)
    variance = np.median(np.minimum(rival.pulls**2, solution.pulls**2)) / _MEDIAN_OF_CHI2
    return bool(gain > _DELIBERATE_GAIN * variance)


def _solve_by_search(problem: FitProblem, roles: ParameterRoles, held: dict[str, float]) -> Solution:
    """Descend from the search's best candidate, or if that is refused, from one that is nearly as good."""
    candidates = search_starts(problem, roles, held)
    try:
        return _checked_minimum(problem, roles, candidates[0])
    except Refusal:
        candidates = candidates[: 1 + _RETRY_ROWS // len(problem.x)]
        chi2 = [_chi2_at(problem, values) for values in candidates]
        limit = chi2[0] * (1 + _EQUALLY_PLAUSIBLE / max(problem.dof, 1))
        for values, rival_chi2 in zip(candidates[1:], chi2[1:], strict=True):
            if not rival_chi2 > limit:
                with suppress(Refusal):
                    return _checked_minimum(problem, roles, values)
        raise


def _checked_minimum(problem: FitProblem, roles: ParameterRoles, starts: Floats) -> Solution:
    """Descend to a minimum, refuse it if it is too shallow, and give it its conventional signs and order."""
    solution = descend(problem, starts)
    require_finite_intervals(problem, roles, solution)
    values = conventional_values(problem, roles, solution.values)
    if values is not None:
        with suppress(Refusal):
            return replace(descend(problem, values), starts=starts)
    return solution


def _chi2_at(problem: FitProblem, values: Floats) -> float:
    return float(np.sum(linearise(problem, values).pulls ** 2))
