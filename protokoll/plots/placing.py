"""Places labels within a panel, where they cover no other label and as little of the data as possible."""

import math
from collections.abc import Iterable

import numpy as np

from protokoll.basics.arrays import Floats
from protokoll.nodes.pictures import Bounds, Label, Shape
from protokoll.plots import styles
from protokoll.plots.lettering import label_bounds
from protokoll.plots.panel import Panel

_LOWEST_DATA_LAYER = 3
_FRAME_MARGIN = 0.3


class LabelPlacer:
    """Places labels on a map of what had been drawn when it was made, in square millimetres."""

    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._taken = [label_bounds(label) for label in panel.canvas.labels if label.has_backing]
        self._has_ink = np.zeros((math.ceil(panel.x.length) + 1, math.ceil(panel.y.length) + 1), bool)
        for shape in panel.canvas.shapes:
            if shape.clip and _overlap(shape.clip, panel.bounds()) and _is_data(shape):
                x, y = self._points_along(shape)
                self._has_ink[x.astype(int), y.astype(int)] = True

    def place(self, choices: Iterable[Label]) -> bool:
        """Add the first choice that covers least. Return False if none is free and within the frame."""
        best, least = None, math.inf
        for label in choices:
            bounds = label_bounds(label)
            if self._is_free(bounds) and (covered := self._covered(bounds)) < least:
                best, least = label, covered
                if not covered:
                    break
        if best:
            self._panel.canvas.labels.append(best)
            self._taken.append(label_bounds(best))
        return best is not None

    def _is_free(self, bounds: Bounds) -> bool:
        left, bottom, right, top = self._panel.bounds(-_FRAME_MARGIN)
        is_inside = left <= bounds[0] and bottom <= bounds[1] and bounds[2] <= right and bounds[3] <= top
        return is_inside and not any(_overlap(bounds, taken) for taken in self._taken)

    def _covered(self, bounds: Bounds) -> int:
        """Count the square millimetres with data in this rectangle."""
        left, right = (round(side - self._panel.left) for side in bounds[::2])
        bottom, top = (round(side - self._panel.bottom) for side in bounds[1::2])
        return int(self._has_ink[left:right, bottom:top].sum())

    def _points_along(self, shape: Shape) -> tuple[Floats, Floats]:
        """Return points of the shape within the panel, less than a millimetre apart along its lines."""
        width, height = self._panel.x.length, self._panel.y.length
        x = np.clip(shape.x - self._panel.left, -1, width + 1)
        y = np.clip(shape.y - self._panel.bottom, -1, height + 1)
        if not shape.style.marker and len(x) > 1:
            if shape.style.fill:
                x, y = np.r_[x, x[0]], np.r_[y, y[0]]
            distances = np.r_[0, np.cumsum(np.nan_to_num(np.hypot(np.diff(x), np.diff(y)), nan=1))]
            steps = np.arange(0, distances[-1], 0.7)
            x, y = np.interp(steps, distances, x), np.interp(steps, distances, y)
        inside = (x >= 0) & (x <= width) & (y >= 0) & (y <= height)
        return x[inside], y[inside]


def _is_data(shape: Shape) -> bool:
    """Tell whether labels should avoid a shape. A shaded range counts with its outline."""
    return shape.style.layer >= _LOWEST_DATA_LAYER or shape.style in (styles.ZOOMED, styles.MARK_BAND)


def _overlap(first: Bounds, second: Bounds) -> bool:
    return first[0] < second[2] and second[0] < first[2] and first[1] < second[3] and second[1] < first[3]
