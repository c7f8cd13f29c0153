"""Which of the lines above a table hold its names, and which its units."""

import re
from dataclasses import dataclass

from protokoll.datafiles.headers.alignment import AlignedRow, aligned_rows
from protokoll.datafiles.headers.evidence import confirms
from protokoll.datafiles.headers.labels import read_label
from protokoll.datafiles.headers.spellings import (
    is_common,
    says_no_unit,
)
from protokoll.datafiles.headers.unit_cells import (
    is_marked_as_unit,
    is_symbol,
    is_unit_cell,
)
from protokoll.datafiles.text.cells import EMPTY, NUMBER, TEXT, is_blank, kind_of
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.profile import Profile

_MOST_HEADER_ROWS = 4
_SWITCH = re.compile(r"on|off|auto|manu[ae]ll?|yes|true|false|none|default|ja|nein", re.IGNORECASE)


@dataclass(frozen=True)
class HeaderRows:
    named: list[AlignedRow]
    """The lowest first."""

    units: AlignedRow | None
    loose: bool


def find_header_rows(grid: Grid, above: range, profile: Profile) -> HeaderRows | None:
    """Among these rows, for a table with this profile."""
    rows = _nearest_group(grid, above, profile)
    if not rows:
        return None
    units = _unit_row(rows, profile)
    named = [row for row in rows if row is not units and _covers(row, profile)]
    # "Gruppe;1" is a setting, or it would take the number of another column for its name.
    named = [
        row for row in named if not _count_numbers(row, profile) or _is_numbered(row, named, units, profile)
    ]
    return HeaderRows(named, units, rows[0].loose)


def _nearest_group(grid: Grid, above: range, profile: Profile) -> list[AlignedRow]:
    """The nearest group of lines that fit the columns, from the bottom up."""
    aligned = aligned_rows(grid, above, profile)
    fitting = [row for row in aligned if _covers(row, profile) or _all_units(row, profile) or row.is_of_units]
    fitting = [row for row in fitting if not _is_setting(grid, row, above)]
    strict = _strict_header(grid, fitting, profile)
    if strict is not None:
        fitting = [
            row
            for row in fitting
            if not row.loose or row.is_of_units or (row.row > strict and _all_units(row, profile))
        ]
    group = fitting[:1]
    for row in fitting[1:_MOST_HEADER_ROWS]:
        apart = group[-1].row - row.row
        if apart > (2 if len(group) == 1 and _may_skip_a_line(group[0], row, profile) else 1):
            break
        group.append(row)
    # A title may stand between "in mA" and the names.
    return group + [row for row in fitting[len(group) :][:1] if _has_marked_units(row, profile)]


def _may_skip_a_line(units: AlignedRow, names: AlignedRow, profile: Profile) -> bool:
    """Whether these may be the units and names of one header, though a line stands between them."""
    return _all_units(units, profile) if names.loose else _mostly_units(units, profile)


def _strict_header(grid: Grid, fitting: list[AlignedRow], profile: Profile) -> int | None:
    """The lowest row of names that is no comment. It beats the comments between it and the values."""
    lowest_comment = next((row.row for row in fitting if row.loose and _covers(row, profile)), 0)
    for row in fitting:
        if not row.loose and _covers(row, profile) and not any(map(is_common, row.cells.values())):
            is_set_apart = any(map(is_blank, grid.patterns[row.row : lowest_comment]))
            return None if is_set_apart else row.row
    return None


def _is_setting(grid: Grid, row: AlignedRow, above: range) -> bool:
    """Whether the row is a key with its value, like `Filter,off` or one in the midst of such a list."""
    cells = list(row.cells.values())
    if len(cells) != 2 or row.is_of_units or read_label(cells[1]).has_known_unit or is_unit_cell(cells[1]):
        return False
    neighbours = [grid.patterns[near].rstrip(EMPTY) for near in (row.row - 1, row.row + 1) if near >= 0]
    is_listed = row.row + 1 < above.stop and neighbours == [TEXT + NUMBER] * 2
    return is_listed or bool(_SWITCH.fullmatch(cells[1]))


def _over_numbers(row: AlignedRow, profile: Profile) -> list[str]:
    return [row.cells[index] for index in profile.numeric if index in row.cells]


def _covers(row: AlignedRow, profile: Profile) -> bool:
    """Whether the row names the columns, unlike a title or a setting with its value."""
    cells = [row.cells[index] for index in profile.key if index in row.cells]
    numbers = [cell for cell in cells if kind_of(cell) == NUMBER]
    if len(numbers) == len(cells):
        return False
    if not all(map(str.isdigit, numbers)) and not read_label(cells[0]).has_known_unit:
        return False
    is_title = list(row.cells) == [profile.filled[0]]
    return len(cells) == len(profile.key) or (2 * len(cells) >= len(profile.key) and not is_title)


def _count_numbers(row: AlignedRow, profile: Profile) -> int:
    return sum(kind_of(row.cells.get(index, "")) == NUMBER for index in profile.key)


def _is_numbered(
    row: AlignedRow, named: list[AlignedRow], units: AlignedRow | None, profile: Profile
) -> bool:
    """Whether the numbers in a row are names, as those of an oscilloscope's channels."""
    return row is named[0] and (units is not None or _count_numbers(row, profile) > 1)


def _all_units(row: AlignedRow, profile: Profile) -> bool:
    cells = [cell for cell in _over_numbers(row, profile) if not says_no_unit(cell)]
    return bool(cells) and all(map(is_unit_cell, cells))


def _has_marked_units(row: AlignedRow, profile: Profile) -> bool:
    return _all_units(row, profile) and any(map(is_marked_as_unit, _over_numbers(row, profile)))


def _mostly_units(row: AlignedRow, profile: Profile) -> bool:
    cells = [cell for cell in _over_numbers(row, profile) if not says_no_unit(cell)]
    unknown = [cell for cell in cells if not is_unit_cell(cell)]
    # Nobody measures in tonnes or turns, but everybody measures t and U.
    if not cells or {"t", "U"} & set(cells) or any(map(is_symbol, unknown)):
        return False
    return 2 * len(unknown) <= len(cells) and not any(read_label(cell).has_known_unit for cell in unknown)


def _may_be_setting(row: AlignedRow, upper: AlignedRow) -> bool:
    """As `Mode,A` is, unless the name above suggests amperes."""
    if len(row.cells) != 2:
        return False
    (_, key), (index, value) = row.cells.items()
    is_key = key.isalpha() and not is_unit_cell(key) and not says_no_unit(key)
    return is_key and len(value) == 1 and value.isalpha() and not confirms(upper.cells.get(index, ""), value)


def _unit_row(rows: list[AlignedRow], profile: Profile) -> AlignedRow | None:
    for row in rows:
        if _has_marked_units(row, profile) or row.is_of_units:
            return row
    if len(rows) < 2:
        return None
    lowest, upper = rows[:2]
    upper_has_units = all(read_label(cell).has_known_unit for cell in _over_numbers(upper, profile))
    if _mostly_units(lowest, profile) and _covers(upper, profile) and not upper_has_units:
        return None if _may_be_setting(lowest, upper) else lowest
    return upper if _all_units(upper, profile) and _mostly_units(upper, profile) else None
