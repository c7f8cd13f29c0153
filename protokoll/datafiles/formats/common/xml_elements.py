"""Reading XML as a stream of elements, without DOCTYPE or entities and within limits."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.parsers import expat

from protokoll.basics.problems import Location, Refusal, error_at

_DEEPEST = 50
_MOST_ELEMENTS = 3_000_000
_CHUNK_CHARACTERS = 2**20
_TAG = re.compile(r"<([A-Za-z][\w:.-]*)")


class Element(NamedTuple):
    """One XML element. Its `text` is what stands after its last child."""

    path: tuple[str, ...]
    """The tags from below the root down to the element's own."""

    attributes: dict[str, str]
    text: str


def root_tag(opening: str) -> str | None:
    """Return the first tag if the start of a file looks like XML, or else None."""
    tag = _TAG.search(opening)
    return tag[1] if tag and opening.startswith("<") else None


def read_elements(text: str, file: str, program: str, first_line: int = 1) -> Iterator[Element]:
    """Yield each element as it closes, so children come first. `program` is named in the remedy."""
    collector = _Collector()
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = collector.open
    parser.EndElementHandler = collector.close
    parser.CharacterDataHandler = collector.pieces.append
    parser.StartDoctypeDeclHandler = _refuse_doctype
    # Nothing may stand before the XML declaration.
    begin = len(text) - len(text.lstrip())
    for start in range(begin, len(text), _CHUNK_CHARACTERS):
        end = start + _CHUNK_CHARACTERS
        try:
            parser.Parse(text[start:end], end >= len(text))
        except expat.ExpatError as error:
            line = first_line + text.count("\n", 0, begin) + error.lineno - 1
            cause = f"the XML is damaged ({expat.ErrorString(error.code)})"
            raise error_at(Location(file, line), cause, f"Save the file again in {program}.") from None
        yield from collector.closed
        collector.closed.clear()


class _Collector:
    """Receives expat's events, and gathers the elements that have been closed."""

    def __init__(self) -> None:
        self.closed: list[Element] = []
        self.pieces: list[str] = []
        self._open: list[tuple[tuple[str, ...], dict[str, str]]] = []
        self._count = 0

    def open(self, tag: str, attributes: dict[str, str]) -> None:
        self._count += 1
        if self._count > _MOST_ELEMENTS or len(self._open) == _DEEPEST:
            raise Refusal(
                f"the XML has more than {_MOST_ELEMENTS:,} elements or {_DEEPEST} levels",
                "Export the run that you need as text.",
            )
        path = (*self._open[-1][0], tag) if self._open else ()
        self._open.append((path, attributes))
        self.pieces.clear()

    def close(self, _tag: str) -> None:
        path, attributes = self._open.pop()
        self.closed.append(Element(path, attributes, "".join(self.pieces)))
        self.pieces.clear()


def _refuse_doctype(*_declaration: object) -> None:
    raise Refusal("XML with a DOCTYPE is not read", "Export the measurement as CSV, text or xlsx.")
