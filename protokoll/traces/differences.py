"""Differences of high order, which cancel a smooth signal and leave the noise."""

from dataclasses import dataclass

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.traces.windows import Indices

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
    values: Floats
    """Scaled so that white noise keeps its standard deviation."""
    middles: Indices
    order: int


def sample_of(starts: Indices) -> Indices:
    if len(starts) <= _MOST_DIFFERENCES:
        return starts
    shares = np.arange(_MOST_DIFFERENCES) * _GOLDEN % 1
    return np.asarray(starts[(shares * len(starts)).astype(np.intp)])


def differences(x: Floats, y: Floats, starts: Indices, order: int, lag: int = 1) -> Differences:
    """Divided differences, so x may be unevenly spaced, of the rows from each start on."""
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


def robust_deviation(values: Floats, least: float = 0.0) -> float:
    """The root mean square without the outliers."""
    sizes = np.abs(values)
    deviation = max(float(np.median(sizes)) / NORMAL_MEDIAN, least)
    for _ in range(_CLIPPING_ROUNDS):
        usual = sizes[sizes <= _OUTLYING * deviation]
        deviation = max(float(np.sqrt(np.mean(usual**2))), least)
    return deviation
