"""A sheet measured in millimetres, which collects shapes and labels into a `Drawing`."""

import numpy as np
from numpy.typing import ArrayLike

from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Bounds, Drawing, Label, LegendEntry, Shape, Style

_FARTHEST = 1e4
"""A curve may run off to infinity, and viewers choke on such coordinates."""


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._shapes: list[Shape] = []
        self._labels: list[Label] = []
        self._legend: dict[Inline, Style] = {}

    def shape(
        self, x: ArrayLike, y: ArrayLike, style: Style, clip: Bounds | None = None, legend: Inline = ""
    ) -> None:
        """A line, an area or markers, as the style says."""
        self._shapes.append(Shape(_bounded(x), _bounded(y), style, clip))
        if legend:
            self._legend.setdefault(legend, style)

    def segments(
        self,
        x: tuple[ArrayLike, ArrayLike],
        y: tuple[ArrayLike, ArrayLike],
        style: Style,
        clip: Bounds | None = None,
    ) -> None:
        """Many short lines, from the first x and y to the second, as one shape."""
        x0, x1, y0, y1, gap = np.broadcast_arrays(*map(floats, (*x, *y, np.nan)))
        if x0.size:
            across = np.column_stack([gap, x0, x1]).ravel()[1:]
            up = np.column_stack([gap, y0, y1]).ravel()[1:]
            self.shape(across, up, style, clip)

    def label(self, label: Label) -> None:
        self._labels.append(label)

    def drawing(self) -> Drawing:
        shapes = sorted(self._shapes, key=lambda shape: shape.style.layer)
        legend = tuple(LegendEntry(style, text) for text, style in self._legend.items())
        return Drawing(self.width, self.height, tuple(shapes), tuple(self._labels), legend)


def _bounded(values: ArrayLike) -> Floats:
    return np.clip(floats(values), -_FARTHEST, _FARTHEST)
