"""Durchführung: instruments, conditions, what was done, and the readings with their digits as typed."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

import numpy as np
from markupsafe import Markup

from protokoll.analysis.engine import Analysis
from protokoll.basics.numerals import PLUS_MINUS, split_numeral
from protokoll.basics.units import is_unit, parse_unit
from protokoll.definition.model import Quantity, Record, Stated
from protokoll.notation.numbers import over_unit, with_unit
from protokoll.notation.rounding import at_place, place_of
from protokoll.notation.symbols import indexed
from protokoll.report.blocks import Steps
from protokoll.report.columns import (
    Column,
    shown_rows,
    sizes_for_column,
    text_column,
)
from protokoll.report.sections.instruments import write_instruments
from protokoll.report.sections.introduction import own_text
from protokoll.report.sections.series_tables import excluded_rows, series_tables
from protokoll.report.writer import Writer

_REPEAT_COLUMNS = 10


def write_procedure(writer: Writer, analysis: Analysis) -> None:
    writer.section("procedure_section")
    write_instruments(writer)
    _conditions(writer)
    own_text(writer, "procedure", analysis.estimates)
    writer.heading(writer.say("heading.readings"))
    quantities = writer.definition.quantities
    singles = [quantity for quantity in quantities if quantity.kind in ("value", "constant")]
    if singles:
        writer.paragraph(writer.say("procedure.singles", table=writer.next_table()))
        values = [writer.math(typed_value(writer, quantity)) for quantity in singles]
        names = text_column(
            writer.say("head.quantity"), [writer.titled(quantity.name) for quantity in singles]
        )
        writer.table(writer.say("caption.singles"), [names, text_column(writer.say("head.value"), values)])
    groups: dict[tuple[str, int], list[Quantity]] = {}
    for quantity in quantities:
        if quantity.record and quantity not in singles:
            groups.setdefault((quantity.kind, len(quantity.record.numbers)), []).append(quantity)
    for (kind, count), members in groups.items():
        _raw_table(writer, kind, count, members)


def typed_value(writer: Writer, quantity: Quantity) -> str:
    typed = quantity.record.typed(0) if quantity.record else None
    return with_unit(writer.numerals.decimal(typed or Decimal(0)), quantity.unit)


def _conditions(writer: Writer) -> None:
    conditions = {key: text for key, text in (writer.definition.header.conditions or {}).items() if text}
    is_incomplete = writer.variant == "draft" and "conditions" in writer.missing
    if conditions or is_incomplete:
        writer.heading(writer.say("heading.conditions"))
    if conditions:
        writer.add(
            Steps(
                Markup(), [(Markup.escape(key), _condition(writer, text)) for key, text in conditions.items()]
            )
        )
    if is_incomplete:
        writer.note("prompt", writer.say("prompt.conditions"))


def _condition(writer: Writer, text: str) -> Markup:
    """A number with a unit is set like any other; anything else stays as typed."""
    found = split_numeral(text)
    if found and not found[0].unit and is_unit(found[1]):
        return writer.math(with_unit(writer.numerals.decimal(found[0].number), parse_unit(found[1])))
    if writer.numerals.comma and PLUS_MINUS.search(text):
        return Markup.escape(re.sub(r"(?<=\d)\.(?=\d)", ",", text))
    return Markup.escape(text)


def _raw_table(writer: Writer, kind: str, count: int, members: Sequence[Quantity]) -> None:
    rows = shown_rows(count)
    columns = [
        column
        for quantity in members
        if quantity.record
        for column in _raw_columns(writer, quantity, quantity.record, rows)
    ]
    names = writer.listed(writer.symbol(quantity.name) for quantity in members)
    files = dict.fromkeys(
        quantity.record.origin for quantity in members if quantity.record and quantity.record.origin
    )
    source = (
        writer.say(
            "procedure.file", files=writer.listed(Markup("<code>{}</code>").format(name) for name in files)
        )
        if files
        else None
    )
    writer.paragraph(writer.say(f"procedure.{kind}", names=names, table=writer.next_table()), source)
    marked = excluded_rows(writer.definition, [quantity.name for quantity in members])
    series_tables(writer, writer.say(f"caption.{kind}", names=names), count, columns, marked)


def _as_read(typed: list[Decimal | None], origin: str) -> list[Decimal | None]:
    """A spreadsheet drops trailing zeros, and an instrument's export pads with them; neither was typed."""
    present = [number for number in typed if number is not None]
    place = min((place_of(number.normalize()) for number in present if number), default=0)
    is_padded = origin and present and all(len(number.as_tuple().digits) >= 9 for number in present if number)
    if is_padded or (origin.lower().endswith((".xlsx", ".xls", ".ods")) and place >= -6):
        return [None if number is None else at_place(number, min(place, 0)) for number in typed]
    return typed


def _raw_columns(
    writer: Writer, quantity: Quantity, record: Record, rows: Sequence[int | None]
) -> list[Column]:
    symbol, unit = writer.notation.symbol(quantity.name), quantity.unit
    if not record.row_repeats:
        typed = [None if row is None else record.typed(row) for row in rows]
        columns = [writer.number_column(symbol, unit, _as_read(typed, record.origin or ""))]
    else:
        repeats = [() if row is None else record.row_repeats[row] for row in rows]
        if (most := max(map(len, repeats))) <= _REPEAT_COLUMNS:
            columns = [
                writer.number_column(
                    indexed(symbol, str(n + 1)), unit, [row[n] if n < len(row) else None for row in repeats]
                )
                for n in range(most)
            ]
        else:
            texts = [
                Markup("; ").join(writer.math(writer.numerals.decimal(number)) for number in row[:100])
                for row in repeats
            ]
            columns = [text_column(writer.math(over_unit(symbol, unit)), texts)]
    by_row: Mapping[str, Stated | None] = {
        "range": quantity.range,
        "division": quantity.division,
        "digit": quantity.digit,
    }
    varying = {
        rf"\text{{{writer.wording[f'head.{key}']}}}": item.size
        for key, item in by_row.items()
        if item and not item.terms
    }
    if (
        quantity.stat is not None
        and quantity.stat.ndim
        and np.nanmax(quantity.stat) > np.nanmin(quantity.stat)
    ):
        varying[writer.notation.size_symbol(symbol, "stat")] = quantity.stat
    for head, sizes in varying.items():
        columns.append(
            writer.number_column(
                head,
                unit.of_differences,
                sizes_for_column([None if row is None else sizes[row] for row in rows]),
            )
        )
    return columns
