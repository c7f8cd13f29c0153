"""One column of a table: how wide it is, its specifier, and its cells as LaTeX."""

import math

from protokoll.formats.editable.latex.inline import InlineWriter
from protokoll.formats.editable.latex.measuring import full_width, least_width
from protokoll.formats.editable.latex.number_columns import as_number_column, paddings, whole_cell
from protokoll.formats.editable.latex.page import TOLERANCE
from protokoll.formats.editable.latex.table_fitting import Extent
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Inline, LineBreak, Styled
from protokoll.nodes.walking import find

_LETTERS = {"left": "l", "center": "c", "right": "r"}
_LONGEST_WORD = 20
"""A word or a formula of more than this many em is broken or shrunk."""

_UNLIMITED = 1000


class ColumnWriter:
    """Writes one column. Each `width` is the one that the column has been given, in em."""

    def __init__(self, column: Column, inline: InlineWriter) -> None:
        self._column, self._inline = column, inline
        is_decimal = column.align == "decimal"
        self._numbers = as_number_column(column, inline.formulas.math.mark) if is_decimal else None
        self._is_padded = is_decimal and not self._numbers and any(cell.before_mark for cell in column.cells)
        self._paddings = paddings(column) if self._is_padded else [("", 0.0)] * len(column.cells)
        self._widths = [
            full_width(_content(cell)) + padding
            for cell, (_, padding) in zip(column.cells, self._paddings, strict=True)
        ]
        self._body = max([*self._widths, self._numbers.width if self._numbers else 0])
        self.extent = self._extent()

    def specifier(self, width: float) -> str:
        """Return the column's part of the table's specifier.

        L, C and R are the preamble's columns of fixed width.
        """
        letter = "l" if self._is_padded else _LETTERS.get(self._column.align, "c")
        if self._wraps(width):
            return f"{letter.upper()}{{{_length(width)}}}"
        return f"S[{self._numbers.options}]" if self._numbers else letter

    def head(self, width: float, head: Inline, after: str) -> str:
        """Write the column's head. `after` is what the table's specifier has after this column."""
        latex = self._inline.write(head, width if full_width(head) > width else _UNLIMITED)
        if not latex or self._wraps(width):
            return latex
        letter = _LETTERS.get(self._column.align, "c")
        if full_width(head) > width + TOLERANCE or _has_line_break(head):
            return rf"\multicolumn{{1}}{{{letter.upper()}{{{_length(width)}}}{after}}}{{{latex}}}"
        if self._is_padded:
            return rf"\multicolumn{{1}}{{c{after}}}{{{latex}}}"
        return f"{{{latex}}}" if self._numbers else latex

    def cell(self, row: int, width: float) -> str:
        """Write the cell in this row."""
        cell, wraps = self._column.cells[row], self._wraps(width)
        number = self._numbers.numbers.get(row) if self._numbers and not wraps else None
        if number is not None:
            return rf"\boldnumber {number}" if cell.is_marked else number
        latex = self._inline.write(whole_cell(cell), width + 0.5 if wraps else _UNLIMITED)
        if latex and cell.is_marked:
            latex = rf"\textbf{{\boldmath {latex}}}" if "$" in latex else rf"\textbf{{{latex}}}"
        latex = self._paddings[row][0] + latex
        return f"{{{latex}}}" if latex and self._numbers and not wraps else latex

    def count_lines(self, row: int, width: float) -> int:
        """Estimate how many lines the cell in this row takes."""
        breaks = len(list(find(self._column.cells[row].content, LineBreak)))
        return breaks + max(1, math.ceil(self._widths[row] / max(width, 1) - TOLERANCE))

    @property
    def is_flush_right(self) -> bool:
        """Whether its cells read best in the source if they end in the same column."""
        return self._numbers is not None or self._column.align == "right"

    def _wraps(self, width: float) -> bool:
        """Whether the column needs a fixed width, in which its text can wrap."""
        is_widened = width > self.extent.full + TOLERANCE
        has_breaks = any(_has_line_break(cell.content) for cell in self._column.cells)
        return self._body > width + TOLERANCE or is_widened or has_breaks

    def _extent(self) -> Extent:
        column = self._column
        least = self._body
        if column.align != "decimal" or least > _LONGEST_WORD:
            least = max((least_width(_content(cell)) for cell in column.cells), default=0)
        least = min(max(least, least_width(column.head)), _LONGEST_WORD)
        is_empty = all(cell == Cell() for cell in column.cells)
        return Extent(least, max(self._body, full_width(column.head)), column.opens_block, is_empty)


def _content(cell: Cell) -> Inline:
    return Styled("bold", whole_cell(cell)) if cell.is_marked else whole_cell(cell)


def _has_line_break(node: Inline) -> bool:
    return any(find(node, LineBreak))


def _length(width: float) -> str:
    return f"{math.ceil(10 * width) / 10:g}em"
