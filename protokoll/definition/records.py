"""A quantity's numbers, from the experiment file or from a data file."""

import math
from collections.abc import Callable
from decimal import Decimal
from typing import TYPE_CHECKING, Any

import numpy as np

from protokoll.basics import limits
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Problems, Refusal, quoted
from protokoll.basics.units import ONE, Unit, parse_unit
from protokoll.definition.amounts import Amount, is_gap, parse_measurement, shared_unit, split_list
from protokoll.definition.document import Place
from protokoll.definition.files import Files
from protokoll.definition.model import Record
from protokoll.definition.ranges import refuse_range
from protokoll.definition.rows import row_span
from protokoll.definition.schema import FileSpec

if TYPE_CHECKING:
    from protokoll.datafiles import Column, DataFile

Cell = tuple[Amount, Amount | None]


class Columns:
    """Hands out columns of data files, each of which is read once."""

    def __init__(self, files: Files, notices: list[Notice]) -> None:
        self._files, self._notices = files, notices
        self._read: dict[object, DataFile] = {}

    def get(self, spec: FileSpec, place: Place, name: str) -> "Column":
        table, file = self._table(spec, place)
        with place.blamed():
            column = table.column(spec.column, sheet=spec.sheet, run=spec.run, rows=_rows_of(spec))
        self._notices += [Notice("data-file", (name,), {"file": file, "note": note}) for note in column.notes]
        return column

    def texts(self, spec: FileSpec, place: Place) -> list[str]:
        """A column's cells as they are written."""
        table, _ = self._table(spec, place)
        with place.blamed():
            return table.texts(spec.column, sheet=spec.sheet, run=spec.run, rows=_rows_of(spec))

    def _table(self, spec: FileSpec, place: Place) -> tuple["DataFile", str]:
        """With the file's name."""
        from protokoll.datafiles import Dialect, read_data_file

        if spec.file is None:
            remedy = "Add 'file' here, or once for all columns: in the sample, the part or at the top level."
            raise place.error("no file is named for this column", remedy)
        with (place / "file").blamed():
            source = self._files.referred(
                spec.file, (place / "file").location, "data", limits.DATA_FILE_BYTES
            )
        dialect = Dialect(spec.decimal, spec.separator)
        if (source.path, dialect) not in self._read:
            with place.blamed():
                self._read[source.path, dialect] = read_data_file(source.content, str(source.path), dialect)
        return self._read[source.path, dialect], source.path.name

    def repeats(self, spec: FileSpec, place: Place, name: str, unit: Unit | None) -> tuple[Amount, ...]:
        """A column as one row of repeats, in the unit that the file gives it."""
        column = self.get(spec, place, name)
        self._check_unit(column, place, name, unit)
        typed = (column.typed(row) for row in range(len(column.values)))
        return tuple(Amount(_without_noise(number), column.unit) for number in typed if number is not None)

    def _check_unit(self, column: "Column", place: Place, name: str, unit: Unit | None) -> None:
        if column.unknown_unit and unit is None:
            cause = f"the file gives the unknown unit {quoted(column.unknown_unit)}"
            raise place.error(cause, "Say which unit the numbers have with 'unit'.")
        if column.unknown_unit:
            self._notices.append(
                Notice("unknown-unit", (name,), {"typed": column.unknown_unit, "unit": str(unit)})
            )

    def record(
        self, spec: FileSpec, place: Place, name: str, unit: Unit | None, is_size: bool
    ) -> tuple[Record, Unit]:
        column = self.get(spec, place, name)
        self._check_unit(column, place, name, unit)
        theirs = column.unit if column.unit is not None else unit or ONE
        unit = theirs if unit is None else unit
        with place.blamed():
            factor, offset = theirs.factor_to(unit), 0 if is_size else theirs.offset_to(unit)

        def typed(row: int) -> Decimal | None:
            number = column.typed(row)
            return None if number is None else converted(_without_noise(number), factor, offset)

        stat = None if column.stat is None else column.stat * factor
        return Record(column.values * factor + offset, typed, stat=stat, origin=spec.file), unit


def _rows_of(spec: FileSpec) -> tuple[int, int | None] | None:
    return None if spec.rows is None else row_span(spec.rows)


def converted(number: Decimal, factor: float, offset: float = 0, *, to_calculate: bool = False) -> Decimal:
    """In another unit, with the digits as typed where only the comma moves. Else it is shortened to print."""
    shift = round(math.log10(factor))
    if math.isclose(factor, 10.0**shift, rel_tol=1e-13):
        return number.scaleb(shift) + Decimal(repr(offset)) if offset else number.scaleb(shift)
    digits = 13 if to_calculate else len(number.as_tuple().digits) + 1
    return Decimal(f"{float(number) * factor + offset:.{digits}g}")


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


def _without_noise(number: Decimal) -> Decimal:
    """Nobody typed 0.30000000000000004; a program wrote it."""
    return Decimal(f"{float(number):.15g}") if len(number.as_tuple().digits) > 15 else number


def _first_of(rows: list[tuple[Decimal, ...]]) -> Callable[[int], Decimal | None]:
    return lambda row: _without_noise(rows[row][0]) if rows[row] else None


def _cells(entry: Any, place: Place, problems: Problems, single: bool) -> list[Cell]:
    with problems.gather(), place.blamed():
        if isinstance(entry, tuple):
            return [(amount, None) for amount in entry]
        if isinstance(entry, list):
            return [parse_measurement(text) for text in entry if not is_gap(text)]
        if is_gap(entry):
            return []
        # Split into repeats, 102 - 125 would pass as two of them and a gap.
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
