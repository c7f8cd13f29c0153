"""What only the graphical method draws: the support points and the slope triangle."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.triangle import Triangle
from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.inline import Math
from protokoll.nodes.pictures import Label
from protokoll.notation.estimates import Notation
from protokoll.notation.fit_letters import corner_indices
from protokoll.notation.numbers import with_unit
from protokoll.notation.symbols import indexed
from protokoll.plots import styles
from protokoll.plots.graphs import View
from protokoll.plots.lettering import text_width
from protokoll.plots.panel import Panel
from protokoll.plots.placing import Placer

_SUPPORT_VISIBLE = 1.2
"""Closer to the line, in millimetres, support points would only blot the readings."""

_SHARES = (1 / 3, 1 / 2, 1 / 4, 2 / 3)
"""Where along a leg its label may stand, counted from the right angle."""

_BESIDE_CORNER = [
    (aside * far, lift * far - 1) for far in (1, 1.6, 2.2) for aside in (3, -3) for lift in (-4, 4)
]
"""Where a corner's letter may stand, in millimetres from it. The nearest come first."""


@dataclass(frozen=True, eq=False)
class SupportPoints:
    """One error bar to either side of the centre line."""

    outcome: FitOutcome
    legend: str

    def _rows(self) -> tuple[Floats, Floats, Floats, Floats]:
        points = self.outcome.points
        x = points.x.values[points.used]
        return x, self.outcome.curve.at(x), points.x.bars[points.used], points.y.bars[points.used]

    def heights(self, view: View) -> Floats:
        x, y, _, dy = self._rows()
        rows = (x >= view.x[0]) & (x <= view.x[1])
        return floats(np.r_[(y - dy)[rows], (y + dy)[rows]])

    def draw(self, panel: Panel) -> None:
        x, y, dx, dy = self._rows()
        if panel.bar_lengths(x, y, dx, dy).max() >= _SUPPORT_VISIBLE:
            is_rising = self.outcome.curve.slope_by(self.outcome.fit.x, x[0]) >= 0
            shift = dx if is_rising else -dx
            panel.line(np.r_[x - shift, x + shift], np.r_[y + dy, y - dy], styles.SUPPORT, self.legend)


@dataclass(frozen=True, eq=False)
class SlopeTriangle:
    """Under the centre line, with the lengths of its legs as they are read."""

    outcome: FitOutcome
    triangle: Triangle
    notation: Notation

    def heights(self, view: View) -> Floats:
        return floats([])

    def draw(self, panel: Panel) -> None:
        fit = self.outcome.fit
        x, y = (floats([float(end) for end in ends]) for ends in (self.triangle.x, self.triangle.y))
        if not panel.holds(x, y).all():
            return
        corner = (x[1], y[0]) if y[1] >= y[0] else (x[0], y[1])
        panel.line([x[0], corner[0], x[1]], [y[0], corner[1], y[1]], styles.TRIANGLE)
        (across, up), (corner_x, corner_y) = panel.at(x, y), map(float, panel.at(*corner))
        width = float(np.ptp(across)) * (-1 if y[1] >= y[0] else 1)
        size = 10 if panel.y.length > 100 else 9
        run, placer = self._leg(fit.x, self.triangle.x), Placer(panel)
        placer.place(
            Label(corner_x + share * width, corner_y + lift, run, size, has_backing=True)
            for lift in (2, -4)
            for share in _SHARES
        )
        placer.place(
            _rise_labels(
                self._leg(fit.y, self.triangle.y), (corner_x, corner_y), width, float(np.ptp(up)), size
            )
        )
        for letter, left, height in zip(self._corners, across.tolist(), up.tolist(), strict=True):
            placer.place(
                Label(left + aside, height + lift, Math(letter), size, has_backing=True)
                for aside, lift in _BESIDE_CORNER
            )

    @property
    def _corners(self) -> tuple[str, str]:
        fit = self.outcome.fit
        return corner_indices(self.notation, (self.notation.symbol(fit.x), self.notation.symbol(fit.y)))

    def _leg(self, name: str, ends: tuple[Decimal, Decimal]) -> Math:
        symbol, unit = self.notation.symbol(name), self.notation.named[name].unit.of_differences
        length = with_unit(self.notation.numerals.decimal(ends[1] - ends[0]), unit)
        first, last = (indexed(symbol, corner) for corner in self._corners)
        return Math(f"{last} - {first} = {length}")


def _rise_labels(
    text: Math, corner: tuple[float, float], width: float, height: float, size: float
) -> Iterator[Label]:
    """Inside the triangle, which reaches `width` from its corner: along the leg if that is long enough."""
    x, y = corner
    is_right_leg = width < 0
    if height > 1.5 * text_width(text, size):
        # Upright text has its letters to the left of its baseline.
        beside = x - 2.5 if is_right_leg else x + 4.5
        yield Label(beside, y + 0.4 * height, text, size, is_upright=True, has_backing=True)
    for share in _SHARES:
        if is_right_leg:
            yield Label(x - 2, y + share * height, text, size, "end", has_backing=True)
        else:
            yield Label(x + 2, y + share * height, text, size, "start", has_backing=True)
