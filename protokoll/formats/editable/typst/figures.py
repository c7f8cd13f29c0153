"""Figures, and the files of their pictures."""

from dataclasses import replace
from itertools import islice

from protokoll.formats.editable.picture_sizes import image_width, panel_widths
from protokoll.formats.editable.typst.context import Context
from protokoll.formats.editable.typst.escaping import string
from protokoll.formats.editable.typst.markup import content, standalone
from protokoll.formats.editable.typst.ruler import Size
from protokoll.formats.editable.typst.wrapping import INDENT, array, call, indented
from protokoll.formats.typst_engine import drawing_file
from protokoll.nodes.blocks import Block, Figure, Panel
from protokoll.nodes.inline import span
from protokoll.nodes.pictures import Drawing, Image
from protokoll.nodes.walking import find
from protokoll.report.assembly import Document

_FIRST_BLOCKS = 18
"""After the title and so many blocks, the upper half of the first page is full."""

_HIGHEST_SHEET = {"portrait": 259.0, "landscape": 182.0}


def figures_near_title(document: Document) -> frozenset[str]:
    """Their anchors."""
    blocks = (node for node in find(document.sections, object) if isinstance(node, Block))
    return frozenset(block.anchor for block in islice(blocks, _FIRST_BLOCKS) if isinstance(block, Figure))


def store_picture(picture: Image, name: str, context: Context) -> str:
    """Returns its path."""
    suffix = "jpg" if picture.suffix == "jpeg" else picture.suffix
    return context.folder.add(f"figures/{name}", suffix, picture.content)


def write_figure(figure: Figure, context: Context) -> str:
    is_sheet = figure.page != "inline"
    columns = context.columns - (len(INDENT) if is_sheet else 0)
    has_panels = len(figure.panels) > 1 or figure.panels[0].caption
    arguments = [_panels(figure, context) if has_panels else _picture(figure, context)]
    arguments.append(f"caption: {content(figure.caption, context)}" if figure.number else "numbering: none")
    if figure.number and context.is_outermost and not is_sheet:
        # At the top of the first page, it would stand above the title.
        arguments.append("placement: bottom" if figure.anchor in context.near_title else "placement: auto")
    written = context.labelled(call("#figure", arguments, columns), figure.anchor)
    if not is_sheet:
        return written
    opening = "#sheet(landscape: true)[" if figure.page == "landscape" else "#sheet["
    return f"{opening}\n{indented(written)}\n]"


def _stored(panel: Panel, figure: Figure, context: Context) -> tuple[str, Size]:
    """The picture's path as a string, and its own size."""
    picture = panel.picture
    if isinstance(picture, Drawing):
        # A file of its own cannot refer to the report.
        labels = tuple(replace(label, content=standalone(label.content)) for label in picture.labels)
        legend = tuple(replace(entry, text=standalone(entry.text)) for entry in picture.legend)
        drawing = replace(picture, labels=labels, legend=legend)
        picture = Image(drawing_file(drawing, context.language, "pdf"), "application/pdf")
    name = context.labels.get(figure.anchor, "picture").removeprefix("fig:")
    path = store_picture(picture, f"{name}-{panel.number}" if panel.number else name, context)
    return string(path), context.ruler.picture_size(picture.content, picture.suffix)


def _picture(figure: Figure, context: Context) -> str:
    panel = figure.panels[0]
    path, size = _stored(panel, figure, context)
    if isinstance(panel.picture, Drawing):
        if size.height > _HIGHEST_SHEET.get(figure.page, size.height):
            context.complaints.append(
                f"figure {figure.number} with its legend is higher than its page allows"
            )
        return f"true-size(image({path}))"
    width = image_width(panel, size.width, size.height, context.width)
    return f"image({path}, width: {_percent(width / context.width)})"


def _panels(figure: Figure, context: Context) -> str:
    paths, sizes = zip(*(_stored(panel, figure, context) for panel in figure.panels), strict=True)
    widths = panel_widths(figure.panels, [size.width / size.height for size in sizes], context.width)
    arguments = [f"columns: {array([_percent(width / context.width) for width in widths])}"]
    arguments += [f"image({path}, width: 100%)" for path in paths]
    if any(panel.caption for panel in figure.panels):
        for panel in figure.panels:
            letter = f"({panel.number}) " if panel.number and panel.caption else ""
            arguments.append(content(span(letter, panel.caption), context))
    return call("panels", arguments, context.columns - len(INDENT))


def _percent(share: float) -> str:
    """Rounded down, so that the widths of a row never add up to more than they did."""
    percent = share * 100 + 1e-6
    return f"{int(percent)}%" if percent >= 1 else f"{percent:.2g}%"
