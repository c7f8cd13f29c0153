"""Finding the separator of a text file's columns. Each line of a sample votes for the one that suits it."""

import re
from collections import Counter, defaultdict

from protokoll.basics.problems import Location, error_at, quoted
from protokoll.datafiles.headers.spellings import known_unit
from protokoll.datafiles.text.cells import (
    COMMENT_MARK,
    LONGEST_NUMBER,
    NUMBER,
    SPACES,
    TAB_RUNS,
    TEXT,
    UNSEPARATED,
    cell_kind,
    is_comment,
    split,
)
from protokoll.datafiles.text.dialect import SEPARATORS, FileDialect

_SAMPLE_LINES = 150
_SAMPLE_CHARACTERS = 2000
_DECLARATION = re.compile(r'"?sep=([,;\t])"?[,;\t]*', re.IGNORECASE)
_UNIT = r"(?:[^\W\d]|[°%])[^\s,;]*"
_THOUSANDS = r"[1-9]\d{0,2}(?:\.\d{3})+"
_COMMA_BETWEEN_NUMBERS = re.compile(rf"[^±]*,\d*\.\d.*|(?!-?{_THOUSANDS},)[^,±]*\.\d*,.*")
_ENGLISH_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(?:,\d{3})+\.\d+")
_NUMBER_WITH_UNIT = re.compile(rf"[+\-−]?\d+(?:[.,]\d+)?(?:[eE][+-]?\d+)? ?(?:{_UNIT}|°[\d.,'′\"″ ]+)")
_TWO_INTEGERS = re.compile(rf"[+\-−]?(?:\d[\d:°]*|{_THOUSANDS}),(\d+)(?:[eE][+-]?\d+)?(?: ?{_UNIT}|['′])?")
_BETWEEN_DATE_AND_TIME = re.compile(r"(\d[-./]\d\d?[-./]\d+),? +(?=\d\d?:\d\d)")
_PADDED_NUMBER = re.compile(r"\S {2,}[+-]?\d")
_SPACED_THOUSANDS = re.compile(r"(?<![\d.,])\d{1,3} \d{3}(?!\d)")
_UNIT_AFTER_NAME = re.compile(r" (?:\[[^\]]*\]|\([^)]*\)|(?:/|in) \S+)")
_ONE_OR_TWO = "one or two"
"""The vote of a line like `1,5`."""


def find_separator(lines: list[str], name: str, dialect: FileDialect) -> str:
    """Return the separator that the user or the file states, or else the one that most lines suggest."""
    if dialect.separator:
        return SEPARATORS[dialect.separator]
    if declared := _DECLARATION.fullmatch(lines[0]):
        return declared[1]
    winner, votes = _count_votes(lines)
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


def _count_votes(lines: list[str]) -> tuple[str, dict[str, list[int]]]:
    """Return the winning separator, and the rows that voted for each. All of the file's start is asked."""
    step = max(1, len(lines) // _SAMPLE_LINES)
    votes: dict[str, list[int]] = defaultdict(list)
    weights: dict[str, float] = defaultdict(float)
    for row in [*range(min(len(lines), _SAMPLE_LINES)), *range(_SAMPLE_LINES, len(lines), step)]:
        line = lines[row][:_SAMPLE_CHARACTERS]
        if not is_comment(line) and (separator := _vote(line)):
            votes[separator].append(row)
            weights[separator] += _weight(line, separator)
    return max(weights, key=weights.__getitem__, default=UNSEPARATED), votes


def _vote(line: str) -> str | None:
    """Return the separator that this line suggests, or None if no separator gives it a value."""
    if ";" in line and any(map(_is_value, split(line, ";"))):
        return ";"
    parts = split(line, "\t") if "\t" in line else []
    if any(map(_is_value, parts)):
        if parts[0].endswith(","):
            return ","
        return SPACES if any(map(_holds_several_numbers, parts)) else "\t"
    if _TWO_INTEGERS.fullmatch(line.strip()):
        return _ONE_OR_TWO
    if _is_value(split(line, UNSEPARATED)[0]) and not _ENGLISH_THOUSANDS.fullmatch(line.strip()):
        return UNSEPARATED
    garbled = {}  # for each separator, how many cells have digits but are no value
    for separator in (",", SPACES):
        parts = split(line, separator)
        if len(parts) > 1 and any(map(_is_value, parts)):
            garbled[separator] = sum(not _is_value(part) and any(map(str.isdigit, part)) for part in parts)
    return min(garbled, key=garbled.__getitem__, default=None)


def _is_value(cell: str) -> bool:
    if len(cell) > LONGEST_NUMBER:
        return False
    if "," in cell and _COMMA_BETWEEN_NUMBERS.fullmatch(cell):
        return bool(_ENGLISH_THOUSANDS.fullmatch(cell))
    return cell_kind(cell) == NUMBER or bool(_NUMBER_WITH_UNIT.fullmatch(cell))


def _holds_several_numbers(cell: str) -> bool:
    words = split(cell, SPACES)
    thousands = re.fullmatch(r"-?\d{1,3}(?:\s\d{3})+(?:[.,]\d+)?", cell)
    return len(words) > 1 and all(cell_kind(word) == NUMBER for word in words) and not thousands


def _weight(line: str, separator: str) -> float:
    """Return how much a vote counts. A row of only numbers outweighs many lines of prose with a number."""
    if separator in (UNSEPARATED, _ONE_OR_TWO):
        return 1
    parts = [part for part in split(line, separator) if part]
    values = sum(map(_is_value, parts))
    return values * (values / len(parts)) ** 2


def _settle_commas(lines: list[str], votes: dict[str, list[int]], name: str, dialect: FileDialect) -> str:
    """Decide whether lines like `1,5` hold one number or two, or ask the user if nothing tells."""
    if dialect.decimal:
        return UNSEPARATED if dialect.decimal == "," else ","
    ambiguous = votes[_ONE_OR_TWO]
    first = min(ambiguous[:1] + votes[UNSEPARATED][:1])
    fractions = [match[1] for row in ambiguous if (match := _TWO_INTEGERS.fullmatch(lines[row].strip()))]
    one_column = bool(votes[UNSEPARATED]) or any(len(digits) > 1 and digits[0] == "0" for digits in fractions)
    two_columns = any(re.search(r"\.|\d,-\d", lines[row]) and row > first for row in votes[","])
    header = _line_above(lines, min([first, *(votes[","][:1] if two_columns else [])]))
    names = split(re.sub(r"\([^()]*\)|\[[^\[\]]*\]", "", header), ",")
    has_unit_or_colon = not lines[ambiguous[0]].strip()[-1].isdigit() or ":" in lines[ambiguous[0]]
    if len(names) == 1 and not two_columns and (header or one_column or has_unit_or_colon):
        return UNSEPARATED
    if len(names) == 2 and ", " in header and known_unit(names[1]) and one_column:
        return UNSEPARATED
    if not one_column and (two_columns or (len(names) > 1 and not _reads_as_one_name(header, names))):
        return ","
    raise error_at(
        Location(name, ambiguous[0] + 1),
        f"{quoted(lines[ambiguous[0]].strip())} can be one number with a decimal comma, or two columns",
        'Add decimal: "," to the file reference for one number, or separator: "," for two columns.',
    )


def _reads_as_one_name(header: str, names: list[str]) -> bool:
    """Whether the header may be that of one column, as `Zeit, s` is and `x, y` or `t [s], N [1]` is not."""
    if ", " not in header or len(names) > 2 or re.search(r"[\])], |/.*, .*/| in .*, .* in ", header):
        return False
    return known_unit(names[1]) is not None or len(names[1]) > 3


def _line_above(lines: list[str], row: int) -> str:
    """Return the nearest line above the row that may be a header, without its comment mark."""
    nearby = lines[max(0, row - 5) : row]
    above = [COMMENT_MARK.sub("", line[:_SAMPLE_CHARACTERS], count=1) for line in nearby]
    # A mistyped value such as "1,5?" is no header.
    named = [line.strip() for line in above if line.strip() and not re.fullmatch(r"\W*\d[\d\W]*", line)]
    return named[-1] if named else ""


def _mixes_tabs_and_spaces(lines: list[str], rows: list[int]) -> bool:
    """Whether a table that was lined up by hand has spaces between some of its columns."""
    by_spaces = {row: _kinds(lines[row], SPACES) for row in rows}
    usual = Counter(map(_text_mask, by_spaces.values())).most_common(1)[0][0]
    rows = [row for row in rows if _text_mask(by_spaces[row]) == usual]  # no titles and remarks
    by_tabs = {row: _kinds(lines[row], TAB_RUNS) for row in rows}
    spaced_lines = [lines[row] for row in rows if _has_more_values(by_spaces[row], by_tabs[row])]
    if not spaced_lines:
        return False
    header = _line_above(lines, rows[0])
    header_fits_spaces = len(_UNIT_AFTER_NAME.sub("", header).split()) == len(usual)
    if len(set(map(len, by_tabs.values()))) > 1:
        return header_fits_spaces or not all(map(_SPACED_THOUSANDS.search, spaced_lines))
    if len(split(header, TAB_RUNS)) == len(by_tabs[rows[0]]) > 1:
        return False
    return header_fits_spaces or any(map(_PADDED_NUMBER.search, spaced_lines))


def _kinds(line: str, separator: str) -> str:
    """Return the kinds of the line's cells, where a date with its time counts as one value."""
    line = _BETWEEN_DATE_AND_TIME.sub(r"\1T", line[:_SAMPLE_CHARACTERS])
    return "".join(map(cell_kind, split(line, separator)))


def _text_mask(kinds: str) -> tuple[bool, ...]:
    return tuple(kind == TEXT for kind in kinds)


def _has_more_values(by_spaces: str, by_tabs: str) -> bool:
    return len(by_spaces.replace(TEXT, "")) > len(by_tabs.replace(TEXT, "")) and NUMBER in by_spaces


def _lined_up_with_tabs(lines: list[str], rows: list[int]) -> bool:
    """Whether doubled tabs are padding and no gaps: all rows have as many values as there are names."""
    numeric = [row for row in rows if all(map(_is_value, split(lines[row], TAB_RUNS)))]
    cell_counts = {len(split(lines[row], TAB_RUNS)) for row in numeric}
    if len(cell_counts) != 1 or cell_counts == {1}:
        return False
    texts = [lines[row] for row in numeric]
    uneven = all(len({text.rstrip(end).count("\t") for text in texts}) > 1 for end in ("", "\t"))
    all_doubled = not any(re.search(r"[^\t]\t[^\t]", text) for text in texts)
    names = split(_line_above(lines, numeric[0]), TAB_RUNS)
    return (uneven or all_doubled) and len(names) <= min(cell_counts)
