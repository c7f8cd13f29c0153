"""Reading one field of a table into a column of numbers, with its notices."""

from dataclasses import replace
from decimal import Decimal
from itertools import takewhile

import numpy as np

from protokoll.basics.problems import Refusal, quoted
from protokoll.datafiles.columns.checks import check_name, check_rows, check_values
from protokoll.datafiles.columns.clocks import check_clock, count_past_midnight
from protokoll.datafiles.columns.column import DataColumn
from protokoll.datafiles.columns.conversion import ColumnNumbers, read_numbers
from protokoll.datafiles.columns.decimal_marks import ColumnText, with_decimal_points
from protokoll.datafiles.columns.timestamps import check_time_order, seconds_since_first
from protokoll.datafiles.columns.units import UnitRequest, with_unplaced_unit
from protokoll.datafiles.headers.alignment import UNIT_CAPTION
from protokoll.datafiles.headers.evidence import SURE_LETTERS
from protokoll.datafiles.headers.labels import ColumnLabel
from protokoll.datafiles.headers.spellings import is_common_unit, known_unit
from protokoll.datafiles.headers.stated_unit import UnitOrigin
from protokoll.datafiles.notices import DataNotice, merge_notices
from protokoll.datafiles.tables.table import DataTable, TableField, TimeAxis
from protokoll.datafiles.text.cells import EMPTY, SPACES, kind_at
from protokoll.datafiles.text.dialect import FileDialect
from protokoll.datafiles.text.grid import pick_rows

RowRange = tuple[int, int | None]
"""The first and last row of data, counted from 1. None stands for the table's end."""
_NO_REQUEST = UnitRequest()


def chosen_rows(table: DataTable, field: TableField, wanted: RowRange | None) -> list[int]:
    """Return the grid's rows for a range of the column's rows of data, or for all of them."""
    all_rows = rows_of_run(table, field.run)
    first, last = wanted or (1, None)
    end = len(all_rows) if last is None else last
    if not 1 <= first <= end <= len(all_rows):
        written_end = "" if last is None else last
        raise Refusal(
            f"rows {first}-{written_end} do not lie in the table of {table.grid.file}",
            f"Choose rows from 1 to {len(all_rows)}; they count the rows of data, not the lines of the file.",
        )
    return all_rows[first - 1 : last]


def extract_column(
    table: DataTable,
    field: TableField,
    wanted: RowRange | None,
    dialect: FileDialect,
    request: UnitRequest = _NO_REQUEST,
) -> DataColumn:
    """Return the column's numbers in the wanted rows, with notices on what is doubtful about them."""
    if field.line is not None:
        table = replace(table, grid=table.grid.on_line(field.line))
    rows = chosen_rows(table, field, wanted)
    first, last = wanted or (1, None)
    notices = _table_notices(table, rows, wanted)
    if not table.is_stated:
        notices += check_rows(table, field, rows, dialect)
    if request.override is None:
        notices += check_name(field)
    if field.axis and not field.axis.is_numbered:
        samples = "\n".join(map(str, range(first - 1, first - 1 + len(rows))))
        numbers = read_numbers(ColumnText(table, field, rows, samples), samples, field.label, request)
    else:
        numbers = _read_dates(table, field, rows) or _read_cells(table, field, rows, dialect, request)
    notices += numbers.notices
    if np.isnan(numbers.values).all():
        remedy = "Choose another column. If it is calculated, open the file in its program and export it."
        raise table.grid.error(rows[0], f"column {quoted(field.name)} has no values", remedy)
    if last is None and not table.is_stated:
        notices += check_values(table, field, rows, numbers)
    if field.axis:
        numbers = _as_times(numbers, field.axis)
    return DataColumn(
        name=field.name,
        number=field.index + 1,
        sheet=None,
        run=None,
        column_unit=with_unplaced_unit(numbers.unit, field.unplaced_units, request.expected),
        values=numbers.values,
        stat=numbers.stat,
        notices=merge_notices(notices, table.grid),
        typed=numbers.typed,
    )


def _table_notices(table: DataTable, rows: list[int], wanted: RowRange | None) -> list[DataNotice]:
    """Return the table's notices. Naming the rows settles every doubt about the lines around them."""
    top = rows[0] if wanted else -1
    bottom = rows[-1] if wanted and wanted[1] else len(table.grid.lines)
    return [notice for notice in table.notices if notice.row is None or top <= notice.row <= bottom]


def _read_dates(table: DataTable, field: TableField, rows: list[int]) -> ColumnNumbers | None:
    """Read a column of dates as seconds since the first. Return None for any other column."""
    seconds = seconds_since_first(table, field, rows)
    if seconds is None:
        return None
    text = "\n".join("" if second is None else f"{second:f}" for second in seconds)
    label = ColumnLabel().with_unit("s", UnitOrigin("the dates, counted from the first"))
    numbers = read_numbers(ColumnText(table, field, rows, text), text, label, _NO_REQUEST)
    return replace(numbers, notices=check_time_order(rows, seconds))


def _read_cells(
    table: DataTable, field: TableField, rows: list[int], dialect: FileDialect, request: UnitRequest
) -> ColumnNumbers:
    cells, notices = count_past_midnight(table, field, rows, _cells_with_units(table, field, rows))
    if request.override is None:
        notices += check_clock(field, rows, cells)
    column = ColumnText(table, field, rows, "\n".join(cells))
    del cells  # a long column's list takes much memory
    # The key decimal may be set for all of a day's files, but an instrument's own format needs none.
    decimal = None if table.is_stated and not table.is_turned else dialect.decimal
    text, mark_notices = with_decimal_points(column, decimal)
    numbers = read_numbers(column, text, field.label, request)
    return replace(numbers, notices=[*notices, *mark_notices, *numbers.notices])


def rows_of_run(table: DataTable, run: int | None) -> list[int]:
    """Return the rows of one run. Of runs side by side, each ends where its own columns do."""
    if run is None or len(table.runs) < 2:
        return table.rows
    indices = [field.index for field in table.fields if field.run == run]
    patterns = pick_rows(table.grid.patterns, table.rows)
    filled = {pattern for pattern in set(patterns) if any(kind_at(pattern, i) != EMPTY for i in indices)}
    end = next((end for end in range(len(patterns), 0, -1) if patterns[end - 1] in filled), 1)
    return table.rows[:end]


def _cells_with_units(table: DataTable, field: TableField, rows: list[int]) -> list[str]:
    """Return the column's cells, with their units if a later column has them, as a multimeter's log does."""
    cells = table.grid.column(field.index, rows)
    following = [other for other in table.fields if other.index > field.index]
    texts = list(takewhile(lambda other: not other.is_numeric, following))
    named = [other for other in texts if UNIT_CAPTION.fullmatch(other.label.name)]
    unnamed = [other for other in texts if other.index == field.index + 1 and not other.label.name]
    if not named and not unnamed:
        return cells
    units = table.grid.column((named or unnamed)[0].index, rows)
    if not named and not _are_units(set(units) - {""}, table.grid.separator):
        return cells
    return list(map(_append_unit, cells, units))


def _append_unit(cell: str, unit: str) -> str:
    return f"{cell} {unit}".strip() if cell[-1:].isdigit() else cell


def _are_units(texts: set[str], separator: str) -> bool:
    """Whether the texts of an unnamed column are units. Several single letters are more likely labels."""
    if separator == SPACES:
        return all(known_unit(text) is not None for text in texts)
    letters = texts & SURE_LETTERS
    return len(letters) < 2 and all(map(is_common_unit, texts - letters))


def _as_times(samples: ColumnNumbers, axis: TimeAxis) -> ColumnNumbers:
    """Convert the numbers of the samples to their times."""

    def typed(row: int) -> Decimal | None:
        sample = samples.typed(row)
        return None if sample is None else axis.start + sample * axis.step

    # Counting in steps keeps the trigger at exactly zero.
    offset = float(axis.start / axis.step)
    return replace(samples, values=(samples.values + offset) * float(axis.step), typed=typed)
