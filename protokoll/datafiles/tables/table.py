"""A table in a grid: its rows, its columns and what was left out of it."""

from dataclasses import dataclass, field
from decimal import Decimal

from protokoll.datafiles.headers.header import Header
from protokoll.datafiles.headers.labels import Label
from protokoll.datafiles.headers.stated_unit import StatedUnit
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.profile import Profile


@dataclass(frozen=True)
class Remark:
    row: int | None
    """None for a doubt about the whole table."""

    text: str
    """A sentence for the terminal, without its line number and full stop."""

    kind: str
    """The key of the sentence that says it in a report."""

    typed: str = ""
    """What that sentence quotes from the file."""


@dataclass(frozen=True)
class TimeAxis:
    """An oscilloscope's time, given as a start and a step."""

    start: Decimal
    step: Decimal
    counted: bool
    """Whether the column holds the samples' numbers. If not, the rows are counted."""


@dataclass(eq=False)
class Field:
    """A column before its cells are read."""

    index: int
    label: Label
    numeric: bool
    run: int | None = None
    axis: TimeAxis | None = None
    line: int | None = None
    """Of a series that is written along one."""

    unplaced_units: StatedUnit | None = None
    """Units nearby, one of which may be meant for this column."""

    @property
    def name(self) -> str:
        return self.label.name or str(self.index + 1)


@dataclass(eq=False)
class Table:
    grid: Grid
    header: Header
    profile: Profile
    rows: list[int]
    remarks: list[Remark] = field(default_factory=list)
    fields: list[Field] = field(default_factory=list)
    aside: bool = False
    """Constants or a side calculation: found by name only, and no run."""

    is_turned: bool = False
    """Its columns are rows of the file."""

    is_crossed: bool = False
    """Its columns run across what seem to be series along rows."""

    is_stated: bool = False
    """The format says what its rows and columns are, so no sign of a slipped cell or a sum is looked for."""

    @property
    def is_main(self) -> bool:
        return not self.aside and not self.is_crossed

    @property
    def fields_without_unit(self) -> list[Field]:
        return [field for field in self.fields if field.numeric and field.label.stated is None]

    @property
    def runs(self) -> list[int]:
        return list(dict.fromkeys(field.run for field in self.fields if field.run is not None))
