"""Figures: a float, panels side by side, or a whole page. A plot is never scaled."""

import math
from dataclasses import dataclass

from protokoll.formats.editable.figure_rules import image_width, panel_widths
from protokoll.formats.editable.latex.captions import write_caption
from protokoll.formats.editable.latex.inline import InlineWriter
from protokoll.formats.editable.latex.measuring import full_width
from protokoll.formats.editable.latex.page import MM_PER_EM
from protokoll.formats.editable.latex.pictures import PictureFile, image_picture, plot_picture, store_picture
from protokoll.formats.editable.latex.templating import fill_template
from protokoll.formats.editable.project import ProjectFiles
from protokoll.nodes.blocks import Figure, FigurePanel
from protokoll.nodes.inline import Footnote
from protokoll.nodes.pictures import Drawing
from protokoll.nodes.walking import find

# All lengths here are in millimetres.
_SHEETS = {"portrait": ("sheet", 180, 259), "landscape": ("turnedsheet", 249, 183)}
"""For each kind of full page, the preamble's environment and the width and height that it has."""

_CAPTION_LINE_HEIGHT = 4.3
_CAPTION_SKIP = 2.5
_CAPTION_SCALE = 0.93
_CAPTION_NAME = 7
"""The width in em of a caption's start, such as "Abbildung 12: "."""

_LETTERS = 26


@dataclass(frozen=True)
class _Panel:
    """What figure.tex prints of one panel. After 26 panels, the letters must start again."""

    share: str
    path: str
    caption: str
    restarts_letters: bool


@dataclass(frozen=True)
class FigureWriter:
    """Writes figures, and adds their pictures to the folder."""

    inline: InlineWriter
    folder: ProjectFiles
    language: str

    def write(self, figure: Figure, room: float, *, is_nested: bool) -> str:
        """Write a figure for a line of `room` em.

        A nested figure does not float, unless it takes a whole page.
        """
        line = room * MM_PER_EM
        pictures = [self._picture(panel) for panel in figure.panels]
        name = self.inline.labels.name(figure.anchor).removeprefix("fig:") if figure.anchor else "picture"
        with self.inline.holding_footnotes() as footnotes:
            if len(pictures) > 1:
                panels, graphic = self._panels(figure, pictures, name, line), ""
            else:
                panels, graphic = [], self._graphic(figure, pictures[0], name, line)
            caption = write_caption(figure, self.inline)
        if figure.is_sheet:
            environment, width, height = _SHEETS[figure.page]
            fits = pictures[0].height + _caption_height(figure, width) <= height
            latex = fill_template(
                "sheet.tex", environment=environment, graphic=graphic, caption=caption, fits=fits
            )
        else:
            # A footnote stands on the page of the text around the figure.
            floats = not is_nested and caption and not any(find(figure, Footnote))
            place = "htbp" if floats else "H"
            latex = fill_template("figure.tex", place=place, graphic=graphic, panels=panels, caption=caption)
        return "\n".join([latex, *footnotes])

    def _picture(self, panel: FigurePanel) -> PictureFile:
        if isinstance(panel.picture, Drawing):
            if any(find(panel.picture, Footnote)):
                self.inline.complain("a footnote within a plot is left out")
            return plot_picture(panel.picture, self.language)
        return image_picture(panel.picture)

    def _graphic(self, figure: Figure, picture: PictureFile, name: str, line: float) -> str:
        (panel,) = figure.panels
        path = store_picture(picture, name, self.folder)
        if isinstance(panel.picture, Drawing):
            graphic = rf"\includegraphics{{{path}}}"
            # Its blank edge, or a sheet of grid paper, may enter both margins.
            if picture.width > line:
                graphic = rf"\makebox[\linewidth]{{{graphic}}}"
        else:
            width = image_width(panel, picture.width, picture.height, line)
            graphic = rf"\includegraphics[width={_share(width / line)}\linewidth]{{{path}}}"
        if panel.caption:
            return f"{graphic}\n\n{{\\footnotesize {self.inline.write(panel.caption)}\\par}}"
        return graphic

    def _panels(self, figure: Figure, pictures: list[PictureFile], name: str, line: float) -> list[_Panel]:
        widths = panel_widths(figure.panels, [picture.width / picture.height for picture in pictures], line)
        panels = []
        for index, (panel, picture, width) in enumerate(zip(figure.panels, pictures, widths, strict=True)):
            path = store_picture(picture, f"{name}-{panel.number}" if panel.number else name, self.folder)
            if panel.caption:
                caption = write_caption(panel, self.inline, width / MM_PER_EM)
            else:
                caption = rf"\phantomcaption{self.inline.labels.command(panel)}" if panel.number else ""
            restarts = bool(panel.number) and index > 0 and index % _LETTERS == 0
            panels.append(_Panel(_share(width / line), path, caption, restarts))
        return panels


def _share(share: float) -> str:
    r"""Write a factor for \linewidth, rounded down so that a row never exceeds the line."""
    digits = 2 if share >= 0.1 else 4
    rounded = math.floor(share * 10**digits + 1e-6) / 10**digits
    return "" if rounded >= 1 else f"{max(rounded, 0.0001):g}"


def _caption_height(figure: Figure, width: float) -> float:
    length = (_CAPTION_NAME + full_width(figure.caption)) * _CAPTION_SCALE * MM_PER_EM
    return _CAPTION_SKIP + _CAPTION_LINE_HEIGHT * math.ceil(length / width)
