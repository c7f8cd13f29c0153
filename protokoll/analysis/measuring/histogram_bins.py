"""The bins of a histogram of repeated readings."""

import math

import numpy as np

from protokoll.basics.arrays import Floats, floats

_MOST_BINS = 40
_FINEST_DIGITS = 5
"""A step that lies more digits than these below the readings' range does not show in the bins."""

_ON_STEP = 0.1
"""How far readings may lie from a whole number of steps, as rounded ones from a converter do."""


def choose_bin_edges(readings: Floats) -> Floats:
    """The edges of about √n bins, for readings that are not all equal.

    A bin is a whole number of the readings' steps wide, or some would hold more possible readings than
    others.
    """
    step, spread = _step_of(readings), float(np.ptp(readings))
    count = min(math.sqrt(len(readings)) + 1, _MOST_BINS)
    width = step * max(1, round(spread / count / step))
    return floats(readings.min() - step / 2 + width * np.arange(int((spread + step / 2) / width) + 2))


def _step_of(readings: Floats) -> float:
    """The largest step of which all differences between the readings are multiples, such as 0.05."""
    distances = np.unique(readings - readings.min())
    spread = float(distances[-1])
    finest = 10.0 ** (math.floor(math.log10(spread)) - _FINEST_DIGITS)
    gaps = np.diff(distances)
    smallest_gap = spread / round(spread / gaps[gaps > finest].min(initial=spread))
    if np.abs(distances / smallest_gap - np.round(distances / smallest_gap)).max() <= _ON_STEP:
        return float(smallest_gap)
    return float(np.gcd.reduce(np.round(distances / finest).astype(np.int64)) * finest)
