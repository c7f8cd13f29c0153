"""Correlations between the scatters that different fits and means estimate from the same rows."""

import itertools
import math
from collections.abc import Iterable, Iterator

import numpy as np

from protokoll.analysis.causes import Cause
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.links import Link
from protokoll.analysis.means import MeanOutcome
from protokoll.analysis.pairing import have_same_rows
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertain import Uncertain
from protokoll.basics.arrays import Mask, floats

_FEWEST_PAIRS = 3


def links_of_fit(outcome: FitOutcome, earlier: Iterable[FitOutcome]) -> Iterator[Link]:
    """Two fits of one series see the same deviations, each in its own measure."""
    for other in earlier:
        first, second = other.noise.scatter, outcome.noise.scatter
        if first and second and first.name == second.name:
            yield Link(first, second, first.size * second.size, floats(1))


def links_of_mean(outcome: MeanOutcome, earlier: Iterable[MeanOutcome], progress: Progress) -> Iterator[Link]:
    """Arithmetic means of paired series are correlated through their scatter (JCGM 100, H.4)."""
    for other in earlier:
        if not other.excess or not outcome.excess or not _are_paired(other, outcome, progress):
            continue
        used = outcome.weights * other.weights > 0
        pearson = np.nan_to_num(np.corrcoef(other.values[used], outcome.values[used])[0, 1])
        overlap = used.sum() / math.sqrt(other.count * outcome.count)
        observed = pearson * overlap * other.external * outcome.external
        known = progress.propagation.covariance(
            *(item.own.only(lambda route: route.cause.part == "stat") for item in (other, outcome))
        )
        largest = other.excess.size * outcome.excess.size
        covariance = np.clip(observed - known, -largest, largest)
        yield Link(other.excess, outcome.excess, floats(covariance), floats(covariance / largest))


def _are_paired(first: MeanOutcome, second: MeanOutcome, progress: Progress) -> bool:
    """They have the same number of rows, and do not come from different files."""
    if any(outcome.weighted or len(outcome.mean.members) > 1 for outcome in (first, second)):
        return False
    scopes = first.mean.scope, second.mean.scope
    if scopes[0] not in scopes[1].outwards() and scopes[1] not in scopes[0].outwards():
        # Different samples or tasks were not read together.
        return False
    if len(first.weights) != len(second.weights) or first.weights @ second.weights < _FEWEST_PAIRS:
        return False
    names = first.mean.members[0], second.mean.members[0]
    if not have_same_rows(*names, progress):
        return False
    if not progress.propagation.convention.stat_correlations:
        # Such a course still counts one measured series as one input.
        return not progress.measured_series(names[0]).keys().isdisjoint(progress.measured_series(names[1]))
    one, other = map(progress.origins, names)
    return None in one | other or not one.isdisjoint(other)


def series_used_twice(
    uncertain: Uncertain, fits: Iterable[FitOutcome], means: Iterable[MeanOutcome], progress: Progress
) -> list[str]:
    """The measured series whose scatter is in this value twice, by estimates that cannot be related."""
    estimated: list[tuple[Cause | None, str, Mask]] = [
        (fit.noise.scatter, fit.fit.y, fit.points.used) for fit in fits
    ]
    estimated += [
        (mean.excess, mean.mean.members[0], mean.weights > 0) for mean in means if not mean.internal
    ]
    present = [
        (cause, progress.measured_series(name).keys(), used)
        for cause, name, used in estimated
        if cause and cause in uncertain.effects and progress.estimates[name].named.is_series
    ]
    linked = [{link.first, link.second} for link in progress.propagation.links]
    twice: set[str] = set()
    for (first, one, rows), (second, other, other_rows) in itertools.combinations(present, 2):
        scattering = one & other & {first.name, second.name}
        if {first.name, second.name}.isdisjoint(progress.measurements):
            scattering = one & other
        if scattering and {first, second} not in linked and np.any(rows & other_rows):
            twice |= scattering
    return sorted(twice)
