"""The characters of a formula as runs of Office Math, which both Word and LibreOffice read rightly.

LibreOffice joins the runs to source code of its own formula language, where words are commands and
brackets must pair up. It quotes only "normal text". So all but single letters and the signs between two
operands is normal text, which is also the only upright type that it knows.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from protokoll.mathematics.office.elements import NAMESPACES, Element, element, qualified, text_element

_MATH_FONT = "Cambria Math"
ZERO_WIDTH_SPACE = "\u200b"
_THIN_SPACE, _HAIR_SPACE = "\u2009", "\u200a"
_SPACES = ((1, "\u2003"), (1 / 2, "\u2002"), (1 / 4, "\u2005"), (1 / 6, _THIN_SPACE))
_SPACE_TOLERANCE = 0.04
_FACES = {"sf": "Arial", "tt": "Courier New"}
_SWITCHES = {"bf": "w:b", "it": "w:i", "sc": "w:smallCaps"}


@dataclass(frozen=True)
class Upright:
    """Normal text that may still be joined to its neighbours. `font` is as in a `MathText` node."""

    text: str
    font: frozenset[str] = frozenset()
    colour: str = ""


Piece = Upright | Element
BLANK = Upright(ZERO_WIDTH_SPACE)
"""This stands for a missing operand, where Word would draw a dotted box and LibreOffice a red question mark.
"""


def spaces_for(width: float) -> str:
    """Return space characters of about this width in em. A negative width gives none."""
    spaces = ""
    for size, character in _SPACES:
        while width > size - _SPACE_TOLERANCE:
            spaces += character
            width -= size
    return spaces


def math_run(character: str, colour: str = "") -> Element:
    """Make the run for a variable, which is set in italics, or for a sign, which Word spaces by itself."""
    return element("m:r", _run_properties(frozenset(), colour), text_element("m:t", character))


def empty_run() -> Element:
    """Make a run that Word ignores.

    In LibreOffice it adds a little of the space that is lacking round a sign.
    """
    return element("m:r", element("m:rPr", element("m:nor")), element("m:t"))


def align_argument(argument: Element, alignment: str) -> Element:
    """Make LibreOffice align a numerator or a cell as wanted, and return it.

    LibreOffice sets one flush left if it starts with text, and else centres it.
    """
    first = next(argument.iter(qualified("m:r")))
    if alignment == "l":
        argument.insert(0, empty_run())
    elif first.find("m:rPr/m:nor", NAMESPACES) is not None:
        argument.insert(0, math_run(ZERO_WIDTH_SPACE))
    return argument


def as_runs(pieces: Sequence[Piece]) -> list[Element]:
    """Turn pieces into elements.

    Neighbouring texts become one run, since LibreOffice leaves gaps between runs.
    """
    joined: list[Piece] = []
    for piece in pieces:
        last = joined[-1] if joined else None
        if isinstance(piece, Upright) and isinstance(last, Upright) and _look_alike(last, piece):
            joined[-1] = replace(last, text=last.text + piece.text)
        elif not isinstance(piece, Upright) or piece.text:
            joined.append(piece)
    runs: list[Element] = []
    for piece in joined:
        runs += _text_runs(piece) if isinstance(piece, Upright) else [piece]
    return runs


def _look_alike(first: Upright, second: Upright) -> bool:
    return (first.font, first.colour) == (second.font, second.colour)


def _text_runs(piece: Upright) -> Iterator[Element]:
    # A straight quotation mark would end LibreOffice's quoting, and so would a backslash disturb it.
    text = piece.text.replace('"', "″").replace("\\", "\\" + ZERO_WIDTH_SPACE)
    if text == _THIN_SPACE:
        # LibreOffice adds a gap of its own on both sides.
        text = _HAIR_SPACE
    for stretch in filter(None, re.split("([{}])", text)):
        if stretch in ("{", "}"):
            # LibreOffice escapes a brace, and within quotes it would print the escape.
            yield math_run(stretch, piece.colour)
            # It would take an opening brace at the end of a group for an empty operand.
            yield empty_run()
        else:
            kind = element("m:rPr", element("m:nor"))
            properties = _run_properties(piece.font, piece.colour)
            yield element("m:r", kind, properties, text_element("m:t", stretch))


def _run_properties(font: frozenset[str], colour: str) -> Element:
    face = next((face for key, face in _FACES.items() if key in font), None)
    if face is None:
        # The math font has no bold or italic cut.
        face = "Cambria" if font else _MATH_FONT
    properties = element("w:rPr", element("w:rFonts", ascii=face, hAnsi=face))
    properties.extend(element(switch) for key, switch in _SWITCHES.items() if key in font)
    if colour:
        properties.append(element("w:color", val=colour.upper()))
    return properties
