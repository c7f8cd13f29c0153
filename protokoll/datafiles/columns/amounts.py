"""One cell with everything that it may hold: a value, its uncertainty and a unit."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

from protokoll.basics.numerals import PLUS_MINUS, split_numeral
from protokoll.datafiles.text.cells import LONGEST_NUMBER

_IN_BRACKETS = re.compile(r"\(([^()]*)\)\s*(.*)")
_CONCISE = re.compile(r"([+-]?\d+\.\d+)\((\d{1,3})\)\s*(.*)")
_SHARED_POWER = re.compile(r"[eE][+-]?\d|[*·×⋅x]\s*10")
_FULL_WIDTH = re.compile("[\uff0b-\uff19]")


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
    # An apostrophe in front keeps a spreadsheet from converting what was typed.
    cell = _FULL_WIDTH.sub(lambda match: unicodedata.normalize("NFKC", match[0]), cell).lstrip("'").strip("$")
    cell = re.sub(r"^([-−–+]) ", r"\1", cell)
    if concise := _CONCISE.fullmatch(cell):
        last_digit = Decimal(1).scaleb(-len(concise[1].partition(".")[2]))
        cell = f"({concise[1]} ± {int(concise[2]) * last_digit:f}) {concise[3]}"
    shared = ""
    if (bracketed := _IN_BRACKETS.fullmatch(cell)) and PLUS_MINUS.search(bracketed[1]):
        cell, shared = bracketed.groups()
    parts = PLUS_MINUS.split(cell)
    joint = "" if _SHARED_POWER.match(shared) else " "
    found = [split_numeral(f"{part.strip()}{joint}{shared}") for part in parts]
    numerals = [numeral for numeral in found if numeral]
    if len(numerals) != len(parts) or len(parts) > 2:
        return None
    (first, rest), (last, last_rest) = numerals[0], numerals[-1]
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
