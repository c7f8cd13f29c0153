"""Compiles exported projects, and makes small documents to export."""

import io
import os
import re
import shutil
import subprocess
import unicodedata
from dataclasses import dataclass
from functools import cache

import pypdfium2
import pytest
from outside_programs import needs
from support import ROOT

from protokoll.formats.editable.latex import latex_project
from protokoll.nodes.blocks import Heading, Section
from protokoll.nodes.resolving import resolve
from protokoll.report.assembly import Document

ENGINES = ("pdflatex", "lualatex")
_WORDS = {
    "de": {
        "page": "Seite",
        "of": "von",
        "table": "Tabelle",
        "figure": "Abbildung",
        "section": "Abschnitt",
        "scratch": "",
    },
    "en": {
        "page": "Page",
        "of": "of",
        "table": "Table",
        "figure": "Figure",
        "section": "Section",
        "scratch": "",
    },
}
_FAULT = re.compile(
    r"^!.*\n.*\n.*|^Missing character.*|^Overfull.*|^.*(?:multiply.defined|Float too large|invalid in math).*"
    r"|^.*Token not allowed.*",
    re.M,
)
_UNRESOLVED = re.compile(
    r"^.*Warning.*(?:[Rr]eference|Citation).*undefined.*|^.*has been referenced but.*", re.M
)


@dataclass(frozen=True)
class Run:
    log: str
    pdf: bytes

    @property
    def faults(self):
        return _FAULT.findall(self.log)

    @property
    def unresolved(self):
        return _UNRESOLVED.findall(self.log)

    @property
    def text(self):
        return text_of(self.pdf)


def needs_latex(*engines):
    """Like `needs`, but also for a TeX that lacks one of the preamble's packages."""
    if os.environ.get("PROTOKOLL_NO_SKIPS") or not all(map(shutil.which, (*engines, "kpsewhich"))):
        return needs(*engines)
    missing = _missing_files(engines)
    return pytest.mark.skipif(bool(missing), reason=f"needs LaTeX's {', '.join(missing)}")


@cache
def _missing_files(engines):
    preamble = (ROOT / "templates/latex/preamble.tex").read_text(encoding="utf-8")
    packages = ",".join(re.findall(r"\\usepackage(?:\[.*\])?\{(.*?)\}", preamble)).split(",")
    # tcolorbox loads pgf and environ, which some systems install apart from it.
    packages += ["pgf", "environ", *["luaotfload"] * ("lualatex" in engines)]
    files = ["scrartcl.cls", "ngerman.ldf", *(f"{package.strip()}.sty" for package in packages)]
    paths = subprocess.run(["kpsewhich", *files], capture_output=True, text=True, check=False).stdout
    found = {path.rpartition("/")[2] for path in paths.splitlines()}
    return [file for file in files if file not in found]


def document_of(*blocks, language="de", **fields):
    sections = (Section("task", Heading("A", 1), blocks),)
    usual = {
        "variant": "draft",
        "kind": "K",
        "title": "T",
        "code": None,
        "institution": "",
        "logo": None,
        "authors": (),
    }
    empty = {"date": None, "fields": (), "results": {}, "attachments": {}, "notices": ()}
    words = _WORDS[language]
    resolved = resolve(sections, words).sections
    return Document(language=language, sections=resolved, words=words, **(usual | empty | fields))


def source_of(*blocks, **fields):
    return latex_project(document_of(*blocks, **fields)).files["main.tex"].decode()


def unpack(project, folder):
    for name, content in project.files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def compile_in(folder, engine, *, is_draft=False):
    """One run. It reads the references that an earlier run of either engine has left."""
    pdf = folder / "main.pdf"
    pdf.unlink(missing_ok=True)
    command = [engine, "-interaction=batchmode", "-no-shell-escape", *["-draftmode"] * is_draft, "main.tex"]
    environment = os.environ | {"max_print_line": "1000"}
    subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=False, timeout=300)
    log = (folder / "main.log").read_text(encoding="utf-8", errors="replace")
    return Run(log, pdf.read_bytes() if pdf.exists() else b"")


def compile_with_both(document, folder):
    unpack(latex_project(document), folder)
    return [compile_in(folder, engine) for engine in ENGINES]


def text_of(pdf):
    """Without any spaces, and with one spelling for characters that look alike."""
    pages = pypdfium2.PdfDocument(io.BytesIO(pdf))
    try:
        return squeezed("".join(page.get_textpage().get_text_range() for page in pages))
    finally:
        pages.close()


def squeezed(text):
    alike = str.maketrans("−⋅◦∘∆", "-·°°Δ", "\x02\ufffe")
    return "".join(unicodedata.normalize("NFKC", text).translate(alike).split())
