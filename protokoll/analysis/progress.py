"""What the steps so far have found, which the next step builds on."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from protokoll.analysis.causes import Cause
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.readings import Measurement
from protokoll.analysis.row_maps import Indices
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Named, Quantity, SeriesOperation


@dataclass
class Progress:
    propagation: Propagation
    named: Mapping[str, Named]
    measurements: dict[str, Measurement] = field(default_factory=dict)
    estimates: dict[str, Estimate] = field(default_factory=dict)
    picked: dict[str, tuple[str, Indices]] = field(default_factory=dict)
    """For picked rows, the series that they are from, and their places in it."""

    histograms: dict[str, Cause] = field(default_factory=dict)

    def measured_series(self, name: str) -> dict[str, Floats]:
        """The measured series that this series is calculated from, each with the slope towards it."""
        leaves = self.estimates[name].leaves or {name: floats(1)}
        return {leaf: slope for leaf, slope in leaves.items() if self.estimates[leaf].named.is_series}

    def is_made_of_neighbours(self, name: str) -> bool:
        """Whether each row of a series shares most of its measured values with the next."""
        for leaf in self.measured_series(name):
            item = self.named[leaf]
            if isinstance(item, SeriesOperation) and item.function in ("smooth", "cumsum"):
                return True
            if leaf in self.picked and self.is_made_of_neighbours(self.picked[leaf][0]):
                return True
        return False

    def origins(self, name: str) -> set[str | None]:
        """The files that a series goes back to. None stands for typed values."""
        found: set[str | None] = set()
        for leaf in self.measured_series(name):
            item = self.named[leaf]
            if isinstance(item, Quantity) and item.record:
                found.add(item.record.origin)
            elif isinstance(item, SeriesOperation) and item.uses and self.named[item.uses[0]].is_series:
                found |= self.origins(item.uses[0])
            else:
                found.add(None)
        return found

    def scattering_series(self, name: str, beside: str | None = None) -> tuple[str, Floats]:
        """Which measured series the scatter of this one stems from, and the sign of its effect by row.

        A series that is also behind `beside`, the x of a fit, is the second choice. If several remain,
        the scatter is booked to the calculated series itself.
        """
        behind = self.measured_series(name)
        others = self.measured_series(beside) if beside else {}
        candidates = [leaf for leaf in behind if leaf not in others] or list(behind)
        if len(candidates) != 1:
            return name, floats(1)
        return candidates[0], np.where(behind[candidates[0]] < 0, -1.0, 1.0)
