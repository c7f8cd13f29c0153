"""Reading a table that lies between marker lines, such as `<<DATA>>` and `<<END>>`. It has no header."""

import re
from dataclasses import dataclass

from protokoll.datafiles.formats.common.raw_file import RawFile

_REMEDY = "Correct the line, or export the file again."
_POINT_AND_COMMA = re.compile(r"[^,]*\.[^,]*,.*")


@dataclass(frozen=True)
class MarkedTable:
    """The cells between two markers, and the line of each of their rows."""

    columns: list[list[str]]
    """The cells as written, with a decimal point or comma."""

    line_numbers: list[int]


def find_marker(lines: list[str], marker: str, start: int = 0) -> int | None:
    """Return the first row from `start` on that begins with the marker, or None."""
    return next((row for row in range(start, len(lines)) if lines[row].lstrip().startswith(marker)), None)


def read_between(raw: RawFile, lines: list[str], start: int, end: int | None) -> MarkedTable:
    """Read the table between the rows of two markers. Without an end, it reaches to the end of the file."""
    rows = [row for row, line in enumerate(lines[start + 1 : end], start + 1) if line.strip()]
    if not rows:
        raise raw.error(start + 1, "no values follow this line", "Export the file again.")
    separator = _find_separator(lines[rows[0]])
    width = len(_split(lines[rows[0]], separator))
    raw.check_size(rows=len(rows), columns=width, cells=width * len(rows))
    columns: list[list[str]] = [[] for _ in range(width)]
    for position, row in enumerate(rows):
        cells = _split(lines[row], separator)
        if len(cells) != width:
            cause = f"the row has {len(cells)} cells, but the first row has {width}"
            raise raw.error(row + 1, cause, _REMEDY)
        # A single column has only its place to tell a value's channel.
        if width == 1 and row != rows[0] + position:
            raise raw.error(row, "the line is empty, so a value may be missing", _REMEDY)
        for column, cell in zip(columns, cells, strict=True):
            column.append(cell)
    return MarkedTable(columns, [row + 1 for row in rows])


def _find_separator(line: str) -> str | None:
    """Return None for the usual white space, or the separator that a spreadsheet put in on saving."""
    if ";" in line:
        return ";"
    if len(line.replace(", ", ",").split()) == 1 and _POINT_AND_COMMA.fullmatch(line):
        return ","
    return None


def _split(line: str, separator: str | None) -> list[str]:
    if separator is None:
        return line.split()
    return [cell.strip() for cell in line.rstrip(f"{separator} ").split(separator)]
