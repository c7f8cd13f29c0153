"""How wide LaTeX sets a text or a formula in Latin Modern. All widths are estimates, in em."""

import string
import unicodedata
from collections.abc import Sequence

from protokoll.mathematics.latex.escaping import definition_of, is_native
from protokoll.mathematics.spacing import space_out
from protokoll.mathematics.tree import (
    Accent,
    Coloured,
    Decoration,
    Fenced,
    Fraction,
    Group,
    Marked,
    MathNumber,
    MathStyle,
    MathText,
    Matrix,
    Node,
    Restyled,
    Role,
    Root,
    Scripts,
    Space,
    Symbol,
)

BOLD = 1.16
"""How much wider bold type is."""

TYPEWRITER = 0.525
"""The width of each character in typewriter type."""


def _letters(hundredths: str) -> dict[str, float]:
    """Read the widths of a to z and A to Z, given in hundredths of an em."""
    widths = (int(width) / 100 for width in hundredths.split())
    return dict(zip(string.ascii_letters, widths, strict=True))


_ITALIC = _letters(
    "53 43 43 52 47 60 51 58 34 47 55 32 88 60 48 50 48 48 47 36 57 52 74 57 53 51 "
    "75 81 79 86 80 78 79 91 52 65 92 68 108 91 79 78 79 77 67 72 79 81 108 91 80 75"
)
_UPRIGHT = {
    **_letters(
        "50 56 44 56 44 31 50 56 28 31 53 28 83 56 50 56 53 39 39 39 56 53 72 53 53 44 "
        "75 71 72 76 68 65 78 75 36 51 78 63 92 75 78 68 78 74 56 72 75 75 103 75 75 61"
    ),
    **dict.fromkeys(string.digits + '/*{}–„“”"?$ß‖', 0.5),
    **dict.fromkeys(".,:;!|[]⋅·'′‘’‚", 0.28),
    **dict.fromkeys("()⟨⟩²³", 0.39),
    **dict.fromkeys(" \u00a0-", 0.34),
    **dict.fromkeys("\u202f\u2009", 0.17),
    **dict.fromkeys("\u00ad\u200b", 0.0),
    **dict.fromkeys("αβγδεϵζηθϑικλμµνξπρϱστυφϕχψω∂", 0.62),
    **dict.fromkeys("—…⋯‰→←↔⇒⇐⇔∞≪≫\u2003", 1.15),
    **dict.fromkeys("⟶⟵⟷⟹⟸⟺⟼", 1.85),
    "°": 0.45,
}
_OTHER_SIGN = 0.8
_STAND_IN = 3.2
# Small type has wider letters, so these are more than the ratios of the sizes.
_SCALES = {MathStyle.DISPLAY: 1.0, MathStyle.TEXT: 1.0, MathStyle.SCRIPT: 0.78, MathStyle.SCRIPTSCRIPT: 0.68}


def text_width(text: str) -> float:
    """Estimate the width of upright text on one line."""
    return sum(map(_character_width, text))


def row_width(nodes: Sequence[Node], style: MathStyle, after: Role | None = None) -> float:
    """Estimate the width of nodes side by side. `after` is the role of what stands before them."""
    atoms, final = space_out(nodes, style, after)
    return final + sum(gap + _width(node, style) for gap, node, _ in atoms)


def _character_width(character: str) -> float:
    if character in _UPRIGHT:
        return _UPRIGHT[character]
    plain = unicodedata.normalize("NFKD", character)[0]
    if plain in _ITALIC:
        return _UPRIGHT[plain] * (1 if is_native(character) else BOLD)
    if character.isspace() or is_native(character) or definition_of(character):
        return _OTHER_SIGN
    return _STAND_IN


def _width(node: Node | None, style: MathStyle) -> float:
    """Estimate the width of one node. The numbers are the em that brackets, bars and radicals add."""
    scale = _SCALES[style]
    match node:
        case Symbol():
            return scale * _symbol_width(node, style)
        case MathNumber(text):
            return scale * text_width(text)
        case MathText(text, font):
            if "tt" in font:
                return scale * max(TYPEWRITER * len(text), text_width(text))
            return scale * text_width(text) * (BOLD if font else 1)
        case Space(width):
            return width
        case Group(children):
            return row_width(children, style)
        case Fenced(_, children):
            return row_width(children, style) + (1.5 if any(map(_is_tall, children)) else 0.92)
        case Fraction(above, below):
            return 0.22 + max(_width(above, style.of_fractions), _width(below, style.of_fractions))
        case Root(body, index):
            return 0.92 + _width(body, style) + max(0, _width(index, MathStyle.SCRIPTSCRIPT) - 0.3)
        case Scripts(base, below, above):
            scripts = max(_width(below, style.of_scripts), _width(above, style.of_scripts))
            if node.is_stacked(style):
                return max(scripts, _width(base, style))
            return _width(base, style) + scripts + 0.05
        case Matrix(rows):
            columns = zip(*rows, strict=True)
            widths = (max(_cell_width(cell, node.style) for cell in column) for column in columns)
            return sum(widths) + sum(node.gaps) + (0 if node.style is MathStyle.DISPLAY else 0.9)
        case Restyled(body, inner_style):
            return _width(body, inner_style)
        case Marked(body, Decoration.BOXED):
            return _width(body, MathStyle.DISPLAY) + 0.65
        case Accent(body) | Coloured(body) | Marked(body):
            return _width(body, style)
    return 0


def _cell_width(cell: Node, style: MathStyle) -> float:
    nodes = cell.children if isinstance(cell, Group) else [cell]
    return row_width([Group(()), *nodes], style)


def _symbol_width(symbol: Symbol, style: MathStyle) -> float:
    if symbol.role is Role.OPERATOR and len(symbol.text) == 1:
        return 1.35 if style is MathStyle.DISPLAY else 1.0
    if symbol.height:
        return 0.8
    if not symbol.is_upright and symbol.text in _ITALIC:
        return _ITALIC[symbol.text]
    return text_width(symbol.text)


def _is_tall(node: Node) -> bool:
    match node:
        case Group(children) | Fenced(_, children):
            return any(map(_is_tall, children))
        case Scripts(body) | Root(body) | Restyled(body) | Coloured(body) | Marked(body):
            return _is_tall(body)
    return isinstance(node, Fraction | Matrix) or (isinstance(node, Symbol) and node.role is Role.OPERATOR)
