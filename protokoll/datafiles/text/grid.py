"""The grid of cells, which is the one form to which every file format is brought."""

import csv
import re
from collections.abc import Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest

import numpy as np

from protokoll.basics import limits
from protokoll.basics.problems import InputError, Location, error_at
from protokoll.datafiles.text.cells import EMPTY, SPACES, TAB_RUNS, UNSEPARATED, is_blank, pattern_of, split

_LONGEST_LINE = 100 * limits.COLUMNS
_MOST_LINES = 2 * limits.ROWS + 1000
_MOST_DISTINCT_CELLS = 3_000_000
_CHUNK_LINES = 20_000
_MOST_LINES_IN_CELL = 6
_ZEROS = bytes.maketrans(b"123456789", b"000000000")
_OPENS_QUOTE = re.compile(r'(?:^|[;,\t])"[^";,\t][^"]*$')
_CLOSES_QUOTE = re.compile(r'[^"]*"(?:[;,\t]|$)')


@dataclass(eq=False)
class Grid:
    """The rows of one text or sheet. To save memory they stay lines, and are split into cells on demand."""

    file: str
    lines: list[str]
    separator: str
    sheet: str | None = None
    line_numbers: Sequence[int] | None = None
    """The line of the file that each row stands in. None if row 0 is line 1, and so on."""

    has_lines: bool = True
    """False for a format such as XML or WAV, where messages count rows."""

    has_comments: bool = True
    may_be_wide: bool = False
    """Whether each line is a series, so that the limit on columns does not apply."""

    has_true_numbers: bool = False
    """The file stores numbers and not their text, so a point in them never groups thousands."""

    hides_errors: bool = False
    """An empty cell may be a formula's error, which the spreadsheet reader leaves out."""

    patterns: list[str] = field(init=False)
    """The kinds of each row's cells, one letter for each cell."""

    def __post_init__(self) -> None:
        self.patterns = self._classify_rows()

    @property
    def is_lined_up(self) -> bool:
        """Whether padding separates the columns, so that an empty cell cannot be seen."""
        return self.separator in (SPACES, TAB_RUNS)

    def written_rows(self, rows: range) -> list[int]:
        """Return those of the rows that are not blank."""
        return [row for row in rows if not is_blank(self.patterns[row])]

    def cells(self, row: int) -> list[str]:
        """Return the cells of one row."""
        return split(self.lines[row], self.separator)

    def cell(self, row: int, index: int) -> str:
        """Return one cell, which is empty if the row ends before it."""
        return "".join(self.cells(row)[index : index + 1])

    def column(self, index: int, rows: Sequence[int]) -> list[str]:
        """Return the cells of one column in these rows. A row that ends before it has an empty one."""
        cells: list[str] = []
        for start in range(0, len(rows), _CHUNK_LINES):
            chunk = rows[start : start + _CHUNK_LINES]
            cells += self._column_at_once(index, chunk) or [self.cell(row, index) for row in chunk]
        return cells

    def _column_at_once(self, index: int, rows: Sequence[int]) -> list[str] | None:
        """Return a column by a fast path for regular lines without comments, or None if none applies."""
        lines = pick_rows(self.lines, rows)
        text = "".join(lines)
        if "#" in text or self.separator == TAB_RUNS:
            return None
        with suppress(IndexError, csv.Error):  # on a short row
            if self.separator == SPACES:
                if any(mark in text for mark in ('"', "±", "°", "^", "\\", "+-", "+/-")):
                    return None
                return [line.split(None, index + 1)[index] for line in lines]
            if '"' not in text:
                return [line.split(self.separator, index + 1)[index].strip() for line in lines]
            if self.separator != UNSEPARATED and not any(line.count('"') % 2 for line in lines):
                quoted_rows = csv.reader(lines, delimiter=self.separator, skipinitialspace=True)
                cells = [row[index].strip() for row in quoted_rows]
                return cells if len(cells) == len(lines) else None
        return None

    def text(self, row: int) -> str:
        """Return the row's content with spaces between its cells, for a message."""
        return " ".join(filter(None, self.cells(row)))

    def line(self, row: int) -> int:
        """Return the number of the file's line in which the row stands."""
        return self.line_numbers[row] if self.line_numbers else row + 1

    def on_line(self, line: int) -> "Grid":
        """Return a copy whose rows all stand in one line of the file, as a series along a row does."""
        grid = copy(self)
        grid.line_numbers = [line] * len(self.lines)
        return grid

    def error(self, row: int, cause: str, remedy: str) -> InputError:
        """Return an error that names the file, the sheet and the row's line."""
        where = f"sheet '{self.sheet}': " if self.sheet else ""
        if not self.has_lines:
            return error_at(Location(self.file), f"{where}row {row + 1}: {cause}", remedy)
        return error_at(Location(self.file, self.line(row)), where + cause, remedy)

    def _classify_rows(self) -> list[str]:
        """Return each row's pattern, and enforce the limits on size.

        Lines that differ only in their digits share a pattern, so a long file costs a few look-ups.
        """
        known: dict[bytes, str] = {}
        patterns: list[str] = []
        cells = distinct_cells = 0
        for start in range(0, len(self.lines), _CHUNK_LINES):
            shapes = _shapes(self.lines[start : start + _CHUNK_LINES])
            for shape in set(shapes).difference(known):
                pattern = pattern_of(shape.decode(), self.separator, has_comments=self.has_comments)
                known[shape] = pattern
                distinct_cells += len(pattern) + 1
                if len(pattern.rstrip(EMPTY)) > limits.COLUMNS and not self.may_be_wide:
                    cause = f"the line has more than {limits.COLUMNS:,} columns"
                    remedy = "Keep the columns that you need. For one series a line, add along: rows."
                    raise self.error(start + shapes.index(shape), cause, remedy)
                if distinct_cells > _MOST_DISTINCT_CELLS:
                    raise too_large(self.file, f"{_MOST_DISTINCT_CELLS:,} cells in irregular rows")
            patterns += map(known.__getitem__, shapes)
            cells += sum(map(len, patterns[start:]))
            if cells > limits.TABLE_CELLS:
                raise too_large(self.file, f"{limits.TABLE_CELLS:,} cells")
        return patterns


def lines_of_columns(columns: Sequence[Sequence[str]]) -> list[str]:
    """Set the columns side by side, with tabs between them. A shorter one ends in empty cells."""
    return list(map("\t".join, zip_longest(*map(_on_one_line, columns), fillvalue="")))


def _on_one_line(cells: Sequence[str]) -> Sequence[str]:
    """Replace the tabs, line breaks and quotes that would move a cell out of its column."""
    text = "".join(cells)
    if not any(mark in text for mark in '\t\n"'):
        return cells
    return [" ".join(cell.replace('"', "″").split()) for cell in cells]


def pick_rows(by_row: list[str], rows: Sequence[int]) -> list[str]:
    """Return the lines or patterns of these ascending rows, by a quick slice if none is left out."""
    if rows and rows[-1] - rows[0] + 1 == len(rows):
        return by_row[rows[0] : rows[-1] + 1]
    return [by_row[row] for row in rows]


def too_large(file: str, limit: str) -> InputError:
    """Return the error for a file that exceeds a limit, such as `1,000 columns`."""
    return error_at(Location(file), f"the file has more than {limit}", "Export only the part that you need.")


def split_lines(text: str, file: str) -> list[str]:
    """Split a file's text into lines, and refuse too many or too long ones."""
    if text.count("\n") > _MOST_LINES:
        raise too_large(file, f"{limits.ROWS:,} rows")
    lines = text.split("\n")
    if max(map(len, lines)) > _LONGEST_LINE:
        raise too_large(file, f"{_LONGEST_LINE:,} characters in one line")
    return lines


def join_broken_rows(lines: list[str]) -> tuple[list[str], Sequence[int] | None]:
    """Return one line for each row, and the rows' line numbers if lines had to be joined or dropped."""
    if len(lines) > 6 and not any(lines[1::2]):  # doubled line ends leave every second line empty
        return lines[::2], range(1, len(lines) + 1, 2)
    # A spreadsheet quotes a cell that has line breaks in it.
    with_lone_quote = [row for row, line in enumerate(lines) if '"' in line and line.count('"') % 2]
    joined: dict[int, str] = {}
    continued: set[int] = set()
    for first, last in pairwise(with_lone_quote):
        is_near = last - first < _MOST_LINES_IN_CELL and first not in continued
        if is_near and _OPENS_QUOTE.search(lines[first]) and _CLOSES_QUOTE.match(lines[last]):
            joined[first] = " ".join(lines[first : last + 1])[:_LONGEST_LINE]
            continued.update(range(first + 1, last + 1))
    if not continued:
        return lines, None
    kept = [row for row in range(len(lines)) if row not in continued]
    return [joined.get(row, lines[row]) for row in kept], [row + 1 for row in kept]


def _shapes(lines: list[str]) -> list[bytes]:
    """Return the lines without minus signs and with one 0 for each string of digits: `0.0` for `-12.5`."""
    letters = np.frombuffer("\n".join(lines).encode(errors="replace").translate(_ZEROS), np.uint8)
    is_zero = letters == ord("0")
    is_kept = np.ones_like(is_zero)
    is_kept[1:] = ~(is_zero[1:] & is_zero[:-1])
    text = letters.compress(is_kept).tobytes()
    # The hyphens of a date and of "+-" are no signs.
    if b"-" not in text:
        return text.split(b"\n")
    text = text.replace(b"0-", b"0_")
    if b"+" in text:
        text = text.replace(b"+/-", b"+-").replace(b"+-", "±".encode())
    return text.replace(b"-0", b"0").split(b"\n")
