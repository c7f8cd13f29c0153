"""How much a trace scatters, told from the trace itself before any feature is known."""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.traces.correlation import Correlation, correlation_of
from protokoll.traces.differences import NORMAL_MEDIAN, Differences, differences, robust_deviation, sample_of
from protokoll.traces.smoothing import Smoothed
from protokoll.traces.windows import Indices

# High orders cancel even six rows a period; low ones let an edge spoil fewer differences.
_ORDERS = (2, 3, 4, 6, 10, 16)
# A higher order is taken only if it lowers the estimate by more than chance would.
_CLEARLY_LOWER = 0.8
# First differences serve only a square wave so fast that its edges spoil all others by this much.
_FAR_LOWER = 0.3
# Rounding errors of floating point, as a share of the largest value, with a margin for smoothing.
_ROUNDING = 1e-13
# A trace that spans fewer steps than this may be a clean square wave.
_FEWEST_STEPS = 3.5
# Gaps up to so many steps must be whole multiples, and fewer levels than this may be so by chance.
_CHECKED_MULTIPLES = 5.5
_FEW_LEVELS = 24
# A stretch of so many rows without a standstill is neither clipped nor a mere edge.
_LIVELY_ROWS = 24
_STANDSTILL_ROWS = 5
# Variances are averaged over so many rows, since √N of a single small count is itself noisy.
_VARIANCE_ROWS = 5
# A median over so many rows removes narrow lines, but values up to this many times the least noise
# stay, since they may be the single counts of a thin background.
_LINE_ROWS = 11
_SMALL_COUNT = 15.0
# Below this order, a strong line leaks into the differences and would overturn the stated profile.
_LINE_ORDER = 6
# The gain in log-likelihood, in all and for each difference, for which the noise gets another profile.
_CONVINCING = 8.0
_CONVINCING_EACH = 0.01
# Small counts have a long upper tail; a deviation of this many counts covers it.
_LEAST_COUNT_DEVIATION = 0.7
# Above this many counts a row, neighbouring rows tell the variance well enough.
_THIN_BACKGROUND = 3.0
# Up to so many rows, differences hold much of the signal, and the trace is judged as a table.
_TABLE_ROWS = 40
# Up to so many rows, zigzag cannot be told from signal. A turn then counts if it clears a margin of
# this share of the range, and of so many stated standard deviations.
_TINY_ROWS = 9
_TINY_SHARE = 0.1
_TINY_DEVIATIONS = 1.5
# The margin grows by at most this factor for the doubt in a noise that rests on few rows.
_MOST_DOUBT = 1.2
# A block of so many rows is louder than the rest if its noise is this many times the expected.
_BLOCK_ROWS = 64
_LOUDER = 1.8
# Noise is as strong in the third differences as in the sixth; a signal is more than this factor stronger.
_WHITE = 1.4
# Fewer rows than this say nothing about their noise.
_FEWEST_ROWS = 5
# Fewer rows than this cannot refute a stated sigma, since one line may fill them all.
_REFUTING_ROWS = 20
# In more rows than this, a narrow line spoils too few differences to matter.
_WINDOW_ROWS = 100
# Noise shows in each of so many parts of a trace, with at least this share of its size.
_PARTS = 4
_LEAST_SHARE = 0.3
# A part refutes the stated sigma only if it scatters this many times as much.
_CLEARLY_HIGHER = 1.3


@dataclass(frozen=True, eq=False)
class Noise:
    deviations: Floats
    """For each row, the noise that it and its neighbours show."""
    correlation: Correlation
    dof: float
    step: float
    """The step of quantisation, or 0."""
    margin_limits: tuple[float, float]
    """What no averaging resolves, and what counts whatever the noise seems to be."""
    orderly: bool
    """Whether this is a table so free of zigzag that each of its turns is real."""
    measured: bool = True
    """False if the deviations are the stated ones, since the trace cannot tell its own."""

    @property
    def even(self) -> bool:
        return bool(np.ptp(self.deviations) == 0)

    def margin(self, smoothed: Smoothed, variances: Floats, chance: float) -> Floats:
        """How far noise moves the smoothed trace: it goes further, anywhere, only with this chance."""
        from scipy.special import ndtri

        if self.orderly:
            return np.full(len(variances), _ROUNDING * float(np.abs(smoothed.series[0]).max()))
        gain = min(self.correlation.single**2, self.correlation.lasting**2 / smoothed.averaged)
        variances = gain * variances
        if smoothed.width > 0:
            # The kernel is folded back at the ends, and so averages fewer rows there.
            folded = np.exp(-((np.arange(len(variances)) * smoothed.stride / smoothed.width) ** 2))
            variances = variances * (1 + folded + folded[::-1])
        trials = len(self.deviations) / max(1.0, smoothed.width)
        doubt = min(1 + 2 / self.dof, _MOST_DOUBT)
        return floats(np.clip(-ndtri(chance / trials) * doubt * np.sqrt(variances), *self.margin_limits))


def noise_of(x: Floats, y: Floats, sigma: Floats | None) -> Noise:
    """A stated sigma tells only how the noise varies along the trace; its size is measured."""
    rounding = _ROUNDING * (float(np.abs(y).max()) or 1.0)
    step = _quantisation_step(y, rounding)
    least = max(step / float(np.sqrt(12)), rounding)
    if len(y) < _FEWEST_ROWS:
        return Noise(np.full(len(y), rounding), Correlation(), 0.0, 0.0, (rounding, np.inf), orderly=True)
    found = _quietest_differences(x, y, least)
    shaping = found
    if sigma is not None and len(y) > _TABLE_ROWS and found.order < _LINE_ORDER:
        shaping = differences(x, y, _lively_starts(y, _LINE_ORDER), _LINE_ORDER)
    profile = _profile(shaping, y, sigma, least)
    even = bool(np.ptp(profile) == 0)
    size = robust_deviation(found.values / profile[found.middles], least / profile.max())
    deviations = np.maximum(size * profile, least)
    if not even and y.min() == 0:
        deviations = np.maximum(deviations, _small_count_floor(y, step))
    most_margin = np.inf
    if len(y) <= _TINY_ROWS:
        stated = 0.0 if sigma is None else float(np.median(sigma))
        most_margin = max(_TINY_SHARE * float(np.ptp(y)), _TINY_DEVIATIONS * stated, rounding)
    least_margin = rounding
    if even and size < step / 2:
        # Without noise to dither it, the error of quantisation does not average out.
        least_margin += step / 2
    # Overlapping differences are far from independent.
    dof = max(1.0, len(found.values) / float(np.sqrt(np.pi * found.order / 2)))
    correlation = correlation_of(x, y, deviations)
    deviations = deviations * _loudness(x, y, deviations * correlation.single)
    margins = (min(least_margin, most_margin), most_margin)
    return Noise(deviations, correlation, dof, step, margins, orderly=_is_orderly(y))


def credible(noise: Noise, x: Floats, y: Floats, sigma: Floats | None) -> Noise:
    """The stated sigma in place of a larger measured noise that may be the shape of a sharp feature.

    This is for placing features. Counting keeps the larger noise, lest a sigma stated too small add some.
    """
    # Empty channels have √N = 0, but any other row without a sigma leaves the statement incomplete.
    if sigma is None or not sigma.any() or len(np.unique(y[sigma == 0])) > 1 or len(y) > _WINDOW_ROWS:
        return noise
    stated = np.maximum(sigma, sigma[sigma > 0].min())
    measured = noise.deviations * noise.correlation.single
    if np.mean(measured**2) <= np.mean(stated**2) or _scatters_throughout(x, y, stated, measured):
        return noise
    # Rounding to the last digit is certain, however few the rows.
    stated = np.maximum(stated, noise.step / np.sqrt(12))
    return replace(
        noise, deviations=stated, correlation=Correlation(), dof=0.0, orderly=False, measured=False
    )


def _scatters_throughout(x: Floats, y: Floats, stated: Floats, measured: Floats) -> bool:
    """Whether even the quietest part of the trace bears out the measured noise against the stated one."""
    if len(y) < _REFUTING_ROWS:
        return False
    # A low order keeps a line from spreading into the parts beside it.
    found = differences(x, y, np.arange(len(y) - 3), 3)
    limits = np.maximum(_CLEARLY_HIGHER * stated, _LEAST_SHARE * measured)[found.middles]
    return all(np.mean(part**2) > 1 for part in np.array_split(found.values / limits, _PARTS))


def _small_count_floor(y: Floats, step: float) -> Floats:
    """A few empty channels in a row are chance, and do not mean less noise than the background has."""
    from scipy.ndimage import uniform_filter1d

    background = uniform_filter1d(y, _BLOCK_ROWS).clip(0, _THIN_BACKGROUND * step)
    return floats(np.maximum(np.sqrt(background * step), _LEAST_COUNT_DEVIATION * step))


def _quantisation_step(y: Floats, rounding: float) -> float:
    gaps = np.diff(np.unique(y))
    gaps = gaps[gaps > rounding]
    if len(gaps) == 0:
        return 0.0
    step = float(gaps.min())
    changes = np.abs(np.diff(y))
    if len(gaps) < _FEW_LEVELS and len(y) > _TABLE_ROWS and changes.min() > rounding:
        # A long trace on a few levels that never rests on one is a noise-free periodic signal.
        return 0.0
    if np.ptp(y) < _FEWEST_STEPS * step:
        # The last digit flickers for single rows, while a square wave holds its levels.
        holds = np.diff(np.flatnonzero(changes > rounding))
        flickers = len(holds) > 2 and np.mean(holds == 1) > 1 / 4
        return step if flickers else 0.0
    # Values printed with few digits miss the multiples of the step a little, and the higher ones more.
    multiples = gaps[gaps < _CHECKED_MULTIPLES * step] / step
    if np.abs(multiples - np.round(multiples)).max() > 1 / 4 or len(gaps) >= len(y) - 1:
        return 0.0
    # A table has few values too, but strides over them.
    moves = changes[changes > rounding]
    strides = np.median(moves) > 1.5 * step and len(moves) > len(changes) / 2
    if len(gaps) < _FEW_LEVELS and strides and np.mean(gaps < 1.5 * step) < 3 / 4:
        return 0.0
    return step


def _is_orderly(y: Floats) -> bool:
    """Whether this is a table in which every rise and fall between two turns lasts at least two steps."""
    if len(y) > _TABLE_ROWS:
        return False
    changes = np.diff(y)
    moving = np.flatnonzero(changes)
    directions = np.sign(changes[moving])
    turns = np.flatnonzero(np.diff(directions))
    return bool(np.all(np.diff(turns) > 1))


def _quietest_differences(x: Floats, y: Floats, least: float) -> Differences:
    """The differences of the order that lets the least signal through."""
    best = differences(x, y, _lively_starts(y, _ORDERS[0]), _ORDERS[0])
    lowest = robust_deviation(best.values, least)
    for order in _ORDERS[1:]:
        if 2 * order >= len(y):
            break
        found = differences(x, y, _lively_starts(y, order), order)
        deviation = robust_deviation(found.values, least)
        if deviation < _CLEARLY_LOWER * lowest:
            best, lowest = found, deviation
    plain = differences(x, y, _lively_starts(y, 1), 1)
    return plain if robust_deviation(plain.values, least) < _FAR_LOWER * lowest else best


def _lively_starts(y: Floats, order: int) -> Indices:
    """Where differences may begin: away from clipped stretches, which would hide the noise."""
    from scipy.ndimage import maximum_filter1d, minimum_filter1d

    starts = np.arange(len(y) - order)
    clipped = np.zeros(len(y), dtype=bool)
    for rail in (y.min(), y.max()):
        clipped |= maximum_filter1d(minimum_filter1d(y == rail, _STANDSTILL_ROWS), _STANDSTILL_ROWS)
    lively = maximum_filter1d(minimum_filter1d(~clipped, _LIVELY_ROWS + 1), _LIVELY_ROWS + 1)
    usable = lively[starts] & lively[starts + order]
    if usable.sum() < _LIVELY_ROWS:
        return sample_of(starts)
    return sample_of(starts[usable])


def _loudness(x: Floats, y: Floats, expected: Floats) -> Floats:
    """A factor for each row, above 1 in stretches that are clearly noisier than the rest."""
    from scipy.ndimage import maximum_filter1d

    blocks = (len(y) - 6) // _BLOCK_ROWS
    if blocks < 3:
        return np.ones(len(y))
    starts = np.arange(0, blocks * _BLOCK_ROWS, 2)
    ratios = []
    for order in (3, 6):
        found = differences(x, y, starts, order)
        sizes = np.abs(found.values) / expected[found.middles]
        ratios.append(np.median(sizes.reshape(blocks, -1), axis=1) / NORMAL_MEDIAN)
    low, high = ratios
    louder = (high > _LOUDER) & (low < _WHITE * high)
    # One loud block alone is chance. A loud stretch reaches into the blocks beside it.
    louder &= np.r_[louder[1:], False] | np.r_[False, louder[:-1]]
    factors = maximum_filter1d(np.where(louder, (low + high) / 2, 1.0), 5)
    return floats(factors[np.minimum(np.arange(len(y)) // _BLOCK_ROWS, blocks - 1)])


def _profile(found: Differences, y: Floats, sigma: Floats | None, least: float) -> Floats:
    """The noise along the trace up to a factor: as stated, even, as of counts, or in proportion to y."""
    profiles = [np.ones(len(y))]
    if sigma is not None and np.ptp(sigma) > 0:
        profiles.insert(0, _from_variances(sigma**2))
    if y.min() >= 0 and y.max() > 0 and len(y) > _TABLE_ROWS:
        counted = _from_variances(_without_lines(y, least))
        profiles += [counted, counted**2]
    scores = [_likelihood(found.values, profile[found.middles], least) for profile in profiles]
    scores[0] += _CONVINCING + _CONVINCING_EACH * len(found.values)
    return profiles[int(np.argmax(scores))]


def _without_lines(y: Floats, least: float) -> Floats:
    """Narrow lines leak into the differences, and would pass for noise that grows with y."""
    from scipy.ndimage import median_filter

    return floats(np.maximum(median_filter(y, _LINE_ROWS), np.minimum(y, _SMALL_COUNT * least)))


def _from_variances(variances: Floats) -> Floats:
    from scipy.ndimage import convolve1d

    averaged = convolve1d(variances, np.ones(_VARIANCE_ROWS) / _VARIANCE_ROWS)
    if variances.min() == 0:
        averaged += variances[variances > 0].min() / 2
    return floats(np.sqrt(np.maximum(averaged / averaged.max(), _ROUNDING)))


def _likelihood(values: Floats, profile: Floats, least: float) -> float:
    """By Student's distribution with four degrees of freedom, which forgives edges and lines."""
    deviations = np.maximum(robust_deviation(values / profile) * profile, least)
    return -float(np.sum(np.log(deviations) + 2.5 * np.log1p((values / deviations) ** 2 / 4)))
