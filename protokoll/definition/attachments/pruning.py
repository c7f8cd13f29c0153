"""Removing from a YAML file what did not go into the report."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from protokoll.definition.attachments.texts import WithheldTexts, is_scope_path, is_text_path
from protokoll.definition.names.parts import as_list
from protokoll.definition.prose.comments import without_comments
from protokoll.definition.prose.sources import is_one_text
from protokoll.definition.quantities.quantity import KINDS
from protokoll.definition.schema import FORMAT

_Path = tuple[str, ...]
_Mapping = dict[str, Any]
_LONE_END_SPACE = re.compile(r"(?<![ \\]) $", re.M)
"""A space that a comment may leave. It would keep the text from being written as a YAML block."""


def plain_copy(content: Any, change: Callable[[str], str] = lambda text: text) -> Any:
    """Return a copy that is made of ordinary dicts and lists. `change` is applied to each text but keys."""
    if isinstance(content, dict):
        return {key: plain_copy(value, change) for key, value in content.items()}
    if isinstance(content, list):
        return [plain_copy(entry, change) for entry in content]
    return change(content) if isinstance(content, str) else content


class Pruner:
    """Prunes each file by comparing it with the document that all of them were merged to."""

    def __init__(self, merged: _Mapping, withheld: WithheldTexts) -> None:
        self._merged, self._withheld = merged, withheld

    def experiment(self, document: _Mapping) -> _Mapping:
        """Return the experiment file without the marking and the withheld texts."""
        public = {key: value for key, value in document.items() if key != "marking"}
        return self._without_withheld(public, ())

    def included(self, document: _Mapping) -> _Mapping:
        """Return a course file or extended file, which also loses its claims and all that was replaced."""
        kept = self.experiment(_surviving_entries(document, self._merged, ()))
        kept.pop("handout", None)
        if document.get("extends"):
            kept["extends"] = document["extends"]
        for key, part in (kept.get("parts") or {}).items():
            for entry, kind in _overridden_readings(part or {}, self._merged["parts"][key] or {}):
                entry[kind] = None
        return kept or {"format": str(FORMAT)}

    def catalogue(self, document: _Mapping) -> _Mapping:
        """Return a catalogue with only the entries that an instrument names."""
        used = set(_catalogue_keys(self._merged))
        return {key: entry for key, entry in document.items() if key in used} or {"format": str(FORMAT)}

    def _without_withheld(self, content: _Mapping, path: _Path) -> _Mapping:
        kept: _Mapping = {}
        for key, value in content.items():
            is_evaluation = is_text_path((*path, key)) and is_one_text(value)
            if is_text_path(path) and value and self._withheld.withholds_text(key):
                if stand_in := self._withheld.stand_in(key):
                    kept[key] = stand_in
            elif is_evaluation and self._withheld.withholds_text("evaluation"):
                kept[key] = self._withheld.stand_in("evaluation")
            elif isinstance(value, dict):
                kept[key] = self._without_withheld(value, (*path, key))
            else:
                kept[key] = value
        return kept


def _surviving_entries(document: _Mapping, merged: _Mapping, path: _Path) -> _Mapping:
    """Return what of a document survived the merging.

    A key whose value was replaced stays, empty, since the first file that has it sets the order.
    """
    kept: _Mapping = {}
    for key, value in document.items():
        if key not in merged or (key == "claims" and is_scope_path(path)):
            continue
        final, here = merged[key], (*path, key)
        # A bare text may have become one entry of a mapping.
        is_spelled_out = isinstance(value, str) and isinstance(final, dict) and value in final.values()
        if isinstance(value, dict) and isinstance(final, dict):
            kept[key] = _surviving_entries(value, final, here)
        elif as_list(value) != as_list(final) and not is_spelled_out:
            kept[key] = None
        elif isinstance(value, str) and (is_text_path(path) or is_text_path(here) or here == ("macros",)):
            kept[key] = _LONE_END_SPACE.sub("", without_comments(value))
        else:
            kept[key] = value
    return kept


def _overridden_readings(part: _Mapping, merged: _Mapping) -> Iterator[tuple[_Mapping, str]]:
    """Yield each quantity of a part with the key of its numbers, if every sample has its own instead."""
    samples = merged.get("samples")
    if not isinstance(samples, dict) or not samples:
        return
    for name, entry in (part.get("quantities") or {}).items():
        of_samples = [_quantity_of(sample, name) for sample in samples.values()]
        for kind in KINDS:
            if isinstance(entry, dict) and kind in entry and all(_replaces(q, kind) for q in of_samples):
                yield entry, kind


def _quantity_of(sample: Any, name: str) -> _Mapping:
    entry = (sample.get("quantities") or {}).get(name) if isinstance(sample, dict) else None
    return {"value": entry} if isinstance(entry, str) else entry or {}


def _replaces(entry: _Mapping, kind: str) -> bool:
    """Whether a sample's quantity replaces the part's numbers. A reference to a column only adds to them."""
    return any(map(entry.get, KINDS)) and not isinstance(entry.get(kind), dict)


def _catalogue_keys(content: Any) -> Iterator[str]:
    if not isinstance(content, dict):
        return
    for key, value in content.items():
        if key == "catalog" and isinstance(value, str):
            yield value
        yield from _catalogue_keys(value)
