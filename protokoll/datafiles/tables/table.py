"""A table that was found in a grid, with its rows and columns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from protokoll.datafiles.headers.header import TableHeader
from protokoll.datafiles.headers.labels import ColumnLabel
from protokoll.datafiles.headers.stated_unit import StatedUnit
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.profile import Profile


@dataclass(frozen=True)
class TimeAxis:
    """Evenly spaced times that are given as a start and a step, as by an oscilloscope or a WAV file."""

    start: Decimal
    step: Decimal
    is_numbered: bool
    """Whether the column holds the samples' numbers. If not, the rows are counted."""


@dataclass(eq=False)
class TableField:
    """A column of a table before its cells are read. `index` counts the cells of a row from 0."""

    index: int
    label: ColumnLabel
    is_numeric: bool
    run: int | None = None
    """The number of the column's run. None if all runs share it, or if its table is no run."""

    axis: TimeAxis | None = None
    line: int | None = None
    """For a series that is written along a row, the line of the file that holds it."""

    unplaced_units: StatedUnit | None = None
    """Units that stand nearby but were not assigned, one of which may be meant for this column."""

    @property
    def name(self) -> str:
        """The column's name, or its number if it has none."""
        return self.label.name or str(self.index + 1)


@dataclass(eq=False)
class DataTable:
    """The rows of a grid that form one table, and what is known of its columns.

    It is built in steps: the functions in this package each add rows, fields, units or notices to it.
    """

    grid: Grid
    header: TableHeader
    profile: Profile
    rows: list[int]
    """The grid's rows that hold values, in ascending order."""

    notices: list[DataNotice] = field(default_factory=list)
    fields: list[TableField] = field(default_factory=list)
    is_aside: bool = False
    """Whether it holds constants or a side calculation. Such a table is no run, and is searched last."""

    is_turned: bool = False
    """Whether it was transposed, so that its columns are rows of the file."""

    is_crossed: bool = False
    """Whether its columns run across what seem to be series along rows."""

    is_stated: bool = False
    """Whether its rows and columns are known for sure, so that no shifted cell or sum is looked for."""

    @property
    def is_main(self) -> bool:
        """Whether the table seems to hold the file's measurements."""
        return not self.is_aside and not self.is_crossed

    @property
    def fields_without_unit(self) -> list[TableField]:
        """The columns of numbers for which no unit has been found so far."""
        return [field for field in self.fields if field.is_numeric and field.label.stated is None]

    @property
    def runs(self) -> list[int]:
        """The numbers of the runs that stand side by side in this table."""
        return list(dict.fromkeys(field.run for field in self.fields if field.run is not None))

    @property
    def runs_or_none(self) -> Sequence[int | None]:
        """The runs to loop over, which is a single None for a table without any."""
        return self.runs or [None]
