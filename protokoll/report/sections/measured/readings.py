"""Readings with the digits as they were typed: as single values, and as columns of a table."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby, zip_longest

import numpy as np

from protokoll.basics.arrays import Floats
from protokoll.basics.units import ONE
from protokoll.definition.instruments.weights import pieces_in
from protokoll.definition.model import Quantity, Record, Terms, TextColumn
from protokoll.definition.names.scopes import local_name
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Math, joined
from protokoll.notation.numbers import over_unit, to_digits, with_unit
from protokoll.notation.rounding import at_place, place_of
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph
from protokoll.report.columns import text_column, uncertainties_for_column
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import word_indexed, wording_tex
from protokoll.report.sections.tables.layout import Rows, numbers_in, with_stars

_REPEAT_COLUMNS = 10
_REPEATS_IN_CELL = 100
_PADDED_DIGITS = 9
"""A file whose numbers all have so many digits has padded them."""


def counting_time_symbol(context: Context) -> str:
    """The symbol for the time that a rate was counted for. Its index keeps it apart from a measured t."""
    return word_indexed("t", context.wording["index.counting"])


def _weights_sum_tex(context: Context, pieces: Terms) -> str:
    """A sum of weights in the order in which they were noted. Equal neighbours are counted: 2 · 50 g."""
    terms = []
    for piece, alike in groupby(pieces):
        count, mass = len(list(alike)), context.numerals.quantity(piece.number, piece.unit or ONE)
        terms.append(mass if count == 1 else rf"{count}\cdot {mass}")
    return " + ".join(terms)


def label_column(context: Context, labels: TextColumn, rows: Rows) -> Column:
    """A column of texts from the user's file, such as the names of materials."""
    texts = ["" if row is None else context.user_text(labels.texts[row]) for row in rows]
    return text_column(context.user_text(labels.title or local_name(labels.name)), texts)


def digits_as_read(record: Record, rows: Rows) -> list[Decimal | None]:
    """The numbers in these rows, all to one decimal place where their file has dropped or added zeros.

    A spreadsheet drops them, and an instrument's export pads with them.
    """
    typed, origin = [None if row is None else record.typed(row) for row in rows], record.origin or ""
    present = [number for number in typed if number]
    place = min((place_of(number.normalize()) for number in present), default=0)
    is_padded = origin and all(len(number.as_tuple().digits) >= _PADDED_DIGITS for number in present)
    if is_padded or (origin.lower().endswith((".xlsx", ".xls", ".ods")) and place >= -6):
        return [None if number is None else at_place(number, min(place, 0)) for number in typed]
    return typed


def raw_columns(context: Context, quantity: Quantity, rows: Rows) -> list[Column]:
    """A series as it was typed, with whatever else was noted for each row."""
    record, unit, columns = quantity.record, quantity.unit, []
    assert record is not None
    if record.pieces:
        sums = [() if row is None else record.pieces[row] or pieces_in(record, row, unit) for row in rows]
        texts = [Math(_weights_sum_tex(context, pieces)) if pieces else "–" for pieces in sums]
        columns.append(text_column(context.say("pieces.head"), texts))
    if record.row_repeats:
        repeats = [() if row is None else record.row_repeats[row] for row in rows]
        columns += _repeat_columns(context, quantity, repeats)
    else:
        typed = digits_as_read(record, rows)
        column = context.number_column(context.notation.symbol(quantity.name), unit, typed)
        columns.append(with_stars(column, rows, quantity.excluded))
    counting = quantity.counting_time
    if counting and counting.times.ndim:
        times = numbers_in(rows, counting.times)
        shown = [None if time is None or np.isnan(time) else to_digits(float(time), 8) for time in times]
        columns.append(context.number_column(counting_time_symbol(context), counting.unit, shown))
    for head, amounts in dict(_stated_by_row(context, quantity)).items():
        numbers = uncertainties_for_column(numbers_in(rows, amounts))
        columns.append(context.number_column(head, unit.for_differences, numbers))
    return columns


def _repeat_columns(
    context: Context, quantity: Quantity, repeats: Sequence[Sequence[Decimal]]
) -> Iterator[Column]:
    """A column for each repeat within the rows, or one that lists them all if they are many."""
    symbol, most = context.notation.symbol(quantity.name), max(map(len, repeats))
    if most > _REPEAT_COLUMNS:
        cells = (map(context.numerals.decimal, row[:_REPEATS_IN_CELL]) for row in repeats)
        texts = [joined(map(Math, numbers), "; ") for numbers in cells]
        yield text_column(Math(over_unit(symbol, quantity.unit)), texts)
    else:
        for number, column in enumerate(zip_longest(*repeats), 1):
            yield context.number_column(indexed(symbol, str(number)), quantity.unit, column)


def _stated_by_row(context: Context, quantity: Quantity) -> Iterator[tuple[str, Floats]]:
    """The ranges, limits and uncertainties that are stated for each row, with the heads of their columns."""
    settings = {
        "head.range": quantity.range,
        "head.division": quantity.division,
        "head.digit": quantity.digit,
    }
    for key, setting in settings.items():
        if setting and not setting.terms:
            yield wording_tex(context, key), setting.magnitude
    for limit in quantity.limits:
        if not limit.terms and not limit.tolerances:
            yield wording_tex(context, "head.limit"), limit.half_width
    if quantity.stat is not None and _varies(quantity.stat):
        yield context.notation.delta(quantity.name, "stat"), quantity.stat
    if quantity.syst and not quantity.syst.terms and _varies(quantity.syst.magnitude):
        yield context.notation.delta(quantity.name, "syst"), quantity.syst.magnitude


def _varies(amounts: Floats) -> bool:
    return bool(amounts.ndim and np.nanmax(amounts) > np.nanmin(amounts))


def write_counting_times(context: Context, quantities: Sequence[Quantity]) -> Blocks:
    """Writes a sentence for each time that rates were counted for."""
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


def typed_value_tex(context: Context, quantity: Quantity) -> str:
    """A single value with its unit, in LaTeX."""
    record = quantity.record
    typed = record.typed(0) if record else None
    value = context.numerals.quantity(typed or Decimal(0), quantity.unit)
    return f"{_weights_sum_tex(context, record.pieces[0])} = {value}" if record and record.pieces else value
