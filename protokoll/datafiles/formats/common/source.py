"""A file before its format is known."""

from dataclasses import dataclass
from functools import cached_property

from protokoll.basics.decoding import decode_with_encoding
from protokoll.basics.problems import Refusal
from protokoll.datafiles.formats.common.archive import Archive
from protokoll.datafiles.text.dialect import Dialect
from protokoll.datafiles.text.grid import split_lines

_ZIP = b"PK\x03\x04"
_OPENING_CHARACTERS = 4000


@dataclass(eq=False)
class Source:
    """The bytes, and the views of them that the formats share. Each view is made once."""

    content: bytes
    name: str
    """For messages."""

    dialect: Dialect

    @cached_property
    def archive(self) -> Archive | None:
        return Archive(self.content) if self.content.startswith(_ZIP) else None

    @property
    def text(self) -> str:
        """Empty if the file is not text."""
        return self._decoded[0]

    @property
    def encoding(self) -> str | None:
        """None if the file is not text."""
        return self._decoded[1]

    @property
    def opening(self) -> str:
        """The start of the text, without the white space in front."""
        return self.text[:_OPENING_CHARACTERS].lstrip()

    def lines(self) -> list[str]:
        return split_lines(self.text, self.name)

    @cached_property
    def _decoded(self) -> tuple[str, str | None]:
        try:
            return decode_with_encoding(self.content)
        except Refusal:
            return "", None
