"""Where a regular series of features fades into the noise."""

import numpy as np

from protokoll.basics.arrays import Floats, Indices

# So many spacings in a row, all within this factor of one another, make a series regular.
_REGULAR_SPACINGS = 4
_REGULAR = 1.6
# A spacing this many times the usual one skips a feature.
_SKIPPING = 1.55
# A faint feature is uncertain by this share of the spacing, and this many times more than the best one.
_FAINT_SHARE = 0.008
_FAINT_RATIO = 3.0


def without_stragglers(positions: Floats, errors: Floats) -> Indices:
    """Return the indices of all features but faint ones beyond a gap at either end of a regular series.

    Those would be numbered wrongly, since the features in the gap are missing.
    """
    beyond = _count_before_gap(positions, errors)
    first = len(positions) - _count_before_gap(-positions[::-1], errors[::-1])
    return np.arange(first, beyond) if first < beyond else np.arange(len(positions))


def _count_before_gap(positions: Floats, errors: Floats) -> int:
    """The number of features before the first gap after which all are faint, or else of all features."""
    spacings = np.diff(positions)
    if len(spacings) <= _REGULAR_SPACINGS:
        return len(positions)
    recent = np.lib.stride_tricks.sliding_window_view(spacings[:-1], _REGULAR_SPACINGS)
    usual = recent.mean(axis=1)
    regular = recent.max(axis=1) < _REGULAR * recent.min(axis=1)
    skips = spacings[_REGULAR_SPACINGS:] > _SKIPPING * usual
    best_later = np.minimum.accumulate(errors[::-1])[::-1][_REGULAR_SPACINGS + 1 :]
    faint = (best_later > _FAINT_SHARE * usual) & (best_later > _FAINT_RATIO * errors.min())
    gaps = np.flatnonzero(regular & skips & faint)
    return int(gaps[0]) + _REGULAR_SPACINGS + 1 if len(gaps) else len(positions)
