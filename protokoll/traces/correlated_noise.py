"""Recognising noise that has passed a low-pass filter.

Such noise looks weak from row to row and stronger over longer distances, until its strength levels off.
A signal's strength keeps rising with the distance, or rises and falls again.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import comb

import numpy as np

from protokoll.basics.arrays import Floats
from protokoll.traces.differences import divided_differences, robust_deviation, subsample
from protokoll.traces.smoothing import Smoothed, scale_space

# High enough to cancel a sine of a dozen lags a period, low enough for short traces.
_ORDER = 6
# Noise that is correlated over more rows than this cannot be told from a signal.
_WIDEST_KERNEL = 130
# A trace must be so many lags long for a strength to count, and for it to serve as an upper limit.
_LAGS_TO_COUNT = 20
_LAGS_TO_LIMIT = 9
# The strength has levelled off if it changes by less than this factor within an octave (three widths).
_LEVEL_RATIO = 1.5
_OCTAVE = 3
# A strength may be low by chance, by this much over the root of the number of lags in the trace.
_SCATTER = 2.0
# Below this ratio to the noise between neighbours, a strength is taken for chance.
_NOTABLE = 1.3
# The 90 % quantile of |z| is 2.4 times its median for Gaussian noise, and far more for lines and edges.
_SPIKY = 3.6
# Noise above this share of the trace's range might be the signal, so it must stay level for two octaves.
_DOMINANT = 0.08
# Crowded lines stay level too, but put the mean this many standard deviations from the median.
_LOPSIDED = 0.15
# A band lies at this share of the highest frequency that its lag can show.
_BAND_MIDDLE = 0.7


@dataclass(frozen=True)
class NoiseCorrelation:
    """The true size of correlated noise, in multiples of what differences of neighbouring rows show."""

    per_row: float = 1.0
    """The standard deviation of one row."""
    long_run: float = 1.0
    """The standard deviation of white noise that would disturb a mean over many rows as much."""


@dataclass(frozen=True)
class _Band:
    """A band of frequencies. Its strength is the scatter at its lag, as a multiple of that of white noise."""

    lag: int
    strength: float
    is_spiky: bool


def estimate_correlation(x: Floats, y: Floats, deviations: Floats) -> NoiseCorrelation:
    """Look for an octave in which the strength levels off. Without one, the noise counts as white."""
    bands = list(_bands(x, y, deviations))
    strengths = np.array([band.strength for band in bands])
    # A low-pass filter leaves no band stronger than the slower ones, so any excess is signal.
    chance = 1 + _SCATTER * np.sqrt([band.lag / len(y) for band in bands])
    ceilings = np.minimum.accumulate((strengths * chance)[::-1])[::-1]
    symmetric = abs(y.mean() - np.median(y)) < _LOPSIDED * y.std()
    correlation = NoiseCorrelation()
    for index, band in enumerate(bands[: 1 - _OCTAVE]):
        if band.is_spiky or bands[index + _OCTAVE - 1].lag * _LAGS_TO_COUNT > len(y):
            break
        octave = strengths[index : index + _OCTAVE]
        long_run = float(np.median(octave))
        if octave.max() > _LEVEL_RATIO * ceilings[index] or octave.min() < _NOTABLE * correlation.long_run:
            continue
        if ceilings[index] < _NOTABLE * correlation.long_run * chance[index]:
            continue
        per_row = _per_row_factor(bands[:index], band.lag, long_run)
        further = strengths[index : index + 2 * _OCTAVE - 1]
        highest_level = _LEVEL_RATIO * chance[index] * long_run
        stays_level = len(further) == 2 * _OCTAVE - 1 and further.max() < highest_level
        if (stays_level and symmetric) or per_row * np.median(deviations) < _DOMINANT * np.ptp(y):
            correlation = NoiseCorrelation(per_row, _plateau(strengths[index:], long_run))
    return correlation


def _bands(x: Floats, y: Floats, deviations: Floats) -> Iterator[_Band]:
    for smoothed in scale_space(x, y, deviations**2):
        if smoothed.width > _WIDEST_KERNEL or 2 * smoothed.width * _LAGS_TO_LIMIT > len(y):
            return
        if smoothed.width > 0:
            yield _measure_band(smoothed)


def _plateau(strengths: Floats, start: float) -> float:
    """The level at which the strength ends, since it still creeps up in the octave after the bend."""
    near = strengths[: 2 * _OCTAVE]
    level = near[near < _LEVEL_RATIO * start]
    return max(start, float(np.median(level[-_OCTAVE:])))


def _measure_band(smoothed: Smoothed) -> _Band:
    """The strength at the frequencies that this smoothing has just left over."""
    x, y, variances = smoothed.series
    step = round(2 * smoothed.width / smoothed.stride)
    differences = divided_differences(x, y, subsample(np.arange(len(y) - _ORDER * step)), _ORDER, step)
    magnitudes = np.abs(differences.values) / np.sqrt(variances[differences.middles])
    lag = step * smoothed.stride
    # The variance that such a difference would have for white noise after the same smoothing.
    weights = np.array([(-1) ** k * comb(_ORDER, k) for k in range(_ORDER + 1)])
    distances = lag * np.arange(-_ORDER, _ORDER + 1)
    autocorrelation = np.exp(-((distances / (2 * smoothed.width)) ** 2))
    gain = np.correlate(weights, weights, "full") @ autocorrelation / (weights @ weights)
    white_variance = gain / smoothed.effective_rows
    median, high = np.quantile(magnitudes, [0.5, 0.9])
    is_spiky = high > _SPIKY * max(median, np.sqrt(white_variance))
    return _Band(lag, robust_deviation(magnitudes) / float(np.sqrt(white_variance)), bool(is_spiky))


def _per_row_factor(faster: list[_Band], lag: int, long_run: float) -> float:
    """One row's standard deviation: the root mean square of the strength over all frequencies."""
    frequencies = [0.0, _BAND_MIDDLE / lag]
    powers = [long_run**2, long_run**2]
    for band in reversed(faster):
        frequencies.append(_BAND_MIDDLE / band.lag)
        powers.append(min(band.strength, long_run) ** 2)
    variance = np.trapezoid([*powers, 1.0], [*frequencies, 1.0])
    return max(1.0, float(np.sqrt(variance)))
