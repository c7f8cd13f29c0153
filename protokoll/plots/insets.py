"""Small figures within the text: histogram, mean, and Monte Carlo distribution."""

import math
from dataclasses import replace

import numpy as np

from protokoll.analysis.classes import class_edges
from protokoll.analysis.estimate import Estimate, Simulation
from protokoll.analysis.means import MeanOutcome
from protokoll.analysis.paper import Span
from protokoll.analysis.readings import Measurement, Scatter
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import ONE, Unit
from protokoll.definition.model import Literature, LiteratureRange, Named
from protokoll.nodes.pictures import Drawing
from protokoll.notation.estimates import Notation
from protokoll.notation.symbols import indexed
from protokoll.plots import styles
from protokoll.plots.axes import Labelling, LinearAxis, are_whole
from protokoll.plots.canvas import Canvas
from protokoll.plots.overlays import BAND_VISIBLE
from protokoll.plots.panel import MOST_ERROR_BARS, Panel
from protokoll.plots.scales import plain_axis
from protokoll.plots.series import Form, Series, style_of

_WIDTH, _HEIGHT = 120, 50
_MOST_ROW_LABELS = 15


def _inset(x: LinearAxis, y: Span, y_title: tuple[str, Unit], notation: Notation) -> Panel:
    y_axis = plain_axis(y, _HEIGHT)
    labelling = y_axis.labelling(*y_title, notation.numerals, is_across=False)
    left = max(16, round(labelling.width + 7))
    panel = Panel(Canvas(left + _WIDTH + 6, _HEIGHT + 14), left, 12, x, y_axis)
    panel.paper([styles.PLAIN_GRID])
    panel.label_y(labelling)
    return panel


def _finished(panel: Panel, named: Named, notation: Notation, *, is_whole: bool = False) -> Drawing:
    panel.label_x(
        panel.x.labelling(
            notation.symbol(named.name), named.unit, notation.numerals, is_across=True, is_whole=is_whole
        )
    )
    return panel.canvas.drawing()


def _bell(x: Floats, mean: float, deviation: float) -> Floats:
    return np.exp(-(((x - mean) / deviation) ** 2) / 2) / (deviation * math.sqrt(2 * math.pi))


def _bars(panel: Panel, edges: Floats, heights: Floats, label: str) -> None:
    x, y = np.repeat(edges, 2), np.r_[0, np.repeat(heights, 2), 0]
    panel.area(x, y, styles.BARS, label)


def histogram(measurement: Measurement, scatter: Scatter, notation: Notation) -> Drawing:
    """The repeats of one quantity, with the Gaussian of their mean and standard deviation."""
    numbers, wording = measurement.record.numbers, notation.wording
    readings = numbers[~np.isnan(numbers)]
    edges = class_edges(readings)
    width = edges[1] - edges[0]
    counts = floats(np.histogram(readings, edges)[0])
    reach = 3.2 * scatter.deviation
    x = np.linspace(min(edges[0], scatter.mean - reach), max(edges[-1], scatter.mean + reach), 120)
    bell = scatter.count * width * _bell(x, scatter.mean, scatter.deviation)
    panel = _inset(
        plain_axis((x[0], x[-1]), _WIDTH), (0, max(counts.max(), bell.max(), 5)), ("H", ONE), notation
    )
    _bars(panel, edges, counts, wording["legend.frequency"])
    panel.line(x, bell, styles.CURVE, wording["legend.gaussian"])
    for place in (scatter.mean - scatter.deviation, scatter.mean + scatter.deviation):
        panel.line([place] * 2, panel.y_span, styles.EDGE, wording["legend.sigma"])
    is_whole = measurement.quantity.unit == ONE and are_whole(readings)
    return _finished(panel, measurement.quantity, notation, is_whole=is_whole)


def mean_plot(outcome: MeanOutcome, estimate: Estimate, notation: Notation) -> Drawing:
    """The values that were averaged, with their mean and the reference."""
    wording, literature, used = notation.wording, outcome.mean.literature, outcome.weights > 0
    rows, values, sizes = floats(np.flatnonzero(used) + 1), outcome.values[used], outcome.sizes[used]
    centre, size = float(estimate.value), float(estimate.total)
    edges = _reference_edges(literature)
    seen = np.r_[values - sizes, values + sizes, centre - size, centre + size, edges]
    every = 1 if len(used) <= _MOST_ROW_LABELS else round(plain_axis((0, len(used)), _WIDTH).step)
    x = LinearAxis(every, 0, (len(used) + 1) / every, _WIDTH * every / (len(used) + 1))
    panel = _inset(
        x, (seen.min(), seen.max()), (_member_symbol(outcome, notation), outcome.mean.unit), notation
    )
    across = panel.x_span
    form: Form = "points" if len(rows) <= MOST_ERROR_BARS else "dots"
    Series(
        rows, values, 0 * rows, sizes, form, style_of(form, 0, 1, len(rows)), wording["legend.values"]
    ).draw(panel)
    panel.line(across, [centre] * 2, styles.CURVE, wording["legend.mean"])
    if panel.y.mm(centre + size) - panel.y.mm(centre) >= BAND_VISIBLE:
        panel.between(across, centre - size, centre + size, styles.BAND, wording["legend.mean_band"])
    for edge in edges:
        key = "legend.literature_band" if edges[0] != edges[1] else "legend.literature"
        panel.line(across, [edge] * 2, styles.TUBE, wording[key])
    ticks = [(float(x.mm(row)), str(row)) for row in range(every, len(used) + 1, every)]
    panel.label_x(Labelling(ticks, "i"))
    return panel.canvas.drawing()


def _member_symbol(outcome: MeanOutcome, notation: Notation) -> str:
    """One of the values that are averaged, as the mean's formula names it."""
    mean = outcome.mean
    if len(mean.members) == 1:
        return indexed(notation.symbol(mean.members[0]), "i")
    return indexed(notation.letter("output" if notation.convention.expanded else "member", mean.scope), "i")


def _reference_edges(literature: Literature | LiteratureRange | None) -> list[float]:
    if literature is None:
        return []
    if isinstance(literature, LiteratureRange):
        return [literature.low.value, literature.high.value]
    return [literature.value - literature.uncertainty, literature.value + literature.uncertainty]


def simulation_plot(estimate: Estimate, simulation: Simulation, notation: Notation) -> Drawing:
    """The distribution of the trials, beside the Gaussian of linear propagation."""
    wording, edges, named = notation.wording, simulation.edges, estimate.named
    span = (min(edges[0], simulation.linear_low), max(edges[-1], simulation.linear_high))
    x, peak = np.linspace(*span, 160), simulation.density.max() or 1
    bell = _bell(x, float(estimate.value), simulation.linear_std) / peak if simulation.linear_std else None
    top = 1.0 if bell is None else min(2.5, max(1.0, bell.max()))
    panel = _inset(plain_axis(span, _WIDTH), (0, top), (r"p/p_{\max}", ONE), notation)
    _bars(panel, edges, simulation.density / peak, wording["legend.trials"])
    if bell is not None:
        panel.line(x, bell, styles.CURVE, wording["legend.linear"])
    for ends, style, key in (
        ((simulation.low, simulation.high), styles.FLAT, "legend.sampled_interval"),
        (
            (simulation.linear_low, simulation.linear_high),
            replace(styles.EDGE, colour=styles.CURVE.colour),
            "legend.linear_interval",
        ),
    ):
        for end in ends:
            panel.line([end] * 2, panel.y_span, style, wording[key])
    return _finished(panel, named, notation)
