"""Lines of cells: the one form to which every file format is brought."""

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
from protokoll.datafiles.text.cells import SPACES, TAB_RUNS, UNSEPARATED, pattern_of, split

_LONGEST_LINE = 100 * limits.COLUMNS
_MOST_LINES = 2 * limits.ROWS + 1000
_MOST_DISTINCT_CELLS = 3_000_000
_CHUNK_LINES = 20_000
_ZEROS = bytes.maketrans(b"123456789", b"000000000")
_OPENS_QUOTE = re.compile(r'(?:^|[;,\t])"[^";,\t][^"]*$')
_CLOSES_QUOTE = re.compile(r'[^"]*"(?:[;,\t]|$)')


@dataclass(eq=False)
class Grid:
    file: str
    lines: list[str]
    separator: str
    sheet: str | None = None
    line_numbers: Sequence[int] | None = None
    """Where they differ from the position in `lines`."""

    has_lines: bool = True
    """False for a format such as XML or WAV, where messages count rows."""

    has_comments: bool = True
    may_be_wide: bool = False
    """Its lines are series, which the limit on columns is not meant for."""

    has_true_numbers: bool = False
    """The file stores numbers and not their text, so a point in them never groups thousands."""

    hides_errors: bool = False
    """An empty cell may be a formula's error, which the spreadsheet reader leaves out."""

    patterns: list[str] = field(init=False)

    def __post_init__(self) -> None:
        self.patterns = self._classified()

    def cells(self, row: int) -> list[str]:
        return split(self.lines[row], self.separator)

    def cell(self, row: int, index: int) -> str:
        return "".join(self.cells(row)[index : index + 1])

    def column(self, index: int, rows: Sequence[int]) -> list[str]:
        """The cells of one column. A row that ends before it has an empty one."""
        cells: list[str] = []
        for start in range(0, len(rows), _CHUNK_LINES):
            chunk = rows[start : start + _CHUNK_LINES]
            cells += self._column_at_once(index, chunk) or [self.cell(row, index) for row in chunk]
        return cells

    def _column_at_once(self, index: int, rows: Sequence[int]) -> list[str] | None:
        """The fast ways, for regular lines without comments. None if there is none."""
        lines = picked(self.lines, rows)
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
        """The row's content for a message."""
        return " ".join(filter(None, self.cells(row)))

    def line(self, row: int) -> int:
        return self.line_numbers[row] if self.line_numbers else row + 1

    def on_line(self, line: int) -> "Grid":
        """With this line for every row."""
        grid = copy(self)
        grid.line_numbers = [line] * len(self.lines)
        return grid

    def error(self, row: int, cause: str, remedy: str) -> InputError:
        where = f"sheet '{self.sheet}': " if self.sheet else ""
        if not self.has_lines:
            return error_at(Location(self.file), f"{where}row {row + 1}: {cause}", remedy)
        return error_at(Location(self.file, self.line(row)), where + cause, remedy)

    def _classified(self) -> list[str]:
        """Lines that differ only in their digits share a pattern, so a long file costs a few look-ups."""
        known: dict[bytes, str] = {}
        patterns: list[str] = []
        cells = distinct_cells = 0
        for start in range(0, len(self.lines), _CHUNK_LINES):
            shapes = _shapes(self.lines[start : start + _CHUNK_LINES])
            for shape in set(shapes).difference(known):
                known[shape] = pattern = pattern_of(shape.decode(), self.separator, self.has_comments)
                distinct_cells += len(pattern) + 1
                if len(pattern.rstrip(".")) > limits.COLUMNS and not self.may_be_wide:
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
    """The columns side by side, with tabs between them. A shorter one ends in empty cells."""
    return list(map("\t".join, zip_longest(*map(_on_one_line, columns), fillvalue="")))


def _on_one_line(cells: Sequence[str]) -> Sequence[str]:
    """Without the characters that would part a cell from its column."""
    text = "".join(cells)
    if not any(mark in text for mark in '\t\n"'):
        return cells
    return [" ".join(cell.replace('"', "″").split()) for cell in cells]


def picked(by_row: list[str], rows: Sequence[int]) -> list[str]:
    """The lines or patterns of these ascending rows. Where none is left out, a slice is far quicker."""
    if rows and rows[-1] - rows[0] + 1 == len(rows):
        return by_row[rows[0] : rows[-1] + 1]
    return [by_row[row] for row in rows]


def too_large(file: str, limit: str) -> InputError:
    return error_at(Location(file), f"the file has more than {limit}", "Export only the part that you need.")


def split_lines(text: str, file: str) -> list[str]:
    if text.count("\n") > _MOST_LINES:
        raise too_large(file, f"{limits.ROWS:,} rows")
    lines = text.split("\n")
    if max(map(len, lines)) > _LONGEST_LINE:
        raise too_large(file, f"{_LONGEST_LINE:,} characters in one line")
    return lines


def rows_of(lines: list[str]) -> tuple[list[str], Sequence[int] | None]:
    """One line a row, and the rows' line numbers where those differ."""
    if len(lines) > 6 and not any(lines[1::2]):
        return lines[::2], range(1, len(lines) + 1, 2)
    odd = [row for row, line in enumerate(lines) if '"' in line and line.count('"') % 2]
    continued: set[int] = set()
    for first, last in pairwise(odd):
        # A spreadsheet quotes a cell that has line breaks in it.
        broken = last - first < 6 and _OPENS_QUOTE.search(lines[first]) and _CLOSES_QUOTE.match(lines[last])
        if broken and first not in continued:
            lines[first] = " ".join(lines[first : last + 1])[:_LONGEST_LINE]
            continued.update(range(first + 1, last + 1))
    if not continued:
        return lines, None
    kept = [row for row in range(len(lines)) if row not in continued]
    return [lines[row] for row in kept], [row + 1 for row in kept]


def _shapes(lines: list[str]) -> list[bytes]:
    """The lines with every run of digits as one 0, and without minus signs."""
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
