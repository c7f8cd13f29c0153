"""Fields for maker and type, where a definition names no instrument and so the draft asks for them."""

from collections.abc import Iterator

from protokoll.definition.documents.document import Place
from protokoll.definition.names.scopes import TOP, Scope, as_typed
from protokoll.editor.form.model import FormField
from protokoll.editor.form.quantities import FormQuantity
from protokoll.editor.form.source import FormSource, entries_at, path_of, text_at

_PREFIX = "geraet_"
"""Marks the instruments that the form has added. Each has only a name, and so changes no number."""


def instrument_fields(source: FormSource) -> Iterator[FormField]:
    """Yield a field for the instrument of each measured quantity of the top level and the parts."""
    places: dict[Scope, Place] = {TOP: source.root, **source.layout.written}
    quantities = []
    for scope, place in places.items():
        for name, entry in entries_at(place / "quantities"):
            path = (*path_of(scope), "quantities", name)
            quantities.append((scope, FormQuantity(name, scope.key(name), entry.spelled_out("value"), path)))
    named = {text_at(quantity.place / "instrument") for _, quantity in quantities} - {""}
    if not all(key.startswith(_PREFIX) for key in named):
        return
    for scope, quantity in quantities:
        if scope.sample or quantity.is_given or not quantity.is_measured or quantity.kind == "labels":
            continue
        key = _PREFIX + as_typed(quantity.key).replace(".", "_")
        yield source.field(
            ("instruments", key, "name"),
            "instrument",
            text_at(source.root / "instruments" / key / "name"),
            label=" · ".join(filter(None, [source.title_of(scope), source.say("instrument")])),
            symbol=quantity.symbol,
            hint=source.say("instrument_hint"),
            options={"quantity": quantity.path},
        )
