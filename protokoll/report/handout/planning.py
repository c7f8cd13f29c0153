"""Works out what can be known of a measurement before it is made, from the definition alone."""

from collections.abc import Collection, Sequence
from functools import cached_property

from protokoll.definition.model import (
    Definition,
    Fit,
    Formula,
    NamedValue,
    Quantity,
    SeriesOperation,
    Step,
    is_over_samples,
    values_defined_by,
)
from protokoll.definition.names.scopes import Scope

_USUAL_ROWS = 10
_MOST_ROWS = 100
_TRACE_FUNCTIONS = ("peaks", "zeros", "spectrum", "frequencies", "smooth", "histogram", "bins")
"""The series functions whose arguments are taken to be recorded by an instrument."""

_COMPUTER_FUNCTIONS = ("spectrum", "frequencies")
"""The series functions whose results nobody calculates by hand."""


class MeasurementPlan:
    """Knows which series are written down by hand, how long they are, and which have an uncertainty."""

    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self.fit_of = {result.name: fit for fit in definition.fits for result in values_defined_by(fit)}
        """The fit behind each parameter, and behind each value that is read from a curve."""

        self._axis_pairs = [(fit.x, fit.y) for fit in definition.fits]
        self._axis_pairs += [pair for plot in definition.plots for pair in plot.pairs]
        self.plotted = {name for pair in self._axis_pairs for name in pair}
        """The series on an axis of a fit or plot."""

        self._rows = _planned_rows(definition.quantities)
        self._inputs = {quantity.name: [quantity] for quantity in definition.quantities}
        for step in definition.steps:
            self._add_step(step)

    def _add_step(self, step: Step) -> None:
        inputs = self.inputs(*step.uses)
        self._inputs |= {result.name: inputs for result in values_defined_by(step)}
        if isinstance(step, SeriesOperation) and step.function in ("stack", "samples"):
            self._rows[step.name] = len(step.arguments)
        elif not isinstance(step, Fit) and step.is_series:
            series = [name for name in step.uses if self._definition.named[name].is_series]
            self._rows[step.name] = max(map(self.rows, series), default=_USUAL_ROWS)

    def rows(self, name: str) -> int:
        """Return how many rows a table needs for this series, or for these repeats."""
        return self._rows.get(name, _USUAL_ROWS)

    def inputs(self, *names: str) -> list[Quantity]:
        """Return the measured and given quantities that these names are calculated from, each once."""
        return list(dict.fromkeys(quantity for name in names for quantity in self._inputs.get(name, ())))

    def inputs_per_point(self, fit: Fit) -> list[Quantity]:
        """Return those inputs of a fit's axes that have another value for each point."""
        if any(is_over_samples(self._definition.named[name]) for name in (fit.x, fit.y)):
            return [quantity for quantity in self.inputs(fit.x, fit.y) if quantity.scope.sample]
        return [quantity for quantity in self.inputs(fit.x, fit.y) if quantity.is_series]

    @cached_property
    def read_together(self) -> list[tuple[str, ...]]:
        """The groups of quantities whose correlation is taken from their paired repeats."""
        correlations = self._definition.correlations
        return [entry.between for entry in correlations if entry.rho is None and entry.covariance is None]

    def settings(self, quantity: Quantity) -> list[Quantity]:
        """Return the given series of the enclosing scopes, at whose values this series is measured."""
        axes = [name for pair in self._axis_pairs if quantity in self.inputs(*pair) for name in pair]
        given = [partner for partner in self.inputs(*axes) if partner.record and partner.is_series]
        enclosing, rows = quantity.scope.outwards()[1:], self.rows(quantity.name)
        return [
            partner for partner in given if partner.scope in enclosing and self.rows(partner.name) == rows
        ]

    def are_used_together(self, names: Collection[str]) -> bool:
        """Tell whether some formula depends on two or more of these names, directly or not."""
        depends_on = {name: {name} for name in names}
        for step in self._definition.steps:
            if isinstance(step, Formula):
                depends_on[step.name] = {origin for name in step.uses for origin in depends_on.get(name, ())}
        return any(len(origins) > 1 for origins in depends_on.values())

    @cached_property
    def on_computer(self) -> set[str]:
        """The series that an instrument records, and those made from them. Nobody copies these by hand."""
        definition, names = self._definition, set[str]()
        steps = [step for step in definition.steps if not isinstance(step, Fit)]
        # First back to the recorded quantities, and then on to all that is calculated from them.
        for step in reversed(steps):
            takes_trace = isinstance(step, SeriesOperation) and step.function in _TRACE_FUNCTIONS
            if takes_trace or step.name in names:
                names.update(name for name in step.uses if definition.named[name].is_series)
        names &= {quantity.name for quantity in definition.quantities if not quantity.blank_rows}
        for step in steps:
            needs_computer = isinstance(step, SeriesOperation) and step.function in _COMPUTER_FUNCTIONS
            if needs_computer or (step.is_series and not names.isdisjoint(step.uses)):
                names.add(step.name)
        return names

    @cached_property
    def _exact_unless_stated(self) -> set[str]:
        """The series that only serve as x, and whose uncertainty counts only if the definition states one."""
        uncertain = {y for _, y in self._axis_pairs}
        uncertain |= {fit.x for fit in self._definition.fits if fit.method in ("graphical", "orthogonal")}
        only_x = {x for x, _ in self._axis_pairs} - uncertain
        # Their inputs count too, such as a frequency of which the angular frequency is plotted.
        behind_x = {quantity.name for quantity in self.inputs(*only_x) if quantity.is_series}
        return only_x | (behind_x - {quantity.name for quantity in self.inputs(*uncertain)})

    def is_uncertain(self, named: NamedValue) -> bool:
        """Tell whether the student has to find an uncertainty for this value."""
        inputs = self.inputs(named.name)
        if any(map(has_stated_uncertainty, inputs)):
            return True
        is_measured = any(quantity.record is None for quantity in inputs)
        return is_measured and named.name not in self._exact_unless_stated


def _planned_rows(quantities: Sequence[Quantity]) -> dict[str, int]:
    """Return each quantity's number of rows. One that states none gets that of the nearest of its kind."""
    longest: dict[tuple[Scope, str], int] = {}
    for quantity in quantities:
        key = quantity.scope, quantity.kind
        longest[key] = max(longest.get(key, 0), stated_rows(quantity) or 0)
    rows = {}
    for quantity in quantities:
        nearby = (longest.get((scope, quantity.kind)) for scope in quantity.scope.outwards())
        rows[quantity.name] = stated_rows(quantity) or next(filter(None, nearby), _USUAL_ROWS)
    return rows


def stated_rows(quantity: Quantity) -> int | None:
    """Return the number of a quantity's given values, or else its `rows`, if it has either."""
    return min(quantity.record.numbers.size, _MOST_ROWS) if quantity.record else quantity.blank_rows


def has_stated_uncertainty(quantity: Quantity) -> bool:
    """Tell whether the definition names an error source. The `stat` of a measured quantity is not loaded."""
    has_number = quantity.stat is not None or quantity.syst is not None
    has_instrument_error = bool(quantity.limits or quantity.division or quantity.digit)
    return has_number or has_instrument_error or quantity.kind == "readings" or quantity.counts
