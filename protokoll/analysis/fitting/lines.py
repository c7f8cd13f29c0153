"""A band around a straight line, and the two limiting lines in it (Dresden, 3.1.2 and 3.2.3)."""

from dataclasses import dataclass

import numpy as np

from protokoll.analysis.fitting.curve import Curve, Point
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal


@dataclass(frozen=True)
class Line:
    first: Point
    last: Point

    @property
    def slope(self) -> float:
        return (self.last[1] - self.first[1]) / (self.last[0] - self.first[0])

    def at(self, x: Floats | float) -> Floats:
        return floats(self.first[1] + self.slope * (x - self.first[0]))


@dataclass(frozen=True, eq=False)
class Limits:
    upper: Line
    lower: Line
    """The edges of the band."""

    steepest: Line
    flattest: Line
    """With the largest and the smallest slope."""

    steepest_values: Floats
    flattest_values: Floats
    crossed: bool

    @property
    def half_spread(self) -> Floats:
        """For each parameter, with its sign."""
        return (self.steepest_values - self.flattest_values) / 2

    def half_width_at(self, x: float) -> float:
        """Limiting lines cross in the middle, where the band itself is the wider of the two."""
        pairs = ((self.upper, self.lower), (self.steepest, self.flattest))
        return max(abs(float(one.at(x) - other.at(x))) for one, other in pairs) / 2


def limiting_lines(curve: Curve, ends: Floats, dx: Floats, dy: Floats, crossed: bool) -> Limits:
    """Each array holds the first and the last point's figure."""
    if dx.sum() >= ends[1] - ends[0]:
        raise Refusal("the uncertainty of x is as large as the measured range", "Check its amount and unit.")
    centre = curve.at(ends)
    # The corner of each error box that lies farthest from the line.
    shift = dx * (1 if centre[1] >= centre[0] else -1)
    upper = Line(*((float(x), float(y)) for x, y in zip(ends - shift, centre + dy, strict=True)))
    lower = Line(*((float(x), float(y)) for x, y in zip(ends + shift, centre - dy, strict=True)))
    lines = [Line(lower.first, upper.last), Line(upper.first, lower.last)] if crossed else [upper, lower]
    if len(curve.values) == 2:
        values = [curve.through([line.first, line.last]) for line in lines]
    else:
        # One parameter can only follow the end that says most about it.
        far = np.argmax(np.abs(curve.jacobian(ends)[0]))
        values = [curve.through([(edge.first, edge.last)[far]]) for edge in (upper, lower)]
        heights = (Curve(curve.fit, curve.known, found).at(ends) for found in values)
        lines = [Line((ends[0], first), (ends[1], last)) for first, last in heights]
    steep = int(lines[1].slope > lines[0].slope)
    return Limits(upper, lower, lines[steep], lines[1 - steep], values[steep], values[1 - steep], crossed)
