"""What can only be settled once the sections stand in their order."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from protokoll.nodes.blocks import Block, Equation, Heading, Note, OwnText, Paragraph, Section
from protokoll.nodes.inline import Once
from protokoll.nodes.walking import rewrite


def tidy(sections: Iterable[Section]) -> tuple[Section, ...]:
    """Nothing is said twice, stacked equations become one, and users' headings get their true levels."""
    said: set[Note | Once] = set()

    def is_new(remark: Note | Once) -> bool:
        before = len(said)
        said.add(remark)
        return len(said) > before

    def is_worth_saying(note: Note) -> bool:
        return note.role != "explanation" or is_new(note)

    def first_only(node: Any) -> Any:
        if isinstance(node, Once):
            return node.content if is_new(node) else ""
        return node

    tidied = []
    for section in sections:
        blocks = [block for block in section.blocks if not isinstance(block, Note) or is_worth_saying(block)]
        tidied.append(replace(section, blocks=_arranged(rewrite(tuple(blocks), first_only))))
    return tuple(tidied)


def _arranged(blocks: Iterable[Block]) -> tuple[Block, ...]:
    kept: list[Block] = []
    level = 1
    for block in blocks:
        if isinstance(block, Equation) and kept and isinstance(kept[-1], Equation):
            kept[-1] = Equation(kept[-1].rows + block.rows)
        elif isinstance(block, OwnText):
            kept.append(_below(block, level))
        elif not isinstance(block, Paragraph) or block.text:
            kept.append(block)
        if isinstance(block, Heading):
            level = block.level
    return tuple(kept)


def _below(text: OwnText, level: int) -> OwnText:
    def lowered(node: Any) -> Any:
        return replace(node, level=node.level + level) if isinstance(node, Heading) else node

    return rewrite(text, lowered)
