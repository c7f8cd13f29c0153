"""Finding units that stand outside a table's header: in a row below it, or in the prose around it."""

import re
from dataclasses import replace

from protokoll.datafiles.headers.alignment import align
from protokoll.datafiles.headers.header import with_unit_row
from protokoll.datafiles.headers.labels import ColumnLabel, read_label
from protokoll.datafiles.headers.spellings import bare_unit, says_no_unit, unit_as_written
from protokoll.datafiles.headers.stated_unit import UnitOrigin
from protokoll.datafiles.headers.unit_cells import is_plainly_unit
from protokoll.datafiles.tables.table import DataTable
from protokoll.datafiles.tables.unplaced_units import LONGEST_LINE, note_unplaced_units
from protokoll.datafiles.text.cells import NUMBER

_LINES_ABOVE = 80
_LINES_BELOW = 6
_MOST_PHRASES = 100
_STATED_UNIT = re.compile(
    r'(?:(\w+)[ _-])?(?:units?|einheit)(?: (?:of |von )?(\w+))? ?[:=;,\t"][:=;,\t" ]*(\S+)', re.IGNORECASE
)
_BETWEEN_PHRASES = re.compile(r"(?:[,;\t]| und | and )(?![^()]*\))")
_COLUMN_NUMBER = re.compile(
    r"(?:(?:spalte|column|col\.?) ?(\d+)|(\d+)\. ?spalte) ?[:=]? ?(.+)", re.IGNORECASE
)


def add_outside_units(table: DataTable, free: range) -> None:
    """Give units to the columns that lack one. `free` are the rows between the neighbouring tables."""
    start, end = table.rows[0], table.rows[-1] + 1
    above = _prose_rows(table, range(max(free.start, start - _LINES_ABOVE), start))
    below = _prose_rows(table, range(end, min(free.stop, end + _LINES_BELOW)))
    _add_row_below(table, below)
    below = [row for row in below if row not in table.header.rows_below]
    used = _add_explanations(table, [*above, *below])
    used |= {row for row in above if _add_stated_unit(table, row)}
    above = [row for row in above if row not in used]
    note_unplaced_units(table, above, [row for row in below if row not in used])


def _prose_rows(table: DataTable, rows: range) -> list[int]:
    return [row for row in table.grid.written_rows(rows) if row not in table.header.rows]


def _add_row_below(table: DataTable, below: list[int]) -> None:
    """Take the units from a row like `Einheiten,mm,s`, or from one of nothing but units."""
    grid = table.grid
    for row in below:
        aligned = align(grid, row, table.profile)
        if aligned is None:
            continue
        is_bare = row == table.rows[-1] + 1 and _are_units(aligned.over_numbers(table.profile))
        if not (aligned.has_unit_caption or is_bare):
            continue
        cells = aligned.cells
        lacking = [field for field in table.fields_without_unit if field.index in cells]
        labels = with_unit_row({field.index: field.label for field in lacking}, cells, grid.line(row))
        for field in lacking:
            field.label = labels[field.index]
        if lacking:
            table.header = replace(table.header, rows_below=(row,))
            table.notices = [notice for notice in table.notices if notice.row != row]
        return


def _are_units(words: list[str]) -> bool:
    """Whether the words are all units, and unlikely to be symbols of quantities."""
    named = [bare_unit(word) for word in words if not says_no_unit(word)]
    if not named or not all(map(unit_as_written, named)):
        return False
    plain = list(filter(is_plainly_unit, named))
    return len(plain) == len(named) or any(len(word) > 1 for word in plain)


def _add_explanations(table: DataTable, rows: list[int]) -> set[int]:
    """Take units from lines like `# Zeit t in ms` or `# Spalte 2: U in mV`. Return the rows used."""
    grid = table.grid
    explained: list[tuple[int, ColumnLabel]] = []
    used = set()
    for row in rows:
        line = grid.lines[row][:LONGEST_LINE]
        phrases = [phrase.strip(' #%".') for phrase in _BETWEEN_PHRASES.split(line)]
        for phrase in filter(None, phrases[:_MOST_PHRASES]):
            if _add_numbered_column(table, phrase, grid.line(row)):
                used.add(row)
        # A number after the unit makes it the unit of a setting.
        if NUMBER not in grid.patterns[row] and len(explained) < _MOST_PHRASES:
            parts = [part.strip() for phrase in phrases for part in re.split(r":(?! *[+-]?\d)", phrase)]
            labels = [read_label(part, grid.line(row)) for part in parts[:_MOST_PHRASES] if part]
            explained += [(row, label) for label in labels if label.has_known_unit]
    for field in table.fields_without_unit:
        matches = [(row, label) for row, label in explained if field.label.name in _names_in(label)]
        if len({label.stated.meanings[0] for _, label in matches if label.stated}) == 1:
            field.label = _with_unit_of(field.label, matches[0][1])
            used.add(matches[0][0])
    return used


def _names_in(label: ColumnLabel) -> list[str]:
    """Return the names of the columns that a label explains: `Zeit t` explains `t` and `Zeit` too."""
    words = label.name.split()
    return [label.name, *words] if len(words) < 3 else [label.name, words[-1]]


def _with_unit_of(label: ColumnLabel, explanation: ColumnLabel) -> ColumnLabel:
    assert explanation.stated
    origin = replace(explanation.stated.origin, place="the remark")
    return replace(label, stated=replace(explanation.stated, origin=origin))


def _add_numbered_column(table: DataTable, phrase: str, line: int) -> bool:
    """Take a unit from a phrase like `Spalte 2: U in mV`, and return whether that worked."""
    match = _COLUMN_NUMBER.fullmatch(phrase)
    # A file that counts from 0, or only some of its columns, would have its units shifted.
    if match is None or len(match[1] or match[2]) > 3 or _counts_from_zero(table):
        return False
    label = read_label(match[3], line)
    for field in table.fields_without_unit:
        if field.index + 1 == int(match[1] or match[2]) and label.has_known_unit:
            field.label = _with_unit_of(field.label if field.label.name else label, label)
            return True
    return False


def _counts_from_zero(table: DataTable) -> bool:
    lines = table.grid.lines[max(0, table.rows[0] - _LINES_ABOVE) : table.rows[0]]
    return any(re.search(r"(?i)(?:spalte|column|col\.?) ?0", line[:LONGEST_LINE]) for line in lines)


def _add_stated_unit(table: DataTable, row: int) -> bool:
    """Take a unit from a line like `Time unit: ms`, and return whether that worked.

    A line without a name, like `Einheit: mV`, counts if only one column lacks a unit.
    """
    stated = _STATED_UNIT.fullmatch(table.grid.lines[row][:LONGEST_LINE].strip(' #%";,\t'))
    if stated is None:
        return False
    fields = table.fields_without_unit
    if name := stated[1] or stated[2]:
        fields = [field for field in fields if field.name.casefold() == name.casefold()]
    if len(fields) != 1 or unit_as_written(stated[3]) is None:
        return False
    origin = UnitOrigin("the setting", stated[0], table.grid.line(row))
    fields[0].label = fields[0].label.with_unit(stated[3], origin)
    return True
