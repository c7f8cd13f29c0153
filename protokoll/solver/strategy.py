"""Which method a problem gets, and what is tried when the first attempt fails."""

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
from protokoll.solver.minimum_checks.symmetry import conventional
from protokoll.solver.problem import FitProblem, Solution, Unknown
from protokoll.solver.starting_values.roles import Anatomy, dissect
from protokoll.solver.starting_values.search import search

_RIVAL = 4
"""A minimum is as plausible as a better candidate if its χ² is higher by no more than this many variances."""
_CLEARLY_BETTER = 9
"""By this many variances, the search's χ² must be lower for it to overrule the given starts."""
_OWN_FEATURE = 50
"""By this many variances, a minimum must describe its own rows better to count as chosen on purpose."""
_MEDIAN_OF_CHI2 = 0.455
_RIVAL_ROWS = 30_000
"""The rows that all attempts at such minima may take together, which bounds the time to a refusal."""


def solve(problem: FitProblem) -> Solution:
    """The least-squares solution, or a `Refusal` that says why there is none to trust."""
    refusals.require_room(problem)
    refusals.require_enough_points(problem)
    with np.errstate(all="ignore"):
        try:
            solution = _linear(problem) if is_linear(problem.model, problem.names) else _nonlinear(problem)
        except np.linalg.LinAlgError:
            raise refusals.out_of_range(problem) from None
    parts = solution.values, solution.covariance, solution.chi2, solution.residuals, solution.influence
    if not all(np.isfinite(part).all() for part in parts) or not np.diag(solution.covariance).all():
        raise refusals.out_of_range(problem)
    return solution


def _linear(problem: FitProblem) -> Solution:
    solution = solve_linear(problem)
    if problem.sigma_x is not None:
        return descend(problem, np.clip(solution.values, *problem.bounds))
    refusals.require_inside_bounds(problem, solution.values, np.zeros_like(solution.values))
    return solution


def _nonlinear(problem: FitProblem) -> Solution:
    """Starts are tried as far as they lead to a minimum: first all, then the nonlinear ones, then none."""
    anatomy = dissect(problem)
    starts = {u.name: min(max(u.start, u.lower), u.upper) for u in problem.unknowns if u.start is not None}
    if len(starts) == len(problem.unknowns):
        with suppress(Refusal):
            return _or_better(problem, anatomy, _minimum(problem, anatomy, floats(list(starts.values()))))
    if held := {name: start for name, start in starts.items() if name in anatomy.steps}:
        with suppress(Refusal):
            return _or_better(problem, anatomy, _searched(problem, anatomy, held))
    try:
        return _searched(problem, anatomy, {})
    except Refusal:
        # Bounds can block the way to a minimum that lies within them.
        if np.isfinite(problem.bounds).any():
            unbounded = replace(problem, unknowns=tuple(Unknown(u.name, u.start) for u in problem.unknowns))
            with suppress(Refusal):
                values = _searched(unbounded, anatomy, {}).values
                return _minimum(problem, anatomy, np.clip(values, *problem.bounds))
        raise


def _or_better(problem: FitProblem, anatomy: Anatomy, solution: Solution) -> Solution:
    """A rough start can miss a narrow peak or end in a side lobe, so the search has its turn as well."""
    dof = len(problem.x) - len(problem.unknowns)
    # Residuals of the size of rounding errors cannot be compared.
    noise = len(problem.x) * (1e-10 * np.max(np.abs(problem.y * problem.weights))) ** 2
    with suppress(Refusal):
        candidate = search(problem, anatomy, {})[0]
        if dof and np.sum(linearise(problem, candidate).pulls ** 2) < solution.chi2:
            rival = _minimum(problem, anatomy, candidate)
            if solution.chi2 - rival.chi2 > _CLEARLY_BETTER * rival.chi2 / dof + noise:
                if _has_its_own_feature(problem, solution, rival):
                    return replace(solution, better_minimum="left")
                return replace(rival, better_minimum="taken")
    return solution


def _has_its_own_feature(problem: FitProblem, solution: Solution, rival: Solution) -> bool:
    """Whether the starts have picked one of several peaks: where they lead, the rival is clearly worse."""
    jacobian = linearise(problem, solution.values).jacobian
    leverage = np.sum(np.linalg.qr(jacobian / np.linalg.norm(jacobian, axis=0))[0] ** 2, axis=1)
    gain = np.maximum(leverage - leverage.mean(), 0) @ (rival.pulls**2 - solution.pulls**2)
    variance = np.median(np.minimum(rival.pulls**2, solution.pulls**2)) / _MEDIAN_OF_CHI2
    return bool(gain > _OWN_FEATURE * variance)


def _searched(problem: FitProblem, anatomy: Anatomy, held: dict[str, float]) -> Solution:
    candidates = search(problem, anatomy, held)
    try:
        return _minimum(problem, anatomy, candidates[0])
    except Refusal:
        candidates = candidates[: 1 + _RIVAL_ROWS // len(problem.x)]
        chi2 = [np.sum(linearise(problem, values).pulls ** 2) for values in candidates]
        limit = chi2[0] * (1 + _RIVAL / max(len(problem.x) - len(problem.unknowns), 1))
        for values, rival_chi2 in zip(candidates[1:], chi2[1:], strict=True):
            if not rival_chi2 > limit:
                with suppress(Refusal):
                    return _minimum(problem, anatomy, values)
        raise


def _minimum(problem: FitProblem, anatomy: Anatomy, starts: Floats) -> Solution:
    solution = descend(problem, starts)
    require_finite_intervals(problem, anatomy, solution)
    values = conventional(problem, anatomy, solution.values)
    if values is not None:
        with suppress(Refusal):
            return replace(descend(problem, values), starts=starts)
    return solution
