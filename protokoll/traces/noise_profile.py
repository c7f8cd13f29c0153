"""How the size of the noise varies along a trace."""

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.traces.differences import (
    NORMAL_MEDIAN,
    ROUNDING,
    TABLE_ROWS,
    Differences,
    divided_differences,
    robust_deviation,
)

# Variances are averaged over so many rows, since √N of a single small count is itself noisy.
_VARIANCE_ROWS = 5
# A median over so many rows removes narrow lines, but values up to this many times the least noise
# stay, since they may be the single counts of a thin background.
_LINE_ROWS = 11
_SMALL_COUNT = 15.0
# The gain in log-likelihood, in all and for each difference, for which the noise gets another profile.
_CONVINCING = 8.0
_CONVINCING_EACH = 0.01
# Small counts have a long upper tail; a deviation of this many counts covers it.
_LEAST_COUNT_DEVIATION = 0.7
# Above this many counts a row, neighbouring rows tell the variance well enough.
_THIN_BACKGROUND = 3.0
# A block of so many rows is louder than the rest if its noise is this many times the expected.
_BLOCK_ROWS = 64
_LOUDER = 1.8
# Noise is as strong in the third differences as in the sixth; a signal is more than this factor stronger.
_WHITE = 1.4


def choose_profile(differences: Differences, y: Floats, sigma: Floats | None, floor: float) -> Floats:
    """Return the likeliest course of the noise, up to a factor: as stated, uniform, as √y, or as y.

    The stated course, or without one the uniform course, wins unless another is convincingly better.
    """
    profiles = [np.ones(len(y))]
    if sigma is not None and np.ptp(sigma) > 0:
        profiles.insert(0, _profile_from_variances(sigma**2))
    if y.min() >= 0 and y.max() > 0 and len(y) > TABLE_ROWS:
        counted = _profile_from_variances(_without_lines(y, floor))
        profiles += [counted, counted**2]
    scores = [
        _log_likelihood(differences.values, profile[differences.middles], floor) for profile in profiles
    ]
    scores[0] += _CONVINCING + _CONVINCING_EACH * len(differences.values)
    return profiles[int(np.argmax(scores))]


def _without_lines(y: Floats, floor: float) -> Floats:
    """y without its narrow lines, which leak into the differences and pass for noise that grows with y."""
    from scipy.ndimage import median_filter

    return floats(np.maximum(median_filter(y, _LINE_ROWS), np.minimum(y, _SMALL_COUNT * floor)))


def _profile_from_variances(variances: Floats) -> Floats:
    """Standard deviations from a moving average of the variances, scaled to a maximum of 1."""
    from scipy.ndimage import convolve1d

    averaged = convolve1d(variances, np.ones(_VARIANCE_ROWS) / _VARIANCE_ROWS)
    if variances.min() == 0:
        averaged += variances[variances > 0].min() / 2
    return floats(np.sqrt(np.maximum(averaged / averaged.max(), ROUNDING)))


def _log_likelihood(values: Floats, profile: Floats, floor: float) -> float:
    """The log-likelihood of a profile by Student's t with 4 degrees of freedom, which forgives outliers."""
    deviations = np.maximum(robust_deviation(values / profile) * profile, floor)
    return -float(np.sum(np.log(deviations) + 2.5 * np.log1p((values / deviations) ** 2 / 4)))


def small_count_floor(y: Floats, step: float) -> Floats:
    """Return the least noise for each row of counts, since a few empty channels in a row are chance."""
    from scipy.ndimage import uniform_filter1d

    background = uniform_filter1d(y, _BLOCK_ROWS).clip(0, _THIN_BACKGROUND * step)
    return floats(np.maximum(np.sqrt(background * step), _LEAST_COUNT_DEVIATION * step))


def loudness_factors(x: Floats, y: Floats, expected: Floats) -> Floats:
    """Return a factor for each row's noise, above 1 in stretches that are clearly noisier than the rest."""
    from scipy.ndimage import maximum_filter1d

    blocks = (len(y) - 6) // _BLOCK_ROWS
    if blocks < 3:
        return np.ones(len(y))
    starts = np.arange(0, blocks * _BLOCK_ROWS, 2)
    ratios = []
    for order in (3, 6):
        differences = divided_differences(x, y, starts, order)
        magnitudes = np.abs(differences.values) / expected[differences.middles]
        ratios.append(np.median(magnitudes.reshape(blocks, -1), axis=1) / NORMAL_MEDIAN)
    third_order, sixth_order = ratios
    louder = (sixth_order > _LOUDER) & (third_order < _WHITE * sixth_order)
    # One loud block alone is chance. A loud stretch reaches into the blocks beside it.
    louder &= np.r_[louder[1:], False] | np.r_[False, louder[:-1]]
    factors = maximum_filter1d(np.where(louder, (third_order + sixth_order) / 2, 1.0), 5)
    return floats(factors[np.minimum(np.arange(len(y)) // _BLOCK_ROWS, blocks - 1)])
