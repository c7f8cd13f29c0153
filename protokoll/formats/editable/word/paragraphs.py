"""Paragraphs, and the area in which they stand. Lengths are in twips, twentieths of a point."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from protokoll.mathematics.office.elements import Element, element, qualified

TWIPS_PER_POINT = 20
TWIPS_PER_MM = 72 * TWIPS_PER_POINT / 25.4
TEXT_WIDTH, TEXT_HEIGHT = 9355, 14117
EM = 12 * TWIPS_PER_POINT
"""The size of the running text. LibreOffice sets every equation in this size, whatever surrounds it."""

_NARROWEST = 3400
_STYLE_INDENTS = {
    "Caption": (340, 340),
    "TableCaption": (340, 340),
    "Code": (240, 0),
    "Prompt": (140, 140),
    "Warning": (180, 0),
    "Explanation": (180, 0),
}
"""The left and right indents of styles, as in styles.xml. They are added to those of an area."""

_ORDER = ("pStyle", "keepNext", "numPr", "tabs", "ind", "jc", "sectPr")
_RANKS = {qualified(f"w:{name}"): rank for rank, name in enumerate(_ORDER)}


def paragraph(style: str, content: Iterable[Element] = (), *properties: Element | None) -> Element:
    """Make a paragraph in the style with this id in styles.xml, and with the properties that are not None."""
    written = element("w:p", element("w:pPr", element("w:pStyle", val=style)), *content)
    for setting in properties:
        if setting is not None:
            set_property(written, setting)
    return written


def set_property(target: Element, setting: Element) -> None:
    """Give a paragraph this property, at the place that the schema prescribes."""
    properties = target[0]
    others = [child for child in properties if child.tag != setting.tag]
    properties[:] = sorted([*others, setting], key=lambda child: _RANKS[str(child.tag)])


def keep_with_next(block: Element) -> None:
    """Keep a paragraph, or all rows of a table, on the page of what follows."""
    for each in block.iter(qualified("w:p")):
        set_property(each, element("w:keepNext"))


def aligned_to(side: str) -> Element:
    """Make the property that sets a paragraph to the left, center or right."""
    return element("w:jc", val=side)


@dataclass(frozen=True)
class Area:
    """The room for blocks: the text's width or a cell's, less the indents of lists and quotations."""

    full_width: int = TEXT_WIDTH
    height: int = TEXT_HEIGHT
    left: int = 0
    right: int = 0
    text_style: str = "BodyText"
    list_level: int = 0

    @property
    def width(self) -> int:
        """The width that is left between the indents."""
        return self.full_width - self.left - self.right

    def indented(self, left: int, right: int, text_style: str) -> "Area":
        """Return the area of a list's item or a quotation. Deep nesting stops moving it in."""
        if self.width - left - right < _NARROWEST:
            left = right = 0
        return replace(self, left=self.left + left, right=self.right + right, text_style=text_style)

    def width_in(self, style: str) -> int:
        """Return the width of a line in this paragraph style."""
        return self.width - sum(_STYLE_INDENTS.get(style, ()))

    def paragraph(self, style: str, content: Iterable[Element] = (), *properties: Element | None) -> Element:
        """Make a paragraph that is indented as far as the area is."""
        indent = None
        if self.left or self.right:
            left, right = _STYLE_INDENTS.get(style, (0, 0))
            indent = element("w:ind", left=self.left + left, right=self.right + right)
        return paragraph(style, content, indent, *properties)
