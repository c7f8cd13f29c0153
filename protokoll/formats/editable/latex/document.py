"""Puts the project together: main.tex, preamble.tex, the figures and the attachments."""

import re

from protokoll.basics.version import __version__
from protokoll.formats.editable.latex.blocks import BodyWriter
from protokoll.formats.editable.latex.characters import complaint_about_stand_ins, declarations
from protokoll.formats.editable.latex.figures import FigureWriter
from protokoll.formats.editable.latex.formulas import FormulaWriter
from protokoll.formats.editable.latex.inline import InlineWriter
from protokoll.formats.editable.latex.labels import LatexLabels
from protokoll.formats.editable.latex.source_layout import lay_out_source
from protokoll.formats.editable.latex.templating import fill_template
from protokoll.formats.editable.latex.title import full_title, write_running_head, write_title
from protokoll.formats.editable.project import Project, ProjectFiles
from protokoll.mathematics.latex.escaping import escape, escape_for_pdf
from protokoll.mathematics.latex.symbols import greek_commands
from protokoll.mathematics.latex.writer import MathWriter
from protokoll.nodes.inline import plain_text
from protokoll.report.assembly import Document

_LANGUAGES = {"de": ("ngerman", ","), "en": ("english", ".")}
"""For each language, the name that babel knows it by and its decimal mark."""

_USED_NAME = re.compile(r"\\begin\{([a-z]+)|\\([a-z]+)|([LCR])\{[0-9.]+em\}")
"""This finds the environments, commands and types of column that the preamble may have to define."""


def latex_project(document: Document) -> Project:
    """Return the report as a folder whose main file is main.tex."""
    complaints: list[str] = []
    babel, mark = _LANGUAGES[document.language]
    inline = InlineWriter(LatexLabels(document), FormulaWriter(MathWriter(mark, complaints.append)))
    folder = ProjectFiles()
    words = {key: escape(word) for key, word in document.words.items()}
    main = fill_template(
        "main.tex",
        version=__version__,
        head=write_running_head(document, inline),
        kind=escape(document.kind),
        pdf_title=escape_for_pdf(plain_text(full_title(document))),
        pdf_author=escape_for_pdf(", ".join(document.authors)),
        title=write_title(document, inline, folder),
        body=BodyWriter(document.sections, inline, FigureWriter(inline, folder, document.language)).write(),
        attachments=[_attachment(*file, folder) for file in document.attachments.items()],
        scratch=words["scratch"] if document.variant == "handout" else "",
    )
    characters = declarations(main + "".join(words.values()))
    printed = " ".join([main, *words.values(), *characters.values()])
    used = {name[name.lastindex or 0] for name in _USED_NAME.finditer(printed)}
    preamble = fill_template(
        "preamble.tex",
        babel=babel,
        mark=mark,
        words=words,
        characters=characters,
        uses=lambda *names: not used.isdisjoint(names),
        upright_greek=[f"up{command[1:]}" for command in greek_commands().values()],
    )
    if complaint := complaint_about_stand_ins(printed):
        complaints.append(complaint)
    files = {
        "main.tex": lay_out_source(main).encode(),
        "preamble.tex": f"{preamble}\n".encode(),
        **folder.files,
    }
    return Project(files, tuple(dict.fromkeys(complaints)))


def _attachment(name: str, content: bytes, folder: ProjectFiles) -> str:
    """Add a file to the project, and return the command that embeds it in the PDF under its original name."""
    path = folder.add_attachment(name, content)
    naming = f"filespec={name}"
    if not re.fullmatch("[A-Za-z0-9_./-]+", name):
        naming = f"filespec={path}, ucfilespec={{{escape_for_pdf(name)}}}"
    return rf"\embedfile[{naming}]{{{path}}}"
