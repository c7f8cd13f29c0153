"""The rules for images, in the spellings of Markdown, Obsidian and LaTeX."""

import re
from pathlib import PurePath
from urllib.parse import unquote

from protokoll.basics.lengths import MM_PER_POINT
from protokoll.basics.problems import Location, Refusal
from protokoll.definition.pictures.images import read_image
from protokoll.definition.prose.context import latex_notice
from protokoll.definition.prose.graphics import natural_size, rotate_image
from protokoll.definition.prose.pieces import Piece, split_labels, split_line
from protokoll.definition.prose.scanner import Command, Scanner, ScanResult, ScanRule
from protokoll.definition.prose.sources import find_file
from protokoll.definition.prose.text import Range
from protokoll.nodes.blocks import FigurePanel
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Image

_FRAME = (
    b'<svg xmlns="http://www.w3.org/2000/svg" width="120" height="30" viewBox="0 0 120 30">'
    b'<path d="M1 1H119V29H1Z" fill="none" stroke="#999" stroke-width="0.5" stroke-dasharray="3"/></svg>'
)
EMPTY_PANEL = FigurePanel(Image(_FRAME, "image/svg+xml"), 0.3)
"""A frame that stands for a picture that cannot be printed, so that its figure keeps its number."""

_TEXT_WIDTH_MM = 160
_MILLIMETRES = {"mm": 1, "cm": 10, "in": 25.4, "pt": MM_PER_POINT, "em": 3.9, "px": 25.4 / 96, "": 25.4 / 96}
_SUFFIXES = (".pdf", ".png", ".jpg", ".jpeg", ".svg", ".PNG", ".JPG", ".JPEG", ".PDF", ".gif", ".webp")
_LENGTH = re.compile(r"(\d{0,5}[.,]?\d{1,5})? ?(\\(?:text|line|column)width|\\hsize|\\?%|mm|cm|in|pt|em|px|)")
_WIDTH = re.compile(r"\bwidth *= *[\"'{]?([^\"'}]{1,30})")
_HEIGHTS = {r"\textheight": 240, r"\textwidth": _TEXT_WIDTH_MM, r"\linewidth": _TEXT_WIDTH_MM, **_MILLIMETRES}
_HEIGHT = re.compile(
    r"\bheight *= *[\"'{]?(\d{0,5}\.?\d{1,5})? ?(\\text(?:height|width)|\\linewidth|mm|cm|in|pt|em|px)"
)
_SCALE = re.compile(r"\bscale *= *(\d{0,3}\.?\d{1,5})")
_ANGLE = re.compile(r"\bangle *= *(-?\d{1,3}(?:\.\d{1,5})?)")
_DESTINATION = re.compile(
    r"\(\s{0,9}(?:<([^<>\n]{0,400})>|((?:[^()\n]|\([^()\n]{0,100}\)){0,400}?))"
    r"(?: +\"([^\"\n]{0,400})\"| +'[^'\n]{0,400}')?\s{0,9}\)"
)
_PIXELS = re.compile(r"\| ?(\d{2,4})(?:x\d{2,4})?$")
_DATA_ADDRESS = re.compile(r"\((data:)[^()\s]*\)")
_EMBEDDED = r"!\[\[([^\[\]|\n]{1,400}\.(?i:png|jpe?g|gif|webp|svg|pdf|heic)(?:\|[^\[\]\n]{0,400})?)\]\]"
_ATTRIBUTES = re.compile(r" ?\{(?!\{)(?= ?[#.]| ?[\w-]+ *=)([^{}]{1,300})\}")


def parse_width(length: str, box_width: float | None) -> float | None:
    """Return a length as a share of the text's width, or None if it is not understood."""
    match = _LENGTH.match(length.strip())
    if not match or not (match[1] or match[2].startswith("\\")):
        return None
    number = float((match[1] or "1").replace(",", "."))
    if match[2] in _MILLIMETRES:
        share = number * _MILLIMETRES[match[2]] / _TEXT_WIDTH_MM
    elif match[2].endswith("%"):
        share = number / 100
    else:
        share = number * box_width if box_width else number
    return min(share, 1) if share else None


def _make_panel(
    scanner: Scanner, names: list[str], options: str, caption: Inline = "", labels: tuple[str, ...] = ()
) -> list[Piece]:
    given = _WIDTH.search(options)
    width = parse_width(given[1], scanner.box_width) if given else None
    with scanner.state.collecting_errors(scanner.location):
        image = _read_first(scanner, names)
        image, width = _apply_angle(scanner, image, options, width or _derive_width(image, options))
        return [FigurePanel(image, width or scanner.box_width, caption, labels=labels)]
    return []


def _derive_width(image: Image, options: str) -> float | None:
    """Return the share of the text's width that the option `height` or `scale` amounts to."""
    height, scale = _HEIGHT.search(options), _SCALE.search(options)
    if height:
        wide, tall = natural_size(image)
        millimetres = float(height[1] or 1) * _HEIGHTS[height[2]] * wide / tall
    elif scale:
        millimetres = float(scale[1]) * natural_size(image)[0]
    else:
        return None
    return min(millimetres / _TEXT_WIDTH_MM, 1) or None


def _apply_angle(
    scanner: Scanner, image: Image, options: str, width: float | None
) -> tuple[Image, float | None]:
    """Apply the option `angle`, and return the image with its width.

    As in LaTeX, a size before `angle` is that of the unturned image, and one after it that of the result.
    """
    angle = _ANGLE.search(options)
    if not angle:
        return image, width
    turned = rotate_image(image, float(angle[1]))
    if turned is None:
        cause = "only a photo or bitmap can be turned, and only by right angles"
        scanner.context.notify(latex_notice(angle[0], cause, scanner.location))
        return image, width
    after = options[angle.end() :]
    if _WIDTH.search(after):
        return turned, width
    if derived := _derive_width(turned, after):
        return turned, derived
    if not width:
        return turned, None
    return turned, min(width * natural_size(turned)[0] / natural_size(image)[0], 1)


def _read_first(scanner: Scanner, names: list[str]) -> Image:
    """Return the image under the first of these names that a file has."""
    images, files = scanner.context.images, scanner.context.files

    def read(name: str, referrer: Location) -> Image:
        key = files.text_key, referrer.file, name
        if key not in images:
            images[key] = read_image(name, referrer, files)
        return images[key]

    return find_file(names, scanner.location, files, read)


def _read_markdown_image(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    words = scanner.take_option()
    if not words:
        return None
    title = ""
    if destination := scanner.take(_DATA_ADDRESS):
        name = "data://…"
    elif destination := scanner.take(_DESTINATION):
        name, title = (destination[1] or destination[2] or "").strip(), destination[3] or ""
    else:
        reference = scanner.take_option() if scanner.peek() == "[" else None
        label = scanner.text_of(reference) or scanner.text_of(words)
        if label.lower() not in scanner.state.addresses:
            return None
        name = scanner.state.addresses[label.lower()]
    attributes = scanner.take(_ATTRIBUTES)
    options = attributes[1] if attributes else title
    if pixels := _PIXELS.search(scanner.text.chars, *words):
        options += f" width={pixels[1]}"
        words = Range(words.start, pixels.start())
    caption, outside = split_line(scanner.read(words, is_latex=False))
    labels, outside = split_labels(outside)
    labels += tuple(re.findall(r"#([\w:.-]+)", options))
    names = [unquote(re.sub(r"\\([ ()_])", r"\1", name)), name]
    return [*_make_panel(scanner, names, options, caption, labels), *outside]


def _read_embedded(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Read Obsidian's `![[aufbau.png|300]]`, with a width in pixels or a caption after the bar."""
    name, _, after = match[1].partition("|")
    if re.fullmatch(r"\d*(?:x\d+)?", after.strip()):
        return _make_panel(scanner, [name.strip()], f"width={after}")
    words = Range(match.end(1) - len(after), match.end(1))
    caption, outside = split_line(scanner.read(words, is_latex=False))
    return [*_make_panel(scanner, [name.strip()], "", caption), *outside]


def _read_graphics(scanner: Scanner, command: str) -> ScanResult:
    options = scanner.text_of(scanner.take_option())
    argument = scanner.take_group()
    if not argument:
        return None
    name = re.sub(r'[{}"]|\\(?=_)', "", scanner.text_of(argument))
    has_suffix = PurePath(name).suffix.lower() in _SUFFIXES
    suffixes = ("",) if has_suffix else ("", *_SUFFIXES)
    folders = ("", *scanner.context.image_folders)
    if name.lower().endswith(".eps"):
        return _replace_postscript(scanner, [folder + name[:-4] for folder in folders], options)
    names = [folder + name + suffix for folder in folders for suffix in suffixes]
    return _make_panel(scanner, names, options)


def _replace_postscript(scanner: Scanner, stems: list[str], options: str) -> list[Piece]:
    """Use another format in place of EPS. pdflatex leaves a PDF, and often a twin was exported too."""
    names = [stem + suffix for stem in stems for suffix in ("-eps-converted-to.pdf", *_SUFFIXES)]
    try:
        _read_first(scanner, names)
    except Refusal:
        cause = "EPS needs a PDF, SVG or PNG of the same name beside it"
        return [*scanner.keep_source(cause), EMPTY_PANEL]
    return _make_panel(scanner, names, options)


COMMANDS: dict[str, Command] = dict.fromkeys(("includegraphics", "includesvg"), _read_graphics)
RULES = (ScanRule(_EMBEDDED, _read_embedded), ScanRule(r"!(?=\[)", _read_markdown_image))
