"""Which figures an evaluation has. The report and the export both take them from here."""

from dataclasses import dataclass
from typing import Literal

from protokoll.analysis.engine import Analysis
from protokoll.basics.problems import located
from protokoll.definition.model import Sheet
from protokoll.notation.estimates import Notation
from protokoll.plots.canvas import Canvas, drawing
from protokoll.plots.fit_plot import fit_plot
from protokoll.plots.insets import histogram, mean_plot, simulation_plot
from protokoll.plots.series_plot import series_plot
from protokoll.plots.sheets import blank_page

Kind = Literal["fit", "plot", "histogram", "mean", "monte-carlo"]
_HISTOGRAM_FROM = 20


@dataclass(frozen=True)
class Drawing:
    canvas: Canvas
    landscape: bool = False


Figures = dict[tuple[Kind, str], Drawing]


def figures_of(analysis: Analysis, notation: Notation) -> Figures:
    figures: Figures = {}
    with drawing():
        for name, outcome in analysis.fits.items():
            if outcome.fit.plotted:
                with located(outcome.fit.location, f"fits.{name}.plot"):
                    figures["fit", name] = Drawing(*fit_plot(outcome, notation))
        for plot in analysis.definition.plots:
            with located(plot.location, f"plots.{plot.name}"):
                figures["plot", plot.name] = Drawing(*series_plot(plot, analysis, notation))
        for name, item in analysis.measurements.items():
            scatter = item.scatters[0] if item.quantity.kind == "readings" else None
            if scatter and scatter.count >= _HISTOGRAM_FROM and scatter.deviation:
                figures["histogram", name] = Drawing(histogram(item, scatter, notation))
        for name, mean in analysis.means.items():
            figures["mean", name] = Drawing(mean_plot(mean, analysis.estimates[name], notation))
        for name, estimate in analysis.estimates.items():
            if estimate.simulation and estimate.simulation.high > estimate.simulation.low:
                figures["monte-carlo", name] = Drawing(
                    simulation_plot(estimate, estimate.simulation, notation)
                )
    return figures


def blank_sheet(sheet: Sheet) -> Drawing:
    with drawing():
        return Drawing(blank_page(sheet), sheet.orientation == "landscape")
