"""Which character separates the columns of a text file."""

import re
from collections import Counter, defaultdict

from protokoll.basics.problems import Location, error_at, quoted
from protokoll.datafiles.headers.spellings import known_unit
from protokoll.datafiles.text import cells
from protokoll.datafiles.text.cells import (
    COMMENT_MARK,
    NUMBER,
    SPACES,
    TAB_RUNS,
    TEXT,
    UNSEPARATED,
    kind_of,
    split,
)
from protokoll.datafiles.text.dialect import SEPARATORS, Dialect

_SAMPLE_LINES = 150
_SAMPLE_CHARACTERS = 2000
_DECLARATION = re.compile(r'"?sep=([,;\t])"?[,;\t]*', re.IGNORECASE)
_UNIT = r"(?:[^\W\d]|[°%])[^\s,;]*"
_THOUSANDS = r"[1-9]\d{0,2}(?:\.\d{3})+"
_COMMA_BETWEEN_NUMBERS = re.compile(rf"[^±]*,\d*\.\d.*|(?!-?{_THOUSANDS},)[^,±]*\.\d*,.*")
_ENGLISH_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(?:,\d{3})+\.\d+")
_AMOUNT = re.compile(rf"[+\-−]?\d+(?:[.,]\d+)?(?:[eE][+-]?\d+)? ?(?:{_UNIT}|°[\d.,'′\"″ ]+)")
_TWO_INTEGERS = re.compile(rf"[+\-−]?(?:\d[\d:°]*|{_THOUSANDS}),(\d+)(?:[eE][+-]?\d+)?(?: ?{_UNIT}|['′])?")
_BETWEEN_DATE_AND_TIME = re.compile(r"(\d[-./]\d\d?[-./]\d+),? +(?=\d\d?:\d\d)")
_PADDED_NUMBER = re.compile(r"\S {2,}[+-]?\d")
_ONE_OR_TWO = "one or two"
"""The vote of a line like `1,5`."""


def find_separator(lines: list[str], name: str, dialect: Dialect) -> str:
    if dialect.separator:
        return SEPARATORS[dialect.separator]
    if declared := _DECLARATION.fullmatch(lines[0]):
        return declared[1]
    step = max(1, len(lines) // _SAMPLE_LINES)
    votes: dict[str, list[int]] = defaultdict(list)
    weights: dict[str, float] = defaultdict(float)
    for row in [*range(min(len(lines), _SAMPLE_LINES)), *range(_SAMPLE_LINES, len(lines), step)]:
        line = lines[row][:_SAMPLE_CHARACTERS]
        if not cells.is_comment(line) and (separator := _vote(line)):
            votes[separator].append(row)
            weights[separator] += _weight(line, separator)
    winner = max(weights, key=weights.__getitem__, default=UNSEPARATED)
    if winner in (UNSEPARATED, _ONE_OR_TWO) and _ONE_OR_TWO in votes:
        return _settle_commas(lines, votes, name, dialect)
    if winner == UNSEPARATED:
        # Only the first column is filled, or it is the only one.
        header = _line_above(lines, votes[winner][0]) if votes else ""
        return next((separator for separator in "\t;" if separator in header), UNSEPARATED)
    if winner not in ("\t", SPACES) or "\t" not in votes:
        return winner
    if winner == SPACES or _mixes_tabs_and_spaces(lines, sorted(votes["\t"] + votes[SPACES])):
        return SPACES
    return TAB_RUNS if _lined_up_with_tabs(lines, votes[winner]) else winner


def _vote(line: str) -> str | None:
    for separator in ";\t":
        if separator in line and any(map(_is_value, parts := split(line, separator))):
            if separator == "\t" and parts[0].endswith(","):
                return ","
            return SPACES if separator == "\t" and any(map(_holds_several, parts)) else separator
    if _TWO_INTEGERS.fullmatch(line.strip()):
        return _ONE_OR_TWO
    if _is_value(split(line, UNSEPARATED)[0]) and not _ENGLISH_THOUSANDS.fullmatch(line.strip()):
        return UNSEPARATED
    broken = {
        separator: sum(not _is_value(part) and any(map(str.isdigit, part)) for part in parts)
        for separator in (",", SPACES)
        if len(parts := split(line, separator)) > 1 and any(map(_is_value, parts))
    }
    return min(broken, key=broken.__getitem__, default=None)


def _is_value(cell: str) -> bool:
    if len(cell) > cells.LONGEST_NUMBER:
        return False
    if "," in cell and _COMMA_BETWEEN_NUMBERS.fullmatch(cell):
        return bool(_ENGLISH_THOUSANDS.fullmatch(cell))
    return kind_of(cell) == NUMBER or bool(_AMOUNT.fullmatch(cell))


def _holds_several(cell: str) -> bool:
    words = split(cell, SPACES)
    thousands = re.fullmatch(r"-?\d{1,3}(?:\s\d{3})+(?:[.,]\d+)?", cell)
    return len(words) > 1 and all(kind_of(word) == NUMBER for word in words) and not thousands


def _weight(line: str, separator: str) -> float:
    """A row of nothing but numbers outweighs many lines of prose with a number in them."""
    if separator in (UNSEPARATED, _ONE_OR_TWO):
        return 1
    parts = [part for part in split(line, separator) if part]
    values = sum(map(_is_value, parts))
    return values * (values / len(parts)) ** 2


def _settle_commas(lines: list[str], votes: dict[str, list[int]], name: str, dialect: Dialect) -> str:
    """Lines like `1,5` are one number or two."""
    if dialect.decimal:
        return UNSEPARATED if dialect.decimal == "," else ","
    doubtful = votes[_ONE_OR_TWO]
    first = min(doubtful[:1] + votes[UNSEPARATED][:1])
    fractions = [match[1] for row in doubtful if (match := _TWO_INTEGERS.fullmatch(lines[row].strip()))]
    one_column = bool(votes[UNSEPARATED]) or any(len(digits) > 1 and digits[0] == "0" for digits in fractions)
    two_columns = any(re.search(r"\.|\d,-\d", lines[row]) and row > first for row in votes[","])
    header = _line_above(lines, min([first, *(votes[","][:1] if two_columns else [])]))
    names = split(re.sub(r"\([^()]*\)|\[[^\[\]]*\]", "", header), ",")
    annotated = not lines[doubtful[0]].strip()[-1].isdigit() or ":" in lines[doubtful[0]]
    if len(names) == 1 and not two_columns and (header or one_column or annotated):
        return UNSEPARATED
    if len(names) == 2 and ", " in header and known_unit(names[1]) and one_column:
        return UNSEPARATED
    if not one_column and (two_columns or (len(names) > 1 and not _reads_as_one_name(header, names))):
        return ","
    raise error_at(
        Location(name, doubtful[0] + 1),
        f"{quoted(lines[doubtful[0]].strip())} can be one number with a decimal comma, or two columns",
        'Add decimal: "," to the file reference for one number, or separator: "," for two columns.',
    )


def _reads_as_one_name(header: str, names: list[str]) -> bool:
    """`Zeit, s` and `Länge, gemessen` may head one column; `x, y` and `t [s], N [1]` head two."""
    if ", " not in header or len(names) > 2 or re.search(r"[\])], |/.*, .*/| in .*, .* in ", header):
        return False
    return known_unit(names[1]) is not None or len(names[1]) > 3


def _line_above(lines: list[str], row: int) -> str:
    above = [
        COMMENT_MARK.sub("", line[:_SAMPLE_CHARACTERS], count=1) for line in lines[max(0, row - 5) : row]
    ]
    # A mistyped value such as "1,5?" is no header.
    named = [line.strip() for line in above if line.strip() and not re.fullmatch(r"\W*\d[\d\W]*", line)]
    return named[-1] if named else ""


def _mixes_tabs_and_spaces(lines: list[str], rows: list[int]) -> bool:
    """Whether a table that was lined up by hand has spaces between some of its columns."""
    by_spaces = {row: _kinds(lines[row], SPACES) for row in rows}
    usual = Counter(map(_outline, by_spaces.values())).most_common(1)[0][0]
    rows = [row for row, kinds in by_spaces.items() if _outline(kinds) == usual]  # no titles and remarks
    by_tabs = [_kinds(lines[row], TAB_RUNS) for row in rows]
    parted = [
        row for row, kinds in zip(rows, by_tabs, strict=True) if _has_more_values(by_spaces[row], kinds)
    ]
    if not parted:
        return False
    if len({len(kinds) for kinds in by_tabs}) > 1:
        return not all(_has_spaced_thousands(lines[row]) for row in parted) or _names_above(
            lines, rows[0], len(usual)
        )
    if len(split(_line_above(lines, rows[0]), TAB_RUNS)) == len(by_tabs[0]) > 1:
        return False
    return _names_above(lines, rows[0], len(usual)) or any(
        _PADDED_NUMBER.search(lines[row]) for row in parted
    )


def _kinds(line: str, separator: str) -> str:
    """A date with its time counts as one value."""
    line = _BETWEEN_DATE_AND_TIME.sub(r"\1T", line[:_SAMPLE_CHARACTERS])
    return "".join(map(kind_of, split(line, separator)))


def _outline(kinds: str) -> tuple[bool, ...]:
    return tuple(kind == TEXT for kind in kinds)


def _has_more_values(by_spaces: str, by_tabs: str) -> bool:
    return len(by_spaces.replace(TEXT, "")) > len(by_tabs.replace(TEXT, "")) and NUMBER in by_spaces


def _has_spaced_thousands(line: str) -> bool:
    return bool(re.search(r"(?<![\d.,])\d{1,3} \d{3}(?!\d)", line))


def _names_above(lines: list[str], row: int, count: int) -> bool:
    """Whether the line above has as many words, apart from units in brackets."""
    return (
        len(re.sub(r" (?:\[[^\]]*\]|\([^)]*\)|(?:/|in) \S+)", "", _line_above(lines, row)).split()) == count
    )


def _lined_up_with_tabs(lines: list[str], rows: list[int]) -> bool:
    """Whether doubled tabs are padding and no gaps: all rows have as many values as there are names."""
    numeric = [row for row in rows if all(map(_is_value, split(lines[row], TAB_RUNS)))]
    filled = {len(split(lines[row], TAB_RUNS)) for row in numeric}
    if len(filled) != 1 or filled == {1}:
        return False
    texts = [lines[row] for row in numeric]
    uneven = all(len({text.rstrip(end).count("\t") for text in texts}) > 1 for end in ("", "\t"))
    all_doubled = not any(re.search(r"[^\t]\t[^\t]", text) for text in texts)
    return (uneven or all_doubled) and len(split(_line_above(lines, numeric[0]), TAB_RUNS)) <= min(filled)
