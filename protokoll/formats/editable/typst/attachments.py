"""The files that the PDF carries. The report's text refers to them for the data that it does not print."""

import re
from collections.abc import Mapping

from protokoll.formats.editable.typst.context import Context
from protokoll.formats.editable.typst.escaping import string

_COMMENT = "// The PDF carries the files that this report was made from. Changing them changes nothing above."
_LONGEST_NAME = 80


def write_attachments(attachments: Mapping[str, bytes], context: Context) -> str:
    """Each under its own name, whatever its file in the project is called."""
    lines = [_COMMENT]
    for name, content in attachments.items():
        plain = re.sub(r"[^A-Za-z0-9_.-]+", "-", name)[-_LONGEST_NAME:].strip(".-") or "file"
        stem, dot, suffix = plain.rpartition(".") if "." in plain else (plain, "", "")
        if suffix.lower() in ("yaml", "yml"):
            # Or the commands that search a folder would take it for one more experiment.
            suffix += ".txt"
        path = context.store(f"attachments/{stem}", dot + suffix, content)
        lines.append(f"#attachment({string(name)}, {string(path)})")
    return "\n".join(lines)
