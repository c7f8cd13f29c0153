"""Displayed equations, calculations with their labels, and framed results."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from protokoll.formats.editable.word.alignment import align_rows, break_row
from protokoll.formats.editable.word.breaking import Line, Nodes, nodes_of
from protokoll.formats.editable.word.context import Context
from protokoll.formats.editable.word.formulas import write_equation
from protokoll.formats.editable.word.grids import Row, grid
from protokoll.formats.editable.word.inline import InlineWriter
from protokoll.formats.editable.word.measuring import cell_widths, text_width
from protokoll.formats.editable.word.paragraphs import EM, Area, keep_with_next, paragraph
from protokoll.formats.editable.word.runs import line_break, run, tab
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.office_elements import Element, element
from protokoll.mathematics.office_runs import spaces_for
from protokoll.mathematics.tree import Style
from protokoll.nodes.blocks import Equation, EquationRow, Result, Steps
from protokoll.nodes.inline import Inline, Math

_NUMBER_WIDTH = 600
_STEP_INDENT, _STEP_LABEL = 170, 3100
"""As in the style Calculation."""

_STEPS_ON_ONE_PAGE = 5
_BETWEEN_PROGRAMS = 0.95
"""An estimated width is Word's, and LibreOffice's is smaller. Indents follow the mean."""


def write_display(context: Context, block: Equation, area: Area) -> Iterator[Element]:
    """Numbered rows stand in a table without rules, since beside a tab Word would set them in small type."""
    labels = [text_width(f" ({row.number})") * EM for row in block.rows if row.number]
    strip = min(round(max(_NUMBER_WIDTH, *labels)), area.width // 3) if labels else 0
    rows = zip(block.rows, _lay_out(block.rows, (area.width - strip) / EM), strict=True)
    for is_numbered, group in groupby(rows, key=lambda pair: bool(pair[0].number)):
        if not is_numbered:
            for _, lines in group:
                yield from _paragraphs(context, lines, area, strip)
            continue
        cell = Area(area.width - strip)
        table_rows = [
            Row([_paragraphs(context, lines, cell, 0, strip), [_number(context, row)]])
            for row, lines in group
        ]
        yield grid("EquationTable", [cell.width, strip], table_rows, area)


def _cells(row: EquationRow) -> list[Nodes]:
    return [nodes_of(parse(cell.tex)) for cell in row.cells] or [()]


def _lay_out(rows: Sequence[EquationRow], room: float) -> list[tuple[list[Line], float | None]]:
    """Each row's lines, and the width of the block that they belong to. A centred line has none."""
    cells = [_cells(row) for row in rows]
    with_columns = [row for row in cells if len(row) > 1]
    aligned = align_rows(with_columns, room) if with_columns else []
    shared = max((line.end for lines in aligned for line in lines), default=0)
    is_alone = sum(map(len, aligned)) == 1
    laid_out: list[tuple[list[Line], float | None]] = []
    for row in cells:
        if len(row) > 1:
            laid_out.append((aligned.pop(0), None if is_alone else shared))
        else:
            lines = break_row(row[0], room)
            laid_out.append((lines, max(line.end for line in lines) if len(lines) > 1 else None))
    return laid_out


def _paragraphs(
    context: Context, laid_out: tuple[list[Line], float | None], area: Area, kept_free: int, beside: int = 0
) -> list[Element]:
    """Both a strip that is `kept_free` in the area and one `beside` it count when the lines are centred."""
    lines, block_width = laid_out
    room = area.width - kept_free
    spare = max(0, room - round((block_width or lines[0].end) * EM))
    paragraphs = []
    for line in lines:
        equation = write_equation(context, line.nodes, Style.DISPLAY, room / EM)
        if block_width is None:
            style, side, shift = "Equation", "center", min(beside, spare)
        else:
            style, side = "EquationAligned", "left"
            shift = min(spare, (spare + kept_free + beside) // 2) + round(
                line.indent * _BETWEEN_PROGRAMS * EM
            )
        indent = element("w:ind", left=area.left + shift, right=area.right) if shift else None
        paragraphs.append(area.paragraph(style, [_displayed(equation, side)], indent))
    for earlier in paragraphs[:-1] if not beside else ():
        keep_with_next(earlier)
    return paragraphs


def _displayed(equation: Element, side: str) -> Element:
    return element("m:oMathPara", element("m:oMathParaPr", element("m:jc", val=side)), equation)


def _number(context: Context, row: EquationRow) -> Element:
    if row.tag:
        number = context.targets.bookmarked(row.anchor, InlineWriter(context).write(row.tag))
    else:
        number = context.targets.counter("equation", row)
    return paragraph("EquationNumber", [run("("), *number, run(")")])


def write_steps(context: Context, block: Steps, area: Area) -> Iterator[Element]:
    """Each is a paragraph with a tab, so that label and calculation share their baseline."""
    if block.title:
        title = InlineWriter(context, area.width, has_own_type=True).write(block.title)
        yield area.paragraph("CalculationTitle", title)
    for index, (label, content) in enumerate(block.rows, 1):
        runs = InlineWriter(context, area.width - _STEP_INDENT).write(label)
        if cell_widths(label, has_own_type=False)[1] * EM > _STEP_LABEL - EM / 2:
            runs.append(line_break())
        else:
            runs.append(tab())
        runs += _step_content(context, content, area.width - _STEP_INDENT - _STEP_LABEL)
        indent = None
        if area.left or area.right:
            left = area.left + _STEP_INDENT + _STEP_LABEL
            indent = element("w:ind", left=left, right=area.right, hanging=_STEP_LABEL)
        step = paragraph("Calculation", runs, indent)
        if index < len(block.rows) <= _STEPS_ON_ONE_PAGE:
            keep_with_next(step)
        yield step


def _step_content(context: Context, content: Inline | EquationRow, width: int) -> list[Element]:
    if not isinstance(content, EquationRow):
        return InlineWriter(context, width).write(content)
    ((lines, _),) = _lay_out([content], width / EM)
    runs = []
    for line in lines:
        runs.append(line_break())
        if spaces := spaces_for(line.indent * _BETWEEN_PROGRAMS):
            runs.append(run(spaces))
        runs.append(write_equation(context, line.nodes, Style.TEXT, width / EM))
    return runs[1:]


def write_result(context: Context, block: Result, area: Area) -> list[Element]:
    """Paragraphs with the same border share one frame."""
    width = area.width_in("Result")
    paragraphs = []
    for content in block.lines:
        if not isinstance(content, Math):
            paragraphs.append(area.paragraph("Result", InlineWriter(context, width).write(content)))
            continue
        for line in break_row(nodes_of(parse(content.tex)), width / EM):
            equation = write_equation(context, line.nodes, Style.DISPLAY, width / EM)
            paragraphs.append(area.paragraph("Result", [_displayed(equation, "center")]))
    if block.remark:
        remark = InlineWriter(context, width, has_own_type=True).write(block.remark)
        paragraphs.append(area.paragraph("ResultRemark", remark))
    for earlier in paragraphs[:-1]:
        keep_with_next(earlier)
    return paragraphs
