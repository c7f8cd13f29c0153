"""Recognising the step in which a digitised trace is quantised."""

import math

import numpy as np

from protokoll.basics.arrays import Floats
from protokoll.traces.differences import TABLE_ROWS

# The width of a rectangular distribution, in standard deviations.
SQRT_12 = math.sqrt(12)
# A trace that spans fewer steps than this may be a clean square wave.
_FEWEST_STEPS = 3.5
# Gaps up to so many steps must be whole multiples, and fewer levels than this may be so by chance.
_CHECKED_MULTIPLES = 5.5
_FEW_LEVELS = 24


def quantisation_step(y: Floats, rounding: float) -> float:
    """Return the step of which all differences of y are multiples, or 0 if y is not quantised.

    Differences up to `rounding` count as none.
    """
    gaps = np.diff(np.unique(y))
    gaps = gaps[gaps > rounding]
    if len(gaps) == 0:
        return 0.0
    step = float(gaps.min())
    changes = np.abs(np.diff(y))
    if len(gaps) < _FEW_LEVELS and len(y) > TABLE_ROWS and changes.min() > rounding:
        # A long trace on a few levels that never rests on one is a noise-free periodic signal.
        return 0.0
    if np.ptp(y) < _FEWEST_STEPS * step:
        # The last digit flickers for single rows, while a square wave holds its levels.
        holds = np.diff(np.flatnonzero(changes > rounding))
        flickers = len(holds) > 2 and np.mean(holds == 1) > 1 / 4
        return step if flickers else 0.0
    # Values printed with few digits miss the multiples of the step a little, and the higher ones more.
    multiples = gaps[gaps < _CHECKED_MULTIPLES * step] / step
    if np.abs(multiples - np.round(multiples)).max() > 1 / 4 or len(gaps) >= len(y) - 1:
        return 0.0
    # A table has few values too, but mostly moves by more than one step from row to row.
    moves = changes[changes > rounding]
    strides = np.median(moves) > 1.5 * step and len(moves) > len(changes) / 2
    if len(gaps) < _FEW_LEVELS and strides and np.mean(gaps < 1.5 * step) < 3 / 4:
        return 0.0
    return step
