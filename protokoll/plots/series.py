"""Draws measured rows: as points with error bars, as a cloud of dots, as a trace or as bars."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from protokoll.analysis.fitting.paper import Span
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.definition.model import PlotOptions
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Style
from protokoll.plots import styles
from protokoll.plots.panel import MOST_ERROR_BARS, Panel
from protokoll.plots.thinning import thinned_dots

SeriesForm = Literal["points", "dots", "line", "bars"]

_DENSE_STEPS = 150
"""More even steps than these lie closer on the page than their markers are wide."""

_EVEN_WITHIN = 0.05
"""Steps count as even if none differs from their median by more than this share."""

_TAG_DISTANCE = 28
"""About so many millimetres lie between the markers that tell one trace from the others."""
_BASELINE_SHARE, _BASELINE_WIDTH = 0.1, 0.01
"""A trace has a baseline if this share of its rows lies within this share of its range from zero."""


def form_of(x: Floats, options: PlotOptions) -> SeriesForm:
    """Decide how rows with these x are drawn: as the user asks, or else by their number and spacing."""
    x = x[~np.isnan(x)]
    if options.style == "bars":
        return "bars"
    if options.style == "line" or (options.style is None and _is_trace(x)):
        return "line"
    return "dots" if len(x) > MOST_ERROR_BARS else "points"


def _is_trace(x: Floats) -> bool:
    steps = np.diff(x)
    if len(steps) <= _DENSE_STEPS:
        return False
    # Many readings at each of a few settings are in order too, but no trace.
    usual_step = np.median(steps)
    if usual_step == 0 or np.any(np.sign(steps) == -np.sign(usual_step)):
        return False
    return len(x) > MOST_ERROR_BARS or bool(np.allclose(steps, usual_step, rtol=_EVEN_WITHIN, atol=0))


def style_of(form: SeriesForm, index: int, count: int, rows: int) -> Style:
    """Return the style for the series with this index among `count`, which has so many rows."""
    if form == "line":
        return styles.trace_style(index, count)
    if form == "dots":
        return styles.dot_style(index, count, rows)
    if form == "bars":
        return styles.bar_style(index, count)
    return styles.marker_style(index, count)


@dataclass(frozen=True, eq=False)
class Series:
    """Rows in the units of the axes, with error bars of ± dx and ± dy. A y of NaN is a gap."""

    x: Floats
    y: Floats
    dx: Floats
    dy: Floats
    form: SeriesForm
    style: Style
    legend: Inline = ""
    tag: Style | None = None
    """A marker that is set here and there on a trace, to tell it from other traces."""

    tag_phase: float = 0.5
    """The shift of the tags, as a share of their distance, so that those of several traces do not meet."""

    legend_style: Style | None = None
    """What the legend shows in place of `style`, where one entry stands for several series."""

    is_outside: bool = False
    """Whether these are the rows beyond a fit's range."""

    def only(self, rows: Mask) -> "Series":
        """Return the series with gaps in place of all other rows."""
        return replace(self, y=np.where(rows, self.y, np.nan))

    @property
    def is_present(self) -> Mask:
        """For each row, whether it has both an x and a y."""
        return ~np.isnan(self.x + self.y)

    @property
    def is_dense(self) -> bool:
        """Whether it is drawn as a trace or a cloud."""
        return self.form in ("line", "dots")

    @property
    def has_pale_markers(self) -> bool:
        """Whether it is drawn as single points that lie outside a fit's range."""
        return self.is_outside and self.form == "points"

    @property
    def has_error_bars(self) -> bool:
        """Whether error bars are drawn, which they are not for traces or very many points."""
        return not self.is_dense and int(self.is_present.sum()) <= MOST_ERROR_BARS

    @property
    def drawn_bars(self) -> tuple[Floats, Floats]:
        """The dx and dy of the error bars, or zeros if none are drawn."""
        return (self.dx, self.dy) if self.has_error_bars else (0 * self.dx, 0 * self.dy)

    def rows_within(self, window: Span) -> Mask:
        """Tell for each row whether it is present and has its x in this range."""
        slack = 1e-9 * (window[1] - window[0])
        return self.is_present & (self.x >= window[0] - slack) & (self.x <= window[1] + slack)

    def x_reach(self) -> Floats:
        """Return the x up to which the rows are drawn, with their error bars or the width of their bars."""
        rows = self.is_present
        half_widths = self._bar_width() / 2 if self.form == "bars" else self.drawn_bars[0][rows]
        return _either_side(self.x[rows], half_widths)

    def y_reach(self, rows: Mask) -> Floats:
        """Return the y up to which these rows are drawn, with their error bars or their bars' base."""
        ends = _either_side(self.y[rows], self.drawn_bars[1][rows])
        if self.form == "bars":
            return floats(np.r_[ends, 0])
        if self.is_dense and len(ends):
            # A baseline at zero would vanish in the frame, which tends to lie there.
            near = _BASELINE_WIDTH * float(np.ptp(ends))
            if np.mean(np.abs(ends) < near) > _BASELINE_SHARE:
                return floats(np.r_[ends, -near, near])
        return ends

    def bar_lengths(self, panel: Panel) -> Floats:
        """Return how many millimetres the error bars reach, of the panel's markers that have any."""
        if self.form != "points":
            return floats([])
        rows = self.rows_within(panel.x_span)
        lengths = panel.bar_lengths(self.x[rows], self.y[rows], self.dx[rows], self.dy[rows])
        return lengths[lengths > 0]

    def draw(self, panel: Panel) -> None:
        """Draw the rows within the panel, and name them in the legend."""
        rows = self.rows_within(panel.x_span)
        if not rows.any():
            return
        x, y, dx, dy = self.x[rows], self.y[rows], self.dx[rows], self.dy[rows]
        if self.has_pale_markers:
            shown = panel.holds(x, y)
            panel.canvas.add_shape(*panel.at(x[shown], y[shown]), styles.BACKING)
        if self.form == "points":
            panel.points(x, y, dx, dy, self.style)
        elif self.form == "dots":
            panel.canvas.add_shape(*thinned_dots(*panel.at(x, y)), self.style, panel.bounds(0.5))
        elif self.form == "line":
            self._draw_line(panel, rows)
        else:
            self._draw_bars(panel, x, y, dy)
        panel.canvas.add_to_legend(self.legend, self.legend_style or self.style, *filter(None, [self.tag]))

    def _draw_line(self, panel: Panel, rows: Mask) -> None:
        # The rows next to the frame lead the line out of it.
        is_joined = self.is_present & (rows | np.r_[rows[1:], False] | np.r_[False, rows[:-1]])
        panel.line(self.x, np.where(is_joined, self.y, np.nan), self.style)
        # A row between two gaps would be a line without length, so it gets a dot.
        is_alone = is_joined & ~np.r_[is_joined[1:], False] & ~np.r_[False, is_joined[:-1]]
        if is_alone.any():
            dot = replace(self.style, marker="dot", marker_size=2.5 * self.style.width)
            dots = thinned_dots(*panel.at(self.x[is_alone], self.y[is_alone]))
            panel.canvas.add_shape(*dots, dot, panel.bounds())
        if self.tag:
            x, y = self.x[rows], self.y[rows]
            x_mm = panel.x.mm(x)
            count = max(2, round(float(np.ptp(x_mm)) / _TAG_DISTANCE))
            tag_positions = x_mm.min() + (np.arange(count) + self.tag_phase) / count * np.ptp(x_mm)
            tagged = [int(np.argmin(np.abs(x_mm - position))) for position in tag_positions]
            panel.line(x[tagged], y[tagged], self.tag)

    def _draw_bars(self, panel: Panel, x: Floats, y: Floats, dy: Floats) -> None:
        order, half = np.argsort(x), self._bar_width() / 2
        x, y, dy = x[order], y[order], dy[order]
        outline_x = np.column_stack([x - half, x - half, x + half, x + half]).ravel()
        panel.area(outline_x, np.column_stack([0 * y, y, y, 0 * y]).ravel(), self.style)
        if self.has_error_bars:
            panel.error_bars(x, y, 0 * x, dy, self.style.colour)

    def _bar_width(self) -> float:
        steps = np.diff(np.unique(self.x[~np.isnan(self.x)]))
        return float(steps.min()) if len(steps) else 1.0


def _either_side(values: Floats, half_widths: Floats | float) -> Floats:
    return floats(np.r_[values, values - half_widths, values + half_widths])
