"""A piece of grid paper on a canvas, drawn on in the data's own numbers."""

from dataclasses import dataclass

import numpy as np
from matplotlib.transforms import Bbox
from numpy.typing import ArrayLike

from protokoll.basics.arrays import Floats, floats
from protokoll.plots.axes import Axis, Labelling
from protokoll.plots.canvas import Canvas, Style

MOST_ERROR_BARS = 300
_MOST_VECTOR_POINTS = 1500
_CAP = 0.6

# Each style differs in more than its colour, so that a grey-scale print keeps them apart.
_GRID: list[Style] = [
    {"color": "#f3d3b8", "linewidth": 0.18, "zorder": 1},
    {"color": "#ecbb94", "linewidth": 0.35, "zorder": 1},
    {"color": "#dfa06f", "linewidth": 0.55, "zorder": 1},
]
_PLAIN_GRID: Style = {"color": "#dddddd", "linewidth": 0.4, "zorder": 1}
INK: Style = {"color": "black", "linewidth": 0.6, "zorder": 6}
CURVE: Style = {"color": "#b2182b", "linewidth": 0.9, "zorder": 4}
BAND: Style = {"facecolor": "#4477aa", "alpha": 0.25, "linewidth": 0, "zorder": 2}
TUBE: Style = {"color": "#1b6b35", "linewidth": 0.7, "linestyle": (0, (4.5, 2)), "zorder": 3}
EDGE: Style = {"color": "#444444", "linewidth": 0.5, "linestyle": (0, (9, 4)), "zorder": 3}
STEEP: Style = {"color": "#1f4e8c", "linewidth": 0.7, "linestyle": (0, (9, 2, 1.5, 2)), "zorder": 3}
FLAT: Style = {"color": "#1f4e8c", "linewidth": 0.9, "linestyle": (0, (1.2, 1.8)), "zorder": 3}
_COLOURS = ("black", "#1f4e8c", "#1b6b35", "#7b3294", "#a6611a", "#008080")
_DASHES = ("solid", (0, (6, 2)), (0, (7, 2, 1.5, 2)), (0, (1.2, 1.8)))


def marker_style(index: int) -> Style:
    shape = "xosD^v"[index % 6]
    return {
        **INK,
        "color": _COLOURS[index % 6],
        "marker": shape,
        "markersize": 4,
        "markerfacecolor": "none",
        "markeredgewidth": 0.7,
        "linestyle": "none",
    }


def curve_style(index: int) -> Style:
    return {**CURVE, "color": (CURVE["color"], *_COLOURS[1:])[index % 6], "linestyle": _DASHES[index % 4]}


@dataclass(frozen=True)
class Panel:
    canvas: Canvas
    left: float
    bottom: float
    x: Axis
    y: Axis

    @property
    def _box(self) -> Bbox:
        return Bbox.from_bounds(self.left, self.bottom, self.x.length, self.y.length)

    def at(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        return self.left + self.x.mm(x), self.bottom + self.y.mm(y)

    def paper(self, *, plain: bool, framed: bool = True) -> None:
        left, bottom, right, top = self._box.extents
        layers = list(zip(self.x.grid(), self.y.grid(), _GRID, strict=True))
        for across, up, style in [(*layers[-1][:2], _PLAIN_GRID)] if plain else layers:
            self.canvas.segments((left + across, left + across), (bottom, top), style)
            self.canvas.segments((left, right), (bottom + up, bottom + up), style)
        if framed:
            self.canvas.line([left, right, right, left, left], [bottom, bottom, top, top, bottom], INK)

    def label_x(self, labelling: Labelling) -> None:
        places = self.left + floats([place for place, _ in labelling.ticks])
        self.canvas.segments((places, places), (self.bottom - 1, self.bottom), INK)
        for place, (_, text) in zip(places, labelling.ticks, strict=True):
            self.canvas.text(place, self.bottom - 4.6, text, ha="center", fontsize=9)
        self.canvas.text(
            self.left + self.x.length / 2, self.bottom - 10, f"${labelling.title}$", ha="center", fontsize=11
        )

    def label_y(self, labelling: Labelling) -> None:
        places = self.bottom + floats([place for place, _ in labelling.ticks])
        self.canvas.segments((self.left - 1, self.left), (places, places), INK)
        for place, (_, text) in zip(places, labelling.ticks, strict=True):
            self.canvas.text(self.left - 1.5, place - 1, text, ha="right", fontsize=9)
        middle = self.bottom + self.y.length / 2
        self.canvas.text(
            0.2, middle, f"${labelling.title}$", ha="left", va="center", rotation=90, fontsize=10.5
        )

    def line(self, x: ArrayLike, y: ArrayLike, style: Style, label: str | None = None) -> None:
        self.canvas.line(*self.at(x, y), style, self._box.padded(1 if "marker" in style else 0), label)

    def between(self, x: Floats, low: Floats, high: Floats, style: Style, label: str | None = None) -> None:
        self.canvas.area(*self.at(np.r_[x, x[::-1]], np.r_[low, high[::-1]]), style, self._box, label)

    def points(
        self, x: Floats, y: Floats, dx: Floats, dy: Floats, style: Style, label: str | None = None
    ) -> None:
        if not len(x):
            return
        if len(x) > MOST_ERROR_BARS:
            dots = {
                "marker": ".",
                "markersize": 1.6,
                "markeredgewidth": 0,
                "markerfacecolor": "#666666" if style["color"] == "black" else style["color"],
                "zorder": 3.5,
            }
            # Points that fall on the same tenth of a millimetre print as one.
            across, up = (np.round(np.clip(place, 0, 400) * 10) for place in self.at(x, y))
            shown = np.unique(across * 5000 + up, return_index=True)[1]
            style = {**style, **dots, "rasterized": len(shown) > _MOST_VECTOR_POINTS}
            self.line(x[shown], y[shown], style, label)
            return
        self.line(x, y, style, label)
        bars = {**INK, "color": style["color"], "linewidth": 0.5}
        for wide, tall in ((dx, 0 * dx), (0 * dy, dy)):
            rows = wide + tall > 0
            (x0, y0), (x1, y1) = (
                self.at((x + sign * wide)[rows], (y + sign * tall)[rows]) for sign in (-1, 1)
            )
            self.canvas.segments((x0, x1), (y0, y1), bars, self._box)
            # Caps on a bar that is shorter than the marker would only blot it.
            capped = np.hypot(x1 - x0, y1 - y0) > 1.2
            ends_x, ends_y = np.r_[x0[capped], x1[capped]], np.r_[y0[capped], y1[capped]]
            cap_x, cap_y = (_CAP, 0) if tall.any() else (0, _CAP)
            self.canvas.segments(
                (ends_x - cap_x, ends_x + cap_x), (ends_y - cap_y, ends_y + cap_y), bars, self._box
            )
