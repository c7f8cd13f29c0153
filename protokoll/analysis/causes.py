"""The elementary inputs of propagation: what makes a measured quantity uncertain."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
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
    "mean",
    "noise",
]
Adding: TypeAlias = Literal["gauss", "absolute", "signed"]
"""In quadrature, as absolute values, or with their signs."""


@dataclass(frozen=True)
class Group:
    """Systematic parts that stem from one instrument, or from one quantity that names none."""

    kind: Literal["instrument", "quantity"]
    key: str
    correlation: Correlated = "unknown"


@dataclass(frozen=True, eq=False)
class Component:
    """One line of a quantity's uncertainty, such as the scatter of its repeats or a maker's limit."""

    origin: Origin
    amount: Floats
    """At the convention's level."""

    deviation: Floats
    """As one standard deviation."""

    group: Group | None = None
    """None for a statistical part."""

    distribution: str = "normal"
    dof: Floats = field(default_factory=lambda: floats(math.inf))
    source: object = None
    """Components estimated from the same data share their degrees of freedom."""

    relative_share: Floats = field(default_factory=lambda: floats(0))
    """How much of the amount was stated in per cent of the reading, from 0 to 1."""

    @property
    def part(self) -> Part:
        return "stat" if self.group is None else "syst"


@dataclass(frozen=True, eq=False)
class Cause:
    """The statistical part of one quantity, or its systematic part in one group."""

    name: str
    """The quantity that it is booked to."""

    components: tuple[Component, ...]
    size: Floats
    adding: Adding
    """How the rows of a series add up."""

    is_series: bool = False
    is_estimated: bool = False
    """A fit or mean found it, so it is no part of the quantity's own uncertainty."""

    reading_signs: Floats = field(default_factory=lambda: floats(1))
    _variants: dict[object, "Cause"] = field(default_factory=dict, init=False, repr=False)

    @property
    def group(self) -> Group | None:
        return self.components[0].group

    @property
    def part(self) -> Part:
        return self.components[0].part

    @property
    def is_common(self) -> bool:
        """Whether all readings of its instrument are off together."""
        return self.group is not None and self.group.correlation == "full"

    @property
    def relative_size(self) -> Floats:
        """The part of `size` that is proportional to the reading."""
        whole = floats(sum(component.amount for component in self.components))
        relative = sum(component.amount * component.relative_share for component in self.components)
        return floats(self.size * relative / np.where(whole > 0, whole, 1))

    def shift(self, pairing: float) -> Floats:
        """Each reading's error if all are off together. `pairing` is the sign of the gain error."""
        relative = self.relative_size
        return floats(self.size - relative + pairing * self.reading_signs * relative)

    def added_as(self, adding: Adding) -> "Cause":
        """The same error, where a rule says otherwise how its rows add up."""
        if adding == self.adding:
            return self
        return self._variants.setdefault(adding, replace(self, adding=adding))

    def at_corners(self) -> "Cause":
        """The same error as it spans a tube. The fit does not follow the corners, so it cancels no row."""
        return self._variants.setdefault("corners", replace(self, adding="absolute"))

    def at_ends(self, measured_range: object) -> "Cause":
        """An error that runs linearly over a range: two rows, each as a share of the true size."""
        largest = max(self.components, key=lambda component: float(np.max(component.amount)))
        deviation = np.full(2, np.max(largest.deviation) / np.max(largest.amount))
        component = Component(largest.origin, np.ones(2), deviation, self.group, largest.distribution)
        ends = Cause(self.name, (component,), np.ones(2), "absolute", is_series=True, is_estimated=True)
        return self._variants.setdefault(measured_range, ends)


def estimated_cause(name: str, component: Component) -> Cause:
    """The scatter that a fit or mean finds in the values of this name."""
    is_series = bool(component.amount.ndim)
    return Cause(name, (component,), component.amount, "gauss", is_series, is_estimated=True)


def causes_of(
    name: str, components: Sequence[Component], reading: Floats, convention: Convention
) -> tuple[Cause, ...]:
    """One cause for the statistical components of a quantity, and one for each group."""
    by_group: dict[Group | None, list[Component]] = {}
    for component in components:
        by_group.setdefault(component.group, []).append(component)
    causes = []
    for group, members in by_group.items():
        amounts = [component.amount for component in members]
        size = floats(sum(amounts)) if _adds_linearly(group, convention) else quadrature(amounts)
        adding = adding_of(group, convention)
        signs = np.nan_to_num(np.sign(reading)) if group else floats(1)
        causes.append(Cause(name, tuple(members), size, adding, bool(reading.ndim), reading_signs=signs))
    return tuple(causes)


def by_maximum(part: Part, convention: Convention) -> bool:
    """Whether the convention adds these parts as absolute values, whatever their correlation."""
    if convention.propagation == "maximum":
        return True
    return part == "syst" and convention.separate and convention.systematic == "maximum"


def adding_of(group: Group | None, convention: Convention) -> Adding:
    """How the convention adds the members of a group; `None` stands for the statistical parts."""
    if by_maximum("stat" if group is None else "syst", convention):
        return "absolute"
    if group and group.correlation == "full":
        return "signed"
    if group and group.correlation == "unknown" and convention.separate:
        return "absolute"
    return "gauss"


def _adds_linearly(group: Group | None, convention: Convention) -> bool:
    if group is None:
        return False
    if convention.separate:
        return by_maximum("syst", convention) or group.correlation != "none"
    return convention.total == "sum"


def quadrature(parts: Iterable[Floats]) -> Floats:
    total = floats(0)
    for part in parts:
        total = np.hypot(total, part)
    return floats(total)
