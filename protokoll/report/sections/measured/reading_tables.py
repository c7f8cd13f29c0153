"""The readings in the report: a few in lines, and more in tables."""

from collections.abc import Sequence

from protokoll.definition.model import Quantity
from protokoll.nodes.blocks import Steps
from protokoll.nodes.inline import Inline, Math, Styled, joined, span
from protokoll.notation.numbers import unit_tex
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import MOST_PRINTED_ROWS, TRACE_FROM, decimal_column, shown_rows, text_column
from protokoll.report.context import Context
from protokoll.report.sections.measured.readings import (
    digits_as_read,
    label_column,
    raw_columns,
    typed_value_tex,
    write_counting_times,
)
from protokoll.report.sections.tables.layout import table_labels
from protokoll.report.sections.tables.series import table_groups, write_numbered_table
from protokoll.report.table_shapes import fold_columns

_SINGLES_IN_LINES = 4
_REPEATS_IN_LINE = 6


def write_readings(context: Context, quantities: Sequence[Quantity]) -> Blocks:
    """Writes the readings without a heading. A few values stand in lines, and more in tables."""
    recorded = [quantity for quantity in quantities if quantity.record]
    shown = [quantity for quantity in recorded if quantity.name not in context.names_in_user_tables]
    singles = [quantity for quantity in shown if quantity.kind in ("value", "constant")]
    labels = ["tab:singles", *table_labels(context, (quantity.name for quantity in singles))]
    titles = [_label(context, quantity) for quantity in singles]
    values = [typed_value_tex(context, quantity) for quantity in singles]
    lines: list[tuple[Inline, Inline]] = []
    if len(singles) > _SINGLES_IN_LINES or (singles and context.is_referred_to(*labels)):
        columns = (
            text_column(context.say("head.quantity"), titles),
            decimal_column(context.say("head.value"), values),
        )
        yield table(context.say("caption.singles"), fold_columns(columns), *labels)
    else:
        lines += zip(titles, map(Math, values), strict=True)
    counts: dict[str, dict[str, int]] = {"readings": {}, "values": {}}
    for quantity in shown:
        if line := line_of_repeats(context, quantity):
            text = joined([line, describe_files(context, [quantity])], ". ")
            lines.append((context.title_and_symbol(quantity.name), text))
        elif quantity.record and quantity.kind in counts:
            counts[quantity.kind][quantity.name] = len(quantity.record.numbers)
    if lines:
        yield Steps("", tuple(lines))
    for kind, lengths in counts.items():
        for group in table_groups(context.definition, lengths):
            members = [quantity for quantity in shown if quantity.name in group]
            yield from _write_raw_table(context, kind, lengths[group[0]], members)
    yield from write_counting_times(context, recorded)


def _label(context: Context, quantity: Quantity) -> Inline:
    """The title and symbol of a single value, with a remark if nobody measured it here."""
    title = context.title_and_symbol(quantity.name)
    if quantity.kind == "constant":
        return span(title, " (", context.say("component.constant"), ")")
    return span(title, " (", context.say("origin.given"), ")") if quantity.given else title


def line_of_repeats(context: Context, quantity: Quantity) -> Inline | None:
    """Repeated readings in one line, such as (40.06; 40.02; 40.05) mm, or None if they need a table."""
    record, name = quantity.record, quantity.name
    if quantity.kind != "readings" or not record or len(record.numbers) > _REPEATS_IN_LINE:
        return None
    rows = range(len(record.numbers))
    is_referred_to = context.is_referred_to(*context.labels("tab", name), f"tab:readings:{name}")
    needs_row_numbers = quantity.excluded or name in context.names_with_outlier
    if is_referred_to or needs_row_numbers or len(raw_columns(context, quantity, rows)) > 1:
        return None
    typed = digits_as_read(record, rows)
    line = joined((Math(context.numerals.decimal(number)) for number in typed if number is not None), "; ")
    return span("(", line, ")\u00a0", Math(unit_tex(quantity.unit))) if quantity.unit else line


def explain_stars(context: Context, quantities: Sequence[Quantity]) -> Inline | None:
    """The sentence for the caption of a table in which some of these readings are starred as excluded."""
    return context.say("readings.starred") if any(quantity.excluded for quantity in quantities) else None


def describe_files(context: Context, quantities: Sequence[Quantity]) -> Inline | None:
    """The sentence that says which files these come from, if any."""
    records = (quantity.record for quantity in quantities)
    files = dict.fromkeys(record.origin for record in records if record and record.origin)
    if not files:
        return None
    return context.say("procedure.file", files=context.listed(Styled("code", name) for name in files))


def _write_raw_table(context: Context, kind: str, count: int, members: Sequence[Quantity]) -> Blocks:
    """Writes series of one length as they were typed, or only a sentence if they are too long."""
    names = [quantity.name for quantity in members]
    introduced = context.listed(map(context.first_mention, names))
    most_rows = TRACE_FROM if context.topic.detail == "full" else MOST_PRINTED_ROWS
    if count > most_rows and not context.is_referred_to(*table_labels(context, names)):
        summary = context.say(
            "procedure.long", names=introduced, count=count, attached=context.attachment_words
        )
        yield paragraph(summary, describe_files(context, members))
        return
    rows = shown_rows(count)
    texts = [
        label_column(context, labels, rows)
        for labels in context.definition.labels.values()
        if (labels.scope, len(labels.texts)) == (members[0].scope, count)
        and labels.name not in context.names_in_user_tables
    ]
    columns = [column for quantity in members for column in raw_columns(context, quantity, rows)]
    remarks = describe_files(context, members), explain_stars(context, members)
    caption = joined([context.say(f"caption.{kind}", names=introduced), *remarks])
    yield from write_numbered_table(
        context, caption, count, [*texts, *columns], names, f"tab:readings:{names[0]}"
    )
