"""A sheet measured in millimetres, which collects shapes and labels into a `Drawing`."""

import numpy as np
from numpy.typing import ArrayLike

from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Bounds, Drawing, Label, LegendEntry, Placement, Shape, Style

_Ends = tuple[ArrayLike, ArrayLike]
_FARTHEST = 1e4
"""Coordinates are cut off here. A curve may run off to infinity, which viewers cannot draw."""


class Canvas:
    """Collects the shapes, labels and legend of one plot. Lengths count from its lower left corner."""

    def __init__(self, width: float, height: float, page: Placement = "inline") -> None:
        self.width, self.height, self._page = width, height, page
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []
        self._legend: dict[Inline, list[Style]] = {}

    def add_shape(self, x: ArrayLike, y: ArrayLike, style: Style, clip: Bounds | None = None) -> None:
        """Add a line, an area or markers, as the style says."""
        self.shapes.append(Shape(_clip_to_range(x), _clip_to_range(y), style, clip))

    def add_segments(self, x: _Ends, y: _Ends, style: Style, clip: Bounds | None = None) -> None:
        """Add many straight lines as one shape. `x` and `y` each hold the starts and then the ends."""
        x0, x1, y0, y1, gap = np.broadcast_arrays(*map(floats, (*x, *y, np.nan)))
        if x0.size:
            all_x = np.column_stack([gap, x0, x1]).ravel()[1:]
            all_y = np.column_stack([gap, y0, y1]).ravel()[1:]
            self.add_shape(all_x, all_y, style, clip)

    def add_to_legend(self, text: Inline, *styles: Style) -> None:
        """Add an entry, unless its text is empty. Styles with the same text share one entry."""
        if text:
            known = self._legend.setdefault(text, [])
            known += [style for style in styles if style not in known]

    def has_legend_entry(self, text: Inline) -> bool:
        """Tell whether the legend has an entry with this text."""
        return text in self._legend

    def drawing(self) -> Drawing:
        """Return the finished drawing, with the shapes in layers and the legend's remarks last."""
        shapes = sorted(self.shapes, key=lambda shape: shape.style.layer)
        legend = [LegendEntry(tuple(styles), text) for text, styles in self._legend.items()]
        legend.sort(key=lambda entry: not entry.styles)
        return Drawing(self.width, self.height, tuple(shapes), tuple(self.labels), tuple(legend), self._page)


def _clip_to_range(values: ArrayLike) -> Floats:
    return np.clip(floats(values), -_FARTHEST, _FARTHEST)
