"""Reading series that are written along rows, each behind its name, as in `U / V;1,0;2,0;3,0`."""

import re
from dataclasses import dataclass, replace

from protokoll.basics import limits
from protokoll.basics.problems import quoted
from protokoll.datafiles.headers.evidence import UnitMarking
from protokoll.datafiles.headers.header import TableHeader
from protokoll.datafiles.headers.labels import ColumnLabel, read_label
from protokoll.datafiles.headers.spellings import unit_as_written
from protokoll.datafiles.headers.stated_unit import UnitOrigin
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.summaries import is_summary_heading
from protokoll.datafiles.tables.table import DataTable, TableField
from protokoll.datafiles.text.cells import EMPTY, NUMBER, SPACES, TEXT, has_number
from protokoll.datafiles.text.grid import Grid, lines_of_columns, too_large
from protokoll.datafiles.text.profile import profile_columns

_MOST_NAMED_SERIES = 100
_NAME_THEN_VALUES = re.compile(r"\.*t[-t.]*[nd][^nd]*[nd].*")
# The name, the values, and a remark or unit after them.
_PARTS = re.compile(r"(\.*t(?:[-t.]*t)?|)(.*[-nd])(.*)")
_NAME_WITH_FIRST_VALUE = re.compile(r"(.+?)(?: ?[:=] ?[\[(]?| (?=\S*[.,]))([-+]?\d[^\s()\[\]]*)")
_READ_ACROSS = (
    "The rows seem to be series, but a column across them is read; name a row, or set the key along"
)


@dataclass(frozen=True)
class _Series:
    """One row of the file, split into its label and the cells of its values."""

    row: int
    label: ColumnLabel
    cells: list[str]
    start: int
    """The index of its first value among the cells of its line."""


def every_row_as_series(grid: Grid) -> list[DataTable]:
    """Return the tables of a file for which the user has set `along: rows`."""
    rows = [row for row, pattern in enumerate(grid.patterns) if has_number(pattern)]
    if len(rows) > limits.COLUMNS:
        raise too_large(grid.file, f"{limits.COLUMNS:,} series along its rows")
    return _tables_of_rows(grid, rows)


def named_rows_as_series(grid: Grid, by_columns: list[DataTable]) -> list[DataTable]:
    """Return the rows that start with a name as tables, which is a second way to read the file.

    They are set aside unless they seem to be the file's series. If they do, the tables in `by_columns` that
    cover the same lines are marked as crossed.
    """
    fitting = {pattern for pattern in set(grid.patterns) if _NAME_THEN_VALUES.fullmatch(pattern)}
    if not fitting:
        return []
    rows = [row for row, pattern in enumerate(grid.patterns) if pattern in fitting]
    if len(rows) > _MOST_NAMED_SERIES:
        return []
    rows = sorted([*rows, *_wrapped_last_rows(grid, rows)])
    # Under units, the cells of a row are different quantities.
    with_units = [table for table in by_columns if sum(map(_has_unit, table.fields)) > 1]
    rows = [row for row in rows if not any(row in table.rows for table in with_units)]
    tables = [table for table in _tables_of_rows(grid, rows) if not _heads_a_table(table, by_columns)]
    for table in tables:
        lines = {field.line for field in table.fields}
        crossing = [other for other in by_columns if grid.line(other.rows[0]) in lines]
        table.is_aside = not _seem_to_be_series(table, crossing, by_columns)
        if table.is_aside:
            continue
        for other in crossing:
            other.is_crossed = True
            if len({field.label.unit for field in table.fields}) > 1:
                other.notices.append(DataNotice(None, _READ_ACROSS, "data.across"))
    return tables


def _wrapped_last_rows(grid: Grid, rows: list[int]) -> list[int]:
    """Return the rows that repeat a series' name with just one value, as the end of a wrapped table does."""
    names = {grid.cell(row, 0) for row in rows}
    below = range(rows[0], min(rows[-1] + _MOST_NAMED_SERIES, len(grid.lines)))
    with_one_value = [row for row in below if grid.patterns[row].rstrip(EMPTY) == TEXT + NUMBER]
    return [row for row in with_one_value if grid.cell(row, 0) in names]


def _heads_a_table(turned: DataTable, by_columns: list[DataTable]) -> bool:
    """Whether the row is the header of a table just below, like `f / Hz;10;20` over its columns."""
    last_line = turned.fields[-1].line or 0
    first_lines = [table.grid.line(table.rows[0]) for table in by_columns if not table.profile.is_labelled]
    return last_line + 1 in first_lines or last_line + 2 in first_lines


def _has_unit(field: TableField) -> bool:
    return field.is_numeric and field.label.has_known_unit


def _seem_to_be_series(table: DataTable, crossing: list[DataTable], by_columns: list[DataTable]) -> bool:
    if any(not other.is_aside and not other.profile.is_labelled for other in by_columns):
        return False  # settings beside an ordinary table
    if 2 * sum(map(_has_unit, table.fields)) >= len(table.fields):
        return True
    return len(table.rows) > len(table.fields) and not any(other.header.rows for other in crossing)


def _tables_of_rows(grid: Grid, rows: list[int]) -> list[DataTable]:
    """Return a table for each block of adjacent rows. Blocks that repeat a name are runs."""
    blocks: list[list[_Series]] = []
    for series in (_read_series(grid, row) for row in rows):
        if blocks and _continues(blocks[-1], series, grid):
            blocks[-1].append(series)
        else:
            blocks.append([series])
    tables: list[DataTable] = []
    runs_so_far: dict[str, int] = {}
    for block in blocks:
        names = {series.label.name for series in block if series.label.name}
        run = 1 + max((runs_so_far.get(name, 0) for name in names), default=0)
        runs_so_far |= dict.fromkeys(names, run)
        first_index = tables[-1].fields[-1].index + 1 if tables and run == 1 else 0
        shortened, notices = _without_summaries(grid, block)
        if any(any(series.cells) for series in shortened):
            tables.append(_transpose(grid, shortened, run, first_index, notices))
    return tables


def _continues(block: list[_Series], series: _Series, grid: Grid) -> bool:
    is_repeated = series.label.name and any(series.label.name == other.label.name for other in block)
    if series.row != block[-1].row + 1 or is_repeated:
        return False
    # Spaces do not show where a shorter row has its gap, so it is not paired with the others.
    return not grid.is_lined_up or len(series.cells) == len(block[-1].cells)


def _read_series(grid: Grid, row: int) -> _Series:
    cells, line = grid.cells(row), grid.line(row)
    parts = _PARTS.fullmatch(grid.patterns[row])
    assert parts
    start, stop = parts.span(2)
    words = [cell for cell in cells[:start] if cell]
    # In "Messung 1: 2,01 2,03", the name goes on to the colon.
    colons = [index for index, cell in enumerate(cells[: stop - 1]) if cell[-1:] in ":="]
    if grid.separator == SPACES and colons:
        start = colons[-1] + 1
        words = cells[:start]
    values = cells[start:stop]
    if len(words) == 1 and (glued := _NAME_WITH_FIRST_VALUE.fullmatch(words[0])):
        words, values = [glued[1]], [glued[2], *values[:-1], values[-1].rstrip("])")]
    label = read_label(" ".join(words).rstrip(":= "), line)
    if grid.separator != SPACES and len(words) == 2:
        label = _with_unit_cell(read_label(words[0], line), words[1], line) or label
    if parts[3].startswith(TEXT) and grid.patterns[row][stop - 1] == NUMBER and label.stated is None:
        label = _with_unit_cell(label, cells[stop], line) or label
    return _Series(row, label, values, start)


def _with_unit_cell(label: ColumnLabel, cell: str, line: int) -> ColumnLabel | None:
    if unit_as_written(cell) is None:
        return None
    return label.with_unit(cell, UnitOrigin("the cell", cell, line), UnitMarking.ROW)


def _without_summaries(grid: Grid, block: list[_Series]) -> tuple[list[_Series], list[DataNotice]]:
    """Cut the series off at a heading like `Mittelwert` in their first row or the one above, and say so."""
    for row in range(max(block[0].row - 1, 0), block[0].row + 1):
        cells = grid.cells(row)
        end = next((index for index, cell in enumerate(cells) if is_summary_heading(cell)), 0)
        shortened = [_cut_off(series, end) for series in block]
        if shortened != block:
            text = f"The cells from {quoted(cells[end])} on are taken for a calculation and skipped"
            return shortened, [DataNotice(None, text, "data.calculated_cells", cells[end])]
    return block, []


def _cut_off(series: _Series, end: int) -> _Series:
    return replace(series, cells=series.cells[: end - series.start]) if series.start < end else series


def _transpose(
    grid: Grid, block: list[_Series], run: int, first_index: int, notices: list[DataNotice]
) -> DataTable:
    """Return the block as a table whose columns are the series, numbered on from `first_index`."""
    lines = ["\t" * first_index + line for line in lines_of_columns([series.cells for series in block])]
    while not lines[0].strip():
        del lines[0]
    line_numbers = [grid.line(block[0].row)] * (len(lines) - 1) + [grid.line(block[-1].row)]
    turned = replace(grid, lines=lines, separator="\t", line_numbers=line_numbers, has_comments=False)
    fields = [
        TableField(index, series.label, is_numeric=True, run=run, line=grid.line(series.row))
        for index, series in enumerate(block, first_index)
    ]
    header = TableHeader({field.index: field.label for field in fields})
    rows = list(range(len(lines)))
    profile = profile_columns(turned.patterns)
    return DataTable(turned, header, profile, rows, notices, fields, is_stated=True, is_turned=True)
