"""How one cause acts on a result: a linear map from the cause's rows to the result's.

The map is a diagonal, a sparse matrix and a few weighted sums, so that nothing is n × n.
"""

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.causes import Cause
from protokoll.analysis.row_maps import RowMap, RunningSums, Sparse, product_sums, with_sums
from protokoll.basics.arrays import Floats, floats

_CANCELLED = 1e-10
"""A sum that is this much smaller than its terms is zero but for rounding and a fit's last step."""

_ROUNDING = 1e-15
_LARGEST_BLOCK = 20_000_000


def without_noise(total: Floats, magnitude: Floats) -> Floats:
    """`magnitude` is the sum of the absolute terms."""
    return np.where(np.abs(total) < _CANCELLED * magnitude, 0, total)


def summed_without_noise(terms: Floats) -> Floats:
    return without_noise(floats(np.sum(terms)), floats(np.sum(np.abs(terms))))


@dataclass(frozen=True, eq=False)
class Effect:
    direct: Floats | None = None
    """The slope towards a single value, or of each row towards the same row."""

    matrix: RowMap | None = None
    """In place of `direct`, where rows depend on a few other rows."""

    pooled: tuple[tuple[Floats, Floats], ...] = ()
    """Pairs of the result's slope towards a weighted sum over the rows, and that sum's weights."""

    @property
    def is_direct(self) -> bool:
        return self.matrix is None and not self.pooled

    @property
    def by_row(self) -> Floats | None:
        """The slope towards each row of the cause; None if a series of results needs a whole matrix."""
        if self.is_direct:
            return self.direct
        if self.direct is not None or self.matrix is not None or any(slope.ndim for slope, _ in self.pooled):
            return None
        terms = [slope * weights for slope, weights in self.pooled]
        if len(terms) == 1:
            return terms[0]
        total = floats(sum(terms))
        return np.where(np.abs(total) < 1e-14 * sum(map(np.abs, terms)), 0, total)

    def signed(self, shift: Floats) -> Floats:
        """The shift of the result if each row is off by `shift`."""
        terms = [self._locally(shift)]
        terms += [slope * summed_without_noise(weights * shift) for slope, weights in self.pooled]
        return without_noise(floats(sum(terms)), floats(sum(map(np.abs, terms))))

    def absolute(self, size: Floats) -> Floats:
        """The largest shift if each row may be off by `size` either way."""
        return self.sum_of_powers(size, 1)

    def covariance(self, other: "Effect", covariance: Floats) -> Floats:
        """What two results inherit from a covariance of their causes that holds row by row."""
        if self.pooled and other.pooled:
            mine, theirs = self.by_row, other.by_row
            if mine is not None and theirs is not None:
                return floats(np.sum(mine * theirs * covariance))
        terms = [self._local_covariance(other, covariance)]
        for slope, weights in other.pooled:
            terms.append(slope * self._locally(weights * covariance))
        for slope, weights in self.pooled:
            terms.append(slope * other._locally(weights * covariance))
            for other_slope, other_weights in other.pooled:
                terms.append(slope * other_slope * np.sum(weights * other_weights * covariance))
        total = floats(sum(terms))
        # The first row of y/y[1] is exact.
        return np.where(np.abs(total) < _ROUNDING * sum(map(np.abs, terms)), 0, total)

    def sum_of_powers(self, size: Floats, power: int) -> Floats:
        """Σ|slope · size|^power over the rows of the cause."""
        if (slopes := self.by_row) is not None:
            terms = np.abs(slopes * size) ** power
            return floats(terms if self.is_direct else np.sum(terms))
        if isinstance(self.matrix, RunningSums):
            whole, sizes = with_sums(self.matrix, self.pooled), np.broadcast_to(size, self.matrix.shape[1])
            return whole.bound(sizes) if power == 1 else np.abs(product_sums([whole] * power, sizes**power))
        total = self._pooled_powers(size, power)
        if self.direct is not None:
            through_sums = sum(slope * weights for slope, weights in self.pooled)
            change = (
                np.abs((self.direct + through_sums) * size) ** power - np.abs(through_sums * size) ** power
            )
            return np.where(total + change < _ROUNDING * 10 * total, 0, total + change)
        if self.matrix is None:
            return total
        entries, (count, width) = self.matrix.tocoo(), self.matrix.shape
        sizes = np.broadcast_to(size, width)[entries.col]
        through_sums = sum(
            np.broadcast_to(slope, count)[entries.row] * weights[entries.col]
            for slope, weights in self.pooled
        )
        change = (
            np.abs((entries.data + through_sums) * sizes) ** power - np.abs(through_sums * sizes) ** power
        )
        return np.maximum(total + np.bincount(entries.row, change, count), 0)

    def _pooled_powers(self, size: Floats, power: int) -> Floats:
        if not self.pooled:
            return floats(0)
        slopes = floats(np.broadcast_arrays(*(slope for slope, _ in self.pooled)))
        weights = floats([row * size for _, row in self.pooled])
        weights = weights[:, weights.any(axis=0)]
        if len(weights) > 1 and slopes[0].size * weights.shape[1] <= _LARGEST_BLOCK:
            return floats(sum(np.abs(column @ slopes) ** power for column in weights.T) + 0 * slopes[0])
        if power == 1:
            # With several long sums this is an upper bound, as a maximum error may be.
            return floats(np.abs(weights).sum(axis=1) @ np.abs(slopes))
        total = floats(0)
        for chosen in itertools.product(range(len(weights)), repeat=power):
            total = total + math.prod(slopes[k] for k in chosen) * np.sum(
                math.prod(weights[k] for k in chosen)
            )
        return total

    def _locally(self, shift: Floats) -> Floats:
        if self.matrix is not None:
            return floats(self.matrix @ np.broadcast_to(shift, self.matrix.shape[1]))
        return floats(0 if self.direct is None else self.direct * shift)

    def _local_covariance(self, other: "Effect", covariance: Floats) -> Floats:
        if self.direct is not None and other.direct is not None:
            return floats(self.direct * other.direct * covariance)
        if self.matrix is None:
            return floats(0) if other.matrix is None else other._local_covariance(self, covariance)
        theirs = other.matrix if other.direct is None else as_matrix(other.direct, self.matrix.shape)
        if theirs is None:
            return floats(0)
        return product_sums([self.matrix, theirs], np.broadcast_to(covariance, self.matrix.shape[1]))


def as_matrix(direct: Floats, shape: tuple[int, int]) -> Sparse:
    """Slopes row by row, or towards one single value if the matrix has one column."""
    from scipy import sparse

    slopes = np.broadcast_to(direct, shape[0])
    return sparse.csr_array(slopes[:, None] if shape[1] == 1 else sparse.diags_array(slopes))


def pairing_of(effects: Iterable[tuple[Cause, Effect]]) -> Floats:
    """The sign that an instrument's gain error takes beside its zero error, in each row of the result.

    Readings of one sign are off by their whole limit. Where they differ in sign, the worse pairing counts.
    """
    members = list(effects)
    if not any(np.any(cause.reading_signs < 0) for cause, _ in members):
        return floats(1)
    has_positive = sum(effect.absolute(floats(cause.reading_signs > 0)) for cause, effect in members) > 0
    has_negative = sum(effect.absolute(floats(cause.reading_signs < 0)) for cause, effect in members) > 0
    plus, minus = (
        np.abs(sum(effect.signed(cause.shift(pairing)) for cause, effect in members)) for pairing in (1, -1)
    )
    worse = np.where(minus > plus, -1, 1)
    return floats(np.where(has_negative, np.where(has_positive, worse, -1), 1))
