"""A quantity's numbers as the experiment file lists them."""

import math
from decimal import Decimal
from functools import partial
from typing import Any

import numpy as np

from protokoll.basics.arrays import floats
from protokoll.basics.problems import Problems, Refusal, quoted
from protokoll.basics.units import ONE, Unit, parse_unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import Record
from protokoll.definition.quantities.amounts import (
    Amount,
    is_gap,
    parse_measurement,
    split_list,
    with_shared_unit,
)
from protokoll.definition.quantities.ranges import could_be_repeats, refuse_range

_Cell = tuple[Amount, Amount | None]
"""A typed value, and the uncertainty after its ± if it has one."""

_FLOAT_DIGITS = 15
"""How many significant digits survive in a float."""

_CONVERTED_DIGITS = 13
"""How many digits a converted number keeps: enough to calculate with, and too few to show rounding errors."""


def convert_number(number: Decimal, factor: float, offset: float = 0, *, exact: bool = False) -> Decimal:
    """Returns `number * factor + offset`. If only the decimal mark moves, the typed digits stay.

    Otherwise the result gets one digit more than was typed, or with `exact` nearly all.
    """
    shift = comma_shift(factor)
    if shift is not None:
        return number.scaleb(shift) + Decimal(repr(offset)) if offset else number.scaleb(shift)
    digits = _CONVERTED_DIGITS if exact else len(number.as_tuple().digits) + 1
    return Decimal(f"{float(number) * factor + offset:.{digits}g}")


def comma_shift(factor: float) -> int | None:
    """Returns by how many places this factor moves the decimal mark. None if it is no power of ten."""
    shift = round(math.log10(factor))
    return shift if math.isclose(factor, 10.0**shift, rel_tol=1e-13) else None


def split_labels(text: str) -> list[str]:
    """Splits a column of text at its semicolons, or else at its commas, or else at its spaces."""
    separator = next((mark for mark in ";," if mark in text), None)
    return [label.strip() for label in text.split(separator)]


def entries_of(given: str | list[Any], place: Place) -> list[tuple[Any, Place]]:
    """Returns each entry of a list with its place. The list may also be written as one text."""
    if isinstance(given, str):
        return [(entry, place) for entry in with_shared_unit(split_list(given))]
    return [(entry, place / index) for index, entry in enumerate(given)]


def read_typed_record(
    entries: list[tuple[Any, Place]], unit: Unit | None, *, is_difference: bool, is_single: bool
) -> tuple[Record, Unit]:
    """Returns the record of these rows and its unit, which without a stated `unit` is the first typed one.

    An entry is a text, a list of repeats, or a tuple of amounts that are parsed already.
    """
    problems, rows = Problems(), []
    for entry, place in entries:
        with problems.gather(), place.locate_errors():
            rows.append(_parse_row(entry, is_single=is_single))
    problems.raise_any()
    if unit is None:
        unit = next((value.unit for row in rows for value, _ in row if value.unit is not None), ONE)
    convert = partial(_in_unit, unit=unit, is_difference=is_difference)
    printed: list[Decimal | None] = []
    numbers: list[tuple[Decimal, ...]] = []
    stat = np.full(len(rows), np.nan)
    for index, (row, (_, place)) in enumerate(zip(rows, entries, strict=True)):
        with place.locate_errors():
            numbers.append(tuple(convert(value, exact=True) for value, _ in row))
            printed.append(without_noise(convert(row[0][0], exact=False)) if row else None)
            if any(uncertainty for _, uncertainty in row):
                stat[index] = _row_uncertainty(row, numbers[-1][0], unit)
    means = floats([float(sum(row) / len(row)) if row else np.nan for row in numbers])
    shape = () if is_single else means.shape
    return Record(
        means.reshape(shape),
        lambda row: printed[row],
        row_repeats=tuple(numbers) if any(len(row) > 1 for row in numbers) else None,
        stat=None if np.isnan(stat).all() else stat.reshape(shape),
    ), unit


def without_noise(number: Decimal) -> Decimal:
    """Rounds off a float's noise: nobody typed 0.30000000000000004, a program wrote it."""
    is_noisy = len(number.as_tuple().digits) > _FLOAT_DIGITS
    return Decimal(f"{float(number):.{_FLOAT_DIGITS}g}") if is_noisy else number


def with_all_digits(typed: Decimal, value: float) -> Decimal:
    """Returns a data file's cell as typed, or `value` if a factor such as 1/60 has given that more digits."""
    is_exact = math.isclose(typed, value, rel_tol=1e-12)
    return without_noise(typed) if is_exact else Decimal(f"{value:.{_CONVERTED_DIGITS}g}")


def _parse_row(entry: Any, *, is_single: bool) -> list[_Cell]:
    """Returns the repeats in one row: one for a plain value, and none for a gap."""
    if isinstance(entry, tuple):
        return [(amount, None) for amount in entry]
    if isinstance(entry, list):
        return [parse_measurement(text) for text in entry if not is_gap(text)]
    if is_gap(entry):
        return []
    if is_single or not could_be_repeats(entry):
        refuse_range(entry)
    repeats = [entry] if is_single else with_shared_unit(split_list(entry))
    if len(repeats) > 1 and all(len(text) == 3 and text.isdigit() for text in repeats[1:]):
        raise Refusal(f"{quoted(entry)} has a space as thousands mark", "Remove it; put repeats in [ ].")
    return [parse_measurement(text) for text in repeats if not is_gap(text)]


def _in_unit(value: Amount, unit: Unit, *, is_difference: bool, exact: bool) -> Decimal:
    if value.unit is None:
        return value.number
    offset = 0 if is_difference else value.unit.offset_to(unit)
    return convert_number(value.number, value.unit.factor_to(unit), offset, exact=exact)


def _row_uncertainty(row: list[_Cell], value: Decimal, unit: Unit) -> float:
    """Returns the uncertainty after ± in the quantity's unit, which `value` is in already."""
    uncertainty = row[0][1]
    if len(row) > 1 or uncertainty is None:
        raise Refusal("repeats cannot have uncertainties of their own", "Give one 'stat' for the row.")
    if uncertainty.reference == "reading":
        return float(uncertainty.number * abs(value) / 100)
    if uncertainty.reference != "absolute":
        raise Refusal("only a number or a percentage can follow ±", "Give it under 'limit'.")
    return uncertainty.difference_in(unit)


def read_unit(text: str | None, place: Place) -> Unit | None:
    """Parses the unit that is written at this place, if there is one."""
    with place.locate_errors():
        return None if text is None else parse_unit(text)
