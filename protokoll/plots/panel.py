"""A piece of grid paper on a canvas, drawn on in the data's own numbers."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.inline import Inline, Math
from protokoll.nodes.pictures import Bounds, Label, Style
from protokoll.plots import styles
from protokoll.plots.axes import Axis, Labelling
from protokoll.plots.canvas import Canvas

MOST_ERROR_BARS = 300
_CAP = 0.6
_TITLE_SIZE = 10.5


@dataclass(frozen=True)
class Panel:
    canvas: Canvas
    left: float
    bottom: float
    x: Axis
    y: Axis

    def _bounds(self, margin: float = 0) -> Bounds:
        right, top = self.left + self.x.length, self.bottom + self.y.length
        return self.left - margin, self.bottom - margin, right + margin, top + margin

    def at(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        return self.left + self.x.mm(x), self.bottom + self.y.mm(y)

    def paper(self, *, plain: bool, framed: bool = True) -> None:
        left, bottom, right, top = self._bounds()
        layers = list(zip(self.x.grid(), self.y.grid(), styles.GRID, strict=True))
        for across, up, style in [(*layers[-1][:2], styles.PLAIN_GRID)] if plain else layers:
            self.canvas.segments((left + across, left + across), (bottom, top), style)
            self.canvas.segments((left, right), (bottom + up, bottom + up), style)
        if framed:
            self.canvas.shape(
                [left, right, right, left, left], [bottom, bottom, top, top, bottom], styles.INK
            )

    def label_x(self, labelling: Labelling) -> None:
        places = self.left + floats([place for place, _ in labelling.ticks])
        self.canvas.segments((places, places), (self.bottom - 1, self.bottom), styles.INK)
        for place, (_, text) in zip(places, labelling.ticks, strict=True):
            self.canvas.label(Label(float(place), self.bottom - 4.6, text))
        middle = self.left + self.x.length / 2
        self.canvas.label(Label(middle, self.bottom - 10, Math(labelling.title), _TITLE_SIZE))

    def label_y(self, labelling: Labelling) -> None:
        places = self.bottom + floats([place for place, _ in labelling.ticks])
        self.canvas.segments((self.left - 1, self.left), (places, places), styles.INK)
        for place, (_, text) in zip(places, labelling.ticks, strict=True):
            self.canvas.label(Label(self.left - 1.5, float(place) - 1, text, align="end"))
        middle = self.bottom + self.y.length / 2
        self.canvas.label(Label(3.2, middle, Math(labelling.title), _TITLE_SIZE, is_upright=True))

    def line(self, x: ArrayLike, y: ArrayLike, style: Style, legend: Inline = "") -> None:
        # A marker on the frame stays whole.
        self.canvas.shape(*self.at(x, y), style, self._bounds(1 if style.marker else 0), legend)

    def between(self, x: Floats, low: Floats, high: Floats, style: Style, legend: Inline = "") -> None:
        across, up = self.at(np.r_[x, x[::-1]], np.r_[low, high[::-1]])
        known = ~np.isnan(across + up)
        if known.any():
            self.canvas.shape(across[known], up[known], style, self._bounds(), legend)

    def points(self, x: Floats, y: Floats, dx: Floats, dy: Floats, style: Style, legend: Inline = "") -> None:
        """With error bars of ± dx and ± dy, unless they are very many."""
        if len(x) > MOST_ERROR_BARS:
            # Points that fall on the same tenth of a millimetre print as one.
            across, up = (np.round(np.clip(place, 0, 400) * 10) for place in self.at(x, y))
            shown = np.unique(across * 5000 + up, return_index=True)[1]
            self.line(x[shown], y[shown], styles.dot_style(style), legend)
        elif len(x):
            self.line(x, y, style, legend)
            self._error_bars(x, y, dx, 0 * dx, Style(style.colour, 0.5))
            self._error_bars(x, y, 0 * dy, dy, Style(style.colour, 0.5))

    def _error_bars(self, x: Floats, y: Floats, wide: Floats, tall: Floats, style: Style) -> None:
        rows = wide + tall > 0
        x0, y0 = self.at((x - wide)[rows], (y - tall)[rows])
        x1, y1 = self.at((x + wide)[rows], (y + tall)[rows])
        self.canvas.segments((x0, x1), (y0, y1), style, self._bounds())
        # Caps on a bar that is shorter than the marker would only blot it.
        capped = np.hypot(x1 - x0, y1 - y0) > 1.2
        ends_x, ends_y = np.r_[x0[capped], x1[capped]], np.r_[y0[capped], y1[capped]]
        cap_x, cap_y = (_CAP, 0) if tall.any() else (0, _CAP)
        self.canvas.segments(
            (ends_x - cap_x, ends_x + cap_x), (ends_y - cap_y, ends_y + cap_y), style, self._bounds()
        )
