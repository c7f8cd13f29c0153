"""The experiment's files, which the text says are attached to the PDF."""

import re

from protokoll.formats.editable.project import ProjectFiles
from protokoll.mathematics.latex.escaping import escape_for_pdf


def write_attachment(name: str, content: bytes, folder: ProjectFiles) -> str:
    """Add a file to the project, and return the command that embeds it in the PDF under its original name."""
    path = folder.add_attachment(name, content)
    naming = f"filespec={name}"
    if not re.fullmatch("[A-Za-z0-9_./-]+", name):
        naming = f"filespec={path}, ucfilespec={{{escape_for_pdf(name)}}}"
    return rf"\embedfile[{naming}]{{{path}}}"
