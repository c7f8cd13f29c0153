"""The files that the PDF carries. The report's text refers to them for the data that it does not print."""

from collections.abc import Mapping

from protokoll.formats.editable.typst.context import TypstContext
from protokoll.formats.editable.typst.escaping import string_literal

_COMMENT = "// The PDF carries the files that this report was made from. Changing them changes nothing above."


def write_attachments(attachments: Mapping[str, bytes], context: TypstContext) -> str:
    """Add the files to the project, and return the calls that attach each under its original name."""
    lines = [_COMMENT]
    for name, content in attachments.items():
        path = context.folder.add_attachment(name, content)
        lines.append(f"#attachment({string_literal(name)}, {string_literal(path)})")
    return "\n".join(lines)
