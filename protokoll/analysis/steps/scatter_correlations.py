"""Correlations between the scatters that different fits and means estimate from the same rows."""

import itertools
import math
from collections.abc import Iterable, Iterator

import numpy as np

from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.progress import Progress
from protokoll.analysis.steps.means import MeanOutcome
from protokoll.analysis.steps.pairing import have_same_rows
from protokoll.analysis.uncertainty.correlations import SourceCorrelation
from protokoll.analysis.uncertainty.uncertain import Uncertain
from protokoll.basics.arrays import floats

_FEWEST_PAIRS = 3


def correlate_fit_scatter(outcome: FitOutcome, earlier: Iterable[FitOutcome]) -> Iterator[SourceCorrelation]:
    """The correlations with earlier fits: two fits of one series see the same deviations."""
    for other in earlier:
        first, second = other.noise.scatter, outcome.noise.scatter
        if first and second and first.name == second.name:
            yield SourceCorrelation(first, second, first.uncertainty * second.uncertainty, floats(1))


def correlate_mean_scatter(
    outcome: MeanOutcome, earlier: Iterable[MeanOutcome], progress: Progress
) -> Iterator[SourceCorrelation]:
    """The correlations with earlier arithmetic means of paired series (JCGM 100, H.4)."""
    for other in earlier:
        if not other.excess or not outcome.excess or not _are_paired(other, outcome, progress):
            continue
        used = outcome.weights * other.weights > 0
        pearson = np.nan_to_num(np.corrcoef(other.values[used], outcome.values[used])[0, 1])
        overlap = used.sum() / math.sqrt(other.count * outcome.count)
        observed = pearson * overlap * other.external * outcome.external
        stated = (mean.own.only(lambda route: route.source.part == "stat") for mean in (other, outcome))
        known = progress.propagation.covariance(*stated)
        largest = other.excess.uncertainty * outcome.excess.uncertainty
        covariance = floats(np.clip(observed - known, -largest, largest))
        yield SourceCorrelation(other.excess, outcome.excess, covariance, floats(covariance / largest))


def _are_paired(first: MeanOutcome, second: MeanOutcome, progress: Progress) -> bool:
    """Whether two arithmetic means are over series that were read together, row by row."""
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
    if not progress.convention.stat_correlations:
        # Such a course still counts one measured series as one input.
        return not progress.series_behind(names[0]).keys().isdisjoint(progress.series_behind(names[1]))
    first_files, second_files = map(progress.files_behind, names)
    return None in first_files | second_files or not first_files.isdisjoint(second_files)


def find_series_used_twice(
    uncertain: Uncertain, fits: Iterable[FitOutcome], means: Iterable[MeanOutcome], progress: Progress
) -> list[str]:
    """The measured series whose scatter is in this value twice, by estimates that cannot be related."""
    estimated = [(fit.noise.scatter, fit.fit.y, fit.points.used) for fit in fits]
    from_scatter = [outcome for outcome in means if not outcome.internal]
    estimated += [(outcome.excess, outcome.mean.members[0], outcome.weights > 0) for outcome in from_scatter]
    present = [
        (source, progress.series_behind(name).keys(), used)
        for source, name, used in estimated
        if source and source in uncertain.effects and progress.estimates[name].named.is_series
    ]
    correlated = {correlation.pair for correlation in progress.propagation.correlations}
    twice: set[str] = set()
    for (first, series, rows), (second, other_series, other_rows) in itertools.combinations(present, 2):
        scattering, attributed = series & other_series, {first.name, second.name}
        if not attributed.isdisjoint(progress.measurements):
            scattering &= attributed
        if scattering and {first, second} not in correlated and np.any(rows & other_rows):
            twice |= scattering
    return sorted(twice)
