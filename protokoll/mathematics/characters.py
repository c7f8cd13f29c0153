"""A formula as bare characters, in reading order."""

import re
import unicodedata
from collections.abc import Sequence

from protokoll.mathematics import tree
from protokoll.mathematics.accents import ACCENTS
from protokoll.mathematics.spacing import SPACED_SIGNS, roles_in
from protokoll.mathematics.tree import Node, Role, ScriptPlace

_STYLED_LETTER = re.compile("[\U0001d400-\U0001d7ffℎ]")


def write_characters(node: Node | None) -> str:
    """Return the characters that a reader would search for: plain letters, and ordinary spaces."""
    match node:
        case tree.Symbol(text) | tree.MathNumber(text) | tree.MathText(text):
            plain = _STYLED_LETTER.sub(lambda letter: unicodedata.normalize("NFKC", letter[0]), text)
            return re.sub(r"\s", " ", plain)
        case tree.Space(width):
            return " " if width > 0 else ""
        case tree.Group(children):
            return _write_row(children)
        case tree.Fenced(opening, children, closing):
            return opening + _write_row(children) + closing
        case tree.Fraction(above, below, has_bar):
            return _write_operand(above) + ("/" if has_bar else " ") + _write_operand(below)
        case tree.Root(body, index):
            return f"{write_characters(index)}√{_write_operand(body)}"
        case tree.Scripts(base, below, above, ScriptPlace.BEFORE):
            return write_characters(above) + write_characters(below) + write_characters(base)
        case tree.Scripts(base, below, above):
            return write_characters(base) + write_characters(below) + write_characters(above)
        case tree.Accent(base, command):
            characters = write_characters(base)
            return characters + ACCENTS[command].combining if len(characters) == 1 else characters
        case tree.Matrix(rows):
            return "; ".join(" ".join(map(write_characters, row)).strip() for row in rows)
        case tree.Marked(_, decoration) if decoration.hides:
            return ""
        case tree.Restyled(body) | tree.Coloured(body) | tree.Marked(body):
            return write_characters(body)
    return ""


def _write_row(nodes: Sequence[Node]) -> str:
    pieces = []
    for node, role in zip(nodes, roles_in(nodes), strict=True):
        characters = write_characters(node)
        if role in SPACED_SIGNS:
            characters = f" {characters} "
        elif role is Role.OPERATOR:
            characters += " "
        pieces.append(characters)
    return re.sub(" +", " ", "".join(pieces))


def _write_operand(node: Node) -> str:
    """Write a part of a fraction or a radicand. On one line, a sum or a product there needs brackets."""
    characters = write_characters(node).strip()
    return f"({characters})" if re.search("[ /]", characters) else characters
