"""The pages of a PDF as pictures. A browser needs several times as long to draw them from SVG."""

import io
import threading
from contextlib import closing
from dataclasses import dataclass

import pypdfium2

from protokoll.editor.storage import fingerprint

_WIDEST = 4000
_PDFIUM = threading.Lock()
"""The library must not be used by two threads at once."""


@dataclass(frozen=True)
class Pages:
    """A PDF whose pages the browser asks for one by one."""

    pdf: bytes = b""
    name: str = ""
    """A fingerprint of the PDF, for the addresses of its pages."""

    texts: tuple[str, ...] = ()
    """A fingerprint of each page's words, which tells the browser where a change shows."""

    def picture(self, index: int, width: int) -> bytes:
        """Draw one page as a PNG, `width` pixels wide."""
        with _PDFIUM, closing(pypdfium2.PdfDocument(self.pdf)) as document:
            page = document[index]
            with closing(page.render(scale=min(width, _WIDEST) / page.get_width())) as bitmap:
                image = bitmap.to_pil().copy()
        buffer = io.BytesIO()
        image.save(buffer, "PNG", compress_level=1)
        return buffer.getvalue()


def pages_of(pdf: bytes) -> Pages:
    """Read the words of a PDF's pages. No page is drawn until it is asked for."""
    with _PDFIUM, closing(pypdfium2.PdfDocument(pdf)) as document:
        texts = tuple(fingerprint(page.get_textpage().get_text_bounded()) for page in document)
    return Pages(pdf, fingerprint(pdf), texts)
