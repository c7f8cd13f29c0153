"""A column's cells as numbers in one unit."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Context, Decimal
from functools import cache

import numpy as np

from protokoll.basics.arrays import Floats
from protokoll.basics.problems import InputError, Refusal, quoted
from protokoll.basics.units import Unit, symbol_unit
from protokoll.datafiles.columns.amounts import Amount, read_amount
from protokoll.datafiles.columns.marks import ColumnText
from protokoll.datafiles.columns.units import ColumnUnit, UnitRequest, settle_unit
from protokoll.datafiles.headers.evidence import Joint, state_unit
from protokoll.datafiles.headers.labels import Label
from protokoll.datafiles.headers.spellings import known_unit
from protokoll.datafiles.headers.stated_unit import Origin
from protokoll.datafiles.tables.table import Remark
from protokoll.datafiles.text.cells import EMPTY, FAILED, GAP, GAP_MARK, kind_of

_OUTLINE = bytes.maketrans(b"123456789e", b"000000000E")
_GAP_LINE = re.compile(rf"\n(?:{GAP_MARK.pattern})(?=\n|\Z)", re.IGNORECASE)
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}|\d\d?[.-] ?[A-Z][a-zä]{2}\b|[A-Z][a-zä]{2}[ -]\d\d$"
)
HOURS = re.compile(r"hh?:mm|h:min|uhrzeit|time of day|\d ?h$", re.IGNORECASE | re.MULTILINE)


@dataclass(frozen=True)
class Numbers:
    values: Floats
    stat: Floats | None
    unit: ColumnUnit
    typed: Callable[[int], Decimal | None]


def read_numbers(
    column: ColumnText, text: str, label: Label, request: UnitRequest, remarks: list[Remark]
) -> Numbers:
    """`text` is the column's text with decimal points."""
    values = _plain_values(text)
    if values is None:
        text = _GAP_LINE.sub("\n", f"\n{text}")[1:]
        values = _plain_values(text)
    if values is None:
        return _CellReader(column, text, label, request, remarks).numbers()
    unit = settle_unit(label.stated, request)
    if unit.factor != 1:
        with np.errstate(over="ignore"):
            values = values * float(unit.factor)
        if np.isinf(values).any():  # the reader of cells names the one at fault
            return _CellReader(column, text, label, request, remarks).numbers()
    # One string and its offsets take a fraction of the memory of a list of cells.
    ends = np.flatnonzero(np.frombuffer(f"\n{text}\n".encode(), np.uint8) == ord("\n"))

    def typed(row: int) -> Decimal | None:
        if np.isnan(values[row]):
            return None
        number = Decimal(text[ends[:-1][row] : ends[1:][row] - 1])
        return _scaled(number, unit.factor)

    return Numbers(values, None, unit, typed)


def _scaled(number: Decimal, factor: Decimal) -> Decimal:
    """With its digits as typed where only the decimal mark moves, and else with one more."""
    if factor.normalize().as_tuple().digits == (1,):
        return number.scaleb(factor.adjusted())
    return Context(prec=len(number.as_tuple().digits) + 1).multiply(number, factor)


def _plain_values(text: str) -> Floats | None:
    """The fast path, for nothing but numbers and gaps."""
    if not _is_plain(text):
        return None
    try:
        cells = text.split("\n")
        if "\n\n" in text or not cells[0] or not cells[-1]:
            cells = [cell or "nan" for cell in cells]
        values = np.fromiter(map(float, cells), float, len(cells))
    except ValueError:
        return None
    return None if np.isinf(values).any() else values


def _is_plain(text: str) -> bool:
    """`float` also takes 1_000, inf and absurd exponents."""
    outline = text.encode(errors="replace").translate(_OUTLINE, b"+-")
    return not outline.translate(None, b"0.E\n") and b"E0000" not in outline


class _CellReader:
    """Reads cells with units, uncertainties, clock times and gap marks, and refuses all others."""

    def __init__(
        self, column: ColumnText, text: str, label: Label, request: UnitRequest, remarks: list[Remark]
    ) -> None:
        self._column, self._label, self._request, self._remarks = column, label, request, remarks
        self._cells = text.split("\n")
        self._heading = settle_unit(label.stated, request)
        self._in_hours = self._heading.unit == symbol_unit("h") or bool(
            HOURS.search("\n".join([*label.aliases, self._heading.unknown or "", self._cells[0]]))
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
        unit = self._column_unit(positions, sexagesimal)
        if unit.is_overridden and len(positions) == 1 and not sexagesimal:
            conversions = dict.fromkeys(positions, (float(unit.factor), 0.0))
        else:
            conversions = {text: self._conversion(text, unit, found[0]) for text, found in positions.items()}
        with np.errstate(over="ignore"):
            for text, (factor, offset) in conversions.items():
                values[positions[text]] = values[positions[text]] * factor + offset
                stat[positions[text]] *= factor
        for position in np.flatnonzero(np.isinf(values) | np.isinf(stat))[:1]:
            raise self._error(position, "is too large", "Correct the cell.")

        def typed(row: int) -> Decimal | None:
            if np.isnan(values[row]) or (amount := self._amount(row)) is None:
                return None
            factor, offset = (Decimal(repr(number)).normalize() for number in conversions[amount.unit])
            return amount.value * factor + offset if offset else amount.value * factor

        return Numbers(values, None if np.isnan(stat).all() else stat, unit, typed)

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
                doubt = f"{quoted(cell)} is read as a gap"
                self._remarks.append(Remark(self._column.rows[position], doubt, "data.gap", cell))
            return None
        amount = self._amount(position)
        if amount is None or (amount.unit and not _may_be_unit(amount.unit)):
            raise self._no_number(position)
        return amount

    def _column_unit(self, positions: dict[str, list[int]], sexagesimal: bool) -> ColumnUnit:
        """That of the heading, or else of the first cell with one. `positions` has the cells of each unit."""
        heading = self._heading
        written = [text for text in positions if text]
        if not written or (heading.is_overridden and len(positions) == 1 and not sexagesimal):
            return heading
        units = [self._unit_in_cell(text, positions[text][0], heading.unit) for text in written]
        for text, unit in zip(written, units, strict=True):
            is_alone = len(positions) == 1 and len(positions[text]) > 1 and heading.unit is None
            if unit.unit is None and not is_alone:
                raise self._no_number(positions[text][0])
        first = units[0]
        if heading.unit is not None:
            # Under "t / min", 1:30 keeps its digits as 90 s.
            fits = first.unit is not None and first.unit.dimension == heading.unit.dimension
            return first if sexagesimal and fits and "" not in positions else heading
        if "" in positions and not sexagesimal:
            bare, marked = positions[""][0], positions[written[0]][0]
            if len(written) > 1 or bare < marked:
                cause = "has a unit, while other cells of the column have none"
                raise self._error(marked, cause, "Name the unit in the header, or in every cell.")
            doubt = f"Cells without a unit are read in {first.unit}"
            self._remarks.append(Remark(self._column.rows[bare], doubt, "data.bare_cells", str(first.unit)))
        return first

    def _unit_in_cell(self, text: str, position: int, of_column: Unit | None) -> ColumnUnit:
        origin = Origin(
            "the cell", self._cells[position], self._column.table.grid.line(self._column.rows[position])
        )
        stated = state_unit(self._label.name, re.sub("^/", "1/", text), Joint.MARKED, origin)
        return settle_unit(stated, UnitRequest(expected=of_column or self._request.expected))

    def _conversion(self, text: str, of_column: ColumnUnit, position: int) -> tuple[float, float]:
        """The factor and offset from a cell's unit to the column's."""
        unit = of_column.unit
        written = self._unit_in_cell(text, position, unit) if text else of_column
        if written.unit is None or unit is None or written.unit == unit:
            return float(written.factor), 0.0
        try:
            return float(written.factor) * written.unit.factor_to(unit), written.unit.offset_to(unit)
        except Refusal:
            where = f", the unit from {of_column.stated.origin}" if of_column.stated else ""
            raise self._error(position, f"is not in {unit.described}{where}", "Correct the cell.") from None

    def _no_number(self, position: int) -> InputError:
        if _DATE.match(self._cells[position]):
            remedy = (
                "If a spreadsheet made it from an entry like 1.5, retype it in a cell for numbers. "
                "For the time since the first row, write every date like 2026-01-15 10:20:30."
            )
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
