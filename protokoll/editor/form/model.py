"""The form as the browser gets it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

KeyPath: TypeAlias = tuple[str, ...]
FieldKind: TypeAlias = Literal["line", "names", "text", "column", "exclusions", "files", "instrument"]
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
class FormField:
    """A field of the form, which shows and changes one entry of the file."""

    path: KeyPath
    kind: FieldKind
    value: Any
    stamp: str
    """A fingerprint of the entry. A change that brings another one is out of date, and is not saved."""

    label: str = ""
    symbol: str = ""
    """The quantity's symbol, as HTML."""

    unit: str = ""
    hint: str = ""
    is_inherited: bool = False
    key: str = ""
    """What the analysis calls the quantity or result."""

    first_line: tuple[str, int] | None = None
    """The name of the file in which a text stands, and its line there."""

    options: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class FieldGroup:
    """Fields that stand together. In a grid they are the columns."""

    layout: Literal["fields", "grid", "folded"]
    fields: list[FormField]
    title: str = ""


@dataclass(frozen=True)
class Card:
    """A box of the form, with the fields of one part or sample."""

    title: str
    groups: list[FieldGroup]


@dataclass(frozen=True)
class FormSection:
    """A chapter of the form, such as the readings or the texts."""

    key: str
    cards: list[Card]


def fields_in(sections: list[FormSection]) -> Iterator[FormField]:
    """Yield all fields in the order in which they are shown."""
    for section in sections:
        for card in section.cards:
            for group in card.groups:
                yield from group.fields


def card_of(title: str, groups: list[FieldGroup]) -> list[Card]:
    """Return a list of one card, or an empty list if the card would have no field."""
    filled = [group for group in groups if group.fields]
    return [Card(title, filled)] if filled else []
