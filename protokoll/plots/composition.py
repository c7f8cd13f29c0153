"""Turns the content of a plot into a drawing. A fit's plot and an entry of `plots` both end here."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.paper import PaperLayout, Span
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.basics.units import ONE
from protokoll.definition.model import PlotOptions
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Drawing, Style
from protokoll.notation.wording import Wording
from protokoll.plots import styles
from protokoll.plots.axes import SLACK, are_whole
from protokoll.plots.graphs import Layer, PlotWindow
from protokoll.plots.marks import MarkLine, draw_marks
from protokoll.plots.panel import SHORTEST_BAR, Panel
from protokoll.plots.scales import CLEARANCE
from protokoll.plots.series import Series
from protokoll.plots.sheets import Arrangement, AxisTitle, DataRanges, arrange, arrange_as, lay_out, log_axes

_LOG_ROOM = 3
"""A logarithmic axis includes error bars and curves down to the smallest reading divided by this."""

_LEAST_ZOOM_SHARE = 0.7
"""The share of a zoom panel's height that the range which was asked for must fill."""


@dataclass(frozen=True)
class PanelContent:
    """What one panel shows, and the title of its y axis."""

    title: AxisTitle
    series: Sequence[Series]
    layers: Sequence[Layer]

    def draw(self, panel: Panel) -> None:
        """Draw everything, and the measured series first, so that they open the legend."""
        for series in self.series:
            series.draw(panel)
        for layer in self.layers:
            layer.draw(panel)


@dataclass(frozen=True, kw_only=True)
class PlotContent:
    """All that a plot shows, in the units of its axes."""

    x_title: AxisTitle
    main: PanelContent
    residuals: PanelContent | None = None
    marks: Sequence[MarkLine] = ()
    x_shown: Sequence[Floats] = ()
    """Values that the x axis must include, beside those of the series."""

    remark: Inline = ""
    has_tube: bool = False
    """Whether there is a systematic tube, which the legend mentions even if no panel can show it."""

    layout: PaperLayout | None = None
    """The scales from which the graphical method read its result."""


def compose(content: PlotContent, options: PlotOptions, wording: Wording) -> Drawing:
    """Choose the scales, draw all panels, and complete the legend."""
    titles = (
        _note_if_whole(content.x_title, _coordinates(content.main.series, "x")),
        _note_if_whole(content.main.title, _coordinates(content.main.series, "y")),
        (content.residuals or content.main).title,
    )
    main, residuals, zoom = lay_out(
        _arrange(content, options), titles, _grid(content, options), wording.numerals
    )
    are_bars_hidden = []
    for shown, panel in ((content.main, main), (content.residuals, residuals), (content.main, zoom)):
        if shown and panel:
            shown.draw(panel)
            lengths = (series.bar_lengths(panel) for series in shown.series)
            are_bars_hidden += [bars.max() < SHORTEST_BAR for bars in lengths if len(bars)]
    if options.zoom and zoom:
        main.between(options.zoom, *main.y_span, styles.ZOOMED, wording["legend.zoom"])
        if np.ptp(zoom.x.mm(options.zoom)) < zoom.x.length - 1:
            zoom.between(options.zoom, *zoom.y_span, styles.ZOOMED)
    for panel in filter(None, (main, zoom)):
        draw_marks(panel, content.marks, wording["legend.mark_band"])
    canvas = main.canvas
    if are_bars_hidden and all(are_bars_hidden):
        canvas.add_to_legend(wording["legend.small_bars"])
    if content.has_tube and not canvas.has_legend_entry(wording["legend.tube"]):
        canvas.add_to_legend(wording["legend.narrow_tube"])
    canvas.add_to_legend(content.remark)
    return canvas.drawing()


def _coordinates(all_series: Sequence[Series], axis: str) -> Floats:
    """Return the `x` or the `y` of all points of these series."""
    return np.concatenate([floats([]), *(getattr(series, axis)[series.is_present] for series in all_series)])


def _note_if_whole(title: AxisTitle, values: Floats) -> AxisTitle:
    """Mark an axis that counts something. Whole seconds or volts are no counts, only round settings."""
    return replace(title, is_whole=title.unit == ONE and are_whole(values))


def _grid(content: PlotContent, options: PlotOptions) -> Sequence[Style]:
    if options.paper == "plain":
        return (styles.PLAIN_GRID,)
    forms = [series.form for series in content.main.series]
    is_delicate = len(forms) > styles.MOST_DISTINCT or any(form != "points" for form in forms)
    return styles.QUIET_GRID if is_delicate else styles.GRID


def _arrange(content: PlotContent, options: PlotOptions) -> Arrangement:
    ranges, layout = _data_ranges(content, options), content.layout
    if layout and options.paper in ("mm", "plain") and not options.zoom and _fits_on(layout, content):
        return arrange_as(layout, ranges)
    return arrange(ranges, options)


def _fits_on(layout: PaperLayout, content: PlotContent) -> bool:
    """Tell whether all points and marks lie on a layout, which was made for the fitted rows alone."""
    pale = [series for series in content.main.series if series.has_pale_markers]
    for axis, scale in (("x", layout.x), ("y", layout.y)):
        marks = [mark.value for mark in content.marks if mark.axis == axis]
        cm = np.r_[_coordinates(content.main.series, axis), marks] / scale.per_cm - scale.first_line
        if cm.min() < -SLACK or cm.max() > scale.cm + SLACK:
            return False
        pale_cm = _coordinates(pale, axis) / scale.per_cm - scale.first_line
        if np.any(10 * np.minimum(pale_cm, scale.cm - pale_cm) < CLEARANCE):
            return False
    return True


def _data_ranges(content: PlotContent, options: PlotOptions) -> DataRanges:
    wanted = {"x": list(options.x_range or ()), "y": list(options.y_range or ())}
    for mark in content.marks:
        wanted[mark.axis].append(mark.value)
    measured = content.main.series
    x_values = [_coordinates(measured, "x"), *content.x_shown, floats(wanted["x"])]
    x = _span(x_values, [series.x_reach() for series in measured], is_log=log_axes(options)[0])
    y = _y_span(content.main, x, wanted["y"], options) if x else None
    if x is None or y is None:
        raise Refusal("there is nothing to draw", "Check that x and y have values in the same rows.")
    largest_residual = None
    if content.residuals:
        reach = np.concatenate([series.y_reach(series.is_present) for series in content.residuals.series])
        largest_residual = float(np.abs(reach[np.isfinite(reach)]).max(initial=0))
    ends_with_mark = any(mark.axis == "x" and mark.value in x for mark in content.marks)
    is_trace = all(series.form == "line" for series in measured) and not ends_with_mark
    pale = [series for series in measured if series.has_pale_markers]
    pale_x, pale_y = (_span([_coordinates(pale, axis)], [], is_log=False) for axis in "xy")
    return DataRanges(x, y, _zoom_span(content, options, x), largest_residual, is_trace, pale_x, pale_y)


def _zoom_span(content: PlotContent, options: PlotOptions, x: Span) -> Callable[[Span], Span] | None:
    """Return the function that gives the zoom panel's range of y, once its range of x is known."""
    if not options.zoom:
        return None
    low, high = options.zoom
    has_rows = any(series.rows_within(options.zoom).any() for series in content.main.series)
    has_curves_only = not content.main.series and low < x[1] and high > x[0]
    span = _y_span(content.main, options.zoom, [], options)
    if span and (has_rows or has_curves_only):
        return lambda shown: _with_surroundings(span, _y_span(content.main, shown, [], options), options)
    unit = f" {content.x_title.unit}".rstrip()
    raise Refusal(
        f"zoom: there are no points from {low:g}{unit} to {high:g}{unit}",
        f"Choose a range that holds some. The plot runs from {x[0]:g}{unit} to {x[1]:g}{unit}.",
    )


def _with_surroundings(asked: Span, shown: Span | None, options: PlotOptions) -> Span:
    """Widen a zoom's range of y to all that its panel shows, unless that would flatten the part asked for."""
    if shown is None:
        return asked
    both = min(asked[0], shown[0]), max(asked[1], shown[1])
    on_paper = np.log([asked, both]) if log_axes(options)[1] else np.array([asked, both])
    asked_height, whole_height = np.ptp(on_paper, axis=1)
    return both if asked_height >= _LEAST_ZOOM_SHARE * whole_height else asked


def _y_span(content: PanelContent, x: Span, wanted: list[float], options: PlotOptions) -> Span | None:
    """Return the range of y that holds the `wanted` values, and all that is drawn within this range of x."""
    is_log_x, is_log_y = log_axes(options)
    values = [series.y[series.rows_within(x)] for series in content.series]
    reaches = [series.y_reach(series.rows_within(x)) for series in content.series]
    measured = _span(values, reaches, is_log=is_log_y)
    heights = [layer.heights(PlotWindow(x, is_log_x, measured)) for layer in content.layers]
    if measured is None:
        return _span([*heights, floats(wanted)], [], is_log=is_log_y)
    extras = [floats(measured), *heights]
    if not is_log_y and _is_histogram(content):
        # No count is negative, however far an error bar or a band reaches.
        extras = [np.maximum(extra, 0) for extra in extras]
    return _span([*values, floats(wanted)], extras, is_log=is_log_y)


def _is_histogram(content: PanelContent) -> bool:
    heights = _coordinates(content.series, "y")
    has_bars = any(series.form == "bars" for series in content.series)
    return has_bars and are_whole(heights) and bool(heights.min() >= 0)


def _span(values: Sequence[Floats], extras: Iterable[Floats], *, is_log: bool) -> Span | None:
    """Return the range of the values, widened to extras such as error bars. Without values it is None."""
    needed = np.concatenate([floats([]), *values])
    needed = needed[np.isfinite(needed)]
    needed = needed[needed > 0] if is_log else needed
    if not len(needed):
        return None
    further = np.concatenate([floats([]), *extras])
    lowest = needed.min() / _LOG_ROOM if is_log else -np.inf
    further = further[np.isfinite(further) & (further > lowest)]
    return float(further.min(initial=needed.min())), float(further.max(initial=needed.max()))
