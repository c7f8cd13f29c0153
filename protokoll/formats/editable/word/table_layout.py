"""The widths of a table's columns. The type shrinks and text wraps, and as a last resort it is split."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import ceil

from protokoll.formats.editable.word.measuring import cell_widths, text_width
from protokoll.formats.editable.word.paragraphs import EM, TWIPS_PER_MM
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.office_text import as_letters
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Inline, Math, Styled, span
from protokoll.nodes.walking import find

CELL_MARGIN = 100
"""On each side, as in the table styles."""

BLOCK_GAP = 280
_ATTEMPTS = (
    ("TableText", 220, False),
    ("TableTextSmall", 190, False),
    ("TableText", 220, True),
    ("TableTextSmall", 190, True),
    ("TableTextTiny", 160, True),
)
"""The best first: a style, its size in twips, and whether text may wrap."""

_SLACK = 1.03
_SPARE = 30
_WIDEST_WORD = 14
"""In em. A longer word, such as an address, is left to be broken."""

_MOST_COLUMNS = 63
_HANDWRITING = round(60 * TWIPS_PER_MM)


@dataclass(frozen=True)
class Layout:
    """Columns that stand side by side, with their widths in twips."""

    columns: Sequence[Column]
    widths: Sequence[int]
    style: str
    em: int


def content_of(cell: Cell) -> Inline:
    """All that the cell shows."""
    whole = span(cell.before_mark, cell.content)
    return Styled("bold", whole) if cell.is_marked else whole


def has_own_type(column: Column) -> bool:
    """Whether its simple formulas are text. Among formulas that must be equations, they would look odd."""
    if column.align == "decimal":
        return True
    return all(as_letters(parse(formula.tex)) is not None for formula in find(column.cells, Math))


def number_widths(column: Column, em: int) -> tuple[float, float]:
    """In em: of the widest part before the decimal mark, and of the widest from there on."""
    numbers = [cell for cell in column.cells if cell.before_mark]
    before = max((text_width(cell.before_mark) for cell in numbers), default=0)
    after = (cell_widths(content_of(cell), EM / em)[1] - text_width(cell.before_mark) for cell in numbers)
    return before, max(after, default=0)


def lay_out(columns: Sequence[Column], room: int, *, is_blank: bool) -> list[Layout]:
    """One layout, or several if the table is too wide in the smallest type."""
    measured = cache(lambda em: [_column_widths(column, em) for column in columns])
    for style, em, may_wrap in _ATTEMPTS:
        least, full = zip(*measured(em), strict=True)
        if sum(least if may_wrap else full) <= room and len(columns) <= _MOST_COLUMNS:
            widths = _shared_out(least, full, room)
            return [Layout(columns, _widened(columns, widths, room) if is_blank else widths, style, em)]
    if len(columns) <= 2:
        return [Layout(columns, [width * room // sum(least) for width in least], style, em)]
    # The first column says what the rows are, and so is repeated.
    middle = (len(columns) + 1) // 2
    if columns[middle].is_uncertainty and middle > 2:
        middle -= 1
    halves = (columns[:middle], [columns[0], *columns[middle:]])
    return [layout for half in halves for layout in lay_out(half, room, is_blank=is_blank)]


def _column_widths(column: Column, em: int) -> tuple[int, int]:
    """With its words on lines of their own, and with nothing wrapped."""
    is_text = has_own_type(column)
    cells = [cell_widths(content_of(cell), EM / em, has_own_type=is_text) for cell in column.cells]
    words, lines = zip(cell_widths(column.head, EM / em), *cells, strict=True)
    numbers = sum(number_widths(column, em))
    margins = 2 * CELL_MARGIN + _SPARE + (BLOCK_GAP if column.opens_block else 0)
    least, full = max(min(max(words), _WIDEST_WORD), numbers), max(*lines, numbers)
    return ceil(least * em * _SLACK) + margins, ceil(full * em * _SLACK) + margins


def _shared_out(least: Sequence[int], full: Sequence[int], room: int) -> list[int]:
    """The columns that lack least are served first, so that only long texts wrap."""
    widths = list(least)
    waiting = sorted(range(len(widths)), key=lambda index: full[index] - least[index])
    for served, index in enumerate(waiting):
        share = (room - sum(widths)) // (len(waiting) - served)
        widths[index] += min(share, full[index] - least[index])
    return widths


def _widened(columns: Sequence[Column], widths: Sequence[int], room: int) -> list[int]:
    """The empty columns share the spare room: equally, and no wider than a hand needs."""
    is_empty = [not any(map(content_of, column.cells)) for column in columns]
    empty = sorted(width for width, is_open in zip(widths, is_empty, strict=True) if is_open)
    rest = room - sum(widths) + sum(empty)
    while len(empty) > 1 and empty[-1] > rest / len(empty):
        rest -= empty.pop()
    share = min(rest // max(len(empty), 1), _HANDWRITING)
    return [max(width, share) if is_open else width for width, is_open in zip(widths, is_empty, strict=True)]
