"""A report as a folder of source files."""

import io
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath

from protokoll.formats.editable.labels import plain_name


class ProjectFiles:
    """Collects a project's pictures and attachments, under paths that every file system tells apart."""

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}

    def add(self, stem: str, suffix: str, content: bytes) -> str:
        """Store a file under a free path, and return that.

        The same content is stored only once in a folder.
        """
        folder = stem.rpartition("/")[0]
        for path, known in self.files.items():
            if known == content and path.startswith(f"{folder}/"):
                return path
        return self._add_under_free_path(stem, suffix, content)

    def _add_under_free_path(self, stem: str, suffix: str, content: bytes) -> str:
        taken = {path.lower() for path in self.files}
        path, count = f"{stem}.{suffix}", 1
        while path.lower() in taken:
            count += 1
            path = f"{stem}-{count}.{suffix}"
        self.files[path] = content
        return path

    def add_attachment(self, name: str, content: bytes) -> str:
        """Store a file that the compiled PDF is to carry under this name, and return its path."""
        original = PurePosixPath(name)
        suffix = plain_name(original.suffix) or "txt"
        if suffix.lower() in ("yaml", "yml"):
            # Or the commands that search a folder would take it for one more experiment.
            suffix += ".txt"
        # LaTeX may name an attachment by its path, so two with the same content must not share one.
        stem = plain_name(original.stem) or "file"
        return self._add_under_free_path(f"attachments/{stem}", suffix, content)


@dataclass(frozen=True)
class Project:
    """The source files of a report in LaTeX or Typst."""

    files: Mapping[str, bytes]
    """The content of each file by its path within the folder, with forward slashes."""

    complaints: tuple[str, ...] = ()
    """What the format could not show as the report has it."""


def zip_files(files: Mapping[str, bytes]) -> bytes:
    """Return a zip of the files. The same files give the same bytes, since no time is recorded."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in sorted(files.items()):
            member = zipfile.ZipInfo(name)
            # The upper bits hold the Unix mode, here that of an ordinary file.
            member.external_attr = 0o100644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
