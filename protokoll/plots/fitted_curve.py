"""The curve of a fit, over the range that was fitted."""

from dataclasses import replace

import numpy as np

from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.paper import Span
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Named
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Style
from protokoll.notation.wording import Wording
from protokoll.plots.conversion import converted
from protokoll.plots.graphs import Graph, Layer, Path
from protokoll.plots.rows import roles_in

LEEWAY = 1 / 3
"""A curve or band may flare far out; the points decide what is worth the paper."""

_CONTINUATION = 0.15
CONTINUATION_WIDTH = 0.4
_LINE_SAMPLES, _FEWEST_SAMPLES, _MOST_SAMPLES = 60, 600, 20_000


def usual_name(outcome: FitOutcome, wording: Wording) -> str:
    """What a legend calls a fit without a title."""
    return wording["legend.line" if outcome.fit.is_line else "legend.curve"]


def fitted_range(outcome: FitOutcome) -> Span:
    """From the first to the last x that is used. A fit over all rows also reaches its excluded ones."""
    points = outcome.points
    is_partial = roles_in([outcome], points.present).outside.any()
    x = points.x.values[points.used if is_partial else points.present]
    return float(x.min()), float(x.max())


def sample_count(outcome: FitOutcome) -> int:
    """At how many places the curve is evaluated. It has no more detail than its rows."""
    if outcome.fit.is_line:
        return _LINE_SAMPLES
    return int(np.clip(4 * outcome.points.used.sum(), _FEWEST_SAMPLES, _MOST_SAMPLES))


def curve_layers(
    outcome: FitOutcome, domain: Span, axes: tuple[Named, Named], style: Style, legend: Inline
) -> list[Layer]:
    """The curve over `domain`, on axes in the units of these two. It runs on thinly towards further rows."""
    points, curve = outcome.points, outcome.curve
    x_named, y_named = points.x.estimate.named, points.y.estimate.named
    x = converted(points.x.values, x_named, axes[0])
    if not curve.is_drawable:
        y = converted(curve.at(points.x.values), y_named, axes[1])
        return [Path(x[points.used], y[points.used], row_style(style), legend)]

    def function(places: Floats) -> Floats:
        return converted(curve.at(converted(places, axes[0], x_named)), y_named, axes[1])

    low, high = map(float, converted(floats(domain), x_named, axes[0]))
    graph = Graph(function, style, legend, (low, high), sample_count(outcome), LEEWAY)
    further = _CONTINUATION * (high - low)
    first, last = float(x[points.present].min()), float(x[points.present].max())
    thin = replace(graph, style=replace(style, width=CONTINUATION_WIDTH), legend="", leeway=0)
    ends = ((max(first, low - further), low), (high, min(last, high + further)))
    return [graph, *(replace(thin, domain=end) for end in ends if end[0] < end[1])]


def row_style(style: Style) -> Style:
    """For a model with a second series in it, which has values at the rows only."""
    return replace(style, marker="dash", marker_size=6, dashes=())
