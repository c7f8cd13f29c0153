"""main.typ, and the files beside it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from protokoll.basics.resources import shipped_folder
from protokoll.formats.editable.labels import readable_labels
from protokoll.formats.editable.project import Project
from protokoll.formats.editable.typst.blocks import write_blocks
from protokoll.formats.editable.typst.context import TypstContext
from protokoll.formats.editable.typst.equations import measure_equations
from protokoll.formats.editable.typst.escaping import string_literal
from protokoll.formats.editable.typst.figures import figures_near_title
from protokoll.formats.editable.typst.markup import content
from protokoll.formats.editable.typst.ruler import Ruler
from protokoll.formats.editable.typst.sources import SOURCES, write_sources
from protokoll.formats.editable.typst.tables import measure_tables
from protokoll.formats.editable.typst.title import write_show_rule
from protokoll.formats.editable.typst.wrapping import on_one_line
from protokoll.nodes.blocks import Bibliography, BibliographyEntry, Contents, Figure, Section, Table, UserText
from protokoll.nodes.inline import Cited
from protokoll.nodes.walking import find, rewrite
from protokoll.report.assembly import Document

_STYLE_FILES = ("style.typ", "functions.typ", "numeric.csl")
_BIBLIOGRAPHY_TITLES = {"de": "Literatur", "en": "References"}
_ATTACHED = (
    "// The PDF carries the files that this report was made from. Changing them changes nothing above."
)


def typst_project(document: Document) -> Project:
    """Return the report as a folder that compiles with Typst alone, without packages or further fonts."""
    folder = shipped_folder("templates") / "typst-project"
    style = {name: (folder / name).read_bytes() for name in _STYLE_FILES}
    labels, ruler = readable_labels(document), Ruler(style, document.language)
    context = TypstContext(document.language, document.words, labels, figures_near_title(document), ruler)
    _measure_ahead(document, context)
    parts = [
        '#import "style.typ": *',
        write_show_rule(document, context),
        *_fixed_order_of_sources(document, context),
        *_sections(document, context),
        *_closing(document, context),
    ]
    files = {
        "main.typ": ("\n\n".join(parts) + "\n").encode(),
        **style,
        SOURCES: write_sources(list(find(document.sections, BibliographyEntry)), context),
        **context.folder.files,
    }
    return Project(files, tuple(dict.fromkeys(context.complaints)))


def _measure_ahead(document: Document, context: TypstContext) -> None:
    """Fill the ruler's cache in a few runs of Typst, where each equation and table would take one."""
    typed = tuple(find(document.sections, UserText))
    generated = rewrite(document.sections, lambda node: UserText(()) if isinstance(node, UserText) else node)
    for blocks, place in ((typed, replace(context, is_user_text=True)), (generated, context)):
        measure_equations(blocks, place)
        measure_tables(blocks, place)


def _sections(document: Document, context: TypstContext) -> Iterator[str]:
    is_outlined = not any(find(document.sections, Contents))
    for section in document.sections:
        yield write_blocks([section.heading, *section.blocks], replace(context, is_outlined=is_outlined))
        is_outlined = is_outlined or any(find(section, Contents))


def _closing(document: Document, context: TypstContext) -> Iterator[str]:
    if not any(find(document.sections, Bibliography)):
        title = _BIBLIOGRAPHY_TITLES[document.language]
        yield (
            f"// To cite sources, put them into {SOURCES} and remove the slashes before the next line.\n"
            f'// #bibliography("{SOURCES}", title: [{title}])'
        )
    if document.attachments:
        yield _attachments(document.attachments, context)
    if document.variant == "handout":
        yield on_one_line(f"#scratch-space{content(document.words['scratch'], context)}")


def _attachments(attachments: Mapping[str, bytes], context: TypstContext) -> str:
    """Add the files to the project, and return the calls that attach each under its original name."""
    lines = [_ATTACHED]
    for name, file in attachments.items():
        path = context.folder.add_attachment(name, file)
        lines.append(f"#attachment({string_literal(name)}, {string_literal(path)})")
    return "\n".join(lines)


def _fixed_order_of_sources(document: Document, context: TypstContext) -> Iterator[str]:
    """Yield hidden citations that fix the numbers of the sources, if Typst's would differ from the PDF's.

    Typst counts the citations of a table row by row, and the PDF column by column.
    """
    read: tuple[Section, ...] = rewrite(document.sections, _in_reading_order)
    cited = dict.fromkeys(source.anchor for citation in find(read, Cited) for source in citation.sources)
    listed = [source.anchor for source in find(document.sections, BibliographyEntry)]
    if list(cited) != listed:
        lines = [f"#cite(<{context.labels[anchor]}>, form: none)" for anchor in listed]
        comment = "// Without these lines, the sources are numbered in the order of the text."
        yield "\n".join([comment, *lines])


def _in_reading_order(node: Any) -> Any:
    if isinstance(node, Table):
        rows = zip(*((column.head, *column.cells) for column in node.columns), strict=True)
        return (node.caption, tuple(rows))
    return (node.panels, node.caption) if isinstance(node, Figure) else node
