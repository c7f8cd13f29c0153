"""Making an SVG stand alone. Whatever it refers to is checked and inlined, so nothing is fetched later."""

import base64
import codecs
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from urllib.parse import unquote, unquote_to_bytes
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from protokoll.basics import limits
from protokoll.basics.problems import Location, Refusal, quoted
from protokoll.definition.documents.files import Files
from protokoll.definition.pictures.css import read_length, resolve_styles
from protokoll.definition.pictures.editors import (
    XLINK,
    drop_undrawn,
    rewrite_flowed_text,
    rewrite_indices,
    show_first_slide,
)
from protokoll.definition.pictures.labels import SVG, rewrite_labels
from protokoll.definition.pictures.raster import read_raster
from protokoll.definition.pictures.trial import UnplaceableError, size_in_points, try_placing
from protokoll.nodes.pictures import Image

_STYLE_REFERENCE = re.compile(r"@import|\\|url\(\s*(?!['\"]?\s*#)", re.I)
_LOCAL_REFERENCE = re.compile(r"url\(\s*['\"]?\s*#([^'\")\s]+)|^#(.+)$")
_DEEPEST = 100


def is_markup(content: bytes) -> bool:
    """Whether the bytes start as XML does, in UTF-8 or UTF-16."""
    marks = codecs.BOM_UTF8 + codecs.BOM_UTF16
    return content[:1024].lstrip(marks + b"\0 \t\r\n").startswith(b"<")


def read_svg(content: bytes, name: str, location: Location, files: Files) -> Image:
    """Return the cleaned SVG, or refuse one that reaches too far, draws too much, or fails in Typst."""
    try:
        image, _ = _SvgReader(quoted(name), location, files).read(content, is_inner=False)
        try_placing(image)
    except UnplaceableError as error:
        remedy = "Save it again, or as PDF or PNG."
        raise Refusal(f"{quoted(name)} cannot be drawn ({error})", remedy) from None
    return image


class _SvgReader:
    def __init__(self, name: str, location: Location, files: Files) -> None:
        self._name, self._location, self._files = name, location, files
        self._inlined: dict[str, tuple[str, int]] = {}
        self._inlined_bytes = 0

    def read(self, content: bytes, *, is_inner: bool) -> tuple[Image, int]:
        """Return the cleaned image and how many elements it draws. `is_inner` is for an embedded SVG."""
        root = self._parse(content)
        self._require_shallow(root)
        resolve_styles(root)
        show_first_slide(root)
        rewrite_flowed_text(root)
        rewrite_indices(root)
        rewrite_labels(root)
        drop_undrawn(root)
        # The guards come last, so that they see all that the steps above have put together.
        self._require_own_styles(root)
        count = self._count_drawn(root, self._inline_images(root, is_inner=is_inner))
        # Without any family, Typst would take its font for mathematics.
        root.attrib.setdefault("font-family", "sans-serif")
        _set_size(root)
        return _serialise(root), count

    def _parse(self, content: bytes) -> Element:
        if b"<!ENTITY" in content.replace(b"\0", b""):
            raise Refusal(f"{self._name} declares XML entities", "Save it as plain SVG, or as PNG.")
        try:
            # draw.io leaves this one entity of HTML in labels.
            root = ElementTree.fromstring(content.replace(b"&nbsp;", b"&#160;"))
        except (ElementTree.ParseError, ValueError, LookupError) as error:
            raise Refusal(f"{self._name} is not valid SVG ({error})", "Save it again, or as PNG.") from None
        if root.tag == "mxfile":
            raise Refusal(f"{self._name} is draw.io's own format", "Export it from there as SVG or PDF.")
        if root.tag != f"{SVG}svg":
            raise Refusal(f"{self._name} is not an SVG image", "Save it again, or as PNG.")
        return root

    def _require_shallow(self, root: Element) -> None:
        level, count = [root], 0
        for _ in range(_DEEPEST):
            count += len(level)
            level = [child for element in level for child in element]
        if level:
            raise Refusal(f"{self._name} nests elements more than {_DEEPEST} deep", "Save it as PDF or PNG.")
        if count > limits.SVG_ELEMENTS:
            raise self._too_many()

    def _require_own_styles(self, root: Element) -> None:
        for element in root.iter():
            texts = [value for key, value in element.items() if not key.endswith("href")]
            if element.tag == f"{SVG}style":
                texts.append(element.text or "")
            if any(map(_STYLE_REFERENCE.search, texts)):
                cause = f"{self._name} loads a style, font or image from elsewhere"
                raise Refusal(cause, "Embed it, or save as PDF or PNG.")

    def _inline_images(self, root: Element, *, is_inner: bool) -> dict[Element, int]:
        """Replace each reference to an image by its data, and return how many elements each one draws."""
        counts = {}
        for element in root.iter():
            for key, value in list(element.items()):
                if not key.endswith("href") or value.startswith("#"):
                    continue
                if value not in self._inlined:
                    self._inlined[value] = self._inline(value, is_inner=is_inner)
                uri, counts[element] = self._inlined[value]
                element.set(key, uri)
                self._inlined_bytes += len(uri)
                if self._inlined_bytes > 5 * limits.IMAGE_BYTES:
                    raise Refusal(f"{self._name} holds too many large images", "Save it as PDF or PNG.")
        return counts

    def _inline(self, reference: str, *, is_inner: bool) -> tuple[str, int]:
        if reference.startswith("data:"):
            content = _decode_uri(reference)
        else:
            name = unquote(reference)
            content = self._files.read_referred(name, self._location, "image", limits.IMAGE_BYTES).content
        # The clip art of draw.io is an SVG within the SVG. One level is enough, and ends every cycle.
        if is_markup(content) and not is_inner:
            image, count = self.read(content, is_inner=True)
        else:
            image, count = read_raster(content, reference), 0
        return image.data_uri, count

    def _count_drawn(self, root: Element, within: Mapping[Element, int]) -> int:
        """Count the elements that would be drawn, which multiply where they use each other."""
        by_id = {element.get("id"): element for element in root.iter()}

        @cache
        def count(element: Element) -> int:
            references = filter(None, map(_LOCAL_REFERENCE.search, element.attrib.values()))
            ids = [reference[1] or reference[2] for reference in references]
            used = [by_id[key] for key in ids if key in by_id]
            return 1 + within.get(element, 0) + sum(map(count, [*element, *used]))

        with suppress(RecursionError):  # elements that use each other in a circle
            if count(root) <= limits.SVG_ELEMENTS:
                return count(root)
        raise self._too_many()

    def _too_many(self) -> Refusal:
        cause = f"{self._name} draws more than {limits.SVG_ELEMENTS} elements"
        return Refusal(cause, "Save it as PDF or PNG.")


def _decode_uri(uri: str) -> bytes:
    head, _, body = uri.partition(",")
    if not head.endswith("base64"):
        return unquote_to_bytes(body)
    try:
        return base64.b64decode(unquote(body))
    except ValueError:
        return b""


def _set_size(root: Element) -> None:
    """Set the width, height and viewBox, since each renderer guesses a missing one differently."""
    width, height = read_length(root.get("width")), read_length(root.get("height"))
    box = [read_length(number) or 0 for number in root.get("viewBox", "").replace(",", " ").split()]
    if len(box) != 4 or min(box[2:]) <= 0:
        root.attrib.pop("viewBox", None)
        if width is None or height is None:
            # Typst takes the extent of what is drawn. Two more pixels keep the outermost stroke whole.
            right, bottom = (points * 4 / 3 + 2 for points in size_in_points(_serialise(root)))
            width, height = width or right, height or bottom
        box = [0, 0, width, height]
        root.set("viewBox", f"0 0 {width:g} {height:g}")
    if width is None:
        width = box[2] if height is None else height * box[2] / box[3]
    if height is None:
        height = width * box[3] / box[2]
    root.set("width", f"{width:g}")
    root.set("height", f"{height:g}")


def _serialise(root: Element) -> Image:
    ElementTree.register_namespace("", SVG.strip("{}"))
    ElementTree.register_namespace("xlink", XLINK.strip("{}"))
    return Image(ElementTree.tostring(root, encoding="unicode").encode(), "image/svg+xml")
