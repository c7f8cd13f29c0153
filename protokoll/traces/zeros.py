"""The sign changes of a trace."""

from dataclasses import replace

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.traces.features import Features, Located, features_of, no_features
from protokoll.traces.noise import Noise, credible, noise_of
from protokoll.traces.refinement import Candidates, refine_crossings
from protokoll.traces.smoothing import smoothings
from protokoll.traces.windows import Windows

# A single row beyond its margin makes a false sign change, so the chance for that must be small.
_CHANCE = 0.002
# The widest window reaches this share of the way to the nearer neighbour: for a sine, nearly to its crests.
_REACH = 0.45


def find_zeros(x: Floats, y: Floats, sigma: Floats | None, least_distance: float | None) -> Features:
    """Each passage from clearly one sign to clearly the other. Those within the least distance count net."""
    noise = noise_of(x, y, sigma)
    signs = _sure_signs(y, noise)
    sure = np.flatnonzero(signs)
    changes = np.flatnonzero(np.diff(signs[sure]))
    if len(changes) == 0:
        return no_features(noise)
    noise = credible(noise, x, y, sigma)
    passages = Windows(sure[changes], sure[changes + 1])
    located = refine_crossings(x, y, noise, _candidates(y, passages, signs[passages.first]))
    if least_distance:
        located = _net_crossings(located, least_distance)
    return features_of(located, noise, sigma)


def _sure_signs(y: Floats, noise: Noise) -> Floats:
    """For each row the sign of the trace, or 0 where the noise leaves it open."""
    signs = np.zeros(len(y))
    for smoothed in smoothings(y, noise.deviations**2):
        values, variances = smoothed.series
        clear = np.abs(values) > noise.margin(smoothed, variances, _CHANCE)
        if smoothed.width == 0:
            signs = np.sign(values) * clear
            if noise.orderly:
                break
            continue
        # Smoothing spreads a lobe beyond its ends, so only its crest is trusted.
        sizes = np.pad(np.abs(values), 1)
        crests = np.flatnonzero(clear & (sizes[1:-1] >= sizes[:-2]) & (sizes[1:-1] >= sizes[2:]))
        for sign in (-1, 1):
            rows = crests[np.sign(values[crests]) == sign] * smoothed.stride
            opposed = np.flatnonzero(signs == -sign)
            reach = max(smoothed.width, 1)
            nearby = np.searchsorted(opposed, rows + reach, "right") - np.searchsorted(opposed, rows - reach)
            signs[rows[nearby == 0]] = sign
    return floats(signs)


def _candidates(y: Floats, passages: Windows, falling: Floats) -> Candidates:
    # The running sum of y turns where the sign changes, and averages the noise on the way there.
    sums = np.cumsum(y[passages.rows] * passages.spread(falling))
    sums[passages.rows == passages.spread(passages.last)] = -np.inf
    turning = sums == passages.spread(passages.highest(sums))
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


def _net_crossings(located: Located, least_distance: float) -> Located:
    """A burst of close crossings leaves its middle one if the sign has changed after it, and else none."""
    positions = located.positions
    first = np.flatnonzero(np.diff(positions, prepend=-np.inf) >= least_distance)
    bursts = Windows(first, np.r_[first[1:], len(positions)] - 1)
    middles = (bursts.first + bursts.last) // 2
    scatter = np.sqrt(bursts.mean((positions - bursts.spread(positions[middles])) ** 2))
    odd = bursts.sizes % 2 == 1
    net = located.take(middles[odd])
    return replace(net, unresolved=np.hypot(net.unresolved, scatter[odd]))
