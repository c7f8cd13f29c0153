"""The one pass that numbers a report and turns its references and citations into jumps."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from protokoll.basics.notices import Notice
from protokoll.nodes.blocks import (
    Bibliography,
    BibliographyEntry,
    Block,
    Contents,
    EquationRow,
    Figure,
    FigurePanel,
    Heading,
    Section,
    Show,
    Table,
    Target,
)
from protokoll.nodes.inline import Citation, Cited, Footnote, Inline, Jump, Reference, Styled
from protokoll.nodes.labels import LabelIndex, unresolved_notice
from protokoll.nodes.numbering import number_sections
from protokoll.nodes.walking import find, rewrite

Sections = tuple[Section, ...]
_DEEPEST_IN_CONTENTS = 2


@dataclass(frozen=True)
class Resolved:
    """The finished sections, and the notices about labels that are missing or given twice."""

    sections: Sections
    notices: tuple[Notice, ...]


def resolve(sections: Sections, words: Mapping[str, str], *, sheets_apart: bool = False) -> Resolved:
    """Move the blocks that texts ask for, number everything, and fill in references and the contents.

    `words` has what a `table`, `figure` and `section` are called. With `sheets_apart`, full pages are counted
    as A1, A2, …, for a format that puts them at the end.
    """
    sections, notices = _move_shown_blocks(sections)
    sections = number_sections(_with_cited_sources(sections), sheets_apart=sheets_apart)
    linker = _Linker(sections, words)
    sections = _with_contents(rewrite(sections, linker.link))
    return Resolved(sections, (*notices, *linker.notices))


def _move_shown_blocks(sections: Sections) -> tuple[Sections, list[Notice]]:
    """Replace each `Show` by the table or figure that it names, or else drop it and return a notice."""
    shows = list(find(sections, Show))
    if not shows:
        return sections, []
    labels, notices = LabelIndex(sections), []
    # Nodes go by their identity here, since two tables may be equal.
    replacements: dict[int, Block] = {}
    moved: set[int] = set()
    for show in shows:
        target = labels.find_for_user(show.label)
        if isinstance(target, Table | Figure) and id(target) not in moved:
            replacements[id(show)] = target
            moved.add(id(target))
        else:
            notice = unresolved_notice(show.label, show.location)
            notices.append(notice if target is None else replace(notice, phrase="doubt.show"))

    def rearrange(blocks: Iterable[Block]) -> tuple[Block, ...]:
        kept = (replacements.get(id(block), block) for block in blocks if id(block) not in moved)
        return tuple(block for block in kept if not isinstance(block, Show))

    def rearrange_within(node: Any) -> Any:
        if hasattr(node, "blocks"):
            return replace(node, blocks=rearrange(node.blocks))
        return replace(node, items=tuple(map(rearrange, node.items))) if hasattr(node, "items") else node

    return rewrite(sections, rearrange_within), notices


def _with_cited_sources(sections: Sections) -> Sections:
    """Cut the bibliography down to what is cited, in that order. A section left empty by this is dropped."""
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


class _Linker:
    """Turns references and citations into jumps, and collects the notices about labels."""

    def __init__(self, sections: Sections, words: Mapping[str, str]) -> None:
        self._labels, self._words = LabelIndex(sections), words
        self._sources = {source.key: source for source in find(sections, BibliographyEntry)}
        self.notices = [Notice("label-twice", details={"label": label}) for label in self._labels.repeated]

    def link(self, node: Any) -> Any:
        if isinstance(node, Reference):
            return self._link_reference(node)
        if isinstance(node, Citation):
            cited = [self._sources[key] for key in node.keys]
            return Cited(tuple(Jump(entry.anchor, entry.number, entry.number) for entry in cited), node.note)
        return node

    def _link_reference(self, reference: Reference) -> Inline:
        label = reference.label
        target = (
            self._labels.find_for_user(label) if reference.location else self._labels.find_generated(label)
        )
        if target is None or not target.anchor:
            self.notices.append(unresolved_notice(label, reference.location))
            # "@RT" may never have been meant as a reference.
            return f"@{label}" if reference.form == "named" else Styled("bold", f"[{label}?]")
        number = target.number
        if isinstance(target, FigurePanel):
            number = target.anchor.removeprefix("figure-") + number
        return Jump(target.anchor, self._words_for(target, number, reference), number)

    def _words_for(self, target: Target, number: str, reference: Reference) -> Inline:
        if isinstance(target, Heading) and not number:
            return Styled("italic", target.text)
        if reference.form == "number":
            return number
        if reference.form == "bracketed" or isinstance(target, EquationRow):
            return f"({number})"
        kind = {Heading: "section", Table: "table"}.get(type(target), "figure")
        return f"{self._words[kind]}\u00a0{number}"


def _with_contents(sections: Sections) -> Sections:
    """Fill the table of contents with the headings that follow it."""
    headings = tuple(heading for heading in find(sections, Heading) if heading.level <= _DEEPEST_IN_CONTENTS)
    filled = []
    for section in sections:
        if any(isinstance(block, Contents) for block in section.blocks):
            entries = rewrite(headings[headings.index(section.heading) + 1 :], _without_jumps_and_footnotes)
            blocks = (Contents(entries) if isinstance(block, Contents) else block for block in section.blocks)
            section = replace(section, blocks=tuple(blocks))
        filled.append(section)
    return tuple(filled)


def _without_jumps_and_footnotes(node: Any) -> Any:
    if isinstance(node, Jump | Cited):
        return node.content
    return "" if isinstance(node, Footnote) else node
