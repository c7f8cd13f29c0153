"""Plots and images as bitmaps in a line of text. Sizes are in twips."""

import io
from dataclasses import dataclass

from PIL import Image as Pillow

from protokoll.definition.pictures.raster import PAGE_PIXELS
from protokoll.definition.pictures.trial import rasterise, size_in_points
from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.inline import RunWriter
from protokoll.formats.editable.word.paragraphs import TWIPS_PER_POINT
from protokoll.formats.editable.word.runs import run
from protokoll.formats.typst_engine import DOTS_PER_INCH, drawing_file
from protokoll.mathematics.office.elements import NAMESPACES, Element, element, qualified
from protokoll.nodes.pictures import Drawing, Image

_TWIPS_PER_INCH = 72 * TWIPS_PER_POINT
_EMU_PER_TWIP = 635


@dataclass(frozen=True)
class SizedImage:
    """An image and the size at which it is shown."""

    image: Image
    width: float
    height: float

    def scaled(self, factor: float) -> "SizedImage":
        """Return it larger or smaller by this factor."""
        return SizedImage(self.image, self.width * factor, self.height * factor)

    def fitted(self, width: float, height: float) -> "SizedImage":
        """Return it as large as fits into this box, with the same proportions."""
        return self.scaled(min(width / self.width, height / self.height))


def at_natural_size(picture: Image | Drawing, language: str) -> SizedImage:
    """Return an image, or a plot with its legend as a bitmap, at the size that it has unscaled."""
    if isinstance(picture, Image):
        width, height = size_in_points(picture)
        return SizedImage(picture, width * TWIPS_PER_POINT, height * TWIPS_PER_POINT)
    content = drawing_file(picture, language, "png")
    with Pillow.open(io.BytesIO(content)) as bitmap:
        in_pixels = SizedImage(Image(content, "image/png"), *bitmap.size)
    return in_pixels.scaled(_TWIPS_PER_INCH / DOTS_PER_INCH)


def write_picture(context: WordContext, picture: SizedImage, description: str) -> Element:
    """Make a run that holds the picture. The description is its alternative text."""
    number = next(context.picture_ids)
    names: dict[str, str | int] = {"id": number, "name": f"Picture {number}"}
    size = {"cx": _in_emu(picture.width), "cy": _in_emu(picture.height)}
    source = element("a:blip")
    source.set(qualified("r:embed"), context.package.add_image(_as_bitmap(picture)))
    shape = element(
        "pic:pic",
        element("pic:nvPicPr", element("pic:cNvPr", **names), element("pic:cNvPicPr")),
        element("pic:blipFill", source, element("a:stretch", element("a:fillRect"))),
        element(
            "pic:spPr",
            element("a:xfrm", element("a:off", x=0, y=0), element("a:ext", **size)),
            element("a:prstGeom", element("a:avLst"), prst="rect"),
        ),
    )
    placed = element(
        "wp:inline",
        element("wp:extent", **size),
        element("wp:docPr", **names, descr=RunWriter(context).clean(description)),
        element("wp:cNvGraphicFramePr", element("a:graphicFrameLocks", noChangeAspect=1)),
        element("a:graphic", element("a:graphicData", shape, uri=NAMESPACES["pic"])),
        distT=0,
        distB=0,
        distL=0,
        distR=0,
    )
    return run(element("w:drawing", placed))


def _in_emu(length: float) -> int:
    return round(max(length, 1) * _EMU_PER_TWIP)


def _as_bitmap(picture: SizedImage) -> Image:
    """Return the picture as PNG or JPEG. Word shows no PDF, and draws an SVG in its own way or not at all."""
    image = picture.image
    if image.media_type in ("image/png", "image/jpeg"):
        return image
    width, height = size_in_points(image)
    pixels_across = min(picture.width / _TWIPS_PER_INCH * DOTS_PER_INCH, PAGE_PIXELS[1] * width / height)
    return rasterise(image, 72 * max(pixels_across, 1) / width)
