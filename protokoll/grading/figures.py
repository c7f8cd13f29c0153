"""The unrounded numbers of one result, as one way of working gives them."""

from collections.abc import Callable
from dataclasses import dataclass

from protokoll.analysis.estimate import Estimate
from protokoll.analysis.propagation import Propagation

_IDLE = 1e-4
"""A change by less than this share of the uncertainty is none."""


@dataclass(frozen=True)
class Figures:
    """Sizes that the course or the formula does not have are zero."""

    value: float
    total: float
    stat: float
    syst: float
    expanded: float
    plus: float
    minus: float

    @property
    def sizes(self) -> tuple[float, ...]:
        """Every uncertainty, in the order of the fields."""
        return self.total, self.stat, self.syst, self.expanded, self.plus, self.minus

    @property
    def numbers(self) -> tuple[float, ...]:
        return self.value, *self.sizes

    def differs_from(self, other: "Figures", share: float = _IDLE) -> bool:
        """Whether any number differs by more than this share of its own uncertainty."""
        limit = share * (self.total or abs(self.value))
        return any(abs(own - theirs) > limit for own, theirs in zip(self.numbers, other.numbers, strict=True))

    def resized(self, change: Callable[[float], float]) -> "Figures":
        """With this change made to every uncertainty."""
        return Figures(self.value, *map(change, self.sizes))


def figures_of(estimate: Estimate, propagation: Propagation) -> Figures:
    """Those of a single value."""
    stat, syst = estimate.stat, estimate.syst
    if stat is None or syst is None:
        stat, syst = (propagation.size(estimate.uncertain, part) for part in ("stat", "syst"))
    total = float(estimate.total)
    expanded = float(estimate.expansion.expanded) if estimate.expansion and total else 0.0
    plus, minus = estimate.bounds or (total, total)
    return Figures(float(estimate.value), total, float(stat), float(syst), expanded, plus, minus)
