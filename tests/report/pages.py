"""Reading a finished report back."""

import html
import re
import unicodedata

import pdfplumber
import pytest

from protokoll.basics.problems import InputError
from protokoll.formats.weasyprint_engine import load_weasyprint

POINTS_PER_MM = 72 / 25.4


def _has_pango():
    try:
        load_weasyprint()
    except InputError:
        return False
    return True


needs_pango = pytest.mark.skipif(not _has_pango(), reason="WeasyPrint needs the Pango library")
ENGINES = ["typst", pytest.param("weasyprint", marks=needs_pango)]


def squeezed(text):
    return "".join(unicodedata.normalize("NFKC", text).replace("\u00ad", "").split())


def page_texts(path):
    """Without white space, in the order in which the letters were drawn."""
    with pdfplumber.open(path) as pdf:
        return [squeezed("".join(char["text"] for char in page.chars)) for page in pdf.pages]


def text_of(path):
    return "".join(page_texts(path))


def words_in(path):
    """What a reader of the HTML sees, with each formula in MathML as its LaTeX."""
    page = re.sub(r"<head>.*?</head>", "", path.read_text(encoding="utf-8"), flags=re.S)
    page = re.sub(r'<math[^>]* alttext="([^"]*)".*?</math>', r" \1 ", page, flags=re.S)
    page = re.sub(r"</?(i|sub|sup|span|a|b|wbr)\b[^>]*>|(<[^>]*>)", lambda tag: " " * bool(tag[2]), page)
    return " ".join(html.unescape(page).replace("{}=", "=").split())


def is_grid_paper(page):
    return len(page.lines) > 200


def assert_within_margins(path):
    """A hyphen or comma may hang a little into the margin, as with LaTeX's microtype."""
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            left, right = (16, 14) if is_grid_paper(page) else (25, 20)
            assert sorted(round(side / POINTS_PER_MM) for side in (page.width, page.height)) == [210, 297]
            for char in (char for char in page.chars if char["text"].strip()):
                assert char["x0"] > (left - 1) * POINTS_PER_MM, (page.page_number, char["text"])
                assert char["x1"] < page.width - (right - 1.2) * POINTS_PER_MM, (
                    page.page_number,
                    char["text"],
                )
                assert 10 * POINTS_PER_MM < char["top"] < page.height - 8 * POINTS_PER_MM
