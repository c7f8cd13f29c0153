"""Positions, distances and frequencies that the data suggest, as functions of a number between 0 and 1."""

from functools import cached_property

import numpy as np

from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.solver.problem import FitProblem, Rows

_SPECTRAL_PEAKS = 10
_OVERSAMPLING = 8
_MOST_CELLS = 2**17


class Features:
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
        self.smallest_gap, self._small_gap, self._usual_gap = np.quantile(gaps, [0, 0.1, 0.5])

        signal = _normalised(signal - np.median(signal))
        centred = _normalised(self._x - self._x.mean())
        self._detrended = signal - signal.mean() - centred * (centred @ signal)
        interest = (
            1 / len(signal) + signal**2 + _normalised(self._detrended - np.median(self._detrended)) ** 2
        )
        self._cumulative = (np.cumsum(interest) - interest / 2) / interest.sum()

    def rows(self, count: int) -> Rows:
        """At most this many rows; irregularly spaced against aliasing, and denser where something happens."""
        if len(self._x) <= count:
            return self._order
        shares = (np.arange(count) + np.random.default_rng(0).random(count)) / count
        cumulative = (self._cumulative + np.linspace(0, 1, len(self._x))) / 2
        return self._order[np.unique(np.searchsorted(cumulative[:-1], shares))]

    def position(self, share: Floats) -> Floats:
        """Mostly where the signal stands out, sometimes beyond the data."""
        shares = [0, *(0.04 + 0.92 * self._cumulative), 1]
        return floats(np.interp(share, shares, np.r_[self.first - self.span, self._x, self.last + self.span]))

    def distance(self, share: Floats) -> Floats:
        shortest = min(self._small_gap / 3, self.span / 50)
        lengths = np.log([shortest, self.span / 50, self.span, 20 * self.span])
        return floats(np.exp(np.interp(share, [0, 0.25, 0.9, 1], lengths)))

    def frequency(self, share: Floats, from_spectrum: Mask) -> Floats:
        """An angular frequency below the limit that the sampling sets."""
        peaks, cumulative = self._spectrum
        slowest, fastest = 1 / self.span, np.pi / self._usual_gap
        return np.where(
            from_spectrum,
            peaks[np.searchsorted(cumulative[:-1], share)],
            slowest * (fastest / slowest) ** share,
        )

    def columns_at(self, x: Floats) -> dict[str, Floats]:
        columns = {name: np.interp(x, self._x, column) for name, column in self._columns.items()}
        return columns | {self._x_name: x}

    def y_at(self, x: Floats) -> Floats:
        return floats(np.interp(x, self._x, self._y))

    @cached_property
    def _spectrum(self) -> tuple[Floats, Floats]:
        """The highest peaks of the periodogram, with their cumulated share of the power."""
        # Rounding x to a grid finer than its gaps lets the FFT serve uneven sampling too.
        cell = max(self._usual_gap / 8, self.span / _MOST_CELLS)
        gridded = np.bincount(np.rint((self._x - self.first) / cell).astype(int), self._detrended)
        size = 1 << (_OVERSAMPLING * len(gridded)).bit_length()
        frequencies = 2 * np.pi * np.fft.rfftfreq(size, cell)
        power = np.abs(np.fft.rfft(gridded, size)[frequencies <= np.pi / self._usual_gap]) ** 2
        power = np.r_[0, power[1:] + 1e-300, 0]
        peaks = 1 + np.flatnonzero((power[1:-1] >= power[:-2]) & (power[1:-1] >= power[2:]))
        peaks = peaks[np.argsort(-power[peaks])[:_SPECTRAL_PEAKS]]
        found, weights = frequencies[peaks], power[peaks]
        if len(peaks) > 1:
            # A beat written as a product has the half sum and half difference of its two lines.
            found = np.r_[found, (found[0] + found[1]) / 2, abs(found[0] - found[1]) / 2]
            weights = np.r_[weights, weights[1], weights[1]]
        return found, np.cumsum(weights) / weights.sum()


def _normalised(vector: Floats) -> Floats:
    vector = vector / (np.max(np.abs(vector)) or 1.0)
    return floats(vector / (np.linalg.norm(vector) or 1.0))
