"""Recognising noise that has passed a low-pass filter.

Such noise looks weak from row to row and stronger over longer distances, until its strength levels off.
A signal's strength keeps rising with the distance, or rises and falls again.
"""

from dataclasses import dataclass
from math import comb

import numpy as np

from protokoll.basics.arrays import Floats
from protokoll.traces.differences import differences, robust_deviation, sample_of
from protokoll.traces.smoothing import Smoothed, smoothings

# High enough to cancel a sine of a dozen lags a period, low enough for short traces.
_ORDER = 6
# Noise that is correlated over more rows than this cannot be told from a signal.
_WIDEST_KERNEL = 130
# A trace must be so many lags long for a strength to count, and for it to serve as an upper limit.
_LAGS_TO_COUNT = 20
_LAGS_TO_LIMIT = 9
# The strength has levelled off if it changes by less than this factor within an octave (three widths).
_LEVEL = 1.5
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
class Correlation:
    """Both numbers are multiples of the noise that neighbouring rows show."""

    single: float = 1.0
    """The standard deviation of one row."""
    lasting: float = 1.0
    """That of white noise which would disturb a mean over many rows as much."""


@dataclass(frozen=True)
class _Band:
    lag: int
    strength: float
    spiky: bool


def correlation_of(x: Floats, y: Floats, deviations: Floats) -> Correlation:
    bands = []
    for smoothed in smoothings(x, y, deviations**2):
        if smoothed.width > _WIDEST_KERNEL or 2 * smoothed.width * _LAGS_TO_LIMIT > len(y):
            break
        if smoothed.width > 0:
            bands.append(_band(smoothed))
    strengths = np.array([band.strength for band in bands])
    # A low-pass filter leaves no band stronger than the slower ones, so any excess is signal.
    chance = 1 + _SCATTER * np.sqrt([band.lag / len(y) for band in bands])
    ceilings = np.minimum.accumulate((strengths * chance)[::-1])[::-1]
    symmetric = abs(y.mean() - np.median(y)) < _LOPSIDED * y.std()
    found = Correlation()
    for index, band in enumerate(bands[: 1 - _OCTAVE]):
        if band.spiky or bands[index + _OCTAVE - 1].lag * _LAGS_TO_COUNT > len(y):
            break
        octave = strengths[index : index + _OCTAVE]
        lasting = float(np.median(octave))
        if octave.max() > _LEVEL * ceilings[index] or octave.min() < _NOTABLE * found.lasting:
            continue
        if ceilings[index] < _NOTABLE * found.lasting * chance[index]:
            continue
        single = _single(bands[:index], band.lag, lasting)
        further = strengths[index : index + 2 * _OCTAVE - 1]
        stays_level = len(further) == 2 * _OCTAVE - 1 and further.max() < _LEVEL * chance[index] * lasting
        if (stays_level and symmetric) or single * np.median(deviations) < _DOMINANT * np.ptp(y):
            found = Correlation(single, _plateau(strengths[index:], lasting))
    return found


def _plateau(strengths: Floats, start: float) -> float:
    """The strength still creeps up after the bend, so the next octave counts unless the signal sets in."""
    near = strengths[: 2 * _OCTAVE]
    level = near[near < _LEVEL * start]
    return max(start, float(np.median(level[-_OCTAVE:])))


def _band(smoothed: Smoothed) -> _Band:
    """The strength at the frequencies that this smoothing has just left over."""
    x, y, variances = smoothed.series
    step = round(2 * smoothed.width / smoothed.stride)
    found = differences(x, y, sample_of(np.arange(len(y) - _ORDER * step)), _ORDER, step)
    sizes = np.abs(found.values) / np.sqrt(variances[found.middles])
    lag = step * smoothed.stride
    weights = np.array([(-1) ** k * comb(_ORDER, k) for k in range(_ORDER + 1)])
    distances = lag * np.arange(-_ORDER, _ORDER + 1)
    likeness = np.exp(-((distances / (2 * smoothed.width)) ** 2))
    white = np.correlate(weights, weights, "full") @ likeness / (weights @ weights) / smoothed.averaged
    median, high = np.quantile(sizes, [0.5, 0.9])
    spiky = high > _SPIKY * max(median, np.sqrt(white))
    return _Band(lag, robust_deviation(sizes) / float(np.sqrt(white)), bool(spiky))


def _single(faster: list[_Band], lag: int, lasting: float) -> float:
    """One row's variance is the mean of the squared strength over all frequencies."""
    frequencies = [0.0, _BAND_MIDDLE / lag]
    powers = [lasting**2, lasting**2]
    for band in reversed(faster):
        frequencies.append(_BAND_MIDDLE / band.lag)
        powers.append(min(band.strength, lasting) ** 2)
    variance = np.trapezoid([*powers, 1.0], [*frequencies, 1.0])
    return max(1.0, float(np.sqrt(variance)))
