"""Who uses whom, in which order to calculate, and which series belong together."""

import graphlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from protokoll.basics import limits
from protokoll.basics.problems import Problems
from protokoll.definition.documents.document import Place
from protokoll.definition.model import (
    Fit,
    Formula,
    Labels,
    Mean,
    Named,
    Quantity,
    SeriesOperation,
    Step,
    made_by,
)
from protokoll.definition.names.scopes import Directory, Scope, local_name
from protokoll.definition.quantities.rows import common_length
from protokoll.definition.unit_rules.fitted_scale import FittedScales


@dataclass(frozen=True)
class Pending:
    """An entry that can be resolved once all that it uses has been."""

    place: Place
    scope: Scope
    uses: Sequence[str]
    resolve: Callable[..., Step | Quantity | None]
    """It is told by `checked` whether all units are known."""

    is_unnamed: bool = False


@dataclass
class Namespace:
    """All names by their keys, and the steps that make them."""

    problems: Problems
    named: dict[str, Named] = field(default_factory=dict)
    labels: dict[str, Labels] = field(default_factory=dict)
    rows: dict[str, int] = field(default_factory=dict)
    """Of the series whose length is known before anything is calculated."""

    unit_unknown: set[str] = field(default_factory=set)
    steps: list[Step] = field(default_factory=list)
    fit_keys: set[str] = field(default_factory=set)
    """Also of those that have a fault."""

    families: dict[str, Named] = field(default_factory=dict)
    """By its key in the part, what stands for a series that each sample has. It has no values."""

    _cells: int = 0
    _most_rows: dict[str, int] = field(default_factory=dict)
    _inputs: dict[str, set[str]] = field(default_factory=dict)
    _depths: dict[str, int] = field(default_factory=dict)
    _owners: dict[str, str] = field(default_factory=dict)
    _pending: dict[str, Pending] = field(default_factory=dict)
    _tried: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.directory = Directory(self.problems)
        self.scales = FittedScales(self.named)

    def add_quantity(self, quantity: Quantity, place: Place) -> None:
        self.named[quantity.name] = quantity
        if quantity.record and quantity.is_series:
            self.rows[quantity.name] = len(quantity.record.numbers)
            self._count_cells(quantity.name, self.rows[quantity.name], 1, place)

    def schedule(self, key: str, defines: Sequence[str], pending: Pending) -> None:
        """`key` is what a message about a circle calls it."""
        Directory.check_count(len(self._pending) // 2, pending.place)
        self._pending[key] = pending
        self._owners |= dict.fromkeys(defines, key)

    def resolve(self) -> None:
        """Makes the steps that are new. One that uses a name with a fault is left out in silence."""
        for key in self._order():
            self._tried.add(key)
            pending = self._pending[key]
            with self.problems.gather():
                if self.has_all(pending.uses, pending.place):
                    self._add(key, pending)

    def has_all(self, names: Sequence[str], place: Place) -> bool:
        """Whether these were resolved. Refuses those that cannot be calculated with."""
        for name in names:
            if name in self.labels:
                raise place.error(f"{name} is a column of text", "It can only stand in a table.")
            if name in self.families:
                remedy = f"Make a single value of it in each sample, such as mean({local_name(name)})."
                raise place.error(f"{name} is a series in each sample, so it gives no row a sample", remedy)
        return all(name in self.named for name in names)

    def over_samples(self, name: str, scope: Scope) -> str:
        """Where a sample's single value stands in place of a series, the series of all samples is meant."""
        item, key = self.named[name], Scope(scope.part).key(local_name(name))
        return (
            key if scope.sample and item.scope == scope and not item.is_series and key in self.named else name
        )

    def steps_for_columns(self, columns: Iterable[str]) -> list[Step]:
        """All steps, but of the expressions that only tables have, just what these columns need."""
        kept: list[Step] = []
        needed = set(columns)
        for step in reversed(self.steps):
            pending = self._pending.get(step.name)
            is_of_table = (
                pending and pending.is_unnamed and pending.place.path[-3::2] == ("tables", "columns")
            )
            if step.name in needed or not is_of_table:
                kept.append(step)
                needed.update(step.uses)
        return kept[::-1]

    def names_behind(self, name: str) -> list[str]:
        """The name itself, or those that an unnamed piece of an expression is made of."""
        item = self.named[name]
        if not (item.is_unnamed and isinstance(item, Formula | Mean | SeriesOperation) and item.uses):
            return [name]
        return list(dict.fromkeys(key for used in item.uses for key in self.names_behind(used)))

    def _order(self) -> Iterator[str]:
        """As written, but each step after those that it uses."""
        new = {key: pending for key, pending in self._pending.items() if key not in self._tried}
        needs = {
            key: [self._owners[name] for name in pending.uses if self._owners.get(name) in new]
            for key, pending in new.items()
        }
        while cycle := _find_cycle(needs):
            self._refuse_cycle(cycle)
            needs |= {key: [] for key in cycle}
        # A formula that uses a later fit must not bring it before the earlier ones.
        last_fit: dict[Scope, str] = {}
        for key in filter(self._is_fit, new):
            earlier, last_fit[new[key].scope] = last_fit.get(new[key].scope), key
            if earlier and not _leads_to(needs, earlier, key):
                needs[key].insert(0, earlier)
        done: set[str] = set()
        waiting = list(needs)[::-1]
        while waiting:
            missing = [key for key in needs[waiting[-1]] if key not in done]
            if missing:
                waiting += missing[::-1]
            elif (key := waiting.pop()) not in done:
                done.add(key)
                yield key

    def _is_fit(self, key: str) -> bool:
        return key.removeprefix("the fit ") in self.fit_keys and key not in self._owners

    def _refuse_cycle(self, cycle: list[str]) -> None:
        named = [key for key in cycle[:-1] if not self._pending[key].is_unnamed] or cycle[:-1]
        remedy = "Write one of them without the others."
        if any(self._pending[key].place.path[-2:-1] == ("quantities",) for key in named):
            remedy += " Directly under 'stat', 'syst' or 'offset', a quantity's own name means its readings."
        with self.problems.gather():
            cause = "these need each other in a circle: " + " → ".join([*named, named[0]])
            raise self._pending[named[0]].place.error(cause, remedy)

    def _add(self, key: str, pending: Pending) -> None:
        checked = self.unit_unknown.isdisjoint(pending.uses)
        depth = 1 + max((self._depths.get(name, 0) for name in pending.uses), default=0)
        if depth > limits.CHAINED_STEPS:
            cause = f"more than {limits.CHAINED_STEPS} steps build on each other"
            raise pending.place.error(cause, "Combine some of the formulas.")
        found = pending.resolve(checked=checked)
        if found is None:
            first = self.named[pending.uses[0]]
            self.families[key] = Named(
                name=key,
                title=first.title,
                unit=first.unit,
                location=first.location,
                is_series=True,
                scope=pending.scope,
            )
            return
        found = _placed(found, pending)
        if isinstance(found, Quantity):
            self.add_quantity(found, pending.place)
            self.common_rows([key, *pending.uses], pending.place)
            return
        inputs = set().union(*(self._inputs.get(name, {name}) for name in pending.uses))
        self._note_rows(found, len(inputs), pending.place)
        for item in made_by(found):
            self.named[item.name] = item
            self._inputs[item.name], self._depths[item.name] = inputs, depth
            if not checked:
                self.unit_unknown.add(item.name)
        self.steps.append(found)
        if checked:
            self.scales.add(found)

    def _note_rows(self, step: Step, inputs: int, place: Place) -> None:
        if isinstance(step, Fit):
            self.common_rows(step.uses, place)
        elif isinstance(step, SeriesOperation) and step.function in ("stack", "samples"):
            self.rows[step.name] = len(step.arguments)
            self._count_cells(step.name, len(step.arguments), inputs, place)
        elif step.is_series:
            if isinstance(step, Formula) and (rows := self.common_rows(step.uses, place)) is not None:
                self.rows[step.name] = rows
            most = max((self._most_rows.get(name, 0) for name in step.uses), default=0)
            self._count_cells(step.name, most, inputs, place)

    def _count_cells(self, name: str, rows: int, inputs: int, place: Place) -> None:
        self._most_rows[name] = rows
        self._cells += rows * inputs
        if self._cells > limits.SERIES_CELLS:
            cause = f"all series together have more than {limits.SERIES_CELLS} values and derivatives"
            raise place.error(cause, "Take fewer rows with 'rows', or fewer series.")

    def common_rows(self, names: Sequence[str], place: Place) -> int | None:
        """The length of these series, as far as it is known. Refuses different ones."""
        with place.blamed():
            return common_length({name: self.rows[name] for name in names if name in self.rows})


def _find_cycle(needs: dict[str, list[str]]) -> list[str]:
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        return list(error.args[1][::-1])
    return []


def _leads_to(needs: dict[str, list[str]], start: str, goal: str) -> bool:
    seen, waiting = {start}, [start]
    while waiting:
        further = set(needs[waiting.pop()]) - seen
        seen |= further
        waiting += further
    return goal in seen


def _placed(found: Step | Quantity, pending: Pending) -> Step | Quantity:
    """With the scope that it was written in."""
    scope = pending.scope
    if not isinstance(found, Fit):
        return replace(found, scope=scope, is_unnamed=pending.is_unnamed)
    return replace(
        found,
        scope=scope,
        parameters=tuple(replace(item, scope=scope) for item in found.parameters),
        readings=tuple(replace(item, scope=scope) for item in found.readings),
    )
