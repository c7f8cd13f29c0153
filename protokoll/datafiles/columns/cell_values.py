"""Reading one cell with everything that it may hold: a value, its uncertainty and a unit."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from protokoll.basics.measurements import split_measurement
from protokoll.basics.numerals import read_numeral, split_numeral
from protokoll.basics.problems import Refusal
from protokoll.datafiles.text.cells import LONGEST_NUMBER, without_full_width

_SIMPLE = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)(?: ?± ?([0-9]+(?:\.[0-9]+)?))?(?: ([^\W\d_]{1,4}))?")
_CLOCK = re.compile(r"[0-9]+:[0-9:.]+")


@dataclass(frozen=True)
class CellValue:
    """The content of a cell such as `3.10 ± 0.03 mV`."""

    value: Decimal
    uncertainty: Decimal | None = None
    unit: str = ""
    """The text after the number, which may not be a unit at all."""

    is_sexagesimal: bool = False
    """Whether it is a clock time or an angle with minutes, whose notation gave the unit."""


def read_cell_value(cell: str) -> CellValue | None:
    """Return the value in a cell whose decimal mark is a point, or None if the cell holds none."""
    if len(cell) > LONGEST_NUMBER:
        return None
    if simple := _SIMPLE.fullmatch(cell):  # most cells, at a fraction of the cost
        value, uncertainty, unit = simple.groups()
        stat = Decimal(uncertainty) if uncertainty else None
        return CellValue(Decimal(value), stat, unit or "")
    if _CLOCK.fullmatch(cell) and (clock := read_numeral(cell)):
        return CellValue(clock.number, None, "s", is_sexagesimal=True)
    # An apostrophe in front keeps a spreadsheet from converting what was typed.
    cell = without_full_width(cell).lstrip("'").strip("$")
    return _read_measurement(re.sub(r"^([-−–+]) ", r"\1", cell))


def _read_measurement(cell: str) -> CellValue | None:
    """Read any notation that an experiment file allows, such as `3.10(3) mV` or `5 V ± 2 %`."""
    try:
        measurement = split_measurement(cell)
    except Refusal:
        return None
    parts = [part for part in (measurement.value, measurement.uncertainty) if part is not None]
    # A spreadsheet for accounts writes -5 as (5).
    if len(parts) == 1 and cell.startswith("("):
        return None
    numerals = [numeral for numeral in map(split_numeral, parts) if numeral]
    if len(numerals) != len(parts):
        return None
    (first, rest), (last, last_rest) = numerals[0], numerals[-1]
    rest, last_rest = rest or measurement.rest, last_rest or measurement.rest
    if first.unit and rest not in ("", "min", "s", "h"):
        return None
    unit = first.unit or rest
    value = CellValue(first.number, None, unit, is_sexagesimal=bool(first.unit))
    if len(parts) == 1:
        return value
    if last.number < 0:
        return None
    if last_rest == "%" and unit != "%":
        return replace(value, uncertainty=abs(first.number) * last.number / 100)
    last_unit = last.unit or last_rest
    if unit and last_unit and unit != last_unit:
        return None
    return replace(value, uncertainty=last.number, unit=unit or last_unit)
