"""The unrounded numbers of one result, as one way of working gives them."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from protokoll.analysis.estimate import Estimate
from protokoll.analysis.propagation import Propagation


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

    def resized(self, change: Callable[[float], float]) -> "Figures":
        """With this change made to every uncertainty."""
        sizes = {key: change(size) for key, size in vars(self).items() if key != "value"}
        return replace(self, **sizes)


def figures_of(estimate: Estimate, propagation: Propagation) -> Figures:
    """Those of a single value."""
    stat, syst = estimate.stat, estimate.syst
    if stat is None or syst is None:
        stat, syst = (propagation.size(estimate.uncertain, part) for part in ("stat", "syst"))
    total = float(estimate.total)
    expanded = float(estimate.expansion.expanded) if estimate.expansion and total else 0.0
    plus, minus = estimate.bounds or (total, total)
    return Figures(float(estimate.value), total, float(stat), float(syst), expanded, plus, minus)
