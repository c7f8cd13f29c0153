"""Makes plots, and reads them off as with a ruler: by the printed tick labels alone."""

from dataclasses import replace

import numpy as np

import protokoll
from protokoll.nodes.inline import plain_text
from protokoll.plots import styles
from protokoll.plots.figures import drawings_of


def drawn(key, change=None, **experiment):
    """`change` alters the analysis before it is drawn."""
    results = protokoll.analyse({"language": "en", **experiment})
    analysis = change(results._analysis) if change else results._analysis
    return drawings_of(analysis, results._notation)[key]


def with_plot(**fields):
    """A change that sets these fields of the only plot."""

    def change(analysis):
        (plot,) = analysis.definition.plots
        return replace(analysis, definition=replace(analysis.definition, plots=(replace(plot, **fields),)))

    return change


def legend(drawing):
    return [plain_text(entry.text) for entry in drawing.legend]


class Ruler:
    """Converts millimetres of one panel to the numbers written on its axes. Panel 0 is the highest."""

    def __init__(self, drawing, panel=0, log_y=False):
        self.drawing, self._log_y = drawing, log_y
        clips = {shape.clip for shape in drawing.shapes if shape.clip and not shape.style.marker}
        self.frame = sorted(clips, key=lambda clip: -clip[1])[panel]
        _, self._bottom, _, self._top = self.frame
        ticks = [
            label for label in drawing.labels if isinstance(label.content, str) and not label.has_backing
        ]
        below = [label for label in ticks if label.align == "middle" and label.y < self._bottom]
        nearest = max(label.y for label in below)
        across = [(label.x, _number(label)) for label in below if label.y == nearest]
        # A tick's label has its baseline a millimetre below the tick.
        up = [(label.y + 1, _number(label)) for label in ticks if label.align == "end"]
        up = [
            (place, np.log(n) if log_y else n)
            for place, n in up
            if self._bottom - 0.01 <= place <= self._top + 0.01
        ]
        self._x, self._y = (np.polyfit(*zip(*ticks, strict=True), 1) for ticks in (across, up))

    @property
    def x_span(self):
        return np.polyval(self._x, self.frame[::2])

    @property
    def y_span(self):
        return np.polyval(self._y, self.frame[1::2])

    def markers(self):
        return self.shapes(lambda style: style.marker)

    def shapes(self, is_wanted):
        """The x and y of each shape in this panel that has a wanted style."""
        found = []
        for shape in self.drawing.shapes:
            if shape.clip and abs(shape.clip[1] - self._bottom) < 1.5 and is_wanted(shape.style):
                y = np.polyval(self._y, shape.y)
                found.append((np.polyval(self._x, shape.x), np.exp(y) if self._log_y else y))
        return found

    def styled(self, style):
        return self.shapes(lambda other: other == style)

    def bars(self, axis, count=5):
        """The two ends of each error bar along this axis."""
        for shape in self.shapes(lambda style: style.layer == styles.INK.layer and not style.marker):
            along, across = shape[axis], shape[1 - axis]
            if len(along) == 3 * count - 1 and np.allclose(across[0::3], across[1::3]):
                return along[0::3], along[1::3]
        return None


def _number(label):
    return float(label.content.replace("−", "-").replace("\u202f", ""))
