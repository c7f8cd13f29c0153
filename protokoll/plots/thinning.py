"""Thins out points in a way that prints the same, so that a million rows make a small file."""

import numpy as np
from numpy.typing import NDArray

from protokoll.basics.arrays import Floats, Mask

_COLUMN_WIDTH = 0.2
"""The width of a column in millimetres, which is about that of a line."""

_THINNED_FROM = 2000
_MOST_COLUMNS = 40_000
_DOT_CELL = 0.1
"""Dots within the same square of so many millimetres count as one."""


def thinned_line(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Cut a line in millimetres down to the lowest and highest point of each narrow column.

    This min-max decimation loses no spike, and takes linear time. NaN interrupts a line, in the result too.
    """
    if len(x) <= _THINNED_FROM:
        return x, y
    rows = np.flatnonzero(~np.isnan(x + y))
    if not len(rows):
        return x[:0], y[:0]
    x, y = x[rows], y[rows]
    is_after_gap = np.r_[False, np.diff(rows) > 1]
    opens_column = np.r_[True, np.diff(np.floor(x / _COLUMN_WIDTH)) != 0]
    if np.count_nonzero(opens_column) > _MOST_COLUMNS:
        # The line runs back and forth, so short stretches of rows take the columns' place.
        opens_column = np.arange(len(x)) % (len(x) // (_MOST_COLUMNS // 4)) == 0
        extremes = _extremes(x, opens_column)
    else:
        extremes = np.zeros(0, np.intp)
    if np.count_nonzero(is_after_gap) > _THINNED_FROM:
        is_after_gap &= opens_column
    is_kept = is_after_gap | np.r_[is_after_gap[1:], True]
    is_kept[np.r_[0, extremes, _extremes(y, opens_column | is_after_gap)]] = True
    gaps = np.flatnonzero(is_after_gap[is_kept])
    return np.insert(x[is_kept], gaps, np.nan), np.insert(y[is_kept], gaps, np.nan)


def _extremes(values: Floats, opens_group: Mask) -> NDArray[np.intp]:
    """Return the first row with the smallest value of each group, and the first with the largest."""
    starts, group = np.flatnonzero(opens_group), np.cumsum(opens_group) - 1
    first_rows = []
    for extreme in (np.minimum, np.maximum):
        rows = np.flatnonzero(values == extreme.reduceat(values, starts)[group])
        first_rows.append(rows[np.r_[True, np.diff(group[rows]) > 0]])
    return np.concatenate(first_rows)


def thinned_dots(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Keep only the first of the dots, given in millimetres, that fall on the same spot."""
    cells = np.round(x / _DOT_CELL) * 1e6 + np.round(y / _DOT_CELL)
    rows = np.sort(np.unique(cells, return_index=True)[1])
    return x[rows], y[rows]
