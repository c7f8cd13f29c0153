"""Units that stand outside a table's header: in a row below it, or in the prose around it."""

import re
from dataclasses import replace

from protokoll.datafiles.headers.alignment import align
from protokoll.datafiles.headers.header import with_unit_row
from protokoll.datafiles.headers.labels import Label, read_label
from protokoll.datafiles.headers.spellings import (
    as_written,
    bare_unit,
    says_no_unit,
)
from protokoll.datafiles.headers.stated_unit import Origin
from protokoll.datafiles.headers.unit_cells import is_plainly_unit
from protokoll.datafiles.tables.table import Table
from protokoll.datafiles.tables.unplaced_units import LONGEST_LINE, note_unplaced_units
from protokoll.datafiles.text.cells import NUMBER, is_blank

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


def add_outside_units(table: Table, free: range) -> None:
    """`free` are the rows between the tables before and after this one."""
    above = _written(table, range(max(free.start, table.rows[0] - _LINES_ABOVE), table.rows[0]))
    below = _written(table, range(table.rows[-1] + 1, min(free.stop, table.rows[-1] + 1 + _LINES_BELOW)))
    _add_row_below(table, below)
    below = [row for row in below if row not in table.header.rows_below]
    used = _add_explanations(table, [*above, *below])
    used |= {row for row in above if _add_stated_unit(table, row)}
    note_unplaced_units(
        table, [row for row in above if row not in used], [row for row in below if row not in used]
    )


def _written(table: Table, rows: range) -> list[int]:
    return [row for row in rows if row not in table.header.rows and not is_blank(table.grid.patterns[row])]


def _add_row_below(table: Table, below: list[int]) -> None:
    """From a row like `Einheiten,mm,s`, or one of nothing but units."""
    grid = table.grid
    for row in below:
        aligned = align(grid, row, table.profile)
        cells = aligned.cells if aligned else {}
        over_numbers = [cells[index] for index in table.profile.numeric if index in cells]
        is_bare = row == table.rows[-1] + 1 and _are_units(over_numbers)
        if aligned is None or not (aligned.is_of_units or is_bare):
            continue
        lacking = [field for field in table.fields_without_unit if field.index in cells]
        labels = with_unit_row({field.index: field.label for field in lacking}, cells, grid.line(row))
        for field in lacking:
            field.label = labels[field.index]
        if lacking:
            table.header = replace(table.header, rows_below=(row,))
            table.remarks = [remark for remark in table.remarks if remark.row != row]
        return


def _are_units(words: list[str]) -> bool:
    """Whether they are all units, and hardly symbols."""
    named = [bare_unit(word) for word in words if not says_no_unit(word)]
    if not named or not all(map(as_written, named)):
        return False
    plain = list(filter(is_plainly_unit, named))
    return len(plain) == len(named) or any(len(word) > 1 for word in plain)


def _add_explanations(table: Table, rows: list[int]) -> set[int]:
    """From lines like `# Zeit t in ms` or `# Spalte 2: U in mV`. Returns the rows that were of use."""
    grid = table.grid
    explained: list[tuple[int, Label]] = []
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
        found = [(row, label) for row, label in explained if field.label.name in _names_in(label)]
        if len({label.stated.readings[0] for _, label in found if label.stated}) == 1:
            field.label = _explained(field.label, found[0][1])
            used.add(found[0][0])
    return used


def _names_in(label: Label) -> list[str]:
    """`Zeit t` explains the columns `t` and `Zeit`."""
    words = label.name.split()
    return [label.name, *words] if len(words) < 3 else [label.name, words[-1]]


def _explained(label: Label, explanation: Label) -> Label:
    if explanation.stated is None:
        return label
    origin = replace(explanation.stated.origin, place="the remark")
    return replace(label, stated=replace(explanation.stated, origin=origin))


def _add_numbered_column(table: Table, phrase: str, line: int) -> bool:
    match = _COLUMN_NUMBER.fullmatch(phrase)
    # A file that counts from 0, or only some of its columns, would have its units shifted.
    if match is None or len(match[1] or match[2]) > 3 or _counts_from_zero(table):
        return False
    label = read_label(match[3], line)
    for field in table.fields_without_unit:
        if field.index + 1 == int(match[1] or match[2]) and label.has_known_unit:
            field.label = _explained(field.label if field.label.name else label, label)
            return True
    return False


def _counts_from_zero(table: Table) -> bool:
    lines = table.grid.lines[max(0, table.rows[0] - _LINES_ABOVE) : table.rows[0]]
    return any(re.search(r"(?i)(?:spalte|column|col\.?) ?0", line[:LONGEST_LINE]) for line in lines)


def _add_stated_unit(table: Table, row: int) -> bool:
    """From a line like `Time unit: ms`, or `Einheit: mV` where only one column lacks a unit."""
    stated = _STATED_UNIT.fullmatch(table.grid.lines[row][:LONGEST_LINE].strip(' #%";,\t'))
    if stated is None:
        return False
    fields = table.fields_without_unit
    if name := stated[1] or stated[2]:
        fields = [field for field in fields if field.name.casefold() == name.casefold()]
    if len(fields) != 1 or as_written(stated[3]) is None:
        return False
    origin = Origin("the setting", stated[0], table.grid.line(row))
    fields[0].label = fields[0].label.with_unit(stated[3], origin)
    return True
