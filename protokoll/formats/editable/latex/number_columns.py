"""Columns of numbers: as siunitx's S columns wherever those print exactly the digits of the report."""

import re
from dataclasses import dataclass

from protokoll.formats.editable.table_rules import number_as_formula
from protokoll.mathematics.digit_groups import group_decimals, group_whole
from protokoll.mathematics.latex.escaping import escape
from protokoll.mathematics.latex.quantities import plain_number
from protokoll.mathematics.latex.widths import text_width
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Inline, Math, parts_of, span

_GAP = "\u202f"
_NUMBER = re.compile(r"(?P<sign>−?)(?P<whole>[0-9\u202f]+)(?:(?P<mark>[.,])(?P<decimals>[0-9\u202f]+))?(\*?)")
_DIGITS = re.compile("[−+]?[0-9][0-9.,\u202f]*")
_DECIMAL = re.compile("−?[0-9][0-9\u202f]*[.,][0-9\u202f]*[0-9]")
_LONGEST = 30


@dataclass(frozen=True)
class NumberColumn:
    """A column of siunitx's type S, with the `options` that it needs."""

    options: str
    numbers: dict[int, str]
    """Each number as siunitx reads it, by its row. The other rows hold something else."""

    width: float
    """The width of the aligned numbers, in em."""


def as_number_column(column: Column, mark: str) -> NumberColumn | None:
    """Return the column as an S column, or None if siunitx would print other digits.

    `mark` is the decimal mark that siunitx is set to.
    """
    numbers = {}
    for index, cell in enumerate(column.cells):
        if not cell.before_mark:
            continue
        number = _NUMBER.fullmatch(cell.before_mark + cell.content) if isinstance(cell.content, str) else None
        if number is None or not _keeps_digits(number):
            return None
        numbers[index] = number
    marks = {number["mark"] for number in numbers.values() if number["mark"]}
    grouping = _grouping([(number["whole"], number["decimals"] or "") for number in numbers.values()])
    if not numbers or len(marks) > 1 or grouping is None:
        return None
    parts = zip(*(number.groups("") for number in numbers.values()), strict=True)
    sign, whole, _, decimals, star = (max(part, key=_count_digits) for part in parts)
    digits = f"{_count_digits(whole)}.{_count_digits(decimals)}".removesuffix(".0")
    options = [f"table-format={_as_input(sign + digits + star)}", grouping]
    options += [f"output-decimal-marker={{{other_mark}}}" for other_mark in marks - {mark}]
    inputs = {index: _as_input(number[0]) for index, number in numbers.items()}
    width = text_width(f"{sign}{whole},{decimals}{star}")
    return NumberColumn(", ".join(filter(None, options)), inputs, width)


def _count_digits(digits: str) -> int:
    return len(digits.replace(_GAP, ""))


def whole_cell(cell: Cell) -> Inline:
    """Return a cell as one text. A number whose unit or power of ten is a formula becomes part of that."""
    parts = parts_of(span(cell.before_mark, cell.content))
    match parts:
        case (str(digits),) if cell.before_mark and _DECIMAL.fullmatch(digits):
            return number_as_formula(digits)
        case (str(digits), Math(tex), *rest) if tex.startswith("{}") and _DIGITS.fullmatch(digits):
            return span(number_as_formula(digits, tex), *rest)
    return span(*parts)


def paddings(column: Column) -> list[tuple[str, float]]:
    """Return for each cell the LaTeX that aligns its decimal mark with the others, and its width."""
    longest = max((cell.before_mark for cell in column.cells), key=text_width, default="")
    zeros = re.sub("[1-9]", "0", longest)
    phantoms = {
        round(text_width(zeros[:length]), 2): rf"\phantom{{{escape(zeros[:length])}}}"
        for length in range(1, len(zeros) + 1)
    }
    pairs = []
    for cell in column.cells:
        missing = round(text_width(longest) - text_width(cell.before_mark), 2) if cell.before_mark else 0
        latex = phantoms.get(missing, rf"\hspace*{{{missing}em}}") if missing else ""
        pairs.append((latex, missing))
    return pairs


def _keeps_digits(number: re.Match[str]) -> bool:
    """Whether siunitx prints the number as it is. It drops leading zeros, and the sign of a zero."""
    whole = number["whole"].replace(_GAP, "")
    is_negative_zero = number["sign"] and not re.search("[1-9]", number[0])
    return bool(re.fullmatch("0|[1-9][0-9]*", whole)) and not is_negative_zero and len(number[0]) <= _LONGEST


def _grouping(numbers: list[tuple[str, str]]) -> str | None:
    """Return siunitx's option for the digit groups here: empty for its default, and None if it has none."""
    if all(plain_number(f"{whole}.{decimals}".rstrip("."), ".", _GAP) for whole, decimals in numbers):
        return ""
    if not any(_GAP in whole + decimals for whole, decimals in numbers):
        return "group-digits=none"
    is_always_grouped = all(
        whole == group_whole(whole.replace(_GAP, ""), _GAP, always=True)
        and decimals == group_decimals(decimals.replace(_GAP, ""), _GAP, always=True)
        for whole, decimals in numbers
    )
    return "group-minimum-digits=4" if is_always_grouped else None


def _as_input(printed: str) -> str:
    """Spell a printed number as siunitx reads it."""
    return printed.replace(_GAP, "").replace(",", ".").replace("−", "-").replace("*", "{*}")
