"""The tree as MathML Core. Only characters come from the user, and they are escaped."""

from collections.abc import Sequence
from html import escape

from protokoll.mathematics import tree
from protokoll.mathematics.accents import ACCENTS
from protokoll.mathematics.spacing import space_out
from protokoll.mathematics.tree import Decoration, MathStyle, Node, Role, ScriptPlace, unwrap

# Spaces are written out, so that every browser agrees with the PDF.
_TIGHT = 'lspace="0" rspace="0"'
_FONTS = {
    "bf": "font-weight:bold",
    "it": "font-style:italic",
    "sf": "font-family:sans-serif",
    "tt": "font-family:monospace",
    "sc": "font-variant:small-caps",
}
_RISING = "linear-gradient(to bottom right,transparent 47%,currentcolor 48% 52%,transparent 53%)"
_FALLING = _RISING.replace("bottom", "top")
_DECORATIONS = {
    Decoration.BOXED: '<mrow style="border:0.04em solid;padding:0.3em">{}</mrow>',
    Decoration.CANCEL: f'<mrow style="background:{_RISING}">{{}}</mrow>',
    Decoration.BCANCEL: f'<mrow style="background:{_FALLING}">{{}}</mrow>',
    Decoration.XCANCEL: f'<mrow style="background:{_FALLING},{_RISING}">{{}}</mrow>',
    Decoration.PHANTOM: "<mphantom>{}</mphantom>",
    Decoration.HPHANTOM: '<mpadded height="0" depth="0"><mphantom>{}</mphantom></mpadded>',
    Decoration.VPHANTOM: '<mpadded width="0"><mphantom>{}</mphantom></mpadded>',
    Decoration.SMASH: '<mpadded height="0" depth="0">{}</mpadded>',
}
_ALIGNMENTS = {
    "l": "text-align:left;justify-items:start;",
    "r": "text-align:right;justify-items:end;",
    "c": "",
}


def write_markup(node: Node, style: MathStyle) -> str:
    """Return the node as one MathML element."""
    match node:
        case tree.Symbol():
            return _write_symbol(node)
        case tree.MathNumber(text):
            return f"<mn>{escape(text)}</mn>"
        case tree.MathText(text, font):
            css = ";".join(_FONTS[name] for name in sorted(font))
            attribute = f' style="{css}"' if css else ""
            return f"<mtext{attribute}>{escape(text).replace(' ', chr(0xA0))}</mtext>"
        case tree.Space(width):
            return _write_space(width) or "<mspace></mspace>"
        case tree.Group(children):
            return f"<mrow>{_write_row(children, style)}</mrow>"
        case tree.Fenced(opening, children, closing):
            return f"<mrow>{_write_fence(opening)}{_write_row(children, style)}{_write_fence(closing)}</mrow>"
        case tree.Fraction(above, below, has_bar):
            parts = write_markup(above, style.of_fractions) + write_markup(below, style.of_fractions)
            return f"<mfrac>{parts}</mfrac>" if has_bar else f'<mfrac linethickness="0">{parts}</mfrac>'
        case tree.Root(body, index):
            if index is None:
                return f"<msqrt>{write_markup(body, style)}</msqrt>"
            return f"<mroot>{write_markup(body, style)}{write_markup(index, MathStyle.SCRIPTSCRIPT)}</mroot>"
        case tree.Scripts():
            return _write_scripts(node, style)
        case tree.Accent():
            return _write_accent(node, style)
        case tree.Matrix():
            return _write_table(node)
        case tree.Restyled(body, inner_style):
            return f"<mrow {_style_attributes(inner_style)}>{write_markup(body, inner_style)}</mrow>"
        case tree.Coloured(body, colour):
            return f'<mrow style="color:#{colour}">{write_markup(body, style)}</mrow>'
        case tree.Marked(body, decoration):
            return _DECORATIONS[decoration].format(write_markup(body, style))
    return "<mrow></mrow>"


def _write_row(nodes: Sequence[Node], style: MathStyle, after: Role | None = None) -> str:
    atoms, final = space_out(nodes, style, after)
    written = "".join(_write_space(atom.gap) + write_markup(atom.node, style) for atom in atoms)
    return written + _write_space(final)


def _write_space(width: float) -> str:
    if width < 0:
        return f'<mspace style="margin-left:{width:.3f}em"></mspace>'
    return f'<mspace width="{width:.3f}em"></mspace>' if width else ""


def _write_symbol(symbol: tree.Symbol) -> str:
    text = escape(symbol.text)
    if symbol.height:
        size = f'minsize="{symbol.height}em" maxsize="{symbol.height}em"'
        return f'<mo {_TIGHT} stretchy="true" symmetric="true" {size}>{text}</mo>'
    if symbol.stretches:
        return f'<mo {_TIGHT} stretchy="true">{text}</mo>'
    if symbol.is_upright:
        # Firefox spaces a bare upright identifier like a function's name.
        return f'<mpadded><mi mathvariant="normal">{text}</mi></mpadded>'
    if symbol.text[0].isalpha() or symbol.text in "∂∞":
        return f"<mi>{text}</mi>"
    if symbol.role is Role.OPERATOR:
        return f'<mo {_TIGHT} movablelimits="false">{text}</mo>'
    return f'<mo {_TIGHT} stretchy="false">{text}</mo>'


def _write_fence(bracket: str) -> str:
    return f'<mo {_TIGHT} stretchy="true" symmetric="true">{escape(bracket)}</mo>' if bracket else ""


def _write_scripts(node: tree.Scripts, style: MathStyle) -> str:
    base = write_markup(node.base, style)
    below = write_markup(node.below, style.of_scripts) if node.below else ""
    above = write_markup(node.above, style.of_scripts) if node.above else ""
    if node.place is ScriptPlace.BEFORE:
        return f"<mmultiscripts>{base}<mprescripts></mprescripts>{below}{above}</mmultiscripts>"
    lower, upper = ("under", "over") if node.is_stacked(style) else ("sub", "sup")
    tag = "m" + (lower if below else "") + (upper if above else "")
    return f"<{tag}>{base}{below}{above}</{tag}>"


def _write_accent(node: tree.Accent, style: MathStyle) -> str:
    mark = ACCENTS[node.command]
    accent = f'<mo stretchy="{str(mark.is_wide).lower()}">{mark.character}</mo>'
    parts = write_markup(node.base, style) + accent
    if mark.is_below:
        return f'<munder accentunder="true">{parts}</munder>'
    return f'<mover accent="true">{parts}</mover>'


def _style_attributes(style: MathStyle) -> str:
    return f'displaystyle="{str(style is MathStyle.DISPLAY).lower()}" scriptlevel="{max(style - 1, 0)}"'


def _write_table(table: tree.Matrix) -> str:
    gaps = (0.0, *table.gaps, 0.0)
    rows = []
    for row_index, row in enumerate(table.rows):
        cells = []
        for index, cell in enumerate(row):
            css = _ALIGNMENTS[table.alignments[index]]
            css += f"padding-left:{gaps[index] / 2}em;padding-right:{gaps[index + 1] / 2}em;"
            rules = {
                "top": row_index in table.row_rules,
                "bottom": row_index + 1 in table.row_rules and row_index + 1 == len(table.rows),
                "left": index == 0 and 0 in table.column_rules,
                "right": index + 1 in table.column_rules,
            }
            css += "".join(f"border-{side}:0.04em solid;" for side, is_ruled in rules.items() if is_ruled)
            after = Role.ORDINARY if index and not gaps[index] else None
            cells.append(f'<mtd style="{css}">{_write_row(unwrap(cell), table.style, after)}</mtd>')
        rows.append(f"<mtr>{''.join(cells)}</mtr>")
    return f"<mtable {_style_attributes(table.style)}>{''.join(rows)}</mtable>"
