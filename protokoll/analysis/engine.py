"""One pass through an experiment, in the order of its steps."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from protokoll.analysis.calculated_sizes import with_sizes
from protokoll.analysis.comparisons import OwnComparison, compare
from protokoll.analysis.curvature import asymmetric_bounds
from protokoll.analysis.digits import assign_digits
from protokoll.analysis.doubts import doubts_about_results
from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.fitting.ancestry import Ancestry
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.parameters import parameters_of
from protokoll.analysis.fitting.reading import ReadOutcome, read_from
from protokoll.analysis.fitting.regression import run_fit
from protokoll.analysis.formulas import Undefined, evaluate_formula
from protokoll.analysis.improvement import Improvement, improvement_of
from protokoll.analysis.links import read_together, stated_links
from protokoll.analysis.means import MeanOutcome, average, doubts_about_mean
from protokoll.analysis.monte_carlo import simulate
from protokoll.analysis.needed_rows import needed_rows
from protokoll.analysis.progress import Progress
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.readings import Measurement, doubts_about, measure
from protokoll.analysis.replay import Replay
from protokoll.analysis.reruns import FitRerun, MeanRerun, ReadingRerun
from protokoll.analysis.scatter import links_of_fit, links_of_mean
from protokoll.analysis.series.call import SeriesOutcome
from protokoll.analysis.series.operations import run_operation
from protokoll.analysis.uncertain import elementary
from protokoll.basics.notices import Notice, without_repeats
from protokoll.basics.problems import InputError, Problems, error_at, located
from protokoll.definition.model import Definition, Fit, Formula, Mean, Part, SeriesOperation, Step, subject_of
from protokoll.definition.quantities.rows import common_length

_LARGEST = 1e100
"""Beyond it, and below its inverse, squares of uncertainties leave the range of floats."""


@dataclass(frozen=True, eq=False)
class Analysis:
    definition: Definition
    propagation: Propagation
    measurements: Mapping[str, Measurement]
    estimates: Mapping[str, Estimate]
    means: Mapping[str, MeanOutcome]
    fits: Mapping[str, FitOutcome]
    read: Mapping[str, ReadOutcome]
    """The values read from fitted curves."""

    series: Mapping[str, SeriesOutcome]
    comparisons: tuple[OwnComparison, ...]
    improvements: Mapping[str, Improvement]
    notices: tuple[Notice, ...]

    @cached_property
    def by_name(self) -> dict[str, Estimate]:
        """What users can ask for: no unnamed piece of an expression, but each sample's shared quantities."""
        found = {name: item for name, item in self.estimates.items() if not item.named.is_unnamed}
        aliases = self.definition.aliases
        return found | {key: found[shared] for key, shared in aliases.items() if shared in found}


class Working:
    """A way of working the steps. This one keeps to the rules; `grading` has those that depart from them."""

    def measured(self, measurement: Measurement) -> Measurement:
        """What is made of a quantity's components."""
        return measurement

    def estimated(self, estimate: Estimate, progress: Progress) -> Estimate:
        """What later steps are given of a result."""
        return estimate


def recalculate(definition: Definition, working: Working) -> Progress:
    """The steps alone, without the checks of their results. Raises `InputError`."""
    problems = Problems()
    with np.errstate(all="ignore"):
        progress = _Engine(definition, working).run_steps(problems)
    problems.raise_any()
    return progress


def analyse_definition(definition: Definition) -> Analysis:
    if definition.missing:
        raise InputError(definition.missing)
    # What is undefined is looked for where it matters, and gaps are NaN on purpose.
    with np.errstate(all="ignore"):
        return _Engine(definition, Working()).run()


class _Engine:
    def __init__(self, definition: Definition, working: Working) -> None:
        self._definition, self._working = definition, working
        families = {name: family for name in definition.named if (family := definition.family_of(name))}
        self._propagation = Propagation(definition.convention, families=families)
        self._progress = Progress(self._propagation, definition.named)
        self._estimates = self._progress.estimates
        self._replay = Replay(self._progress)
        self._notices = list(definition.notices)
        self._means: dict[str, MeanOutcome] = {}
        self._fits: dict[str, FitOutcome] = {}
        self._read: dict[str, ReadOutcome] = {}
        self._series: dict[str, SeriesOutcome] = {}
        self._undefined: list[Undefined] = []
        self._waiting = {quantity.name: quantity for quantity in definition.quantities if quantity.calculated}

    def run_steps(self, problems: Problems) -> Progress:
        self._measure(problems)
        for step in self._definition.steps:
            self._measure_waiting(step.uses, problems)
            if all(name in self._estimates for name in step.uses):
                with problems.gather(), located(step.location, subject_of(step)):
                    self._run(step)
        self._measure_waiting(list(self._waiting), problems)
        return self._progress

    def run(self) -> Analysis:
        definition, problems = self._definition, Problems()
        self.run_steps(problems)
        needed = needed_rows(definition, self._progress)
        for fault in self._undefined:
            with problems.gather():
                fault.refuse_in(needed[fault.formula.name])
        problems.raise_any()
        comparisons = list(self._comparisons())

        self._estimates.update(assign_digits(definition, self._estimates))
        if definition.monte_carlo:
            for name, simulation in simulate(
                definition, definition.monte_carlo, self._progress, self._replay
            ):
                self._estimates[name] = replace(self._estimates[name], simulation=simulation)
        found = {name: improvement_of(self._estimates[name], self._propagation) for name in definition.final}
        doubts = doubts_about_results(
            definition, self._progress, self._replay, self._fits, self._means, needed
        )
        return Analysis(
            definition,
            self._propagation,
            self._progress.measurements,
            self._estimates,
            self._means,
            self._fits,
            self._read,
            self._series,
            tuple(comparisons),
            {name: improvement for name, improvement in found.items() if improvement},
            without_repeats([*self._notices, *doubts]),
        )

    def _keep(self, estimate: Estimate) -> None:
        estimate = self._working.estimated(estimate, self._progress)
        sizes = np.abs([estimate.value, estimate.total])
        if np.any((sizes > _LARGEST) | ((sizes[1] < 1 / _LARGEST) & (sizes[1] > 0) & (sizes.ndim == 1))):
            cause = f"{estimate.named.name}: a number is larger than 1e100 or smaller than 1e-100"
            raise error_at(estimate.named.location, cause, "Check the exponents and units.")
        self._estimates[estimate.named.name] = estimate

    def _measure(self, problems: Problems) -> None:
        definition, propagation, measured = self._definition, self._propagation, self._progress.measurements
        paired = read_together(definition.correlations)
        for quantity in definition.quantities:
            if not quantity.calculated:
                item = measure(quantity, definition.convention, paired.get(quantity.name))
                measured[quantity.name] = self._working.measured(item)
        values = {name: elementary(item.value, item.causes) for name, item in measured.items()}
        parts: tuple[Part, ...] = ("stat", "syst")
        correlated = {name for correlation in definition.correlations for name in correlation.between}
        sizes = {(name, part): propagation.size(values[name], part) for name in correlated for part in parts}
        with problems.gather():
            propagation.links += stated_links(definition.correlations, measured, sizes, definition.convention)
        for item in measured.values():
            with problems.gather():
                self._keep_measured(item)

    def _measure_waiting(self, names: Sequence[str], problems: Problems) -> None:
        """A quantity whose uncertainty is calculated is measured when it is first needed."""
        for name in names:
            if quantity := self._waiting.pop(name, None):
                self._measure_waiting(list(quantity.calculated.values()), problems)
                if all(size in self._estimates for size in quantity.calculated.values()):
                    with problems.gather(), located(quantity.location, f"quantities.{name}"):
                        item = measure(
                            with_sizes(quantity, self._estimates), self._definition.convention, None
                        )
                        item = self._progress.measurements[name] = self._working.measured(item)
                        self._keep_measured(item)

    def _keep_measured(self, item: Measurement) -> None:
        self._keep(estimate_of(item.quantity, elementary(item.value, item.causes), self._propagation))
        self._notices += doubts_about(item, self._definition.convention)

    def _run(self, step: Step) -> None:
        if isinstance(step, SeriesOperation):
            self._operate(step)
        elif isinstance(step, Mean):
            self._average(step)
        else:
            # The length of picked rows or of found peaks is known only now.
            operands = (self._estimates[name] for name in step.uses)
            common_length({item.named.name: len(item.value) for item in operands if item.value.ndim})
            if isinstance(step, Formula):
                self._calculate(step)
            else:
                self._fit(step)

    def _comparisons(self) -> Iterator[OwnComparison]:
        for item in self._definition.named.values():
            for other in item.compared:
                with located(item.location, f"{item.name}.compare"):
                    yield compare(item.name, other, self._progress)

    def _operate(self, step: SeriesOperation) -> None:
        outcome = self._series[step.name] = run_operation(step, self._progress)
        if step.picks_rows and outcome.rows is not None:
            self._progress.picked[step.name] = step.uses[0], outcome.rows
        if outcome.counted and step.factor == 1:
            self._progress.histograms[step.name] = outcome.counted
        self._notices += outcome.notices
        self._keep(estimate_of(step, outcome.uncertain, self._propagation))

    def _calculate(self, formula: Formula) -> None:
        estimate, undefined = evaluate_formula(formula, self._estimates, self._propagation)
        self._undefined += undefined
        self._keep(estimate)
        if formula.asymmetric:
            bounds = asymmetric_bounds(estimate, self._progress, self._replay)
            self._estimates[formula.name] = replace(self._estimates[formula.name], bounds=bounds)

    def _average(self, mean: Mean) -> None:
        estimate, outcome = average(mean, self._progress)
        self._propagation.links += list(links_of_mean(outcome, self._means.values(), self._progress))
        self._means[mean.name] = outcome
        self._notices += doubts_about_mean(outcome)
        if not outcome.internal and self._progress.is_made_of_neighbours(mean.members[0]):
            self._notices.append(Notice("points-correlated", (mean.name,), phrase="doubt.mean_correlated"))
        self._keep(estimate)
        self._replay.add(MeanRerun(outcome, self._progress))

    def _fit(self, fit: Fit) -> None:
        outcome = run_fit(fit, self._progress)
        self._propagation.links += links_of_fit(outcome, self._fits.values())
        self._fits[fit.name] = outcome
        self._notices += outcome.notices
        ancestry = Ancestry(outcome, self._progress)
        for estimate in parameters_of(outcome, ancestry, self._progress):
            self._keep(estimate)
        self._replay.add(FitRerun(outcome, self._progress))
        for reading in fit.readings:
            with located(reading.location, reading.name):
                read = self._read[reading.name] = read_from(reading, outcome, ancestry, self._progress)
            self._notices += read.notices
            self._keep(read.estimate)
            self._replay.add(ReadingRerun(read, outcome, self._progress))
