"""Reading users' images, which are told apart by their content, into a form that every engine can print."""

from protokoll.basics import limits
from protokoll.basics.problems import Location
from protokoll.definition.documents.files import Files
from protokoll.definition.pictures.pdf import is_pdf, read_pdf
from protokoll.definition.pictures.raster import read_raster
from protokoll.definition.pictures.svg import is_markup, read_svg
from protokoll.nodes.pictures import Image


def read_image(name: str, referrer: Location, files: Files) -> Image:
    """Return the image that a file names, in a form that refers to nothing outside itself."""
    source = files.read_referred(name, referrer, "image", limits.IMAGE_BYTES)
    return image_from_bytes(source.content, name, Location(str(source.path)), files)


def image_from_bytes(content: bytes, name: str, location: Location, files: Files) -> Image:
    """Return the image in these bytes. Files that an SVG names are looked for beside `location`."""
    if is_pdf(content):
        return read_pdf(content, name)
    if is_markup(content):
        return read_svg(content, name, location, files)
    return read_raster(content, name)
