"""Which measurement limits a result, and what improving it would gain."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.combination import Propagation
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.uncertain import Input, Origin, Pooled, Uncertain
from protokoll.definition.model import Part


@dataclass(frozen=True)
class Improvement:
    name: str
    part: Part
    origin: Origin
    """The largest component of that part."""

    behind: str | None
    """For a fit parameter, the measured series that this part mostly comes from."""

    total_if_halved: float


def improvement_of(
    estimate: Estimate, fits: Mapping[str, FitOutcome], propagation: Propagation
) -> Improvement | None:
    name = estimate.budget.dominant
    if name is None:
        return None
    uncertain, source = estimate.budget.uncertain, estimate.budget.rows[name].source
    outcome = next((outcome for outcome in fits.values() if name in outcome.fit.free), None)
    # Better points improve all parameters of a fit together.
    together = outcome.fit.free if outcome else (name,)
    parts = dict.fromkeys(component.part for component in source.components)
    totals = {part: float(propagation.total(_halved(uncertain, together, part))) for part in parts}
    part = min(totals, key=totals.__getitem__)
    largest = max(
        (item for item in source.components if item.part == part), key=lambda item: np.abs(item.amount).max()
    )
    behind = _series_behind(outcome, name, part, propagation) if outcome else None
    return Improvement(name, part, largest.origin, behind, totals[part])


def _halved(uncertain: Uncertain, names: tuple[str, ...], part: Part) -> Uncertain:
    changed = {
        source: source.halved(part) if source.name in names else source for source in uncertain.effects
    }

    def moved(key: Input | Pooled) -> Input | Pooled:
        return Pooled(changed[key.series], key.weights) if isinstance(key, Pooled) else changed[key]

    return Uncertain(uncertain.value, {moved(key): slope for key, slope in uncertain.slopes.items()})


def _series_behind(outcome: FitOutcome, name: str, part: Part, propagation: Propagation) -> str | None:
    points = outcome.points
    if part == "stat" and points.weighting == "none":
        return None
    influence = np.abs(outcome.influence[outcome.fit.free.index(name)])
    axes = [(points.y, np.ones(len(points.used)))]
    if part == "syst" or outcome.fit.method != "least-squares":
        axes.append((points.x, outcome.curve.slope_by(outcome.fit.x, outcome.feet)))
    shares: dict[str, float] = {}
    for axis, lever in axes:
        for source, effect in axis.own.effects.items():
            size = propagation.size_of(source, "total" if points.weighting == "total" else part)
            shares[source.name] = (
                shares.get(source.name, 0) + influence @ np.abs(lever * effect.gauss(size))[points.used]
            )
    return max(shares, key=shares.__getitem__, default=None)
