"""An experiment in the pieces that the report takes up one after another."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from protokoll.definition.model import (
    Definition,
    Fit,
    Formula,
    LabPart,
    OwnTable,
    Plot,
    Quantity,
    SeriesOperation,
    Step,
    is_over_samples,
    made_by,
)
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.definition.schema import Detail
from protokoll.notation.series import as_told


@dataclass(frozen=True)
class Topic:
    """What a section prints. It looks up anything else in the whole definition."""

    scope: Scope
    detail: Detail
    quantities: tuple[Quantity, ...] = ()
    steps: tuple[Step, ...] = ()
    plots: tuple[Plot, ...] = ()
    tables: tuple[OwnTable, ...] = ()

    @property
    def fits(self) -> list[Fit]:
        return [step for step in self.steps if isinstance(step, Fit)]

    @property
    def names(self) -> list[str]:
        """Of its quantities and of all that its steps give."""
        names = [quantity.name for quantity in self.quantities]
        for step in self.steps:
            names += results_of(step)
        return names


@dataclass(frozen=True)
class PartTopics:
    """In a part without samples, `own` is everything; else it is what belongs to no one sample."""

    part: LabPart
    shared: Topic
    samples: tuple[Topic, ...]
    own: Topic
    of_samples: Topic
    """Those plots and tables of `own` that only set the samples side by side."""

    @property
    def across(self) -> Topic:
        """What is left of `own`."""
        plots = tuple(plot for plot in self.own.plots if plot not in self.of_samples.plots)
        tables = tuple(table for table in self.own.tables if table not in self.of_samples.tables)
        return replace(self.own, plots=plots, tables=tables)

    @property
    def derived(self) -> list[Topic]:
        """Those that the report works through. The first sample stands for all."""
        return [self.shared, *self.samples[:1], self.own]


class Topics:
    """The top level comes before the parts, but for the steps that build on them."""

    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        steps: dict[Scope, list[Step]] = {}
        for step in definition.steps:
            if not is_over_samples(step) and not _goes_without_saying(step, definition):
                steps.setdefault(step.scope, []).append(step)
        quantities: dict[Scope, list[Quantity]] = {}
        for quantity in definition.quantities:
            quantities.setdefault(quantity.scope, []).append(quantity)

        def topic(scope: Scope, detail: Detail) -> Topic:
            plots = tuple(plot for plot in definition.plots if plot.scope == scope)
            tables = tuple(table for table in definition.tables if table.scope == scope)
            own = tuple(quantities.get(scope, ())), tuple(steps.get(scope, ()))
            return Topic(scope, detail, *own, plots, tables)

        self.parts = [self._of_part(part, topic) for part in definition.parts]
        top = topic(TOP, definition.detail)
        late = self._built_on_parts(top)
        late_plots = tuple(plot for plot in top.plots if not late.isdisjoint(self._drawn_in(plot)))
        late_tables = tuple(table for table in top.tables if not late.isdisjoint(table.columns))
        late_steps = tuple(step for step in top.steps if not late.isdisjoint(results_of(step)))
        self.after = Topic(TOP, top.detail, (), late_steps, late_plots, late_tables)
        self.before = replace(
            top,
            steps=tuple(step for step in top.steps if late.isdisjoint(results_of(step))),
            plots=tuple(plot for plot in top.plots if plot not in late_plots),
            tables=tuple(table for table in top.tables if table not in late_tables),
        )

    def _of_part(self, part: LabPart, topic: Callable[[Scope, Detail], Topic]) -> PartTopics:
        own, borrowed = topic(part.scope, part.detail), set(self._definition.aliases.values())
        shared = Topic(
            part.scope, part.detail, tuple(item for item in own.quantities if item.name in borrowed)
        )
        own = replace(own, quantities=tuple(item for item in own.quantities if item.name not in borrowed))
        samples = tuple(topic(one.scope, part.detail) for one in part.samples)
        return PartTopics(part, shared, samples, own, self._side_by_side(own))

    def _side_by_side(self, own: Topic) -> Topic:
        named, made_across = self._definition.named, {name for step in own.steps for name in results_of(step)}

        def shows_samples(names: list[str]) -> bool:
            members = [named[name] for name in names if name in named]
            has_samples = any(item.scope.sample or is_over_samples(item) for item in members)
            is_here = all(item.scope.part in (None, own.scope.part) for item in members)
            return has_samples and is_here and made_across.isdisjoint(names)

        plots = tuple(plot for plot in own.plots if shows_samples(list(self._drawn_in(plot))))
        tables = tuple(table for table in own.tables if shows_samples(list(table.columns)))
        return Topic(own.scope, own.detail, plots=plots, tables=tables)

    def _built_on_parts(self, top: Topic) -> set[str]:
        """The names of the parts, and those of the top level that need them."""
        definition = self._definition
        late = {item.name for item in definition.named.values() if item.scope != TOP}
        late |= {labels.name for labels in definition.labels.values() if labels.scope != TOP}
        for step in top.steps:
            if not late.isdisjoint(step.uses):
                late.update(results_of(step))
        return late

    def _drawn_in(self, plot: Plot) -> Iterator[str]:
        yield from (name for pair in (*plot.pairs, *plot.curves) for name in pair)
        for fit in self._definition.fits:
            if fit.name in plot.fits:
                yield from results_of(fit)

    def plots_after(self, step: Step | None, topic: Topic) -> list[Plot]:
        """Those for which this is the last step needed; for None, those that need none of the topic's."""
        plots = []
        for plot in topic.plots:
            shown = {*self._drawn_in(plot), *(item.name for item in plot.found)}
            needed = [other for other in topic.steps if not shown.isdisjoint(results_of(other))]
            if step is (needed[-1] if needed else None):
                plots.append(plot)
        return plots

    @cached_property
    def derived(self) -> list[Topic]:
        """All that the report works through, in its order."""
        return [self.before, *(topic for part in self.parts for topic in part.derived), self.after]


def _goes_without_saying(step: Step, definition: Definition) -> bool:
    """An expression that only places a mark, or the -y whose peaks are the minima of y."""
    if not isinstance(step, Formula) or not step.is_unnamed:
        return False
    if users := definition.users.get(step.name):
        return all(
            isinstance(user, SeriesOperation) and step.name not in as_told(user, definition.named).uses
            for user in users
        )
    sheets = [item.sheet for item in definition.plots] + [fit.sheet for fit in definition.fits]
    return any(mark.at == step.name for sheet in sheets for mark in sheet.marks)


def results_of(step: Step) -> list[str]:
    """The names that a step gives values to."""
    return [item.name for item in made_by(step)]
