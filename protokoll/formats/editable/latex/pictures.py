"""The files in the folder `figures`: plots and vector images as PDF, photos and bitmaps as they are."""

import re
from dataclasses import dataclass
from functools import lru_cache

from protokoll.basics.lengths import MM_PER_POINT
from protokoll.basics.typesetter import TypstJob, typeset
from protokoll.formats.editable.project import ProjectFiles
from protokoll.formats.editable.repeating import as_bare_line, with_texts_changed
from protokoll.formats.typst_engine import drawing_file
from protokoll.nodes.pictures import Drawing, Image

_SUFFIXES = {"image/png": "png", "image/jpeg": "jpg"}
_LARGEST = 2000
"""The longest side of a picture, in millimetres. TeX cannot calculate with lengths much greater."""

_MEDIA_BOX = re.compile(rb"/MediaBox\s*\[\s*0 0 ([0-9.]+) ([0-9.]+)\s*\]")


@dataclass(frozen=True)
class PictureFile:
    """A picture that LaTeX can include, with its natural size in millimetres."""

    content: bytes
    suffix: str
    width: float
    height: float


def plot_picture(drawing: Drawing, language: str) -> PictureFile:
    """Return a plot with its legend as a PDF."""
    content = drawing_file(with_texts_changed(drawing, as_bare_line), language, "pdf")
    box = _MEDIA_BOX.search(content)
    assert box is not None
    width, height = (float(side) * MM_PER_POINT for side in box.groups())
    return PictureFile(content, "pdf", width, height)


@lru_cache(maxsize=16)
def image_picture(image: Image) -> PictureFile:
    """Return an image as PNG, JPEG or PDF. A user's PDF is written anew, which keeps only its first page."""
    name = f"image.{image.suffix}"
    source = (
        "#set document(date: none)\n"
        "#set page(width: auto, height: auto, margin: 0pt, fill: none)\n"
        "#context {\n"
        f'  let size = measure(image("{name}"))\n'
        "  metadata((size.width.mm(), size.height.mm()))\n"
        f"  let factor = calc.min(1, {_LARGEST}mm / calc.max(size.width, size.height))\n"
        f'  image("{name}", width: factor * size.width)\n'
        "}"
    )
    placed = typeset(TypstJob(source, {name: image.content}, reads_metadata=True))
    width, height = placed.metadata[0]
    if image.media_type in _SUFFIXES and max(width, height) <= _LARGEST:
        return PictureFile(image.content, _SUFFIXES[image.media_type], width, height)
    return PictureFile(placed.pages[0], "pdf", width, height)


def store_picture(picture: PictureFile, name: str, folder: ProjectFiles) -> str:
    """Add the picture to the folder and return its path.

    `name` holds only ASCII letters, digits and hyphens.
    """
    return folder.add(f"figures/{name.lower()}", picture.suffix, picture.content)
