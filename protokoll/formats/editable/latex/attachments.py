"""The experiment's files, which the text says are attached to the PDF."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath

from protokoll.mathematics.latex_text import escape_for_pdf

_LONGEST_NAME = 60


@dataclass(frozen=True)
class Attachment:
    """A file in the folder `attachments`."""

    path: str
    options: str
    """Those of \\embedfile, which give it its own name in the PDF."""

    content: bytes


def attachments_of(files: Mapping[str, bytes]) -> list[Attachment]:
    """Each under a path that is safe for LaTeX and for any file system."""
    attachments = []
    taken: set[str] = set()
    for name, content in files.items():
        original = PurePosixPath(name)
        stem, suffix = _plain(original.stem) or "file", _plain(original.suffix) or "txt"
        path, count = f"attachments/{stem}.{suffix}", 1
        while path.lower() in taken:
            count += 1
            path = f"attachments/{stem}-{count}.{suffix}"
        taken.add(path.lower())
        attachments.append(Attachment(path, _naming(name, path), content))
    return attachments


def _naming(name: str, path: str) -> str:
    if re.fullmatch("[A-Za-z0-9_./-]+", name):
        return f"filespec={name}"
    return f"filespec={path}, ucfilespec={{{escape_for_pdf(name)}}}"


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub("[^A-Za-z0-9]+", "-", letters)[:_LONGEST_NAME].strip("-")
