"""A full page of grid paper, with its axes chosen from the data."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.paper import LANDSCAPE, PORTRAIT, Layout, Scale, Span, layout_for
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Named, Sheet
from protokoll.nodes.pictures import Drawing
from protokoll.notation.estimates import Notation
from protokoll.plots.axes import Axis, LinearAxis, LogAxis
from protokoll.plots.canvas import Canvas
from protokoll.plots.panel import Panel

_LEFT, _RIGHT, _TOP = 15, 4, 2
_AXIS_ROOM = 12


@dataclass(frozen=True)
class GridPage:
    main: Panel
    layout: Layout
    sheet: Sheet

    def residual_panel(self, axis: Axis) -> Panel:
        return Panel(self.main.canvas, _LEFT, _AXIS_ROOM, self.main.x, axis)


def _residual_room(layout: Layout) -> float:
    return 10 * layout.residual_cm + 6 if layout.residual_cm else 0


def span_of(
    values: Floats, extras: Iterable[Floats], wanted: Span | None, logarithmic: bool, name: str
) -> Span:
    """From the smallest to the largest of what must be seen."""
    if logarithmic and np.any(values <= 0):
        row = int(np.argmax(values <= 0)) + 1
        raise Refusal(
            f"{name} is not positive in row {row}, so it has no place on a logarithmic axis", "Use paper: mm."
        )
    seen = np.concatenate([values, *extras, floats(wanted or ())])
    seen = seen[np.isfinite(seen) & (seen > np.nanmin(values) / 3 if logarithmic else True)]
    seen = np.r_[seen, floats(wanted or ())]
    return float(seen.min()), float(seen.max())


def log_axes(sheet: Sheet) -> tuple[bool, bool]:
    return sheet.paper == "loglog", sheet.paper in ("semilog", "loglog")


def grid_page(
    sheet: Sheet,
    spans: tuple[Span, Span],
    named: tuple[Named, Named],
    symbols: tuple[str, str],
    notation: Notation,
    layout: Layout | None = None,
) -> GridPage:
    logs = log_axes(sheet)
    if layout is None:
        # A logarithmic axis fits any length, so it has no say in the orientation.
        layout = layout_for((0, 0) if logs[0] else spans[0], (0, 0) if logs[1] else spans[1], sheet)
    x, y = (
        LogAxis.around(span, 10 * scale.cm) if is_log else LinearAxis(scale)
        for span, scale, is_log in zip(spans, (layout.x, layout.y), logs, strict=True)
    )
    bottom = _AXIS_ROOM + _residual_room(layout)
    main = Panel(Canvas(_LEFT + x.length + _RIGHT, bottom + y.length + _TOP), _LEFT, bottom, x, y)
    main.paper(plain=sheet.paper == "plain")
    main.label_y(y.labelling(symbols[1], named[1].unit, notation.numerals, room=6))
    Panel(main.canvas, _LEFT, _AXIS_ROOM, x, y).label_x(
        x.labelling(symbols[0], named[0].unit, notation.numerals, room=4)
    )
    return GridPage(main, layout, sheet)


def blank_page(sheet: Sheet) -> Drawing:
    """For a handout. Nothing on it depends on readings."""
    width, height = LANDSCAPE if sheet.orientation == "landscape" else (PORTRAIT[0] + 1, PORTRAIT[1] + 2)
    x: Axis
    y: Axis
    x, y = (
        LogAxis(0, 3, 10 * cm) if is_log else LinearAxis(Scale(0, 1, cm))
        for cm, is_log in zip((width, height), log_axes(sheet), strict=True)
    )
    canvas = Canvas(x.length + 1, y.length + 1)
    Panel(canvas, 0.5, 0.5, x, y).paper(plain=False, framed=False)
    return canvas.drawing()
