"""Which method a problem gets, and what is tried when the first attempt fails."""

from contextlib import suppress

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.solver import refusals
from protokoll.solver.anatomy import Anatomy, dissect
from protokoll.solver.descent import descend
from protokoll.solver.linear import solve_linear
from protokoll.solver.objective import linearise
from protokoll.solver.problem import FitProblem, Solution
from protokoll.solver.search import search
from protokoll.solver.separation import is_linear
from protokoll.solver.symmetry import conventional

_RIVAL = 4
"""A minimum is as plausible as a better candidate if its χ² is higher by no more than this many variances."""


def solve(problem: FitProblem) -> Solution:
    """The least-squares solution, or a `Refusal` that says why there is none to trust."""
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
    anatomy = dissect(problem)
    solution = _minimum(problem, anatomy)
    values = conventional(problem, anatomy, solution.values)
    if values is not None:
        with suppress(Refusal):
            return descend(problem, values)
    return solution


def _minimum(problem: FitProblem, anatomy: Anatomy) -> Solution:
    """Starts are trusted as far as they lead to a minimum: first all, then the nonlinear ones, then none."""
    starts = {u.name: min(max(u.start, u.lower), u.upper) for u in problem.unknowns if u.start is not None}
    if len(starts) == len(problem.unknowns):
        with suppress(Refusal):
            return descend(problem, floats(list(starts.values())))
    if held := {name: start for name, start in starts.items() if name in anatomy.steps}:
        with suppress(Refusal):
            return _first_minimum(problem, search(problem, anatomy, held))
    return _first_minimum(problem, search(problem, anatomy, {}))


def _first_minimum(problem: FitProblem, candidates: Floats) -> Solution:
    try:
        return descend(problem, candidates[0])
    except Refusal:
        chi2 = [np.sum(linearise(problem, values).pulls ** 2) for values in candidates]
        limit = chi2[0] * (1 + _RIVAL / max(len(problem.x) - len(problem.unknowns), 1))
        for values, rival_chi2 in zip(candidates[1:], chi2[1:], strict=True):
            if not rival_chi2 > limit:
                with suppress(Refusal):
                    return descend(problem, values)
        raise
