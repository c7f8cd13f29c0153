"""Checks for cells that have shifted out of their column, and for values that are no measurements."""

import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from protokoll.basics.problems import quoted
from protokoll.datafiles.columns.conversion import ColumnNumbers
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.summaries import is_summary_row
from protokoll.datafiles.tables.table import DataTable, TableField
from protokoll.datafiles.text.cells import EMPTY, NUMBER_LIKE, NUMERIC, TAB_RUNS, TEXT, has_number, kind_at
from protokoll.datafiles.text.dialect import FileDialect
from protokoll.datafiles.text.grid import pick_rows

_FACTOR_IN_NAME = re.compile(
    r"[*·×x] ?(?:10(?:\^|\*\*|[⁻⁰¹²³⁴-⁹])|1[eE][+-]?\d)|^10\^\S+ ?[*·× ] ?[^\W\d]|(?:[*·×]|\bx) ?100+\b"
)
_SAMPLE_ROWS = 20
_ROWS_FOR_DECIMALS = 50
_MOST_DECIMALS = 300
_COULD_BE_TWO = re.compile(r"[^\W\d]\S* -?\d+[.,]\d+|-?\d{1,3} \d{3}(?:[.,]\d+)?")
_COULD_BE_SPLIT = re.compile(r"(?:^|,)\s*[+-]?\d+,\d+(?:[eE][+-]?\d+)?\s*(?:,|$)")


def check_rows(
    table: DataTable, field: TableField, rows: list[int], dialect: FileDialect
) -> list[DataNotice]:
    """Return notices on irregular rows, and raise where it is unknown which column a cell belongs to."""
    grid = table.grid
    patterns = pick_rows(grid.patterns, rows)
    header_width = max((len(grid.cells(row)) for row in table.header.rows), default=0)
    width = header_width if header_width > 1 else table.profile.width
    notices = list(_check_header(table, field))
    if grid.separator in ("\t", TAB_RUNS) and dialect.separator is None and not grid.has_true_numbers:
        notices += _check_spaces_in_cells(table, field, rows)
    position = 0
    for pattern, count in Counter(patterns).items():  # in the order of their first rows
        position = patterns.index(pattern, position)
        row = rows[position]
        if grid.is_lined_up:
            _refuse_ragged(table, row)
        elif grid.separator == "," and dialect.separator is None and dialect.decimal != ".":
            _refuse_decimal_commas(table, row, width)
        if irregularity := _irregularity(table, field, pattern, width):
            text, wording_key = irregularity
            if count > 1:
                text += f", like {count - 1} more"
            notices.append(DataNotice(row, text, wording_key))
    return notices


def _check_spaces_in_cells(table: DataTable, field: TableField, rows: list[int]) -> list[DataNotice]:
    """Return a notice if cells between tabs, like `P1 2.10` or `100 200`, may each be two cells."""
    sample = [table.grid.cells(row) for row in rows[:_SAMPLE_ROWS]]
    for other in table.fields:
        is_settled = other.label.has_known_unit or len(other.label.name.split()) == 1
        if other.index > field.index or is_settled:
            continue
        cells = ["".join(row[other.index : other.index + 1]) for row in sample]
        if all(map(_COULD_BE_TWO.fullmatch, cells)):
            text = f"{quoted(cells[0])} is read as one cell; the key separator settles it"
            return [DataNotice(rows[0], text, "data.one_cell", cells[0])]
    return []


def _refuse_ragged(table: DataTable, row: int) -> None:
    pattern, profile = table.grid.patterns[row], table.profile
    if len(pattern) <= profile.key_columns[-1] or has_number(pattern[profile.width :][:1]):
        raise table.grid.error(
            row,
            f"other rows have {profile.width} cells and this one {len(pattern)}, "
            "and spaces do not show which column each belongs to",
            'Write - for a missing value and "quotes" around words, or choose rows with the key rows.',
        )


def _refuse_decimal_commas(table: DataTable, row: int, width: int) -> None:
    line = table.grid.lines[row]
    is_odd = has_number(table.grid.patterns[row][width:]) or re.search(r"\d, +[+-]?\d", line)
    if is_odd and _COULD_BE_SPLIT.search(line) and '"' not in line:
        raise table.grid.error(
            row,
            f"the commas in {quoted(line)} may be both separators and decimal commas",
            'Export the file with semicolons, or add separator: "," if every comma separates.',
        )


def _irregularity(table: DataTable, field: TableField, pattern: str, width: int) -> tuple[str, str] | None:
    """Return the text and wording key of a notice if rows with this pattern are odd for the column."""
    profile = table.profile
    if field.index in profile.key_columns[1:] and kind_at(pattern, profile.key_columns[0]) == TEXT:
        return "A row with text in place of its first number is read as data", "data.text_row"
    if field.axis or table.grid.is_lined_up:
        return None
    if len(pattern) <= field.index < profile.width and len(table.runs) < 2:
        return "The row ends before this column and is read as a gap", "data.short_row"
    kinds_before = [kind_at(pattern, index) for index in profile.plain_columns if index < field.index]
    if len(pattern) < profile.width and NUMBER_LIKE in kinds_before:
        return "The row is short, and a cell before this column may hold two values", "data.joined_cells"
    if field.index < width and profile.width <= width and kind_at(pattern, width) in NUMERIC:
        text = "The row has more numbers than the table has columns; they are counted from the left"
        return text, "data.long_row"
    return None


def check_name(field: TableField) -> Iterator[DataNotice]:
    """Yield a notice if the name has a factor. People write `I·10^3 / A` for mA, and also for kA."""
    heading = field.label.heading or field.name
    meanings = field.label.stated.meanings if field.label.stated else ()
    if _FACTOR_IN_NAME.search(heading) and all(meaning.factor == 1 for meaning in meanings):
        text = f"The factor in {quoted(heading)} is not applied; the key unit settles it"
        yield DataNotice(None, text, "data.factor", heading)


def check_values(
    table: DataTable, field: TableField, rows: list[int], numbers: ColumnNumbers
) -> Iterator[DataNotice]:
    """Yield notices on what a spreadsheet may have hidden or changed, and on a last value that is a sum."""
    grid = table.grid
    if grid.hides_errors:
        for row in rows:
            if kind_at(grid.patterns[row], field.index) == EMPTY:
                yield DataNotice(row, "An empty cell or a formula's error is read as a gap", "data.empty")
    cell = grid.cell(rows[0], field.index)
    if grid.has_true_numbers and re.fullmatch(r"\d+:\d\d:00", cell):
        text = f"The time {quoted(cell)} is read as hours, minutes and seconds"
        yield DataNotice(rows[0], text, "data.hours", cell)
    if len(numbers.values) > 3 and rows[-1] == table.rows[-1] and _ends_with_summary(table, field, numbers):
        text = "The last value is read as data but may be a sum or mean; the key rows leaves it out"
        yield DataNotice(rows[-1], text, "data.last_value")


def _check_header(table: DataTable, field: TableField) -> Iterator[DataNotice]:
    grid, header, last_column = table.grid, table.header, table.profile.key_columns[-1]
    if not header.rows or header.is_loose or grid.is_lined_up or not field.label.name:
        return
    if len(grid.cells(header.rows[0])) <= last_column and last_column not in header.labels:
        text = "The header has fewer cells than the rows; its names are counted from the left"
        yield DataNotice(header.rows[0], text, "data.short_header")


def _ends_with_summary(table: DataTable, field: TableField, numbers: ColumnNumbers) -> bool:
    """Whether the last value may be the sum or the mean of the others."""
    last, others = numbers.typed(-1), numbers.values[:-1]
    if last is None or np.isnan(others).all() or field.axis:
        return False
    first_column = table.profile.filled_columns[0]
    first_kinds = [kind_at(table.grid.patterns[row], first_column) for row in table.rows[-4:]]
    ends_early = len(table.runs) == 1 and first_kinds[0] != EMPTY and first_kinds[-1] == EMPTY
    if ends_early or is_summary_row(table.grid, table.rows[-1]):
        return True
    with np.errstate(all="ignore"):
        total, mean = float(np.nansum(others)), float(np.nanmean(others))
    if len(others) > 3 and np.nanmin(others) > 0 and abs(total - float(last)) < 1e-9 * total:
        return True
    # A reading may well equal the mean, but not with more decimals than all the others.
    sample = filter(None, map(numbers.typed, range(min(len(others), _ROWS_FOR_DECIMALS))))
    decimals = _decimals(last)
    has_most_decimals = max(map(_decimals, sample), default=decimals) < decimals
    if not has_most_decimals or not 0 < decimals < _MOST_DECIMALS:
        return False
    return abs(mean - float(last)) <= 0.5 * 10.0**-decimals


def _decimals(number: Decimal) -> int:
    return -int(number.as_tuple().exponent)
