"""The kinds of page, with their margins, running head and page number."""

from dataclasses import dataclass

from protokoll.formats.editable.repeating import without_footnotes
from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.fields import field
from protokoll.formats.editable.word.inline import RunWriter
from protokoll.formats.editable.word.package import full_title
from protokoll.formats.editable.word.paragraphs import TWIPS_PER_MM, Area, paragraph
from protokoll.formats.editable.word.runs import WITHOUT_STYLES, tab
from protokoll.mathematics.office.elements import Element, element, qualified
from protokoll.nodes.inline import joined
from protokoll.nodes.pictures import Placement

_LONGEST_HEAD = 64


@dataclass(frozen=True)
class _Page:
    """The size and the margins of a page, in millimetres."""

    width: int
    height: int
    left: int
    right: int
    top: int
    bottom: int
    header: int
    footer: int


_PAGES: dict[Placement, _Page] = {
    "inline": _Page(210, 297, left=25, right=20, top=25, bottom=23, header=13, footer=12),
    # Grid paper must not be scaled, so its sheet has narrow margins and no running head.
    "portrait": _Page(210, 297, left=15, right=11, top=14, bottom=16, header=6, footer=10),
    "landscape": _Page(297, 210, left=15, right=15, top=10, bottom=14, header=6, footer=8),
}


def sheet_area(placement: Placement) -> Area:
    """Return the area between the margins of such a page."""
    page = _PAGES[placement]
    return Area(_twips(page.width - page.left - page.right), _twips(page.height - page.top - page.bottom))


class PageSetup:
    """Makes the page settings for each section of the Word file."""

    def __init__(self, context: WordContext) -> None:
        package, writer = context.package, RunWriter(context)
        self._head = package.add_margin("header", 1, _running_head(context))
        self._no_head = package.add_margin("header", 2, paragraph("Separator"))
        self._no_first_head = package.add_margin("header", 3, paragraph("Separator"))
        self._foot = package.add_margin("footer", 1, _page_number(writer))
        self._first_foot = package.add_margin("footer", 2, _page_number(writer))
        self._is_first = True

    def section(self, placement: Placement) -> Element:
        """Return the settings of the next section. The very first page gets no running head."""
        page = _PAGES[placement]
        is_first, self._is_first = self._is_first, False
        head = self._head if placement == "inline" else self._no_head
        references = [_reference("header", "default", head), _reference("footer", "default", self._foot)]
        if is_first:
            references.append(_reference("header", "first", self._no_first_head))
            references.append(_reference("footer", "first", self._first_foot))
        orientation = "landscape" if page.width > page.height else "portrait"
        sides = ("top", "right", "bottom", "left", "header", "footer")
        return element(
            "w:sectPr",
            *references,
            element("w:type", val="nextPage"),
            element("w:pgSz", w=_twips(page.width), h=_twips(page.height), orient=orientation),
            element("w:pgMar", **{side: _twips(getattr(page, side)) for side in sides}, gutter=0),
            element("w:titlePg") if is_first else None,
        )


def _running_head(context: WordContext) -> Element:
    document = context.document
    title = joined([document.code, without_footnotes(document.title)], ": ")
    if len(full_title(document)) > _LONGEST_HEAD:
        title = full_title(document)[:_LONGEST_HEAD].rsplit(" ", 1)[0] + " …"
    writer = RunWriter(context, math_as_text=True, look=WITHOUT_STYLES, is_in_link=True)
    return paragraph("Header", [*writer.write(title), tab(), *writer.write(document.kind)])


def _page_number(writer: RunWriter) -> Element:
    words = writer.context.document.words
    runs = [*writer.write(f"{words['page']} "), *field("PAGE", "1")]
    runs += [*writer.write(f" {words['of']} "), *field("NUMPAGES", "1")]
    return paragraph("Footer", runs)


def _reference(margin: str, kind: str, relationship: str) -> Element:
    reference = element(f"w:{margin}Reference", type=kind)
    reference.set(qualified("r:id"), relationship)
    return reference


def _twips(millimetres: float) -> int:
    return round(millimetres * TWIPS_PER_MM)
