"""The columns of a grid's tables, and the runs that they form: one below the other or side by side."""

import re

from protokoll.datafiles.headers.cutting import RUN
from protokoll.datafiles.headers.labels import Label
from protokoll.datafiles.tables.along_rows import every_row_as_series, named_rows_as_series
from protokoll.datafiles.tables.layout import find_tables
from protokoll.datafiles.tables.oscilloscopes import apply_settings, hide_settings
from protokoll.datafiles.tables.outside_units import add_outside_units
from protokoll.datafiles.tables.side_by_side import parted
from protokoll.datafiles.tables.table import Field, Table
from protokoll.datafiles.text.cells import EMPTY, NUMERIC, kind_at
from protokoll.datafiles.text.dialect import Dialect
from protokoll.datafiles.text.grid import Grid, picked
from protokoll.datafiles.text.profile import profile_of


def read_tables(grid: Grid, dialect: Dialect) -> list[Table]:
    """The tables of one sheet or text."""
    if dialect.along == "rows":
        return every_row_as_series(grid)
    hide_settings(grid)
    tables = [table for part in parted(grid) for table in _tables_in(part)]
    _number_runs([table for table in tables if not table.aside])
    if dialect.along == "columns":
        return tables
    return tables + named_rows_as_series(grid, tables)


def _tables_in(grid: Grid) -> list[Table]:
    tables = find_tables(grid)
    for table in tables:
        _add_fields(table)
        apply_settings(table)
    tables = [table for table in tables if any(field.numeric for field in table.fields)]
    _set_aside(tables)
    for table in tables:
        add_outside_units(table, _free_rows(table, tables))
    return tables


def _free_rows(table: Table, tables: list[Table]) -> range:
    """The rows around a table that belong to no other one. Settings and side calculations do not count."""
    others = [other for other in tables if not other.aside and other is not table]
    ends = [other.rows[-1] + 1 for other in others if other.rows[-1] < table.rows[0]]
    starts = [_first_row(other) for other in others if other.rows[0] > table.rows[-1]]
    return range(max(ends, default=0), min(starts, default=len(table.grid.lines)))


def _first_row(table: Table) -> int:
    return min([table.rows[0], *table.header.rows])


def _add_fields(table: Table) -> None:
    labels, patterns = table.header.labels, table.grid.patterns
    table.profile = profile = profile_of(picked(patterns, table.rows))
    indices = sorted({*labels, *profile.filled})
    table.fields = [Field(index, labels.get(index, Label()), index in profile.numeric) for index in indices]
    # A side calculation to the right may reach further down than the table.
    named = [index for index in profile.numeric if index in labels]
    if named and set(profile.key[:1]) <= set(named):
        while len(table.rows) > 1 and all(
            kind_at(patterns[table.rows[-1]], index) == EMPTY for index in labels
        ):
            table.rows.pop()


def _set_aside(tables: list[Table]) -> None:
    if not tables:
        return
    main = max(tables, key=_weight)
    for table in tables:
        substantial = len(table.rows) > 2 and not table.profile.labelled
        if table.header.rows:
            is_run = bool(table.header.names & main.header.names) and table.profile.key == main.profile.key
        else:
            is_run, substantial = False, substantial and not main.header.rows
        table.aside = table is not main and not is_run and not substantial
        # phyphox adds sheets about the phone and the times of start and pause.
        table.aside |= (table.grid.sheet or "").startswith("Metadata ")


def _weight(table: Table) -> float:
    """Settings above a short table may outnumber it, but they are labelled and have one value each."""
    numbers = len(table.rows) * sum(kind in NUMERIC for kind in table.grid.patterns[table.rows[0]])
    is_list = table.profile.labelled and len(table.profile.key) == 1
    return numbers * (0.1 if is_list else 1) * (1 if table.header.rows else 0.5)


def _number_runs(tables: list[Table]) -> None:
    groups = [(name, fields) for table in tables for name, fields in _side_by_side(table).items()]
    numbers = [int(match[1]) for name, _ in groups if (match := re.search(r"(\d{1,6})$", name))]
    if len(set(numbers)) != len(groups):
        numbers = list(range(1, len(groups) + 1))
    for number, (_, fields) in zip(numbers, groups, strict=True):
        for field in fields:
            field.run = number


def _side_by_side(table: Table) -> dict[str, list[Field]]:
    """The table's runs by their names. A column in none of them is shared by all."""
    groups: dict[str, list[Field]] = {}
    for field in table.fields:
        if field.label.run:
            groups.setdefault(field.label.run, []).append(field)
    names = [field.label.name for field in table.fields if field.label.name]
    repeats = len(set(names)) < len(names)
    called_runs = {name: fields for name, fields in groups.items() if re.match(RUN, name, re.IGNORECASE)}
    if called_runs or (len(groups) > 1 and repeats):
        shared = [name for name in groups if name.casefold() == "auto"]
        return {name: fields for name, fields in groups.items() if name not in shared}
    period = len(set(names))
    if period > 1 and repeats and names == names[:period] * (len(names) // period):
        named = [field for field in table.fields if field.label.name]
        return {str(n + 1): named[n * period : (n + 1) * period] for n in range(len(names) // period)}
    return {"": table.fields}
