"""Compiling an exported Typst project, and asking Typst how it has understood a piece of source."""

import json
import tempfile
from functools import cache
from pathlib import Path

import typst
from support import ROOT

from protokoll.formats.editable.typst.context import TypstContext
from protokoll.formats.editable.typst.ruler import Ruler

STYLE = {path.name: path.read_bytes() for path in (ROOT / "templates/typst-project").iterdir()}
WORDS = {"table": "Tabelle", "figure": "Abbildung", "section": "Abschnitt"}
LABELS = {"table-1": "tab:x", "equation-1": "eq:x", "source-1": "key"}


@cache
def fonts():
    return typst.Fonts(include_system_fonts=False)


def compiler(folder):
    return typst.Compiler(folder / "main.typ", font_paths=fonts())


def compiled(folder):
    """The path of the PDF. Typst must have nothing to warn of."""
    content, warnings = compiler(folder).compile_with_warnings(format="pdf", pdf_tags=False)
    assert [warning.message for warning in warnings] == []
    (folder / "main.pdf").write_bytes(content)
    return folder / "main.pdf"


def write_project(folder, body):
    for name, content in STYLE.items():
        (folder / name).write_bytes(content)
    (folder / "main.typ").write_text(f'#import "style.typ": *\n#show: report\n{body}', encoding="utf-8")
    return folder


def understood(markups):
    """The content that Typst makes of each, as a tree of dicts."""
    with tempfile.TemporaryDirectory() as folder:
        body = "\n".join(f"#metadata([{markup}]) <sample>" for markup in markups)
        return json.loads(compiler(write_project(Path(folder), body)).query("<sample>", field="value"))


def new_context():
    return TypstContext("de", WORDS, LABELS, frozenset(), Ruler(STYLE, "de"), is_user_text=True)
