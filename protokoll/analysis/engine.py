"""One pass through an experiment, in the order of its steps."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from protokoll.algebra.tree import names_in
from protokoll.analysis.combination import Propagation
from protokoll.analysis.curvature import asymmetric_bounds, is_nonlinear
from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.parameters import outputs_of
from protokoll.analysis.fitting.regression import run_fit
from protokoll.analysis.formulas import evaluate_formula
from protokoll.analysis.improvement import Improvement, improvement_of
from protokoll.analysis.links import stated_links, with_shared_dof
from protokoll.analysis.means import MeanOutcome, average
from protokoll.analysis.monte_carlo import simulate
from protokoll.analysis.readings import Measurement, doubts_about, measure
from protokoll.analysis.uncertain import Input, Pooled, Uncertain, elementary
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import InputError, Problems, error_at, located
from protokoll.basics.units import ZERO_CELSIUS
from protokoll.definition.model import Definition, Fit, Formula, Mean, Part, Step

_UNIT_SLIP = 8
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
    improvements: Mapping[str, Improvement]
    notices: tuple[Notice, ...]


def analyse_definition(definition: Definition) -> Analysis:
    if definition.missing:
        raise InputError(definition.missing)
    # What is undefined is looked for where it matters, and gaps are NaN on purpose.
    with np.errstate(all="ignore"):
        return _Engine(definition).run()


def uses_of(step: Step) -> list[str]:
    if isinstance(step, Formula):
        return list(names_in(step.expression))
    if isinstance(step, Mean):
        return list(step.members)
    own = {parameter.name for parameter in step.parameters}
    given = [reading.given for reading in step.readings if isinstance(reading.given, str)]
    return [step.x, step.y, *(name for name in names_in(step.model) if name not in own), *given]


class _Engine:
    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self._propagation = Propagation(definition.convention)
        self._notices = list(definition.notices)
        self._estimates: dict[str, Estimate] = {}
        self._means: dict[str, MeanOutcome] = {}
        self._fits: dict[str, FitOutcome] = {}

    def run(self) -> Analysis:
        definition, problems = self._definition, Problems()
        measurements = self._measure(problems)
        excluded = self._excluded_rows()
        for step in definition.steps:
            if all(name in self._estimates for name in uses_of(step)):
                with problems.gather():
                    self._take(step, excluded.get(step.name, set()))
        problems.raise_any()
        if definition.monte_carlo:
            for name, simulation in simulate(
                definition, definition.monte_carlo, self._estimates, self._propagation
            ):
                self._estimates[name] = replace(self._estimates[name], simulation=simulation)
        found = {
            name: improvement_of(self._estimates[name], self._fits, self._propagation)
            for name in definition.final
        }
        return Analysis(
            definition,
            self._propagation,
            measurements,
            self._estimates,
            self._means,
            self._fits,
            {name: improvement for name, improvement in found.items() if improvement},
            (*self._notices, *self._ignored_correlations(), *self._doubts_about_results()),
        )

    def _keep(self, estimate: Estimate) -> None:
        sizes = np.abs([estimate.value, estimate.total])
        if np.any((sizes > _LARGEST) | ((sizes[1] < 1 / _LARGEST) & (sizes[1] > 0) & (sizes.ndim == 1))):
            cause = f"{estimate.named.name}: a number is larger than 1e100 or smaller than 1e-100"
            raise error_at(estimate.named.location, cause, "Check the exponents and units.")
        self._estimates[estimate.named.name] = estimate

    def _measure(self, problems: Problems) -> dict[str, Measurement]:
        definition, propagation = self._definition, self._propagation
        measured = {
            quantity.name: measure(quantity, definition.convention) for quantity in definition.quantities
        }
        measured = with_shared_dof(measured, definition.correlations)
        parts: tuple[Part, ...] = ("stat", "syst")
        sizes = {
            (name, part): propagation.size_of(item.source, part)
            for name, item in measured.items()
            for part in parts
        }
        with problems.gather():
            propagation.links += stated_links(definition.correlations, measured, sizes, definition.convention)
        for item in measured.values():
            with problems.gather():
                self._keep(estimate_of(item.quantity, elementary(item.value, item.source), propagation))
                self._notices += doubts_about(item, definition.convention)
        return measured

    def _excluded_rows(self) -> dict[str, set[int]]:
        """For each series, the rows that a fit made from it leaves out."""
        rows: dict[str, set[int]] = {}
        for step in reversed(self._definition.steps):
            own = set(step.excluded) if isinstance(step, Fit) else rows.get(step.name, set())
            for name in uses_of(step):
                if self._definition.named[name].is_series:
                    rows.setdefault(name, set()).update(own)
        return rows

    def _take(self, step: Step, excluded: set[int]) -> None:
        estimates, propagation, named = self._estimates, self._propagation, self._definition.named
        if isinstance(step, Formula):
            estimate = evaluate_formula(step, estimates, propagation, excluded)
            if step.asymmetric:
                estimate = replace(estimate, bounds=asymmetric_bounds(estimate, estimates, named))
            self._keep(estimate)
        elif isinstance(step, Mean):
            estimate, self._means[step.name] = average(step, estimates, propagation, self._notices)
            self._keep(estimate)
        else:
            with located(step.location, f"fits.{step.name}"):
                outcome = self._fits[step.name] = run_fit(step, estimates, propagation, self._notices)
            outputs = outputs_of(outcome, estimates, propagation, self._notices)
            for item in (*step.parameters, *step.readings):
                self._keep(estimate_of(item, outputs[item.name], propagation))

    def _ignored_correlations(self) -> Iterator[Notice]:
        convention = self._definition.convention
        for correlation in self._definition.correlations:
            by_maximum = (
                correlation.part == "syst" and convention.separate and convention.systematic == "maximum"
            )
            if by_maximum or convention.propagation == "maximum":
                yield Notice("correlation-ignored", correlation.between)

    def _doubts_about_results(self) -> Iterator[Notice]:
        definition = self._definition
        for name, estimate in self._estimates.items():
            is_formula = isinstance(estimate.named, Formula)
            if (
                is_formula
                and estimate.named.unit.is_celsius
                and not estimate.named.is_difference
                and np.nanmin(estimate.value, initial=0) < 100 - ZERO_CELSIUS
            ):
                yield Notice("celsius-result", (name,))
            if name not in definition.final:
                continue
            simulation = estimate.simulation
            if simulation and simulation.undefined:
                yield Notice("trials-undefined", (name,), {"count": simulation.undefined})
            if simulation and not simulation.linear_ok:
                yield Notice("linear-check-failed", (name,))
            elif (
                is_formula
                and not estimate.bounds
                and is_nonlinear(estimate, self._estimates, definition.named)
            ):
                yield Notice("nonlinear", (name,))
            elif not estimate.total:
                yield Notice("no-uncertainty", (name,))
            yield from self._shared_rows(estimate)
            yield from self._overstated(estimate)
            literature, comparison = estimate.named.literature, estimate.comparison
            if (
                literature
                and literature.value
                and comparison
                and comparison.difference > 5 * comparison.threshold
            ):
                ratio = abs(float(estimate.value) / literature.value)
                if ratio and not 1 / _UNIT_SLIP < ratio < _UNIT_SLIP:
                    yield Notice("far-from-literature", (name,), {"factor": max(ratio, 1 / ratio)})

    def _overstated(self, estimate: Estimate) -> Iterator[Notice]:
        """Added without their signs, a fit's parameters can give far more than the fit allows."""
        for name, outcome in self._fits.items():
            rows = {key: row for key, row in estimate.budget.rows.items() if key in outcome.fit.free}
            if len(rows) < 2 or outcome.construction:
                continue
            slopes: dict[Input | Pooled, Floats] = {
                row.source: row.slope for row in rows.values() if row.slope is not None
            }
            gradient = floats(
                [float(slopes.get(rows[key].source, 0)) if key in rows else 0 for key in outcome.fit.free]
            )
            allowed = np.linalg.norm(outcome.root @ gradient) + (
                outcome.tube.size_along(gradient) if outcome.tube else 0
            )
            if self._propagation.total(Uncertain(estimate.value, slopes)) > 2 * allowed:
                yield Notice("overstated", (estimate.named.name,), {"fit": name})

    def _shared_rows(self, estimate: Estimate) -> Iterator[Notice]:
        """A fit's parameters count as new inputs, which is too simple if its points enter a second time."""
        inputs = {source.name for source in estimate.uncertain.effects}
        rows = {
            name: {source.name for source in outcome.points.y.own.effects if source.is_series}
            for name, outcome in self._fits.items()
            if inputs & {item.name for item in (*outcome.fit.parameters, *outcome.fit.readings)}
        }
        overlapping = [
            rows[first] & rows[second]
            for first, second in itertools.combinations(rows, 2)
            if rows[first] & rows[second]
            and np.any(self._fits[first].points.used & self._fits[second].points.used)
        ]
        for name in sorted(set().union(*overlapping, *(series & inputs for series in rows.values()))):
            yield Notice("points-used-twice", (estimate.named.name, name))
