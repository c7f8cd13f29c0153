"""The tree in Typst's math mode, exactly spaced for the PDF.

Every character from the user is escaped, or stands in a string. All spaces are written out, by TeX's rules,
and signs are given the class "normal" so that Typst adds none.
"""

import re
from collections.abc import Sequence

from protokoll.mathematics import tree
from protokoll.mathematics.accents import ACCENTS, NEGATION
from protokoll.mathematics.spacing import MEDIUM, THICK, THIN, space_out
from protokoll.mathematics.tree import Decoration, MathStyle, Node, Role, ScriptPlace, base_of, unwrap
from protokoll.mathematics.typst_names import (
    STYLE_FUNCTIONS,
    is_greek_capital,
    lacks_math_italic,
    unicode_escape,
)

_NOTHING = "#[]"
_SPACES = {0: "", THIN: "thin ", MEDIUM: "med ", THICK: "thick "}
_UNSAFE_IN_STRING = re.compile(r'["\\]|[^\S ]|[iI](?=(?i:mport|nclude))')
_DECORATIONS = {
    Decoration.BOXED: "framed({})",
    Decoration.CANCEL: "cancel({})",
    Decoration.BCANCEL: "cancel(inverted:#true,{})",
    Decoration.XCANCEL: "cancel(cross:#true,{})",
    Decoration.PHANTOM: "phantom({})",
    Decoration.HPHANTOM: "smashed(phantom({}))",
    Decoration.VPHANTOM: "strut({})",
    Decoration.SMASH: "smashed({})",
}
_HARMLESS = "()[]{}⟨⟩/°%′″‴∂∞"
"""Typst puts no space around these signs."""


def write_row(nodes: Sequence[Node], style: MathStyle, after: Role | None = None) -> str:
    """Write nodes side by side. `after` is the role of what stands before them."""
    atoms, final = space_out(nodes, style, after)
    written = "".join(write_space(gap) + write_atom(node, style) for gap, node, _ in atoms)
    return written + write_space(final) or _NOTHING


def write_space(width: float) -> str:
    """Write a space given in em."""
    known = _SPACES.get(width)
    return f"#h({width:.3f}em);" if known is None else known


def write_atom(node: Node, style: MathStyle) -> str:
    """Write a node so that Typst neither spaces it nor breaks a line after it."""
    written = _write(node, style)
    base = base_of(node)
    if not isinstance(base, tree.Symbol) or base.role is Role.OPERATOR:
        return written
    if base.text.isalpha() or base.text in _HARMLESS:
        return written
    return f'class("normal",{written})'


def _write_part(node: Node, style: MathStyle) -> str:
    return write_row(unwrap(node), style)


def _write(node: Node, style: MathStyle) -> str:
    match node:
        case tree.Symbol():
            return _write_symbol(node)
        case tree.MathNumber(text):
            return _quote(text)
        case tree.Group(children):
            return write_row(children, style)
        case tree.Scripts():
            return _write_scripts(node, style)
        case tree.Fraction(above, below, has_bar):
            parts = ",".join(_write_part(part, style.of_fractions) for part in (above, below))
            return f"frac({parts})" if has_bar else f"vec(delim:#none,{parts})"
        case tree.Fenced("(", (tree.Fraction(above, below, False),), ")"):
            return f"binom({_write_part(above, style.of_fractions)},{_write_part(below, style.of_fractions)})"
        case tree.Fenced(opening, children, closing):
            content = write_row(children, style)
            return f"lr({_write_fence(opening, 'opening')}{content}{_write_fence(closing, 'closing')})"
        case tree.Restyled(body, inner_style):
            return write_in_style(_write_part(body, inner_style), inner_style)
        case tree.Root():
            return _write_root(node, style)
        case tree.MathText():
            return _write_text(node)
        case tree.Accent():
            return _write_accent(node, style)
        case tree.Matrix():
            return _write_table(node)
        case tree.Coloured(body, colour):
            return f'tinted(#"{colour}",{_write_part(body, style)})'
        case tree.Marked(body, decoration):
            inner_style = MathStyle.DISPLAY if decoration is Decoration.BOXED else style
            content = write_in_style(_write_part(body, inner_style), inner_style)
            return _DECORATIONS[decoration].format(content)
        case tree.Space(width):
            return write_space(width) or _NOTHING
        case tree.Slot(name):
            return f"#{name};"


def write_in_style(written: str, style: MathStyle) -> str:
    """Set what is already written in one of TeX's sizes."""
    return f"{STYLE_FUNCTIONS[style]}(cramped:#false,{written})"


def _escape(character: str) -> str:
    if character.isascii() and character not in "u ":
        return "\\" + character
    return unicode_escape(character)


def _quote(text: str) -> str:
    # The words that load files are never spelt out, so that a document can be searched for them.
    return '"' + _UNSAFE_IN_STRING.sub(lambda unsafe: unicode_escape(unsafe[0]), text) + '"'


def _write_symbol(symbol: tree.Symbol) -> str:
    text = symbol.text
    if text[1:] == NEGATION:
        return f"cancel(angle:#20deg,{_write_symbol(tree.Symbol(text[0]))})"
    if len(text) > 1:
        return _quote(text)
    written = _escape(text)
    if symbol.height:
        return f'lr(size:#{symbol.height}em,class("opening",{written}))'
    if symbol.stretches:
        return f"stretch({written})" if symbol.role is Role.RELATION else f"mid({written})"
    if symbol.is_upright:
        return f"upright({written})"
    if is_greek_capital(text):
        return f"italic({written})"
    if lacks_math_italic(text):
        return _write_text(tree.MathText(text, frozenset({"it"})))
    return written


def _write_text(node: tree.MathText) -> str:
    written = _quote(node.text)
    if "tt" in node.font or "sf" in node.font:
        written = f"mono({written})" if "tt" in node.font else f"sans({written})"
        written = f"bold({written})" if "bf" in node.font else written
        return f"italic({written})" if "it" in node.font else written
    if not node.font:
        return written
    return f'worded({written},#"{" ".join(sorted(node.font))}")'


def _write_root(root: tree.Root, style: MathStyle) -> str:
    if root.index is None:
        return f"sqrt({_write_part(root.body, style)})"
    return f"root({_write_part(root.index, MathStyle.SCRIPTSCRIPT)},{_write_part(root.body, style)})"


def _write_fence(bracket: str, side: str) -> str:
    if not bracket:
        # Something must stand here, or Typst would stretch a bracket of the content.
        return f'class("{side}",#h(0.12em))'
    if bracket in ("([{⟨" if side == "opening" else ")]}⟩"):
        return _escape(bracket)
    return f'class("{side}",{_escape(bracket[0])})'


def _write_scripts(node: tree.Scripts, style: MathStyle) -> str:
    base = _write(node.base, style)
    if isinstance(node.base, tree.Group | tree.Scripts):
        # Otherwise Typst would move the scripts onto the inner base.
        base = f'class("normal",{base})'
    lower, upper = "br", "tr"
    if node.place is ScriptPlace.BEFORE:
        lower, upper = "bl", "tl"
    elif node.is_stacked(style):
        base = f"limits({base})"
        lower, upper = "b", "t"
    arguments = [base]
    for name, script in ((lower, node.below), (upper, node.above)):
        if script is not None:
            arguments.append(f"{name}:{_write_part(script, style.of_scripts)}")
    return f"attach({','.join(arguments)})"


def _write_accent(node: tree.Accent, style: MathStyle) -> str:
    mark = ACCENTS[node.command]
    base = _write_part(node.base, style)
    if mark.function:
        return f"{mark.function}({base})"
    size = "" if mark.is_wide else ",size:#0%"
    return f"accent({base},{_escape(mark.combining)}{size})"


def _write_table(table: tree.Matrix) -> str:
    outer = 0.5 if table.is_ruled else 0.0
    margins = (outer, *(gap / 2 for gap in table.gaps), outer)
    rows = []
    for row in table.rows:
        cells = []
        for index, cell in enumerate(row):
            after = Role.ORDINARY if index and not margins[index] else None
            content = write_in_style(write_row(unwrap(cell), table.style, after), table.style)
            if table.is_ruled:
                content += "#row-strut;"
            content = write_space(margins[index]) + content + write_space(margins[index + 1])
            cells.append({"l": f"&{content}", "c": content, "r": f"{content}&"}[table.alignments[index]])
        rows.append(",".join(cells))
    return f"mat({_table_options(table)},{';'.join(rows)};)"


def _table_options(table: tree.Matrix) -> str:
    row_gap = 0 if table.is_ruled else {MathStyle.DISPLAY: 0.5, MathStyle.TEXT: 0.3}.get(table.style, 0.0)
    options = f"delim:#none,column-gap:#0em,row-gap:#{row_gap}em"
    if table.is_ruled:
        across = "".join(f"{index}," for index in table.row_rules)
        down = "".join(f"{index}," for index in table.column_rules)
        options += f",augment:#(hline:({across}),vline:({down}),stroke:0.4pt)"
    return options
