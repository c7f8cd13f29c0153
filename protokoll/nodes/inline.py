"""The nodes that stand within a line. A plain `str` is text, and is never read as markup."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, cast

from protokoll.basics.problems import Location
from protokoll.mathematics.mathml import as_characters

TextStyle: TypeAlias = Literal["bold", "italic", "code", "underline", "subscript", "superscript"]


class _Printable:
    def __str__(self) -> str:
        """Give the plain text, for a template that joins the node to a string."""
        return plain_text(cast(Inline, self))


@dataclass(frozen=True)
class Math(_Printable):
    """A formula in plain LaTeX: macros and the commands of packages are already expanded."""

    tex: str


@dataclass(frozen=True)
class Span(_Printable):
    """Several inline nodes in a row. `span()` makes one."""

    parts: tuple["Inline", ...]

    def __bool__(self) -> bool:
        return any(self.parts)


@dataclass(frozen=True)
class Styled(_Printable):
    """Content in a text style, such as bold."""

    style: TextStyle
    content: "Inline"


@dataclass(frozen=True)
class LineBreak:
    """A forced end of the line."""


@dataclass(frozen=True)
class Link(_Printable):
    """A link to a web or mail address."""

    address: str
    content: "Inline"


@dataclass(frozen=True)
class Footnote:
    """A footnote, at the place of its mark. Resolving gives it its number."""

    content: "Inline"
    number: str = ""


@dataclass(frozen=True)
class ValuePlaceholder:
    """Stands for `{{ g.relative }}` in a user's text until the results are known. The aspect may be empty."""

    name: str
    aspect: str = ""


@dataclass(frozen=True)
class Reference:
    """A reference to the block with this label. Resolving turns it into a `Jump`.

    The form `named` gives "Tabelle 2", or "(3)" for an equation; `number` gives "2"; `bracketed` gives "(2)".
    """

    label: str
    form: Literal["named", "number", "bracketed"] = "named"
    location: Location | None = None
    """Where a user wrote the reference. It is None in generated text."""


@dataclass(frozen=True)
class Citation:
    """Cites entries of the bibliography, with a note such as "S. 12". Resolving turns it into `Cited`."""

    keys: tuple[str, ...]
    note: "Inline" = ""


@dataclass(frozen=True)
class Jump:
    """A resolved reference: its words, and the anchor of the block that it leads to."""

    anchor: str
    content: "Inline"
    number: str = field(default="", compare=False)
    """The target's number within the words, which a format that counts by itself replaces."""


@dataclass(frozen=True)
class Cited:
    """A resolved citation: a jump to each source, and the note."""

    sources: tuple[Jump, ...]
    note: "Inline" = ""

    @property
    def content(self) -> "Inline":
        """The citation as it is printed: [1, 2, S. 12]."""
        return span("[", joined([*self.sources, self.note], ", "), "]")


@dataclass(frozen=True)
class Once:
    """A remark that is printed only where it first occurs."""

    content: "Inline"


Inline: TypeAlias = (
    str
    | Math
    | Span
    | Styled
    | LineBreak
    | Link
    | Footnote
    | ValuePlaceholder
    | Reference
    | Citation
    | Jump
    | Cited
    | Once
)


def parts_of(inline: Inline) -> tuple[Inline, ...]:
    """Return the parts of a `Span`, or any other node as the only part."""
    return inline.parts if isinstance(inline, Span) else (inline,)


def span(*parts: Inline) -> Inline:
    """Put the parts in a row. Empty ones are left out, and neighbouring strings become one."""
    kept: list[Inline] = []
    for part in parts:
        for node in parts_of(part):
            if kept and isinstance(node, str) and isinstance(kept[-1], str):
                kept[-1] += node
            elif node:
                kept.append(node)
    if not kept:
        return ""
    return kept[0] if len(kept) == 1 else Span(tuple(kept))


def joined(parts: Iterable[Inline | None], separator: Inline = " ") -> Inline:
    """Join the parts that are not empty or None, with the separator between them."""
    row: list[Inline] = []
    for part in filter(None, parts):
        row += [separator, part]
    return span(*row[1:])


def plain_text(node: Inline) -> str:
    """Return a node's characters without any formatting, as for a bookmark or a terminal."""
    match node:
        case str():
            return node
        case Math(tex):
            return as_characters(tex)
        case Span(parts):
            return "".join(map(plain_text, parts))
        case Styled() | Link() | Jump() | Cited() | Once():
            return plain_text(node.content)
        case LineBreak():
            return " "
    return ""
