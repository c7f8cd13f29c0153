"""A value with its sensitivity to every error source, through formulas, fits and means alike."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial, reduce
from typing import Any, Literal

import numpy as np

from protokoll.analysis.uncertainty.effects import (
    SourceEffect,
    add_sensitivities,
    as_matrix,
    sum_rows_without_noise,
)
from protokoll.analysis.uncertainty.grouping import Key, group_by
from protokoll.analysis.uncertainty.row_maps import (
    RowMap,
    RunningSums,
    Sparse,
    add_maps,
    compose_maps,
    pull_back,
    scale_rows,
    sparse_map,
)
from protokoll.analysis.uncertainty.sources import Adding, ErrorSource
from protokoll.basics.arrays import Floats, Mask, floats

_NOTABLE_DEPARTURE = 0.005
"""A prescribed uncertainty that is within this share of the linear one counts as the same."""


@dataclass(frozen=True, eq=False)
class Route:
    """The path by which an error source reaches a value.

    Without `weights` or a `matrix`, each row of the source acts on the same row of the value.
    """

    source: ErrorSource
    weights: Floats | None = None
    """The weights of a sum over the source's rows. That sum then acts as a single value."""

    matrix: RowMap | None = None
    """The linear map from the source's rows to the rows of the value."""

    via: str | None = None
    """The name of the fit parameter, value read from a fit, or mean that the route runs through."""

    fit: str | None = None
    """The name of the fit that `via` is a result of."""

    role: Literal["weights", "tube", "carried"] | None = None
    """How that fit treated the source: in its weights, in its tube, or carried around both."""

    corner: Literal["x", "y"] | None = None
    """The axis that the source acts on, in a tube whose limiting lines run through its corners."""

    prescribed_factor: float = 1
    """The uncertainty that the course prescribes for `via`, divided by the linear one."""

    sampled: "Route | None" = None
    """The route before a course's rule rescaled it. Monte Carlo sampling follows that one."""

    @property
    def is_row_wise(self) -> bool:
        """Whether the route gives each row of a series an error of its own."""
        return self.matrix is not None or (self.source.is_series and self.weights is None)

    def absorb(self, sensitivity: Floats) -> "Route":
        """The route with a single value's sensitivity multiplied into its weights."""
        weights = sensitivity if self.weights is None else sensitivity * self.weights
        sampled = self.sampled.absorb(sensitivity) if self.sampled else None
        return replace(self, weights=weights, sampled=sampled)

    def rescaled(self, factor: Floats | float) -> "Route":
        """The route times a factor from a course's rule, such as Student's, which sampling leaves out."""
        assert self.weights is not None
        return replace(self, weights=self.weights * factor, sampled=self.sampled or self)


@dataclass(frozen=True, eq=False)
class Uncertain:
    """A single value or a series, with its sensitivity coefficient for each route that reaches it."""

    value: Floats
    sensitivities: Mapping[Route, Floats]

    @cached_property
    def effects(self) -> dict[ErrorSource, SourceEffect]:
        """For each error source, how it acts on the value by all its routes together."""
        by_source = group_by(self.sensitivities, lambda route: route.source)
        return {source: _combine_routes(routes, self.sensitivities) for source, routes in by_source.items()}

    @cached_property
    def prescribed_results(self) -> frozenset[str]:
        """The fit results that count here with the uncertainty which the course prescribes.

        Limiting lines and the shift method give a result another uncertainty than linear propagation does.
        That holds only if the result's sources reach this value by no other route. Otherwise the
        contributions must be able to cancel, so they stay linear.
        """
        tube_routes = [route for route in self.sensitivities if route.role == "tube" and route.via]
        if not tube_routes:
            return frozenset()
        reached: dict[object, dict[str | None, Mask]] = {}
        for route, sensitivity in self.sensitivities.items():
            rows = reached.setdefault(_cancellation_key(route.source), {})
            rows[route.via] = rows.get(route.via, False) | _find_rows_reached(route, sensitivity)
        # Results that are different rows of a series do not meet.
        meeting = {key for key, rows in reached.items() if np.any(sum(rows.values()) > 1)}
        entangled = {route.via for route in tube_routes if _cancellation_key(route.source) in meeting}
        return frozenset(route.via for route in tube_routes if route.via and route.via not in entangled)

    @property
    def departs_from_prescribed(self) -> bool:
        """Whether some fit result counts here with another uncertainty than the course prescribes for it."""
        differing = [
            route for route in self.sensitivities if abs(route.prescribed_factor - 1) > _NOTABLE_DEPARTURE
        ]
        return any(route.via not in self.prescribed_results for route in differing)

    def as_prescribed(self, results: Collection[str] | None = None) -> "Uncertain":
        """The value with these fit results, by default `prescribed_results`, at their prescribed uncertainty.

        A second call would scale them again, so make it once, just before the contributions are added up.
        """
        results = self.prescribed_results if results is None else results
        factors = {route: route.prescribed_factor for route in self.sensitivities if route.via in results}
        return self if all(factor == 1 for factor in factors.values()) else self.scale_routes(factors)

    def scale_routes(self, factors: Mapping[Route, Floats | float]) -> "Uncertain":
        """The same value, with the sensitivity for each of these routes multiplied by its factor."""
        scaled = {route: self.sensitivities[route] * factor for route, factor in factors.items()}
        return Uncertain(self.value, {**self.sensitivities, **scaled})

    def converted(self, factor: float, offset: float) -> "Uncertain":
        """The value and its errors in the unit that this factor and offset lead to."""
        if factor == 1 and not offset:
            return self
        return chain_rule(self.value * factor + offset, [(factor, self)])

    def only(self, is_wanted: Callable[[Route], object]) -> "Uncertain":
        """The same value with only the routes that pass the test."""
        return self._restrict(filter(is_wanted, self.sensitivities))

    def split(self, key: Callable[[Route], Key]) -> dict[Key, "Uncertain"]:
        """For each key, the same value with only the routes that have this key."""
        return {label: self._restrict(routes) for label, routes in group_by(self.sensitivities, key).items()}

    def _restrict(self, routes: Iterable[Route]) -> "Uncertain":
        return Uncertain(self.value, {route: self.sensitivities[route] for route in routes})

    def map_routes(self, change: Callable[[Route], Route]) -> "Uncertain":
        """The same value and sensitivities, with each route replaced by what `change` makes of it."""
        changed = {change(route): sensitivity for route, sensitivity in self.sensitivities.items()}
        return Uncertain(self.value, changed)

    def added_as(self, adding: Adding) -> "Uncertain":
        """The same value, with the rows of each source adding up in the given way."""
        return self.map_routes(lambda route: replace(route, source=route.source.added_as(adding)))

    def as_sampled(self) -> "Uncertain":
        """The value as the measured values move it, without the factors of a course's rules."""
        plain = [from_routes(self.value, [route.sampled or route]) for route in self.sensitivities]
        return chain_rule(self.value, zip(self.sensitivities.values(), plain, strict=True))

    def label_routes(self, via: str, **labels: Any) -> "Uncertain":
        """A single value with all its routes marked as running through `via`. `labels` are `Route` fields."""
        sensitivities = self.as_prescribed().sensitivities
        routes = [route.absorb(sensitivity) for route, sensitivity in sensitivities.items()]
        labelled = [replace(route, via=via, prescribed_factor=1, **labels) for route in routes]
        return from_routes(self.value, labelled)

    def weighted_sum(self, weights: Floats) -> "Uncertain":
        """The weighted sum over the rows of a series. Rows with weight zero may be gaps."""
        sensitivities: dict[Route, Floats] = {}
        for route, sensitivity in self.sensitivities.items():
            weighted = np.where(weights == 0, 0, weights * sensitivity)
            if route.is_row_wise:
                sensitivities[_sum_route(route, weighted)] = floats(1)
            else:
                sensitivities[route] = sum_rows_without_noise(weighted)
        return Uncertain(floats(np.where(weights == 0, 0, weights * self.value).sum()), sensitivities)

    def apply_matrix(self, matrix: Sparse) -> "Uncertain":
        """The series `matrix @ self`, such as some of its rows or the differences of neighbours."""
        return self.apply_linear(lambda column: floats(matrix @ column), partial(compose_maps, matrix))

    def apply_linear(
        self, on_column: Callable[[Floats], Floats], on_map: Callable[[RowMap], RowMap]
    ) -> "Uncertain":
        """The series after a linear map, given by what it does to a column and to a `RowMap`."""
        sensitivities: dict[Route, Floats] = {}
        for route, sensitivity in self.sensitivities.items():
            if route.is_row_wise:
                sensitivities[_map_route(route, sensitivity, len(self.value), on_map)] = floats(1)
            else:
                sensitivities[route] = on_column(np.broadcast_to(sensitivity, self.value.shape))
        return Uncertain(on_column(self.value), sensitivities)

    def row(self, index: int) -> "Uncertain":
        """One row of a series, without the sources that only reach other rows."""
        picked = self.weighted_sum(floats(np.arange(len(self.value)) == index))
        sensitive = picked.only(lambda route: picked.sensitivities[route] != 0)
        return sensitive.only(lambda route: route.weights is None or route.weights.any())


def from_routes(value: Floats | float, routes: Iterable[Route]) -> Uncertain:
    """A value that has the sensitivity 1 for each of these routes."""
    return Uncertain(floats(value), {route: floats(1) for route in routes})


def from_sources(value: Floats | float, sources: Iterable[ErrorSource]) -> Uncertain:
    """A value that these sources act on directly, as they do on a measured one."""
    return from_routes(value, map(Route, sources))


def chain_rule(value: Floats | float, parts: Iterable[tuple[Floats | float, Uncertain]]) -> Uncertain:
    """The chain rule. `parts` pairs each partial derivative of `value` with the operand that it is for."""
    sensitivities: dict[Route, Floats] = {}
    for outer, operand in parts:
        for route, inner in operand.sensitivities.items():
            term = floats(outer * inner)
            earlier = sensitivities.get(route)
            sensitivities[route] = term if earlier is None else add_sensitivities(earlier, term)
    return Uncertain(floats(value), sensitivities)


def add_errors(value: Floats | float, *operands: Uncertain) -> Uncertain:
    """`value` with the errors of all operands added up: the chain rule for a plain sum."""
    return chain_rule(value, ((1, operand) for operand in operands))


def make_shared_test(members: Sequence[Uncertain]) -> Callable[[Route], bool]:
    """A test for whether a route carries an error that moves all these single values together."""

    def input_of(route: Route) -> object:
        # Different sums over the rows of one series are different errors.
        return route if route.source.is_series and not route.source.is_common else route.source.shared_input

    shared = set.intersection(*(set(map(input_of, member.sensitivities)) for member in members))
    return lambda route: input_of(route) in shared


def stack_values(members: Sequence[Uncertain]) -> Uncertain:
    """Single values as the rows of a series. A member whose value is NaN is a gap.

    An error that all members share stays a single input. Any other counts as its row's own.
    """
    is_shared = make_shared_test([member for member in members if not np.isnan(member.value)])
    count = len(members)
    parts: list[tuple[Floats | float, Uncertain]] = []
    for row, member in enumerate(members):
        parts.append((floats(np.arange(count) == row), member.only(is_shared)))
        place = partial(compose_maps, sparse_map(row, 0, 1, (count, 1)))
        for route, sensitivity in member.sensitivities.items():
            if not is_shared(route):
                parts.append((1, from_routes(member.value, [_map_route(route, sensitivity, 1, place)])))
    return chain_rule(floats([member.value for member in members]), parts)


def _cancellation_key(source: ErrorSource) -> object:
    """Contributions of sources with the same key can cancel each other."""
    return source.group if source.cancels_in_group else source


def _sum_route(route: Route, weights: Floats) -> Route:
    """The route to a weighted sum of the rows that `route` reaches."""
    by_source_row = weights if route.matrix is None else pull_back(route.matrix, weights)
    if not route.source.is_series:
        by_source_row = by_source_row.reshape(())
    sampled = _sum_route(route.sampled, weights) if route.sampled else None
    return replace(route, weights=by_source_row, matrix=None, sampled=sampled)


def _map_route(route: Route, sensitivity: Floats, count: int, change: Callable[[RowMap], RowMap]) -> Route:
    """A route that reaches `count` rows, written as a matrix with the sensitivity in it, after `change`."""
    if route.matrix is not None:
        matrix = scale_rows(route.matrix, sensitivity)
    elif route.weights is not None:
        weights = np.atleast_1d(sensitivity * route.weights)
        columns = np.flatnonzero(weights)
        matrix = sparse_map(0, columns, weights[columns], (1, len(weights)))
    else:
        matrix = as_matrix(sensitivity, (count, count))
    sampled = _map_route(route.sampled, sensitivity, count, change) if route.sampled else None
    return replace(route, weights=None, matrix=change(matrix), sampled=sampled)


def _find_rows_reached(route: Route, sensitivity: Floats) -> Mask:
    """The rows of the value that the route really moves."""
    if route.matrix is None or isinstance(route.matrix, RunningSums):
        return np.asarray(sensitivity != 0)
    return np.asarray((sensitivity != 0) & (np.diff(route.matrix.indptr) > 0))


def _combine_routes(routes: Sequence[Route], sensitivities: Mapping[Route, Floats]) -> SourceEffect:
    """The effect of one source by all these routes together."""
    direct: Floats | None = None
    matrices, weighted_sums = [], []
    for route in routes:
        sensitivity = sensitivities[route]
        if route.matrix is not None:
            matrices.append(scale_rows(route.matrix, sensitivity))
        elif route.weights is not None and route.source.is_series:
            weighted_sums.append((sensitivity, route.weights))
        else:
            term = sensitivity if route.weights is None else sensitivity * route.weights
            direct = term if direct is None else add_sensitivities(direct, term)
    if not matrices:
        return SourceEffect(direct, None, tuple(weighted_sums))
    if direct is not None:
        matrices.append(as_matrix(direct, matrices[0].shape))
    return SourceEffect(None, reduce(add_maps, matrices), tuple(weighted_sums))
