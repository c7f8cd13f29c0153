"""How much a trace scatters, told from the trace itself before any feature is known."""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.basics.arrays import Floats, Indices, floats
from protokoll.traces.correlated_noise import NoiseCorrelation, estimate_correlation
from protokoll.traces.differences import (
    ROUNDING,
    TABLE_ROWS,
    Differences,
    divided_differences,
    robust_deviation,
    subsample,
)
from protokoll.traces.noise_profile import choose_profile, loudness_factors, small_count_floor
from protokoll.traces.quantisation import SQRT_12, quantisation_step
from protokoll.traces.smoothing import Smoothed

# High orders cancel even six rows a period; low ones let an edge spoil fewer differences.
_ORDERS = (2, 3, 4, 6, 10, 16)
# A higher order is taken only if it lowers the estimate by more than chance would.
_CLEARLY_LOWER = 0.8
# First differences serve only a square wave so fast that its edges spoil all others by this much.
_FAR_LOWER = 0.3
# A stretch of so many rows without a standstill is neither clipped nor a mere edge.
_UNCLIPPED_ROWS = 24
_STANDSTILL_ROWS = 5
# Below this order, a strong line leaks into the differences and would overturn the stated profile.
_LINE_ORDER = 6
# Up to so many rows, zigzag cannot be told from signal. A turn then counts if it clears a margin of
# this share of the range, and of so many stated standard deviations.
_TINY_ROWS = 9
_TINY_SHARE = 0.1
_TINY_DEVIATIONS = 1.5
# The margin grows by at most this factor for the uncertainty of a noise that rests on few rows.
_MAX_INFLATION = 1.2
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
class TraceNoise:
    """The noise of a trace: its size in each row, its correlation, and its quantisation."""

    deviations: Floats
    """The standard deviation of each row, as differences between neighbouring rows show it."""
    correlation: NoiseCorrelation
    dof: float
    """The degrees of freedom of the estimate; 0 if the trace gives none."""
    step: float
    """The step of quantisation, or 0."""
    margin_limits: tuple[float, float]
    """The smallest margin, which no averaging lowers, and the largest, beyond which any turn counts."""
    is_clean_table: bool
    """Whether this is a table so free of zigzag that each of its turns is real."""
    is_measured: bool = True
    """False if the deviations are the stated ones, since the trace cannot tell its own."""

    @property
    def is_uniform(self) -> bool:
        """Whether the noise has the same size in all rows."""
        return bool(np.ptp(self.deviations) == 0)

    def margin(self, smoothed: Smoothed, variances: Floats, chance: float) -> Floats:
        """Return the distance, for each smoothed row, that noise exceeds anywhere only with this chance."""
        from scipy.special import ndtri

        if self.is_clean_table:
            return np.full(len(variances), ROUNDING * float(np.abs(smoothed.series[0]).max()))
        gain = min(self.correlation.per_row**2, self.correlation.long_run**2 / smoothed.effective_rows)
        variances = gain * variances
        if smoothed.width > 0:
            # The kernel is folded back at the ends, and so averages fewer rows there.
            folded = np.exp(-((np.arange(len(variances)) * smoothed.stride / smoothed.width) ** 2))
            variances = variances * (1 + folded + folded[::-1])
        # Bonferroni's correction, for the independent places at which noise could leave the margin.
        trials = len(self.deviations) / max(1.0, smoothed.width)
        inflation = min(1 + 2 / self.dof, _MAX_INFLATION)
        return floats(np.clip(-ndtri(chance / trials) * inflation * np.sqrt(variances), *self.margin_limits))


def estimate_noise(x: Floats, y: Floats, sigma: Floats | None) -> TraceNoise:
    """Measure the noise by differences of high order.

    A stated sigma tells only how the noise varies along the trace, not how large it is.
    """
    largest = float(np.abs(y).max()) or 1.0
    rounding = ROUNDING * largest
    step = quantisation_step(y, rounding)
    floor = max(step / SQRT_12, rounding)
    if len(y) < _FEWEST_ROWS:
        deviations = np.full(len(y), rounding)
        return TraceNoise(deviations, NoiseCorrelation(), 0.0, 0.0, (rounding, np.inf), is_clean_table=True)
    differences = _quietest_differences(x, y, floor)
    for_profile = differences
    if sigma is not None and len(y) > TABLE_ROWS and differences.order < _LINE_ORDER:
        for_profile = divided_differences(x, y, _unclipped_starts(y, _LINE_ORDER), _LINE_ORDER)
    profile = choose_profile(for_profile, y, sigma, floor)
    is_uniform = bool(np.ptp(profile) == 0)
    scale = robust_deviation(differences.values / profile[differences.middles], floor / profile.max())
    deviations = np.maximum(scale * profile, floor)
    if not is_uniform and y.min() == 0:
        deviations = np.maximum(deviations, small_count_floor(y, step))
    min_margin = rounding
    if is_uniform and scale < step / 2:
        # Without noise to dither it, the error of quantisation does not average out.
        min_margin += step / 2
    # Overlapping differences are far from independent.
    dof = max(1.0, len(differences.values) / float(np.sqrt(np.pi * differences.order / 2)))
    correlation = estimate_correlation(x, y, deviations)
    deviations = deviations * loudness_factors(x, y, deviations * correlation.per_row)
    max_margin = _max_margin(y, sigma, rounding)
    margins = (min(min_margin, max_margin), max_margin)
    return TraceNoise(deviations, correlation, dof, step, margins, is_clean_table=_is_clean_table(y))


def _max_margin(y: Floats, sigma: Floats | None, rounding: float) -> float:
    """Only a tiny table has an upper limit to its margin, since its signal would pass for noise."""
    if len(y) > _TINY_ROWS:
        return np.inf
    stated = 0.0 if sigma is None else float(np.median(sigma))
    return max(_TINY_SHARE * float(np.ptp(y)), _TINY_DEVIATIONS * stated, rounding)


def prefer_stated_sigma(noise: TraceNoise, x: Floats, y: Floats, sigma: Floats | None) -> TraceNoise:
    """Put the stated sigma in place of a larger measured noise that may be the shape of a sharp feature.

    This is for placing features. Counting keeps the larger noise, so that too small a sigma adds none.
    """
    # Empty channels have √N = 0, but any other row without a sigma leaves the statement incomplete.
    if sigma is None or not sigma.any() or len(np.unique(y[sigma == 0])) > 1 or len(y) > _WINDOW_ROWS:
        return noise
    stated = np.maximum(sigma, sigma[sigma > 0].min())
    measured = noise.deviations * noise.correlation.per_row
    if np.mean(measured**2) <= np.mean(stated**2) or _scatters_throughout(x, y, stated, measured):
        return noise
    # Rounding to the last digit is certain, however few the rows.
    stated = np.maximum(stated, noise.step / SQRT_12)
    return replace(
        noise,
        deviations=stated,
        correlation=NoiseCorrelation(),
        dof=0.0,
        is_clean_table=False,
        is_measured=False,
    )


def _scatters_throughout(x: Floats, y: Floats, stated: Floats, measured: Floats) -> bool:
    """Whether even the quietest part of the trace bears out the measured noise against the stated one."""
    if len(y) < _REFUTING_ROWS:
        return False
    # A low order keeps a line from spreading into the parts beside it.
    differences = divided_differences(x, y, np.arange(len(y) - 3), 3)
    limits = np.maximum(_CLEARLY_HIGHER * stated, _LEAST_SHARE * measured)[differences.middles]
    return all(np.mean(part**2) > 1 for part in np.array_split(differences.values / limits, _PARTS))


def _is_clean_table(y: Floats) -> bool:
    """Whether this is a table in which every rise and fall between two turns lasts at least two steps."""
    if len(y) > TABLE_ROWS:
        return False
    changes = np.diff(y)
    moving = np.flatnonzero(changes)
    directions = np.sign(changes[moving])
    turns = np.flatnonzero(np.diff(directions))
    return bool(np.all(np.diff(turns) > 1))


def _quietest_differences(x: Floats, y: Floats, floor: float) -> Differences:
    """The differences of the order that lets the least signal through."""
    best = divided_differences(x, y, _unclipped_starts(y, _ORDERS[0]), _ORDERS[0])
    lowest = robust_deviation(best.values, floor)
    for order in _ORDERS[1:]:
        if 2 * order >= len(y):
            break
        differences = divided_differences(x, y, _unclipped_starts(y, order), order)
        deviation = robust_deviation(differences.values, floor)
        if deviation < _CLEARLY_LOWER * lowest:
            best, lowest = differences, deviation
    plain = divided_differences(x, y, _unclipped_starts(y, 1), 1)
    return plain if robust_deviation(plain.values, floor) < _FAR_LOWER * lowest else best


def _unclipped_starts(y: Floats, order: int) -> Indices:
    """The rows at which differences may begin: away from clipped stretches, which would hide the noise."""
    from scipy.ndimage import maximum_filter1d, minimum_filter1d

    starts = np.arange(len(y) - order)
    clipped = np.zeros(len(y), dtype=bool)
    for rail in (y.min(), y.max()):
        clipped |= maximum_filter1d(minimum_filter1d(y == rail, _STANDSTILL_ROWS), _STANDSTILL_ROWS)
    unclipped = maximum_filter1d(minimum_filter1d(~clipped, _UNCLIPPED_ROWS + 1), _UNCLIPPED_ROWS + 1)
    usable = unclipped[starts] & unclipped[starts + order]
    return subsample(starts[usable] if usable.sum() >= _UNCLIPPED_ROWS else starts)
