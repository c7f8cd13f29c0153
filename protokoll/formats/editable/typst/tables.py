"""A table as `#figure(table(…))`. Its rules and its alignment on the decimal mark come from the style."""

from protokoll.formats.editable.typst.cells import cell_content, write_cells, write_rows
from protokoll.formats.editable.typst.column_widths import (
    BLOCK_GAP,
    Fit,
    fit_columns,
    fits,
    measured_markup,
    widen_empty_columns,
)
from protokoll.formats.editable.typst.context import EM, Context
from protokoll.formats.editable.typst.markup import content
from protokoll.formats.editable.typst.wrapping import INDENT, array, call, indented, on_one_line
from protokoll.nodes.blocks import Cell, Column, Table
from protokoll.nodes.inline import Inline
from protokoll.nodes.walking import find

_SMALLEST_READABLE = 0.65


def measure_tables(blocks: object, context: Context) -> None:
    """All at once, which saves a run of Typst for each that fits."""
    columns = [column for table in find(blocks, Table) for column in table.columns]
    context.ruler.sizes([markup for column in columns for markup in _samples(column, context)])


def write_table(table: Table, context: Context) -> str:
    fit = _fit(table, context)
    if fit.size < _SMALLEST_READABLE:
        name = f"table {table.number}" if table.number else "a table without a caption"
        context.complaints.append(f"{name} is too wide, and is set at {fit.size * 100:.0f} % of its size")
    columns = context.columns - 2 * len(INDENT)
    lines = [f"{option}," for option in _options(table, fit)] + _header(table, context, columns)
    rows = [
        [content(cell, context) for cell in row] for row in zip(*map(_contents, table.columns), strict=True)
    ]
    body = write_rows(rows, columns)
    if table.has_footer and rows:
        last = len(body) - 1 if "" not in body else len(body) - body[::-1].index("")
        body.insert(last, "table.hline(),")
    written = "\n".join(
        [f"{'blank-table' if table.is_blank else 'table'}(", *map(indented, lines + body), ")"]
    )
    if fit.size < 1:
        written = f"text(size: {fit.size:g}em, {written})"
    caption = f"caption: {content(table.caption, context)}" if table.number else "numbering: none"
    return context.labelled(call("#figure", [written, caption], context.columns), table.anchor)


def _contents(column: Column) -> list[Inline]:
    return [cell_content(cell, is_decimal=column.align == "decimal") for cell in column.cells]


def _samples(column: Column, context: Context, *, is_wrapped: bool = False) -> list[str]:
    """The column without its numbers, and what stands in them before the decimal mark and from there on."""
    others = [cell_content(cell, is_decimal=False) for cell in column.cells if not cell.before_mark]
    numbers = [cell for cell in column.cells if cell.before_mark]
    before = [cell_content(Cell(cell.before_mark, "", cell.is_marked), is_decimal=False) for cell in numbers]
    after = [cell_content(Cell(cell.content, "", cell.is_marked), is_decimal=False) for cell in numbers]
    return [
        measured_markup([column.head, *others], context, is_wrapped=is_wrapped),
        measured_markup(before, context),
        measured_markup(after, context),
    ]


def _widths(table: Table, context: Context, *, is_wrapped: bool = False) -> list[float]:
    samples = [
        markup for column in table.columns for markup in _samples(column, context, is_wrapped=is_wrapped)
    ]
    found = context.ruler.widths(samples)
    return [max(found[at], found[at + 1] + found[at + 2]) for at in range(0, len(found), 3)]


def _fit(table: Table, context: Context) -> Fit:
    room = context.width - BLOCK_GAP * EM * sum(column.opens_block for column in table.columns[1:])
    full = _widths(table, context)
    if not fits(full, room):
        return fit_columns(full, _widths(table, context, is_wrapped=True), room)
    is_empty = [not any(_contents(column)) for column in table.columns]
    if table.is_blank and any(is_empty):
        return widen_empty_columns(full, is_empty, room)
    return Fit((None,) * len(full))


def _options(table: Table, fit: Fit) -> list[str]:
    widths = ["auto" if width is None else f"{width:g}mm" for width in fit.widths]
    alignments = ["decimals" if column.align == "decimal" else column.align for column in table.columns]
    options = [
        f"columns: {array(widths) if any(fit.widths) else len(widths)}",
        f"align: {array(alignments) if len(set(alignments)) > 1 else alignments[0]}",
    ]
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


def _header(table: Table, context: Context, columns: int) -> list[str]:
    if not any(column.head for column in table.columns):
        return []
    heads = [content(column.head, context) for column in table.columns]
    line = on_one_line(f"table.header({', '.join(heads)}),")
    if len(line) <= columns:
        return [line]
    return ["table.header(", *map(indented, write_cells(heads, columns - len(INDENT))), "),"]
