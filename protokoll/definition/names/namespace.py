"""The namespace of an experiment: its values, the order in which to calculate them, and their lengths."""

import graphlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from protokoll.basics import limits
from protokoll.basics.problems import Problems
from protokoll.definition.documents.document import Place
from protokoll.definition.model import (
    Fit,
    Formula,
    Mean,
    NamedValue,
    Quantity,
    SeriesOperation,
    Step,
    TextColumn,
    values_defined_by,
)
from protokoll.definition.names.scopes import NameDirectory, Scope, check_name_count, local_name
from protokoll.definition.quantities.rows import common_length
from protokoll.definition.steps.context import StepContext
from protokoll.definition.unit_rules.fitted_scale import FittedScales

_Graph = dict[str, list[str]]
Resolver = Callable[[StepContext], Step | Quantity | None]
"""Makes an entry's step. None means a family: a name that is a series in each sample."""


@dataclass(frozen=True)
class PendingStep:
    """An entry that can be resolved once all the keys that it `uses` have been."""

    place: Place
    scope: Scope
    uses: Sequence[str]
    resolve: Resolver
    is_unnamed: bool = False


class Namespace:
    """All values of an experiment by their keys, and the steps that make them.

    Entries are first scheduled, in any order. `resolve` then makes each after those that it uses.
    """

    def __init__(self, problems: Problems) -> None:
        self.problems, self.directory = problems, NameDirectory(problems)
        self.named: dict[str, NamedValue] = {}
        self.labels: dict[str, TextColumn] = {}
        self.steps: list[Step] = []
        self.families: dict[str, NamedValue] = {}
        """For a name that is a series in each sample, a stand-in without values under the part's key."""

        self.fit_keys: set[str] = set()
        """The keys of all fits, also of those that have a fault."""

        self.unit_unknown: set[str] = set()
        """In a handout, the keys whose unit only the readings would tell."""

        self.expression_keys: dict[str, str] = {}
        """By the text of an expression, the key of its step. Written twice, it is still one step."""

        self.measured: dict[str, Quantity] = {}
        """Each quantity as soon as it is read, even if it still waits for a calculated uncertainty."""

        self._scales = FittedScales(self.named)
        self._pending: dict[str, PendingStep] = {}
        self._tried: set[str] = set()
        self._defined_by: dict[str, str] = {}
        """For each key, the label of the pending step that defines it."""

        self._row_counts: dict[str, int] = {}
        """The length of each series for which it is known before anything is calculated."""

        # These four only serve to enforce the limits on the size of a calculation.
        self._cells = 0
        self._most_rows: dict[str, int] = {}
        self._inputs: dict[str, set[str]] = {}
        self._depths: dict[str, int] = {}

    def is_key(self, text: str) -> bool:
        """Whether the text is the key of a value, and not an amount such as `2 s`."""
        return text in self.expression_keys or text in self.directory.places

    def add_quantity(self, quantity: Quantity, place: Place) -> None:
        """Enters a quantity that waits for nothing else."""
        self.named[quantity.name] = quantity
        if quantity.record and quantity.is_series:
            self._row_counts[quantity.name] = len(quantity.record.numbers)
            self._count_cells(quantity.name, len(quantity.record.numbers), 1, place)

    def schedule(self, label: str, pending: PendingStep, defines: Sequence[str] | None = None) -> None:
        """Notes an entry for `resolve`. Its label is the key that it defines, unless `defines` is given."""
        # Pieces of expressions are steps too, so there may be twice as many steps as names.
        check_name_count(len(self._pending) // 2, pending.place)
        self._pending[label] = pending
        self._defined_by |= dict.fromkeys([label] if defines is None else defines, label)

    def resolve(self) -> None:
        """Makes the steps that are new. One that uses a name with a fault is left out without a message."""
        for label in _in_dependency_order(self._dependencies()):
            self._tried.add(label)
            pending = self._pending[label]
            with self.problems.gather():
                if self.are_resolved(pending.uses, pending.place):
                    self._resolve_step(label, pending)

    def are_resolved(self, names: Sequence[str], place: Place) -> bool:
        """Whether all these keys have a value. Refuses columns of text and families, which never have."""
        for name in names:
            if name in self.labels:
                raise place.error(f"{name} is a column of text", "It can only stand in a table.")
            if name in self.families:
                remedy = f"Make a single value of it in each sample, such as mean({local_name(name)})."
                raise place.error(f"{name} is a series in each sample, so it gives no row a sample", remedy)
        return all(name in self.named for name in names)

    def over_samples(self, name: str, scope: Scope) -> str:
        """Returns the key of the series over all samples for a single value of this sample, else `name`."""
        value, key = self.named[name], scope.key_in_part(name)
        is_single_of_sample = scope.sample and value.scope == scope and not value.is_series
        return key if is_single_of_sample and key in self.named else name

    def steps_for_columns(self, columns: Iterable[str]) -> list[Step]:
        """Returns the steps without those expressions in tables that these columns do not need."""
        kept: list[Step] = []
        needed = set(columns)
        for step in reversed(self.steps):
            pending = self._pending.get(step.name)
            # The path of a column ends in tables.NAME.columns.
            is_column = pending and pending.is_unnamed and pending.place.path[-3::2] == ("tables", "columns")
            if step.name in needed or not is_column:
                kept.append(step)
                needed.update(step.uses)
        return kept[::-1]

    def keep_only_columns(self, columns: Iterable[str]) -> None:
        """Forgets the expressions in tables that these columns do not need."""
        kept = self.steps_for_columns(columns)
        for name in {step.name for step in self.steps} - {step.name for step in kept}:
            del self.named[name]
        self.steps = kept

    def names_behind(self, name: str) -> list[str]:
        """Returns the keys that an unnamed piece of an expression is made of, or else the key itself."""
        value = self.named[name]
        if not (value.is_unnamed and isinstance(value, Formula | Mean | SeriesOperation) and value.uses):
            return [name]
        return list(dict.fromkeys(key for used in value.uses for key in self.names_behind(used)))

    def common_rows(self, names: Sequence[str], place: Place) -> int | None:
        """Returns the length of these series, if any is known yet. Refuses different lengths."""
        with place.locate_errors():
            return common_length({name: self._row_counts[name] for name in names if name in self._row_counts})

    def _dependencies(self) -> _Graph:
        """Returns the new steps, each with those that must come first. A circle is reported and cut."""
        new = {label: pending for label, pending in self._pending.items() if label not in self._tried}
        needs = {
            label: [self._defined_by[name] for name in pending.uses if self._defined_by.get(name) in new]
            for label, pending in new.items()
        }
        while cycle := _find_cycle(needs):
            self._report_cycle(cycle)
            needs |= {label: [] for label in cycle}
        # A scope's fits keep their order, even if an earlier formula uses a later fit.
        last_fit: dict[Scope, str] = {}
        for label, pending in new.items():
            if label in self._defined_by:
                continue  # Only a fit has a label that is no key.
            earlier = last_fit.get(pending.scope)
            if earlier and not _leads_to(needs, earlier, label):
                needs[label].insert(0, earlier)
            last_fit[pending.scope] = label
        return needs

    def _report_cycle(self, cycle: list[str]) -> None:
        named = [label for label in cycle[:-1] if not self._pending[label].is_unnamed] or cycle[:-1]
        remedy = "Write one of them without the others."
        if any(self._pending[label].place.path[-2:-1] == ("quantities",) for label in named):
            remedy += " Directly under 'stat', 'syst' or 'offset', a quantity's own name means its readings."
        with self.problems.gather():
            cause = "these need each other in a circle: " + " → ".join([*named, named[0]])
            raise self._pending[named[0]].place.error(cause, remedy)

    def _resolve_step(self, label: str, pending: PendingStep) -> None:
        depth = 1 + max((self._depths.get(name, 0) for name in pending.uses), default=0)
        if depth > limits.CHAINED_STEPS:
            cause = f"more than {limits.CHAINED_STEPS} steps build on each other"
            raise pending.place.error(cause, "Combine some of the formulas.")
        units_known = self.unit_unknown.isdisjoint(pending.uses)
        resolved = pending.resolve(StepContext(pending.place, self.named, self._scales, units_known))
        if resolved is None:
            first = self.named[pending.uses[0]]
            family = NamedValue(name=label, title=first.title, unit=first.unit, location=first.location)
            self.families[label] = replace(family, is_series=True, scope=pending.scope)
            return
        step = _with_scope(resolved, pending)
        if isinstance(step, Quantity):
            self.add_quantity(step, pending.place)
            self.common_rows([label, *pending.uses], pending.place)
            return
        inputs = set().union(*(self._inputs.get(name, {name}) for name in pending.uses))
        self._note_rows(step, len(inputs), pending.place)
        for value in values_defined_by(step):
            self.named[value.name] = value
            self._inputs[value.name], self._depths[value.name] = inputs, depth
        self.steps.append(step)
        if units_known:
            self._scales.add(step)
        else:
            self.unit_unknown.update(value.name for value in values_defined_by(step))

    def _note_rows(self, step: Step, input_count: int, place: Place) -> None:
        """Checks that the series which a step combines are of one length, and notes that of its result."""
        if isinstance(step, Fit):
            self.common_rows(step.uses, place)
        elif isinstance(step, SeriesOperation) and step.is_stack:
            self._row_counts[step.name] = len(step.arguments)
            self._count_cells(step.name, len(step.arguments), input_count, place)
        elif step.is_series:
            rows = self.common_rows(step.uses, place) if isinstance(step, Formula) else None
            if rows is not None:
                self._row_counts[step.name] = rows
            most = max((self._most_rows.get(name, 0) for name in step.uses), default=0)
            self._count_cells(step.name, most, input_count, place)

    def _count_cells(self, name: str, rows: int, input_count: int, place: Place) -> None:
        """Refuses series that would fill the memory. Each row has a sensitivity to each measured input."""
        self._most_rows[name] = rows
        self._cells += rows * input_count
        if self._cells > limits.SERIES_CELLS:
            cause = f"all series together have more than {limits.SERIES_CELLS} values and derivatives"
            raise place.error(cause, "Take fewer rows with 'rows', or fewer series.")


def _in_dependency_order(needs: _Graph) -> Iterator[str]:
    """Yields the labels as written, but each after those that it needs: a depth-first topological sort."""
    done: set[str] = set()
    stack = list(needs)[::-1]
    while stack:
        missing = [label for label in needs[stack[-1]] if label not in done]
        if missing:
            stack += missing[::-1]
        elif (label := stack.pop()) not in done:
            done.add(label)
            yield label


def _find_cycle(needs: _Graph) -> list[str]:
    """Returns the labels of one cycle, with the first repeated at the end. Empty if there is none."""
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        return list(error.args[1][::-1])
    return []


def _leads_to(needs: _Graph, start: str, goal: str) -> bool:
    """Whether `start` needs `goal`, directly or through others."""
    seen, waiting = {start}, [start]
    while waiting:
        further = set(needs[waiting.pop()]) - seen
        seen |= further
        waiting += further
    return goal in seen


def _with_scope(step: Step | Quantity, pending: PendingStep) -> Step | Quantity:
    """Returns the step with the scope that it was written in, also on all the values that it defines."""
    scope = pending.scope
    if not isinstance(step, Fit):
        return replace(step, scope=scope, is_unnamed=pending.is_unnamed)
    parameters = tuple(replace(parameter, scope=scope) for parameter in step.parameters)
    readings = tuple(replace(reading, scope=scope) for reading in step.readings)
    return replace(step, scope=scope, parameters=parameters, readings=readings)
