"""What a result would gain if its largest input were twice as certain, found by calculating it again.

Halving the input's contribution is not enough: weights, a tube and the choice between a mean's internal
and external uncertainty all change with it.
"""

from dataclasses import replace

from protokoll.analysis.causes import causes_of
from protokoll.analysis.engine import Analysis, recalculate
from protokoll.analysis.readings import Measurement
from protokoll.basics.problems import InputError
from protokoll.definition.model import Definition, Fit, Mean, Quantity, Step, made_by

_MOST_ROWS = 20_000
"""A remark is not worth fitting more points a second time."""


def total_if_halved(name: str, analysis: Analysis) -> float | None:
    """With half the part that its `Improvement` names. None where no such input can be halved."""
    improvement, estimate = analysis.improvements[name], analysis.estimates[name]
    if improvement.is_estimated:
        return None
    steps = _steps_behind(name, analysis.definition)
    if any(analysis.estimates[used].value.size > _MOST_ROWS for step in steps for used in step.uses):
        return None
    if improvement.origin == "counts" and any(_expects_counts(step, analysis) for step in steps):
        return None
    booked = analysis.propagation.source_names(estimate.uncertain)

    def halved(measurement: Measurement) -> Measurement:
        source = measurement.quantity.name
        if booked.get(source) != improvement.name:
            return measurement
        components = [
            replace(item, amount=item.amount / 2, deviation=item.deviation / 2)
            if item.part == improvement.part
            else item
            for item in measurement.components
        ]
        reading = measurement.value + measurement.quantity.offset
        causes = causes_of(source, components, reading, analysis.definition.convention)
        return replace(measurement, components=tuple(components), causes=causes)

    try:
        return float(recalculate(analysis.definition, steps, halved)[name].total)
    except InputError:
        # A stated covariance can be too large for half the uncertainty.
        return None


def _steps_behind(name: str, definition: Definition) -> list[Step]:
    """Those that its value or its uncertainty needs, in their order."""
    makers = {item.name: step for step in definition.steps for item in made_by(step)}
    needed, pending = set[str](), [name]
    while pending:
        if (current := pending.pop()) in needed:
            continue
        needed.add(current)
        named = definition.named[current]
        pending += named.calculated.values() if isinstance(named, Quantity) else makers[current].uses
    return [step for step in definition.steps if any(item.name in needed for item in made_by(step))]


def _expects_counts(step: Step, analysis: Analysis) -> bool:
    """Such a step takes a count's uncertainty from the number that it expects, not from the input."""
    if isinstance(step, Fit):
        return step.method == "poisson"
    return isinstance(step, Mean) and analysis.means[step.name].of_counts
