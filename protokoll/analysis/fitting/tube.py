"""The tube that the systematic uncertainties of the points span, and what the course makes of it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.causes import Group
from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.lines import Limits, limiting_lines
from protokoll.analysis.fitting.points import Axis, Points
from protokoll.analysis.fitting.rules import SystematicRule, systematic_rule
from protokoll.analysis.fitting.shifts import Refits
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.schema import Correlated


@dataclass(frozen=True, eq=False)
class Tube:
    rule: SystematicRule
    correlation: Correlated
    x: Floats
    dx: Floats
    dy: Floats
    """By rising x, without the excluded rows."""

    limits: Limits | None = None
    """Dresden's limiting lines, for a straight line."""

    shifts: Floats | None = None
    """Their counterpart for a curve: how the parameters move, by axis (y, x) and pattern (along, tilted)."""

    refits: Refits | None = None
    """Those of the shift method."""

    @property
    def gives_sizes(self) -> bool:
        """Else each instrument's error is propagated to the parameters by itself."""
        return self.limits is not None or self.shifts is not None or self.refits is not None

    def size_along(self, gradient: Floats) -> float:
        """For a result with these slopes towards the parameters. The shift method has `Refits.of` instead."""
        if self.limits:
            return abs(float(self.limits.half_spread @ gradient))
        assert self.shifts is not None
        return float(np.abs(self.shifts @ gradient).max(axis=1).sum())


def tube_of(
    curve: Curve,
    points: Points,
    slopes: Floats,
    influence: Floats,
    convention: Convention,
    refit: Callable[[], Refits],
) -> Tube | None:
    """A deviation may run along the tube's edge or, unless fully correlated, linearly from edge to edge.

    Where the parts are kept apart, a line is drawn through the tube's corners. For a curve the points
    are moved in these patterns, in y and in x apart, and the larger response of each parameter counts.
    """
    used, correlation = points.used, points.correlation
    x, dx, dy = points.x.values[used], points.x.syst[used], points.y.syst[used]
    rule = systematic_rule(curve.fit, convention)
    if rule is None or not (dx.any() or dy.any()):
        return None
    first, last = points.ends
    inner = np.setdiff1d(np.flatnonzero(used), [first, last], assume_unique=True)
    order = np.r_[first, inner[np.argsort(points.x.values[inner])], last]
    outline = points.x.values[order], points.x.syst[order], points.y.syst[order]
    has_edges = correlation != "full" or not (changes_sign(points) or _is_read_on_both_axes(points))
    if rule == "shift" and has_edges:
        return Tube(rule, correlation, *outline, refits=refit())
    if rule != "tube" or not convention.separate or not has_edges:
        return Tube(rule, correlation, *outline)
    span = float(np.ptp(x))
    if curve.fit.is_line and span:
        ends, across, up = (column[[0, -1]] for column in outline)
        limits = limiting_lines(curve, ends, across, up, crossed=correlation != "full")
        return Tube(rule, correlation, *outline, limits=limits)
    patterns = [np.ones(len(x))]
    if correlation != "full" and span:
        patterns.append(2 * (x - x.min()) / span - 1)
    shifts = [[influence @ (pattern * width) for pattern in patterns] for width in (dy, slopes[used] * dx)]
    return Tube(rule, correlation, *outline, shifts=floats(shifts))


def changes_sign(points: Points) -> bool:
    """Whether a common error can raise some points and lower others, so that it follows no edge."""
    for axis in (points.x, points.y):
        for shift in _shifts(axis).values():
            if np.any(shift[points.used] > 0) and np.any(shift[points.used] < 0):
                return True
        for cause in axis.systematic.effects:
            gain = np.broadcast_to(cause.reading_signs * cause.relative_size, points.used.shape)
            if np.any(gain > 0) and np.any(gain < 0):
                return True
    return False


def _is_read_on_both_axes(points: Points) -> bool:
    """Then one error moves x and y together, and not towards a corner."""
    on_y = points.y.systematic.effects
    groups = {cause.group for cause in on_y if cause.is_common}
    return any(cause.group in groups or cause in on_y for cause in points.x.systematic.effects)


def _shifts(axis: Axis) -> dict[Group | None, Floats]:
    shifts: dict[Group | None, Floats] = {}
    for cause, effect in axis.systematic.effects.items():
        shifts[cause.group] = shifts.get(cause.group, 0 * axis.values) + effect.signed(cause.size)
    return shifts
