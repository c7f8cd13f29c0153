"""Trying an image alone on a Typst page, so that a fault shows on reading and not when the report is set."""

import hashlib
import re
from collections.abc import Callable
from typing import Any, Literal

from protokoll.basics.cache import cached, source_stamp
from protokoll.basics.typesetter import TypesettingError, TypstJob, typeset
from protokoll.nodes.pictures import Image

_FITTED = '#image("picture", width: 16cm, height: 24cm, fit: "contain")'
_NATURAL = '#image("picture")'
_PAGE = "#set page(width: auto, height: auto, margin: 0pt)\n"


class UnplaceableError(Exception):
    """Typst cannot place an image. The text is Typst's reason."""


def try_placing(image: Image) -> None:
    """Raise `UnplaceableError` unless Typst can put the image into a PDF."""
    _remember(image, "placing", lambda: len(_compile(image, _FITTED, "pdf")))


def size_in_points(image: Image) -> tuple[float, float]:
    """Return the width and height in points that Typst gives the image."""
    width, height = _remember(image, "size", lambda: _read_size(_compile(image, _NATURAL, "svg")))
    return width, height


def _read_size(page: bytes) -> tuple[float, float]:
    size = re.search(rb'viewBox="0 0 ([^ ]+) ([^"]+)"', page)
    if size is None:
        raise UnplaceableError("it has no size")
    return float(size[1]), float(size[2])


def rasterise(image: Image, ppi: float) -> Image:
    """Return the image at its own size as a PNG with this many pixels per inch."""
    return Image(_compile(image, _NATURAL, "png", ppi), "image/png")


def _remember(image: Image, question: str, ask: Callable[[], Any]) -> Any:
    """Cache an answer about an image. Each run of Typst also pushes the last report out of its memory."""
    stamp = source_stamp("typst", __file__)
    return cached(f"{stamp} {question} {hashlib.sha256(image.content).hexdigest()}", ask)


def _compile(
    image: Image, body: str, output: Literal["pdf", "svg", "png"], ppi: float | None = None
) -> bytes:
    name = f"picture.{image.suffix}"
    job = TypstJob(_PAGE + body.replace("picture", name), {name: image.content}, output, {"ppi": ppi})
    try:
        return typeset(job).pages[0]
    except TypesettingError as error:
        raise UnplaceableError(error.message) from None
