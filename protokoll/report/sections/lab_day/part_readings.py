"""What was measured in the parts of a lab day, with the samples side by side."""

from collections.abc import Sequence
from dataclasses import replace

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Quantity
from protokoll.definition.names.scopes import local_name
from protokoll.nodes.blocks import Cell, Column, Heading, Steps
from protokoll.nodes.inline import Inline, LineBreak, Math, joined, plain_text, span
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import MOST_PRINTED_ROWS, row_number_column
from protokoll.report.context import Context
from protokoll.report.sections.measured.reading_tables import (
    describe_files,
    explain_stars,
    line_of_repeats,
    write_readings,
)
from protokoll.report.sections.measured.readings import raw_columns, typed_value_tex
from protokoll.report.sections.tables.layout import table_labels
from protokoll.report.sections.tables.series import table_groups
from protokoll.report.sections.tables.user_tables import write_user_tables
from protokoll.report.table_shapes import is_crowded
from protokoll.report.topics import PartTopics, Topic

_MOST_READINGS = 250
"""The most rows that are printed of all samples together. More stay in their files."""


def write_gathered_readings(context: Context, analysis: Analysis) -> Blocks:
    """Writes the readings of all parts, each under its title."""
    for topics in context.topics.parts:
        in_part = context.within(topics.whole)
        blocks = [
            *_write_sample_values(in_part, topics),
            *write_readings_of_samples(in_part, topics, analysis),
            *write_topic_readings(context.within(topics.across), analysis),
        ]
        if blocks:
            yield Heading(context.title_of(topics.part.scope), 3, is_numbered=False)
            yield from blocks


def write_topic_readings(context: Context, analysis: Analysis) -> Blocks:
    """Writes the topic's readings, in the user's own tables where there are any."""
    yield from write_readings(context, context.topic.quantities)
    yield from write_user_tables(context, analysis, of_readings=True)


def write_readings_of_samples(context: Context, topics: PartTopics, analysis: Analysis) -> Blocks:
    """Writes what the samples of a part share, and then their series and repeats."""
    if not topics.samples:
        return
    yield from write_topic_readings(context.within(topics.shared), analysis)
    yield from _write_sample_readings(context, topics)
    for topic in topics.samples:
        yield from write_user_tables(context.within(topic), analysis, of_readings=True)


def _write_sample_readings(context: Context, topics: PartTopics) -> Blocks:
    """Writes the series and repeats of all samples if they are few, and else those of the first.

    The single values of several samples stand in the table of results.
    """
    measured = [_series_and_repeats(context, topic) for topic in topics.samples]
    counts = [max(map(_length, quantities), default=0) for quantities in measured]
    first = context.within(topics.samples[0])
    if len(measured) == 1:
        yield from write_readings(first, first.topic.quantities)
    elif max(counts) > MOST_PRINTED_ROWS or sum(counts) > _MOST_READINGS:
        yield from write_readings(first, measured[0])
        key = "samples.attached" if len(measured) > 2 else "samples.attached_one"
        yield paragraph(context.say(key, attached=context.attachment_words))
    else:
        yield from _write_all_samples(context, topics.samples)


def _series_and_repeats(context: Context, topic: Topic) -> list[Quantity]:
    """The topic's quantities with several readings, except those in a table of the user's."""
    quantities = (quantity for quantity in topic.quantities if quantity.kind in ("values", "readings"))
    return [quantity for quantity in quantities if quantity.name not in context.names_in_user_tables]


def _length(quantity: Quantity) -> int:
    return len(quantity.record.numbers) if quantity.record else 0


def _write_all_samples(context: Context, samples: Sequence[Topic]) -> Blocks:
    """Writes a few repeats in a line for each sample, and all else in tables that the samples share."""
    lines: dict[str, list[tuple[Inline, Inline]]] = {}
    tables: dict[tuple[str, ...], list[tuple[Topic, list[Quantity]]]] = {}
    for topic in samples:
        in_sample, quantities, lengths = context.within(topic), _series_and_repeats(context, topic), {}
        for quantity in quantities:
            if line := line_of_repeats(in_sample, quantity):
                label = span(in_sample.title_and_symbol(quantity.name), ", ", context.title_of(topic.scope))
                lines.setdefault(quantity.written_as, []).append((label, line))
            elif quantity.record:
                lengths[quantity.name] = _length(quantity)
        for group in table_groups(context.definition, lengths):
            members = [quantity for quantity in quantities if quantity.name in group]
            names = tuple(local_name(quantity.written_as) for quantity in members)
            tables.setdefault(names, []).append((topic, members))
    if lines:
        yield Steps("", tuple(line for alike in lines.values() for line in alike))
    for alike in tables.values():
        yield from _write_side_by_side(context, alike)


def _write_sample_values(context: Context, topics: PartTopics) -> Blocks:
    """Writes the single readings of several samples as they were typed, in one line for each quantity."""
    if len(topics.samples) < 2:
        return
    lines: dict[str, tuple[Inline, list[Inline]]] = {}
    for topic in topics.samples:
        in_sample, title = context.within(topic), context.title_of(topic.scope)
        for quantity in topic.quantities:
            if quantity.kind == "value" and quantity.record:
                label = in_sample.title_and_symbol(quantity.name)
                _, values = lines.setdefault(local_name(quantity.name), (label, []))
                values.append(_with_sample_title(Math(typed_value_tex(in_sample, quantity)), title))
    if lines:
        yield Steps("", tuple((label, joined(values, "; ")) for label, values in lines.values()))


def _with_sample_title(value: Math, title: Inline) -> Inline:
    """The value with its sample's title in brackets, unless the sample is named after this value."""
    is_named_so = "".join(plain_text(value).split()) == "".join(plain_text(title).split())
    return value if is_named_so else span(value, " (", title, ")")


def _write_side_by_side(context: Context, samples: Sequence[tuple[Topic, list[Quantity]]]) -> Blocks:
    """Writes the same series of several samples beside each other, in as many tables as it takes."""
    first, members = context.within(samples[0][0]), samples[0][1]
    everything = [quantity for _, quantities in samples for quantity in quantities]
    names = context.listed(first.symbol_and_title(quantity.name) for quantity in members)
    remarks = describe_files(context, everything), explain_stars(context, everything)
    caption = joined([context.say("caption.sample_readings", names=names), *remarks])
    labels = table_labels(context, (quantity.name for quantity in everything))
    tables = list(map(_without_empty_rows, _tables_of_columns(context, samples)))
    yield table(caption, tables[0], f"tab:readings:{members[0].name}", *labels)
    for columns in tables[1:]:
        yield table(context.say("caption.further_samples"), columns)


def _tables_of_columns(
    context: Context, samples: Sequence[tuple[Topic, list[Quantity]]]
) -> list[list[Column]]:
    """Each sample's columns under its title. A column that is the same in all samples is printed once."""
    counts = [_length(members[0]) for _, members in samples]
    blocks = [
        [column for member in members for column in raw_columns(context.within(topic), member, range(count))]
        for (topic, members), count in zip(samples, counts, strict=True)
    ]
    common = [column for column in blocks[0] if len(blocks) > 1 and all(column in block for block in blocks)]
    leading = [row_number_column(range(max(counts))), *common]
    tables = [list(leading)]
    for (topic, _), block, count in zip(samples, blocks, counts, strict=True):
        title, padding = context.title_of(topic.scope), (Cell(),) * (max(counts) - count)
        titled = [
            replace(column, head=span(title, LineBreak(), column.head), cells=column.cells + padding)
            for column in block
            if column not in common
        ]
        if len(tables[-1]) > len(leading) and is_crowded([*tables[-1], *titled]):
            tables.append(list(leading))
        tables[-1] += [replace(column, opens_block=column is titled[0]) for column in titled]
    return tables


def _without_empty_rows(columns: list[Column]) -> list[Column]:
    """The columns without the rows at their end that only a sample in another table fills."""
    filled = [row for column in columns[1:] for row, cell in enumerate(column.cells) if cell != Cell()]
    return [replace(column, cells=column.cells[: max(filled, default=0) + 1]) for column in columns]
