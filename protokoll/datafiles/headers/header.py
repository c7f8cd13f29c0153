"""Reading a label for each column from the lines above a table."""

import re
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import permutations

from protokoll.datafiles.headers.alignment import UNIT_CAPTION, AlignedRow
from protokoll.datafiles.headers.evidence import UnitMarking, name_as_unit, name_confirms_unit
from protokoll.datafiles.headers.header_rows import find_header_rows
from protokoll.datafiles.headers.labels import ColumnLabel, read_label
from protokoll.datafiles.headers.names import symbol_in
from protokoll.datafiles.headers.spellings import is_common_unit, is_unit_in_any_case, unit_as_written
from protokoll.datafiles.headers.stated_unit import UnitOrigin
from protokoll.datafiles.headers.unit_cells import (
    POWERS_OF_METRE,
    is_marked_as_unit,
    is_mere_remark,
    is_unit_cell,
    without_remark,
)
from protokoll.datafiles.text.cells import NUMBER, cell_kind
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.profile import Profile

_Labels = dict[int, ColumnLabel]
"""The label of each column, by the column's index."""


@dataclass(frozen=True)
class TableHeader:
    """The labels of a table's columns by index, and the rows that they were read from."""

    labels: _Labels = field(default_factory=dict)
    rows: tuple[int, ...] = ()
    """The rows of the header above the values. The lowest row of names comes first."""

    is_loose: bool = False
    """Whether it is a comment, or fits only when it is split differently from the table."""
    rows_below: tuple[int, ...] = ()
    """The row of units under the values, if there is one."""

    @property
    def names(self) -> set[str]:
        """The names of the columns in lower case, for comparing one header with another."""
        return {label.name.casefold() for label in self.labels.values() if label.name}

    @property
    def has_units(self) -> bool:
        """Whether any column has a unit."""
        return any(label.unit for label in self.labels.values())


def read_header(grid: Grid, above: range, profile: Profile) -> TableHeader:
    """Return the header among these rows for a table with this profile. It is empty if there is none."""
    rows = find_header_rows(grid, above, profile)
    if rows is None:
        return TableHeader()
    labels = _without_enumeration(_labels_in(rows.named, grid))
    used = [row.row for row in rows.named]
    if rows.units:
        labels = with_unit_row(labels, rows.units.cells, grid.line(rows.units.row))
        used.append(rows.units.row)
    elif rows.named:
        labels = _with_suffixes(labels, grid.line(used[0]))
        labels = _with_names_as_units(labels, grid.line(used[0]), profile)
    return TableHeader(labels, tuple(used), is_loose=rows.is_loose)


def with_unit_row(labels: _Labels, cells: dict[int, str], line: int) -> _Labels:
    """Return the labels with the units from the cells of a separate row of units."""
    # A row of nothing but single letters may as well hold symbols.
    words = [cell for cell in cells.values() if len(cell) > 1]
    is_certain = any(UNIT_CAPTION.fullmatch(word) or is_unit_cell(word) for word in words)
    labels = dict(labels)
    for index, cell in cells.items():
        label, text = labels.get(index, ColumnLabel()), without_remark(cell)
        if len(cell) > 1:  # the row may have been meant as names
            label = labels[index] = label.with_alias(cell)
        is_known = is_unit_in_any_case(text)
        if not is_known and (cell_kind(cell) == NUMBER or is_mere_remark(cell) or label.has_known_unit):
            continue
        origin = UnitOrigin("the row of units", cell, line)
        marking = UnitMarking.MARKED if is_certain else UnitMarking.ROW
        if text.startswith("/"):
            marking = UnitMarking.SLASH
        label = label.with_unit(text, origin, marking)
        labels[index] = replace(label, unit_cell=cell if len(cell) == 1 else None)
    return labels


def _labels_in(rows: list[AlignedRow], grid: Grid) -> _Labels:
    """Return a label for each column from the rows of names, which are given from the bottom up."""
    has_units = any(is_common_unit(cell) for row in rows for cell in row.cells.values())
    labels = {}
    for index in sorted({index for row in rows for index in row.cells}):
        stack = [(row.cells[index], grid.line(row.row)) for row in rows if index in row.cells]
        unit_cell = _unit_in_stack(stack, has_units=has_units)
        label = reduce(_combine_labels, [read_label(*entry) for entry in stack if entry != unit_cell])
        units_above = [UnitOrigin("the header", *entry) for entry in stack[1:] if is_common_unit(entry[0])]
        if unit_cell:
            label = label.with_alias(unit_cell[0])
            label = label.with_unit(unit_cell[0], UnitOrigin("the header", *unit_cell))
        elif label.stated is None and units_above:
            stated = name_as_unit(units_above[0].text, units_above[0], among_units=False, left=None)
            label = replace(label, stated=stated)
        labels[index] = label
    return labels


def _unit_in_stack(stack: list[tuple[str, int]], *, has_units: bool) -> tuple[str, int] | None:
    """Among a column's header cells and their lines, return the one that is the unit of another."""
    for (cell, line), (name, _) in permutations(stack, 2):
        if not (is_unit_cell(cell) or cell in POWERS_OF_METRE) or read_label(name).has_known_unit:
            continue
        is_plain = len(cell) > 1 or has_units or not symbol_in(name)
        is_marked = is_marked_as_unit(cell) and unit_as_written(cell) is not None
        if is_marked or (is_plain and name_confirms_unit(name, cell)):
            return cell, line
    return None


def _combine_labels(lower: ColumnLabel, upper: ColumnLabel) -> ColumnLabel:
    """Join two labels of one column. The lower gives the name, and the upper aliases and perhaps a unit."""
    aliases = (*lower.aliases, upper.name, *upper.aliases, f"{upper.name} {lower.name}")
    if lower.stated is None and upper.has_known_unit:
        lower = replace(lower, stated=upper.stated)
    return replace(lower, aliases=(*aliases, *lower.aliases[-1:]))


def _without_enumeration(labels: _Labels) -> _Labels:
    """Drop units that only count things off: beside `t (b)`, the column `t (a)` is not in years."""
    lettered = {index: label for index, label in labels.items() if re.search(r"\(\w\)$", label.heading)}
    enumerated = {label.name for label in lettered.values() if label.stated is None}
    counted_off = [index for index, label in lettered.items() if label.name in enumerated]
    return labels | {index: replace(labels[index], stated=None) for index in counted_off}


def _with_names_as_units(labels: _Labels, line: int, profile: Profile) -> _Labels:
    """Give their unit to columns that are called by it alone, such as `Volt` or `mV`."""
    names = [labels[index].name for index in profile.numeric_columns if index in labels]
    among_units = len(names) > 1 and all(map(is_common_unit, names))
    labels = dict(labels)
    for index, label in labels.items():
        if label.stated is None:
            left = labels.get(index - 1, ColumnLabel()).unit
            origin = UnitOrigin("the header", label.name, line)
            stated = name_as_unit(label.name, origin, among_units=among_units, left=left)
            labels[index] = replace(label, stated=stated)
    return labels


def _with_suffixes(labels: _Labels, line: int) -> _Labels:
    """Read suffixes as units if the whole header does so. `I_A` has an index, except beside `U_V`."""
    suffixed = {}
    for index, label in labels.items():
        name, _, suffix = label.name.rpartition("_")
        if label.stated is None and suffix not in ("a", "d") and name_confirms_unit(name, suffix):
            named = replace(label, name=name, aliases=(label.name, *label.aliases))
            suffixed[index] = named.with_unit(suffix, UnitOrigin("the header", label.name, line))
    units = {label.unit for label in (labels | suffixed).values() if label.unit and "_" in label.heading}
    has_others = any(label.stated and re.search(r"[/(\[ ]", label.heading) for label in labels.values())
    is_style = len({unit.dimension for unit in units}) > 1 and not has_others
    return labels | suffixed if is_style else labels
