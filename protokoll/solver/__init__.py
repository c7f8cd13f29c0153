"""Least-squares and Poisson fits on plain numbers, without units or conventions.

A fit whose result cannot be trusted raises a `Refusal` that says why.
"""

from protokoll.solver.poisson import EventCounts, maximise_likelihood, solve_poisson
from protokoll.solver.problem import FitProblem, Solution, Unknown
from protokoll.solver.strategy import solve

__all__ = [
    "EventCounts",
    "FitProblem",
    "Solution",
    "Unknown",
    "maximise_likelihood",
    "solve",
    "solve_poisson",
]
