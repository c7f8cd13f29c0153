"""What was found in a plot: the peaks and zeros of a trace, and values read off a fit."""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Found, Named, Sheet
from protokoll.nodes.inline import Math
from protokoll.nodes.pictures import Style
from protokoll.notation.estimates import Notation
from protokoll.notation.wording import Wording
from protokoll.plots import styles
from protokoll.plots.conversion import converted
from protokoll.plots.fitted_curve import CONTINUATION_WIDTH, fitted_range
from protokoll.plots.graphs import Path, View
from protokoll.plots.panel import Panel
from protokoll.plots.sheets import log_axes

_FARTHEST_READING = 3
"""In lengths of the fitted range. To show one that lies further off would crush the points."""


def found_markers(found: Found, analysis: Analysis, axes: tuple[Named, Named], wording: Wording) -> Path:
    """On axes in the units of these two."""
    places, x, y = (analysis.estimates[name] for name in (found.name, found.x, found.y))
    across = np.atleast_1d(converted(places.value, places.named, axes[0]))
    if found.kind == "zeros":
        return Path(across, converted(0 * across, y.named, axes[1]), styles.ZERO, wording["legend.zeros"])
    rows = np.flatnonzero(~np.isnan(x.value + y.value))
    rows = rows[np.argsort(x.value[rows], kind="stable")]
    trace = converted(x.value[rows], x.named, axes[0]), converted(y.value[rows], y.named, axes[1])
    style = styles.PEAK if found.kind == "peaks" else replace(styles.PEAK, marker="up")
    return Path(across, np.interp(across, *trace), style, wording[f"legend.{found.kind}"])


@dataclass(frozen=True, eq=False)
class ReadValues:
    """Each value that is read from a fit within its plot: a marker, and guides to both axes."""

    outcome: FitOutcome
    analysis: Analysis
    notation: Notation

    def heights(self, view: View) -> Floats:
        return floats([])

    def draw(self, panel: Panel) -> None:
        places = {item.name: self.analysis.read[item.name].x for item in self.outcome.fit.readings}
        heights = {name: float(self.outcome.curve.at(x)) for name, x in places.items()}
        shown = [name for name in places if panel.holds([places[name]], [heights[name]]).all()]
        wording = self.notation.wording
        symbols = wording.listed([Math(self.notation.symbol(name)) for name in shown])
        for name in shown:
            x, y = places[name], heights[name]
            panel.line([panel.x_span[0], x, x], [y, y, panel.y_span[0]], styles.GUIDE)
            panel.line([x], [y], styles.READ, wording.sentence("legend.read", {"names": symbols}))


def prolongations(
    outcome: FitOutcome, analysis: Analysis, axes: tuple[Named, Named], sheet: Sheet, style: Style
) -> list[Path]:
    """For each value that is read beyond a line's points, a thin line to there that ends in a marker."""
    fit, points, (low, high) = outcome.fit, outcome.points, fitted_range(outcome)
    if not fit.is_line or any(log_axes(sheet)):
        return []
    paths = []
    for reading in fit.readings:
        read_at = analysis.read[reading.name].x
        ends = floats([np.clip(read_at, low, high), read_at])
        x = converted(ends, points.x.estimate.named, axes[0])
        y = converted(outcome.curve.at(ends), points.y.estimate.named, axes[1])
        is_asked_for = sheet.x_range is not None and sheet.x_range[0] <= x[1] <= sheet.x_range[1]
        distance = abs(ends[1] - ends[0])
        if distance and (is_asked_for or distance <= _FARTHEST_READING * (high - low)):
            paths.append(Path(x, y, replace(style, width=CONTINUATION_WIDTH)))
            paths.append(Path(x[1:], y[1:], replace(styles.ZERO, colour=style.colour)))
    return paths
