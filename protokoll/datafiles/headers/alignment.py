"""Deciding which part of a line above a table belongs to which column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from protokoll.datafiles.headers.line_cuts import rejoin_bracketed, ways_to_split_names
from protokoll.datafiles.headers.spellings import known_unit, says_no_unit
from protokoll.datafiles.text.cells import (
    COMMENT,
    COMMENT_MARK,
    NUMBER,
    SPACES,
    TAB_RUNS,
    cell_kind,
    is_blank,
    split,
)
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.profile import Profile

UNIT_CAPTION = re.compile(r"\W*(?:(?:maß)?einheit(?:en)?|units?)\W*", re.IGNORECASE)
_SETTING = re.compile(r"[A-Z]{3,5}=|sep=|[^;,\t]* = |[^;,\t]*[:=]\"?[;,\t]")
_SETTING_WITH_NUMBER = re.compile(r"[^:]*: *[+-]?\d")
_CAPTION = re.compile(r"^(?:columns?|spalten?|(units?|einheit(?:en)?)) ?: *(?![;,\t])", re.IGNORECASE)
_DATE_AND_TIME = re.compile(r"\d+[-./]\d+[-./]\d+ \d+:\d\d")
_LONGEST_WORDY_HEADER = 2000
_LINES_SEARCHED = 30
_MOST_COMMENTED_ROWS = 1000


@dataclass(frozen=True)
class AlignedRow:
    """A line that has been laid over a table's columns. `cells` has its filled cells by column index."""

    row: int
    cells: dict[int, str]
    is_loose: bool
    """Whether it is a comment, or fits only when it is split differently from the table."""

    has_unit_caption: bool = False
    """Whether it says itself that it holds units, as `Einheit;mm;s` does."""

    def over_numbers(self, profile: Profile) -> list[str]:
        """Return the cells that stand over columns of numbers."""
        return [self.cells[index] for index in profile.numeric_columns if index in self.cells]


def aligned_rows(grid: Grid, above: range, profile: Profile) -> list[AlignedRow]:
    """Return the lines above a table that can be laid over its columns, from the bottom up."""
    aligned = []
    extra_names = searched = 0
    profiles = [profile, *_without_clock(grid, above.stop, profile)]
    for row in reversed(above[-_MOST_COMMENTED_ROWS:]):
        if (offset := commented_row_offset(grid, row, profile)) is not None:
            extra_names = offset
            continue
        searched += 1
        if searched > _LINES_SEARCHED:
            break
        if is_blank(grid.patterns[row]):
            continue
        for candidate in profiles:
            if aligned_row := align(grid, row, candidate, extra_names):
                aligned.append(aligned_row)
                break
    return aligned


def _without_clock(grid: Grid, first_row: int, profile: Profile) -> Iterator[Profile]:
    """Yield the profile without the column of times, if spaces part a date from its time under one name."""
    if grid.separator != SPACES or first_row >= len(grid.lines):
        return
    for clock, pair in enumerate(pairwise(grid.cells(first_row)), 1):
        if _DATE_AND_TIME.match(" ".join(pair)):
            yield replace(profile, filled_columns=tuple(i for i in profile.filled_columns if i != clock))
            return


def commented_row_offset(grid: Grid, row: int, profile: Profile) -> int | None:
    """Return how many cells a commented-out row of values has before the columns, or None for other rows."""
    mark, text = _split_off_mark(grid, row)
    if not mark:
        return None
    text = text.strip()
    kinds = [cell_kind(cell) for cell in split(text, grid.separator) if cell]
    extra = len(kinds) - len(profile.filled_columns)
    if extra not in (0, 1) or (extra and len(profile.filled_columns) == 1) or re.search(r"[:=]\s", text):
        return None
    by_column = dict(zip(profile.filled_columns, kinds[extra:], strict=True))
    return extra if all(by_column[index] == NUMBER for index in profile.key_columns) else None


def _split_off_mark(grid: Grid, row: int) -> tuple[str, str]:
    """Return a row's comment mark, which is empty if it has none, and the text after it."""
    line = grid.lines[row]
    mark = COMMENT_MARK.match(line) if grid.patterns[row] == COMMENT else None
    return (mark[0].strip(), line[mark.end() :].lstrip(" ")) if mark else ("", line)


def align(grid: Grid, row: int, profile: Profile, extra_names: int = 0) -> AlignedRow | None:
    """Lay one line over the table's columns, or return None if it is a setting or does not fit.

    `extra_names` is the number of names in front that may belong to no column.
    """
    if grid.lines[row].startswith("DEF="):  # CASSY quotes part of each cell
        return AlignedRow(row, _filled(grid.lines[row].removeprefix("DEF=").split("\t")), is_loose=False)
    mark, text = _split_off_mark(grid, row)
    caption = _CAPTION.match(text)
    text = text[caption.end() :] if caption else text
    cells = split(text, grid.separator)
    if grid.separator == "," and len(cells) > 1:
        cells = rejoin_bracketed(cells)
    has_unit_caption = bool(caption and caption[1]) or _starts_with_unit_caption(cells)
    has_only_names = len(cells) > 2 and all(":" in cell for cell in cells if cell)  # f:, U:, I:
    is_setting = _SETTING.match(text) and not has_unit_caption and not has_only_names
    if is_setting or not re.search(r"[^\W_]|[%°]", text):
        return None
    if _lacks_row_names(grid, row, cells):
        return AlignedRow(row, dict(enumerate(cells, 1)), is_loose=False)
    aligned = AlignedRow(row, _filled(cells), is_loose=bool(mark), has_unit_caption=has_unit_caption)
    if grid.separator != SPACES and len(cells) > 1:
        if by_position := _by_position(cells, mark, grid, profile):
            return replace(aligned, cells=by_position)
    elif _SETTING_WITH_NUMBER.match(text):
        return None
    elif grid.separator != SPACES and len(profile.filled_columns) == 1:
        return aligned
    if by_count := _by_count(text, mark, _column_choices(profile), extra_names):
        return replace(aligned, cells=by_count, is_loose=bool(mark) or not grid.is_lined_up)
    if grid.separator == SPACES or len(profile.filled_columns) < 2:
        return None
    return replace(aligned, is_loose=bool(mark) or len(profile.numeric_columns) > 1)


def _lacks_row_names(grid: Grid, row: int, cells: list[str]) -> bool:
    """Whether this is a header from R, which has no name over the quoted numbers of the rows."""
    below = grid.lines[row + 1] if row + 1 < len(grid.lines) else ""
    if not (grid.lines[row].startswith('"') and below.startswith('"1"')):
        return False
    values = grid.cells(row + 1)
    return len(values) == len(cells) + 1 and all(cells) and all(values)


def _starts_with_unit_caption(cells: list[str]) -> bool:
    """Whether `Einheit` is followed by units, unlike in a header that has such a column."""
    filled = [cell for cell in cells if cell]
    if len(filled) < 2 or not UNIT_CAPTION.fullmatch(filled[0]):
        return False
    units = [cell for cell in filled[1:] if known_unit(cell) is not None or says_no_unit(cell)]
    return 2 * len(units) >= len(filled) - 1


def _by_position(cells: list[str], mark: str, grid: Grid, profile: Profile) -> dict[int, str] | None:
    """Assign the cells of a line that has the table's separator. None if tabs part only some names."""
    if mark and cells[:1] == [""]:
        # The mark stands alone in its cell, and may be a column's name or unit.
        is_extra = len(_filled(cells)) >= len(profile.filled_columns) and grid.separator == "\t"
        cells = cells[1:] if is_extra else [mark, *cells[1:]]
    by_position = _filled(cells)
    if grid.separator not in ("\t", TAB_RUNS):
        return by_position
    if len(by_position) == len(profile.filled_columns):
        return dict(zip(profile.filled_columns, by_position.values(), strict=True))
    is_short = len(cells) < len(profile.filled_columns) or any("  " in cell for cell in cells)
    if is_short and _by_count("\t".join(cells), "", [profile.filled_columns], 0):
        return None
    return by_position


def _column_choices(profile: Profile) -> list[tuple[int, ...]]:
    """Return the sets of columns that a header may have names for, the likeliest first."""
    filled, numeric = profile.filled_columns, profile.numeric_columns
    choices = [filled, filled[: profile.width], numeric]
    if numeric:
        # A last column of remarks has as many cells as they have words.
        choices.append(tuple(index for index in filled if index <= numeric[-1] + 1))
    return choices


def _by_count(text: str, mark: str, choices: list[tuple[int, ...]], extra: int) -> dict[int, str] | None:
    """Assign the names of a line that splits into one for each column of a choice, or `extra` more."""
    for words in ways_to_split_names(text[:_LONGEST_WORDY_HEADER], mark):
        for columns in choices:
            if len(words) - len(columns) in (0, extra):
                return dict(zip(columns, words[-len(columns) :], strict=True))
    return None


def _filled(cells: list[str]) -> dict[int, str]:
    return {index: cell.strip() for index, cell in enumerate(cells) if cell.strip()}
