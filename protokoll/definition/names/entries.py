"""The quantities, formulas, means and fits of all scopes, entered into the namespace."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from protokoll.algebra.parser import DOTTED_NAME
from protokoll.algebra.series import SeriesCall
from protokoll.algebra.tree import Expression, names_in
from protokoll.basics.problems import Refusal
from protokoll.definition.conventions import Convention
from protokoll.definition.documents.document import Entries, Place
from protokoll.definition.documents.validation import validated
from protokoll.definition.model import LabPart, Part, Quantity
from protokoll.definition.names.lifting import Lifter, Pieces
from protokoll.definition.names.namespace import Pending
from protokoll.definition.names.parts import Layout, ScopeEntries
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.amounts import is_gap
from protokoll.definition.quantities.calculated import (
    SIZE_KEYS,
    as_expression,
    resolve_offset,
    with_calculated_sizes,
)
from protokoll.definition.quantities.counting import RATE_REMEDY
from protokoll.definition.quantities.quantity import QuantityReader
from protokoll.definition.schema import FormulaSpec, MeanSpec, NamedSpec, QuantitySpec
from protokoll.definition.steps.fit_entries import schedule_fit
from protokoll.definition.steps.formulas import resolve_formula, resolve_mean
from protokoll.definition.steps.series_operations import resolve_stack

_ROOT_OF_RATE = re.compile(r"sqrt.*\d\s*(?:s|min|h)\b")


class EntriesReader:
    """`readers` has for each scope the one that knows its instruments."""

    def __init__(
        self, layout: Layout, pieces: Pieces, convention: Convention, readers: Mapping[Scope, QuantityReader]
    ) -> None:
        self._pieces, self._convention, self._readers = pieces, convention, readers
        self._layout, self._namespace = layout, pieces.namespace
        self._directory, self._problems = self._namespace.directory, self._namespace.problems

    def read(self) -> None:
        """Afterwards the namespace can be resolved."""
        layout = self._layout
        names = [list(_names_in(entries)) for entries in layout.scopes]
        for entries, found in zip(layout.scopes, names, strict=True):
            for name, place in found:
                self._directory.declare(entries.scope, name, place)
        for key, shared in layout.aliases.items():
            self._directory.add_alias(key, shared)
        stacks = [stack for part in layout.parts for stack in self._declare_stacks(part, names)]
        self._read_all({"quantities": self._read_quantity})
        self._read_all({"formulas": self._read_formula, "fits": self._read_fit, "means": self._read_mean})
        for key, pending in stacks:
            self._namespace.schedule(key, [key], pending)

    def _read_all(self, readers: dict[str, Callable[[str, Lifter], None]]) -> None:
        for entries in self._layout.scopes:
            for section, read in readers.items():
                for name in getattr(entries.spec, section):
                    with self._problems.gather():
                        read(name, Lifter(self._pieces, entries.scope, entries.place / section / name))

    def _declare_stacks(
        self, part: LabPart, names: list[list[tuple[str, Place]]]
    ) -> Iterator[tuple[str, Pending]]:
        """Each name of the samples is also a series of the part, with one row a sample."""
        layout, places = self._layout, dict[str, Place]()
        for entries, found in zip(layout.scopes, names, strict=True):
            if entries.scope.sample and entries.scope.part == part.scope.part:
                texts = [
                    name for name in entries.spec.quantities if _is_text(entries.place / "quantities" / name)
                ]
                places |= {name: place for name, place in found if name not in places and name not in texts}
        for name, place in places.items():
            key = part.scope.key(name)
            if key in self._directory.places:
                cause = f"{name} is already a name of the samples, at {place.location}"
                with self._problems.gather():
                    raise self._directory.places[key].error(cause, f"Call it otherwise, such as {name}_m.")
                continue
            keys = [sample.scope.key(name) for sample in part.samples]
            rows = [layout.aliases.get(row, row) for row in keys]
            members = [row if row in self._directory.places else None for row in rows]
            self._directory.declare(part.scope, name, place)
            resolve = partial(resolve_stack, key, None, members, place, self._namespace.named)
            yield key, Pending(place, part.scope, list(filter(None, members)), resolve)

    def _read_quantity(self, name: str, lifter: Lifter) -> None:
        scope, place = lifter.scope, lifter.place.spelled_out("value")
        key, reader = scope.key(name), self._readers[scope]
        if _is_text(place):
            self._namespace.labels[key] = reader.read_labels(key, place, scope)
            return
        if rows := self._rows_with_names(place / "values", scope):
            self._read_stack(key, rows, lifter)
            return
        expressions = _expressions_in(place)
        if expressions:
            place = replace(place, content=place.content.without(*expressions))
        quantity = reader.read(key, place)
        compared = lifter.keys_to_compare(quantity.compared)
        quantity = replace(quantity, scope=scope, compared=compared, written_as=Scope(scope.part).key(name))
        self._namespace.unit_unknown |= reader.unit_unknown
        if "offset" in expressions:
            quantity = self._split_offset(quantity, name, expressions.pop("offset"), lifter)
        self._pieces.measured[quantity.name] = quantity
        if expressions:
            self._schedule_sizes(quantity, name, expressions, lifter)
        else:
            self._namespace.add_quantity(quantity, place)

    def _split_offset(self, whole: Quantity, name: str, offset: Expression, lifter: Lifter) -> Quantity:
        """Returns the quantity as it was read, from which a formula then subtracts the offset."""
        raw = replace(
            whole, name=f"raw({whole.name})", is_unnamed=True, literature=None, compared=(), digits=None
        )
        if whole.name in self._namespace.unit_unknown:
            self._namespace.unit_unknown.add(raw.name)
        self._pieces.measured[raw.name] = raw
        inner = replace(lifter, place=lifter.place / "offset", meanings={name: raw.name})
        amount = inner.name_for(inner.lift(offset))
        resolve = partial(resolve_offset, whole, raw.name, amount, lifter.place, self._namespace.named)
        self._namespace.schedule(
            whole.name, [whole.name], Pending(lifter.place, lifter.scope, [raw.name, amount], resolve)
        )
        return raw

    def _schedule_sizes(
        self, quantity: Quantity, name: str, expressions: dict[str, Expression], lifter: Lifter
    ) -> None:
        sizes: dict[Part, str] = {}
        for part in ("stat", "syst"):
            if part in expressions:
                words = DOTTED_NAME.findall(lifter.place.content[part])
                meanings = {name: lifter.readings_of(quantity.name)} if name in words else {}
                inner = replace(lifter, place=lifter.place / part, meanings=meanings)
                sizes["stat" if part == "stat" else "syst"] = inner.name_for(inner.lift(expressions[part]))

        def resolve(checked: bool) -> Quantity:
            is_known = checked and quantity.name not in self._namespace.unit_unknown
            return with_calculated_sizes(quantity, sizes, lifter.place, self._namespace.named, is_known)

        pending = Pending(lifter.place, lifter.scope, list(sizes.values()), resolve, quantity.is_unnamed)
        self._namespace.schedule(quantity.name, [quantity.name], pending)

    def _rows_with_names(self, place: Place, scope: Scope) -> list[Place]:
        """The rows of `values`, if any of them is a name or an expression."""
        given = place.content
        if isinstance(given, str):
            words = given.replace(";", " ").replace(",", " ").split()
            texts = words if all(map(DOTTED_NAME.fullmatch, words)) else [given]
            rows = [replace(place, content=text) for text in texts]
        else:
            rows = [place / index for index in range(len(given))] if isinstance(given, list) else []
        for row in rows:
            if isinstance(row.content, str) and not is_gap(row.content):
                words = DOTTED_NAME.findall(row.content)
                if any(self._directory.find(word, scope) for word in words) and _is_expression(row.content):
                    return rows
        return []

    def _read_stack(self, key: str, rows: Sequence[Place], lifter: Lifter) -> None:
        place = lifter.place
        spec = validated(QuantitySpec, place)
        for extra in spec.model_fields_set - {"values", *NamedSpec.model_fields}:
            remedy = "Rows that are names bring their own uncertainty; give this key to them."
            raise (place / extra).error("this does not go with names under 'values'", remedy)
        members: list[str | None] = []
        for number, row in enumerate(rows, 1):
            if not isinstance(row.content, str | None):
                raise row.error("expected a name or a number", "Give these repeats a name of their own.")
            if row.content is None or is_gap(row.content):
                members.append(None)
            elif _is_expression(row.content):
                members.append(replace(lifter, place=row).key_of(row.content))
            else:
                members.append(self._typed_row(f"{key}[{number}]", row, place / "unit", lifter.scope))
        resolve = partial(
            resolve_stack, key, lifter.with_compared(spec), members, place, self._namespace.named
        )
        self._namespace.schedule(
            key, [key], Pending(place, lifter.scope, list(filter(None, members)), resolve)
        )

    def _typed_row(self, key: str, row: Place, unit: Place, scope: Scope) -> str:
        """A number among the names is a quantity of its own."""
        entry = row.spelled_out("value")
        entry.content.put("unit", unit.content, unit.location)
        reader = self._readers[scope]
        quantity = replace(reader.read(f"({key})", entry), scope=scope, is_unnamed=True, written_as=key)
        self._namespace.unit_unknown |= reader.unit_unknown
        self._namespace.add_quantity(quantity, row)
        return quantity.name

    def _read_formula(self, name: str, lifter: Lifter) -> None:
        namespace, key = self._namespace, lifter.scope.key(name)
        lifter = replace(lifter, place=lifter.place.spelled_out("expr"))
        spec = lifter.with_compared(validated(FormulaSpec, lifter.place))
        written = replace(lifter, place=lifter.place / "expr").parse(spec.expr)
        if isinstance(written, SeriesCall) and not spec.asymmetric and spec.difference is None:
            call = lifter.with_keys(written)
            if call.name not in self._pieces.keys:
                lifter.schedule_call(key, call, spec)
                return
        expression = lifter.lift(written)
        resolve = partial(
            resolve_formula, key, spec, expression, lifter.place, namespace.named, namespace.scales
        )
        namespace.schedule(key, [key], Pending(lifter.place, lifter.scope, names_in(expression), resolve))

    def _read_mean(self, name: str, lifter: Lifter) -> None:
        key, spec = lifter.scope.key(name), lifter.with_compared(validated(MeanSpec, lifter.place))
        spec = spec.model_copy(update={"of": [lifter.key_of(text) for text in spec.of]})
        resolve = partial(resolve_mean, key, spec, lifter.place, self._namespace.named)
        self._namespace.schedule(key, [key], Pending(lifter.place, lifter.scope, spec.of, resolve))

    def _read_fit(self, name: str, lifter: Lifter) -> None:
        schedule_fit(name, lifter, self._convention, self._layout.plot_size(lifter.scope))


def _names_in(entries: ScopeEntries) -> Iterator[tuple[str, Place]]:
    for section in ("quantities", "formulas", "means"):
        yield from ((name, entries.place / section / name) for name in getattr(entries.spec, section))
    for fit in entries.spec.fits:
        for key in ("parameters", "read"):
            place = entries.place / "fits" / fit / key
            yield from ((name, place / name) for name in _keys_of(place.content))


def _keys_of(content: object) -> list[str]:
    if isinstance(content, str):
        return content.replace(",", " ").split()
    if isinstance(content, list):
        return [key for item in content for key in _keys_of(item)]
    return list(content) if isinstance(content, dict) else []


def _is_text(quantity: Place) -> bool:
    return isinstance(quantity.content, Entries) and "labels" in quantity.content


def _is_expression(text: str) -> bool:
    try:
        return as_expression(text) is not None
    except Refusal:
        return True


def _expressions_in(quantity: Place) -> dict[str, Expression]:
    """Those of its uncertainties and its offset that are no plain amounts."""
    expressions = {}
    for key in SIZE_KEYS:
        place = quantity / key
        if not isinstance(place.content, str):
            continue
        try:
            expression = as_expression(place.content)
        except Refusal as refusal:
            is_root_of_rate = key == "stat" and _ROOT_OF_RATE.search(place.content)
            remedy = f"{refusal.remedy} {RATE_REMEDY}" if is_root_of_rate else refusal.remedy
            raise place.error(refusal.cause, remedy) from None
        if expression:
            expressions[key] = expression
    return expressions
