"""What the writers of one Word file share."""

from itertools import count

from protokoll.formats.editable.word.fields import Targets
from protokoll.formats.editable.word.numbering import Numbering
from protokoll.formats.editable.word.package import WordPackage
from protokoll.formats.printed import QUOTED_LENGTH
from protokoll.mathematics.office.elements import Element
from protokoll.report.assembly import Document


class WordContext:
    """The document, and all that is collected while its body is written."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.package = WordPackage(document)
        self.targets = Targets(document)
        self.numbering = Numbering()
        self.footnotes: list[Element] = []
        self.picture_ids = count(1)
        self.complaints: list[str] = []
        self._causes: set[str] = set()

    def complain(self, cause: str, example: str = "") -> None:
        """Record a complaint, once for each cause, with the `example` at which it first occurred."""
        if cause in self._causes:
            return
        self._causes.add(cause)
        shown = "".join(filter(str.isprintable, " ".join(example.split())))
        if len(shown) > QUOTED_LENGTH:
            shown = shown[:QUOTED_LENGTH] + "…"
        self.complaints.append(f"{cause} (first at “{shown}”)" if shown else cause)
