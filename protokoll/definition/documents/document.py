"""Nested mappings and lists whose entries remember where they were written."""

import datetime
import numbers
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from decimal import Decimal
from pathlib import PurePath
from typing import Any

from protokoll.basics import limits
from protokoll.basics.problems import InputError, Location, error_at, located, quoted


class Entries(dict[str, Any]):
    """A YAML mapping, with the file and line of each key in `locations`."""

    def __init__(self) -> None:
        super().__init__()
        self.locations: dict[str, Location] = {}

    @classmethod
    def single(cls, key: str, value: Any, location: Location) -> "Entries":
        """Returns a mapping that has only this key."""
        entries = cls()
        entries.put(key, value, location)
        return entries

    def put(self, key: str, value: Any, location: Location) -> None:
        """Sets a key together with the place where it was written."""
        self[key], self.locations[key] = value, location

    def without(self, *keys: str) -> "Entries":
        """Returns a shallow copy that lacks these keys."""
        kept = Entries()
        for key, value in self.items():
            if key not in keys:
                kept.put(key, value, self.locations[key])
        return kept

    def only(self, *keys: str) -> "Entries":
        """Returns a shallow copy that lacks all other keys."""
        return self.without(*self.keys() - set(keys))

    def copy(self) -> "Entries":
        """Returns a shallow copy. Unlike `dict.copy`, it keeps the locations."""
        return self.without()


class Items(list[Any]):
    """A YAML list, with the file and line of each element in `locations`."""

    def __init__(self, elements: Iterable[Any] = (), locations: Iterable[Location] = ()) -> None:
        super().__init__(elements)
        self.locations = list(locations)


@dataclass(frozen=True)
class Place:
    """A position in a document. `place / "unit"` goes one level down, whether or not the key is there."""

    content: Any
    location: Location
    path: tuple[str | int, ...] = ()
    """The keys and list indices that lead here from the root of the document."""

    def __truediv__(self, key: str | int) -> "Place":
        content, path = self.content, (*self.path, key)
        if isinstance(content, Entries) and isinstance(key, str) and key in content:
            return Place(content[key], self._in_same_sample(content.locations[key]), path)
        if isinstance(content, Items) and isinstance(key, int) and key < len(content):
            return Place(content[key], self._in_same_sample(content.locations[key]), path)
        return Place(None, self.location, path)

    def _in_same_sample(self, location: Location) -> Location:
        """Passes on for which sample this place is read, so that messages can name the sample."""
        sample = self.location.sample
        return Location(location.file, location.line, sample) if sample else location

    def __str__(self) -> str:
        steps = (f"[{key + 1}]" if isinstance(key, int) else f".{quoted(key)[1:-1]}" for key in self.path)
        return "".join(steps).lstrip(".")

    def children(self) -> dict[str, "Place"]:
        """Returns the place of each key of a mapping. Anything else has no children."""
        return {key: self / key for key in self.content} if isinstance(self.content, Entries) else {}

    def elements(self) -> list["Place"]:
        """Returns the place of each element of a list. Anything else has no elements."""
        return [self / index for index in range(len(self.content))] if isinstance(self.content, list) else []

    def spelled_out(self, key: str) -> "Place":
        """Expands a bare text to a mapping with this one key: `l: 1.2` is short for `l: {value: 1.2}`."""
        if not isinstance(self.content, str):
            return self
        return Place(Entries.single(key, self.content, self.location), self.location, self.path)

    def error(self, cause: str, remedy: str) -> InputError:
        """Returns an error that names this place's file, line and path, for the caller to raise."""
        return error_at(self.location, f"{self}: {cause}" if self.path else cause, remedy)

    def locate_errors(self) -> AbstractContextManager[None]:
        """Returns a context in which a `Refusal` becomes an error at this place."""
        return located(self.location, str(self))


def from_python(value: object, location: Location, depth: int = 0) -> Any:
    """Converts a caller's dict to a document as if it had been read from YAML, where every scalar is text."""
    if depth > limits.YAML_DEPTH:
        raise error_at(location, f"nested more than {limits.YAML_DEPTH} levels deep", "Flatten it.")
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, Mapping):
        entries = Entries()
        for key, entry in value.items():
            entries.put(str(key), from_python(entry, location, depth + 1), location)
        return entries
    if isinstance(value, numbers.Real | Decimal | datetime.date | PurePath) or getattr(value, "ndim", 1) == 0:
        return str(value)
    if isinstance(value, Iterable):
        elements = [from_python(element, location, depth + 1) for element in value]
        return Items(elements, [location] * len(elements))
    raise error_at(location, f"cannot use a {type(value).__name__}", "Use numbers, text, lists and dicts.")
