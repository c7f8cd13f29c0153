"""Durchführung: instruments, conditions, what was done, and the readings with their digits as typed."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

import numpy as np
from markupsafe import Markup

from protokoll.analysis.engine import Analysis, uses_of
from protokoll.basics.numerals import PLUS_MINUS, split_numeral
from protokoll.basics.units import Unit, is_unit, parse_unit
from protokoll.definition.amounts import Amount
from protokoll.definition.model import Definition, Fit, Quantity, Record, Stated, Terms
from protokoll.notation.numbers import over_unit, unit_tex, with_unit
from protokoll.notation.rounding import at_place, place_of
from protokoll.notation.symbols import indexed
from protokoll.report.blocks import Cell, Steps
from protokoll.report.columns import (
    PRINTED_WHOLE,
    Column,
    fitted_to_page,
    shown_rows,
    sizes_for_column,
    text_column,
)
from protokoll.report.sections.introduction import own_text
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


def terms_tex(writer: Writer, terms: Terms, unit: Unit) -> str:
    """A limit as the maker states it."""

    def term(amount: Amount) -> str:
        number = writer.numerals.decimal(amount.number)
        if amount.reference == "digits":
            return (
                rf"{number}\text{{ {writer.wording['word.digit' if amount.number == 1 else 'word.digits']}}}"
            )
        if amount.reference in ("reading", "range"):
            return rf"{number}\,\%\text{{ {writer.wording[f'word.of_{amount.reference}']}}}"
        size = with_unit(number, unit.of_differences if amount.unit is None else amount.unit)
        return (
            size
            if amount.per is None
            else rf"{size}\text{{ {writer.wording['word.per']} }}1{unit_tex(amount.per)}"
        )

    return " + ".join(map(term, terms))


def write_instruments(writer: Writer) -> None:
    described = [q for q in writer.definition.quantities if q.instrument or q.limits or q.division or q.digit]
    lacks_names = writer.variant == "draft" and "instruments" in writer.missing
    if described or lacks_names:
        writer.heading(writer.say("heading.instruments"))
    if lacks_names:
        writer.note("prompt", writer.say("prompt.instruments"))
    if not described:
        return
    rows: dict[tuple[Markup, ...], list[str]] = {}
    for quantity in described:
        rows.setdefault(_instrument_row(writer, quantity), []).append(quantity.name)
    cells = [(row[0], Markup(", ").join(map(writer.symbol, names)), *row[1:]) for row, names in rows.items()]
    keys = ("instrument", "quantity", "range", "division", "digit", "limit")
    columns = [
        text_column(
            writer.say(f"head.{key}"),
            [text or Markup("–") for text in texts],
            "left" if key in ("instrument", "limit") else "center",
        )
        for key, texts in zip(keys, zip(*cells, strict=True), strict=True)
        if any(texts)
    ]
    writer.paragraph(writer.say("procedure.instruments", table=writer.next_table()))
    shares = {
        term.reference for q in described for limit in q.limits for terms in limit.terms for term in terms
    }
    legend = [
        writer.say(f"caption.of_{reference}") for reference in ("reading", "range") if reference in shares
    ]
    writer.table(Markup(" ").join([writer.say("caption.instruments"), *legend]), columns)


def _instrument_row(writer: Writer, quantity: Quantity) -> tuple[Markup, ...]:
    def stated(item: Stated | None) -> Markup:
        if item is None:
            return Markup()
        return (
            writer.math(terms_tex(writer, item.terms, quantity.unit))
            if item.terms
            else writer.say("word.by_row")
        )

    title = Markup()
    if instrument := quantity.instrument:
        title = Markup.escape(
            instrument.title.get(writer.wording.language) or next(iter(instrument.title.values()))
        )
        if instrument.mode:
            key = f"mode.{instrument.mode}"
            title += Markup(" ({})").format(writer.wording[key] if key in writer.wording else instrument.mode)
    limits = [
        Markup(f" {writer.say('word.or')}<br>").join(
            writer.math(terms_tex(writer, terms, quantity.unit)) for terms in limit.terms
        )
        or writer.say("word.by_row")
        for limit in quantity.limits
    ]
    return (
        title,
        stated(quantity.range),
        stated(quantity.division),
        stated(quantity.digit),
        Markup(";<br>").join(limits),
    )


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


def excluded_rows(definition: Definition, names: Sequence[str]) -> set[int]:
    """The rows of these series that some fit leaves out."""
    sources: dict[str, set[str]] = {}
    rows: set[int] = set()
    for step in definition.steps:
        behind = set(uses_of(step)).union(*(sources.get(name, ()) for name in uses_of(step)))
        if isinstance(step, Fit) and behind.intersection(names):
            rows |= set(step.excluded)
        elif not isinstance(step, Fit) and step.is_series:
            sources[step.name] = behind
    return rows


def series_tables(
    writer: Writer, caption: Markup, count: int, columns: Sequence[Column], marked: set[int]
) -> None:
    """Numbered rows, as `shown_rows` picks them."""
    rows = shown_rows(count)
    width = len(str(count))
    index = [
        Cell(Markup("…"))
        if row is None
        else Cell(
            Markup(f"{row + 1}{'*' * (row in marked)}"),
            "center",
            0.5 * (width - len(str(row + 1))) + 0.5,
            0.5 * (row not in marked),
        )
        for row in rows
    ]
    cut = [
        Column(
            column.head,
            [
                Cell(Markup("…")) if row is None else cell
                for row, cell in zip(rows, column.cells, strict=True)
            ],
        )
        for column in columns
    ]
    remarks = [writer.say("caption.excerpt", count=count)] * (count > PRINTED_WHOLE) + [
        writer.say("caption.excluded")
    ] * bool(marked & set(rows))
    for number, group in enumerate(
        fitted_to_page(Column(Cell(writer.math("i")), index), cut, fold=count <= PRINTED_WHOLE)
    ):
        writer.table(
            writer.say("caption.continued") if number else Markup(" ").join([caption, *remarks]), group
        )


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
