"""The tube that the systematic uncertainties of the points span, and what the course makes of it."""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.lines import LimitingLines, limiting_lines
from protokoll.analysis.fitting.points import FitAxis, Points
from protokoll.analysis.fitting.rules import SystematicRule, systematic_rule
from protokoll.analysis.fitting.shifts import Refits, refit_shifted
from protokoll.analysis.fitting.solving import SolvedFit
from protokoll.analysis.uncertainty.sources import ErrorGroup
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.schema import Correlated


@dataclass(frozen=True, eq=False)
class Tube:
    """The systematic uncertainties of a fit's points, and what the course's rule makes of them."""

    rule: SystematicRule
    correlation: Correlated
    x: Floats
    dx: Floats
    dy: Floats
    """The x of the used rows in rising order, and their systematic uncertainties in x and y."""

    limits: LimitingLines | None = None
    """Dresden's limiting lines, for a straight line."""

    shifts: Floats | None = None
    """For a curve instead: how the parameters move, by axis (y, x) and pattern (along, tilted)."""

    refits: Refits | None = None
    """The repeated fits, under the shift method."""

    @property
    def prescribes_uncertainties(self) -> bool:
        """Whether the tube prescribes the results' uncertainties. If not, each error is propagated."""
        return self.limits is not None or self.shifts is not None or self.refits is not None

    def uncertainty_along(self, gradient: Floats) -> float:
        """The systematic uncertainty of a result with this gradient by the free parameters.

        The shift method has `Refits.evaluate` instead.
        """
        if self.limits:
            return abs(float(self.limits.half_spread @ gradient))
        assert self.shifts is not None
        return float(np.abs(self.shifts @ gradient).max(axis=1).sum())


def build_tube(solved: SolvedFit, convention: Convention) -> Tube | None:
    """The fit's tube; None if the points have no systematic part, or the convention no rule for it.

    A deviation may run along the tube's edge or, unless fully correlated, linearly from edge to edge.
    Where the parts are kept apart, a straight line is drawn through the tube's corners.
    """
    points, used, correlation = solved.points, solved.points.used, solved.points.correlation
    rule = systematic_rule(solved.fit, convention)
    if rule is None or not (points.x.syst[used].any() or points.y.syst[used].any()):
        return None
    first, last = points.ends
    inner = np.setdiff1d(np.flatnonzero(used), [first, last], assume_unique=True)
    order = np.r_[first, inner[np.argsort(points.x.values[inner])], last]
    tube = Tube(rule, correlation, points.x.values[order], points.x.syst[order], points.y.syst[order])
    has_edges = correlation != "full" or not (changes_sign(points) or _is_read_on_both_axes(points))
    if rule == "shift" and has_edges:
        return replace(tube, refits=refit_shifted(solved))
    if rule != "tube" or not convention.separate or not has_edges:
        return tube
    if solved.fit.is_line and np.ptp(tube.x):
        ends, dx, dy = (column[[0, -1]] for column in (tube.x, tube.dx, tube.dy))
        return replace(tube, limits=limiting_lines(solved.curve, ends, dx, dy, crossed=correlation != "full"))
    return replace(tube, shifts=_shift_parameters(solved))


def _shift_parameters(solved: SolvedFit) -> Floats:
    """How a curve's parameters move when the points go along the tube's edge, or from edge to edge."""
    points, used = solved.points, solved.points.used
    x = points.x.values[used]
    patterns = [np.ones(len(x))]
    if points.correlation != "full" and np.ptp(x):
        patterns.append(2 * (x - x.min()) / np.ptp(x) - 1)
    widths = points.y.syst[used], solved.slopes[used] * points.x.syst[used]
    influence = solved.solution.influence
    return floats([[influence @ (pattern * width) for pattern in patterns] for width in widths])


def changes_sign(points: Points) -> bool:
    """Whether a common error can raise some points and lower others, so that it follows no edge."""
    for axis in (points.x, points.y):
        for shift in _shifts_by_group(axis).values():
            if np.any(shift[points.used] > 0) and np.any(shift[points.used] < 0):
                return True
        for source in axis.systematic.effects:
            gain = np.broadcast_to(source.reading_signs * source.proportional_part, points.used.shape)
            if np.any(gain > 0) and np.any(gain < 0):
                return True
    return False


def _is_read_on_both_axes(points: Points) -> bool:
    """Whether one error moves x and y together, so that it does not lead to a corner."""
    on_y = points.y.systematic.effects
    groups = {source.group for source in on_y if source.is_common}
    return any(source.group in groups or source in on_y for source in points.x.systematic.effects)


def _shifts_by_group(axis: FitAxis) -> dict[ErrorGroup | None, Floats]:
    """For each group, how far the axis's rows move if all its sources are off upwards."""
    shifts: dict[ErrorGroup | None, Floats] = {}
    for source, effect in axis.systematic.effects.items():
        shift = effect.signed_shift(source.uncertainty)
        shifts[source.group] = shifts.get(source.group, 0 * axis.values) + shift
    return shifts
