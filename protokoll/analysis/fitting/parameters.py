"""A fit's parameters as estimates that later steps can use."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.tracing import FitOutput, FitPropagation
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertainty.uncertain import from_sources
from protokoll.basics.arrays import floats


def parameter_output(name: str, outcome: FitOutcome) -> FitOutput:
    """A free parameter, with the uncertainties that the fit and its tube give it."""
    index, tube = outcome.fit.free.index(name), outcome.tube
    gradient, uncertainty = np.eye(len(outcome.fit.free))[index], float(outcome.errors[index])
    if tube and tube.refits:
        shifted = tube.refits.evaluate(lambda curve: float(curve.values[index]), uncertainty)
        return FitOutput(name, gradient, uncertainty, shifted.uncertainty, shifted)
    from_tube = tube.uncertainty_along(gradient) if tube and tube.prescribes_uncertainties else None
    return FitOutput(name, gradient, uncertainty, from_tube)


def estimate_parameters(
    outcome: FitOutcome, fit_propagation: FitPropagation, progress: Progress
) -> Iterator[Estimate]:
    """An estimate for each parameter, in the fit's order. A fixed one is exact."""
    for parameter in outcome.fit.parameters:
        if parameter.fixed is None:
            value = outcome.curve.values[outcome.fit.free.index(parameter.name)]
            errors = fit_propagation.trace(parameter_output(parameter.name, outcome))
            uncertain = replace(errors, value=floats(value))
        else:
            uncertain = from_sources(parameter.fixed, [])
        yield estimate_of(parameter, uncertain, progress.propagation)
