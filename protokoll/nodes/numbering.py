"""Numbers and anchors for headings, equations, tables, figures, sources and footnotes."""

from collections import Counter
from dataclasses import replace
from typing import Any, TypeVar

from protokoll.nodes.blocks import (
    EquationRow,
    Figure,
    Heading,
    Section,
    Source,
    Table,
    Target,
)
from protokoll.nodes.inline import Footnote
from protokoll.nodes.walking import rewrite

Numbered = TypeVar("Numbered", bound=Target)
DEEPEST_NUMBERED = 3


def number(sections: tuple[Section, ...], *, sheets_apart: bool) -> tuple[Section, ...]:
    return rewrite(sections, _Counters(sheets_apart).numbered)


class _Counters:
    def __init__(self, sheets_apart: bool) -> None:
        self._sheets_apart = sheets_apart
        self._counts: Counter[str] = Counter()
        self._heading: list[int] = []
        self._is_in_numbered_section = False

    def _next(self, counter: str) -> str:
        self._counts[counter] += 1
        return str(self._counts[counter])

    def numbered(self, node: Any) -> Any:
        match node:
            case Heading():
                anchor = node.anchor or f"heading-{self._next('anchor')}"
                return replace(node, number=self._heading_number(node), anchor=anchor)
            case EquationRow() if node.tag:
                return replace(node, number=node.tag, anchor=f"equation-tag-{self._next('tag')}")
            case EquationRow(is_numbered=True):
                return self._counted(node, "equation")
            case Table() if node.caption:
                return self._counted(node, "table")
            case Figure() if node.caption or any(panel.caption for panel in node.panels):
                return self._numbered_figure(node)
            case Source():
                return self._counted(node, "source")
            case Footnote():
                return replace(node, number=self._next("footnote"))
        return node

    def _counted(self, node: Numbered, kind: str, prefix: str = "") -> Numbered:
        number = prefix + self._next(kind + prefix)
        return replace(node, number=number, anchor=f"{kind}-{number}")

    def _numbered_figure(self, figure: Figure) -> Figure:
        figure = self._counted(
            figure, "figure", "A" if self._sheets_apart and figure.page != "inline" else ""
        )
        if len(figure.panels) == 1:
            return figure
        panels = (
            replace(panel, number=chr(ord("a") + index % 26), anchor=figure.anchor)
            for index, panel in enumerate(figure.panels)
        )
        return replace(figure, panels=tuple(panels))

    def _heading_number(self, heading: Heading) -> str:
        if heading.level == 1:
            self._is_in_numbered_section = heading.is_numbered
        if not (heading.is_numbered and self._is_in_numbered_section) or heading.level > DEEPEST_NUMBERED:
            return ""
        *above, last = (self._heading + [0] * heading.level)[: heading.level]
        self._heading = [*above, last + 1]
        return ".".join(map(str, self._heading))
