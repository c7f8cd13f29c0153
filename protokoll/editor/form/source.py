"""What a form is made from: the edited file over those that it extends, read even where it has faults."""

from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from typing import Any

from protokoll.basics import limits
from protokoll.basics.problems import Problems, Refusal
from protokoll.basics.units import parse_unit
from protokoll.definition.attachments.pruning import plain_copy
from protokoll.definition.documents.document import Entries, Place
from protokoll.definition.documents.files import Files
from protokoll.definition.documents.includes import merge_includes
from protokoll.definition.documents.yaml_reader import read_yaml
from protokoll.definition.loading import Choices
from protokoll.definition.names.parts import ExperimentStructure, PartsReader
from protokoll.definition.names.scopes import Scope
from protokoll.definition.schema import ExperimentSpec, Language
from protokoll.editor.form.entries import OwnEntries
from protokoll.editor.form.model import FieldKind, FormField, KeyPath
from protokoll.editor.storage import StoredText
from protokoll.editor.words import editor_words
from protokoll.notation.numbers import unit_tex
from protokoll.notation.simple_latex import as_html, as_text
from protokoll.notation.symbols import name_symbol


@dataclass(frozen=True)
class FormSource:
    """The edited file's own entries, and the document that results from what it extends."""

    own: OwnEntries
    root: Place
    layout: ExperimentStructure
    language: Language
    """The editor's language, which need not be the report's."""

    def say(self, key: str) -> str:
        """Return a label or hint in the editor's language."""
        return str(editor_words(self.language)["form"][key])

    def field(self, path: KeyPath, kind: FieldKind, value: Any, **details: Any) -> FormField:
        """Make a field. By default it counts as inherited if the edited file does not give its value."""
        details.setdefault("is_inherited", bool(value) and self.own.get(path) is None)
        return FormField(path=path, kind=kind, value=value, stamp=self.own.stamp(path), **details)

    def line(self, path: KeyPath, place: Place, **details: Any) -> FormField:
        """Make a field of one line for the text at this place."""
        return self.field(path, "line", text_at(place).strip(), **details)

    def title_of(self, scope: Scope) -> str:
        """Return the title of a part, or of a part and its sample."""
        for part in self.layout.parts:
            if part.scope.part == scope.part:
                samples = [sample.title for sample in part.samples if sample.scope == scope]
                return " · ".join([part.title, *samples])
        return ""

    def has_listed_samples(self, scope: Scope) -> bool:
        """Tell whether the samples are a list or pattern of files, and so have no entries of their own."""
        samples = (self.root / "parts" / (scope.part or "") / "samples").content
        return isinstance(samples, str | list)


def read_form_source(stored: StoredText, files: Files, choices: Choices, language: Language) -> FormSource:
    """Read the edited file. Raises `InputError` only if it, or one that it extends, is no readable YAML."""
    ignored = Problems()
    files.read_trusted(stored.path, "experiment", limits.YAML_BYTES)
    own = read_yaml(stored.content, str(stored.path), ignored)
    root, _ = merge_includes(own, choices.course, files, ignored)
    spec = ExperimentSpec.model_construct(parts=dict(entries_at(root / "parts")))
    layout = PartsReader(files, ignored, with_readings=False).read(root, spec, "full")
    return FormSource(OwnEntries(plain_copy(own.content), stored.path, files), root, layout, language)


def entries_at(place: Place) -> Iterator[tuple[str, Place]]:
    """Yield the keys and places of a mapping. Anything else has none."""
    if isinstance(place.content, Entries):
        yield from ((key, place / key) for key in place.content)


def text_at(place: Place) -> str:
    """Return the text at this place, or an empty one if something else stands there."""
    return place.content if isinstance(place.content, str) else ""


def path_of(scope: Scope) -> KeyPath:
    """Return the keys under which a part or sample stands in the file."""
    if scope.part is None:
        return ()
    if scope.sample is None:
        return ("parts", scope.part)
    return ("parts", scope.part, "samples", scope.sample)


def unit_text(typed: str) -> str:
    """Write a unit as the report prints it. One that cannot be read stays as it is."""
    try:
        return as_text(unit_tex(parse_unit(typed))) if typed else ""
    except Refusal:
        return typed


def symbol_html(name: str, given: str | None = None) -> str:
    """Return the symbol of a quantity, or its name where the symbol needs real typesetting."""
    if not given and not name[:1].isalpha():
        return escape(name)
    return as_html((given or name_symbol(name)).strip("$")) or escape(name)
