"""One column of a file, as numbers."""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal

from protokoll.basics.arrays import Floats
from protokoll.basics.units import Unit
from protokoll.datafiles.columns.units import ColumnUnit
from protokoll.datafiles.notices import MergedNotice


@dataclass(frozen=True, eq=False)
class DataColumn:
    """The values of one column, with their unit and notices. `number` counts the columns from 1."""

    name: str
    number: int
    sheet: str | None
    run: int | None
    """Like `sheet`, set only where it is needed to select this column again."""

    column_unit: ColumnUnit
    values: Floats
    """The numbers in `unit`. A gap is NaN and keeps its row."""

    stat: Floats | None
    """The uncertainties from cells like `3.1 ± 0.2`, with NaN where a cell has none."""

    notices: tuple[MergedNotice, ...]
    """The notices on what was skipped inside the table or is doubtful."""

    typed: Callable[[int], Decimal | None] = field(repr=False)
    """Returns the value of a row, counted from 0, with its digits as typed, or None for a gap."""

    @property
    def notes(self) -> tuple[str, ...]:
        """The notices as sentences with line numbers."""
        return tuple(notice.sentence for notice in self.notices)

    @property
    def unit(self) -> Unit | None:
        """The unit of the values, or None if the file states none that is known."""
        return self.column_unit.unit

    @property
    def unknown_unit(self) -> str | None:
        """The text that stands in a unit's place, if it is no known unit."""
        return self.column_unit.unknown
