"""The names and units in the lines above a table."""

import re
from dataclasses import dataclass, field, replace

from protokoll.datafiles.headers.alignment import AlignedRow, align
from protokoll.datafiles.headers.labels import Label, bare_unit, known_unit, read_label, says_no_unit
from protokoll.datafiles.text.cells import NUMBER, is_blank, kind_of
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.profile import Profile

_LINES_SEARCHED = 30
_MOST_HEADER_ROWS = 4
# These parse as products of units, but nobody means tesla per kelvin by T/K.
_SYMBOL_WITH_UNIT = re.compile(r"\w ?[(\[]|(?![Ul] ?/ ?(?:s|min|h)$)[tUTsldhaFP] ?/|m ?/ ?[km]?g$|[NVA] / ")
_SURE_LETTERS = set("smgVAKNWJ°%Ω")
"""Single letters that are far more often a unit than a quantity's symbol."""


@dataclass(frozen=True)
class Header:
    labels: dict[int, Label] = field(default_factory=dict)
    rows: tuple[int, ...] = ()
    """The row of the names comes first."""

    loose: bool = False
    doubtful_units: int | None = None
    """The row of units, if it could as well hold symbols."""

    @property
    def names(self) -> set[str]:
        return {label.name.casefold() for label in self.labels.values() if label.name}


def read_header(grid: Grid, above: range, profile: Profile) -> Header:
    rows = _header_rows(grid, above, profile)
    if not rows:
        return Header()
    units = _unit_row(rows, profile)
    named = [row for row in rows if row is not units and _covers(row, profile)]
    # "Gruppe;1" is a setting, or it would take the number of another column for its name.
    named = [
        row for row in named if not _count_numbers(row, profile) or _is_numbered(row, named, units, profile)
    ]
    labels: dict[int, Label] = {}
    for row in named:
        for index, cell in row.cells.items():
            labels[index] = (
                _combined(labels[index], read_label(cell)) if index in labels else read_label(cell)
            )
    for index, cell in units.cells.items() if units else ():
        label = labels.get(index, Label())
        if kind_of(cell) != NUMBER and (label.unit is None or known_unit(cell) is not None):
            labels[index] = replace(label.with_unit(cell), unit_cell=cell if len(cell) == 1 else None)
    doubtful = units and named and _could_be_symbols(units, named[0], profile)
    return Header(
        labels,
        tuple(row.row for row in [*named, *([units] if units else [])]),
        loose=rows[0].loose,
        doubtful_units=units.row if units and doubtful else None,
    )


def _header_rows(grid: Grid, above: range, profile: Profile) -> list[AlignedRow]:
    """The nearest group of lines that fit the columns, from the bottom up."""
    lines = [row for row in reversed(above[-_LINES_SEARCHED:]) if not is_blank(grid.patterns[row])]
    aligned = [row for line in lines if (row := align(grid, line, profile))]
    fitting = [row for row in aligned if _covers(row, profile) or _all_units(row, profile)]
    strict = next((row.row for row in fitting if not row.loose and _covers(row, profile)), None)
    if strict is not None:
        fitting = [row for row in fitting if not row.loose or (row.row > strict and _all_units(row, profile))]
    group = fitting[:1]
    for row in fitting[1:_MOST_HEADER_ROWS]:
        apart = group[-1].row - row.row
        if apart > (2 if len(group) == 1 and _mostly_units(group[0], profile) else 1):
            break
        group.append(row)
    # A title may stand between "in mA" and the names.
    return group + [row for row in fitting[len(group) :][:1] if _has_marked_units(row, profile)]


def _over_numbers(row: AlignedRow, profile: Profile) -> list[str]:
    return [row.cells[index] for index in profile.numeric if index in row.cells]


def _covers(row: AlignedRow, profile: Profile) -> bool:
    """Whether the row names the columns, unlike a title or a setting with its value."""
    cells = [row.cells[index] for index in profile.key if index in row.cells]
    numbers = [cell for cell in cells if kind_of(cell) == NUMBER]
    if len(numbers) == len(cells) or not all(map(str.isdigit, numbers)):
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


def _is_unit(cell: str) -> bool:
    return _is_marked_as_unit(cell) or (known_unit(cell) is not None and not _SYMBOL_WITH_UNIT.match(cell))


def _is_marked_as_unit(cell: str) -> bool:
    return bare_unit(cell) != cell


def _all_units(row: AlignedRow, profile: Profile) -> bool:
    cells = [cell for cell in _over_numbers(row, profile) if not says_no_unit(cell)]
    return bool(cells) and all(map(_is_unit, cells))


def _has_marked_units(row: AlignedRow, profile: Profile) -> bool:
    return _all_units(row, profile) and any(map(_is_marked_as_unit, _over_numbers(row, profile)))


def _mostly_units(row: AlignedRow, profile: Profile) -> bool:
    cells = [cell for cell in _over_numbers(row, profile) if not says_no_unit(cell)]
    unknown = [cell for cell in cells if not _is_unit(cell)]
    # Nobody measures in tonnes or turns, but everybody measures t and U.
    if not cells or {"t", "U"} & set(cells) or any(len(cell) == 1 for cell in unknown):
        return False
    return 2 * len(unknown) <= len(cells) and all(read_label(cell).unit is None for cell in unknown)


def _unit_row(rows: list[AlignedRow], profile: Profile) -> AlignedRow | None:
    for row in rows:
        if _has_marked_units(row, profile):
            return row
    if len(rows) < 2:
        return None
    lowest, upper = rows[:2]
    upper_has_units = all(read_label(cell).unit is not None for cell in _over_numbers(upper, profile))
    if _mostly_units(lowest, profile) and _covers(upper, profile) and not upper_has_units:
        return lowest
    return upper if _all_units(upper, profile) and _mostly_units(upper, profile) else None


def _could_be_symbols(units: AlignedRow, names: AlignedRow, profile: Profile) -> bool:
    """As in `Masse, Kraft` over `m, F`."""
    cells = _over_numbers(units, profile)
    spelled_out = all(re.match(r"[^\W\d_]{4}", cell) for cell in _over_numbers(names, profile))
    unsure = any(cell.isalpha() and cell not in _SURE_LETTERS for cell in cells)
    return spelled_out and unsure and all(len(cell) == 1 for cell in cells)


def _combined(lower: Label, upper: Label) -> Label:
    aliases = (*lower.aliases, upper.name, *upper.aliases, f"{upper.name} {lower.name}")
    if lower.unit is None and lower.unknown_unit is None:
        lower = replace(lower, unit=upper.unit)
    return replace(lower, aliases=aliases)
