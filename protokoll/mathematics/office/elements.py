"""Elements of Office Open XML. Text only ever becomes the content of an element or an attribute."""

import re
from typing import TypeAlias

from lxml import etree

Element: TypeAlias = etree._Element

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "a": "http://schemas.openxmlformats.org/drawingml/2006/main",
    "pic": "http://schemas.openxmlformats.org/drawingml/2006/picture",
}
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_KEEP_SPACES = "{http://www.w3.org/XML/1998/namespace}space"


def qualified(name: str) -> str:
    """Return a name such as `w:p` as lxml spells it, with its namespace in braces."""
    prefix, _, local = name.partition(":")
    return f"{{{NAMESPACES[prefix]}}}{local}"


def element(name: str, /, *children: Element | None, **attributes: str | int) -> Element:
    """Make an element, without the children that are None.

    Its attributes get its own prefix where the schema says so.
    """
    prefix = name.partition(":")[0]
    node = etree.Element(qualified(name), nsmap={prefix: NAMESPACES[prefix]})
    for key, value in attributes.items():
        node.set(qualified(f"{prefix}:{key}") if prefix in ("w", "m") else key, str(value))
    node.extend(child for child in children if child is not None)
    return node


def text_element(name: str, text: str) -> Element:
    """Make an element that holds this text and keeps its spaces."""
    node = element(name)
    node.text = text
    node.set(_KEEP_SPACES, "preserve")
    return node
