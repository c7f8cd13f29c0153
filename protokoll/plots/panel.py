"""A framed piece of grid paper on a canvas, which is drawn on in the data's own numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from protokoll.analysis.fitting.paper import Span
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.nodes.inline import Inline, Math
from protokoll.nodes.pictures import Bounds, Label, Style
from protokoll.plots import styles
from protokoll.plots.axes import SLACK, Labelling, LogAxis, PlotAxis
from protokoll.plots.canvas import Canvas
from protokoll.plots.thinning import thinned_line

MOST_ERROR_BARS = 300
"""A series with more points is drawn without error bars."""

SHORTEST_BAR = 0.5
"""An error bar that reaches fewer millimetres from its point cannot be seen beside any marker."""

_LENGTH_DECIMALS = 6
"""Lengths are rounded, so that equal error bars are drawn alike even if they are just at a limit."""
_HALF_CAP, _ERROR_BAR_WIDTH = 0.7, 0.5
"""How many millimetres a cap reaches to each side of its error bar, and the width of both in points."""

_TITLE_SIZE = 10.5
_TICK_LENGTH, _X_NUMBERS_BELOW, _X_TITLE_BELOW, _Y_NUMBERS_LEFT = 1, 4.6, 10, 1.5
"""How many millimetres from the frame the ticks end, and the numbers and the title stand."""

_Y_TITLE_FROM_EDGE = 3.2
_MARKER_OVERHANG = 1.2
"""A marker on the frame stays whole, so markers are clipped only so many millimetres beyond it."""
_SMALLEST_CROSS, _SMALLEST_OUTLINE = 2.0, 3.0
"""The least sizes of markers, in points. Smaller squares and circles could not be told apart."""

_MARKER_PER_BAR = 2.8
"""A marker of this many points for each millimetre of its error bar covers half of that."""


@dataclass(frozen=True)
class Panel:
    """One frame of a plot with its two axes. `left` and `bottom` place it on the canvas, in millimetres."""

    canvas: Canvas
    left: float
    bottom: float
    x: PlotAxis
    y: PlotAxis

    def bounds(self, margin: float = 0) -> Bounds:
        """Return the frame's rectangle on the canvas, widened by a margin."""
        right, top = self.left + self.x.length, self.bottom + self.y.length
        return self.left - margin, self.bottom - margin, right + margin, top + margin

    @property
    def is_log_x(self) -> bool:
        """Whether the x axis is logarithmic."""
        return isinstance(self.x, LogAxis)

    @property
    def x_span(self) -> Span:
        """The values at the left and right edge."""
        return float(self.x.value(0)), float(self.x.value(self.x.length))

    @property
    def y_span(self) -> Span:
        """The values at the lower and upper edge."""
        return float(self.y.value(0)), float(self.y.value(self.y.length))

    def at(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        """Convert values to positions on the canvas."""
        return self.left + self.x.mm(x), self.bottom + self.y.mm(y)

    def holds(self, x: ArrayLike, y: ArrayLike) -> Mask:
        """Tell for each point whether it lies within the frame."""
        (x_mm, y_mm), (left, bottom, right, top) = self.at(x, y), self.bounds(SLACK)
        return (left <= x_mm) & (x_mm <= right) & (bottom <= y_mm) & (y_mm <= top)

    def draw_paper(self, grid: Sequence[Style], *, framed: bool = True) -> None:
        """Draw the grid, in the styles for fine, medium and heavy lines, or for the heavy ones alone."""
        left, bottom, right, top = self.bounds()
        x_lines, y_lines = self.x.grid()[-len(grid) :], self.y.grid()[-len(grid) :]
        for x_mm, y_mm, style in zip(x_lines, y_lines, grid, strict=True):
            self.canvas.add_segments((left + x_mm, left + x_mm), (bottom, top), style)
            self.canvas.add_segments((left, right), (bottom + y_mm, bottom + y_mm), style)
        if framed:
            corners_x, corners_y = [left, right, right, left, left], [bottom, bottom, top, top, bottom]
            self.canvas.add_shape(corners_x, corners_y, styles.INK)

    def label_x(self, labelling: Labelling, *, titled: bool = True) -> None:
        """Write the numbers and the title below the frame."""
        positions = self.left + floats([position for position, _ in labelling.ticks])
        self.canvas.add_segments(
            (positions, positions), (self.bottom - _TICK_LENGTH, self.bottom), styles.INK
        )
        for position, (_, text) in zip(positions, labelling.ticks, strict=True):
            self.canvas.labels.append(Label(float(position), self.bottom - _X_NUMBERS_BELOW, text))
        if titled:
            middle, baseline = self.left + self.x.length / 2, self.bottom - _X_TITLE_BELOW
            self.canvas.labels.append(Label(middle, baseline, Math(labelling.title), _TITLE_SIZE))

    def label_y(self, labelling: Labelling) -> None:
        """Write the numbers left of the frame, and the title at the canvas's edge."""
        positions = self.bottom + floats([position for position, _ in labelling.ticks])
        self.canvas.add_segments((self.left - _TICK_LENGTH, self.left), (positions, positions), styles.INK)
        for position, (_, text) in zip(positions, labelling.ticks, strict=True):
            # With its baseline a millimetre lower, a number is centred on its tick.
            baseline = float(position) - 1
            self.canvas.labels.append(Label(self.left - _Y_NUMBERS_LEFT, baseline, text, align="end"))
        middle, title = self.bottom + self.y.length / 2, Math(labelling.title)
        self.canvas.labels.append(Label(_Y_TITLE_FROM_EDGE, middle, title, _TITLE_SIZE, is_upright=True))

    def line(self, x: ArrayLike, y: ArrayLike, style: Style, legend: Inline = "") -> None:
        """Draw a line through these points, or a marker on each if the style has one."""
        x_mm, y_mm = self.at(x, y)
        if style.marker:
            shown = self.holds(x, y)
            self.canvas.add_shape(x_mm[shown], y_mm[shown], style, self.bounds(_MARKER_OVERHANG))
        else:
            self.canvas.add_shape(*thinned_line(x_mm, y_mm), style, self.bounds())
        self.canvas.add_to_legend(legend, style)

    def area(self, x: ArrayLike, y: ArrayLike, style: Style, legend: Inline = "") -> None:
        """Fill the area within this outline."""
        x_mm, y_mm = self.at(x, y)
        known = ~np.isnan(x_mm + y_mm)
        if known.any():
            self.canvas.add_shape(x_mm[known], y_mm[known], style, self.bounds())
            self.canvas.add_to_legend(legend, style)

    def between(
        self, x: ArrayLike, low: ArrayLike, high: ArrayLike, style: Style, legend: Inline = ""
    ) -> None:
        """Fill the area between two lines, either of which may be a single height."""
        x, low, high = np.broadcast_arrays(floats(x), floats(low), floats(high))
        self.area(np.r_[x, x[::-1]], np.r_[low, high[::-1]], style, legend)

    def bar_lengths(self, x: Floats, y: Floats, dx: Floats, dy: Floats) -> Floats:
        """Return how many millimetres the longer error bar of each point reaches from it."""
        lengths = np.fmax(self.x.mm(x + dx) - self.x.mm(x), self.y.mm(y + dy) - self.y.mm(y))
        return floats(np.round(lengths, _LENGTH_DECIMALS))

    def points(self, x: Floats, y: Floats, dx: Floats, dy: Floats, style: Style, legend: Inline = "") -> None:
        """Draw markers with error bars of ± dx and ± dy. A marker shrinks where it would hide its bars."""
        lengths = self.bar_lengths(x, y, dx, dy)
        is_hiding = (lengths >= SHORTEST_BAR) & (_MARKER_PER_BAR * lengths < style.marker_size)
        # The ring of an excluded row is told from other markers by its size.
        is_hiding &= style is not styles.EXCLUDED
        if is_hiding.any():
            smallest = _SMALLEST_CROSS if style.marker == "cross" else _SMALLEST_OUTLINE
            size = max(smallest, _MARKER_PER_BAR * float(np.median(lengths[is_hiding])))
            self.line(x[is_hiding], y[is_hiding], replace(style, marker_size=min(size, style.marker_size)))
        if not is_hiding.all():
            self.line(x[~is_hiding], y[~is_hiding], style)
        self.canvas.add_to_legend(legend, style)
        self.error_bars(x, y, dx, dy, style.colour)

    def error_bars(self, x: Floats, y: Floats, dx: Floats, dy: Floats, colour: str | None) -> None:
        """Draw error bars of ± dx and ± dy, without markers."""
        self._draw_bars_along(x, y, dx, 0 * dx, Style(colour, _ERROR_BAR_WIDTH))
        self._draw_bars_along(x, y, 0 * dy, dy, Style(colour, _ERROR_BAR_WIDTH))

    def _draw_bars_along(self, x: Floats, y: Floats, dx: Floats, dy: Floats, style: Style) -> None:
        """Draw the error bars of one direction. Either dx or dy is all zeros."""
        rows = dx + dy > 0
        x0, y0 = self.at((x - dx)[rows], (y - dy)[rows])
        x1, y1 = self.at((x + dx)[rows], (y + dy)[rows])
        self.canvas.add_segments((x0, x1), (y0, y1), style, self.bounds())
        # Caps on a bar that is shorter than the marker would only blot it.
        capped = np.round(np.hypot(x1 - x0, y1 - y0), _LENGTH_DECIMALS) >= 2 * SHORTEST_BAR
        ends_x, ends_y = np.r_[x0[capped], x1[capped]], np.r_[y0[capped], y1[capped]]
        cap_x, cap_y = (_HALF_CAP, 0) if dy.any() else (0, _HALF_CAP)
        self.canvas.add_segments(
            (ends_x - cap_x, ends_x + cap_x), (ends_y - cap_y, ends_y + cap_y), style, self.bounds()
        )
