"""What a file says of a column's unit, and how the user's `unit` settles what it leaves open."""

from dataclasses import dataclass

from protokoll.basics.units import ARBITRARY, Unit
from protokoll.datafiles.headers.spellings import Reading

NO_UNIT = Reading(None)


@dataclass(frozen=True)
class Origin:
    """Where a unit stands."""

    place: str
    """Such as `the header`."""

    text: str = ""
    """The cell or phrase that holds the unit."""

    line: int | None = None

    def __str__(self) -> str:
        return self.place if self.line is None else f"{self.place} in line {self.line}"


@dataclass(frozen=True)
class StatedUnit:
    text: str
    readings: tuple[Reading, ...]
    """The likeliest first. Empty if the text is no known unit."""

    origin: Origin
    is_doubtful: bool = False
    """The evidence for the first reading is too weak to take it without a word."""

    @property
    def unit(self) -> Unit | None:
        return self.readings[0].unit if self.readings else None

    def settled(self, expected: Unit | None) -> tuple[Reading, bool]:
        """The reading for a quantity in the expected unit, and whether it remains doubtful.

        If none fits, it is the likeliest, which then cannot be converted.
        """
        if not self.readings:
            return NO_UNIT, False
        if expected is None or len(self.readings) == 1:
            return self.readings[0], self.is_doubtful and expected is None
        fitting = [reading for reading in self.readings if _is_of_kind(reading.unit, expected)]
        unitless = [reading for reading in self.readings if _allows_any_unit(reading, expected)]
        if self.is_doubtful and Reading(expected) in fitting:
            return Reading(expected), False
        if fitting:
            return fitting[0], self.is_doubtful and len(fitting) + len(unitless) > 1
        return (unitless or self.readings)[0], False


def _is_of_kind(unit: Unit | None, expected: Unit) -> bool:
    """An angle has no dimension, but it is no plain number either."""
    if unit is None or str(unit) in ARBITRARY or unit.dimension != expected.dimension:
        return False
    return bool(unit.dimension) or unit.angles == expected.angles


def _allows_any_unit(reading: Reading, expected: Unit) -> bool:
    return reading.unit is None and (
        reading.only_for is None or reading.only_for.dimension == expected.dimension
    )
