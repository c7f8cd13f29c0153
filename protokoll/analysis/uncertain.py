"""A value with its sensitivity to every elementary input. A series is one array, never an n × n matrix."""

import itertools
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Part
from protokoll.definition.schema import Correlated

Origin: TypeAlias = Literal[
    "scatter",
    "stated",
    "division",
    "digit",
    "counts",
    "repeatability",
    "limit",
    "constant",
    "fit",
    "tube",
    "mean",
]


@dataclass(frozen=True)
class Group:
    """Systematic parts with one cause."""

    cause: Literal["instrument", "quantity", "fit"]
    key: str
    correlation: Correlated = "unknown"


@dataclass(frozen=True, eq=False)
class Component:
    origin: Origin
    amount: Floats
    """At the convention's level. Negative only where fully correlated parts pull apart."""

    deviation: Floats
    """As one standard deviation."""

    group: Group | None = None
    """None for a statistical part."""

    distribution: str = "normal"
    dof: Floats = field(default_factory=lambda: floats(math.inf))
    source: str | None = None
    """Components estimated from the same data share their degrees of freedom."""

    @property
    def part(self) -> Part:
        return "stat" if self.group is None else "syst"


@dataclass(frozen=True, eq=False)
class Input:
    """A measured quantity, or what a fit or mean adds of its own."""

    name: str
    components: tuple[Component, ...]
    is_series: bool = False

    @cached_property
    def stat(self) -> Floats:
        return quadrature(component.amount for component in self.components if component.group is None)

    def halved(self, part: Part) -> "Input":
        changed = (
            replace(item, amount=item.amount / 2) if item.part == part else item for item in self.components
        )
        return replace(self, components=tuple(changed))


@dataclass(frozen=True, eq=False)
class Pooled:
    """A weighted sum over the rows of a series, which acts as a single value."""

    series: Input
    weights: Floats


@dataclass(frozen=True, eq=False)
class Effect:
    """How one input acts on a result: row by row, through pooled sums, or both."""

    direct: Floats | None
    pooled: tuple[tuple[Floats, Floats], ...]
    """Pairs of the result's slope and the sum's weights."""

    def signed(self, size: Floats) -> Floats:
        """The shift of the result if every row is off by `size`."""
        direct = 0 if self.direct is None else self.direct * size
        return floats(direct + sum(slope * np.sum(weights * size) for slope, weights in self.pooled))

    def absolute(self, size: Floats) -> Floats:
        """The largest shift if each row may be off by `size` either way."""
        if self.direct is None and all(not slope.ndim for slope, _ in self.pooled):
            return floats(np.sum(np.abs(self.by_row * size)))
        if self.direct is None:
            # The result may be another series, whose rows have nothing to do with these.
            return floats(
                sum(np.abs(slope) * np.sum(np.abs(weights * size)) for slope, weights in self.pooled)
            )
        others = (
            np.abs(slope) * (np.sum(np.abs(weights * size)) - np.abs(weights * size))
            for slope, weights in self.pooled
        )
        return floats(np.abs(self.by_row * size) + sum(others))

    def product(self, other: "Effect", covariance: Floats) -> Floats:
        """The covariance that two effects inherit from a row-by-row covariance of their inputs."""
        total = floats(0)
        if self.direct is not None:
            total = total + self.direct * other.by_row * covariance
        for slope, weights in self.pooled:
            if other.direct is not None:
                total = total + slope * weights * other.direct * covariance
            total = total + sum(
                slope * theirs * np.sum(weights * w * covariance) for theirs, w in other.pooled
            )
        return total

    def gauss(self, size: Floats) -> Floats:
        if not self.pooled:
            return self.absolute(size)
        return np.sqrt(np.maximum(self.product(self, size**2), 0))

    def fourth_powers(self, size: Floats) -> Floats:
        """The sum over the input's rows of their contributions to the fourth power."""
        total = floats(0)
        for factors in itertools.product(self.pooled, repeat=4):
            slopes, weights = zip(*factors, strict=True)
            total = total + math.prod(slopes) * np.sum(math.prod(row * size for row in weights))
        if self.direct is None:
            return total
        return total + (self.by_row * size) ** 4 - ((self.by_row - self.direct) * size) ** 4

    @property
    def by_row(self) -> Floats:
        """For a single result, the slope towards each row; for the series' own rows, towards the same row."""
        return floats(
            (0 if self.direct is None else self.direct) + sum(s * weights for s, weights in self.pooled)
        )


@dataclass(frozen=True, eq=False)
class Uncertain:
    value: Floats
    slopes: Mapping[Input | Pooled, Floats]

    @cached_property
    def effects(self) -> dict[Input, Effect]:
        pooled: dict[Input, list[tuple[Floats, Floats]]] = {}
        for key, slope in self.slopes.items():
            if isinstance(key, Pooled):
                pooled.setdefault(key.series, []).append((slope, key.weights))
            else:
                pooled.setdefault(key, [])
        return {source: Effect(self.slopes.get(source), tuple(sums)) for source, sums in pooled.items()}

    def own_rows(self) -> "Uncertain":
        """Only what each row of a series has for itself."""
        return Uncertain(self.value, {key: slope for key, slope in self.slopes.items() if _is_row_wise(key)})

    def shared(self) -> "Uncertain":
        """Only what all rows have in common."""
        return Uncertain(
            self.value, {key: slope for key, slope in self.slopes.items() if not _is_row_wise(key)}
        )

    def summed(self, weights: Floats) -> "Uncertain":
        """The weighted sum of a series. Rows with weight zero may be gaps."""
        slopes: dict[Input | Pooled, Floats] = {}
        for key, slope in self.slopes.items():
            weighted = np.where(weights == 0, 0, weights * slope)
            if isinstance(key, Input) and key.is_series:
                slopes[Pooled(key, weighted)] = floats(1)
            else:
                slopes[key] = floats(weighted.sum())
        return Uncertain(floats(np.where(weights == 0, 0, weights * self.value).sum()), slopes)


def elementary(value: Floats | float, source: Input) -> Uncertain:
    return Uncertain(floats(value), {source: floats(1)} if source.components else {})


def chained(value: Floats | float, parts: Iterable[tuple[Floats | float, Uncertain]]) -> Uncertain:
    """The chain rule, for a value with these slopes towards these operands."""
    slopes: dict[Input | Pooled, Floats] = {}
    for outer, operand in parts:
        for key, inner in operand.slopes.items():
            term = floats(outer * inner)
            if key in slopes:
                # What cancels to rounding noise has cancelled: l/l is exact in any units.
                total = slopes[key] + term
                term = np.where(np.abs(total) < 1e-14 * np.abs(term), 0, total)
            slopes[key] = term
    return Uncertain(floats(value), slopes)


def quadrature(parts: Iterable[Floats]) -> Floats:
    total = floats(0)
    for part in parts:
        total = np.hypot(total, part)
    return floats(total)


def _is_row_wise(key: Input | Pooled) -> bool:
    return isinstance(key, Input) and key.is_series
