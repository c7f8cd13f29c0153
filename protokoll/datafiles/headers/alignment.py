"""Which part of a line above a table belongs to which column."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from protokoll.datafiles.headers.line_cuts import joined_in_brackets, ways_to_cut
from protokoll.datafiles.headers.spellings import known_unit, says_no_unit
from protokoll.datafiles.text.cells import (
    COMMENT,
    COMMENT_MARK,
    NUMBER,
    SPACES,
    TAB_RUNS,
    is_blank,
    kind_of,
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
    row: int
    cells: dict[int, str]
    loose: bool
    """A comment, or a line that fits only when cut differently from the table."""

    is_of_units: bool = False
    """It says so itself, as in `Einheit;mm;s`."""


def aligned_rows(grid: Grid, above: range, profile: Profile) -> list[AlignedRow]:
    """The lines above a table that can be laid over its columns, from the bottom up."""
    aligned = []
    labels = searched = 0
    dated = _without_clock(grid, above.stop, profile)
    for row in reversed(above[-_MOST_COMMENTED_ROWS:]):
        if (extra := commented_out(grid, row, profile)) is not None:
            labels = extra
            continue
        searched += 1
        if searched > _LINES_SEARCHED:
            break
        if is_blank(grid.patterns[row]):
            continue
        if found := align(grid, row, profile, labels) or (dated and align(grid, row, dated, labels)):
            aligned.append(found)
    return aligned


def _without_clock(grid: Grid, first_row: int, profile: Profile) -> Profile | None:
    """Spaces part a date from its time, but one name stands over both."""
    if grid.separator != SPACES or first_row >= len(grid.lines):
        return None
    pairs = enumerate(pairwise(grid.cells(first_row)), 1)
    clock = next((index for index, pair in pairs if _DATE_AND_TIME.match(" ".join(pair))), None)
    if clock is None:
        return None
    return replace(profile, filled=tuple(index for index in profile.filled if index != clock))


def commented_out(grid: Grid, row: int, profile: Profile) -> int | None:
    """If the line is a row of values behind a comment mark: how many cells it has in front of the columns."""
    mark = COMMENT_MARK.match(grid.lines[row]) if grid.patterns[row] == COMMENT else None
    if mark is None:
        return None
    text = grid.lines[row][mark.end() :].strip()
    kinds = [kind_of(cell) for cell in split(text, grid.separator) if cell]
    extra = len(kinds) - len(profile.filled)
    if extra not in (0, 1) or (extra and len(profile.filled) == 1) or re.search(r"[:=]\s", text):
        return None
    by_column = dict(zip(profile.filled, kinds[extra:], strict=True))
    return extra if all(by_column[index] == NUMBER for index in profile.key) else None


def align(grid: Grid, row: int, profile: Profile, labels: int = 0) -> AlignedRow | None:
    """`labels` is the number of names in front that may belong to no column."""
    line = grid.lines[row]
    if line.startswith("DEF="):  # CASSY quotes part of each cell
        return AlignedRow(row, _filled(line[4:].split("\t")), loose=False)
    mark = COMMENT_MARK.match(line) if grid.patterns[row] == COMMENT else None
    text = line[mark.end() :].lstrip(" ") if mark else line
    caption = _CAPTION.match(text)
    text = text[caption.end() :] if caption else text
    cells = split(text, grid.separator)
    if grid.separator == "," and len(cells) > 1:
        cells = joined_in_brackets(cells)
    is_of_units = bool(caption and caption[1]) or _is_captioned(cells)
    has_only_names = len(cells) > 2 and all(":" in cell for cell in cells if cell)  # f:, U:, I:
    is_setting = _SETTING.match(text) and not is_of_units and not has_only_names
    if is_setting or not re.search(r"[^\W_]|[%°]", text):
        return None
    if _lacks_row_names(grid, row, cells):
        return AlignedRow(row, dict(enumerate(cells, 1)), loose=False)
    if grid.separator != SPACES and len(cells) > 1:
        if by_place := _by_place(cells, mark[0].strip() if mark else "", grid, profile):
            return AlignedRow(row, by_place, bool(mark), is_of_units)
    elif _SETTING_WITH_NUMBER.match(text):
        return None
    elif grid.separator != SPACES and len(profile.filled) == 1:
        return AlignedRow(row, _filled(cells), bool(mark), is_of_units)
    if by_count := _by_count(text, mark[0].strip() if mark else "", profile, labels):
        return AlignedRow(row, by_count, bool(mark) or grid.separator not in (SPACES, TAB_RUNS), is_of_units)
    if grid.separator == SPACES or len(profile.filled) < 2:
        return None
    return AlignedRow(row, _filled(cells), bool(mark) or len(profile.numeric) > 1, is_of_units)


def _lacks_row_names(grid: Grid, row: int, cells: list[str]) -> bool:
    """R quotes its names and the number of each row, and writes no name over those numbers."""
    below = grid.lines[row + 1] if row + 1 < len(grid.lines) else ""
    if not (grid.lines[row].startswith('"') and below.startswith('"1"')):
        return False
    values = grid.cells(row + 1)
    return len(values) == len(cells) + 1 and all(cells) and all(values)


def _is_captioned(cells: list[str]) -> bool:
    """Whether `Einheit` is followed by units, unlike in a header that has such a column."""
    filled = [cell for cell in cells if cell]
    if len(filled) < 2 or not UNIT_CAPTION.fullmatch(filled[0]):
        return False
    units = [cell for cell in filled[1:] if known_unit(cell) is not None or says_no_unit(cell)]
    return 2 * len(units) >= len(filled) - 1


def _by_place(cells: list[str], mark: str, grid: Grid, profile: Profile) -> dict[int, str] | None:
    """The cells of a line that has the table's separator. None if tabs part only some of its names."""
    if mark and cells[:1] == [""]:
        # The mark stands alone in its cell, and may be a column's name or unit.
        is_extra = len(_filled(cells)) >= len(profile.filled) and grid.separator == "\t"
        cells = cells[1:] if is_extra else [mark, *cells[1:]]
    by_place = _filled(cells)
    if grid.separator not in ("\t", TAB_RUNS):
        return by_place
    if len(by_place) == len(profile.filled):
        return dict(zip(profile.filled, by_place.values(), strict=True))
    is_short = len(cells) < len(profile.filled) or any("  " in cell for cell in cells)
    if is_short and _by_count("\t".join(cells), "", profile, 0, whole_only=True):
        return None
    return by_place


def _by_count(
    text: str, mark: str, profile: Profile, labels: int, *, whole_only: bool = False
) -> dict[int, str] | None:
    """The names of a line that can be cut into as many as there are columns."""
    choices = [profile.filled]
    if not whole_only:
        choices += [profile.filled[: profile.width], profile.numeric]
    if not whole_only and profile.numeric:
        # A last column of remarks has as many cells as they have words.
        choices.append(tuple(index for index in profile.filled if index <= profile.numeric[-1] + 1))
    for words in ways_to_cut(text[:_LONGEST_WORDY_HEADER], mark):
        for columns in choices:
            if len(words) - len(columns) in (0, labels):
                return dict(zip(columns, words[-len(columns) :], strict=True))
    return None


def _filled(cells: list[str]) -> dict[int, str]:
    return {index: cell.strip() for index, cell in enumerate(cells) if cell.strip()}
