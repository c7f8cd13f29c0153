"""The tree of a parsed formula, from which every format is written.

It has MathML's structure, without what only a browser needs, and with TeX's classes of atoms.
"""

from dataclasses import dataclass, replace
from enum import Enum, IntEnum, StrEnum


class Role(StrEnum):
    """TeX's classes of atoms, which decide the space between them."""

    ORDINARY = "ord"
    OPERATOR = "op"
    BINARY = "bin"
    RELATION = "rel"
    OPENING = "open"
    CLOSING = "close"
    PUNCTUATION = "punct"
    INNER = "inner"


class ScriptPlace(Enum):
    """The position of an index and an exponent relative to their base."""

    BESIDE = "beside"
    BEFORE = "before"
    LIMITS = "limits"
    LIMITS_IN_DISPLAY = "limits in display"
    """Below and above the base in a displayed formula, and beside it in running text, as for a sum."""


class MathStyle(IntEnum):
    """TeX's four sizes of mathematics, from the largest to the smallest."""

    DISPLAY = 0
    TEXT = 1
    SCRIPT = 2
    SCRIPTSCRIPT = 3

    @property
    def is_full_size(self) -> bool:
        """Whether letters are as large as in the text. In the smaller styles, TeX sets signs close."""
        return self < MathStyle.SCRIPT

    @property
    def of_scripts(self) -> "MathStyle":
        """The style of an index or an exponent."""
        return MathStyle.SCRIPT if self.is_full_size else MathStyle.SCRIPTSCRIPT

    @property
    def of_fractions(self) -> "MathStyle":
        """The style of a numerator or a denominator."""
        return MathStyle.TEXT if self is MathStyle.DISPLAY else self.of_scripts


class Decoration(Enum):
    """A frame, a stroke or a way of hiding a part of a formula, named after its LaTeX command."""

    BOXED = "boxed"
    CANCEL = "cancel"
    BCANCEL = "bcancel"
    XCANCEL = "xcancel"
    PHANTOM = "phantom"
    HPHANTOM = "hphantom"
    VPHANTOM = "vphantom"
    SMASH = "smash"

    @property
    def hides(self) -> bool:
        """Whether the part is invisible, and only takes up room."""
        return self.value.endswith("phantom")


@dataclass(frozen=True, slots=True)
class Symbol:
    """A letter, an upright word or a sign."""

    text: str
    role: Role = Role.ORDINARY
    is_upright: bool = False
    height: float = 0
    r"""The height in em of a bracket of fixed size, as after \big. Any other symbol has 0."""

    stretches: bool = False
    """Whether it grows, as an arrow under a label does, or a bar in the middle of growing brackets."""

    scripts: ScriptPlace = ScriptPlace.BESIDE
    """Where an index or an exponent of this symbol goes."""


@dataclass(frozen=True, slots=True)
class MathNumber:
    """Digits, perhaps with a decimal mark."""

    text: str


@dataclass(frozen=True, slots=True)
class MathText:
    """Words within a formula. `font` holds any of LaTeX's names bf, it, sf, tt and sc."""

    text: str
    font: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class Space:
    """Room that the author asked for, in em."""

    width: float


@dataclass(frozen=True, slots=True)
class Group:
    """Nodes that count as one atom."""

    children: "tuple[Node, ...]"
    role: Role = Role.ORDINARY
    scripts: ScriptPlace = ScriptPlace.BESIDE


@dataclass(frozen=True, slots=True)
class Fenced:
    """Brackets that grow with their content. Either may be empty."""

    opening: str
    children: "tuple[Node, ...]"
    closing: str


@dataclass(frozen=True, slots=True)
class Fraction:
    """A fraction, or without the bar, the inside of a binomial coefficient."""

    above: "Node"
    below: "Node"
    has_bar: bool = True


@dataclass(frozen=True, slots=True)
class Root:
    """A square root, or with an `index`, a higher root."""

    body: "Node"
    index: "Node | None" = None


@dataclass(frozen=True, slots=True)
class Scripts:
    """A base with an index, an exponent or limits."""

    base: "Node"
    below: "Node | None"
    above: "Node | None"
    place: ScriptPlace = ScriptPlace.BESIDE

    def is_stacked(self, style: MathStyle) -> bool:
        """Whether the scripts stand below and above the base in this style, and not beside it."""
        if self.place is ScriptPlace.LIMITS_IN_DISPLAY:
            return style is MathStyle.DISPLAY
        return self.place is ScriptPlace.LIMITS


@dataclass(frozen=True, slots=True)
class Accent:
    """A mark above or below its base, named by its LaTeX command."""

    base: "Node"
    command: str


@dataclass(frozen=True, slots=True)
class Matrix:
    """The cells of a matrix, of cases or of aligned lines. All rows are equally long."""

    rows: "tuple[tuple[Node, ...], ...]"
    alignments: str
    """One letter for each column: l, c or r."""

    gaps: tuple[float, ...]
    """The space between each two columns, in em."""

    style: MathStyle
    row_rules: tuple[int, ...] = ()
    """For each horizontal rule, the number of rows above it."""

    column_rules: tuple[int, ...] = ()
    """For each vertical rule, the number of columns to its left."""

    @property
    def is_ruled(self) -> bool:
        """Whether there is any rule between or around the cells."""
        return bool(self.row_rules or self.column_rules)


@dataclass(frozen=True, slots=True)
class Restyled:
    r"""A part that sets its own size, as after \displaystyle or in \tfrac."""

    body: "Node"
    style: MathStyle


@dataclass(frozen=True, slots=True)
class Coloured:
    """A part in a colour, given as six hexadecimal digits."""

    body: "Node"
    colour: str


@dataclass(frozen=True, slots=True)
class Marked:
    """A part that is boxed, struck out or hidden."""

    body: "Node"
    decoration: Decoration


@dataclass(frozen=True, slots=True)
class Slot:
    """A place that a writer leaves open, to be filled when lines are broken. No parsed formula has one."""

    name: str


Leaf = Symbol | MathNumber | MathText | Space | Slot
Node = Leaf | Group | Fenced | Fraction | Root | Scripts | Accent | Matrix | Restyled | Coloured | Marked
Row = tuple[Node, ...]
"""Nodes that stand side by side."""

EMPTY = Group(())
"""LaTeX's {}. Before a plus or a minus it stands for a left operand, so that they are spaced as operators."""

DECIMAL_COMMA = Symbol(",")
"""LaTeX's {,}, which has no space after it."""


def unwrap(node: Node) -> Row:
    """Return the children of a plain group, or else the node itself."""
    if isinstance(node, Group) and node.role is Role.ORDINARY:
        return node.children
    return (node,)


def base_of(node: Node) -> Node:
    """Return the node without its scripts: x for both x and x²."""
    return node.base if isinstance(node, Scripts) else node


def with_base(node: Node, base: Node) -> Node:
    """Return `base` with the scripts of `node`, if that has any."""
    return replace(node, base=base) if isinstance(node, Scripts) else base


def symbol_text(node: Node | None) -> str:
    """Return the characters of a symbol, and an empty string for any other node."""
    return node.text if isinstance(node, Symbol) else ""
