"""The tree as LaTeX. Every command comes from these modules, and none from what a user typed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from protokoll.mathematics import tree
from protokoll.mathematics.accents import BRACES, PRIMES
from protokoll.mathematics.commands import ARROWS, FUNCTIONS_WITH_LIMITS, FUNCTIONS_WITHOUT_LIMITS
from protokoll.mathematics.latex.escaping import escape
from protokoll.mathematics.latex.letters import Complain, join_latex, write_letters
from protokoll.mathematics.latex.matrices import write_matrix
from protokoll.mathematics.latex.quantities import QuantityFinder, plain_number
from protokoll.mathematics.latex.rows import flatten, row_of
from protokoll.mathematics.latex.symbols import DELIMITERS
from protokoll.mathematics.spacing import (
    ARROW_MARGIN,
    BARS,
    MEDIUM,
    SPACED_SIGNS,
    THICK,
    THIN,
    WORD_SPACE,
    role_of,
    roles_in,
)
from protokoll.mathematics.text import in_text_font
from protokoll.mathematics.tree import Decoration, MathStyle, Node, Role, ScriptPlace, symbol_text

_SPACES = {0: "", THIN: r"\,", MEDIUM: r"\:", THICK: r"\;", -THIN: r"\!", WORD_SPACE: "\\ "}
_SPACES |= {1: r" \quad ", 2: r" \qquad "}

_INTEGRALS = "∫∬∭⨌∮∯"
_SIZES = {1.2: r"\big", 1.8: r"\Big", 2.4: r"\bigg", 3.0: r"\Bigg"}
_SIDES = {Role.OPENING: "l", Role.CLOSING: "r", Role.RELATION: "m"}
_ARROWS = {arrow: command for command, arrow in ARROWS.items()}
_MAKESHIFT_ACCENTS = {
    r"\widecheck": r"\check",
    r"\utilde": r"\underset{\sim}",
    r"\overparen": r"\overset{\frown}",
    r"\underparen": r"\underset{\smile}",
}
"""What stands in for the accents that the export's packages lack."""

_DOUBLE_BRACKETS = {"⟦": "[", "⟧": "]"}
_BY_ROLE = {
    (":", Role.PUNCTUATION): r"\colon",
    ("mod", Role.BINARY): r"\bmod",
    ("|", Role.OPENING): r"\lvert",
    ("|", Role.CLOSING): r"\rvert",
    ("‖", Role.OPENING): r"\lVert",
    ("‖", Role.CLOSING): r"\rVert",
    (",", Role.ORDINARY): "{,}",
}
"""The LaTeX for characters that need another command in a certain role."""


@dataclass(frozen=True)
class MathWriter:
    """Writes formulas for amsmath, mathtools, amssymb, siunitx, upgreek, cancel and xcolor."""

    mark: str
    """The decimal mark that siunitx is set to."""

    complain: Complain

    def write(self, nodes: Sequence[Node], style: MathStyle, *, after: Role | None = None) -> str:
        """Write nodes side by side. `after` is the role of what stands before them."""
        return self._row(nodes, style, after, is_fenced=False)

    def _row(self, nodes: Sequence[Node], style: MathStyle, after: Role | None, *, is_fenced: bool) -> str:
        row = _with_paired_bars(flatten(nodes))
        roles = roles_in(row, after)
        quantities = QuantityFinder(row, self.mark)
        pieces = []
        index = 0
        while index < len(row):
            node, role = row[index], roles[index]
            may_be_signed = role is Role.ORDINARY
            quantity = quantities.read(index, may_be_signed=may_be_signed, may_be_unit=style.is_full_size)
            if quantity:
                pieces.append(quantity.latex)
                index = quantity.end
                continue
            if is_fenced and isinstance(node, tree.Symbol) and node.stretches and role is not Role.RELATION:
                latex = rf" \middle{self._delimiter(node.text)} "
            else:
                latex = self._node(node, style)
            # TeX takes a brace for an operator, and so a plus after it for a sign.
            if latex.startswith(BRACES) and roles[index + 1 : index + 2] == [Role.BINARY]:
                latex = f"{{{latex}}}"
            if style.is_full_size and role in SPACED_SIGNS:
                latex = f" {latex} "
            elif style.is_full_size and _is_followed_by_space(row, index):
                latex += " "
            elif latex.startswith("{}'") and index and isinstance(row[index - 1], tree.MathNumber):
                latex = latex.removeprefix("{}")
            pieces.append(latex)
            index += 1
        return _tidy(join_latex(pieces))

    def _part(self, node: Node, style: MathStyle) -> str:
        return self.write(row_of(node), style)

    def _node(self, node: Node, style: MathStyle) -> str:
        match node:
            case tree.Symbol():
                return self._symbol(node)
            case tree.MathNumber(text):
                return self._number(text)
            case tree.MathText():
                return in_text_font(escape(node.text), node.font)
            case tree.Space(width):
                return _SPACES.get(width, rf"\hspace{{{width:.2f}em}}")
            case tree.Group():
                return self._group(node, style)
            case tree.Fenced():
                return self._fenced(node, style)
            case tree.Fraction(above, below, has_bar):
                command = r"\frac" if has_bar else r"\genfrac{}{}{0pt}{}"
                return command + self._pair(above, below, style)
            case tree.Root(body, index):
                degree = _option(self._part(index, MathStyle.SCRIPTSCRIPT)) if index else ""
                return rf"\sqrt{degree}{{{self._part(body, style)}}}"
            case tree.Scripts():
                return self._scripts(node, style)
            case tree.Accent():
                return self._accent(node, style)
            case tree.Matrix():
                return write_matrix(node, self._cells(node)) or ""
            case tree.Restyled():
                return self._styled(node, style)
            case tree.Coloured(body, colour):
                return rf"\textcolor[HTML]{{{colour.upper()}}}{{{self._part(body, style)}}}"
            case tree.Marked(body, decoration):
                inner_style = MathStyle.DISPLAY if decoration is Decoration.BOXED else style
                return rf"\{decoration.value}{{{self._part(body, inner_style)}}}"
        raise TypeError(f"a {type(node).__name__} is no part of a parsed formula")

    def _pair(self, above: Node, below: Node, style: MathStyle) -> str:
        return "".join(f"{{{self._part(part, style.of_fractions)}}}" for part in (above, below))

    def _number(self, text: str) -> str:
        if re.fullmatch("[0-9.,]*", text):
            return text.replace(",", "{,}")
        return write_letters(tree.Symbol(text), self.complain).replace(",", "{,}")

    def _symbol(self, symbol: tree.Symbol) -> str:
        if symbol.height:
            return _SIZES[symbol.height] + _SIDES.get(symbol.role, "") + self._delimiter(symbol.text)
        if (symbol.text, symbol.role) in _BY_ROLE:
            return _BY_ROLE[symbol.text, symbol.role]
        if symbol.role is Role.OPERATOR and symbol.text in FUNCTIONS_WITH_LIMITS + FUNCTIONS_WITHOUT_LIMITS:
            return "\\" + symbol.text
        if symbol.role is Role.OPERATOR and len(symbol.text) > 1:
            return self._operator(write_letters(replace(symbol, role=Role.ORDINARY), self.complain))
        if symbol.text == "⊥" and symbol.role is Role.RELATION:
            return r"\perp"
        return write_letters(symbol, self.complain)

    def _operator(self, latex: str) -> str:
        name = re.fullmatch(r"\\mathrm\{([A-Za-z]+)\}", latex)
        return rf"\operatorname{{{name[1]}}}" if name else rf"\mathop{{{latex}}}\nolimits"

    def _group(self, group: tree.Group, style: MathStyle) -> str:
        latex = self.write(group.children, style)
        if group.role is Role.OPERATOR:
            return self._operator(latex)
        if group.role is Role.ORDINARY:
            return f"{{{latex}}}"
        return rf"\math{group.role.value}{{{latex}}}"

    def _delimiter(self, bracket: str) -> str:
        if bracket in DELIMITERS:
            return DELIMITERS[bracket]
        self.complain(f"LaTeX has no bracket {bracket} that grows, so a plain one stands in for it")
        return _DOUBLE_BRACKETS.get(bracket, "|")

    def _fenced(self, node: tree.Fenced, style: MathStyle) -> str:
        match flatten(node.children):
            case (tree.Fraction(above, below, False),) if (node.opening, node.closing) == ("(", ")"):
                return r"\binom" + self._pair(above, below, style)
            case (tree.Matrix() as table,):
                if matrix := write_matrix(table, self._cells(table), node.opening + " " + node.closing):
                    return matrix
        content = self._row(node.children, style, None, is_fenced=True)
        opening, closing = self._delimiter(node.opening), self._delimiter(node.closing)
        return join_latex([rf"\left{opening}", content, rf"\right{closing}"])

    def _cells(self, table: tree.Matrix) -> list[list[str]]:
        after = [None, *(None if gap else Role.ORDINARY for gap in table.gaps)]
        return [
            [self.write(row_of(cell), table.style, after=role) for cell, role in zip(row, after, strict=True)]
            for row in table.rows
        ]

    def _styled(self, node: tree.Restyled, style: MathStyle) -> str:
        if isinstance(node.body, tree.Fraction) and node.body.has_bar and node.style.is_full_size:
            command = {MathStyle.DISPLAY: r"\dfrac", MathStyle.TEXT: r"\tfrac"}[node.style]
            if node.style is style:
                command = r"\frac"
            return command + self._pair(node.body.above, node.body.below, node.style)
        return rf"{{\{node.style.name.lower()}style {self._part(node.body, node.style)}}}"

    def _accent(self, node: tree.Accent, style: MathStyle) -> str:
        command = _MAKESHIFT_ACCENTS.get(node.command, node.command)
        if command != node.command:
            self.complain(f"LaTeX has no {node.command}, so {command} stands in for it")
        base = self._part(node.base, style)
        # amsmath takes an accent within an accent apart, and fails unless that is all there is.
        is_simple = isinstance(node.base, tree.Symbol) or _is_accented_letter(node.base)
        if re.match(r"\\[a-z]+\{", base) and not is_simple:
            base = "{}" + base
        return f"{command}{{{base}}}"

    def _scripts(self, node: tree.Scripts, style: MathStyle) -> str:
        below = self._part(node.below, style.of_scripts) if node.below else None
        above = self._part(node.above, style.of_scripts) if node.above else None
        base = node.base
        if isinstance(base, tree.Symbol) and base.stretches and base.text in _ARROWS:
            return self._arrow(base.text, node, style)
        if node.place is ScriptPlace.BEFORE:
            return rf"\prescript{{{above or ''}}}{{{below or ''}}}{{{self._part(base, style)}}}"
        takes_limits = isinstance(base, tree.Symbol | tree.Group) and base.role is Role.OPERATOR
        takes_limits |= isinstance(base, tree.Accent) and base.command in BRACES
        if node.is_stacked(style) and not takes_limits:
            latex = self._part(base, style)
            latex = latex if above is None else rf"\overset{{{above}}}{{{latex}}}"
            return latex if below is None else rf"\underset{{{below}}}{{{latex}}}"
        latex = self._operator_with_limits(node, style) if takes_limits else self._base(base, style)
        if isinstance(node.above, tree.Symbol) and node.above.text in PRIMES and not node.above.is_upright:
            latex, above = latex + PRIMES[node.above.text], None
        return latex + _script("_", below) + _script("^", above)

    def _base(self, base: Node, style: MathStyle) -> str:
        if isinstance(base, tree.MathNumber) and "." in (plain_number(base.text, self.mark, " ") or ""):
            return self.write([base], style)
        latex = self._node(base, style)
        is_raised = isinstance(base, tree.Symbol) and "^" in latex
        needs_braces = is_raised or isinstance(base, tree.Scripts | tree.Space | tree.Coloured)
        return f"{{{latex}}}" if needs_braces else latex

    def _operator_with_limits(self, node: tree.Scripts, style: MathStyle) -> str:
        r"""Write the base of the scripts, with \limits or \nolimits if LaTeX would put them elsewhere."""
        base, latex = node.base, self._node(node.base, style)
        if isinstance(base, tree.Accent):
            return latex if node.place is ScriptPlace.LIMITS else f"{{{latex}}}"
        name = symbol_text(base)
        has_limits_in_display = name in FUNCTIONS_WITH_LIMITS or (len(name) == 1 and name not in _INTEGRALS)
        is_stacked = node.is_stacked(style)
        if is_stacked == (has_limits_in_display and style is MathStyle.DISPLAY):
            return latex
        latex = re.sub(r"^\\operatorname\{", r"\\operatorname*{", latex)
        return latex.removesuffix(r"\nolimits") + (r"\limits" if is_stacked else r"\nolimits")

    def _arrow(self, arrow: str, node: tree.Scripts, style: MathStyle) -> str:
        below, above = (self._arrow_label(label, style) for label in (node.below, node.above))
        option = _option(below) if below else ""
        return f"{_ARROWS[arrow]}{option}{{{above}}}"

    def _arrow_label(self, label: Node | None, style: MathStyle) -> str:
        """Write a label without the margins that the parser gave it, since LaTeX adds its own."""
        row = row_of(label) if label else ()
        return self.write([part for part in row if part != ARROW_MARGIN], style.of_scripts)


def _is_followed_by_space(row: Sequence[Node], index: int) -> bool:
    """Whether the source reads better with a blank after this node: after a comma, and in `x^2 y`."""
    node, following = row[index], row[index + 1 : index + 2]
    if role_of(node) is Role.PUNCTUATION:
        return not isinstance(row[index - 1], tree.MathNumber)
    if not isinstance(node, tree.Scripts) or not following:
        return False
    if isinstance(following[0], tree.Symbol):
        return following[0].text.isalpha()
    return not isinstance(following[0], tree.Space) and role_of(following[0]) is not Role.CLOSING


def _is_accented_letter(node: Node) -> bool:
    row = row_of(node)
    return len(row) == 1 and isinstance(row[0], tree.Accent)


def _with_paired_bars(row: Sequence[Node]) -> Sequence[Node]:
    """Give bars their roles as brackets, if TeX would take a sign after a plain bar for a subtraction."""
    roles = roles_in(row)
    is_bar = [isinstance(node, tree.Symbol) and node.text in BARS and not node.height for node in row]
    is_needed = any(
        is_bar[index] and roles[index] is Role.OPENING and role_of(following) in (Role.BINARY, Role.OPERATOR)
        for index, following in enumerate(row[1:])
    )
    if not is_needed:
        return row
    return [
        replace(node, role=role) if bar and role and isinstance(node, tree.Symbol) else node
        for node, role, bar in zip(row, roles, is_bar, strict=True)
    ]


def _script(sign: str, latex: str | None) -> str:
    if latex is None:
        return ""
    is_single = re.fullmatch(r"[A-Za-z0-9]|\\mathrm\{[A-Za-z0-9]+\}", latex)
    return sign + latex if is_single else f"{sign}{{{latex}}}"


def _option(latex: str) -> str:
    return f"[{latex}]" if re.fullmatch(r"[\w ]*", latex) else f"[{{{latex}}}]"


def _tidy(latex: str) -> str:
    """Drop the blanks that mean nothing. One after a backslash is a space, and stays."""
    latex = re.sub(" {2,}", " ", latex).strip(" ").replace(" : = ", " := ")
    return latex + " " if latex.endswith("\\") else latex
