"""Formulas within a line and on lines of their own, broken or shrunk to the room that they have."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from protokoll.formats.editable.latex.page import SAFETY, TOLERANCE
from protokoll.formats.editable.latex.templating import environment
from protokoll.formats.printed import QUOTED_LENGTH
from protokoll.mathematics.characters import write_characters
from protokoll.mathematics.latex.escaping import escape
from protokoll.mathematics.latex.line_breaking import Cells, arrange_rows, break_row, width_of
from protokoll.mathematics.latex.matrices import guard_row
from protokoll.mathematics.latex.nesting import is_too_deep
from protokoll.mathematics.latex.rows import row_of
from protokoll.mathematics.latex.widths import text_width
from protokoll.mathematics.latex.writer import MathWriter
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.spacing import SPACED_SIGNS, roles_in
from protokoll.mathematics.tree import Group, MathStyle, MathText, Role, Row
from protokoll.nodes.blocks import EquationRow
from protokoll.nodes.inline import Math

_ONE_QUANTITY = re.compile(r"\\(num|unit|ang|qty\{[^{}]*\})\{([^{}]|\{[^{}]*\})*\}")
_NUMBER_GAP = 1.8
"""The em that the brackets of an equation's number and the least space before it take."""

_MOST_LINES_TOGETHER = 6
_STILL_LEGIBLE = 0.75
_NEVER_SHRUNK = 2
"""A formula of at most this many em keeps its size, however little room it has."""


def parse_row(formula: Math) -> Row:
    """Return the nodes that stand side by side in a formula."""
    return row_of(parse(formula.tex))


def _unbreakable_parts(row: Row) -> list[Row]:
    """Split after each relation and binary sign, which is where TeX may break a formula within a line."""
    parts: list[Row] = [()]
    for node, role in zip(row, roles_in(row), strict=True):
        parts[-1] += (node,)
        if role in SPACED_SIGNS:
            parts.append(())
    return parts


@dataclass(frozen=True)
class FormulaWriter:
    """Writes formulas so that they fit. Each `room` is a width in em."""

    math: MathWriter

    def inline(self, formula: Math, room: float) -> str:
        """Write a formula within a line: between dollar signs, unless it is one command of siunitx."""
        row, room = self._nodes(formula), room * SAFETY
        if any(width_of(part, MathStyle.TEXT) > room for part in _unbreakable_parts(row)):
            lines = break_row(row, room, MathStyle.TEXT)
            latex = r" \allowbreak ".join(self._write_to_fit(line, room, MathStyle.TEXT) for line in lines)
        else:
            latex = self.math.write(row, MathStyle.TEXT)
        latex = latex.replace("\n", " ")
        return latex if not latex or _ONE_QUANTITY.fullmatch(latex) else f"${latex}$"

    def calculation(self, row: EquationRow, room: float) -> str:
        """Write one step of a calculation: flush left and in display style, but within a line."""
        (lines,) = arrange_rows([self._cells(row)], room * SAFETY)
        written = self._lines(lines, room * SAFETY, _axis(lines))
        if len(lines[0]) > 1:
            return "\n".join([r"$\begin{aligned}[t]", " \\\\\n".join(written), r"\end{aligned}$"])
        latex = written[0].replace("\n", " ")
        return rf"$\displaystyle {latex}$" if re.search(r"\\frac|\\sum|\\int", latex) else f"${latex}$"

    def display(self, rows: Sequence[EquationRow], labels: Sequence[str], room: float) -> str:
        """Write an equation, align or gather. `labels` has the \\label of each row, or an empty string."""
        has_numbers = any(row.number for row in rows)
        if has_numbers:
            # LaTeX puts a tag that is too long below its row.
            room -= min(room / 4, _NUMBER_GAP + max(1, *(text_width(row.number) for row in rows)))
        room *= SAFETY
        remarks = {index for index, row in enumerate(rows[1:-1], 1) if _is_remark(row)}
        formulas = [self._cells(row) for index, row in enumerate(rows) if index not in remarks]
        arranged = arrange_rows(formulas, room)
        # Unlike align, an equation cannot go on over the page.
        if len(rows) == 1 and len(arranged[0]) <= _MOST_LINES_TOGETHER:
            return self._equation(rows[0], labels[0], arranged[0], room)
        name = "align" if len(arranged[0][0]) > 1 else "gather"
        star, unnumbered = ("", r" \notag") if has_numbers else ("*", "")
        axis = _axis([line for lines in arranged for line in lines])
        body = []
        for index, (row, label) in enumerate(zip(rows, labels, strict=True)):
            if index in remarks:
                body.append(rf"\intertext{{{escape(write_characters(parse(row.cells[0].tex)))}}}")
                continue
            *earlier, last = self._lines(arranged.pop(0), room, axis)
            page_lock = "*" if len(earlier) < _MOST_LINES_TOGETHER else ""
            body += [rf"{line}{unnumbered} \\{page_lock}" for line in earlier]
            marks = _marks(row, label) if row.number else unnumbered
            row_end = r" \\" if index < len(rows) - 1 else ""
            body.append((last or "{}") + marks + row_end)
        return environment(name + star, "\n".join(body))

    def _cells(self, row: EquationRow) -> Cells:
        return tuple(map(self._nodes, row.cells))

    def _nodes(self, formula: Math) -> Row:
        """Parse a formula, or reduce it to text if it is nested too deeply for LaTeX."""
        row = parse_row(formula)
        if not is_too_deep(row):
            return row
        characters = write_characters(Group(row))
        start = characters[:QUOTED_LENGTH]
        self.math.complain(f"a formula is nested too deeply for LaTeX, and is set as text: {start}")
        return (MathText(characters),)

    def _equation(self, row: EquationRow, label: str, lines: list[Cells], room: float) -> str:
        name = "equation" if row.number else "equation*"
        is_aligned = len(lines[0]) > 1
        body = " \\\\\n".join(self._lines(lines, room, _axis(lines))) or "{}"
        if is_aligned and len(lines) == 1 and body.startswith("& ") and len(row.cells) == 1:
            body = body.removeprefix("& ")
        elif is_aligned:
            # The number stands beside the last line, as it does in align.
            body = environment("aligned", body, "[b]")
        return environment(name, body, _marks(row, label).lstrip())

    def _lines(self, lines: Sequence[Cells], room: float, axis: float) -> list[str]:
        written = []
        for first, *others in lines:
            latex = self._write_to_fit(first, room, MathStyle.DISPLAY)
            for index, cell in enumerate(others):
                after = None if index % 2 else Role.ORDINARY
                content = self._write_to_fit(cell, room - axis, MathStyle.DISPLAY, after)
                latex += " &" + content if content.startswith("=") else " & " + content
            written.append(guard_row(latex.lstrip()))
        return written

    def _write_to_fit(self, row: Row, room: float, style: MathStyle, after: Role | None = None) -> str:
        """Write a row, and shrink it if it is wider than `room`."""
        latex, width = self.math.write(row, style, after=after), width_of(row, style)
        if width <= max(room, _NEVER_SHRUNK) + TOLERANCE:
            return latex
        if room / width < _STILL_LEGIBLE:
            start = write_characters(Group(row))[:QUOTED_LENGTH]
            self.math.complain(f"a formula cannot be broken, and is shrunk to {room / width:.0%}: {start}")
        switch = r"\displaystyle " if style is MathStyle.DISPLAY else ""
        return rf"\resizebox{{{room:.1f}em}}{{!}}{{${switch}{latex}$}}"


def _axis(lines: Sequence[Cells]) -> float:
    """Return how many em from the left the lines are aligned."""
    return max(width_of(line[0]) if len(line) > 1 else 0 for line in lines)


def _is_remark(row: EquationRow) -> bool:
    r"""Whether the row is only words, which between two other rows become \intertext."""
    if row.number or len(row.cells) > 1:
        return False
    nodes = parse_row(row.cells[0])
    return len(nodes) == 1 and isinstance(nodes[0], MathText) and not nodes[0].font


def _marks(row: EquationRow, label: str) -> str:
    r"""Return the row's \tag and \label, each after a blank."""
    tag = rf" \tag{{{escape(row.tag)}}}" if row.tag else ""
    return f"{tag} {label}" if label else tag
