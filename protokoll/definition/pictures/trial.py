"""An image alone on a Typst page, so that a fault shows when it is read and not when the report is set."""

import re
import tempfile
from pathlib import Path
from typing import Literal

from protokoll.nodes.pictures import Image

_FITTED = '#image("picture", width: 16cm, height: 24cm, fit: "contain")'
_NATURAL = '#image("picture")'
_PAGE = "#set page(width: auto, height: auto, margin: 0pt)\n"


class UnplaceableError(Exception):
    """Its text is Typst's reason."""


def try_placing(image: Image) -> None:
    """Raises UnplaceableError unless Typst can put the image into a PDF."""
    _compile(image, _FITTED, "pdf")


def measure(image: Image) -> tuple[float, float]:
    """The width and height in points that Typst gives the image."""
    page = _compile(image, _NATURAL, "svg")
    size = re.search(rb'viewBox="0 0 ([^ ]+) ([^"]+)"', page)
    if size is None:
        raise UnplaceableError("it has no size")
    return float(size[1]), float(size[2])


def rasterise(image: Image, ppi: float) -> Image:
    """The image at its own size, as a PNG."""
    return Image(_compile(image, _NATURAL, "png", ppi), "image/png")


def _compile(
    image: Image, body: str, output: Literal["pdf", "svg", "png"], ppi: float | None = None
) -> bytes:
    import typst

    name = "picture." + image.media_type.removesuffix("+xml").partition("/")[2]
    # From memory, the library takes only files that are valid UTF-8.
    with tempfile.TemporaryDirectory() as folder:
        main = Path(folder, "main.typ")
        main.write_text(_PAGE + body.replace("picture", name), encoding="utf-8")
        Path(folder, name).write_bytes(image.content)
        try:
            page = typst.compile(main, format=output, ppi=ppi, ignore_system_fonts=True)
        except typst.TypstError as error:
            raise UnplaceableError(error.message) from None
        except BaseException as error:
            # A panic in Rust arrives as a class that cannot be imported and is no Exception.
            if type(error).__name__ == "PanicException":
                raise UnplaceableError("it is damaged") from None
            raise
    return page[0] if isinstance(page, list) else page
