"""Runs an experiment: it measures the quantities, calculates the steps in order, and checks the results."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from protokoll.analysis.checks.curvature import find_asymmetric_bounds
from protokoll.analysis.checks.monte_carlo import simulate
from protokoll.analysis.checks.notices import ResultChecks
from protokoll.analysis.checks.replay import Replay
from protokoll.analysis.checks.reruns import FitRerun, MeanRerun, ReadingRerun
from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.explaining.digits import assign_digits
from protokoll.analysis.explaining.improvement import Improvement, find_improvement
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.parameters import estimate_parameters
from protokoll.analysis.fitting.reading import ReadOutcome, read_from_curve
from protokoll.analysis.fitting.regression import run_fit
from protokoll.analysis.fitting.tracing import FitPropagation
from protokoll.analysis.measuring.calculated_uncertainties import fill_in_uncertainties
from protokoll.analysis.measuring.readings import Measurement, check_measurement, measure
from protokoll.analysis.progress import Progress
from protokoll.analysis.series.call import SeriesOutcome
from protokoll.analysis.series.operations import run_operation
from protokoll.analysis.steps.comparisons import ResultComparison, compare
from protokoll.analysis.steps.formulas import UndefinedRows, evaluate_formula
from protokoll.analysis.steps.means import MeanOutcome, average, check_mean
from protokoll.analysis.steps.needed_rows import find_needed_rows
from protokoll.analysis.steps.scatter_correlations import correlate_fit_scatter, correlate_mean_scatter
from protokoll.analysis.uncertainty.correlations import correlate_sources, find_paired_readings
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.basics.arrays import Floats
from protokoll.basics.notices import Notice, without_repeats
from protokoll.basics.problems import InputError, Problems, error_at, located
from protokoll.definition.model import (
    Definition,
    Fit,
    Formula,
    Mean,
    Quantity,
    SeriesOperation,
    Step,
    UncertaintyPart,
    subject_of,
)

_LARGEST = 1e100
"""Beyond this number, and below its inverse, squares of uncertainties leave the range of floats."""


@dataclass(frozen=True, eq=False)
class Analysis:
    """Everything that was calculated for an experiment. Each mapping is by name."""

    definition: Definition
    propagation: Propagation
    measurements: Mapping[str, Measurement]
    estimates: Mapping[str, Estimate]
    means: Mapping[str, MeanOutcome]
    fits: Mapping[str, FitOutcome]
    read: Mapping[str, ReadOutcome]
    """The values read from fitted curves."""

    series: Mapping[str, SeriesOutcome]
    comparisons: tuple[ResultComparison, ...]
    improvements: Mapping[str, Improvement]
    """For each final result that has an uncertainty, the input that limits it."""

    notices: tuple[Notice, ...]

    @cached_property
    def by_name(self) -> dict[str, Estimate]:
        """What users can ask for: no unnamed piece of an expression, but each sample's shared quantities."""
        named = {name: estimate for name, estimate in self.estimates.items() if not estimate.named.is_unnamed}
        aliases = self.definition.aliases
        return named | {key: named[shared] for key, shared in aliases.items() if shared in named}


class RunHooks:
    """Hooks that can change a run of the steps. These change nothing; subclasses override them."""

    def change_measurement(self, measurement: Measurement) -> Measurement:
        """The measurement that the run goes on with, in place of the one that the rules give."""
        return measurement

    def change_estimate(self, estimate: Estimate, progress: Progress) -> Estimate:
        """The estimate that later steps are given, in place of the one that the rules give."""
        return estimate


def recalculate(definition: Definition, hooks: RunHooks) -> Progress:
    """Runs the steps alone, without the checks of their results. Raises `InputError`."""
    problems = Problems()
    with np.errstate(all="ignore"):
        progress = _Engine(definition, hooks).run_steps(problems)
    problems.raise_any()
    return progress


def analyse_definition(definition: Definition) -> Analysis:
    """Calculates and checks a whole experiment. Raises `InputError`."""
    if definition.missing:
        raise InputError(definition.missing)
    # What is undefined is looked for where it matters, and gaps are NaN on purpose.
    with np.errstate(all="ignore"):
        return _Engine(definition, RunHooks()).run()


class _Engine:
    """One run through an experiment, with all that it has found so far."""

    def __init__(self, definition: Definition, hooks: RunHooks) -> None:
        self._definition, self._hooks = definition, hooks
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
        self._undefined: list[UndefinedRows] = []
        self._waiting = {quantity.name: quantity for quantity in definition.quantities if quantity.calculated}

    def run_steps(self, problems: Problems) -> Progress:
        """Measures all quantities and runs each step whose operands could be calculated."""
        self._measure_all(problems)
        for step in self._definition.steps:
            self._measure_waiting(step.uses, problems)
            if all(name in self._estimates for name in step.uses):
                with problems.gather(), located(step.location, subject_of(step)):
                    self._run_step(step)
        self._measure_waiting(list(self._waiting), problems)
        return self._progress

    def run(self) -> Analysis:
        """Runs the steps, and then all that needs their results."""
        definition, progress, problems = self._definition, self._progress, Problems()
        self.run_steps(problems)
        needed = find_needed_rows(definition, progress)
        for undefined in self._undefined:
            with problems.gather():
                undefined.refuse_in(needed[undefined.formula.name])
        problems.raise_any()
        comparisons = tuple(self._compare_results())

        self._estimates.update(assign_digits(definition, self._estimates))
        if definition.monte_carlo:
            for name, simulation in simulate(definition, definition.monte_carlo, progress, self._replay):
                self._estimates[name] = replace(self._estimates[name], simulation=simulation)
        final = [self._estimates[name] for name in definition.final]
        limiting = {estimate.named.name: find_improvement(estimate, self._propagation) for estimate in final}
        checks = ResultChecks(definition, progress, self._replay, self._fits, self._means, needed)
        self._notices += checks.run()
        return Analysis(
            definition,
            self._propagation,
            progress.measurements,
            self._estimates,
            self._means,
            self._fits,
            self._read,
            self._series,
            comparisons,
            {name: improvement for name, improvement in limiting.items() if improvement},
            without_repeats(self._notices),
        )

    def _keep(self, estimate: Estimate) -> None:
        """Stores an estimate for later steps, unless its numbers are too large or small to square."""
        estimate = self._hooks.change_estimate(estimate, self._progress)
        is_too_large = np.any(np.abs([estimate.value, estimate.total]) > _LARGEST)
        is_too_small = not estimate.total.ndim and 0 < estimate.total < 1 / _LARGEST
        if is_too_large or is_too_small:
            cause = f"{estimate.named.name}: a number is larger than 1e100 or smaller than 1e-100"
            raise error_at(estimate.named.location, cause, "Check the exponents and units.")
        self._estimates[estimate.named.name] = estimate

    def _measure_all(self, problems: Problems) -> None:
        """Measures all quantities but those whose uncertainty is calculated, and correlates them."""
        stated, convention = self._definition.correlations, self._definition.convention
        paired, measured = find_paired_readings(stated), self._progress.measurements
        for quantity in self._definition.quantities:
            if not quantity.calculated:
                self._measure(quantity, paired.get(quantity.name))
        with problems.gather():
            correlations = correlate_sources(stated, measured, self._uncertainty_of, convention)
            self._propagation.correlations += correlations
        for measurement in measured.values():
            with problems.gather():
                self._keep_measured(measurement)

    def _measure(self, quantity: Quantity, read_with: frozenset[str] | None = None) -> Measurement:
        by_rules = measure(quantity, self._definition.convention, read_with)
        measurement = self._hooks.change_measurement(by_rules)
        self._progress.measurements[quantity.name] = measurement
        return measurement

    def _uncertainty_of(self, name: str, part: UncertaintyPart) -> Floats:
        return self._propagation.uncertainty(self._progress.measurements[name].uncertain, part)

    def _measure_waiting(self, names: Sequence[str], problems: Problems) -> None:
        """Measures those of these quantities that have been waiting for their calculated uncertainty."""
        for name in names:
            if quantity := self._waiting.pop(name, None):
                expressions = list(quantity.calculated.values())
                self._measure_waiting(expressions, problems)
                if all(expression in self._estimates for expression in expressions):
                    with problems.gather(), located(quantity.location, f"quantities.{name}"):
                        self._keep_measured(self._measure(fill_in_uncertainties(quantity, self._estimates)))

    def _keep_measured(self, measurement: Measurement) -> None:
        self._keep(estimate_of(measurement.quantity, measurement.uncertain, self._propagation))
        self._notices += check_measurement(measurement, self._definition.convention)

    def _run_step(self, step: Step) -> None:
        if isinstance(step, SeriesOperation):
            self._run_series_operation(step)
        elif isinstance(step, Mean):
            self._run_mean(step)
        else:
            # The length of picked rows or of found peaks is known only now.
            self._progress.require_same_length(step.uses)
            if isinstance(step, Formula):
                self._run_formula(step)
            else:
                self._run_fit(step)

    def _compare_results(self) -> Iterator[ResultComparison]:
        for named in self._definition.named.values():
            for other in named.compared:
                with located(named.location, f"{named.name}.compare"):
                    yield compare(named.name, other, self._progress)

    def _run_series_operation(self, step: SeriesOperation) -> None:
        outcome = self._series[step.name] = run_operation(step, self._progress)
        if step.picks_rows and outcome.rows is not None:
            self._progress.picked[step.name] = step.uses[0], outcome.rows
        if outcome.counted and step.factor == 1:
            self._progress.histograms[step.name] = outcome.counted
        self._notices += outcome.notices
        self._keep(estimate_of(step, outcome.uncertain, self._propagation))

    def _run_formula(self, formula: Formula) -> None:
        estimate, undefined = evaluate_formula(formula, self._estimates, self._propagation)
        self._undefined += undefined
        self._keep(estimate)
        if formula.asymmetric:
            bounds = find_asymmetric_bounds(estimate, self._progress, self._replay)
            self._estimates[formula.name] = replace(self._estimates[formula.name], bounds=bounds)

    def _run_mean(self, mean: Mean) -> None:
        estimate, outcome = average(mean, self._progress)
        earlier = self._means.values()
        self._propagation.correlations += correlate_mean_scatter(outcome, earlier, self._progress)
        self._means[mean.name] = outcome
        self._notices += check_mean(outcome)
        if not outcome.internal and self._progress.is_made_of_neighbours(mean.members[0]):
            self._notices.append(Notice("points-correlated", (mean.name,), phrase="doubt.mean_correlated"))
        self._keep(estimate)
        self._replay.add(MeanRerun(outcome, self._progress))

    def _run_fit(self, fit: Fit) -> None:
        outcome = run_fit(fit, self._progress)
        self._propagation.correlations += correlate_fit_scatter(outcome, self._fits.values())
        self._fits[fit.name] = outcome
        self._notices += outcome.notices
        fit_propagation = FitPropagation(outcome, self._progress)
        for estimate in estimate_parameters(outcome, fit_propagation, self._progress):
            self._keep(estimate)
        self._replay.add(FitRerun(outcome, self._progress))
        for reading in fit.readings:
            with located(reading.location, reading.name):
                read = read_from_curve(reading, outcome, fit_propagation, self._progress)
            self._read[reading.name] = read
            self._notices += read.notices
            self._keep(read.estimate)
            self._replay.add(ReadingRerun(read, outcome, self._progress))
