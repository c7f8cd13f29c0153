"""Writes a handout's evaluation: what to calculate and to plot, with an empty table or sheet for each."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from protokoll.definition.model import (
    Fit,
    Formula,
    Mean,
    NamedValue,
    Parameter,
    Quantity,
    SeriesOperation,
    is_over_samples,
    values_defined_by,
)
from protokoll.nodes.blocks import Column, Heading
from protokoll.nodes.inline import Inline, Reference, joined
from protokoll.notation.series import is_condition
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.handout import blanks
from protokoll.report.handout.fits import FitWriter
from protokoll.report.handout.means import describe_repeats, write_mean
from protokoll.report.handout.planning import MeasurementPlan
from protokoll.report.handout.plots import describe_plots
from protokoll.report.handout.readings import describe_offsets
from protokoll.report.handout.symbols import explain_symbols
from protokoll.report.sections.common.lookups import samples_of
from protokoll.report.sections.introduction import write_definitions, write_formulas
from protokoll.report.sections.lab_day.departures import departing_steps
from protokoll.report.sections.lab_day.parts import part_heading
from protokoll.report.topics import PartTopics, Topic

_SHORTEST_BLOCK = 4


class EvaluationWriter:
    """Writes the tasks of the evaluation, topic by topic. Each part has its formulas here too."""

    def __init__(self, context: Context, plan: MeasurementPlan) -> None:
        self._context, self._plan, self._fits = context, plan, FitWriter(plan)

    def write(self) -> Blocks:
        """Write the whole section."""
        context, topics = self._context, self._context.topics
        yield paragraph(context.say("handout.rules", section=Reference("sec:uncertainties")))
        if topics.parts and topics.before.steps:
            yield from _definitions(context)
        yield from self._tasks([topics.before])
        yield from self._single_values([topics.before])
        for part in topics.parts:
            yield part_heading(context, part.part)
            yield from self._part(part)
        if topics.after.steps or topics.after.plots:
            yield Heading(context.say("heading.together"))
            yield from _definitions(context.within(topics.after))
            yield from self._tasks([topics.after])
            yield from self._single_values([topics.after])

    def _part(self, part: PartTopics) -> Blocks:
        context, samples = self._context.within(part.whole), part.samples[: blanks.MOST_SAMPLES]
        if samples:
            whole = replace(samples[0], quantities=(*part.shared.quantities, *samples[0].quantities))
            yield from _definitions(context.within(whole))
            yield from self._tasks([whole, *samples[1:], part.side_by_side])
        for topic in part.samples[1:]:
            if steps := departing_steps(context.definition, topic, part.samples[0]):
                departing = context.within(replace(topic, steps=tuple(steps)))
                title = context.title_of(topic.scope)
                yield paragraph(context.say("samples.departs", title=title), leads_on=True)
                yield from write_formulas(departing)
                yield paragraph(*explain_symbols(departing))
                yield from self._methods(departing)
        if samples:
            yield from self._single_values([part.shared, *samples])
            if part.whole.steps:
                yield blanks.method_heading(context, context.say("handout.heading_across"))
        yield from _definitions(context)
        yield from self._tasks([part.across])
        yield from self._single_values([part.whole])

    def _tasks(self, topics: Sequence[Topic]) -> Blocks:
        """Write the tasks of the first topic, which stands for all, with the tables and plots of each."""
        context = self._context.within(topics[0])
        repeats = describe_repeats(context, self._plan, topics[0].quantities)
        tables = list(self._series_tables(topics))
        is_for_each = topics[0].steps and any(topic.scope.sample for topic in topics[1:])
        yield paragraph(*explain_symbols(context))
        yield paragraph(
            context.say("handout.each_sample") if is_for_each else None,
            *describe_offsets(context, topics[0].quantities),
            *repeats,
            *dict.fromkeys(sentence for sentence, _ in tables),
            *describe_plots(context, self._plan, topics),
        )
        for _, blocks in tables:
            yield from blocks
        yield from self._methods(context)

    def _methods(self, context: Context) -> Blocks:
        """Explain the topic's fits and means, and ask to compare fits of the same data."""
        previous: Fit | Mean | None = None
        for step in context.topic.steps:
            if isinstance(step, Fit):
                yield from self._fits.write(context, step, previous)
                previous = step
            elif isinstance(step, Mean) and not step.is_call:
                yield from write_mean(context, self._plan, step)
                previous = step
        axes = [(fit.x, fit.y) for fit in context.topic.fits if not fit.has_range]
        if len(set(axes)) < len(axes):
            yield paragraph(context.say("handout.rivals"))

    def _series_tables(self, topics: Sequence[Topic]) -> Iterator[tuple[Inline, Blocks]]:
        """Yield the tables for calculated series, each after the sentence that asks for it."""
        for topic in topics:
            context, by_rows = self._context.within(topic), dict[int, list[NamedValue]]()
            for named in self._series_to_calculate(topic):
                by_rows.setdefault(self._plan.rows(named.name), []).append(named)
            for values in by_rows.values():
                yield _ask_for_series(context, values), self._series_table(context, values)

    def _series_to_calculate(self, topic: Topic) -> list[NamedValue]:
        """Return the series that need a column. Both axes of a graphical fit stand together, at the end."""
        named, plan = self._context.definition.named, self._plan
        series: list[NamedValue] = []
        for step in topic.steps:
            if isinstance(step, Fit | Mean) or not step.is_series or is_condition(step):
                continue
            if step.name in plan.plotted or (isinstance(step, Formula) and not step.is_unnamed):
                series.append(step)
        for fit in topic.fits:
            axes = [named[fit.x], named[fit.y]]
            is_calculated = not all(isinstance(axis, Quantity) for axis in axes)
            if any(map(is_over_samples, axes)) or (fit.method == "graphical" and is_calculated):
                series = [column for column in series if column.name not in (fit.x, fit.y)] + axes
        return [column for column in series if column.name not in plan.on_computer]

    def _series_table(self, context: Context, series: list[NamedValue]) -> Blocks:
        rows = self._plan.rows(series[0].name)
        groups = [self._columns_of(context, named, rows) for named in series]
        calculated = [named for named in series if not isinstance(named, Quantity)]
        caption = context.say("caption.series", names=context.symbols(named.name for named in calculated))
        caption = blanks.sample_caption(context, caption, context.topic.scope)
        labels = blanks.table_labels(context, calculated)
        samples = samples_of(context, context.topic.scope)
        for columns in blanks.pack_columns(groups):
            if len(samples) == rows and any(map(is_over_samples, series)):
                titles = [context.title_of(sample.scope) for sample in samples]
                columns = [text_column(context.say("head.sample"), titles), *columns]
            else:
                columns = blanks.numbered_rows(columns, _SHORTEST_BLOCK)
            yield table(caption, columns, *labels, blank=True)
            caption, labels = context.say("caption.continued"), []

    def _columns_of(self, context: Context, named: NamedValue, rows: int) -> list[Column]:
        """Make a series' column, with its uncertainties if a plot, weighted mean or comparison needs them."""
        columns = [blanks.value_column(context, named, rows)]
        means = [step for step in context.definition.steps if isinstance(step, Mean) and step.weighted]
        is_averaged = any(named.name in mean.uses for mean in means)
        is_needed = named.name in self._plan.plotted or is_averaged or named.compared
        if is_needed and self._plan.is_uncertain(named):
            columns += blanks.uncertainty_columns(context, named, rows)
        return columns

    def _single_values(self, topics: Sequence[Topic]) -> Blocks:
        """Ask for the intermediate single values. The final results have their table in the discussion."""
        context, values = self._context, list[NamedValue]()
        for topic in topics:
            values += [named for named in topic.quantities if named.kind == "readings"]
            values += [
                named for step in topic.steps for named in values_defined_by(step) if _is_single_result(named)
            ]
        formulas = [named for named in values if isinstance(named, Formula | SeriesOperation)]
        calculate = None
        if formulas:
            calculate = context.say("handout.calculate", names=blanks.local_symbols(context, formulas))
        values = [named for named in values if named.name not in context.definition.discussed]
        if any(named.name not in context.definition.discussed for named in formulas):
            yield from self._values_table(values, calculate)
        else:
            # The final results come after all that the table holds.
            yield from self._values_table(values, None)
            yield paragraph(calculate)

    def _values_table(self, values: Sequence[NamedValue], calculate: Inline | None) -> Blocks:
        context = self._context
        if not values:
            return
        labels = [f"tab:values:{values[0].name}"]
        for fit in filter(None, (self._plan.fit_of.get(named.name) for named in values)):
            labels += [*context.labels("tab:parameters", fit.name), *context.labels("tab:results", fit.name)]
        are_means = [isinstance(named, Quantity) for named in values]
        keep = context.say(_key_for_values(are_means), table=Reference(labels[0]))
        yield paragraph(calculate, keep, leads_on=True)
        # The overview is the place for the uncertainties of means, where the course has one.
        heads = [] if all(are_means) and context.shows("overview") else blanks.uncertainty_heads(context)
        columns = blanks.quantity_columns(context, values, heads)
        yield table(context.say("handout.caption_values"), columns, *labels, blank=True)


def _ask_for_series(context: Context, values: Sequence[NamedValue]) -> Inline:
    """Ask to calculate these series, or only to copy those that consist of the samples' results."""
    copied = [named.name for named in values if is_over_samples(named)]
    calculated = [
        named.name for named in values if not isinstance(named, Quantity) and named.name not in copied
    ]
    sentences = []
    if copied:
        sentences.append(context.say("handout.series_collect", names=context.symbols(copied)))
    if calculated:
        sentences.append(context.say("handout.series", names=context.symbols(calculated)))
    return joined(sentences)


def _key_for_values(are_means: Sequence[bool]) -> str:
    is_single = len(are_means) == 1
    if all(are_means):
        return "handout.values_mean" if is_single else "handout.values_means"
    if any(are_means):
        return "handout.values_repeats"
    return "handout.value" if is_single else "handout.values"


def _is_single_result(named: NamedValue) -> bool:
    """Tell whether the student has to find this as a single value with a name."""
    is_fixed = isinstance(named, Parameter) and named.fixed is not None
    return not (named.is_series or named.is_unnamed or is_fixed)


def _definitions(context: Context) -> Blocks:
    """Write the formulas of the context's topic, without their heading."""
    return (block for block in write_definitions(context) if not isinstance(block, Heading))
