"""What a section is made of. Templates lay these out; docs/templates.md lists the fields."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Literal, TypeAlias

from markupsafe import Markup


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"
    number: str
    text: Markup


@dataclass(frozen=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    text: Markup
    leads_on: bool = False
    """It introduces the next block and stays on its page."""


@dataclass(frozen=True)
class UserText:
    kind: ClassVar[str] = "text"
    html: Markup


@dataclass(frozen=True)
class Equation:
    kind: ClassVar[str] = "equation"
    picture: Markup
    height: float
    number: str


@dataclass(frozen=True)
class Steps:
    """Short calculations, each with its label."""

    kind: ClassVar[str] = "steps"
    title: Markup
    rows: Sequence[tuple[Markup, Markup]]


@dataclass(frozen=True)
class Cell:
    content: Markup
    align: Literal["left", "center"] = "center"
    pad_left: float = 0
    pad_right: float = 0
    """In em: what lines a column up on its decimal mark."""

    marked: bool = False


@dataclass(frozen=True)
class Table:
    kind: ClassVar[str] = "table"
    number: str
    caption: Markup
    heads: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    footer: Sequence[Cell] = ()
    blank: bool = False
    """To be filled in by hand."""

    dense: bool = False


@dataclass(frozen=True)
class Figure:
    kind: ClassVar[str] = "figure"
    number: str
    caption: Markup
    picture: Markup
    page: Literal["inline", "portrait", "landscape"]


@dataclass(frozen=True)
class Result:
    kind: ClassVar[str] = "result"
    lines: Sequence[Markup]
    remark: Markup


@dataclass(frozen=True)
class Note:
    kind: ClassVar[str] = "note"
    role: Literal["prompt", "warning", "explanation"]
    label: str
    text: Markup


@dataclass(frozen=True)
class Lines:
    """Room to write."""

    kind: ClassVar[str] = "lines"
    count: int


Block: TypeAlias = Heading | Paragraph | UserText | Equation | Steps | Table | Figure | Result | Note | Lines


@dataclass
class Section:
    number: str
    title: str
    blocks: list[Block] = field(default_factory=list)
