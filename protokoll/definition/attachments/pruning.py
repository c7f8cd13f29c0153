"""A YAML file without what did not go into the report."""

import re
from collections.abc import Iterator
from typing import Any

from protokoll.definition.attachments.texts import Withheld, is_scope, is_texts
from protokoll.definition.prose.comments import without_comments
from protokoll.definition.quantities.quantity import KINDS
from protokoll.definition.schema import FORMAT

_Path = tuple[str, ...]
_LONE_END_SPACE = re.compile(r"(?<![ \\]) $", re.M)
"""A comment may leave one. It prints nothing, but would keep the text from being written as a block."""


def plain(content: Any) -> Any:
    """A copy made of ordinary dicts and lists."""
    if isinstance(content, dict):
        return {key: plain(value) for key, value in content.items()}
    return [plain(item) for item in content] if isinstance(content, list) else content


class Pruner:
    """Compares each file with the document that all of them were merged to."""

    def __init__(self, merged: dict[str, Any], withheld: Withheld) -> None:
        self._merged, self._withheld = merged, withheld

    def experiment(self, document: dict[str, Any]) -> dict[str, Any]:
        """The file that was built: it loses only the marking and the texts that are withheld."""
        public = {key: value for key, value in document.items() if key != "marking"}
        return self._without_withheld(public, ())

    def included(self, document: dict[str, Any]) -> dict[str, Any]:
        """A course file, or one that is extended: it also loses its claims and all that was replaced."""
        kept = self.experiment(_in_force(document, self._merged, ()))
        kept.pop("handout", None)
        if document.get("extends"):
            kept["extends"] = document["extends"]
        for key, part in (kept.get("parts") or {}).items():
            _drop_readings_of_no_sample(part or {}, self._merged["parts"][key] or {})
        return kept or {"format": str(FORMAT)}

    def catalogue(self, document: dict[str, Any]) -> dict[str, Any]:
        """Only the entries that an instrument names."""
        used = set(_catalogue_keys(self._merged))
        return {key: entry for key, entry in document.items() if key in used} or {"format": str(FORMAT)}

    def _without_withheld(self, content: dict[str, Any], path: _Path) -> dict[str, Any]:
        kept: dict[str, Any] = {}
        for key, value in content.items():
            if is_texts(path) and value and self._withheld.has_text(key):
                if stand_in := self._withheld.stand_in(key):
                    kept[key] = stand_in
            elif is_texts((*path, key)) and _is_one_text(value) and self._withheld.has_text("evaluation"):
                kept[key] = self._withheld.stand_in("evaluation")
            elif isinstance(value, dict):
                kept[key] = self._without_withheld(value, (*path, key))
            else:
                kept[key] = value
        return kept


def _is_one_text(given: Any) -> bool:
    """A part's `text` may be that of its evaluation alone."""
    return isinstance(given, str) or (isinstance(given, dict) and "file" in given)


def _in_force(document: dict[str, Any], merged: dict[str, Any], path: _Path) -> dict[str, Any]:
    """A key whose value was replaced stays, empty, since the first file that has it sets the order."""
    kept: dict[str, Any] = {}
    for key, value in document.items():
        if key not in merged or (key == "claims" and is_scope(path)):
            continue
        final, here = merged[key], (*path, key)
        # A bare text may have become one entry of a mapping.
        is_spelled_out = isinstance(value, str) and isinstance(final, dict) and value in final.values()
        if isinstance(value, dict) and isinstance(final, dict):
            kept[key] = _in_force(value, final, here)
        elif _as_list(value) != _as_list(final) and not is_spelled_out:
            kept[key] = None
        elif isinstance(value, str) and (is_texts(path) or is_texts(here) or here == ("macros",)):
            kept[key] = _LONE_END_SPACE.sub("", without_comments(value))
        else:
            kept[key] = value
    return kept


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _drop_readings_of_no_sample(part: dict[str, Any], merged: dict[str, Any]) -> None:
    """The numbers of a part's quantity count for nothing where each sample has its own."""
    samples = merged.get("samples")
    if not isinstance(samples, dict) or not samples:
        return
    for name, entry in (part.get("quantities") or {}).items():
        own = [_quantity_of(sample, name) for sample in samples.values()]
        for kind in KINDS:
            if isinstance(entry, dict) and kind in entry and all(_replaces(given, kind) for given in own):
                entry[kind] = None


def _quantity_of(sample: Any, name: str) -> dict[str, Any]:
    entry = (sample.get("quantities") or {}).get(name) if isinstance(sample, dict) else None
    return {"value": entry} if isinstance(entry, str) else entry or {}


def _replaces(entry: dict[str, Any], kind: str) -> bool:
    """A reference to a column may only add to the part's."""
    return any(map(entry.get, KINDS)) and not isinstance(entry.get(kind), dict)


def _catalogue_keys(content: Any) -> Iterator[str]:
    if not isinstance(content, dict):
        return
    for key, value in content.items():
        if key == "catalog" and isinstance(value, str):
            yield value
        yield from _catalogue_keys(value)
