"""The Markdown code fence that comes along when an experiment file is copied from a chat or a web page."""

import re

from protokoll.basics.problems import Location, error_at, quoted

_FENCE = re.compile(r" *(?:```|~~~)")
_KEY = re.compile(r" *[^\s#:][^:]*:(?: |$)")


def refuse_fence(text: str, file: str, faulty_line: int | None) -> None:
    """Raises an error if a code fence is why the file could not be read.

    A fence that belongs to one of the user's texts is indented further than the top-level keys.
    """
    lines = text.split("\n")
    top_indent = min((_indentation(line) for line in lines if _KEY.match(line)), default=0)
    for number, line in enumerate(lines, 1):
        if _FENCE.match(line) and (_indentation(line) <= top_indent or number == faulty_line):
            raise error_at(
                Location(file, number),
                f"{quoted(line.strip())} is a Markdown code fence, which is no part of YAML",
                "Delete the fence lines, and any prose before and after the YAML. "
                "A fence that belongs to one of your texts must be indented like that text.",
            )


def _indentation(line: str) -> int:
    return len(line) - len(line.lstrip(" "))
