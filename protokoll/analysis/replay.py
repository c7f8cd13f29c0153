"""The evaluation beyond the tangent, for the checks that move its inputs.

A fit result or mean first moves linearly, with all its causes. A rerun then adds what the tangent misses
of its dependence on shared values. Without that, a factor that cancels after a fit would seem curved.
"""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from protokoll.analysis.progress import Progress
from protokoll.analysis.reruns import Rerun
from protokoll.analysis.uncertain import Uncertain
from protokoll.basics.arrays import Floats, floats

_STEP = 0.01
"""For the tangent, as a share of each input's uncertainty."""

_BLOCK = 200_000


class Replay:
    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._reruns: list[Rerun] = []
        self._tangents: dict[Rerun, tuple[Floats, Floats]] = {}

    def add(self, rerun: Rerun) -> None:
        """In the order of the evaluation."""
        self._reruns.append(rerun)

    def behind(self, names: Iterable[str]) -> dict[str, Uncertain]:
        """What the fit results and means among these names depend on as a whole, however far back."""
        return {key: item for rerun in self._needed_for(names) for key, item in rerun.inputs.items()}

    def work(self, names: Iterable[str]) -> int:
        """About how many numbers one trial of these names takes."""
        return sum(rerun.work for rerun in self._needed_for(names))

    def curved(self, linear: Mapping[str, Floats]) -> dict[str, Floats]:
        """These linearly moved values, with their curvature added. What is not among them stays unmoved."""
        values = dict(linear)
        for rerun in self._reruns:
            if linear.keys().isdisjoint(rerun.outputs) or linear.keys().isdisjoint(rerun.inputs):
                continue
            straight, actual = _inputs_in(linear, rerun), _inputs_in(values, rerun)
            centre, slopes = self._tangent(rerun)
            guess = centre + (straight - _inputs_in({}, rerun)) @ slopes
            bends = _calculated(rerun, actual, guess) - guess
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
        """The rerun's own, which differs a little from the true one where a few rows stand for many."""
        if rerun not in self._tangents:
            known = floats([self._progress.estimates[name].value for name in rerun.outputs])
            sizes = floats([self._progress.propagation.total(item) for item in rerun.inputs.values()])
            inputs = _inputs_in({}, rerun)
            steps = _STEP * sizes + 1e-12 * np.abs(inputs)
            centre = _calculated(rerun, inputs, known)
            guess = np.tile(centre, (len(steps), 1))
            ahead, behind = (_calculated(rerun, inputs + side * np.diag(steps), guess) for side in (1, -1))
            spans = (inputs + steps) - (inputs - steps)
            self._tangents[rerun] = centre, np.nan_to_num((ahead - behind) / spans[:, None])
        return self._tangents[rerun]


def _inputs_in(values: Mapping[str, Floats], rerun: Rerun) -> Floats:
    """Along the last axis."""
    columns = [values.get(key, item.value) for key, item in rerun.inputs.items()]
    return np.stack(np.broadcast_arrays(*columns), axis=-1)


def _calculated(rerun: Rerun, inputs: Floats, guess: Floats) -> Floats:
    """The last axes hold the inputs and the outputs; all others count trials."""
    trials = inputs.reshape(-1, inputs.shape[-1])
    found = guess.reshape(-1, guess.shape[-1]).copy()
    count = _BLOCK // rerun.work
    for start in range(0, len(trials), count):
        block = slice(start, start + count)
        columns = {key: trials[block, [index]] for index, key in enumerate(rerun.inputs)}
        found[block] = rerun.calculate(columns, found[block])
    return found.reshape(guess.shape)
