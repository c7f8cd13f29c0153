"""The layers of a plot that are calculated: smooth curves, and lines or markers at given points."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from protokoll.analysis.fitting.paper import Span
from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Style
from protokoll.plots.panel import Panel

_BULK = (0.04, 0.96)
"""Between these quantiles lies what a curve does away from its poles."""

_CLOSER_LOOKS = 3
_POLE_GROWTH, _POLE_LAST_GROWTH = 3, 1.5
"""A pole grows by more than these factors over all closer looks, and in the last one."""


@dataclass(frozen=True)
class PlotWindow:
    """The part of a plot that a y scale is being chosen for."""

    x: Span
    is_log_x: bool
    measured: Span | None
    """The range of y that the measured rows cover there, with their error bars."""


class Layer(Protocol):
    """Anything that is drawn with the measured rows, such as a curve or a band."""

    def heights(self, window: PlotWindow) -> Floats:
        """Return the values that the y axis should include for this layer."""

    def draw(self, panel: Panel) -> None:
        """Draw the layer, and add it to the legend."""


def grid_within(domain: Span, window: Span, count: int, *, is_log: bool) -> Floats:
    """Return `count` values of x that lie evenly on the paper, where the two ranges overlap."""
    low, high = max(domain[0], window[0]), min(domain[1], window[1])
    if low > high:
        return floats([])
    return floats(np.geomspace(low, high, count) if is_log else np.linspace(low, high, count))


def clip_to_readings(heights: Floats, window: PlotWindow, share: float) -> Floats:
    """Clip heights that leave the range of the measured rows by more than this share of that range."""
    if window.measured is None:
        return heights
    low, high = window.measured
    return floats(np.clip(heights, low - share * (high - low), high + share * (high - low)))


@dataclass(frozen=True, eq=False)
class FunctionGraph:
    """A function of x, evaluated anew for each panel at `count` places within `domain`."""

    function: Callable[[Floats], Floats]
    style: Style
    legend: Inline = ""
    domain: Span = (-np.inf, np.inf)
    count: int = 2000
    leeway: float | None = None
    """For a curve that follows the rows, the share of their range by which it may widen the y axis."""

    def heights(self, window: PlotWindow) -> Floats:
        """Return what the y axis should include: the bulk of the curve and its peaks, but no poles."""
        x = grid_within(self.domain, window.x, self.count, is_log=window.is_log_x)
        y = self.function(x)
        finite = y[np.isfinite(y)]
        if self.leeway is not None or not len(finite):
            return clip_to_readings(finite, window, self.leeway or 0)
        tops = [sign * np.max(sign * finite) for sign in (-1, 1) if not self._has_pole(x, y, sign)]
        return floats(np.r_[np.quantile(finite, _BULK), clip_to_readings(floats(tops), window, 1)])

    def _has_pole(self, x: Floats, y: Floats, sign: int) -> bool:
        """Tell whether the maximum (sign 1) or minimum (sign -1) keeps growing when it is sampled finer."""
        middle = np.median(y[np.isfinite(y)])
        tops = []
        for _ in range(_CLOSER_LOOKS):
            heights = np.where(np.isfinite(y), sign * (y - middle), -np.inf)
            row = int(np.argmax(heights))
            tops.append(heights[row])
            x = floats(np.linspace(x[max(row - 1, 0)], x[min(row + 1, len(x) - 1)], 201))
            y = self.function(x)
        return bool(tops[-1] > _POLE_GROWTH * tops[0] > 0 and tops[-1] > _POLE_LAST_GROWTH * tops[-2])

    def draw(self, panel: Panel) -> None:
        """Draw the curve if any of it is within the panel, with a gap at each pole."""
        x = grid_within(self.domain, panel.x_span, self.count, is_log=panel.is_log_x)
        y = self.function(x)
        y = np.where(np.isfinite(y), y, np.nan)
        low, high = panel.y_span
        side = (y > high).astype(int) - (y < low)
        # From above the frame to below it in one step is a pole, which no line crosses.
        poles = np.flatnonzero(np.abs(np.diff(side)) == 2) + 1
        if np.any((side == 0) & ~np.isnan(y)):
            panel.line(np.insert(x, poles, np.nan), np.insert(y, poles, np.nan), self.style, self.legend)


@dataclass(frozen=True, eq=False)
class Polyline:
    """A line through given points, or a marker on each."""

    x: Floats
    y: Floats
    style: Style
    legend: Inline = ""

    def heights(self, window: PlotWindow) -> Floats:
        """Return the y of the points within the window."""
        return self.y[(self.x >= window.x[0]) & (self.x <= window.x[1])]

    def draw(self, panel: Panel) -> None:
        """Draw the line or markers, if any point is within the panel."""
        if panel.holds(self.x, self.y).any():
            panel.line(self.x, self.y, self.style, self.legend)
