"""The names and units in the lines above a table."""

import re
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import permutations

from protokoll.datafiles.headers.alignment import UNIT_CAPTION, AlignedRow
from protokoll.datafiles.headers.evidence import Joint, confirms, name_as_unit
from protokoll.datafiles.headers.header_rows import find_header_rows
from protokoll.datafiles.headers.labels import Label, read_label
from protokoll.datafiles.headers.names import symbol_in
from protokoll.datafiles.headers.spellings import (
    as_written,
    is_common,
    is_unit_in_any_case,
)
from protokoll.datafiles.headers.stated_unit import Origin
from protokoll.datafiles.headers.unit_cells import (
    POWERS_OF_METRE,
    is_marked_as_unit,
    is_mere_remark,
    is_unit_cell,
    without_remark,
)
from protokoll.datafiles.text.cells import NUMBER, kind_of
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.profile import Profile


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
    rows = find_header_rows(grid, above, profile)
    if rows is None:
        return Header()
    labels = _without_enumeration(_labels_in(rows.named, grid))
    used = [row.row for row in rows.named]
    if rows.units:
        labels = with_unit_row(labels, rows.units.cells, grid.line(rows.units.row))
        used.append(rows.units.row)
    elif rows.named:
        labels = _with_suffixes(labels, grid.line(used[0]))
        labels = _with_names_as_units(labels, grid.line(used[0]), profile)
    return Header(labels, tuple(used), rows.loose)


def with_unit_row(labels: dict[int, Label], cells: dict[int, str], line: int) -> dict[int, Label]:
    """The labels with the units of a row of its own."""
    # A row of nothing but single letters may as well hold symbols.
    is_certain = any(
        UNIT_CAPTION.fullmatch(cell) or (len(cell) > 1 and is_unit_cell(cell)) for cell in cells.values()
    )
    labels = dict(labels)
    for index, cell in cells.items():
        label, text = labels.get(index, Label()), without_remark(cell)
        if len(cell) > 1:  # the row may have been meant as names
            label = labels[index] = replace(label, aliases=(cell, *label.aliases))
        is_known = is_unit_in_any_case(text)
        if not is_known and (kind_of(cell) == NUMBER or is_mere_remark(cell) or label.has_known_unit):
            continue
        origin = Origin("the row of units", cell, line)
        joint = Joint.MARKED if is_certain else Joint.ROW
        label = label.with_unit(text, origin, Joint.SLASH if text.startswith("/") else joint)
        labels[index] = replace(label, unit_cell=cell if len(cell) == 1 else None)
    return labels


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
        if not (is_unit_cell(cell) or cell in POWERS_OF_METRE) or read_label(name).has_known_unit:
            continue
        is_plain = len(cell) > 1 or has_units or not symbol_in(name)
        if (is_marked_as_unit(cell) and as_written(cell)) or (is_plain and confirms(name, cell)):
            return cell, line
    return None


def _combined(lower: Label, upper: Label) -> Label:
    aliases = (*lower.aliases, upper.name, *upper.aliases, f"{upper.name} {lower.name}")
    if lower.stated is None and upper.has_known_unit:
        lower = replace(lower, stated=upper.stated)
    return replace(lower, aliases=(*aliases, *lower.aliases[-1:]))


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


def _with_suffixes(labels: dict[int, Label], line: int) -> dict[int, Label]:
    """The A of `I_A` is an index. But beside `U_V` or `t_s`, it is a unit."""
    suffixed = {}
    for index, label in labels.items():
        name, _, suffix = label.name.rpartition("_")
        if label.stated is None and suffix not in ("a", "d") and confirms(name, suffix):
            named = replace(label, name=name, aliases=(label.name, *label.aliases))
            suffixed[index] = named.with_unit(suffix, Origin("the header", label.name, line))
    units = {label.unit for label in (labels | suffixed).values() if label.unit and "_" in label.aliases[-1]}
    has_others = any(label.stated and re.search(r"[/(\[ ]", label.aliases[-1]) for label in labels.values())
    is_style = len({unit.dimension for unit in units}) > 1 and not has_others
    return labels | suffixed if is_style else labels
