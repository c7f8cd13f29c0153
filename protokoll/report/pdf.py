"""HTML to PDF with WeasyPrint, which may fetch nothing but what the page carries."""

import contextlib
import datetime
import io
import logging
import os
import platform
import re
import shutil
import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from protokoll.basics.problems import Location, error_at
from protokoll.basics.version import __version__
from protokoll.report.typeset import FONTS, font_faces, font_folder

_INSTALL_LINES = {
    "apt-get": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "dnf": "sudo dnf install pango",
    "pacman": "sudo pacman -S pango",
    "zypper": "sudo zypper install libpango-1_0-0",
    "apk": "sudo apk add pango",
    "Darwin": "brew install pango",
    "Windows": r"winget install MSYS2.MSYS2; C:\msys64\usr\bin\pacman -S mingw-w64-x86_64-pango",
}


@dataclass(frozen=True)
class Printed:
    content: bytes
    log: tuple[str, ...]
    """What WeasyPrint complained about."""


Printer = Callable[[str, Mapping[str, bytes], datetime.date | None], Printed]


def pango_install_line() -> str:
    managers = (manager for manager in _INSTALL_LINES if shutil.which(manager))
    return _INSTALL_LINES.get(platform.system()) or _INSTALL_LINES[next(managers, "apt-get")]


@cache
def _weasyprint() -> Any:
    if sys.platform == "darwin":
        os.environ.setdefault("DYLD_FALLBACK_LIBRARY_PATH", "/opt/homebrew/lib:/usr/local/lib:/usr/lib")
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError:
        remedy = f"Install it with: {pango_install_line()}\n    'protokoll results' and --format html work without it."
        raise error_at(Location("protokoll"), "writing a PDF needs the Pango library", remedy) from None
    return weasyprint


@cache
def _fetcher() -> Any:
    fonts = {(font_folder() / file).as_uri() for file in FONTS.values()}
    fetcher = _weasyprint().URLFetcher(allowed_protocols=("data", "file"), allow_redirects=False)
    fetch = fetcher.fetch

    def only_embedded(url: str, headers: Any = None) -> Any:
        if not url.startswith("data:") and url not in fonts:
            raise ValueError("only what is embedded in the page is loaded")
        return fetch(url, headers)

    fetcher.fetch = only_embedded
    return fetcher


def warm_up() -> None:
    """Load WeasyPrint, the fonts and the German hyphenation patterns, which together take two seconds."""
    print_pdf(
        '<p lang="de" style="font-family:STIXGeneral;hyphens:auto;width:4em">Messunsicherheit', {}, None
    )


@cache
def _fonts() -> Any:
    weasyprint = _weasyprint()
    from weasyprint.text.fonts import FontConfiguration

    configuration = FontConfiguration()
    weasyprint.CSS(string=font_faces(Path.as_uri), font_config=configuration, url_fetcher=_fetcher())
    return configuration


@contextlib.contextmanager
def _captured_log() -> Iterator[list[str]]:
    messages: list[str] = []

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            messages.append(record.getMessage()[:200])

    logger, handler = logging.getLogger("weasyprint"), Collector(logging.WARNING)
    logger.addHandler(handler)
    try:
        yield messages
    finally:
        logger.removeHandler(handler)


def _stamp(date: datetime.date | None) -> datetime.datetime:
    """Never the present time, so that the same input gives the same bytes."""
    with contextlib.suppress(KeyError, ValueError, OverflowError, OSError):
        return datetime.datetime.fromtimestamp(int(os.environ["SOURCE_DATE_EPOCH"]), datetime.UTC)
    return datetime.datetime.combine(date or datetime.date(2000, 1, 1), datetime.time(), datetime.UTC)


def print_pdf(html: str, attachments: Mapping[str, bytes], date: datetime.date | None) -> Printed:
    weasyprint, stamp = _weasyprint(), _stamp(date)
    # Where only its last space overflows the line, WeasyPrint breaks a run of text after its first syllable.
    html = re.sub(r"(?<=[^\s>]) (?=<(?:span|a|img|code|b|em|strong)\b)", "<span> </span>", html)
    with _captured_log() as log:
        document = weasyprint.HTML(string=html, url_fetcher=_fetcher()).render(font_config=_fonts())
        document.metadata.generator = f"protokoll {__version__}"
        if date or "SOURCE_DATE_EPOCH" in os.environ:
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
        pdf = document.write_pdf()
    return Printed(pdf, tuple(dict.fromkeys(log)))
