"""The sign changes of a trace."""

from dataclasses import replace

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.traces.features import Estimates, TraceFeatures, no_features, summarise
from protokoll.traces.noise import TraceNoise, estimate_noise, prefer_stated_sigma
from protokoll.traces.refinement import Candidates, refine_crossings
from protokoll.traces.smoothing import scale_space
from protokoll.traces.windows import Windows

# A single row beyond its margin makes a false sign change, so the chance for that must be small.
_FALSE_ALARM_CHANCE = 0.002
# The widest window reaches this share of the way to the nearer neighbour: for a sine, nearly to its crests.
_REACH = 0.45


def find_zeros(x: Floats, y: Floats, sigma: Floats | None, min_distance: float | None) -> TraceFeatures:
    """Return each passage from clearly one sign to clearly the other.

    Passages closer than `min_distance` cancel in pairs. x and `sigma` are as for `find_peaks`.
    """
    noise = estimate_noise(x, y, sigma)
    signs = _significant_signs(y, noise)
    significant = np.flatnonzero(signs)
    changes = np.flatnonzero(np.diff(signs[significant]))
    if len(changes) == 0:
        return no_features(noise)
    noise = prefer_stated_sigma(noise, x, y, sigma)
    passages = Windows(significant[changes], significant[changes + 1])
    estimates = refine_crossings(x, y, noise, _candidates(y, passages, signs[passages.first]))
    if min_distance:
        estimates = _net_crossings(estimates, min_distance)
    return summarise(estimates, noise, sigma)


def _significant_signs(y: Floats, noise: TraceNoise) -> Floats:
    """For each row the sign of the trace, or 0 where the noise leaves it open."""
    signs = np.zeros(len(y))
    for smoothed in scale_space(y, noise.deviations**2):
        values, variances = smoothed.series
        clear = np.abs(values) > noise.margin(smoothed, variances, _FALSE_ALARM_CHANCE)
        if smoothed.width == 0:
            signs = np.sign(values) * clear
            if noise.is_clean_table:
                break
            continue
        # Smoothing spreads a lobe beyond its ends, so only its crest is trusted.
        magnitudes = np.pad(np.abs(values), 1)
        is_crest = (magnitudes[1:-1] >= magnitudes[:-2]) & (magnitudes[1:-1] >= magnitudes[2:])
        crests = np.flatnonzero(clear & is_crest)
        for sign in (-1, 1):
            rows = crests[np.sign(values[crests]) == sign] * smoothed.stride
            opposed = np.flatnonzero(signs == -sign)
            reach = max(smoothed.width, 1)
            nearby = np.searchsorted(opposed, rows + reach, "right") - np.searchsorted(opposed, rows - reach)
            signs[rows[nearby == 0]] = sign
    return floats(signs)


def _candidates(y: Floats, passages: Windows, falling: Floats) -> Candidates:
    """A candidate for refinement in each passage, which runs from a row of one sure sign to the other."""
    # The running sum of y turns where the sign changes, and averages the noise on the way there.
    sums = np.cumsum(y[passages.rows] * passages.repeat(falling))
    sums[passages.rows == passages.repeat(passages.last)] = -np.inf
    turning = sums == passages.repeat(passages.maximum(sums))
    centres = (passages.first_where(turning) + passages.last_where(turning) + 1) / 2
    gaps = _REACH * np.diff(centres)
    reach = np.minimum(np.r_[len(y), gaps], np.r_[gaps, len(y)])
    return Candidates(
        labels=np.arange(len(centres)),
        centres=centres,
        before=reach,
        after=reach,
        low=passages.first,
        high=passages.last,
        falling=falling,
        levels=np.zeros(len(centres)),
    )


def _net_crossings(estimates: Estimates, min_distance: float) -> Estimates:
    """A burst of close crossings leaves its middle one if the sign has changed after it, and else none."""
    positions = estimates.positions
    first = np.flatnonzero(np.diff(positions, prepend=-np.inf) >= min_distance)
    bursts = Windows(first, np.r_[first[1:], len(positions)] - 1)
    middles = (bursts.first + bursts.last) // 2
    scatter = np.sqrt(bursts.mean((positions - bursts.repeat(positions[middles])) ** 2))
    odd = bursts.sizes % 2 == 1
    net = estimates.take(middles[odd])
    return replace(net, model_error=np.hypot(net.model_error, scatter[odd]))
