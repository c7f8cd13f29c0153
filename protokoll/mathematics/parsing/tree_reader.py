"""From the MathML that math-core writes to our tree. Whatever is not understood is refused."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from xml.etree.ElementTree import Element

from protokoll.mathematics import tree
from protokoll.mathematics.accents import BRACES
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.parsing.preparation import LEAF_MARKER, WRAPPER_MARKER, Wrapper
from protokoll.mathematics.spacing import INTEGRALS, role_of_character
from protokoll.mathematics.tree import (
    DECIMAL_COMMA,
    EMPTY,
    MathStyle,
    Node,
    Role,
    ScriptPlace,
    symbol_text,
    unwrap,
)

_INVISIBLE = "\u2061\u2062\u2063\u2064"
_DEEPEST = 60
_COLOUR = re.compile(r"color: ?#([0-9A-Fa-f]{6})")
_EM = re.compile(r"(-?[0-9.]+)r?em")
_ITALIC_WORD = re.compile("[À-ÿ]*[𝐴-𝑧ℎ][𝐴-𝑧ℎÀ-ÿ0-9]*")
_FENCES = frozenset("()[]{}⟨⟩⌈⌉⌊⌋⟦⟧⟮⟯|‖↑↓↕⇑⇓⇕\u2063")


@dataclass
class TreeReader:
    """Reads one formula, and puts back the leaves and wrappers that its `Preparation` kept."""

    leaves: list[Node]
    wrappers: list[Wrapper]
    _depth: int = 0

    def read(self, element: Element) -> Node:
        """Return the node for an element."""
        tag = element.tag
        if tag in ("mi", "mo", "mn", "mtext") and len(element):
            raise MathError("a command that cannot be typeset")
        if tag in ("mi", "mo"):
            return _read_symbol(element.text or "", is_upright=element.get("mathvariant") == "normal")
        if tag == "mn":
            return tree.MathNumber(element.text or "")
        if tag == "mtext":
            text = element.text or ""
            is_leaf = text.startswith(LEAF_MARKER)
            return self.leaves[int(text.removeprefix(LEAF_MARKER))] if is_leaf else tree.MathText(text)
        if tag == "mspace":
            width = _EM.search(element.get("width") or element.get("style") or "")
            return tree.Space(float(width[1]) if width else 0)
        self._depth += 1
        if self._depth > _DEEPEST:
            raise MathError("a formula that is nested too deeply")
        node = self._read_parent(element)
        self._depth -= 1
        return _apply_attributes(element, node) if element.attrib and tag != "mtable" else node

    def _read_parent(self, element: Element) -> Node:
        tag = element.tag
        if tag == "mrow" and len(element) > 1 and _is_fence(element[0]) and _is_fence(element[-1]):
            opening, closing = ((fence.text or "").strip(_INVISIBLE) for fence in (element[0], element[-1]))
            return tree.Fenced(opening, unwrap(self._read_row(element[1:-1])), closing)
        if tag in ("math", "mrow", "mpadded", "mtd"):
            return self._read_row(element[:])
        if tag == "mfrac":
            has_bar = not re.fullmatch(r"0[a-z]*", element.get("linethickness", ""))
            return tree.Fraction(self.read(element[0]), self.read(element[1]), has_bar)
        if tag == "msqrt":
            return tree.Root(self._read_row(element[:]))
        if tag == "mroot":
            return tree.Root(self.read(element[0]), self.read(element[1]))
        if tag == "mover" and (element[1].text or "").startswith(WRAPPER_MARKER):
            wrap = self.wrappers[int((element[1].text or "").removeprefix(WRAPPER_MARKER))]
            return wrap(self.read(element[0]))
        if tag in ("msub", "msup", "msubsup", "munder", "mover", "munderover"):
            return self._read_scripts(element)
        if tag == "mmultiscripts" and len(element) == 4 and element[1].tag == "mprescripts":
            base, below, above = (self.read(element[index]) for index in (0, 2, 3))
            return tree.Scripts(base, below, above, ScriptPlace.BEFORE)
        if tag == "mtable":
            return self._read_table(element)
        raise MathError(f"a construction that cannot be typeset ({tag})")

    def _read_row(self, elements: list[Element]) -> Node:
        nodes: list[Node] = []
        for element in elements:
            if element.tag == "mspace" and not element.attrib:
                continue
            if element.tag == "mo" and (element.text or "") in _INVISIBLE:
                continue
            node = self.read(element)
            match node, nodes[-2:]:
                case tree.MathNumber(decimals), [tree.MathNumber(whole), mark] if mark == DECIMAL_COMMA:
                    nodes[-2:] = [tree.MathNumber(f"{whole},{decimals}")]
                case _:
                    nodes.append(node)
        return nodes[0] if len(nodes) == 1 else tree.Group(tuple(nodes))

    def _read_scripts(self, element: Element) -> Node:
        base, *scripts = (self.read(child) for child in element)
        below = None if element.tag in ("msup", "mover") else scripts[0]
        above = None if element.tag in ("msub", "munder") else scripts[-1]
        if element.tag.startswith("ms"):
            return tree.Scripts(base, below, above, _usual_place(base))
        is_operator = isinstance(base, tree.Symbol) and base.role is Role.OPERATOR
        is_like_sum = is_operator and symbol_text(base) not in INTEGRALS
        if is_like_sum and element[0].tag == "mo" and element[0].get("movablelimits") != "false":
            return tree.Scripts(base, below, above, ScriptPlace.LIMITS_IN_DISPLAY)
        return tree.Scripts(base, below, above, ScriptPlace.LIMITS)

    def _read_table(self, element: Element) -> Node:
        rows = [list(row) for row in element]
        row_rules = [index for index, row in enumerate(rows) if row and _has_css(row[0], "border-top")]
        if _has_css(element, "border-top"):
            row_rules.insert(0, 0)
        # A rule below the last row, or a final line break, arrives as an empty row.
        if rows and len(rows[-1]) <= 1 and not any(len(cell) for cell in rows[-1]):
            rows.pop()
        if not any(rows):
            return EMPTY
        widest = max(rows, key=len)
        column_rules = [index + 1 for index, cell in enumerate(widest) if _has_css(cell, "border-right")]
        column_rules += [index for index, cell in enumerate(widest) if _has_css(cell, "border-left")]
        if _has_css(element, "border-left"):
            column_rules.append(0)
        cells = tuple(self._read_cells(row, len(widest)) for row in rows)
        alignments = "".join(map(_alignment, widest))
        style = _style_of(element) or MathStyle.DISPLAY
        gaps = tuple(_gap_before(cell, style) for cell in widest[1:])
        return tree.Matrix(cells, alignments, gaps, style, tuple(row_rules), tuple(sorted(set(column_rules))))

    def _read_cells(self, row: list[Element], count: int) -> tuple[Node, ...]:
        """Read a row of a table, and fill it up to `count` cells with empty ones."""
        return tuple(self._read_row(cell[:]) for cell in row) + (EMPTY,) * (count - len(row))


@lru_cache(maxsize=1024)
def _read_symbol(text: str, *, is_upright: bool) -> Node:
    # Variation selectors choose between two script alphabets, of which the font has one.
    text = re.sub(f"[\ufe00-\ufe0f{_INVISIBLE}]", "", text)
    if not text:
        return EMPTY
    letters = [letter for letter in text if not unicodedata.combining(letter)]
    if len(letters) <= 1:
        return tree.Symbol(text, role_of_character(text), is_upright=is_upright)
    if _ITALIC_WORD.fullmatch(text):
        # \mathit spaces its letters as a word.
        return tree.MathText(unicodedata.normalize("NFKC", text), frozenset({"it"}))
    return tree.Symbol(text, is_upright=True)


def _is_fence(element: Element) -> bool:
    """Whether the element is a bracket that grows. math-core forbids all other brackets to stretch."""
    if element.tag != "mo" or element.get("stretchy") == "false":
        return False
    text = element.text or ""
    return text in _FENCES or element.get("stretchy") == "true"


def _usual_place(base: Node) -> ScriptPlace:
    if isinstance(base, tree.Symbol | tree.Group):
        return base.scripts
    if isinstance(base, tree.Accent) and base.command in BRACES:
        return ScriptPlace.LIMITS
    return ScriptPlace.BESIDE


def _style_of(element: Element) -> MathStyle | None:
    level = element.get("scriptlevel")
    if level in ("1", "2"):
        return MathStyle(int(level) + 1)
    return {"true": MathStyle.DISPLAY, "false": MathStyle.TEXT}.get(element.get("displaystyle", ""))


def _apply_attributes(element: Element, node: Node) -> Node:
    style = _style_of(element)
    if style is not None:
        node = tree.Restyled(node, style)
    if colour := _COLOUR.search(element.get("style", "")):
        node = tree.Coloured(node, colour[1])
    return node


def _has_css(element: Element, declaration: str) -> bool:
    return declaration in element.get("style", "")


def _alignment(cell: Element) -> str:
    if _has_css(cell, "text-align: left"):
        return "l"
    return "r" if _has_css(cell, "text-align: right") else "c"


def _gap_before(cell: Element, style: MathStyle) -> float:
    if _has_css(cell, "padding-left: 0"):
        return 0
    return 2 if style is MathStyle.DISPLAY and _alignment(cell) == "r" else 1
