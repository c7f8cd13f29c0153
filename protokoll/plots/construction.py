"""What only the graphical method draws: the support points and the slope triangle."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import product

import numpy as np

from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.triangle import TriangleCorners
from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.inline import Math
from protokoll.nodes.pictures import Label
from protokoll.notation.estimates import Notation
from protokoll.notation.fit_letters import corner_indices
from protokoll.notation.symbols import indexed
from protokoll.plots import styles
from protokoll.plots.graphs import PlotWindow
from protokoll.plots.lettering import text_width
from protokoll.plots.panel import Panel
from protokoll.plots.placing import LabelPlacer

_SHORTEST_SUPPORT_DISTANCE = 1.2
"""Support points closer to the line than so many millimetres would only blot the readings."""

_ALONG_LEG = (1 / 3, 1 / 2, 1 / 4, 2 / 3)
"""Where a leg's label may stand, as shares of the leg from the right angle. The best comes first."""

_BESIDE_CORNER = [(dx * scale, dy * scale - 1) for scale, dx, dy in product((1, 1.6, 2.2), (3, -3), (-4, 4))]
"""Where a corner's letter may stand, in millimetres from it. The nearest come first."""


@dataclass(frozen=True, eq=False)
class SupportPoints:
    """The points that lie one error bar to either side of the centre line, and define the band."""

    outcome: FitOutcome
    legend: str

    def _centre_points(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Return the x of each fitted row, the centre line's y there, and the row's error bars."""
        points = self.outcome.points
        x = points.x.values[points.used]
        return x, self.outcome.curve.at(x), points.x.bars[points.used], points.y.bars[points.used]

    def heights(self, window: PlotWindow) -> Floats:
        """Return the y of the support points within the window."""
        x, y, _, dy = self._centre_points()
        rows = (x >= window.x[0]) & (x <= window.x[1])
        return floats(np.r_[(y - dy)[rows], (y + dy)[rows]])

    def draw(self, panel: Panel) -> None:
        """Draw the points, unless all are too close to the line to be seen."""
        x, y, dx, dy = self._centre_points()
        if panel.bar_lengths(x, y, dx, dy).max() >= _SHORTEST_SUPPORT_DISTANCE:
            is_rising = self.outcome.curve.slope_by(self.outcome.fit.x, x[0]) >= 0
            shift = dx if is_rising else -dx
            panel.line(np.r_[x - shift, x + shift], np.r_[y + dy, y - dy], styles.SUPPORT, self.legend)


@dataclass(frozen=True, eq=False)
class SlopeTriangle:
    """The slope triangle under the centre line, labelled with the lengths of its legs as they are read."""

    outcome: FitOutcome
    triangle: TriangleCorners
    notation: Notation

    def heights(self, window: PlotWindow) -> Floats:
        """Ask for no room, since the triangle lies within the line's range."""
        return floats([])

    def draw(self, panel: Panel) -> None:
        """Draw and label the triangle, if the panel shows all of it."""
        x, y = (floats([float(end) for end in ends]) for ends in (self.triangle.x, self.triangle.y))
        if not panel.holds(x, y).all():
            return
        is_rising = y[1] >= y[0]
        corner = (x[1], y[0]) if is_rising else (x[0], y[1])
        panel.line([x[0], corner[0], x[1]], [y[0], corner[1], y[1]], styles.TRIANGLE)
        # From here on, all is in millimetres. The width counts from the right angle, and has a sign.
        (x_mm, y_mm), (corner_x, corner_y) = panel.at(x, y), map(float, panel.at(*corner))
        width = -float(np.ptp(x_mm)) if is_rising else float(np.ptp(x_mm))
        size = 10 if panel.y.length > 100 else 9
        run = self._leg(self.outcome.fit.x, self.triangle.x)
        rise = self._leg(self.outcome.fit.y, self.triangle.y)
        placer = LabelPlacer(panel)
        placer.place(
            Label(corner_x + share * width, corner_y + lift, run, size, has_backing=True)
            for lift, share in product((2, -4), _ALONG_LEG)
        )
        placer.place(_rise_labels(rise, (corner_x, corner_y), width, float(np.ptp(y_mm)), size))
        for letter, end_x, end_y in zip(self._corners, x_mm.tolist(), y_mm.tolist(), strict=True):
            placer.place(
                Label(end_x + dx, end_y + dy, Math(letter), size, has_backing=True)
                for dx, dy in _BESIDE_CORNER
            )

    @property
    def _corners(self) -> tuple[str, str]:
        fit = self.outcome.fit
        return corner_indices(self.notation, (self.notation.symbol(fit.x), self.notation.symbol(fit.y)))

    def _leg(self, name: str, ends: tuple[Decimal, Decimal]) -> Math:
        """Return the text for one leg, such as x_B − x_A = 4.0 cm."""
        symbol, unit = self.notation.symbol(name), self.notation.named[name].unit.for_differences
        length = self.notation.numerals.quantity(ends[1] - ends[0], unit)
        first, last = (indexed(symbol, corner) for corner in self._corners)
        return Math(f"{last} - {first} = {length}")


def _rise_labels(
    text: Math, corner: tuple[float, float], width: float, height: float, size: float
) -> Iterator[Label]:
    """Yield the places for the vertical leg's label inside the triangle: along it if it is long enough."""
    x, y = corner
    is_right_leg = width < 0
    if height > 1.5 * text_width(text, size):
        # Upright text has its letters to the left of its baseline.
        beside = x - 2.5 if is_right_leg else x + 4.5
        yield Label(beside, y + 0.4 * height, text, size, is_upright=True, has_backing=True)
    for share in _ALONG_LEG:
        if is_right_leg:
            yield Label(x - 2, y + share * height, text, size, "end", has_backing=True)
        else:
            yield Label(x + 2, y + share * height, text, size, "start", has_backing=True)
