"""All samples of a part side by side: their readings, and their results as the rows of one table."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Parameter, Quantity, SeriesOperation, is_over_samples
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.nodes.blocks import Cell, Column, Steps
from protokoll.nodes.inline import Inline, LineBreak, Math, Reference, joined, plain_text, span
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import PRINTED_WHOLE, row_number_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.estimate_columns import Rows, estimate_columns
from protokoll.report.sections.fit_quality import quality_columns
from protokoll.report.sections.readings import (
    explain_stars,
    line_of_repeats,
    name_files,
    raw_columns,
    typed_value,
    write_readings,
)
from protokoll.report.sections.series_tables import table_groups
from protokoll.report.table_shapes import is_crowded, split_columns
from protokoll.report.topics import PartTopics, Topic

_MOST_READINGS = 250
"""Of all samples' rows together. More stay in their files."""


def sample_column(context: Context, part: Scope, rows: Rows) -> Column:
    """The titles of these samples of a part, after their index if a formula shows one."""
    samples = next(item.samples for item in context.definition.parts if item.scope == part)
    definition, scopes = context.definition, {sample.scope for sample in samples}
    is_named_outside = any(
        definition.named[name].scope in scopes and step.scope != definition.named[name].scope
        for step in definition.steps
        if not is_over_samples(step)
        for name in step.uses
    )
    titles: list[Inline] = []
    for scope in (None if row is None else samples[row].scope for row in rows):
        tag = context.notation.sample_tag(scope) if scope and is_named_outside else None
        titles.append(joined([tag, context.title_of(scope)], ": ") if scope else "")
    return text_column(context.say("head.sample", **context.sample_words(part)), titles)


def write_sample_readings(context: Context, topics: PartTopics) -> Blocks:
    """Of all samples if they are few, else of the first. Single values stand in the table of results."""
    measured = [
        [
            item
            for item in topic.quantities
            if item.kind in ("values", "readings") and item.name not in context.in_own_tables
        ]
        for topic in topics.samples
    ]
    counts = [max((len(item.record.numbers) for item in own if item.record), default=0) for own in measured]
    first = context.within(topics.samples[0])
    if len(measured) == 1 or max(counts) > PRINTED_WHOLE or sum(counts) > _MOST_READINGS:
        shown = [item for item in first.topic.quantities if item in measured[0] or len(measured) == 1]
        yield from write_readings(first, shown)
        if len(measured) > 1:
            key = "samples.attached" if len(measured) > 2 else "samples.attached_one"
            yield paragraph(context.say(key, attached=context.attached))
        return
    lines: dict[str, list[tuple[Inline, Inline]]] = {}
    blocks: dict[tuple[str, ...], list[tuple[Topic, list[Quantity]]]] = {}
    for topic, quantities in zip(topics.samples, measured, strict=True):
        own, lengths = context.within(topic), {}
        for item in quantities:
            if line := line_of_repeats(own, item):
                label = span(own.titled(item.name), ", ", context.title_of(topic.scope))
                lines.setdefault(item.written_as, []).append((label, line))
            elif item.record:
                lengths[item.name] = len(item.record.numbers)
        for group in table_groups(context.definition, lengths):
            members = [item for item in quantities if item.name in group]
            blocks.setdefault(tuple(local_name(item.written_as) for item in members), []).append(
                (topic, members)
            )
    if lines:
        yield Steps("", tuple(line for alike in lines.values() for line in alike))
    for alike in blocks.values():
        yield from _side_by_side(context, alike)


def write_sample_values(context: Context, topics: PartTopics) -> Blocks:
    """The single readings of several samples as they were typed, in one line for each quantity."""
    if len(topics.samples) < 2:
        return
    lines: dict[str, tuple[Inline, list[Inline]]] = {}
    for topic in topics.samples:
        own, title = context.within(topic), context.title_of(topic.scope)
        for item in topic.quantities:
            if item.kind == "value" and item.record:
                _, values = lines.setdefault(local_name(item.name), (own.titled(item.name), []))
                values.append(_of_sample(Math(typed_value(own, item)), title))
    if lines:
        yield Steps("", tuple((label, joined(values, "; ")) for label, values in lines.values()))


def _of_sample(value: Math, title: Inline) -> Inline:
    """A sample that is named after this value needs no title beside it."""
    is_named_so = "".join(plain_text(value).split()) == "".join(plain_text(title).split())
    return value if is_named_so else span(value, " (", title, ")")


def _side_by_side(context: Context, samples: Sequence[tuple[Topic, list[Quantity]]]) -> Blocks:
    """A sample's title stands over its columns. A column that is the same in all samples is printed once."""
    counts = [len(members[0].record.numbers) if members[0].record else 0 for _, members in samples]
    blocks = [
        [column for item in members for column in raw_columns(context.within(topic), item, range(count))]
        for (topic, members), count in zip(samples, counts, strict=True)
    ]
    common = [column for column in blocks[0] if len(blocks) > 1 and all(column in block for block in blocks)]
    numbers = row_number_column(range(max(counts)))
    tables = [[numbers, *common]]
    for (topic, _), block, count in zip(samples, blocks, counts, strict=True):
        title, padding = context.title_of(topic.scope), (Cell(),) * (max(counts) - count)
        own = [
            replace(column, head=span(title, LineBreak(), column.head), cells=column.cells + padding)
            for column in block
            if column not in common
        ]
        if len(tables[-1]) > 1 + len(common) and is_crowded([*tables[-1], *own]):
            tables.append([numbers, *common])
        tables[-1] += [replace(column, opens_block=column is own[0]) for column in own]
    first, members = context.within(samples[0][0]), samples[0][1]
    everyone = [item for _, own in samples for item in own]
    names = context.listed(first.described(item.name) for item in members)
    remarks = name_files(context, everyone), explain_stars(context, everyone)
    caption = joined([context.say("caption.sample_readings", names=names), *remarks])
    labels = [label for item in everyone for label in context.labels("tab", item.name)]
    tables = [_without_empty_rows(columns) for columns in tables]
    yield table(caption, tables[0], f"tab:readings:{members[0].name}", *labels)
    for columns in tables[1:]:
        yield table(context.say("caption.further_samples"), columns)


def _without_empty_rows(columns: list[Column]) -> list[Column]:
    """Those at the end, which only a sample in another table fills."""
    filled = [row for column in columns[1:] for row, cell in enumerate(column.cells) if cell != Cell()]
    return [replace(column, cells=column.cells[: max(filled, default=0) + 1]) for column in columns]


def write_sample_table(context: Context, topics: PartTopics, analysis: Analysis) -> Blocks:
    """A row for each sample, with all single values that differ between them and that matter."""
    rows, scope = range(len(topics.samples)), topics.part.scope
    columns: list[Column] = []
    for stack in _telling_stacks(context, scope, analysis):
        if set(stack.uses) <= set(context.definition.discussed):
            results = [
                Math(context.notation.result(analysis.estimates[row])) if isinstance(row, str) else "–"
                for row in stack.arguments
            ]
            columns.append(text_column(context.symbol(stack.name), results, "center"))
        else:
            columns += _value_columns(context, stack, analysis)
    has_own = bool(topics.of_samples.tables)
    key = "caption.samples_further" if has_own else "caption.samples"
    caption = context.say(key if columns else "caption.sample_quality")
    for fit in topics.samples[0].fits:
        outcomes = [analysis.fits.get(topic.scope.key(local_name(fit.name))) for topic in topics.samples]
        columns += quality_columns(context, outcomes)
    if not columns:
        return
    first, *others = split_columns([sample_column(context, scope, rows), *columns])
    labels = f"tab:samples:{scope.part}", f"tab:{scope.part}"
    if len(rows) > 1 and not has_own and not context.is_referred_to(*labels):
        yield paragraph(context.say("samples.table", table=Reference(labels[0])))
    yield table(caption, first, *labels)
    for group in others:
        yield table(context.say("caption.continued"), group)


def _value_columns(context: Context, stack: SeriesOperation, analysis: Analysis) -> list[Column]:
    """Values that were typed keep their digits."""
    columns = estimate_columns(context, analysis.estimates[stack.name], range(len(stack.arguments)))
    members = [context.definition.named[name] for name in stack.uses]
    are_typed = all(
        isinstance(item, Quantity) and item.kind == "value" and item.unit == stack.unit for item in members
    )
    if are_typed:
        typed = [
            context.notation.working(analysis.estimates[row]) if isinstance(row, str) else None
            for row in stack.arguments
        ]
        columns[0] = context.number_column(context.notation.symbol(stack.name), stack.unit, typed)
    return columns


def _telling_stacks(context: Context, scope: Scope, analysis: Analysis) -> Iterator[SeriesOperation]:
    definition = context.definition
    position = {name: index for index, name in enumerate(definition.named)}
    stacks = [
        step
        for step in definition.steps
        if isinstance(step, SeriesOperation) and is_over_samples(step) and step.scope == scope
    ]
    shown = {name for own in definition.tables if own.scope == scope for name in own.columns}
    for stack in sorted(stacks, key=lambda step: position[step.uses[0]]):
        estimate, first = analysis.estimates[stack.name], definition.named[stack.uses[0]]
        is_same = not np.ptp(estimate.value) and not np.ptp(estimate.total)
        is_result = first.name in definition.discussed
        is_idle = isinstance(first, Parameter) and first.name not in definition.users
        is_known = is_same and not isinstance(first, Quantity)
        if stack.name not in shown and (is_result or not (is_idle or is_known)):
            yield stack
