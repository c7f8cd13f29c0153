"""Series that are written along rows, each behind its name."""

import re
from dataclasses import dataclass, replace

from protokoll.basics import limits
from protokoll.basics.problems import quoted
from protokoll.datafiles.headers.evidence import Joint
from protokoll.datafiles.headers.header import Header
from protokoll.datafiles.headers.labels import Label, read_label
from protokoll.datafiles.headers.spellings import as_written
from protokoll.datafiles.headers.stated_unit import Origin
from protokoll.datafiles.tables.summaries import is_summary_heading
from protokoll.datafiles.tables.table import Field, Remark, Table
from protokoll.datafiles.text.cells import EMPTY, NUMBER, NUMERIC, SPACES, TAB_RUNS, TEXT
from protokoll.datafiles.text.grid import Grid, lines_of_columns, too_large
from protokoll.datafiles.text.profile import profile_of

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
    row: int
    label: Label
    cells: list[str]
    start: int
    """The index of its first value among the cells of its line."""


def every_row_as_series(grid: Grid) -> list[Table]:
    """The file as the key `along: rows` describes it."""
    rows = [row for row, pattern in enumerate(grid.patterns) if any(kind in pattern for kind in NUMERIC)]
    if len(rows) > limits.COLUMNS:
        raise too_large(grid.file, f"{limits.COLUMNS:,} series along its rows")
    return _tables(grid, rows)


def named_rows_as_series(grid: Grid, by_columns: list[Table]) -> list[Table]:
    """The rows that start with a name, as a second way to read the file.

    They are set aside unless they seem to be the file's series. Then `by_columns` is marked as well.
    """
    fitting = {pattern for pattern in set(grid.patterns) if _NAME_THEN_VALUES.fullmatch(pattern)}
    rows = [row for row, pattern in enumerate(grid.patterns) if pattern in fitting] if fitting else []
    if not 0 < len(rows) <= _MOST_NAMED_SERIES:
        return []
    rows = sorted([*rows, *_last_values(grid, rows)])
    # Under units, the cells of a row are different quantities.
    with_units = [table for table in by_columns if sum(_has_unit(field) for field in table.fields) > 1]
    rows = [row for row in rows if not any(row in table.rows for table in with_units)]
    tables = [table for table in _tables(grid, rows) if not _heads_a_table(table, by_columns)]
    for table in tables:
        lines = {field.line for field in table.fields}
        crossing = [other for other in by_columns if grid.line(other.rows[0]) in lines]
        table.aside = not _seem_to_be_series(table, crossing, by_columns)
        for other in [] if table.aside else crossing:
            other.is_crossed = True
            if len({field.label.unit for field in table.fields}) > 1:
                other.remarks.append(Remark(None, _READ_ACROSS, "data.across"))
    return tables


def _last_values(grid: Grid, rows: list[int]) -> list[int]:
    """The rows that repeat a series' name with just one value, as the end of a wrapped table does."""
    names = {grid.cell(row, 0) for row in rows}
    below = range(rows[0], min(rows[-1] + _MOST_NAMED_SERIES, len(grid.lines)))
    return [
        row
        for row in below
        if grid.patterns[row].rstrip(EMPTY) == TEXT + NUMBER and grid.cell(row, 0) in names
    ]


def _heads_a_table(turned: Table, by_columns: list[Table]) -> bool:
    """As `f / Hz;10;20` does, whose numbers name the columns below."""
    last_line = turned.fields[-1].line or 0
    return any(
        0 < table.grid.line(table.rows[0]) - last_line < 3 and not table.profile.labelled
        for table in by_columns
    )


def _has_unit(field: Field) -> bool:
    return field.numeric and field.label.has_known_unit


def _seem_to_be_series(table: Table, crossing: list[Table], by_columns: list[Table]) -> bool:
    if any(not other.aside and not other.profile.labelled for other in by_columns):
        return False  # settings beside an ordinary table
    if 2 * sum(map(_has_unit, table.fields)) >= len(table.fields):
        return True
    return len(table.rows) > len(table.fields) and not any(other.header.rows for other in crossing)


def _tables(grid: Grid, rows: list[int]) -> list[Table]:
    """A table for each block of lines. Blocks that repeat a name are runs."""
    blocks: list[list[_Series]] = []
    for series in (_series(grid, row) for row in rows):
        if blocks and _continues(blocks[-1], series, grid):
            blocks[-1].append(series)
        else:
            blocks.append([series])
    tables: list[Table] = []
    runs_so_far: dict[str, int] = {}
    for block in blocks:
        names = {series.label.name for series in block if series.label.name}
        run = 1 + max((runs_so_far.get(name, 0) for name in names), default=0)
        runs_so_far |= dict.fromkeys(names, run)
        first_index = tables[-1].fields[-1].index + 1 if tables and run == 1 else 0
        remarks = _cut_off_summaries(grid, block)
        if any(any(series.cells) for series in block):
            tables.append(_table(grid, block, run, first_index, remarks))
    return tables


def _continues(block: list[_Series], series: _Series, grid: Grid) -> bool:
    is_repeated = series.label.name and any(series.label.name == other.label.name for other in block)
    if series.row != block[-1].row + 1 or is_repeated:
        return False
    # Spaces do not show where a shorter row has its gap, so it is not paired with the others.
    return grid.separator not in (SPACES, TAB_RUNS) or len(series.cells) == len(block[-1].cells)


def _series(grid: Grid, row: int) -> _Series:
    cells, line = grid.cells(row), grid.line(row)
    parts = _PARTS.fullmatch(grid.patterns[row])
    assert parts
    start, stop = parts.span(2)
    words = [cell for cell in cells[:start] if cell]
    # In "Messung 1: 2,01 2,03", the name goes on to the colon.
    if grid.separator == SPACES and (
        colons := [n for n, cell in enumerate(cells[: stop - 1]) if cell[-1:] in ":="]
    ):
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


def _with_unit_cell(label: Label, cell: str, line: int) -> Label | None:
    return label.with_unit(cell, Origin("the cell", cell, line), Joint.ROW) if as_written(cell) else None


def _cut_off_summaries(grid: Grid, block: list[_Series]) -> list[Remark]:
    """Shortens the series where the first line, or the one above, heads the rest as a mean or an error."""
    for row in range(max(block[0].row - 1, 0), block[0].row + 1):
        cells = grid.cells(row)
        end = next((index for index, cell in enumerate(cells) if is_summary_heading(cell)), 0)
        longer = [series for series in block if series.start < end < series.start + len(series.cells)]
        for series in longer:
            del series.cells[end - series.start :]
        if longer:
            doubt = f"The cells from {quoted(cells[end])} on are taken for a calculation and skipped"
            return [Remark(None, doubt, "data.calculated_cells", cells[end])]
    return []


def _table(grid: Grid, block: list[_Series], run: int, first_index: int, remarks: list[Remark]) -> Table:
    """The block turned, so that its series are columns, numbered on from `first_index`."""
    lines = ["\t" * first_index + line for line in lines_of_columns([series.cells for series in block])]
    while not lines[0].strip():
        del lines[0]
    line_numbers = [grid.line(block[0].row)] * (len(lines) - 1) + [grid.line(block[-1].row)]
    turned = replace(grid, lines=lines, separator="\t", line_numbers=line_numbers, has_comments=False)
    fields = [
        Field(index, series.label, numeric=True, run=run, line=grid.line(series.row))
        for index, series in enumerate(block, first_index)
    ]
    header = Header({field.index: field.label for field in fields})
    rows = list(range(len(lines)))
    return Table(
        turned, header, profile_of(turned.patterns), rows, remarks, fields, is_stated=True, is_turned=True
    )
