"""The slope triangle of the graphical method, with corners that can be read off the paper."""

import math
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.paper import Layout, Span
from protokoll.basics.arrays import Floats, floats

_REACH = 0.12
"""A corner may lie this share of the measured range inside the first or last point."""

_COST_OF_SHRINKING = 1.0
"""Giving up a tenth of the triangle must be worth a tenth of a reading step."""


@dataclass(frozen=True)
class Triangle:
    x: tuple[Decimal, Decimal]
    y: tuple[Decimal, Decimal]
    """As read: on the paper's grid lines, and to about half a square."""


def read_triangle(curve: Curve, ends: Span, layout: Layout) -> Triangle:
    """Nearly as large as the measured range, where the line passes closest to marks of the paper."""
    width = ends[1] - ends[0]
    # Beside a range that is set far wider than the points, the paper's squares would leave no triangle.
    x_step = _round_step(min(layout.x.per_cm / 5, width * _REACH / 2))
    y_step = _round_step(layout.y.per_cm / 20)
    across, up = float(x_step), float(y_step)
    count = math.floor(width * _REACH / across)
    firsts = math.ceil(ends[0] / across - 1e-9) + np.arange(count)
    lasts = math.floor(ends[1] / across + 1e-9) - np.arange(count)

    def misreading(lines: Floats) -> Floats:
        heights = curve.at(lines * across) / up
        return floats(np.round(heights) - heights)

    left, right = misreading(floats(firsts))[:, None], misreading(floats(lasts))
    lost = np.add.outer(np.arange(count), np.arange(count)) * across / width
    costs = 2 * np.abs(left - right) + np.abs(left) + _COST_OF_SHRINKING * lost
    i, j = np.unravel_index(np.argmin(costs), costs.shape)
    x = int(firsts[i]) * x_step, int(lasts[j]) * x_step
    first, last = (round(float(curve.at(float(place))) / up) * y_step for place in x)
    return Triangle(x, (first, last))


def _round_step(largest: float) -> Decimal:
    """The largest of 1, 2 and 5 × 10ⁿ that does not exceed this."""
    limit = Decimal(f"{largest:.6e}")
    steps = (Decimal(digit).scaleb(limit.adjusted()) for digit in (5, 2, 1))
    return next(step for step in steps if step <= limit)
