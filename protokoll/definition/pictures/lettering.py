"""Laying out the HTML of a label as lines of styled text, broken where a browser would break them."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

from protokoll.definition.pictures.css import read_length, read_style

_BLOCKS = {"div", "p", "li", "tr", "ul", "ol", "table", "pre", "hr", "h1", "h2", "h3", "h4", "h5", "h6"}
_UNSEEN = {"script", "style", "mjx-assistive-mml"}
_BOLD = {"b", "strong", "th", "h1", "h2", "h3", "h4", "h5", "h6"}
_RELATIVE_SIZES = {"sub": 0.83, "sup": 0.83, "small": 0.83, "big": 1.2, "h1": 2, "h2": 1.5, "h3": 1.17}
_FONT_SIZES = {"1": 10, "2": 13, "3": 16, "4": 18, "5": 24, "6": 32, "7": 48}
_RISES = {"sub": -0.25, "sup": 0.38, "super": 0.38}
_WIDTHS = {"ijl'|": 0.22, " \u00a0ftI.,:;!/[]": 0.28, "r()-": 0.33, "cksvxyzJ": 0.5, "mM%": 0.84, "W@": 0.95}
"""The widths of letters in em. They are roughly those of Helvetica, which drawing programs measure with."""

_CAPITAL_WIDTH, _USUAL_WIDTH, _BOLD_WIDENING = 0.7, 0.556, 1.06
_WORDS = re.compile(r" |[^ -]+-?|-")


@dataclass(frozen=True)
class LabelFont:
    """How a piece of a label is set. Lengths are in pixels, and `backing` is the colour behind it."""

    size: float = 12
    family: str = "Helvetica"
    colour: str = "#000000"
    backing: str | None = None
    is_bold: bool = False
    is_italic: bool = False
    is_underlined: bool = False
    rise: float = 0
    """The height above the baseline, which is negative for an index."""


@dataclass(frozen=True)
class StyledRun:
    """A word, a space or a formula in one font."""

    text: str
    font: LabelFont
    formula: Element | None = None
    """An SVG in place of text, as MathJax sets a formula."""

    @property
    def width(self) -> float:
        """The width in pixels. It is an estimate, since the font is not known before printing."""
        if self.formula is not None:
            return read_length(self.formula.get("width"), self.font.size) or 0
        width = sum(map(_estimate_width, self.text)) * self.font.size
        return width * _BOLD_WIDENING if self.font.is_bold else width


LabelLine = list[StyledRun]


def break_lines(label: Element, font: LabelFont, width: float | None) -> list[LabelLine]:
    """Return the label's lines. Without a width, a line ends only where the markup ends it."""
    paragraphs: list[LabelLine] = [[]]
    for run in _read_runs(label, font):
        if run is None:
            if _without_end_space(paragraphs[-1]):
                paragraphs.append([])
        elif run.text == "\n":
            # An empty line is as high as its font.
            paragraphs[-1] = _without_end_space(paragraphs[-1]) or [StyledRun("", run.font)]
            paragraphs.append([])
        elif run.text != " " or (paragraphs[-1] and paragraphs[-1][-1].text != " "):
            paragraphs[-1].append(run)
    return [line for paragraph in paragraphs for line in _wrap(paragraph, width) if line]


def _estimate_width(letter: str) -> float:
    for letters, width in _WIDTHS.items():
        if letter in letters:
            return width
    if unicodedata.east_asian_width(letter) == "W":
        return 1
    return _CAPITAL_WIDTH if letter.isupper() or letter == "w" else _USUAL_WIDTH


def _read_runs(element: Element, inherited: LabelFont) -> Iterator[StyledRun | None]:
    """Yield the element's words, spaces and line breaks, and None at each edge of a block."""
    tag, style = element.tag.rpartition("}")[2], read_style(element)
    if tag in _UNSEEN or style.get("display") == "none":
        return
    font = _derive_font(inherited, tag, element, style)
    if tag == "svg":
        yield StyledRun("", font, element)
        return
    if tag == "br":
        yield StyledRun("\n", font)
    if tag in _BLOCKS:
        yield None
    if tag == "li":
        yield StyledRun("•\u00a0", font)
    if tag in ("td", "th"):
        yield StyledRun(" ", font)
    yield from _split_words(element.text, font)
    for child in element:
        yield from _read_runs(child, font)
        yield from _split_words(child.tail, font)
    if tag in _BLOCKS:
        yield None


def _split_words(text: str | None, font: LabelFont) -> list[StyledRun]:
    return [StyledRun(word, font) for word in _WORDS.findall(re.sub(r"[ \t\r\n]+", " ", text or ""))]


def _derive_font(font: LabelFont, tag: str, element: Element, style: dict[str, str]) -> LabelFont:
    size = _FONT_SIZES.get(element.get("size", ""), font.size * _RELATIVE_SIZES.get(tag, 1))
    position = style.get("vertical-align", tag)
    font = replace(
        font,
        # draw.io wraps each label in a block of size 0.
        size=read_length(style.get("font-size"), font.size) or size,
        family=style.get("font-family", element.get("face", font.family)),
        is_bold=font.is_bold or tag in _BOLD,
        is_italic=font.is_italic or tag in ("i", "em"),
        is_underlined=font.is_underlined or tag == "u" or "underline" in style.get("text-decoration", ""),
        rise=font.rise + _RISES.get(position, 0) * font.size,
    )
    if colour := _read_colour(style.get("color", element.get("color"))):
        font = replace(font, colour=colour)
    if backing := _read_colour(style.get("background-color")):
        font = replace(font, backing=backing)
    if "font-weight" in style:
        font = replace(font, is_bold=style["font-weight"] in ("bold", "bolder", "600", "700", "800", "900"))
    if "font-style" in style:
        font = replace(font, is_italic=style["font-style"] in ("italic", "oblique"))
    return font


def _read_colour(text: str | None) -> str | None:
    return None if text in ("inherit", "initial", "unset", "transparent", "none") else text


def _wrap(paragraph: LabelLine, width: float | None) -> Iterator[LabelLine]:
    line: LabelLine = []
    filled = 0.0
    for word in _group_words(paragraph):
        needed = sum(run.width for run in _without_end_space(word))
        if width is not None and line and filled + needed > width:
            yield _without_end_space(line)
            line, filled = [], 0
        line += word
        filled += sum(run.width for run in word)
    yield _without_end_space(line)


def _group_words(paragraph: LabelLine) -> Iterator[LabelLine]:
    """Yield what must stay on one line, such as a symbol and its index, with the space after it."""
    word: LabelLine = []
    for run in paragraph:
        word.append(run)
        if run.text == " " or (len(run.text) > 1 and run.text.endswith("-")):
            yield word
            word = []
    if word:
        yield word


def _without_end_space(line: LabelLine) -> LabelLine:
    return line[:-1] if line and line[-1].text == " " else line
