"""Tidies what can only be settled once all sections stand in their order."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from protokoll.nodes.blocks import Block, Equation, Heading, Note, Paragraph, Section, UserText
from protokoll.nodes.inline import Once
from protokoll.nodes.walking import rewrite


def tidy(sections: Iterable[Section]) -> tuple[Section, ...]:
    """Drop repeated remarks and empty paragraphs, merge stacked equations, and set users' heading levels."""
    said: set[Note | Once] = set()

    def is_repeated(remark: Note | Once) -> bool:
        was_said = remark in said
        said.add(remark)
        return was_said

    def is_repeated_explanation(block: Block) -> bool:
        return isinstance(block, Note) and block.role == "explanation" and is_repeated(block)

    def keep_first(node: Any) -> Any:
        if isinstance(node, Once):
            return "" if is_repeated(node) else node.content
        return node

    tidied = []
    for section in sections:
        blocks = tuple(block for block in section.blocks if not is_repeated_explanation(block))
        tidied.append(replace(section, blocks=_tidy_blocks(rewrite(blocks, keep_first))))
    return tuple(tidied)


def _tidy_blocks(blocks: Iterable[Block]) -> tuple[Block, ...]:
    kept: list[Block] = []
    level = 1
    for block in blocks:
        if isinstance(block, Equation) and kept and isinstance(kept[-1], Equation):
            kept[-1] = Equation(kept[-1].rows + block.rows)
        elif isinstance(block, UserText):
            kept.append(_lower_headings(block, level))
        elif not isinstance(block, Paragraph) or block.text:
            kept.append(block)
        if isinstance(block, Heading):
            level = block.level
    return tuple(kept)


def _lower_headings(text: UserText, levels: int) -> UserText:
    def lower(node: Any) -> Any:
        return replace(node, level=node.level + levels) if isinstance(node, Heading) else node

    return rewrite(text, lower)
