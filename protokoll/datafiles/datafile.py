"""A data file whose tables have been found, and the ways to get columns from it."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product

from protokoll.basics.problems import InputError, Refusal
from protokoll.basics.units import Unit
from protokoll.datafiles.columns.column import DataColumn
from protokoll.datafiles.columns.extraction import RowRange, chosen_rows, extract_column
from protokoll.datafiles.columns.units import UnitRequest
from protokoll.datafiles.description import describe_tables
from protokoll.datafiles.selection import select_field
from protokoll.datafiles.tables.table import DataTable, TableField
from protokoll.datafiles.text.dialect import FileDialect


@dataclass(frozen=True, eq=False)
class DataFile:
    """The tables of one data file. A column's cells become numbers only when it is asked for."""

    name: str
    _format_name: str
    """The file's format or encoding, in words."""

    _tables: list[DataTable]
    _dialect: FileDialect

    def column(
        self,
        column: str | None,
        *,
        sheet: str | None = None,
        run: int | None = None,
        rows: RowRange | None = None,
        unit: str | None = None,
        expected: Unit | None = None,
    ) -> DataColumn:
        """Return a column by name or number, or for None the only one. Columns and `rows` count from 1.

        `unit` replaces the file's. `expected` only chooses among the meanings of what the file says.
        """
        table, field = select_field(self._tables, self.name, column, sheet, run)
        extracted = extract_column(table, field, rows, self._dialect, UnitRequest(unit, expected))
        return self._with_keys(extracted, table, field) or extracted

    def texts(
        self,
        column: str | None,
        *,
        sheet: str | None = None,
        run: int | None = None,
        rows: RowRange | None = None,
    ) -> list[str]:
        """Return the cells of a column as they are written. The arguments are those of `column`."""
        table, field = select_field(self._tables, self.name, column, sheet, run)
        return table.grid.column(field.index, chosen_rows(table, field, rows))

    def describe(self) -> str:
        """Return a summary of the tables, columns and units that were found, for a person to check."""
        return describe_tables(self.name, self._format_name, self._tables, self._dialect)

    def first_table_columns(self) -> list[DataColumn]:
        """Return the readable columns of numbers in the first table, or in its first run."""
        table = self._main_tables()[0]
        return self._columns_of(table, table.runs_or_none[0])

    def all_columns(self) -> list[DataColumn]:
        """Return the readable columns of numbers in every table and run, each once."""
        columns = {}
        for table in self._main_tables():
            for run in table.runs_or_none:
                with suppress(InputError):
                    for column in self._columns_of(table, run):
                        columns[column.sheet, column.run, column.name] = column
        # If there is none, reading the first table again raises the error that says why.
        return list(columns.values()) or self.first_table_columns()

    def _main_tables(self) -> list[DataTable]:
        return [table for table in self._tables if table.is_main] or self._tables[:1]

    def _columns_of(self, table: DataTable, run: int | None) -> list[DataColumn]:
        """Return the readable columns of one run. If all are faulty, raise the first one's error."""
        columns, errors = [], []
        for field in table.fields:
            if not field.is_numeric or field.run not in (run, None):
                continue
            field_in_run = replace(field, run=run)
            try:
                column = extract_column(table, field_in_run, None, self._dialect)
            except InputError as error:
                errors.append(error)
                continue
            if selectable := self._with_keys(column, table, field_in_run):
                columns.append(selectable)
        if not columns and errors:
            raise errors[0]
        return columns

    def _with_keys(self, column: DataColumn, table: DataTable, field: TableField) -> DataColumn | None:
        """Return the column with the simplest name, sheet and run that select it again, or else None."""
        is_shared = any(other.index == field.index and other.run is None for other in table.fields)
        # "02" selects the second column even if another one is called "2".
        names = [field.name, *field.label.aliases[-1:], str(field.index + 1), f"0{field.index + 1}"]
        runs = [field.run] if is_shared else [None, field.run]
        for name, run, sheet in product(names, runs, [None, table.grid.sheet]):
            with suppress(Refusal):
                selected = select_field(self._tables, self.name, name, sheet, run)
                if selected.table is table and selected.field.index == field.index:
                    return replace(column, name=name, sheet=sheet, run=run)
        return None
