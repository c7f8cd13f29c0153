"""Removing what drawing programs put into an SVG for their own use, or turning it into plain SVG."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement

from protokoll.definition.pictures.css import read_length, read_style
from protokoll.definition.pictures.labels import SVG, XML_SPACE

XLINK = "{http://www.w3.org/1999/xlink}"
_KEPT_ATTRIBUTES = (f"{XLINK}href", XML_SPACE)
_UNDRAWN = {"script", "foreignObject", "metadata", "font", "animate", "animateTransform", "set"}
_HTML = "{http://www.w3.org/1999/xhtml}"
_DEFAULT_FONT_SIZE = 16
_RISES = {"sub": -0.2, "super": 0.35}


def rewrite_flowed_text(root: Element) -> None:
    """Turn the text boxes of Inkscape before 1.0, which nothing else draws, into labels in HTML."""
    for flow in list(root.iter(f"{SVG}flowRoot")):
        region = flow.find(f"{SVG}flowRegion/{SVG}rect")
        box = {} if region is None else region.attrib
        style = read_style(flow)
        x, y, width = (read_length(box.get(key)) or 0 for key in ("x", "y", "width"))
        style |= {
            "display": "flex",
            "margin-left": f"{x}px",
            "padding-top": f"{y}px",
            "width": f"{width}px",
            "justify-content": style.get("text-align", "start"),
            "color": style.get("fill", "inherit"),
        }
        block = Element(f"{_HTML}div", style=";".join(f"{key}:{value}" for key, value in style.items()))
        for paragraph in flow.findall(f"{SVG}flowPara"):
            block.append(paragraph)
            SubElement(block, f"{_HTML}br")
        flow.tag, flow[:] = f"{SVG}foreignObject", [block]


def rewrite_indices(root: Element) -> None:
    """Turn Inkscape's indices into plain shifts. WeasyPrint would ignore them, and drop the text after."""
    for text in list(root.iter(f"{SVG}text")):
        if not any(_read_property(span, "baseline-shift") in _RISES for span in text.iter()):
            continue
        _wrap_loose_text(text)
        level = 0.0
        for span, rise in _find_rises(text, _DEFAULT_FONT_SIZE, 0):
            if "y" in span.attrib:
                level = 0
            if span.text and rise != level:
                span.set("dy", f"{level - rise:g}")
                level = rise


def _read_property(element: Element, key: str) -> str | None:
    return read_style(element).get(key, element.get(key))


def _wrap_loose_text(element: Element) -> None:
    children = []
    for child in element:
        _wrap_loose_text(child)
        children.append(child)
        if child.tail:
            span = Element(f"{SVG}tspan")
            span.text, child.tail = child.tail, None
            children.append(span)
    element[:] = children


def _find_rises(span: Element, size: float, rise: float) -> Iterator[tuple[Element, float]]:
    """Yield each span with its height above the baseline, and take that height out of its style."""
    shift = _read_property(span, "baseline-shift")
    if shift in _RISES:
        rise += _RISES[shift] * size
        style = read_style(span) | {"baseline-shift": "baseline"}
        span.set("style", ";".join(f"{key}:{value}" for key, value in style.items()))
    size = read_length(_read_property(span, "font-size"), size) or size
    yield span, rise
    for child in span:
        yield from _find_rises(child, size, rise)


def show_first_slide(root: Element) -> None:
    """Show the first slide of a file from LibreOffice Impress, which leaves that to a script."""
    slide = root.find(f"{SVG}g[@class='SlideGroup']/{SVG}g")
    if slide is not None:
        slide.attrib.pop("visibility", None)


def drop_undrawn(root: Element) -> None:
    """Remove scripts, links, metadata, and the editor's own copy of the drawing."""
    in_text = {link for text in root.iter(f"{SVG}text") for link in text.iter(f"{SVG}a")}
    for element in root.iter():
        element[:] = filter(_is_drawn, list(element))
        element.attrib = {key: value for key, value in element.attrib.items() if _affects_drawing(key)}
        if element.tag == f"{SVG}a":
            element.tag = f"{SVG}tspan" if element in in_text else f"{SVG}g"
            element.attrib = {key: value for key, value in element.items() if not key.endswith("href")}


def _is_drawn(element: Element) -> bool:
    return element.tag.startswith(SVG) and element.tag.removeprefix(SVG) not in _UNDRAWN


def _affects_drawing(key: str) -> bool:
    if key.startswith("{"):
        return key in _KEPT_ATTRIBUTES
    return key != "content" and not key.startswith(("on", "data-", "aria-"))
