"""Signs that a column seemingly without a unit has one that was not understood. They become warnings."""

import re
from dataclasses import replace

from protokoll.datafiles.headers.evidence import name_confirms_unit
from protokoll.datafiles.headers.names import symbol_in
from protokoll.datafiles.headers.spellings import (
    EVERYDAY_UNITS,
    UnitMeaning,
    known_unit,
    unit_as_written,
    units_in_other_case,
)
from protokoll.datafiles.headers.stated_unit import StatedUnit, UnitOrigin
from protokoll.datafiles.headers.unit_cells import is_plainly_unit
from protokoll.datafiles.tables.table import DataTable, TableField
from protokoll.datafiles.text.cells import NUMBER, cell_kind
from protokoll.datafiles.text.latex import without_latex

LONGEST_LINE = 500
_LINES_NEARBY = 8
_USUAL_INDICES = ("I_A", "F_N", "T_K", "t_a", "T_a", "t_d", "T_d")
_EVERYDAY = {unit.lower() for unit in EVERYDAY_UNITS} | {"minuten", "stunden", "sekunden", "sec"}
_NAMES_UNITS = re.compile(r"einheit|units?\b", re.IGNORECASE)
# In brackets, or after "in" or a slash. Before a number, it is the unit of a setting.
_MARKED_UNIT = re.compile(
    r"(?:\[([^\[\]]+)\]|\(([^()]+)\)|(?:\bin |/ ?)((?:10\^\S+ |mu |mi[ck]ro )?[^\s,;)]+)(?![^\s,;)]))"
    r"(?![\s:=;,]*[+-]?\d)"
)


def note_unplaced_units(table: DataTable, above: list[int], below: list[int]) -> None:
    """Set each field's `unplaced_units`. `above` and `below` are the unused rows around the table."""
    lines = table.grid.lines
    further = [row for row in above[:-_LINES_NEARBY] if _NAMES_UNITS.match(lines[row].lstrip("# "))]
    rows = [*reversed(above[-_LINES_NEARBY:]), *below, *further]
    in_line = next(filter(None, (_units_in_line(table, row) for row in rows)), None)
    for field in table.fields_without_unit:
        in_header = _unit_in_heading(field, table) or _unit_of_sibling(field, table.fields)
        field.unplaced_units = in_header or in_line


def _unit_in_heading(field: TableField, table: DataTable) -> StatedUnit | None:
    """Return a word of the column's heading that may be its unit, as in `t_min` or `U..mV.`."""
    heading = field.label.heading
    if not heading or not table.header.rows:
        return None
    words = re.findall(r"(?<=[^\w°])(?<!\d )[^\W\d_]{2,}(?!\w)|°C", heading.replace("_", "-"))
    units = [word for word in words if word.lower() in _EVERYDAY]
    units += re.findall(r"[^\W\d_]{2}[ ,]([smgVKNWJ])\W?$", heading)  # a last letter, as in "Zeit s"
    name, _, index = heading.rpartition("_")
    if len(index) == 1 and heading not in _USUAL_INDICES and name_confirms_unit(name, index):
        units.append("°C" if heading in ("T_C", "t_C") else index)
    meanings = [meaning for unit in units for meaning in _meanings_of(unit)]
    if not meanings:
        return None
    origin = UnitOrigin("the header", heading, table.grid.line(table.header.rows[0]))
    return StatedUnit(heading, tuple(meanings), origin, is_doubtful=True)


def _meanings_of(word: str) -> list[UnitMeaning]:
    written = unit_as_written(word)
    return [written] if written else units_in_other_case(word)


def _unit_of_sibling(field: TableField, fields: list[TableField]) -> StatedUnit | None:
    """Return a unit that another column may state for this one, as `T3 in °C` does for `T1`.

    The unit of the last named column may also be meant for the unnamed ones after it.
    """
    if not field.label.name:
        named = [other for other in fields if other.label.name]
        siblings = named[-1:] if named and named[-1].index < field.index else []
    else:
        symbol = symbol_in(field.label.name)
        siblings = [other for other in fields if symbol and symbol_in(other.label.name) == symbol]
    stated = next((other.label.stated for other in siblings if other.label.unit), None)
    return replace(stated, meanings=stated.meanings[:1], is_doubtful=False) if stated else None


def _units_in_line(table: DataTable, row: int) -> StatedUnit | None:
    """Return the units in a line that was not understood, though it seems to be about the columns."""
    line = without_latex(table.grid.lines[row][:LONGEST_LINE])
    texts = ["".join(groups) for groups in _MARKED_UNIT.findall(re.sub(r"\d ?[^\s\d,;]+/", "", line))]
    texts = [text for text in texts if is_plainly_unit(text)]
    words = re.findall(r"(?:10\^\S+ |mu )?[^\s,;:#\"]+", line)
    bare = [word for word in words if known_unit(word) is not None]
    names_units = _NAMES_UNITS.search(line)
    has_numbers = any(cell_kind(word) == NUMBER for word in words)
    if not has_numbers and any(map(is_plainly_unit, bare)) and (names_units or 2 * len(bare) > len(words)):
        texts += bare
    meanings = tuple(filter(None, map(unit_as_written, texts)))
    if not meanings:
        return None
    shown = " ".join(table.grid.lines[row][:LONGEST_LINE].strip(" ;,\t").split())
    return StatedUnit(shown, meanings, UnitOrigin("the line", shown, table.grid.line(row)))
