"""The notices about results, which can be given only once everything is calculated."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.checks.curvature import find_nonlinear_rows
from protokoll.analysis.checks.replay import Replay
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.progress import Progress
from protokoll.analysis.steps.means import MeanOutcome
from protokoll.analysis.steps.scatter_correlations import find_series_used_twice
from protokoll.analysis.uncertainty.effects import choose_gain_sign
from protokoll.analysis.uncertainty.sources import adds_by_maximum
from protokoll.basics.arrays import Mask, floats
from protokoll.basics.notices import Notice, without_repeats
from protokoll.basics.units import ZERO_CELSIUS
from protokoll.definition.model import Definition, Fit, Formula, LiteratureRange, values_defined_by

_FAR_OFF = 5
_WRONG_UNIT_FACTOR = 8
"""A result that misses the literature by so many thresholds, and by this factor, suggests a wrong unit."""

_COLD = 100
"""A result in °C that is below this many kelvin was more likely meant as a difference."""

_LARGEST_STEP = 200
"""Only a value below this many kelvin is worth asking whether it is a temperature difference."""


@dataclass(frozen=True, eq=False)
class ResultChecks:
    """Looks through a finished calculation for what makes its results doubtful."""

    definition: Definition
    progress: Progress
    replay: Replay
    fits: Mapping[str, FitOutcome]
    means: Mapping[str, MeanOutcome]
    needed: Mapping[str, Mask]
    """For each formula that gives a series, the rows that go into some result."""

    def run(self) -> Iterator[Notice]:
        """The notices about ignored correlations, and then those about each estimate in turn."""
        convention = self.definition.convention
        for correlation in self.definition.correlations:
            if adds_by_maximum(correlation.part, convention):
                yield Notice("correlation-ignored", correlation.between)
            elif correlation.part == "stat" and not convention.stat_correlations:
                yield Notice("correlation-ignored", correlation.between, phrase="doubt.stat_uncorrelated")
        overstated, fits, means = self._find_overstatements(), self.fits.values(), self.means.values()
        for name, estimate in self.progress.estimates.items():
            if isinstance(estimate.named, Formula):
                yield from self._check_temperatures(estimate.named)
            yield from self._check_linearity(estimate)
            yield from self._check_points_beside_fit(estimate)
            if name not in self.definition.final:
                continue
            if convention.propagation == "gauss":
                for series in find_series_used_twice(estimate.uncertain, fits, means, self.progress):
                    yield Notice("points-used-twice", (name, series))
            yield from overstated.get(name, ())
            yield from _check_literature(estimate)

    def _check_temperatures(self, formula: Formula) -> Iterator[Notice]:
        """Whether a temperature difference may have been taken for a temperature, or the other way round."""
        estimates = self.progress.estimates
        for name in formula.ambiguous_operands:
            value, unit = estimates[name].value, estimates[name].named.unit
            if formula.unit.is_celsius or np.nanmax(np.abs(value)) * unit.scale < _LARGEST_STEP:
                phrase = None if formula.is_difference else "doubt.kelvin_as_step"
                yield Notice("kelvin-beside-celsius", (formula.name, name), phrase=phrase)
        is_converted = formula.unit.is_celsius and formula.temperature == "open"
        if is_converted and np.nanmin(estimates[formula.name].value) < _COLD - ZERO_CELSIUS:
            yield Notice("celsius-result", (formula.name,))

    def _check_linearity(self, estimate: Estimate) -> Iterator[Notice]:
        """Whether linear propagation misleads, or else leaves a final result without an uncertainty."""
        name, simulation = estimate.named.name, estimate.simulation
        if simulation and simulation.undefined:
            yield Notice("trials-undefined", (name,), {"count": simulation.undefined})
        if simulation and not simulation.linear_ok:
            yield Notice("linear-check-failed", (name,))
        elif rows := self._find_curved_rows(estimate):
            phrase = "doubt.nonlinear_rows" if estimate.named.is_series else None
            yield Notice("nonlinear", (name,), {"row": rows[0] + 1}, phrase)
        elif name in self.definition.final and (not estimate.total or self._only_constants_vary(estimate)):
            yield Notice("no-uncertainty", (name,))

    def _only_constants_vary(self, estimate: Estimate) -> bool:
        """Whether the result's uncertainty is that of CODATA alone, though typed values enter it too."""
        kinds = {quantity.name: quantity.kind for quantity in self.definition.quantities}
        if any(kinds.get(name) != "constant" for name in estimate.budget_by_source.rows):
            return False
        behind = {estimate.named.name}
        for step in reversed(self.definition.steps):
            if step.name in behind:
                behind.update(step.uses)
        return any(kinds[name] != "constant" for name in behind if name in kinds)

    def _find_curved_rows(self, estimate: Estimate) -> list[int]:
        name = estimate.named.name
        if not isinstance(estimate.named, Formula) or estimate.bounds or name not in self.definition.derived:
            return []
        users = [step for step in self.definition.users.get(name, ()) if not isinstance(step, Formula)]
        as_x = [isinstance(step, Fit) and step.x == name and step.method != "orthogonal" for step in users]
        # No weight is made of such a series, so a row such as t² at t = 0 does no harm.
        least = float(np.nanmedian(estimate.total)) if users and all(as_x) else 0.0
        return find_nonlinear_rows(estimate, self.progress, self.replay, self.needed.get(name), least)

    def _check_points_beside_fit(self, estimate: Estimate) -> Iterator[Notice]:
        """In a series such as residuals, a fit's estimated scatter is in the curve but not the points."""
        name = estimate.named.name
        if not estimate.named.is_series or name in self.definition.users:
            return
        scatters = filter(None, (outcome.noise.scatter for outcome in self.fits.values()))
        present = (source.name for source in scatters if source in estimate.uncertain.effects)
        for series in dict.fromkeys(present):
            if series in estimate.leaves and not np.any(self.progress.estimates[series].stat):
                yield Notice("points-used-twice", (name, series), phrase="doubt.points_beside_fit")

    def _find_overstatements(self) -> dict[str, list[Notice]]:
        """For each value whose maximum error is overstated, the notices about the steps where that begins."""
        if not self.fits or not adds_by_maximum("syst", self.definition.convention):
            return {}
        by_name: dict[str, list[Notice]] = {}
        behind: dict[str, tuple[Notice, ...]] = {}
        for step in self.definition.steps:
            inherited = without_repeats(notice for name in step.uses for notice in behind.get(name, ()))
            for named in values_defined_by(step):
                notices = by_name[named.name] = []
                for notice in self._check_overstated(self.progress.estimates[named.name]):
                    notices += [old for old in inherited if old.details == notice.details] or [notice]
                behind[named.name] = (*inherited, *notices)
        return by_name

    def _check_overstated(self, estimate: Estimate) -> Iterator[Notice]:
        if estimate.named.is_series:
            return
        if self.definition.convention.propagation != "gauss":
            yield from _check_parameters_overstated(estimate, self.fits)
        yield from _check_instruments_overstated(estimate, self.progress)


def _check_parameters_overstated(estimate: Estimate, fits: Mapping[str, FitOutcome]) -> Iterator[Notice]:
    """Added without their signs, a fit's parameters can give over twice what their covariance allows."""
    rows = estimate.budget.rows
    for name, outcome in fits.items():
        is_drawn = outcome.construction is not None and outcome.construction.on_totals
        if is_drawn or rows.keys().isdisjoint(outcome.fit.free):
            continue
        free = outcome.fit.free
        gradient = floats([float(rows[key].sensitivity or 0) if key in rows else 0 for key in free])
        if np.abs(gradient) @ outcome.errors > 2 * np.linalg.norm(outcome.covariance_factor @ gradient):
            yield Notice("overstated", (estimate.named.name,), {"fit": name})


def _check_instruments_overstated(estimate: Estimate, progress: Progress) -> Iterator[Notice]:
    """A fully correlated error can count in full though it would cancel between a fit and another value."""
    common = estimate.uncertain.only(lambda route: route.source.is_common)
    for group, errors in common.split(lambda route: route.source.group).items():
        if not group or not any(route.fit for route in errors.sensitivities):
            continue
        effects = errors.as_sampled().effects.items()
        gain_sign = float(choose_gain_sign(effects))
        shifts = (effect.signed_shift(source.common_shift(gain_sign)) for source, effect in effects)
        signed = abs(sum(map(float, shifts)))
        counted = float(progress.propagation.total(errors))
        ways = {(route.source.name, route.fit) for route in errors.sensitivities}
        if len(ways) > 1 and counted - signed > float(estimate.total) / 2:
            details = {"instrument": group.key}
            yield Notice("overstated", (estimate.named.name,), details, "doubt.overstated_instrument")


def _check_literature(estimate: Estimate) -> Iterator[Notice]:
    """Whether the result is so far from the literature that a unit is probably wrong."""
    literature, comparison = estimate.named.literature, estimate.comparison
    if isinstance(literature, LiteratureRange):
        literature = literature.nearest_end(float(estimate.value))
    is_far_off = comparison is not None and comparison.difference > _FAR_OFF * comparison.threshold
    if literature and literature.value and is_far_off:
        ratio = abs(float(estimate.value) / literature.value)
        if ratio and not 1 / _WRONG_UNIT_FACTOR < ratio < _WRONG_UNIT_FACTOR:
            yield Notice("far-from-literature", (estimate.named.name,), {"factor": max(ratio, 1 / ratio)})
