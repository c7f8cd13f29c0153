"""What was measured, with the digits as typed."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby

import numpy as np

from protokoll.basics.arrays import Floats
from protokoll.basics.units import ONE
from protokoll.definition.instruments.weights import pieces_in
from protokoll.definition.model import Labels, Quantity, Stated, Terms
from protokoll.definition.names.scopes import local_name
from protokoll.nodes.blocks import Column, Steps
from protokoll.nodes.inline import Inline, Math, Styled, joined, span
from protokoll.notation.numbers import over_unit, to_digits, unit_tex, with_unit
from protokoll.notation.rounding import at_place, place_of
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import (
    PRINTED_WHOLE,
    TRACE_FROM,
    amount_column,
    shown_rows,
    sizes_for_column,
    text_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.series_tables import series_tables, table_groups
from protokoll.report.table_shapes import fold_columns

_SINGLES_IN_LINES = 4
_REPEATS_IN_LINE = 6
_REPEAT_COLUMNS = 10


def write_readings(context: Context, quantities: Sequence[Quantity]) -> Blocks:
    """Without a heading. A few values stand in lines, more in tables."""
    times = describe_counting_times(context, [item for item in quantities if item.record])
    quantities = [item for item in quantities if item.record and item.name not in context.in_own_tables]
    singles = [quantity for quantity in quantities if quantity.kind in ("value", "constant")]
    labels = ["tab:singles", *(label for item in singles for label in context.labels("tab", item.name))]
    lines: list[tuple[Inline, Inline]] = []
    if len(singles) > _SINGLES_IN_LINES or (singles and context.is_referred_to(*labels)):
        names = text_column(context.say("head.quantity"), [_label(context, item) for item in singles])
        values = amount_column(context.say("head.value"), [typed_value(context, item) for item in singles])
        yield table(context.say("caption.singles"), fold_columns([names, values]), *labels)
    else:
        lines += [(_label(context, item), Math(typed_value(context, item))) for item in singles]
    counts: dict[str, dict[str, int]] = {"readings": {}, "values": {}}
    for quantity in quantities:
        if line := line_of_repeats(context, quantity):
            lines.append(
                (context.titled(quantity.name), joined([line, name_files(context, [quantity])], ". "))
            )
        elif quantity.record and quantity.kind in counts:
            counts[quantity.kind][quantity.name] = len(quantity.record.numbers)
    if lines:
        yield Steps("", tuple(lines))
    for kind, lengths in counts.items():
        for group in table_groups(context.definition, lengths):
            members = [quantity for quantity in quantities if quantity.name in group]
            yield from _raw_table(context, kind, lengths[group[0]], members)
    yield from times


def _label(context: Context, quantity: Quantity) -> Inline:
    """A value that nobody measured here says so."""
    title = context.titled(quantity.name)
    if quantity.kind == "constant":
        return span(title, " (", context.say("component.constant"), ")")
    return span(title, " (", context.say("origin.given"), ")") if quantity.given else title


def counting_time_symbol(context: Context) -> str:
    """In LaTeX. Its index keeps it apart from a measured time t."""
    return indexed("t", rf"\mathrm{{{context.wording['index.counting']}}}")


def describe_counting_times(context: Context, quantities: Sequence[Quantity]) -> Blocks:
    """A sentence for each time that rates were counted for."""
    symbol = counting_time_symbol(context)
    names: dict[str | None, list[str]] = {}
    for quantity in quantities:
        counting = quantity.counting_time
        if counting and counting.times.ndim:
            names.setdefault(None, []).append(quantity.name)
        elif counting:
            time = with_unit(context.numerals.digits(float(counting.times), 8), counting.unit)
            names.setdefault(f"{symbol} = {time}", []).append(quantity.name)
    sentences = []
    for stated, rates in names.items():
        key = "procedure.counting_time" if stated else "procedure.counting_times"
        sentences.append(context.say(key, names=context.symbols(rates), time=Math(stated or symbol)))
    if sentences:
        yield paragraph(*sentences)


def line_of_repeats(context: Context, quantity: Quantity) -> Inline | None:
    """(40,06; 40,02; 40,05) mm, unless these readings need a table."""
    record, name = quantity.record, quantity.name
    if quantity.kind != "readings" or not record or len(record.numbers) > _REPEATS_IN_LINE:
        return None
    rows = range(len(record.numbers))
    is_referred_to = context.is_referred_to(*context.labels("tab", name), f"tab:readings:{name}")
    needs_row_numbers = quantity.excluded or name in context.with_outlier
    if is_referred_to or needs_row_numbers or len(raw_columns(context, quantity, rows)) > 1:
        return None
    typed = _as_read([record.typed(row) for row in rows], record.origin or "")
    line = joined((Math(context.numerals.decimal(number)) for number in typed if number is not None), "; ")
    return span("(", line, ")\u00a0", Math(unit_tex(quantity.unit))) if quantity.unit else line


def explain_stars(context: Context, quantities: Sequence[Quantity]) -> Inline | None:
    """For the caption of a table with these readings."""
    return context.say("readings.starred") if any(item.excluded for item in quantities) else None


def name_files(context: Context, quantities: Sequence[Quantity]) -> Inline | None:
    """The sentence that says which files these come from, if any."""
    files = dict.fromkeys(item.record.origin for item in quantities if item.record and item.record.origin)
    if not files:
        return None
    return context.say("procedure.file", files=context.listed(Styled("code", name) for name in files))


def typed_value(context: Context, quantity: Quantity) -> str:
    """A single value with its unit, in LaTeX."""
    record = quantity.record
    typed = record.typed(0) if record else None
    value = with_unit(context.numerals.decimal(typed or Decimal(0)), quantity.unit)
    return f"{_sum_tex(context, record.pieces[0])} = {value}" if record and record.pieces else value


def _sum_tex(context: Context, pieces: Terms) -> str:
    """Weights in the order in which they were noted. Equal neighbours are counted."""
    terms = []
    for piece, alike in groupby(pieces):
        count, mass = len(list(alike)), with_unit(context.numerals.decimal(piece.number), piece.unit or ONE)
        terms.append(mass if count == 1 else rf"{count}\cdot {mass}")
    return " + ".join(terms)


def _raw_table(context: Context, kind: str, count: int, members: Sequence[Quantity]) -> Blocks:
    names = [quantity.name for quantity in members]
    introduced = context.listed(map(context.introduced, names))
    is_referred_to = context.is_referred_to(
        *(label for name in names for label in context.labels("tab", name))
    )
    if count > (TRACE_FROM if context.topic.detail == "full" else PRINTED_WHOLE) and not is_referred_to:
        yield paragraph(
            context.say("procedure.long", names=introduced, count=count, attached=context.attached),
            name_files(context, members),
        )
        return
    rows = shown_rows(count)
    texts = [
        label_column(context, labels, rows)
        for labels in context.definition.labels.values()
        if (labels.scope, len(labels.texts)) == (members[0].scope, count)
        and labels.name not in context.in_own_tables
    ]
    columns = [column for quantity in members for column in raw_columns(context, quantity, rows)]
    remarks = name_files(context, members), explain_stars(context, members)
    caption = joined([context.say(f"caption.{kind}", names=introduced), *remarks])
    yield from series_tables(context, caption, count, [*texts, *columns], names, f"tab:readings:{names[0]}")


def label_column(context: Context, labels: Labels, rows: Sequence[int | None]) -> Column:
    """A column of text."""
    texts = ["" if row is None else context.own(labels.texts[row]) for row in rows]
    return text_column(context.own(labels.title or local_name(labels.name)), texts)


def _as_read(typed: list[Decimal | None], origin: str) -> list[Decimal | None]:
    """A spreadsheet drops trailing zeros, and an instrument's export pads with them; neither was typed."""
    present = [number for number in typed if number is not None]
    place = min((place_of(number.normalize()) for number in present if number), default=0)
    is_padded = origin and present and all(len(number.as_tuple().digits) >= 9 for number in present if number)
    if is_padded or (origin.lower().endswith((".xlsx", ".xls", ".ods")) and place >= -6):
        return [None if number is None else at_place(number, min(place, 0)) for number in typed]
    return typed


def raw_columns(context: Context, quantity: Quantity, rows: Sequence[int | None]) -> list[Column]:
    """A series as it was typed, with whatever else was noted for each row."""
    record = quantity.record
    assert record is not None
    symbol, unit = context.notation.symbol(quantity.name), quantity.unit
    if not record.row_repeats:
        typed = [None if row is None else record.typed(row) for row in rows]
        column = context.number_column(symbol, unit, _as_read(typed, record.origin or ""))
        cells = (
            replace(cell, content=span(cell.content, "*")) if row in quantity.excluded else cell
            for row, cell in zip(rows, column.cells, strict=True)
        )
        columns = [replace(column, cells=tuple(cells))]
    else:
        repeats = [() if row is None else record.row_repeats[row] for row in rows]
        if (most := max(map(len, repeats))) <= _REPEAT_COLUMNS:
            columns = [
                context.number_column(
                    indexed(symbol, str(n + 1)), unit, [row[n] if n < len(row) else None for row in repeats]
                )
                for n in range(most)
            ]
        else:
            texts = [
                joined((Math(context.numerals.decimal(number)) for number in row[:100]), "; ")
                for row in repeats
            ]
            columns = [text_column(Math(over_unit(symbol, unit)), texts)]
    if record.pieces:
        sums = [() if row is None else record.pieces[row] or pieces_in(record, row, unit) for row in rows]
        texts = [Math(_sum_tex(context, pieces)) if pieces else "–" for pieces in sums]
        columns.insert(0, text_column(context.say("pieces.head"), texts))
    if (counting := quantity.counting_time) and counting.times.ndim:
        times = [np.nan if row is None else float(counting.times[row]) for row in rows]
        shown = [None if np.isnan(time) else to_digits(time, 8) for time in times]
        columns.append(context.number_column(counting_time_symbol(context), counting.unit, shown))
    by_row: Mapping[str, Stated | None] = {
        "range": quantity.range,
        "division": quantity.division,
        "digit": quantity.digit,
    }
    varying = {
        rf"\text{{{context.wording[f'head.{key}']}}}": item.size
        for key, item in by_row.items()
        if item and not item.terms
    }
    for limit in quantity.limits:
        if not limit.terms and not limit.tolerances:
            varying[rf"\text{{{context.wording['head.limit']}}}"] = limit.half_width
    if quantity.stat is not None and _varies(quantity.stat):
        varying[context.notation.size_symbol(symbol, "stat")] = quantity.stat
    if quantity.syst and not quantity.syst.terms and _varies(quantity.syst.size):
        varying[context.notation.size_symbol(symbol, "syst")] = quantity.syst.size
    for head, sizes in varying.items():
        columns.append(
            context.number_column(
                head,
                unit.of_differences,
                sizes_for_column([None if row is None else sizes[row] for row in rows]),
            )
        )
    return columns


def _varies(sizes: Floats) -> bool:
    return bool(sizes.ndim and np.nanmax(sizes) > np.nanmin(sizes))
