"""The unrounded numbers of one result, as one way of working gives them."""

from collections.abc import Callable
from dataclasses import dataclass

from protokoll.analysis.estimate import Estimate
from protokoll.analysis.uncertainty.propagation import Propagation

_NEGLIGIBLE = 1e-4
"""A change by less than this share of the uncertainty is none."""


@dataclass(frozen=True)
class ResultNumbers:
    """A value with all its kinds of uncertainty. Those that the course or the formula lacks are zero."""

    value: float
    total: float
    stat: float
    syst: float
    expanded: float
    plus: float
    """The upper uncertainty of an asymmetric result. For any other, `plus` and `minus` equal `total`."""

    minus: float

    @property
    def uncertainties(self) -> tuple[float, ...]:
        """Every uncertainty, in the order of the fields."""
        return self.total, self.stat, self.syst, self.expanded, self.plus, self.minus

    @property
    def as_tuple(self) -> tuple[float, ...]:
        """The value, followed by every uncertainty."""
        return self.value, *self.uncertainties

    def differs_from(self, other: "ResultNumbers", share: float = _NEGLIGIBLE) -> bool:
        """Whether any number differs by more than this share of the uncertainty, or of an exact value."""
        scale = self.total or abs(self.value)
        return any(abs(a - b) > share * scale for a, b in zip(self.as_tuple, other.as_tuple, strict=True))

    def map_uncertainties(self, change: Callable[[float], float]) -> "ResultNumbers":
        """Return a copy with this change made to every uncertainty."""
        return ResultNumbers(self.value, *map(change, self.uncertainties))


def numbers_of(estimate: Estimate, propagation: Propagation) -> ResultNumbers:
    """Return the numbers of an estimate that is a single value."""
    stat, syst = estimate.stat, estimate.syst
    if stat is None or syst is None:
        stat, syst = (propagation.uncertainty(estimate.uncertain, part) for part in ("stat", "syst"))
    total = float(estimate.total)
    expanded = float(estimate.expansion.expanded) if estimate.expansion and total else 0.0
    plus, minus = estimate.bounds or (total, total)
    return ResultNumbers(float(estimate.value), total, float(stat), float(syst), expanded, plus, minus)
