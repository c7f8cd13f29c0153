"""Arranges the panels of a plot on a whole or half page: their scales, their places and their paper."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from protokoll.analysis.fitting.paper import LANDSCAPE, PORTRAIT, TURNING_GAIN, PaperLayout, PaperScale, Span
from protokoll.basics.units import Unit
from protokoll.definition.model import PlotOptions
from protokoll.nodes.pictures import Drawing, Placement, Style
from protokoll.notation.numbers import Numerals
from protokoll.plots import styles
from protokoll.plots.axes import Labelling, LinearAxis, LogAxis, PlotAxis
from protokoll.plots.canvas import Canvas
from protokoll.plots.panel import Panel
from protokoll.plots.scales import CLEARANCE, axis_for, residual_axis, zoom_axes

_OVERHANG = 2
"""Extra width, since readings often end on a round number, where an error bar must not cost a scale."""

_ROOMS: dict[Placement, tuple[int, int]] = {
    "portrait": (10 * PORTRAIT[0] + _OVERHANG, 10 * PORTRAIT[1]),
    "landscape": (10 * LANDSCAPE[0], 10 * LANDSCAPE[1]),
    "inline": (140 + _OVERHANG, 86),
}
"""The width and height for all panels and the gaps between them. All lengths are in millimetres."""

_LEFT, _RIGHT, _TOP = 15, 4, 2
_Y_TITLE_ROOM = 6.5
_NUMBERS_ROOM, _TITLED_ROOM = 8, 12
"""The room below a panel for the numbers alone, and for the numbers with the title."""

_RESIDUAL_GAP, _ZOOM_GAP = 4, _TITLED_ROOM + 2
_LOWEST_RESIDUALS: dict[Placement, int] = {"portrait": 30, "landscape": 20, "inline": 20}
_HIGHEST_RESIDUALS: dict[Placement, int] = {"portrait": 40, "landscape": 30, "inline": 34}


@dataclass(frozen=True)
class AxisTitle:
    """The symbol and unit of what an axis shows."""

    symbol: str
    unit: Unit
    is_whole: bool = False
    """Whether the axis counts something, so that a label between whole numbers would mean nothing."""


@dataclass(frozen=True)
class DataRanges:
    """The ranges of values that the panels of a plot must show."""

    x: Span
    y: Span
    zoom_y: Callable[[Span], Span] | None = None
    """Gives the zoom panel's range of y, for the range of x that it shows."""

    largest_residual: float | None = None
    is_trace: bool = False
    """Whether all series are traces, for which the x axis needs no margin."""

    pale_x: Span | None = None
    pale_y: Span | None = None
    """With `pale_x`, the range of the pale markers outside a fit's range."""


@dataclass(frozen=True)
class Arrangement:
    """The page and the axes that were chosen for a plot. The residuals share the main x axis."""

    page: Placement
    x: PlotAxis
    y: PlotAxis
    residuals: PlotAxis | None = None
    zoom: tuple[PlotAxis, PlotAxis] | None = None


@dataclass(frozen=True)
class _Frame:
    """A panel that has no place on a canvas yet."""

    x: PlotAxis
    y: PlotAxis
    y_labels: Labelling
    gap_above: float


def log_axes(options: PlotOptions) -> tuple[bool, bool]:
    """Tell whether the x axis and the y axis are logarithmic."""
    return options.paper == "loglog", options.paper in ("semilog", "loglog")


def arrange(ranges: DataRanges, options: PlotOptions) -> Arrangement:
    """Choose the page and the scales."""
    has_three_panels = ranges.zoom_y is not None and ranges.largest_residual is not None
    if options.size == "half" and not has_three_panels:
        return _arrange_on("inline", ranges, options)
    if options.orientation != "auto":
        return _arrange_on(options.orientation, ranges, options)
    portrait, landscape = _arrange_on("portrait", ranges, options), _arrange_on("landscape", ranges, options)
    is_better_turned = _data_area(landscape, ranges) > TURNING_GAIN * _data_area(portrait, ranges)
    return landscape if is_better_turned else portrait


def _data_area(arrangement: Arrangement, ranges: DataRanges) -> float:
    (left, right), (bottom, top) = arrangement.x.mm(ranges.x), arrangement.y.mm(ranges.y)
    return float((right - left) * (top - bottom))


def _arrange_on(page: Placement, ranges: DataRanges, options: PlotOptions) -> Arrangement:
    """Choose the scales for this page. The residuals get a least room, and all that is left over."""
    width, height = map(float, _ROOMS[page])
    is_log_x, is_log_y = log_axes(options)
    x_axis_for = partial(axis_for, paper=options.paper, is_log=is_log_x, is_flush=ranges.is_trace)
    y_axis_for = partial(axis_for, paper=options.paper, is_log=is_log_y)
    overhang = CLEARANCE if page == "inline" else 0
    x = x_axis_for(ranges.x, width, pale=ranges.pale_x, overhang=overhang)
    # A free scale would take all that it is offered, and leave nothing over for the residuals.
    has_free_scale = page == "portrait" and options.paper != "mm"
    residual_room = _HIGHEST_RESIDUALS[page] if has_free_scale else _LOWEST_RESIDUALS[page]
    if ranges.largest_residual is not None:
        height -= _RESIDUAL_GAP + residual_room
    zoom = None
    if options.zoom and ranges.zoom_y:
        height -= _NUMBERS_ROOM if page == "inline" else _ZOOM_GAP
        y = y_axis_for(ranges.y, height // 2, pale=ranges.pale_y)
        x, zoom_x = zoom_axes(x, options.zoom, width, options.paper)
        low, high = map(float, zoom_x.value([0, zoom_x.length]))
        zoom = (zoom_x, y_axis_for(ranges.zoom_y((low, high)), height - y.length))
        height -= zoom[1].length
    else:
        # A figure within the text may grow a little, and on an upright page the residuals can give way.
        can_grow = page == "inline" or (page == "portrait" and ranges.largest_residual is not None)
        overhang = 2 * CLEARANCE if can_grow else 0
        y = y_axis_for(ranges.y, height, pale=ranges.pale_y, overhang=overhang)
    return Arrangement(page, x, y, _residual_axis(page, ranges, residual_room + height - y.length), zoom)


def _residual_axis(page: Placement, ranges: DataRanges, room: float) -> LinearAxis | None:
    if ranges.largest_residual is None:
        return None
    return residual_axis(ranges.largest_residual, min(_HIGHEST_RESIDUALS[page], room))


def arrange_as(layout: PaperLayout, ranges: DataRanges) -> Arrangement:
    """Arrange a plot with the scales from which the graphical method took its reading accuracy."""
    page: Placement = "landscape" if layout.landscape else "portrait"
    x, y = _trim_scale(layout.x, ranges.x), _trim_scale(layout.y, ranges.y)
    return Arrangement(page, x, y, _residual_axis(page, ranges, _ROOMS[page][1] - y.length - _RESIDUAL_GAP))


def _trim_scale(scale: PaperScale, span: Span) -> LinearAxis:
    """Cut a whole page's scale down to the centimetres that hold the span, with 2 mm to spare."""
    low, high = (end / scale.per_cm for end in span)
    first = max(scale.first_line, (low - 0.2) // 1)
    last = min(scale.first_line + scale.cm, (high + 0.2) // 1 + 1)
    return LinearAxis(scale.per_cm, first, max(last, first + 2))


def lay_out(
    arrangement: Arrangement, titles: Sequence[AxisTitle], grid: Sequence[Style], numerals: Numerals
) -> tuple[Panel, Panel | None, Panel | None]:
    """Make the main panel and those for the residuals and the zoom, with their paper and labels.

    `titles` has those of x, y and the residuals.
    """
    x_title, y_title, residual_title = titles

    def labelling(axis: PlotAxis, title: AxisTitle, *, is_horizontal: bool = False) -> Labelling:
        symbol, unit = title.symbol, title.unit
        return axis.labelling(symbol, unit, numerals, is_horizontal=is_horizontal, is_whole=title.is_whole)

    x_labels, has_x_title = labelling(arrangement.x, x_title, is_horizontal=True), True
    frames = [_Frame(arrangement.x, arrangement.y, labelling(arrangement.y, y_title), _TOP)]
    if arrangement.residuals:
        labels = labelling(arrangement.residuals, residual_title)
        frames.append(_Frame(arrangement.x, arrangement.residuals, labels, _RESIDUAL_GAP))
    if arrangement.zoom:
        zoom_x, zoom_y = arrangement.zoom
        zoom_labels = labelling(zoom_x, x_title, is_horizontal=True)
        has_x_title = arrangement.page != "inline" or zoom_labels.title != x_labels.title
        gap = _ZOOM_GAP if has_x_title else _NUMBERS_ROOM
        frames.append(_Frame(zoom_x, zoom_y, labelling(zoom_y, y_title), gap))
    panels = _stack_panels(frames, arrangement.page, grid)
    residuals = panels[1] if arrangement.residuals else None
    zoom = panels[-1] if arrangement.zoom else None
    (residuals or panels[0]).label_x(x_labels, titled=has_x_title)
    if zoom:
        zoom.label_x(zoom_labels)
    return panels[0], residuals, zoom


def _stack_panels(frames: Sequence[_Frame], page: Placement, grid: Sequence[Style]) -> list[Panel]:
    """Put the panels on a new canvas from top to bottom, and draw their paper and their y axes."""
    gaps_below = [*(frame.gap_above for frame in frames[1:]), _TITLED_ROOM]
    left = max(_LEFT, round(_Y_TITLE_ROOM + max(frame.y_labels.width for frame in frames)))
    height = _TOP + sum(frame.y.length for frame in frames) + sum(gaps_below)
    canvas = Canvas(left + max(frame.x.length for frame in frames) + _RIGHT, height, page)
    panels, top = [], height - _TOP
    for frame, gap in zip(frames, gaps_below, strict=True):
        panel = Panel(canvas, left, top - frame.y.length, frame.x, frame.y)
        panel.draw_paper(grid)
        panel.label_y(frame.y_labels)
        panels.append(panel)
        top -= frame.y.length + gap
    return panels


def blank_page(options: PlotOptions) -> Drawing:
    """Draw a whole page of empty grid paper for a handout. Nothing on it depends on readings."""
    page: Placement = "landscape" if options.orientation == "landscape" else "portrait"
    width, height = LANDSCAPE if page == "landscape" else (PORTRAIT[0] + 1, PORTRAIT[1] + 2)
    is_log_x, is_log_y = log_axes(options)
    x = LogAxis(1, 1000, 10 * width) if is_log_x else LinearAxis(1, 0, width)
    y = LogAxis(1, 1000, 10 * height) if is_log_y else LinearAxis(1, 0, height)
    canvas = Canvas(x.length + 1, y.length + 1, page)
    Panel(canvas, 0.5, 0.5, x, y).draw_paper(styles.GRID, framed=False)
    return canvas.drawing()
