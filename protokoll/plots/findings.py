"""Marks what was found in a plot: the peaks and zeros of a trace, and the values read from a fit."""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import MarkedFeatures, PlotOptions
from protokoll.nodes.inline import Math
from protokoll.nodes.pictures import Style
from protokoll.notation.estimates import Notation
from protokoll.notation.wording import Wording
from protokoll.plots import styles
from protokoll.plots.conversion import AxisQuantities, convert
from protokoll.plots.fitted_curve import CONTINUATION_WIDTH, fitted_range
from protokoll.plots.graphs import PlotWindow, Polyline
from protokoll.plots.panel import Panel
from protokoll.plots.sheets import log_axes

_FARTHEST_READING = 3
"""In lengths of the fitted range, how far off a read value is still shown. More would crush the points."""


def feature_markers(
    marked: MarkedFeatures, analysis: Analysis, axes: AxisQuantities, wording: Wording
) -> Polyline:
    """Return the markers for the peaks, minima or zeros of a trace."""
    features, x, y = (analysis.estimates[name] for name in (marked.name, marked.x, marked.y))
    feature_x = np.atleast_1d(convert(features.value, features.named, axes[0]))
    legend = wording[f"legend.{marked.kind}"]
    if marked.kind == "zeros":
        return Polyline(feature_x, convert(0 * feature_x, y.named, axes[1]), styles.ZERO, legend)
    rows = np.flatnonzero(~np.isnan(x.value + y.value))
    rows = rows[np.argsort(x.value[rows], kind="stable")]
    trace = convert(x.value[rows], x.named, axes[0]), convert(y.value[rows], y.named, axes[1])
    style = styles.PEAK if marked.kind == "peaks" else replace(styles.PEAK, marker="up")
    return Polyline(feature_x, np.interp(feature_x, *trace), style, legend)


@dataclass(frozen=True, eq=False)
class ReadValues:
    """The values that are read from a fit, each as a marker with guide lines to both axes."""

    outcome: FitOutcome
    analysis: Analysis
    notation: Notation

    def heights(self, window: PlotWindow) -> Floats:
        """Ask for no room, since the values lie on the curve."""
        return floats([])

    def draw(self, panel: Panel) -> None:
        """Draw those values that lie within the panel."""
        read_x = {reading.name: self.analysis.read[reading.name].x for reading in self.outcome.fit.readings}
        read_y = {name: float(self.outcome.curve.at(x)) for name, x in read_x.items()}
        shown = [name for name in read_x if panel.holds([read_x[name]], [read_y[name]]).all()]
        wording = self.notation.wording
        symbols = wording.listed([Math(self.notation.symbol(name)) for name in shown])
        for name in shown:
            x, y = read_x[name], read_y[name]
            panel.line([panel.x_span[0], x, x], [y, y, panel.y_span[0]], styles.GUIDE)
            panel.line([x], [y], styles.READ, wording.sentence("legend.read", {"names": symbols}))


def prolongations(
    outcome: FitOutcome, analysis: Analysis, axes: AxisQuantities, options: PlotOptions, style: Style
) -> list[Polyline]:
    """For each value that is read beyond a line's points, return a thin line to it and a marker there."""
    fit, points, (low, high) = outcome.fit, outcome.points, fitted_range(outcome)
    if not fit.is_line or any(log_axes(options)):
        return []
    paths = []
    for reading in fit.readings:
        read_at = analysis.read[reading.name].x
        ends = floats([np.clip(read_at, low, high), read_at])
        x = convert(ends, points.x.estimate.named, axes[0])
        y = convert(outcome.curve.at(ends), points.y.estimate.named, axes[1])
        is_asked_for = options.x_range is not None and options.x_range[0] <= x[1] <= options.x_range[1]
        distance = abs(ends[1] - ends[0])
        if distance and (is_asked_for or distance <= _FARTHEST_READING * (high - low)):
            paths.append(Polyline(x, y, replace(style, width=CONTINUATION_WIDTH)))
            paths.append(Polyline(x[1:], y[1:], replace(styles.ZERO, colour=style.colour)))
    return paths
