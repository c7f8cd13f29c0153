"""A parsed formula: MathML's structure, without what only a browser needs, and with TeX's atom classes."""

from dataclasses import dataclass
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


class Place(Enum):
    """Where scripts go."""

    BESIDE = "beside"
    BEFORE = "before"
    LIMITS = "limits"
    LIMITS_IN_DISPLAY = "limits in display"


class Style(IntEnum):
    """TeX's four sizes."""

    DISPLAY = 0
    TEXT = 1
    SCRIPT = 2
    SCRIPTSCRIPT = 3

    @property
    def of_scripts(self) -> "Style":
        """The style of an index or an exponent."""
        return Style.SCRIPT if self < Style.SCRIPT else Style.SCRIPTSCRIPT

    @property
    def of_fractions(self) -> "Style":
        """The style of a numerator or a denominator."""
        return Style.TEXT if self is Style.DISPLAY else self.of_scripts


class Effect(Enum):
    """What a command of the same name does to its argument."""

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
        """Whether the argument only takes up room."""
        return self.value.endswith("phantom")


@dataclass(frozen=True, slots=True)
class Symbol:
    """A letter, an upright word or a sign."""

    text: str
    role: Role = Role.ORDINARY
    is_upright: bool = False
    height: float = 0
    """In em, for a bracket of fixed size."""

    stretches: bool = False
    """For an arrow under a label, or a bar in the middle of growing brackets."""

    scripts: Place = Place.BESIDE


@dataclass(frozen=True, slots=True)
class Number:
    """Digits, perhaps with a decimal mark."""

    text: str


@dataclass(frozen=True, slots=True)
class Text:
    """Words. `font` holds any of bf, it, sf, tt and sc."""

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
    scripts: Place = Place.BESIDE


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
    """A radical."""

    body: "Node"
    index: "Node | None" = None


@dataclass(frozen=True, slots=True)
class Scripts:
    """A base with an index, an exponent or limits."""

    base: "Node"
    below: "Node | None"
    above: "Node | None"
    place: Place = Place.BESIDE

    def is_stacked(self, style: Style) -> bool:
        """Whether they stand below and above the base."""
        if self.place is Place.LIMITS_IN_DISPLAY:
            return style is Style.DISPLAY
        return self.place is Place.LIMITS


@dataclass(frozen=True, slots=True)
class Accent:
    """A mark above or below its base, named by its LaTeX command."""

    base: "Node"
    command: str


@dataclass(frozen=True, slots=True)
class Table:
    """The cells of a matrix, of cases or of aligned lines. All rows are equally long."""

    rows: "tuple[tuple[Node, ...], ...]"
    alignments: str
    """l, c or r for each column."""

    gaps: tuple[float, ...]
    """In em, between the columns."""

    style: Style
    row_rules: tuple[int, ...] = ()
    """How many rows stand above each rule."""

    column_rules: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Styled:
    """A part in a size of its own."""

    body: "Node"
    style: Style


@dataclass(frozen=True, slots=True)
class Coloured:
    """A part in a colour, given as six hexadecimal digits."""

    body: "Node"
    colour: str


@dataclass(frozen=True, slots=True)
class Marked:
    """A part that is boxed, struck out or hidden."""

    body: "Node"
    effect: Effect


@dataclass(frozen=True, slots=True)
class Slot:
    """A place that a writer leaves open, to be filled when lines are broken. No parsed formula has one."""

    name: str


Leaf = Symbol | Number | Text | Space | Slot
Node = Leaf | Group | Fenced | Fraction | Root | Scripts | Accent | Table | Styled | Coloured | Marked


def unwrap(node: Node) -> tuple[Node, ...]:
    """Return the children of a plain group, or else the node itself."""
    if isinstance(node, Group) and node.role is Role.ORDINARY:
        return node.children
    return (node,)
