"""What is drawn along a fitted curve: its uncertainty band, its systematic tube and the limiting lines."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.lines import LimitingLines, StraightLine
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.paper import Span
from protokoll.analysis.fitting.rules import systematic_rule
from protokoll.analysis.fitting.tube import Tube
from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.pictures import Style
from protokoll.notation.estimates import Notation
from protokoll.plots import styles
from protokoll.plots.fitted_curve import LEEWAY, sample_count
from protokoll.plots.graphs import PlotWindow, clip_to_readings, grid_within
from protokoll.plots.panel import Panel

BAND_VISIBLE, _EDGE_VISIBLE, _CROSSING_VISIBLE = 0.5, 1.0, 2.0
"""How many millimetres each must lie from the curve to be told from it. Crossing lines need most."""

_BAND_STRETCH, _BAND_SHARE = 8.0, 0.5
"""A band must show along these millimetres, or this share of a short curve. Markers cover its very ends."""

_MOST_SAMPLES = 1600


@dataclass(frozen=True, eq=False)
class Overlay:
    """Lines at a distance from a curve, or the area between two of them.

    A panel in which they cannot be told from the curve leaves them out, and so does the legend.
    """

    distances: Callable[[Floats], list[Floats]]
    """Gives each line's vertical distance from the curve, at given x."""

    style: Style
    legend: str
    visible_from: float
    """How many millimetres it must lie from the curve to be drawn."""

    domain: Span
    count: int
    height_of: Callable[[Floats, Floats], Floats]
    """Gives the panel's y, for an x and a distance from the curve."""

    must_fit: bool = False
    """Whether it is left out if any of it leaves the frame."""

    fallback: tuple[Style, str] | None = None
    """A style and a legend with which it is drawn even where it is too close to the curve."""

    def heights(self, window: PlotWindow) -> Floats:
        """Return the y of its lines, as far as they stay near the readings."""
        x = grid_within(self.domain, window.x, self.count, is_log=window.is_log_x)
        lines = [self.height_of(x, distance) for distance in self.distances(x)]
        return clip_to_readings(np.concatenate(lines), window, LEEWAY)

    def draw(self, panel: Panel) -> None:
        """Draw the lines or the area, if they can be told from the curve in this panel."""
        x = grid_within(self.domain, panel.x_span, self.count, is_log=panel.is_log_x)
        lines = [self.height_of(x, distance) for distance in self.distances(x)]
        style, legend = self.style, self.legend
        if not self._is_visible(panel, x, lines):
            if not self.fallback:
                return
            style, legend = self.fallback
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
            # An area must be wide enough along a stretch of the curve; for a line, one point will do.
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
    """Return a fit's overlays for the main panel, over this range of x."""
    wording, curve, tube, construction = notation.wording, outcome.curve, outcome.tube, outcome.construction
    count = min(_MOST_SAMPLES, sample_count(outcome))

    def overlay(distances: Callable[[Floats], list[Floats]], style: Style, key: str) -> Overlay:
        visible_from = BAND_VISIBLE if style.fill else _EDGE_VISIBLE
        return Overlay(
            distances, style, wording[key], visible_from, domain, count, lambda x, y: curve.at(x) + y
        )

    def straight(style: Style, key: str, *lines: StraightLine) -> Overlay:
        return overlay(lambda x: [line.at(x) - curve.at(x) for line in lines], style, key)

    def limiting_lines(limits: LimitingLines) -> list[Overlay]:
        steepest = straight(styles.STEEP, "legend.steepest", limits.steepest)
        return [steepest, straight(styles.FLAT, "legend.flattest", limits.flattest)]

    overlays = []
    if construction:
        limits = construction.limits
        if limits.crossed:
            edges = straight(styles.EDGE, "legend.edges", limits.upper, limits.lower)
            overlays.append(replace(edges, domain=(limits.upper.first[0], limits.upper.last[0])))
        # The graphical method's result is read from its limiting lines, so they are always drawn.
        fallback = (styles.CLOSE_LIMITS, wording["legend.limits"])
        overlays += [replace(line, fallback=fallback) for line in limiting_lines(limits)]
    else:
        key = "legend.band" if notation.convention.separate else "legend.band_total"
        overlays.append(overlay(lambda x: _band_edges(outcome, x), styles.BAND, key))
    if tube and tube.limits:
        overlays.append(straight(styles.TUBE, "legend.tube", tube.limits.upper, tube.limits.lower))
        if tube.limits.crossed and not construction:
            lines = limiting_lines(tube.limits)
            overlays += [replace(line, visible_from=_CROSSING_VISIBLE, must_fit=True) for line in lines]
    elif curved := _curved_tube(outcome, notation):
        overlays.append(overlay(lambda x: _tube_edges(curved, outcome, x), styles.TUBE, "legend.tube"))
    return overlays


def _curved_tube(outcome: FitOutcome, notation: Notation) -> Tube | None:
    """Return the tube that follows the points' systematic uncertainties, if the course draws one."""
    if not notation.convention.separate:
        return None
    if outcome.tube:
        return outcome.tube if outcome.tube.rule == "tube" else None
    # Where each point is a sample, the fit propagates an instrument's common error and has no tube itself.
    points = outcome.points
    dx, dy = points.x.estimate.syst, points.y.estimate.syst
    sources = [
        source for source in (*points.x.shared.effects, *points.y.shared.effects) if source.part == "syst"
    ]
    is_of_samples = any(notation.named[source.name].scope.sample for source in sources)
    has_tubes = systematic_rule(outcome.fit, notation.convention) == "tube"
    if not is_of_samples or not has_tubes or outcome.fit.scope.sample or dx is None or dy is None:
        return None
    rows = np.flatnonzero(points.used)[np.argsort(points.x.values[points.used])]
    return Tube("tube", "full", points.x.values[rows], dx[rows], dy[rows])


def _band_edges(outcome: FitOutcome, x: Floats) -> list[Floats]:
    half_width = outcome.band(x)
    return [-half_width, half_width]


def _tube_edges(tube: Tube, outcome: FitOutcome, x: Floats) -> list[Floats]:
    slope = np.abs(outcome.curve.slope_by(outcome.fit.x, x))
    width = floats(np.interp(x, tube.x, tube.dy) + slope * np.interp(x, tube.x, tube.dx))
    return [width, -width]
