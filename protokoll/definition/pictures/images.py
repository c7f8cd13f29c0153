"""Users' images, told apart by their content and brought into a form that every route can print."""

from protokoll.basics import limits
from protokoll.basics.problems import Location
from protokoll.definition.documents.files import Files
from protokoll.definition.pictures.pdf import is_pdf, read_pdf
from protokoll.definition.pictures.raster import read_raster
from protokoll.definition.pictures.svg import is_markup, read_svg
from protokoll.nodes.pictures import Image


def read_image(name: str, referrer: Location, files: Files) -> Image:
    """The image that a file names, in a form that refers to nothing outside itself."""
    source = files.referred(name, referrer, "image", limits.IMAGE_BYTES)
    return image_from(source.content, name, Location(str(source.path)), files)


def image_from(content: bytes, name: str, location: Location, files: Files) -> Image:
    """The same from its bytes. An SVG may name further files, which are looked for beside `location`."""
    if is_pdf(content):
        return read_pdf(content, name)
    if is_markup(content):
        return read_svg(content, name, location, files)
    return read_raster(content, name)
