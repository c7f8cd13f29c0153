"""What can be told of a measurement before it is made."""

from collections.abc import Collection, Iterator
from functools import cached_property

from protokoll.definition.model import (
    Definition,
    Fit,
    Formula,
    Named,
    Quantity,
    SeriesOperation,
    Step,
    is_over_samples,
    made_by,
)
from protokoll.definition.names.scopes import Scope

_USUAL_ROWS = 10
_MOST_ROWS = 100
_OF_TRACES = ("peaks", "zeros", "spectrum", "frequencies", "smooth", "histogram", "bins")
_BEYOND_PENCIL = ("spectrum", "frequencies")


class Plan:
    """Which series are written down by hand, how long they are, and which have an uncertainty."""

    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self.fit_of = {item.name: fit for fit in definition.fits for item in made_by(fit)}
        """By the name of a parameter or of a value that is read from the curve."""

        self._rows = {quantity.name: self._rows_of(quantity) for quantity in definition.quantities}
        self._sources: dict[str, tuple[Quantity, ...]] = {
            item.name: (item,) for item in definition.quantities
        }
        for step in definition.steps:
            self._add(step)

    def _add(self, step: Step) -> None:
        sources = tuple(dict.fromkeys(item for name in step.uses for item in self.sources(name)))
        self._sources |= {item.name: sources for item in made_by(step)}
        if isinstance(step, Fit):
            return
        if isinstance(step, SeriesOperation) and step.function in ("stack", "samples"):
            self._rows[step.name] = len(step.arguments)
        elif step.is_series:
            series = [name for name in step.uses if self._definition.named[name].is_series]
            self._rows[step.name] = max(map(self.rows, series), default=_USUAL_ROWS)

    def _rows_of(self, quantity: Quantity) -> int:
        """One that states no number of rows is as long as the nearest of its kind."""
        if rows := stated_rows(quantity):
            return rows
        for scope in quantity.scope.outwards():
            if rows := self._longest.get((scope, quantity.kind)):
                return rows
        return _USUAL_ROWS

    @cached_property
    def _longest(self) -> dict[tuple[Scope, str], int]:
        longest: dict[tuple[Scope, str], int] = {}
        for quantity in self._definition.quantities:
            key = quantity.scope, quantity.kind
            longest[key] = max(longest.get(key, 0), stated_rows(quantity) or 0)
        return longest

    def rows(self, name: str) -> int:
        """How many rows a table needs for this series, or for these repeats."""
        return self._rows.get(name, _USUAL_ROWS)

    def sources(self, name: str) -> tuple[Quantity, ...]:
        """The measured and given quantities that it is calculated from."""
        return self._sources.get(name, ())

    def behind_points(self, fit: Fit) -> list[Quantity]:
        """The sources of its axes that have a value of their own for each point."""
        sources = dict.fromkeys((*self.sources(fit.x), *self.sources(fit.y)))
        if any(is_over_samples(self._definition.named[name]) for name in (fit.x, fit.y)):
            return [item for item in sources if item.scope.sample]
        return [item for item in sources if item.is_series]

    @cached_property
    def read_together(self) -> list[tuple[str, ...]]:
        """The quantities whose correlation is taken from their paired repeats."""
        correlations = self._definition.correlations
        return [item.between for item in correlations if item.rho is None and item.covariance is None]

    def settings(self, quantity: Quantity) -> list[Quantity]:
        """The given series of the scopes around it, at whose values this series is measured."""
        together = (self.sources(x) + self.sources(y) for x, y in self._pairs())
        partners = [item for sources in together if quantity in sources for item in sources]
        return [
            item
            for item in dict.fromkeys(partners)
            if item.record and item.is_series and item.scope in quantity.scope.outwards()[1:]
            if self.rows(item.name) == self.rows(quantity.name)
        ]

    def are_used_together(self, names: Collection[str]) -> bool:
        """Whether some value is calculated from two or more of them, directly or not."""
        reached = {name: {name} for name in names}
        for step in self._definition.steps:
            if isinstance(step, Formula):
                reached[step.name] = {found for name in step.uses for found in reached.get(name, ())}
        return any(len(found) > 1 for found in reached.values())

    @cached_property
    def on_computer(self) -> set[str]:
        """The series that an instrument records, and those made of them. Nobody copies these by hand."""
        definition, names = self._definition, set[str]()
        steps = [step for step in definition.steps if not isinstance(step, Fit)]
        for step in reversed(steps):
            is_search = isinstance(step, SeriesOperation) and step.function in _OF_TRACES
            if is_search or step.name in names:
                names.update(name for name in step.uses if definition.named[name].is_series)
        names &= {quantity.name for quantity in definition.quantities if not quantity.blank_rows}
        for step in steps:
            is_heavy = isinstance(step, SeriesOperation) and step.function in _BEYOND_PENCIL
            if is_heavy or (step.is_series and not names.isdisjoint(step.uses)):
                names.add(step.name)
        return names

    @cached_property
    def plotted(self) -> set[str]:
        """The series on an axis of a fit or plot."""
        return {name for pair in self._pairs() for name in pair}

    def _pairs(self) -> Iterator[tuple[str, str]]:
        yield from ((fit.x, fit.y) for fit in self._definition.fits)
        yield from (pair for plot in self._definition.plots for pair in plot.pairs)

    @cached_property
    def _only_set(self) -> set[str]:
        """Abscissae and their series, whose uncertainty counts only if the definition names a cause of it."""
        drawn = {fit.x for fit in self._definition.fits if fit.method in ("graphical", "orthogonal")}
        ordinates = {y for _, y in self._pairs()}
        abscissae = {x for x, _ in self._pairs()} - ordinates - drawn
        # As a frequency is, of which only the angular frequency is plotted.
        behind = {item.name for x in abscissae for item in self.sources(x) if item.is_series}
        return abscissae | (behind - {item.name for name in ordinates | drawn for item in self.sources(name)})

    def is_uncertain(self, item: Named) -> bool:
        """Whether the student has an uncertainty to find for it."""
        sources = self.sources(item.name)
        if any(map(has_stated_uncertainty, sources)):
            return True
        return item.name not in self._only_set and any(source.record is None for source in sources)


def stated_rows(quantity: Quantity) -> int | None:
    """By its given values, or by `rows`."""
    return min(quantity.record.numbers.size, _MOST_ROWS) if quantity.record else quantity.blank_rows


def has_stated_uncertainty(quantity: Quantity) -> bool:
    """Whether the definition names a cause of uncertainty for it. A measured one's `stat` is not loaded."""
    is_sized = quantity.stat is not None or quantity.syst is not None
    is_repeated = quantity.kind == "readings"
    return bool(
        is_sized or is_repeated or quantity.limits or quantity.division or quantity.digit or quantity.counts
    )
