"""Enters the quantities, formulas, means and fits of all scopes into the namespace."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import get_args

from protokoll.algebra.parser import DOTTED_NAME
from protokoll.algebra.series import SeriesCall
from protokoll.algebra.tree import Expression, names_in
from protokoll.basics.problems import Refusal
from protokoll.definition.conventions import Convention
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.model import LabPart, Quantity, UncertaintyPart
from protokoll.definition.names.lifting import Lifter
from protokoll.definition.names.namespace import Namespace, PendingStep
from protokoll.definition.names.parts import ExperimentStructure, ScopeEntries
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.amounts import is_gap
from protokoll.definition.quantities.calculated import (
    EXPRESSION_KEYS,
    as_expression,
    is_expression,
    resolve_offset,
    with_calculated,
)
from protokoll.definition.quantities.counting import RATE_REMEDY
from protokoll.definition.quantities.quantity import QuantityReader
from protokoll.definition.schema import FormulaSpec, MeanSpec, NamedSpec, QuantitySpec
from protokoll.definition.steps.context import StepContext
from protokoll.definition.steps.fit_entries import schedule_fit
from protokoll.definition.steps.formulas import resolve_formula, resolve_mean
from protokoll.definition.steps.series_operations import resolve_samples, resolve_stack

_ROOT_OF_RATE = re.compile(r"sqrt.*\d\s*(?:s|min|h)\b")


class EntriesReader:
    """Declares all names, and then enters the quantities and schedules the steps of every scope.

    `readers` has for each scope the reader of quantities that knows the scope's instruments.
    """

    def __init__(
        self,
        structure: ExperimentStructure,
        namespace: Namespace,
        convention: Convention,
        readers: Mapping[Scope, QuantityReader],
    ) -> None:
        self._structure, self._namespace, self._directory = structure, namespace, namespace.directory
        self._convention, self._readers = convention, readers

    def read(self) -> None:
        """Reads all entries, after which the namespace can be resolved."""
        for entries in self._structure.scopes:
            for name, place in _names_defined_in(entries):
                self._directory.declare(entries.scope, name, place)
        for key, shared in self._structure.aliases.items():
            self._directory.add_alias(key, shared)
        over_samples = [step for part in self._structure.parts for step in self._declare_over_samples(part)]
        self._read_all({"quantities": self._read_quantity})
        self._read_all({"formulas": self._read_formula, "fits": self._read_fit, "means": self._read_mean})
        for key, pending in over_samples:
            self._namespace.schedule(key, pending)

    def _read_all(self, readers: dict[str, Callable[[str, Lifter], None]]) -> None:
        for entries in self._structure.scopes:
            for section, read in readers.items():
                for name in getattr(entries.spec, section):
                    with self._namespace.problems.gather():
                        read(name, Lifter(self._namespace, entries.scope, entries.place / section / name))

    def _declare_over_samples(self, part: LabPart) -> Iterator[tuple[str, PendingStep]]:
        """Declares each name of the samples in their part too, as a series with one row a sample."""
        declared = self._directory.places
        for name, place in self._names_of_samples(part).items():
            key = part.scope.key(name)
            if key in declared:
                cause = f"{name} is already a name of the samples, at {place.location}"
                with self._namespace.problems.gather():
                    raise declared[key].error(cause, f"Call it otherwise, such as {name}_m.")
                continue
            keys = [sample.scope.key(name) for sample in part.samples]
            keys = [self._structure.aliases.get(row, row) for row in keys]
            rows = [row if row in declared else None for row in keys]
            self._directory.declare(part.scope, name, place)
            resolve = partial(resolve_samples, key, rows)
            yield key, PendingStep(place, part.scope, list(filter(None, rows)), resolve)

    def _names_of_samples(self, part: LabPart) -> dict[str, Place]:
        """Returns each name in a part's samples with its first place, except for columns of text."""
        places: dict[str, Place] = {}
        for entries in self._structure.scopes:
            if entries.scope.sample and entries.scope.part == part.scope.part:
                places |= {
                    name: place
                    for name, place in _names_defined_in(entries)
                    if name not in places and not _is_text_column(entries.place / "quantities" / name)
                }
        return places

    def _read_quantity(self, name: str, lifter: Lifter) -> None:
        scope, place = lifter.scope, lifter.place.spelled_out("value")
        key, reader = scope.key(name), self._readers[scope]
        if _is_text_column(place):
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
        self._namespace.measured[quantity.name] = quantity
        if expressions:
            self._schedule_uncertainties(quantity, name, expressions, lifter)
        else:
            self._namespace.add_quantity(quantity, place)

    def _split_offset(self, quantity: Quantity, name: str, offset: Expression, lifter: Lifter) -> Quantity:
        """Schedules the quantity as the formula `raw - offset`, and returns the unnamed raw quantity."""
        key = f"raw({quantity.name})"
        raw = replace(quantity, name=key, is_unnamed=True, literature=None, compared=(), digits=None)
        if quantity.name in self._namespace.unit_unknown:
            self._namespace.unit_unknown.add(key)
        self._namespace.measured[key] = raw
        offset_key = replace(lifter.at("offset"), meanings={name: key}).lift_to_key(offset)
        lifter.schedule(quantity.name, [key, offset_key], partial(resolve_offset, quantity, key, offset_key))
        return raw

    def _schedule_uncertainties(
        self, quantity: Quantity, name: str, expressions: dict[str, Expression], lifter: Lifter
    ) -> None:
        """Lets a quantity wait for its calculated uncertainties, in which its name means its readings."""
        keys: dict[UncertaintyPart, str] = {}
        for part in get_args(UncertaintyPart):
            if part in expressions:
                words = DOTTED_NAME.findall(lifter.place.content[part])
                meanings = {name: lifter.readings_of(quantity.name)} if name in words else {}
                keys[part] = replace(lifter.at(part), meanings=meanings).lift_to_key(expressions[part])

        def resolve(context: StepContext) -> Quantity:
            if quantity.name in self._namespace.unit_unknown:
                context = replace(context, units_known=False)
            return with_calculated(quantity, keys, context)

        lifter.schedule(quantity.name, list(keys.values()), resolve, is_unnamed=quantity.is_unnamed)

    def _rows_with_names(self, values: Place, scope: Scope) -> list[Place]:
        """Returns all rows of `values` if any of them is a name or an expression, and else none."""
        rows = values.elements()
        if isinstance(values.content, str):
            words = values.content.replace(";", " ").replace(",", " ").split()
            texts = words if all(map(DOTTED_NAME.fullmatch, words)) else [values.content]
            rows = [replace(values, content=text) for text in texts]
        for row in rows:
            if isinstance(row.content, str) and not is_gap(row.content):
                words = DOTTED_NAME.findall(row.content)
                if any(self._directory.find(word, scope) for word in words) and is_expression(row.content):
                    return rows
        return []

    def _read_stack(self, key: str, rows: Sequence[Place], lifter: Lifter) -> None:
        """Schedules a series whose rows are other values."""
        place = lifter.place
        spec = read_spec(QuantitySpec, place)
        for extra in spec.model_fields_set - {"values", *NamedSpec.model_fields}:
            remedy = "Rows that are names bring their own uncertainty; give this key to them."
            raise (place / extra).error("this does not go with names under 'values'", remedy)
        members: list[str | None] = []
        for number, row in enumerate(rows, 1):
            if not isinstance(row.content, str | None):
                raise row.error("expected a name or a number", "Give these repeats a name of their own.")
            if row.content is None or is_gap(row.content):
                members.append(None)
            elif is_expression(row.content):
                members.append(replace(lifter, place=row).key_of(row.content))
            else:
                members.append(self._add_number_row(f"{key}[{number}]", row, place / "unit", lifter.scope))
        resolve = partial(resolve_stack, key, lifter.with_compared(spec), members)
        lifter.schedule(key, list(filter(None, members)), resolve)

    def _add_number_row(self, key: str, row: Place, unit: Place, scope: Scope) -> str:
        """Enters a number among the names of a stack as an unnamed quantity, and returns its key."""
        entry = row.spelled_out("value")
        entry.content.put("unit", unit.content, unit.location)
        reader = self._readers[scope]
        quantity = replace(reader.read(f"({key})", entry), scope=scope, is_unnamed=True, written_as=key)
        self._namespace.unit_unknown |= reader.unit_unknown
        self._namespace.add_quantity(quantity, row)
        return quantity.name

    def _read_formula(self, name: str, lifter: Lifter) -> None:
        key, lifter = lifter.scope.key(name), replace(lifter, place=lifter.place.spelled_out("expr"))
        spec = lifter.with_compared(read_spec(FormulaSpec, lifter.place))
        written = lifter.at("expr").parse(spec.expr)
        if isinstance(written, SeriesCall) and not spec.asymmetric and spec.difference is None:
            # A formula that is just one series function needs no unnamed step: the call takes its name.
            call = lifter.lift_arguments(written)
            if call.name not in self._namespace.expression_keys:
                lifter.schedule_call(key, call, spec)
                return
        expression = lifter.lift(written)
        lifter.schedule(key, names_in(expression), partial(resolve_formula, key, spec, expression))

    def _read_mean(self, name: str, lifter: Lifter) -> None:
        key, spec = lifter.scope.key(name), lifter.with_compared(read_spec(MeanSpec, lifter.place))
        spec = spec.model_copy(update={"of": [lifter.key_of(text) for text in spec.of]})
        lifter.schedule(key, spec.of, partial(resolve_mean, key, spec))

    def _read_fit(self, name: str, lifter: Lifter) -> None:
        schedule_fit(name, lifter, self._convention, self._structure.plot_size(lifter.scope))


def _names_defined_in(entries: ScopeEntries) -> Iterator[tuple[str, Place]]:
    """Yields each name of a scope with its place. The fits are not validated yet."""
    for section in ("quantities", "formulas", "means"):
        yield from ((name, entries.place / section / name) for name in getattr(entries.spec, section))
    for fit in entries.spec.fits:
        for key in ("parameters", "read"):
            place = entries.place / "fits" / fit / key
            yield from ((name, place / name) for name in _names_listed_in(place.content))


def _names_listed_in(content: object) -> list[str]:
    """Returns the names in `a, b`, in `[a, {b: 1}]` or in `{a: 1, b: 2}`."""
    if isinstance(content, str):
        return content.replace(",", " ").split()
    if isinstance(content, list):
        return [name for element in content for name in _names_listed_in(element)]
    return list(content) if isinstance(content, dict) else []


def _is_text_column(quantity: Place) -> bool:
    return "labels" in quantity.children()


def _expressions_in(quantity: Place) -> dict[str, Expression]:
    """Returns those of a quantity's `stat`, `syst` and `offset` that are expressions and no plain amounts."""
    expressions = {}
    for key in EXPRESSION_KEYS:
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
