"""A value with its sensitivity to every cause of error, through formulas, fits and means alike."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial, reduce
from typing import Any, Literal

import numpy as np

from protokoll.analysis.causes import Cause
from protokoll.analysis.effects import Effect, as_matrix, summed_without_noise
from protokoll.analysis.row_maps import (
    RowMap,
    RunningSums,
    Sparse,
    added,
    composed,
    pulled_back,
    scaled,
    sparse_map,
)
from protokoll.basics.arrays import Floats, Mask, floats


@dataclass(frozen=True, eq=False)
class Route:
    """A way by which a cause reaches a value. Without weights or a matrix it goes row by row."""

    cause: Cause
    weights: Floats | None = None
    """Of a sum over the cause's rows, which then acts as a single value."""

    matrix: RowMap | None = None
    """From the cause's rows to those of a series."""

    via: str | None = None
    """The fit parameter, value read from a fit, or mean that it runs through."""

    fit: str | None = None
    role: Literal["weights", "tube", "carried"] | None = None
    """What that fit made of the cause."""

    corner: Literal["x", "y"] | None = None
    """The axis of a tube whose limiting lines run through its corners."""

    recipe_factor: float = 1
    """Gives `via` the size that the course's limiting lines give it; see `Uncertain.recipes`."""

    sampled: "Route | None" = None
    """The plain linear route, where a course's rule has changed its size."""

    @property
    def is_row_wise(self) -> bool:
        return self.matrix is not None or (self.cause.is_series and self.weights is None)

    def times(self, slope: Floats) -> "Route":
        """With the slope of a single value taken into the weights."""
        weights = slope if self.weights is None else slope * self.weights
        return replace(self, weights=weights, sampled=self.sampled and self.sampled.times(slope))

    def resized(self, factor: Floats | float) -> "Route":
        """Larger or smaller by a course's rule, such as Student's factor, which sampling leaves out."""
        assert self.weights is not None
        return replace(self, weights=self.weights * factor, sampled=self.sampled or self)


@dataclass(frozen=True, eq=False)
class Uncertain:
    value: Floats
    slopes: Mapping[Route, Floats]

    @cached_property
    def effects(self) -> dict[Cause, Effect]:
        by_cause: dict[Cause, list[tuple[Route, Floats]]] = {}
        for route, slope in self.slopes.items():
            by_cause.setdefault(route.cause, []).append((route, slope))
        return {cause: _effect(routes) for cause, routes in by_cause.items()}

    @cached_property
    def recipes(self) -> frozenset[str]:
        """The fit results that count with the size which the course's limiting lines give them.

        Those are the ones whose causes reach this value by no other way. Elsewhere the contributions
        must be able to cancel, so they stay linear.
        """
        drawn = [route for route in self.slopes if route.role == "tube" and route.via]
        ways: dict[object, dict[str | None, Mask]] = {}
        for route, slope in self.slopes.items() if drawn else ():
            rows = ways.setdefault(_what_cancels(route.cause), {})
            rows[route.via] = rows.get(route.via, False) | _rows_reached(route, slope)
        # Results that are different rows of a series do not meet.
        meeting = {key for key, rows in ways.items() if np.any(sum(rows.values()) > 1)}
        entangled = {route.via for route in drawn if _what_cancels(route.cause) in meeting}
        return frozenset(route.via for route in drawn if route.via and route.via not in entangled)

    @property
    def departs_from_recipes(self) -> bool:
        """Whether a fit's result counts with another size than its limiting lines give it."""
        return any(
            abs(route.recipe_factor - 1) > 0.005 and route.via not in self.recipes for route in self.slopes
        )

    def with_recipes(self, recipes: Collection[str]) -> "Uncertain":
        """The slopes to add up. Use it once, on the way to a sum."""
        factors = {route: route.recipe_factor for route in self.slopes if route.via in recipes}
        if all(factor == 1 for factor in factors.values()):
            return self
        slopes = {route: slope * factors.get(route, 1) for route, slope in self.slopes.items()}
        return Uncertain(self.value, slopes)

    def only(self, is_wanted: Callable[[Route], object]) -> "Uncertain":
        return Uncertain(
            self.value, {route: slope for route, slope in self.slopes.items() if is_wanted(route)}
        )

    def rerouted(self, change: Callable[[Route], Route]) -> "Uncertain":
        return Uncertain(self.value, {change(route): slope for route, slope in self.slopes.items()})

    def as_sampled(self) -> "Uncertain":
        """As the measured values move it, whatever the course's rules make of that."""
        parts = (
            (slope, Uncertain(self.value, {route.sampled or route: floats(1)}))
            for route, slope in self.slopes.items()
        )
        return chained(self.value, parts)

    def through(self, via: str, **labels: Any) -> "Uncertain":
        """A single value, with all its routes labelled as running through this name."""
        routes = [
            replace(route.times(slope), via=via, recipe_factor=1, **labels)
            for route, slope in self.with_recipes(self.recipes).slopes.items()
        ]
        return Uncertain(self.value, dict.fromkeys(routes, floats(1)))

    def summed(self, weights: Floats) -> "Uncertain":
        """The weighted sum of a series. Rows with weight zero may be gaps."""
        slopes: dict[Route, Floats] = {}
        for route, slope in self.slopes.items():
            weighted = np.where(weights == 0, 0, weights * slope)
            if route.is_row_wise:
                slopes[_pooled(route, weighted)] = floats(1)
            else:
                slopes[route] = summed_without_noise(weighted)
        return Uncertain(floats(np.where(weights == 0, 0, weights * self.value).sum()), slopes)

    def mapped(self, matrix: Sparse) -> "Uncertain":
        """The series `matrix @ self`, such as some of its rows or the differences of neighbours."""
        return self.transformed(lambda column: floats(matrix @ column), lambda inner: composed(matrix, inner))

    def transformed(
        self, of_column: Callable[[Floats], Floats], of_map: Callable[[RowMap], RowMap]
    ) -> "Uncertain":
        """Under a linear map between rows, given by what it does to a column and to a map of the rows."""
        slopes: dict[Route, Floats] = {}
        for route, slope in self.slopes.items():
            if route.is_row_wise:
                slopes[_mapped(route, slope, len(self.value), of_map)] = floats(1)
            else:
                slopes[route] = of_column(np.broadcast_to(slope, self.value.shape))
        return Uncertain(of_column(self.value), slopes)

    def row(self, index: int) -> "Uncertain":
        """One row of a series, without the causes that only reach other rows."""
        picked = self.summed(floats(np.arange(len(self.value)) == index))
        return picked.only(
            lambda route: picked.slopes[route] and (route.weights is None or route.weights.any())
        )


def elementary(value: Floats | float, causes: Iterable[Cause]) -> Uncertain:
    return Uncertain(floats(value), {Route(cause): floats(1) for cause in causes})


def chained(value: Floats | float, parts: Iterable[tuple[Floats | float, Uncertain]]) -> Uncertain:
    """The chain rule, for a value with these slopes towards these operands."""
    slopes: dict[Route, Floats] = {}
    for outer, operand in parts:
        for route, inner in operand.slopes.items():
            term = floats(outer * inner)
            slopes[route] = _added(slopes[route], term) if route in slopes else term
    return Uncertain(floats(value), slopes)


def shared_by_all(members: Sequence[Uncertain]) -> Callable[[Route], bool]:
    """A test for the routes by which one error moves all these single values together."""

    def mover(route: Route) -> object:
        if route.cause.is_common:
            return route.cause.group
        return route if route.cause.is_series else route.cause

    movers = set.intersection(*({mover(route) for route in member.slopes} for member in members))
    return lambda route: mover(route) in movers


def stacked(members: Sequence[Uncertain]) -> Uncertain:
    """Single values as the rows of a series. What only some of them have counts as those rows' own.

    A gap is a member whose value is NaN.
    """
    is_shared = shared_by_all([member for member in members if not np.isnan(member.value)])
    count = len(members)
    parts: list[tuple[Floats | float, Uncertain]] = []
    for row, member in enumerate(members):
        parts.append((floats(np.arange(count) == row), member.only(is_shared)))
        place = partial(composed, sparse_map(row, 0, 1, (count, 1)))
        for route, slope in member.slopes.items():
            if not is_shared(route):
                parts.append((1, Uncertain(member.value, {_mapped(route, slope, 1, place): floats(1)})))
    return chained(floats([member.value for member in members]), parts)


def _added(first: Floats, second: Floats) -> Floats:
    """What cancels to rounding noise has cancelled: l/l is exact in any units."""
    total = first + second
    return np.where(np.abs(total) < 1e-14 * np.abs(second), 0, total)


def _what_cancels(cause: Cause) -> object:
    return cause.group if cause.is_common and cause.adding == "signed" else cause


def _pooled(route: Route, weights: Floats) -> Route:
    by_cause_row = weights if route.matrix is None else pulled_back(route.matrix, weights)
    if not route.cause.is_series:
        by_cause_row = by_cause_row.reshape(())
    sampled = route.sampled and _pooled(route.sampled, weights)
    return replace(route, weights=by_cause_row, matrix=None, sampled=sampled)


def _mapped(route: Route, slope: Floats, count: int, change: Callable[[RowMap], RowMap]) -> Route:
    """For a route that reaches `count` rows with this slope, after a change of its map."""
    if route.matrix is not None:
        matrix = scaled(route.matrix, slope)
    elif route.weights is not None:
        weights = np.atleast_1d(slope * route.weights)
        columns = np.flatnonzero(weights)
        matrix = sparse_map(0, columns, weights[columns], (1, len(weights)))
    else:
        matrix = as_matrix(slope, (count, count))
    sampled = route.sampled and _mapped(route.sampled, slope, count, change)
    return replace(route, weights=None, matrix=change(matrix), sampled=sampled)


def _rows_reached(route: Route, slope: Floats) -> Mask:
    if route.matrix is None or isinstance(route.matrix, RunningSums):
        return np.asarray(slope != 0)
    return np.asarray((slope != 0) & (np.diff(route.matrix.indptr) > 0))


def _effect(routes: Sequence[tuple[Route, Floats]]) -> Effect:
    direct: Floats | None = None
    matrices, pooled = [], []
    for route, slope in routes:
        if route.matrix is not None:
            matrices.append(scaled(route.matrix, slope))
        elif route.weights is not None and route.cause.is_series:
            pooled.append((slope, route.weights))
        else:
            term = slope if route.weights is None else slope * route.weights
            direct = term if direct is None else _added(direct, term)
    if not matrices:
        return Effect(direct, None, tuple(pooled))
    if direct is not None:
        matrices.append(as_matrix(direct, matrices[0].shape))
    return Effect(None, reduce(added, matrices), tuple(pooled))
