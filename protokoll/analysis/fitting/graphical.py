"""The graphical method (Dresden, 3.1): the band and limiting lines that a student draws with a ruler."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from protokoll.analysis.fitting.lines import LimitingLines, limiting_lines
from protokoll.analysis.fitting.paper import STEP_NOISE, PaperLayout, choose_layout
from protokoll.analysis.fitting.rules import draws_on_totals
from protokoll.analysis.fitting.solving import SolvedFit
from protokoll.analysis.fitting.triangle import TriangleCorners, read_triangle
from protokoll.analysis.fitting.tube import changes_sign
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.definition.conventions import Convention

Case = Literal["scatter", "support-points", "envelope", "drawing"]
CASES: tuple[Case, ...] = get_args(Case)
"""The script's cases 1 to 4, which say how the band is found (docs/fits.md)."""

_MANY = 10
"""From this many points on, the uncertainty is divided by √n."""

_IRREGULAR = 0.2
"""Error bars that leave their own straight trend by this share allow no linear band."""

_HALF_SQUARES_PER_CM = 20


@dataclass(frozen=True, eq=False)
class Construction:
    """All that is drawn for a graphical fit."""

    case: Case
    on_totals: bool
    """The band holds the systematic uncertainties too."""

    limits: LimitingLines
    divisor: float
    """What half the difference of the limiting lines is divided by: √n or 1."""

    share_inside: float
    """The share of the points that the band encloses in the case `scatter`."""

    layout: PaperLayout | None
    """The paper whose reading accuracy gives the band, in the case `drawing`."""

    triangle: TriangleCorners
    outside: tuple[int, ...]
    """The 0-based rows that lie outside the band."""

    @property
    def uncertainties(self) -> Floats:
        """The uncertainty of each free parameter."""
        return np.abs(self.limits.half_spread) / self.divisor


def construct_band(solved: SolvedFit, convention: Convention) -> Construction:
    """Draws the band around the fitted line, its limiting lines and the slope triangle. Raises `Refusal`."""
    fit, curve, points, used = solved.fit, solved.curve, solved.points, solved.points.used
    on_totals = draws_on_totals(fit, convention)
    x, y, dx, dy = points.x.values[used], points.y.values[used], points.x.bars[used], points.y.bars[used]
    ends, misses = floats([x.min(), x.max()]), np.abs(y - curve.at(x))
    if ends[0] == ends[1]:
        raise Refusal("all points have the same x, so no line can be drawn", "Use method: least-squares.")
    widths = dy + abs(float(curve.slope_by(fit.x, ends[0]))) * dx
    options = fit.plot_options
    layout = choose_layout(_span(x, dx, options.x_range), _span(y, dy, options.y_range), options)
    half_square = floats([layout.x.per_cm, layout.y.per_cm]) / _HALF_SQUARES_PER_CM
    band = _BandPoints(x, misses, widths, half_square[1], on_totals)
    case = CASES[fit.case - 1] if fit.case else band.choose_case()
    across = np.full(2, half_square[0] if case == "drawing" else 0.0)
    crossed = not (on_totals and _is_purely_common(solved))
    limits = limiting_lines(curve, ends, across, band.half_height(case, ends) + np.zeros(2), crossed=crossed)
    divisor = math.sqrt(len(x)) if len(x) >= _MANY and not on_totals and case != "drawing" else 1
    slope_uncertainty = abs(limits.steepest.slope - limits.flattest.slope) / 2 / divisor
    is_outside = misses > (limits.upper.at(x) - limits.lower.at(x)) / 2 * (1 + STEP_NOISE)
    return Construction(
        case=case,
        on_totals=on_totals,
        limits=limits,
        divisor=divisor,
        share_inside=band.share_inside,
        layout=layout if case == "drawing" else None,
        triangle=read_triangle(curve, (float(ends[0]), float(ends[1])), layout, slope_uncertainty),
        outside=tuple(map(int, np.flatnonzero(used)[is_outside])),
    )


@dataclass(frozen=True, eq=False)
class _BandPoints:
    """The points as the band sees them: their distances from the line, and their error bars in y."""

    x: Floats
    misses: Floats
    widths: Floats
    half_square: float
    on_totals: bool

    @property
    def share_inside(self) -> float:
        return 0.95 if self.on_totals else 0.68

    def _trend(self, x: Floats) -> Floats:
        """The straight line that fits the error bars best."""
        return floats(np.polynomial.Polynomial.fit(self.x, self.widths, 1)(x))

    def choose_case(self) -> Case:
        if not self.on_totals:
            if max(self.widths.max(), self.misses.max()) < self.half_square:
                return "drawing"
            irregularity = np.abs(self.widths - self._trend(self.x)).max()
            if len(self.x) < _MANY and irregularity > _IRREGULAR * self.widths.mean():
                return "envelope"
        return "support-points" if self.widths.any() else "scatter"

    def half_height(self, case: Case, ends: Floats) -> Floats | float:
        """How far the band reaches above and below the line, at both ends or at each."""
        if case == "scatter":
            return float(np.sort(self.misses)[math.ceil(self.share_inside * len(self.x) - STEP_NOISE) - 1])
        if case == "envelope":
            return float((self.misses + self.widths).max())
        if case == "drawing":
            return self.half_square
        if not self.widths.any():
            raise Refusal("case 2 needs an uncertainty at every point", "Give y a 'stat', or use case: 1.")
        # A straight edge through very uneven support points could cut the centre line.
        return floats(np.maximum(self._trend(ends), self.widths.min()))


def _is_purely_common(solved: SolvedFit) -> bool:
    """Whether all points are off together, so that the limiting lines are the band's edges.

    The edges would drop a statistical part of the slope's uncertainty, so there must be none.
    """
    points = solved.points
    parts = {source.part for axis in (points.x, points.y) for source in axis.own.effects}
    is_pure = solved.fit.systematic == "full" or (points.correlation == "full" and "stat" not in parts)
    return is_pure and not changes_sign(points)


def _span(values: Floats, bars: Floats, wanted: tuple[float, float] | None) -> tuple[float, float]:
    """The range that an axis must hold: all error bars, and the range that the user asks for."""
    ends = [float(np.min(values - bars)), float(np.max(values + bars)), *(wanted or ())]
    return min(ends), max(ends)
