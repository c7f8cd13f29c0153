"""Users' images. Whatever an SVG refers to is checked and inlined, so nothing is fetched later."""

import base64
import io
import re
import warnings
from functools import cache
from urllib.parse import unquote
from xml.etree import ElementTree

from protokoll.basics import limits
from protokoll.basics.problems import Location, Refusal, quoted
from protokoll.definition.files import Files
from protokoll.nodes.pictures import Image, MediaType

_RASTER: dict[str, MediaType] = {
    "PNG": "image/png",
    "JPEG": "image/jpeg",
    "MPO": "image/jpeg",
    "GIF": "image/gif",
    "WEBP": "image/webp",
}
_SVG = "http://www.w3.org/2000/svg"
_STYLE_REFERENCE = re.compile(r"@import|\\|url\(\s*(?!['\"]?\s*#)", re.I)
_LOCAL_REFERENCE = re.compile(r"url\(\s*['\"]?\s*#([^'\")\s]+)|^#(.+)$")


def data_uri(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def embedded_image(name: str, referrer: Location, files: Files) -> str:
    image = read_image(name, referrer, files)
    return data_uri(image.media_type, image.content)


def read_image(name: str, referrer: Location, files: Files) -> Image:
    """The image that a file names, in a form that refers to nothing outside itself."""
    source = files.referred(name, referrer, "image", limits.IMAGE_BYTES)
    if source.path.suffix.lower() == ".svg":
        return Image(_self_contained(source.content, Location(str(source.path)), files), "image/svg+xml")
    return Image(source.content, _raster_type(source.content, name))


def _raster_type(content: bytes, name: str) -> MediaType:
    from PIL import Image

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            image = Image.open(io.BytesIO(content), formats=[kind for kind in _RASTER if kind != "MPO"])
        if image.width * image.height <= limits.IMAGE_PIXELS:
            image.load()
            return _RASTER[image.format or ""]
    except Image.DecompressionBombError:
        pass
    except (OSError, ValueError, SyntaxError):
        raise Refusal(f"{quoted(name)} is not a readable image", "Save it as PNG, JPEG or SVG.") from None
    raise Refusal(f"{quoted(name)} has more than {limits.IMAGE_PIXELS} pixels", "Scale it down.")


def _self_contained(content: bytes, location: Location, files: Files) -> bytes:
    name = quoted(location.file)
    if b"<!ENTITY" in content.replace(b"\0", b""):
        raise Refusal(f"{name} declares XML entities", "Save it as plain SVG, or as PNG.")
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise Refusal(f"{name} is not valid SVG ({error})", "Save it again, or as PNG.") from None
    if root.tag != f"{{{_SVG}}}svg":
        raise Refusal(f"{name} is not an SVG image", "Save it again, or as PNG.")
    _require_small(root, name)
    for element in root.iter():
        kind = element.tag.rpartition("}")[2]
        element[:] = [child for child in element if not child.tag.endswith(("}script", "}foreignObject"))]
        drawn = {key: value for key, value in element.attrib.items() if not key.startswith("{")}
        if any(
            map(_STYLE_REFERENCE.search, [*drawn.values(), element.text or "" if kind == "style" else ""])
        ):
            raise Refusal(f"{name} loads a style, font or image from elsewhere", "Embed it, or save as PNG.")
        for key, value in list(element.attrib.items()):
            if key.startswith("on") or (kind == "a" and key.endswith("href")):
                del element.attrib[key]
            elif key.endswith("href") and not value.startswith("#"):
                element.set(key, _embedded_raster(value, location, files))
    ElementTree.register_namespace("", _SVG)
    return bytes(ElementTree.tostring(root))


def _embedded_raster(reference: str, location: Location, files: Files) -> str:
    if reference.startswith("data:"):
        try:
            content = base64.b64decode(unquote(reference.partition(",")[2]))
        except ValueError:
            content = b""
    else:
        content = files.referred(unquote(reference), location, "image", limits.IMAGE_BYTES).content
    return data_uri(_raster_type(content, reference), content)


def _require_small(root: ElementTree.Element, name: str) -> None:
    """Counts what would be drawn, since elements that use each other multiply."""
    by_id = {element.get("id"): element for element in root.iter()}

    @cache
    def drawn(element: ElementTree.Element) -> int:
        found = (_LOCAL_REFERENCE.search(value) for value in element.attrib.values())
        used = [by_id[key] for match in found if match and (key := match[1] or match[2]) in by_id]
        return 1 + sum(map(drawn, [*element, *used]))

    try:
        if drawn(root) <= limits.SVG_ELEMENTS:
            return
    except RecursionError:
        pass
    raise Refusal(f"{name} draws more than {limits.SVG_ELEMENTS} elements", "Save it as PNG.")
