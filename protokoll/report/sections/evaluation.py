"""Auswertung: means of the repeats, then each step with its numbers."""

from collections.abc import Sequence
from itertools import groupby

from protokoll.analysis.engine import Analysis
from protokoll.analysis.readings import Measurement
from protokoll.basics.version import __version__
from protokoll.definition.model import Fit, Formula, Mean, Plot, Step
from protokoll.nodes.blocks import Heading
from protokoll.nodes.inline import Math, Reference
from protokoll.notation.expressions import fraction
from protokoll.notation.numbers import with_unit, working_digits
from protokoll.notation.rounding import decimal_of
from protokoll.notation.symbols import barred, indexed
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, equation, figure, paragraph, sheet
from protokoll.report.context import Context
from protokoll.report.sections.fits import write_fit
from protokoll.report.sections.formulas import (
    write_series_formulas,
    write_series_table,
    write_single_formulas,
)
from protokoll.report.sections.means import write_mean
from protokoll.report.sections.own_text import write_own_text
from protokoll.report.sections.uncertainties import write_input_uncertainties, write_step_uncertainty


def write_evaluation(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Where the outline has no section for them, each uncertainty follows its value."""
    derives = not context.definition.has_section("uncertainties")
    yield from write_own_text(context, "evaluation", analysis)
    yield paragraph(context.say("evaluation.software", version=__version__), context.say("evaluation.digits"))
    yield from _write_prepared(context, analysis, drawings)
    if derives:
        yield Heading(context.say("heading.uncertainties"), labels=("sec:uncertainties",))
        yield from write_input_uncertainties(context, analysis, drawings, with_heading=False)
    waiting: list[Step] = []
    for step in context.definition.steps:
        waiting.append(step)
        if derives and (derivation := list(write_step_uncertainty(context, step, analysis, drawings))):
            yield from _write_steps(context, waiting, analysis, drawings)
            # The derivation continues the step's own subsection.
            yield from derivation[1:] if isinstance(derivation[0], Heading) else derivation
            waiting = []
    yield from _write_steps(context, waiting, analysis, drawings)
    for plot in context.definition.plots:
        yield from _write_plot(context, plot, analysis, drawings)


def _write_steps(context: Context, steps: Sequence[Step], analysis: Analysis, drawings: Drawings) -> Blocks:
    """Formulas that follow each other share a subsection."""
    for _, alike in groupby(steps, lambda step: step.is_series if isinstance(step, Formula) else step.name):
        match list(alike):
            case [Mean(name=name)]:
                yield from write_mean(context, analysis.means[name], analysis, drawings["mean", name])
            case [Fit(name=name)]:
                yield from write_fit(context, analysis.fits[name], analysis, drawings.get(("fit", name)))
            case run:
                formulas = [step for step in run if isinstance(step, Formula)]
                write = write_series_formulas if formulas[0].is_series else write_single_formulas
                yield from write(context, formulas, analysis.estimates)


def _write_plot(context: Context, plot: Plot, analysis: Analysis, drawings: Drawings) -> Blocks:
    fits = [analysis.fits[name].fit for name in plot.fits]
    pairs = [*((fit.x, fit.y) for fit in fits), *plot.pairs]
    x, y = (context.symbols(dict.fromkeys(names)) for names in zip(*pairs, strict=True))
    label, key = f"fig:plot:{plot.name}", "evaluation.plot_fits" if plot.fits else "evaluation.plot"
    yield paragraph(context.say(key, figure=Reference(label), x=x, y=y))
    caption = context.own(plot.sheet.caption) or context.say("caption.plot", x=x, y=y)
    yield sheet(caption, drawings["plot", plot.name], label, plot.name, f"fig:{plot.name}")


def _write_prepared(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    prepared = [item for item in analysis.measurements.values() if any(item.scatters) or item.quantity.offset]
    if prepared:
        has_means = any(any(item.scatters) for item in prepared)
        yield Heading(context.say("heading.averages" if has_means else "heading.corrections"))
    for measurement in prepared:
        quantity = measurement.quantity
        name = context.symbol(quantity.name)
        if not quantity.is_series:
            yield from _write_mean_of_repeats(context, measurement, analysis, drawings)
        if quantity.offset:
            offset = Math(context.notation.size(quantity.offset, quantity.unit, 10))
            result = Math(f"{name.tex} = {context.notation.value(analysis.estimates[quantity.name])}")
            key = "evaluation.offset_series" if quantity.is_series else "evaluation.offset"
            yield paragraph(context.say(key, name=name, offset=offset, result=result))
        if quantity.is_series:
            averaged = context.say("evaluation.row_means", name=name) if measurement.scatters else ""
            yield from write_series_table(context, [quantity.name], analysis.estimates, opening=averaged)


def _write_mean_of_repeats(
    context: Context, measurement: Measurement, analysis: Analysis, drawings: Drawings
) -> Blocks:
    quantity, numerals = measurement.quantity, context.numerals
    scatter = measurement.scatters[0] if measurement.scatters else None
    if scatter is None:
        return
    symbol, uncertainty = context.symbol(quantity.name), float(analysis.estimates[quantity.name].total)
    mean = with_unit(numerals.decimal(working_digits(scatter.mean, uncertainty)), quantity.unit)
    total = with_unit(numerals.decimal(decimal_of(scatter.mean * scatter.count, 12)), quantity.unit)
    yield paragraph(context.say("evaluation.mean", name=symbol, count=Math(f"n = {scatter.count}")))
    formula = rf"\dfrac{{1}}{{n}}\,\sum {indexed(symbol.tex, 'i')}"
    yield equation(barred(symbol.tex), formula, fraction(total, str(scatter.count)), mean)
    if drawing := drawings.get(("histogram", quantity.name)):
        label = f"fig:histogram:{quantity.name}"
        yield paragraph(context.say("evaluation.histogram", figure=Reference(label)))
        caption = context.say("caption.histogram", name=symbol, count=scatter.count)
        yield figure(caption, drawing, label, f"fig:{quantity.name}")
