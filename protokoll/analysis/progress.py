"""What the steps so far have found, which the next step builds on."""

from dataclasses import dataclass, field

import numpy as np

from protokoll.analysis.estimate import Estimate
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.readings import Measurement
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Named


@dataclass
class Progress:
    propagation: Propagation
    measurements: dict[str, Measurement] = field(default_factory=dict)
    estimates: dict[str, Estimate] = field(default_factory=dict)

    @property
    def named(self) -> dict[str, Named]:
        return {name: estimate.named for name, estimate in self.estimates.items()}

    def measured_series(self, name: str) -> dict[str, Floats]:
        """The measured series that this series is calculated from, each with the slope towards it."""
        leaves = self.estimates[name].leaves or {name: floats(1)}
        return {leaf: slope for leaf, slope in leaves.items() if self.estimates[leaf].named.is_series}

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
