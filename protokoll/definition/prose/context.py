"""What all texts of one experiment share while they are read."""

from dataclasses import dataclass, field

from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location
from protokoll.definition.documents.files import Files
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.definition.schema import Language
from protokoll.mathematics.expanding.expansion import MathDialect
from protokoll.nodes.blocks import BibliographyEntry
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Image

_SHOWN_CHARACTERS = 80


@dataclass(frozen=True)
class Citable:
    """An entry of the bibliography. Its notices are given only if it is cited."""

    authors: Inline = ""
    notices: tuple[Notice, ...] = ()


@dataclass
class ProseContext:
    """The experiment's names, macros and sources, and where notices go."""

    files: Files
    namespace: Namespace
    language: Language
    dialect: MathDialect
    notices: list[Notice]
    scope: Scope = TOP
    """The part or sample whose text is being read."""

    citable: dict[str, Citable] = field(default_factory=dict)
    typed_sources: list[BibliographyEntry] = field(default_factory=list)
    image_folders: list[str] = field(default_factory=list)
    refused_inputs: dict[str, str] = field(default_factory=dict)
    """For each name in an `\\input` that could not be read, the cause."""

    images: dict[tuple[str, str, str], Image] = field(default_factory=dict)
    """The images that were read, by the key of the text, the file that names them, and that name."""

    _given: set[str] = field(default_factory=set)

    def notify(self, notice: Notice) -> None:
        """Add a notice, unless the same one was already given for the same place."""
        if repr(notice) not in self._given:
            self._given.add(repr(notice))
            self.notices.append(notice)


def latex_notice(source: str, cause: str, location: Location) -> Notice:
    """Return the notice that this source cannot be typeset."""
    shown = " ".join(source.split())
    shown = "".join(letter if letter.isprintable() else " " for letter in shown[: _SHOWN_CHARACTERS + 1])
    if len(shown) > _SHOWN_CHARACTERS:
        shown = shown[: _SHOWN_CHARACTERS - 1] + "…"
    return Notice("latex", details={"source": shown, "cause": cause, "place": location.short})
