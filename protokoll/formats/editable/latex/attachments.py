"""The experiment's files, which the text says are attached to the PDF."""

import re

from protokoll.formats.editable.project import ProjectFiles
from protokoll.mathematics.latex_text import escape_for_pdf


def write_attachment(name: str, content: bytes, folder: ProjectFiles) -> str:
    """It has its own name in the PDF, whatever its file in the project is called."""
    path = folder.add_attachment(name, content)
    naming = f"filespec={name}"
    if not re.fullmatch("[A-Za-z0-9_./-]+", name):
        naming = f"filespec={path}, ucfilespec={{{escape_for_pdf(name)}}}"
    return rf"\embedfile[{naming}]{{{path}}}"
