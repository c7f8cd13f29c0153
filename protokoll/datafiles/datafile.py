"""A file that has been read, and the questions that can be put to it."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product

from protokoll.basics.problems import InputError, Refusal
from protokoll.basics.units import Unit
from protokoll.datafiles.columns.column import Column
from protokoll.datafiles.columns.extraction import chosen_rows, extract
from protokoll.datafiles.columns.units import UnitRequest
from protokoll.datafiles.description import describe_tables
from protokoll.datafiles.selection import Place, select
from protokoll.datafiles.tables.table import Table
from protokoll.datafiles.text.dialect import Dialect


@dataclass(frozen=True, eq=False)
class DataFile:
    name: str
    _form: str
    """The file's format or encoding, in words."""

    _tables: list[Table]
    _dialect: Dialect

    def column(
        self,
        column: str | None,
        *,
        sheet: str | None = None,
        run: int | None = None,
        rows: tuple[int, int | None] | None = None,
        unit: str | None = None,
        expected: Unit | None = None,
    ) -> Column:
        """A column by name or 1-based number; None means the only one. `rows` are 1-based and inclusive.

        `unit` replaces the file's. `expected` only chooses among the meanings of what the file says.
        """
        place = select(self._tables, self.name, column, sheet, run)
        found = extract(place.table, place.field, rows, self._dialect, UnitRequest(unit, expected))
        return self._with_keys(found, place) or found

    def texts(
        self,
        column: str | None,
        *,
        sheet: str | None = None,
        run: int | None = None,
        rows: tuple[int, int | None] | None = None,
    ) -> list[str]:
        """The cells of a column as they are written. It is chosen as for `column`."""
        place = select(self._tables, self.name, column, sheet, run)
        return place.table.grid.column(place.field.index, chosen_rows(place.table, place.field, rows))

    def describe(self) -> str:
        """What was understood, for a person to check."""
        return describe_tables(self.name, self._form, self._tables, self._dialect)

    def first_table_columns(self) -> list[Column]:
        """The readable columns of numbers in the first table, or in its first run."""
        table = next((table for table in self._tables if table.is_main), self._tables[0])
        return self._columns_of(table, next(iter(table.runs), None))

    def all_columns(self) -> list[Column]:
        """The readable columns of numbers in every table and run, each once."""
        found: dict[object, Column] = {}
        for table in [table for table in self._tables if table.is_main] or self._tables[:1]:
            runs: list[int | None] = [*table.runs]
            for run in runs or [None]:
                with suppress(InputError):
                    found |= {
                        (item.sheet, item.run, item.name): item for item in self._columns_of(table, run)
                    }
        # If there is none, the first table says why.
        return list(found.values()) or self.first_table_columns()

    def _columns_of(self, table: Table, run: int | None) -> list[Column]:
        columns, faults = [], []
        for field in table.fields:
            if not field.numeric or field.run not in (run, None):
                continue
            place = Place(table, replace(field, run=run))
            try:
                column = extract(table, place.field, None, self._dialect)
            except InputError as error:
                faults.append(error)
                continue
            if selectable := self._with_keys(column, place):
                columns.append(selectable)
        if not columns and faults:
            raise faults[0]
        return columns

    def _with_keys(self, column: Column, place: Place) -> Column | None:
        """The column with the fewest keys that select it again. None if there are none."""
        table, field = place.table, place.field
        shared = any(other.index == field.index and other.run is None for other in table.fields)
        names = [field.name, *field.label.aliases[-1:], str(field.index + 1), f"0{field.index + 1}"]
        runs = [field.run] if shared else [None, field.run]
        for name, run, sheet in product(names, runs, [None, table.grid.sheet]):
            with suppress(Refusal):
                found = select(self._tables, self.name, name, sheet, run)
                if found.table is table and found.field.index == field.index:
                    return replace(column, name=name, sheet=sheet, run=run)
        return None
