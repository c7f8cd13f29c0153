"""The last touch to every formula: groups of digits, and a stand-in for one that cannot be typeset."""

from dataclasses import replace
from typing import Any

from protokoll.basics.notices import Notice
from protokoll.mathematics.digit_groups import group_digits
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.text import write_run
from protokoll.nodes.blocks import OwnText, Section
from protokoll.nodes.inline import Math
from protokoll.nodes.walking import rewrite

_SHOWN_CHARACTERS = 80


def finish_formulas(sections: tuple[Section, ...]) -> tuple[tuple[Section, ...], list[Notice]]:
    """A generated formula can fail too: by its size, or by a course's wording."""
    notices: list[Notice] = []

    def checked(node: Any) -> Any:
        if not isinstance(node, Math):
            return node
        try:
            parse(node.tex)
        except MathError as error:
            source = "".join(filter(str.isprintable, node.tex[:_SHOWN_CHARACTERS]))
            notices.append(
                Notice("latex", details={"source": source, "cause": error.cause}, phrase="doubt.formula")
            )
            return Math(write_run(source, frozenset()))
        return node

    def grouped(node: Any) -> Any:
        return checked(Math(group_digits(node.tex))) if isinstance(node, Math) else node

    finished = []
    for section in sections:
        # Users' numbers keep the form in which they were typed.
        blocks = (
            rewrite(block, checked if isinstance(block, OwnText) else grouped) for block in section.blocks
        )
        finished.append(replace(section, blocks=tuple(blocks)))
    return tuple(finished), notices
