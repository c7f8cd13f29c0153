"""Error sources, the inputs of all propagation, and the components that they are made of."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

import numpy as np

from protokoll.analysis.uncertainty.grouping import group_by
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import UncertaintyPart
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
"""Where a component comes from. `fit`, `mean` and `noise` are scatter that such a step has estimated."""

Adding: TypeAlias = Literal["gauss", "absolute", "signed"]
"""How contributions add up: in quadrature, as absolute values, or with their signs."""


@dataclass(frozen=True)
class ErrorGroup:
    """The systematic components that stem from one instrument, or from one quantity that names none."""

    kind: Literal["instrument", "quantity"]
    key: str
    correlation: Correlated = "unknown"


@dataclass(frozen=True, eq=False)
class Component:
    """One line of a quantity's uncertainty, such as the scatter of its repeats or a maker's limit."""

    origin: Origin
    uncertainty: Floats
    """The uncertainty at the convention's level."""

    deviation: Floats
    """The same uncertainty as one standard deviation."""

    group: ErrorGroup | None = None
    """None for a statistical component."""

    distribution: str = "normal"
    dof: Floats = field(default_factory=lambda: floats(math.inf))
    data_key: object = None
    """Components with the same key were estimated from the same data, and share degrees of freedom."""

    relative_share: Floats = field(default_factory=lambda: floats(0))
    """How much of the uncertainty was stated in per cent of the reading, from 0 to 1."""

    @property
    def part(self) -> UncertaintyPart:
        """Whether the component is statistical or systematic."""
        return "stat" if self.group is None else "syst"


@dataclass(frozen=True, eq=False)
class ErrorSource:
    """One input of propagation: a quantity's statistical part, or its systematic part from one group.

    Sources are compared by identity. Two values are correlated if they depend on the same source.
    """

    name: str
    """The quantity under which a budget lists the source."""

    components: tuple[Component, ...]
    uncertainty: Floats
    """The combined uncertainty of the components at the convention's level, by row for a series."""

    adding: Adding
    """How the contributions of a series' rows add up."""

    is_series: bool = False
    is_estimated: bool = False
    """A fit or mean found this scatter, so it is no part of the quantity's own uncertainty."""

    reading_signs: Floats = field(default_factory=lambda: floats(1))
    """The sign of each reading, which an error in per cent of the reading follows."""

    _variants: dict[object, "ErrorSource"] = field(default_factory=dict, init=False, repr=False)
    """Sources derived from this one. They are kept so that asking twice gives the same object."""

    @property
    def group(self) -> ErrorGroup | None:
        """The group that all its components belong to; None for a statistical source."""
        return self.components[0].group

    @property
    def part(self) -> UncertaintyPart:
        """Whether the source is statistical or systematic."""
        return self.components[0].part

    @property
    def largest_component(self) -> Component:
        """The component that has the largest uncertainty in any row."""
        return max(self.components, key=lambda component: float(np.max(component.uncertainty)))

    @property
    def is_common(self) -> bool:
        """Whether all readings of its instrument are off together."""
        return self.group is not None and self.group.correlation == "full"

    @property
    def shared_input(self) -> "ErrorGroup | ErrorSource":
        """The input that is really off: the whole group if that is fully correlated, else this source."""
        return self.group if self.group and self.is_common else self

    @property
    def shifts_all_rows(self) -> bool:
        """Whether all rows are off together, because of the instrument or because a fit says so."""
        return self.is_common or self.adding == "signed"

    @property
    def cancels_in_group(self) -> bool:
        """Whether its contribution adds with its sign to those of the instrument's other readings."""
        return self.is_common and self.adding == "signed"

    @property
    def proportional_part(self) -> Floats:
        """The part of the uncertainty that is proportional to the reading: the gain error."""
        whole = floats(sum(component.uncertainty for component in self.components))
        relative = sum(component.uncertainty * component.relative_share for component in self.components)
        return floats(self.uncertainty * relative / np.where(whole > 0, whole, 1))

    def common_shift(self, gain_sign: float) -> Floats:
        """Each reading's error if all are off together: the zero error plus or minus the gain error."""
        relative = self.proportional_part
        return floats(self.uncertainty - relative + gain_sign * self.reading_signs * relative)

    def added_as(self, adding: Adding) -> "ErrorSource":
        """A variant of this source whose rows add up in the given way."""
        if adding == self.adding:
            return self
        return self._variants.setdefault(adding, replace(self, adding=adding))

    def at_corners(self) -> "ErrorSource":
        """A variant for the corners of a tube. The fit does not follow them, so it cancels no row."""
        return self._variants.setdefault("corners", replace(self, adding="absolute"))

    def at_ends(self, range_key: object) -> "ErrorSource":
        """A variant that runs linearly over a range: two rows of uncertainty 1, one for each end."""
        largest = self.largest_component
        deviation = np.full(2, np.max(largest.deviation) / np.max(largest.uncertainty))
        component = Component(largest.origin, np.ones(2), deviation, self.group, largest.distribution)
        ends = ErrorSource(self.name, (component,), np.ones(2), "absolute", is_series=True, is_estimated=True)
        return self._variants.setdefault(range_key, ends)


def estimated_source(name: str, component: Component) -> ErrorSource:
    """A source for the scatter that a fit or mean finds in the values of the quantity `name`."""
    is_series = bool(component.uncertainty.ndim)
    return ErrorSource(name, (component,), component.uncertainty, "gauss", is_series, is_estimated=True)


def build_sources(
    name: str, components: Sequence[Component], reading: Floats, convention: Convention
) -> tuple[ErrorSource, ...]:
    """The sources of a quantity: one for its statistical components, and one for each systematic group."""
    sources, is_series = [], bool(reading.ndim)
    for group, members in group_by(components, lambda component: component.group).items():
        parts = [component.uncertainty for component in members]
        combined = floats(sum(parts)) if _adds_linearly(group, convention) else quadrature(parts)
        adding = choose_adding(group, convention)
        signs = np.nan_to_num(np.sign(reading)) if group else floats(1)
        sources.append(ErrorSource(name, tuple(members), combined, adding, is_series, reading_signs=signs))
    return tuple(sources)


def adds_by_maximum(part: UncertaintyPart, convention: Convention) -> bool:
    """Whether the convention adds contributions to this part as absolute values, however correlated."""
    if convention.propagation == "maximum":
        return True
    return part == "syst" and convention.separate and convention.systematic == "maximum"


def choose_adding(group: ErrorGroup | None, convention: Convention) -> Adding:
    """How the convention adds the members of a group; `None` stands for the statistical parts."""
    if adds_by_maximum("stat" if group is None else "syst", convention):
        return "absolute"
    if group and group.correlation == "full":
        return "signed"
    if group and group.correlation == "unknown" and convention.separate:
        return "absolute"
    return "gauss"


def _adds_linearly(group: ErrorGroup | None, convention: Convention) -> bool:
    """Whether the components of one quantity in this group add linearly, and not in quadrature."""
    if group is None:
        return False
    if convention.separate:
        return adds_by_maximum("syst", convention) or group.correlation != "none"
    return convention.total == "sum"


def quadrature(parts: Iterable[Floats]) -> Floats:
    """The root of the sum of squares, row by row and without overflow."""
    total = floats(0)
    for part in parts:
        total = np.hypot(total, part)
    return floats(total)
