"""A sheet measured in millimetres, which collects shapes and labels into a `Drawing`."""

import numpy as np
from numpy.typing import ArrayLike

from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Bounds, Drawing, Label, LegendEntry, Placement, Shape, Style

_FARTHEST = 1e4
"""A curve may run off to infinity, and viewers choke on such coordinates."""


class Canvas:
    """Lengths count from its lower left corner."""

    def __init__(self, width: float, height: float, page: Placement = "inline") -> None:
        self.width, self.height, self._page = width, height, page
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []
        self._legend: dict[Inline, list[Style]] = {}

    def shape(self, x: ArrayLike, y: ArrayLike, style: Style, clip: Bounds | None = None) -> None:
        """A line, an area or markers, as the style says."""
        self.shapes.append(Shape(_bounded(x), _bounded(y), style, clip))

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

    def explain(self, text: Inline, *styles: Style) -> None:
        """Add to the legend, unless the text is empty. What has the same text shares one entry."""
        if text:
            known = self._legend.setdefault(text, [])
            known += [style for style in styles if style not in known]

    def explains(self, text: Inline) -> bool:
        """Whether the legend has this entry."""
        return text in self._legend

    def drawing(self) -> Drawing:
        """All that was drawn. The legend's remarks come last."""
        shapes = sorted(self.shapes, key=lambda shape: shape.style.layer)
        legend = [LegendEntry(tuple(styles), text) for text, styles in self._legend.items()]
        legend.sort(key=lambda entry: not entry.styles)
        return Drawing(self.width, self.height, tuple(shapes), tuple(self.labels), tuple(legend), self._page)


def _bounded(values: ArrayLike) -> Floats:
    return np.clip(floats(values), -_FARTHEST, _FARTHEST)
