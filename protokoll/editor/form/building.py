"""The whole form: names and date, readings, texts, the author's own results, and reasons."""

from collections.abc import Iterator, Sequence

from protokoll.definition.documents.document import Place
from protokoll.definition.model import NamedValue
from protokoll.definition.names.scopes import TOP, Scope, as_typed, local_name
from protokoll.editor.form.file_columns import FileColumns
from protokoll.editor.form.instruments import instrument_fields
from protokoll.editor.form.model import Card, FieldGroup, FormField, FormSection, card_of
from protokoll.editor.form.readings import ReadingsForm
from protokoll.editor.form.source import FormSource, entries_at, path_of, symbol_html, text_at, unit_text
from protokoll.editor.form.texts import text_cards


def build_form(
    source: FormSource, results: Sequence[NamedValue], file_columns: FileColumns
) -> list[FormSection]:
    """Make the form. `results` are the final ones, for which the author may enter their own."""
    sections = [
        FormSection("header", _plain_card([*_header_fields(source), *instrument_fields(source)])),
        FormSection("readings", ReadingsForm(source, file_columns).cards()),
        FormSection("texts", text_cards(source)),
        FormSection("claims", _plain_card(list(_claim_fields(source, results)))),
        FormSection("reasons", _plain_card([*_answer_fields(source), *_reason_fields(source)])),
    ]
    return [section for section in sections if section.cards]


def _plain_card(fields: list[FormField]) -> list[Card]:
    return card_of("", [FieldGroup("fields", fields)])


def _header_fields(source: FormSource) -> Iterator[FormField]:
    root = source.root
    for key in ("authors", "partners"):
        given = (root / key).content
        names = [given] if isinstance(given, str) else given
        value = [str(name) for name in names if name] if isinstance(names, list) else None
        yield source.field((key,), "names", value, label=source.say(key), hint=source.say("names_hint"))
    for key in ("date", "supervisor", "place", "title", "code"):
        yield source.line((key,), root / key, label=source.say(key))
    conditions = [key for key, _ in entries_at(root / "conditions")]
    if (root / "conditions").content is None:
        conditions = ["Room temperature" if text_at(root / "language") == "en" else "Raumtemperatur"]
    for key in conditions:
        yield source.line(
            ("conditions", key), root / "conditions" / key, label=key, hint=source.say("condition_hint")
        )


def _written_scopes(source: FormSource) -> Iterator[tuple[Scope, Place]]:
    yield TOP, source.root
    for scope, place in source.layout.written.items():
        if not (scope.sample and source.has_listed_samples(scope)):
            yield scope, place


def _claim_fields(source: FormSource, results: Sequence[NamedValue]) -> Iterator[FormField]:
    """Yield a field for each claim. It is saved where it stands already, or else at the top level."""
    written = {
        as_typed(scope.key(name)): (*path_of(scope), "claims", name)
        for scope, place in _written_scopes(source)
        for name, _ in entries_at(place / "claims")
    }
    for named in results:
        path = written.pop(as_typed(named.name), ("claims", as_typed(named.name)))
        label = " · ".join(filter(None, [source.title_of(named.scope), named.title]))
        symbol = symbol_html(local_name(named.name), named.symbol)
        value = str(source.own.get(path) or "")
        yield source.field(
            path, "line", value, label=label, symbol=symbol, unit=unit_text(str(named.unit)), key=named.name
        )
    for key, path in written.items():
        yield source.field(path, "line", str(source.own.get(path) or ""), label=key, key=key)


def _answer_fields(source: FormSource) -> Iterator[FormField]:
    for scope, place in _written_scopes(source):
        for code, answer in entries_at(place / "accept"):
            label = " · ".join(filter(None, [source.title_of(scope), source.say("answer").format(code=code)]))
            yield source.field(
                (*path_of(scope), "accept", code), "text", text_at(answer).rstrip(), label=label
            )


def _reason_fields(source: FormSource) -> Iterator[FormField]:
    """Yield a field for each full correlation, whose reason the report asks for."""
    for scope, place in _written_scopes(source):
        for section, key in (("instruments", "correlation"), ("fits", "systematic")):
            for name, entry in entries_at(place / section):
                if text_at(entry / key) == "full":
                    label = source.say("correlated").format(name=text_at(entry / "name") or name)
                    path = (*path_of(scope), section, name, "reason")
                    yield source.field(path, "text", text_at(entry / "reason").rstrip(), label=label)
