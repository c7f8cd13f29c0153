"""The names and units in the lines above a table."""

import re
from dataclasses import dataclass, field, replace

from protokoll.datafiles.headers.alignment import UNIT_CAPTION, AlignedRow, aligned_rows
from protokoll.datafiles.headers.evidence import Joint, name_as_unit
from protokoll.datafiles.headers.labels import Label, read_label
from protokoll.datafiles.headers.spellings import as_written, bare_unit, is_common, says_no_unit
from protokoll.datafiles.headers.stated_unit import Origin
from protokoll.datafiles.text.cells import NUMBER, kind_of
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.latex import without_latex
from protokoll.datafiles.text.profile import Profile

_MOST_HEADER_ROWS = 4
# These parse as products of units, but nobody means tesla per kelvin by T/K.
_SYMBOL_WITH_UNIT = re.compile(r"\w ?[(\[]|(?![Ul] ?/ ?(?:s|min|h)$)[tUTsldhaFP] ?/|m ?/ ?[km]?g$|[NVA] / ")
_INDEXED_SYMBOL = re.compile(r"[^\W\d_]_?\d")
_UNIT_WITH_REMARK = re.compile(
    r"(\[[^\]]+\]|\([^)]+\)|(?:in )?[^\s,]+?),? +(?:[(±<#*~]|\+/?-|ca\.|[^\W\d_]{5}).*"
)


@dataclass(frozen=True)
class Header:
    labels: dict[int, Label] = field(default_factory=dict)
    rows: tuple[int, ...] = ()
    """The row of the names comes first."""

    loose: bool = False
    rows_below: tuple[int, ...] = ()
    """A row of units under the values."""

    @property
    def names(self) -> set[str]:
        return {label.name.casefold() for label in self.labels.values() if label.name}


def read_header(grid: Grid, above: range, profile: Profile) -> Header:
    """The header among these rows, for a table with this profile."""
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
            label = read_label(cell, grid.line(row.row))
            labels[index] = _combined(labels[index], label) if index in labels else label
    labels = _without_enumeration(labels)
    if units:
        labels = with_unit_row(labels, units.cells, grid.line(units.row))
    elif named:
        labels = _with_names_as_units(labels, grid.line(named[0].row), profile)
    return Header(labels, tuple(row.row for row in [*named, *([units] if units else [])]), rows[0].loose)


def with_unit_row(labels: dict[int, Label], cells: dict[int, str], line: int) -> dict[int, Label]:
    """The labels with the units of a row of its own."""
    # A row of nothing but single letters may as well hold symbols.
    is_certain = any(
        UNIT_CAPTION.fullmatch(cell) or (len(cell) > 1 and _is_unit(cell)) for cell in cells.values()
    )
    labels = dict(labels)
    for index, cell in cells.items():
        label, text = labels.get(index, Label()), _without_remark(cell)
        is_known = as_written(text) is not None
        is_remark = not is_known and not _is_marked_as_unit(cell) and _is_prose(cell)
        if kind_of(cell) == NUMBER or is_remark or (label.has_known_unit and not is_known):
            continue
        origin = Origin("the row of units", cell, line)
        label = label.with_unit(text, origin, Joint.MARKED if is_certain else Joint.ROW)
        labels[index] = replace(label, unit_cell=cell if len(cell) == 1 else None)
    return labels


def _without_remark(cell: str) -> str:
    """`cm` from `cm (Lineal)` or `cm ± 0,1`."""
    text = without_latex(cell)
    if (match := _UNIT_WITH_REMARK.fullmatch(text)) and as_written(match[1]) and not as_written(text):
        is_name = len(match[1]) == 1 and read_label(text).has_known_unit
        return text if is_name else match[1]
    return text


def _is_prose(cell: str) -> bool:
    return bool(re.search(r"[^\W\d_]{4}.* |\s.*[^\W\d_]{5}|^[^\W\d_]{9}", cell))


def _without_enumeration(labels: dict[int, Label]) -> dict[int, Label]:
    """Beside `t (b)`, the column `t (a)` is not in years."""
    lettered = {index: label for index, label in labels.items() if re.search(r"\(\w\)$", label.aliases[-1])}
    enumerated = {label.name for label in lettered.values() if label.stated is None}
    return labels | {
        index: replace(label, stated=None) for index, label in lettered.items() if label.name in enumerated
    }


def _with_names_as_units(labels: dict[int, Label], line: int, profile: Profile) -> dict[int, Label]:
    """A column may be called by its unit alone, such as `Volt` or `mV`."""
    names = [labels[index].name for index in profile.numeric if index in labels]
    among_units = len(names) > 1 and all(map(is_common, names))
    labels = dict(labels)
    for index, label in labels.items():
        if label.stated is None:
            left = labels.get(index - 1, Label()).unit
            origin = Origin("the header", label.name, line)
            stated = name_as_unit(label.name, origin, among_units=among_units, left=left)
            labels[index] = replace(label, stated=stated)
    return labels


def _header_rows(grid: Grid, above: range, profile: Profile) -> list[AlignedRow]:
    """The nearest group of lines that fit the columns, from the bottom up."""
    aligned = aligned_rows(grid, above, profile)
    fitting = [row for row in aligned if _covers(row, profile) or _all_units(row, profile) or row.is_of_units]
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
    text = _without_remark(cell)
    if _is_marked_as_unit(text):
        return True
    if _SYMBOL_WITH_UNIT.match(text) or _INDEXED_SYMBOL.fullmatch(text):
        return False
    return as_written(text) is not None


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
    if not cells or {"t", "U"} & set(cells) or any(map(_is_symbol, unknown)):
        return False
    return 2 * len(unknown) <= len(cells) and not any(read_label(cell).has_known_unit for cell in unknown)


def _is_symbol(cell: str) -> bool:
    return len(cell) == 1 or bool(_INDEXED_SYMBOL.fullmatch(cell) and cell not in ("m2", "m3"))


def _unit_row(rows: list[AlignedRow], profile: Profile) -> AlignedRow | None:
    for row in rows:
        if _has_marked_units(row, profile) or row.is_of_units:
            return row
    if len(rows) < 2:
        return None
    lowest, upper = rows[:2]
    upper_has_units = all(read_label(cell).has_known_unit for cell in _over_numbers(upper, profile))
    if _mostly_units(lowest, profile) and _covers(upper, profile) and not upper_has_units:
        return lowest
    return upper if _all_units(upper, profile) and _mostly_units(upper, profile) else None


def _combined(lower: Label, upper: Label) -> Label:
    aliases = (*lower.aliases, upper.name, *upper.aliases, f"{upper.name} {lower.name}")
    if lower.stated is None and upper.has_known_unit:
        lower = replace(lower, stated=upper.stated)
    return replace(lower, aliases=(*aliases, *lower.aliases[-1:]))
