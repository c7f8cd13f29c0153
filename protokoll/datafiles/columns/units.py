"""The unit of one column: what the file states, settled by what the user says."""

from dataclasses import dataclass, replace
from decimal import Decimal

from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import ONE, Unit, parse_unit
from protokoll.datafiles.headers.spellings import Reading, as_written
from protokoll.datafiles.headers.stated_unit import Origin, StatedUnit

OVERRIDE = Origin("the key unit of the file reference")


@dataclass(frozen=True)
class UnitRequest:
    override: str | None = None
    """The key `unit` of the file reference. It replaces whatever the file says."""

    expected: Unit | None = None
    """The quantity's unit. It chooses among the meanings of what the file says."""


@dataclass(frozen=True)
class ColumnUnit:
    unit: Unit | None = None
    factor: Decimal = Decimal(1)
    """By which the numbers as written have been multiplied."""

    stated: StatedUnit | None = None
    """What the file or the file reference says, and where."""

    is_doubtful: bool = False
    unplaced: Origin | None = None
    """A line that seems to hold this column's unit, but was not understood."""

    @property
    def unknown(self) -> str | None:
        """Text in a unit's place that is no known unit."""
        return self.stated.text if self.stated and not self.stated.readings else None

    @property
    def is_overridden(self) -> bool:
        return self.stated is not None and self.stated.origin == OVERRIDE


def settle_unit(stated: StatedUnit | None, request: UnitRequest) -> ColumnUnit:
    if request.override is not None:
        stated = StatedUnit(request.override, (_override(request.override),), OVERRIDE)
    if stated is None:
        return ColumnUnit()
    reading, is_doubtful = stated.settled(request.expected)
    return ColumnUnit(reading.unit, reading.factor, stated, is_doubtful)


def with_unplaced(unit: ColumnUnit, unplaced: StatedUnit | None, expected: Unit | None) -> ColumnUnit:
    """Point to a line with units, unless the user's unit is among them or of another kind than all."""
    # What may as well be an index matters only if it would change the numbers.
    if unit.stated or unplaced is None or (unplaced.is_doubtful and expected is None):
        return unit
    if expected is not None:
        alike = [
            reading
            for reading in unplaced.readings
            if reading.unit is None or reading.unit.dimension == expected.dimension
        ]
        if not alike or alike == [Reading(expected)] * len(alike):
            return unit
    return replace(unit, unplaced=unplaced.origin)


def _override(text: str) -> Reading:
    """Unlike a quantity's unit, it may have a power of ten."""
    reading = as_written(text)
    if reading and reading.factor != 1:
        return replace(reading, unit=reading.unit or ONE)
    try:
        return Reading(parse_unit(text))
    except Refusal as refusal:
        raise Refusal(
            f"unit: {quoted(text)} of the file reference: {refusal.cause}", refusal.remedy
        ) from None
