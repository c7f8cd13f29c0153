"""Least squares on plain numbers: no units, no conventions, and no result that cannot be trusted."""

from protokoll.solver.problem import FitProblem, Solution, Unknown
from protokoll.solver.strategy import solve

__all__ = ["FitProblem", "Solution", "Unknown", "solve"]
