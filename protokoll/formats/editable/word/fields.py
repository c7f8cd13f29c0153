"""Bookmarks, and the fields that count and refer. No instruction holds a user's text."""

import re
from collections.abc import Sequence
from itertools import count

from protokoll.formats.editable.labels import readable_labels
from protokoll.formats.editable.word.runs import PLAIN, RunFormat, run
from protokoll.mathematics.office.elements import Element, element, text_element
from protokoll.nodes.blocks import BibliographyEntry, Heading, Target
from protokoll.nodes.walking import find
from protokoll.report.assembly import Document

_SEQUENCES: dict[str, dict[str, str]] = {
    "de": {"table": "Tabelle", "figure": "Abbildung", "equation": "Formel", "source": "Quelle"},
    "en": {"table": "Table", "figure": "Figure", "equation": "Equation", "source": "Source"},
}
"""The counters under the names that Word's "Insert Caption" uses, so that the author's captions count along.
"""

_LONGEST_NAME = 40


def field_start(instruction: str, look: RunFormat = PLAIN) -> list[Element]:
    """Make the runs that stand before a field's stored result."""
    return [
        run(element("w:fldChar", fldCharType="begin"), look),
        run(text_element("w:instrText", f" {instruction} "), look),
        run(element("w:fldChar", fldCharType="separate"), look),
    ]


def field_end(look: RunFormat = PLAIN) -> Element:
    """Make the run that stands after a field's stored result."""
    return run(element("w:fldChar", fldCharType="end"), look)


def field(instruction: str, result: str, look: RunFormat = PLAIN) -> list[Element]:
    """Make the runs of a whole field, which shows `result` until it is updated."""
    return [*field_start(instruction, look), run(result, look), field_end(look)]


def is_counted_by_word(heading: Heading) -> bool:
    """Whether Word can number the heading. It cannot make a number such as 1.0.1, which skips a level."""
    return bool(heading.number) and "0" not in heading.number.split(".")


class Targets:
    """All that can be referred to, by its anchor."""

    def __init__(self, document: Document) -> None:
        self._sequences = _SEQUENCES[document.language]
        self._ids = count(1)
        self._targets: dict[str, Target] = {}
        for target in find(document.sections, Target):
            self._targets.setdefault(target.anchor, target)
        self._names: dict[str, str] = {}
        for index, (anchor, label) in enumerate(readable_labels(document).items()):
            prefix = "src_" if isinstance(self._targets[anchor], BibliographyEntry) else ""
            name = prefix + re.sub("[^A-Za-z0-9]", "_", label)
            self._names[anchor] = name if len(name) <= _LONGEST_NAME else f"target_{index}"

    def name_of(self, anchor: str) -> str:
        """Return the name of the target's bookmark."""
        return self._names[anchor]

    def number_of(self, anchor: str) -> str:
        """Return the target's number as it is printed there."""
        return self._targets[anchor].number

    def bookmarked(self, anchor: str, content: Sequence[Element]) -> list[Element]:
        """Return the content within the anchor's bookmark, if there is an anchor."""
        if not anchor:
            return list(content)
        number = next(self._ids)
        start = element("w:bookmarkStart", id=number, name=self._names[anchor])
        return [start, *content, element("w:bookmarkEnd", id=number)]

    def counter(self, kind: str, target: Target) -> list[Element]:
        """Return the number of a table, figure, equation or source as a counting field in a bookmark."""
        instruction = rf"SEQ {self._sequences[kind]} \* ARABIC"
        return self.bookmarked(target.anchor, field(instruction, target.number))

    def reference_to(self, anchor: str) -> str | None:
        """Return the field instruction that gives the target's number, or None if Word does not know that."""
        target = self._targets[anchor]
        if not isinstance(target, Heading):
            return rf"REF {self._names[anchor]} \h"
        return rf"REF {self._names[anchor]} \r \h" if is_counted_by_word(target) else None
