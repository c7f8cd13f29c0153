"""What a fit hands on: its parameters and the values read from its curve."""

from collections.abc import Iterator

import numpy as np

from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.fitting.ancestry import Ancestry, Output
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertain import Uncertain
from protokoll.basics.arrays import floats


def parameters_of(outcome: FitOutcome, ancestry: Ancestry, progress: Progress) -> Iterator[Estimate]:
    fit, tube = outcome.fit, outcome.tube
    for parameter in fit.parameters:
        if parameter.fixed is not None:
            yield estimate_of(parameter, Uncertain(floats(parameter.fixed), {}), progress.propagation)
            continue
        index = fit.free.index(parameter.name)
        gradient = np.eye(len(fit.free))[index]
        tube_size = tube.size_along(gradient) if tube and tube.gives_sizes else None
        output = Output(parameter.name, gradient, float(outcome.errors[index]), tube_size)
        uncertain = Uncertain(floats(outcome.curve.values[index]), ancestry.of(output).slopes)
        yield estimate_of(parameter, uncertain, progress.propagation)
