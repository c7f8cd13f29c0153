"""A fit's results as functions of the measured quantities.

Each cause goes one of four ways: through the weights, through a band or tube, carried around both, or
(where the course leaves it out) not at all.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from protokoll.analysis.causes import Adding, Cause, Component, adding_of, estimated_cause
from protokoll.analysis.fitting.graphical import Construction
from protokoll.analysis.fitting.noise import scatter_of
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.points import Axis, is_common_along
from protokoll.analysis.fitting.shifts import AxisKey, Shifted
from protokoll.analysis.levels import normal_factor
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertain import Route, Uncertain, chained
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit


@dataclass(frozen=True, eq=False)
class Output:
    """A parameter, or a value read from the curve."""

    name: str
    gradient: Floats
    """Towards the free parameters."""

    size: float
    """The fit's own uncertainty of it: its standard error, or what the graphical band gives."""

    tube_size: float | None
    """What the limiting lines of the systematic tube give, or the shift method."""

    shifted: Shifted | None = None
    """Its values in the repeated fits of the shift method."""


class Ancestry:
    def __init__(self, outcome: FitOutcome, progress: Progress) -> None:
        self._outcome, self._progress = outcome, progress
        self._fit, self._points, self._propagation = outcome.fit, outcome.points, progress.propagation
        self._convention = progress.propagation.convention
        slopes = outcome.curve.slope_by(self._fit.x, outcome.feet)
        self._levers = {"y": floats(1), "x": -slopes}
        self._axes: dict[AxisKey, Axis] = {"y": self._points.y, "x": self._points.x}
        self._ends = list(self._points.ends)
        construction = outcome.construction
        self._band = self._band_of(construction) if construction and construction.on_totals else None

    def of(self, output: Output) -> Uncertain:
        weights = self._points.in_all_rows(output.gradient @ self._outcome.influence)
        pieces = [self._shared(output, weights)]
        if self._band:
            drawn = self._band.summed(self._through_ends(output))
            pieces.insert(0, self._with_recipe(self._labelled(drawn, output, "tube"), output.size))
        else:
            pieces[:0] = [self._statistical(output, weights), self._systematic(output, weights)]
        return chained(0, ((1, piece) for piece in pieces))

    def _labelled(
        self, uncertain: Uncertain, output: Output, role: Literal["weights", "tube", "carried"]
    ) -> Uncertain:
        return uncertain.through(output.name, fit=self._fit.name, role=role)

    def _shared(self, output: Output, weights: Floats) -> Uncertain:
        """The single values behind all points, and whatever else the model holds."""
        curve, feet = self._outcome.curve, self._outcome.feet
        parts = [(self._levers[key], axis.shared) for key, axis in self._axes.items()]
        parts += [
            (-curve.slope_by(name, feet), other.uncertain) for name, other in self._points.others.items()
        ]
        return chained(0 * weights, parts).summed(weights)

    def _statistical(self, output: Output, weights: Floats) -> Uncertain:
        outcome, propagation = self._outcome, self._propagation
        own = outcome.noise.summed(weights, outcome.factor)
        if self._convention.propagation == "maximum":
            return self._labelled(self._as_inputs(own, output.size), output, "weights")
        if outcome.construction and (linear := float(propagation.total(own))):
            own = own.rerouted(lambda route: route.resized(output.size / linear))
        return self._labelled(own, output, "weights")

    def _as_inputs(self, own: Uncertain, size: float) -> Uncertain:
        """Maximum propagation takes each parameter's standard error like that of a measured value."""
        shares = floats([own.effects[route.cause].sum_of_powers(route.cause.size, 2) for route in own.slopes])
        shares = shares / (shares.sum() or 1)
        routes = []
        for route, share in zip(own.slopes, shares, strict=True):
            component = Component("fit", floats(size * share), floats(size * share))
            cause = replace(estimated_cause(route.cause.name, component), adding="absolute")
            routes.append(Route(cause, floats(1), sampled=route.sampled or route))
        return Uncertain(own.value, dict.fromkeys(routes, floats(1)))

    def _systematic(self, output: Output, weights: Floats) -> Uncertain:
        parts, tube = [], self._outcome.tube
        role: Literal["tube", "carried"] = "tube" if tube else "carried"
        has_corners = tube is not None and tube.rule == "tube" and self._convention.separate
        for key in self._axes:
            for piece in self._systematic_of(key, output, weights):
                corner = key if has_corners else None
                parts.append((1, piece.through(output.name, fit=self._fit.name, role=role, corner=corner)))
        whole = chained(0, parts)
        return whole if output.tube_size is None else self._with_recipe(whole, output.tube_size)

    def _systematic_of(self, key: AxisKey, output: Output, weights: Floats) -> Iterator[Uncertain]:
        """What the errors of one axis do to the output, by the convention's rule."""
        tube = self._outcome.tube
        if tube and tube.rule == "shift":
            yield from self._shifted(key, output, weights)
            return
        for route, slope in self._axes[key].systematic.slopes.items():
            displacement = Uncertain(0 * weights, {route: slope * self._levers[key]})
            if tube and tube.rule == "propagated":
                adding = propagated_adding(route.cause, self._fit, self._convention)
                yield _added_as(displacement, adding).summed(weights)
            elif piece := self._by_correlation(displacement, route.cause, output, weights):
                yield piece

    def _shifted(self, key: AxisKey, output: Output, weights: Floats) -> Iterator[Uncertain]:
        """A common error stays the input that it is. The others share the change that the refits show."""
        axis, used = self._axes[key], self._points.used
        common = axis.systematic.only(lambda route: is_common_along(route.cause, self._fit))
        yield _added_as(chained(0 * weights, [(self._levers[key], common)]), "signed").summed(weights)
        # Each error moves the whole series as one value would, in the direction in which it acts.
        shares = {}
        for cause, effect in axis.systematic.effects.items():
            direction = -1 if np.sum((effect.signed(cause.size) + 0 * weights)[used]) < 0 else 1
            shares[cause] = direction * float(np.mean((effect.absolute(cause.size) + 0 * weights)[used]))
        whole = float(self._propagation.total(self._moved_as_one(key, shares)))
        if not whole:
            return
        change = float(np.sum((weights * self._levers[key] * axis.syst)[used]))
        if output.shifted:
            change = output.shifted.half_difference(key)
        yield self._moved_as_one(
            key,
            {cause: share * change / whole for cause, share in shares.items() if cause not in common.effects},
        )

    def _moved_as_one(self, key: AxisKey, changes: Mapping[Cause, float]) -> Uncertain:
        """A single value that changes by so much when all rows of each cause are moved together."""
        on_other_axis = self._axes["x" if key == "y" else "y"].systematic.effects
        routes = []
        for cause, change in changes.items():
            # The method moves the axes one after the other, even where both come from one series.
            moved = cause.at_ends(("shift", key if cause in on_other_axis else None)).added_as("signed")
            routes += [Route(moved, floats([change, 0]))] if change else []
        return Uncertain(floats(0), dict.fromkeys(routes, floats(1)))

    def _by_correlation(
        self, displacement: Uncertain, cause: Cause, output: Output, weights: Floats
    ) -> Uncertain | None:
        fit, tube, convention = self._fit, self._outcome.tube, self._convention
        is_common = is_common_along(cause, fit)
        if convention.separate and convention.systematic == "maximum":
            is_common = fit.systematic == "full"
        if not tube:
            return _added_as(displacement, "signed").summed(weights) if is_common else None
        has_ends = (
            fit.is_line and self._points.x.values[self._ends[0]] != self._points.x.values[self._ends[1]]
        )
        if is_common:
            along_edges = has_ends and convention.separate
            return _added_as(displacement, "signed").summed(
                self._through_ends(output) if along_edges else weights
            )
        assert cause.group is not None
        if (fit.systematic or cause.group.correlation) == "none" and not convention.separate:
            return _added_as(displacement, "gauss").summed(weights)
        if has_ends:
            return _at_corners(displacement).summed(self._through_ends(output))
        return self._tilted(displacement, cause, weights)

    def _through_ends(self, output: Output) -> Floats:
        """The slopes towards the first and last point, for a line that is drawn through these two."""
        jacobian = self._outcome.curve.jacobian(self._points.x.values[self._ends])
        weights = np.zeros(len(self._points.used))
        if len(jacobian) == 2:
            weights[self._ends] = np.linalg.solve(jacobian, output.gradient)
        else:
            # One parameter can only follow the end that says most about it.
            far = int(np.argmax(np.abs(jacobian[0])))
            weights[self._ends[far]] = output.gradient[0] / jacobian[0, far]
        return weights

    def _tilted(self, displacement: Uncertain, cause: Cause, weights: Floats) -> Uncertain:
        """For an error that runs linearly from anywhere in the tube's start to anywhere in its end."""
        x = self._points.x.values
        first, last = x[self._ends]
        rising = np.nan_to_num((x - first) / ((last - first) or 1))
        shifts = [
            displacement.summed(weights * share).effects[cause].signed(cause.size)
            for share in (1 - rising, rising)
        ]
        return Uncertain(
            floats(0), {Route(cause.at_ends((self._fit.x, *self._ends)), floats(shifts)): floats(1)}
        )

    def _band_of(self, construction: Construction) -> Uncertain:
        """The error bars of the first and last point, brought to the band's height there."""
        limits, points = construction.limits, self._points
        parts = [
            (self._levers[key], piece)
            for key, axis in self._axes.items()
            for piece in (axis.own, axis.systematic)
        ]
        bars = points.y.bars + np.abs(self._levers["x"]) * points.x.bars
        heights = np.zeros(len(bars))
        heights[self._ends] = [
            limits.upper.first[1] - limits.lower.first[1],
            limits.upper.last[1] - limits.lower.last[1],
        ]
        heights = heights / 2
        stated = chained(0 * heights, [(heights / np.where(bars > 0, bars, np.inf), chained(0, parts))])
        lacking = np.where(bars > 0, 0, heights)
        if lacking.any():
            deviation = lacking / normal_factor(self._convention)
            scatter = scatter_of(self._fit, lacking, deviation, np.inf, b"", self._progress)
            stated = chained(stated.value, [(1, stated), (1, scatter)])
        return _at_corners(stated) if limits.crossed else _added_as(stated, "signed")

    def _with_recipe(self, uncertain: Uncertain, size: float) -> Uncertain:
        linear = float(self._propagation.total(uncertain))
        factor = size / linear if linear else 1
        return uncertain.rerouted(lambda route: replace(route, recipe_factor=factor))


def propagated_adding(cause: Cause, fit: Fit, convention: Convention) -> Adding:
    """How the rows of a systematic error add up where it is propagated. The fit may state its correlation."""
    if fit.systematic == "full":
        return "signed"
    assert cause.group is not None
    return adding_of(replace(cause.group, correlation=fit.systematic or cause.group.correlation), convention)


def _at_corners(uncertain: Uncertain) -> Uncertain:
    return uncertain.rerouted(lambda route: replace(route, cause=route.cause.at_corners()))


def _added_as(uncertain: Uncertain, adding: Adding) -> Uncertain:
    return uncertain.rerouted(lambda route: replace(route, cause=route.cause.added_as(adding)))
