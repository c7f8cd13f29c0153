"""Matrices, cases and arrays, under the names and with the arguments that math-core knows."""

import re
from dataclasses import replace

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.tokens import Reader
from protokoll.mathematics.tree import MathStyle, Matrix, Node

_KNOWN_AS = {"split": "aligned", "alignedat": "aligned", "smallmatrix": "matrix", "multlined": "gathered"}
_DISPLAYS = ("equation", "align", "alignat", "flalign", "gather", "multline", "eqnarray", "subequations")
_COLUMN_SPACE = re.compile(r"@\{(?:\\[,;: ]|\\q?quad|~)*\}|\s")
_REPEATED_COLUMNS = re.compile(r"\*\{([0-9]{1,2})\}\{([lcr|]{1,9})\}")


def read_environment_start(name: str, reader: Reader) -> tuple[str, str]:
    r"""Take the arguments after `\begin{name}`, and return the \begin and \end to give to math-core."""
    if name.rstrip("*") in _DISPLAYS:
        raise MathError(f"the environment {name} inside a formula")
    has_position = reader.peek_text(3) in ("[t]", "[c]", "[b]")
    if has_position and name in ("aligned", "alignedat", "gathered", "array"):
        reader.option()
    columns = ""
    if name in ("array", "darray", "subarray"):
        columns = f"{{{_simplify_columns(reader.argument(name))}}}"
    elif name == "alignedat":
        reader.argument(name)
    elif name.endswith("matrix*") and reader.peek_text(3) in ("[l]", "[c]", "[r]"):
        columns = f"[{reader.option()}]"
    known = _KNOWN_AS.get(name, name)
    return rf"\begin{{{known}}}{columns}", rf"\end{{{known}}}"


def _simplify_columns(typed: str) -> str:
    """Reduce the columns of an array to l, c, r and single rules: `*{2}{c}||r` gives `cc|r`."""
    columns = _REPEATED_COLUMNS.sub(lambda repeat: int(repeat[1]) * repeat[2], _COLUMN_SPACE.sub("", typed))
    if not re.fullmatch(r"[|]*[lcr][lcr|]*", columns):
        raise MathError(f"the columns {{{typed}}} of an array")
    return re.sub(r"\|+", "|", columns)


def shrink_table(node: Node) -> Node:
    """Make a matrix a smallmatrix."""
    if isinstance(node, Matrix):
        return replace(node, style=MathStyle.SCRIPT, gaps=tuple(gap / 2 for gap in node.gaps))
    return node


def read_verbatim(command: str, reader: Reader) -> str:
    """Take an argument that is a name or a length, and no formula."""
    argument = reader.argument(command)
    if "%" in argument:
        raise MathError(f"a % in the argument of {command}")
    return argument
