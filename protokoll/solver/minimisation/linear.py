"""The direct solution of a model that is linear in its parameters.

Basis functions and QR decomposition both carry doubled precision. That does what iterative refinement
would, and also keeps the covariance and the test for dependent columns accurate.
"""

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.solver import refusals
from protokoll.solver.minimisation.double_double import DoubleDouble, evaluate_precisely
from protokoll.solver.minimisation.separation import separate
from protokoll.solver.problem import FitProblem, Solution

# Columns that differ by no more than the rounding of their input are the same column.
_RANK_TOLERANCE = 16 * float(np.finfo(float).eps)


def solve_linear(problem: FitProblem) -> Solution:
    """Return the weighted least-squares solution, by QR decomposition. The bounds are ignored."""
    weights, count = problem.weights, len(problem.unknowns)
    columns, scales = _scaled_columns(problem, weights)
    columns, factors, lengths = _orthogonalise(columns)
    triangle = lengths[:, None] * floats([[factor.high for factor in row[:count]] for row in factors])
    norms = np.linalg.norm(triangle, axis=0)
    _, singular_values, right_vectors = np.linalg.svd(triangle / np.where(norms > 0, norms, 1))
    refusals.require_full_rank(problem, right_vectors[singular_values <= _RANK_TOLERANCE])

    values = _back_substitute(factors) * scales[-1] / scales[:-1]
    covariance_factor = np.linalg.inv(triangle) / scales[:-1, None]
    orthonormal = floats([column.high for column in columns[:-1]]) / lengths[:, None]
    pulls = columns[-1].high * scales[-1] if len(weights) > count else np.zeros_like(weights)
    return Solution(
        values=values,
        covariance=covariance_factor @ covariance_factor.T,
        chi2=float(pulls @ pulls),
        residuals=pulls / weights,
        pulls=pulls,
        influence=covariance_factor @ orthonormal * weights,
        linear=True,
        starts=None,
    )


def _scaled_columns(problem: FitProblem, weights: Floats) -> tuple[list[DoubleDouble], Floats]:
    """The weighted basis functions and, last, the data, with the scale by which each was divided.

    The scales are powers of two, so the division is exact.
    """
    separation, known = separate(problem.model, problem.names), problem.columns
    columns = [evaluate_precisely(function, known) for function in separation.basis.values()]
    columns.append(DoubleDouble.of(problem.y) - evaluate_precisely(separation.rest, known))
    columns = [column * DoubleDouble.of(weights) for column in columns]
    undefined = ~np.all([np.isfinite(column.high) for column in columns], axis=0)
    if undefined.any():
        raise refusals.undefined(problem, undefined)
    scales = np.ldexp(0.5, np.frexp([np.max(np.abs(column.high)) for column in columns])[1])
    scaled = [DoubleDouble(c.high / s, c.low / s) for c, s in zip(columns, scales, strict=True)]
    return scaled, scales


def _orthogonalise(
    columns: list[DoubleDouble],
) -> tuple[list[DoubleDouble], list[list[DoubleDouble]], Floats]:
    """Modified Gram–Schmidt: the orthogonal columns, the unit triangular factor, and the columns' lengths.

    The last column, which holds the data, becomes the residuals and has no length listed.
    """
    columns = columns.copy()
    factors, lengths = [], []
    for index in range(len(columns) - 1):
        pivot = columns[index]
        squared_length = (pivot * pivot).total()
        row = [DoubleDouble.of(later == index) for later in range(len(columns))]
        if squared_length.high > 0:
            for later in range(index + 1, len(columns)):
                row[later] = (pivot * columns[later]).total() / squared_length
                columns[later] -= row[later] * pivot
        factors.append(row)
        lengths.append(np.sqrt(squared_length.high))
    return columns, factors, floats(lengths)


def _back_substitute(factors: list[list[DoubleDouble]]) -> Floats:
    """Solve the unit triangular system whose right-hand side is the last column."""
    values = [row[-1] for row in factors]
    for index in reversed(range(len(values))):
        for earlier in range(index):
            values[earlier] -= factors[earlier][index] * values[index]
    return floats([value.high for value in values])
