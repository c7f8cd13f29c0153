"""Differences of high order, which cancel a smooth signal and leave the noise."""

from dataclasses import dataclass

import numpy as np

from protokoll.basics.arrays import Floats, Indices, floats

# Up to so many rows, differences hold much of the signal, and the trace is judged as a table.
TABLE_ROWS = 40
# Rounding errors of floating point, as a share of the largest value, with a margin for smoothing.
ROUNDING = 1e-13
# So many differences tell the noise to about 2 %, so longer traces are only sampled.
_MOST_DIFFERENCES = 5000
# Steps of the golden ratio fall in step with no period of the signal.
_GOLDEN = (np.sqrt(5) - 1) / 2
# The median of |z| for a standard normal z.
NORMAL_MEDIAN = 0.6745
# Differences beyond so many standard deviations come from edges and lines.
_OUTLYING = 3.5
_CLIPPING_ROUNDS = 3


@dataclass(frozen=True, eq=False)
class Differences:
    """Differences of one order, taken at many places of a trace."""

    values: Floats
    """Scaled so that white noise keeps its standard deviation."""
    middles: Indices
    """The row in the middle of each difference."""
    order: int


def subsample(starts: Indices) -> Indices:
    """Return all these rows, or of too many a quasi-random sample."""
    if len(starts) <= _MOST_DIFFERENCES:
        return starts
    shares = np.arange(_MOST_DIFFERENCES) * _GOLDEN % 1
    return np.asarray(starts[(shares * len(starts)).astype(np.intp)])


def divided_differences(x: Floats, y: Floats, starts: Indices, order: int, lag: int = 1) -> Differences:
    """Take a difference from each start on, over rows that are `lag` apart. x may be unevenly spaced."""
    rows = starts[:, None] + lag * np.arange(order + 1)
    places = x[rows] - x[rows[:, :1]]
    places /= places[:, -1:]
    weights = np.ones_like(places)
    for column in range(order + 1):
        distances = places - places[:, column, None]
        distances[:, column] = 1
        weights /= distances
    weights /= np.linalg.norm(weights, axis=1, keepdims=True)
    values = np.sum(weights * (y[rows] - y[rows[:, :1]]), axis=1)
    return Differences(floats(values), rows[:, order // 2], order)


def robust_deviation(values: Floats, floor: float = 0.0) -> float:
    """Return the standard deviation about zero, by sigma clipping from the median; at least `floor`."""
    magnitudes = np.abs(values)
    deviation = max(float(np.median(magnitudes)) / NORMAL_MEDIAN, floor)
    for _ in range(_CLIPPING_ROUNDS):
        inliers = magnitudes[magnitudes <= _OUTLYING * deviation]
        deviation = max(float(np.sqrt(np.mean(inliers**2))), floor)
    return deviation
