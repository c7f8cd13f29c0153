"""Expressions with their names looked up, and with each series operation made a step of its own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

from protokoll.algebra.parser import DOTTED_NAME, parse_condition, parse_expression
from protokoll.algebra.series import Argument, SeriesCall, WithUnit, series_call, text_of
from protokoll.algebra.tree import Expression, Name, names_in, rewrite
from protokoll.basics.problems import Problems, quoted
from protokoll.definition.documents.document import Place
from protokoll.definition.model import Quantity
from protokoll.definition.names.namespace import Namespace, Pending
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.calculated import as_expression
from protokoll.definition.schema import FormulaSpec, MeanSpec, NamedSpec
from protokoll.definition.steps.formulas import resolve_formula, resolve_mean
from protokoll.definition.steps.series_operations import resolve_operation, resolve_readings

SpecT = TypeVar("SpecT", bound=NamedSpec)

_OF_REPEATS = ("std", "count", "histogram", "bins")
"""They need no uncertainty, so they can take the single readings of a repeated measurement."""


@dataclass
class Pieces:
    """What all scopes share. The same piece, written twice, is one step and so one input."""

    namespace: Namespace
    keys: dict[str, str] = field(default_factory=dict)
    """By a piece's text, the name that has its value."""

    measured: dict[str, Quantity] = field(default_factory=dict)
    """Each quantity as soon as it is read, which is before an uncertainty that it waits for."""

    def is_key(self, text: str) -> bool:
        """Unlike an amount."""
        return text in self.keys or text in self.namespace.directory.places

    def has_repeats(self, argument: Argument) -> bool:
        quantity = self.measured.get(argument.name) if isinstance(argument, Name) else None
        return quantity is not None and quantity.kind == "readings"


@dataclass(frozen=True)
class Lifter:
    """Reads the expressions at one place of one scope."""

    pieces: Pieces
    scope: Scope
    place: Place
    meanings: Mapping[str, str] = field(default_factory=dict)
    """Names that stand for another key here."""

    def parse(self, text: str) -> Expression:
        with self.place.blamed():
            return parse_expression(text)

    def key_of(self, text: str) -> str:
        """The name that has the value of this expression."""
        return self.name_for(self.lift(self.parse(text)))

    def key_of_condition(self, text: str) -> str:
        """The name that says in which rows this condition is met."""
        with self.place.blamed():
            condition = parse_condition(text)
        return self.name_for(self.lift(condition))

    def key_or_amount(self, text: str) -> str:
        """Where both may stand. An amount stays as it is."""
        with self.place.blamed():
            expression = as_expression(text)
        return text if expression is None else self.name_for(self.lift(expression))

    def keys_to_compare(self, texts: Sequence[str]) -> tuple[str, ...]:
        """Of what stands under `compare`."""
        inner = replace(self, place=self.place / "compare")
        for text in texts:
            if inner.key_or_amount(text) is text and not DOTTED_NAME.fullmatch(text):
                remedy = "Name an own result or a prediction. A fixed number belongs under 'literature'."
                raise inner.place.error(f"{quoted(text)} is not a name", remedy)
        return tuple(dict.fromkeys(map(inner.key_of, texts)))

    def with_compared(self, spec: SpecT) -> SpecT:
        """With keys under `compare`."""
        return spec.model_copy(update={"compare": list(self.keys_to_compare(spec.compare))})

    def lift(self, expression: Expression) -> Expression:
        """With nothing but keys for names. Each unknown name is reported."""
        problems = Problems()

        def change(node: Expression) -> Expression:
            with problems.gather(), self.place.blamed():
                if isinstance(node, SeriesCall):
                    return Name(self._key_of_call(self.with_keys(node)))
                if isinstance(node, Name):
                    return Name(self._look_up(node.name))
            return node

        lifted = rewrite(expression, change)
        problems.raise_any()
        return lifted

    def _look_up(self, name: str) -> str:
        return self.meanings.get(name) or self.pieces.namespace.directory.look_up(name, self.scope)

    def name_for(self, lifted: Expression) -> str:
        """The name itself, or that of an unnamed formula."""
        if isinstance(lifted, Name):
            return lifted.name
        key, namespace = f"({text_of(lifted)})", self.pieces.namespace
        if key not in self.pieces.keys:
            self.pieces.keys[key] = key
            spec = FormulaSpec.model_validate({"expr": key})
            resolve = partial(
                resolve_formula, key, spec, lifted, self.place, namespace.named, namespace.scales
            )
            namespace.schedule(key, [key], Pending(self.place, self.scope, names_in(lifted), resolve, True))
        return key

    def with_keys(self, call: SeriesCall) -> SeriesCall:
        """With a key or a number for each argument."""
        arguments = [self._argument(argument) for argument in call.arguments]
        first = arguments[0]
        if call.function in _OF_REPEATS and isinstance(first, Name) and self.pieces.has_repeats(first):
            arguments[0] = Name(self.readings_of(first.name))
        with self.place.blamed():
            return series_call(call.function, *arguments)

    def _argument(self, argument: Argument) -> Argument:
        if argument is None or isinstance(argument, WithUnit) or not names_in(argument):
            return argument
        return Name(self.name_for(self.lift(argument)))

    def _key_of_call(self, call: SeriesCall) -> str:
        if call.name not in self.pieces.keys:
            self.schedule_call(call.name, call, NamedSpec.model_validate({}), is_unnamed=True)
        return self.pieces.keys[call.name]

    def schedule_call(self, key: str, call: SeriesCall, spec: NamedSpec, *, is_unnamed: bool = False) -> None:
        """Makes `key` the result of a call whose arguments are keys."""
        namespace = self.pieces.namespace
        self.pieces.keys[call.name] = key
        uses = [argument.name for argument in call.arguments if isinstance(argument, Name)]
        resolve = partial(resolve_operation, key, spec, call, self.place, namespace.named)
        if call.function == "mean" and uses:
            fields = {name: getattr(spec, name) for name in NamedSpec.model_fields}
            mean = MeanSpec.model_construct(**fields, of=uses, kind="arithmetic")
            resolve_call = partial(resolve_mean, key, mean, self.place, namespace.named, is_call=True)
            namespace.schedule(key, [key], Pending(self.place, self.scope, uses, resolve_call, is_unnamed))
        else:
            namespace.schedule(key, [key], Pending(self.place, self.scope, uses, resolve, is_unnamed))

    def readings_of(self, quantity: str) -> str:
        """The name that has this quantity's numbers as they were read, without any uncertainty."""
        key, pieces = f"readings({quantity})", self.pieces
        if key not in pieces.keys:
            pieces.keys[key] = key
            resolve = partial(resolve_readings, key, pieces.measured[quantity])
            if quantity in pieces.namespace.unit_unknown:
                pieces.namespace.unit_unknown.add(key)
            pieces.namespace.schedule(key, [key], Pending(self.place, self.scope, (), resolve, True))
        return key
