"""Which part of a line above a table belongs to which column."""

import re
from dataclasses import dataclass

from protokoll.datafiles.headers.labels import known_unit
from protokoll.datafiles.text.cells import COMMENT, COMMENT_MARK, SPACES, TAB_RUNS, split
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.profile import Profile

_NAME_WITH_UNIT = re.compile(
    r'"[^"]*"|\S+(?: (?:/|in) [^\s(\[]+| /\S+)?(?:(?: /| in)? (?:\[[^\]]*\]|\([^)]*\)))?'
)
_WORDS_UP_TO_UNIT = re.compile(r"\S[^\[(]*(?:\[[^\]]*\]|\([^)]*\))")
_SETTING = re.compile(r"[A-Z]{3,5}=|sep=|[^;,\t]* = |[^;,\t]*[:=]\"?[;,\t]")
_CAPTION = re.compile(r"^(?:columns?|spalten?|units?|einheit(?:en)?) ?: *(?![;,\t])", re.IGNORECASE)
_LONGEST_WORDY_HEADER = 2000


@dataclass(frozen=True)
class AlignedRow:
    row: int
    cells: dict[int, str]
    loose: bool
    """A comment, or a line that fits only when cut differently from the table."""


def align(grid: Grid, row: int, profile: Profile) -> AlignedRow | None:
    line = grid.lines[row]
    if line.startswith("DEF="):  # CASSY quotes part of each cell
        return AlignedRow(row, _filled(line[4:].split("\t")), loose=False)
    mark = COMMENT_MARK.match(line) if grid.patterns[row] == COMMENT else None
    text = _CAPTION.sub("", line[mark.end() :].lstrip(" ") if mark else line)
    if _SETTING.match(text) or not re.search(r"[^\W_]|[%°]", text):
        return None
    if grid.separator != SPACES:
        cells = split(text, grid.separator)
        if mark and cells[:1] == [""]:
            # The mark stands alone in its cell, and may be a column's name or unit.
            is_extra = len(_filled(cells)) >= len(profile.filled) and grid.separator == "\t"
            cells = cells[1:] if is_extra else [mark[0].strip(), *cells[1:]]
        by_place = _filled(cells)
        if grid.separator == "\t" and len(by_place) == len(profile.filled):
            by_place = dict(zip(profile.filled, by_place.values(), strict=True))
        if len(cells) > 1 or len(profile.numeric) == 1:
            return AlignedRow(row, by_place, loose=bool(mark))
    for words in _cuts(text[:_LONGEST_WORDY_HEADER], mark[0].strip() if mark else ""):
        for columns in (profile.filled, profile.filled[: profile.width], profile.numeric):
            if len(words) == len(columns):
                loose = bool(mark) or grid.separator not in (SPACES, TAB_RUNS)
                return AlignedRow(row, dict(zip(columns, words, strict=True)), loose)
    if grid.separator == SPACES or len(profile.filled) < 2:
        return None
    return AlignedRow(row, _filled(split(text, grid.separator)), loose=True)


def _cuts(text: str, mark: str) -> list[list[str]]:
    """Ways to cut a line into names, the most telling first."""
    text = text.strip()
    glued = _NAME_WITH_UNIT.findall(text)
    cuts = [re.split(r"\s{2,}|\t", text), text.split(";"), text.split(","), glued]
    if not _WORDS_UP_TO_UNIT.sub("", text).strip():
        cuts.append(_WORDS_UP_TO_UNIT.findall(text))
    words = text.split()
    if len(words) % 2 == 0 and all(known_unit(word) is not None for word in words[1::2]):
        cuts.append([f"{name} [{unit}]" for name, unit in zip(words[::2], words[1::2], strict=True)])
    if mark == "#" and text[:1].isalpha() and len(cuts[0]) > 1:
        cuts.append([mark, *cuts[0]])
    return [[word.strip().strip('"') for word in words] for words in cuts]


def _filled(cells: list[str]) -> dict[int, str]:
    return {index: cell.strip() for index, cell in enumerate(cells) if cell.strip()}
