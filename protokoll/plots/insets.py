"""Draws the small figures within the text: a histogram, a mean, and a Monte Carlo distribution."""

import math
from dataclasses import replace

import numpy as np

from protokoll.analysis.estimate import Estimate, Simulation
from protokoll.analysis.fitting.paper import Span
from protokoll.analysis.measuring.histogram_bins import choose_bin_edges
from protokoll.analysis.measuring.readings import Measurement, Scatter
from protokoll.analysis.steps.means import MeanOutcome
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import ONE, Unit
from protokoll.definition.model import Literature, LiteratureRange, NamedValue
from protokoll.nodes.pictures import Drawing
from protokoll.notation.estimates import Notation
from protokoll.notation.symbols import indexed
from protokoll.plots import styles
from protokoll.plots.axes import Labelling, LinearAxis, are_whole
from protokoll.plots.canvas import Canvas
from protokoll.plots.overlays import BAND_VISIBLE
from protokoll.plots.panel import MOST_ERROR_BARS, Panel
from protokoll.plots.scales import plain_axis
from protokoll.plots.series import Series, SeriesForm, style_of

_WIDTH, _HEIGHT = 120, 50
"""The size of the frame, in millimetres."""

_LEAST_LEFT, _Y_TITLE_ROOM, _RIGHT, _BOTTOM, _TOP = 16, 7, 6, 12, 2
"""The margins around the frame, in millimetres. The left one grows with the numbers on the y axis."""

_MOST_ROW_LABELS = 15
_GAUSSIAN_REACH = 3.2
"""A histogram shows its Gaussian up to so many standard deviations from the mean."""

_HIGHEST_GAUSSIAN = 2.5
"""A Gaussian that is over so many times higher than the Monte Carlo distribution is cut off."""


def _new_panel(x: LinearAxis, y: Span, y_title: tuple[str, Unit], notation: Notation) -> Panel:
    """Make a canvas with one panel of plain paper, and label its y axis."""
    y_axis = plain_axis(y, _HEIGHT)
    labelling = y_axis.labelling(*y_title, notation.numerals, is_horizontal=False)
    left = max(_LEAST_LEFT, round(labelling.width + _Y_TITLE_ROOM))
    panel = Panel(Canvas(left + _WIDTH + _RIGHT, _BOTTOM + _HEIGHT + _TOP), left, _BOTTOM, x, y_axis)
    panel.draw_paper([styles.PLAIN_GRID])
    panel.label_y(labelling)
    return panel


def _finish(panel: Panel, named: NamedValue, notation: Notation, *, is_whole: bool = False) -> Drawing:
    """Label the x axis for this quantity, and return the drawing."""
    symbol, numerals = notation.symbol(named.name), notation.numerals
    panel.label_x(panel.x.labelling(symbol, named.unit, numerals, is_horizontal=True, is_whole=is_whole))
    return panel.canvas.drawing()


def _gaussian(x: Floats, mean: float, deviation: float) -> Floats:
    return np.exp(-(((x - mean) / deviation) ** 2) / 2) / (deviation * math.sqrt(2 * math.pi))


def _draw_bars(panel: Panel, edges: Floats, heights: Floats, label: str) -> None:
    x, y = np.repeat(edges, 2), np.r_[0, np.repeat(heights, 2), 0]
    panel.area(x, y, styles.BARS, label)


def histogram(measurement: Measurement, scatter: Scatter, notation: Notation) -> Drawing:
    """Draw the repeats of one quantity, with the Gaussian of their mean and standard deviation."""
    numbers, wording = measurement.record.numbers, notation.wording
    readings = numbers[~np.isnan(numbers)]
    edges = choose_bin_edges(readings)
    width = edges[1] - edges[0]
    counts = floats(np.histogram(readings, edges)[0])
    reach = _GAUSSIAN_REACH * scatter.deviation
    x = np.linspace(min(edges[0], scatter.mean - reach), max(edges[-1], scatter.mean + reach), 120)
    gaussian = scatter.count * width * _gaussian(x, scatter.mean, scatter.deviation)
    top = max(counts.max(), gaussian.max(), 5)
    panel = _new_panel(plain_axis((x[0], x[-1]), _WIDTH), (0, top), ("H", ONE), notation)
    _draw_bars(panel, edges, counts, wording["legend.frequency"])
    panel.line(x, gaussian, styles.CURVE, wording["legend.gaussian"])
    for place in (scatter.mean - scatter.deviation, scatter.mean + scatter.deviation):
        panel.line([place] * 2, panel.y_span, styles.EDGE, wording["legend.sigma"])
    is_whole = measurement.quantity.unit == ONE and are_whole(readings)
    return _finish(panel, measurement.quantity, notation, is_whole=is_whole)


def mean_plot(outcome: MeanOutcome, estimate: Estimate, notation: Notation) -> Drawing:
    """Draw the values that were averaged, with their mean and the literature value."""
    wording, literature, used = notation.wording, outcome.mean.literature, outcome.weights > 0
    rows = floats(np.flatnonzero(used) + 1)
    values = outcome.values[used]
    uncertainties = outcome.uncertainties[used]
    centre, uncertainty = float(estimate.value), float(estimate.total)
    low, high, edges = centre - uncertainty, centre + uncertainty, _literature_edges(literature)
    shown = np.r_[values - uncertainties, values + uncertainties, low, high, edges]
    stride = 1 if len(used) <= _MOST_ROW_LABELS else round(plain_axis((0, len(used)), _WIDTH).step)
    x = LinearAxis(stride, 0, (len(used) + 1) / stride, _WIDTH * stride / (len(used) + 1))
    y_title = (indexed(notation.member_symbol(outcome.mean), "i"), outcome.mean.unit)
    panel = _new_panel(x, (shown.min(), shown.max()), y_title, notation)
    x_span = panel.x_span
    form: SeriesForm = "points" if len(rows) <= MOST_ERROR_BARS else "dots"
    style = style_of(form, 0, 1, len(rows))
    Series(rows, values, 0 * rows, uncertainties, form, style, wording["legend.values"]).draw(panel)
    panel.line(x_span, [centre] * 2, styles.CURVE, wording["legend.mean"])
    if panel.y.mm(high) - panel.y.mm(centre) >= BAND_VISIBLE:
        panel.between(x_span, low, high, styles.BAND, wording["legend.mean_band"])
    for edge in edges:
        key = "legend.literature_band" if edges[0] != edges[1] else "legend.literature"
        panel.line(x_span, [edge] * 2, styles.TUBE, wording[key])
    ticks = [(float(x.mm(row)), str(row)) for row in range(stride, len(used) + 1, stride)]
    panel.label_x(Labelling(ticks, "i"))
    return panel.canvas.drawing()


def _literature_edges(literature: Literature | LiteratureRange | None) -> list[float]:
    if literature is None:
        return []
    if isinstance(literature, LiteratureRange):
        return [literature.low.value, literature.high.value]
    return [literature.value - literature.uncertainty, literature.value + literature.uncertainty]


def simulation_plot(estimate: Estimate, simulation: Simulation, notation: Notation) -> Drawing:
    """Draw the distribution of the Monte Carlo trials, beside the Gaussian of linear propagation."""
    wording, edges, named = notation.wording, simulation.edges, estimate.named
    span = (min(edges[0], simulation.linear_low), max(edges[-1], simulation.linear_high))
    x, peak = np.linspace(*span, 160), simulation.density.max() or 1
    gaussian = (
        _gaussian(x, float(estimate.value), simulation.linear_std) / peak if simulation.linear_std else None
    )
    top = 1.0 if gaussian is None else min(_HIGHEST_GAUSSIAN, max(1.0, gaussian.max()))
    panel = _new_panel(plain_axis(span, _WIDTH), (0, top), (r"p/p_{\max}", ONE), notation)
    _draw_bars(panel, edges, simulation.density / peak, wording["legend.trials"])
    if gaussian is not None:
        panel.line(x, gaussian, styles.CURVE, wording["legend.linear"])
    for end in (simulation.low, simulation.high):
        panel.line([end] * 2, panel.y_span, styles.FLAT, wording["legend.sampled_interval"])
    linear_style = replace(styles.EDGE, colour=styles.CURVE.colour)
    for end in (simulation.linear_low, simulation.linear_high):
        panel.line([end] * 2, panel.y_span, linear_style, wording["legend.linear_interval"])
    return _finish(panel, named, notation)
