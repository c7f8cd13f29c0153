"""What a section is made of. Numbers and anchors are empty until the tree is resolved."""

import re
from dataclasses import dataclass
from typing import ClassVar, Literal, TypeAlias

from protokoll.basics.problems import Location
from protokoll.nodes.inline import Inline, Math
from protokoll.nodes.pictures import Drawing, Image


@dataclass(frozen=True, kw_only=True)
class Target:
    """Anything that gets a number and can be referred to."""

    labels: tuple[str, ...] = ()
    number: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class Heading(Target):
    kind: ClassVar[str] = "heading"
    text: Inline
    level: int = 2
    """A section's title has level 1. In `OwnText`, 1 is the first level below the heading before it."""

    is_numbered: bool = True


@dataclass(frozen=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    text: Inline
    leads_on: bool = False
    """It introduces the next block and stays on its page."""


@dataclass(frozen=True)
class EquationRow(Target):
    """Its cells are what stands between the & signs of LaTeX's `align`; a single cell is centred."""

    cells: tuple[Math, ...]
    is_numbered: bool = True
    tag: str = ""
    """Printed in place of a number."""


@dataclass(frozen=True)
class Equation:
    kind: ClassVar[str] = "equation"
    rows: tuple[EquationRow, ...]


@dataclass(frozen=True)
class Steps:
    """Short calculations or statements, each with its label."""

    kind: ClassVar[str] = "steps"
    title: Inline
    rows: tuple[tuple[Inline, Inline | EquationRow], ...]


@dataclass(frozen=True)
class Cell:
    content: Inline = ""
    before_mark: str = ""
    """In a column aligned on the decimal mark: the digits before it. `content` is then the rest."""

    is_marked: bool = False


@dataclass(frozen=True)
class Column:
    head: Inline
    cells: tuple[Cell, ...]
    align: Literal["left", "center", "right", "decimal"] = "center"
    opens_block: bool = False
    """It starts a further block of a folded table, and stands a little apart."""

    is_uncertainty: bool = False
    """Then a table that is too wide is not split before it."""

    @property
    def is_even(self) -> bool:
        """Whether all its numbers have the same digits in the same places, and so line up by themselves."""
        numbers = [cell for cell in self.cells if cell.before_mark]
        if any(cell.is_marked or not isinstance(cell.content, str) for cell in numbers):
            return False
        return len({re.sub(r"\d", "0", f"{cell.before_mark}|{cell.content}") for cell in numbers}) <= 1


@dataclass(frozen=True)
class Table(Target):
    """Without a caption it gets no number."""

    kind: ClassVar[str] = "table"
    caption: Inline
    columns: tuple[Column, ...]
    has_footer: bool = False
    """The last row stands below a rule."""

    is_blank: bool = False
    """To be filled in by hand."""


@dataclass(frozen=True)
class Panel(Target):
    """One picture of a figure. Among several, each with a caption gets a letter."""

    picture: Image | Drawing
    width: float | None = None
    """As a share of the text's width."""

    caption: Inline = ""


@dataclass(frozen=True)
class Figure(Target):
    """Its panels stand side by side. Without a caption it gets no number and does not float."""

    kind: ClassVar[str] = "figure"
    caption: Inline
    panels: tuple[Panel, ...]
    page: Literal["inline", "portrait", "landscape"] = "inline"
    """Anything but `inline` takes a whole page."""


@dataclass(frozen=True)
class Result:
    kind: ClassVar[str] = "result"
    lines: tuple[Inline, ...]
    remark: Inline


@dataclass(frozen=True)
class Note:
    kind: ClassVar[str] = "note"
    role: Literal["prompt", "warning", "explanation"]
    label: str
    text: Inline


@dataclass(frozen=True)
class Lines:
    """Room to write."""

    kind: ClassVar[str] = "lines"
    count: int


@dataclass(frozen=True)
class ItemList:
    kind: ClassVar[str] = "list"
    items: tuple[tuple["Block", ...], ...]
    start: int | None = None
    """The first item's number; None gives bullets."""


@dataclass(frozen=True)
class Quote:
    kind: ClassVar[str] = "quote"
    blocks: tuple["Block", ...]


@dataclass(frozen=True)
class Code:
    kind: ClassVar[str] = "code"
    text: str


@dataclass(frozen=True)
class Divider:
    """A horizontal rule, or the end of the page."""

    kind: ClassVar[str] = "divider"
    ends_page: bool = False


@dataclass(frozen=True)
class Show:
    """`{{ show NAME }}`: resolving moves the table or figure with this label here."""

    kind: ClassVar[str] = "show"
    label: str
    location: Location | None = None


@dataclass(frozen=True)
class OwnText:
    """What a user wrote under one key of `text`."""

    kind: ClassVar[str] = "text"
    blocks: tuple["Block", ...]
    is_framed: bool = False
    """It must not be overlooked, as safety notes."""


@dataclass(frozen=True)
class Contents:
    """The table of contents. Resolving fills it."""

    kind: ClassVar[str] = "contents"
    entries: tuple[Heading, ...] = ()


@dataclass(frozen=True)
class SourceFields:
    """A BibTeX entry in its parts, for a format that sets the bibliography itself.

    A name is its given names and its family name. The other fields have their names in biblatex.
    """

    kind: str
    authors: tuple[tuple[Inline, Inline], ...]
    editors: tuple[tuple[Inline, Inline], ...]
    others: tuple[tuple[str, Inline], ...]


@dataclass(frozen=True)
class Source(Target):
    """An entry of the bibliography. One that was typed as a `\\bibitem` has no fields."""

    key: str
    text: Inline
    fields: SourceFields | None = None


@dataclass(frozen=True)
class Bibliography:
    """Resolving keeps the sources that are cited, in that order."""

    kind: ClassVar[str] = "bibliography"
    sources: tuple[Source, ...]


Block: TypeAlias = (
    Heading
    | Paragraph
    | Equation
    | Steps
    | Table
    | Figure
    | Result
    | Note
    | Lines
    | ItemList
    | Quote
    | Code
    | Divider
    | Show
    | OwnText
    | Contents
    | Bibliography
)


@dataclass(frozen=True)
class Section:
    key: str
    heading: Heading
    blocks: tuple[Block, ...]
