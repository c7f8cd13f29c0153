"""The first page of a PDF as a figure."""

import re

from protokoll.basics.problems import Refusal, quoted
from protokoll.definition.pictures.raster import PAGE_PIXELS
from protokoll.definition.pictures.trial import UnplaceableError, rasterise, size_in_points, try_placing
from protokoll.nodes.pictures import Image

_VERSION_2 = re.compile(rb"(\A\s*%PDF-|/Version\s*/)2\.0")
_FINEST_PPI = 600


def is_pdf(content: bytes) -> bool:
    """Whether the bytes start as a PDF does."""
    return content[:1024].lstrip().startswith(b"%PDF-")


def read_pdf(content: bytes, name: str) -> Image:
    """Return the PDF as an image, or refuse it if Typst cannot place it."""
    # Typst places no PDF that is newer than the one it writes, though a page is drawn alike in both.
    image = Image(_VERSION_2.sub(rb"\g<1>1.7", content), "application/pdf")
    try:
        try_placing(image)
    except UnplaceableError as error:
        if b"/Encrypt" in content:
            remedy = "Save or print it as a PDF without protection, or export it as PNG."
            raise Refusal(f"{quoted(name)} is an encrypted PDF", remedy) from None
        remedy = "Export it again, print it to a new PDF, or save it as PNG."
        raise Refusal(f"{quoted(name)} is not a readable PDF ({error})", remedy) from None
    return image


def convert_for_html(image: Image) -> Image:
    """Turn a PDF into a PNG, since neither browsers nor WeasyPrint show one in an `img`."""
    if image.media_type != "application/pdf":
        return image
    width, height = size_in_points(image)
    return rasterise(image, min(_FINEST_PPI, 72 * PAGE_PIXELS[0] / width, 72 * PAGE_PIXELS[1] / height))
