"""The tree as LaTeX. Every command comes from these modules, and none from what a user typed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from protokoll.mathematics.commands import ARROWS
from protokoll.mathematics.latex_letters import Complain, join, write_letters, write_text
from protokoll.mathematics.latex_matrices import write_matrix
from protokoll.mathematics.latex_quantities import QuantityReader, plain_number
from protokoll.mathematics.latex_rows import flatten, row_of
from protokoll.mathematics.latex_symbols import DELIMITERS
from protokoll.mathematics.spacing import BARS, MEDIUM, THICK, THIN, role_of, roles_in
from protokoll.mathematics.tree import (
    Accent,
    Coloured,
    Effect,
    Fenced,
    Fraction,
    Group,
    Marked,
    Node,
    Number,
    Place,
    Role,
    Root,
    Scripts,
    Space,
    Style,
    Styled,
    Symbol,
    Table,
    Text,
)

_SPACES = {0: "", THIN: r"\,", MEDIUM: r"\:", THICK: r"\;", -THIN: r"\!", 1 / 3: "\\ "}
_SPACES |= {1: r" \quad ", 2: r" \qquad "}
_BESIDE = "arccos arcsin arctan arg cos cosh cot coth csc deg dim exp hom ker lg ln log sec sin sinh tan tanh"
_FUNCTIONS = {
    **dict.fromkeys(_BESIDE.split(), Place.BESIDE),
    **dict.fromkeys(["det", "gcd", "inf", "lim", "max", "min", "Pr", "sup"], Place.LIMITS_IN_DISPLAY),
}
"""LaTeX's own, and where each puts its scripts."""

_INTEGRALS = "∫∬∭⨌∮∯"
_PRIMES = {"′": "'", "″": "''", "‴": "'''"}
_SIZES = {1.2: r"\big", 1.8: r"\Big", 2.4: r"\bigg", 3.0: r"\Bigg"}
_SIDES = {Role.OPENING: "l", Role.CLOSING: "r", Role.RELATION: "m"}
_ARROWS = {arrow: command for command, arrow in ARROWS.items()}
_BRACES = (r"\overbrace", r"\underbrace", r"\overbracket", r"\underbracket")
_MAKESHIFT_ACCENTS = {
    r"\widecheck": r"\check",
    r"\utilde": r"\underset{\sim}",
    r"\overparen": r"\overset{\frown}",
    r"\underparen": r"\underset{\smile}",
}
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


@dataclass(frozen=True)
class MathWriter:
    """Writes formulas for amsmath, mathtools, amssymb, siunitx, upgreek, cancel and xcolor."""

    mark: str
    """The decimal mark that siunitx is set to."""

    complain: Complain

    def write(self, nodes: Sequence[Node], style: Style, *, after: Role | None = None) -> str:
        """Nodes side by side. `after` is the role of what stands before them."""
        return self._row(nodes, style, after, is_fenced=False)

    def _row(self, nodes: Sequence[Node], style: Style, after: Role | None, *, is_fenced: bool) -> str:
        row = _with_paired_bars(flatten(nodes))
        roles = roles_in(row, after)
        quantities = QuantityReader(row, self.mark)
        is_large = style < Style.SCRIPT
        pieces = []
        index = 0
        while index < len(row):
            node, role = row[index], roles[index]
            if found := quantities.read(index, may_be_signed=role is Role.ORDINARY, may_be_unit=is_large):
                pieces.append(found.latex)
                index = found.end
                continue
            if is_fenced and isinstance(node, Symbol) and node.stretches and role is not Role.RELATION:
                latex = rf" \middle{self._delimiter(node.text)} "
            else:
                latex = self._node(node, style)
            # TeX takes a brace for an operator, and so a plus after it for a sign.
            if latex.startswith(_BRACES) and roles[index + 1 : index + 2] == [Role.BINARY]:
                latex = f"{{{latex}}}"
            if is_large and role in (Role.BINARY, Role.RELATION):
                latex = f" {latex} "
            elif is_large and _is_followed_by_space(row, index):
                latex += " "
            elif latex.startswith("{}'") and index and isinstance(row[index - 1], Number):
                latex = latex.removeprefix("{}")
            pieces.append(latex)
            index += 1
        return _tidy(join(pieces))

    def _part(self, node: Node, style: Style) -> str:
        return self.write(row_of(node), style)

    def _node(self, node: Node, style: Style) -> str:
        match node:
            case Symbol():
                return self._symbol(node)
            case Number(text):
                return self._number(text)
            case Text():
                return write_text(node)
            case Space(width):
                return _SPACES.get(width, rf"\hspace{{{width:.2f}em}}")
            case Group():
                return self._group(node, style)
            case Fenced():
                return self._fenced(node, style)
            case Fraction(above, below, has_bar):
                command = r"\frac" if has_bar else r"\genfrac{}{}{0pt}{}"
                return command + self._pair(above, below, style)
            case Root(body, None):
                return rf"\sqrt{{{self._part(body, style)}}}"
            case Root(body, index) if index is not None:
                return rf"\sqrt{_option(self._part(index, Style.SCRIPTSCRIPT))}{{{self._part(body, style)}}}"
            case Scripts():
                return self._scripts(node, style)
            case Accent():
                return self._accent(node, style)
            case Table():
                return write_matrix(node, self._cells(node)) or ""
            case Styled():
                return self._styled(node, style)
            case Coloured(body, colour):
                return rf"\textcolor[HTML]{{{colour.upper()}}}{{{self._part(body, style)}}}"
            case Marked(body, effect):
                own = Style.DISPLAY if effect is Effect.BOXED else style
                return rf"\{effect.value}{{{self._part(body, own)}}}"
        raise TypeError(f"a {type(node).__name__} is no part of a parsed formula")

    def _pair(self, above: Node, below: Node, style: Style) -> str:
        return "".join(f"{{{self._part(part, style.of_fractions)}}}" for part in (above, below))

    def _number(self, text: str) -> str:
        if re.fullmatch("[0-9.,]*", text):
            return text.replace(",", "{,}")
        return write_letters(Symbol(text), self.complain).replace(",", "{,}")

    def _symbol(self, symbol: Symbol) -> str:
        if symbol.height:
            return _SIZES[symbol.height] + _SIDES.get(symbol.role, "") + self._delimiter(symbol.text)
        if (symbol.text, symbol.role) in _BY_ROLE:
            return _BY_ROLE[symbol.text, symbol.role]
        if symbol.role is Role.OPERATOR and symbol.text in _FUNCTIONS:
            return "\\" + symbol.text
        if symbol.role is Role.OPERATOR and len(symbol.text) > 1:
            return self._operator(write_letters(replace(symbol, role=Role.ORDINARY), self.complain))
        if symbol.text == "⊥" and symbol.role is Role.RELATION:
            return r"\perp"
        return write_letters(symbol, self.complain)

    def _operator(self, latex: str) -> str:
        name = re.fullmatch(r"\\mathrm\{([A-Za-z]+)\}", latex)
        return rf"\operatorname{{{name[1]}}}" if name else rf"\mathop{{{latex}}}\nolimits"

    def _group(self, group: Group, style: Style) -> str:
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

    def _fenced(self, node: Fenced, style: Style) -> str:
        match flatten(node.children):
            case (Fraction(above, below, False),) if (node.opening, node.closing) == ("(", ")"):
                return r"\binom" + self._pair(above, below, style)
            case (Table() as table,):
                if matrix := write_matrix(table, self._cells(table), node.opening + " " + node.closing):
                    return matrix
        content = self._row(node.children, style, None, is_fenced=True)
        opening, closing = self._delimiter(node.opening), self._delimiter(node.closing)
        return join([rf"\left{opening}", content, rf"\right{closing}"])

    def _cells(self, table: Table) -> list[list[str]]:
        after = [None, *(None if gap else Role.ORDINARY for gap in table.gaps)]
        return [
            [self.write(row_of(cell), table.style, after=role) for cell, role in zip(row, after, strict=True)]
            for row in table.rows
        ]

    def _styled(self, node: Styled, style: Style) -> str:
        if isinstance(node.body, Fraction) and node.body.has_bar and node.style < Style.SCRIPT:
            command = {Style.DISPLAY: r"\dfrac", Style.TEXT: r"\tfrac"}[node.style]
            if node.style is style:
                command = r"\frac"
            return command + self._pair(node.body.above, node.body.below, node.style)
        return rf"{{\{node.style.name.lower()}style {self._part(node.body, node.style)}}}"

    def _accent(self, node: Accent, style: Style) -> str:
        command = _MAKESHIFT_ACCENTS.get(node.command, node.command)
        if command != node.command:
            self.complain(f"LaTeX has no {node.command}, so {command} stands in for it")
        base = self._part(node.base, style)
        # amsmath takes an accent within an accent apart, and fails unless that is all there is.
        if re.match(r"\\[a-z]+\{", base) and not _is_accented_letter(node.base):
            base = base if isinstance(node.base, Symbol) else "{}" + base
        return f"{command}{{{base}}}"

    def _scripts(self, node: Scripts, style: Style) -> str:
        below, above = (
            None if script is None else self._part(script, style.of_scripts)
            for script in (node.below, node.above)
        )
        base = node.base
        if isinstance(base, Symbol) and base.stretches and base.text in _ARROWS:
            return self._arrow(base.text, node, style)
        if node.place is Place.BEFORE:
            return rf"\prescript{{{above or ''}}}{{{below or ''}}}{{{self._part(base, style)}}}"
        takes_limits = isinstance(base, Symbol | Group) and base.role is Role.OPERATOR
        takes_limits |= isinstance(base, Accent) and base.command in _BRACES
        if node.is_stacked(style) and not takes_limits:
            latex = self._part(base, style)
            latex = latex if above is None else rf"\overset{{{above}}}{{{latex}}}"
            return latex if below is None else rf"\underset{{{below}}}{{{latex}}}"
        latex = self._operator_with_limits(node, style) if takes_limits else self._base(base, style)
        if isinstance(node.above, Symbol) and node.above.text in _PRIMES and not node.above.is_upright:
            latex, above = latex + _PRIMES[node.above.text], None
        return latex + _script("_", below) + _script("^", above)

    def _base(self, base: Node, style: Style) -> str:
        if isinstance(base, Number) and "." in (plain_number(base.text, self.mark, " ") or ""):
            return self.write([base], style)
        latex = self._node(base, style)
        is_raised = isinstance(base, Symbol) and "^" in latex
        return f"{{{latex}}}" if is_raised or isinstance(base, Scripts | Space | Coloured) else latex

    def _operator_with_limits(self, node: Scripts, style: Style) -> str:
        base, latex = node.base, self._node(node.base, style)
        if isinstance(base, Accent):
            return latex if node.place is Place.LIMITS else f"{{{latex}}}"
        usual = Place.BESIDE
        if isinstance(base, Symbol) and len(base.text) == 1 and base.text not in _INTEGRALS:
            usual = Place.LIMITS_IN_DISPLAY
        elif isinstance(base, Symbol):
            usual = _FUNCTIONS.get(base.text, Place.BESIDE)
        is_stacked = node.is_stacked(style)
        if is_stacked == replace(node, place=usual).is_stacked(style):
            return latex
        latex = latex.replace(r"\operatorname{", r"\operatorname*{", latex.startswith(r"\operatorname{"))
        return latex.removesuffix(r"\nolimits") + (r"\limits" if is_stacked else r"\nolimits")

    def _arrow(self, arrow: str, node: Scripts, style: Style) -> str:
        labels = []
        for label in (node.below, node.above):
            # LaTeX adds the margins by itself.
            row = [part for part in (row_of(label) if label else ()) if part != Space(0.5)]
            labels.append(self.write(row, style.of_scripts))
        return f"{_ARROWS[arrow]}{_option(labels[0]) if labels[0] else ''}{{{labels[1]}}}"


def _is_followed_by_space(row: Sequence[Node], index: int) -> bool:
    """In the source: after a comma, and where `x^2y` would read as if y belonged to the exponent."""
    node, following = row[index], row[index + 1 : index + 2]
    if role_of(node) is Role.PUNCTUATION:
        return not isinstance(row[index - 1], Number)
    if not isinstance(node, Scripts) or not following:
        return False
    if isinstance(following[0], Symbol):
        return following[0].text.isalpha()
    return not isinstance(following[0], Space) and role_of(following[0]) is not Role.CLOSING


def _is_accented_letter(node: Node) -> bool:
    row = row_of(node)
    return len(row) == 1 and isinstance(row[0], Accent)


def _with_paired_bars(row: Sequence[Node]) -> Sequence[Node]:
    """After a plain bar, TeX would take a sign for a subtraction."""
    roles = roles_in(row)
    is_bar = [isinstance(node, Symbol) and node.text in BARS and not node.height for node in row]
    is_needed = any(
        is_bar[index] and roles[index] is Role.OPENING and role_of(following) in (Role.BINARY, Role.OPERATOR)
        for index, following in enumerate(row[1:])
    )
    if not is_needed:
        return row
    return [
        replace(node, role=role) if bar and role and isinstance(node, Symbol) else node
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
    """Without spaces that mean nothing. The one after a backslash does."""
    latex = re.sub(" {2,}", " ", latex).strip(" ").replace(" : = ", " := ")
    return latex + " " if latex.endswith("\\") else latex
