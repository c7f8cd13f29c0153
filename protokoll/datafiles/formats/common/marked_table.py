"""The rule of all formats with markers: the table lies between them, and nothing above is its header."""

import re
from dataclasses import dataclass

from protokoll.basics.problems import Location, error_at
from protokoll.datafiles.formats.common.sizes import check_size
from protokoll.datafiles.formats.common.source import Source

_REMEDY = "Correct the line, or export the file again."
_POINT_AND_COMMA = re.compile(r"[^,]*\.[^,]*,.*")


@dataclass(frozen=True)
class MarkedTable:
    columns: list[list[str]]
    """The cells as written, with a decimal point or comma."""

    line_numbers: list[int]


def find_marker(lines: list[str], marker: str, start: int = 0) -> int | None:
    """The first row from `start` on that begins with the marker."""
    return next((row for row in range(start, len(lines)) if lines[row].lstrip().startswith(marker)), None)


def read_between(source: Source, lines: list[str], start: int, end: int | None) -> MarkedTable:
    """The table between the rows of two markers. Without an end, it reaches to the end of the file."""
    rows = [row for row in range(start + 1, len(lines) if end is None else end) if lines[row].strip()]
    if not rows:
        cause = "no values follow this line"
        raise error_at(Location(source.name, start + 1), cause, "Export the file again.")
    separator = _find_separator(lines[rows[0]])
    width = len(_split(lines[rows[0]], separator))
    check_size(source, rows=len(rows), columns=width, cells=width * len(rows))
    columns: list[list[str]] = [[] for _ in range(width)]
    for position, row in enumerate(rows):
        cells = _split(lines[row], separator)
        if len(cells) != width:
            cause = f"the row has {len(cells)} cells, but the first row has {width}"
            raise error_at(Location(source.name, row + 1), cause, _REMEDY)
        # A single column has only its place to tell a value's channel.
        if width == 1 and row != rows[0] + position:
            raise error_at(
                Location(source.name, row), "the line is empty, so a value may be missing", _REMEDY
            )
        for column, cell in zip(columns, cells, strict=True):
            column.append(cell)
    return MarkedTable(columns, [row + 1 for row in rows])


def _find_separator(line: str) -> str | None:
    """None for white space. A spreadsheet that saved the file may have put in another."""
    if ";" in line:
        return ";"
    if len(line.replace(", ", ",").split()) == 1 and _POINT_AND_COMMA.fullmatch(line):
        return ","
    return None


def _split(line: str, separator: str | None) -> list[str]:
    if separator is None:
        return line.split()
    return [cell.strip() for cell in line.rstrip(f"{separator} ").split(separator)]
