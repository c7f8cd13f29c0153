"""Linear maps from the rows of an error source to those of a series, in memory that grows only with n.

Most are sparse matrices. A running sum would fill half the matrix, so it is kept as `RunningSums`.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from protokoll.basics.arrays import Floats, Indices, floats
from protokoll.basics.problems import Refusal

Sparse: TypeAlias = Any
"""A `scipy.sparse.csr_array`. SciPy is slow to import, so it is loaded only where one is made."""

RowMap: TypeAlias = Any
"""A `Sparse` or a `RunningSums`."""

_WRITTEN_OUT = 1_000_000
"""Up to this many entries a staircase is stored as it is, which keeps its absolute sums exact."""

_WIDEST_BAND = 3_000_000
"""The most entries that the difference of two staircases is written out with."""

_MOST_ENTRIES = 8_000_000
_MOST_STAIRCASES = 16
_CANCELLED = 1e-12
"""A sum that is this much smaller than its terms is zero but for rounding."""


@dataclass(frozen=True, eq=False)
class Staircase:
    """The matrix that has scale[i] · weights[j] wherever j < reach[i], and zeros elsewhere."""

    scale: Floats
    weights: Floats
    reach: Indices

    @property
    def is_zero(self) -> bool:
        """Whether all its entries are zero."""
        return not np.any(replace(self, weights=np.abs(self.weights)) @ np.ones(len(self.weights)))

    def __matmul__(self, column: Floats) -> Floats:
        return floats(self.scale * np.r_[0, np.cumsum(self.weights * column)][self.reach])


@dataclass(frozen=True, eq=False)
class RunningSums:
    """A sparse matrix plus a few staircases."""

    sparse: Sparse
    staircases: tuple[Staircase, ...]
    bound: Callable[[Floats], Floats]
    """Gives Σⱼ|entry|·uⱼ in each row for uncertainties u. Where entries cancel, it is an upper bound."""

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows and of columns."""
        return int(self.sparse.shape[0]), int(self.sparse.shape[1])

    def __matmul__(self, column: Floats) -> Floats:
        return floats(sum((staircase @ column for staircase in self.staircases), self.sparse @ column))


def sparse_map(rows: Any, columns: Any, entries: Any, shape: tuple[int, int]) -> Sparse:
    """A sparse matrix with these entries at these rows and columns. Entries at the same place add up."""
    from scipy import sparse

    rows, columns, entries = np.broadcast_arrays(rows, columns, floats(entries))
    return sparse.csr_array((entries.ravel(), (rows.ravel(), columns.ravel())), shape=shape)


def selection_map(rows: Indices, count: int) -> Sparse:
    """The map that picks these of `count` rows."""
    return sparse_map(np.arange(len(rows)), rows, 1, (len(rows), count))


def _as_running_sums(matrix: RowMap) -> RunningSums:
    if isinstance(matrix, RunningSums):
        return matrix
    return RunningSums(matrix, (), lambda u: floats(abs(matrix) @ u))


def scale_rows(matrix: RowMap, factors: Floats) -> RowMap:
    """The map with each row multiplied by its factor."""
    if not factors.ndim and factors == 1:
        return matrix
    factors = np.broadcast_to(factors, matrix.shape[0])
    if not isinstance(matrix, RunningSums):
        return matrix.multiply(factors[:, None]).tocsr()
    sparse = scale_rows(matrix.sparse, factors)
    staircases = tuple(replace(staircase, scale=factors * staircase.scale) for staircase in matrix.staircases)
    return RunningSums(sparse, staircases, lambda u: np.abs(factors) * matrix.bound(u))


def add_maps(first: RowMap, second: RowMap) -> RowMap:
    """The sum of two maps of one shape."""
    if not isinstance(first, RunningSums) and not isinstance(second, RunningSums):
        return first + second
    left, right = _as_running_sums(first), _as_running_sums(second)
    staircases = (*left.staircases, *right.staircases)
    return RunningSums(left.sparse + right.sparse, staircases, lambda u: left.bound(u) + right.bound(u))


def add_weighted_sums(matrix: RunningSums, weighted_sums: tuple[tuple[Floats, Floats], ...]) -> RunningSums:
    """The map plus weighted sums over all columns, as `SourceEffect.weighted_sums` has them."""
    count, width = matrix.shape
    full_reach = np.full(count, width)
    sums = [Staircase(scale + np.zeros(count), weights, full_reach) for scale, weights in weighted_sums]

    def bound(u: Floats) -> Floats:
        of_sums = (np.abs(staircase.scale) * (np.abs(staircase.weights) @ u) for staircase in sums)
        return floats(sum(of_sums, matrix.bound(u)))

    return RunningSums(matrix.sparse, (*matrix.staircases, *sums), bound)


def product_sums(factors: list[RowMap], column: Floats) -> Floats:
    """Multiplies the maps entry by entry, and applies the result to the column."""
    first, *others = ([factor.sparse, *factor.staircases] for factor in map(_as_running_sums, factors))

    def multiply_out(product: Sparse | Staircase, remaining: list[list[Sparse | Staircase]]) -> Floats:
        if not remaining:
            return floats(product @ column)
        products = (_multiply_entries(product, piece) for piece in remaining[0])
        return floats(sum(multiply_out(longer, remaining[1:]) for longer in products))

    return floats(sum(multiply_out(piece, others) for piece in first))


def _multiply_entries(first: Any, second: Any) -> Sparse | Staircase:
    if isinstance(first, Staircase) and isinstance(second, Staircase):
        reach = np.minimum(first.reach, second.reach)
        return Staircase(first.scale * second.scale, first.weights * second.weights, reach)
    sparse, other = (second, first) if isinstance(first, Staircase) else (first, second)
    if not isinstance(other, Staircase):
        return sparse.multiply(other)
    entries = sparse.tocoo()
    inside = entries.col < other.reach[entries.row]
    values = entries.data * other.scale[entries.row] * other.weights[entries.col] * inside
    return sparse_map(entries.row, entries.col, values, sparse.shape)


def pull_back(matrix: RowMap, weights: Floats) -> Floats:
    """The sensitivities to the columns that this weighted sum of the rows has: matrixᵀ · weights."""
    general = _as_running_sums(matrix)
    sensitivities = floats(general.sparse.T @ weights)
    for staircase in general.staircases:
        ending = np.bincount(staircase.reach, staircase.scale * weights, len(sensitivities) + 1)
        sensitivities = sensitivities + staircase.weights * np.cumsum(ending[::-1])[::-1][1:]
    return sensitivities


def compose_maps(outer: Sparse, matrix: RowMap) -> RowMap:
    """The product `outer @ matrix`. Raises `Refusal` where that would take too much memory."""
    if not isinstance(matrix, RunningSums):
        if np.diff(matrix.indptr)[outer.indices].sum() > 4 * _MOST_ENTRIES:
            raise _too_entangled()
        return outer @ matrix
    sparse, staircases = compose_maps(outer, matrix.sparse), list[Staircase]()
    for staircase in matrix.staircases:
        rest, pieces = _compose_staircase(outer, staircase)
        sparse, staircases = sparse + rest, staircases + pieces
    return _simplify(RunningSums(sparse, tuple(staircases), lambda u: floats(abs(outer) @ matrix.bound(u))))


def _compose_staircase(outer: Sparse, staircase: Staircase) -> tuple[Sparse, list[Staircase]]:
    """`outer @ staircase`. The columns that all combined rows reach stay a staircase; others are sparse."""
    entries, count = outer.tocoo(), outer.shape[0]
    shape = count, len(staircase.weights)
    reaches, shares = staircase.reach[entries.col], entries.data * staircase.scale[entries.col]
    least, most = np.full(count, shape[1]), np.zeros(count, dtype=np.intp)
    np.minimum.at(least, entries.row, reaches)
    np.maximum.at(most, entries.row, reaches)
    least = np.minimum(least, most)
    if (most - least).sum() > _WIDEST_BAND:
        return sparse_map(0, 0, 0, shape), _one_staircase_per_entry(outer, staircase)
    rows, negated, sums = _partial_sums(entries.row, 1 - reaches, shares, 1 - most, 1 - least)
    scale = np.bincount(entries.row, shares, count)
    scale[np.abs(scale) < _CANCELLED * np.bincount(entries.row, np.abs(shares), count)] = 0
    rest = sparse_map(rows, -negated, sums * staircase.weights[-negated], shape)
    return rest, [Staircase(floats(scale), staircase.weights, least)]


def _one_staircase_per_entry(outer: Sparse, staircase: Staircase) -> list[Staircase]:
    """`outer @ staircase`, for an `outer` whose rows have few entries that lie far apart."""
    lengths = np.diff(outer.indptr)
    if lengths.max() > _MOST_STAIRCASES:
        raise _too_entangled()
    pieces = []
    for layer in range(lengths.max()):
        places = np.minimum(outer.indptr[:-1] + layer, outer.nnz - 1)
        rows = outer.indices[places]
        scale = np.where(layer < lengths, outer.data[places] * staircase.scale[rows], 0)
        pieces.append(Staircase(scale, staircase.weights, staircase.reach[rows]))
    return pieces


def accumulate(matrix: RowMap) -> RowMap:
    """The map to the running sum of the rows. Raises `Refusal` where that would take too much memory."""
    general = _as_running_sums(matrix)
    entries, (count, width) = general.sparse.tocoo(), general.shape
    first, last = np.full(width, count), np.zeros(width, dtype=np.intp)
    np.minimum.at(first, entries.col, entries.row)
    np.maximum.at(last, entries.col, entries.row)
    # From this row on, a column and all before it have their whole sum.
    finished = np.maximum.accumulate(last)
    first = np.minimum(first, finished)
    if (finished - first).sum() > _MOST_ENTRIES:
        raise _too_entangled()
    columns, rows, sums = _partial_sums(entries.col, entries.row, entries.data, first, finished)
    reach = np.searchsorted(finished, np.arange(count), side="right")
    staircases = [Staircase(np.ones(count), floats(np.bincount(entries.col, entries.data, width)), reach)]
    for staircase in general.staircases:
        rising = np.maximum.accumulate(np.where(staircase.scale == 0, 0, staircase.reach))
        if np.any((rising != staircase.reach) & (staircase.scale != 0)):
            raise _too_entangled()
        running = np.cumsum(staircase.scale)
        before = np.r_[0, running][np.searchsorted(rising, np.arange(width), side="right")]
        staircases.append(Staircase(running, staircase.weights, rising))
        staircases.append(Staircase(-np.ones(count), staircase.weights * before, rising))
    sparse = sparse_map(rows, columns, sums, (count, width))
    return _simplify(RunningSums(sparse, tuple(staircases), lambda u: np.cumsum(general.bound(u))))


def _partial_sums(
    groups: Indices, places: Indices, entries: Floats, starts: Indices, stops: Indices
) -> tuple[Indices, Indices, Floats]:
    """For each group and each place from its start to before its stop, the sum of its entries so far."""
    lengths = stops - starts
    offsets = np.cumsum(lengths) - lengths
    inside = places < stops[groups]
    flat = np.bincount((offsets[groups] + places - starts[groups])[inside], entries[inside], lengths.sum())
    running = np.r_[0, np.cumsum(flat)]
    owners = np.repeat(np.arange(len(lengths)), lengths)
    return owners, np.arange(len(flat)) - (offsets - starts)[owners], running[1:] - running[offsets][owners]


def _simplify(matrix: RunningSums) -> RowMap:
    """Drops staircases that are zero, and writes out all of them if the matrix is small."""
    count, width = matrix.shape
    staircases = tuple(staircase for staircase in matrix.staircases if not staircase.is_zero)
    if len(staircases) > _MOST_STAIRCASES:
        raise _too_entangled()
    if staircases and count * width > _WRITTEN_OUT:
        return replace(matrix, staircases=staircases)
    sparse = matrix.sparse
    for staircase in staircases:
        rows, columns = np.nonzero(np.arange(width) < staircase.reach[:, None])
        entries = staircase.scale[rows] * staircase.weights[columns]
        sparse = sparse + sparse_map(rows, columns, entries, matrix.shape)
    return sparse


def _too_entangled() -> Refusal:
    return Refusal(
        "each row depends on too many others to follow the uncertainties",
        "Take fewer rows first, as in y[1:2000] or y[::10], or smooth over fewer.",
    )
