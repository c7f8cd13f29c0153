"""The LaTeX environment for a matrix, for cases or for aligned lines."""

import re
from collections.abc import Sequence

from protokoll.mathematics.tree import MathStyle, Matrix

_MATRICES = {"": "matrix", "( )": "pmatrix", "[ ]": "bmatrix", "{ }": "Bmatrix", "| |": "vmatrix"}
_MATRICES |= {"‖ ‖": "Vmatrix"}
_MOST_MATRIX_COLUMNS = 10
_SHORT_SOURCE = 50
"""A matrix of fewer characters stays on one line of the source."""


def guard_row(latex: str) -> str:
    r"""Put {} before a leading bracket or star, which LaTeX would take for an option of \\ or \item."""
    return "{}" + latex if latex.lstrip().startswith(("[", "*")) else latex


def write_matrix(table: Matrix, cells: Sequence[Sequence[str]], brackets: str = "") -> str | None:
    """Write a table from the LaTeX of its cells.

    `brackets` are the two around it with a blank between them, such as "( )". The result is None if no
    environment comes with these brackets.
    """
    name = _named_environment(table, brackets)
    if name is None and brackets:
        return None
    if name is None and table.style is not MathStyle.TEXT:
        switch = rf"\{table.style.name.lower()}style "
        cells = [[switch + cell for cell in row] for row in cells]
    rows = [guard_row(" & ".join(row).lstrip()).replace("& =", "&=") for row in cells]
    lines = [row + r" \\" for row in rows[:-1]] + rows[-1:]
    if name == "smallmatrix" and table.alignments == "c":
        return rf"\substack{{{' '.join(lines)}}}"
    for index in sorted(set(table.row_rules), reverse=True):
        if index >= len(rows):
            lines[-1] += r" \\ \hline"
        else:
            lines[index] = r"\hline " + lines[index]
    opening = rf"\begin{{{name}}}" if name else rf"\begin{{array}}{{{_columns(table)}}}"
    parts = [opening, *filter(str.strip, lines), rf"\end{{{name or 'array'}}}"]
    is_short = sum(map(len, lines)) < _SHORT_SOURCE
    return " ".join(parts) if is_short else "\n".join(parts)


def _named_environment(table: Matrix, brackets: str) -> str | None:
    if table.is_ruled:
        return None
    is_centred = set(table.alignments) == {"c"}
    if brackets == "{ " and table.alignments in ("l", "ll"):
        return {MathStyle.DISPLAY: "dcases", MathStyle.TEXT: "cases"}.get(table.style)
    if table.style is MathStyle.TEXT and is_centred and len(table.alignments) <= _MOST_MATRIX_COLUMNS:
        return _MATRICES.get(brackets)
    if brackets:
        return None
    if table.style is MathStyle.DISPLAY and re.fullmatch("(rl)*rl?", table.alignments):
        return "aligned"
    if table.style is MathStyle.DISPLAY and table.alignments == "c":
        return "gathered"
    return "smallmatrix" if table.style is MathStyle.SCRIPT and is_centred else None


def _columns(table: Matrix) -> str:
    """Return the columns of an array, such as `l|cc`."""
    letters = [*table.alignments, ""]
    for index in table.column_rules:
        letters[index] = "|" + letters[index]
    return "".join(letters)
