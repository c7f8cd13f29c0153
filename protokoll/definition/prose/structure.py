"""LaTeX's commands for headings, paragraphs, pages and footnotes, and its definitions."""

import re

from protokoll.definition.prose.arranging import make_heading
from protokoll.definition.prose.pieces import ParagraphEnd, Piece, Unnumbered, split_labels, split_line
from protokoll.definition.prose.scanner import Command, Found, Scanner
from protokoll.nodes.blocks import Divider
from protokoll.nodes.inline import Footnote

_LEVELS = {"chapter": 0, "section": 1, "subsection": 2, "subsubsection": 3, "paragraph": 4, "subparagraph": 5}
_UNNUMBERED_LEVELS = {"addchap": 0, "addsec": 1, "paragraph": 4, "minisec": 4, "subparagraph": 5}
_DEFINITIONS = {
    **dict.fromkeys(("newcommand", "renewcommand", "providecommand", "DeclareRobustCommand"), "oom"),
    **dict.fromkeys(("DeclareMathOperator", "DeclareSIUnit", "def", "gdef"), "m"),
    **dict.fromkeys(("DeclarePairedDelimiter", "NewDocumentCommand", "RenewDocumentCommand"), "mm"),
    "newcolumntype": "om",
}
"""With the shape of the arguments after the name that they define."""

_DEFINED_NAME = re.compile(r"\*?\s{0,9}\\[A-Za-z]+(?:#\d)*")
_ALIAS = re.compile(r" *\\[A-Za-z]+ *=? *\\[A-Za-z]+")
_NEXT_FOOTNOTE_TEXT = re.compile(r"\\footnotetext(?![A-Za-z])")


def make_footnote(pieces: list[Piece]) -> list[Piece]:
    """The footnote, and after it what a footnote cannot hold."""
    content, others = split_line(pieces)
    return [Footnote(content), *split_labels(others)[1]]


def _read_heading(scanner: Scanner, name: str) -> Found:
    is_unnumbered = scanner.source.endswith("*") or name in _UNNUMBERED_LEVELS
    scanner.take_option()
    title = scanner.take_group()
    if not title:
        return None
    pieces = scanner.read(title)
    if is_unnumbered:
        pieces.append(Unnumbered())
    return make_heading(pieces, (_LEVELS | _UNNUMBERED_LEVELS)[name])


def _read_footnote(scanner: Scanner, name: str) -> Found:
    scanner.take_option()
    argument = scanner.take_group()
    if not argument:
        return None
    if scanner.start in scanner.reading.moved_footnotes:
        return [""]
    return make_footnote(scanner.read(argument))


def _read_footnote_mark(scanner: Scanner, name: str) -> Found:
    """Captions and tables have a mark, whose text follows later."""
    scanner.take_option()
    moved = scanner.reading.moved_footnotes
    start = scanner.text.find(_NEXT_FOOTNOTE_TEXT, max(scanner.position, next(reversed(moved), 0) + 1))
    if start == len(scanner.text.chars):
        return [""]
    later = scanner.enter_rest_of_text(start + len(r"\footnotetext"))
    later.take_option()
    argument = later.take_group()
    if not argument or not scanner.reading.may_repeat(argument.end - argument.start):
        return [""]
    moved[start] = None
    return make_footnote(later.read(argument))


def _skip_definition(scanner: Scanner, name: str) -> Found:
    """The macros of all texts were gathered before."""
    scanner.take_option()
    if not scanner.take(_DEFINED_NAME) and not scanner.take_group():
        return None
    scanner.skip_arguments(_DEFINITIONS[name])
    return [""]


def _read_graphics_path(scanner: Scanner, name: str) -> Found:
    folders = re.findall(r"[^{}\s,][^{},]*", scanner.cut(scanner.take_group()))
    scanner.context.image_folders[:] = [folder.rstrip("/") + "/" for folder in folders[:5]]
    return [""]


def _end_page(scanner: Scanner, name: str) -> Found:
    scanner.take_option()
    return [Divider(ends_page=True)]


COMMANDS: dict[str, Command] = {
    **dict.fromkeys([*_LEVELS, *_UNNUMBERED_LEVELS], _read_heading),
    **dict.fromkeys(_DEFINITIONS, _skip_definition),
    **dict.fromkeys(("par", "smallskip", "medskip", "bigskip"), lambda scanner, name: [ParagraphEnd()]),
    **dict.fromkeys(("newpage", "clearpage", "cleardoublepage", "pagebreak"), _end_page),
    **dict.fromkeys(("footnote", "footnotetext"), _read_footnote),
    "footnotemark": _read_footnote_mark,
    "graphicspath": _read_graphics_path,
    "newblock": lambda scanner, name: [" "],
    "let": lambda scanner, name: [""] if scanner.take(_ALIAS) else None,
}
