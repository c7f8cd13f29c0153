"""Figures, and the files of their pictures."""

from itertools import islice

from protokoll.formats.editable.figure_rules import image_width, needs_grid, panel_caption, panel_widths
from protokoll.formats.editable.repeating import with_texts_changed, without_references
from protokoll.formats.editable.typst.context import TypstContext
from protokoll.formats.editable.typst.escaping import string_literal
from protokoll.formats.editable.typst.markup import content
from protokoll.formats.editable.typst.ruler import Size
from protokoll.formats.editable.typst.wrapping import INDENT, with_block, write_array, write_call
from protokoll.formats.typst_engine import drawing_file
from protokoll.nodes.blocks import Block, Figure, FigurePanel
from protokoll.nodes.pictures import Drawing, Image
from protokoll.nodes.walking import find
from protokoll.report.assembly import Document

_FIRST_BLOCKS = 18
"""After the title and so many blocks, the upper half of the first page is full."""

_HIGHEST_SHEET = {"portrait": 259.0, "landscape": 182.0}


def figures_near_title(document: Document) -> frozenset[str]:
    """Return the anchors of the figures that may come on the first page."""
    blocks = (node for node in find(document.sections, object) if isinstance(node, Block))
    return frozenset(block.anchor for block in islice(blocks, _FIRST_BLOCKS) if isinstance(block, Figure))


def store_picture(picture: Image, name: str, context: TypstContext) -> str:
    """Add the picture to the project, and return its path."""
    suffix = "jpg" if picture.suffix == "jpeg" else picture.suffix
    return context.folder.add(f"figures/{name}", suffix, picture.content)


def write_figure(figure: Figure, context: TypstContext) -> str:
    """Write a figure, and add its pictures to the project."""
    arguments = [_panels(figure, context) if needs_grid(figure) else _picture(figure, context)]
    arguments.append(f"caption: {content(figure.caption, context)}" if figure.number else "numbering: none")
    if figure.is_sheet:
        written = write_call("#figure", arguments, context.columns - len(INDENT))
        sheet = "#sheet(landscape: true)" if figure.page == "landscape" else "#sheet"
        return with_block(sheet, context.with_label(written, figure.anchor))
    if figure.number and context.is_outermost:
        # At the top of the first page, it would stand above the title.
        arguments.append("placement: bottom" if figure.anchor in context.near_title else "placement: auto")
    return context.with_label(write_call("#figure", arguments, context.columns), figure.anchor)


def _store_panel(panel: FigurePanel, figure: Figure, context: TypstContext) -> tuple[str, Size]:
    """Add a panel's picture to the project. Return its path as a Typst string, and its natural size."""
    picture = panel.picture
    if isinstance(picture, Drawing):
        drawing = with_texts_changed(picture, without_references)
        picture = Image(drawing_file(drawing, context.language, "pdf"), "application/pdf")
    name = context.labels.get(figure.anchor, "picture").removeprefix("fig:")
    path = store_picture(picture, f"{name}-{panel.number}" if panel.number else name, context)
    return string_literal(path), context.ruler.picture_size(picture.content, picture.suffix)


def _picture(figure: Figure, context: TypstContext) -> str:
    panel = figure.panels[0]
    path, size = _store_panel(panel, figure, context)
    if isinstance(panel.picture, Drawing):
        if size.height > _HIGHEST_SHEET.get(figure.page, size.height):
            complaint = f"figure {figure.number} with its legend is higher than its page allows"
            context.complaints.append(complaint)
        return f"true-size(image({path}))"
    width = image_width(panel, size.width, size.height, context.width)
    return f"image({path}, width: {_percent(width / context.width)})"


def _panels(figure: Figure, context: TypstContext) -> str:
    paths, sizes = zip(*(_store_panel(panel, figure, context) for panel in figure.panels), strict=True)
    widths = panel_widths(figure.panels, [size.width / size.height for size in sizes], context.width)
    arguments = [f"columns: {write_array([_percent(width / context.width) for width in widths])}"]
    arguments += [f"image({path}, width: 100%)" for path in paths]
    if any(panel.caption for panel in figure.panels):
        arguments += [content(panel_caption(panel), context) for panel in figure.panels]
    return write_call("panels", arguments, context.columns - len(INDENT))


def _percent(share: float) -> str:
    """Write a share as a percentage, rounded down so that a row never exceeds the line."""
    percent = share * 100 + 1e-6
    return f"{int(percent)}%" if percent >= 1 else f"{percent:.2g}%"
