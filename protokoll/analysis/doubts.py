"""Warnings about results, which can be given only once everything is calculated."""

from collections.abc import Iterator, Mapping

import numpy as np

from protokoll.analysis.causes import Group, by_maximum
from protokoll.analysis.curvature import nonlinear_rows
from protokoll.analysis.effects import pairing_of
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.means import MeanOutcome
from protokoll.analysis.progress import Progress
from protokoll.analysis.replay import Replay
from protokoll.analysis.scatter import series_used_twice
from protokoll.analysis.uncertain import Route, Uncertain
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.basics.notices import Notice, without_repeats
from protokoll.basics.units import ZERO_CELSIUS
from protokoll.definition.model import Definition, Fit, Formula, LiteratureRange, Quantity

_UNIT_SLIP = 8
_COLD = 100
"""In kelvin. A result in °C below this was more likely meant as a difference."""

_LARGEST_STEP = 200
"""In kelvin. It changes no number: only below it is a value worth asking whether it is a difference."""


def doubts_about_results(
    definition: Definition,
    progress: Progress,
    replay: Replay,
    fits: Mapping[str, FitOutcome],
    means: Mapping[str, MeanOutcome],
    needed: Mapping[str, Mask],
) -> Iterator[Notice]:
    convention = definition.convention
    for correlation in definition.correlations:
        if by_maximum(correlation.part, convention):
            yield Notice("correlation-ignored", correlation.between)
        elif correlation.part == "stat" and not convention.stat_correlations:
            yield Notice("correlation-ignored", correlation.between, phrase="doubt.stat_uncorrelated")
    overstated = _overstatements(definition, progress, fits)
    for name, estimate in progress.estimates.items():
        if isinstance(estimate.named, Formula):
            yield from _about_temperatures(estimate.named, progress)
        yield from _about_linearity(estimate, definition, progress, replay, needed.get(name))
        yield from _points_beside_their_fit(estimate, definition, fits, progress)
        if name not in definition.final:
            continue
        if convention.propagation == "gauss":
            for series in series_used_twice(estimate.uncertain, fits.values(), means.values(), progress):
                yield Notice("points-used-twice", (name, series))
        yield from overstated.get(name, ())
        yield from _far_from_literature(estimate)


def _about_temperatures(formula: Formula, progress: Progress) -> Iterator[Notice]:
    for name in formula.doubtful_steps:
        step = progress.estimates[name]
        if formula.unit.is_celsius or np.nanmax(np.abs(step.value)) * step.named.unit.scale < _LARGEST_STEP:
            phrase = None if formula.is_difference else "doubt.kelvin_as_step"
            yield Notice("kelvin-beside-celsius", (formula.name, name), phrase=phrase)
    is_converted = formula.unit.is_celsius and formula.temperature == "open"
    if is_converted and np.nanmin(progress.estimates[formula.name].value) < _COLD - ZERO_CELSIUS:
        yield Notice("celsius-result", (formula.name,))


def _about_linearity(
    estimate: Estimate, definition: Definition, progress: Progress, replay: Replay, needed: Mask | None
) -> Iterator[Notice]:
    name, simulation = estimate.named.name, estimate.simulation
    if simulation and simulation.undefined:
        yield Notice("trials-undefined", (name,), {"count": simulation.undefined})
    if simulation and not simulation.linear_ok:
        yield Notice("linear-check-failed", (name,))
    elif rows := _curved_rows(estimate, definition, progress, replay, needed):
        phrase = "doubt.nonlinear_rows" if estimate.named.is_series else None
        yield Notice("nonlinear", (name,), {"row": rows[0] + 1}, phrase)
    elif name in definition.final and (not estimate.total or _only_constants_vary(estimate, definition)):
        yield Notice("no-uncertainty", (name,))


def _only_constants_vary(estimate: Estimate, definition: Definition) -> bool:
    """Whether its uncertainty is that of CODATA alone, though typed values enter it too."""

    def is_constant(name: str) -> bool:
        named = definition.named[name]
        return isinstance(named, Quantity) and named.kind == "constant"

    if not all(map(is_constant, estimate.sources.rows)):
        return False
    behind = {estimate.named.name}
    for step in reversed(definition.steps):
        behind.update(step.uses if step.name in behind else ())
    return any(quantity.name in behind and quantity.kind != "constant" for quantity in definition.quantities)


def _curved_rows(
    estimate: Estimate, definition: Definition, progress: Progress, replay: Replay, needed: Mask | None
) -> list[int]:
    name = estimate.named.name
    if not isinstance(estimate.named, Formula) or estimate.bounds or name not in definition.derived:
        return []
    users = [step for step in definition.users.get(name, ()) if not isinstance(step, Formula)]
    least_size = 0.0
    if users and all(
        isinstance(step, Fit) and step.x == name and step.method != "orthogonal" for step in users
    ):
        # No weight is made of this series, so a row such as t² at t = 0 does no harm.
        least_size = float(np.nanmedian(estimate.total))
    return nonlinear_rows(estimate, progress, replay, needed, least_size)


def _points_beside_their_fit(
    estimate: Estimate, definition: Definition, fits: Mapping[str, FitOutcome], progress: Progress
) -> Iterator[Notice]:
    """As in residuals. A scatter that only the fit has estimated is not in the points themselves."""
    name = estimate.named.name
    if not estimate.named.is_series or name in definition.users:
        return
    scatters = [outcome.noise.scatter for outcome in fits.values()]
    for series in dict.fromkeys(
        cause.name for cause in scatters if cause in estimate.uncertain.effects and cause
    ):
        if series in estimate.leaves and not np.any(progress.estimates[series].stat):
            yield Notice("points-used-twice", (name, series), phrase="doubt.points_beside_fit")


def _overstatements(
    definition: Definition, progress: Progress, fits: Mapping[str, FitOutcome]
) -> dict[str, list[Notice]]:
    """For each overstated value, the warnings about the steps in which that first arises."""
    if not fits or not by_maximum("syst", definition.convention):
        return {}
    found: dict[str, list[Notice]] = {}
    behind: dict[str, tuple[Notice, ...]] = {}
    for step in definition.steps:
        inherited = without_repeats(notice for name in step.uses for notice in behind.get(name, ()))
        for item in (*step.parameters, *step.readings) if isinstance(step, Fit) else (step,):
            notices = found[item.name] = []
            for own in _overstated(progress.estimates[item.name], progress, fits):
                notices += [earlier for earlier in inherited if earlier.details == own.details] or [own]
            behind[item.name] = (*inherited, *notices)
    return found


def _overstated(estimate: Estimate, progress: Progress, fits: Mapping[str, FitOutcome]) -> Iterator[Notice]:
    if estimate.named.is_series:
        return
    if progress.propagation.convention.propagation != "gauss":
        yield from _overstated_parameters(estimate, fits)
    yield from _overstated_instruments(estimate, progress)


def _overstated_parameters(estimate: Estimate, fits: Mapping[str, FitOutcome]) -> Iterator[Notice]:
    """Added without their signs, a fit's parameters can give far more than the fit allows."""
    for name, outcome in fits.items():
        rows = estimate.budget.rows
        if rows.keys().isdisjoint(outcome.fit.free):
            continue
        gradient = floats([float(rows[key].slope or 0) if key in rows else 0 for key in outcome.fit.free])
        is_drawn = outcome.construction and outcome.construction.on_totals
        if not is_drawn and np.abs(gradient) @ outcome.errors > 2 * np.linalg.norm(outcome.root @ gradient):
            yield Notice("overstated", (estimate.named.name,), {"fit": name})


def _overstated_instruments(estimate: Estimate, progress: Progress) -> Iterator[Notice]:
    """The same for a fully correlated error that would cancel between a fit and another value."""
    by_group: dict[Group, dict[Route, Floats]] = {}
    for route, slope in estimate.uncertain.slopes.items():
        if route.cause.group and route.cause.is_common:
            by_group.setdefault(route.cause.group, {})[route] = slope
    for group, slopes in by_group.items():
        if not any(route.fit for route in slopes):
            continue
        own = Uncertain(estimate.value, slopes)
        effects = own.as_sampled().effects.items()
        pairing = float(pairing_of(effects))
        signed = abs(sum(float(effect.signed(cause.shift(pairing))) for cause, effect in effects))
        counted = float(progress.propagation.total(own))
        ways = {(route.cause.name, route.fit) for route in slopes}
        if len(ways) > 1 and counted - signed > float(estimate.total) / 2:
            yield Notice(
                "overstated", (estimate.named.name,), {"instrument": group.key}, "doubt.overstated_instrument"
            )


def _far_from_literature(estimate: Estimate) -> Iterator[Notice]:
    literature, comparison = estimate.named.literature, estimate.comparison
    if isinstance(literature, LiteratureRange):
        literature = literature.nearest_end(float(estimate.value))
    if literature and literature.value and comparison and comparison.difference > 5 * comparison.threshold:
        ratio = abs(float(estimate.value) / literature.value)
        if ratio and not 1 / _UNIT_SLIP < ratio < _UNIT_SLIP:
            yield Notice("far-from-literature", (estimate.named.name,), {"factor": max(ratio, 1 / ratio)})
