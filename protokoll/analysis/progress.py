"""What the steps so far have found, which the next step builds on."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from protokoll.analysis.estimate import Estimate
from protokoll.analysis.measuring.readings import Measurement
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.sources import ErrorSource
from protokoll.basics.arrays import Floats, Indices, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import NamedValue, Quantity, SeriesOperation
from protokoll.definition.quantities.rows import common_length


@dataclass
class Progress:
    """The measurements and estimates so far, and what is known about where their rows come from."""

    propagation: Propagation
    named: Mapping[str, NamedValue]
    measurements: dict[str, Measurement] = field(default_factory=dict)
    estimates: dict[str, Estimate] = field(default_factory=dict)
    picked: dict[str, tuple[str, Indices]] = field(default_factory=dict)
    """For each name that picks rows: the series that they are from, and their places in it."""

    histograms: dict[str, ErrorSource] = field(default_factory=dict)
    """For each histogram, the source that holds the Poisson uncertainty of its counts."""

    @property
    def convention(self) -> Convention:
        """The course's rules."""
        return self.propagation.convention

    def require_same_length(self, names: Iterable[str]) -> None:
        """Raises `Refusal` if the series among these names differ in length."""
        series = [self.estimates[name] for name in names if self.estimates[name].value.ndim]
        common_length({estimate.named.name: len(estimate.value) for estimate in series})

    def series_behind(self, name: str) -> dict[str, Floats]:
        """The leaves of this series that are series themselves, each with the sensitivity to it."""
        leaves = self.estimates[name].leaves or {name: floats(1)}
        return {leaf: leaves[leaf] for leaf in leaves if self.estimates[leaf].named.is_series}

    def is_made_of_neighbours(self, name: str) -> bool:
        """Whether each row of a series shares most of its measured values with the next."""
        for leaf in self.series_behind(name):
            named = self.named[leaf]
            if isinstance(named, SeriesOperation) and named.function in ("smooth", "cumsum"):
                return True
            if leaf in self.picked and self.is_made_of_neighbours(self.picked[leaf][0]):
                return True
        return False

    def files_behind(self, name: str) -> set[str | None]:
        """The files that a series goes back to. None stands for typed values."""
        files: set[str | None] = set()
        for leaf in self.series_behind(name):
            named = self.named[leaf]
            if isinstance(named, Quantity) and named.record:
                files.add(named.record.origin)
            elif isinstance(named, SeriesOperation) and named.uses and self.named[named.uses[0]].is_series:
                files |= self.files_behind(named.uses[0])
            else:
                files.add(None)
        return files

    def attribute_scatter(self, name: str, beside: str | None = None) -> tuple[str, Floats]:
        """The measured series that the scatter of this one stems from, and the sign of its effect by row.

        A series that is also behind `beside`, the x of a fit, is the second choice. If several remain, the
        scatter is attributed to the calculated series itself.
        """
        behind = self.series_behind(name)
        others = self.series_behind(beside) if beside else {}
        candidates = [leaf for leaf in behind if leaf not in others] or list(behind)
        if len(candidates) != 1:
            return name, floats(1)
        return candidates[0], np.where(behind[candidates[0]] < 0, -1.0, 1.0)
