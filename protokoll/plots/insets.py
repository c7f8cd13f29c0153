"""Small figures within the text: histogram, mean, and Monte Carlo distribution."""

import math
from dataclasses import replace

import numpy as np

from protokoll.analysis.estimate import Estimate, Simulation
from protokoll.analysis.means import MeanOutcome
from protokoll.analysis.paper import Scale, Span, scale_for
from protokoll.analysis.readings import Measurement, Scatter
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import ONE, Unit
from protokoll.nodes.pictures import Drawing
from protokoll.notation.estimates import Notation
from protokoll.notation.rounding import place_of
from protokoll.plots import styles
from protokoll.plots.axes import Labelling, LinearAxis
from protokoll.plots.canvas import Canvas
from protokoll.plots.panel import Panel

_WIDTH, _HEIGHT = 12, 5


def _inset(x: Scale, y: Span, y_title: tuple[str, Unit], notation: Notation) -> Panel:
    panel = Panel(
        Canvas(10 * x.cm + 22, 10 * _HEIGHT + 14), 16, 12, LinearAxis(x), LinearAxis(scale_for(y, _HEIGHT))
    )
    panel.paper(plain=True)
    panel.label_y(panel.y.labelling(*y_title, notation.numerals, room=6))
    return panel


def _finished(panel: Panel, labelling: Labelling) -> Drawing:
    panel.label_x(labelling)
    return panel.canvas.drawing()


def _bell(x: Floats, mean: float, deviation: float) -> Floats:
    return np.exp(-(((x - mean) / deviation) ** 2) / 2) / (deviation * math.sqrt(2 * math.pi))


def _bars(panel: Panel, edges: Floats, heights: Floats, label: str) -> None:
    x, y = np.repeat(edges, 2), np.r_[0, np.repeat(heights, 2), 0]
    panel.canvas.shape(*panel.at(x, y), styles.BARS, legend=label)


def histogram(measurement: Measurement, scatter: Scatter, notation: Notation) -> Drawing:
    numbers, quantity, wording = measurement.record.numbers, measurement.quantity, notation.wording
    readings = numbers[~np.isnan(numbers)]
    typed = filter(None, map(measurement.record.typed, range(min(len(numbers), 50))))
    step = 10.0 ** min(map(place_of, typed), default=0)
    # Classes of a whole number of display steps, or some would hold more possible readings than others.
    width = step * max(
        1, round((scatter.largest - scatter.smallest) / min(math.sqrt(scatter.count) + 1, 40) / step)
    )
    edges = (
        scatter.smallest
        - step / 2
        + width * np.arange(int((scatter.largest - scatter.smallest + step / 2) / width) + 2)
    )
    counts = floats(np.histogram(readings, edges)[0])
    reach = 3.2 * scatter.deviation
    x = np.linspace(min(edges[0], scatter.mean - reach), max(edges[-1], scatter.mean + reach), 120)
    bell = scatter.count * width * _bell(x, scatter.mean, scatter.deviation)
    panel = _inset(
        scale_for((x[0], x[-1]), _WIDTH), (0, max(counts.max(), bell.max(), 5)), ("H", ONE), notation
    )
    _bars(panel, edges, counts, wording["legend.frequency"])
    panel.line(x, bell, styles.CURVE, wording["legend.gaussian"])
    for sign in (-1, 1):
        panel.line(
            [scatter.mean + sign * scatter.deviation] * 2,
            panel.y.value([0, panel.y.length]),
            styles.EDGE,
            wording["legend.sigma"],
        )
    return _finished(
        panel, panel.x.labelling(notation.symbol(quantity.name), quantity.unit, notation.numerals, room=4)
    )


def mean_plot(outcome: MeanOutcome, estimate: Estimate, notation: Notation) -> Drawing:
    wording, literature, used = notation.wording, outcome.mean.literature, outcome.weights > 0
    rows, values, sizes = floats(np.flatnonzero(used) + 1), outcome.values[used], outcome.sizes[used]
    bands = [(float(estimate.value), float(estimate.total))] + (
        [(literature.value, literature.uncertainty)] if literature else []
    )
    seen = np.r_[
        values - sizes, values + sizes, [centre + sign * size for centre, size in bands for sign in (-1, 1)]
    ]
    scale = Scale(0, (len(used) + 1) / _WIDTH, _WIDTH)
    # An edge of the reference band would vanish in the frame.
    margin = np.ptp(seen) / 50
    span = (seen.min() - margin, seen.max() + margin)
    panel = _inset(scale, span, (notation.symbol(outcome.mean.name), outcome.mean.unit), notation)
    across = floats([scale.start, scale.end])
    panel.points(rows, values, 0 * rows, sizes, styles.marker_style(0), wording["legend.values"])
    (centre, size), *reference = bands
    panel.line(across, [centre] * 2, styles.CURVE, wording["legend.mean"])
    panel.between(
        across,
        floats([centre - size] * 2),
        floats([centre + size] * 2),
        styles.BAND,
        wording["legend.mean_band"],
    )
    for centre, size in reference:
        for edge in (centre - size, centre + size):
            panel.line(
                across,
                [edge] * 2,
                styles.TUBE,
                wording["legend.literature_band" if size else "legend.literature"],
            )
    every = 1 if len(used) <= 15 else max(2, round(scale_for((0, len(used)), 8).per_cm))
    return _finished(
        panel,
        Labelling([(float(panel.x.mm(row)), str(row)) for row in range(every, len(used) + 1, every)], "i"),
    )


def simulation_plot(estimate: Estimate, simulation: Simulation, notation: Notation) -> Drawing:
    wording, edges, named = notation.wording, simulation.edges, estimate.named
    span = (min(edges[0], simulation.linear_low), max(edges[-1], simulation.linear_high))
    x, peak = np.linspace(*span, 160), simulation.density.max() or 1
    bell = _bell(x, float(estimate.value), simulation.linear_std) / peak if simulation.linear_std else None
    top = 1.2 if bell is None else min(2.5, max(1.2, bell.max()))
    panel = _inset(scale_for(span, _WIDTH), (0, top), (r"p/p_{\max}", ONE), notation)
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
            panel.line([end] * 2, panel.y.value([0, panel.y.length]), style, wording[key])
    return _finished(
        panel, panel.x.labelling(notation.symbol(named.name), named.unit, notation.numerals, room=4)
    )
