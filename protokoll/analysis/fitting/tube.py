"""The systematic uncertainty of fit parameters, from the tube around the curve."""

from dataclasses import dataclass

import numpy as np

from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.lines import Limits, limiting_lines
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.schema import Correlated


@dataclass(frozen=True, eq=False)
class Tube:
    correlation: Correlated
    x: Floats
    dx: Floats
    dy: Floats
    """By rising x, without the excluded rows."""

    limits: Limits | None
    """For a straight line."""

    shifts: Floats
    """For a curve: how the parameters move, by axis (y, x) and by pattern (along, tilted)."""

    @property
    def sizes(self) -> Floats:
        if self.limits:
            return self.limits.half_spread if self.correlation == "full" else np.abs(self.limits.half_spread)
        return floats([self.size_along(direction) for direction in np.eye(self.shifts.shape[-1])])

    def size_along(self, gradient: Floats) -> float:
        return float(np.abs(self.shifts @ gradient).max(axis=1).sum())


def tube_of(
    curve: Curve,
    x: Floats,
    dx: Floats,
    dy: Floats,
    slopes: Floats,
    influence: Floats,
    correlation: Correlated,
) -> Tube | None:
    """A deviation may run along the tube's edge or, unless fully correlated, linearly from edge to edge.

    A line is drawn through the tube's corners. For a curve the points are moved in these patterns,
    in y and in x apart, and the larger response of each parameter counts.
    """
    if not (dx.any() or dy.any()):
        return None
    order = np.lexsort((dy + np.abs(slopes) * dx, x))
    # Of several rows at the first x, as at the last, the widest counts.
    widest_first = np.flatnonzero(x[order] == x[order[0]])[-1]
    order[[0, widest_first]] = order[[widest_first, 0]]
    ends, span = order[[0, -1]], float(np.ptp(x))
    patterns = [np.ones(len(x))]
    if correlation != "full" and span:
        patterns.append(2 * (x - x.min()) / span - 1)
    shifts = floats([[influence @ (pattern * width) for pattern in patterns] for width in (dy, slopes * dx)])
    limits = None
    if curve.fit.is_line and span:
        limits = limiting_lines(curve, x[ends], dx[ends], dy[ends], crossed=correlation != "full")
    return Tube(correlation, x[order], dx[order], dy[order], limits, shifts)
