"""Tables in the manner of booktabs: a float that stays in its place, or a longtable."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest

from protokoll.formats.editable.latex.captions import write_caption
from protokoll.formats.editable.latex.inline import InlineWriter
from protokoll.formats.editable.latex.table_columns import ColumnWriter
from protokoll.formats.editable.latex.table_fitting import BLOCK_GAP, fit_table, split_to_fit
from protokoll.formats.editable.latex.templating import fill_template
from protokoll.formats.editable.repeating import as_bare_line
from protokoll.mathematics.latex.matrices import guard_row
from protokoll.nodes.blocks import Table
from protokoll.nodes.inline import Inline, plain_text

_MOST_UNBROKEN_LINES = 18
_BLANK_ROW = 1.5
"""How many lines a row to fill in takes."""

_SOURCE_LINE, _LONGEST_SPECIFIER = 96, 75
_WIDEST_PADDED = 44
"""A cell of more characters does not widen its column in the source."""


@dataclass(frozen=True)
class _Grid:
    """One tabular or longtable, as the templates print it. Its rows are lines of source."""

    type: str
    specifier: str
    head: str
    repeated_head: str
    rows: tuple[str, ...]
    between_rows: str
    footer: str
    lines: float
    """About how many lines of print it takes."""


def write_table(table: Table, inline: InlineWriter, room: float, *, is_boxed: bool) -> str:
    """Write a table for a line of `room` em.

    Within a box it is cut into pieces, as no longtable breaks there.
    """
    columns = [ColumnWriter(column, inline) for column in table.columns]
    parts = split_to_fit([column.extent for column in columns], room)
    if len(parts) > 1:
        name = table.number or plain_text(table.columns[0].head)
        inline.complain(f"the table {name} is too wide, and is split into {len(parts)} parts")
    written = []
    with inline.holding_footnotes() as footnotes:
        caption = write_caption(table, inline)
        for part in parts:
            grid = _grid(table, {index: columns[index] for index in part}, inline, room)
            is_long = grid.lines > _MOST_UNBROKEN_LINES and not is_boxed
            for piece in _cut_into_pieces(grid) if is_boxed else [grid]:
                template = "longtable.tex" if is_long else "table.tex"
                written.append(fill_template(template, caption=caption, grid=piece, is_blank=table.is_blank))
                caption = ""
    return "\n".join(written + footnotes)


def _grid(table: Table, columns: dict[int, ColumnWriter], inline: InlineWriter, room: float) -> _Grid:
    writers = list(columns.values())
    type_size, widths = fit_table([writer.extent for writer in writers], room, is_blank=table.is_blank)
    sized = list(zip(writers, widths, strict=True))
    separators = [*(_between_columns(*pair, table) for pair in pairwise(writers)), ""]
    specifiers = [
        writer.specifier(width) + after for (writer, width), after in zip(sized, separators, strict=True)
    ]

    def head_row(heads: Sequence[Inline]) -> list[str]:
        return [
            writer.head(width, head, after)
            for (writer, width), head, after in zip(sized, heads, separators, strict=True)
        ]

    heads = [table.columns[index].head for index in columns]
    count = len(table.columns[0].cells)
    cells = [head_row(heads), *([writer.cell(row, width) for writer, width in sized] for row in range(count))]
    head, *rows = _source_lines(cells, [writer.is_flush_right for writer in writers])
    repeated_head = head
    bare = list(map(as_bare_line, heads))
    if bare != heads:
        repeated_head = guard_row(" & ".join(head_row(bare))) + r" \\"
    lines = sum(max(writer.count_lines(row, width) for writer, width in sized) for row in range(count))
    return _Grid(
        type=type_size.commands,
        specifier=_specifier(specifiers),
        head=head if any(heads) else "",
        repeated_head=repeated_head,
        footer=rows.pop() if table.has_footer and rows else "",
        rows=tuple(rows),
        between_rows=_between_rows(table, has_wrapped_rows=lines > count),
        lines=lines * (_BLANK_ROW if table.is_blank else 1),
    )


def _between_columns(left: ColumnWriter, right: ColumnWriter, table: Table) -> str:
    if table.is_blank:
        return "|" if left.extent.is_empty or right.extent.is_empty else ""
    return rf" !{{\hspace{{{BLOCK_GAP}em}}}}" if right.extent.opens_block else ""


def _between_rows(table: Table, *, has_wrapped_rows: bool) -> str:
    if table.is_blank:
        return r" \hline"
    return r" \addlinespace" if has_wrapped_rows else ""


def _specifier(columns: Sequence[str]) -> str:
    if all(len(column) == 1 for column in columns):
        return "".join(columns)
    line = " ".join(columns)
    return line if len(line) < _LONGEST_SPECIFIER else "\n" + "\n".join(f"  {column}" for column in columns)


def _source_lines(cells: Sequence[Sequence[str]], flush_right: Sequence[bool]) -> list[str]:
    """Return the head and the rows as source.

    A head that would stretch every row gets a line for each cell.
    """
    lines = _align_ampersands(cells, flush_right)
    if len(lines[0]) <= _SOURCE_LINE:
        return lines
    rows = _align_ampersands(cells[1:], flush_right)
    if rows and len(rows[0]) > 0.8 * len(lines[0]):
        return lines
    return [guard_row("\n  & ".join(cells[0])).lstrip("\n") + r" \\", *rows]


def _align_ampersands(rows: Sequence[Sequence[str]], flush_right: Sequence[bool]) -> list[str]:
    """Return the rows as source, with their & signs under each other."""
    rows = [[guard_row(first), *others] for first, *others in rows]
    widths = [
        max((len(cell) for cell in column if len(cell) <= _WIDEST_PADDED), default=0)
        for column in zip_longest(*rows)
    ]
    lines = []
    for row in rows:
        padded = (
            cell.rjust(width) if is_right else cell.ljust(width)
            for cell, width, is_right in zip(row, widths, flush_right, strict=True)
        )
        lines.append(" & ".join(padded) + r" \\")
    return lines


def _cut_into_pieces(grid: _Grid) -> list[_Grid]:
    """Cut a grid into pieces that are short enough for a page to end between them."""
    if grid.lines <= _MOST_UNBROKEN_LINES:
        return [grid]
    length = max(1, int(len(grid.rows) * _MOST_UNBROKEN_LINES / grid.lines))
    head = grid.repeated_head if grid.head else ""
    pieces = [
        replace(grid, head=head if start else grid.head, rows=grid.rows[start : start + length], footer="")
        for start in range(0, max(1, len(grid.rows)), length)
    ]
    return [*pieces[:-1], replace(pieces[-1], footer=grid.footer)]
