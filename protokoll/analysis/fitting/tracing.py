"""Traces the errors of a fit's results back to the measured quantities.

Each error source goes one of four ways: through the weights, through a band or tube, carried around both, or
(where the course leaves it out) not at all.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.lines import LimitingLines
from protokoll.analysis.fitting.noise import make_scatter
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.points import AxisName, is_common_along
from protokoll.analysis.fitting.shifts import Shifted
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertainty.levels import normal_factor
from protokoll.analysis.uncertainty.sources import (
    Adding,
    Component,
    ErrorSource,
    choose_adding,
    estimated_source,
)
from protokoll.analysis.uncertainty.uncertain import Route, Uncertain, add_errors, chain_rule, from_routes
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit


@dataclass(frozen=True, eq=False)
class FitOutput:
    """One result of a fit: a parameter, or a value read from the curve."""

    name: str
    gradient: Floats
    """The result's derivatives by the free parameters."""

    uncertainty: float
    """The uncertainty that the fit itself gives it: its standard error, or what the graphical band gives."""

    tube_uncertainty: float | None
    """The uncertainty that the limiting lines of the systematic tube give it, or the shift method."""

    shifted: Shifted | None = None
    """Its values in the repeated fits of the shift method."""


class FitPropagation:
    """Gives the results of one fit their sensitivities to the error sources, by the course's rules.

    Throughout, `weights` are a result's sensitivities to the y of each row.
    """

    def __init__(self, outcome: FitOutcome, progress: Progress) -> None:
        self._outcome, self._progress = outcome, progress
        self._fit, self._points, self._propagation = outcome.fit, outcome.points, progress.propagation
        self._convention, self._axes = progress.convention, outcome.points.axes
        # An error in x moves a point off the curve as an error of −slope times it in y would.
        self._to_y = {"y": floats(1), "x": -outcome.slopes}
        self._ends = list(self._points.ends)
        drawn = outcome.construction
        self._band = self._band_errors(drawn.limits) if drawn and drawn.on_totals else None

    def trace(self, output: FitOutput) -> Uncertain:
        """All errors of this result. The value that is returned with them is 0."""
        weights = self._points.in_all_rows(output.gradient @ self._outcome.influence)
        shared = self._trace_shared(weights)
        if not self._band:
            statistical = self._trace_statistical(output, weights)
            return add_errors(0, statistical, self._trace_systematic(output, weights), shared)
        drawn = self._band.weighted_sum(self._weights_of_ends(output))
        drawn = drawn.label_routes(output.name, fit=self._fit.name, role="tube")
        return add_errors(0, self._prescribe(drawn, output.uncertainty), shared)

    def _trace_shared(self, weights: Floats) -> Uncertain:
        """The errors of the single values behind all points, and of the other names in the model."""
        curve, adjusted_x = self._outcome.curve, self._outcome.adjusted_x
        parts = [(self._to_y[name], axis.shared) for name, axis in self._axes.items()]
        for name, estimate in self._points.others.items():
            parts.append((-curve.slope_by(name, adjusted_x), estimate.uncertain))
        return chain_rule(0 * weights, parts).weighted_sum(weights)

    def _trace_statistical(self, output: FitOutput, weights: Floats) -> Uncertain:
        """The errors that are in the weights."""
        errors = self._outcome.noise.propagate(weights, self._outcome.factor)
        if self._convention.propagation == "maximum":
            errors = _as_measured(errors, output.uncertainty)
        elif self._outcome.construction and (linear := float(self._propagation.total(errors))):
            errors = errors.map_routes(lambda route: route.rescaled(output.uncertainty / linear))
        return errors.label_routes(output.name, fit=self._fit.name, role="weights")

    def _trace_systematic(self, output: FitOutput, weights: Floats) -> Uncertain:
        """The errors of the points that are not in the weights."""
        parts, tube = [], self._outcome.tube
        role = "tube" if tube else "carried"
        has_corners = tube is not None and tube.rule == "tube" and self._convention.separate
        trace_axis = self._trace_by_shifts if tube and tube.rule == "shift" else self._trace_by_routes
        for axis_name in self._axes:
            corner = axis_name if has_corners else None
            for part in trace_axis(axis_name, output, weights):
                parts.append(part.label_routes(output.name, fit=self._fit.name, role=role, corner=corner))
        errors = add_errors(0, *parts)
        return errors if output.tube_uncertainty is None else self._prescribe(errors, output.tube_uncertainty)

    def _trace_by_routes(
        self, axis_name: AxisName, output: FitOutput, weights: Floats
    ) -> Iterator[Uncertain]:
        """What each systematic error of one axis does to the result, unless the rule is `shift`."""
        tube = self._outcome.tube
        for route, sensitivity in self._axes[axis_name].systematic.sensitivities.items():
            displacement = Uncertain(0 * weights, {route: sensitivity * self._to_y[axis_name]})
            if tube and tube.rule == "propagated":
                adding = propagated_adding(route.source, self._fit, self._convention)
                yield displacement.added_as(adding).weighted_sum(weights)
            elif tube:
                yield self._trace_through_tube(displacement, route.source, output, weights)
            elif self._is_common(route.source):
                yield displacement.added_as("signed").weighted_sum(weights)

    def _is_common(self, source: ErrorSource) -> bool:
        """Whether all rows are off together. Where systematic parts add as maxima, only a fit says so."""
        if self._convention.separate and self._convention.systematic == "maximum":
            return self._fit.systematic == "full"
        return is_common_along(source, self._fit)

    def _trace_through_tube(
        self, displacement: Uncertain, source: ErrorSource, output: FitOutput, weights: Floats
    ) -> Uncertain:
        """What one error does to the result under the tube's rule, which depends on its correlation."""
        first, last = self._points.x.values[self._ends]
        is_drawable, separate = self._fit.is_line and first != last, self._convention.separate
        if self._is_common(source):
            weights = self._weights_of_ends(output) if is_drawable and separate else weights
            return displacement.added_as("signed").weighted_sum(weights)
        assert source.group is not None
        if (self._fit.systematic or source.group.correlation) == "none" and not separate:
            return displacement.added_as("gauss").weighted_sum(weights)
        if is_drawable:
            return _at_corners(displacement).weighted_sum(self._weights_of_ends(output))
        # For a curve, the error runs linearly from anywhere in the tube's start to anywhere in its end.
        rising = np.nan_to_num((self._points.x.values - first) / ((last - first) or 1))
        by_end = [displacement.weighted_sum(weights * share) for share in (1 - rising, rising)]
        shifts = floats([end.effects[source].signed_shift(source.uncertainty) for end in by_end])
        return from_routes(0, [Route(source.at_ends((self._fit.x, *self._ends)), shifts)])

    def _trace_by_shifts(
        self, axis_name: AxisName, output: FitOutput, weights: Floats
    ) -> Iterator[Uncertain]:
        """Under the shift method, a common error stays one input. The others share the refits' change."""
        axis, used, to_y = self._axes[axis_name], self._points.used, self._to_y[axis_name]
        common = axis.systematic.only(lambda route: is_common_along(route.source, self._fit))
        yield chain_rule(0 * weights, [(to_y, common)]).added_as("signed").weighted_sum(weights)
        # Each error moves the whole series as one value would, in the direction in which it acts.
        shares = {}
        for source, effect in axis.systematic.effects.items():
            direction = -1 if np.sum((effect.signed_shift(source.uncertainty) + 0 * weights)[used]) < 0 else 1
            worst = effect.worst_shift(source.uncertainty) + 0 * weights
            shares[source] = direction * float(np.mean(worst[used]))
        whole = float(self._propagation.total(self._move_as_one(axis_name, shares)))
        if not whole:
            return
        change = float(np.sum((weights * to_y * axis.syst)[used]))
        if output.shifted:
            change = output.shifted.half_difference(axis_name)
        others = [source for source in shares if source not in common.effects]
        yield self._move_as_one(axis_name, {source: shares[source] * change / whole for source in others})

    def _move_as_one(self, axis_name: AxisName, changes: Mapping[ErrorSource, float]) -> Uncertain:
        """A single value that changes by so much when all rows of each source are moved together."""
        on_other_axis = self._axes["x" if axis_name == "y" else "y"].systematic.effects
        routes = []
        for source, change in changes.items():
            if change:
                # The method moves the axes one after the other, even where both come from one series.
                range_key = "shift", axis_name if source in on_other_axis else None
                routes.append(Route(source.at_ends(range_key).added_as("signed"), floats([change, 0])))
        return from_routes(0, routes)

    def _weights_of_ends(self, output: FitOutput) -> Floats:
        """The result's sensitivities to the rows, if the line is drawn through the first and last point."""
        jacobian = self._outcome.curve.jacobian(self._points.x.values[self._ends])
        weights = np.zeros(len(self._points.used))
        if len(jacobian) == 2:
            weights[self._ends] = np.linalg.solve(jacobian, output.gradient)
        else:
            # One parameter can only follow the end that says most about it.
            far = int(np.argmax(np.abs(jacobian[0])))
            weights[self._ends[far]] = output.gradient[0] / jacobian[0, far]
        return weights

    def _band_errors(self, limits: LimitingLines) -> Uncertain:
        """The errors of the first and last point, scaled so that their bars reach the band's edges."""
        parts = []
        for name, axis in self._axes.items():
            parts += [(self._to_y[name], axis.own), (self._to_y[name], axis.systematic)]
        bars = self._points.y.bars + np.abs(self._to_y["x"]) * self._points.x.bars
        upper, lower, heights = limits.upper, limits.lower, np.zeros(len(bars))
        heights[self._ends] = (upper.first[1] - lower.first[1]) / 2, (upper.last[1] - lower.last[1]) / 2
        errors = chain_rule(0 * heights, [(heights / np.where(bars > 0, bars, np.inf), chain_rule(0, parts))])
        lacking = np.where(bars > 0, 0, heights)
        if lacking.any():
            scatter = make_scatter(self._fit, lacking, normal_factor(self._convention), self._progress)
            errors = add_errors(errors.value, errors, scatter)
        return _at_corners(errors) if limits.crossed else errors.added_as("signed")

    def _prescribe(self, errors: Uncertain, uncertainty: float) -> Uncertain:
        """Notes on each route the factor that turns the linear uncertainty into this prescribed one."""
        linear = float(self._propagation.total(errors))
        factor = uncertainty / linear if linear else 1
        return errors.map_routes(lambda route: replace(route, prescribed_factor=factor))


def _as_measured(errors: Uncertain, uncertainty: float) -> Uncertain:
    """Maximum propagation takes a result's standard error like that of a measured value.

    So each route gets a new source, with a share of `uncertainty` in proportion to its variance.
    """
    sources = [route.source for route in errors.sensitivities]
    variances = floats([errors.effects[source].sum_of_powers(source.uncertainty, 2) for source in sources])
    routes = []
    for route, share in zip(errors.sensitivities, variances / (variances.sum() or 1), strict=True):
        component = Component("fit", floats(uncertainty * share), floats(uncertainty * share))
        source = replace(estimated_source(route.source.name, component), adding="absolute")
        routes.append(Route(source, floats(1), sampled=route.sampled or route))
    return from_routes(errors.value, routes)


def propagated_adding(source: ErrorSource, fit: Fit, convention: Convention) -> Adding:
    """How the rows of a systematic error add up where it is propagated. The fit may state its correlation."""
    if fit.systematic == "full":
        return "signed"
    assert source.group is not None
    correlation = fit.systematic or source.group.correlation
    return choose_adding(replace(source.group, correlation=correlation), convention)


def _at_corners(uncertain: Uncertain) -> Uncertain:
    return uncertain.map_routes(lambda route: replace(route, source=route.source.at_corners()))
