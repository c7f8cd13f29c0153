"""Opening zip archives within the limits on size, so that none can exhaust the memory."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from protokoll.basics import limits
from protokoll.basics.problems import Refusal

_MOST_MEMBERS = 10_000
_CHUNK_BYTES = 2**20
_ERROR_CELL = re.compile(rb' t="e"|value-type="error"')


class Archive:
    """A zip file whose number of members and unpacked size have been checked."""

    def __init__(self, content: bytes) -> None:
        if content.count(b"PK\x01\x02") > _MOST_MEMBERS:  # each entry of the directory starts like this
            raise Refusal(f"the file has more than {_MOST_MEMBERS:,} parts", "Save the table in a new file.")
        with _refusing_damage():
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        self.names = self._zip.namelist()
        members = self._zip.infolist()
        if sum(member.file_size for member in members) > limits.UNPACKED_BYTES:
            cause = f"the file unpacks to more than {limits.UNPACKED_BYTES // 2**20} MB"
            raise Refusal(cause, "Export only the part that you need, as CSV.")
        # Other methods unpack without a bound on memory, and no spreadsheet program uses them.
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise Refusal("the file is packed by an unusual method", "Unpack it, or save it again.")

    def read(self, name: str) -> bytes:
        """Return the unpacked bytes of one member."""
        if self._zip.getinfo(name).file_size > limits.DATA_FILE_BYTES:
            cause = f"the file unpacks to more than {limits.DATA_FILE_BYTES // 2**20} MB"
            raise Refusal(cause, "Export only the part that you need, as CSV.")
        return b"".join(self._chunks(self._zip.getinfo(name)))

    def scan_workbook(self) -> bool:
        """Check every part against its stated size, and tell whether any cell holds a formula's error."""
        has_errors = False
        for member in self._zip.infolist():
            for chunk in self._chunks(member):
                if b"<!ENTITY" in chunk and member.filename.endswith(".xml"):
                    remedy = "Save it again from a spreadsheet program."
                    raise Refusal("the file defines XML entities", remedy)
                has_errors = has_errors or bool(_ERROR_CELL.search(chunk))
        return has_errors

    def _chunks(self, member: zipfile.ZipInfo) -> Iterator[bytes]:
        with _refusing_damage(), self._zip.open(member) as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                yield chunk


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except Exception:  # zipfile reports damage through a dozen unrelated types
        remedy = "Save or copy it again, without a password."
        raise Refusal("the file is damaged or has a password", remedy) from None
