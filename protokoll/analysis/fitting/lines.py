"""A band around a straight line, and the two limiting lines in it (Dresden, 3.1.2 and 3.2.3)."""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.curve import Curve, Point
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal


@dataclass(frozen=True)
class StraightLine:
    """The straight line through two points."""

    first: Point
    last: Point

    @property
    def slope(self) -> float:
        """The rise over the run."""
        return (self.last[1] - self.first[1]) / (self.last[0] - self.first[0])

    def at(self, x: Floats | float) -> Floats:
        """The line's y at this x."""
        return floats(self.first[1] + self.slope * (x - self.first[0]))


@dataclass(frozen=True, eq=False)
class LimitingLines:
    """A band or tube around a line, and the limiting lines in it."""

    upper: StraightLine
    lower: StraightLine
    """The upper and the lower edge of the band."""

    steepest: StraightLine
    flattest: StraightLine
    """The limiting lines with the largest and the smallest slope."""

    steepest_values: Floats
    flattest_values: Floats
    """The free parameters with which the model gives each of these two lines."""

    crossed: bool
    """The limiting lines run from corner to opposite corner, and not along the edges."""

    @property
    def half_spread(self) -> Floats:
        """Half the difference of each parameter between the two limiting lines, with its sign."""
        return (self.steepest_values - self.flattest_values) / 2

    def half_width_at(self, x: float) -> float:
        """Half the height of the band at this x, or of the limiting lines where they are wider."""
        pairs = ((self.upper, self.lower), (self.steepest, self.flattest))
        return max(abs(float(first.at(x) - second.at(x))) for first, second in pairs) / 2


def limiting_lines(curve: Curve, ends: Floats, dx: Floats, dy: Floats, *, crossed: bool) -> LimitingLines:
    """The band of half-widths `dx` and `dy` at the two `ends` of a fitted line. Raises `Refusal`."""
    if dx.sum() >= ends[1] - ends[0]:
        raise Refusal("the uncertainty of x is as large as the measured range", "Check its amount and unit.")
    centre = curve.at(ends)
    # The corner of each error box that lies farthest from the line.
    shift = dx * (1 if centre[1] >= centre[0] else -1)
    upper = StraightLine(*((float(x), float(y)) for x, y in zip(ends - shift, centre + dy, strict=True)))
    lower = StraightLine(*((float(x), float(y)) for x, y in zip(ends + shift, centre - dy, strict=True)))
    diagonals = [StraightLine(lower.first, upper.last), StraightLine(upper.first, lower.last)]
    lines = diagonals if crossed else [upper, lower]
    if len(curve.values) == 2:
        values = [curve.through([line.first, line.last]) for line in lines]
    else:
        # One parameter can only follow the end that says most about it.
        far = np.argmax(np.abs(curve.jacobian(ends)[0]))
        values = [curve.through([(edge.first, edge.last)[far]]) for edge in (upper, lower)]
        heights = (replace(curve, values=parameters).at(ends) for parameters in values)
        lines = [StraightLine((ends[0], first), (ends[1], last)) for first, last in heights]
    steep, flat = (1, 0) if lines[1].slope > lines[0].slope else (0, 1)
    return LimitingLines(upper, lower, lines[steep], lines[flat], values[steep], values[flat], crossed)
