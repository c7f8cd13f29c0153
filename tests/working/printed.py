"""What a report prints, in reading order. No other module here knows the format of the page."""

import re
from dataclasses import dataclass
from html import unescape

import protokoll


@dataclass(frozen=True)
class Equation:
    """A displayed equation or a row of steps: `left = step = step`, in LaTeX."""

    tex: str


@dataclass(frozen=True)
class Text:
    """A heading, a paragraph or a result. Its formulas are LaTeX between dollar signs."""

    text: str


@dataclass(frozen=True)
class Table:
    """Each string is text with formulas between dollar signs. Footer rows come last among the rows."""

    caption: str
    heads: list[str]
    rows: list[list[str]]


_BLOCK = re.compile(
    r'<div class="table[ "].*?</table>|<div class="equation".*?</div>|<div class="steps">.*?</div>'
    r"|<(p|li|h\d|figcaption)\b.*?</\1>",
    re.S,
)
_FORMULA = re.compile(r'<svg role="img" aria-label="([^"]*)".*?</svg>', re.S)


def read_report(results, variant, folder):
    """The equations, texts and tables of one variant of a report."""
    path = folder / f"{variant}.html"
    protokoll.render(results, path, variant=variant)
    return _blocks(path.read_text(encoding="utf-8"))


def _blocks(page):
    body = _FORMULA.sub(r"<tex>\1</tex>", page.partition("<body")[2])
    blocks = []
    for match in _BLOCK.finditer(body):
        html = match[0]
        if html.startswith('<div class="table'):
            blocks.append(_table(html))
        elif html.startswith("<div"):
            blocks += [Text(_text(subject)) for subject in _inside("p", html)]
            blocks += [Equation(unescape(tex)) for tex in _inside("tex", re.sub("<p.*?</p>", "", html))]
        else:
            blocks.append(Text(_text(html)))
    return blocks


def _inside(tag, html):
    return re.findall(rf"<{tag}\b[^>]*>(.*?)</{tag}>", html, re.S)


def _table(html):
    heads, *rows = ([_text(cell) for cell in _inside("t[hd]", row)] for row in _inside("tr", html))
    return Table(_text("".join(_inside("p", html))), heads, rows)


def _text(html):
    html = re.sub(r'<span class="math">(.*?)</span>', lambda match: f"${_latex(match[1])}$", html, flags=re.S)
    html = re.sub("</?tex>", "$", html)
    return unescape(re.sub("<[^>]*>", "", html)).strip()


def _latex(html):
    """Upright letters go into \\mathrm, as they are in the displayed equations."""
    tex = ""
    for italic, tag, upright in re.findall(r"<i\b[^>]*>(.*?)</i>|<(/?\w+)[^>]*>|([^<]+)", html):
        if tag in ("sub", "sup"):
            tex += "_{" if tag == "sub" else "^{"
        elif tag in ("/sub", "/sup"):
            tex += "}"
        upright = re.sub(r"(?<=\d),(?=\d)", "{,}", unescape(upright))
        upright = re.sub(r"(?:°|[^\W\d_Δ])+", r"\\mathrm{\g<0>}", upright)
        tex += italic + re.sub("[\u00a0\u202f]", r"\\,", upright)
    return tex
