"""Finishes every formula: it groups the digits, and replaces a formula that cannot be typeset."""

from dataclasses import replace
from typing import Any

from protokoll.basics.notices import Notice
from protokoll.mathematics.digit_groups import group_digits
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.text import write_run
from protokoll.nodes.blocks import Block, Section, UserText
from protokoll.nodes.inline import Math
from protokoll.nodes.walking import rewrite

_SHOWN_CHARACTERS = 80


def finish_formulas(sections: tuple[Section, ...]) -> tuple[tuple[Section, ...], list[Notice]]:
    """Return the finished sections, and a notice for each formula that had to be shown as its source.

    Not only a user's formula can fail: a generated one may be too large, or hold a course's wording.
    """
    notices: list[Notice] = []

    def check(node: Any) -> Any:
        if not isinstance(node, Math):
            return node
        try:
            parse(node.tex)
        except MathError as error:
            source = "".join(filter(str.isprintable, node.tex[:_SHOWN_CHARACTERS]))
            details = {"source": source, "cause": error.cause}
            notices.append(Notice("latex", details=details, phrase="doubt.formula"))
            return Math(write_run(source, frozenset()))
        return node

    def group_and_check(node: Any) -> Any:
        return check(Math(group_digits(node.tex))) if isinstance(node, Math) else node

    def finish(block: Block) -> Block:
        # Users' numbers keep the form in which they were typed.
        return rewrite(block, check) if isinstance(block, UserText) else rewrite(block, group_and_check)

    finished = tuple(replace(section, blocks=tuple(map(finish, section.blocks))) for section in sections)
    return finished, notices
