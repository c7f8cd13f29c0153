import io

import pdfplumber
import pytest
import typst
from support import ROOT

PREAMBLE = (ROOT / "templates/typst/equations.typ").read_text(encoding="utf-8")
PAGE = (
    '#set page(width: auto, height: auto, margin: 0pt)\n#set text(font: "New Computer Modern", size: 11pt)\n'
)


def compile_body(body):
    return typst.compile(f"{PREAMBLE}\n{PAGE}{body}".encode(), ignore_system_fonts=True)


@pytest.fixture(scope="session")
def compiled():
    """Typst markup to the bytes of a PDF."""
    return compile_body


@pytest.fixture(scope="session")
def glyphs():
    """Typst markup to its glyphs, each with its text, edges, size and baseline in points."""

    def read(body):
        with pdfplumber.open(io.BytesIO(compile_body(body))) as pdf:
            page = pdf.pages[0]
            return [{**glyph, "y": page.height - glyph["matrix"][5]} for glyph in page.chars]

    return read
