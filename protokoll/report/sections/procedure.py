"""Durchführung: instruments, conditions, what was done, and the readings with their digits as typed."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.basics.numerals import PLUS_MINUS, split_numeral
from protokoll.basics.units import is_unit, parse_unit
from protokoll.definition.model import Quantity, Record, Stated
from protokoll.nodes.blocks import Column, Heading, Steps
from protokoll.nodes.inline import Inline, Math, Styled, joined, parts_of, span
from protokoll.notation.numbers import over_unit, unit_tex, with_unit
from protokoll.notation.rounding import at_place, place_of
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import (
    amount_column,
    shown_rows,
    sizes_for_column,
    text_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.instruments import write_instruments
from protokoll.report.sections.own_text import write_subsection
from protokoll.report.sections.series_tables import series_tables, table_groups
from protokoll.report.table_shapes import fold_columns

_SINGLES_IN_LINES = 4
_REPEATS_IN_LINE = 12
_REPEAT_COLUMNS = 10
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")


def write_procedure(context: Context, analysis: Analysis) -> Blocks:
    """The whole section."""
    yield from _conditions(context)
    yield from write_instruments(context)
    yield from write_subsection(context, "procedure", analysis)
    yield Heading(context.say("heading.readings"))
    yield from write_readings(context)


def write_readings(context: Context) -> Blocks:
    """Of the scope's quantities, without a heading. A few values stand in lines, more in tables."""
    quantities = [quantity for quantity in context.scope.quantities if quantity.record]
    singles = [quantity for quantity in quantities if quantity.kind in ("value", "constant")]
    labels = ["tab:singles", *(f"tab:{quantity.name}" for quantity in singles)]
    lines: list[tuple[Inline, Inline]] = []
    if len(singles) > _SINGLES_IN_LINES or (singles and context.is_referred_to(*labels)):
        names = text_column(context.say("head.quantity"), [context.titled(item.name) for item in singles])
        values = amount_column(context.say("head.value"), [typed_value(context, item) for item in singles])
        yield table(context.say("caption.singles"), fold_columns([names, values]), *labels)
    else:
        lines += [(context.titled(item.name), Math(typed_value(context, item))) for item in singles]
    counts: dict[str, dict[str, int]] = {"readings": {}, "values": {}}
    for quantity in quantities:
        if line := _line_of_repeats(context, quantity):
            lines.append((context.titled(quantity.name), line))
        elif quantity.record and quantity.kind in counts:
            counts[quantity.kind][quantity.name] = len(quantity.record.numbers)
    if lines:
        yield Steps("", tuple(lines))
    for kind, lengths in counts.items():
        for group in table_groups(context.definition, lengths):
            members = [quantity for quantity in quantities if quantity.name in group]
            yield from _raw_table(context, kind, lengths[group[0]], members)


def _line_of_repeats(context: Context, quantity: Quantity) -> Inline | None:
    """(40,06; 40,02; 40,05) mm, unless these readings need a table."""
    record, name = quantity.record, quantity.name
    if quantity.kind != "readings" or not record or len(record.numbers) > _REPEATS_IN_LINE:
        return None
    rows = range(len(record.numbers))
    if len(_raw_columns(context, quantity, record, rows)) > 1 or context.is_referred_to(
        f"tab:{name}", f"tab:readings:{name}"
    ):
        return None
    typed = _as_read([record.typed(row) for row in rows], record.origin or "")
    line = joined((Math(context.numerals.decimal(number)) for number in typed if number is not None), "; ")
    if quantity.unit:
        line = span("(", line, ")\u00a0", Math(unit_tex(quantity.unit)))
    return joined([line, _files(context, [quantity])], ". ")


def _files(context: Context, quantities: Sequence[Quantity]) -> Inline | None:
    files = dict.fromkeys(item.record.origin for item in quantities if item.record and item.record.origin)
    if not files:
        return None
    return context.say("procedure.file", files=context.listed(Styled("code", name) for name in files))


def typed_value(context: Context, quantity: Quantity) -> str:
    typed = quantity.record.typed(0) if quantity.record else None
    return with_unit(context.numerals.decimal(typed or Decimal(0)), quantity.unit)


def _conditions(context: Context) -> Blocks:
    conditions = {key: text for key, text in (context.definition.header.conditions or {}).items() if text}
    if conditions:
        stated = [joined([context.own(key), _condition(context, text)]) for key, text in conditions.items()]
        listed = joined(stated, "; ")
        last = parts_of(listed)[-1]
        end = "" if isinstance(last, str) and last.endswith(".") else "."
        yield paragraph(span(context.say("heading.conditions"), ": ", listed, end))
    if context.variant == "draft" and "conditions" in context.missing:
        yield context.note("prompt", context.say("prompt.conditions"))


def _condition(context: Context, text: str) -> Inline:
    """A number with a unit is set like any other; anything else stays as typed."""
    found = split_numeral(text)
    if found and not found[0].unit and is_unit(found[1]):
        return Math(with_unit(context.numerals.decimal(found[0].number), parse_unit(found[1])))
    if context.numerals.comma and PLUS_MINUS.search(text):
        return span(*map(_with_commas, parts_of(context.own(text))))
    return context.own(text)


def _with_commas(part: Inline) -> Inline:
    if isinstance(part, Math):
        return Math(_DECIMAL_POINT.sub("{,}", part.tex))
    return _DECIMAL_POINT.sub(",", part) if isinstance(part, str) else part


def _raw_table(context: Context, kind: str, count: int, members: Sequence[Quantity]) -> Blocks:
    rows = shown_rows(count)
    columns = [
        column
        for quantity in members
        if quantity.record
        for column in _raw_columns(context, quantity, quantity.record, rows)
    ]
    names = context.symbols(quantity.name for quantity in members)
    label = f"tab:readings:{members[0].name}"
    caption = joined([context.say(f"caption.{kind}", names=names), _files(context, members)])
    yield from series_tables(context, caption, count, columns, [quantity.name for quantity in members], label)


def _as_read(typed: list[Decimal | None], origin: str) -> list[Decimal | None]:
    """A spreadsheet drops trailing zeros, and an instrument's export pads with them; neither was typed."""
    present = [number for number in typed if number is not None]
    place = min((place_of(number.normalize()) for number in present if number), default=0)
    is_padded = origin and present and all(len(number.as_tuple().digits) >= 9 for number in present if number)
    if is_padded or (origin.lower().endswith((".xlsx", ".xls", ".ods")) and place >= -6):
        return [None if number is None else at_place(number, min(place, 0)) for number in typed]
    return typed


def _raw_columns(
    context: Context, quantity: Quantity, record: Record, rows: Sequence[int | None]
) -> list[Column]:
    symbol, unit = context.notation.symbol(quantity.name), quantity.unit
    if not record.row_repeats:
        typed = [None if row is None else record.typed(row) for row in rows]
        columns = [context.number_column(symbol, unit, _as_read(typed, record.origin or ""))]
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
    if (
        quantity.stat is not None
        and quantity.stat.ndim
        and np.nanmax(quantity.stat) > np.nanmin(quantity.stat)
    ):
        varying[context.notation.size_symbol(symbol, "stat")] = quantity.stat
    for head, sizes in varying.items():
        columns.append(
            context.number_column(
                head,
                unit.of_differences,
                sizes_for_column([None if row is None else sizes[row] for row in rows]),
            )
        )
    return columns
