"""The widths of a table's columns. The type shrinks and text wraps, and as a last resort it is split."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import compress
from math import ceil, floor

from protokoll.formats.editable.table_rules import blank_column_width
from protokoll.formats.editable.word.measuring import measure_text, text_width
from protokoll.formats.editable.word.paragraphs import EM, TWIPS_PER_MM
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.office.letters import as_letters
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Inline, Math, Styled, span
from protokoll.nodes.walking import find

CELL_MARGIN = 100
"""The margin on each side of a cell, as in the table styles."""

BLOCK_GAP = 280
_ATTEMPTS = (
    ("TableText", 220, False),
    ("TableTextSmall", 190, False),
    ("TableText", 220, True),
    ("TableTextSmall", 190, True),
    ("TableTextTiny", 160, True),
)
"""The ways to set a table, the best first: a style, its size in twips, and whether text may wrap."""

_SLACK = 1.03
_SPARE = 30
_WIDEST_WORD = 14
"""A word of more than this many em, such as an address, is left to be broken."""

_MOST_COLUMNS = 63
_HANDWRITING = round(60 * TWIPS_PER_MM)


@dataclass(frozen=True)
class TablePart:
    """Columns that stand side by side, with their widths and the size of their type in twips."""

    columns: Sequence[Column]
    widths: Sequence[int]
    style: str
    em: int


def content_of(cell: Cell) -> Inline:
    """Return all that the cell shows."""
    whole = span(cell.before_mark, cell.content)
    return Styled("bold", whole) if cell.is_marked else whole


def has_only_simple_math(column: Column) -> bool:
    """Whether the column's formulas are set as text.

    Among ones that must be equations, text would look odd.
    """
    if column.align == "decimal":
        return True
    return all(as_letters(parse(formula.tex)) is not None for formula in find(column.cells, Math))


def number_widths(column: Column, em: int) -> tuple[float, float]:
    """Return the widths in em of the widest part before the decimal mark, and of the widest from there on."""
    numbers = [cell for cell in column.cells if cell.before_mark]
    before = max((text_width(cell.before_mark) for cell in numbers), default=0)
    after = (measure_text(content_of(cell), EM / em).line - text_width(cell.before_mark) for cell in numbers)
    return before, max(after, default=0)


def lay_out_table(columns: Sequence[Column], room: int, *, is_blank: bool) -> list[TablePart]:
    """Fit the columns into `room`: as one part, or as several if they are too wide in the smallest type."""
    measured = cache(lambda em: [_column_widths(column, em) for column in columns])
    for style, em, may_wrap in _ATTEMPTS:
        least, full = zip(*measured(em), strict=True)
        if sum(least if may_wrap else full) <= room and len(columns) <= _MOST_COLUMNS:
            widths = _share_out(least, full, room)
            return [
                TablePart(columns, _widen_empty(columns, widths, room) if is_blank else widths, style, em)
            ]
    if len(columns) <= 2:
        return [TablePart(columns, [width * room // sum(least) for width in least], style, em)]
    # The first column says what the rows are, and so is repeated.
    middle = (len(columns) + 1) // 2
    if columns[middle].is_uncertainty and middle > 2:
        middle -= 1
    halves = (columns[:middle], [columns[0], *columns[middle:]])
    return [part for half in halves for part in lay_out_table(half, room, is_blank=is_blank)]


def _column_widths(column: Column, em: int) -> tuple[int, int]:
    """Return a column's width in twips with each word on a line of its own, and with nothing wrapped."""
    is_text = has_only_simple_math(column)
    cells = [measure_text(content_of(cell), EM / em, math_as_text=is_text) for cell in column.cells]
    words, lines = zip(measure_text(column.head, EM / em), *cells, strict=True)
    numbers = sum(number_widths(column, em))
    margins = 2 * CELL_MARGIN + _SPARE + (BLOCK_GAP if column.opens_block else 0)
    least, full = max(min(max(words), _WIDEST_WORD), numbers), max(*lines, numbers)
    return ceil(least * em * _SLACK) + margins, ceil(full * em * _SLACK) + margins


def _share_out(least: Sequence[int], full: Sequence[int], room: int) -> list[int]:
    """Share the spare room, first among the columns that lack least, so that only long texts wrap."""
    widths = list(least)
    waiting = sorted(range(len(widths)), key=lambda index: full[index] - least[index])
    for served, index in enumerate(waiting):
        share = (room - sum(widths)) // (len(waiting) - served)
        widths[index] += min(share, full[index] - least[index])
    return widths


def _widen_empty(columns: Sequence[Column], widths: Sequence[int], room: int) -> list[int]:
    """Share the spare room among the empty columns, but make none wider than handwriting needs."""
    is_empty = [not any(map(content_of, column.cells)) for column in columns]
    share = min(floor(blank_column_width(compress(widths, is_empty), room - sum(widths))), _HANDWRITING)
    return [
        max(width, share) if is_blank else width for width, is_blank in zip(widths, is_empty, strict=True)
    ]
