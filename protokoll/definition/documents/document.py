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
    def __init__(self) -> None:
        super().__init__()
        self.locations: dict[str, Location] = {}

    def put(self, key: str, value: Any, location: Location) -> None:
        self[key], self.locations[key] = value, location

    def without(self, *keys: str) -> "Entries":
        kept = Entries()
        for key, value in self.items():
            if key not in keys:
                kept.put(key, value, self.locations[key])
        return kept


class Items(list[Any]):
    def __init__(self) -> None:
        super().__init__()
        self.locations: list[Location] = []


@dataclass(frozen=True)
class Place:
    """A position in a document. `place / "unit"` goes one level down, whether or not the key is there."""

    content: Any
    location: Location
    path: tuple[str | int, ...] = ()

    def __truediv__(self, key: str | int) -> "Place":
        content, path = self.content, (*self.path, key)
        if isinstance(content, Entries) and isinstance(key, str) and key in content:
            return Place(content[key], self._in_same_sample(content.locations[key]), path)
        if isinstance(content, Items) and isinstance(key, int) and key < len(content):
            return Place(content[key], self._in_same_sample(content.locations[key]), path)
        return Place(None, self.location, path)

    def _in_same_sample(self, location: Location) -> Location:
        sample = self.location.sample
        return Location(location.file, location.line, sample) if sample else location

    def __str__(self) -> str:
        steps = (f"[{key + 1}]" if isinstance(key, int) else f".{quoted(key)[1:-1]}" for key in self.path)
        return "".join(steps).lstrip(".")

    def spelled_out(self, key: str) -> "Place":
        """A bare text is short for a mapping with this one key."""
        if not isinstance(self.content, str):
            return self
        entries = Entries()
        entries.put(key, self.content, self.location)
        return Place(entries, self.location, self.path)

    def error(self, cause: str, remedy: str) -> InputError:
        return error_at(self.location, f"{self}: {cause}" if self.path else cause, remedy)

    def blamed(self) -> AbstractContextManager[None]:
        """Turns a `Refusal` into an error at this place."""
        return located(self.location, str(self))


def from_python(value: object, location: Location, depth: int = 0) -> Any:
    """A caller's dict as if it had been read from YAML, where every scalar is text."""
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
        items = Items()
        items += [from_python(item, location, depth + 1) for item in value]
        items.locations = [location] * len(items)
        return items
    raise error_at(location, f"cannot use a {type(value).__name__}", "Use numbers, text, lists and dicts.")
