"""The points of a fit: which rows count, and which uncertainties weight them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from protokoll.algebra.tree import names_in
from protokoll.analysis.causes import Cause, quadrature
from protokoll.analysis.counts import Counted, counted_series, counts_in
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.rules import Weighting, draws_on_totals, takes_student_factor, weighting_of
from protokoll.analysis.progress import Progress
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.series.picking import nothing_meets
from protokoll.analysis.uncertain import Route, Uncertain
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.basics.problems import Refusal
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit
from protokoll.definition.schema import Correlated


@dataclass(frozen=True, eq=False)
class Axis:
    estimate: Estimate
    own: Uncertain
    """What differs from row to row and weights the points."""

    systematic: Uncertain
    """What else each row has, such as an instrument's limit."""

    shared: Uncertain
    """The single values that all rows depend on."""

    sigma: Floats
    """What the weights are made from: the size of `own`."""

    syst: Floats
    """The size of `systematic`."""

    bars: Floats
    """The error bars, at the course's level: `own`, or all that a row has for a band from totals."""

    @property
    def values(self) -> Floats:
        return self.estimate.value


@dataclass(frozen=True, eq=False)
class Points:
    x: Axis
    y: Axis
    others: Mapping[str, Estimate]
    """The model's other known names."""

    present: Mask
    used: Mask
    weighting: Weighting
    """`none` also where no uncertainty is stated."""

    correlation: Correlated
    counted: Counted | None
    """Where y is a count, or follows one linearly."""

    def in_all_rows(self, of_used_rows: Floats) -> Floats:
        """With zeros for the rows that are left out."""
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


def without_factor(cause: Cause) -> Floats:
    """Its size without the factors that repeats and counts have already been given."""
    return quadrature(
        item.deviation if item.origin in ("scatter", "counts") else item.amount for item in cause.components
    )


def points_of(fit: Fit, progress: Progress) -> Points:
    estimates, propagation = progress.estimates, progress.propagation
    convention = propagation.convention
    weighting = weighting_of(fit, convention)
    x, y = (_axis(estimates[name], weighting, fit, propagation) for name in (fit.x, fit.y))
    skipped = {fit.x, *(parameter.name for parameter in fit.parameters)}
    others = {name: estimates[name] for name in names_in(fit.model) if name not in skipped}
    present = ~np.isnan(x.values + y.values + sum(other.value for other in others.values()))
    used = present & chosen_rows(fit, progress)
    counted = _counted(fit, y, progress)
    points = Points(x, y, others, present, used, weighting, _correlation(fit, x, y, convention), counted)
    if fit.method != "poisson":
        points = _with_usable_weights(points, fit, propagation)
    needs_scatter = points.weighting == "none" and not np.any(y.syst > 0)
    if used.sum() < len(fit.free) + needs_scatter:
        remedy = "Widen the fit's range." if fit.has_range else "Measure more points."
        remedy += " As many as parameters are enough only if y has a stated uncertainty."
        raise Refusal(f"{used.sum()} points are too few for the parameters {', '.join(fit.free)}", remedy)
    return points


def chosen_rows(fit: Fit, progress: Progress) -> Mask:
    """Those in the fit's range that it does not exclude, whether or not they have numbers."""
    count = len(progress.estimates[fit.x].value)
    named = [*(row for span in fit.rows for row in span if row), *(row + 1 for row in fit.excluded)]
    if beyond := [row for row in named if row > count]:
        raise Refusal(f"there is no row {beyond[0]}", f"The rows are 1 to {count}.")
    chosen = np.full(count, not fit.rows)
    for first, last in fit.rows:
        chosen[first - 1 : last] = True
    if fit.where:
        meets = progress.estimates[fit.where].value == 1
        if not meets.any():
            raise nothing_meets(fit.where, progress)
        chosen &= meets
    chosen[list(fit.excluded)] = False
    return chosen


def _with_usable_weights(points: Points, fit: Fit, propagation: Propagation) -> Points:
    def lacking(candidate: Points) -> Mask:
        x, y = candidate.x, candidate.y
        sigma = np.hypot(x.sigma, y.sigma) if fit.method == "orthogonal" else y.sigma
        return np.asarray(candidate.used & (sigma == 0))

    is_bare = np.array_equal(lacking(points), points.used)
    if points.weighting == "total" and lacking(points).any() and (not is_bare or fit.method == "orthogonal"):
        # A row that has nothing of its own can only be weighted by all that it has.
        x, y = (
            replace(axis, sigma=propagation.total(axis.estimate.uncertain)) for axis in (points.x, points.y)
        )
        if not lacking(replace(points, x=x, y=y)).any():
            return replace(points, x=x, y=y)
    if is_bare and fit.method == "orthogonal":
        raise Refusal(
            "orthogonal regression needs uncertainties", "Give x and y a 'stat', or use least-squares."
        )
    if is_bare:
        return replace(points, weighting="none")
    if points.weighting != "none" and lacking(points).any():
        remedy = "Give that row an uncertainty above zero, or leave it out with 'exclude'."
        if points.counted:
            remedy = "Counts of zero are fine with method: poisson."
        row = np.argmax(lacking(points)) + 1
        raise Refusal(f"row {row} of {fit.y} has no uncertainty, so it cannot be weighted", remedy)
    return points


def is_common_along(cause: Cause, fit: Fit) -> bool:
    """Whether this fit takes all rows to be off together by this cause."""
    return cause.part == "syst" and (fit.systematic == "full" if fit.systematic else cause.is_common)


def _axis(estimate: Estimate, weighting: Weighting, fit: Fit, propagation: Propagation) -> Axis:
    def is_own(route: Route) -> bool:
        return route.cause.part == "stat" or (weighting == "total" and not is_common_along(route.cause, fit))

    whole, blank = estimate.uncertain, 0 * estimate.value
    rows = whole.only(lambda route: route.is_row_wise)
    own, systematic = rows.only(is_own), rows.only(lambda route: not is_own(route))
    sigma = propagation.total(own)
    bars = propagation.total(rows) if draws_on_totals(fit, propagation.convention) else sigma
    if weighting == "stat" and takes_student_factor(fit, propagation.convention):
        sigma = _gauss(own, without_factor)
    shared = whole.only(lambda route: not route.is_row_wise)
    syst = propagation.size(systematic, "syst")
    return Axis(estimate, own, systematic, shared, sigma + blank, syst + blank, bars + blank)


def _gauss(uncertain: Uncertain, size_of: Callable[[Cause], Floats]) -> Floats:
    variances = (
        effect.covariance(effect, size_of(cause) ** 2) for cause, effect in uncertain.effects.items()
    )
    return np.sqrt(floats(sum(variances)))


def _correlation(fit: Fit, x: Axis, y: Axis, convention: Convention) -> Correlated:
    if fit.systematic:
        return fit.systematic
    causes = [
        cause for axis in (x, y) for cause in (*axis.own.effects, *axis.systematic.effects) if cause.group
    ]
    is_full = causes and all(cause.is_common for cause in causes) and convention.systematic == "groups"
    return "full" if is_full else "unknown"


def _counted(fit: Fit, y: Axis, progress: Progress) -> Counted | None:
    counts = list(counts_in(y.estimate, progress))
    series = progress.measured_series(fit.y)
    if len(counts) == len(counted_series(fit.y, progress)) == 1 and np.all(counts[0].per_event != 0):
        return counts[0]
    if fit.method != "poisson":
        return None
    is_whole = not np.any((y.values < 0) | (y.values % 1 > 0))
    if fit.y in series and is_whole and not y.own.slopes and not y.estimate.named.unit.dimension:
        return Counted(None, y.values, np.ones(len(y.values)), floats(1))
    raise Refusal(
        f"method: poisson needs counted events, and {fit.y} is no series of counts or rate made from one",
        "Fit the counts themselves, with 'counts: true', or a rate with its 'counting_time'. "
        "A background belongs in the model, and an exponential needs no logarithm.",
    )
