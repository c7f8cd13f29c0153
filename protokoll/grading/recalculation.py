"""Running the engine again, with changes, on the steps that lead to some results."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from protokoll.analysis.engine import Analysis, RunHooks, recalculate
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.explaining.pruning import cut_down, names_behind
from protokoll.analysis.measuring.readings import Measurement
from protokoll.analysis.progress import Progress
from protokoll.basics.problems import InputError
from protokoll.definition.model import Formula
from protokoll.grading.changes import Change, StatementChange
from protokoll.grading.result_numbers import ResultNumbers, numbers_of


class Recalculation:
    """The calculation of some single values, cut down to what they depend on."""

    def __init__(self, analysis: Analysis, results: Collection[str]) -> None:
        self.analysis, self.convention = analysis, analysis.definition.convention
        self.results = tuple(results)
        self.names = names_behind(analysis.definition, results)
        """The results, and all names that they depend on."""

        self.definition = cut_down(analysis.definition, self.names)
        self.formulas = [step for step in self.definition.steps if isinstance(step, Formula)]
        self._watched = [*results, *(name for name in analysis.definition.claims if name in self.names)]
        self.right = {
            name: numbers_of(analysis.estimates[name], analysis.propagation) for name in self._watched
        }
        """The right numbers of the results, and of the claimed values on the way to them."""

        self._runs: dict[tuple[Change, ...], Mapping[str, ResultNumbers]] = {(): self.right}

    @property
    def estimates(self) -> list[Estimate]:
        """The right estimates of all names on the way, in the order of their calculation."""
        return [estimate for name, estimate in self.analysis.estimates.items() if name in self.names]

    def run_with(self, *changes: Change) -> Mapping[str, ResultNumbers]:
        """Return the numbers that these changes give, for the same names as in `right`.

        A name that cannot be calculated with them is left out. Runs of the engine are cached.
        """
        in_engine = tuple(change for change in changes if not isinstance(change, StatementChange))
        if in_engine not in self._runs:
            self._runs[in_engine] = self._run(in_engine)
        results = dict(self._runs[in_engine])
        for change in changes:
            for name in results.keys() & self.results:
                results[name] = change.change_statement(results[name])
        return {name: results[name] for name in results if all(map(math.isfinite, results[name].as_tuple))}

    def _run(self, changes: Sequence[Change]) -> dict[str, ResultNumbers]:
        definition = self.definition
        for change in changes:
            definition = change.change_definition(definition)
        try:
            progress = recalculate(definition, _ChangesInTurn(changes))
        except InputError:
            # With a slip, a root may have a negative argument, or a fit no weights.
            return {}
        return {name: numbers_of(progress.estimates[name], progress.propagation) for name in self._watched}


@dataclass(frozen=True)
class _ChangesInTurn(RunHooks):
    """Applies several changes, one after the other, at each hook of the engine."""

    changes: Sequence[Change]

    def change_measurement(self, measurement: Measurement) -> Measurement:
        for change in self.changes:
            measurement = change.change_measurement(measurement)
        return measurement

    def change_estimate(self, estimate: Estimate, progress: Progress) -> Estimate:
        for change in self.changes:
            estimate = change.change_estimate(estimate, progress)
        return estimate
