"""What a student does with a ruler (Dresden, 3.1), done by construction."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.lines import Limits, limiting_lines
from protokoll.analysis.fitting.points import Points
from protokoll.analysis.fitting.triangle import Triangle, read_triangle
from protokoll.analysis.paper import Layout, layout_for
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal

Case = Literal["scatter", "support-points", "envelope", "drawing"]
CASES: tuple[Case, ...] = ("scatter", "support-points", "envelope", "drawing")
_MANY = 10
_IRREGULAR = 0.2
"""Error bars that leave their own straight trend by this share allow no linear band."""


@dataclass(frozen=True, eq=False)
class Construction:
    case: Case
    on_totals: bool
    limits: Limits
    divisor: float
    share_inside: float
    layout: Layout | None
    """The paper that the reading accuracy refers to."""

    triangle: Triangle
    outside: tuple[int, ...]
    """The 0-based rows that lie outside the band."""

    @property
    def sizes(self) -> Floats:
        return np.abs(self.limits.half_spread) / self.divisor


def construct(curve: Curve, points: Points, on_totals: bool, along_edges: bool) -> Construction:
    x, y = points.x.values[points.used], points.y.values[points.used]
    dx, dy = points.x.bars[points.used], points.y.bars[points.used]
    ends, misses = floats([x.min(), x.max()]), np.abs(y - curve.at(x))
    if ends[0] == ends[1]:
        raise Refusal("all points have the same x, so no line can be drawn", "Use method: least-squares.")
    slope = abs(float(curve.slope_by(curve.fit.x, ends[0])))
    widths, share = dy + slope * dx, 0.95 if on_totals else 0.68
    trend = np.polynomial.Polynomial.fit(x, widths, 1)
    enclosing = float(np.sort(misses)[math.ceil(share * len(x) - 1e-9) - 1])
    layout = layout_for(
        _span(x, dx, curve.fit.sheet.x_range), _span(y, dy, curve.fit.sheet.y_range), curve.fit.sheet
    )
    half_square = floats([layout.x.per_cm, layout.y.per_cm]) / 20
    case: Case = "support-points" if widths.any() else "scatter"
    if curve.fit.case:
        case = CASES[curve.fit.case - 1]
    elif not on_totals and max(widths.max(), misses.max()) < half_square[1]:
        case = "drawing"
    elif not on_totals and len(x) < _MANY and np.abs(widths - trend(x)).max() > _IRREGULAR * widths.mean():
        case = "envelope"
    if case == "support-points" and not widths.any():
        raise Refusal("case 2 needs an uncertainty at every point", "Give y a 'stat', or use case: 1.")
    # A straight edge through very uneven support points could cut the centre line.
    edge = np.maximum(trend(ends), widths.min())
    heights = {
        "scatter": enclosing,
        "support-points": edge,
        "envelope": (misses + widths).max(),
        "drawing": half_square[1],
    }
    across = np.full(2, half_square[0] if case == "drawing" else 0.0)
    limits = limiting_lines(
        curve, ends, across, heights[case] + np.zeros(2), crossed=not (on_totals and along_edges)
    )
    divisor = math.sqrt(len(x)) if len(x) >= _MANY and not on_totals and case != "drawing" else 1
    slope_size = abs(limits.steepest.slope - limits.flattest.slope) / 2 / divisor
    is_outside = misses > (limits.upper.at(x) - limits.lower.at(x)) / 2 * (1 + 1e-9)
    return Construction(
        case=case,
        on_totals=on_totals,
        limits=limits,
        divisor=divisor,
        share_inside=share,
        layout=layout if case == "drawing" else None,
        triangle=read_triangle(curve, (float(ends[0]), float(ends[1])), layout, slope_size),
        outside=tuple(map(int, np.flatnonzero(points.used)[is_outside])),
    )


def _span(values: Floats, sizes: Floats, wanted: tuple[float, float] | None) -> tuple[float, float]:
    ends = [float(np.min(values - sizes)), float(np.max(values + sizes)), *(wanted or ())]
    return min(ends), max(ends)
