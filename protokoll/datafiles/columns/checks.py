"""Signs that cells have slipped out of their column, or that a column holds more than measurements."""

import re
from collections import Counter

import numpy as np

from protokoll.basics.problems import quoted
from protokoll.datafiles.columns.conversion import Numbers
from protokoll.datafiles.tables.summaries import names_summary
from protokoll.datafiles.tables.table import Field, Remark, Table
from protokoll.datafiles.text.cells import EMPTY, NUMBER_LIKE, NUMERIC, SPACES, TAB_RUNS, TEXT, kind_at
from protokoll.datafiles.text.dialect import Dialect
from protokoll.datafiles.text.grid import picked

_FACTOR_IN_NAME = re.compile(
    r"[*·×x] ?(?:10(?:\^|\*\*|[⁻⁰¹²³⁴-⁹])|1[eE][+-]?\d)|^10\^\S+ ?[*·× ] ?[^\W\d]|(?:[*·×]|\bx) ?100+\b"
)
_SAMPLE_ROWS = 20
_COULD_BE_TWO = re.compile(r"[^\W\d]\S* -?\d+[.,]\d+|-?\d{1,3} \d{3}(?:[.,]\d+)?")
_COULD_BE_SPLIT = re.compile(r"(?:^|,)\s*[+-]?\d+,\d+(?:[eE][+-]?\d+)?\s*(?:,|$)")


def check_rows(table: Table, field: Field, rows: list[int], dialect: Dialect) -> list[Remark]:
    """Raise where it is unknown which column a cell belongs to; remark on lesser doubts."""
    grid = table.grid
    patterns = picked(grid.patterns, rows)
    header_width = max((len(grid.cells(row)) for row in table.header.rows), default=0)
    width = header_width if header_width > 1 else table.profile.width
    remarks = _check_header(table, field)
    if grid.separator in ("\t", TAB_RUNS) and dialect.separator is None and not grid.has_true_numbers:
        remarks += _check_spaces_in_cells(table, field, rows)
    position = 0
    for pattern, count in Counter(patterns).items():  # in the order of their first rows
        position = patterns.index(pattern, position)
        row = rows[position]
        if grid.separator in (SPACES, TAB_RUNS):
            _refuse_ragged(table, row)
        elif grid.separator == "," and dialect.separator is None and dialect.decimal != ".":
            _refuse_decimal_commas(table, row, width)
        if doubt := _doubt(table, field, pattern, width):
            text, kind = doubt
            remarks.append(Remark(row, text + (f", like {count - 1} more" if count > 1 else ""), kind))
    return remarks


def _check_spaces_in_cells(table: Table, field: Field, rows: list[int]) -> list[Remark]:
    """Between tabs, `P1 2.10` and `100 200` may each be one cell or two."""
    sample = [table.grid.cells(row) for row in rows[:_SAMPLE_ROWS]]
    for other in table.fields:
        is_settled = other.label.has_known_unit or len(other.label.name.split()) == 1
        if other.index > field.index or is_settled:
            continue
        cells = ["".join(row[other.index : other.index + 1]) for row in sample]
        if all(map(_COULD_BE_TWO.fullmatch, cells)):
            doubt = f"{quoted(cells[0])} is read as one cell; the key separator settles it"
            return [Remark(rows[0], doubt, "data.one_cell", cells[0])]
    return []


def _refuse_ragged(table: Table, row: int) -> None:
    pattern, profile = table.grid.patterns[row], table.profile
    if len(pattern) <= profile.key[-1] or _has_number(pattern[profile.width :][:1]):
        raise table.grid.error(
            row,
            f"other rows have {profile.width} cells and this one {len(pattern)}, "
            "and spaces do not show which column each belongs to",
            'Write - for a missing value and "quotes" around words, or choose rows with the key rows.',
        )


def _refuse_decimal_commas(table: Table, row: int, width: int) -> None:
    line = table.grid.lines[row]
    is_odd = _has_number(table.grid.patterns[row][width:]) or re.search(r"\d, +[+-]?\d", line)
    if is_odd and _COULD_BE_SPLIT.search(line) and '"' not in line:
        raise table.grid.error(
            row,
            f"the commas in {quoted(line)} may be both separators and decimal commas",
            'Export the file with semicolons, or add separator: "," if every comma separates.',
        )


def _doubt(table: Table, field: Field, pattern: str, width: int) -> tuple[str, str] | None:
    profile = table.profile
    if field.index in profile.key[1:] and kind_at(pattern, profile.key[0]) == TEXT:
        return "A row with text in place of its first number is read as data", "data.text_row"
    if field.axis or table.grid.separator in (SPACES, TAB_RUNS):
        return None
    if len(pattern) <= field.index < profile.width and len(table.runs) < 2:
        return "The row ends before this column and is read as a gap", "data.short_row"
    if len(pattern) < profile.width and any(
        kind_at(pattern, index) == NUMBER_LIKE for index in profile.plain if index < field.index
    ):
        return "The row is short, and a cell before this column may hold two values", "data.joined_cells"
    if field.index < width and profile.width <= width and kind_at(pattern, width) in NUMERIC:
        doubt = "The row has more numbers than the table has columns; they are counted from the left"
        return doubt, "data.long_row"
    return None


def check_name(field: Field) -> list[Remark]:
    """People write `I·10^3 / A` for numbers that are to be divided by 1000, and for the opposite."""
    heading = field.label.aliases[-1] if field.label.aliases else field.name
    stated = field.label.stated
    if not _FACTOR_IN_NAME.search(heading) or (
        stated and any(reading.factor != 1 for reading in stated.readings)
    ):
        return []
    doubt = f"The factor in {quoted(heading)} is not applied; the key unit settles it"
    return [Remark(None, doubt, "data.factor", heading)]


def check_values(table: Table, field: Field, rows: list[int], numbers: Numbers) -> list[Remark]:
    grid, values = table.grid, numbers.values
    remarks = []
    if grid.hides_errors:
        empty = [row for row in rows if kind_at(grid.patterns[row], field.index) == EMPTY]
        doubt = "An empty cell or a formula's error is read as a gap"
        remarks += [Remark(row, doubt, "data.empty") for row in empty]
    if grid.has_true_numbers and re.fullmatch(r"\d+:\d\d:00", grid.cell(rows[0], field.index)):
        cell = grid.cell(rows[0], field.index)
        doubt = f"The time {quoted(cell)} is read as hours, minutes and seconds"
        remarks.append(Remark(rows[0], doubt, "data.hours", cell))
    if len(values) > 3 and rows[-1] == table.rows[-1] and _ends_with_summary(table, field, numbers):
        doubt = "The last value is read as data but may be a sum or mean; the key rows leaves it out"
        remarks.append(Remark(rows[-1], doubt, "data.last_value"))
    return remarks


def _has_number(pattern: str) -> bool:
    return any(kind in pattern for kind in NUMERIC)


def _check_header(table: Table, field: Field) -> list[Remark]:
    grid, header = table.grid, table.header
    if header.rows and grid.separator not in (SPACES, TAB_RUNS) and field.label.name and not header.loose:
        row = header.rows[0]
        if len(grid.cells(row)) <= table.profile.key[-1] and table.profile.key[-1] not in header.labels:
            doubt = "The header has fewer cells than the rows; its names are counted from the left"
            return [Remark(row, doubt, "data.short_header")]
    return []


def _ends_with_summary(table: Table, field: Field, numbers: Numbers) -> bool:
    last, others = numbers.typed(-1), numbers.values[:-1]
    if last is None or np.isnan(others).all() or field.axis:
        return False
    # The first column ends a row or two early, or a remark to the right names the calculation.
    lead = table.profile.filled[0]
    kinds = [kind_at(table.grid.patterns[row], lead) for row in table.rows[-4:]]
    if (len(table.runs) == 1 and kinds[0] != EMPTY == kinds[-1]) or names_summary(table.grid, table.rows[-1]):
        return True
    with np.errstate(all="ignore"):
        total, mean = float(np.nansum(others)), float(np.nanmean(others))
    if len(others) > 3 and np.nanmin(others) > 0 and abs(total - float(last)) < 1e-9 * total:
        return True
    # A reading may well equal the mean, but not with more digits than all the others.
    places = [
        -int(typed.as_tuple().exponent)
        for row in range(min(len(others), 50))
        if (typed := numbers.typed(row))
    ]
    own = -int(last.as_tuple().exponent)
    return max(places, default=own) < own < 300 and own > 0 and abs(mean - float(last)) <= 0.5 * 10.0**-own
