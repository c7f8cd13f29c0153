"""The curve of a fit, over the range that was fitted."""

from dataclasses import replace

import numpy as np

from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.paper import Span
from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Style
from protokoll.notation.wording import Wording
from protokoll.plots.conversion import AxisQuantities, convert
from protokoll.plots.graphs import FunctionGraph, Layer, Polyline
from protokoll.plots.rows import has_rows_outside

LEEWAY = 1 / 3
"""The y axis follows a curve or band beyond the points by at most this share of their range."""

_CONTINUATION = 0.15
"""Towards rows outside its range, a curve runs on thinly by at most this share of that range."""

CONTINUATION_WIDTH = 0.4
_LINE_SAMPLES, _FEWEST_SAMPLES, _MOST_SAMPLES = 60, 600, 20_000


def default_legend(outcome: FitOutcome, wording: Wording) -> str:
    """Return what the legend calls a fit that has no title."""
    return wording["legend.line" if outcome.fit.is_line else "legend.curve"]


def fitted_range(outcome: FitOutcome) -> Span:
    """Return the range of x that was fitted. For a fit over all rows, it includes the excluded ones."""
    points = outcome.points
    rows = points.used if has_rows_outside(outcome) else points.present
    return float(points.x.values[rows].min()), float(points.x.values[rows].max())


def sample_count(outcome: FitOutcome) -> int:
    """Return at how many x the curve is evaluated. It needs no more detail than its rows have."""
    if outcome.fit.is_line:
        return _LINE_SAMPLES
    return int(np.clip(4 * outcome.points.used.sum(), _FEWEST_SAMPLES, _MOST_SAMPLES))


def curve_layers(
    outcome: FitOutcome, domain: Span, axes: AxisQuantities, style: Style, legend: Inline
) -> list[Layer]:
    """Return the curve over `domain`, and its thin continuations towards rows beyond that."""
    points, curve = outcome.points, outcome.curve
    x_named, y_named = points.x.estimate.named, points.y.estimate.named
    x = convert(points.x.values, x_named, axes[0])
    if not curve.is_drawable:
        # A model with a second series in it has values at the rows only.
        y = convert(curve.at(points.x.values), y_named, axes[1])
        dashes = replace(style, marker="dash", marker_size=6, dashes=())
        return [Polyline(x[points.used], y[points.used], dashes, legend)]

    def function(x_on_axis: Floats) -> Floats:
        return convert(curve.at(convert(x_on_axis, axes[0], x_named)), y_named, axes[1])

    low, high = map(float, convert(floats(domain), x_named, axes[0]))
    graph = FunctionGraph(function, style, legend, (low, high), sample_count(outcome), LEEWAY)
    further = _CONTINUATION * (high - low)
    first, last = float(x[points.present].min()), float(x[points.present].max())
    thin = replace(graph, style=replace(style, width=CONTINUATION_WIDTH), legend="", leeway=0)
    ends = ((max(first, low - further), low), (high, min(last, high + further)))
    return [graph, *(replace(thin, domain=end) for end in ends if end[0] < end[1])]
