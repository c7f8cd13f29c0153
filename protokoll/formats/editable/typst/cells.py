"""The cells of a table as markup, in rows whose columns also line up in the source."""

import re
from collections.abc import Sequence

from protokoll.formats.editable.table_rules import number_as_formula
from protokoll.formats.editable.typst.wrapping import argument_line, on_one_line
from protokoll.nodes.blocks import Cell
from protokoll.nodes.inline import Inline, Math, Styled, parts_of, span

_LONGEST_ROW = 170
"""The most characters in a row of source. Columns that line up are worth longer lines than the text has."""

_GROUP_GAP = re.compile("(?<=[0-9])\u202f(?=[0-9])")
_NUMBER = re.compile("[−+]?[0-9][0-9\u202f]*([.,][0-9\u202f]+)?")


def cell_content(cell: Cell, *, is_decimal: bool) -> Inline:
    """Return all that a cell shows. A number with a unit or a power of ten becomes one formula."""
    first, *rest = parts_of(span(cell.before_mark, cell.content))
    if cell.before_mark and isinstance(first, str):
        if rest and isinstance(rest[0], Math) and rest[0].tex.startswith("{}") and _NUMBER.fullmatch(first):
            first, rest = number_as_formula(first, rest[0].tex), rest[1:]
        elif is_decimal:
            # In such a column, the style makes the blank a thin space again.
            first = _GROUP_GAP.sub(" ", first)
    if not cell.is_marked:
        return span(first, *rest)
    parts = (
        Math(rf"\boldsymbol{{{part.tex}}}") if isinstance(part, Math) else part for part in (first, *rest)
    )
    return Styled("bold", span(*parts))


def write_rows(rows: Sequence[Sequence[str]], columns: int) -> list[str]:
    """Write each row on one line. If that is too long, rows are wrapped and a blank line ends each."""
    flat = [[on_one_line(cell) + "," for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*flat, strict=True)]
    if sum(widths) + len(widths) <= _LONGEST_ROW:
        return [" ".join(map(str.ljust, row, widths)).rstrip() for row in flat]
    lines = []
    for row in rows:
        lines += [*write_cells(row, columns), ""]
    return lines[:-1]


def write_cells(cells: Sequence[str], columns: int) -> list[str]:
    """Write cells with as many on each line as fit."""
    lines: list[str] = []
    for cell in cells:
        written = argument_line(cell, columns)
        if lines and len(f"{lines[-1]} {written}") <= columns:
            lines[-1] += f" {written}"
        else:
            lines.append(written)
    return lines
