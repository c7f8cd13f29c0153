"""HTML to PDF with WeasyPrint, which may fetch nothing but what the page carries."""

import base64
import contextlib
import copy
import datetime
import io
import logging
import os
import platform
import re
import shutil
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote_to_bytes

from protokoll.basics.problems import Location, error_at
from protokoll.basics.resources import DATA
from protokoll.basics.version import __version__
from protokoll.formats.fonts import FONTS, font_faces, font_folder
from protokoll.formats.printed import PrintedFile, creation_time, stated_time

_INSTALL_LINES = {
    "apt-get": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "dnf": "sudo dnf install pango",
    "pacman": "sudo pacman -S pango",
    "zypper": "sudo zypper install libpango-1_0-0",
    "apk": "sudo apk add pango",
    "Darwin": "brew install pango",
    "Windows": r"winget install MSYS2.MSYS2; C:\msys64\usr\bin\pacman -S mingw-w64-ucrt-x86_64-pango",
}
_OPTIONAL_LIBRARY = "HarfBuzz-Subset"
"""Without this library WeasyPrint complains, and then trims the fonts with fontTools, to the same pages."""


def pango_install_line() -> str:
    """Return the command that installs Pango on this system."""
    managers = (manager for manager in _INSTALL_LINES if shutil.which(manager))
    return _INSTALL_LINES.get(platform.system()) or _INSTALL_LINES[next(managers, "apt-get")]


@cache
def load_weasyprint() -> Any:
    """Import WeasyPrint and return it. Raises `InputError` where Pango is missing."""
    if sys.platform == "darwin":
        os.environ.setdefault("DYLD_FALLBACK_LIBRARY_PATH", "/opt/homebrew/lib:/usr/local/lib:/usr/lib")
    try:
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
            warnings.filterwarnings("ignore", message=f".*{_OPTIONAL_LIBRARY}")
            import weasyprint
    except (OSError, ImportError):
        without = "The default engine, Typst, works without it, but takes no HTML or CSS from --templates."
        remedy = f"Install it with: {pango_install_line()}\n    {without}"
        cause = "the engine WeasyPrint needs the Pango library"
        raise error_at(Location("protokoll"), cause, remedy) from None
    return weasyprint


def _fetcher(pictures: Sequence[str] = ()) -> Any:
    """Return a URL fetcher that serves only the report's fonts, data URIs, and `picture:N` from the list."""
    weasyprint = load_weasyprint()
    fonts = {(font_folder() / file).as_uri(): font_folder() / file for file in FONTS.values()}

    def fetch(url: str, headers: Any = None) -> Any:
        if url in fonts:
            return weasyprint.urls.URLFetcherResponse(url, fonts[url].read_bytes())
        data = pictures[int(url.removeprefix("picture:"))] if url.startswith("picture:") else url
        if not data.startswith("data:"):
            raise ValueError("only what is embedded in the page is loaded")
        kind, _, payload = data.removeprefix("data:").partition(",")
        content = unquote_to_bytes(payload)
        body = base64.b64decode(content) if kind.endswith(";base64") else content
        return weasyprint.urls.URLFetcherResponse(url, body, {"Content-Type": kind.removesuffix(";base64")})

    fetcher = copy.copy(_closed_fetcher())
    fetcher.fetch = fetch
    return fetcher


@cache
def _closed_fetcher() -> Any:
    return load_weasyprint().URLFetcher(allowed_protocols=(), allow_redirects=False)


def _take_out_pictures(html: str) -> tuple[str, list[str]]:
    """Replace each picture by `picture:N` and list them, since the parser is slow on long attributes."""
    parts = re.split(r'(?<=<img src=")(data:[^"]*)', html)
    pictures = parts[1::2]
    parts[1::2] = [f"picture:{index}" for index in range(len(pictures))]
    return "".join(parts), pictures


@cache
def _mend_german_hyphenation() -> None:
    """Amend the dictionary that WeasyPrint shares with Pyphen, whose patterns give "Mes-sunsicherheit"."""
    import pyphen

    pyphen.Pyphen(lang="de").hd.patterns.update(pyphen.HyphDict(DATA / "hyphenation-de.dic").patterns)


@cache
def _fonts() -> Any:
    weasyprint = load_weasyprint()
    from weasyprint.text.fonts import FontConfiguration

    configuration = FontConfiguration()
    weasyprint.CSS(string=font_faces(Path.as_uri), font_config=configuration, url_fetcher=_fetcher())
    return configuration


@contextlib.contextmanager
def _captured_log() -> Iterator[list[str]]:
    messages: list[str] = []

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            message = record.getMessage()
            if _OPTIONAL_LIBRARY not in message:
                messages.append(message[:200])

    logger, handler = logging.getLogger("weasyprint"), Collector(logging.WARNING)
    logger.addHandler(handler)
    try:
        yield messages
    finally:
        logger.removeHandler(handler)


@contextlib.contextmanager
def _fonts_dated(stamp: datetime.datetime) -> Iterator[None]:
    """Set the time that fontTools writes into each font it trims, which is otherwise the present."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = str(max(0, int(stamp.timestamp())))
    try:
        yield
    finally:
        if before is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = before


def print_with_weasyprint(
    html: str, attachments: Mapping[str, bytes], date: datetime.date | None
) -> PrintedFile:
    """Return the HTML as a PDF that carries the attachments. WeasyPrint's warnings become complaints."""
    weasyprint, stamp = load_weasyprint(), creation_time(date)
    if 'lang="de"' in html:
        _mend_german_hyphenation()
    html, pictures = _take_out_pictures(html)
    # Where only its last space overflows the line, WeasyPrint breaks a run of text after its first syllable.
    html = re.sub(r"(?<=[^\s>]) (?=<(?:span|a|img|code|b|em|strong)\b)", "<span> </span>", html)
    with _captured_log() as log:
        document = weasyprint.HTML(string=html, url_fetcher=_fetcher(pictures)).render(font_config=_fonts())
        document.metadata.generator = f"protokoll {__version__}"
        if stated_time(date):
            document.metadata.created = stamp.isoformat()
        document.metadata.attachments = [
            weasyprint.Attachment(
                file_obj=io.BytesIO(content),
                name=name,
                created=stamp,
                modified=stamp,
                relationship="Source",
            )
            for name, content in attachments.items()
        ]
        with _fonts_dated(stamp):
            pdf = document.write_pdf()
    return PrintedFile(pdf, tuple(dict.fromkeys(log)))
