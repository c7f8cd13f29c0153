"""The direct solution of a model that is linear in its parameters.

Basis functions and QR decomposition both carry doubled precision. That does what iterative refinement
would, and also keeps the covariance and the test for dependent columns accurate.
"""

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.solver import refusals
from protokoll.solver.minimisation.double_double import Doubled, evaluate_doubled
from protokoll.solver.minimisation.separation import separate
from protokoll.solver.problem import FitProblem, Solution

# Columns that differ by no more than the rounding of their input are the same column.
_SINGULAR = 16 * float(np.finfo(float).eps)


def solve_linear(problem: FitProblem) -> Solution:
    """Ignores the bounds."""
    weights, count = problem.weights, len(problem.unknowns)
    columns, scales = _scaled_columns(problem, weights)
    factors, lengths = _orthogonalise(columns)
    triangle = lengths[:, None] * floats([[factor.high for factor in row[:count]] for row in factors])
    norms = np.linalg.norm(triangle, axis=0)
    _, singular_values, directions = np.linalg.svd(triangle / np.where(norms > 0, norms, 1))
    refusals.require_full_rank(problem, directions[singular_values <= _SINGULAR])

    values = _back_substitute(factors) * scales[-1] / scales[:-1]
    root = np.linalg.inv(triangle) / scales[:-1, None]
    orthonormal = floats([column.high for column in columns[:-1]]) / lengths[:, None]
    pulls = columns[-1].high * scales[-1] if len(weights) > count else np.zeros_like(weights)
    return Solution(
        values=values,
        covariance=root @ root.T,
        chi2=float(pulls @ pulls),
        residuals=pulls / weights,
        pulls=pulls,
        influence=root @ orthonormal * weights,
        linear=True,
        starts=None,
    )


def _scaled_columns(problem: FitProblem, weights: Floats) -> tuple[list[Doubled], Floats]:
    """The weighted basis functions and, last, the data; each divided by a power of two, which is exact."""
    separation, known = separate(problem.model, problem.names), problem.columns
    columns = [evaluate_doubled(function, known) for function in separation.basis.values()]
    columns.append(Doubled.of(problem.y) - evaluate_doubled(separation.rest, known))
    columns = [column * Doubled.of(weights) for column in columns]
    undefined = ~np.all([np.isfinite(column.high) for column in columns], axis=0)
    if undefined.any():
        raise refusals.undefined(problem, undefined)
    scales = np.ldexp(0.5, np.frexp([np.max(np.abs(column.high)) for column in columns])[1])
    return [Doubled(c.high / scale, c.low / scale) for c, scale in zip(columns, scales, strict=True)], scales


def _orthogonalise(columns: list[Doubled]) -> tuple[list[list[Doubled]], Floats]:
    """Modified Gram–Schmidt in place: the unit triangular factor, and the lengths of the new columns."""
    factors, lengths = [], []
    for index in range(len(columns) - 1):
        pivot = columns[index]
        square = (pivot * pivot).total()
        row = [Doubled.of(later == index) for later in range(len(columns))]
        if square.high > 0:
            for later in range(index + 1, len(columns)):
                row[later] = (pivot * columns[later]).total() / square
                columns[later] -= row[later] * pivot
        factors.append(row)
        lengths.append(np.sqrt(square.high))
    return factors, floats(lengths)


def _back_substitute(factors: list[list[Doubled]]) -> Floats:
    values = [row[-1] for row in factors]
    for index in reversed(range(len(values))):
        for earlier in range(index):
            values[earlier] -= factors[earlier][index] * values[index]
    return floats([value.high for value in values])
