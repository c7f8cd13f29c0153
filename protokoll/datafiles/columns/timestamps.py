"""Dates with times as seconds since the first, and clock times that pass midnight."""

import re
from datetime import date
from decimal import Decimal
from itertools import pairwise

from protokoll.basics.problems import InputError, quoted
from protokoll.datafiles.columns.conversion import HOURS
from protokoll.datafiles.tables.table import Field, Remark, Table
from protokoll.datafiles.text.cells import EMPTY, GAP, kind_of

_DAY = 86_400
_SAMPLE_CELLS = 100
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
_TIME_OF_DAY = re.compile(_CLOCK)
_NAMES_A_DATE = re.compile(r"dat[eu]|\btag|\bday", re.IGNORECASE)


def seconds_since_first(
    table: Table, field: Field, rows: list[int], remarks: list[Remark]
) -> list[str] | None:
    """The cells of a column of dates as seconds since the table's first. None for any other column."""
    first_row = _first_filled(table, field.index)
    if first_row is None or not _timestamp(table.grid.cell(first_row, field.index)):
        return None
    cells = [table.grid.cell(first_row, field.index), *table.grid.column(field.index, rows)]
    beside = _neighbour(table, field, first_row, _TIME_OF_DAY, (1, -1))
    if beside is not None and ":" not in cells[0]:
        clocks = [table.grid.cell(first_row, beside), *table.grid.column(beside, rows)]
        days = _filled_down(table, field.index, [first_row, *rows])
        cells = [f"{day} {clock}" if day and clock else "" for day, clock in zip(days, clocks, strict=True)]
    # A spreadsheet turns 1.5 into the first of May.
    has_times = any(stamp and stamp["hour"] for stamp in map(_timestamp, cells))
    if not has_times and not _NAMES_A_DATE.search(field.label.name):
        return None
    seconds = _seconds(table, field, [first_row, *rows], cells)
    start = next(second for second in seconds if second is not None)
    if (row := _first_step_back(rows, seconds[1:])) is not None:
        remarks.append(Remark(row, "The time runs backwards, as when clocks are changed"))
    return ["" if second is None else f"{second - start:f}" for second in seconds[1:]]


def past_midnight(
    table: Table, field: Field, rows: list[int], cells: list[str], remarks: list[Remark]
) -> list[str]:
    """Times of day on a clock that counts on, so that 0:05 after 23:55 is 24:05. Other cells stay."""
    first = _TIME_OF_DAY.fullmatch(next(filter(None, cells), ""))
    if first is None:
        return cells
    days = _days_beside(table, field, rows)
    if not (days or first["second"] or first["word"] or HOURS.search("\n".join(field.label.aliases))):
        return cells
    clocks = [_TIME_OF_DAY.fullmatch(cell) for cell in cells]
    day = previous = 0
    counted = []
    for position, (cell, clock) in enumerate(zip(cells, clocks, strict=True)):
        if clock is None:
            counted.append(cell)
            continue
        hour = _hour(clock)
        if days:
            day = days[position]
        elif hour + 12 < previous < 24:
            day += 1
            remarks.append(Remark(rows[position], f"The time {quoted(cell)} is read as on the next day"))
        previous = hour
        is_changed = day or not clock["second"] or clock["word"]
        counted.append(
            f"{24 * day + hour}:{clock['minute']}:{clock['second'] or '00'}" if is_changed else cell
        )
    return counted


def check_clock(field: Field, rows: list[int], cells: list[str]) -> list[Remark]:
    """Times that may be meant otherwise than they are read."""
    heading = " ".join(field.label.aliases)
    sample = [cell for cell in cells[:_SAMPLE_CELLS] if cell]
    if not sample:
        return []
    if "uhrzeit" in heading.casefold() and all(re.fullmatch(r"[012]?\d[.,][0-5]\d", cell) for cell in sample):
        return [Remark(rows[0], f"{quoted(sample[0])} is read as a decimal number; write a time as 10:30")]
    if re.search(r"(?i)m(?:in|m):s\w*:", heading) and sample[0].count(":") == 2:
        return [
            Remark(rows[0], f"{quoted(sample[0])} is read with hours; write a stopwatch's time as 1:23,4")
        ]
    is_daytime = all(re.fullmatch(r"(?:0?[7-9]|1\d|2[0-3]):[0-5]\d", cell) for cell in sample)
    is_stated = field.label.stated or HOURS.search(heading) or re.search(r"(?i)m(?:in|m):s", heading)
    if is_daytime and not is_stated:
        doubt = f"{quoted(sample[0])} is read as minutes and seconds; the key unit (h or min) settles it"
        return [Remark(rows[0], doubt)]
    return []


def _neighbour(
    table: Table, field: Field, row: int, form: re.Pattern[str], sides: tuple[int, int]
) -> int | None:
    """The index of the column to the right (1) or left (-1) whose cell has this form."""
    indices = [field.index + side for side in sides if field.index + side >= 0]
    return next((index for index in indices if form.fullmatch(table.grid.cell(row, index))), None)


def _filled_down(table: Table, index: int, rows: list[int]) -> list[str]:
    """A date may be written only in the first row of its day."""
    by_row, latest = {}, ""
    for row, cell in zip(table.rows, table.grid.column(index, table.rows), strict=True):
        by_row[row] = latest = cell or latest
    return [by_row[row] for row in rows]


def _days_beside(table: Table, field: Field, rows: list[int]) -> list[int]:
    """The days since the table's first row, if a column of dates stands beside the times."""
    rows = [table.rows[0], *rows]
    beside = _neighbour(table, field, rows[0], _TIMESTAMP, (-1, 1))
    cells = [""] if beside is None else _filled_down(table, beside, rows)
    if not all(_TIMESTAMP.fullmatch(cell) and ":" not in cell for cell in set(cells)):
        return []
    seconds = [second or Decimal(0) for second in _seconds(table, field, rows, cells)]
    days = [int(second - seconds[0]) // _DAY for second in seconds[1:]]
    return days if min(days) >= 0 else []


def _timestamp(cell: str) -> re.Match[str] | None:
    """Also from `Tue Apr 23 09:13:51 UTC 2019`."""
    if year_last := _YEAR_LAST.fullmatch(cell):
        cell = year_last.expand(r"\2 \1 \4 \3")
    return _TIMESTAMP.fullmatch(_AS_IN_FILE_NAMES.sub(r"\1:\2:\3", cell))


def _first_filled(table: Table, index: int) -> int | None:
    rows = table.rows[:100]
    cells = table.grid.column(index, rows)
    return next(
        (row for row, cell in zip(rows, cells, strict=True) if kind_of(cell) not in (EMPTY, GAP)), None
    )


def _seconds(table: Table, field: Field, rows: list[int], cells: list[str]) -> list[Decimal | None]:
    """Since the calendar's start; None for a gap."""
    stamps = list(map(_timestamp, cells))
    for row, cell, stamp in zip(rows, cells, stamps, strict=True):
        if (stamp is None and kind_of(cell) not in (EMPTY, GAP)) or (stamp and _hour(stamp) > 24):
            raise _error(table, field, row, cell, "is no date like the first of its column")
    first_rows = {stamp["date"]: row for row, stamp in zip(rows[::-1], stamps[::-1], strict=True) if stamp}
    days = _day_numbers(table, field, first_rows)
    return [None if stamp is None else days[stamp["date"]] * _DAY + _time_of_day(stamp) for stamp in stamps]


def _day_numbers(table: Table, field: Field, first_rows: dict[str, int]) -> dict[str, int]:
    """Each date's number in the calendar. With slashes, the day or the month may come first."""
    orders = [{text: _day_number(text, is_american) for text in first_rows} for is_american in (False, True)]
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


def _day_number(text: str, is_american: bool) -> int:
    """0 if there is no such day."""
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
    try:
        return date(int(year) + (2000 if len(year) == 2 else 0), int(month), int(day)).toordinal()
    except ValueError:
        return 0


def _hour(clock: re.Match[str]) -> int:
    hour = int(clock["hour"] or 0)
    if clock["half"]:
        return hour % 12 + (12 if clock["half"] in "Pp" else 0)
    return hour


def _time_of_day(stamp: re.Match[str]) -> Decimal:
    minutes = 60 * _hour(stamp) + int(stamp["minute"] or 0)
    if stamp["zone"]:
        sign = -1 if stamp["zone"].startswith("-") else 1
        minutes -= 60 * int(stamp["zone"]) + sign * int(stamp["zone_minutes"] or 0)
    return 60 * minutes + Decimal((stamp["second"] or "0").replace(",", "."))


def _first_step_back(rows: list[int], seconds: list[Decimal | None]) -> int | None:
    """A table that runs backwards throughout has its newest row first, and no such step."""
    filled = [(row, second) for row, second in zip(rows, seconds, strict=True) if second is not None]
    steps = [(row, later - earlier) for (_, earlier), (row, later) in pairwise(filled)]
    if all(step <= 0 for _, step in steps):
        return None
    return next((row for row, step in steps if step < 0), None)


def _error(table: Table, field: Field, row: int, cell: str, fault: str) -> InputError:
    remedy = (
        "Write the dates like 2026-01-15 10:20:30 or 15.01.2026 10:20:30, or choose others with the key rows."
    )
    return table.grid.error(row, f"{quoted(cell)} in column {quoted(field.name)} {fault}", remedy)
