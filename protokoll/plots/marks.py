"""Draws a plot's `marks`: labelled lines across it, each with a band for its uncertainty."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.basics.problems import Refusal
from protokoll.definition.model import NamedValue, PlotMark, PlotOptions
from protokoll.nodes.inline import Inline, span
from protokoll.nodes.pictures import Label
from protokoll.plots import styles
from protokoll.plots.axes import SLACK
from protokoll.plots.conversion import AxisQuantities, convert_estimate
from protokoll.plots.panel import Panel
from protokoll.plots.placing import LabelPlacer
from protokoll.plots.sheets import log_axes

_NARROWEST_BAND = 0.3
"""A band is drawn only if it reaches so many millimetres from its line."""

_GAPS = (1.3, 4.5, 7.5)
"""Millimetres between a line and its label. The wider ones clear a narrow peak or a zoom's frame."""

_ABOVE, _BELOW, _FROM_FRAME = 1.7, 3.4, 1.5
"""The millimetres from a line to the baseline of a label along it, and from the frame to the label's end."""

_STRIDE = 2
"""Millimetres between the places that are tried for a label."""


@dataclass(frozen=True)
class MarkLine:
    """A mark in the unit of its axis."""

    label: Inline
    axis: Literal["x", "y"]
    value: float
    uncertainty: float = 0


def mark_lines(options: PlotOptions, axes: AxisQuantities, analysis: Analysis) -> list[MarkLine]:
    """Return the plot's marks in the units of the axes."""
    lines = []
    for mark in options.marks:
        index = "xy".index(mark.axis)
        value, uncertainty = _position(mark, axes[index], analysis)
        if log_axes(options)[index] and value <= 0:
            raise Refusal(
                f"the mark '{mark.label}' is not positive, so it has no place on a logarithmic axis",
                "Use paper: mm.",
            )
        lines.append(MarkLine(analysis.definition.inline(mark.label), mark.axis, value, uncertainty))
    return lines


def _position(mark: PlotMark, axis: NamedValue, analysis: Analysis) -> tuple[float, float]:
    """Return a mark's value and uncertainty in the unit of its axis."""
    if not isinstance(mark.at, str):
        return mark.at, 0
    estimate = analysis.estimates.get(mark.at)
    if estimate is None or estimate.value.ndim:
        raise Refusal(
            f"the mark '{mark.label}' is at {mark.at}, which is no single value",
            "Give an amount, or the name of a single value.",
        )
    value, uncertainty = convert_estimate(estimate, estimate.total, axis)
    return float(value), float(uncertainty)


def draw_marks(panel: Panel, lines: Sequence[MarkLine], band_legend: str) -> None:
    """Draw the marks within the panel. A label without room goes to the legend, and leaves a number."""
    shown = [(number, line) for number, line in enumerate(lines, 1) if _is_within(panel, line)]
    if not shown:
        return
    for _, line in shown:
        _draw_line(panel, line, band_legend)
    placer = LabelPlacer(panel)
    for number, line in shown:
        if not placer.place(_label_choices(panel, line, line.label)):
            placer.place(_label_choices(panel, line, f"({number})"))
            panel.canvas.add_to_legend(span(f"({number}) ", line.label), styles.MARK)


def _is_within(panel: Panel, line: MarkLine) -> bool:
    axis = panel.x if line.axis == "x" else panel.y
    return bool(-SLACK <= axis.mm(line.value) <= axis.length + SLACK)


def _draw_line(panel: Panel, line: MarkLine, band_legend: str) -> None:
    low, high = line.value - line.uncertainty, line.value + line.uncertainty
    axis = panel.x if line.axis == "x" else panel.y
    has_band = axis.mm(high) - axis.mm(line.value) >= _NARROWEST_BAND
    if line.axis == "x":
        panel.line([line.value] * 2, panel.y_span, styles.MARK)
        if has_band:
            panel.between([low, high], *panel.y_span, styles.MARK_BAND, band_legend)
    else:
        panel.line(panel.x_span, [line.value] * 2, styles.MARK)
        if has_band:
            panel.between(panel.x_span, low, high, styles.MARK_BAND, band_legend)


def _label_choices(panel: Panel, line: MarkLine, text: Inline) -> Iterator[Label]:
    """Yield the places for a label on either side of the line, the best first."""
    left, bottom, right, top = panel.bounds()
    line_x, line_y = map(float, panel.at(line.value, line.value))
    if line.axis == "y":
        for x in np.arange(right - _FROM_FRAME, left, -_STRIDE).tolist():
            yield Label(x, line_y + _ABOVE, text, align="end", has_backing=True)
            yield Label(x, line_y - _BELOW, text, align="end", has_backing=True)
        return
    for gap in _GAPS:
        for y in np.arange(top - 4, bottom, -_STRIDE).tolist():
            yield Label(line_x + gap, y, text, align="start", has_backing=True)
            yield Label(line_x - gap, y, text, align="end", has_backing=True)
    for y in np.arange(top - _FROM_FRAME, bottom, -_STRIDE).tolist():
        yield Label(line_x - _ABOVE, y, text, align="end", is_upright=True, has_backing=True)
        yield Label(line_x + 3.4, y, text, align="end", is_upright=True, has_backing=True)
