"""One column of a file, as numbers."""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal

from protokoll.basics.arrays import Floats
from protokoll.basics.units import Unit
from protokoll.datafiles.columns.units import ColumnUnit


@dataclass(frozen=True)
class Finding:
    """One remark, with all the lines that it concerns."""

    sentence: str
    kind: str
    typed: str = ""
    lines: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    number: int
    sheet: str | None
    run: int | None
    """Like `sheet`, set only where it is needed to select this column again."""

    column_unit: ColumnUnit
    values: Floats
    """A gap is NaN and keeps its row."""

    stat: Floats | None
    """From `value ± u` cells; NaN where a cell has no uncertainty."""

    findings: tuple[Finding, ...]
    """What was skipped inside the table or is doubtful."""

    _typed: Callable[[int], Decimal | None] = field(repr=False)

    @property
    def notes(self) -> tuple[str, ...]:
        """The findings as sentences with line numbers."""
        return tuple(finding.sentence for finding in self.findings)

    @property
    def unit(self) -> Unit | None:
        return self.column_unit.unit

    @property
    def unknown_unit(self) -> str | None:
        return self.column_unit.unknown

    def typed(self, row: int) -> Decimal | None:
        """The value of a 0-based row with its digits as typed, or None for a gap."""
        return self._typed(row)
