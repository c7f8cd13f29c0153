"""Runs fits and means again for the checks that move the inputs: Monte Carlo and curvature.

A fit result or mean first moves linearly, with all its sources. A rerun then adds what the tangent misses of
its dependence on shared values. Without that, a factor that cancels after a fit would seem curved.
"""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from protokoll.analysis.checks.reruns import Rerun
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertainty.uncertain import Uncertain
from protokoll.basics.arrays import Floats, floats

_STEP = 0.01
"""The step for a rerun's numerical derivatives, as a share of each input's uncertainty."""

_BLOCK = 200_000
"""A rerun is given as many trials at a time as take about this many numbers."""


class Replay:
    """The reruns of all fits, values read from fits, and means of an experiment."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._reruns: list[Rerun] = []
        self._tangents: dict[Rerun, tuple[Floats, Floats]] = {}

    def add(self, rerun: Rerun) -> None:
        """Registers a rerun. They must be added in the order of the steps."""
        self._reruns.append(rerun)

    def shared_inputs(self, names: Iterable[str]) -> dict[str, Uncertain]:
        """The shared inputs of the fit results and means among these names, however far back."""
        return {key: rerun.inputs[key] for rerun in self._needed_for(names) for key in rerun.inputs}

    def work(self, names: Iterable[str]) -> int:
        """About how many numbers one trial of these names takes."""
        return sum(rerun.work for rerun in self._needed_for(names))

    def add_curvature(self, linear: Mapping[str, Floats]) -> dict[str, Floats]:
        """These linearly moved values, with their curvature added. What is not among them stays unmoved."""
        values = dict(linear)
        for rerun in self._reruns:
            if linear.keys().isdisjoint(rerun.outputs) or linear.keys().isdisjoint(rerun.inputs):
                continue
            straight, actual = _inputs_in(linear, rerun), _inputs_in(values, rerun)
            centre, sensitivities = self._tangent(rerun)
            guess = centre + (straight - _inputs_in({}, rerun)) @ sensitivities
            bends = _run_in_blocks(rerun, actual, guess) - guess
            for index, name in enumerate(rerun.outputs):
                if name in values:
                    values[name] = values[name] + bends[..., index]
        return values

    def _needed_for(self, names: Iterable[str]) -> Iterator[Rerun]:
        wanted = set(names)
        for rerun in reversed(self._reruns):
            if rerun.inputs and not wanted.isdisjoint(rerun.outputs):
                wanted |= set(rerun.inputs)
                yield rerun

    def _tangent(self, rerun: Rerun) -> tuple[Floats, Floats]:
        """A rerun's outputs at the unmoved inputs, and its derivatives there by central differences.

        They differ a little from the true ones where a few rows stand for many.
        """
        if rerun not in self._tangents:
            known = floats([self._progress.estimates[name].value for name in rerun.outputs])
            uncertainties = floats(list(map(self._progress.propagation.total, rerun.inputs.values())))
            inputs = _inputs_in({}, rerun)
            steps = _STEP * uncertainties + 1e-12 * np.abs(inputs)
            centre = _run_in_blocks(rerun, inputs, known)
            guess = np.tile(centre, (len(steps), 1))
            ahead, behind = (_run_in_blocks(rerun, inputs + side * np.diag(steps), guess) for side in (1, -1))
            spans = (inputs + steps) - (inputs - steps)
            self._tangents[rerun] = centre, np.nan_to_num((ahead - behind) / spans[:, None])
        return self._tangents[rerun]


def _inputs_in(values: Mapping[str, Floats], rerun: Rerun) -> Floats:
    """A rerun's inputs along the last axis. Those that `values` lacks are unmoved."""
    columns = [values.get(key, uncertain.value) for key, uncertain in rerun.inputs.items()]
    return np.stack(np.broadcast_arrays(*columns), axis=-1)


def _run_in_blocks(rerun: Rerun, inputs: Floats, guess: Floats) -> Floats:
    """A rerun's outputs. The last axes hold the inputs and the outputs; all others count trials."""
    trials = inputs.reshape(-1, inputs.shape[-1])
    outputs = guess.reshape(-1, guess.shape[-1]).copy()
    count = _BLOCK // rerun.work
    for start in range(0, len(trials), count):
        block = slice(start, start + count)
        columns = {key: trials[block, [index]] for index, key in enumerate(rerun.inputs)}
        outputs[block] = rerun.calculate(columns, outputs[block])
    return outputs.reshape(guess.shape)
