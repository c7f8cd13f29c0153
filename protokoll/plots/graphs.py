"""What is calculated rather than measured: smooth curves, and symbols or lines at given places."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, TypeAlias

import numpy as np

from protokoll.analysis.paper import Span
from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Style
from protokoll.plots.axes import LogAxis
from protokoll.plots.panel import Panel

Function: TypeAlias = Callable[[Floats], Floats]
EVERYWHERE = (-np.inf, np.inf)

_BULK = (0.04, 0.96)
"""Between these quantiles lies what a curve does away from its poles."""

_POLE_GROWTH = 3
_CLOSER_LOOKS = 3


@dataclass(frozen=True)
class View:
    """The part of a plot that a y scale is being chosen for."""

    x: Span
    is_log_x: bool
    measured: Span | None
    """How far down and up the measured rows reach there."""


class Layer(Protocol):
    """Something that is drawn with the measured rows."""

    def heights(self, view: View) -> Floats:
        """The y that the axis should include for it."""

    def draw(self, panel: Panel) -> None:
        """Draw it, and name it in the legend."""


def grid_within(domain: Span, window: Span, count: int, is_log: bool) -> Floats:
    """Values of x that lie evenly on the paper, where both ranges overlap."""
    low, high = max(domain[0], window[0]), min(domain[1], window[1])
    if low > high:
        return floats([])
    return floats(np.geomspace(low, high, count) if is_log else np.linspace(low, high, count))


def near_readings(heights: Floats, view: View, share: float) -> Floats:
    """Cut off where they leave the measured rows by more than this share of the rows' own range."""
    if view.measured is None:
        return heights
    low, high = view.measured
    return floats(np.clip(heights, low - share * (high - low), high + share * (high - low)))


@dataclass(frozen=True, eq=False)
class Graph:
    """A function of x, evaluated anew for each panel at `count` places within `domain`."""

    function: Function
    style: Style
    legend: Inline = ""
    domain: Span = EVERYWHERE
    count: int = 2000
    leeway: float | None = None
    """For a curve that follows the rows: how far beyond them it gets paper, as a share of their range."""

    def heights(self, view: View) -> Floats:
        x = grid_within(self.domain, view.x, self.count, view.is_log_x)
        y = self.function(x)
        finite = y[np.isfinite(y)]
        if self.leeway is not None or not len(finite):
            return near_readings(finite, view, self.leeway or 0)
        tops = [sign * np.max(sign * finite) for sign in (-1, 1) if not self._has_pole(x, y, sign)]
        return floats(np.r_[np.quantile(finite, _BULK), near_readings(floats(tops), view, 1)])

    def _has_pole(self, x: Floats, y: Floats, sign: int) -> bool:
        """A peak has a top. A pole grows each time that it is looked at more closely."""
        middle = np.median(y[np.isfinite(y)])
        tops = []
        for _ in range(_CLOSER_LOOKS):
            heights = np.where(np.isfinite(y), sign * (y - middle), -np.inf)
            row = int(np.argmax(heights))
            tops.append(heights[row])
            x = floats(np.linspace(x[max(row - 1, 0)], x[min(row + 1, len(x) - 1)], 201))
            y = self.function(x)
        return bool(tops[-1] > _POLE_GROWTH * tops[0] > 0 and tops[-1] > 1.5 * tops[-2])

    def draw(self, panel: Panel) -> None:
        x = grid_within(self.domain, panel.x_span, self.count, isinstance(panel.x, LogAxis))
        y = self.function(x)
        y = np.where(np.isfinite(y), y, np.nan)
        low, high = panel.y_span
        side = (y > high).astype(int) - (y < low)
        # From above the frame to below it in one step is a pole, which no line crosses.
        poles = np.flatnonzero(np.abs(np.diff(side)) == 2) + 1
        if np.any((side == 0) & ~np.isnan(y)):
            panel.line(np.insert(x, poles, np.nan), np.insert(y, poles, np.nan), self.style, self.legend)


@dataclass(frozen=True, eq=False)
class Path:
    """A line through given points, or a marker on each."""

    x: Floats
    y: Floats
    style: Style
    legend: Inline = ""

    def heights(self, view: View) -> Floats:
        return self.y[(self.x >= view.x[0]) & (self.x <= view.x[1])]

    def draw(self, panel: Panel) -> None:
        if panel.holds(self.x, self.y).any():
            panel.line(self.x, self.y, self.style, self.legend)
