"""From what a plot is to show, to its drawing. A fit's own plot and an entry of `plots` both end here."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.paper import Layout, Span
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.basics.units import ONE
from protokoll.definition.model import Sheet
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Drawing, Style
from protokoll.notation.wording import Wording
from protokoll.plots import styles
from protokoll.plots.axes import are_whole
from protokoll.plots.graphs import Layer, View
from protokoll.plots.marks import MarkLine, draw_marks
from protokoll.plots.panel import Panel
from protokoll.plots.scales import CLEARANCE
from protokoll.plots.series import Series
from protokoll.plots.sheets import Arrangement, Needs, Title, arrange, arrange_as, lay_out, log_axes

_LOG_ROOM = 3
"""On a logarithmic axis, error bars and curves get paper down to the smallest reading over this."""

_LEAST_ZOOM_SHARE = 0.7


@dataclass(frozen=True)
class Picture:
    """What one panel shows, and the title of its y axis."""

    title: Title
    series: Sequence[Series]
    layers: Sequence[Layer]

    def draw(self, panel: Panel) -> None:
        """The rows first, so that they open the legend."""
        for series in self.series:
            series.draw(panel)
        for layer in self.layers:
            layer.draw(panel)


@dataclass(frozen=True, kw_only=True)
class Content:
    """All that a plot shows, in the units of its axes."""

    x_title: Title
    main: Picture
    residuals: Picture | None = None
    marks: Sequence[MarkLine] = ()
    x_shown: Sequence[Floats] = ()
    """What the x axis includes beside the rows."""

    remark: Inline = ""
    has_tube: bool = False
    """Whether there is a systematic tube, which the legend mentions even if no panel can show it."""

    layout: Layout | None = None
    """The paper that a result was read from."""


def compose(content: Content, sheet: Sheet, wording: Wording) -> Drawing:
    """Choose the scales, and draw all panels."""
    residuals = content.residuals
    rows = content.main.series
    titles = (
        _title_for(content.x_title, [item.x[item.is_present] for item in rows]),
        _title_for(content.main.title, [item.y[item.is_present] for item in rows]),
        (residuals or content.main).title,
    )
    panels = lay_out(_arrangement(content, sheet), titles, _grid(content, sheet), wording.numerals)
    canvas = panels.main.canvas
    content.main.draw(panels.main)
    shown = [(series, panels.main) for series in content.main.series]
    if residuals and panels.residuals:
        residuals.draw(panels.residuals)
        shown += [(series, panels.residuals) for series in residuals.series]
    if sheet.zoom and panels.zoom:
        content.main.draw(panels.zoom)
        shown += [(series, panels.zoom) for series in content.main.series]
        panels.main.between(sheet.zoom, *panels.main.y_span, styles.ZOOMED, wording["legend.zoom"])
        asked = panels.zoom.x.mm(sheet.zoom)
        if np.ptp(asked) < panels.zoom.x.length - 1:
            panels.zoom.between(sheet.zoom, *panels.zoom.y_span, styles.ZOOMED)
    for panel in filter(None, (panels.main, panels.zoom)):
        draw_marks(panel, content.marks, wording["legend.mark_band"])
    hidden = [series.hides_error_bars(panel) for series, panel in shown if len(series.bar_lengths(panel))]
    if hidden and all(hidden):
        canvas.explain(wording["legend.small_bars"])
    if content.has_tube and not canvas.explains(wording["legend.tube"]):
        canvas.explain(wording["legend.narrow_tube"])
    canvas.explain(content.remark)
    return canvas.drawing()


def _title_for(title: Title, values: Sequence[Floats]) -> Title:
    """Whole seconds or volts are only round settings, and have values between them."""
    return replace(title, is_whole=title.unit == ONE and are_whole(np.concatenate([floats([]), *values])))


def _grid(content: Content, sheet: Sheet) -> Sequence[Style]:
    if sheet.paper == "plain":
        return (styles.PLAIN_GRID,)
    series = content.main.series
    is_delicate = len(series) > styles.MOST_DISTINCT or any(item.form != "points" for item in series)
    return styles.QUIET_GRID if is_delicate else styles.GRID


def _arrangement(content: Content, sheet: Sheet) -> Arrangement:
    needs = _needs(content, sheet)
    layout = content.layout
    if layout and sheet.paper in ("mm", "plain") and not sheet.zoom and _holds_all(layout, content):
        return arrange_as(layout, needs)
    return arrange(needs, sheet)


def _holds_all(layout: Layout, content: Content) -> bool:
    """The layout was made for the rows that are used; other rows and marks may lie beyond it."""
    for axis, scale in (("x", layout.x), ("y", layout.y)):
        values = [getattr(item, axis)[item.is_present] for item in content.main.series]
        values.append(floats([mark.value for mark in content.marks if mark.axis == axis]))
        places = np.concatenate(values) / scale.per_cm - scale.first_line
        if places.min() < -0.01 or places.max() > scale.cm + 0.01:
            return False
        for item in content.main.series:
            places = getattr(item, axis)[item.is_present] / scale.per_cm - scale.first_line
            if item.has_pale_markers and np.any(10 * np.minimum(places, scale.cm - places) < CLEARANCE):
                return False
    return True


def _needs(content: Content, sheet: Sheet) -> Needs:
    wanted = {"x": list(sheet.x_range or ()), "y": list(sheet.y_range or ())}
    for mark in content.marks:
        wanted[mark.axis].append(mark.value)
    series = content.main.series
    x = _span(
        [*(item.x[item.is_present] for item in series), *content.x_shown, floats(wanted["x"])],
        (item.x_reach(item.is_present) for item in series),
        log_axes(sheet)[0],
    )
    y = _y_span(content.main, x, wanted["y"], sheet) if x else None
    if x is None or y is None:
        raise Refusal("there is nothing to draw", "Check that x and y have values in the same rows.")
    largest = None
    if content.residuals:
        reach = np.concatenate([item.y_reach(item.is_present) for item in content.residuals.series])
        largest = float(np.abs(reach[np.isfinite(reach)]).max(initial=0))
    ends_with_mark = any(mark.axis == "x" and mark.value in x for mark in content.marks)
    is_trace = all(item.form == "line" for item in series) and not ends_with_mark
    pale = [item for item in series if item.has_pale_markers]
    pale_x = _span([item.x[item.is_present] for item in pale], [], is_log=False)
    pale_y = _span([item.y[item.is_present] for item in pale], [], is_log=False)
    return Needs(x, y, _zoom_span(content, sheet, x), largest, is_trace, pale_x, pale_y)


def _zoom_span(content: Content, sheet: Sheet, x: Span) -> Callable[[Span], Span] | None:
    if not sheet.zoom:
        return None
    low, high = sheet.zoom
    series = content.main.series
    has_rows = any(item.rows_within(sheet.zoom).any() for item in series)
    has_curves_only = not series and low < x[1] and high > x[0]
    span = _y_span(content.main, sheet.zoom, [], sheet)
    if span and (has_rows or has_curves_only):
        return lambda shown: _with_surroundings(span, _y_span(content.main, shown, [], sheet), sheet)
    unit = f" {content.x_title.unit}".rstrip()
    raise Refusal(
        f"zoom: there are no points from {low:g}{unit} to {high:g}{unit}",
        f"Choose a range that holds some. The plot runs from {x[0]:g}{unit} to {x[1]:g}{unit}.",
    )


def _with_surroundings(asked: Span, shown: Span | None, sheet: Sheet) -> Span:
    """The y of a zoom's whole panel, unless what lies beside the range asked for would flatten it."""
    if shown is None:
        return asked
    both = min(asked[0], shown[0]), max(asked[1], shown[1])
    own, whole = np.ptp(np.log([asked, both]) if log_axes(sheet)[1] else [asked, both], axis=1)
    return both if own >= _LEAST_ZOOM_SHARE * whole else asked


def _y_span(picture: Picture, window: Span, wanted: list[float], sheet: Sheet) -> Span | None:
    is_log_x, is_log_y = log_axes(sheet)
    chosen = [(item, item.rows_within(window)) for item in picture.series]
    values = [item.y[rows] for item, rows in chosen]
    measured = _span(values, (item.y_reach(rows) for item, rows in chosen), is_log_y)
    heights = [layer.heights(View(window, is_log_x, measured)) for layer in picture.layers]
    if measured is None:
        return _span([*heights, floats(wanted)], [], is_log_y)
    extras = [floats(measured), *heights]
    if not is_log_y and _is_histogram(picture):
        # No count is negative, however far an error bar or a band reaches.
        extras = [np.maximum(extra, 0) for extra in extras]
    return _span([*values, floats(wanted)], extras, is_log_y)


def _is_histogram(picture: Picture) -> bool:
    heights = np.concatenate([item.y[item.is_present] for item in picture.series])
    has_bars = any(item.form == "bars" for item in picture.series)
    return has_bars and are_whole(heights) and bool(heights.min() >= 0)


def _span(values: Sequence[Floats], extras: Iterable[Floats], is_log: bool) -> Span | None:
    """From the smallest to the largest of both. None if there are no values."""
    seen = np.concatenate([floats([]), *values])
    seen = seen[np.isfinite(seen) & (seen > 0 if is_log else True)]
    if not len(seen):
        return None
    more = np.concatenate([floats([]), *extras])
    more = more[np.isfinite(more) & (more > seen.min() / _LOG_ROOM if is_log else True)]
    return float(more.min(initial=seen.min())), float(more.max(initial=seen.max()))
