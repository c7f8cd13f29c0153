"""Formulas within a line and on lines of their own, broken or shrunk to the room that they have."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from protokoll.formats.editable.latex.page import SAFETY
from protokoll.mathematics.characters import write_characters
from protokoll.mathematics.latex_breaking import Line, arrange, break_row, width_of
from protokoll.mathematics.latex_math import MathWriter
from protokoll.mathematics.latex_matrices import guard_row
from protokoll.mathematics.latex_nesting import is_too_deep
from protokoll.mathematics.latex_rows import Row, row_of
from protokoll.mathematics.latex_text import escape
from protokoll.mathematics.latex_widths import text_width
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.spacing import roles_in
from protokoll.mathematics.tree import Group, Role, Style, Text
from protokoll.nodes.blocks import EquationRow
from protokoll.nodes.inline import Math

_ONE_QUANTITY = re.compile(r"\\(num|unit|ang|qty\{[^{}]*\})\{([^{}]|\{[^{}]*\})*\}")
_NUMBER_GAP = 1.8
"""In em: the brackets of an equation's number, and the least space before it."""

_MOST_LINES_TOGETHER = 6
_STILL_LEGIBLE = 0.75
_NEVER_SHRUNK = 2


def nodes_of(formula: Math) -> Row:
    """Its nodes, side by side."""
    return row_of(parse(formula.tex))


def _unbreakable_parts(row: Row) -> list[Row]:
    """Within a line, TeX breaks a formula only after a relation or a binary sign."""
    parts: list[Row] = [()]
    for node, role in zip(row, roles_in(row), strict=True):
        parts[-1] += (node,)
        if role in (Role.RELATION, Role.BINARY):
            parts.append(())
    return parts


@dataclass(frozen=True)
class FormulaWriter:
    """Each `room` is a width in em."""

    math: MathWriter

    def inline(self, formula: Math, room: float) -> str:
        """Between dollar signs, unless it is one command of siunitx."""
        row, room = self._nodes(formula), room * SAFETY
        if any(width_of(part, Style.TEXT) > room for part in _unbreakable_parts(row)):
            lines = break_row(row, room, Style.TEXT)
            latex = r" \allowbreak ".join(self._fitted(line, room, Style.TEXT) for line in lines)
        else:
            latex = self.math.write(row, Style.TEXT)
        latex = latex.replace("\n", " ")
        return latex if not latex or _ONE_QUANTITY.fullmatch(latex) else f"${latex}$"

    def calculation(self, row: EquationRow, room: float) -> str:
        """Flush left and in display style, but within a line."""
        (lines,) = arrange([tuple(map(self._nodes, row.cells))], room * SAFETY)
        written = self._lines(lines, room * SAFETY, _axis(lines))
        if len(lines[0]) > 1:
            return "\n".join([r"$\begin{aligned}[t]", " \\\\\n".join(written), r"\end{aligned}$"])
        latex = written[0].replace("\n", " ")
        return rf"$\displaystyle {latex}$" if re.search(r"\\frac|\\sum|\\int", latex) else f"${latex}$"

    def display(self, rows: Sequence[EquationRow], labels: Sequence[str], room: float) -> str:
        """An equation, align or gather. `labels` has the \\label of each row, or an empty string."""
        has_numbers = any(row.number for row in rows)
        if has_numbers:
            # LaTeX puts a tag that is too long below its row.
            room -= min(room / 4, _NUMBER_GAP + max(1, *(text_width(row.number) for row in rows)))
        room *= SAFETY
        remarks = {index for index, row in enumerate(rows[1:-1], 1) if _is_remark(row)}
        formulas = [
            tuple(map(self._nodes, row.cells)) for index, row in enumerate(rows) if index not in remarks
        ]
        arranged = arrange(formulas, room)
        is_aligned = len(arranged[0][0]) > 1
        axis = _axis([line for lines in arranged for line in lines])
        star = "" if has_numbers else "*"
        # Unlike align, an equation cannot go on over the page.
        if len(rows) == 1 and len(arranged[0]) <= _MOST_LINES_TOGETHER:
            return self._equation(rows[0], labels[0], arranged[0], room)
        body = []
        for index, (row, label) in enumerate(zip(rows, labels, strict=True)):
            if index in remarks:
                body.append(rf"\intertext{{{escape(write_characters(parse(row.cells[0].tex)))}}}")
                continue
            *earlier, last = self._lines(arranged.pop(0), room, axis)
            unnumbered = r" \notag" if has_numbers else ""
            page_lock = "*" if len(earlier) < _MOST_LINES_TOGETHER else ""
            body += [rf"{line}{unnumbered} \\{page_lock}" for line in earlier]
            marks = _marks(row, label) if row.number else unnumbered
            body.append((last or "{}") + marks + (r" \\" if index < len(rows) - 1 else ""))
        name = ("align" if is_aligned else "gather") + star
        return "\n".join([rf"\begin{{{name}}}", *body, rf"\end{{{name}}}"])

    def _nodes(self, formula: Math) -> Row:
        row = nodes_of(formula)
        if not is_too_deep(row):
            return row
        characters = write_characters(Group(row))
        self.math.complain(f"a formula is nested too deeply for LaTeX, and is set as text: {characters[:40]}")
        return (Text(characters),)

    def _equation(self, row: EquationRow, label: str, lines: list[Line], room: float) -> str:
        star, marks, is_aligned = "" if row.number else "*", _marks(row, label), len(lines[0]) > 1
        body = " \\\\\n".join(self._lines(lines, room, _axis(lines))) or "{}"
        if is_aligned and len(lines) == 1 and body.startswith("& ") and len(row.cells) == 1:
            body = body.removeprefix("& ")
        elif is_aligned:
            # The number stands beside the last line, as it does in align.
            body = "\n".join([r"\begin{aligned}[b]", body, r"\end{aligned}"])
        return "\n".join([rf"\begin{{equation{star}}}{marks.lstrip()}", body, rf"\end{{equation{star}}}"])

    def _lines(self, lines: Sequence[Line], room: float, axis: float) -> list[str]:
        written = []
        for first, *others in lines:
            latex = self._fitted(first, room, Style.DISPLAY)
            for index, cell in enumerate(others):
                after = None if index % 2 else Role.ORDINARY
                content = self._fitted(cell, room - axis, Style.DISPLAY, after)
                latex += " &" + content if content.startswith("=") else " & " + content
            written.append(guard_row(latex.lstrip()))
        return written

    def _fitted(self, row: Row, room: float, style: Style, after: Role | None = None) -> str:
        latex, width = self.math.write(row, style, after=after), width_of(row, style)
        if width <= max(room, _NEVER_SHRUNK) + 0.01:
            return latex
        if room / width < _STILL_LEGIBLE:
            start = write_characters(Group(row))[:40]
            self.math.complain(f"a formula cannot be broken, and is shrunk to {room / width:.0%}: {start}")
        switch = r"\displaystyle " if style is Style.DISPLAY else ""
        return rf"\resizebox{{{room:.1f}em}}{{!}}{{${switch}{latex}$}}"


def _axis(lines: Sequence[Line]) -> float:
    """How far from the left the lines are aligned."""
    return max(width_of(line[0]) if len(line) > 1 else 0 for line in lines)


def _is_remark(row: EquationRow) -> bool:
    """Words between two rows."""
    if row.number or len(row.cells) > 1:
        return False
    nodes = nodes_of(row.cells[0])
    return len(nodes) == 1 and isinstance(nodes[0], Text) and not nodes[0].font


def _marks(row: EquationRow, label: str) -> str:
    tag = rf" \tag{{{escape(row.tag)}}}" if row.tag else ""
    return f"{tag} {label}" if label else tag
