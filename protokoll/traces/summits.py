"""The search for maxima that stand out from the noise, at whatever smoothing shows them."""

from dataclasses import dataclass, fields

import numpy as np

from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.traces.noise import Noise
from protokoll.traces.smoothing import Smoothed, smoothings
from protokoll.traces.windows import Indices, Windows

# Noise must leave its margin upwards, and downwards on both sides, so the chance for each may be large.
_CHANCE = 0.05
# A summit that drops by this many times the least is outlined well, and more smoothing would only blur it.
_CLEAR = 3.0
# Smoothing moves a summit on a slope by up to so many kernel widths.
_DRIFT = 3.0
# The shoulders and the feet lie at these shares of the way from the top down to the higher valley.
_SHOULDER = 0.2
_FOOT = 0.75


@dataclass(frozen=True, eq=False)
class Summits:
    """Places are rows. Those that come in pairs have a column for the left side and one for the right."""

    tops: Floats
    heights: Floats
    clarity: Floats
    """The drop to the higher valley, as a multiple of the least that counts."""
    bounds: Indices
    """Where the trace is first clearly below the top."""
    shoulders: Indices
    feet: Indices
    valleys: Indices

    def take(self, which: Mask | Indices) -> "Summits":
        return Summits(*(getattr(self, field.name)[which] for field in fields(self)))


def find_summits(y: Floats, noise: Noise) -> Summits | None:
    known = None
    for smoothed in smoothings(y, noise.deviations**2):
        seen = _summits(smoothed, noise)
        if seen is not None:
            known = seen if known is None else _merged(known, seen, smoothed.width)
        if noise.orderly:
            break
    return known


def _summits(smoothed: Smoothed, noise: Noise) -> Summits | None:
    values, variances = smoothed.series
    margins = noise.margin(smoothed, variances, _CHANCE)
    turns = _turns(values, margins)
    if len(turns) < 3:
        return None
    tops, valleys = turns[1::2], turns[::2]
    left, right = Windows(valleys[:-1], tops), Windows(tops, valleys[1:])

    def first_below(curve: Floats, levels: Floats) -> Indices:
        before = left.last_where(curve[left.rows] < left.spread(levels))
        after = right.first_where(curve[right.rows] < right.spread(levels))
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
        feet=first_below(values, crest - _FOOT * drops) * smoothed.stride,
        valleys=np.column_stack([left.first, right.last]) * smoothed.stride,
    )


def _turns(values: Floats, margins: Floats) -> Indices:
    """Valleys and tops in turn, from a valley to a valley, each apart from the next by both margins."""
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
            further, back = lows[index] > lows[extreme], highs[index] < lows[extreme]
        else:
            further, back = highs[index] < highs[extreme], lows[index] > highs[extreme]
        if back:
            turns.append(extreme)
            rising = not rising
        if further or back:
            extreme = index
    if not rising:
        turns.append(extreme)
    return np.asarray(rows[turns])


def _merged(known: Summits, seen: Summits, width: float) -> Summits:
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
    old, added = known.take(kept), seen.take(new | clearer)
    both = Summits(*(np.concatenate([getattr(old, f.name), getattr(added, f.name)]) for f in fields(old)))
    return both.take(np.argsort(both.tops))
