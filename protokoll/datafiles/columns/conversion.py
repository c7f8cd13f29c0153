"""A column's cells as numbers in one unit."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import InputError, Refusal, quoted
from protokoll.basics.units import Unit, symbol_unit
from protokoll.datafiles.columns.amounts import Amount, read_amount
from protokoll.datafiles.columns.marks import ColumnText
from protokoll.datafiles.headers.labels import Label, known_unit
from protokoll.datafiles.tables.table import Remark
from protokoll.datafiles.text.cells import EMPTY, FAILED, GAP, GAP_MARK, kind_of

_OUTLINE = bytes.maketrans(b"123456789e", b"000000000E")
_GAP_LINE = re.compile(rf"\n(?:{GAP_MARK.pattern})(?=\n|\Z)", re.IGNORECASE)
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}|\d\d?[.-] ?[A-Z][a-zä]{2}\b|[A-Z][a-zä]{2}[ -]\d\d$"
)
_HOURS = re.compile(r"hh?:mm|h:min|uhrzeit|time of day|\d ?h$", re.IGNORECASE | re.MULTILINE)


@dataclass(frozen=True)
class Numbers:
    values: Floats
    stat: Floats | None
    unit: Unit | None
    unknown_unit: str | None
    typed: Callable[[int], Decimal | None]


def read_numbers(column: ColumnText, text: str, label: Label, remarks: list[Remark]) -> Numbers:
    """`text` is the column's text with decimal points."""
    values = _plain_values(text)
    if values is None:
        text = _GAP_LINE.sub("\n", f"\n{text}")[1:]
        values = _plain_values(text)
    if values is None:
        return _CellReader(column, text, label, remarks).numbers()
    # One string and its offsets take a fraction of the memory of a list of cells.
    ends = np.flatnonzero(np.frombuffer(f"\n{text}\n".encode(), np.uint8) == ord("\n"))

    def typed(row: int) -> Decimal | None:
        return None if np.isnan(values[row]) else Decimal(text[ends[:-1][row] : ends[1:][row] - 1])

    return Numbers(values, None, label.unit, label.unknown_unit, typed)


def _plain_values(text: str) -> Floats | None:
    """The fast path, for nothing but numbers and gaps."""
    if not _is_plain(text):
        return None
    try:
        values = floats([float(cell or "nan") for cell in text.split("\n")])
    except ValueError:
        return None
    return None if np.isinf(values).any() else values


def _is_plain(text: str) -> bool:
    """`float` also takes 1_000, inf and absurd exponents."""
    outline = text.encode(errors="replace").translate(_OUTLINE, b"+-")
    return not outline.translate(None, b"0.E\n") and b"E0000" not in outline


class _CellReader:
    """Reads cells with units, uncertainties, clock times and gap marks, and refuses all others."""

    def __init__(self, column: ColumnText, text: str, label: Label, remarks: list[Remark]) -> None:
        self._column, self._label, self._remarks = column, label, remarks
        self._cells = text.split("\n")
        self._in_hours = label.unit == symbol_unit("h") or bool(
            _HOURS.search("\n".join([*label.aliases, label.unknown_unit or "", self._cells[0]]))
        )

    def numbers(self) -> Numbers:
        count = len(self._cells)
        values, stat = np.full(count, np.nan), np.full(count, np.nan)
        positions: dict[str, list[int]] = {}
        sexagesimal = False
        for position in range(count):
            if amount := self._checked_amount(position):
                values[position] = amount.value
                if amount.uncertainty is not None:
                    stat[position] = amount.uncertainty
                positions.setdefault(amount.unit, []).append(position)
                sexagesimal |= amount.sexagesimal
        unit, unknown_unit = self._column_unit(positions, sexagesimal)
        conversions = {text: self._conversion(text, unit, found[0]) for text, found in positions.items()}
        with np.errstate(over="ignore"):
            for text, (factor, offset) in conversions.items():
                values[positions[text]] = values[positions[text]] * factor + offset
                stat[positions[text]] *= factor
        for position in np.flatnonzero(np.isinf(values) | np.isinf(stat))[:1]:
            raise self._error(position, "is too large", "Correct the cell.")

        def typed(row: int) -> Decimal | None:
            if (amount := self._amount(row)) is None:
                return None
            factor, offset = (Decimal(repr(number)).normalize() for number in conversions[amount.unit])
            return amount.value * factor + offset if offset else amount.value * factor

        return Numbers(values, None if np.isnan(stat).all() else stat, unit, unknown_unit, typed)

    def _amount(self, position: int) -> Amount | None:
        cell = self._cells[position]
        amount = read_amount(cell)
        if amount and amount.sexagesimal and self._in_hours and cell.count(":") == 1:
            return Amount(amount.value * 60, amount.uncertainty, amount.unit, sexagesimal=True)
        return amount

    def _checked_amount(self, position: int) -> Amount | None:
        cell = self._cells[position]
        if kind_of(cell) in (EMPTY, GAP):
            if FAILED.fullmatch(cell):
                self._remarks.append(Remark(self._column.rows[position], f"{quoted(cell)} is read as a gap"))
            return None
        amount = self._amount(position)
        if amount is None or (amount.unit and not _may_be_unit(amount.unit)):
            raise self._no_number(position)
        return amount

    def _column_unit(
        self, positions: dict[str, list[int]], sexagesimal: bool
    ) -> tuple[Unit | None, str | None]:
        label = self._label
        written = [text for text in positions if text]
        if not written:
            return label.unit, label.unknown_unit
        for text in written:
            if known_unit(text) is None:
                if len(positions) > 1 or len(positions[text]) == 1 or label.unit is not None:
                    raise self._no_number(positions[text][0])
                return None, text
        first = known_unit(written[0])
        if label.unit is not None:
            # Under "t / min", 1:30 keeps its digits as 90 s.
            fits = first is not None and first.dimension == label.unit.dimension
            return (first if sexagesimal and fits and "" not in positions else label.unit), None
        if "" in positions and not sexagesimal:
            bare, marked = positions[""][0], positions[written[0]][0]
            if len(written) > 1 or bare < marked:
                cause = "has a unit, while other cells of the column have none"
                raise self._error(marked, cause, "Name the unit in the header, or in every cell.")
            self._remarks.append(Remark(self._column.rows[bare], f"Cells without a unit are read in {first}"))
        return first, None

    def _conversion(self, text: str, unit: Unit | None, position: int) -> tuple[float, float]:
        written = known_unit(text)
        if written is None or unit is None or written == unit:
            return 1.0, 0.0
        try:
            return written.factor_to(unit), written.offset_to(unit)
        except Refusal:
            raise self._error(position, f"is not in {unit.described}", "Correct the cell.") from None

    def _no_number(self, position: int) -> InputError:
        if _DATE.match(self._cells[position]):
            remedy = "If a spreadsheet made it from an entry like 1.5, retype it in a cell for numbers."
            return self._error(position, "is a date, not a number", remedy)
        remedy = "Correct the cell, empty it to leave a gap, or leave it out with the key rows."
        return self._error(position, "is not a number", remedy)

    def _error(self, position: int, fault: str, remedy: str) -> InputError:
        column = self._column
        cell = column.text.split("\n")[position]
        return column.table.grid.error(
            column.rows[position], f"{quoted(cell)} in column {column.name} {fault}", remedy
        )


@cache
def _may_be_unit(text: str) -> bool:
    # The 1 of "5 1" or the 2 of "1/2" is no unit.
    return bool(re.match(r"[^\W\d]|[°%‰′″'\"]|1?/[^\W\d]", text)) and (
        text.isalpha() or known_unit(text) is not None
    )
