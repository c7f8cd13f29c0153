"""The tree as Office Math (OMML), the native equations of Word, which LibreOffice reads too."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum

from protokoll.mathematics import tree
from protokoll.mathematics.accents import ACCENTS
from protokoll.mathematics.breaking import STATEMENT_GAP, is_sum_sign
from protokoll.mathematics.office.elements import Element, element, qualified
from protokoll.mathematics.office.rows import PAIRS, join_characters, pair_brackets
from protokoll.mathematics.office.runs import (
    BLANK,
    Piece,
    Upright,
    align_argument,
    as_runs,
    empty_run,
    math_run,
    spaces_for,
)
from protokoll.mathematics.spacing import MEDIUM, THICK, THIN, Atom, depth_change, space_out
from protokoll.mathematics.tree import Decoration, MathStyle, Node, Role, ScriptPlace, unwrap


class Loss(Enum):
    """A feature of a formula that Word or LibreOffice does not show, with the complaint about it."""

    COLOUR = "Word shows the colours in a formula, but LibreOffice may not"
    FRAME = r"Word shows the frame of \boxed, but LibreOffice does not"
    STROKE = r"Word shows the stroke of \cancel, but LibreOffice does not"
    FONT = "Word shows the type of words in a formula, such as bold, but LibreOffice sets them plain"
    RULES = "an equation in Word has no rules between the rows and columns of an array"
    QUOTATION_MARK = "a straight quotation mark in a formula became ″, since LibreOffice fails on it"


_SPACE_BY_WORD = {Role.BINARY: MEDIUM, Role.RELATION: THICK}
"""The space in em that Word itself puts on each side of a sign."""

_LARGE_OPERATORS = "∑∏∐∫∬∭∮∯∰"
"""The large operators that LibreOffice knows. Others are written as characters with limits."""

_KNOWN_ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030c\u20d7\u20db"
"""The accents that LibreOffice knows. It would show any other as an acute."""

_LEFT_FLOOR_AND_CEILING, _RIGHT_FLOOR_AND_CEILING = ("⌊", "⌈"), ("⌋", "⌉")
"""These grow in Word. LibreOffice shows them as characters, if they stand on both sides."""

_TALL = tuple(map(qualified, ("m:f", "m:m", "m:nary")))
_CHARACTERS_FOR_ACCENTS = {r"\ddddot": "‥‥", r"\utilde": "∼"}
_ALIGNMENTS = {"l": "left", "c": "center", "r": "right"}
_STROKES = {
    Decoration.CANCEL: ("m:strikeBLTR",),
    Decoration.BCANCEL: ("m:strikeTLBR",),
    Decoration.XCANCEL: ("m:strikeBLTR", "m:strikeTLBR"),
}
_ZEROED = {
    Decoration.PHANTOM: (),
    Decoration.HPHANTOM: ("m:zeroAsc", "m:zeroDesc"),
    Decoration.VPHANTOM: ("m:zeroWid",),
}


def write_formula(
    nodes: Sequence[Node], style: MathStyle, before: str = "", after: str = ""
) -> tuple[Element, set[Loss]]:
    """Return an `m:oMath` element with the texts `before` and `after` at its ends, and its losses."""
    writer = _Writer(style, set())
    pieces = [Upright(before), *(writer.row(nodes) or [BLANK]), Upright(after)]
    return element("m:oMath", *as_runs(pieces)), writer.losses


def is_variable(symbol: tree.Symbol) -> bool:
    """Whether the symbol is a single letter to be set in italics."""
    if symbol.is_upright or len(symbol.text) > 1:
        return False
    return symbol.text.isalpha() and (symbol.text < "\u0500" or symbol.text == "ℓ")


@dataclass(frozen=True)
class _Writer:
    """Writes nodes in one style and colour, and collects in `losses` what some program will not show."""

    style: MathStyle
    losses: set[Loss]
    colour: str = ""

    def row(self, nodes: Sequence[Node]) -> list[Piece]:
        atoms, final = space_out(pair_brackets(join_characters(nodes), only_sized=True), self.style)
        return [*self._atoms(atoms), *self._space(final)]

    def _atoms(self, atoms: list[Atom]) -> list[Piece]:
        """Write atoms with the spaces between them, less those that Word adds by itself."""
        pieces: list[Piece] = []
        automatic = 0.0
        index = 0
        while index < len(atoms):
            gap, node, role = atoms[index]
            following = index + 1
            if isinstance(node, tree.Symbol) and _is_infix(atoms, index):
                automatic = _SPACE_BY_WORD[role] if self.style.is_full_size else 0.0
                left_operand = [BLANK] if index == 0 else []
                right_operand = [BLANK] if following == len(atoms) else []
                pieces += [
                    *self._space(gap - automatic),
                    *left_operand,
                    *self._sign(node, role),
                    *right_operand,
                ]
            else:
                pieces += self._space(gap - automatic)
                automatic = 0.0
                if _large_operator(node):
                    following = _end_of_term(atoms, following)
                    pieces.append(self._nary(node, atoms[index + 1 : following]))
                else:
                    pieces += self._write(node) or [BLANK]
            index = following
        return pieces

    def _sign(self, sign: tree.Symbol, role: Role) -> list[Piece]:
        run = math_run(unicodedata.normalize("NFC", sign.text), self.colour)
        if (role is Role.RELATION or is_sum_sign(sign)) and self.style.is_full_size:
            return [empty_run(), run, empty_run()]
        return [run]

    def _space(self, width: float) -> list[Piece]:
        spaces = spaces_for(width)
        return [Upright(spaces, colour=self.colour)] if spaces else []

    def _possible_style(self, wanted: MathStyle) -> MathStyle:
        """Return the style that a part will have. Word chooses small sizes by the place alone."""
        return wanted if wanted.is_full_size and self.style.is_full_size else self.style

    def _argument(self, name: str, node: Node | None, style: MathStyle | None = None) -> Element:
        writer = self if style is None else replace(self, style=style)
        pieces = [] if node is None else writer.row(unwrap(node))
        return element(name, *as_runs(pieces or [BLANK]))

    def _write(self, node: Node) -> list[Piece]:
        match node:
            case tree.Symbol(text) if is_variable(node):
                return [math_run(text, self.colour)]
            case tree.Symbol(text) | tree.MathNumber(text):
                return self._text(tree.MathText(unicodedata.normalize("NFC", text)))
            case tree.MathText():
                return self._text(node)
            case tree.Group(children):
                return self.row(children)
            case tree.Fenced():
                return self._fenced(node)
            case tree.Fraction():
                return [self._fraction(node)]
            case tree.Root():
                return [self._root(node)]
            case tree.Scripts():
                return [self._scripts(node)]
            case tree.Accent():
                return [self._accent(node)]
            case tree.Matrix():
                return [self._table(node)]
            case tree.Restyled(body, style):
                return replace(self, style=self._possible_style(style)).row(unwrap(body))
            case tree.Coloured(body, colour):
                self.losses.add(Loss.COLOUR)
                return replace(self, colour=colour).row(unwrap(body))
            case tree.Marked():
                return self._marked(node)
        return []

    def _text(self, node: tree.MathText) -> list[Piece]:
        if '"' in node.text:
            self.losses.add(Loss.QUOTATION_MARK)
        are_variables = all(is_variable(tree.Symbol(letter)) for letter in node.text)
        if node.font == {"it"} and node.text and are_variables:
            return [math_run(letter, self.colour) for letter in node.text]
        if node.font:
            self.losses.add(Loss.FONT)
        return [Upright(node.text, node.font, self.colour)] if node.text else []

    def _fenced(self, node: tree.Fenced) -> list[Piece]:
        parts: list[list[Node]] = [[]]
        for child in node.children:
            if child == tree.Symbol("|", stretches=True):
                parts.append([])
            else:
                parts[-1].append(child)
        arguments = [self._argument("m:e", tree.Group(tuple(part))) for part in parts]
        opening, closing = node.opening, node.closing
        if opening in _LEFT_FLOOR_AND_CEILING and closing in _RIGHT_FLOOR_AND_CEILING:
            return [_delimited(opening, closing, *arguments)]
        # LibreOffice fails on any other bracket that is not in PAIRS, so that stands outside.
        is_tall = any(next(argument.iter(*_TALL), None) is not None for argument in arguments)
        before: list[Piece] = []
        after: list[Piece] = []
        if opening not in PAIRS:
            before, opening = self._lone_bracket(opening, is_tall=is_tall), ""
        if closing not in PAIRS.values():
            after, closing = self._lone_bracket(closing, is_tall=is_tall), ""
        return [*before, _delimited(opening, closing, *arguments), *after]

    def _lone_bracket(self, bracket: str, *, is_tall: bool) -> list[Piece]:
        """Write a bracket outside a pair. If it must be tall, it grows beside an empty fraction."""
        if not is_tall or bracket not in (*PAIRS, *PAIRS.values()):
            return self._text(tree.MathText(bracket))
        # In LibreOffice, only a space with a width has a height.
        strut = self._argument("m:e", tree.Fraction(tree.Space(THIN), tree.Space(THIN), has_bar=False))
        return [_delimited(bracket, "", strut) if bracket in PAIRS else _delimited("", bracket, strut)]

    def _fraction(self, node: tree.Fraction) -> Element:
        above = align_argument(self._argument("m:num", node.above, self.style.of_fractions), "c")
        below = align_argument(self._argument("m:den", node.below, self.style.of_fractions), "c")
        if node.has_bar:
            return element("m:f", above, below)
        stack = element("m:f", element("m:fPr", element("m:type", val="noBar")), above, below)
        # Invisible brackets keep LibreOffice from taking what follows for a part of it.
        return _delimited("", "", element("m:e", stack))

    def _root(self, node: tree.Root) -> Element:
        body = self._argument("m:e", node.body)
        if node.index is None:
            return element("m:rad", element("m:radPr", _switch_on("m:degHide")), element("m:deg"), body)
        return element("m:rad", self._argument("m:deg", node.index, MathStyle.SCRIPTSCRIPT), body)

    def _scripts(self, node: tree.Scripts) -> Element:
        if node.is_stacked(self.style):
            return self._limits(node)
        base = self._argument("m:e", node.base)
        below = self._argument("m:sub", node.below, self.style.of_scripts)
        above = self._argument("m:sup", node.above, self.style.of_scripts)
        if node.place is ScriptPlace.BEFORE:
            return element("m:sPre", below, above, base)
        if node.above is None:
            return element("m:sSub", base, below)
        if node.below is None:
            return element("m:sSup", base, above)
        return element("m:sSubSup", base, below, above)

    def _limits(self, node: tree.Scripts) -> Element:
        base = self._argument("m:e", node.base)
        # LibreOffice puts a limit on the last thing before it, unless that is a brace over the whole.
        is_single = isinstance(node.base, tree.Symbol) or _is_brace(node.base)
        stacked = base[0] if is_single and len(base) == 1 else _delimited("", "", base)
        for name, limit in (("m:limLow", node.below), ("m:limUpp", node.above)):
            if limit is not None:
                script = self._argument("m:lim", limit, self.style.of_scripts)
                stacked = element(name, element("m:e", stacked), script)
        return stacked

    def _nary(self, node: Node, operand: list[Atom]) -> Element:
        """Write a sum or an integral, which in Office Math holds its operand."""
        scripts = node if isinstance(node, tree.Scripts) else tree.Scripts(node, None, None)
        place = "undOvr" if scripts.is_stacked(self.style) else "subSup"
        properties = element(
            "m:naryPr", element("m:chr", val=_large_operator(node)), element("m:limLoc", val=place)
        )
        limits = []
        for name, limit in (("m:sub", scripts.below), ("m:sup", scripts.above)):
            if limit is None:
                properties.append(_switch_on(f"{name}Hide"))
                limits.append(element(name))
            else:
                limits.append(self._argument(name, limit, self.style.of_scripts))
        if operand:
            operand = [operand[0]._replace(gap=0.0), *operand[1:]]
        body = element("m:e", *as_runs(self._atoms(operand) or [BLANK]))
        return element("m:nary", properties, *limits, body)

    def _accent(self, node: tree.Accent) -> Element:
        mark, base = ACCENTS[node.command], self._argument("m:e", node.base)
        position = element("m:pos", val="bot" if mark.is_below else "top")
        if mark.function in ("overline", "underline"):
            return element("m:bar", element("m:barPr", position), base)
        if mark.combining and mark.combining in _KNOWN_ACCENTS:
            return element("m:acc", element("m:accPr", element("m:chr", val=mark.combining)), base)
        character = _CHARACTERS_FOR_ACCENTS.get(node.command, mark.character)
        if len(character) > 1:
            return self._limits(tree.Scripts(node.base, None, tree.MathText(character), ScriptPlace.LIMITS))
        baseline = element("m:vertJc", val="top" if mark.is_below else "bot")
        properties = element("m:groupChrPr", element("m:chr", val=character), position, baseline)
        return element("m:groupChr", properties, base)

    def _table(self, table: tree.Matrix) -> Element:
        if table.is_ruled:
            self.losses.add(Loss.RULES)
        columns = element("m:mcs")
        for alignment in table.alignments:
            count, side = element("m:count", val=1), element("m:mcJc", val=_ALIGNMENTS[alignment])
            columns.append(element("m:mc", element("m:mcPr", count, side)))
        properties = element("m:mPr", _switch_on("m:plcHide"))
        if table.gaps and not any(table.gaps):
            # The rule 3 is "exactly".
            properties.extend([element("m:cGpRule", val=3), element("m:cGp", val=0)])
        properties.append(columns)
        style = self._possible_style(table.style)
        matrix = element("m:m", properties)
        for row in table.rows:
            cells = (self._argument("m:e", cell, style) for cell in row)
            matrix.append(element("m:mr", *map(align_argument, cells, table.alignments)))
        return matrix

    def _marked(self, node: tree.Marked) -> list[Piece]:
        if node.decoration is Decoration.SMASH:
            # Office Math would make it a phantom that shows, and LibreOffice skips every phantom.
            return self.row(unwrap(node.body))
        body = self._argument("m:e", node.body)
        if node.decoration.hides:
            properties = element(
                "m:phantPr", element("m:show", val=0), *map(_switch_on, _ZEROED[node.decoration])
            )
            return [BLANK, element("m:phant", properties, body)]
        if node.decoration is Decoration.BOXED:
            self.losses.add(Loss.FRAME)
            return [element("m:borderBox", body)]
        self.losses.add(Loss.STROKE)
        switches = ("m:hideTop", "m:hideBot", "m:hideLeft", "m:hideRight", *_STROKES[node.decoration])
        return [element("m:borderBox", element("m:borderBoxPr", *map(_switch_on, switches)), body)]


def _switch_on(name: str) -> Element:
    return element(name, val=1)


def _delimited(opening: str, closing: str, *arguments: Element) -> Element:
    properties = element("m:dPr", element("m:begChr", val=opening), element("m:endChr", val=closing))
    return element("m:d", properties, *arguments)


def _is_brace(node: Node) -> bool:
    return isinstance(node, tree.Accent) and node.command in (r"\overbrace", r"\underbrace")


def _is_infix(atoms: list[Atom], index: int) -> bool:
    """Whether this atom is a sign that both programs can be left to set between its neighbours."""
    _, node, role = atoms[index]
    if role not in _SPACE_BY_WORD or not isinstance(node, tree.Symbol) or len(atoms) == 1:
        return False
    neighbours = [*atoms[max(index - 1, 0) : index], *atoms[index + 1 : index + 2]]
    if any(neighbour.role in _SPACE_BY_WORD for neighbour in neighbours):
        return False
    sign = unicodedata.normalize("NFC", node.text)
    if len(sign) > 1 or node.height:
        return False
    return sign in "+=<>" or (not sign.isascii() and unicodedata.category(sign) == "Sm")


def _large_operator(node: Node) -> str:
    """Return the character of a sum or an integral, with or without limits, and else an empty string."""
    base = node.base if isinstance(node, tree.Scripts) and node.place is not ScriptPlace.BEFORE else node
    if isinstance(base, tree.Symbol) and len(base.text) == 1 and base.text in _LARGE_OPERATORS:
        return base.text
    return ""


def _end_of_term(atoms: list[Atom], start: int) -> int:
    """Return the index after the operand of a sum or an integral that begins at `start`."""
    depth = 0
    for index in range(start, len(atoms)):
        gap, node, role = atoms[index]
        depth += depth_change(role)
        is_sum = role is Role.BINARY and not (isinstance(node, tree.Symbol) and node.text in "⋅·×")
        ends_statement = gap >= STATEMENT_GAP or role in (Role.RELATION, Role.PUNCTUATION)
        is_end = is_sum or ends_statement or _large_operator(node)
        if depth < 0 or (depth == 0 and is_end):
            return index
    return len(atoms)
