"""The maxima of a trace."""

import numpy as np

from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.traces.features import Features, Located, features_of, joined, no_features
from protokoll.traces.noise import Noise, credible, noise_of
from protokoll.traces.refinement import PEAK, Candidates, refine, refine_crossings
from protokoll.traces.summits import Summits, find_summits
from protokoll.traces.windows import Indices, Windows

# A window reaches at most this many times as far on one side as on the other.
_MOST_LOPSIDED = 2.0
# The shoulders of a parabola are 0.52 as far apart as its feet; beyond this share the top is flat.
_FLAT = 0.75
# So many rows at the trace's very highest value are clipped, unless quantisation explains them.
_CLIPPED_ROWS = 3
# A rounded top falls by at most 3 steps within half its flat width from the flat part.
_ROUNDED_STEPS = 4.5
# Flanks differ in slope only beyond so many standard deviations.
_CHANCE_ASYMMETRY = 2.0


def find_peaks(x: Floats, y: Floats, sigma: Floats | None, least_distance: float | None) -> Features:
    """Each maximum that stands out from the noise. Of those within the least distance, the highest stays."""
    noise = noise_of(x, y, sigma)
    summits = find_summits(y, noise)
    if summits is None:
        return no_features(noise)
    noise = credible(noise, x, y, sigma)
    flat = _flat_topped(y, summits, noise)
    placed, lost = refine(x, y, noise, _candidates(summits).take(~flat), PEAK)
    labels = np.r_[np.flatnonzero(flat), lost]
    if len(labels):
        placed.append(_between_flanks(x, y, noise, summits.take(labels), labels))
    located = joined(placed)
    if least_distance:
        located = located.take(_highest_apart(located.positions, summits.heights, least_distance))
    return features_of(located, noise, sigma)


def _candidates(summits: Summits) -> Candidates:
    count = len(summits.tops)
    feet = summits.feet
    before, after = summits.tops - feet[:, 0], feet[:, 1] - summits.tops
    shorter = np.maximum(np.minimum(before, after), (summits.shoulders[:, 1] - summits.shoulders[:, 0]) / 2)
    return Candidates(
        labels=np.arange(count),
        centres=summits.tops,
        before=np.minimum(before, _MOST_LOPSIDED * shorter),
        after=np.minimum(after, _MOST_LOPSIDED * shorter),
        low=summits.bounds[:, 0],
        high=summits.bounds[:, 1],
        falling=np.ones(count),
        levels=np.zeros(count),
    )


def _flat_topped(y: Floats, summits: Summits, noise: Noise) -> Mask:
    # The shoulders are the first rows below their level, so the top lies within them.
    top_rows = summits.shoulders[:, 1] - summits.shoulders[:, 0] - 1
    square = top_rows > _FLAT * (summits.feet[:, 1] - summits.feet[:, 0] - 1)
    square &= top_rows >= 2 * _CLIPPED_ROWS
    tops = Windows(summits.shoulders[:, 0], summits.shoulders[:, 1])
    highest = tops.highest(y[tops.rows])
    at_top = y[tops.rows] == tops.spread(highest)
    level_rows = tops.sum(at_top)
    reach = np.ceil(level_rows / 2).astype(np.intp)
    before = np.maximum(tops.first_where(at_top) - reach, 0)
    after = np.minimum(tops.last_where(at_top) + reach, len(y) - 1)
    steep = highest - np.maximum(y[before], y[after]) > _ROUNDED_STEPS * noise.step
    clipped = (level_rows >= _CLIPPED_ROWS) & steep & (highest == y.max())
    return np.asarray(square | clipped)


def _between_flanks(x: Floats, y: Floats, noise: Noise, summits: Summits, labels: Indices) -> Located:
    """Flat tops, each midway between the places where its two flanks cross a common level."""
    from scipy.sparse import diags_array

    count = len(x)
    rising = Windows(summits.feet[:, 0], summits.shoulders[:, 0] + 1)
    falling = Windows(summits.shoulders[:, 1] - 1, summits.feet[:, 1])
    level_by_y = sum(side.matrix(side.spread(0.5 / side.sizes), count) for side in (rising, falling))
    levels = floats(level_by_y @ y)
    left = refine_crossings(x, y, noise, _flank(y, rising, levels, -1.0))
    right = refine_crossings(x, y, noise, _flank(y, falling, levels, 1.0))
    by_level = (1 / left.slopes + 1 / right.slopes) / 2
    # Unequal flanks make the middle depend on the level, by about this much on the way to the top.
    chance = np.hypot(left.slope_errors / left.slopes**2, right.slope_errors / right.slopes**2) / 2
    lean = np.sqrt(np.maximum(by_level**2 - (_CHANCE_ASYMMETRY * chance) ** 2, 0))
    sampling = np.hypot(left.unresolved, right.unresolved) / 2
    return Located(
        labels=labels,
        positions=(left.positions + right.positions) / 2,
        by_y=((left.by_y + right.by_y) / 2 + diags_array(by_level) @ level_by_y).tocsr(),
        by_x=(left.by_x + right.by_x) / 2,
        unresolved=np.hypot(sampling, lean * (summits.heights - levels)),
        misfit=left.misfit + right.misfit,
        dof=left.dof + right.dof,
        slopes=np.zeros(len(labels)),
        slope_errors=np.zeros(len(labels)),
        degrees=np.zeros(len(labels), dtype=np.intp),
    )


def _flank(y: Floats, flanks: Windows, levels: Floats, falling: float) -> Candidates:
    before_crossing = falling * (y[flanks.rows] - flanks.spread(levels)) > 0
    centres = flanks.first + flanks.sum(before_crossing).clip(1, flanks.sizes - 1) - 0.5
    return Candidates(
        labels=np.arange(len(levels)),
        centres=centres,
        before=centres - flanks.first,
        after=flanks.last - centres,
        low=flanks.first,
        high=flanks.last,
        falling=np.full(len(levels), falling),
        levels=levels,
    )


def _highest_apart(positions: Floats, heights: Floats, least_distance: float) -> Indices:
    order = np.argsort(positions)
    positions, heights = positions[order], heights[order]
    first = np.searchsorted(positions, positions - least_distance, side="right")
    beyond = np.searchsorted(positions, positions + least_distance, side="left")
    beaten = np.zeros(len(positions), dtype=bool)
    kept = []
    for index in np.argsort(-heights, kind="stable"):
        if not beaten[index]:
            kept.append(index)
            beaten[first[index] : beyond[index]] = True
    return np.asarray(order[kept])
