"""A quantity's numbers as the experiment file lists them."""

import math
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Problems, Refusal, quoted
from protokoll.basics.units import ONE, Unit, parse_unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import Record
from protokoll.definition.quantities.amounts import Amount, is_gap, parse_measurement, shared_unit, split_list
from protokoll.definition.quantities.ranges import could_be_repeats, refuse_range

Cell = tuple[Amount, Amount | None]


def converted(number: Decimal, factor: float, offset: float = 0, *, to_calculate: bool = False) -> Decimal:
    """In another unit, with the digits as typed where only the comma moves. Else it is shortened to print."""
    shift = comma_shift(factor)
    if shift is not None:
        return number.scaleb(shift) + Decimal(repr(offset)) if offset else number.scaleb(shift)
    digits = 13 if to_calculate else len(number.as_tuple().digits) + 1
    return Decimal(f"{float(number) * factor + offset:.{digits}g}")


def comma_shift(factor: float) -> int | None:
    """By how many places this factor moves the comma. None if it is no power of ten."""
    shift = round(math.log10(factor))
    return shift if math.isclose(factor, 10.0**shift, rel_tol=1e-13) else None


def split_labels(text: str) -> list[str]:
    """A column of text that is written as one text."""
    separator = next((mark for mark in ";," if mark in text), None)
    return [label.strip() for label in text.split(separator)]


def entries_of(given: str | list[Any], place: Place) -> list[tuple[Any, Place]]:
    """The entries of a list, written as a list or as one text."""
    if isinstance(given, str):
        return [(entry, place) for entry in shared_unit(split_list(given))]
    return [(entry, place / index) for index, entry in enumerate(given)]


def inline_record(
    entries: list[tuple[Any, Place]], unit: Unit | None, is_size: bool, *, single: bool = False
) -> tuple[Record, Unit]:
    problems = Problems()
    rows = [_cells(entry, place, problems, single) for entry, place in entries]
    problems.raise_any()
    if unit is None:
        unit = next((value.unit for row in rows for value, _ in row if value.unit is not None), ONE)
    typed: list[tuple[Decimal, ...]] = []
    exact: list[tuple[Decimal, ...]] = []
    stat = np.full(len(rows), np.nan)
    for index, (row, (_, place)) in enumerate(zip(rows, entries, strict=True)):
        with place.blamed():
            for numbers, to_calculate in ((typed, False), (exact, True)):
                numbers.append(tuple(_in_unit(value, unit, is_size, to_calculate) for value, _ in row))
            if any(size for _, size in row):
                stat[index] = _cell_uncertainty(row, exact[-1], unit)
    means = floats([float(sum(row) / len(row)) if row else np.nan for row in exact])
    shape = () if single else means.shape
    return Record(
        means.reshape(shape),
        _first_of(typed),
        row_repeats=tuple(exact) if any(len(row) > 1 for row in exact) else None,
        stat=None if np.isnan(stat).all() else stat.reshape(shape),
    ), unit


def without_noise(number: Decimal) -> Decimal:
    """Nobody typed 0.30000000000000004; a program wrote it."""
    return Decimal(f"{float(number):.15g}") if len(number.as_tuple().digits) > 15 else number


def with_all_digits(typed: Decimal, value: float) -> Decimal:
    """A data file's cell as typed, unless a factor such as 1/60 has left more digits than are printed."""
    is_exact = math.isclose(typed, value, rel_tol=1e-12)
    return without_noise(typed) if is_exact else Decimal(f"{value:.13g}")


def _first_of(rows: list[tuple[Decimal, ...]]) -> Callable[[int], Decimal | None]:
    return lambda row: without_noise(rows[row][0]) if rows[row] else None


def _cells(entry: Any, place: Place, problems: Problems, single: bool) -> list[Cell]:
    with problems.gather(), place.blamed():
        if isinstance(entry, tuple):
            return [(amount, None) for amount in entry]
        if isinstance(entry, list):
            return [parse_measurement(text) for text in entry if not is_gap(text)]
        if is_gap(entry):
            return []
        if single or not could_be_repeats(entry):
            refuse_range(entry)
        repeats = [entry] if single else shared_unit(split_list(entry))
        if len(repeats) > 1 and all(len(text) == 3 and text.isdigit() for text in repeats[1:]):
            raise Refusal(f"{quoted(entry)} has a space as thousands mark", "Remove it; put repeats in [ ].")
        return [parse_measurement(text) for text in repeats if not is_gap(text)]
    return []


def _in_unit(value: Amount, unit: Unit, is_size: bool, to_calculate: bool) -> Decimal:
    if value.unit is None:
        return value.number
    offset = 0 if is_size else value.unit.offset_to(unit)
    return converted(value.number, value.unit.factor_to(unit), offset, to_calculate=to_calculate)


def _cell_uncertainty(row: list[Cell], typed: tuple[Decimal, ...], unit: Unit) -> float:
    size = row[0][1]
    if len(row) > 1 or size is None:
        raise Refusal("repeats cannot have uncertainties of their own", "Give one 'stat' for the row.")
    if size.reference == "reading":
        return float(size.number * abs(typed[0]) / 100)
    if size.reference != "absolute":
        raise Refusal("only a number or a percentage can follow ±", "Give it under 'limit'.")
    return size.size_in(unit)


def unit_at(text: str | None, place: Place) -> Unit | None:
    with place.blamed():
        return None if text is None else parse_unit(text)


def centre(record: Record, kind: str) -> Floats:
    """What a relative amount refers to: the mean of repeats, else the numbers themselves."""
    return floats(np.nanmean(record.numbers)) if kind == "readings" else record.numbers
