"""A handout. It is never given a reading or a result, so it can reveal none."""

from collections.abc import Sequence
from dataclasses import replace

from protokoll.definition.model import Fit, Formula, Named, Quantity, SeriesOperation, Sheet
from protokoll.nodes.blocks import Block, Column, Heading, Lines
from protokoll.nodes.inline import Inline, Math, Reference, joined, span
from protokoll.notation.numbers import over_unit, unit_tex
from protokoll.plots.sheets import blank_page
from protokoll.report.building import Blocks, paragraph, sheet, subsection, table
from protokoll.report.columns import amount_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.departures import departing_steps
from protokoll.report.sections.instruments import write_instruments
from protokoll.report.sections.introduction import write_definitions, write_formulas
from protokoll.report.sections.parts import part_heading
from protokoll.report.sections.readings import counting_time_symbol, describe_counting_times, typed_value
from protokoll.report.topics import PartTopics, Topic

_ROWS = 10
_WIDEST = 5
_MOST_SAMPLES = 12
_OF_TRACES = ("peaks", "zeros", "spectrum", "frequencies", "smooth")


def write_blank_procedure(context: Context) -> Blocks:
    yield from subsection(
        context.say("heading.instruments"), write_instruments(context, context.definition.quantities)
    )
    yield from _given(context.within(context.topics.before))
    yield from _conditions(context)
    if tables := list(_blank_tables(context)):
        yield Heading(context.say("heading.readings"))
        yield paragraph(context.say("handout.readings"), leads_on=True)
        yield from tables
    yield Heading(context.say("heading.observations"))
    yield Lines(5)


def _blank(head: Inline, rows: int) -> Column:
    return text_column(head, [""] * rows, "center")


def _units(context: Context, named: list[Named]) -> Column:
    return text_column(context.say("head.unit"), [Math(unit_tex(item.unit)) for item in named], "center")


def _given(context: Context) -> Blocks:
    given = [q for q in context.definition.quantities if q.record and q.kind in ("value", "constant")]
    if given:
        yield Heading(context.say("heading.given"))
        values = [typed_value(context, quantity) for quantity in given]
        names = text_column(
            context.say("head.quantity"), [context.titled(quantity.name) for quantity in given]
        )
        columns = [names, amount_column(context.say("head.value"), values)]
        stats = [quantity.stat for quantity in given]
        systs = [quantity.syst.size if quantity.syst else None for quantity in given]
        for part, sizes in (("stat", stats), ("syst", systs)):
            if any(size is not None for size in sizes):
                cells = [
                    None if size is None else context.notation.size(float(size), q.unit)
                    for q, size in zip(given, sizes, strict=True)
                ]
                columns.append(amount_column(context.say(f"term.{part}"), cells))
        yield table(context.say("caption.given"), columns, *(f"tab:{quantity.name}" for quantity in given))


def _conditions(context: Context) -> Blocks:
    if conditions := context.definition.header.conditions:
        yield Heading(context.say("heading.conditions"))
        names = text_column(context.say("head.quantity"), [context.own(name) for name in conditions])
        yield table(
            span(context.say("heading.conditions"), "."),
            [names, _blank(context.say("head.value"), len(conditions))],
            blank=True,
        )


def _blank_tables(context: Context) -> Blocks:
    quantities = context.topic.quantities
    singles: list[Named] = [
        quantity for quantity in quantities if quantity.kind == "value" and not quantity.record
    ]
    if singles:
        names = text_column(context.say("head.quantity"), [context.titled(item.name) for item in singles])
        blanks = [_blank(context.say(key), len(singles)) for key in ("head.value", "head.uncertainty")]
        yield table(
            _caption(context, context.say("caption.singles")),
            [names, *blanks, _units(context, singles)],
            *(label for item in singles for label in context.labels("tab", item.name)),
            blank=True,
        )
    yield from describe_counting_times(context, quantities)
    recorded = _recorded(context)
    if traces := [quantity.name for quantity in quantities if quantity.name in recorded]:
        yield paragraph(context.say("handout.record", names=context.listed(map(context.described, traces))))
    for kind in ("readings", "values"):
        members = [item for item in quantities if item.kind == kind and item.name not in recorded]
        usual = max((rows for quantity in members if (rows := _rows_of(quantity))), default=_ROWS)
        for rows in dict.fromkeys(_rows_of(quantity) or usual for quantity in members):
            alike = [quantity for quantity in members if (_rows_of(quantity) or usual) == rows]
            for start in range(0, len(alike), _WIDEST):
                yield from _series_table(context, kind, rows, alike[start : start + _WIDEST])


def _recorded(context: Context) -> set[str]:
    """The series that an instrument records, and those made of them. Nobody copies or plots them by hand."""
    definition, names = context.definition, set[str]()
    operations = [step for step in definition.steps if isinstance(step, SeriesOperation)]
    for step in reversed(definition.steps):
        is_search = isinstance(step, SeriesOperation) and step.function in _OF_TRACES
        if is_search or (not isinstance(step, Fit) and step.name in names):
            names.update(name for name in step.uses if definition.named[name].is_series)
    names -= {quantity.name for quantity in definition.quantities if quantity.blank_rows}
    return names | {step.name for step in operations if step.function in ("spectrum", "frequencies")}


def _caption(context: Context, text: Inline) -> Inline:
    scope = context.topic.scope
    return joined(
        [text, context.say("caption.of_sample", title=context.title_of(scope)) if scope.sample else None]
    )


def _rows_of(quantity: Quantity) -> int | None:
    return min(len(quantity.record.numbers), 100) if quantity.record else quantity.blank_rows


def _series_table(context: Context, kind: str, rows: int, members: list[Quantity]) -> Blocks:
    definition, notation = context.definition, context.notation
    known = {quantity.name for quantity in members}
    derived = []
    for step in context.topic.steps:
        series = {name for name in step.uses if definition.named[name].is_series}
        if isinstance(step, Formula) and not step.is_unnamed and series and series <= known:
            known.add(step.name)
            derived.append(step)
    columns = [text_column(Math("i"), [str(row + 1) for row in range(rows)], "center")]
    for item in [*members, *derived][:_WIDEST]:
        symbol = notation.symbol(item.name)
        if isinstance(item, Quantity) and item.record:
            columns.append(
                context.number_column(symbol, item.unit, [item.record.typed(row) for row in range(rows)])
            )
            continue
        columns.append(_blank(Math(over_unit(symbol, item.unit)), rows))
        if isinstance(item, Quantity) and item.counting_time and item.counting_time.times.ndim:
            columns.append(
                _blank(Math(over_unit(counting_time_symbol(context), item.counting_time.unit)), rows)
            )
        if kind == "values" and 2 * len(members + derived) <= _WIDEST + 1:
            columns.append(
                _blank(Math(over_unit(notation.size_symbol(symbol), item.unit.of_differences)), rows)
            )
    names = context.symbols(quantity.name for quantity in members)
    yield table(
        _caption(context, context.say(f"caption.{kind}", names=names)),
        columns,
        *(label for quantity in members for label in context.labels("tab", quantity.name)),
        blank=True,
    )


def write_tasks(context: Context) -> Blocks:
    """What to plot and which results to give; with parts, each with its formulas and empty tables."""
    topics, sheets = context.topics, list[Block]()
    for part in topics.parts:
        yield part_heading(context, part.part)
        yield from _definitions(context, part)
        for topic in (part.shared, *part.samples[:_MOST_SAMPLES], part.own):
            yield from _blank_tables(context.within(topic))
        in_order = [*part.samples, part.of_samples, part.across]
        tasks, papers = _tasks(context, in_order, f"tab:results:{part.part.scope.part}")
        yield from tasks
        sheets += papers
    tasks, papers = _tasks(context, [topics.before, topics.after], "tab:results")
    if topics.parts:
        formulas = replace(topics.before, quantities=(), steps=(*topics.before.steps, *topics.after.steps))
        tasks[:0] = _without_heading(write_definitions(context.within(formulas)))
        yield from subsection(context.say("heading.together"), tasks)
    else:
        yield from tasks
    sheets += papers
    if context.definition.discussed:
        yield Heading(context.say("heading.discussion_section"), labels=("sec:discussion",))
        yield Lines(8)
    yield from sheets


def _definitions(context: Context, part: PartTopics) -> Blocks:
    """The first sample's formulas, those that differ for the others, and what goes across them."""
    for topic in (part.shared, *part.samples[:1]):
        yield from _without_heading(write_definitions(context.within(topic)))
    for topic in part.samples[1:]:
        if steps := departing_steps(context.definition, topic, part.samples[0]):
            yield paragraph(
                context.say("samples.departs", title=context.title_of(topic.scope)), leads_on=True
            )
            yield from write_formulas(context.within(replace(topic, steps=tuple(steps))))
    yield from _without_heading(write_definitions(context.within(part.own)))


def _without_heading(blocks: Blocks) -> Blocks:
    return (block for block in blocks if not isinstance(block, Heading))


def _plots_to_draw(context: Context, topics: Sequence[Topic]) -> dict[tuple[str, str], tuple[str, Sheet]]:
    """By their axes, each with its key."""
    fits = {fit.name: fit for fit in context.definition.fits}
    drawn: dict[tuple[str, str], tuple[str, Sheet]] = {}
    for topic in topics:
        drawn |= {(fit.x, fit.y): (fit.name, fit.sheet) for fit in topic.fits if fit.plotted}
        for plot in topic.plots:
            if plot.pairs:
                drawn[plot.pairs[0]] = plot.name, plot.sheet
            elif plot.fits and not any(fits[name].plotted for name in plot.fits):
                drawn[fits[plot.fits[0]].x, fits[plot.fits[0]].y] = plot.name, plot.sheet
    return drawn


def _tasks(context: Context, topics: Sequence[Topic], label: str) -> tuple[list[Block], list[Block]]:
    """The sentences with the table for the results, and the sheets of paper that they refer to."""
    definition, sentences, sheets = context.definition, [], list[Block]()
    recorded = _recorded(context)
    apart = {plot.name: plot.sample for plot in definition.plots if plot.sample}
    for (x, y), (name, paper) in _plots_to_draw(context, topics).items():
        own, symbols = f"fig:blank:{x}:{y}", {"x": context.symbol(x), "y": context.symbol(y)}
        if y in recorded:
            sentences.append(context.say("handout.plot_trace", **symbols))
            continue
        sample = (
            context.say("caption.of_sample", title=context.title_of(apart[name])) if name in apart else None
        )
        caption = joined([context.say("caption.blank", **symbols), sample])
        sheets.append(
            sheet(caption, blank_page(paper), own, *context.labels("", name), *context.labels("fig", name))
        )
        sentences.append(context.say("handout.plot", figure=Reference(own), **symbols))
    names = {name for topic in topics for name in topic.names}
    results = [definition.named[name] for name in definition.discussed if name in names]
    if not results:
        return [paragraph(*sentences)], sheets
    sentences.append(context.say("handout.results", table=Reference(label)))
    if compared := dict.fromkeys(context.symbol(item.name) for item in results if item.literature):
        sentences.append(context.say("handout.compare", names=context.listed(compared)))
    for item in (definition.named[name] for topic in topics for name in topic.names):
        if item.compared:
            others = context.listed(map(context.within(Topic(item.scope, "short")).located, item.compared))
            sentences.append(
                context.say("handout.compare_own", name=context.symbol(item.name), others=others)
            )
    if any(definition.named[name].compared for name in names):
        sentences.append(context.say("handout.compare_rule"))
    keys = ("term.stat", "term.syst") if context.convention.separate else ("head.uncertainty",)
    blanks = [_blank(context.say(key), len(results)) for key in ("head.value", *keys)]
    titles = [
        joined([context.titled(item.name), context.title_of(item.scope) if item.scope.sample else None], ", ")
        for item in results
    ]
    columns = [text_column(context.say("head.quantity"), titles), *blanks, _units(context, results)]
    return [
        paragraph(*dict.fromkeys(sentences)),
        table(context.say("caption.results"), columns, label, blank=True),
    ], sheets
