"""Fitting on plain numbers: no units, no conventions, and no result that cannot be trusted."""

from protokoll.solver.poisson import Counts, most_likely, solve_poisson
from protokoll.solver.problem import FitProblem, Solution, Unknown
from protokoll.solver.strategy import solve

__all__ = ["Counts", "FitProblem", "Solution", "Unknown", "most_likely", "solve", "solve_poisson"]
