"""Making the fields of a grid's tables, and numbering the runs that stand below or beside each other."""

import re

from protokoll.datafiles.headers.cutting import RUN_WORD
from protokoll.datafiles.headers.labels import ColumnLabel
from protokoll.datafiles.tables.along_rows import every_row_as_series, named_rows_as_series
from protokoll.datafiles.tables.layout import find_tables
from protokoll.datafiles.tables.oscilloscopes import apply_settings, hide_settings
from protokoll.datafiles.tables.outside_units import add_outside_units
from protokoll.datafiles.tables.side_by_side import split_side_by_side
from protokoll.datafiles.tables.table import DataTable, TableField
from protokoll.datafiles.text.cells import EMPTY, NUMERIC, kind_at
from protokoll.datafiles.text.dialect import FileDialect
from protokoll.datafiles.text.grid import Grid, pick_rows
from protokoll.datafiles.text.profile import profile_columns


def read_tables(grid: Grid, dialect: FileDialect) -> list[DataTable]:
    """Return the tables of one sheet or text, complete with their fields, units and runs."""
    if dialect.along == "rows":
        return every_row_as_series(grid)
    hide_settings(grid)
    tables = [table for part in split_side_by_side(grid) for table in _tables_in(part)]
    _number_runs([table for table in tables if not table.is_aside])
    if dialect.along == "columns":
        return tables
    return tables + named_rows_as_series(grid, tables)


def _tables_in(grid: Grid) -> list[DataTable]:
    tables = find_tables(grid)
    for table in tables:
        _add_fields(table)
        apply_settings(table)
    tables = [table for table in tables if any(field.is_numeric for field in table.fields)]
    _set_aside(tables)
    for table in tables:
        add_outside_units(table, _free_rows(table, tables))
    return tables


def _free_rows(table: DataTable, tables: list[DataTable]) -> range:
    """Return the rows around a table that belong to no other one. Tables set aside do not count."""
    others = [other for other in tables if not other.is_aside and other is not table]
    ends = [other.rows[-1] + 1 for other in others if other.rows[-1] < table.rows[0]]
    starts = [min([other.rows[0], *other.header.rows]) for other in others if other.rows[0] > table.rows[-1]]
    return range(max(ends, default=0), min(starts, default=len(table.grid.lines)))


def _add_fields(table: DataTable) -> None:
    labels, patterns = table.header.labels, table.grid.patterns
    table.profile = profile = profile_columns(pick_rows(patterns, table.rows))
    indices = sorted({*labels, *profile.filled_columns})
    table.fields = [
        TableField(index, labels.get(index, ColumnLabel()), is_numeric=index in profile.numeric_columns)
        for index in indices
    ]
    # A side calculation to the right may reach further down than the table.
    named = [index for index in profile.numeric_columns if index in labels]
    if named and set(profile.key_columns[:1]) <= set(named):
        rows = table.rows
        while len(rows) > 1 and all(kind_at(patterns[rows[-1]], index) == EMPTY for index in labels):
            rows.pop()


def _set_aside(tables: list[DataTable]) -> None:
    """Mark the tables that hold settings, constants or side calculations."""
    if not tables:
        return
    main = max(tables, key=_weight)
    for table in tables:
        # phyphox adds sheets about the phone and the times of start and pause.
        is_metadata = (table.grid.sheet or "").startswith("Metadata ")
        table.is_aside = is_metadata or not (table is main or _holds_measurements(table, main))


def _holds_measurements(table: DataTable, main: DataTable) -> bool:
    """Whether a table beside the main one is a further run, or large enough to count on its own."""
    is_substantial = len(table.rows) > 2 and not table.profile.is_labelled
    if not table.header.rows:
        return is_substantial and not main.header.rows
    shares_names = bool(table.header.names & main.header.names)
    return is_substantial or (shares_names and table.profile.key_columns == main.profile.key_columns)


def _weight(table: DataTable) -> float:
    """Rate how likely the table is the main one, starting from how many numbers it has."""
    weight: float = len(table.rows) * sum(kind in NUMERIC for kind in table.grid.patterns[table.rows[0]])
    # Settings above a short table may outnumber it, but they are labelled and have one value each.
    if table.profile.is_labelled and len(table.profile.key_columns) == 1:
        weight *= 0.1
    return weight if table.header.rows else weight / 2


def _number_runs(tables: list[DataTable]) -> None:
    """Number the runs as their names do, as in `Run 3`, or else from 1 in the file's order."""
    groups = [(name, fields) for table in tables for name, fields in _runs_in(table).items()]
    numbers = [int(match[1]) for name, _ in groups if (match := re.search(r"(\d{1,6})$", name))]
    if len(set(numbers)) != len(groups):
        numbers = list(range(1, len(groups) + 1))
    for number, (_, fields) in zip(numbers, groups, strict=True):
        for field in fields:
            field.run = number


def _runs_in(table: DataTable) -> dict[str, list[TableField]]:
    """Return the fields of the table's runs, by the runs' names. A field in none is shared by all."""
    groups: dict[str, list[TableField]] = {}
    for field in table.fields:
        if field.label.run:
            groups.setdefault(field.label.run, []).append(field)
    names = [field.label.name for field in table.fields if field.label.name]
    repeats = len(set(names)) < len(names)
    if any(re.match(RUN_WORD, name, re.IGNORECASE) for name in groups) or (len(groups) > 1 and repeats):
        return {name: fields for name, fields in groups.items() if name.casefold() != "auto"}
    # Names that repeat in the same order, as in t, U, t, U, are runs too.
    period = len(set(names))
    if period > 1 and repeats and names == names[:period] * (len(names) // period):
        named = [field for field in table.fields if field.label.name]
        return {str(n + 1): named[n * period : (n + 1) * period] for n in range(len(names) // period)}
    return {"": table.fields}
