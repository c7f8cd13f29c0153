"""Units that stand outside a table's header: in a row below it, or in the prose around it."""

import re
from dataclasses import replace

from protokoll.datafiles.headers.alignment import align
from protokoll.datafiles.headers.evidence import SURE_LETTERS
from protokoll.datafiles.headers.header import with_unit_row
from protokoll.datafiles.headers.labels import Label, read_label
from protokoll.datafiles.headers.names import symbol_in
from protokoll.datafiles.headers.spellings import (
    EVERYDAY,
    Reading,
    as_written,
    bare_unit,
    in_other_case,
    is_common,
    known_unit,
    says_no_unit,
)
from protokoll.datafiles.headers.stated_unit import Origin, StatedUnit
from protokoll.datafiles.tables.table import Field, Table
from protokoll.datafiles.text.cells import NUMBER, is_blank, kind_of
from protokoll.datafiles.text.latex import without_latex

_LINES_ABOVE = 80
_LINES_BELOW = 6
_LINES_NEARBY = 8
_LONGEST_LINE = 500
_MOST_PHRASES = 100
_EVERYDAY = {unit.lower() for unit in EVERYDAY} | {"minuten", "stunden", "sekunden", "sec"}
_STATED_UNIT = re.compile(
    r'(?:(\w+)[ _-])?(?:units?|einheit)(?: (?:of |von )?(\w+))? ?[:=;,\t"][:=;,\t" ]*(\S+)', re.IGNORECASE
)
_BETWEEN_PHRASES = re.compile(r"(?:[,;\t]| und | and )(?![^()]*\))")
_NAMES_UNITS = re.compile(r"einheit|units?\b", re.IGNORECASE)
_COLUMN_NUMBER = re.compile(
    r"(?:(?:spalte|column|col\.?) ?(\d+)|(\d+)\. ?spalte) ?[:=]? ?(.+)", re.IGNORECASE
)
# In brackets, or after "in" or a slash. Before a number, it is the unit of a setting.
_MARKED_UNIT = re.compile(
    r"(?:\[([^\[\]]+)\]|\(([^()]+)\)|(?:\bin |/ ?)((?:10\^\S+ |mu |mi[ck]ro )?[^\s,;)]+)(?![^\s,;)]))"
    r"(?![\s:=;,]*[+-]?\d)"
)


def add_outside_units(table: Table, free: range) -> None:
    """`free` are the rows between the tables before and after this one."""
    above = _written(table, range(max(free.start, table.rows[0] - _LINES_ABOVE), table.rows[0]))
    below = _written(table, range(table.rows[-1] + 1, min(free.stop, table.rows[-1] + 1 + _LINES_BELOW)))
    _add_row_below(table, below)
    below = [row for row in below if row not in table.header.rows_below]
    used = _add_explanations(table, [*above, *below])
    used |= {row for row in above if _add_stated_unit(table, row)}
    further = [
        row for row in above[:-_LINES_NEARBY] if _NAMES_UNITS.match(table.grid.lines[row].lstrip("# "))
    ]
    nearby = [row for row in [*reversed(above[-_LINES_NEARBY:]), *below, *further] if row not in used]
    unplaced = next(filter(None, (_unplaced_units(table, row) for row in nearby)), None)
    for field in filter(_lacks_unit, table.fields):
        field.unplaced_units = (
            _unit_in_heading(field, table) or _unit_of_sibling(field, table.fields) or unplaced
        )


def _written(table: Table, rows: range) -> list[int]:
    return [row for row in rows if row not in table.header.rows and not is_blank(table.grid.patterns[row])]


def _lacks_unit(field: Field) -> bool:
    return field.numeric and field.label.stated is None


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
        lacking = [field for field in table.fields if _lacks_unit(field) and field.index in cells]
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
    return all(map(_is_plainly_unit, named)) or any(
        len(word) > 1 and _is_plainly_unit(word) for word in named
    )


def _is_plainly_unit(text: str) -> bool:
    return text in SURE_LETTERS or is_common(text) or (len(text) > 2 and as_written(text) is not None)


def _add_explanations(table: Table, rows: list[int]) -> set[int]:
    """From lines like `# Zeit t in ms` or `# Spalte 2: U in mV`. Returns the rows that were of use."""
    grid = table.grid
    explained: list[tuple[int, Label]] = []
    used = set()
    for row in rows:
        line = grid.lines[row][:_LONGEST_LINE]
        phrases = [phrase.strip(' #%".') for phrase in _BETWEEN_PHRASES.split(line)]
        for phrase in filter(None, phrases[:_MOST_PHRASES]):
            if _add_numbered_column(table, phrase, grid.line(row)):
                used.add(row)
        # A number after the unit makes it the unit of a setting.
        if NUMBER not in grid.patterns[row] and len(explained) < _MOST_PHRASES:
            parts = [part.strip() for phrase in phrases for part in re.split(r":(?! *[+-]?\d)", phrase)]
            labels = [read_label(part, grid.line(row)) for part in parts[:_MOST_PHRASES] if part]
            explained += [(row, label) for label in labels if label.has_known_unit]
    for field in filter(_lacks_unit, table.fields):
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
    for field in filter(_lacks_unit, table.fields):
        if field.index + 1 == int(match[1] or match[2]) and label.has_known_unit:
            field.label = _explained(field.label if field.label.name else label, label)
            return True
    return False


def _counts_from_zero(table: Table) -> bool:
    lines = table.grid.lines[max(0, table.rows[0] - _LINES_ABOVE) : table.rows[0]]
    return any(re.search(r"(?i)(?:spalte|column|col\.?) ?0", line[:_LONGEST_LINE]) for line in lines)


def _add_stated_unit(table: Table, row: int) -> bool:
    """From a line like `Time unit: ms`, or `Einheit: mV` where only one column lacks a unit."""
    stated = _STATED_UNIT.fullmatch(table.grid.lines[row][:_LONGEST_LINE].strip(' #%";,\t'))
    if stated is None:
        return False
    fields = list(filter(_lacks_unit, table.fields))
    if name := stated[1] or stated[2]:
        fields = [field for field in fields if field.name.casefold() == name.casefold()]
    if len(fields) != 1 or as_written(stated[3]) is None:
        return False
    origin = Origin("the setting", stated[0], table.grid.line(row))
    fields[0].label = fields[0].label.with_unit(stated[3], origin)
    return True


def _unit_in_heading(field: Field, table: Table) -> StatedUnit | None:
    """A word of the column's heading that may be its unit, as in `t_min` or `U..mV.`."""
    if not field.label.aliases or not table.header.rows:
        return None
    heading = field.label.aliases[-1]
    words = re.findall(r"(?<=[^\w°])(?<!\d )[^\W\d_]{2,}(?!\w)|°C", heading.replace("_", "-"))
    readings = [reading for word in words if word.lower() in _EVERYDAY for reading in _readings_of(word)]
    if letter := re.search(r"[^\W\d_]{2}[ ,]([smgVKNWJ])\W?$", heading):
        readings += _readings_of(letter[1])
    if not readings:
        return None
    origin = Origin("the header", heading, table.grid.line(table.header.rows[0]))
    return StatedUnit(heading, tuple(readings), origin, is_doubtful=True)


def _readings_of(word: str) -> list[Reading]:
    written = as_written(word)
    return [written] if written else in_other_case(word)


def _unit_of_sibling(field: Field, fields: list[Field]) -> StatedUnit | None:
    """In `T1, T2, T3 in °C` the unit is meant for all. So is the last one for unnamed columns after it."""
    if not field.label.name:
        named = [other for other in fields if other.label.name]
        siblings = named[-1:] if named and named[-1].index < field.index else []
    else:
        symbol = symbol_in(field.label.name)
        siblings = [other for other in fields if symbol and symbol_in(other.label.name) == symbol]
    stated = next((other.label.stated for other in siblings if other.label.unit), None)
    return stated and replace(stated, readings=stated.readings[:1], is_doubtful=False)


def _unplaced_units(table: Table, row: int) -> StatedUnit | None:
    """The units of a line that was not understood, though it seems to be about the columns."""
    line = without_latex(table.grid.lines[row][:_LONGEST_LINE])
    texts = ["".join(groups) for groups in _MARKED_UNIT.findall(re.sub(r"\d ?[^\s\d,;]+/", "", line))]
    texts = [text for text in texts if _is_plainly_unit(text)]
    words = re.findall(r"(?:10\^\S+ |mu )?[^\s,;:#\"]+", line)
    bare = [word for word in words if known_unit(word) is not None]
    names_units = _NAMES_UNITS.search(line)
    has_numbers = any(kind_of(word) == NUMBER for word in words)
    if not has_numbers and any(map(_is_plainly_unit, bare)) and (names_units or 2 * len(bare) > len(words)):
        texts += bare
    readings = tuple(filter(None, map(as_written, texts)))
    if not readings:
        return None
    shown = " ".join(table.grid.lines[row][:_LONGEST_LINE].strip(" ;,\t").split())
    return StatedUnit(shown, readings, Origin("the line", shown, table.grid.line(row)))
