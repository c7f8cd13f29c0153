"""Linear maps from the rows of a cause to those of a series, in room that grows only with their number.

Most are sparse matrices. A running sum would fill a whole triangle, so it is kept as `RunningSums`.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal

Sparse: TypeAlias = Any
"""A `scipy.sparse.csr_array`. SciPy is slow to import, so it is loaded only where one is made."""

RowMap: TypeAlias = Any
"""A `Sparse` or a `RunningSums`."""

Indices: TypeAlias = NDArray[np.intp]

_WRITTEN_OUT = 1_000_000
"""Up to this many entries a triangle is stored as it is, which keeps its absolute sums exact."""

_WIDEST_BAND = 3_000_000
"""The most entries that the difference of two triangles is written out with."""

_MOST_ENTRIES = 8_000_000
_MOST_TRIANGLES = 16
_CANCELLED = 1e-12


@dataclass(frozen=True, eq=False)
class Triangle:
    """The matrix that has scale[i] · weights[j] wherever j < reach[i]."""

    scale: Floats
    weights: Floats
    reach: Indices

    def __matmul__(self, column: Floats) -> Floats:
        return floats(self.scale * np.r_[0, np.cumsum(self.weights * column)][self.reach])


@dataclass(frozen=True, eq=False)
class RunningSums:
    """A sparse matrix plus a few triangles."""

    sparse: Sparse
    triangles: tuple[Triangle, ...]
    bound: Callable[[Floats], Floats]
    """For sizes of the columns, each row's absolute sum. Where entries cancel, it is an upper bound."""

    @property
    def shape(self) -> tuple[int, int]:
        return int(self.sparse.shape[0]), int(self.sparse.shape[1])

    def __matmul__(self, column: Floats) -> Floats:
        return floats(sum((triangle @ column for triangle in self.triangles), self.sparse @ column))


def sparse_map(rows: Any, columns: Any, entries: Any, shape: tuple[int, int]) -> Sparse:
    """Entries at the same place add up."""
    from scipy import sparse

    rows, columns, entries = np.broadcast_arrays(rows, columns, floats(entries))
    return sparse.csr_array((entries.ravel(), (rows.ravel(), columns.ravel())), shape=shape)


def selection(rows: Indices, count: int) -> Sparse:
    """The map that picks these of `count` rows."""
    return sparse_map(np.arange(len(rows)), rows, 1, (len(rows), count))


def _general(matrix: RowMap) -> RunningSums:
    if isinstance(matrix, RunningSums):
        return matrix
    return RunningSums(matrix, (), lambda sizes: floats(abs(matrix) @ sizes))


def scaled(matrix: RowMap, slopes: Floats) -> RowMap:
    """Each row times its slope."""
    if not slopes.ndim and slopes == 1:
        return matrix
    slopes = np.broadcast_to(slopes, matrix.shape[0])
    if not isinstance(matrix, RunningSums):
        return matrix.multiply(slopes[:, None]).tocsr()
    triangles = tuple(replace(item, scale=slopes * item.scale) for item in matrix.triangles)
    return RunningSums(
        scaled(matrix.sparse, slopes), triangles, lambda sizes: np.abs(slopes) * matrix.bound(sizes)
    )


def added(first: RowMap, second: RowMap) -> RowMap:
    if not isinstance(first, RunningSums) and not isinstance(second, RunningSums):
        return first + second
    one, other = _general(first), _general(second)
    triangles = (*one.triangles, *other.triangles)
    return RunningSums(
        one.sparse + other.sparse, triangles, lambda sizes: one.bound(sizes) + other.bound(sizes)
    )


def with_sums(matrix: RunningSums, pooled: tuple[tuple[Floats, Floats], ...]) -> RunningSums:
    """Plus weighted sums over all columns, each with its slope by row."""
    count, width = matrix.shape
    triangles = [
        Triangle(slope + np.zeros(count), weights, np.full(count, width)) for slope, weights in pooled
    ]

    def bound(sizes: Floats) -> Floats:
        return floats(
            sum(
                (np.abs(item.scale) * (np.abs(item.weights) @ sizes) for item in triangles),
                matrix.bound(sizes),
            )
        )

    return RunningSums(matrix.sparse, (*matrix.triangles, *triangles), bound)


def product_sums(factors: list[RowMap], column: Floats) -> Floats:
    """Multiplies the maps entry by entry, and applies the result to the column."""
    general = [_general(factor) for factor in factors]
    pieces: list[Sparse | Triangle] = [general[0].sparse, *general[0].triangles]

    def total(piece: Sparse | Triangle, others: list[RunningSums]) -> Floats:
        if not others:
            return floats(piece @ column)
        return floats(
            sum(total(_times(piece, other), others[1:]) for other in (others[0].sparse, *others[0].triangles))
        )

    return floats(sum(total(piece, general[1:]) for piece in pieces))


def _times(first: Any, second: Any) -> Sparse | Triangle:
    if isinstance(first, Triangle) and isinstance(second, Triangle):
        reach = np.minimum(first.reach, second.reach)
        return Triangle(first.scale * second.scale, first.weights * second.weights, reach)
    sparse, other = (second, first) if isinstance(first, Triangle) else (first, second)
    if not isinstance(other, Triangle):
        return sparse.multiply(other)
    entries = sparse.tocoo()
    inside = entries.col < other.reach[entries.row]
    values = entries.data * other.scale[entries.row] * other.weights[entries.col] * inside
    return sparse_map(entries.row, entries.col, values, sparse.shape)


def pulled_back(matrix: RowMap, weights: Floats) -> Floats:
    """The slopes towards the columns of this weighted sum of the rows."""
    general = _general(matrix)
    slopes = floats(general.sparse.T @ weights)
    for item in general.triangles:
        ending = np.bincount(item.reach, item.scale * weights, len(slopes) + 1)
        slopes = slopes + item.weights * np.cumsum(ending[::-1])[::-1][1:]
    return slopes


def composed(outer: Sparse, matrix: RowMap) -> RowMap:
    """`outer` after `matrix`. Raises `Refusal` where that would take too much room."""
    if not isinstance(matrix, RunningSums):
        if np.diff(matrix.indptr)[outer.indices].sum() > 4 * _MOST_ENTRIES:
            raise _too_entangled()
        return outer @ matrix
    sparse, triangles = composed(outer, matrix.sparse), list[Triangle]()
    for triangle in matrix.triangles:
        rest, found = _after(outer, triangle)
        sparse, triangles = sparse + rest, triangles + found
    return _simplified(
        RunningSums(sparse, tuple(triangles), lambda sizes: floats(abs(outer) @ matrix.bound(sizes)))
    )


def _after(outer: Sparse, triangle: Triangle) -> tuple[Sparse, list[Triangle]]:
    """The columns that all rows of a combination reach stay a triangle; the few others become sparse."""
    entries, count = outer.tocoo(), outer.shape[0]
    shape = count, len(triangle.weights)
    reaches, shares = triangle.reach[entries.col], entries.data * triangle.scale[entries.col]
    least, most = np.full(count, shape[1]), np.zeros(count, dtype=np.intp)
    np.minimum.at(least, entries.row, reaches)
    np.maximum.at(most, entries.row, reaches)
    least = np.minimum(least, most)
    if (most - least).sum() > _WIDEST_BAND:
        return sparse_map(0, 0, 0, shape), _one_an_entry(outer, triangle)
    rows, negated, sums = _partial_sums(entries.row, 1 - reaches, shares, 1 - most, 1 - least)
    scale = np.bincount(entries.row, shares, count)
    scale[np.abs(scale) < _CANCELLED * np.bincount(entries.row, np.abs(shares), count)] = 0
    rest = sparse_map(rows, -negated, sums * triangle.weights[-negated], shape)
    return rest, [Triangle(floats(scale), triangle.weights, least)]


def _one_an_entry(outer: Sparse, triangle: Triangle) -> list[Triangle]:
    """For a map with few entries a row that lie far apart."""
    lengths = np.diff(outer.indptr)
    if lengths.max() > _MOST_TRIANGLES:
        raise _too_entangled()
    found = []
    for layer in range(lengths.max()):
        places = np.minimum(outer.indptr[:-1] + layer, outer.nnz - 1)
        rows = outer.indices[places]
        scale = np.where(layer < lengths, outer.data[places] * triangle.scale[rows], 0)
        found.append(Triangle(scale, triangle.weights, triangle.reach[rows]))
    return found


def accumulated(matrix: RowMap) -> RowMap:
    """The running sum over the rows. Raises `Refusal` where that would take too much room."""
    general = _general(matrix)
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
    triangles = [Triangle(np.ones(count), floats(np.bincount(entries.col, entries.data, width)), reach)]
    for item in general.triangles:
        rising = np.maximum.accumulate(np.where(item.scale == 0, 0, item.reach))
        if np.any((rising != item.reach) & (item.scale != 0)):
            raise _too_entangled()
        running = np.cumsum(item.scale)
        before = np.r_[0, running][np.searchsorted(rising, np.arange(width), side="right")]
        triangles += [
            Triangle(running, item.weights, rising),
            Triangle(-np.ones(count), item.weights * before, rising),
        ]
    sparse = sparse_map(rows, columns, sums, (count, width))
    return _simplified(RunningSums(sparse, tuple(triangles), lambda sizes: np.cumsum(general.bound(sizes))))


def _partial_sums(
    groups: Indices, places: Indices, amounts: Floats, starts: Indices, stops: Indices
) -> tuple[Indices, Indices, Floats]:
    """For each group and each place from its start to before its stop, the sum of its amounts so far."""
    lengths = stops - starts
    offsets = np.cumsum(lengths) - lengths
    inside = places < stops[groups]
    flat = np.bincount((offsets[groups] + places - starts[groups])[inside], amounts[inside], lengths.sum())
    running = np.r_[0, np.cumsum(flat)]
    owners = np.repeat(np.arange(len(lengths)), lengths)
    return owners, np.arange(len(flat)) - (offsets - starts)[owners], running[1:] - running[offsets][owners]


def _simplified(matrix: RunningSums) -> RowMap:
    count, width = matrix.shape
    triangles = tuple(
        item
        for item in matrix.triangles
        if np.any(replace(item, weights=np.abs(item.weights)) @ np.ones(width))
    )
    if len(triangles) > _MOST_TRIANGLES:
        raise _too_entangled()
    if triangles and count * width > _WRITTEN_OUT:
        return replace(matrix, triangles=triangles)
    sparse = matrix.sparse
    for item in triangles:
        rows, columns = np.nonzero(np.arange(width) < item.reach[:, None])
        sparse = sparse + sparse_map(rows, columns, item.scale[rows] * item.weights[columns], matrix.shape)
    return sparse


def _too_entangled() -> Refusal:
    return Refusal(
        "each row depends on too many others to follow the uncertainties",
        "Take fewer rows first, as in y[1:2000] or y[::10], or smooth over fewer.",
    )
