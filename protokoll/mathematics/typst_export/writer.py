"""The tree in Typst's math mode as an author types it, with Typst's own spacing and growing brackets.

It needs `per`, `textit`, `textbf`, `textsc`, `boxed`, `phantom`, `vphantom` and `smash` from the style file.
A `Slot` is written as its name, which is how a line break or an alignment point gets into a formula.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from protokoll.mathematics import tree
from protokoll.mathematics.accents import ACCENTS, PRIMES
from protokoll.mathematics.commands import FUNCTIONS_WITH_LIMITS
from protokoll.mathematics.spacing import BARS, INTEGRALS, role_of, role_of_character, roles_in
from protokoll.mathematics.tree import EMPTY, Decoration, MathStyle, Node, Role, ScriptPlace, unwrap
from protokoll.mathematics.typst_export.atoms import PAIRS, atoms_of, is_tall
from protokoll.mathematics.typst_export.joining import NOTHING, Form, Token, join_tokens, spell_space
from protokoll.mathematics.typst_names import (
    STYLE_FUNCTIONS,
    quote,
    spell_argument,
    spell_character,
    spell_symbol,
    spell_text,
)

LINE_BREAK = tree.Slot("\\")
ALIGNMENT = tree.Slot("&")

_CLASSES = {
    Role.ORDINARY: "normal",
    Role.OPERATOR: "large",
    Role.BINARY: "binary",
    Role.RELATION: "relation",
    Role.OPENING: "opening",
    Role.CLOSING: "closing",
    Role.PUNCTUATION: "punctuation",
    Role.INNER: "normal",
}
_DECORATIONS = {
    Decoration.BOXED: "boxed({})",
    Decoration.CANCEL: "cancel({})",
    Decoration.BCANCEL: "cancel(inverted: #true, {})",
    Decoration.XCANCEL: "cancel(cross: #true, {})",
    Decoration.PHANTOM: "phantom({})",
    Decoration.HPHANTOM: "smash(phantom({}))",
    Decoration.VPHANTOM: "vphantom({})",
    Decoration.SMASH: "smash({})",
}
_BRACKET_FUNCTIONS = {"|": "abs", "‖": "norm", "⌊": "floor", "⌈": "ceil"}
_SIGNS = ("+", "-", "plus.minus", "minus.plus")
_Shallow = tree.Symbol | tree.MathNumber | tree.MathText | tree.Space
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
_SIMPLE = re.compile(r'[^\W_]+(\.[^\W_]+)*|"([^"\\]|\\.)*"|[*+°%-]')
_STRING_IN_ALPHABET = re.compile(r'((bold|italic|upright|sans|mono|bb|cal|frak)\()*"')


def write_formula(nodes: Sequence[Node], style: MathStyle) -> str:
    """Return the source that stands between the dollar signs."""
    return _write_row(nodes, style) or NOTHING


def _write_row(nodes: Sequence[Node], style: MathStyle, *, is_argument: bool = False) -> str:
    tokens, final_space = _tokens_of(nodes, style, is_argument=is_argument)
    return join_tokens(tokens, style, final_space)


def _argument(node: Node, style: MathStyle) -> str:
    """Write a node as an argument of a function, in which commas and semicolons must be escaped."""
    return _write_row(unwrap(node), style, is_argument=True) or NOTHING


def _as_one_token(node: Node, style: MathStyle, *, is_argument: bool = False) -> Token:
    """Write a node as one token, which is loose if it consists of several atoms or has spaces."""
    tokens, final_space = _tokens_of(unwrap(node), style, is_argument=is_argument)
    written = join_tokens(tokens, style, final_space) or NOTHING
    if len(tokens) == 1 and written == tokens[0].source:
        return tokens[0]
    return Token(written, Form.LOOSE)


def _tokens_of(
    nodes: Sequence[Node], style: MathStyle, *, is_argument: bool = False
) -> tuple[list[Token], float]:
    """Return a token for each atom of the row, and the space after the last in em."""
    atoms = atoms_of(nodes, style)
    tokens = []
    space = 0.0
    for atom, role in zip(atoms, roles_in(atoms), strict=True):
        if isinstance(atom, tree.Space):
            space += atom.width
            continue
        token = _token(atom, style)
        if is_argument and token.source[0] in ",;:" and not token.source.startswith(":="):
            token = replace(token, source="\\" + token.source)
        if role is Role.ORDINARY and token.source in _SIGNS:
            token = replace(token, role=Role.ORDINARY)
        tokens.append(replace(token, space_before=space))
        space = 0
    return tokens, space


def _call(source: str, role: Role = Role.ORDINARY) -> Token:
    return Token(source, Form.CLOSED, role)


def _leaf(source: str, role: Role = Role.ORDINARY) -> Token:
    form = Form.SIMPLE if _SIMPLE.fullmatch(source) else Form.CLOSED
    is_words = bool(_STRING_IN_ALPHABET.match(source)) and not _NUMBER.fullmatch(source.strip('"'))
    return Token(source, form, role, shows_blanks=is_words or source in ("\\|", "bar.v.double"))


def _token(node: Node, style: MathStyle) -> Token:
    match node:
        case tree.Symbol():
            return _symbol(node)
        case tree.MathNumber(text):
            return _leaf(text if _NUMBER.fullmatch(text) else quote(text))
        case tree.MathText(text) if text:
            return _leaf(spell_text(node))
        case tree.Group(children) if children:
            return _group(node, style)
        case tree.Fenced():
            return _fenced(node, style)
        case tree.Fraction(above, below, has_bar=True):
            parts = [_operand(part, style.of_fractions) for part in (above, below)]
            return Token(" / ".join(parts), Form.FRACTION)
        case tree.Fraction():
            return _call(f"vec(delim: #none, {_two_arguments(node, style)})")
        case tree.Root(body, None):
            return _call(f"sqrt({_argument(body, style)})")
        case tree.Root(body, index) if index is not None:
            return _call(f"root({_argument(index, MathStyle.SCRIPTSCRIPT)}, {_argument(body, style)})")
        case tree.Scripts():
            return _scripts(node, style)
        case tree.Accent():
            return _accent(node, style)
        case tree.Matrix():
            return _matrix(node, "#none", style)
        case tree.Restyled(body, inner_style):
            source = f"{STYLE_FUNCTIONS[inner_style]}({_argument(body, inner_style)})"
            return _transparent_call(source, body, inner_style)
        case tree.Coloured(body, colour):
            return _transparent_call(f'text(fill: #rgb("{colour}"), {_argument(body, style)})', body, style)
        case tree.Marked():
            return _marked(node, style)
        case tree.Slot(name):
            return Token(name, Form.LOOSE, Role.OPENING)
    return Token(NOTHING, Form.SIMPLE)


def _two_arguments(fraction: tree.Fraction, style: MathStyle) -> str:
    return ", ".join(_argument(part, style.of_fractions) for part in (fraction.above, fraction.below))


def _marked(node: tree.Marked, style: MathStyle) -> Token:
    inner_style = MathStyle.DISPLAY if node.decoration is Decoration.BOXED else style
    # All these functions but `cancel` start a new formula in text style, so another style must be restated.
    if "cancel" not in node.decoration.value and (is_tall(node.body) or not inner_style.is_full_size):
        inner = _argument(tree.Restyled(node.body, inner_style), MathStyle.TEXT)
    else:
        inner = _argument(node.body, inner_style)
    return _call(_DECORATIONS[node.decoration].format(inner))


def _transparent_call(source: str, body: Node, style: MathStyle) -> Token:
    """Return the token for a call that Typst spaces as it would space the `body` by itself."""
    is_shallow = all(isinstance(child, _Shallow) for child in unwrap(body))
    tokens = _tokens_of(unwrap(body), style)[0] if is_shallow else []
    shows_blanks = bool(tokens) and (tokens[0].shows_blanks or tokens[-1].shows_blanks)
    return Token(source, Form.CLOSED, role_of(body), shows_blanks)


def _symbol(symbol: tree.Symbol) -> Token:
    text, role = symbol.text, symbol.role
    if symbol.height:
        side = role if role in (Role.OPENING, Role.CLOSING) else Role.OPENING
        bracket = f'class("{_CLASSES[side]}", {spell_argument(text)})'
        if role_of_character(text) is side:
            bracket = spell_argument(text)
        sized = f"lr({bracket}, size: #{symbol.height:g}em)"
        return _call(sized if side is role else f'class("{_CLASSES[role]}", {sized})', role)
    if symbol.stretches:
        function = "stretch" if role is Role.RELATION else "mid"
        return _call(f"{function}({spell_argument(text)})", role)
    written = spell_symbol(symbol)
    usual = role_of_character(text) if len(text) == 1 else Role.ORDINARY
    if role in (usual, Role.OPERATOR, Role.INNER):
        return _leaf(written, Role.ORDINARY if role is Role.INNER else role)
    if len(text) == 1:
        written = spell_argument(text)
    return _call(f'class("{_CLASSES[role]}", {written})', role)


def _group(group: tree.Group, style: MathStyle) -> Token:
    content = _write_row(group.children, style, is_argument=True) or NOTHING
    if group.role is Role.OPERATOR:
        return _call(f"op({content})", Role.OPERATOR)
    role = Role.ORDINARY if group.role is Role.INNER else group.role
    return _call(f'class("{_CLASSES[role]}", {content})', role)


def _operand(node: Node, style: MathStyle) -> str:
    """Write a numerator or a denominator. Typst removes one pair of round brackets around it."""
    token = _as_one_token(node, style)
    is_call = token.form is Form.CLOSED and token.source[0].isalpha()
    binds_tightly = token.form in (Form.SIMPLE, Form.SCRIPTED) or is_call
    needs_no_brackets = binds_tightly and token.role in (Role.ORDINARY, Role.INNER)
    return token.source if needs_no_brackets else f"({token.source})"


def _script(node: Node, style: MathStyle) -> str:
    token = _as_one_token(node, style.of_scripts)
    return token.source if token.form is Form.SIMPLE else f"({token.source})"


def _base(node: tree.Scripts, style: MathStyle) -> Token:
    """Write the base of scripts so that Typst puts them where LaTeX would."""
    base = _as_one_token(node.base, style, is_argument=True)
    if not atoms_of(unwrap(node.base), style):
        base = Token(NOTHING, Form.SIMPLE)
    if base.form is Form.SCRIPTED:
        # Otherwise Typst would move the scripts onto the inner base.
        base = _call(f'class("{_CLASSES[base.role]}", {base.source})', base.role)
    is_stacked = node.is_stacked(style)
    if node.place is ScriptPlace.BEFORE or is_stacked == _takes_limits(node.base, style):
        return base
    function = "limits" if is_stacked else "scripts"
    return _call(f"{function}({base.source})", base.role)


def _scripts(node: tree.Scripts, style: MathStyle) -> Token:
    if brace := _labelled_brace(node, style):
        return brace
    base = _base(node, style)
    if node.place is ScriptPlace.BEFORE or base.form in (Form.FRACTION, Form.LOOSE):
        corners = ("bl", "tl") if node.place is ScriptPlace.BEFORE else ("br", "tr")
        arguments = [base.source]
        for corner, script in zip(corners, (node.below, node.above), strict=True):
            if script is not None:
                arguments.append(f"{corner}: {_argument(script, style.of_scripts)}")
        return Token(f"attach({', '.join(arguments)})", Form.SCRIPTED, base.role)
    written, above = base.source, node.above
    if isinstance(above, tree.Symbol) and above.text in PRIMES and not node.is_stacked(style):
        written, above = written + PRIMES[above.text], None
    if node.below is not None:
        written += "_" + _script(node.below, style)
    if above is not None:
        written += "^" + _script(above, style)
    return Token(written, Form.SCRIPTED, base.role)


def _takes_limits(base: Node, style: MathStyle) -> bool:
    """Whether Typst by itself sets scripts above and below this base."""
    if role_of(base) is Role.RELATION:
        return True
    if style is not MathStyle.DISPLAY or not isinstance(base, tree.Symbol) or base.role is not Role.OPERATOR:
        return False
    return base.text in FUNCTIONS_WITH_LIMITS or (len(base.text) == 1 and base.text not in INTEGRALS)


def _labelled_brace(node: tree.Scripts, style: MathStyle) -> Token | None:
    """Write a brace with a label above or below it, or return None if the node is none."""
    brace = node.base
    if not isinstance(brace, tree.Accent) or node.place is not ScriptPlace.LIMITS:
        return None
    mark = ACCENTS[brace.command]
    label, opposite = (node.below, node.above) if mark.is_below else (node.above, node.below)
    if label is None or opposite is not None or not mark.function.endswith(("brace", "bracket", "paren")):
        return None
    return _call(f"{mark.function}({_argument(brace.base, style)}, {_argument(label, style.of_scripts)})")


def _accent(node: tree.Accent, style: MathStyle) -> Token:
    mark, base = ACCENTS[node.command], _argument(node.base, style)
    if function := mark.function or mark.name:
        return _call(f"{function}({base})")
    return _call(f"accent({base}, {spell_character(mark.combining)})")


def _fenced(node: tree.Fenced, style: MathStyle) -> Token:
    """Write growing brackets. They get the role of an inner formula, so a function's name stands close."""
    opening, closing = node.opening, node.closing
    is_pair = PAIRS.get(opening) == closing
    match node.children:
        case (tree.Fraction(has_bar=False) as fraction,) if is_pair and opening == "(":
            return _call(f"binom({_two_arguments(fraction, style)})", Role.INNER)
        case (tree.Matrix() as table,) if is_pair and opening in "([{|‖":
            return _matrix(table, quote(opening), style)
        case (tree.Matrix() as table,) if (opening, closing) == ("{", "") and _lists_cases(table):
            return _cases(table, style)
    if is_pair and opening in "([{":
        return _call(opening + _write_row(node.children, style) + closing, Role.INNER)
    content = _write_row(node.children, style, is_argument=True) or NOTHING
    if is_pair and opening in _BRACKET_FUNCTIONS:
        return _call(f"{_BRACKET_FUNCTIONS[opening]}({content})", Role.INNER)
    fences = _fence(opening, Role.OPENING), _fence(closing, Role.CLOSING)
    return _call(f"lr({fences[0]} {content} {fences[1]})", Role.INNER)


def _fence(bracket: str, side: Role) -> str:
    if not bracket:
        # Something must stand here, or Typst would stretch a bracket of the content.
        return NOTHING
    written = spell_argument(bracket[0])
    is_usual = role_of_character(bracket) is side or bracket in BARS
    return written if is_usual else f'class("{_CLASSES[side]}", {written})'


def _lists_cases(table: tree.Matrix) -> bool:
    return set(table.alignments) == {"l"} and not table.is_ruled


def _cases(table: tree.Matrix, style: MathStyle) -> Token:
    rows = [" & quad ".join(_cell(cell, table, style) for cell in row) for row in table.rows]
    return _in_size(f"cases({', '.join(rows)})", table, style)


def _matrix(table: tree.Matrix, delimiter: str, style: MathStyle) -> Token:
    options = [] if delimiter == '"("' else [f"delim: {delimiter}"]
    rows = [[_cell(cell, table, style) for cell in row] for row in table.rows]
    if table.gaps[:1] == (0,) and not table.is_ruled:
        rows = [[_aligned_line(row, table.gaps)] for row in rows]
    elif set(table.alignments) in ({"l"}, {"r"}):
        options.append("align: #left" if table.alignments[0] == "l" else "align: #right")
    else:
        patterns = [{"l": "& {}", "c": "{}", "r": "{} &"}[side] for side in table.alignments]
        rows = [[pattern.format(cell) for pattern, cell in zip(patterns, row, strict=True)] for row in rows]
    if table.style is MathStyle.DISPLAY:
        options.append("row-gap: #0.6em")
    if table.is_ruled:
        across = " ".join(f"{index}," for index in table.row_rules)
        down = " ".join(f"{index}," for index in table.column_rules)
        options.append(f"augment: #(hline: ({across}), vline: ({down}))")
    # Right after a space such as #h(1em), a semicolon would only end that code.
    lines = [re.sub(r"#h\([^()]*\)$", r"\g<0> ", ", ".join(row)) for row in rows]
    content = "; ".join(lines)
    return _in_size(f"mat({', '.join([*options, content])})", table, style)


def _aligned_line(cells: Sequence[str], gaps: Sequence[float]) -> str:
    line = cells[0]
    for cell, gap in zip(cells[1:], gaps, strict=True):
        line += f" & {spell_space(gap)} {cell}" if gap else f" & {cell}"
    return line


def _needs_enlarging(table: tree.Matrix, style: MathStyle) -> bool:
    """Whether the table stands within a line, where Typst would set its cells as small as an index."""
    return style is MathStyle.TEXT and table.style.is_full_size


def _in_size(source: str, table: tree.Matrix, style: MathStyle) -> Token:
    return _call(f"display({source})" if _needs_enlarging(table, style) else source, Role.INNER)


def _cell(cell: Node, table: tree.Matrix, style: MathStyle) -> str:
    given = MathStyle.TEXT if _needs_enlarging(table, style) else style.of_fractions
    looks_the_same = given.is_full_size and table.style.is_full_size and not is_tall(cell)
    if looks_the_same or cell == EMPTY:
        return _argument(cell, given)
    return _argument(tree.Restyled(cell, table.style), given)
