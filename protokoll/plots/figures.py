"""Decides which figures an evaluation has. The report and the export both take them from here."""

from typing import Literal

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.basics.problems import located
from protokoll.nodes.pictures import Drawing
from protokoll.notation.estimates import Notation
from protokoll.plots.fit_plot import fit_plot
from protokoll.plots.insets import histogram, mean_plot, simulation_plot
from protokoll.plots.series_plot import series_plot

DrawingKind = Literal["fit", "plot", "histogram", "mean", "monte-carlo"]
Drawings = dict[tuple[DrawingKind, str], Drawing]
_HISTOGRAM_FROM = 20
"""Repeated readings get a histogram if there are at least so many."""


def drawings_of(analysis: Analysis, notation: Notation) -> Drawings:
    """Draw all figures, and return them by their kind and the name of what they show."""
    drawings: Drawings = {}
    with np.errstate(all="ignore"):
        for name, outcome in analysis.fits.items():
            if outcome.fit.plotted:
                with located(outcome.fit.location, f"fits.{name}.plot"):
                    drawings["fit", name] = fit_plot(outcome, analysis, notation)
        for plot in analysis.definition.plots:
            with located(plot.location, f"plots.{plot.name}"):
                drawings["plot", plot.name] = series_plot(plot, analysis, notation)
        for name, measurement in analysis.measurements.items():
            scatter = measurement.scatters[0] if measurement.quantity.kind == "readings" else None
            is_wanted = analysis.definition.derives_in_full(measurement.quantity.scope)
            if is_wanted and scatter and scatter.count >= _HISTOGRAM_FROM and scatter.deviation:
                drawings["histogram", name] = histogram(measurement, scatter, notation)
        for name, mean in analysis.means.items():
            if not mean.mean.is_call:
                drawings["mean", name] = mean_plot(mean, analysis.estimates[name], notation)
        for name, estimate in analysis.estimates.items():
            if estimate.simulation and estimate.simulation.high > estimate.simulation.low:
                drawings["monte-carlo", name] = simulation_plot(estimate, estimate.simulation, notation)
    return drawings
