"""One experiment that is being edited. The disk has its content; this only remembers the last good build."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from protokoll.analysis.engine import analyse_definition
from protokoll.basics.problems import InputError, Problem
from protokoll.course.jobs import crash_problem, describe_crash
from protokoll.definition.documents.files import Files, Stamps, stamps_of
from protokoll.definition.loading import Choices, files_for, load_definition
from protokoll.definition.model import Definition, NamedValue
from protokoll.definition.schema import Language
from protokoll.editor.form.building import build_form
from protokoll.editor.form.changes import Change, save_changes
from protokoll.editor.form.file_columns import FileColumns
from protokoll.editor.form.model import FormSection, fields_in
from protokoll.editor.form.source import read_form_source, text_at
from protokoll.editor.notes import NoteWriter, is_open_reading
from protokoll.editor.pages import Pages
from protokoll.editor.preview import Preview, draft_preview, handout_preview
from protokoll.editor.storage import ChangedMeanwhile, fingerprint, read_text
from protokoll.formats.editable.exporting import as_one_file
from protokoll.formats.printed import PrintedFile
from protokoll.formats.typst_engine import print_with_typst
from protokoll.report.assembly import assemble_report
from protokoll.report.checklist import missing_parts


class Draft:
    """One experiment in the editor. Every method reads its files anew, and may raise `InputError`."""

    def __init__(self, path: Path, choices: Choices) -> None:
        self.path, self._choices = path, choices
        self._file_columns = FileColumns()
        self._results: list[NamedValue] = []
        self._missing: list[str] = []
        self._loaded: Definition | None = None
        self._preview = Preview(Pages())
        self._watched: Stamps = {}

    def version(self) -> str:
        """Return a fingerprint of the files behind the last build. It changes when one of them does."""
        return _version(stamps_of(self._watched))

    @property
    def pages(self) -> Pages:
        """The pages of the last build that succeeded."""
        return self._preview.pages

    def entries(self, language: Language) -> dict[str, Any]:
        """Return the file's text and its form, without building the report."""
        return self._entries(language)[0]

    def built(self, language: Language) -> dict[str, Any]:
        """Build the report, and return it with the entries. A failed build keeps the last pages."""
        files, before = self._files(), stamps_of([self.path, *self._watched])
        problems = self._build(files)
        self._watched = files.wanted | before
        state, form = self._entries(language)
        writer = NoteWriter(self.path, list(fields_in(form)), language, self._loaded)
        notes = [writer.of_problem(problem) for problem in problems]
        if not problems:
            context = self._preview.context(language)
            notes = [writer.of_notice(notice, context) for notice in self._preview.warnings]
        report = {
            "is_current": not problems,
            "is_handout": self._preview.analysis is None,
            "pdf": self.pages.name,
            "pages": self.pages.texts,
            "results": self._preview.results(),
            "verdicts": {} if problems else self._preview.verdicts(language),
            "missing": self._missing,
            "notes": [asdict(note) for note in dict.fromkeys(notes)],
        }
        return state | {"report": report, "version": _version(self._watched)}

    def save_fields(self, changes: Sequence[Change]) -> list[dict[str, Any]]:
        """Write the form's changes into the file, and return what came of each."""
        return save_changes(read_text(self.path), self._files(), changes)

    def save_text(self, text: str, revision: str) -> str:
        """Replace the whole file, and return its new revision.

        Raises `ChangedMeanwhile` if the file no longer has the given revision.
        """
        stored = read_text(self.path)
        if stored.revision != revision and stored.text != text:
            raise ChangedMeanwhile
        return stored.replace_with(text).revision

    def download(self, file_format: str) -> PrintedFile:
        """Build the file as it is now in this format. An earlier good build is never handed out."""
        definition = load_definition(self.path, self._choices, self._files())
        document = assemble_report(analyse_definition(definition), "draft", can_attach=file_format != "docx")
        if file_format == "pdf":
            return print_with_typst(document, None)
        return as_one_file(document, file_format)

    def _files(self) -> Files:
        return files_for(self.path, self._choices)

    def _build(self, files: Files) -> tuple[Problem, ...]:
        """Renew the preview, or return the errors that prevent that."""
        self._loaded = None
        try:
            definition = self._loaded = load_definition(self.path, self._choices, files)
            self._remember(definition)
            self._preview = draft_preview(analyse_definition(definition))
        except InputError as error:
            is_waiting = all(map(is_open_reading, error.problems))
            if self._preview.analysis is None and (is_waiting or not self.pages.texts):
                self._show_handout()
            return error.problems
        except Exception as error:
            # The form must stay usable, to take back what the program cannot cope with.
            return (crash_problem(self.path, describe_crash(error)),)
        return ()

    def _show_handout(self) -> None:
        with suppress(InputError):
            definition = load_definition(
                self.path, replace(self._choices, with_readings=False), self._files()
            )
            self._remember(definition)
            self._preview = handout_preview(definition)

    def _remember(self, definition: Definition) -> None:
        results = (definition.named[name] for name in definition.final)
        self._results = [named for named in results if not named.is_series]
        self._missing = list(missing_parts(definition))

    def _entries(self, language: Language) -> tuple[dict[str, Any], list[FormSection]]:
        """Return the state for the browser, and the form. A file that is no readable YAML has no form."""
        stored = read_text(self.path)
        state: dict[str, Any] = {"text": stored.text, "revision": stored.revision, "form": None, "title": ""}
        try:
            source = read_form_source(stored, self._files(), self._choices, language)
            form = build_form(source, self._results, self._file_columns)
        except InputError:
            return state, []
        title = " · ".join(filter(None, (text_at(source.root / key) for key in ("code", "title"))))
        return state | {"form": [asdict(section) for section in form], "title": title}, form


def _version(stamps: Stamps) -> str:
    return fingerprint(repr(sorted(stamps.items())))
