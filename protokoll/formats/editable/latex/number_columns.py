"""Columns of numbers: as siunitx's S columns wherever those print exactly the digits of the report."""

import re
from dataclasses import dataclass

from protokoll.mathematics.digit_groups import group_decimals, group_whole
from protokoll.mathematics.latex_quantities import plain_number
from protokoll.mathematics.latex_text import escape
from protokoll.mathematics.latex_widths import text_width
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Inline, Math, parts_of, span

_GAP = "\u202f"
_NUMBER = re.compile(r"(−?)([0-9\u202f]+)(?:([.,])([0-9\u202f]+))?(\*?)")
_DIGITS = re.compile("[−+]?[0-9][0-9.,\u202f]*")
_DECIMAL = re.compile("−?[0-9][0-9\u202f]*[.,][0-9\u202f]*[0-9]")
_LONGEST = 30


@dataclass(frozen=True)
class NumberColumn:
    """An S column."""

    options: str
    numbers: tuple[str | None, ...]
    """For each row, as siunitx reads it. None where the cell holds something else."""

    width: float
    """In em."""


def as_number_column(column: Column, mark: str) -> NumberColumn | None:
    """`mark` is the decimal mark that siunitx is set to."""
    found = {}
    for index, cell in enumerate(column.cells):
        if not cell.before_mark:
            continue
        number = _NUMBER.fullmatch(cell.before_mark + cell.content) if isinstance(cell.content, str) else None
        if number is None or not _keeps_digits(number):
            return None
        found[index] = number
    marks = {number[3] for number in found.values() if number[3]}
    grouping = _grouping([(number[2], number[4] or "") for number in found.values()])
    if not found or len(marks) > 1 or grouping is None:
        return None
    signs, wholes, _, decimals, stars = (
        max(parts, key=lambda part: len(part.replace(_GAP, "")))
        for parts in zip(*(number.groups("") for number in found.values()), strict=True)
    )
    counts = [len(digits.replace(_GAP, "")) for digits in (wholes, decimals)]
    shape = f"{'-' * len(signs)}{counts[0]}.{counts[1]}".removesuffix(".0") + "{*}" * len(stars)
    options = [f"table-format={shape}", grouping]
    options += [f"output-decimal-marker={{{own}}}" for own in marks - {mark}]
    numbers = tuple(_as_input(found[index]) if index in found else None for index in range(len(column.cells)))
    width = text_width(f"{signs}{wholes},{decimals}{stars}")
    return NumberColumn(", ".join(filter(None, options)), numbers, width)


def whole_cell(cell: Cell) -> Inline:
    """A cell as one text. A number whose unit or power of ten is a formula becomes part of that."""
    parts = parts_of(span(cell.before_mark, cell.content))
    match parts:
        case (str(digits),) if cell.before_mark and _DECIMAL.fullmatch(digits):
            return Math(_as_tex(digits))
        case (str(digits), Math(tex), *rest) if tex.startswith("{}") and _DIGITS.fullmatch(digits):
            return span(Math(_as_tex(digits) + tex.removeprefix("{}")), *rest)
    return span(*parts)


def paddings(column: Column) -> list[tuple[str, float]]:
    """For each cell: LaTeX that puts its decimal mark under that of the longest number, and its width."""
    longest = max((cell.before_mark for cell in column.cells), key=text_width, default="")
    zeros = re.sub("[1-9]", "0", longest)
    phantoms = {
        round(text_width(zeros[:length]), 2): rf"\phantom{{{escape(zeros[:length])}}}"
        for length in range(1, len(zeros) + 1)
    }
    found = []
    for cell in column.cells:
        missing = round(text_width(longest) - text_width(cell.before_mark), 2) if cell.before_mark else 0
        found.append((phantoms.get(missing, rf"\hspace*{{{missing}em}}") if missing else "", missing))
    return found


def _as_tex(digits: str) -> str:
    return digits.replace("−", "-").replace(",", "{,}").replace(_GAP, r"\,")


def _keeps_digits(number: re.Match[str]) -> bool:
    """siunitx drops leading zeros, and the sign of a zero."""
    whole = number[2].replace(_GAP, "")
    is_negative_zero = number[1] and not re.search("[1-9]", number[0])
    return bool(re.fullmatch("0|[1-9][0-9]*", whole)) and not is_negative_zero and len(number[0]) <= _LONGEST


def _grouping(numbers: list[tuple[str, str]]) -> str | None:
    """The option with which siunitx groups the digits on both sides of the mark as they are grouped here."""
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


def _as_input(number: re.Match[str]) -> str:
    digits = number[0].replace(_GAP, "").replace(",", ".")
    return digits.replace("−", "-").replace("*", "{*}")
