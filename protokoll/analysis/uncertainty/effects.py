"""How one error source acts on a result: a linear map from the source's rows to the result's.

The map is a diagonal, a sparse matrix and a few weighted sums, so that nothing is n × n.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.uncertainty.row_maps import (
    RowMap,
    RunningSums,
    Sparse,
    add_weighted_sums,
    product_sums,
)
from protokoll.analysis.uncertainty.sources import ErrorSource
from protokoll.basics.arrays import Floats, floats

_CANCELLED = 1e-10
"""A sum that is this much smaller than its terms is zero but for rounding and a fit's last step."""

ADDITION_NOISE = 1e-14
"""The relative rounding error that is allowed for in a sum of a few sensitivities or values."""

VARIANCE_NOISE = 1e-15
"""The relative rounding error that is allowed for in a sum of variances and covariances."""

_LARGEST_BLOCK = 20_000_000
"""The most entries, rows of the result times rows of the source, that are worked through one by one."""


def without_noise(total: Floats, magnitude: Floats, tolerance: float = _CANCELLED) -> Floats:
    """`total`, with zero wherever it is only rounding noise beside the `magnitude` of its terms."""
    return np.where(np.abs(total) < tolerance * magnitude, 0, total)


def add_without_noise(terms: Sequence[Floats], tolerance: float = _CANCELLED) -> Floats:
    """The sum of these terms row by row, which is exactly zero where they cancel."""
    return without_noise(floats(sum(terms)), floats(sum(map(np.abs, terms))), tolerance)


def add_sensitivities(first: Floats, second: Floats) -> Floats:
    """The sum of two sensitivities. What cancels to rounding noise is zero, so l/l is exact in any units."""
    return without_noise(first + second, np.abs(second), ADDITION_NOISE)


def sum_rows_without_noise(terms: Floats) -> Floats:
    """The sum over the rows of an array, which is exactly zero if they cancel."""
    return without_noise(floats(np.sum(terms)), floats(np.sum(np.abs(terms))))


@dataclass(frozen=True, eq=False)
class SourceEffect:
    """The sensitivities of a result to all rows of one source: `direct` or `matrix`, plus `weighted_sums`."""

    direct: Floats | None = None
    """The sensitivity to a single value, or that of each row to the same row of the source."""

    matrix: RowMap | None = None
    """Takes the place of `direct` where each row depends on a few other rows."""

    weighted_sums: tuple[tuple[Floats, Floats], ...] = ()
    """For each sum over the source's rows: the result's sensitivity to that sum, and the sum's weights."""

    @property
    def is_direct(self) -> bool:
        """Whether `direct` is the whole effect."""
        return self.matrix is None and not self.weighted_sums

    @property
    def by_row(self) -> Floats | None:
        """The sensitivity to each row of the source; None if a series of results needs a whole matrix."""
        if self.is_direct:
            return self.direct
        is_series = any(sensitivity.ndim for sensitivity, _ in self.weighted_sums)
        if is_series or self.direct is not None or self.matrix is not None:
            return None
        terms = [sensitivity * weights for sensitivity, weights in self.weighted_sums]
        return terms[0] if len(terms) == 1 else add_without_noise(terms, ADDITION_NOISE)

    def signed_shift(self, shift: Floats) -> Floats:
        """The shift of the result if each row of the source is off by `shift`."""
        terms = [self._local_shift(shift)]
        for sensitivity, weights in self.weighted_sums:
            terms.append(sensitivity * sum_rows_without_noise(weights * shift))
        return add_without_noise(terms)

    def worst_shift(self, uncertainty: Floats) -> Floats:
        """The largest shift of the result if each row may be off by `uncertainty` either way."""
        return self.sum_of_powers(uncertainty, 1)

    def covariance(self, other: "SourceEffect", covariance: Floats) -> Floats:
        """The covariance of two results, given the row-by-row covariance of their two sources."""
        if self.weighted_sums and other.weighted_sums:
            first, second = self.by_row, other.by_row
            if first is not None and second is not None:
                return floats(np.sum(first * second * covariance))
        terms = [self._local_covariance(other, covariance)]
        for sensitivity, weights in other.weighted_sums:
            terms.append(sensitivity * self._local_shift(weights * covariance))
        for sensitivity, weights in self.weighted_sums:
            terms.append(sensitivity * other._local_shift(weights * covariance))
            for other_sensitivity, other_weights in other.weighted_sums:
                terms.append(sensitivity * other_sensitivity * np.sum(weights * other_weights * covariance))
        # Terms must cancel exactly, or the first row of y/y[1] would have an uncertainty.
        return add_without_noise(terms, VARIANCE_NOISE)

    def sum_of_powers(self, uncertainty: Floats, power: int) -> Floats:
        """Σ|sensitivity · uncertainty|^power over the rows of the source."""
        if (sensitivities := self.by_row) is not None:
            terms = np.abs(sensitivities * uncertainty) ** power
            return floats(terms if self.is_direct else np.sum(terms))
        if isinstance(self.matrix, RunningSums):
            whole = add_weighted_sums(self.matrix, self.weighted_sums)
            column = np.broadcast_to(uncertainty, self.matrix.shape[1])
            return whole.bound(column) if power == 1 else np.abs(product_sums([whole] * power, column**power))
        # The weighted sums reach every entry. Those that `direct` or `matrix` adds to are then corrected.
        total = self._powers_of_sums(uncertainty, power)
        if self.direct is not None:
            through_sums = sum(sensitivity * weights for sensitivity, weights in self.weighted_sums)
            corrected = total + _power_gain(through_sums, self.direct, uncertainty, power)
            return np.where(corrected < VARIANCE_NOISE * 10 * total, 0, corrected)
        if self.matrix is None:
            return total
        entries, (count, width) = self.matrix.tocoo(), self.matrix.shape
        through_sums = sum(
            np.broadcast_to(sensitivity, count)[entries.row] * weights[entries.col]
            for sensitivity, weights in self.weighted_sums
        )
        by_entry = np.broadcast_to(uncertainty, width)[entries.col]
        gain = _power_gain(through_sums, entries.data, by_entry, power)
        return np.maximum(total + np.bincount(entries.row, gain, count), 0)

    def _powers_of_sums(self, uncertainty: Floats, power: int) -> Floats:
        """`sum_of_powers` for the weighted sums alone. The power must be 1 or even."""
        if not self.weighted_sums:
            return floats(0)
        outer = floats(np.broadcast_arrays(*(sensitivity for sensitivity, _ in self.weighted_sums)))
        inner = floats([weights * uncertainty for _, weights in self.weighted_sums])
        inner = inner[:, inner.any(axis=0)]
        if len(inner) > 1 and outer[0].size * inner.shape[1] <= _LARGEST_BLOCK:
            return floats(sum(np.abs(column @ outer) ** power for column in inner.T) + 0 * outer[0])
        if power == 1:
            # With several long sums this is an upper bound, as a maximum error may be.
            return floats(np.abs(inner).sum(axis=1) @ np.abs(outer))
        # Multiplied out, each term of the power is a factor by result row times a sum over source rows.
        total = floats(0)
        for chosen in itertools.product(range(len(inner)), repeat=power):
            total = total + math.prod(outer[k] for k in chosen) * np.sum(math.prod(inner[k] for k in chosen))
        return total

    def _local_shift(self, shift: Floats) -> Floats:
        """The shift of the result through `direct` or `matrix` alone."""
        if self.matrix is not None:
            return floats(self.matrix @ np.broadcast_to(shift, self.matrix.shape[1]))
        return floats(0 if self.direct is None else self.direct * shift)

    def _local_covariance(self, other: "SourceEffect", covariance: Floats) -> Floats:
        """The covariance of two results through `direct` or `matrix` alone."""
        if self.direct is not None and other.direct is not None:
            return floats(self.direct * other.direct * covariance)
        if self.matrix is None:
            return floats(0) if other.matrix is None else other._local_covariance(self, covariance)
        other_matrix = other.matrix if other.direct is None else as_matrix(other.direct, self.matrix.shape)
        if other_matrix is None:
            return floats(0)
        return product_sums([self.matrix, other_matrix], np.broadcast_to(covariance, self.matrix.shape[1]))


def _power_gain(before: Floats | float, extra: Floats, uncertainty: Floats, power: int) -> Floats:
    """How much |sensitivity · uncertainty|^power grows when `extra` is added to the sensitivity `before`."""
    return floats(np.abs((extra + before) * uncertainty) ** power - np.abs(before * uncertainty) ** power)


def as_matrix(direct: Floats, shape: tuple[int, int]) -> Sparse:
    """Direct sensitivities as a diagonal matrix, or as one column if the source is a single value."""
    from scipy import sparse

    sensitivities = np.broadcast_to(direct, shape[0])
    return sparse.csr_array(sensitivities[:, None] if shape[1] == 1 else sparse.diags_array(sensitivities))


def choose_gain_sign(effects: Iterable[tuple[ErrorSource, SourceEffect]]) -> Floats:
    """The sign that an instrument's gain error takes beside its zero error, in each row of the result.

    Readings of one sign are off by their whole limit. Where they differ in sign, the worse choice counts.
    """
    pairs = list(effects)
    if not any(np.any(source.reading_signs < 0) for source, _ in pairs):
        return floats(1)
    has_positive = sum(effect.worst_shift(floats(source.reading_signs > 0)) for source, effect in pairs) > 0
    has_negative = sum(effect.worst_shift(floats(source.reading_signs < 0)) for source, effect in pairs) > 0
    plus = np.abs(sum(effect.signed_shift(source.common_shift(1)) for source, effect in pairs))
    minus = np.abs(sum(effect.signed_shift(source.common_shift(-1)) for source, effect in pairs))
    worse = np.where(minus > plus, -1, 1)
    return floats(np.where(has_negative, np.where(has_positive, worse, -1), 1))
