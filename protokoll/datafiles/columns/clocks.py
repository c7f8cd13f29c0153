"""Times without a date: those that pass midnight, and those that can be read in two ways."""

import re

from protokoll.basics.problems import quoted
from protokoll.datafiles.columns.conversion import HOURS
from protokoll.datafiles.columns.timestamps import TIME_OF_DAY, days_beside, hour_of
from protokoll.datafiles.tables.table import Field, Remark, Table

_SAMPLE_CELLS = 100


def past_midnight(
    table: Table, field: Field, rows: list[int], cells: list[str], remarks: list[Remark]
) -> list[str]:
    """Times of day on a clock that counts on, so that 0:05 after 23:55 is 24:05. Other cells stay."""
    first = TIME_OF_DAY.fullmatch(next(filter(None, cells), ""))
    if first is None:
        return cells
    days = days_beside(table, field, rows)
    if not (days or first["second"] or first["word"] or HOURS.search("\n".join(field.label.aliases))):
        return cells
    clocks = [TIME_OF_DAY.fullmatch(cell) for cell in cells]
    day = previous = 0
    counted = []
    for position, (cell, clock) in enumerate(zip(cells, clocks, strict=True)):
        if clock is None:
            counted.append(cell)
            continue
        hour = hour_of(clock)
        if days:
            day = days[position]
        elif hour + 12 < previous < 24:
            day += 1
            doubt = f"The time {quoted(cell)} is read as on the next day"
            remarks.append(Remark(rows[position], doubt, "data.next_day", cell))
        previous = hour
        counted.append(f"{24 * day + hour}:{clock['minute']}:{clock['second'] or '00'}")
    return counted


def check_clock(field: Field, rows: list[int], cells: list[str]) -> list[Remark]:
    """Times that may be meant otherwise than they are read."""
    heading = " ".join(field.label.aliases)
    sample = [cell for cell in cells[:_SAMPLE_CELLS] if cell]
    if not sample:
        return []
    if "uhrzeit" in heading.casefold() and all(re.fullmatch(r"[012]?\d[.,][0-5]\d", cell) for cell in sample):
        doubt = f"{quoted(sample[0])} is read as a decimal number; write a time as 10:30"
        return [Remark(rows[0], doubt, "data.no_time", sample[0])]
    if re.search(r"(?i)m(?:in|m):s\w*:", heading) and sample[0].count(":") == 2:
        doubt = f"{quoted(sample[0])} is read with hours; write a stopwatch's time as 1:23,4"
        return [Remark(rows[0], doubt, "data.hours", sample[0])]
    is_daytime = all(re.fullmatch(r"(?:0?[7-9]|1\d|2[0-3]):[0-5]\d", cell) for cell in sample)
    is_stated = field.label.stated or HOURS.search(heading) or re.search(r"(?i)m(?:in|m):s", heading)
    if is_daytime and not is_stated:
        doubt = f"{quoted(sample[0])} is read as minutes and seconds; the key unit (h or min) settles it"
        return [Remark(rows[0], doubt, "data.minutes", sample[0])]
    return []
