"""What a file says of a column's unit, and how the user's `unit` settles what it leaves open."""

from dataclasses import dataclass

from protokoll.basics.units import ARBITRARY_UNITS, Unit
from protokoll.datafiles.headers.spellings import UnitMeaning

NO_UNIT = UnitMeaning(None)


@dataclass(frozen=True)
class UnitOrigin:
    """Where a unit is written, for messages."""

    place: str
    """The kind of place in words, such as `the header`."""

    text: str = ""
    """The cell or phrase that holds the unit."""

    line: int | None = None

    def __str__(self) -> str:
        return self.place if self.line is None else f"{self.place} in line {self.line}"


@dataclass(frozen=True)
class StatedUnit:
    """The text that stands in a unit's place, with everything that it may mean."""

    text: str
    meanings: tuple[UnitMeaning, ...]
    """The possible meanings, the likeliest first. There are none if the text is no known unit."""

    origin: UnitOrigin
    is_doubtful: bool = False
    """Whether the evidence for the first meaning is too weak to take it without a warning."""

    @property
    def unit(self) -> Unit | None:
        """The unit of the likeliest meaning."""
        return self.meanings[0].unit if self.meanings else None

    def choose_meaning(self, expected: Unit | None) -> tuple[UnitMeaning, bool]:
        """Return the meaning for a quantity in the expected unit, and whether it remains doubtful.

        If none fits, it is the likeliest, which then cannot be converted.
        """
        if not self.meanings:
            return NO_UNIT, False
        if expected is None or len(self.meanings) == 1:
            return self.meanings[0], self.is_doubtful and expected is None
        fitting = [meaning for meaning in self.meanings if _is_of_kind(meaning.unit, expected)]
        unitless = [meaning for meaning in self.meanings if _allows_any_unit(meaning, expected)]
        if self.is_doubtful and UnitMeaning(expected) in fitting:
            return UnitMeaning(expected), False
        if fitting:
            return fitting[0], self.is_doubtful and len(fitting) + len(unitless) > 1
        return (unitless or self.meanings)[0], False


def _is_of_kind(unit: Unit | None, expected: Unit) -> bool:
    """Whether both units measure the same. An angle has no dimension, but is no plain number either."""
    if unit is None or str(unit) in ARBITRARY_UNITS or unit.dimension != expected.dimension:
        return False
    return bool(unit.dimension) or unit.angle_exponent == expected.angle_exponent


def _allows_any_unit(meaning: UnitMeaning, expected: Unit) -> bool:
    holds_here = meaning.only_for is None or meaning.only_for.dimension == expected.dimension
    return meaning.unit is None and holds_here
