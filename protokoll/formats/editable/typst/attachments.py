"""The files that the PDF carries. The report's text refers to them for the data that it does not print."""

from collections.abc import Mapping

from protokoll.formats.editable.typst.context import Context
from protokoll.formats.editable.typst.escaping import string

_COMMENT = "// The PDF carries the files that this report was made from. Changing them changes nothing above."


def write_attachments(attachments: Mapping[str, bytes], context: Context) -> str:
    """Each under its own name, whatever its file in the project is called."""
    lines = [_COMMENT]
    for name, content in attachments.items():
        path = context.folder.add_attachment(name, content)
        lines.append(f"#attachment({string(name)}, {string(path)})")
    return "\n".join(lines)
