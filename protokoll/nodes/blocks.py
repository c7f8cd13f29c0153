"""The nodes that a section is made of. Their numbers and anchors are empty until `resolve` has run."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, Literal, TypeAlias

from protokoll.basics.problems import Location
from protokoll.nodes.inline import Inline, Math
from protokoll.nodes.pictures import Drawing, Image, Placement


@dataclass(frozen=True, kw_only=True)
class Target:
    """The base of every node that gets a number and can be referred to."""

    labels: tuple[str, ...] = ()
    """The names by which a `Reference` finds it, such as `tab:results`."""

    number: str = ""
    anchor: str = ""
    """The unique name that a link in the output leads to."""


@dataclass(frozen=True)
class Heading(Target):
    """The title of a section or subsection."""

    kind: ClassVar[str] = "heading"
    text: Inline
    level: int = 2
    """A section's title has level 1. In `UserText`, levels count from the last heading before that text."""

    is_numbered: bool = True


@dataclass(frozen=True)
class Paragraph:
    """A paragraph of running text."""

    kind: ClassVar[str] = "paragraph"
    text: Inline
    leads_on: bool = False
    """Whether it introduces the next block, and so must stay on the same page."""


@dataclass(frozen=True)
class EquationRow(Target):
    """One line of an equation, in cells as between the & signs of LaTeX's `align`. A lone cell is centred."""

    cells: tuple[Math, ...]
    is_numbered: bool = True
    tag: str = ""
    """A text that is printed in place of the number."""


@dataclass(frozen=True)
class Equation:
    """One or more displayed equations, aligned with each other."""

    kind: ClassVar[str] = "equation"
    rows: tuple[EquationRow, ...]


@dataclass(frozen=True)
class Steps:
    """A list of short calculations or statements, each beside a label."""

    kind: ClassVar[str] = "steps"
    title: Inline
    rows: tuple[tuple[Inline, Inline | EquationRow], ...]


@dataclass(frozen=True)
class Cell:
    """One cell of a table."""

    content: Inline = ""
    before_mark: str = ""
    """In a column aligned on the decimal mark, the digits before the mark. `content` is then the rest."""

    is_marked: bool = False
    """Whether it is set in bold, as the largest contribution of a budget is."""


@dataclass(frozen=True)
class Column:
    """One column of a table, with its head."""

    head: Inline
    cells: tuple[Cell, ...]
    align: Literal["left", "center", "right", "decimal"] = "center"
    opens_block: bool = False
    """Whether it starts a further block of a folded table, and so stands a little apart."""

    is_uncertainty: bool = False
    """Whether it belongs to the column before it, so that a wide table is not split between them."""

    @property
    def is_even(self) -> bool:
        """Whether all its numbers have equally many digits on each side, and so line up by themselves."""
        numbers = [cell for cell in self.cells if cell.before_mark]
        if any(cell.is_marked or not isinstance(cell.content, str) for cell in numbers):
            return False
        return len({re.sub(r"\d", "0", f"{cell.before_mark}|{cell.content}") for cell in numbers}) <= 1


@dataclass(frozen=True)
class Table(Target):
    """A table, given by its columns. Without a caption it gets no number."""

    kind: ClassVar[str] = "table"
    caption: Inline
    columns: tuple[Column, ...]
    has_footer: bool = False
    """Whether the last row stands below a rule, as a sum does."""

    is_blank: bool = False
    """Whether it is to be filled in by hand."""


@dataclass(frozen=True)
class FigurePanel(Target):
    """One picture of a figure. Among several, each with a caption gets a letter."""

    picture: Image | Drawing
    width: float | None = None
    """The picture's width, as a share of the text's width."""

    caption: Inline = ""


@dataclass(frozen=True)
class Figure(Target):
    """One or more pictures side by side. Without a caption, a figure gets no number and does not float."""

    kind: ClassVar[str] = "figure"
    caption: Inline
    panels: tuple[FigurePanel, ...]
    page: Placement = "inline"

    @property
    def is_sheet(self) -> bool:
        """Whether it takes a whole page."""
        return self.page != "inline"


@dataclass(frozen=True)
class ResultBlock:
    """A final result that is set off from the text, with a remark such as its relative uncertainty."""

    kind: ClassVar[str] = "result"
    lines: tuple[Inline, ...]
    remark: Inline


@dataclass(frozen=True)
class Note:
    """A labelled aside: a prompt for the author, a warning, or the explanation of a step."""

    kind: ClassVar[str] = "note"
    role: Literal["prompt", "warning", "explanation"]
    label: str
    text: Inline


@dataclass(frozen=True)
class AnswerLines:
    """Empty lines on which a student writes by hand."""

    kind: ClassVar[str] = "lines"
    count: int


@dataclass(frozen=True)
class ItemList:
    """A list with numbers or bullets, in which each item is a row of blocks."""

    kind: ClassVar[str] = "list"
    items: tuple[tuple["Block", ...], ...]
    start: int | None = None
    """The first item's number; None gives bullets."""


@dataclass(frozen=True)
class Quote:
    """A quotation that is set off from the text."""

    kind: ClassVar[str] = "quote"
    blocks: tuple["Block", ...]


@dataclass(frozen=True)
class Code:
    """Text that is printed as typed, in a fixed-width font."""

    kind: ClassVar[str] = "code"
    text: str


@dataclass(frozen=True)
class Divider:
    """A horizontal rule, or the end of the page."""

    kind: ClassVar[str] = "divider"
    ends_page: bool = False


@dataclass(frozen=True)
class Show:
    """A user's `{{ show NAME }}`. Resolving moves the table or figure with this label here."""

    kind: ClassVar[str] = "show"
    label: str
    location: Location | None = None


@dataclass(frozen=True)
class UserText:
    """What a user wrote under one key of `text`."""

    kind: ClassVar[str] = "text"
    blocks: tuple["Block", ...]
    is_framed: bool = False
    """Whether it gets a frame so that nobody overlooks it, as safety notes do."""


@dataclass(frozen=True)
class Contents:
    """The table of contents. Resolving fills in its entries."""

    kind: ClassVar[str] = "contents"
    entries: tuple[Heading, ...] = ()


@dataclass(frozen=True)
class BibliographyFields:
    """A BibTeX entry in its parts, for a format that sets the bibliography itself.

    A name is its given names and its family name. The other fields have their names in biblatex.
    """

    kind: str
    authors: tuple[tuple[Inline, Inline], ...]
    editors: tuple[tuple[Inline, Inline], ...]
    others: tuple[tuple[str, Inline], ...]


@dataclass(frozen=True)
class BibliographyEntry(Target):
    """An entry of the bibliography. One that was typed as a `\\bibitem` has no fields."""

    key: str
    text: Inline
    fields: BibliographyFields | None = None


@dataclass(frozen=True)
class Bibliography:
    """The list of references. Resolving keeps only the cited ones, in the order of citation."""

    kind: ClassVar[str] = "bibliography"
    sources: tuple[BibliographyEntry, ...]


Block: TypeAlias = (
    Heading
    | Paragraph
    | Equation
    | Steps
    | Table
    | Figure
    | ResultBlock
    | Note
    | AnswerLines
    | ItemList
    | Quote
    | Code
    | Divider
    | Show
    | UserText
    | Contents
    | Bibliography
)


@dataclass(frozen=True)
class Section:
    """A top-level section, with its key in the outline."""

    key: str
    heading: Heading
    blocks: tuple[Block, ...]


def unpack_texts(blocks: Iterable[Block]) -> list[Block]:
    """Replace each text of the user's that has no frame by its blocks."""
    unpacked: list[Block] = []
    for block in blocks:
        if isinstance(block, UserText) and not block.is_framed:
            unpacked += unpack_texts(block.blocks)
        else:
            unpacked.append(block)
    return unpacked
