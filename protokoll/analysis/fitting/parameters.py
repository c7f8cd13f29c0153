"""What a fit hands on: its parameters and the values read from its curve."""

from collections.abc import Iterator

import numpy as np

from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.fitting.ancestry import Ancestry, Output
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertain import Uncertain
from protokoll.basics.arrays import floats


def parameter_output(name: str, outcome: FitOutcome) -> Output:
    """A free parameter, with the sizes that the fit gives it."""
    index, tube = outcome.fit.free.index(name), outcome.tube
    gradient, error = np.eye(len(outcome.fit.free))[index], float(outcome.errors[index])
    if tube and tube.refits:
        shifted = tube.refits.of(lambda curve: float(curve.values[index]), error)
        return Output(name, gradient, error, shifted.size, shifted)
    return Output(name, gradient, error, tube.size_along(gradient) if tube and tube.gives_sizes else None)


def parameters_of(outcome: FitOutcome, ancestry: Ancestry, progress: Progress) -> Iterator[Estimate]:
    fit = outcome.fit
    for parameter in fit.parameters:
        if parameter.fixed is not None:
            yield estimate_of(parameter, Uncertain(floats(parameter.fixed), {}), progress.propagation)
            continue
        index = fit.free.index(parameter.name)
        output = parameter_output(parameter.name, outcome)
        uncertain = Uncertain(floats(outcome.curve.values[index]), ancestry.of(output).slopes)
        yield estimate_of(parameter, uncertain, progress.propagation)
