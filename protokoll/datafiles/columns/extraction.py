"""From a column's place in a table to its numbers and notes."""

from dataclasses import replace
from decimal import Decimal
from itertools import takewhile

import numpy as np

from protokoll.basics.problems import Refusal, quoted
from protokoll.datafiles.columns.checks import check_name, check_rows, check_values
from protokoll.datafiles.columns.clocks import check_clock, past_midnight
from protokoll.datafiles.columns.column import Column, Finding
from protokoll.datafiles.columns.conversion import Numbers, read_numbers
from protokoll.datafiles.columns.marks import ColumnText, with_decimal_points
from protokoll.datafiles.columns.timestamps import seconds_since_first
from protokoll.datafiles.columns.units import UnitRequest, with_unplaced
from protokoll.datafiles.headers.alignment import UNIT_CAPTION
from protokoll.datafiles.headers.evidence import SURE_LETTERS
from protokoll.datafiles.headers.labels import Label
from protokoll.datafiles.headers.spellings import is_common, known_unit
from protokoll.datafiles.headers.stated_unit import Origin
from protokoll.datafiles.tables.table import Field, Remark, Table, TimeAxis
from protokoll.datafiles.text.cells import EMPTY, SPACES, kind_at
from protokoll.datafiles.text.dialect import Dialect
from protokoll.datafiles.text.grid import picked

RowRange = tuple[int, int | None]
_NO_REQUEST = UnitRequest()
_MOST_NOTES = 8
_MOST_LINES_NAMED = 5


def chosen_rows(table: Table, field: Field, wanted: RowRange | None) -> list[int]:
    """Where in the grid these rows of data are."""
    all_rows = rows_of_run(table, field.run)
    first, last = wanted or (1, None)
    if not 1 <= first <= (len(all_rows) if last is None else last) <= len(all_rows):
        raise Refusal(
            f"rows {first}-{'' if last is None else last} do not lie in the table of {table.grid.file}",
            f"Choose rows from 1 to {len(all_rows)}; they count the rows of data, not the lines of the file.",
        )
    return all_rows[first - 1 : last]


def extract(
    table: Table, field: Field, wanted: RowRange | None, dialect: Dialect, request: UnitRequest = _NO_REQUEST
) -> Column:
    """The column's numbers in the wanted rows, with what is doubtful about them."""
    if field.line is not None:
        table = replace(table, grid=table.grid.on_line(field.line))
    rows = chosen_rows(table, field, wanted)
    first, last = wanted or (1, None)
    # Naming the rows settles every doubt about the lines around them.
    top = rows[0] if wanted else -1
    bottom = rows[-1] if last else len(table.grid.lines)
    remarks = [remark for remark in table.remarks if remark.row is None or top <= remark.row <= bottom]
    if not table.is_stated:
        remarks += check_rows(table, field, rows, dialect)
    if request.override is None:
        remarks += check_name(field)
    if field.axis and not field.axis.counted:
        samples = "\n".join(map(str, range(first - 1, first - 1 + len(rows))))
        numbers = read_numbers(
            ColumnText(table, quoted(field.name), rows, samples), samples, field.label, request, remarks
        )
    else:
        numbers = _numbers(table, field, rows, dialect, request, remarks)
    if np.isnan(numbers.values).all():
        remedy = "Choose another column. If it is calculated, open the file in its program and export it."
        raise table.grid.error(rows[0], f"column {quoted(field.name)} has no values", remedy)
    if last is None and not table.is_stated:
        remarks += check_values(table, field, rows, numbers)
    if field.axis:
        numbers = _as_times(numbers, field.axis)
    return Column(
        name=field.name,
        number=field.index + 1,
        sheet=None,
        run=None,
        column_unit=with_unplaced(numbers.unit, field.unplaced_units, request.expected),
        values=numbers.values,
        stat=numbers.stat,
        findings=_findings(table, remarks),
        _typed=numbers.typed,
    )


def _numbers(
    table: Table, field: Field, rows: list[int], dialect: Dialect, request: UnitRequest, remarks: list[Remark]
) -> Numbers:
    if (seconds := seconds_since_first(table, field, rows, remarks)) is not None:
        column = ColumnText(table, quoted(field.name), rows, "\n".join(seconds))
        label = Label().with_unit("s", Origin("the dates, counted from the first"))
        return read_numbers(column, column.text, label, UnitRequest(), remarks)
    cells = past_midnight(table, field, rows, _cells(table, field, rows), remarks)
    if request.override is None:
        remarks += check_clock(field, rows, cells)
    column = ColumnText(table, quoted(field.name), rows, "\n".join(cells))
    del cells
    # The key decimal may be set for all of a day's files, but an instrument's own format needs none.
    is_own_format = table.is_stated and not table.is_turned
    text = with_decimal_points(column, None if is_own_format else dialect.decimal, remarks)
    return read_numbers(column, text, field.label, request, remarks)


def rows_of_run(table: Table, run: int | None) -> list[int]:
    """Of runs side by side, each ends where its own columns do."""
    if run is None or len(table.runs) < 2:
        return table.rows
    indices = [field.index for field in table.fields if field.run == run]
    patterns = picked(table.grid.patterns, table.rows)
    filled = {
        pattern for pattern in set(patterns) if any(kind_at(pattern, index) != EMPTY for index in indices)
    }
    end = next((end for end in range(len(patterns), 0, -1) if patterns[end - 1] in filled), 1)
    return table.rows[:end]


def _findings(table: Table, remarks: list[Remark]) -> tuple[Finding, ...]:
    """Each remark once, with the lines that it concerns."""
    findings = [Finding(f"{item.text}.", item.kind, item.typed) for item in remarks if item.row is None]
    placed = [(remark.row, remark) for remark in remarks if remark.row is not None]
    lines: dict[tuple[str, str, str], list[int]] = {}
    for row, remark in sorted(placed, key=lambda pair: pair[0]):
        numbers = lines.setdefault((remark.text, remark.kind, remark.typed), [])
        if numbers[-1:] != [table.grid.line(row)]:
            numbers.append(table.grid.line(row))
    groups = list(lines.items())
    if len(groups) > _MOST_NOTES:
        rest = sorted(line for _, found in groups[_MOST_NOTES:] for line in found)
        groups[_MOST_NOTES:] = [(("More lines were skipped or are doubtful", "data.more", ""), rest)]
    noun = "line" if table.grid.has_lines else "row"
    for (text, kind, typed), found in groups:
        findings.append(Finding(f"{text} ({_listed(noun, found)}).", kind, typed, tuple(found)))
    return tuple(findings)


def _listed(noun: str, numbers: list[int]) -> str:
    if len(numbers) == 1:
        return f"{noun} {numbers[0]}"
    more = f" and {len(numbers) - _MOST_LINES_NAMED} more" if len(numbers) > _MOST_LINES_NAMED else ""
    return f"{noun}s {', '.join(map(str, numbers[:_MOST_LINES_NAMED]))}{more}"


def _cells(table: Table, field: Field, rows: list[int]) -> list[str]:
    """The column's cells, with their units where a following column holds those, as in a multimeter's log."""
    cells = table.grid.column(field.index, rows)
    following = [other for other in table.fields if other.index > field.index]
    texts = list(takewhile(lambda other: not other.numeric, following))
    named = [other for other in texts if UNIT_CAPTION.fullmatch(other.label.name)]
    unnamed = [other for other in texts if other.index == field.index + 1 and not other.label.name]
    if not named and not unnamed:
        return cells
    units = table.grid.column((named or unnamed)[0].index, rows)
    if not named and not _are_units(set(units) - {""}, table.grid.separator):
        return cells
    return [
        f"{cell} {unit}".strip() if cell[-1:].isdigit() else cell
        for cell, unit in zip(cells, units, strict=True)
    ]


def _are_units(texts: set[str], separator: str) -> bool:
    """In a column of its own, changing single letters are labels."""
    if separator == SPACES:
        return all(known_unit(text) is not None for text in texts)
    letters = texts & SURE_LETTERS
    return len(letters) < 2 and all(map(is_common, texts - letters))


def _as_times(samples: Numbers, axis: TimeAxis) -> Numbers:
    def typed(row: int) -> Decimal | None:
        sample = samples.typed(row)
        return None if sample is None else axis.start + sample * axis.step

    # Counting in steps keeps the trigger at exactly zero.
    offset = float(axis.start / axis.step)
    return replace(samples, values=(samples.values + offset) * float(axis.step), typed=typed)
