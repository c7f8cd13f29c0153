"""Errors and warnings as the page shows them: in plain words, at their field or line."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePath
from typing import Literal

from protokoll.basics.notices import FAULTS_OF_THE_PAGE, Notice
from protokoll.basics.problems import Location, Problem
from protokoll.definition.model import Definition, Fit, Step
from protokoll.definition.names.scopes import TOP, Scope, local_name
from protokoll.definition.presentation.answers import fit_of, location_of
from protokoll.definition.schema import Language
from protokoll.editor.form.model import Field, KeyPath
from protokoll.editor.words import editor_words
from protokoll.export.data import message_of
from protokoll.nodes.inline import Inline, Math, parts_of, plain_text
from protokoll.notation.inline import as_html, as_text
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
    "other_unit": r"(.*) cannot be converted to ([^;]*)$",
    "one_a_cell": r"each reading is one plain number",
    "range": r"'(.*)' is a range",
    "negative": r"'(.*)' is negative",
    "lengths": r"the series differ in length: .*? has (\d+) rows.*? has (?!\1 )(\d+) rows",
    "too_few": r"(\d+) points are too few",
    "undefined": r"the value is undefined,? (?:where )?(.*)",
    "date": r"'(.*)' is not a date",
    "unknown_name": r"'(\{\{.*)' names no quantity",
    "open_braces": r"'(\{\{.*)' has \{\{ without",
    "no_file": r"there is no file '(.*?)' in",
    "no_row": r"there is no (?:row|reading) (\d+)",
    "no_reason": r"there is no reason",
    "which_row": r"it names no row",
    "no_image": r"'.*' is not a readable image",
    "exists": r"this file exists already",
    "no_table": r"the file (?:has no rows of numbers|is empty)",
}
"""By the key of their sentence, which gets their groups."""


@dataclass(frozen=True, kw_only=True)
class Note:
    level: Literal["error", "open", "warning"]
    """`open` is a reading that has not been entered yet."""

    message: str
    """For the form, without the file's keys."""

    for_file: str
    """As the terminal has it."""

    is_obvious: bool = False
    """An empty field needs no sentence."""

    place: str = ""
    line: int | None = None
    """In the edited file."""

    field: KeyPath | None = None
    row: int | None = None
    """Of a column, from 1."""

    code: str | None = None
    """Of a warning that a reason can answer."""


def is_open_reading(problem: Problem) -> bool:
    """Whether it only says that a quantity has no numbers yet, or a table is half filled."""
    is_half_filled = any(re.search(_COMMON_ERRORS[key], problem.cause) for key in _STILL_TYPING)
    return is_half_filled or bool(_NO_NUMBERS.fullmatch(problem.cause))


class NoteWriter:
    """Places problems and notices among the fields of one form."""

    def __init__(
        self, path: Path, fields: Sequence[Field], language: Language, definition: Definition | None
    ) -> None:
        """`definition` is None if the file could not be loaded."""
        self._path, self._fields, self._language = path, fields, language
        self._definition = definition

    def of_problem(self, problem: Problem) -> Note:
        """The note for an error."""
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
        return Note(
            level="open" if is_open_reading(problem) else "error",
            is_obvious=bool(_NO_NUMBERS.fullmatch(problem.cause)),
            message=message or f"{cause if field else problem.cause}. {problem.remedy}",
            for_file=f"{problem.cause}. {problem.remedy}",
            place=location.short,
            line=self._own_line(location),
            field=field.path if field else None,
            row=row,
        )

    def of_notice(self, notice: Notice, context: Context) -> Note:
        """The note for a warning. It has the report's own sentence."""
        definition = context.definition
        location = location_of(notice, definition)
        note = Note(
            level="warning",
            message=_as_text(warning_sentence(context, notice)),
            for_file=message_of(notice, definition.convention),
            place=location.short if location else "",
            line=self._own_line(location) if location else None,
            code=None if notice.code in FAULTS_OF_THE_PAGE else notice.code,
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

    def _field_of(self, problem: Problem, subject: str) -> Field | None:
        """The one that has the fault, or else the readings behind the formula or fit that fails."""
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

    def _quantity_field(self, key: str) -> Field | None:
        return next(
            (field for field in self._fields if field.key == key and "quantities" in field.path), None
        )

    def _field_behind(self, step: Step, definition: Definition) -> Field | None:
        """Of the readings that go into a step: a column if there is one, and for a fit that of its y."""
        names = [step.y] if isinstance(step, Fit) else list(step.uses)
        for name in names:
            names += [used for used in getattr(definition.named[name], "uses", ()) if used not in names]
        fields = list(filter(None, map(self._quantity_field, names)))
        return min(fields, key=lambda field: field.kind != "column", default=None)

    def _field_by_subject(self, subject: str, problem: Problem) -> Field | None:
        """A message starts with the path of its entry, but a sample's with that of its part."""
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

    def _column_of_length(self, length: int, subject: str, problem: Problem) -> Field | None:
        """The first in the part or sample of this formula or fit."""
        steps = subject.split(".")
        sample = problem._sample.key if problem._sample else None
        scope = Scope(steps[1], sample) if steps[0] == "parts" else TOP
        for field in self._fields:
            is_in_scope = field.key == scope.key(local_name(field.key))
            if is_in_scope and field.path[-1] == "values" and len(field.value) == length:
                return field
        return None

    def _field_by_file(self, place: str) -> Field | None:
        """The text that has this line, or the first column that comes from this data file."""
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
        """The errors that a form can cause are said without a word of the file's keys."""
        sentences = editor_words(self._language)["errors"]
        for key, pattern in _COMMON_ERRORS.items():
            if found := re.match(pattern, cause):
                return str(sentences[key]).format(*found.groups())
        return None


def _first_crowded_row(rows: list[list[str]]) -> int | None:
    """The first that holds more than one plain number, counted from 1."""
    for number, cells in enumerate(rows, 1):
        if len(cells) > 1 or re.search(r"[ ±(+]", "".join(cells)):
            return number
    return None


def _as_text(sentence: Inline) -> str:
    """With raised and lowered digits."""
    texts = []
    for part in parts_of(sentence):
        if isinstance(part, Math) and as_html(part.tex):
            texts.append(as_text(part.tex))
        else:
            texts.append(plain_text(part))
    return "".join(texts)
