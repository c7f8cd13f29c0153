"""The search for maxima that stand out from the noise, at whatever smoothing shows them."""

from dataclasses import dataclass

import numpy as np

from protokoll.basics.arrays import Floats, Indices, floats
from protokoll.traces.noise import TraceNoise
from protokoll.traces.records import Records
from protokoll.traces.smoothing import Smoothed, scale_space
from protokoll.traces.windows import Windows

# Noise must leave its margin upwards, and downwards on both sides, so the chance for each may be large.
_FALSE_ALARM_CHANCE = 0.05
# A summit that drops by this many times the least is outlined well, and more smoothing would only blur it.
_CLEAR = 3.0
# Smoothing moves a summit on a slope by up to so many kernel widths.
_DRIFT = 3.0
# The shoulders and the bases lie at these shares of the way from the top down to the higher valley.
_SHOULDER = 0.2
_BASE = 0.75


@dataclass(frozen=True, eq=False)
class Summits(Records):
    """The outlines of maxima, measured in rows. The integer arrays have a left and a right column."""

    tops: Floats
    heights: Floats
    clarity: Floats
    """The drop to the higher valley, as a multiple of the least that counts."""
    bounds: Indices
    """Where the trace is first clearly below the top."""
    shoulders: Indices
    """Where the trace has first fallen by a fifth of the drop."""
    bases: Indices
    """Where it has first fallen by three quarters of the drop."""
    valleys: Indices


def find_summits(y: Floats, noise: TraceNoise) -> Summits | None:
    """Return the summits that any smoothing shows, in the order of their rows, or None if there is none."""
    known = None
    for smoothed in scale_space(y, noise.deviations**2):
        seen = _summits_at_scale(smoothed, noise)
        if seen is not None:
            known = seen if known is None else _merge(known, seen, smoothed.width)
        if noise.is_clean_table:
            break
    return known


def _summits_at_scale(smoothed: Smoothed, noise: TraceNoise) -> Summits | None:
    values, variances = smoothed.series
    margins = noise.margin(smoothed, variances, _FALSE_ALARM_CHANCE)
    turns = _turning_points(values, margins)
    if len(turns) < 3:
        return None
    tops, valleys = turns[1::2], turns[::2]
    left, right = Windows(valleys[:-1], tops), Windows(tops, valleys[1:])

    def first_below(curve: Floats, levels: Floats) -> Indices:
        """The nearest row on either side of each top at which the curve is below that top's level."""
        before = left.last_where(curve[left.rows] < left.repeat(levels))
        after = right.first_where(curve[right.rows] < right.repeat(levels))
        return np.column_stack([before, after])

    higher = np.where(values[left.first] > values[right.last], left.first, right.last)
    heights = values[tops]
    # The highest and the lowest of many noisy rows overstate the drop.
    crest = heights - margins[tops] / 2
    drops = crest - values[higher] - margins[higher] / 2
    level_top = first_below(values, heights)
    return Summits(
        tops=floats(level_top.mean(axis=1) * smoothed.stride),
        heights=heights,
        clarity=(heights - values[higher]) / (margins[tops] + margins[higher]),
        bounds=first_below(values + margins, heights - margins[tops]) * smoothed.stride,
        shoulders=first_below(values, crest - _SHOULDER * drops) * smoothed.stride,
        bases=first_below(values, crest - _BASE * drops) * smoothed.stride,
        valleys=np.column_stack([left.first, right.last]) * smoothed.stride,
    )


def _turning_points(values: Floats, margins: Floats) -> Indices:
    """The rows of alternating valleys and tops, from a valley to a valley, found with hysteresis.

    A turn counts only once the trace has moved back from it by the margins of both rows.
    """
    changes = np.diff(values)
    moving = np.flatnonzero(changes)
    reversing = moving[1:][np.diff(np.sign(changes[moving])) != 0]
    rows = np.r_[0, reversing, len(values) - 1]
    lows, highs = (values - margins)[rows].tolist(), (values + margins)[rows].tolist()
    turns = []
    rising = False
    extreme = 0
    for index in range(1, len(rows)):
        if rising:
            goes_on, turns_back = lows[index] > lows[extreme], highs[index] < lows[extreme]
        else:
            goes_on, turns_back = highs[index] < highs[extreme], lows[index] > highs[extreme]
        if turns_back:
            turns.append(extreme)
            rising = not rising
        if goes_on or turns_back:
            extreme = index
    if not rising:
        turns.append(extreme)
    return np.asarray(rows[turns])


def _merge(known: Summits, seen: Summits, width: float) -> Summits:
    """Add the summits that only this smoothing shows, and take its outline of those that were faint."""
    first = np.searchsorted(known.tops, seen.valleys[:, 0])
    beyond = np.searchsorted(known.tops, seen.valleys[:, 1])
    drift = _DRIFT * width
    # Of the known summits between its valleys, those on a far flank are other peaks.
    starts = np.minimum.accumulate(known.bounds[::-1, 0])[::-1]
    ends = np.maximum.accumulate(known.bounds[:, 1])
    first_near = np.minimum(
        np.searchsorted(ends, seen.tops - drift), np.searchsorted(known.tops, seen.bounds[:, 0])
    )
    beyond_near = np.maximum(
        np.searchsorted(starts, seen.tops + drift), np.searchsorted(known.tops, seen.bounds[:, 1])
    )
    first, beyond = np.maximum(first, first_near), np.minimum(beyond, beyond_near)
    new = beyond <= first
    same = np.minimum(first, len(known.tops) - 1)
    clearer = (beyond == first + 1) & (known.clarity[same] < np.minimum(_CLEAR, seen.clarity))
    kept = np.ones(len(known.tops), dtype=bool)
    kept[same[clearer]] = False
    both = Summits.concatenate([known.take(kept), seen.take(new | clearer)])
    return both.take(np.argsort(both.tops))
