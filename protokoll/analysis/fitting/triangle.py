"""The slope triangle of the graphical method, with corners that can be read off the paper."""

import math
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.paper import STEP_NOISE, PaperLayout, Span
from protokoll.basics.arrays import Floats, floats

_REACH = 0.12
"""A corner may lie this share of the measured range inside the first or last point."""


_READING_STEPS = ((2, 0.5), (2, 0.1), (0.5, 0.1))
"""In squares of the paper, across and up: how finely the corners are read, from the coarsest on."""

_ROUNDS_ALIKE = 0.49
"""Just under half a digit, since an exact half would round either way."""


@dataclass(frozen=True)
class TriangleCorners:
    """The coordinates of the two corners that lie on the line."""

    x: tuple[Decimal, Decimal]
    y: tuple[Decimal, Decimal]
    """Both are as read off the paper: to half a square or, where the slope needs that, to a tenth."""


def read_triangle(curve: Curve, ends: Span, layout: PaperLayout, slope_uncertainty: float) -> TriangleCorners:
    """A triangle nearly as wide as the points, with corners where the line passes marks of the paper.

    If the paper allows, it gives the line's slope to the third digit of its uncertainty. So the result
    follows from the triangle, as it does for a student.
    """
    candidates = [_Corners(curve, ends, layout, *steps) for steps in _READING_STEPS]
    if slope_uncertainty:
        last_digit = 10.0 ** (math.floor(math.log10(slope_uncertainty)) - 2)
        wanted = np.round(curve.slope_by(curve.fit.x, ends[0]) / last_digit)
        for corners in candidates:
            agrees = np.abs(corners.slopes / last_digit - wanted) < _ROUNDS_ALIKE
            if agrees.any():
                return corners.best(np.where(agrees, corners.costs, np.inf))
    return candidates[0].best(candidates[0].costs)


class _Corners:
    """The places near both ends at which a corner can be read. Its arrays are first × last corner."""

    def __init__(
        self, curve: Curve, ends: Span, layout: PaperLayout, x_squares: float, y_squares: float
    ) -> None:
        width = ends[1] - ends[0]
        # Beside a range that is set far wider than the points, the paper's squares would leave no triangle.
        self._x_step = _round_step(min(layout.x.per_cm / 10 * x_squares, width * _REACH / 2))
        self._y_step = _round_step(layout.y.per_cm / 10 * y_squares)
        across, up = float(self._x_step), float(self._y_step)
        inwards = np.arange(math.floor(width * _REACH / across))
        firsts = math.ceil(ends[0] / across - STEP_NOISE) + inwards[:, None]
        lasts = math.floor(ends[1] / across + STEP_NOISE) - inwards
        left = curve.at(floats(firsts.ravel()) * across)[:, None] / up
        right = curve.at(floats(lasts) * across) / up
        self._lines, self._heights = (firsts, lasts), (np.round(left), np.round(right))
        left_error, right_error = np.round(left) - left, np.round(right) - right
        lost = np.add.outer(inwards, inwards) * across / width
        # An error that tilts the triangle costs most. Losing a tenth of it costs a tenth of a reading step.
        self.costs = 2 * np.abs(left_error - right_error) + np.abs(left_error) + lost
        self.slopes = (np.round(right) - np.round(left)) * up / ((lasts - firsts) * across)

    def best(self, costs: Floats) -> TriangleCorners:
        """The pair of corners that costs least."""
        i, j = np.unravel_index(np.argmin(costs), costs.shape)
        (firsts, lasts), (left, right) = self._lines, self._heights
        x = int(firsts[i, 0]) * self._x_step, int(lasts[j]) * self._x_step
        return TriangleCorners(x, (int(left[i, 0]) * self._y_step, int(right[j]) * self._y_step))


def _round_step(largest: float) -> Decimal:
    """The largest of 1, 2 and 5 × 10ⁿ that does not exceed this."""
    limit = Decimal(f"{largest:.6e}")
    steps = (Decimal(digit).scaleb(limit.adjusted()) for digit in (5, 2, 1))
    return next(step for step in steps if step <= limit)
