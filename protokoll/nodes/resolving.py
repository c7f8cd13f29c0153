"""The one pass that numbers a report and turns its references and citations into jumps."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location
from protokoll.nodes.blocks import (
    Bibliography,
    Block,
    Contents,
    EquationRow,
    Figure,
    Heading,
    OwnText,
    Panel,
    Section,
    Show,
    Source,
    Table,
    Target,
)
from protokoll.nodes.inline import Citation, Footnote, Inline, Jump, Reference, Styled, joined, span
from protokoll.nodes.walking import find, rewrite

Sections = tuple[Section, ...]
Numbered = TypeVar("Numbered", bound=Target)
_DEEPEST_NUMBERED = 3
_DEEPEST_IN_CONTENTS = 2
_UNRESOLVED = "??"


@dataclass(frozen=True)
class Resolved:
    sections: Sections
    notices: tuple[Notice, ...]


def resolve(sections: Sections, words: Mapping[str, str], *, sheets_apart: bool = False) -> Resolved:
    """`words` has what a `table`, `figure` and `section` are called.

    With `sheets_apart`, full pages are counted as A1, A2, …, for a format that puts them at the end.
    """
    notices: list[Notice] = []
    sections = _with_cited_sources(_with_shown_blocks(sections, notices))
    sections = _Counters(sheets_apart).number(sections)
    links = _Links(sections, words, notices)
    sections = rewrite(sections, links.link)
    headings = tuple(item for item in find(sections, Heading) if item.level <= _DEEPEST_IN_CONTENTS)
    return Resolved(_with_contents(sections, headings), tuple(notices))


class _Labels:
    """Finds targets by label. A user's own labels and the generated ones do not get in each other's way."""

    def __init__(self, sections: Sections) -> None:
        own = list(find(tuple(find(sections, OwnText)), Target))
        own_ids = set(map(id, own))
        generated = [target for target in find(sections, Target) if id(target) not in own_ids]
        self._generated = self._by_label(generated)
        self._own = self._by_label(own)
        self.repeated = [
            label
            for label, count in Counter(label for item in own for label in item.labels).items()
            if count > 1
        ]

    @staticmethod
    def _by_label(targets: list[Target]) -> dict[str, Target]:
        """A target's first label is its name; the others are only offered where they are free."""
        found: dict[str, Target] = {}
        for labels in (slice(1), slice(1, None)):
            for target in targets:
                for label in target.labels[labels]:
                    found.setdefault(label, target)
        return found

    def find_generated(self, label: str) -> Target | None:
        # A generated block that a user has moved with `show` stands within their text.
        return self._generated.get(label) or self._own.get(label)

    def find_for_user(self, label: str) -> Target | None:
        """`fig-NAME` is the Markdown spelling of `fig:NAME`."""
        spellings = (label, label.replace("-", ":", 1))
        found = (table.get(spelling) for spelling in spellings for table in (self._own, self._generated))
        return next(filter(None, found), None)


def _unresolved(label: str, location: Location | None) -> Notice:
    return Notice("unresolved", details={"label": label, "place": location.short if location else ""})


def _with_shown_blocks(sections: Sections, notices: list[Notice]) -> Sections:
    """Each table or figure that a text asks for moves there."""
    shows = list(find(sections, Show))
    if not shows:
        return sections
    labels, moved, taken = _Labels(sections), dict[int, Block](), set[int]()
    for show in shows:
        target = labels.find_for_user(show.label)
        if isinstance(target, Table | Figure) and id(target) not in taken:
            moved[id(show)] = target
            taken.add(id(target))
        else:
            notices.append(_unresolved(show.label, show.location))

    def rearranged(blocks: Iterable[Block]) -> tuple[Block, ...]:
        kept = (moved.get(id(block), block) for block in blocks if id(block) not in taken)
        return tuple(block for block in kept if not isinstance(block, Show))

    def change(node: Any) -> Any:
        if hasattr(node, "blocks"):
            return replace(node, blocks=rearranged(node.blocks))
        return replace(node, items=tuple(map(rearranged, node.items))) if hasattr(node, "items") else node

    return rewrite(sections, change)


def _with_cited_sources(sections: Sections) -> Sections:
    """A bibliography lists what is cited, in that order; its section goes if that is nothing."""
    if not any(find(sections, Bibliography)):
        return sections
    cited = dict.fromkeys(key for citation in find(sections, Citation) for key in citation.keys)
    kept = []
    for section in sections:
        blocks: list[Block] = []
        for block in section.blocks:
            if not isinstance(block, Bibliography):
                blocks.append(block)
            elif cited:
                by_key = {source.key: source for source in block.sources}
                blocks.append(Bibliography(tuple(by_key[key] for key in cited)))
        if blocks or not section.blocks:
            kept.append(replace(section, blocks=tuple(blocks)))
    return tuple(kept)


class _Counters:
    def __init__(self, sheets_apart: bool) -> None:
        self._sheets_apart = sheets_apart
        self._counts: Counter[str] = Counter()
        self._heading: list[int] = []
        self._is_in_numbered_section = False

    def number(self, sections: Sections) -> Sections:
        return rewrite(sections, self._numbered)

    def _next(self, counter: str) -> str:
        self._counts[counter] += 1
        return str(self._counts[counter])

    def _numbered(self, node: Any) -> Any:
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
        if not (heading.is_numbered and self._is_in_numbered_section) or heading.level > _DEEPEST_NUMBERED:
            return ""
        *above, last = (self._heading + [0] * heading.level)[: heading.level]
        self._heading = [*above, last + 1]
        return ".".join(map(str, self._heading))


class _Links:
    def __init__(self, sections: Sections, words: Mapping[str, str], notices: list[Notice]) -> None:
        self._labels, self._words, self._notices = _Labels(sections), words, notices
        self._sources = {source.key: source for source in find(sections, Source)}
        notices += [Notice("label-twice", details={"label": label}) for label in self._labels.repeated]

    def link(self, node: Any) -> Any:
        if isinstance(node, Reference):
            return self._reference(node)
        if isinstance(node, Citation):
            sources = [self._sources[key] for key in node.keys]
            numbers = joined((Jump(source.anchor, source.number) for source in sources), ", ")
            return span("[", joined([numbers, node.note], ", "), "]")
        return node

    def _reference(self, reference: Reference) -> Inline:
        look_up = self._labels.find_for_user if reference.location else self._labels.find_generated
        target = look_up(reference.label)
        if target is None or not target.anchor:
            self._notices.append(_unresolved(reference.label, reference.location))
            return Styled("bold", _UNRESOLVED)
        return Jump(target.anchor, self._words_for(target, reference))

    def _words_for(self, target: Target, reference: Reference) -> Inline:
        number = target.number
        if isinstance(target, Heading) and not number:
            return Styled("italic", target.text)
        if isinstance(target, Panel):
            number = target.anchor.removeprefix("figure-") + number
        if reference.form == "number":
            return number
        if reference.form == "bracketed" or isinstance(target, EquationRow):
            return f"({number})"
        kind = {Heading: "section", Table: "table"}.get(type(target), "figure")
        return f"{self._words[kind]}\u00a0{number}"


def _with_contents(sections: Sections, headings: tuple[Heading, ...]) -> Sections:
    """The table of contents lists what follows it."""
    filled = []
    for section in sections:
        if any(isinstance(block, Contents) for block in section.blocks):
            entries = rewrite(headings[headings.index(section.heading) + 1 :], _without_asides)
            blocks = (Contents(entries) if isinstance(block, Contents) else block for block in section.blocks)
            section = replace(section, blocks=tuple(blocks))
        filled.append(section)
    return tuple(filled)


def _without_asides(node: Any) -> Any:
    if isinstance(node, Jump):
        return node.content
    return "" if isinstance(node, Footnote) else node
