"""Divides an experiment into topics, the pieces that the report takes up one after another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from protokoll.definition.model import (
    Definition,
    Fit,
    Formula,
    LabPart,
    Plot,
    Quantity,
    SeriesOperation,
    Step,
    UserTable,
    is_over_samples,
    values_defined_by,
)
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.definition.schema import Detail
from protokoll.notation.series import negated_peaks_as_minima


@dataclass(frozen=True)
class Topic:
    """The quantities, steps, plots and tables that are printed together, such as those of one sample."""

    scope: Scope
    detail: Detail
    quantities: tuple[Quantity, ...] = ()
    steps: tuple[Step, ...] = ()
    plots: tuple[Plot, ...] = ()
    tables: tuple[UserTable, ...] = ()

    @property
    def fits(self) -> list[Fit]:
        """The steps that are fits."""
        return [step for step in self.steps if isinstance(step, Fit)]

    @property
    def names(self) -> list[str]:
        """The names of its quantities, and of all results of its steps."""
        results = [name for step in self.steps for name in results_of(step)]
        return [quantity.name for quantity in self.quantities] + results

    def without(self, other: "Topic") -> "Topic":
        """Return this topic without the plots and tables that the other has."""
        plots = tuple(plot for plot in self.plots if plot not in other.plots)
        tables = tuple(table for table in self.tables if table not in other.tables)
        return replace(self, plots=plots, tables=tables)


@dataclass(frozen=True)
class PartTopics:
    """The topics of one part of a lab day."""

    part: LabPart
    shared: Topic
    """The quantities that all samples use."""

    samples: tuple[Topic, ...]
    whole: Topic
    """What else belongs to no single sample. In a part without samples, that is everything."""

    side_by_side: Topic
    """Those plots and tables of the part as a whole that only set the samples side by side."""

    @property
    def across(self) -> Topic:
        """The part as a whole, without the plots and tables that only set the samples side by side."""
        return self.whole.without(self.side_by_side)

    @property
    def derived(self) -> list[Topic]:
        """The topics that the report works through. The first sample stands for all."""
        return [self.shared, *self.samples[:1], self.whole]


class Topics:
    """All topics of an experiment: `before` the parts, those of the `parts`, and `after` them.

    `after` has what belongs to the top level but builds on the parts, and `before` the rest of the top level.
    """

    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self._steps: dict[Scope, list[Step]] = {}
        for step in definition.steps:
            if not is_over_samples(step) and not _needs_no_mention(step, definition):
                self._steps.setdefault(step.scope, []).append(step)
        self._quantities: dict[Scope, list[Quantity]] = {}
        for quantity in definition.quantities:
            self._quantities.setdefault(quantity.scope, []).append(quantity)
        self.parts = [self._topics_of_part(part) for part in definition.parts]
        self.before, self.after = self._split_top_level(self._whole_scope(TOP, definition.detail))

    def _whole_scope(self, scope: Scope, detail: Detail) -> Topic:
        quantities, steps = tuple(self._quantities.get(scope, ())), tuple(self._steps.get(scope, ()))
        plots = tuple(plot for plot in self._definition.plots if plot.scope == scope)
        tables = tuple(table for table in self._definition.tables if table.scope == scope)
        return Topic(scope, detail, quantities, steps, plots, tables)

    def _split_top_level(self, top: Topic) -> tuple[Topic, Topic]:
        late = self._built_on_parts(top)
        early_steps = tuple(step for step in top.steps if late.isdisjoint(results_of(step)))
        late_steps = tuple(step for step in top.steps if not late.isdisjoint(results_of(step)))
        late_plots = tuple(plot for plot in top.plots if not late.isdisjoint(self._drawn_in(plot)))
        late_tables = tuple(table for table in top.tables if not late.isdisjoint(table.columns))
        after = Topic(TOP, top.detail, (), late_steps, late_plots, late_tables)
        return replace(top.without(after), steps=early_steps), after

    def _topics_of_part(self, part: LabPart) -> PartTopics:
        whole, aliased = self._whole_scope(part.scope, part.detail), set(self._definition.aliases.values())
        shared = tuple(quantity for quantity in whole.quantities if quantity.name in aliased)
        unshared = tuple(quantity for quantity in whole.quantities if quantity.name not in aliased)
        rest = replace(whole, quantities=unshared)
        samples = tuple(self._whole_scope(sample.scope, part.detail) for sample in part.samples)
        of_all_samples = Topic(part.scope, part.detail, shared)
        return PartTopics(part, of_all_samples, samples, rest, self._side_by_side(rest))

    def _side_by_side(self, topic: Topic) -> Topic:
        """Return a part's plots and tables that show its samples, and nothing calculated across them."""
        named = self._definition.named
        calculated_across = {name for step in topic.steps for name in results_of(step)}

        def shows_samples(names: Sequence[str]) -> bool:
            shown = [named[name] for name in names if name in named]
            has_samples = any(value.scope.sample or is_over_samples(value) for value in shown)
            is_of_this_part = all(value.scope.part in (None, topic.scope.part) for value in shown)
            return has_samples and is_of_this_part and calculated_across.isdisjoint(names)

        plots = tuple(plot for plot in topic.plots if shows_samples(list(self._drawn_in(plot))))
        tables = tuple(table for table in topic.tables if shows_samples(table.columns))
        return Topic(topic.scope, topic.detail, plots=plots, tables=tables)

    def _built_on_parts(self, top: Topic) -> set[str]:
        """Return all names that the parts define, and those of the top level that need any of them."""
        definition = self._definition
        late = {named.name for named in definition.named.values() if named.scope != TOP}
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
        """Return the topic's plots whose last needed step is this one. With None, those that need none."""
        plots = []
        for plot in topic.plots:
            shown = {*self._drawn_in(plot), *(features.name for features in plot.features)}
            needed = [candidate for candidate in topic.steps if not shown.isdisjoint(results_of(candidate))]
            last_needed = needed[-1] if needed else None
            if last_needed is step:
                plots.append(plot)
        return plots

    @cached_property
    def derived_names(self) -> set[str]:
        """The names in the topics that the report works through."""
        return {name for topic in self.derived for name in topic.names}

    @cached_property
    def derived(self) -> list[Topic]:
        """All topics that the report works through, in its order. Of a part's samples, only the first."""
        return [self.before, *(topic for part in self.parts for topic in part.derived), self.after]


def _needs_no_mention(step: Step, definition: Definition) -> bool:
    """Tell whether a step only places a mark, or is the -y whose peaks are the minima of y."""
    if not isinstance(step, Formula) or not step.is_unnamed:
        return False
    if users := definition.users.get(step.name):
        return all(
            isinstance(user, SeriesOperation)
            and step.name not in negated_peaks_as_minima(user, definition.named).uses
            for user in users
        )
    all_options = [plot.options for plot in definition.plots] + [fit.plot_options for fit in definition.fits]
    return any(mark.at == step.name for options in all_options for mark in options.marks)


def results_of(step: Step) -> list[str]:
    """Return the names that a step gives values to."""
    return [result.name for result in values_defined_by(step)]
