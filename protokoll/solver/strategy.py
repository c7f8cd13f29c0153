"""Which method a problem gets."""

import numpy as np

from protokoll.basics.arrays import floats
from protokoll.solver import refusals
from protokoll.solver.descent import descend
from protokoll.solver.linear import solve_linear
from protokoll.solver.problem import FitProblem, Solution
from protokoll.solver.separation import is_linear


def solve(problem: FitProblem) -> Solution:
    """The least-squares solution, or a `Refusal` that says why there is none to trust."""
    with np.errstate(all="ignore"):
        refusals.require_enough_points(problem)
        if not is_linear(problem.model, problem.names):
            starts = floats([1 if u.start is None else u.start for u in problem.unknowns])
            return descend(problem, np.clip(starts, *problem.bounds))
        solution = solve_linear(problem)
        if problem.sigma_x is not None:
            return descend(problem, np.clip(solution.values, *problem.bounds))
        refusals.require_inside_bounds(problem, solution.values, np.zeros_like(solution.values))
        return solution
