"""What `protokoll data` prints."""

from decimal import Decimal

import numpy as np

from protokoll.basics.problems import InputError, quoted
from protokoll.datafiles.columns.extraction import extract, rows_of_run
from protokoll.datafiles.columns.marks import decimal_marks
from protokoll.datafiles.columns.units import ColumnUnit
from protokoll.datafiles.tables.table import Field, Table
from protokoll.datafiles.text.cells import SPACES, TAB_RUNS, UNSEPARATED
from protokoll.datafiles.text.dialect import Dialect
from protokoll.datafiles.text.grid import Grid

_SEPARATORS = {
    ",": "comma",
    ";": "semicolon",
    "\t": "tab",
    TAB_RUNS: "runs of tabs",
    SPACES: "spaces",
    UNSEPARATED: "none (one column)",
}
_MARKS = {",": "comma", ".": "point"}
_VALUES_SHOWN = 4
_LINES_SHOWN = 5
_LONGEST_VALUE = 10


def describe_tables(name: str, form: str, tables: list[Table], dialect: Dialect) -> str:
    """The file's sheets, runs and columns, and the lines that are not read as data."""
    lines = [f"{name}: {form}"]
    for sheet in dict.fromkeys(table.grid.sheet for table in tables):
        if sheet:
            lines += ["", f"Sheet {quoted(sheet)}"]
        lines += _describe_sheet([table for table in tables if table.grid.sheet == sheet], dialect)
    return "\n".join("".join(letter if letter.isprintable() else " " for letter in line) for line in lines)


def _describe_sheet(tables: list[Table], dialect: Dialect) -> list[str]:
    lines = []
    first = tables[0]
    if not first.grid.has_true_numbers and not first.is_turned:
        marks = {dialect.decimal} if dialect.decimal else set().union(*map(decimal_marks, tables))
        mark = " and ".join(sorted(_MARKS[mark] for mark in marks)) or _likely_mark(first)
        lines.append(f"Separator: {_SEPARATORS[first.grid.separator]}; decimal mark: {mark}")
    shown = list(filter(_is_shown, tables))
    has_runs = len({run for table in shown for run in table.runs}) > 1
    for table in shown:
        runs: list[int | None] = [*table.runs] or [None]
        for run in runs:
            title = f"Run {run}" if has_runs else "Table"
            lines += ["", *_describe_run(table, run, "Side table" if table.aside else title, dialect)]
    return lines + _skipped(tables, shown)


def _is_shown(table: Table) -> bool:
    """Settings and side calculations are listed as skipped, unless they have names to be asked for."""
    if table.is_main or table.is_crossed or table.is_turned:
        return table.is_main
    return bool(table.header.labels) and not table.profile.labelled


def _likely_mark(table: Table) -> str:
    text = "".join(cell for row in table.rows[:100] for cell in table.grid.cells(row))
    return next((name for mark, name in _MARKS.items() if mark in text), "none")


def _describe_run(table: Table, run: int | None, title: str, dialect: Dialect) -> list[str]:
    rows = rows_of_run(table, run)
    notes: list[str] = []
    entries = [["column", "name", "unit", "values", "first values", "unit from"]]
    entries += [_entry(table, field, dialect, notes) for field in table.fields if field.run in (run, None)]
    widths = [max(map(len, column)) for column in zip(*entries, strict=True)]
    first, last = table.grid.line(rows[0]), table.grid.line(rows[-1])
    extent = f"{len(rows)} rows" if len(rows) > 1 else "1 row"
    if table.grid.has_lines:
        extent += f", lines {first}-{last}" if last > first else f", line {first}"
    if table.is_turned:
        extent = f"series along rows, in {extent.partition(', ')[2]}"
    return [
        f"{title}: {extent}",
        *("  " + "  ".join(map(str.ljust, entry, widths)).rstrip() for entry in entries),
        *(f"  {note}" for note in dict.fromkeys(notes)),
    ]


def _entry(table: Table, field: Field, dialect: Dialect, notes: list[str]) -> list[str]:
    start = [str(field.index + 1), field.label.name]
    if not field.numeric:
        return [*start, "", "0", "(no numbers)", ""]
    try:
        column = extract(table, field, None, dialect)
    except InputError as error:
        notes += [f"Line {problem.line}: {problem.cause}. {problem.remedy}" for problem in error.problems]
        return [*start, str(field.label.unit or ""), "", "(cannot be read)", ""]
    notes += column.notes
    shown = []
    for row in range(min(len(column.values), _VALUES_SHOWN)):
        typed = column.typed(row)
        uncertain = column.stat is not None and not np.isnan(column.stat[row])
        stat = f" ± {column.stat[row]:g}" if column.stat is not None and uncertain else ""
        shown.append("gap" if typed is None else f"{_shown(typed)}{stat}")
    unit = column.column_unit
    notes += _doubts_about(unit)
    unit_text = f"{unit.unknown} (unknown)" if unit.unknown else str(unit.unit or "")
    count = np.count_nonzero(~np.isnan(column.values))
    values = ", ".join(shown) + (", …" if len(column.values) > len(shown) else "")
    return [*start, unit_text, str(count), values, _origin_of(unit)]


def _origin_of(unit: ColumnUnit) -> str:
    if unit.stated is None or (unit.unit is None and unit.factor == 1 and not unit.unknown):
        return ""
    scaled = f" ({unit.stated.text})" if unit.factor != 1 else ""
    return f"{unit.stated.origin}{scaled}"


def _doubts_about(unit: ColumnUnit) -> list[str]:
    if unit.unplaced:
        line = unit.unplaced
        return [f"{quoted(line.text)} seems to name units, which are not used (line {line.line})."]
    if unit.stated is None or not unit.is_doubtful:
        return []
    meanings = " or ".join(dict.fromkeys(str(reading) or "no unit" for reading in unit.stated.readings))
    return [f"{quoted(unit.stated.origin.text)} can mean {meanings}; the quantity's unit settles it."]


def _shown(number: Decimal) -> str:
    return f"{number:f}" if len(f"{number:f}") <= _LONGEST_VALUE else f"{float(number):.10g}"


def _skipped(tables: list[Table], shown: list[Table]) -> list[str]:
    series = {field.line for table in shown for field in table.fields}
    skipped: dict[int, tuple[Grid, int]] = {}
    for grid in dict.fromkeys(table.grid for table in tables if not table.is_turned):
        own = [table for table in shown if table.grid is grid]
        used = {row for table in own for row in (*table.header.rows, *table.header.rows_below, *table.rows)}
        for row, line in enumerate(grid.lines):
            if row not in used and line.strip(' \t;,"') and grid.line(row) not in series:
                skipped.setdefault(grid.line(row), (grid, row))
    if not skipped:
        return []
    numbers = sorted(skipped)
    lines = [f"  line {number}: {quoted(Grid.text(*skipped[number]))}" for number in numbers[:_LINES_SHOWN]]
    if len(numbers) > _LINES_SHOWN:
        lines.append(f"  and {len(numbers) - _LINES_SHOWN} more, up to line {numbers[-1]}")
    return ["", "Not read as data:", *lines]
