"""The summary of a data file that `protokoll data` prints."""

import numpy as np

from protokoll.basics.problems import InputError, quoted
from protokoll.datafiles.columns.column import DataColumn
from protokoll.datafiles.columns.decimal_marks import MARK_NAMES, decimal_marks
from protokoll.datafiles.columns.extraction import extract_column, rows_of_run
from protokoll.datafiles.columns.units import ColumnUnit
from protokoll.datafiles.tables.table import DataTable, TableField
from protokoll.datafiles.text.cells import SPACES, TAB_RUNS, UNSEPARATED
from protokoll.datafiles.text.dialect import FileDialect
from protokoll.datafiles.text.grid import Grid

_SEPARATORS = {
    ",": "comma",
    ";": "semicolon",
    "\t": "tab",
    TAB_RUNS: "runs of tabs",
    SPACES: "spaces",
    UNSEPARATED: "none (one column)",
}
_VALUES_SHOWN = 4
_LINES_SHOWN = 5
_LONGEST_VALUE = 10


def describe_tables(name: str, format_name: str, tables: list[DataTable], dialect: FileDialect) -> str:
    """Return a text that lists the file's sheets, runs and columns, and the lines not read as data."""
    lines = [f"{name}: {format_name}"]
    for sheet in dict.fromkeys(table.grid.sheet for table in tables):
        if sheet:
            lines += ["", f"Sheet {quoted(sheet)}"]
        lines += _describe_sheet([table for table in tables if table.grid.sheet == sheet], dialect)
    return "\n".join(map(_printable, lines))


def _printable(line: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in line)


def _describe_sheet(tables: list[DataTable], dialect: FileDialect) -> list[str]:
    lines = []
    first = tables[0]
    if not first.grid.has_true_numbers and not first.is_turned:
        marks = {dialect.decimal} if dialect.decimal else set().union(*map(decimal_marks, tables))
        mark = " and ".join(sorted(MARK_NAMES[mark] for mark in marks)) or _likely_mark(first)
        lines.append(f"Separator: {_SEPARATORS[first.grid.separator]}; decimal mark: {mark}")
    shown = list(filter(_is_shown, tables))
    has_runs = len({run for table in shown for run in table.runs}) > 1
    for table in shown:
        for run in table.runs_or_none:
            title = f"Run {run}" if has_runs else "Table"
            if table.is_aside:
                title = "Side table"
            lines += ["", *_describe_run(table, run, title, dialect)]
    return lines + _describe_skipped_lines(tables, shown)


def _is_shown(table: DataTable) -> bool:
    """Whether the table's columns are listed. Settings and side calculations need names for that."""
    if table.is_main or table.is_crossed or table.is_turned:
        return table.is_main
    return bool(table.header.labels) and not table.profile.is_labelled


def _likely_mark(table: DataTable) -> str:
    text = "".join(cell for row in table.rows[:100] for cell in table.grid.cells(row))
    return next((name for mark, name in MARK_NAMES.items() if mark in text), "none")


def _describe_run(table: DataTable, run: int | None, title: str, dialect: FileDialect) -> list[str]:
    rows = rows_of_run(table, run)
    notes: list[str] = []
    entries = [["column", "name", "unit", "values", "first values", "unit from"]]
    for field in table.fields:
        if field.run in (run, None):
            cells, field_notes = _describe_field(table, field, dialect)
            entries.append([str(field.index + 1), field.label.name, *cells])
            notes += field_notes
    widths = [max(map(len, column)) for column in zip(*entries, strict=True)]
    first, last = table.grid.line(rows[0]), table.grid.line(rows[-1])
    extent = f"{len(rows)} rows" if len(rows) > 1 else "1 row"
    if table.grid.has_lines:
        extent += f", lines {first}-{last}" if last > first else f", line {first}"
    if table.is_turned:
        extent = f"series along rows, in {extent.partition(', ')[2]}"
    lines = ["  ".join(map(str.ljust, entry, widths)).rstrip() for entry in entries]
    return [f"{title}: {extent}", *(f"  {line}" for line in [*lines, *dict.fromkeys(notes)])]


def _describe_field(table: DataTable, field: TableField, dialect: FileDialect) -> tuple[list[str], list[str]]:
    """Return a column's cells in the summary, from its unit on, and the notes to print below."""
    if not field.is_numeric:
        return ["", "0", "(no numbers)", ""], []
    try:
        column = extract_column(table, field, None, dialect)
    except InputError as error:
        notes = [f"Line {problem.line}: {problem.cause}. {problem.remedy}" for problem in error.problems]
        return [str(field.label.unit or ""), "", "(cannot be read)", ""], notes
    values = [_value_text(column, row) for row in range(min(len(column.values), _VALUES_SHOWN))]
    if len(column.values) > _VALUES_SHOWN:
        values.append("…")
    unit = column.column_unit
    unit_text = f"{unit.unknown} (unknown)" if unit.unknown else str(unit.unit or "")
    count = np.count_nonzero(~np.isnan(column.values))
    return [unit_text, str(count), ", ".join(values), _origin_of(unit)], [*column.notes, *_unit_notes(unit)]


def _origin_of(unit: ColumnUnit) -> str:
    if unit.stated is None or (unit.unit is None and unit.factor == 1 and not unit.unknown):
        return ""
    scaled = f" ({unit.stated.text})" if unit.factor != 1 else ""
    return f"{unit.stated.origin}{scaled}"


def _unit_notes(unit: ColumnUnit) -> list[str]:
    if unit.unplaced:
        origin = unit.unplaced
        return [f"{quoted(origin.text)} seems to name units, which are not used (line {origin.line})."]
    if unit.stated is None or not unit.is_doubtful:
        return []
    meanings = " or ".join(dict.fromkeys(str(meaning) or "no unit" for meaning in unit.stated.meanings))
    return [f"{quoted(unit.stated.origin.text)} can mean {meanings}; the quantity's unit settles it."]


def _value_text(column: DataColumn, row: int) -> str:
    number = column.typed(row)
    if number is None:
        return "gap"
    text = f"{number:f}" if len(f"{number:f}") <= _LONGEST_VALUE else f"{float(number):.10g}"
    if column.stat is None or np.isnan(column.stat[row]):
        return text
    return f"{text} ± {column.stat[row]:g}"


def _describe_skipped_lines(tables: list[DataTable], shown: list[DataTable]) -> list[str]:
    series_lines = {field.line for table in shown for field in table.fields}
    skipped: dict[int, tuple[Grid, int]] = {}  # by line; tables side by side have a grid each
    for grid in dict.fromkeys(table.grid for table in tables if not table.is_turned):
        used: set[int] = set()
        for table in shown:
            if table.grid is grid:
                used.update(table.header.rows, table.rows, table.header.rows_below)
        for row, line in enumerate(grid.lines):
            if row not in used and line.strip(' \t;,"') and grid.line(row) not in series_lines:
                skipped.setdefault(grid.line(row), (grid, row))
    if not skipped:
        return []
    numbers = sorted(skipped)
    lines = [f"  line {number}: {quoted(Grid.text(*skipped[number]))}" for number in numbers[:_LINES_SHOWN]]
    if len(numbers) > _LINES_SHOWN:
        lines.append(f"  and {len(numbers) - _LINES_SHOWN} more, up to line {numbers[-1]}")
    return ["", "Not read as data:", *lines]
