"""Converting a column's cells to numbers in one unit."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Context, Decimal
from functools import cache

import numpy as np

from protokoll.basics.arrays import Floats
from protokoll.basics.problems import InputError, Refusal, quoted
from protokoll.basics.units import Unit, symbol_unit
from protokoll.datafiles.columns.cell_values import CellValue, read_cell_value
from protokoll.datafiles.columns.decimal_marks import ColumnText
from protokoll.datafiles.columns.units import ColumnUnit, UnitRequest, settle_unit
from protokoll.datafiles.headers.evidence import UnitMarking, interpret_unit
from protokoll.datafiles.headers.labels import ColumnLabel
from protokoll.datafiles.headers.spellings import known_unit
from protokoll.datafiles.headers.stated_unit import UnitOrigin
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.text.cells import EMPTY, FAILED_VALUE, GAP, GAP_MARK, cell_kind

_OUTLINE = bytes.maketrans(b"123456789e", b"000000000E")
_GAP_LINE = re.compile(rf"\n(?:{GAP_MARK.pattern})(?=\n|\Z)", re.IGNORECASE)
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}|\d\d?[.-] ?[A-Z][a-zä]{2}\b|[A-Z][a-zä]{2}[ -]\d\d$"
)
HOURS_HINT = re.compile(r"hh?:mm|h:min|uhrzeit|time of day|\d ?h$", re.IGNORECASE | re.MULTILINE)


@dataclass(frozen=True)
class ColumnNumbers:
    """The numbers in a column's cells. The fields mean the same as those of `DataColumn`."""

    values: Floats
    stat: Floats | None
    unit: ColumnUnit
    typed: Callable[[int], Decimal | None]
    notices: Sequence[DataNotice] = ()


def read_numbers(column: ColumnText, text: str, label: ColumnLabel, request: UnitRequest) -> ColumnNumbers:
    """Return the numbers in `text`, which is the column's text with decimal points."""
    values = _plain_values(text)
    if values is None:
        text = _GAP_LINE.sub("\n", f"\n{text}")[1:]
        values = _plain_values(text)
    if values is None:
        return _CellReader(column, text, label, request).read()
    unit = settle_unit(label.stated, request)
    if unit.factor != 1:
        with np.errstate(over="ignore"):
            values = values * float(unit.factor)
        if np.isinf(values).any():  # the reader of cells names the one at fault
            return _CellReader(column, text, label, request).read()
    # One string and its offsets take a fraction of the memory of a list of cells.
    ends = np.flatnonzero(np.frombuffer(f"\n{text}\n".encode(), np.uint8) == ord("\n"))

    def typed(row: int) -> Decimal | None:
        if np.isnan(values[row]):
            return None
        number = Decimal(text[ends[:-1][row] : ends[1:][row] - 1])
        return _scale(number, unit.factor)

    return ColumnNumbers(values, None, unit, typed)


def _scale(number: Decimal, factor: Decimal) -> Decimal:
    """Multiply by the factor. A power of ten keeps the digits as typed; any other factor adds one."""
    if factor.normalize().as_tuple().digits == (1,):
        return number.scaleb(factor.adjusted())
    return Context(prec=len(number.as_tuple().digits) + 1).multiply(number, factor)


def _plain_values(text: str) -> Floats | None:
    """Return the values by the fast path for nothing but numbers and gaps, or None if it does not apply."""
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
    """Whether `float` can be trusted with the cells. It would also take 1_000, inf and absurd exponents."""
    outline = text.encode(errors="replace").translate(_OUTLINE, b"+-")
    return not outline.translate(None, b"0.E\n") and b"E0000" not in outline


class _CellReader:
    """Reads cells with units, uncertainties, clock times and gap marks, and refuses all others."""

    def __init__(self, column: ColumnText, text: str, label: ColumnLabel, request: UnitRequest) -> None:
        self._column, self._label, self._request = column, label, request
        self._notices: list[DataNotice] = []
        self._cells = text.split("\n")
        self._heading = settle_unit(label.stated, request)
        hints = "\n".join([*label.aliases, self._heading.unknown or "", self._cells[0]])
        self._in_hours = self._heading.unit == symbol_unit("h") or bool(HOURS_HINT.search(hints))

    def read(self) -> ColumnNumbers:
        """Return the values of all cells, converted to the column's unit."""
        count = len(self._cells)
        values, stat = np.full(count, np.nan), np.full(count, np.nan)
        positions: dict[str, list[int]] = {}  # of the cells, by the text of their unit
        is_sexagesimal = False
        for position in range(count):
            if cell := self._checked_value(position):
                values[position] = cell.value
                if cell.uncertainty is not None:
                    stat[position] = cell.uncertainty
                positions.setdefault(cell.unit, []).append(position)
                is_sexagesimal |= cell.is_sexagesimal
        if self._heading.is_overridden and len(positions) == 1 and not is_sexagesimal:
            unit = self._heading
            conversions = dict.fromkeys(positions, (float(unit.factor), 0.0))
        else:
            unit = self._column_unit(positions, is_sexagesimal=is_sexagesimal)
            conversions = {text: self._conversion(text, unit, positions[text][0]) for text in positions}
        with np.errstate(over="ignore"):
            for text, (factor, offset) in conversions.items():
                values[positions[text]] = values[positions[text]] * factor + offset
                stat[positions[text]] *= factor
        overflows = np.flatnonzero(np.isinf(values) | np.isinf(stat))
        if overflows.size:
            raise self._error(overflows[0], "is too large", "Correct the cell.")

        def typed(row: int) -> Decimal | None:
            cell = None if np.isnan(values[row]) else self._value(row)
            if cell is None:
                return None
            factor, offset = (Decimal(repr(number)).normalize() for number in conversions[cell.unit])
            return cell.value * factor + offset if offset else cell.value * factor

        uncertainties = None if np.isnan(stat).all() else stat
        return ColumnNumbers(values, uncertainties, unit, typed, self._notices)

    def _value(self, position: int) -> CellValue | None:
        cell = self._cells[position]
        content = read_cell_value(cell)
        if content and content.is_sexagesimal and self._in_hours and cell.count(":") == 1:
            return replace(content, value=content.value * 60)  # 1:30 was read as minutes and seconds
        return content

    def _checked_value(self, position: int) -> CellValue | None:
        """Return a cell's value, or None for a gap. Raise if it is neither."""
        cell = self._cells[position]
        if cell_kind(cell) in (EMPTY, GAP):
            if FAILED_VALUE.fullmatch(cell):
                self._notify(position, f"{quoted(cell)} is read as a gap", "data.gap", cell)
            return None
        content = self._value(position)
        if content is None or (content.unit and not _may_be_unit(content.unit)):
            raise self._no_number(position)
        return content

    def _column_unit(self, positions: dict[str, list[int]], *, is_sexagesimal: bool) -> ColumnUnit:
        """Return the unit of the heading, or else that of the first cell with a unit."""
        heading = self._heading
        written = [text for text in positions if text]
        if not written:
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
            return first if is_sexagesimal and fits and "" not in positions else heading
        if "" in positions and not is_sexagesimal:
            bare, marked = positions[""][0], positions[written[0]][0]
            if len(written) > 1 or bare < marked:
                cause = "has a unit, while other cells of the column have none"
                raise self._error(marked, cause, "Name the unit in the header, or in every cell.")
            message = f"Cells without a unit are read in {first.unit}"
            self._notify(bare, message, "data.bare_cells", str(first.unit))
        return first

    def _unit_in_cell(self, text: str, position: int, of_column: Unit | None) -> ColumnUnit:
        line = self._column.table.grid.line(self._column.rows[position])
        origin = UnitOrigin("the cell", self._cells[position], line)
        stated = interpret_unit(self._label.name, re.sub("^/", "1/", text), UnitMarking.MARKED, origin)
        return settle_unit(stated, UnitRequest(expected=of_column or self._request.expected))

    def _conversion(self, text: str, of_column: ColumnUnit, position: int) -> tuple[float, float]:
        """Return the factor and offset that convert from a cell's unit to the column's."""
        unit = of_column.unit
        written = self._unit_in_cell(text, position, unit) if text else of_column
        if written.unit is None or unit is None or written.unit == unit:
            return float(written.factor), 0.0
        try:
            return float(written.factor) * written.unit.factor_to(unit), written.unit.offset_to(unit)
        except Refusal:
            where = f", the unit from {of_column.stated.origin}" if of_column.stated else ""
            raise self._error(position, f"is not in {unit.description}{where}", "Correct the cell.") from None

    def _notify(self, position: int, text: str, wording_key: str, typed: str) -> None:
        self._notices.append(DataNotice(self._column.rows[position], text, wording_key, typed))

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
        cause = f"{quoted(cell)} in column {column.name} {fault}"
        return column.table.grid.error(column.rows[position], cause, remedy)


@cache
def _may_be_unit(text: str) -> bool:
    # The 1 of "5 1" or the 2 of "1/2" is no unit.
    starts_like_unit = bool(re.match(r"[^\W\d]|[°%‰′″'\"]|1?/[^\W\d]", text))
    return starts_like_unit and (text.isalpha() or known_unit(text) is not None)
