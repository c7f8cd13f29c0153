"""What a result would gain if its largest input were twice as certain, found by calculating it again.

Halving the input's contribution is not enough: weights, a tube and the choice between a mean's internal
and external uncertainty all change with it.
"""

from dataclasses import dataclass

from protokoll.analysis.engine import Analysis, RunHooks, recalculate
from protokoll.analysis.explaining.pruning import cut_down, names_behind
from protokoll.analysis.measuring.readings import Measurement, with_factors
from protokoll.basics.problems import InputError
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit, Mean, Step, UncertaintyPart

_MOST_ROWS = 20_000
"""One sentence of the discussion is not worth fitting more points than these a second time."""


def total_if_halved(name: str, analysis: Analysis) -> float | None:
    """The result's uncertainty if the part that its `Improvement` names were halved; None if unknown."""
    improvement, estimate = analysis.improvements[name], analysis.estimates[name]
    if improvement.is_estimated:
        return None
    definition = cut_down(analysis.definition, names_behind(analysis.definition, [name]))
    steps = definition.steps
    if any(analysis.estimates[used].value.size > _MOST_ROWS for step in steps for used in step.uses):
        return None
    if improvement.origin == "counts" and any(_expects_counts(step, analysis) for step in steps):
        return None
    row_names = analysis.propagation.budget_row_names(estimate.uncertain)
    quantities = {quantity for quantity, row in row_names.items() if row == improvement.name}
    try:
        progress = recalculate(definition, _Halving(quantities, improvement.part, definition.convention))
    except InputError:
        # A stated covariance can be too large for half the uncertainty.
        return None
    return float(progress.estimates[name].total)


@dataclass(frozen=True)
class _Halving(RunHooks):
    """A run in which one part of the uncertainty of these quantities is halved."""

    quantities: set[str]
    part: UncertaintyPart
    convention: Convention

    def change_measurement(self, measurement: Measurement) -> Measurement:
        if measurement.quantity.name not in self.quantities:
            return measurement
        factors = {"stat": 1.0, "syst": 1.0, self.part: 0.5}
        return with_factors(measurement, lambda component: factors[component.part], self.convention)


def _expects_counts(step: Step, analysis: Analysis) -> bool:
    """Whether the step takes a count's uncertainty from the number that it expects, not from the input."""
    if isinstance(step, Fit):
        return step.method == "poisson"
    return isinstance(step, Mean) and analysis.means[step.name].of_counts
