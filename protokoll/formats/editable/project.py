"""A report as a folder of source files."""

import io
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Project:
    files: Mapping[str, bytes]
    """By their path within the folder, with forward slashes."""

    complaints: tuple[str, ...] = ()
    """What this format could not show as the report has it."""

    def zipped(self) -> bytes:
        """The same files give the same bytes, since no time is recorded."""
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, content in sorted(self.files.items()):
                member = zipfile.ZipInfo(name)
                member.external_attr = 0o100644 << 16
                archive.writestr(member, content, zipfile.ZIP_DEFLATED)
        return buffer.getvalue()
