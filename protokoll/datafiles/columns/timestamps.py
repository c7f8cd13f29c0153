"""Reading dates with times as seconds since the first of them."""

import re
from datetime import date
from decimal import Decimal
from itertools import pairwise

from protokoll.basics.problems import InputError, quoted
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable, TableField
from protokoll.datafiles.text.cells import EMPTY, GAP, cell_kind

_SECONDS_PER_DAY = 86_400
_EARLIEST_HOUR = 7
_MONTHS = ("jan", "feb", "m[aä]r|mrz", "apr", "ma[iy]", "jun", "jul", "aug", "sep", "o[ck]t", "nov", "de[cz]")
_DATE = (
    r"(?P<date>\d{4}(?P<a>[-/.])\d\d?(?P=a)\d\d?|\d\d?(?P<b>[-/.])\d\d?(?P=b)(?:\d{4}|\d\d)"
    r"|\d\d?[-. ] ?[^\W\d_]{3,9}\.?[- ](?:\d{4}|\d\d))"
)
_CLOCK = (
    r"(?P<hour>\d\d?):(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:[.,]\d{1,12})?))?"
    r"(?: ?(?P<word>(?P<half>[AaPp])[Mm]|Uhr))?"
)
_ZONE = r"(?: ?(?:Z|UTC|GMT))?(?: ?(?P<zone>[+-]\d\d):?(?P<zone_minutes>\d\d)?)?"
_TIMESTAMP = re.compile(rf"'?{_DATE}(?:(?:T|_|,? +| - ){_CLOCK}{_ZONE})?'?")
_YEAR_LAST = re.compile(
    r"[A-Z][a-z]{2} ([A-Z][a-z]{2}) +(\d\d?) ([\d:.]+)(?: [A-Z]{3,4}(?:[+-]\d+)?)? (\d{4})"
)
_AS_IN_FILE_NAMES = re.compile(r"(?<=\d[_T ])(\d\d)-(\d\d)-(\d\d)$")
TIME_OF_DAY = re.compile(_CLOCK)
_NAMES_A_CLOCK = re.compile("uhrzeit|time of day|clock", re.IGNORECASE)
_NAMES_A_DATE = re.compile(r"dat[eu]|\btag|\bday", re.IGNORECASE)


def seconds_since_first(table: DataTable, field: TableField, rows: list[int]) -> list[Decimal | None] | None:
    """Return each row's seconds since the table's first date, or None if the column holds no dates."""
    first_row = _first_filled(table, field.index)
    if first_row is None or not _timestamp(table.grid.cell(first_row, field.index)):
        return None
    cells = [table.grid.cell(first_row, field.index), *table.grid.column(field.index, rows)]
    beside = _clock_beside(table, field)
    if beside is not None and ":" not in cells[0]:
        clocks = [table.grid.cell(first_row, beside), *table.grid.column(beside, rows)]
        days = _filled_down(table, field.index, [first_row, *rows])
        cells = [f"{day} {clock}" if day and clock else "" for day, clock in zip(days, clocks, strict=True)]
    # A spreadsheet turns 1.5 into the first of May.
    has_times = any(stamp and stamp["hour"] for stamp in map(_timestamp, cells))
    if not has_times and not _NAMES_A_DATE.search(field.label.name):
        return None
    seconds = _seconds(table, field, [first_row, *rows], cells)
    start = next((second for second in seconds if second is not None), Decimal(0))
    return [None if second is None else second - start for second in seconds[1:]]


def _clock_beside(table: DataTable, dates: TableField) -> int | None:
    """Return the index of the neighbouring column that has the times of day for these dates."""
    for index in (dates.index + 1, dates.index - 1):
        if any(other.index == index and _is_time_of_day(table, other) for other in table.fields):
            return index
    return None


def _is_time_of_day(table: DataTable, field: TableField) -> bool:
    """Whether the column holds times of day, unlike 1:23 under `Zeit` or 12:30 under `Dauer`."""
    first = TIME_OF_DAY.fullmatch(table.grid.cell(table.rows[0], field.index))
    if first is None:
        return False
    if first["word"] or _NAMES_A_CLOCK.search(field.label.name):
        return True
    is_daytime = len(first["hour"]) == 2 or int(first["hour"]) >= _EARLIEST_HOUR
    is_called_time = field.label.name.casefold() in ("", "zeit", "time", "t")
    return is_daytime and is_called_time and field.label.stated is None


def _filled_down(table: DataTable, index: int, rows: list[int]) -> list[str]:
    """Return each row's date, which may be written only in the first row of its day."""
    by_row, latest = {}, ""
    for row, cell in zip(table.rows, table.grid.column(index, table.rows), strict=True):
        by_row[row] = latest = cell or latest
    return [by_row[row] for row in rows]


def days_beside(table: DataTable, field: TableField, rows: list[int]) -> list[int]:
    """Return each row's days since the table's first, or none if no dates stand beside these times."""
    rows = [table.rows[0], *rows]
    dates = [index for index in (field.index - 1, field.index + 1) if index >= 0]
    dates = [index for index in dates if _TIMESTAMP.fullmatch(table.grid.cell(rows[0], index))]
    if not dates or not _is_time_of_day(table, field):
        return []
    cells = _filled_down(table, dates[0], rows)
    if not all(_TIMESTAMP.fullmatch(cell) and ":" not in cell for cell in set(cells)):
        return []
    seconds = [second or Decimal(0) for second in _seconds(table, field, rows, cells)]
    days = [int(second - seconds[0]) // _SECONDS_PER_DAY for second in seconds[1:]]
    return days if min(days) >= 0 else []


def _timestamp(cell: str) -> re.Match[str] | None:
    """Match a date with or without a time, also in the form `Tue Apr 23 09:13:51 UTC 2019`."""
    if year_last := _YEAR_LAST.fullmatch(cell):
        cell = year_last.expand(r"\2 \1 \4 \3")
    return _TIMESTAMP.fullmatch(_AS_IN_FILE_NAMES.sub(r"\1:\2:\3", cell))


def _first_filled(table: DataTable, index: int) -> int | None:
    rows = table.rows[:100]
    cells = table.grid.column(index, rows)
    filled = (row for row, cell in zip(rows, cells, strict=True) if cell_kind(cell) not in (EMPTY, GAP))
    return next(filled, None)


def _seconds(table: DataTable, field: TableField, rows: list[int], cells: list[str]) -> list[Decimal | None]:
    """Return each cell's seconds since the calendar's start, or None for a gap."""
    stamps = list(map(_timestamp, cells))
    for row, cell, stamp in zip(rows, cells, stamps, strict=True):
        if (stamp is None and cell_kind(cell) not in (EMPTY, GAP)) or (stamp and hour_of(stamp) > 24):
            raise _error(table, field, row, cell, "is no date like the first of its column")
    first_rows = {stamp["date"]: row for row, stamp in zip(rows[::-1], stamps[::-1], strict=True) if stamp}
    days = _day_numbers(table, field, first_rows)
    midnights = {text: day * _SECONDS_PER_DAY for text, day in days.items()}
    return [None if stamp is None else midnights[stamp["date"]] + _seconds_of_day(stamp) for stamp in stamps]


def _day_numbers(table: DataTable, field: TableField, first_rows: dict[str, int]) -> dict[str, int]:
    """Return each date's number in the calendar. With slashes, the day or the month may come first."""
    day_first = {text: _day_number(text, is_american=False) for text in first_rows}
    month_first = {text: _day_number(text, is_american=True) for text in first_rows}
    orders = [day_first, month_first]
    possible = [days for days in orders if all(days.values())]
    if not possible:
        best = max(orders, key=lambda days: sum(map(bool, days.values())))
        text = min((text for text in best if not best[text]), key=first_rows.__getitem__)
        raise _error(table, field, first_rows[text], text, "is no day of the calendar")
    spans = [[day - min(days.values()) for day in days.values()] for days in possible]
    if spans[0] != spans[-1]:
        text = max(first_rows, key=first_rows.__getitem__)
        raise _error(table, field, first_rows[text], text, "can have the day or the month first")
    return possible[0]


def _day_number(text: str, *, is_american: bool) -> int:
    """Return the date's number in the calendar, or 0 if there is no such day."""
    first, second, third = re.findall(r"\d+|[^\W\d_]+", text)
    if len(first) == 4:
        year, month, day = first, second, third
    elif second.isalpha():
        months = (str(number) for number, name in enumerate(_MONTHS, 1) if re.match(name, second.lower()))
        year, month, day = third, next(months, "0"), first
    elif is_american and "." not in text:
        year, month, day = third, first, second
    else:
        year, month, day = third, second, first
    century = 2000 if len(year) == 2 else 0
    try:
        return date(century + int(year), int(month), int(day)).toordinal()
    except ValueError:
        return 0


def hour_of(clock: re.Match[str]) -> int:
    """Return the hour of a matched time on a clock of 24 hours."""
    hour = int(clock["hour"] or 0)
    if clock["half"]:
        return hour % 12 + 12 if clock["half"] in "Pp" else hour % 12
    return hour


def _seconds_of_day(stamp: re.Match[str]) -> Decimal:
    minutes = 60 * hour_of(stamp) + int(stamp["minute"] or 0)
    if stamp["zone"]:
        sign = -1 if stamp["zone"].startswith("-") else 1
        minutes -= 60 * int(stamp["zone"]) + sign * int(stamp["zone_minutes"] or 0)
    return 60 * minutes + Decimal((stamp["second"] or "0").replace(",", "."))


def check_time_order(rows: list[int], seconds: list[Decimal | None]) -> list[DataNotice]:
    """Return a notice on the first step back in time, unless the whole table runs backwards."""
    filled = [(row, second) for row, second in zip(rows, seconds, strict=True) if second is not None]
    steps = [(row, later - earlier) for (_, earlier), (row, later) in pairwise(filled)]
    backwards = [row for row, step in steps if step < 0]
    if not backwards or all(step <= 0 for _, step in steps):
        return []
    return [DataNotice(backwards[0], "The time runs backwards, as when clocks are changed", "data.backwards")]


def _error(table: DataTable, field: TableField, row: int, cell: str, fault: str) -> InputError:
    remedy = (
        "Write the dates like 2026-01-15 10:20:30 or 15.01.2026 10:20:30, or choose others with the key rows."
    )
    return table.grid.error(row, f"{quoted(cell)} in column {quoted(field.name)} {fault}", remedy)
