"""Estimated widths in em. Word and LibreOffice lay out the page, and we must know beforehand what fits."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import NamedTuple

from PIL import ImageFont

from protokoll.formats.editable.typed_units import with_units_tied
from protokoll.formats.fonts import FONTS, font_folder
from protokoll.mathematics import tree
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.office.letters import as_letters
from protokoll.mathematics.office.writer import is_variable
from protokoll.mathematics.spacing import space_out
from protokoll.mathematics.tree import MathStyle, Node, Role, unwrap
from protokoll.nodes import inline
from protokoll.nodes.inline import Inline

_UNITS_PER_EM = 1000
_KNOWN_WIDTHS = {
    "\u202f": 0.2,
    "\u2009": 0.2,
    "\u200b": 0.0,
    "\u00ad": 0.0,
    "−": 0.564,
    "±": 0.549,
    "%": 0.833,
}
"""The characters whose width in Times New Roman differs from that in STIX."""

_FIRST_FULL_WIDTH = "\u2e80"
_TYPEWRITER = 0.55
_SCRIPT_SIZE = 0.7
_CAMBRIA_MATH = 1.09
"""Word's math font is about so much wider than Times, in which LibreOffice sets equations."""

_AFTER_VARIABLE, _AFTER_SCRIPT = 0.1, 0.08
_BRACKET, _RADICAL, _BESIDE_FRACTION, _LARGE_OPERATOR, _COLUMN_GAP = 0.5, 0.85, 0.3, 1.4, 1.0


@dataclass(frozen=True)
class _Setting:
    equation_scale: float
    math_as_text: bool
    is_bold: bool = False


class TextWidths(NamedTuple):
    """The widths of a text's widest word and of its widest line."""

    word: float
    line: float


@cache
def _font(is_bold: bool) -> ImageFont.FreeTypeFont:
    """Load STIX, whose characters have the widths of Times."""
    path = font_folder() / FONTS["normal", "bold" if is_bold else "normal"]
    return ImageFont.truetype(path, _UNITS_PER_EM, layout_engine=ImageFont.Layout.BASIC)


@lru_cache(maxsize=4096)
def _character_width(character: str, is_bold: bool) -> float:
    if character in _KNOWN_WIDTHS:
        return _KNOWN_WIDTHS[character]
    if character >= _FIRST_FULL_WIDTH:
        return 1.0
    return _font(is_bold).getlength(character) / _UNITS_PER_EM


def text_width(text: str, *, is_bold: bool = False) -> float:
    """Estimate the width of text in Times New Roman."""
    return sum(_character_width(character, is_bold) for character in text)


def row_width(nodes: Sequence[Node], style: MathStyle = MathStyle.DISPLAY) -> float:
    """Estimate the width of these nodes as an equation, in whichever program sets it wider."""
    atoms, final = space_out(nodes, style)
    return sum(max(gap, 0) + _node_width(node, style) for gap, node, _ in atoms) + max(final, 0)


def formula_width(formula: inline.Math) -> float:
    """Estimate the width of a formula as an equation in running text."""
    return _part_width(parse(formula.tex), MathStyle.TEXT)


def _part_width(node: Node | None, style: MathStyle) -> float:
    return 0 if node is None else row_width(unwrap(node), style)


def _node_width(node: Node, style: MathStyle) -> float:
    match node:
        case tree.Symbol(text, Role.OPERATOR) if len(text) == 1:
            return _LARGE_OPERATOR
        case tree.Symbol(text) if is_variable(node):
            return text_width(text) + _AFTER_VARIABLE
        case tree.Symbol(text) | tree.MathNumber(text) | tree.MathText(text):
            return text_width(text) * _CAMBRIA_MATH
        case tree.Group(children):
            return row_width(children, style)
        case tree.Fenced(_, children):
            return row_width(children, style) + 2 * _BRACKET
        case tree.Fraction(above, below):
            return max(_part_width(part, style.of_fractions) for part in (above, below)) + _BESIDE_FRACTION
        case tree.Root(body, index):
            return _part_width(body, style) + _RADICAL + _part_width(index, MathStyle.SCRIPT) / 2
        case tree.Scripts(base, below, above):
            scripts = max(_part_width(script, MathStyle.SCRIPT) for script in (below, above)) * _SCRIPT_SIZE
            if node.is_stacked(style):
                return max(_part_width(base, style), scripts)
            return _part_width(base, style) + scripts + _AFTER_SCRIPT
        case tree.Accent(body) | tree.Restyled(body) | tree.Coloured(body) | tree.Marked(body):
            return _part_width(body, style)
        case tree.Matrix(rows):
            columns = [max(_part_width(cell, style) for cell in column) for column in zip(*rows, strict=True)]
            return sum(columns) + _COLUMN_GAP * (len(columns) - 1)
    return 0


def measure_text(content: Inline, equation_scale: float = 1, *, math_as_text: bool = True) -> TextWidths:
    """Estimate the widths of a text's widest word and widest line.

    Equations are larger than the type by `equation_scale`. With `math_as_text`, simple formulas are text.
    """
    word = line = widest_word = widest_line = 0.0
    for text, width in _stretches(content, _Setting(equation_scale, math_as_text)):
        word = 0 if text in (" ", "\n") else word + width
        line = 0 if text == "\n" else line + width
        widest_word, widest_line = max(widest_word, word), max(widest_line, line)
    return TextWidths(widest_word, widest_line)


def _stretches(content: Inline, setting: _Setting) -> Iterator[tuple[str, float]]:
    """Yield the words, spaces and line breaks of a text, each with its width."""
    match content:
        case str():
            for word in re.split("( )", with_units_tied(content.replace("\n", " "))):
                yield word, text_width(word, is_bold=setting.is_bold)
        case inline.Math(tex):
            pieces = as_letters(parse(tex)) if setting.math_as_text else None
            if pieces is None:
                yield "", formula_width(content) * setting.equation_scale
            for piece in pieces or ():
                size = 1 if piece.position == "baseline" else _SCRIPT_SIZE
                for word, width in _stretches(piece.text, setting):
                    yield word, width * size
        case inline.Span(parts):
            for part in parts:
                yield from _stretches(part, setting)
        case inline.Styled("code", inner):
            for word, width in _stretches(inner, setting):
                yield word, max(width, len(word) * _TYPEWRITER)
        case inline.Styled(style, inner):
            yield from _stretches(inner, replace(setting, is_bold=setting.is_bold or style == "bold"))
        case inline.Link() | inline.Jump() | inline.Cited():
            yield from _stretches(content.content, setting)
        case inline.Footnote(_, number):
            yield number, text_width(number) * _SCRIPT_SIZE
        case inline.LineBreak():
            yield "\n", 0
