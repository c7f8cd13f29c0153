"""A file before its format is known."""

from dataclasses import dataclass
from functools import cached_property

from protokoll.basics import limits
from protokoll.basics.decoding import decode_with_encoding
from protokoll.basics.problems import InputError, Location, Refusal, error_at
from protokoll.datafiles.formats.common.archive import Archive
from protokoll.datafiles.text.dialect import FileDialect
from protokoll.datafiles.text.grid import split_lines, too_large

_ZIP = b"PK\x03\x04"
_OPENING_CHARACTERS = 4000


@dataclass(eq=False)
class RawFile:
    """A file's bytes, and the views of them that the formats share. Each view is made once."""

    content: bytes
    name: str
    """The file's name, for messages."""

    dialect: FileDialect

    @cached_property
    def archive(self) -> Archive | None:
        """The file as a zip archive, or None if it is none."""
        return Archive(self.content) if self.content.startswith(_ZIP) else None

    @property
    def text(self) -> str:
        """The decoded text, which is empty if the file is not text."""
        return self._decoded[0]

    @property
    def encoding(self) -> str | None:
        """The name of the text's encoding, or None if the file is not text."""
        return self._decoded[1]

    @property
    def opening(self) -> str:
        """The start of the text, without the white space in front."""
        return self.text[:_OPENING_CHARACTERS].lstrip()

    def lines(self) -> list[str]:
        """Return the lines of the text, within the limits on their number and length."""
        return split_lines(self.text, self.name)

    def error(self, line: int | None, cause: str, remedy: str) -> InputError:
        """Return an error in this line of the file, counted from 1."""
        return error_at(Location(self.name, line), cause, remedy)

    def check_size(self, *, rows: int = 0, columns: int = 0, all_columns: int = 0, cells: int = 0) -> None:
        """Refuse a file with too many of any of these. Formats call it before they make the cells."""
        if rows > limits.ROWS:
            raise too_large(self.name, f"{limits.ROWS:,} rows")
        if columns > limits.COLUMNS:
            raise too_large(self.name, f"{limits.COLUMNS:,} columns")
        if all_columns > limits.COLUMNS_IN_FILE:
            raise too_large(self.name, f"{limits.COLUMNS_IN_FILE:,} columns in all its tables")
        if cells > limits.TABLE_CELLS:
            raise too_large(self.name, f"{limits.TABLE_CELLS:,} cells")

    @cached_property
    def _decoded(self) -> tuple[str, str | None]:
        try:
            return decode_with_encoding(self.content)
        except Refusal:
            return "", None
