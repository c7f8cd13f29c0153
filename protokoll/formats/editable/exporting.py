"""Writing a report in an editable format, whose module is imported only when it is asked for."""

from pathlib import Path

from protokoll.basics.variants import FOLDER_FORMATS
from protokoll.formats.editable.keeping import write_export
from protokoll.formats.editable.project import Project, zip_files
from protokoll.formats.printed import PrintedFile
from protokoll.report.assembly import Document


def as_one_file(document: Document, file_format: str) -> PrintedFile:
    """Return the Word file, or the zip of a LaTeX or Typst project."""
    if file_format == "docx":
        from protokoll.formats.editable.word import word_file

        return word_file(document)
    project = _project(document, file_format)
    return PrintedFile(zip_files(project.files), project.complaints)


def write_editable(document: Document, file_format: str, target: Path) -> tuple[str, ...]:
    """Write one file, or a folder and its zip. Return what the format could not show."""
    if file_format not in FOLDER_FORMATS or target.suffix.lower() == ".zip":
        printed = as_one_file(document, file_format)
        write_export(target, {target.name: printed.content})
        return printed.complaints
    # A folder such as "." has no name to give to its zip.
    if target.name in ("", "..") or target.is_symlink():
        target = target.resolve()
    project = _project(document, file_format)
    files = {f"{target.name}/{name}": content for name, content in project.files.items()}
    write_export(target, {**files, f"{target.name}.zip": zip_files(project.files)})
    return project.complaints


def _project(document: Document, file_format: str) -> Project:
    if file_format == "latex":
        from protokoll.formats.editable.latex import latex_project

        return latex_project(document)
    from protokoll.formats.editable.typst import typst_project

    return typst_project(document)
