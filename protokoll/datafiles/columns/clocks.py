"""Reading times without a date: those that pass midnight, and those that can be meant in two ways."""

import re

from protokoll.basics.problems import quoted
from protokoll.datafiles.columns.conversion import HOURS_HINT
from protokoll.datafiles.columns.timestamps import TIME_OF_DAY, days_beside, hour_of
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable, TableField

_SAMPLE_CELLS = 100


def count_past_midnight(
    table: DataTable, field: TableField, rows: list[int], cells: list[str]
) -> tuple[list[str], list[DataNotice]]:
    """Return the cells with 0:05 after 23:55 as 24:05, and the notices on that. Other cells stay."""
    first = TIME_OF_DAY.fullmatch(next(filter(None, cells), ""))
    if first is None:
        return cells, []
    days = days_beside(table, field, rows)
    if not (days or first["second"] or first["word"] or HOURS_HINT.search("\n".join(field.label.aliases))):
        return cells, []
    day = previous_hour = 0
    counted, notices = [], []
    for position, cell in enumerate(cells):
        clock = TIME_OF_DAY.fullmatch(cell)
        if clock is None:
            counted.append(cell)
            continue
        hour = hour_of(clock)
        if days:
            day = days[position]
        elif hour + 12 < previous_hour < 24:
            day += 1
            text = f"The time {quoted(cell)} is read as on the next day"
            notices.append(DataNotice(rows[position], text, "data.next_day", cell))
        previous_hour = hour
        counted.append(f"{24 * day + hour}:{clock['minute']}:{clock['second'] or '00'}")
    return counted, notices


def check_clock(field: TableField, rows: list[int], cells: list[str]) -> list[DataNotice]:
    """Return a notice if the cells are times that may be meant otherwise than they are read."""
    heading = " ".join(field.label.aliases)
    sample = [cell for cell in cells[:_SAMPLE_CELLS] if cell]
    if not sample:
        return []
    if "uhrzeit" in heading.casefold() and all(re.fullmatch(r"[012]?\d[.,][0-5]\d", cell) for cell in sample):
        text = f"{quoted(sample[0])} is read as a decimal number; write a time as 10:30"
        return [DataNotice(rows[0], text, "data.no_time", sample[0])]
    if re.search(r"(?i)m(?:in|m):s\w*:", heading) and sample[0].count(":") == 2:
        text = f"{quoted(sample[0])} is read with hours; write a stopwatch's time as 1:23,4"
        return [DataNotice(rows[0], text, "data.hours", sample[0])]
    is_daytime = all(re.fullmatch(r"(?:0?[7-9]|1\d|2[0-3]):[0-5]\d", cell) for cell in sample)
    is_stated = field.label.stated or HOURS_HINT.search(heading) or re.search(r"(?i)m(?:in|m):s", heading)
    if is_daytime and not is_stated:
        text = f"{quoted(sample[0])} is read as minutes and seconds; the key unit (h or min) settles it"
        return [DataNotice(rows[0], text, "data.minutes", sample[0])]
    return []
