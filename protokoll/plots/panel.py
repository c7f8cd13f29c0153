"""A piece of grid paper on a canvas, drawn on in the data's own numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from protokoll.analysis.paper import Span
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.nodes.inline import Inline, Math
from protokoll.nodes.pictures import Bounds, Label, Style
from protokoll.plots import styles
from protokoll.plots.axes import Axis, Labelling
from protokoll.plots.canvas import Canvas
from protokoll.plots.thinning import thinned_line

MOST_ERROR_BARS = 300
SHORTEST_BAR = 0.5
"""An error bar that reaches fewer millimetres from its point cannot be seen beside any marker."""

_LENGTH_DECIMALS = 6
"""Equal error bars are drawn alike, also where their length is just at a limit."""
_CAP = 0.7
_TITLE_SIZE = 10.5
_SMALLEST_CROSS, _SMALLEST_OUTLINE = 2.0, 3.0
"""In points. Smaller squares and circles could not be told apart."""

_MARKER_PER_BAR = 2.8
"""A marker of this many points for each millimetre of its error bar covers half of that."""


@dataclass(frozen=True)
class Panel:
    """`left` and `bottom` place its frame on the canvas."""

    canvas: Canvas
    left: float
    bottom: float
    x: Axis
    y: Axis

    def bounds(self, margin: float = 0) -> Bounds:
        """Of the frame, on the canvas."""
        right, top = self.left + self.x.length, self.bottom + self.y.length
        return self.left - margin, self.bottom - margin, right + margin, top + margin

    @property
    def x_span(self) -> Span:
        """The values at the left and right edge."""
        return float(self.x.value(0)), float(self.x.value(self.x.length))

    @property
    def y_span(self) -> Span:
        """The values at the lower and upper edge."""
        return float(self.y.value(0)), float(self.y.value(self.y.length))

    def at(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        """Where these values lie on the canvas."""
        return self.left + self.x.mm(x), self.bottom + self.y.mm(y)

    def holds(self, x: ArrayLike, y: ArrayLike) -> Mask:
        """Which of these points lie within the frame."""
        (across, up), (left, bottom, right, top) = self.at(x, y), self.bounds(0.01)
        return (left <= across) & (across <= right) & (bottom <= up) & (up <= top)

    def paper(self, grid: Sequence[Style], *, framed: bool = True) -> None:
        """`grid` has the styles of fine, medium and heavy lines, or of the heavy ones alone."""
        left, bottom, right, top = self.bounds()
        for across, up, style in zip(
            self.x.grid()[-len(grid) :], self.y.grid()[-len(grid) :], grid, strict=True
        ):
            self.canvas.segments((left + across, left + across), (bottom, top), style)
            self.canvas.segments((left, right), (bottom + up, bottom + up), style)
        if framed:
            self.canvas.shape(
                [left, right, right, left, left], [bottom, bottom, top, top, bottom], styles.INK
            )

    def label_x(self, labelling: Labelling, *, titled: bool = True) -> None:
        """Write the numbers and the title below the frame."""
        places = self.left + floats([place for place, _ in labelling.ticks])
        self.canvas.segments((places, places), (self.bottom - 1, self.bottom), styles.INK)
        for place, (_, text) in zip(places, labelling.ticks, strict=True):
            self.canvas.labels.append(Label(float(place), self.bottom - 4.6, text))
        if titled:
            middle = self.left + self.x.length / 2
            self.canvas.labels.append(Label(middle, self.bottom - 10, Math(labelling.title), _TITLE_SIZE))

    def label_y(self, labelling: Labelling) -> None:
        """Write the numbers left of the frame, and the title at the canvas's edge."""
        places = self.bottom + floats([place for place, _ in labelling.ticks])
        self.canvas.segments((self.left - 1, self.left), (places, places), styles.INK)
        for place, (_, text) in zip(places, labelling.ticks, strict=True):
            self.canvas.labels.append(Label(self.left - 1.5, float(place) - 1, text, align="end"))
        middle = self.bottom + self.y.length / 2
        self.canvas.labels.append(Label(3.2, middle, Math(labelling.title), _TITLE_SIZE, is_upright=True))

    def line(self, x: ArrayLike, y: ArrayLike, style: Style, legend: Inline = "") -> None:
        """A line through these points, or a marker on each."""
        across, up = self.at(x, y)
        if style.marker:
            # A marker on the frame stays whole.
            shown = self.holds(x, y)
            self.canvas.shape(across[shown], up[shown], style, self.bounds(1.2))
        else:
            self.canvas.shape(*thinned_line(across, up), style, self.bounds())
        self.canvas.explain(legend, style)

    def area(self, x: ArrayLike, y: ArrayLike, style: Style, legend: Inline = "") -> None:
        """What this outline encloses."""
        across, up = self.at(x, y)
        known = ~np.isnan(across + up)
        if known.any():
            self.canvas.shape(across[known], up[known], style, self.bounds())
            self.canvas.explain(legend, style)

    def between(
        self, x: ArrayLike, low: ArrayLike, high: ArrayLike, style: Style, legend: Inline = ""
    ) -> None:
        """The area between two lines, either of which may be one height."""
        x, low, high = np.broadcast_arrays(floats(x), floats(low), floats(high))
        self.area(np.r_[x, x[::-1]], np.r_[low, high[::-1]], style, legend)

    def bar_lengths(self, x: Floats, y: Floats, dx: Floats, dy: Floats) -> Floats:
        """How many millimetres the longer error bar of each point reaches from it."""
        lengths = np.fmax(self.x.mm(x + dx) - self.x.mm(x), self.y.mm(y + dy) - self.y.mm(y))
        return floats(np.round(lengths, _LENGTH_DECIMALS))

    def points(self, x: Floats, y: Floats, dx: Floats, dy: Floats, style: Style, legend: Inline = "") -> None:
        """Markers with error bars of ± dx and ± dy. They shrink where they would hide their bars."""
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
        self.canvas.explain(legend, style)
        self.error_bars(x, y, dx, dy, style.colour)

    def error_bars(self, x: Floats, y: Floats, dx: Floats, dy: Floats, colour: str | None) -> None:
        """Of ± dx and ± dy."""
        self._bars_along(x, y, dx, 0 * dx, Style(colour, 0.5))
        self._bars_along(x, y, 0 * dy, dy, Style(colour, 0.5))

    def _bars_along(self, x: Floats, y: Floats, wide: Floats, tall: Floats, style: Style) -> None:
        rows = wide + tall > 0
        x0, y0 = self.at((x - wide)[rows], (y - tall)[rows])
        x1, y1 = self.at((x + wide)[rows], (y + tall)[rows])
        self.canvas.segments((x0, x1), (y0, y1), style, self.bounds())
        # Caps on a bar that is shorter than the marker would only blot it.
        capped = np.round(np.hypot(x1 - x0, y1 - y0), _LENGTH_DECIMALS) >= 2 * SHORTEST_BAR
        ends_x, ends_y = np.r_[x0[capped], x1[capped]], np.r_[y0[capped], y1[capped]]
        cap_x, cap_y = (_CAP, 0) if tall.any() else (0, _CAP)
        self.canvas.segments(
            (ends_x - cap_x, ends_x + cap_x), (ends_y - cap_y, ends_y + cap_y), style, self.bounds()
        )
