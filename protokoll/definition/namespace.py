"""The shared namespace: who uses whom, in which order to calculate, and which series belong together."""

import graphlib
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from protokoll.algebra.parser import CONSTANTS, NAME, parse_expression
from protokoll.algebra.tree import Expression, names_in
from protokoll.basics import limits
from protokoll.basics.problems import Problems, quoted, suggestion
from protokoll.definition.conventions import Convention
from protokoll.definition.document import Place
from protokoll.definition.fits import names_used, resolve_fit
from protokoll.definition.fitted_scale import FittedScales
from protokoll.definition.formulas import resolve_formula, resolve_mean
from protokoll.definition.model import Fit, Formula, Mean, Named, Parameter, Quantity, Step
from protokoll.definition.schema import FitSpec, FormulaSpec, MeanSpec
from protokoll.definition.validation import validated


@dataclass(frozen=True)
class _Pending:
    place: Place
    uses: list[str]
    resolve: Callable[..., Step]


@dataclass
class Namespace:
    problems: Problems
    declared: dict[str, Place] = field(default_factory=dict)
    """Every name, also those whose entry has a fault, so that it causes no second message."""

    named: dict[str, Named] = field(default_factory=dict)
    rows: dict[str, int] = field(default_factory=dict)
    unit_unknown: set[str] = field(default_factory=set)
    used: set[str] = field(default_factory=set)
    steps: list[Step] = field(default_factory=list)
    _cells: int = 0
    _inputs: dict[str, set[str]] = field(default_factory=dict)
    _owners: dict[str, str] = field(default_factory=dict)
    _pending: dict[str, _Pending] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._scales = FittedScales(self.named)

    def declare(self, name: str, place: Place) -> None:
        if len(self.declared) == limits.NAMES:
            raise place.error(f"more than {limits.NAMES} names", "Split the experiment into several files.")
        with self.problems.gather():
            if name in self.declared:
                cause = f"{quoted(name)} is already defined at {self.declared[name].location}"
                raise place.error(
                    cause, "Quantities, formulas, means and fit parameters need different names."
                )
            self.declared[name] = place
            if not NAME.fullmatch(name) or name in CONSTANTS or len(name) > 60:
                remedy = "Start with a letter and use letters, digits and _; 'symbol' sets how it prints."
                raise place.error(f"{quoted(name)} cannot be a name", remedy)

    def add_quantity(self, quantity: Quantity) -> None:
        self.named[quantity.name] = quantity
        if quantity.record and quantity.is_series:
            self._add_rows(quantity.name, len(quantity.record.numbers))

    def add_formula(self, name: str, place: Place) -> None:
        place = place.spelled_out("expr")
        spec = validated(FormulaSpec, place)
        expression = _parsed(spec.expr, place / "expr")
        resolve = partial(resolve_formula, name, spec, expression, place, self.named, self._scales)
        self._schedule(name, [name], _Pending(place, list(names_in(expression)), resolve))

    def add_mean(self, name: str, place: Place) -> None:
        spec = validated(MeanSpec, place)
        self._schedule(
            name, [name], _Pending(place, spec.of, partial(resolve_mean, name, spec, place, self.named))
        )

    def add_fit(self, name: str, place: Place, convention: Convention) -> None:
        for key in ("parameters", "read"):
            for parameter in _keys_of((place / key).content):
                self.declare(parameter, place / key / parameter)
        spec = validated(FitSpec, place)
        model = _parsed(spec.model, place / "model")
        resolve = partial(resolve_fit, name, spec, model, place, self.named, self._scales, convention)
        pending = _Pending(place, names_used(spec, model), resolve)
        self._schedule(f"the fit {name}", [*spec.parameters, *spec.read], pending)

    def _schedule(self, key: str, defines: list[str], pending: _Pending) -> None:
        self._pending[key] = pending
        self._owners |= dict.fromkeys(defines, key)
        self.used.update(pending.uses)

    def resolve(self) -> None:
        for key in self._order():
            pending = self._pending[key]
            for name in dict.fromkeys(pending.uses):
                if name not in self.declared:
                    remedy = (
                        "Write exp(x) for a power of e." if name == "e" else suggestion(name, self.declared)
                    )
                    with self.problems.gather():
                        raise pending.place.error(f"unknown name {quoted(name)}", remedy)
            if all(name in self.named for name in pending.uses):
                with self.problems.gather():
                    self._add_step(pending)

    def _order(self) -> list[str]:
        """As written, but each step after those that it uses."""
        needs = {
            key: [self._owners[name] for name in pending.uses if name in self._owners]
            for key, pending in self._pending.items()
        }
        while True:
            try:
                graphlib.TopologicalSorter(needs).prepare()
                break
            except graphlib.CycleError as error:
                cycle = error.args[1][::-1]
                with self.problems.gather():
                    cause = "these need each other in a circle: " + " → ".join(cycle)
                    raise self._pending[cycle[0]].place.error(
                        cause, "Write one of them without the others."
                    ) from None
                needs |= {key: [] for key in cycle}
        order: dict[str, None] = {}

        def visit(key: str) -> None:
            if key not in order:
                for needed in needs[key]:
                    visit(needed)
                order[key] = None

        for key in needs:
            visit(key)
        return list(order)

    def _add_step(self, pending: _Pending) -> None:
        checked = self.unit_unknown.isdisjoint(pending.uses)
        step = pending.resolve(checked=checked)
        rows = self.common_rows(pending.uses, pending.place)
        inputs = set().union(*(self._inputs.get(name, {name}) for name in pending.uses))
        if isinstance(step, Fit):
            beyond = [row + 1 for row in step.excluded if rows is not None and row >= rows]
            if beyond:
                raise (pending.place / "exclude").error(
                    f"there is no row {beyond[0]}", f"The rows are 1 to {rows}."
                )
        elif step.is_series and rows is not None:
            self._add_rows(step.name, rows, len(inputs))
        for item in (*step.parameters, *step.readings) if isinstance(step, Fit) else (step,):
            self.named[item.name] = item
            self._inputs[item.name] = inputs
            if not checked:
                self.unit_unknown.add(item.name)
        self.steps.append(step)
        if checked:
            self._scales.add(step)

    def _add_rows(self, name: str, count: int, inputs: int = 1) -> None:
        self._cells += count * inputs
        if self._cells > limits.SERIES_CELLS:
            cause = f"all series together have more than {limits.SERIES_CELLS} values and derivatives"
            raise self.declared[name].error(cause, "Take fewer rows with 'rows', or fewer series.")
        self.rows[name] = count

    def common_rows(self, names: list[str], place: Place) -> int | None:
        lengths = {name: self.rows[name] for name in names if name in self.rows}
        if len(set(lengths.values())) > 1:
            cause = "the series differ in length: " + ", ".join(
                f"{name} has {n} rows" for name, n in lengths.items()
            )
            raise place.error(cause, "Give them the same rows; write null for a gap.")
        return next(iter(lengths.values()), None)

    def default_results(self) -> list[str]:
        """The single values that have literature or that nothing else uses."""

        def is_found(item: Named) -> bool:
            if isinstance(item, Quantity):
                return not item.given and item.kind != "constant"
            return not isinstance(item, Parameter) or item.fixed is None

        single = [item for item in self.named.values() if not item.is_series]
        results = [
            item for item in single if item.literature or (item.name not in self.used and is_found(item))
        ]
        results.sort(key=lambda item: (item.literature is None, not isinstance(item, Formula | Mean)))
        return [item.name for item in results]


def _parsed(text: str, place: Place) -> Expression:
    with place.blamed():
        return parse_expression(text)


def _keys_of(content: object) -> list[str]:
    if isinstance(content, str):
        return content.replace(",", " ").split()
    if isinstance(content, list):
        return [key for item in content for key in _keys_of(item)]
    return list(content) if isinstance(content, dict) else []
