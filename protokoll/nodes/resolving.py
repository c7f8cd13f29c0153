"""The one pass that numbers a report and turns its references and citations into jumps."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from protokoll.basics.notices import Notice
from protokoll.nodes.blocks import (
    Bibliography,
    Block,
    Contents,
    EquationRow,
    Figure,
    Heading,
    Panel,
    Section,
    Show,
    Source,
    Table,
    Target,
)
from protokoll.nodes.inline import Citation, Cited, Footnote, Inline, Jump, Reference, Styled
from protokoll.nodes.labels import Labels, unresolved_notice
from protokoll.nodes.numbering import number
from protokoll.nodes.walking import find, rewrite

Sections = tuple[Section, ...]
_DEEPEST_IN_CONTENTS = 2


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
    sections = number(sections, sheets_apart=sheets_apart)
    links = _Links(sections, words, notices)
    sections = rewrite(sections, links.link)
    headings = tuple(item for item in find(sections, Heading) if item.level <= _DEEPEST_IN_CONTENTS)
    return Resolved(_with_contents(sections, headings), tuple(notices))


def _with_shown_blocks(sections: Sections, notices: list[Notice]) -> Sections:
    """Each table or figure that a text asks for moves there."""
    shows = list(find(sections, Show))
    if not shows:
        return sections
    labels, moved, taken = Labels(sections), dict[int, Block](), set[int]()
    for show in shows:
        target = labels.find_for_user(show.label)
        if isinstance(target, Table | Figure) and id(target) not in taken:
            moved[id(show)] = target
            taken.add(id(target))
        else:
            notice = unresolved_notice(show.label, show.location)
            notices.append(notice if target is None else replace(notice, phrase="doubt.show"))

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


class _Links:
    def __init__(self, sections: Sections, words: Mapping[str, str], notices: list[Notice]) -> None:
        self._labels, self._words, self._notices = Labels(sections), words, notices
        self._sources = {source.key: source for source in find(sections, Source)}
        notices += [Notice("label-twice", details={"label": label}) for label in self._labels.repeated]

    def link(self, node: Any) -> Any:
        if isinstance(node, Reference):
            return self._reference(node)
        if isinstance(node, Citation):
            sources = [self._sources[key] for key in node.keys]
            return Cited(tuple(Jump(item.anchor, item.number, item.number) for item in sources), node.note)
        return node

    def _reference(self, reference: Reference) -> Inline:
        look_up = self._labels.find_for_user if reference.location else self._labels.find_generated
        target = look_up(reference.label)
        if target is None or not target.anchor:
            self._notices.append(unresolved_notice(reference.label, reference.location))
            # "@RT" may never have been meant as a reference.
            return (
                f"@{reference.label}"
                if reference.form == "named"
                else Styled("bold", f"[{reference.label}?]")
            )
        printed = target.number
        if isinstance(target, Panel):
            printed = target.anchor.removeprefix("figure-") + printed
        return Jump(target.anchor, self._words_for(target, printed, reference), printed)

    def _words_for(self, target: Target, printed: str, reference: Reference) -> Inline:
        if isinstance(target, Heading) and not printed:
            return Styled("italic", target.text)
        if reference.form == "number":
            return printed
        if reference.form == "bracketed" or isinstance(target, EquationRow):
            return f"({printed})"
        kind = {Heading: "section", Table: "table"}.get(type(target), "figure")
        return f"{self._words[kind]}\u00a0{printed}"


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
    if isinstance(node, Jump | Cited):
        return node.content
    return "" if isinstance(node, Footnote) else node
