"""A table as `#figure(table(…))`. Its rules and its alignment on the decimal mark come from the style."""

from itertools import chain

from protokoll.formats.editable.typst.cells import cell_content, write_cells, write_rows
from protokoll.formats.editable.typst.column_widths import (
    BLOCK_GAP,
    ColumnFit,
    fit_columns,
    fits,
    markup_to_measure,
    widen_empty_columns,
)
from protokoll.formats.editable.typst.context import EM, TypstContext
from protokoll.formats.editable.typst.markup import content
from protokoll.formats.editable.typst.wrapping import INDENT, indented, on_one_line, write_array, write_call
from protokoll.nodes.blocks import Cell, Column, Table
from protokoll.nodes.inline import Inline
from protokoll.nodes.walking import find

_SMALLEST_READABLE = 0.65


def measure_tables(blocks: object, context: TypstContext) -> None:
    """Measure all tables in one run of Typst, which saves a run for each one that fits."""
    columns = [column for table in find(blocks, Table) for column in table.columns]
    context.ruler.sizes([markup for column in columns for markup in _samples(column, context)])


def write_table(table: Table, context: TypstContext) -> str:
    """Write a table as a figure, in smaller type if it is too wide."""
    fit = _fit(table, context)
    if fit.size < _SMALLEST_READABLE:
        name = f"table {table.number}" if table.number else "a table without a caption"
        context.complaints.append(f"{name} is too wide, and is set at {fit.size * 100:.0f} % of its size")
    columns = context.columns - 2 * len(INDENT)
    lines = [f"{option}," for option in _options(table, fit)] + _header(table, context, columns)
    cells = zip(*map(_contents, table.columns), strict=True)
    rows = [[content(cell, context) for cell in row] for row in cells]
    body = write_rows(rows, columns)
    if table.has_footer and rows:
        # Rows of several lines have a blank line between them.
        footer_length = body[::-1].index("") if "" in body else 1
        body.insert(len(body) - footer_length, "table.hline(),")
    function = "blank-table" if table.is_blank else "table"
    written = "\n".join([f"{function}(", *map(indented, lines + body), ")"])
    if fit.size < 1:
        written = f"text(size: {fit.size:g}em, {written})"
    caption = f"caption: {content(table.caption, context)}" if table.number else "numbering: none"
    return context.with_label(write_call("#figure", [written, caption], context.columns), table.anchor)


def _contents(column: Column) -> list[Inline]:
    return [cell_content(cell, is_decimal=column.align == "decimal") for cell in column.cells]


def _samples(column: Column, context: TypstContext, *, is_wrapped: bool = False) -> list[str]:
    """Return what to measure: the column without its numbers, and each side of their decimal mark."""
    others = [cell_content(cell, is_decimal=False) for cell in column.cells if not cell.before_mark]
    numbers = [cell for cell in column.cells if cell.before_mark]
    before = [cell_content(Cell(cell.before_mark, "", cell.is_marked), is_decimal=False) for cell in numbers]
    after = [cell_content(Cell(cell.content, "", cell.is_marked), is_decimal=False) for cell in numbers]
    return [
        markup_to_measure([column.head, *others], context, is_wrapped=is_wrapped),
        markup_to_measure(before, context),
        markup_to_measure(after, context),
    ]


def _widths(table: Table, context: TypstContext, *, is_wrapped: bool = False) -> list[float]:
    samples = [_samples(column, context, is_wrapped=is_wrapped) for column in table.columns]
    # This measures them all in one run, so that the ruler then answers from its cache.
    context.ruler.sizes(list(chain(*samples)))
    return [max(text, before + after) for text, before, after in map(context.ruler.widths, samples)]


def _fit(table: Table, context: TypstContext) -> ColumnFit:
    room = context.width - BLOCK_GAP * EM * sum(column.opens_block for column in table.columns[1:])
    full = _widths(table, context)
    if not fits(full, room):
        return fit_columns(full, _widths(table, context, is_wrapped=True), room)
    is_empty = [not any(_contents(column)) for column in table.columns]
    if table.is_blank and any(is_empty):
        return widen_empty_columns(full, is_empty, room)
    return ColumnFit((None,) * len(full))


def _options(table: Table, fit: ColumnFit) -> list[str]:
    widths = ["auto" if width is None else f"{width:g}mm" for width in fit.widths]
    alignments = ["decimals" if column.align == "decimal" else column.align for column in table.columns]
    columns = write_array(widths) if any(fit.widths) else len(widths)
    align = write_array(alignments) if len(set(alignments)) > 1 else alignments[0]
    options = [f"columns: {columns}", f"align: {align}"]
    apart = [str(index) for index, column in enumerate(table.columns) if column.opens_block]
    if apart and not table.is_blank:
        options.append(f"inset: gap-before({', '.join(apart)})")
    elif any(fit.widths) and not table.is_blank:
        # Rows of several lines need more air between them.
        options.append("inset: 0.55em")
    if table.is_blank and table.columns[0].align == "left":
        # Its first column may take several lines.
        options.append("rows: auto")
    if not table.is_blank and not any(column.head for column in table.columns):
        options.append("stroke: no-header")
    return options


def _header(table: Table, context: TypstContext, columns: int) -> list[str]:
    if not any(column.head for column in table.columns):
        return []
    heads = [content(column.head, context) for column in table.columns]
    line = on_one_line(f"table.header({', '.join(heads)}),")
    if len(line) <= columns:
        return [line]
    return ["table.header(", *map(indented, write_cells(heads, columns - len(INDENT))), "),"]
