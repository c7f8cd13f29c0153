"""What to calculate and to plot, with a table or a sheet of paper for each."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from protokoll.definition.model import (
    Fit,
    Formula,
    Mean,
    Named,
    Parameter,
    Quantity,
    SeriesOperation,
    is_over_samples,
    made_by,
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
from protokoll.report.handout.planning import Plan
from protokoll.report.handout.plots import describe_plots
from protokoll.report.handout.readings import describe_offsets
from protokoll.report.handout.symbols import explain_symbols
from protokoll.report.sections.departures import departing_steps
from protokoll.report.sections.introduction import write_definitions, write_formulas
from protokoll.report.sections.parts import part_heading
from protokoll.report.topics import PartTopics, Topic

_SHORTEST_BLOCK = 4


class Tasks:
    """The evaluation. With parts, each has its formulas here."""

    def __init__(self, context: Context, plan: Plan) -> None:
        self._context, self._plan, self._fits = context, plan, FitWriter(plan)

    def write(self) -> Blocks:
        """The whole section."""
        context, topics = self._context, self._context.topics
        yield paragraph(context.say("handout.rules", section=Reference("sec:uncertainties")))
        if topics.parts and topics.before.steps:
            yield from _definitions(context)
        yield from self._work([topics.before])
        yield from self._values([topics.before])
        for part in topics.parts:
            yield part_heading(context, part.part)
            yield from self._part(part)
        if topics.after.steps or topics.after.plots:
            yield Heading(context.say("heading.together"))
            yield from _definitions(context.within(topics.after))
            yield from self._work([topics.after])
            yield from self._values([topics.after])

    def _part(self, part: PartTopics) -> Blocks:
        context, samples = self._context.within(part.own), part.samples[: blanks.MOST_SAMPLES]
        if samples:
            whole = replace(samples[0], quantities=(*part.shared.quantities, *samples[0].quantities))
            yield from _definitions(context.within(whole))
            yield from self._work([whole, *samples[1:], part.of_samples])
        for topic in part.samples[1:]:
            if steps := departing_steps(context.definition, topic, part.samples[0]):
                own = context.within(replace(topic, steps=tuple(steps)))
                yield paragraph(
                    context.say("samples.departs", title=context.title_of(topic.scope)), leads_on=True
                )
                yield from write_formulas(own)
                yield paragraph(*explain_symbols(own))
                yield from self._methods(own)
        if samples:
            yield from self._values([part.shared, *samples])
            if part.own.steps:
                yield blanks.method_heading(context, context.say("handout.heading_across"))
        yield from _definitions(context)
        yield from self._work([part.across])
        yield from self._values([part.own])

    def _work(self, topics: Sequence[Topic]) -> Blocks:
        """The first topic stands for all, but each has its columns and plots."""
        context = self._context.within(topics[0])
        repeats = describe_repeats(context, self._plan, topics[0].quantities)
        tables = list(self._series_tables(topics))
        has_others = any(topic.scope.sample for topic in topics[1:])
        yield paragraph(*explain_symbols(context))
        yield paragraph(
            context.say("handout.each_sample") if has_others and topics[0].steps else None,
            *describe_offsets(context, topics[0].quantities),
            *repeats,
            *dict.fromkeys(sentence for sentence, _ in tables),
            *describe_plots(context, self._plan, topics),
        )
        for _, blocks in tables:
            yield from blocks
        yield from self._methods(context)

    def _methods(self, context: Context) -> Blocks:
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
        """Each with the sentence that asks for it."""
        for topic in topics:
            context, by_rows = self._context.within(topic), dict[int, list[Named]]()
            for item in self._series_to_calculate(topic):
                by_rows.setdefault(self._plan.rows(item.name), []).append(item)
            for items in by_rows.values():
                yield _ask_for_series(context, items), self._series_table(context, items)

    def _series_to_calculate(self, topic: Topic) -> list[Named]:
        """A graphical fit has both of its axes in one table."""
        named, plan = self._context.definition.named, self._plan
        items: list[Named] = [
            step
            for step in topic.steps
            if not isinstance(step, Fit | Mean) and step.is_series and not is_condition(step)
            if step.name in plan.plotted or (isinstance(step, Formula) and not step.is_unnamed)
        ]
        for fit in topic.fits:
            axes = [named[fit.x], named[fit.y]]
            is_calculated = not all(isinstance(axis, Quantity) for axis in axes)
            if any(map(is_over_samples, axes)) or (fit.method == "graphical" and is_calculated):
                items = [item for item in items if item.name not in (fit.x, fit.y)] + axes
        return [item for item in items if item.name not in plan.on_computer]

    def _series_table(self, context: Context, items: list[Named]) -> Blocks:
        definition, rows = context.definition, self._plan.rows(items[0].name)
        averaged = {
            name
            for step in definition.steps
            if isinstance(step, Mean) and step.weighted
            for name in step.uses
        }
        groups: list[list[Column]] = []
        for item in items:
            is_needed = item.name in self._plan.plotted or item.name in averaged or item.compared
            groups.append([blanks.value_column(context, item, rows)])
            if is_needed and self._plan.is_uncertain(item):
                groups[-1] += blanks.size_columns(context, item, rows)
        calculated = [item for item in items if not isinstance(item, Quantity)]
        names = context.symbols(item.name for item in calculated)
        caption = blanks.of_sample(context, context.say("caption.series", names=names), context.topic.scope)
        labels = blanks.table_labels(context, calculated)
        part = next((part for part in definition.parts if part.scope == context.topic.scope), None)
        for columns in blanks.packed(groups):
            if part and len(part.samples) == rows and any(map(is_over_samples, items)):
                titles = [context.title_of(sample.scope) for sample in part.samples]
                yield table(
                    caption, [text_column(context.say("head.sample"), titles), *columns], *labels, blank=True
                )
            else:
                yield table(caption, blanks.numbered_rows(columns, _SHORTEST_BLOCK), *labels, blank=True)
            caption, labels = context.say("caption.continued"), []

    def _values(self, topics: Sequence[Topic]) -> Blocks:
        """The single values on the way. The final results have their table in the discussion."""
        context, items = self._context, list[Named]()
        for topic in topics:
            items += [item for item in topic.quantities if item.kind == "readings"]
            items += [item for step in topic.steps for item in made_by(step) if _is_found(item)]
        formulas = [item for item in items if isinstance(item, Formula | SeriesOperation)]
        calculate = None
        if formulas:
            calculate = context.say("handout.calculate", names=blanks.own_symbols(context, formulas))
        items = [item for item in items if item.name not in context.definition.discussed]
        if any(item.name not in context.definition.discussed for item in formulas):
            yield from self._values_table(items, calculate)
        else:
            # The final results come after all that the table holds.
            yield from self._values_table(items, None)
            yield paragraph(calculate)

    def _values_table(self, items: Sequence[Named], calculate: Inline | None) -> Blocks:
        context = self._context
        if not items:
            return
        labels = [f"tab:values:{items[0].name}"]
        for fit in filter(None, (self._plan.fit_of.get(item.name) for item in items)):
            labels += [*context.labels("tab:parameters", fit.name), *context.labels("tab:results", fit.name)]
        are_means = [isinstance(item, Quantity) for item in items]
        keep = context.say(_key_for_values(are_means), table=Reference(labels[0]))
        yield paragraph(calculate, keep, leads_on=True)
        # The overview is the place for the uncertainties of means, where the course has one.
        heads = [] if all(are_means) and context.shows("overview") else blanks.size_heads(context)
        columns = blanks.quantity_columns(context, items, heads)
        yield table(context.say("handout.caption_values"), columns, *labels, blank=True)


def _ask_for_series(context: Context, items: Sequence[Named]) -> Inline:
    """A series of the samples' results only needs to be copied."""
    copied = [item.name for item in items if is_over_samples(item)]
    calculated = [item.name for item in items if not isinstance(item, Quantity) and item.name not in copied]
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


def _is_found(item: Named) -> bool:
    is_fixed = isinstance(item, Parameter) and item.fixed is not None
    return not (item.is_series or item.is_unnamed or is_fixed)


def _definitions(context: Context) -> Blocks:
    return (block for block in write_definitions(context) if not isinstance(block, Heading))
