"""What is drawn along a fitted curve: its band, its tube and the limiting lines."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.lines import Limits, Line
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.rules import systematic_rule
from protokoll.analysis.fitting.tube import Tube
from protokoll.analysis.paper import Span
from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.pictures import Style
from protokoll.notation.estimates import Notation
from protokoll.notation.wording import Wording
from protokoll.plots import styles
from protokoll.plots.axes import LogAxis
from protokoll.plots.fitted_curve import LEEWAY, sample_count
from protokoll.plots.graphs import View, grid_within, near_readings
from protokoll.plots.panel import Panel

BAND_VISIBLE, _EDGE_VISIBLE, _CROSSING_VISIBLE = 0.5, 1.0, 2.0
"""How many millimetres each must part from the curve to be told from it. Crossing lines tangle sooner."""

_BAND_STRETCH, _BAND_SHARE = 8.0, 0.5
"""A band must show along these millimetres, or this share of a short curve. Markers cover its very ends."""

_MOST_SAMPLES = 1600


@dataclass(frozen=True, eq=False)
class Overlay:
    """Lines at a distance from a curve, or the area between two of them.

    A panel in which they cannot be told from the curve leaves them out, and so does the legend.
    """

    distances: Callable[[Floats], list[Floats]]
    """Of each line from the curve, at given x."""

    style: Style
    legend: str
    visible_from: float
    domain: Span
    count: int
    height_of: Callable[[Floats, Floats], Floats]
    """The panel's y for an x and a distance from the curve."""

    must_fit: bool = False
    """Left out where it leaves the frame."""

    otherwise: tuple[Style, str] | None = None
    """The style and legend with which it is drawn even where it is too close."""

    def heights(self, view: View) -> Floats:
        x = grid_within(self.domain, view.x, self.count, view.is_log_x)
        lines = [self.height_of(x, distance) for distance in self.distances(x)]
        return near_readings(np.concatenate(lines), view, LEEWAY)

    def draw(self, panel: Panel) -> None:
        x = grid_within(self.domain, panel.x_span, self.count, isinstance(panel.x, LogAxis))
        lines = [self.height_of(x, distance) for distance in self.distances(x)]
        style, legend = self.style, self.legend
        if not self._is_visible(panel, x, lines):
            if not self.otherwise:
                return
            style, legend = self.otherwise
        if style.fill:
            panel.between(x, lines[0], lines[1], style, legend)
        else:
            for line in lines:
                panel.line(x, line, style, legend)

    def _is_visible(self, panel: Panel, x: Floats, lines: list[Floats]) -> bool:
        if len(x) < 2 or (self.must_fit and not all(panel.holds(x, line).all() for line in lines)):
            return False
        centre = panel.y.mm(self.height_of(x, 0 * x))
        # Beside a steep curve, a large difference in height is a small distance.
        slant = np.hypot(1, np.gradient(centre) / np.gradient(panel.x.mm(x)))
        if self.style.fill:
            low, high = (np.clip(panel.y.mm(line), 0, panel.y.length) for line in lines)
            middle = np.clip(centre, 0, panel.y.length)
            is_apart = np.fmax(np.abs(high - middle), np.abs(middle - low)) / slant >= self.visible_from
            stretches = np.hypot(np.gradient(panel.x.mm(x)), np.gradient(middle))
            least = min(_BAND_STRETCH, _BAND_SHARE * float(np.nansum(stretches)))
            return bool(np.nansum(stretches[is_apart]) > least)
        for line in lines:
            is_apart = np.abs(panel.y.mm(line) - centre) / slant >= self.visible_from
            if np.any(is_apart & panel.holds(x, line)):
                return True
        return False


def overlays_of(outcome: FitOutcome, domain: Span, notation: Notation) -> list[Overlay]:
    """For the main panel, over this range of x."""
    wording, curve, tube = notation.wording, outcome.curve, outcome.tube

    def band(x: Floats) -> list[Floats]:
        half_width = outcome.band(x)
        return [-half_width, half_width]

    def overlay(distances: Callable[[Floats], list[Floats]], style: Style, legend: str) -> Overlay:
        visible_from = BAND_VISIBLE if style.fill else _EDGE_VISIBLE
        count = min(_MOST_SAMPLES, sample_count(outcome))
        return Overlay(distances, style, legend, visible_from, domain, count, lambda x, y: curve.at(x) + y)

    def straight(style: Style, legend: str, *lines: Line) -> Overlay:
        return overlay(lambda x: [line.at(x) - curve.at(x) for line in lines], style, legend)

    def limiting(limits: Limits) -> list[Overlay]:
        return [
            straight(styles.STEEP, wording["legend.steepest"], limits.steepest),
            straight(styles.FLAT, wording["legend.flattest"], limits.flattest),
        ]

    overlays = []
    if construction := outcome.construction:
        limits = construction.limits
        if limits.crossed:
            edges = straight(styles.EDGE, wording["legend.edges"], limits.upper, limits.lower)
            overlays.append(replace(edges, domain=_between_ends(limits)))
        overlays += [_always_drawn(line, wording) for line in limiting(limits)]
    else:
        key = "legend.band" if notation.convention.separate else "legend.band_total"
        overlays.append(overlay(band, styles.BAND, wording[key]))
    if tube and tube.limits:
        overlays.append(straight(styles.TUBE, wording["legend.tube"], tube.limits.upper, tube.limits.lower))
        if tube.limits.crossed and not construction:
            lines = limiting(tube.limits)
            overlays += [replace(line, visible_from=_CROSSING_VISIBLE, must_fit=True) for line in lines]
    elif tube and tube.rule == "tube" and notation.convention.separate:
        overlays.append(overlay(lambda x: _tube_edges(tube, outcome, x), styles.TUBE, wording["legend.tube"]))
    elif not tube and (of_samples := _tube_of_samples(outcome, notation)):
        overlays.append(
            overlay(lambda x: _tube_edges(of_samples, outcome, x), styles.TUBE, wording["legend.tube"])
        )
    return overlays


def _tube_of_samples(outcome: FitOutcome, notation: Notation) -> Tube | None:
    """That of an instrument's common error where each point is a sample. The fit carries it around."""
    points = outcome.points
    dx, dy = points.x.estimate.syst, points.y.estimate.syst
    causes = [cause for axis in (points.x, points.y) for cause in axis.shared.effects if cause.part == "syst"]
    is_of_samples = any(notation.named[cause.name].scope.sample for cause in causes)
    has_tubes = notation.convention.separate and systematic_rule(outcome.fit, notation.convention) == "tube"
    if not is_of_samples or not has_tubes or outcome.fit.scope.sample or dx is None or dy is None:
        return None
    rows = np.flatnonzero(points.used)[np.argsort(points.x.values[points.used])]
    return Tube("tube", "full", points.x.values[rows], dx[rows], dy[rows])


def _between_ends(limits: Limits) -> Span:
    return limits.upper.first[0], limits.upper.last[0]


def _always_drawn(line: Overlay, wording: Wording) -> Overlay:
    """The graphical method's result is read from its limiting lines."""
    return replace(line, otherwise=(styles.CLOSE_LIMITS, wording["legend.limits"]))


def _tube_edges(tube: Tube, outcome: FitOutcome, x: Floats) -> list[Floats]:
    slope = np.abs(outcome.curve.slope_by(outcome.fit.x, x))
    width = floats(np.interp(x, tube.x, tube.dy) + slope * np.interp(x, tube.x, tube.dx))
    return [width, -width]
