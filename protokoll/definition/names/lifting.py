"""Puts keys for the names in an expression, and lifts each series function out into a step of its own.

`a*max(y)` becomes a product of two keys, of which the second, `max(y)`, is an unnamed step. So a formula only
ever works row by row.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

from protokoll.algebra.parser import DOTTED_NAME, parse_condition, parse_expression
from protokoll.algebra.series import Argument, NumberWithUnit, SeriesCall, series_call, text_of
from protokoll.algebra.tree import Expression, Name, names_in, rewrite
from protokoll.basics.problems import Problems, quoted
from protokoll.definition.documents.document import Place
from protokoll.definition.names.namespace import Namespace, PendingStep, Resolver
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.calculated import as_expression
from protokoll.definition.schema import FormulaSpec, MeanSpec, NamedSpec
from protokoll.definition.steps.formulas import resolve_formula, resolve_mean
from protokoll.definition.steps.series_operations import resolve_operation, resolve_readings

SpecT = TypeVar("SpecT", bound=NamedSpec)

_OF_REPEATS = ("std", "count", "histogram", "bins")
"""The functions that need no uncertainty, and so can take the single readings of a repeated measurement."""


@dataclass(frozen=True)
class Lifter:
    """Reads the expressions at one place of one scope, and schedules the steps that they need."""

    namespace: Namespace
    scope: Scope
    place: Place
    meanings: Mapping[str, str] = field(default_factory=dict)
    """Names that stand for another key here, as `x` may in a model."""

    def at(self, key: str) -> "Lifter":
        """Returns the lifter for the place one level down."""
        return replace(self, place=self.place / key)

    def schedule(self, key: str, uses: Sequence[str], resolve: Resolver, *, is_unnamed: bool = False) -> None:
        """Notes that `resolve` makes the value `key` at this place, once the keys in `uses` are resolved."""
        self.namespace.schedule(key, PendingStep(self.place, self.scope, uses, resolve, is_unnamed))

    def parse(self, text: str) -> Expression:
        """Returns the tree of an expression, still with the names as typed."""
        with self.place.locate_errors():
            return parse_expression(text)

    def key_of(self, text: str) -> str:
        """Returns the key that has the value of this expression."""
        return self.lift_to_key(self.parse(text))

    def key_of_condition(self, text: str) -> str:
        """Returns the key of the series that says in which rows this condition is met."""
        with self.place.locate_errors():
            condition = parse_condition(text)
        return self.lift_to_key(condition)

    def key_or_amount(self, text: str) -> str:
        """Returns the key for a name or expression. An amount such as `2 s` is returned as it is."""
        with self.place.locate_errors():
            expression = as_expression(text)
        return text if expression is None else self.lift_to_key(expression)

    def keys_to_compare(self, texts: Sequence[str]) -> tuple[str, ...]:
        """Returns the keys of the names and expressions under `compare`. Refuses amounts."""
        compare = self.at("compare")
        for text in texts:
            if compare.key_or_amount(text) is text and not DOTTED_NAME.fullmatch(text):
                remedy = "Name an own result or a prediction. A fixed number belongs under 'literature'."
                raise compare.place.error(f"{quoted(text)} is not a name", remedy)
        return tuple(dict.fromkeys(map(compare.key_of, texts)))

    def with_compared(self, spec: SpecT) -> SpecT:
        """Returns the entry with keys under `compare`."""
        return spec.model_copy(update={"compare": list(self.keys_to_compare(spec.compare))})

    def lift(self, expression: Expression) -> Expression:
        """Returns the expression with a key for each name and series function. Reports all unknown names."""
        problems = Problems()

        def change(node: Expression) -> Expression:
            with problems.gather(), self.place.locate_errors():
                if isinstance(node, SeriesCall):
                    return Name(self._key_of_call(self.lift_arguments(node)))
                if isinstance(node, Name):
                    meaning = self.meanings.get(node.name)
                    return Name(meaning or self.namespace.directory.look_up(node.name, self.scope))
            return node

        lifted = rewrite(expression, change)
        problems.raise_any()
        return lifted

    def lift_to_key(self, expression: Expression) -> str:
        """Lifts a parsed expression, and returns the key that has its value."""
        return self.key_for(self.lift(expression))

    def key_for(self, lifted: Expression) -> str:
        """Returns the key that has the value of a lifted expression, if need be of a new unnamed formula."""
        if isinstance(lifted, Name):
            return lifted.name
        key = f"({text_of(lifted)})"
        if key not in self.namespace.expression_keys:
            self.namespace.expression_keys[key] = key
            resolve = partial(resolve_formula, key, FormulaSpec.model_validate({"expr": key}), lifted)
            self.schedule(key, names_in(lifted), resolve, is_unnamed=True)
        return key

    def lift_arguments(self, call: SeriesCall) -> SeriesCall:
        """Returns the call with a key or a number for each argument."""
        arguments = [self._lift_argument(argument) for argument in call.arguments]
        if call.function in _OF_REPEATS and isinstance(arguments[0], Name):
            quantity = self.namespace.measured.get(arguments[0].name)
            if quantity and quantity.kind == "readings":
                arguments[0] = Name(self.readings_of(arguments[0].name))
        with self.place.locate_errors():
            return series_call(call.function, *arguments)

    def _lift_argument(self, argument: Argument) -> Argument:
        if argument is None or isinstance(argument, NumberWithUnit) or not names_in(argument):
            return argument
        return Name(self.lift_to_key(argument))

    def _key_of_call(self, call: SeriesCall) -> str:
        if call.name not in self.namespace.expression_keys:
            self.schedule_call(call.name, call, NamedSpec.model_validate({}), is_unnamed=True)
        return self.namespace.expression_keys[call.name]

    def schedule_call(self, key: str, call: SeriesCall, spec: NamedSpec, *, is_unnamed: bool = False) -> None:
        """Makes `key` the result of a call whose arguments are lifted."""
        self.namespace.expression_keys[call.name] = key
        uses = [argument.name for argument in call.arguments if isinstance(argument, Name)]
        resolve: Resolver = partial(resolve_operation, key, spec, call)
        if call.function == "mean" and uses:
            fields = {name: getattr(spec, name) for name in NamedSpec.model_fields}
            mean = MeanSpec.model_construct(**fields, of=uses, kind="arithmetic")
            resolve = partial(resolve_mean, key, mean, is_call=True)
        self.schedule(key, uses, resolve, is_unnamed=is_unnamed)

    def readings_of(self, quantity: str) -> str:
        """Returns the key that has this quantity's numbers as they were read, without any uncertainty."""
        key, namespace = f"readings({quantity})", self.namespace
        if key not in namespace.expression_keys:
            namespace.expression_keys[key] = key
            if quantity in namespace.unit_unknown:
                namespace.unit_unknown.add(key)
            resolve = partial(resolve_readings, key, namespace.measured[quantity])
            self.schedule(key, (), resolve, is_unnamed=True)
        return key
