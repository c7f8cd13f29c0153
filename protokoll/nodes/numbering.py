"""Gives numbers and anchors to headings, equations, tables, figures, footnotes and the bibliography."""

from collections import Counter
from dataclasses import replace
from itertools import cycle
from string import ascii_lowercase
from typing import Any, TypeVar

from protokoll.nodes.blocks import BibliographyEntry, EquationRow, Figure, Heading, Section, Table, Target
from protokoll.nodes.inline import Footnote
from protokoll.nodes.walking import rewrite

_Numbered = TypeVar("_Numbered", bound=Target)
DEEPEST_NUMBERED = 3
"""Headings of a deeper level get no number."""


def number_sections(sections: tuple[Section, ...], *, sheets_apart: bool) -> tuple[Section, ...]:
    """Number everything in reading order. With `sheets_apart`, full-page figures are A1, A2, …"""
    return rewrite(sections, _Counters(sheets_apart).number_node)


class _Counters:
    def __init__(self, sheets_apart: bool) -> None:
        self._sheets_apart = sheets_apart
        self._counts: Counter[str] = Counter()
        self._heading_counts: list[int] = []
        self._is_in_numbered_section = False

    def _next(self, counter: str) -> str:
        self._counts[counter] += 1
        return str(self._counts[counter])

    def number_node(self, node: Any) -> Any:
        match node:
            case Heading():
                anchor = node.anchor or f"heading-{self._next('anchor')}"
                return replace(node, number=self._heading_number(node), anchor=anchor)
            case EquationRow() if node.tag:
                return replace(node, number=node.tag, anchor=f"equation-tag-{self._next('tag')}")
            case EquationRow(is_numbered=True):
                return self._number_target(node, "equation")
            case Table() if node.caption:
                return self._number_target(node, "table")
            case Figure() if node.caption or any(panel.caption for panel in node.panels):
                return self._number_figure(node)
            case BibliographyEntry():
                return self._number_target(node, "source")
            case Footnote():
                return replace(node, number=self._next("footnote"))
        return node

    def _number_target(self, node: _Numbered, kind: str, prefix: str = "") -> _Numbered:
        number = prefix + self._next(kind + prefix)
        return replace(node, number=number, anchor=f"{kind}-{number}")

    def _number_figure(self, figure: Figure) -> Figure:
        prefix = "A" if self._sheets_apart and figure.is_sheet else ""
        figure = self._number_target(figure, "figure", prefix)
        if len(figure.panels) == 1:
            return figure
        lettered = zip(figure.panels, cycle(ascii_lowercase))
        panels = tuple(replace(panel, number=letter, anchor=figure.anchor) for panel, letter in lettered)
        return replace(figure, panels=panels)

    def _heading_number(self, heading: Heading) -> str:
        if heading.level == 1:
            self._is_in_numbered_section = heading.is_numbered
        if not (heading.is_numbered and self._is_in_numbered_section) or heading.level > DEEPEST_NUMBERED:
            return ""
        *above, last = (self._heading_counts + [0] * heading.level)[: heading.level]
        self._heading_counts = [*above, last + 1]
        return ".".join(map(str, self._heading_counts))
