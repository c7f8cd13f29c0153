"""LaTeX to SVG, laid out by matplotlib's mathtext. Letters stay text; only tall brackets become outlines."""

import logging
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from html import escape
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from protokoll.basics.cache import cached, source_stamp

SIZE = 11
"""In points, as the body text."""

FONTS = {
    ("normal", "normal"): "STIXGeneral.ttf",
    ("italic", "normal"): "STIXGeneralItalic.ttf",
    ("normal", "bold"): "STIXGeneralBol.ttf",
    ("italic", "bold"): "STIXGeneralBolIta.ttf",
}

# Mathtext rounds a box to whole points, so it works at a hundred times the size.
_ZOOM = 100
_RULE = 0.5
_AIR = 0.8
_LONGEST = 4000
_INDEX_OR_DIGIT = re.compile(r"([_^](?:\{(?:[^{}]|\{[^{}]*\})*\}|[0-9])|[0-9])")
_UPRIGHT_RUN = re.compile(f'font-size="{SIZE:.2f}">([^<]*)')
_REWRITES = [
    (r"\\(?:displaystyle|textstyle|limits|nonumber|notag|[Bb]igg?[lr]?)(?![A-Za-z])|\\label\{[^{}]*\}", ""),
    (r"\\(le|ge)(?![A-Za-z])", r"\\\1q"),
    (r"\\[lr]vert(?![A-Za-z])", "|"),
    (r"\\tfrac(?![A-Za-z])", r"\\frac"),
    (r"\\(?:textrm|mbox)(?![A-Za-z])", r"\\text"),
    (r"\\bm(?![A-Za-z])", r"\\boldsymbol"),
    (r"\\implies(?![A-Za-z])", r"\\Longrightarrow"),
    (r"\\(d?frac)\s*(\w)\s*(\w)", r"\\\1{\2}{\3}"),
    (r"\\sqrt\s*(\w)", r"\\sqrt{\1}"),
    (r"\\(mathrm|mathbf)\s+(\w)", r"\\\1{\2}"),
    (r"\\(?:SI|qty)\{([^{}]*)\}\{([^{}\\]*)\}", r"\1\\,\\mathrm{\2}"),
    (r"\\sum(?![_^A-Za-z])", r"\\sum\\,"),
    (r"\s+", " "),
]


@dataclass(frozen=True)
class Box:
    """In points, with the origin at the left end of the baseline."""

    width: float
    height: float
    depth: float
    svg: str


@cache
def font_folder() -> Path:
    spec = find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"


def font_faces(address_of: Callable[[Path], str]) -> str:
    return "".join(
        f"@font-face{{font-family:STIXGeneral;font-style:{style};font-weight:{weight};"
        f'src:url("{address_of(font_folder() / file)}")}}'
        for (style, weight), file in FONTS.items()
    )


@cache
def _stamp() -> str:
    return source_stamp(__file__, font_folder() / "STIXGeneral.ttf")


def typeset(tex: str) -> Box | None:
    """None if mathtext does not understand it.

    All digits are equally wide, so a formula is laid out with zeros and its digits are put in afterwards.
    One layout then serves every set of readings.
    """
    parts = _INDEX_OR_DIGIT.split(tex)
    digits = [part for part in parts[1::2] if part.isdigit()]
    box = _stored("".join("0" if index % 2 and part.isdigit() else part for index, part in enumerate(parts)))
    run = _UPRIGHT_RUN.search(box.svg) if box else None
    if box is None or run is None or re.findall("[0-9]", run[1]) != ["0"] * len(digits):
        # Some digit is small or bold, so the upright ones cannot be matched to the source.
        return _stored(tex)
    pending = iter(digits)
    text = re.sub("0", lambda _: next(pending), run[1])
    return replace(box, svg=box.svg[: run.start(1)] + text + box.svg[run.end(1) :])


@lru_cache(maxsize=2048)
def _stored(tex: str) -> Box | None:
    found = cached(f"{_stamp()} {tex}", lambda: _laid_out(tex)) if len(tex) <= _LONGEST else None
    return None if found is None else Box(*found)


@cache
def _parser() -> Any:
    from matplotlib.mathtext import MathTextParser

    logging.getLogger("matplotlib.mathtext").setLevel(logging.ERROR)
    return MathTextParser("path")


def _nesting(tex: str) -> int:
    depth = deepest = 0
    for bracket in re.findall(r"\\left|\\right|[{}]", tex):
        depth += 1 if bracket in ("{", r"\left") else -1
        deepest = max(deepest, depth)
    return deepest


def _laid_out(tex: str) -> tuple[float, float, float, str] | None:
    from matplotlib.font_manager import FontProperties

    for pattern, replacement in _REWRITES:
        tex = re.sub(pattern, replacement, tex)
    if _nesting(tex) > 14 or re.search(r"(?<!\\)\$", tex):
        return None
    try:
        font = FontProperties(family="STIXGeneral", size=SIZE * _ZOOM, math_fontfamily="stix")
        layout = _parser().parse(f"${tex}$", 72, font)
    except (ValueError, RecursionError, TypeError, IndexError, RuntimeError):
        return None
    letters: dict[tuple[str, float], list[tuple[str, float, float]]] = {}
    shapes = [
        _bar(x / _ZOOM, -(y + height / 2) / _ZOOM - _RULE / 2, width / _ZOOM, _RULE)
        for x, y, width, height in layout.rects
        if height
    ]
    for font, size, code, index, x, y in layout.glyphs:
        name, letter = font.postscript_name, chr(code)
        if (
            letter != "|"
            and name.startswith("STIXGeneral")
            and size <= SIZE * _ZOOM * 1.01
            and not unicodedata.combining(letter)
        ):
            letters.setdefault((name, size / _ZOOM), []).append((letter, x / _ZOOM, -y / _ZOOM))
        else:
            shapes.append(_outline(font, size, index, letter, x, y))
    svg = "".join(_text(name, size, run) for (name, size), run in letters.items())
    svg += f'<path d="{"".join(shapes)}"/>' if shapes else ""
    return (
        float(layout.width) / _ZOOM + _AIR,
        float(layout.height - layout.depth) / _ZOOM,
        float(layout.depth) / _ZOOM,
        svg,
    )


def _text(font: str, size: float, run: list[tuple[str, float, float]]) -> str:
    run = [entry for entry in run if not entry[0].isspace()]
    style = ' font-style="italic"' * ("Italic" in font) + ' font-weight="bold"' * ("Bold" in font)
    across, down = (" ".join(f"{entry[axis]:.2f}" for entry in run) for axis in (1, 2))
    letters = escape("".join(entry[0] for entry in run), quote=False)
    return f'<text x="{across}" y="{down}" font-size="{size:.2f}"{style}>{letters}</text>' if run else ""


def _bar(x: float, y: float, width: float, height: float) -> str:
    return f"M{x:.2f} {y:.2f}h{width:.2f}v{height:.2f}h{-width:.2f}z"


def _outline(font: Any, size: float, index: int, letter: str, x: float, y: float) -> str:
    import numpy as np
    from matplotlib.ft2font import LoadFlags
    from matplotlib.path import Path as Outline

    font.set_size(size, 72)
    font.load_glyph(index, flags=LoadFlags.NO_HINTING)
    vertices, codes = font.get_path()
    if not len(vertices):
        return ""
    points = (vertices + np.array([x, y])) / (_ZOOM, -_ZOOM)
    if letter == "|":
        # Mathtext stretches a bar by enlarging it, which also makes it fat.
        (left, top), (right, bottom) = points[:-1].min(axis=0), points[:-1].max(axis=0)
        overhang = 0 if bottom - top > SIZE else (bottom - top) / 8
        return _bar((left + right - _RULE) / 2, top - overhang, _RULE, bottom - top + 4 * overhang)
    commands = {Outline.MOVETO: "M", Outline.LINETO: "L", Outline.CURVE3: "Q", Outline.CURVE4: "C"}
    return "".join(
        commands[code] + " ".join(f"{number:.2f}" for number in segment) if code in commands else "z"
        for segment, code in Outline(points, codes).iter_segments(simplify=False)
    )
