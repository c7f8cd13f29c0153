"""Deciding which of the lines above a table hold its names, and which its units."""

import re
from dataclasses import dataclass

from protokoll.datafiles.headers.alignment import AlignedRow, aligned_rows
from protokoll.datafiles.headers.evidence import name_confirms_unit
from protokoll.datafiles.headers.labels import read_label
from protokoll.datafiles.headers.spellings import is_common_unit, says_no_unit
from protokoll.datafiles.headers.unit_cells import is_marked_as_unit, is_symbol, is_unit_cell
from protokoll.datafiles.text.cells import EMPTY, NUMBER, TEXT, cell_kind, is_blank
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.profile import Profile

_MOST_HEADER_ROWS = 4
_SWITCH = re.compile(r"on|off|auto|manu[ae]ll?|yes|true|false|none|default|ja|nein", re.IGNORECASE)


@dataclass(frozen=True)
class HeaderRows:
    """The lines that make up a table's header."""

    named: list[AlignedRow]
    """The rows of names, from the bottom up."""

    units: AlignedRow | None
    is_loose: bool


def find_header_rows(grid: Grid, above: range, profile: Profile) -> HeaderRows | None:
    """Return the header's lines among these rows for a table with this profile, or None."""
    rows = _nearest_group(grid, above, profile)
    if not rows:
        return None
    units = _unit_row(rows, profile)
    candidates = [row for row in rows if row is not units and _names_columns(row, profile)]
    named = []
    for row in candidates:
        # Numbers may name an oscilloscope's channels in the lowest row, but "Gruppe;1" is a setting.
        numbers = sum(cell_kind(row.cells.get(index, "")) == NUMBER for index in profile.key_columns)
        if not numbers or (row is candidates[0] and (units is not None or numbers > 1)):
            named.append(row)
    return HeaderRows(named, units, is_loose=rows[0].is_loose)


def _nearest_group(grid: Grid, above: range, profile: Profile) -> list[AlignedRow]:
    """Return the nearest group of lines that fit the columns, from the bottom up."""
    fitting = []
    for row in aligned_rows(grid, above, profile):
        may_be_header = _names_columns(row, profile) or _all_units(row, profile) or row.has_unit_caption
        if may_be_header and not _is_setting(grid, row, above):
            fitting.append(row)
    fitting = _without_outranked_comments(grid, fitting, profile)
    group = fitting[:1]
    for row in fitting[1:_MOST_HEADER_ROWS]:
        skipped = group[-1].row - row.row - 1
        may_skip = len(group) == 1 and _may_skip_a_line(group[0], row, profile)
        if skipped > 1 or (skipped and not may_skip):
            break
        group.append(row)
    # A title may stand between "in mA" and the names.
    return group + [row for row in fitting[len(group) :][:1] if _has_marked_units(row, profile)]


def _may_skip_a_line(units: AlignedRow, names: AlignedRow, profile: Profile) -> bool:
    """Whether these may be the units and names of one header, though a line stands between them."""
    return _all_units(units, profile) if names.is_loose else _mostly_units(units, profile)


def _without_outranked_comments(grid: Grid, rows: list[AlignedRow], profile: Profile) -> list[AlignedRow]:
    """Drop the loose rows if a proper row of names stands near them. Those that hold its units stay."""
    named = [row for row in rows if _names_columns(row, profile)]
    lowest_comment = next((row.row for row in named if row.is_loose), 0)
    proper = [row.row for row in named if not (row.is_loose or any(map(is_common_unit, row.cells.values())))]
    if not proper or any(map(is_blank, grid.patterns[proper[0] : lowest_comment])):
        return rows
    units_below = [row for row in rows if row.row > proper[0] and _all_units(row, profile)]
    return [row for row in rows if not row.is_loose or row.has_unit_caption or row in units_below]


def _is_setting(grid: Grid, row: AlignedRow, above: range) -> bool:
    """Whether the row is a key with its value, like `Filter,off` or one in the midst of such a list."""
    if len(row.cells) != 2 or row.has_unit_caption:
        return False
    _, value = row.cells.values()
    if read_label(value).has_known_unit or is_unit_cell(value):
        return False
    neighbours = [grid.patterns[near].rstrip(EMPTY) for near in (row.row - 1, row.row + 1) if near >= 0]
    is_listed = row.row + 1 < above.stop and neighbours == [TEXT + NUMBER] * 2
    return is_listed or bool(_SWITCH.fullmatch(value))


def _names_columns(row: AlignedRow, profile: Profile) -> bool:
    """Whether the row names the columns, unlike a title or a setting with its value."""
    cells = [row.cells[index] for index in profile.key_columns if index in row.cells]
    numbers = [cell for cell in cells if cell_kind(cell) == NUMBER]
    if len(numbers) == len(cells):
        return False
    if not all(map(str.isdigit, numbers)) and not read_label(cells[0]).has_known_unit:
        return False
    is_title = list(row.cells) == [profile.filled_columns[0]]
    share = len(cells) / len(profile.key_columns)
    return share == 1 or (share >= 0.5 and not is_title)


def _all_units(row: AlignedRow, profile: Profile) -> bool:
    cells = [cell for cell in row.over_numbers(profile) if not says_no_unit(cell)]
    return bool(cells) and all(map(is_unit_cell, cells))


def _has_marked_units(row: AlignedRow, profile: Profile) -> bool:
    return _all_units(row, profile) and any(map(is_marked_as_unit, row.over_numbers(profile)))


def _mostly_units(row: AlignedRow, profile: Profile) -> bool:
    cells = [cell for cell in row.over_numbers(profile) if not says_no_unit(cell)]
    unknown = [cell for cell in cells if not is_unit_cell(cell)]
    # Nobody measures in tonnes or turns, but everybody measures t and U.
    if not cells or {"t", "U"} & set(cells) or any(map(is_symbol, unknown)):
        return False
    return 2 * len(unknown) <= len(cells) and not any(read_label(cell).has_known_unit for cell in unknown)


def _may_be_setting(row: AlignedRow, upper: AlignedRow) -> bool:
    """Whether the row may be a setting like `Mode,A`. It is none if the name above suggests amperes."""
    if len(row.cells) != 2:
        return False
    (_, key), (index, value) = row.cells.items()
    is_key = key.isalpha() and not is_unit_cell(key) and not says_no_unit(key)
    is_letter = len(value) == 1 and value.isalpha()
    return is_key and is_letter and not name_confirms_unit(upper.cells.get(index, ""), value)


def _unit_row(rows: list[AlignedRow], profile: Profile) -> AlignedRow | None:
    for row in rows:
        if _has_marked_units(row, profile) or row.has_unit_caption:
            return row
    if len(rows) < 2:
        return None
    lowest, upper = rows[:2]
    upper_has_units = all(read_label(cell).has_known_unit for cell in upper.over_numbers(profile))
    if _mostly_units(lowest, profile) and _names_columns(upper, profile) and not upper_has_units:
        return None if _may_be_setting(lowest, upper) else lowest
    return upper if _all_units(upper, profile) and _mostly_units(upper, profile) else None
