"""The cells of a table as markup, in rows whose columns also line up in the source."""

import re
from collections.abc import Sequence

from protokoll.formats.editable.typst.wrapping import argument_line, on_one_line
from protokoll.nodes.blocks import Cell
from protokoll.nodes.inline import Inline, Math, Styled, parts_of, span

_LONGEST_ROW = 170
"""In characters. Columns that line up are worth lines that are longer than those of the text."""

_GROUP_GAP = re.compile("(?<=[0-9])\u202f(?=[0-9])")
_NUMBER = re.compile("[−+]?[0-9][0-9\u202f]*([.,][0-9\u202f]+)?")
_AS_TEX = str.maketrans({"−": "-", ",": "{,}", "\u202f": r"\,"})


def cell_content(cell: Cell, *, is_decimal: bool) -> Inline:
    """A number is whole again. With a unit or a power of ten, it is one formula."""
    first, *rest = parts_of(span(cell.before_mark, cell.content))
    if cell.before_mark and isinstance(first, str):
        if rest and isinstance(rest[0], Math) and rest[0].tex.startswith("{}") and _NUMBER.fullmatch(first):
            first, rest = Math(first.translate(_AS_TEX) + rest[0].tex.removeprefix("{}")), rest[1:]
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
    """Each row on a line. If they are too long for that, each cell gets one, and a blank line ends a row."""
    flat = [[on_one_line(cell) + "," for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*flat, strict=True)]
    if sum(widths) + len(widths) <= _LONGEST_ROW:
        return [" ".join(map(str.ljust, row, widths)).rstrip() for row in flat]
    lines = []
    for row in rows:
        lines += [*write_cells(row, columns), ""]
    return lines[:-1]


def write_cells(cells: Sequence[str], columns: int) -> list[str]:
    """As many on a line as fit."""
    lines: list[str] = []
    for cell in cells:
        written = argument_line(cell, columns)
        if lines and len(f"{lines[-1]} {written}") <= columns:
            lines[-1] += f" {written}"
        else:
            lines.append(written)
    return lines
