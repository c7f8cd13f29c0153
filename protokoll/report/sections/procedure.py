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
from protokoll.nodes.inline import Inline, Math, Reference, Styled, joined, parts_of, span
from protokoll.notation.numbers import over_unit, with_unit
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
from protokoll.report.sections.series_tables import series_tables

_REPEAT_COLUMNS = 10
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")


def write_procedure(context: Context, analysis: Analysis) -> Blocks:
    yield from write_instruments(context)
    yield from _conditions(context)
    yield from write_subsection(context, "procedure", analysis)
    yield Heading(context.say("heading.readings"))
    quantities = context.definition.quantities
    singles = [quantity for quantity in quantities if quantity.kind in ("value", "constant")]
    if singles:
        yield paragraph(context.say("procedure.singles", table=Reference("tab:singles")))
        values = [typed_value(context, quantity) for quantity in singles]
        names = text_column(
            context.say("head.quantity"), [context.titled(quantity.name) for quantity in singles]
        )
        columns = [names, amount_column(context.say("head.value"), values)]
        labels = [f"tab:{quantity.name}" for quantity in singles]
        yield table(context.say("caption.singles"), columns, "tab:singles", *labels)
    groups: dict[tuple[str, int], list[Quantity]] = {}
    for quantity in quantities:
        if quantity.record and quantity not in singles:
            groups.setdefault((quantity.kind, len(quantity.record.numbers)), []).append(quantity)
    for (kind, count), members in groups.items():
        yield from _raw_table(context, kind, count, members)


def typed_value(context: Context, quantity: Quantity) -> str:
    typed = quantity.record.typed(0) if quantity.record else None
    return with_unit(context.numerals.decimal(typed or Decimal(0)), quantity.unit)


def _conditions(context: Context) -> Blocks:
    conditions = {key: text for key, text in (context.definition.header.conditions or {}).items() if text}
    is_incomplete = context.variant == "draft" and "conditions" in context.missing
    if conditions or is_incomplete:
        yield Heading(context.say("heading.conditions"))
    if conditions:
        rows = [(context.own(key), _condition(context, text)) for key, text in conditions.items()]
        yield Steps("", tuple(rows))
    if is_incomplete:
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
    files = dict.fromkeys(
        quantity.record.origin for quantity in members if quantity.record and quantity.record.origin
    )
    source = (
        context.say("procedure.file", files=context.listed(Styled("code", name) for name in files))
        if files
        else None
    )
    label, caption = f"tab:readings:{members[0].name}", context.say(f"caption.{kind}", names=names)
    yield paragraph(context.say(f"procedure.{kind}", names=names, table=Reference(label)), source)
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
