"""The form as the browser gets it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

KeyPath: TypeAlias = tuple[str, ...]
Kind: TypeAlias = Literal["line", "names", "text", "column", "exclusions", "files", "instrument"]
"""Each has its own kind of value:

- `line`, `text`, `instrument`: a string
- `names`: a list, or None where nothing is said
- `column`: rows, each a list of cells; to be saved, also a mapping that names a data file's column
- `exclusions`: pairs of rows and reason
- `files`: a list of names
"""

MOST_ROWS = 500
"""A longer column is only shown in part, and cannot be typed into."""


@dataclass(frozen=True, kw_only=True)
class Field:
    """One entry of the file."""

    path: KeyPath
    kind: Kind
    value: Any
    stamp: str
    """Stands for what the file has there. A change must bring it along, or it is not saved."""

    label: str = ""
    symbol: str = ""
    """As HTML."""

    unit: str = ""
    hint: str = ""
    is_inherited: bool = False
    key: str = ""
    """What the analysis calls the quantity or result."""

    first_line: tuple[str, int] | None = None
    """The name of the file in which a text stands, and its line there."""

    options: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Group:
    """Fields that stand together. In a grid they are the columns."""

    layout: Literal["fields", "grid", "folded"]
    fields: list[Field]
    title: str = ""


@dataclass(frozen=True)
class Card:
    title: str
    groups: list[Group]


@dataclass(frozen=True)
class Section:
    key: str
    cards: list[Card]


def fields_in(sections: list[Section]) -> Iterator[Field]:
    """In the order in which they are shown."""
    for section in sections:
        for card in section.cards:
            for group in card.groups:
                yield from group.fields


def card_of(title: str, groups: list[Group]) -> list[Card]:
    """One card, or none if it would have no field."""
    filled = [group for group in groups if group.fields]
    return [Card(title, filled)] if filled else []
