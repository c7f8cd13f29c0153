"""Reading and setting one entry of the edited file, whichever short forms lie on the way to it."""

import json
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from protokoll.basics import limits
from protokoll.basics.problems import InputError, Location, Refusal
from protokoll.definition.documents.files import Files
from protokoll.editor.form.model import KeyPath
from protokoll.editor.storage import StoredText, fingerprint, read_text

_SHORT_FORMS = {"quantities": "value", "samples": "file"}
"""In these sections, a bare text stands for a mapping with this one key."""


@dataclass(frozen=True)
class OwnEntries:
    """The content of the edited file alone, without what it extends."""

    content: dict[str, Any]
    path: Path
    files: Files

    def get(self, path: KeyPath) -> Any:
        """Return the entry at this path, or None if it is absent."""
        content: Any = self.content
        for depth, key in enumerate(path):
            content = _spelled_out(content, path[:depth]).get(key)
        return content

    def set(self, path: KeyPath, value: Any) -> None:
        """Set an entry. An emptied one keeps its key, and so its place and its comment."""
        if value is None and self.get(path) is None:
            return
        mapping = self.content
        for depth, key in enumerate(path[:-1], 1):
            if isinstance(mapping.get(key), str) and path[depth:] == (_short_key(path[:depth]),):
                mapping[key] = value
                return
            mapping[key] = _spelled_out(mapping.get(key), path[:depth])
            mapping = mapping[key]
        mapping[path[-1]] = value

    def remove(self, path: KeyPath) -> None:
        """Remove an entry with its key. That is for entries which may not be empty."""
        if isinstance(mapping := self.get(path[:-1]), dict):
            mapping.pop(path[-1], None)
            if not mapping:
                self.set(path[:-1], None)

    def text_file(self, path: KeyPath) -> StoredText | None:
        """Read the file of a text that is written as {file: NAME}, if it lies in the experiment's folder."""
        entry = self.get(path)
        if "text" not in path[-2:] or not isinstance(entry, dict) or not isinstance(entry.get("file"), str):
            return None
        with suppress(Refusal, InputError):
            found = self.files.read_referred(
                entry["file"], Location(str(self.path)), "text", limits.TEXT_BYTES
            )
            if found.path.resolve().is_relative_to(self.path.parent.resolve()):
                return read_text(found.path)
        return None

    def stamp(self, path: KeyPath) -> str:
        """Return a fingerprint of an entry and of the file that holds its text. An absent entry has none."""
        if self.get(path) is None:
            return ""
        text_file = self.text_file(path)
        return fingerprint(json.dumps([self.get(path), text_file and text_file.revision]))


def _short_key(path: KeyPath) -> str | None:
    return _SHORT_FORMS.get(path[-2]) if len(path) > 1 else None


def _spelled_out(content: Any, path: KeyPath) -> dict[str, Any]:
    if isinstance(content, str) and (key := _short_key(path)):
        return {key: content}
    return content if isinstance(content, dict) else {}
