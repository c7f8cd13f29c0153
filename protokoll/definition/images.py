"""Users' images, told apart by their content and brought into a form that every route can print."""

from protokoll.basics import limits
from protokoll.basics.problems import Location
from protokoll.definition.files import Files
from protokoll.definition.pictures.pdf import is_pdf, read_pdf
from protokoll.definition.pictures.raster import read_raster
from protokoll.definition.pictures.svg import is_markup, read_svg
from protokoll.nodes.pictures import Image


def read_image(name: str, referrer: Location, files: Files) -> Image:
    """The image that a file names, in a form that refers to nothing outside itself."""
    source = files.referred(name, referrer, "image", limits.IMAGE_BYTES)
    if is_pdf(source.content):
        return read_pdf(source.content, name)
    if is_markup(source.content):
        return read_svg(source.content, name, Location(str(source.path)), files)
    return read_raster(source.content, name)
