"""Figures: one picture or several side by side, above their caption."""

from collections.abc import Sequence
from dataclasses import replace

from protokoll.formats.editable.figure_rules import (
    PANEL_GAP,
    image_width,
    needs_grid,
    panel_caption,
    panel_widths,
)
from protokoll.formats.editable.word.captions import write_caption
from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.grids import GridRow, grid
from protokoll.formats.editable.word.inline import RunWriter
from protokoll.formats.editable.word.paragraphs import TWIPS_PER_MM, Area, keep_with_next, paragraph
from protokoll.formats.editable.word.pictures import SizedImage, at_natural_size, write_picture
from protokoll.mathematics.office.elements import Element
from protokoll.nodes.blocks import Figure, FigurePanel
from protokoll.nodes.inline import plain_text
from protokoll.nodes.pictures import Drawing

_ROOM_FOR_CAPTION = 12 * TWIPS_PER_MM
_PANEL_GAP = round(PANEL_GAP * TWIPS_PER_MM)
_MOST_PANELS_IN_A_ROW = 8
_OVERHANG = 2 * 120
"""The style Figure reaches so far into the margins, for the white edge of a plot."""


def write_figure(context: WordContext, figure: Figure, area: Area) -> list[Element]:
    """Write a figure and its caption. It stays where the text has it, as Word's figures do."""
    blocks = []
    if needs_grid(figure):
        for start in range(0, len(figure.panels), _MOST_PANELS_IN_A_ROW):
            panels = figure.panels[start : start + _MOST_PANELS_IN_A_ROW]
            blocks.append(_side_by_side(context, figure, panels, area))
    else:
        (panel,) = figure.panels
        for picture in _single_panel(context, figure, area):
            shown = write_picture(context, picture, _description(context, figure, panel))
            blocks.append(area.paragraph("Figure", [shown]))
    if figure.number:
        keep_with_next(blocks[-1])
        blocks.append(write_caption(context, figure, area))
    return blocks


def _single_panel(context: WordContext, figure: Figure, area: Area) -> list[SizedImage]:
    """Return the picture of a figure with one panel at its final size, and any legend that was split off."""
    (panel,) = figure.panels
    if isinstance(panel.picture, Drawing):
        return _plot(context, figure, panel.picture, area)
    picture = at_natural_size(panel.picture, context.document.language)
    sizes = (length / TWIPS_PER_MM for length in (picture.width, picture.height, area.width))
    return [_as_wide_as(picture, image_width(panel, *sizes))]


def _as_wide_as(picture: SizedImage, millimetres: float) -> SizedImage:
    return picture.scaled(millimetres * TWIPS_PER_MM / picture.width)


def _plot(context: WordContext, figure: Figure, drawing: Drawing, area: Area) -> list[SizedImage]:
    """Fit a plot to the page.

    A legend that is too long becomes a second picture, which can go to the next.
    """
    language = context.document.language
    width = area.width + (0 if area.left else _OVERHANG)
    height = area.height - _ROOM_FOR_CAPTION
    pictures = [at_natural_size(drawing, language)]
    if pictures[0].height > height and drawing.legend:
        parts = (replace(drawing, legend=()), Drawing(drawing.width, 1, (), (), drawing.legend))
        pictures = [at_natural_size(part, language) for part in parts]
    for index, picture in enumerate(pictures):
        if picture.width > width or picture.height > height:
            cause = "a plot is scaled down in the Word file, so its grid is not true to size"
            context.complain(cause, plain_text(figure.caption))
            pictures[index] = picture.fitted(width, height)
    return pictures


def _side_by_side(context: WordContext, figure: Figure, panels: Sequence[FigurePanel], area: Area) -> Element:
    """Write panels as a table without rules, with their captions in its second row."""
    pictures = [at_natural_size(panel.picture, context.document.language) for panel in panels]
    ratios = [picture.width / picture.height for picture in pictures]
    # The outer cells have half a gap outside, too.
    line = (area.width - _PANEL_GAP) / TWIPS_PER_MM
    pictures = list(map(_as_wide_as, pictures, panel_widths(panels, ratios, line)))
    widths = [int(picture.width) + _PANEL_GAP for picture in pictures]
    above, below = [], []
    for panel, picture, width in zip(panels, pictures, widths, strict=True):
        shown = write_picture(context, picture, _description(context, figure, panel))
        above.append([paragraph("Panel", [shown])])
        caption = RunWriter(context, width, math_as_text=True).write(panel_caption(panel))
        below.append([paragraph("PanelCaption", caption)])
    rows = [GridRow(above, alignment="bottom")]
    if any(panel.caption for panel in panels):
        rows.append(GridRow(below))
    return grid("LayoutTable", widths, rows, area)


def _description(context: WordContext, figure: Figure, panel: FigurePanel) -> str:
    """Return the alternative text for a picture: its caption, and the legend that is drawn into it."""
    sentences = [plain_text(panel.caption or figure.caption) or context.document.words["figure"]]
    if isinstance(panel.picture, Drawing):
        sentences.append("; ".join(plain_text(entry.text) for entry in panel.picture.legend))
    return " ".join(sentences).strip()
