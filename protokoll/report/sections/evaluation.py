"""Auswertung: means of the repeats, then each step with its numbers."""

from collections.abc import Sequence
from itertools import groupby

from protokoll.analysis.engine import Analysis
from protokoll.analysis.readings import Measurement
from protokoll.basics.version import __version__
from protokoll.definition.model import Fit, Formula, Mean, Plot, Step
from protokoll.nodes.blocks import Heading
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.expressions import fraction
from protokoll.notation.numbers import with_unit, working_digits
from protokoll.notation.rounding import decimal_of
from protokoll.notation.symbols import barred, indexed
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, equation, figure, paragraph, sheet, subsection
from protokoll.report.context import Context
from protokoll.report.scope import results_of
from protokoll.report.sections.fits import fit_title, write_fit
from protokoll.report.sections.formulas import (
    names_for_heading,
    write_series_formulas,
    write_series_table,
    write_single_formulas,
)
from protokoll.report.sections.means import mean_title, write_mean
from protokoll.report.sections.own_text import write_own_text
from protokoll.report.sections.rules import write_rules
from protokoll.report.sections.series_tables import table_groups
from protokoll.report.sections.uncertainties import write_input_uncertainties, write_step_uncertainty


def write_evaluation(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """The whole section. Where the outline has no section for them, each uncertainty follows its value."""
    derives = not context.definition.has_section("uncertainties")
    yield from write_own_text(context, "evaluation", analysis)
    yield paragraph(context.say("evaluation.software", version=__version__), context.say("evaluation.digits"))
    measurements = [analysis.measurements[quantity.name] for quantity in context.scope.quantities]
    has_means = any(any(item.scatters) for item in measurements)
    title = context.say("heading.averages" if has_means else "heading.corrections")
    yield from subsection(title, write_prepared(context, analysis, drawings))
    if derives:
        yield Heading(context.say("heading.uncertainties"), labels=("sec:uncertainties",))
        yield from write_own_text(context, "uncertainties", analysis)
        yield from write_rules(context, complete=False)
        yield from write_input_uncertainties(context, analysis, drawings)
    previous: Step | None = None
    for steps in runs_of(context.scope.steps):
        if derives or not _continues(previous, steps):
            yield Heading(_title(context, steps, analysis))
        if derives:
            yield from _write_with_uncertainties(context, steps, analysis, drawings)
        else:
            yield from write_step_values(context, steps, analysis, drawings)
        previous = steps[-1]
    for plot in context.scope.plots:
        yield from write_plot(context, plot, analysis, drawings)


def runs_of(steps: Sequence[Step]) -> list[list[Step]]:
    """Each fit and mean alone; formulas of series, or of single values, with those that follow them."""
    runs = groupby(steps, lambda step: step.is_series if isinstance(step, Formula) else step.name)
    return [list(run) for _, run in runs]


def write_step_values(
    context: Context, steps: Sequence[Step], analysis: Analysis, drawings: Drawings
) -> Blocks:
    """How these steps give their values, without headings or uncertainties."""
    for run in runs_of(steps):
        formulas = [step for step in run if isinstance(step, Formula)]
        match run[0]:
            case Mean(name=name):
                yield from write_mean(context, analysis.means[name], analysis, drawings["mean", name])
            case Fit(name=name):
                yield from write_fit(context, analysis.fits[name], analysis, drawings.get(("fit", name)))
            case Formula(is_series=True):
                yield from write_series_formulas(context, formulas, analysis)
            case _:
                yield from write_single_formulas(context, formulas, analysis.estimates)


def _write_with_uncertainties(
    context: Context, run: Sequence[Step], analysis: Analysis, drawings: Drawings
) -> Blocks:
    """Series share their table, so their values come first."""
    is_series = isinstance(run[0], Formula) and run[0].is_series
    for steps in [run] if is_series else [[step] for step in run]:
        yield from write_step_values(context, steps, analysis, drawings)
        for step in steps:
            yield from write_step_uncertainty(context, step, analysis, drawings)


def _continues(previous: Step | None, run: Sequence[Step]) -> bool:
    """One line that uses the fit or mean before it needs no subsection of its own."""
    step = run[0]
    if len(run) > 1 or not isinstance(step, Formula) or step.is_series:
        return False
    return isinstance(previous, Fit | Mean) and not set(results_of(previous)).isdisjoint(step.uses)


def _title(context: Context, run: Sequence[Step], analysis: Analysis) -> Inline:
    match run[0]:
        case Mean(name=name):
            return mean_title(context, analysis.means[name])
        case Fit(name=name):
            return fit_title(context, analysis.fits[name])
        case Formula(is_series=True):
            return context.say("heading.series")
    return context.say("heading.calculation", names=names_for_heading(context, [step.name for step in run]))


def write_plot(context: Context, plot: Plot, analysis: Analysis, drawings: Drawings) -> Blocks:
    """A plot that the user asked for, beside those of the fits."""
    fits = [analysis.fits[name].fit for name in plot.fits]
    pairs = [*((fit.x, fit.y) for fit in fits), *plot.pairs]
    x, y = (context.symbols(dict.fromkeys(names)) for names in zip(*pairs, strict=True))
    label, key = f"fig:plot:{plot.name}", "evaluation.plot_fits" if plot.fits else "evaluation.plot"
    yield paragraph(context.say(key, figure=Reference(label), x=x, y=y))
    caption = context.own(plot.sheet.caption) or context.say("caption.plot", x=x, y=y)
    yield sheet(caption, drawings["plot", plot.name], label, plot.name, f"fig:{plot.name}")


def write_prepared(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """The scope's repeats averaged, and its known deviations taken off."""
    measurements = [analysis.measurements[quantity.name] for quantity in context.scope.quantities]
    repeated = [item for item in measurements if any(item.scatters) and not item.quantity.is_series]
    yield from _write_means_of_repeats(context, repeated, analysis, drawings)
    sentences, counts = [], {}
    for measurement in measurements:
        quantity, estimate = measurement.quantity, analysis.estimates[measurement.quantity.name]
        name = context.symbol(quantity.name)
        if quantity.is_series and any(measurement.scatters):
            sentences.append(context.say("evaluation.row_means", name=name))
        if quantity.offset:
            offset = Math(context.notation.size(quantity.offset, quantity.unit, 10))
            result = Math(f"{name.tex} = {context.notation.value(estimate)}")
            key = "evaluation.offset_series" if quantity.is_series else "evaluation.offset"
            sentences.append(context.say(key, name=name, offset=offset, result=result))
        if quantity.is_series and (quantity.offset or any(measurement.scatters)):
            counts[quantity.name] = len(estimate.value)
    yield paragraph(*sentences)
    for names in table_groups(context.definition, counts):
        yield from write_series_table(context, names, analysis.estimates)


def _write_means_of_repeats(
    context: Context, measurements: Sequence[Measurement], analysis: Analysis, drawings: Drawings
) -> Blocks:
    scatters = {item.quantity.name: item.scatters[0] for item in measurements if item.scatters[0]}
    numerals = context.numerals
    if len(scatters) > 1:
        yield paragraph(context.say("evaluation.means"))
    for name, scatter in scatters.items():
        symbol, estimate = context.symbol(name), analysis.estimates[name]
        unit = estimate.named.unit
        mean = with_unit(numerals.decimal(working_digits(scatter.mean, float(estimate.total))), unit)
        total = with_unit(numerals.decimal(decimal_of(scatter.mean * scatter.count, 12)), unit)
        if len(scatters) == 1:
            yield paragraph(context.say("evaluation.mean", name=symbol, count=Math(f"n = {scatter.count}")))
        formula = rf"\dfrac{{1}}{{n}}\,\sum {indexed(symbol.tex, 'i')}"
        yield equation(barred(symbol.tex), formula, fraction(total, str(scatter.count)), mean)
    for name, scatter in scatters.items():
        if drawing := drawings.get(("histogram", name)):
            label, symbol = f"fig:histogram:{name}", context.symbol(name)
            yield paragraph(context.say("evaluation.histogram", figure=Reference(label), name=symbol))
            caption = context.say("caption.histogram", name=symbol, count=scatter.count)
            yield figure(caption, drawing, label, f"fig:{name}")
