"""Splitting a line into cells, and telling what kind of thing a cell holds.

Each kind is one letter. The kinds of a row's cells form its pattern: `Masse;2,5;;-` has `tn.-`.
"""

import csv
import re
from functools import lru_cache

NUMBER = "n"
NUMBER_LIKE = "d"
"""The cell starts like a number: a value with its unit, a date, or a typing error."""
TEXT = "t"
GAP = "-"
"""The cell says that a value is missing, as `-` and `NaN` do."""
EMPTY = "."
COMMENT = "#"
"""The whole pattern of a comment line."""
NUMERIC = NUMBER + NUMBER_LIKE

SPACES = " "
"""The separator of columns that any amount of white space parts."""
TAB_RUNS = "\t\t"
"""The separator of columns that are lined up with as many tabs as it takes."""
UNSEPARATED = "\n"
"""The separator of a file with one column: no line holds it."""

_DIGITS = r"(?:\d+(?:[.,]\d+|\.)?|[.,]\d+|\d+(?:\.\d+)+,\d+|\d+(?:,\d+)+\.\d+)"
_PLAIN = rf"[+\-−–]?{_DIGITS}(?:[eE][+\-−]?\d+)?"
_PLUS_MINUS = r"(?:±|\+/-|\+-|\$?\\pm\$?)"
_NUMBER = re.compile(rf"{_PLAIN}(?:\s*{_PLUS_MINUS}\s*{_PLAIN})?|-?\d+(?::\d+){{1,2}}(?:[.,]\d+)?")
# Not "1. Messung", and not the units "1/s" and "10^5 Pa".
_NUMBER_LIKE = re.compile(
    r"(?!\d+\. ?[^\W\d]{4}|\d ?/ ?[^\d\s]|[$(]?\d+(?:\^[({]?-?\d+[)}]?|⁻?[⁰¹²³⁴-⁹]+)[ *·]*[^\W\d⁰¹²³⁴-⁹])"
    r"(?:ca\.?|[~≈<>(+\-−–'$ ]|[OolI]?[.,]){0,3}\d"
)
GAP_MARK = re.compile(r"[-–—−]{1,3}|[?/]|[+-]?nan|n/?a|n\. ?[av]\.|k\. ?a\.|null|none", re.IGNORECASE)
FAILED_VALUE = re.compile(
    r"[+-]?(?:inf|infinity|∞|unendlich)|#(?:NV|N/A|[A-Z/0]{3,8}[!?])|Err:\d+|-?\d\.#[A-Z]{3,4}\d*",
    re.IGNORECASE,
)
"""An overflow or a spreadsheet's error. It is read as a gap, with a notice."""

COMMENT_MARK = re.compile(r"\s*(?:#+|%+|//+|\*+|!+|```)")
_STARRED_LABEL = re.compile(r"\s*[*!]{1,3} ?[^\W\d]")
_HORIZONTAL_RULE = re.compile(r"[\s;,|+:]*(?:-{4}|[=_]{3})[-=_\s;,|+:]*")
_CASSY_SETTINGS = ("MIN=", "MAX=", "SCALE=", "DEC=")
_TRAILING_COMMENT = re.compile(
    r"(?<=\d)(?: +|(\t{2,9}))#(?![A-Z][A-Z/0]*(?:[!?;,\s]|$))(?(1)[^;]|[^;\t]){0,200}$"
)
_SCALED_UNIT = r"\d+\^-?\d+ [^\W\d]\S*"
_WORD = re.compile(
    rf'"[^"]*"(?!\S)|{_SCALED_UNIT}|\S+(?:\s+{_PLUS_MINUS}\s+\S+|(?<=°) \d[\d.,]*[\'′](?: \d[\d.,]*["″])?)?'
)
LONGEST_NUMBER = 100
_FULL_WIDTH = {code: code - ord("！") + ord("!") for code in range(ord("！"), ord("～") + 1)}


def split(line: str, separator: str) -> list[str]:
    """Return the cells of a line, without quotes, padding, or a comment at its end."""
    if "#" in line:
        line = _TRAILING_COMMENT.sub("", line)
    if separator == SPACES:
        return [_unquoted(word) for word in _WORD.findall(line)]
    if separator == UNSEPARATED:
        return [_unquoted(line.strip())]
    # A lone quote is a ditto mark or an arc second.
    if '"' in line and line.count('"') % 2 == 0:
        cells = next(csv.reader([line], delimiter=separator[0], skipinitialspace=True))
    else:
        cells = line.split(separator[0])
    cells = [cell.strip() for cell in cells]
    return [cell for cell in cells if cell] if separator == TAB_RUNS else cells


@lru_cache(maxsize=4096)
def cell_kind(cell: str) -> str:
    """Return the letter for what the cell holds, such as `NUMBER` or `TEXT`."""
    if not cell:
        return EMPTY
    if len(cell) > LONGEST_NUMBER:
        return TEXT
    if _NUMBER.fullmatch(cell):
        return NUMBER
    if GAP_MARK.fullmatch(cell) or FAILED_VALUE.fullmatch(cell):
        return GAP
    return NUMBER_LIKE if _NUMBER_LIKE.match(cell) else TEXT


def _has_comment_mark(line: str) -> bool:
    if line.startswith(_CASSY_SETTINGS) or _HORIZONTAL_RULE.fullmatch(line):
        return True
    return bool(COMMENT_MARK.match(line)) and not FAILED_VALUE.match(line.lstrip())


def is_comment(line: str) -> bool:
    """Whether the line is a comment, as far as that can be told before the separator is known."""
    return _has_comment_mark(line) and not _STARRED_LABEL.match(line)


def pattern_of(line: str, separator: str, *, has_comments: bool) -> str:
    """Return the kinds of the line's cells, or `COMMENT`."""
    pattern = "".join(map(cell_kind, split(line, separator)))
    if has_comments and _has_comment_mark(line) and not _is_starred_row(line, pattern, separator):
        return COMMENT
    return pattern


def _is_starred_row(line: str, pattern: str, separator: str) -> bool:
    """Whether the mark is a footnote's on the label of a row of values, as in `*Zinn;14,2`."""
    if not _STARRED_LABEL.match(line) or NUMBER not in pattern:
        return False
    return separator != SPACES or TEXT not in pattern[1:]


def without_full_width(text: str) -> str:
    """Replace the full-width characters of an Asian keyboard by plain ones."""
    return text if text.isascii() else text.translate(_FULL_WIDTH)


def kind_at(pattern: str, index: int) -> str:
    """Return the kind of one cell of a row. A cell beyond the row's end is empty."""
    return pattern[index : index + 1] or EMPTY


def is_blank(pattern: str) -> bool:
    """Whether all cells of the row are empty."""
    return not pattern.strip(EMPTY)


def has_number(pattern: str) -> bool:
    """Whether a cell of the row is a number, or starts like one."""
    return NUMBER in pattern or NUMBER_LIKE in pattern


def _unquoted(cell: str) -> str:
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell
