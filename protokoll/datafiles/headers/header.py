"""The names and units in the lines above a table."""

import re
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import permutations

from protokoll.datafiles.headers.alignment import UNIT_CAPTION, AlignedRow, aligned_rows
from protokoll.datafiles.headers.evidence import Joint, confirms, name_as_unit
from protokoll.datafiles.headers.labels import Label, read_label
from protokoll.datafiles.headers.names import symbol_in
from protokoll.datafiles.headers.spellings import as_written, bare_unit, is_common, is_remark, says_no_unit
from protokoll.datafiles.headers.stated_unit import Origin
from protokoll.datafiles.text.cells import EMPTY, NUMBER, TEXT, is_blank, kind_of
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.latex import without_latex
from protokoll.datafiles.text.profile import Profile

_MOST_HEADER_ROWS = 4
# These parse as products of units, but nobody means tesla per kelvin by T/K.
_SYMBOL_WITH_UNIT = re.compile(r"\w ?[(\[]|(?![Ul] ?/ ?(?:s|min|h)$)[tUTsldhaFP] ?/|m ?/ ?[km]?g$|[NVA] / ")
_SWITCH = re.compile(r"on|off|auto|manu[ae]ll?|yes|true|false|none|default|ja|nein", re.IGNORECASE)
_POWERS_OF_METRE = ("m2", "m3")
_INDEXED_SYMBOL = re.compile(r"[^\W\d_]_?\d")
_UNIT_WITH_REMARK = re.compile(
    r"(\[[^\]]+\]|\([^)]+\)|[^,]+?),? +(?:[(±<#*~]|\+/?-|ca\.|(?P<word>[^\W\d_]{5})).*"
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
    named = [
        row for row in rows if row is not units and (_covers(row, profile) or _is_over_units(row, rows[0]))
    ]
    # "Gruppe;1" is a setting, or it would take the number of another column for its name.
    named = [
        row for row in named if not _count_numbers(row, profile) or _is_numbered(row, named, units, profile)
    ]
    labels = _without_enumeration(_labels_in(named, grid))
    if units:
        labels = with_unit_row(labels, units.cells, grid.line(units.row))
    elif named:
        labels = _with_names_as_units(labels, grid.line(named[0].row), profile)
    return Header(labels, tuple(row.row for row in [*named, *([units] if units else [])]), rows[0].loose)


def _labels_in(rows: list[AlignedRow], grid: Grid) -> dict[int, Label]:
    """From the rows of names, the lowest first. Among names and remarks, a cell may be just a unit."""
    has_units = any(is_common(cell) for row in rows for cell in row.cells.values())
    labels = {}
    for index in sorted({index for row in rows for index in row.cells}):
        stack = [(row.cells[index], grid.line(row.row)) for row in rows if index in row.cells]
        unit_cell = _unit_in_stack(stack, has_units)
        label = reduce(_combined, [read_label(*entry) for entry in stack if entry != unit_cell])
        if unit_cell:
            label = replace(label, aliases=(unit_cell[0], *label.aliases))
            label = label.with_unit(unit_cell[0], Origin("the header", *unit_cell))
        elif label.stated is None and (upper := [entry for entry in stack[1:] if is_common(entry[0])]):
            stated = name_as_unit(upper[0][0], Origin("the header", *upper[0]), among_units=False, left=None)
            label = replace(label, stated=stated)
        labels[index] = label
    return labels


def _unit_in_stack(stack: list[tuple[str, int]], has_units: bool) -> tuple[str, int] | None:
    """Of a column's cells with their lines, the one that is the unit of another."""
    for (cell, line), (name, _) in permutations(stack, 2):
        if not (_is_unit(cell) or cell in _POWERS_OF_METRE) or read_label(name).has_known_unit:
            continue
        is_plain = len(cell) > 1 or has_units or not symbol_in(name)
        if (_is_marked_as_unit(cell) and as_written(cell)) or (is_plain and confirms(name, cell)):
            return cell, line
    return None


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
        if not is_known and (kind_of(cell) == NUMBER or _is_mere_remark(cell) or label.has_known_unit):
            continue
        origin = Origin("the row of units", cell, line)
        joint = Joint.MARKED if is_certain else Joint.ROW
        label = label.with_unit(text, origin, Joint.SLASH if text.startswith("/") else joint)
        labels[index] = replace(label, unit_cell=cell if len(cell) == 1 else None)
    return labels


def _without_remark(cell: str) -> str:
    """`cm` from `cm (Lineal)`, `cm ± 0,1` or `(geschätzt, in cm)`."""
    text = without_latex(cell)
    if as_written(text):
        return text
    if bare_unit(text) != text:
        units = [part for part in re.split(r"[,;] ", bare_unit(text)) if as_written(part)]
        if len(units) == 1:
            return f"[{bare_unit(units[0])}]"
    match = _UNIT_WITH_REMARK.fullmatch(text)
    if match is None or not as_written(match[1]) or (len(match[1]) == 1 and read_label(text).has_known_unit):
        return text
    is_sentence = match["word"] and not is_common(match[1]) and bare_unit(match[1]) == match[1]
    return text if is_sentence else match[1]


def _is_prose(cell: str) -> bool:
    text = bare_unit(cell)
    return as_written(text) is None and (
        is_remark(text) or (text == cell and text.isalpha() and len(text) > 8)
    )


def _is_mere_remark(cell: str) -> bool:
    return _is_prose(cell) and not any(map(as_written, re.findall(r"[^\s()\[\],;]+", cell)))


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
    fitting = [row for row in fitting if not _is_setting(grid, row, above)]
    strict = _strict_header(grid, fitting, profile)
    if strict is not None:
        fitting = [row for row in fitting if not row.loose or (row.row > strict and _all_units(row, profile))]
    group = fitting[:1]
    for row in fitting[1:_MOST_HEADER_ROWS]:
        apart = group[-1].row - row.row
        if apart > (2 if len(group) == 1 and _mostly_units(group[0], profile) else 1):
            break
        group.append(row)
    group += [
        row for row in aligned if row not in fitting and len(group) == 1 and _is_over_units(row, group[0])
    ]
    # A title may stand between "in mA" and the names.
    return group + [row for row in fitting[len(group) :][:1] if _has_marked_units(row, profile)]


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
    if len(cells) != 2 or row.is_of_units or read_label(cells[1]).has_known_unit or _is_unit(cells[1]):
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


def _is_over_units(row: AlignedRow, lower: AlignedRow) -> bool:
    """Whether the row names some columns only, whose units stand in a row with the names of the others."""
    below = [lower.cells.get(index, "") for index in row.cells]
    units = [cell for cell in below if cell and _is_unit(cell)]
    is_plain = any(is_common(cell) or _is_marked_as_unit(cell) for cell in units)
    return (
        row.row + 1 == lower.row
        and len(units) > 1
        and is_plain
        and len(units) == len(list(filter(None, below)))
    )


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
    if len(text) == 1 and text.isalpha() and text != without_latex(cell):
        return False  # m (Probe) may as well be a name
    if _SYMBOL_WITH_UNIT.match(text) or _INDEXED_SYMBOL.fullmatch(text):
        return False
    return as_written(text) is not None


def _is_marked_as_unit(cell: str) -> bool:
    return bare_unit(cell) != cell and not _is_prose(cell)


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
    return len(cell) == 1 or bool(_INDEXED_SYMBOL.fullmatch(cell) and cell not in _POWERS_OF_METRE)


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
