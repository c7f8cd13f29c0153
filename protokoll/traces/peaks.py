"""The maxima of a trace."""

import numpy as np

from protokoll.basics.arrays import Floats, Indices, Mask, floats
from protokoll.traces.features import Estimates, TraceFeatures, join_estimates, no_features, summarise
from protokoll.traces.noise import TraceNoise, estimate_noise, prefer_stated_sigma
from protokoll.traces.refinement import PEAK, Candidates, refine, refine_crossings
from protokoll.traces.summits import Summits, find_summits
from protokoll.traces.windows import Windows

# A window reaches at most this many times as far on one side as on the other.
_MOST_LOPSIDED = 2.0
# The shoulders of a parabola are 0.52 as far apart as its bases; beyond this share the top is flat.
_FLAT = 0.75
# So many rows at the trace's very highest value are clipped, unless quantisation explains them.
_CLIPPED_ROWS = 3
# Beside three or more top rows, a parabola falls by at most 4 times their spread; more is a cliff.
_CLIFF = 5.0
# A rounded top falls by at most 3 steps within half its flat width from the flat part.
_ROUNDED_STEPS = 4.5
# Flanks differ in slope only beyond so many standard deviations.
_CHANCE_ASYMMETRY = 2.0


def find_peaks(x: Floats, y: Floats, sigma: Floats | None, min_distance: float | None) -> TraceFeatures:
    """Return each maximum that stands out from the noise; of those within `min_distance`, the highest.

    x must rise strictly. `sigma` is the stated standard uncertainty of each y, if there is one.
    """
    noise = estimate_noise(x, y, sigma)
    summits = find_summits(y, noise)
    if summits is None:
        return no_features(noise)
    noise = prefer_stated_sigma(noise, x, y, sigma)
    flat = _is_flat_topped(y, summits, noise)
    placed, unplaced = refine(x, y, noise, _candidates(summits).take(~flat), PEAK)
    labels = np.r_[np.flatnonzero(flat), unplaced]
    if len(labels):
        placed.append(_place_between_flanks(x, y, noise, summits.take(labels), labels))
    estimates = join_estimates(placed)
    if min_distance:
        estimates = estimates.take(_keep_highest(estimates.positions, summits.heights, min_distance))
    return summarise(estimates, noise, sigma)


def _candidates(summits: Summits) -> Candidates:
    """The summits as candidates for refinement, each with a window that reaches to about its bases."""
    count = len(summits.tops)
    bases = summits.bases
    before, after = summits.tops - bases[:, 0], bases[:, 1] - summits.tops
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


def _is_flat_topped(y: Floats, summits: Summits, noise: TraceNoise) -> Mask:
    """Which summits are too square or level for a polynomial, or clipped at the trace's highest value."""
    # The shoulders are the first rows below their level, so the top lies within them.
    top_rows = summits.shoulders[:, 1] - summits.shoulders[:, 0] - 1
    square = top_rows > _FLAT * (summits.bases[:, 1] - summits.bases[:, 0] - 1)
    square &= top_rows >= 2 * _CLIPPED_ROWS
    tops = Windows(summits.shoulders[:, 0], summits.shoulders[:, 1])
    highest = tops.maximum(y[tops.rows])
    at_top = y[tops.rows] == tops.repeat(highest)
    level_rows = tops.sum(at_top)
    reach = np.ceil(level_rows / 2).astype(np.intp)
    before = np.maximum(tops.first_where(at_top) - reach, 0)
    after = np.minimum(tops.last_where(at_top) + reach, len(y) - 1)
    steep = highest - np.maximum(y[before], y[after]) > _ROUNDED_STEPS * noise.step
    clipped = (level_rows >= _CLIPPED_ROWS) & steep & (highest == y.max())
    # A polynomial through a level top and steep flanks has two humps, and neither is the middle.
    is_inside = (tops.rows > tops.repeat(tops.first)) & (tops.rows < tops.repeat(tops.last))
    spread = tops.maximum(np.where(is_inside, tops.repeat(highest) - y[tops.rows], 0))
    fall = highest - y[summits.shoulders].max(axis=1)
    plateau = (top_rows >= _CLIPPED_ROWS) & (fall > _CLIFF * spread)
    return np.asarray(square | clipped | plateau)


def _place_between_flanks(
    x: Floats, y: Floats, noise: TraceNoise, summits: Summits, labels: Indices
) -> Estimates:
    """Flat tops, each midway between the places where its two flanks cross a common level."""
    from scipy.sparse import diags_array

    rising = Windows(summits.bases[:, 0], summits.shoulders[:, 0] + 1)
    falling = Windows(summits.shoulders[:, 1] - 1, summits.bases[:, 1])
    level_sensitivity = sum(side.matrix(side.repeat(0.5 / side.sizes), len(x)) for side in (rising, falling))
    levels = floats(level_sensitivity @ y)
    left = refine_crossings(x, y, noise, _flank_crossings(y, rising, levels, falling=-1.0))
    right = refine_crossings(x, y, noise, _flank_crossings(y, falling, levels, falling=1.0))
    shift_per_level = (1 / left.steepness + 1 / right.steepness) / 2
    # Unequal flanks make the middle depend on the level, by about this much on the way to the top.
    shift_error = np.hypot(*(flank.steepness_errors / flank.steepness**2 for flank in (left, right))) / 2
    significant_shift = np.sqrt(np.maximum(shift_per_level**2 - (_CHANCE_ASYMMETRY * shift_error) ** 2, 0))
    through_level = diags_array(shift_per_level) @ level_sensitivity
    sampling = np.hypot(left.model_error, right.model_error) / 2
    return Estimates(
        labels=labels,
        positions=(left.positions + right.positions) / 2,
        y_sensitivity=((left.y_sensitivity + right.y_sensitivity) / 2 + through_level).tocsr(),
        x_sensitivity=(left.x_sensitivity + right.x_sensitivity) / 2,
        model_error=np.hypot(sampling, significant_shift * (summits.heights - levels)),
        misfit=left.misfit + right.misfit,
        dof=left.dof + right.dof,
        steepness=np.zeros(len(labels)),
        steepness_errors=np.zeros(len(labels)),
        degrees=np.zeros(len(labels), dtype=np.intp),
    )


def _flank_crossings(y: Floats, flanks: Windows, levels: Floats, falling: float) -> Candidates:
    """The candidates for the places where these flanks cross their levels."""
    before_crossing = falling * (y[flanks.rows] - flanks.repeat(levels)) > 0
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


def _keep_highest(positions: Floats, heights: Floats, min_distance: float) -> Indices:
    """Non-maximum suppression: from the highest down, each kept peak removes its close neighbours."""
    order = np.argsort(positions)
    positions, heights = positions[order], heights[order]
    first = np.searchsorted(positions, positions - min_distance, side="right")
    beyond = np.searchsorted(positions, positions + min_distance, side="left")
    beaten = np.zeros(len(positions), dtype=bool)
    kept = []
    for index in np.argsort(-heights, kind="stable"):
        if not beaten[index]:
            kept.append(index)
            beaten[first[index] : beyond[index]] = True
    return np.asarray(order[kept])
