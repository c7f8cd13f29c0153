"""Reading LaTeX's figures and tables, and deciding which caption and label belong to which content."""

from dataclasses import replace

from protokoll.definition.prose.pictures import EMPTY_PANEL, parse_width
from protokoll.definition.prose.pieces import (
    Caption,
    ParagraphEnd,
    Piece,
    is_blank,
    is_inline,
    split_labels,
    split_line,
)
from protokoll.definition.prose.scanner import Command, Scanner, ScanResult
from protokoll.nodes.blocks import Cell, Column, Figure, FigurePanel, Table
from protokoll.nodes.inline import Inline, joined

FLOATS = {
    **dict.fromkeys(("figure", "table", "sidewaysfigure", "sidewaystable"), "o"),
    **dict.fromkeys(("wrapfigure", "wraptable"), "omo"),
    "SCfigure": "oo",
}
"""The floating environments, each with the shape of its arguments."""
BOXES = ("subfigure", "subtable", "minipage")


def read_float(body: Scanner, name: str) -> list[Piece]:
    """Return the content of a `figure` or `table`, with its captions attached."""
    body.skip_arguments(FLOATS[name])
    if name.startswith("wrap"):
        body.box_width = parse_width(body.text_of(body.take_group()), body.box_width)
    return [ParagraphEnd(), *_attach_captions(_with_stand_in(body.read_rest(), name)), ParagraphEnd()]


def _with_stand_in(pieces: list[Piece], name: str) -> list[Piece]:
    """Add an empty picture or table to a float that has none. Else its label would name the section."""
    has_content = any(isinstance(piece, FigurePanel | Figure | Table) for piece in pieces)
    if has_content or not any(isinstance(piece, Caption) for piece in pieces):
        return pieces
    if "table" in name:
        return [*pieces, Table("", (Column("", (Cell(),), "center"),))]
    return [*pieces, EMPTY_PANEL]


def read_box(body: Scanner, name: str) -> list[Piece]:
    """Read a `subfigure` as a panel, and a `minipage` with a caption as a whole figure or table."""
    body.skip_arguments("ooo")
    body.box_width = parse_width(body.text_of(body.take_group()), body.box_width)
    pieces = body.read_rest()
    if name == "subfigure":
        pieces = _with_stand_in(pieces, name)
    captions = [piece for piece in pieces if isinstance(piece, Caption)]
    if name != "minipage" or (captions and captions[0].is_of_panel):
        return _make_subfigure(pieces)
    return _attach_captions(pieces) if captions else pieces


def _make_subfigure(pieces: list[Piece]) -> list[Piece]:
    made: list[Piece] = []
    for piece in _attach_captions(pieces):
        if isinstance(piece, Figure):
            *first, last = piece.panels
            made += [*first, replace(last, caption=piece.caption, labels=(*last.labels, *piece.labels))]
        else:
            made.append(piece)
    return made


def _attach_captions(pieces: list[Piece]) -> list[Piece]:
    """Give each caption, and the labels, to the pictures or the table next to it."""
    groups: list[list[Piece]] = [[]]
    is_caption_first: bool | None = None
    has_caption = False
    for piece in pieces:
        is_caption, is_content = isinstance(piece, Caption), isinstance(piece, FigurePanel | Table)
        if is_caption_first is None and (is_caption or is_content):
            is_caption_first = is_caption
        if has_caption and (is_caption or (is_content and not is_caption_first)):
            groups.append([])
            has_caption = False
        has_caption = has_caption or is_caption
        groups[-1].append(piece)
    return [piece for group in groups for piece in _attach_caption(group)]


def _attach_caption(pieces: list[Piece]) -> list[Piece]:
    labels, rest = split_labels(pieces)
    caption = joined(piece.text for piece in rest if isinstance(piece, Caption))
    panels = tuple(piece for piece in rest if isinstance(piece, FigurePanel))
    others: list[Piece] = [piece for piece in rest if not isinstance(piece, FigurePanel | Caption)]
    if panels:
        if caption and (note := _find_note(rest)):
            # A source that is typed below the caption must float with it.
            caption = joined([caption, split_line(note)[0]])
            others = others[: -len(note)]
        figure = make_figure(panels, caption, labels)
        return [figure] if all(map(is_blank, others)) else [figure, *others]
    for index, piece in enumerate(others):
        if isinstance(piece, Table | Figure):
            whole = joined([caption, piece.caption])
            others[index] = replace(piece, caption=whole, labels=(*labels, *piece.labels))
            return others
    return pieces


def _find_note(pieces: list[Piece]) -> list[Piece]:
    """Return the text after a figure's last picture and caption, if nothing else stands there."""
    last = max(index for index, piece in enumerate(pieces) if isinstance(piece, FigurePanel | Caption))
    note = pieces[last + 1 :]
    is_text = all(is_inline(piece) or is_blank(piece) for piece in note)
    return note if is_text else []


def make_figure(
    panels: tuple[FigurePanel, ...], caption: Inline = "", labels: tuple[str, ...] = ()
) -> Figure:
    """Return a figure. A single panel passes on its labels, and its caption unless the figure has one."""
    if len(panels) > 1:
        return Figure(caption, panels, labels=labels)
    (panel,) = panels
    bare = replace(panel, caption=panel.caption if caption else "", labels=())
    return Figure(caption or panel.caption, (bare,), labels=(*panel.labels, *labels))


def _read_caption(scanner: Scanner, name: str) -> ScanResult:
    kind = scanner.text_of(scanner.take_group()) if name.endswith("of") else ""
    scanner.take_option()
    argument = scanner.take_group()
    if not argument:
        return None
    text, others = split_line(scanner.read(argument))
    return [Caption(text, is_of_panel=name == "subcaption", kind=kind), *others]


def _read_subfloat(scanner: Scanner, name: str) -> ScanResult:
    if name == "subcaptionbox":
        words = scanner.take_group()
        scanner.skip_arguments("oo")
    else:
        first = scanner.take_option()
        words = scanner.take_option() or first
    content = scanner.take_group()
    if not content:
        return None
    text, others = split_line(scanner.read(words) if words else [])
    pieces = _make_subfigure([*scanner.read(content), Caption(text), *others])
    return split_labels(pieces)[1]


COMMANDS: dict[str, Command] = {
    **dict.fromkeys(("caption", "subcaption", "captionabove", "captionbelow"), _read_caption),
    **dict.fromkeys(("captionof", "captionaboveof", "captionbelowof"), _read_caption),
    **dict.fromkeys(("subfloat", "subfigure", "subcaptionbox"), _read_subfloat),
}
