"""What `protokoll data` prints."""

from decimal import Decimal

import numpy as np

from protokoll.basics.problems import InputError, quoted
from protokoll.datafiles.columns.extraction import extract, rows_of_run
from protokoll.datafiles.columns.marks import decimal_marks
from protokoll.datafiles.tables.table import Field, Table
from protokoll.datafiles.text.cells import SPACES, TAB_RUNS, UNSEPARATED, is_blank
from protokoll.datafiles.text.dialect import Dialect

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
    lines = [f"{name}: {form}"]
    for grid in dict.fromkeys(table.grid for table in tables):
        own = [table for table in tables if table.grid is grid]
        if grid.sheet:
            lines += ["", f"Sheet {quoted(grid.sheet)}"]
        if not grid.has_true_numbers:
            marks = (
                {dialect.decimal} if dialect.decimal else {m for table in own for m in decimal_marks(table)}
            )
            mark = " and ".join(sorted(_MARKS[mark] for mark in marks)) or _likely_mark(own[0])
            lines.append(f"Separator: {_SEPARATORS[grid.separator]}; decimal mark: {mark}")
        # Settings and side calculations are listed as skipped, unless they have names to be asked for.
        shown = [
            table for table in own if not table.aside or (table.header.labels and not table.profile.labelled)
        ]
        several = sum(len(table.runs) for table in tables if table.grid.sheet == grid.sheet) > 1
        for table in shown:
            runs: list[int | None] = [*table.runs] or [None]
            for run in runs:
                title = "Side table" if table.aside else f"Run {run}" if several else "Table"
                lines += ["", *_describe_run(table, run, title, dialect)]
        lines += _skipped(own[0], shown)
    return "\n".join("".join(letter if letter.isprintable() else " " for letter in line) for line in lines)


def _likely_mark(table: Table) -> str:
    text = "".join(cell for row in table.rows[:100] for cell in table.grid.cells(row))
    return next((name for mark, name in _MARKS.items() if mark in text), "none")


def _describe_run(table: Table, run: int | None, title: str, dialect: Dialect) -> list[str]:
    rows = rows_of_run(table, run)
    notes: list[str] = []
    entries = [["column", "name", "unit", "values", "first values"]]
    entries += [_entry(table, field, dialect, notes) for field in table.fields if field.run in (run, None)]
    widths = [max(map(len, column)) for column in zip(*entries, strict=True)]
    first, last = table.grid.line(rows[0]), table.grid.line(rows[-1])
    extent = f"{len(rows)} rows" if len(rows) > 1 else "1 row"
    if table.grid.has_lines:
        extent += f", lines {first}-{last}" if last > first else f", line {first}"
    return [
        f"{title}: {extent}",
        *("  " + "  ".join(map(str.ljust, entry, widths)).rstrip() for entry in entries),
        *(f"  {note}" for note in dict.fromkeys(notes)),
    ]


def _entry(table: Table, field: Field, dialect: Dialect, notes: list[str]) -> list[str]:
    start = [str(field.index + 1), field.label.name]
    if not field.numeric:
        return [*start, "", "0", "(no numbers)"]
    try:
        column = extract(table, field, None, dialect)
    except InputError as error:
        notes += [f"Line {problem.line}: {problem.cause}. {problem.remedy}" for problem in error.problems]
        return [*start, str(field.label.unit or ""), "", "(cannot be read)"]
    notes += column.notes
    shown = []
    for row in range(min(len(column.values), _VALUES_SHOWN)):
        typed = column.typed(row)
        uncertain = column.stat is not None and not np.isnan(column.stat[row])
        stat = f" ± {column.stat[row]:g}" if column.stat is not None and uncertain else ""
        shown.append("gap" if typed is None else f"{_shown(typed)}{stat}")
    unit = f"{column.unknown_unit} (unknown)" if column.unknown_unit else str(column.unit or "")
    count = np.count_nonzero(~np.isnan(column.values))
    return [*start, unit, str(count), ", ".join(shown) + (", …" if len(column.values) > len(shown) else "")]


def _shown(number: Decimal) -> str:
    return f"{number:f}" if len(f"{number:f}") <= _LONGEST_VALUE else f"{float(number):.10g}"


def _skipped(first: Table, shown: list[Table]) -> list[str]:
    grid = first.grid
    used = {row for table in shown for row in (*table.header.rows, *table.rows)}
    rows = [row for row, line in enumerate(grid.lines) if row not in used and line.strip(" \t;,")]
    rows = [row for row in rows if not is_blank(grid.patterns[row]) or grid.text(row)]
    if not rows:
        return []
    lines = [f"  line {grid.line(row)}: {quoted(grid.text(row))}" for row in rows[:_LINES_SHOWN]]
    if len(rows) > _LINES_SHOWN:
        lines.append(f"  and {len(rows) - _LINES_SHOWN} more, up to line {grid.line(rows[-1])}")
    return ["", "Not read as data:", *lines]
