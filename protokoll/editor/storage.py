"""A text file that another program may change at any time."""

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

from protokoll.basics import limits
from protokoll.basics.decoding import decode, encode_like
from protokoll.basics.output import write_atomically
from protokoll.basics.problems import Location, error_at, located
from protokoll.definition.documents.files import Files


class ChangedMeanwhile(Exception):
    """Saving would overwrite what was written elsewhere."""


def fingerprint(content: bytes | str) -> str:
    """Return a short hash of the content."""
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()[:20]


@dataclass(frozen=True)
class StoredText:
    """A file as it was when it was read."""

    path: Path
    content: bytes
    text: str

    @property
    def revision(self) -> str:
        """A fingerprint of the file's bytes, by which a later save sees that the file has changed."""
        return fingerprint(self.content)

    def replace_with(self, text: str) -> "StoredText":
        """Save new text in the file's encoding. Raises `ChangedMeanwhile` if the file has changed."""
        if text == self.text:
            return self
        location, content = Location(str(self.path)), encode_like(text, self.content)
        if len(content) > limits.YAML_BYTES:
            raise error_at(location, "the file would become too large", "Long series belong in a data file.")
        if not os.access(self.path, os.W_OK):
            raise error_at(location, "this file is write-protected", "Work on a copy of it.")
        with located(location):
            saved = StoredText(self.path, content, decode(content))
        write_atomically(self.path.resolve(), content, before_replacing=self._require_unchanged)
        return saved

    def _require_unchanged(self) -> None:
        if not self.path.is_file() or self.path.read_bytes() != self.content:
            raise ChangedMeanwhile


def read_text(path: Path) -> StoredText:
    """Read a file in whichever encoding it has. Raises `InputError`."""
    content = Files(path.parent, []).read_trusted(path, "text", limits.YAML_BYTES).content
    with located(Location(str(path))):
        return StoredText(path, content, decode(content))
