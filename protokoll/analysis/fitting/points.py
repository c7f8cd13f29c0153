"""The points of a fit: which rows count, and which uncertainties weight them."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from protokoll.algebra.tree import names_in
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.rules import Weighting, draws_on_totals, takes_student_factor, weighting_of
from protokoll.analysis.measuring.counts import Counted, find_counted_series, find_counts
from protokoll.analysis.progress import Progress
from protokoll.analysis.series.picking import explain_unmet_condition
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.sources import ErrorSource, quadrature
from protokoll.analysis.uncertainty.uncertain import Route, Uncertain
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.basics.problems import Refusal
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit
from protokoll.definition.schema import Correlated

AxisName = Literal["y", "x"]


@dataclass(frozen=True, eq=False)
class FitAxis:
    """The series on one axis of a fit, with its errors sorted by how the fit treats them."""

    estimate: Estimate
    own: Uncertain
    """The errors that differ from row to row and weight the points."""

    systematic: Uncertain
    """The other errors that each row has, such as an instrument's limit."""

    shared: Uncertain
    """The errors of the single values that all rows depend on."""

    sigma: Floats
    """The uncertainty that the weights are made from. As a rule it is that of `own`."""

    syst: Floats
    """The uncertainty of `systematic`."""

    bars: Floats
    """The error bars, at the course's level: `own`, or all that a row has for a band from totals."""

    @property
    def values(self) -> Floats:
        """The numbers of all rows, used or not."""
        return self.estimate.value


@dataclass(frozen=True, eq=False)
class Points:
    """The data of a fit. Its arrays have all rows of the series."""

    x: FitAxis
    y: FitAxis
    others: Mapping[str, Estimate]
    """The names in the model that are neither x nor a parameter."""

    present: Mask
    used: Mask
    """`present` marks the rows without a gap, and `used` those of them that the fit takes."""

    weighting: Weighting
    """It is `none` also where no uncertainty is stated."""

    correlation: Correlated
    """How the systematic errors are correlated from row to row."""

    counted: Counted | None
    """The counts behind y, where y is a count or follows one linearly."""

    @property
    def is_weighted(self) -> bool:
        """Whether uncertainties of the points make the weights."""
        return self.weighting != "none"

    @property
    def axes(self) -> dict[AxisName, FitAxis]:
        """Both axes by name, y first."""
        return {"y": self.y, "x": self.x}

    def in_all_rows(self, of_used_rows: Floats) -> Floats:
        """Spreads numbers for the used rows over all rows, with zeros for those that are left out."""
        whole = np.zeros(len(self.used))
        whole[self.used] = of_used_rows
        return whole

    @property
    def ends(self) -> tuple[int, int]:
        """The rows with the smallest and the largest x. Of several there, the most uncertain counts."""
        rows = np.flatnonzero(self.used)
        x = self.x.values[rows]
        slope = np.ptp(self.y.values[rows]) / (np.ptp(x) or 1)
        widths = (self.y.syst + slope * self.x.syst)[rows]
        first, last = (rows[np.argmax(np.where(x == end, widths, -1))] for end in (x.min(), x.max()))
        return int(first), int(last)


def uncertainty_without_factor(source: ErrorSource) -> Floats:
    """A source's uncertainty without the factors for the level that repeats and counts were given."""
    return quadrature(
        component.deviation if component.origin in ("scatter", "counts") else component.uncertainty
        for component in source.components
    )


def collect_points(fit: Fit, progress: Progress) -> Points:
    """The points of a fit with their weights. Raises `Refusal` if they are too few or cannot be weighted."""
    estimates, propagation = progress.estimates, progress.propagation
    convention = propagation.convention
    weighting = weighting_of(fit, convention)
    x, y = (_split_errors(estimates[name], weighting, fit, propagation) for name in (fit.x, fit.y))
    skipped = {fit.x, *(parameter.name for parameter in fit.parameters)}
    others = {name: estimates[name] for name in names_in(fit.model) if name not in skipped}
    present = ~np.isnan(x.values + y.values + sum(other.value for other in others.values()))
    used = present & choose_rows(fit, progress)
    counted = _find_counted(fit, y, progress)
    points = Points(x, y, others, present, used, weighting, _find_correlation(fit, x, y, convention), counted)
    if fit.method != "poisson":
        points = _with_usable_weights(points, fit, propagation)
    needs_scatter = not points.is_weighted and not np.any(y.syst > 0)
    fewest = len(fit.free) + 1 if needs_scatter else len(fit.free)
    if used.sum() < fewest:
        remedy = "Widen the fit's range." if fit.has_range else "Measure more points."
        remedy += " As many as parameters are enough only if y has a stated uncertainty."
        raise Refusal(f"{used.sum()} points are too few for the parameters {', '.join(fit.free)}", remedy)
    return points


def choose_rows(fit: Fit, progress: Progress) -> Mask:
    """The rows in the fit's range that it does not exclude, whether or not they have numbers."""
    count = len(progress.estimates[fit.x].value)
    mentioned = [*itertools.chain(*fit.rows), *(row + 1 for row in fit.excluded)]
    if beyond := [row for row in mentioned if row and row > count]:
        raise Refusal(f"there is no row {beyond[0]}", f"The rows are 1 to {count}.")
    chosen = np.full(count, not fit.rows)
    for first, last in fit.rows:
        chosen[first - 1 : last] = True
    if fit.where:
        meets = progress.estimates[fit.where].value == 1
        if not meets.any():
            raise explain_unmet_condition(fit.where, progress)
        chosen &= meets
    chosen[list(fit.excluded)] = False
    return chosen


def _with_usable_weights(points: Points, fit: Fit, propagation: Propagation) -> Points:
    """Deals with rows that have no uncertainty to be weighted by: falls back to other weights, or refuses."""
    is_orthogonal = fit.method == "orthogonal"

    def find_exact_rows(x: FitAxis, y: FitAxis) -> Mask:
        sigma = np.hypot(x.sigma, y.sigma) if is_orthogonal else y.sigma
        return np.asarray(points.used & (sigma == 0))

    exact = find_exact_rows(points.x, points.y)
    are_all_exact = np.array_equal(exact, points.used)
    if points.weighting == "total" and exact.any() and (not are_all_exact or is_orthogonal):
        # A row that has no error of its own can only be weighted by all that it has.
        x = replace(points.x, sigma=propagation.total(points.x.estimate.uncertain))
        y = replace(points.y, sigma=propagation.total(points.y.estimate.uncertain))
        if not find_exact_rows(x, y).any():
            return replace(points, x=x, y=y)
    if are_all_exact and is_orthogonal:
        remedy = "Give x and y a 'stat', or use least-squares."
        raise Refusal("orthogonal regression needs uncertainties", remedy)
    if are_all_exact:
        return replace(points, weighting="none")
    if points.is_weighted and exact.any():
        remedy = "Give that row an uncertainty above zero, or leave it out with 'exclude'."
        if points.counted:
            remedy = "Counts of zero are fine with method: poisson."
        row = np.argmax(exact) + 1
        raise Refusal(f"row {row} of {fit.y} has no uncertainty, so it cannot be weighted", remedy)
    return points


def is_common_along(source: ErrorSource, fit: Fit) -> bool:
    """Whether this fit takes all rows to be off together by this source."""
    return source.part == "syst" and (fit.systematic == "full" if fit.systematic else source.is_common)


def _split_errors(estimate: Estimate, weighting: Weighting, fit: Fit, propagation: Propagation) -> FitAxis:
    def is_in_weights(route: Route) -> bool:
        source = route.source
        return source.part == "stat" or (weighting == "total" and not is_common_along(source, fit))

    row_wise = estimate.uncertain.only(lambda route: route.is_row_wise)
    shared = estimate.uncertain.only(lambda route: not route.is_row_wise)
    own, systematic = row_wise.only(is_in_weights), row_wise.only(lambda route: not is_in_weights(route))
    sigma, syst = propagation.total(own), propagation.uncertainty(systematic, "syst")
    bars = propagation.total(row_wise) if draws_on_totals(fit, propagation.convention) else sigma
    if weighting == "stat" and takes_student_factor(fit, propagation.convention):
        variances = (
            effect.covariance(effect, uncertainty_without_factor(source) ** 2)
            for source, effect in own.effects.items()
        )
        sigma = np.sqrt(floats(sum(variances)))
    # Adding this gives an array the shape of the series, and its gaps.
    zeros = 0 * estimate.value
    return FitAxis(estimate, own, systematic, shared, sigma + zeros, syst + zeros, bars + zeros)


def _find_correlation(fit: Fit, x: FitAxis, y: FitAxis, convention: Convention) -> Correlated:
    """The correlation that the fit states, or else `full` if all its instruments say so."""
    if fit.systematic:
        return fit.systematic
    sources = [*x.own.effects, *x.systematic.effects, *y.own.effects, *y.systematic.effects]
    correlations = {source.group.correlation for source in sources if source.group}
    return "full" if correlations == {"full"} and convention.systematic == "groups" else "unknown"


def _find_counted(fit: Fit, y: FitAxis, progress: Progress) -> Counted | None:
    """The counts behind y, if there is one such series. A Poisson fit takes bare whole numbers too."""
    counts = list(find_counts(y.estimate, progress))
    series = progress.series_behind(fit.y)
    if len(counts) == len(find_counted_series(fit.y, progress)) == 1 and np.all(counts[0].per_event != 0):
        return counts[0]
    if fit.method != "poisson":
        return None
    is_whole = not np.any((y.values < 0) | (y.values % 1 > 0))
    if fit.y in series and is_whole and not y.own.sensitivities and not y.estimate.named.unit.dimension:
        return Counted(None, y.values, np.ones(len(y.values)), floats(1))
    raise Refusal(
        f"method: poisson needs counted events, and {fit.y} is no series of counts or rate made from one",
        "Fit the counts themselves, with 'counts: true', or a rate with its 'counting_time'. "
        "A background belongs in the model, and an exponential needs no logarithm.",
    )
