"""Displayed equations, calculations with their labels, and framed results."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from math import ceil, inf

from protokoll.formats.editable.word.alignment import align_rows, break_row
from protokoll.formats.editable.word.breaking import FormulaLine, nodes_of
from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.formulas import keep_equations_inline, write_equation
from protokoll.formats.editable.word.grids import GridRow, grid
from protokoll.formats.editable.word.inline import RunWriter
from protokoll.formats.editable.word.measuring import measure_text, text_width
from protokoll.formats.editable.word.paragraphs import EM, Area, keep_with_next, paragraph
from protokoll.formats.editable.word.runs import WITHOUT_STYLES, line_break, run, tab
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.office.elements import Element, element
from protokoll.mathematics.office.runs import spaces_for
from protokoll.mathematics.tree import MathStyle
from protokoll.nodes.blocks import Equation, EquationRow, ResultBlock, Steps
from protokoll.nodes.inline import Inline, Math

_NUMBER_WIDTH = 600
_LINES_ON_ONE_PAGE = 10
_STEP_INDENT, _STEP_LABEL = 170, 3100
"""The indent and the width of the label in the style Calculation."""

_WIDER_LABELS = (3600, 4800)
"""The widths for longer labels. They are few, so that neighbouring calculations mostly line up."""

_LABEL_GAP = EM // 2
_RESULT_INDENT, _RESULT_MARGIN = 680, 140
_INDENT_SCALE = 0.95
"""Widths are estimated for Word, and are smaller in LibreOffice. Indents are scaled to the mean of both."""


@dataclass(frozen=True)
class _BrokenRow:
    """A row of a display, broken into lines."""

    source: EquationRow
    lines: list[FormulaLine]
    block_width: float | None
    """The width in em of all lines that are aligned with these, or None for a single centred line."""


def write_display(context: WordContext, block: Equation, area: Area) -> Iterator[Element]:
    """Write a displayed equation.

    Numbered rows go into a table, since beside a tab Word would set them small.
    """
    labels = [text_width(f" ({row.number})") * EM for row in block.rows if row.number]
    number_width = min(round(max(_NUMBER_WIDTH, *labels)), area.width // 3) if labels else 0
    room = area.width - number_width
    for is_numbered, rows in groupby(_lay_out(block.rows, room / EM), lambda row: bool(row.source.number)):
        if is_numbered:
            table_rows = [_numbered_row(context, row, room, number_width) for row in rows]
            yield grid("EquationTable", [room, number_width], table_rows, area)
            continue
        for row in rows:
            beside_numbers = replace(area, right=area.right + number_width)
            paragraphs = _paragraphs(context, row, beside_numbers, number_width)
            for earlier in paragraphs[:-1]:
                keep_with_next(earlier)
            yield from paragraphs


def _numbered_row(context: WordContext, row: _BrokenRow, room: int, number_width: int) -> GridRow:
    cells = [_paragraphs(context, row, Area(room), number_width), [_number(context, row.source)]]
    return GridRow(cells, may_split=len(row.lines) > _LINES_ON_ONE_PAGE)


def _lay_out(rows: Sequence[EquationRow], room: float) -> list[_BrokenRow]:
    cells = [[nodes_of(parse(cell.tex)) for cell in row.cells] or [()] for row in rows]
    with_columns = [row for row in cells if len(row) > 1]
    aligned = align_rows(with_columns, room) if with_columns else []
    shared_width = _block_width([line for lines in aligned for line in lines])
    laid_out = []
    for row, row_cells in zip(rows, cells, strict=True):
        if len(row_cells) > 1:
            laid_out.append(_BrokenRow(row, aligned.pop(0), shared_width))
        else:
            lines = break_row(row_cells[0], room)
            laid_out.append(_BrokenRow(row, lines, _block_width(lines)))
    return laid_out


def _block_width(lines: Sequence[FormulaLine]) -> float | None:
    return max(line.end for line in lines) if len(lines) > 1 else None


def _paragraphs(context: WordContext, row: _BrokenRow, area: Area, number_width: int) -> list[Element]:
    """Write a row's lines.

    They keep clear of the numbers beside the area, but are centred on both together.
    """
    width = row.block_width or row.lines[0].end
    spare = max(0, area.width - round(width * EM))
    paragraphs = []
    for line in row.lines:
        if row.block_width is None:
            style, side, shift = "Equation", "center", min(number_width, spare)
        else:
            style, side = "EquationAligned", "left"
            shift = min(spare, (spare + number_width) // 2) + round(line.indent * _INDENT_SCALE * EM)
        equation = write_equation(context, line.nodes, MathStyle.DISPLAY, area.width / EM)
        shifted = replace(area, left=area.left + shift)
        paragraphs.append(shifted.paragraph(style, [_displayed(equation, side)]))
    return paragraphs


def _displayed(equation: Element, side: str) -> Element:
    return element("m:oMathPara", element("m:oMathParaPr", element("m:jc", val=side)), equation)


def _number(context: WordContext, row: EquationRow) -> Element:
    if row.tag:
        number = context.targets.bookmarked(row.anchor, RunWriter(context).write(row.tag))
    else:
        number = context.targets.counter("equation", row)
    return paragraph("EquationNumber", [run("("), *number, run(")")])


def write_steps(context: WordContext, block: Steps, area: Area) -> Iterator[Element]:
    """Write each step as a paragraph with a tab, so that label and calculation share their baseline."""
    if block.title:
        title = RunWriter(context, area.width, math_as_text=True, look=WITHOUT_STYLES).write(block.title)
        yield area.paragraph("CalculationTitle", title)
    room = area.width - _STEP_INDENT
    column = _label_column(block, room)
    for label, content in block.rows:
        runs = RunWriter(context, room).write(label)
        runs.append(line_break() if _width_of(label) + _LABEL_GAP > column else tab())
        runs += _step_content(context, content, room - column)
        # Were these kept together, LibreOffice would leave their title behind on the page before.
        yield paragraph("Calculation", keep_equations_inline(runs), *_step_indents(area, column))


def _label_column(block: Steps, room: int) -> int:
    """Return the width for the labels, widened for long ones while every calculation still fits."""
    spare = room - max((_width_of(content) for _, content in block.rows), default=0)
    column = _STEP_LABEL
    for wider in _WIDER_LABELS:
        if wider <= spare and any(column < _width_of(label) + _LABEL_GAP <= wider for label, _ in block.rows):
            column = wider
    return column


def _width_of(content: Inline | EquationRow) -> int:
    if isinstance(content, EquationRow):
        return ceil(_lay_out([content], inf)[0].lines[0].end * EM)
    return ceil(measure_text(content, math_as_text=False).line * EM)


def _step_indents(area: Area, column: int) -> list[Element]:
    """Return the indents and tab stops of a step, where they differ from those of its style."""
    usual, left = _STEP_INDENT + _STEP_LABEL, area.left + _STEP_INDENT + column
    if left == usual and not area.right:
        return []
    properties = [element("w:ind", left=left, right=area.right, hanging=column)]
    if left != usual:
        stops = element("w:tab", val="clear", pos=usual), element("w:tab", val="left", pos=left)
        properties.append(element("w:tabs", *stops))
    return properties


def _step_content(context: WordContext, content: Inline | EquationRow, width: int) -> list[Element]:
    if not isinstance(content, EquationRow):
        return RunWriter(context, width).write(content)
    (row,) = _lay_out([content], width / EM)
    runs = []
    for line in row.lines:
        runs.append(line_break())
        if spaces := spaces_for(line.indent * _INDENT_SCALE):
            runs.append(run(spaces))
        runs.append(write_equation(context, line.nodes, MathStyle.TEXT, width / EM))
    return runs[1:]


def write_result(context: WordContext, block: ResultBlock, area: Area) -> list[Element]:
    """Write a framed result as a table of one cell, which no program splits between pages."""
    frame = area.width - 2 * _RESULT_INDENT
    width = frame - 2 * _RESULT_MARGIN
    paragraphs = []
    for content in block.lines:
        if not isinstance(content, Math):
            paragraphs.append(paragraph("Result", RunWriter(context, width).write(content)))
            continue
        for line in break_row(nodes_of(parse(content.tex)), width / EM):
            equation = write_equation(context, line.nodes, MathStyle.DISPLAY, width / EM)
            paragraphs.append(paragraph("Result", [_displayed(equation, "center")]))
    if block.remark:
        remark = RunWriter(context, width, math_as_text=True).write(block.remark)
        paragraphs.append(paragraph("ResultRemark", remark))
    return [grid("ResultFrame", [frame], [GridRow([paragraphs])], area), paragraph("TableSpace")]
