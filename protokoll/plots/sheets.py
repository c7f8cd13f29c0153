"""The panels of a plot on a whole or half page: their scales, their places, and the paper in them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from protokoll.analysis.paper import LANDSCAPE, PORTRAIT, Layout, Scale, Span
from protokoll.basics.units import Unit
from protokoll.definition.model import Sheet
from protokoll.nodes.pictures import Drawing, Placement, Style
from protokoll.notation.numbers import Numerals
from protokoll.plots import styles
from protokoll.plots.axes import Axis, Labelling, LinearAxis, LogAxis
from protokoll.plots.canvas import Canvas
from protokoll.plots.panel import Panel
from protokoll.plots.scales import CLEARANCE, axis_for, residual_axis, zoom_axes

_OVERHANG = 2
"""Readings often end on a round number, and the error bar there must not cost a finer scale."""

_ROOMS: dict[Placement, tuple[int, int]] = {
    "portrait": (10 * PORTRAIT[0] + _OVERHANG, 10 * PORTRAIT[1]),
    "landscape": (10 * LANDSCAPE[0], 10 * LANDSCAPE[1]),
    "inline": (140 + _OVERHANG, 86),
}
"""The width and height for all panels and the gaps between them. All lengths are in millimetres."""

_LEFT, _RIGHT, _TOP = 15, 4, 2
_Y_TITLE_ROOM = 6.5
_NUMBERS_ROOM, _AXIS_ROOM = 8, 12
"""Below a panel: for the numbers alone, and with the title."""

_RESIDUAL_GAP = 4
_LOWEST_RESIDUALS: dict[Placement, int] = {"portrait": 30, "landscape": 20, "inline": 20}
_HIGHEST_RESIDUALS: dict[Placement, int] = {"portrait": 40, "landscape": 30, "inline": 34}
_TURNING_GAIN = 1.25
"""A turned page is a nuisance, so the data must cover this much more of it."""


@dataclass(frozen=True)
class Title:
    """What an axis shows."""

    symbol: str
    unit: Unit
    is_whole: bool = False
    """It counts or numbers something, so a label between two whole numbers would mean nothing."""


@dataclass(frozen=True)
class Needs:
    """What the panels of a plot must show."""

    x: Span
    y: Span
    zoom_y: Callable[[Span], Span] | None = None
    """Of the enlarged range, for the x that its panel shows."""

    largest_residual: float | None = None
    is_trace: bool = False
    """Then the x axis needs no margin."""

    pale_x: Span | None = None
    pale_y: Span | None = None
    """Of the markers outside a fit's range."""


@dataclass(frozen=True)
class Arrangement:
    """The axes of a plot's panels."""

    page: Placement
    x: Axis
    y: Axis
    residuals: Axis | None = None
    zoom: tuple[Axis, Axis] | None = None


@dataclass(frozen=True)
class Panels:
    """From top to bottom."""

    main: Panel
    residuals: Panel | None
    zoom: Panel | None


def log_axes(sheet: Sheet) -> tuple[bool, bool]:
    """Whether x and y are logarithmic."""
    return sheet.paper == "loglog", sheet.paper in ("semilog", "loglog")


def arrange(needs: Needs, sheet: Sheet) -> Arrangement:
    """Choose the page and the scales."""
    has_three_panels = needs.zoom_y is not None and needs.largest_residual is not None
    if sheet.size == "half" and not has_three_panels:
        return _arrange_on("inline", needs, sheet)
    if sheet.orientation != "auto":
        return _arrange_on(sheet.orientation, needs, sheet)
    portrait, landscape = _arrange_on("portrait", needs, sheet), _arrange_on("landscape", needs, sheet)
    is_better_turned = _data_area(landscape, needs) > _TURNING_GAIN * _data_area(portrait, needs)
    return landscape if is_better_turned else portrait


def _data_area(arrangement: Arrangement, needs: Needs) -> float:
    (left, right), (bottom, top) = arrangement.x.mm(needs.x), arrangement.y.mm(needs.y)
    return float((right - left) * (top - bottom))


def _arrange_on(page: Placement, needs: Needs, sheet: Sheet) -> Arrangement:
    width, free = map(float, _ROOMS[page])
    is_log_x, is_log_y = log_axes(sheet)
    x = axis_for(
        needs.x,
        width,
        sheet.paper,
        is_log=is_log_x,
        is_flush=needs.is_trace,
        pale=needs.pale_x,
        overhang=CLEARANCE if page == "inline" else 0,
    )
    residual_room = _LOWEST_RESIDUALS[page]
    if needs.largest_residual is not None:
        if page == "portrait" and sheet.paper != "mm":
            # A free scale would take all that it is offered.
            residual_room = _HIGHEST_RESIDUALS[page]
        free -= _RESIDUAL_GAP + residual_room
    zoom = None
    if sheet.zoom and needs.zoom_y:
        free -= _NUMBERS_ROOM if page == "inline" else _AXIS_ROOM + 2
        y = axis_for(needs.y, free // 2, sheet.paper, is_log=is_log_y, pale=needs.pale_y)
        x, zoom_x = zoom_axes(x, sheet.zoom, width, sheet.paper)
        low, high = map(float, zoom_x.value([0, zoom_x.length]))
        zoom = (zoom_x, axis_for(needs.zoom_y((low, high)), free - y.length, sheet.paper, is_log=is_log_y))
        free -= zoom[1].length
    else:
        # A float may grow a little, and on an upright page the residuals can give way.
        can_grow = page == "inline" or (page == "portrait" and needs.largest_residual is not None)
        overhang = 2 * CLEARANCE if can_grow else 0
        y = axis_for(needs.y, free, sheet.paper, is_log=is_log_y, pale=needs.pale_y, overhang=overhang)
    residuals = None
    if needs.largest_residual is not None:
        room = min(_HIGHEST_RESIDUALS[page], residual_room + free - y.length)
        residuals = residual_axis(needs.largest_residual, room)
    return Arrangement(page, x, y, residuals, zoom)


def arrange_as(layout: Layout, needs: Needs) -> Arrangement:
    """With the scales that the graphical method took its reading accuracy from."""
    page: Placement = "landscape" if layout.landscape else "portrait"
    x, y = _trimmed(layout.x, needs.x), _trimmed(layout.y, needs.y)
    residuals = None
    if needs.largest_residual is not None:
        room = min(_HIGHEST_RESIDUALS[page], _ROOMS[page][1] - y.length - _RESIDUAL_GAP)
        residuals = residual_axis(needs.largest_residual, room)
    return Arrangement(page, x, y, residuals)


def _trimmed(scale: Scale, span: Span) -> LinearAxis:
    low, high = (end / scale.per_cm for end in span)
    first = max(scale.first_line, (low - 0.2) // 1)
    last = min(scale.first_line + scale.cm, (high + 0.2) // 1 + 1)
    return LinearAxis(scale.per_cm, first, max(last, first + 2))


def lay_out(
    arrangement: Arrangement, titles: tuple[Title, Title, Title], grid: Sequence[Style], numerals: Numerals
) -> Panels:
    """Empty panels with their paper and labels. The titles are those of x, y and the residuals."""

    def labelling(axis: Axis, title: Title, is_across: bool = False) -> Labelling:
        return axis.labelling(
            title.symbol, title.unit, numerals, is_across=is_across, is_whole=title.is_whole
        )

    stack = [(arrangement.x, arrangement.y, labelling(arrangement.y, titles[1]))]
    gaps: list[float] = []
    x_labels = labelling(arrangement.x, titles[0], is_across=True)
    has_x_title = True
    if arrangement.residuals:
        stack.append((arrangement.x, arrangement.residuals, labelling(arrangement.residuals, titles[2])))
        gaps.append(_RESIDUAL_GAP)
    above_axis = len(stack) - 1
    if arrangement.zoom:
        stack.append((*arrangement.zoom, labelling(arrangement.zoom[1], titles[1])))
        zoom_labels = labelling(arrangement.zoom[0], titles[0], is_across=True)
        has_x_title = arrangement.page != "inline" or zoom_labels.title != x_labels.title
        gaps.append(_AXIS_ROOM + 2 if has_x_title else _NUMBERS_ROOM)
    gaps.append(_AXIS_ROOM)
    left = max(_LEFT, round(_Y_TITLE_ROOM + max(labels.width for _, _, labels in stack)))
    height = _TOP + sum(y.length for _, y, _ in stack) + sum(gaps)
    canvas = Canvas(left + max(x.length for x, _, _ in stack) + _RIGHT, height, arrangement.page)
    panels, top = [], height - _TOP
    for (x, y, y_labels), gap in zip(stack, gaps, strict=True):
        panel = Panel(canvas, left, top - y.length, x, y)
        panel.paper(grid)
        panel.label_y(y_labels)
        panels.append(panel)
        top -= y.length + gap
    panels[above_axis].label_x(x_labels, titled=has_x_title)
    if arrangement.zoom:
        panels[-1].label_x(zoom_labels)
    return Panels(
        panels[0], panels[1] if arrangement.residuals else None, panels[-1] if arrangement.zoom else None
    )


def blank_page(sheet: Sheet) -> Drawing:
    """For a handout. Nothing on it depends on readings, and it is a whole page to draw on."""
    is_turned = sheet.orientation == "landscape"
    width, height = LANDSCAPE if is_turned else (PORTRAIT[0] + 1, PORTRAIT[1] + 2)
    x: Axis
    y: Axis
    x, y = (
        LogAxis(1, 1000, 10 * cm) if is_log else LinearAxis(1, 0, cm)
        for cm, is_log in zip((width, height), log_axes(sheet), strict=True)
    )
    canvas = Canvas(x.length + 1, y.length + 1, "landscape" if is_turned else "portrait")
    Panel(canvas, 0.5, 0.5, x, y).paper(styles.GRID, framed=False)
    return canvas.drawing()
