"""Blocks of code."""

import re
import unicodedata

from protokoll.mathematics.latex.escaping import escape, is_native
from protokoll.mathematics.latex.widths import TYPEWRITER

_SMALL = 0.92
r"""The size of \small, in which the preamble sets code."""


def write_code(text: str, room: float) -> str:
    """Write code as verbatim, or line by line if verbatim would end early or exceed `room` em."""
    lines = unicodedata.normalize("NFC", text).expandtabs(4).splitlines()
    longest = int(room / (TYPEWRITER * _SMALL))
    is_plain = all(len(line) <= longest and all(map(is_native, line)) for line in lines)
    if is_plain and "end{verbatim}" not in text:
        return "\n".join([r"\begin{verbatim}", *(line.rstrip() for line in lines), r"\end{verbatim}"])
    pieces = []
    for line in lines:
        pieces += [line[start : start + longest] for start in range(0, len(line) or 1, longest)]
    body = " \\\\\n".join(rf"\mbox{{}}{_escape_line(piece)}" for piece in pieces)
    return "\n".join([r"\begin{code}", body, r"\end{code}"])


def _escape_line(line: str) -> str:
    latex = escape(line.rstrip()).replace("'", r"\textquotesingle{}")
    return re.sub(" {2,}", lambda spaces: "~" * len(spaces[0]), latex)
