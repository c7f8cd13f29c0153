"""Errors and warnings as the page shows them: in plain words, at their field or line."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePath
from typing import Literal

from protokoll.basics.notices import UNANSWERABLE_CODES, Notice
from protokoll.basics.problems import Location, Problem
from protokoll.basics.translation import in_german
from protokoll.definition.model import Definition, Fit, Step
from protokoll.definition.names.scopes import TOP, Scope, local_name
from protokoll.definition.presentation.answers import fit_of, location_of
from protokoll.definition.schema import Language
from protokoll.editor.form.model import FormField, KeyPath
from protokoll.editor.words import editor_words
from protokoll.nodes.inline import Inline, Math, parts_of, plain_text
from protokoll.notation.simple_latex import as_html, as_text
from protokoll.report.context import Context
from protokoll.report.sections.warnings import warning_sentence

_SUBJECT = re.compile(r"(?P<path>[a-z_]+(?:\.[^:\[]+)?)(?:\[(?P<row>\d+)\][^:]*)?: (?P<cause>.*)", re.S)
_STILL_TYPING = ("lengths", "too_few")
_NO_NUMBERS = re.compile(r"quantities\.(.+): there are no numbers")
_COMMON_ERRORS = {
    "no_numbers": r"there (?:are no numbers|is no number here)",
    "unfinished": r"'' is not a number",
    "not_a_number": r"'(.*)' (?:is not a number|has a space as thousands mark)",
    "unknown_unit": r"unknown unit '(.*)'",
    "one_a_cell": r"each reading is one plain number",
    "range": r"'(.*)' is a range",
    "lengths": r"the series differ in length: .*? has (\d+) rows.*? has (?!\1 )(\d+) rows",
    "too_few": r"(\d+) points are too few",
    "undefined": r"the value is undefined,? (?:where )?(.*)",
    "unknown_name": r"'(\{\{.*)' names no quantity",
    "open_braces": r"'(\{\{.*)' has \{\{ without",
    "no_file": r"there is no file '(.*?)' in",
    "no_row": r"there is no (?:row|reading) (\d+)",
    "no_reason": r"there is no reason",
    "which_row": r"it names no row",
    "no_table": r"the file (?:has no rows of numbers|is empty)",
}
"""The errors whose remedy names keys of the file, by the key of the sentence that the form has instead."""


@dataclass(frozen=True, kw_only=True)
class FormNote:
    """An error or a warning, with the field and the line that it belongs to."""

    level: Literal["error", "open", "warning"]
    """`open` is a reading that has not been entered yet."""

    message: str
    """The text for the form, without the file's keys."""

    for_file: str
    """The text for the file view, as the terminal has it."""

    is_obvious: bool = False
    """An empty field needs no sentence."""

    place: str = ""
    line: int | None = None
    """The line in the edited file, if the fault is there."""

    field: KeyPath | None = None
    row: int | None = None
    """The row in a column, counted from 1."""

    code: str | None = None
    """The warning's code, if a reason can answer it."""


def is_open_reading(problem: Problem) -> bool:
    """Tell whether an error only says that a quantity has no numbers yet, or a table is half filled."""
    is_half_filled = any(re.search(_COMMON_ERRORS[key], problem.cause) for key in _STILL_TYPING)
    return is_half_filled or bool(_NO_NUMBERS.fullmatch(problem.cause))


class NoteWriter:
    """Places problems and notices among the fields of one form."""

    def __init__(
        self, path: Path, fields: Sequence[FormField], language: Language, definition: Definition | None
    ) -> None:
        """`definition` is None if the file could not be loaded."""
        self._path, self._fields, self._language = path, fields, language
        self._definition = definition

    def of_problem(self, problem: Problem) -> FormNote:
        """Make the note for an error."""
        location = Location(problem.file, problem.line)
        subject = _SUBJECT.fullmatch(problem.cause)
        cause = subject["cause"] if subject else problem.cause
        if problem.cause.endswith(".reason: this key is missing"):
            cause = "there is no reason"
        field = self._field_of(problem, subject["path"] if subject else "")
        row = int(subject["row"]) if subject and subject["row"] else None
        if field and field.kind == "column" and re.match(_COMMON_ERRORS["one_a_cell"], cause):
            row = _first_crowded_row(field.value)
        message = self._in_plain_words(cause)
        return FormNote(
            level="open" if is_open_reading(problem) else "error",
            is_obvious=bool(_NO_NUMBERS.fullmatch(problem.cause)),
            message=message or self._sentences(cause if field else problem.cause, problem.remedy),
            for_file=self._sentences(problem.cause, problem.remedy),
            place=location.short,
            line=self._own_line(location),
            field=field.path if field else None,
            row=row,
        )

    def of_notice(self, notice: Notice, context: Context) -> FormNote:
        """Make the note for a warning, with the report's own sentence."""
        definition = context.definition
        location = location_of(notice, definition)
        note = FormNote(
            level="warning",
            message=_as_text(warning_sentence(context, notice)),
            for_file=context.wording.message(notice),
            place=location.short if location else "",
            line=self._own_line(location) if location else None,
            code=None if notice.code in UNANSWERABLE_CODES else notice.code,
        )
        field = next(filter(None, map(self._quantity_field, notice.names)), None)
        if field is None and (fit := fit_of(notice, definition)):
            field = self._field_behind(fit, definition)
        if place := str(notice.details.get("place", "")):
            name, _, line = place.rpartition(":")
            note = replace(note, place=place, line=int(line) if name == self._path.name else None)
            field = self._field_by_file(place) or field
        if field and field.kind == "column" and isinstance(row := notice.details.get("row"), int):
            note = replace(note, row=row)
        return replace(note, field=field.path if field else None)

    def _sentences(self, cause: str, remedy: str) -> str:
        if self._language == "de":
            return f"{in_german(cause)}. {in_german(remedy)}"
        return f"{cause}. {remedy}"

    def _field_of(self, problem: Problem, subject: str) -> FormField | None:
        """Find the field that has the error, or else the readings behind the formula or fit that fails."""
        location = Location(problem.file, problem.line)
        if missing := _NO_NUMBERS.fullmatch(problem.cause):
            return self._quantity_field(missing[1])
        if field := self._field_by_subject(subject, problem) or self._field_by_file(location.short):
            return field
        if lengths := re.search(_COMMON_ERRORS["lengths"], problem.cause):
            return self._column_of_length(min(map(int, lengths.groups())), subject, problem)
        if self._definition is None:
            return None
        steps = [step for step in self._definition.steps if step.location == location]
        return self._field_behind(steps[0], self._definition) if steps else None

    def _own_line(self, location: Location) -> int | None:
        return location.line if location.file == str(self._path) else None

    def _quantity_field(self, key: str) -> FormField | None:
        return next(
            (field for field in self._fields if field.key == key and "quantities" in field.path), None
        )

    def _field_behind(self, step: Step, definition: Definition) -> FormField | None:
        """Find the readings that go into a step: a column if there is one, and for a fit its y."""
        names = [step.y] if isinstance(step, Fit) else list(step.uses)
        for name in names:
            names += [used for used in getattr(definition.named[name], "uses", ()) if used not in names]
        fields = list(filter(None, map(self._quantity_field, names)))
        return min(fields, key=lambda field: field.kind != "column", default=None)

    def _field_by_subject(self, subject: str, problem: Problem) -> FormField | None:
        """Find a field by the keys with which an error starts. A sample's error has those of its part."""
        subjects = [subject]
        if sample := problem._sample:
            part = f"parts.{sample.part}."
            subjects.insert(0, subject.replace(part, f"{part}samples.{sample.key}.", 1))
        for wanted in subjects:
            for field in self._fields:
                path = ".".join(field.path)
                is_its_quantity = "quantities" in field.path and wanted == ".".join(field.path[:-1])
                if f"{wanted}.".startswith(f"{path}.") or is_its_quantity:
                    return field
        return None

    def _column_of_length(self, length: int, subject: str, problem: Problem) -> FormField | None:
        """Find the first column of this length in the part or sample of a formula or fit."""
        steps = subject.split(".")
        sample = problem._sample.key if problem._sample else None
        scope = Scope(steps[1], sample) if steps[0] == "parts" else TOP
        for field in self._fields:
            is_in_scope = field.key == scope.key(local_name(field.key))
            if is_in_scope and field.path[-1] == "values" and len(field.value) == length:
                return field
        return None

    def _field_by_file(self, place: str) -> FormField | None:
        """Find the text that has this line, or the first column that comes from this data file."""
        name, _, line = place.partition(":")
        texts = [
            field
            for field in self._fields
            if field.first_line
            and field.first_line[0] == name
            and line.isdecimal()
            and 0 <= int(line) - field.first_line[1] <= field.value.count("\n")
        ]
        columns = [field for field in self._fields if PurePath(field.options.get("file", "")).name == name]
        return next(iter(texts + columns), None)

    def _in_plain_words(self, cause: str) -> str | None:
        """Word an error that the form can cause without the file's keys. Return None for any other."""
        sentences = editor_words(self._language)["errors"]
        for key, pattern in _COMMON_ERRORS.items():
            if found := re.match(pattern, cause):
                return str(sentences[key]).format(*found.groups())
        return None


def _first_crowded_row(rows: list[list[str]]) -> int | None:
    """Return the first row that holds more than one plain number, counted from 1."""
    for number, cells in enumerate(rows, 1):
        if len(cells) > 1 or re.search(r"[ ±(+]", "".join(cells)):
            return number
    return None


def _as_text(sentence: Inline) -> str:
    """Write a sentence as plain text, with Unicode's raised and lowered digits."""
    texts = []
    for part in parts_of(sentence):
        if isinstance(part, Math) and as_html(part.tex):
            texts.append(as_text(part.tex))
        else:
            texts.append(plain_text(part))
    return "".join(texts)
