"""The files in the folder `figures`: plots and vector images as PDF, photos and bitmaps as they are."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from protokoll.basics.typesetter import TypstJob, typeset
from protokoll.formats.editable.latex.inline import without_asides
from protokoll.formats.editable.project import ProjectFiles
from protokoll.formats.typst_engine import drawing_file
from protokoll.nodes.pictures import Drawing, Image

_SUFFIXES = {"image/png": "png", "image/jpeg": "jpg"}
_MILLIMETRES_PER_POINT = 25.4 / 72
_LARGEST = 2000
"""In millimetres. TeX cannot calculate with lengths much greater."""

_MEDIA_BOX = re.compile(rb"/MediaBox\s*\[\s*0 0 ([0-9.]+) ([0-9.]+)\s*\]")


@dataclass(frozen=True)
class Picture:
    """A file's content, and its own size in millimetres."""

    content: bytes
    suffix: str
    width: float
    height: float


def plot_picture(drawing: Drawing, language: str) -> Picture:
    """With its legend. A file of its own cannot refer to the report."""
    labels = tuple(replace(label, content=without_asides(label.content)) for label in drawing.labels)
    legend = tuple(replace(entry, text=without_asides(entry.text)) for entry in drawing.legend)
    content = drawing_file(replace(drawing, labels=labels, legend=legend), language, "pdf")
    box = _MEDIA_BOX.search(content)
    assert box is not None
    width, height = (float(side) * _MILLIMETRES_PER_POINT for side in box.groups())
    return Picture(content, "pdf", width, height)


@lru_cache(maxsize=16)
def image_picture(image: Image) -> Picture:
    """A user's PDF is written anew too, which leaves its first page and nothing but the picture."""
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
        return Picture(image.content, _SUFFIXES[image.media_type], width, height)
    return Picture(placed.pages[0], "pdf", width, height)


def store_picture(picture: Picture, name: str, folder: ProjectFiles) -> str:
    """Returns its path. `name` holds only ASCII letters, digits and hyphens."""
    return folder.add(f"figures/{name.lower()}", picture.suffix, picture.content)
