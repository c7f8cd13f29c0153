"""The zip of a Word file: its parts, their relationships and its properties."""

import io
import zipfile
from collections.abc import Sequence
from importlib.resources import files
from typing import Literal

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.package import OpcPackage
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from lxml import etree

from protokoll.basics.version import __version__
from protokoll.formats.editable.project import zip_files
from protokoll.formats.printed import creation_time
from protokoll.mathematics.office.elements import NAMESPACES, NOT_IN_XML, Element, element, qualified
from protokoll.nodes.inline import plain_text
from protokoll.nodes.pictures import Image
from protokoll.report.assembly import Document

_LOCALES = {"de": "de-DE", "en": "en-GB"}
_LONGEST_PROPERTY = 255
_KINDS = {
    "styles": (CONTENT_TYPE.WML_STYLES, RELATIONSHIP_TYPE.STYLES),
    "settings": (CONTENT_TYPE.WML_SETTINGS, RELATIONSHIP_TYPE.SETTINGS),
    "fontTable": (CONTENT_TYPE.WML_FONT_TABLE, RELATIONSHIP_TYPE.FONT_TABLE),
    "theme": (CONTENT_TYPE.OFC_THEME, RELATIONSHIP_TYPE.THEME),
    "numbering": (CONTENT_TYPE.WML_NUMBERING, RELATIONSHIP_TYPE.NUMBERING),
    "header": (CONTENT_TYPE.WML_HEADER, RELATIONSHIP_TYPE.HEADER),
    "footer": (CONTENT_TYPE.WML_FOOTER, RELATIONSHIP_TYPE.FOOTER),
}
_SEPARATORS = {"separator": -1, "continuationSeparator": 0}
"""The id of each rule above the footnotes, as settings.xml names it."""


class _StoryPart(Part):
    """A part whose text is written last, since it refers to the part's relationships."""

    content = b""

    @property
    def blob(self) -> bytes:
        return self.content


class WordPackage:
    """Collects the parts of a Word file.

    It starts empty, so that nothing of python-docx's template gets in.
    """

    def __init__(self, document: Document) -> None:
        self._document = document
        self._package = OpcPackage()
        self._main = _StoryPart(PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN)
        self._footnotes = _StoryPart(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES)
        self._package.relate_to(self._main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
        self._main.relate_to(self._footnotes, RELATIONSHIP_TYPE.FOOTNOTES)
        self._images: dict[Image, str] = {}

    def add_link(self, address: str, *, is_in_footnote: bool) -> str:
        """Register the target of a link, and return the id of the relationship."""
        part = self._footnotes if is_in_footnote else self._main
        return part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)

    def add_image(self, image: Image) -> str:
        """Store a PNG or a JPEG once, and return the id of the relationship."""
        if image not in self._images:
            name = PackURI(f"/word/media/image{len(self._images) + 1}.{image.suffix}")
            part = Part(name, image.media_type, image.content)
            self._images[image] = self._main.relate_to(part, RELATIONSHIP_TYPE.IMAGE)
        return self._images[image]

    def add_margin(self, kind: Literal["header", "footer"], number: int, paragraph: Element) -> str:
        """Store a header or a footer of one paragraph, and return the id of the relationship."""
        return self._add_part(kind, element("w:hdr" if kind == "header" else "w:ftr", paragraph), str(number))

    def save(self, body: Element, footnotes: Sequence[Element], numbering: Element) -> bytes:
        """Return the finished file, which records no time of writing."""
        self._main.content = _serialise(element("w:document", body))
        self._footnotes.content = _serialise(element("w:footnotes", *_separators(), *footnotes))
        self._add_part("numbering", numbering)
        for kind in ("styles", "settings", "fontTable", "theme"):
            self._add_part(kind, self._shipped(f"{kind}.xml"))
        self._set_properties()
        buffer = io.BytesIO()
        self._package.save(buffer)
        with zipfile.ZipFile(buffer) as archive:
            return zip_files({name: archive.read(name) for name in archive.namelist()})

    def _add_part(self, kind: str, root: Element, number: str = "") -> str:
        content_type, relationship = _KINDS[kind]
        name = "theme/theme1" if kind == "theme" else kind + number
        part = Part(PackURI(f"/word/{name}.xml"), content_type, _serialise(root))
        return self._main.relate_to(part, relationship)

    def _shipped(self, name: str) -> Element:
        """Load a part that is the same in every file, and set its language."""
        parser = etree.XMLParser(remove_blank_text=True, remove_comments=True)
        root = etree.fromstring(files(__package__).joinpath(name).read_bytes(), parser)
        for language in root.iterfind(".//*[@w:val='de-DE']", NAMESPACES):
            language.set(qualified("w:val"), _LOCALES[self._document.language])
        for mark in root.iter(qualified("w:decimalSymbol")):
            mark.set(qualified("w:val"), "," if self._document.language == "de" else ".")
        return root

    def _set_properties(self) -> None:
        document, properties = self._document, self._package.core_properties
        properties.title = _as_property(full_title(document))
        properties.subject = _as_property(document.kind)
        properties.author = properties.last_modified_by = _as_property("; ".join(document.authors))
        properties.keywords = f"protokoll {__version__}"
        properties.language = _LOCALES[document.language]
        properties.created = properties.modified = creation_time(document.date)


def full_title(document: Document) -> str:
    """Return the title as plain text, with the experiment's code before it."""
    return ": ".join(filter(None, [document.code, plain_text(document.title)]))


def _as_property(text: str) -> str:
    return NOT_IN_XML.sub(" ", text)[:_LONGEST_PROPERTY]


def _separators() -> list[Element]:
    """Make the rules above the footnotes of a page."""
    return [
        element("w:footnote", element("w:p", element("w:r", element(f"w:{kind}"))), type=kind, id=number)
        for kind, number in _SEPARATORS.items()
    ]


def _serialise(root: Element) -> bytes:
    etree.cleanup_namespaces(root, top_nsmap=NAMESPACES)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
