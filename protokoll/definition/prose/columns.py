"""Turning rows of cells into a table's columns, with numbers aligned on their decimal mark."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import Literal, TypeAlias

from protokoll.nodes.blocks import Cell, Column, Table
from protokoll.nodes.inline import Inline, Math, parts_of, span

Alignment: TypeAlias = Literal["left", "center", "right", "decimal"] | None
"""None leaves the choice to the column's content."""

_NUMBER = re.compile(r"([+−–-]?)(\d+(?:[ \u202f]\d{3}(?!\d))*)((?:[.,]\d+)?(?:[eE][+−-]?\d+)?)(.*)", re.S)
_AFTER_NUMBER = re.compile(r"\s*(?:(?:±|\(\d|[·×⋅]).{0,40}|(?:[^\W\d]|[%°‰€])\S{0,9})?\s*", re.S)
_PLUS_MINUS = re.compile(r" ?(?:\+/?-|±) ?")
_PLAIN_TEX = {"{,}": ",", "{.}": ".", r"\pm": "±", r"\,": "\u202f", r"\%": "%", " ": ""}
_TEX_NUMBER = re.compile(
    r"([+-]?)(\d+)((?:\{,\}|\.)\d+)?(\s*(?:\\(?:pm|cdot|times|,|;|mathrm|text)|\(\d).*)", re.S
)
_GAPS = ("", "-", "–", "—", "/", "…")


def make_table(
    heads: Sequence[Inline], rows: Sequence[Sequence[Inline]], alignments: Sequence[Alignment]
) -> Table:
    """Return a table without a caption. Short rows are filled up with empty cells."""
    columns = []
    for index, (head, *contents) in enumerate(zip_longest(heads, *rows, fillvalue="")):
        alignment = alignments[index] if index < len(alignments) else None
        columns.append(_make_column(head, contents, alignment))
    return Table("", tuple(columns))


def is_number(content: Inline) -> bool:
    """Whether a cell holds a number, perhaps with an uncertainty or a unit."""
    return _split_number(content) is not None


def _make_column(head: Inline, contents: list[Inline], alignment: Alignment) -> Column:
    if alignment in (None, "decimal"):
        numbers = [_split_number(content) for content in contents]
        pairs = list(zip(numbers, contents, strict=True))
        if any(numbers) and all(number or content in _GAPS for number, content in pairs):
            return Column(head, tuple(number or Cell(content) for number, content in pairs), "decimal")
        alignment = "center" if alignment or any(numbers) else "left"
    return Column(head, tuple(map(Cell, contents)), alignment or "left")


def _split_number(content: Inline) -> Cell | None:
    """Return a cell that is split at its number's decimal mark, or None if it holds no number."""
    first, *rest = parts_of(content)
    if isinstance(first, Math):
        if formula := _split_formula(first.tex):
            return Cell(span(formula.content, *rest), formula.before_mark)
        return None
    if not isinstance(first, str):
        return None
    number = _NUMBER.fullmatch(_PLUS_MINUS.sub(" ± ", first))
    if not number or not _AFTER_NUMBER.fullmatch(number[4]):
        return None
    return Cell(span(number[3] + number[4], *rest), _with_true_minus(number[1]) + number[2])


def _split_formula(tex: str) -> Cell | None:
    plain = tex
    for command, sign in _PLAIN_TEX.items():
        plain = plain.replace(command, sign)
    if re.fullmatch(r"[\d.,±()%\u202f+-]+", plain):
        return _split_number(plain)
    number = _TEX_NUMBER.fullmatch(tex)
    if not number:
        return None
    decimals = (number[3] or "").replace("{,}", ",")
    # The empty group keeps the space before a sign such as ±.
    return Cell(span(decimals, Math("{}" + number[4])), _with_true_minus(number[1]) + number[2])


def _with_true_minus(sign: str) -> str:
    return sign if sign in ("", "+") else "−"
