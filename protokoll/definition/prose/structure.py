"""LaTeX's commands for headings, paragraphs and pages, and its definitions."""

import re

from protokoll.definition.prose.arranging import make_heading
from protokoll.definition.prose.pieces import ParagraphEnd, Unnumbered
from protokoll.definition.prose.preamble import find_image_folders
from protokoll.definition.prose.scanner import Command, Scanner, ScanResult, replace_with
from protokoll.mathematics.expanding.siunitx import read_options
from protokoll.nodes.blocks import Divider

_LEVELS = {"chapter": 0, "section": 1, "subsection": 2, "subsubsection": 3, "paragraph": 4, "subparagraph": 5}
_UNNUMBERED_LEVELS = {"addchap": 0, "addsec": 1, "paragraph": 4, "minisec": 4, "subparagraph": 5}
_DEFINITIONS = {
    **dict.fromkeys(("newcommand", "renewcommand", "providecommand", "DeclareRobustCommand"), "oom"),
    **dict.fromkeys(("DeclareMathOperator", "DeclareSIUnit", "def", "gdef"), "m"),
    **dict.fromkeys(("DeclarePairedDelimiter", "NewDocumentCommand", "RenewDocumentCommand"), "mm"),
    "newcolumntype": "om",
    **dict.fromkeys(("newenvironment", "renewenvironment"), "oomm"),
    **dict.fromkeys(("newlength", "newcounter"), ""),
    "newtheorem": "omo",
}
"""The commands that define something, each with the shape of its arguments after the defined name."""

_DEFINED_NAME = re.compile(r"\*?\s{0,9}\\[A-Za-z]+(?:#\d)*")
_ALIAS = re.compile(r" *\\[A-Za-z]+ *=? *\\[A-Za-z]+")


def _read_heading(scanner: Scanner, name: str) -> ScanResult:
    is_unnumbered = scanner.source.endswith("*") or name in _UNNUMBERED_LEVELS
    scanner.take_option()
    title = scanner.take_group()
    if not title:
        return None
    pieces = scanner.read(title)
    if is_unnumbered:
        pieces.append(Unnumbered())
    return make_heading(pieces, (_LEVELS | _UNNUMBERED_LEVELS)[name])


def _skip_definition(scanner: Scanner, name: str) -> ScanResult:
    """Skip a definition, since the macros of all texts were gathered beforehand."""
    scanner.take_option()
    if not scanner.take(_DEFINED_NAME) and not scanner.take_group():
        return None
    scanner.skip_arguments(_DEFINITIONS[name])
    return [""]


def _read_graphics_path(scanner: Scanner, name: str) -> ScanResult:
    scanner.take_group()
    scanner.context.image_folders[:] = find_image_folders(scanner.source)
    return [""]


def _read_number_options(scanner: Scanner, name: str) -> ScanResult:
    scanner.number_options = {**scanner.number_options, **read_options(scanner.text_of(scanner.take_group()))}
    return [""]


def _end_page(scanner: Scanner, name: str) -> ScanResult:
    if name == "pagebreak":
        scanner.take_option()
    return [Divider(ends_page=True)]


COMMANDS: dict[str, Command] = {
    **dict.fromkeys([*_LEVELS, *_UNNUMBERED_LEVELS], _read_heading),
    **dict.fromkeys(_DEFINITIONS, _skip_definition),
    **dict.fromkeys(("par", "smallskip", "medskip", "bigskip"), replace_with(ParagraphEnd())),
    **dict.fromkeys(("newpage", "clearpage", "cleardoublepage", "pagebreak"), _end_page),
    "graphicspath": _read_graphics_path,
    "sisetup": _read_number_options,
    "newblock": replace_with(" "),
    "let": lambda scanner, name: [""] if scanner.take(_ALIAS) else None,
}
