"""Positions, distances and frequencies that the data suggest for a nonlinear parameter."""

from functools import cached_property

import numpy as np

from protokoll.basics.arrays import Floats, Indices, Mask, floats
from protokoll.solver.problem import FitProblem

_SPECTRAL_PEAKS = 10
_OVERSAMPLING = 8
"""The least factor by which the data are padded with zeros before the FFT."""
_MAX_CELLS = 2**17
"""The most cells of the even grid on which the periodogram is taken."""


class DataShape:
    """Distributions of plausible positions, distances and frequencies in a set of data.

    Each is given by its quantile function, which turns a `share` between 0 and 1 into a value.
    """

    def __init__(self, problem: FitProblem, signal: Floats) -> None:
        """The signal is what remains to be explained: y itself, or the residuals of a first attempt."""
        self._order = np.argsort(problem.x, kind="stable")
        self._x, signal = problem.x[self._order], signal[self._order]
        self._y = problem.y[self._order]
        self._columns = {name: problem.columns[name][self._order] for name in problem.varying}
        self._x_name = problem.x_name
        self.first, self.last = self._x[0], self._x[-1]
        if self.first == self.last:
            self.last += abs(self.last) or 1.0
        self.span = self.last - self.first
        gaps = np.diff(np.unique(np.r_[self._x, self.last]))
        self.smallest_gap, self._small_gap, self._median_gap = np.quantile(gaps, [0, 0.1, 0.5])

        signal = _normalised(signal - np.median(signal))
        centred = _normalised(self._x - self._x.mean())
        self._detrended = signal - signal.mean() - centred * (centred @ signal)
        bumps = _normalised(self._detrended - np.median(self._detrended))
        # A row is of interest if it stands out from the median or from the linear trend.
        interest = 1 / len(signal) + signal**2 + bumps**2
        self._cumulative = (np.cumsum(interest) - interest / 2) / interest.sum()

    def sample_rows(self, count: int) -> Indices:
        """Pick at most this many rows: irregularly against aliasing, and denser where something happens."""
        if len(self._x) <= count:
            return self._order
        shares = (np.arange(count) + np.random.default_rng(0).random(count)) / count
        cumulative = (self._cumulative + np.linspace(0, 1, len(self._x))) / 2
        return self._order[np.unique(np.searchsorted(cumulative[:-1], shares))]

    def position(self, share: Floats) -> Floats:
        """An x, mostly where the signal stands out; in 4 % of cases each, up to a span before or after."""
        shares = [0, *(0.04 + 0.92 * self._cumulative), 1]
        return floats(np.interp(share, shares, np.r_[self.first - self.span, self._x, self.last + self.span]))

    def distance(self, share: Floats) -> Floats:
        """A distance in x, mostly between 1/50 of the span and the span, and at most 20 spans."""
        shortest = min(self._small_gap / 3, self.span / 50)
        lengths = np.log([shortest, self.span / 50, self.span, 20 * self.span])
        return floats(np.exp(np.interp(share, [0, 0.25, 0.9, 1], lengths)))

    def frequency(self, share: Floats, from_spectrum: Mask) -> Floats:
        """An angular frequency below the Nyquist limit: a peak of the periodogram, or else any."""
        peaks, cumulative = self._spectral_peaks
        slowest, fastest = 1 / self.span, np.pi / self._median_gap
        log_uniform = slowest * (fastest / slowest) ** share
        return np.where(from_spectrum, peaks[np.searchsorted(cumulative[:-1], share)], log_uniform)

    def columns_at(self, x: Floats) -> dict[str, Floats]:
        """The value of each column that varies by row, interpolated at x."""
        columns = {name: np.interp(x, self._x, column) for name, column in self._columns.items()}
        return columns | {self._x_name: x}

    def y_at(self, x: Floats) -> Floats:
        """The data, interpolated at x."""
        return floats(np.interp(x, self._x, self._y))

    @cached_property
    def _spectral_peaks(self) -> tuple[Floats, Floats]:
        """The highest peaks of the periodogram, with their cumulated share of the power."""
        # Rounding x to a grid finer than its gaps lets the FFT serve uneven sampling too.
        cell = max(self._median_gap / 8, self.span / _MAX_CELLS)
        gridded = np.bincount(np.rint((self._x - self.first) / cell).astype(int), self._detrended)
        size = 1 << (_OVERSAMPLING * len(gridded)).bit_length()
        frequencies = 2 * np.pi * np.fft.rfftfreq(size, cell)
        power = np.abs(np.fft.rfft(gridded, size)[frequencies <= np.pi / self._median_gap]) ** 2
        power = np.r_[0, power[1:] + 1e-300, 0]
        peaks = 1 + np.flatnonzero((power[1:-1] >= power[:-2]) & (power[1:-1] >= power[2:]))
        peaks = peaks[np.argsort(-power[peaks])[:_SPECTRAL_PEAKS]]
        lines, weights = frequencies[peaks], power[peaks]
        if len(peaks) > 1:
            # A beat written as a product has the half sum and half difference of its two lines.
            lines = np.r_[lines, (lines[0] + lines[1]) / 2, abs(lines[0] - lines[1]) / 2]
            weights = np.r_[weights, weights[1], weights[1]]
        return lines, np.cumsum(weights) / weights.sum()


def _normalised(vector: Floats) -> Floats:
    """The vector scaled to length 1, without overflow. A zero vector stays zero."""
    vector = vector / (np.max(np.abs(vector)) or 1.0)
    return floats(vector / (np.linalg.norm(vector) or 1.0))
