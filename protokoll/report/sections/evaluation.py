"""Auswertung: means of the repeats, then each step with its numbers."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import TypeAlias

from protokoll.analysis.engine import Analysis
from protokoll.analysis.readings import Measurement
from protokoll.basics.version import __version__
from protokoll.definition.model import Fit, Formula, Mean, Plot, SeriesOperation, Step
from protokoll.nodes.blocks import Block, Heading, Paragraph
from protokoll.nodes.inline import Inline, Math, Reference, joined
from protokoll.notation.expressions import fraction
from protokoll.notation.numbers import with_unit, working_digits
from protokoll.notation.rounding import decimal_of
from protokoll.notation.symbols import barred, indexed
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, equation, figure, paragraph, sheet, subsection
from protokoll.report.context import Context
from protokoll.report.sections.comparisons import write_series_comparisons
from protokoll.report.sections.fits import describe_exclusions, fit_title, write_fit
from protokoll.report.sections.formulas import (
    names_for_heading,
    write_calculated_tables,
    write_series_formulas,
    write_series_table,
    write_single_formulas,
)
from protokoll.report.sections.introduction import write_model
from protokoll.report.sections.means import mean_title, write_mean
from protokoll.report.sections.own_tables import holds_only_readings, write_own_table
from protokoll.report.sections.own_text import write_own_text
from protokoll.report.sections.rules import write_rules
from protokoll.report.sections.series_steps import describe_mean, describe_operation
from protokoll.report.sections.series_tables import table_groups
from protokoll.report.sections.uncertainties import write_input_uncertainties, write_step_uncertainty
from protokoll.report.topics import results_of

Conclusion: TypeAlias = Callable[[Step], Iterable[Block]]

_PLOT_KEYS = (
    ("evaluation.plot", "caption.plot"),
    ("evaluation.plot_fit", "caption.plot_fit"),
    ("evaluation.plot_fits", "caption.plot_fits"),
)
"""The sentence and the caption for a plot with no fit, one, and several."""


def write_opening(context: Context, analysis: Analysis) -> Blocks:
    """What the section starts with."""
    yield from write_own_text(context, "evaluation", analysis)
    yield paragraph(context.say("evaluation.software", version=__version__), context.say("evaluation.digits"))


def write_evaluation(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Of an experiment without parts. Where the outline has no section for them, each uncertainty follows."""
    yield from write_opening(context, analysis)
    measurements = [analysis.measurements[quantity.name] for quantity in context.topic.quantities]
    has_means = any(any(item.scatters) for item in measurements)
    title = context.say("heading.averages" if has_means else "heading.corrections")
    yield from subsection(title, write_prepared(context, analysis, drawings))
    if _derives(context):
        yield Heading(context.say("heading.uncertainties"), labels=("sec:uncertainties",))
        yield from write_own_text(context, "uncertainties", analysis)
        yield from write_rules(context, complete=False)
        yield from write_input_uncertainties(context, analysis, drawings)
    yield from write_steps(context, analysis, drawings)
    yield from write_displays(context, analysis, drawings)


def _derives(context: Context) -> bool:
    return not context.definition.has_section("uncertainties")


def write_steps(
    context: Context, analysis: Analysis, drawings: Drawings, conclude: Conclusion = lambda step: ()
) -> Blocks:
    """The topic's steps under their headings, with their uncertainties unless those have a section.

    `conclude` gives what follows each step.
    """
    previous: Step | None = None
    for run in _runs_of(context, context.topic.steps):
        blocks = [
            block
            for block in _write_run(context, run, analysis, drawings, conclude)
            if not isinstance(block, Paragraph) or block.text
        ]
        if blocks and (_derives(context) or not _continues(previous, run)):
            yield Heading(_title(context, run, analysis))
        yield from blocks
        previous = run[-1]


def _runs_of(context: Context, steps: Sequence[Step]) -> list[list[Step]]:
    """Each fit and mean alone. Series that follow each other share their table, so they stay together."""
    named = context.definition.named

    def kind(step: Step) -> object:
        if isinstance(step, Fit) or (isinstance(step, Mean) and not step.is_call):
            return step.name
        # A piece of an expression goes with the step that it is a piece of.
        while step.is_unnamed and (users := context.definition.users.get(step.name)):
            if isinstance(users[0], Fit | Mean) and not getattr(users[0], "is_call", False):
                return True
            assert not isinstance(users[0], Fit)
            step = users[0]
        return named[step.name].is_series

    return [list(run) for _, run in groupby(steps, kind)]


def _write_run(
    context: Context, run: Sequence[Step], analysis: Analysis, drawings: Drawings, conclude: Conclusion
) -> Blocks:
    last = run[-1]
    has_series = not isinstance(last, Fit) and last.is_series
    for steps in [run] if has_series or not _derives(context) else _one_by_one(run):
        yield from write_step_values(context, steps, analysis, drawings)
        for step in steps:
            if _derives(context):
                yield from write_step_uncertainty(context, step, analysis, drawings)
            yield from conclude(step)


def _one_by_one(run: Sequence[Step]) -> Iterator[list[Step]]:
    """So that each uncertainty follows its value. What only takes a sentence shares a paragraph."""
    for is_sentence, alike in groupby(run, lambda step: isinstance(step, SeriesOperation)):
        steps = list(alike)
        yield from [steps] if is_sentence else ([step] for step in steps)


def write_step_values(
    context: Context, steps: Sequence[Step], analysis: Analysis, drawings: Drawings
) -> Blocks:
    """How these steps give their values, without headings or uncertainties."""
    sentences: list[Inline] = []
    for _, alike in groupby(steps, lambda step: step.is_series if isinstance(step, Formula) else step.name):
        first, *others = alike
        if isinstance(first, SeriesOperation):
            sentences += describe_operation(context, first, analysis)
            continue
        if isinstance(first, Mean) and first.is_call:
            sentences += describe_mean(context, first, analysis)
            continue
        yield paragraph(*sentences)
        sentences = []
        formulas = [step for step in (first, *others) if isinstance(step, Formula)]
        if isinstance(first, Mean):
            yield from write_mean(context, analysis.means[first.name], analysis, drawings["mean", first.name])
        elif isinstance(first, Fit):
            if context.definition.parts:
                yield from write_model(context, first)
            yield from write_fit(
                context, analysis.fits[first.name], analysis, drawings.get(("fit", first.name))
            )
        elif first.is_series:
            yield from write_series_formulas(context, formulas, analysis)
        else:
            yield from write_single_formulas(context, formulas, analysis.estimates)
    yield paragraph(*sentences)
    yield from write_calculated_tables(context, steps, analysis)


def _continues(previous: Step | None, run: Sequence[Step]) -> bool:
    """One line that uses the fit or mean before it needs no subsection of its own."""
    step = run[0]
    if len(run) > 1 or not isinstance(step, Formula) or step.is_series:
        return False
    return isinstance(previous, Fit | Mean) and not set(results_of(previous)).isdisjoint(step.uses)


def _title(context: Context, run: Sequence[Step], analysis: Analysis) -> Inline:
    last = run[-1]
    if isinstance(last, Fit):
        return fit_title(context, analysis.fits[last.name])
    if isinstance(last, Mean) and not last.is_call:
        return mean_title(context, analysis.means[last.name])
    names = [step.name for step in run if not isinstance(step, Fit) and not step.is_unnamed]
    if last.is_series or not names:
        return context.say("heading.series")
    return context.say("heading.calculation", names=names_for_heading(context, names))


def write_displays(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """The topic's own tables and plots, and its series beside those that they are compared with."""
    for own in context.topic.tables:
        if not holds_only_readings(context, own):
            yield from write_own_table(context, own, analysis)
    for plot in context.topic.plots:
        yield from write_plot(context, plot, analysis, drawings)
    yield from write_series_comparisons(context, analysis)


def write_plot(context: Context, plot: Plot, analysis: Analysis, drawings: Drawings) -> Blocks:
    """A plot other than that of one fit."""
    fits = [analysis.fits[name].fit for name in plot.fits]
    pairs = [*((fit.x, fit.y) for fit in fits), *plot.pairs, *plot.curves]
    # The legend tells the samples apart.
    plain = context.notation.seen_from(None)
    x, y = (
        context.listed(map(Math, dict.fromkeys(map(plain.symbol, names))))
        for names in zip(*pairs, strict=True)
    )
    label, (key, caption_key) = f"fig:plot:{plot.name}", _PLOT_KEYS[min(len(fits), 2)]
    sample = context.title_of(plot.sample) if plot.sample else None
    if not context.is_referred_to(*context.labels("", plot.name), *context.labels("fig", plot.name)):
        yield paragraph(joined([sample, context.say(key, figure=Reference(label), x=x, y=y)], ": "))
    caption = context.say(caption_key, x=x, y=y)
    remarks = [
        context.say("caption.of_sample", title=sample) if sample else None,
        context.say("caption.zoom") if plot.sheet.zoom else None,
    ]
    labels = [*context.labels("", plot.name), *context.labels("fig", plot.name)]
    yield sheet(
        context.own(plot.sheet.caption) or joined([caption, *remarks]),
        drawings["plot", plot.name],
        label,
        *labels,
    )


def write_prepared(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """The topic's repeats averaged, and its known deviations taken off."""
    measurements = [analysis.measurements[quantity.name] for quantity in context.topic.quantities]
    repeated = [item for item in measurements if any(item.scatters) and not item.quantity.is_series]
    for quantity in context.topic.quantities:
        name = context.symbol(quantity.name)
        yield paragraph(*describe_exclusions(context, quantity.excluded, "evaluation.excluded", name=name))
    yield from _write_means_of_repeats(context, repeated, analysis, drawings)
    sentences, counts = [], {}
    if names := [
        item.quantity.name for item in measurements if item.quantity.is_series and any(item.scatters)
    ]:
        sentences.append(context.say("evaluation.row_means", name=context.symbols(names)))
    for measurement in measurements:
        quantity, estimate = measurement.quantity, analysis.estimates[measurement.quantity.name]
        name = context.symbol(quantity.name)
        if quantity.offset:
            offset = Math(context.notation.size(quantity.offset, quantity.unit, 10))
            result = Math(f"{name.tex} = {context.notation.value(estimate)}")
            key = "evaluation.offset_series" if quantity.is_series else "evaluation.offset"
            sentences.append(context.say(key, name=name, offset=offset, result=result))
        if quantity.is_series and (quantity.offset or any(measurement.scatters)):
            counts[quantity.name] = len(estimate.value)
    yield paragraph(*sentences)
    for names in table_groups(context.definition, counts):
        yield from write_series_table(context, names, analysis)


def _write_means_of_repeats(
    context: Context, measurements: Sequence[Measurement], analysis: Analysis, drawings: Drawings
) -> Blocks:
    scatters = {item.quantity.name: item.scatters[0] for item in measurements if item.scatters[0]}
    numerals, n = context.numerals, context.helper_symbol("count")
    if len(scatters) > 1:
        yield paragraph(context.say("evaluation.means"))
    for name, scatter in scatters.items():
        symbol, estimate = context.symbol(name), analysis.estimates[name]
        unit = estimate.named.unit
        mean = with_unit(numerals.decimal(working_digits(scatter.mean, float(estimate.total))), unit)
        total = with_unit(numerals.decimal(decimal_of(scatter.mean * scatter.count, 12)), unit)
        if len(scatters) == 1:
            yield paragraph(context.say("evaluation.mean", name=symbol, count=Math(f"{n} = {scatter.count}")))
        formula = rf"\dfrac{{1}}{{{n}}}\,\sum {indexed(symbol.tex, 'i')}"
        yield equation(barred(symbol.tex), formula, fraction(total, str(scatter.count)), mean)
    for name, scatter in scatters.items():
        if drawing := drawings.get(("histogram", name)):
            label, symbol = f"fig:histogram:{name}", context.symbol(name)
            yield paragraph(context.say("evaluation.histogram", figure=Reference(label), name=symbol))
            caption = context.say("caption.histogram", name=symbol, count=scatter.count)
            yield figure(caption, drawing, label, f"fig:{name}")
