"""The form's boxes for the author's own words."""

from collections.abc import Iterator
from pathlib import PurePath

from protokoll.basics.problems import InputError
from protokoll.definition.conventions import load_convention
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.model import OutlineEntry
from protokoll.definition.presentation.outline import (
    BUILT_IN,
    HANDOUT_TEXTS,
    INTRODUCTORY_TEXTS,
    is_printed,
    read_outline,
)
from protokoll.definition.presentation.sentences import section_title, shipped_wording
from protokoll.definition.prose import TextSource, read_text_source
from protokoll.definition.schema import ExperimentSpec, TextFileSpec
from protokoll.editor.form.model import Card, FieldGroup, FormField, KeyPath, card_of
from protokoll.editor.form.source import FormSource, entries_at, path_of, text_at
from protokoll.report.checklist import TEXTS

_NOT_THE_AUTHORS = ("notes", *HANDOUT_TEXTS)


def text_cards(source: FormSource) -> list[Card]:
    """Make a box for each text that the draft asks for or already has."""
    outline, texts = _outline(source), source.root / "text"
    titles = {entry.key: entry.title for entry in outline if entry.key not in BUILT_IN}
    sections = [entry.key for entry in outline if entry.key == "abstract" or entry.key not in BUILT_IN]
    written = [key for key, _ in entries_at(texts) if key not in _NOT_THE_AUTHORS]
    keys = dict.fromkeys([*(key for key in TEXTS if is_printed(key, outline)), *sections, *written])
    order = _order_of_texts(outline)
    fields = [
        _text_field(source, ("text", key), texts / key, key, titles.get(key))
        for key in sorted(keys, key=lambda key: order.index(key) if key in order else len(order))
    ]
    cards = card_of("", [FieldGroup("fields", fields)])
    for part in source.layout.parts:
        for scope in (part.scope, *(sample.scope for sample in part.samples)):
            place = source.layout.written[scope] / "text"
            if scope.sample is None or place.content:
                fields = list(_texts_of_part(source, (*path_of(scope), "text"), place))
                cards += card_of(source.title_of(scope), [FieldGroup("fields", fields)])
    return cards


def _outline(source: FormSource) -> tuple[OutlineEntry, ...]:
    """Return the report's outline, or the usual one while the file's own has an error."""
    root = source.root
    keys = [key for key, _ in entries_at(root / "text")]
    try:
        only_outline = Place(root.content.without(*root.content.keys() - {"outline"}), root.location)
        given = read_spec(ExperimentSpec, only_outline).outline
        return read_outline(
            given or load_convention(root / "convention", source.own.files).outline, root, keys
        )
    except InputError:
        return read_outline(None, root, keys)


def _order_of_texts(outline: tuple[OutlineEntry, ...]) -> list[str]:
    order: list[str] = []
    for entry in outline:
        order += INTRODUCTORY_TEXTS if entry.key == "introduction" else [entry.key]
    return order


def _texts_of_part(source: FormSource, path: KeyPath, place: Place) -> Iterator[FormField]:
    if not isinstance(place.content, dict) or "file" in place.content:
        yield _text_field(source, path, place, "evaluation")
        return
    keys = [key for key in place.content if key not in _NOT_THE_AUTHORS]
    for key in dict.fromkeys([*keys, "evaluation"]):
        yield _text_field(source, (*path, key), place / key, key)


def _text_field(
    source: FormSource, path: KeyPath, place: Place, key: str, title: str | None = None
) -> FormField:
    wording = shipped_wording(source.language)
    usual = section_title(key, wording.get(f"heading.{key}", ""))
    text, first_line = "", None
    if found := _read_text(source, place):
        text = found.text.rstrip()
        first_line = PurePath(found.location.file).name, found.location.line or 1
    hint = wording[f"prompt.{key}"] if key in (*TEXTS, "abstract") else ""
    options = {"file": text_at(place / "file")}
    return source.field(
        path, "text", text, label=title or usual, hint=hint, first_line=first_line, options=options
    )


def _read_text(source: FormSource, place: Place) -> TextSource | None:
    if not place.content:
        return None
    try:
        given = place.content if isinstance(place.content, str) else read_spec(TextFileSpec, place)
        return read_text_source(given, place, source.own.files)
    except InputError:
        # Too long a text must still be shown, to be shortened.
        return TextSource(place.content, place.location, "") if isinstance(place.content, str) else None
