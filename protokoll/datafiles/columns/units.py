"""Settling the unit of one column from what the file states and what the user says."""

from dataclasses import dataclass, replace
from decimal import Decimal

from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import ONE, Unit, parse_unit
from protokoll.datafiles.headers.spellings import UnitMeaning, unit_as_written
from protokoll.datafiles.headers.stated_unit import StatedUnit, UnitOrigin

_OVERRIDE = UnitOrigin("the key unit of the file reference")


@dataclass(frozen=True)
class UnitRequest:
    """What the experiment file says about a column's unit."""

    override: str | None = None
    """The key `unit` of the file reference. It replaces whatever the file says."""

    expected: Unit | None = None
    """The quantity's unit. It chooses among the meanings of what the file says."""


@dataclass(frozen=True)
class ColumnUnit:
    """The unit in which a column's values are given, and how sure it is."""

    unit: Unit | None = None
    factor: Decimal = Decimal(1)
    """The factor by which the numbers as written have been multiplied."""

    stated: StatedUnit | None = None
    """What the file or the file reference says, and where."""

    is_doubtful: bool = False
    unplaced: UnitOrigin | None = None
    """A line that seems to hold this column's unit, but was not understood."""

    @property
    def unknown(self) -> str | None:
        """The text in a unit's place, if it is no known unit."""
        return self.stated.text if self.stated and not self.stated.meanings else None

    @property
    def is_overridden(self) -> bool:
        """Whether the unit is from the file reference and not from the file."""
        return self.stated is not None and self.stated.origin == _OVERRIDE


def settle_unit(stated: StatedUnit | None, request: UnitRequest) -> ColumnUnit:
    """Return the user's override, or else the meaning of the stated unit that suits the quantity."""
    if request.override is not None:
        stated = StatedUnit(request.override, (_read_override(request.override),), _OVERRIDE)
    if stated is None:
        return ColumnUnit()
    meaning, is_doubtful = stated.choose_meaning(request.expected)
    return ColumnUnit(meaning.unit, meaning.factor, stated, is_doubtful)


def with_unplaced_unit(unit: ColumnUnit, unplaced: StatedUnit | None, expected: Unit | None) -> ColumnUnit:
    """Point to nearby units that were not understood, if one of them could change the numbers."""
    # What may as well be an index matters only if it would change the numbers.
    if unit.stated or unplaced is None or (unplaced.is_doubtful and expected is None):
        return unit
    if expected is not None:
        rivals = [meaning.unit for meaning in unplaced.meanings if meaning != UnitMeaning(expected)]
        if not any(rival is None or rival.dimension == expected.dimension for rival in rivals):
            return unit
    return replace(unit, unplaced=unplaced.origin)


def _read_override(text: str) -> UnitMeaning:
    """Read the key `unit` of a file reference. Unlike a quantity's unit, it may have a power of ten."""
    meaning = unit_as_written(text)
    if meaning and meaning.factor != 1:
        return replace(meaning, unit=meaning.unit or ONE)
    try:
        return UnitMeaning(parse_unit(text))
    except Refusal as refusal:
        cause = f"unit: {quoted(text)} of the file reference: {refusal.cause}"
        raise Refusal(cause, refusal.remedy) from None
