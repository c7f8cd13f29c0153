"""One cell with everything that it may hold: a value, its uncertainty and a unit."""

import re
from dataclasses import dataclass
from decimal import Decimal

from protokoll.basics.measurements import split_measurement
from protokoll.basics.numerals import read_numeral, split_numeral
from protokoll.basics.problems import Refusal
from protokoll.datafiles.text.cells import LONGEST_NUMBER, narrowed

_SIMPLE = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)(?: ?± ?([0-9]+(?:\.[0-9]+)?))?(?: ([^\W\d_]{1,4}))?")
_CLOCK = re.compile(r"[0-9]+:[0-9:.]+")


@dataclass(frozen=True)
class Amount:
    value: Decimal
    uncertainty: Decimal | None = None
    unit: str = ""
    """The text after the number, which may not be a unit at all."""

    sexagesimal: bool = False
    """A clock time or an angle with minutes, whose notation gave the unit."""


def read_amount(cell: str) -> Amount | None:
    if len(cell) > LONGEST_NUMBER:
        return None
    if simple := _SIMPLE.fullmatch(cell):  # most cells, at a fraction of the cost
        value, uncertainty, unit = simple.groups()
        return Amount(Decimal(value), Decimal(uncertainty) if uncertainty else None, unit or "")
    if _CLOCK.fullmatch(cell) and (clock := read_numeral(cell)):
        return Amount(clock.number, None, "s", sexagesimal=True)
    # An apostrophe in front keeps a spreadsheet from converting what was typed.
    cell = narrowed(cell).lstrip("'").strip("$")
    cell = re.sub(r"^([-−–+]) ", r"\1", cell)
    try:
        measurement = split_measurement(cell)
    except Refusal:
        return None
    parts = [part for part in (measurement.value, measurement.uncertainty) if part is not None]
    # A spreadsheet for accounts writes -5 as (5).
    if len(parts) == 1 and cell.startswith("("):
        return None
    found = [split_numeral(part) for part in parts]
    numerals = [numeral for numeral in found if numeral]
    if len(numerals) != len(parts):
        return None
    (first, rest), (last, last_rest) = numerals[0], numerals[-1]
    rest, last_rest = rest or measurement.rest, last_rest or measurement.rest
    if first.unit and rest not in ("", "min", "s", "h"):
        return None
    unit = first.unit or rest
    if len(parts) == 1:
        return Amount(first.number, None, unit, bool(first.unit))
    if last.number < 0:
        return None
    if last_rest == "%" and unit != "%":
        return Amount(first.number, abs(first.number) * last.number / 100, unit, bool(first.unit))
    last_unit = last.unit or last_rest
    if unit and last_unit and unit != last_unit:
        return None
    return Amount(first.number, last.number, unit or last_unit, bool(first.unit))
