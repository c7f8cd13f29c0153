"""Signs that a column without a unit has one, which was not understood. They become warnings."""

import re
from dataclasses import replace

from protokoll.datafiles.headers.evidence import confirms
from protokoll.datafiles.headers.names import symbol_in
from protokoll.datafiles.headers.spellings import (
    EVERYDAY,
    Reading,
    as_written,
    in_other_case,
    known_unit,
)
from protokoll.datafiles.headers.stated_unit import Origin, StatedUnit
from protokoll.datafiles.headers.unit_cells import is_plainly_unit
from protokoll.datafiles.tables.table import Field, Table
from protokoll.datafiles.text.cells import NUMBER, kind_of
from protokoll.datafiles.text.latex import without_latex

LONGEST_LINE = 500
_LINES_NEARBY = 8
_USUAL_INDICES = ("I_A", "F_N", "T_K", "t_a", "T_a", "t_d", "T_d")
_EVERYDAY = {unit.lower() for unit in EVERYDAY} | {"minuten", "stunden", "sekunden", "sec"}
_NAMES_UNITS = re.compile(r"einheit|units?\b", re.IGNORECASE)
# In brackets, or after "in" or a slash. Before a number, it is the unit of a setting.
_MARKED_UNIT = re.compile(
    r"(?:\[([^\[\]]+)\]|\(([^()]+)\)|(?:\bin |/ ?)((?:10\^\S+ |mu |mi[ck]ro )?[^\s,;)]+)(?![^\s,;)]))"
    r"(?![\s:=;,]*[+-]?\d)"
)


def note_unplaced_units(table: Table, above: list[int], below: list[int]) -> None:
    """`above` and `below` are the rows around the table that were of no use."""
    lines = table.grid.lines
    further = [row for row in above[:-_LINES_NEARBY] if _NAMES_UNITS.match(lines[row].lstrip("# "))]
    rows = [*reversed(above[-_LINES_NEARBY:]), *below, *further]
    in_line = next(filter(None, (_units_in_line(table, row) for row in rows)), None)
    for field in table.fields_without_unit:
        field.unplaced_units = (
            _unit_in_heading(field, table) or _unit_of_sibling(field, table.fields) or in_line
        )


def _unit_in_heading(field: Field, table: Table) -> StatedUnit | None:
    """A word of the column's heading that may be its unit, as in `t_min` or `U..mV.`."""
    if not field.label.aliases or not table.header.rows:
        return None
    heading = field.label.aliases[-1]
    words = re.findall(r"(?<=[^\w°])(?<!\d )[^\W\d_]{2,}(?!\w)|°C", heading.replace("_", "-"))
    readings = [reading for word in words if word.lower() in _EVERYDAY for reading in _readings_of(word)]
    if letter := re.search(r"[^\W\d_]{2}[ ,]([smgVKNWJ])\W?$", heading):
        readings += _readings_of(letter[1])
    name, _, index = heading.rpartition("_")
    if len(index) == 1 and heading not in _USUAL_INDICES and confirms(name, index):
        readings += _readings_of("°C" if index == "C" and name in ("T", "t") else index)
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


def _units_in_line(table: Table, row: int) -> StatedUnit | None:
    """The units of a line that was not understood, though it seems to be about the columns."""
    line = without_latex(table.grid.lines[row][:LONGEST_LINE])
    texts = ["".join(groups) for groups in _MARKED_UNIT.findall(re.sub(r"\d ?[^\s\d,;]+/", "", line))]
    texts = [text for text in texts if is_plainly_unit(text)]
    words = re.findall(r"(?:10\^\S+ |mu )?[^\s,;:#\"]+", line)
    bare = [word for word in words if known_unit(word) is not None]
    names_units = _NAMES_UNITS.search(line)
    has_numbers = any(kind_of(word) == NUMBER for word in words)
    if not has_numbers and any(map(is_plainly_unit, bare)) and (names_units or 2 * len(bare) > len(words)):
        texts += bare
    readings = tuple(filter(None, map(as_written, texts)))
    if not readings:
        return None
    shown = " ".join(table.grid.lines[row][:LONGEST_LINE].strip(" ;,\t").split())
    return StatedUnit(shown, readings, Origin("the line", shown, table.grid.line(row)))
