"""What the solver is asked, and what it answers."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from protokoll.algebra.tree import Expression
from protokoll.basics.arrays import Floats, floats

Rows: TypeAlias = NDArray[np.intp]


@dataclass(frozen=True)
class Unknown:
    name: str
    start: float | None = None
    lower: float = -inf
    upper: float = inf


@dataclass(frozen=True)
class FitProblem:
    model: Expression
    x_name: str
    x: Floats
    y: Floats
    unknowns: tuple[Unknown, ...]
    """The free parameters, at least one."""
    known: Mapping[str, Floats]
    """The other names in the model: single values, or one value a row."""
    sigma_y: Floats | None = None
    """None for an unweighted fit."""
    sigma_x: Floats | None = None
    """Asks for orthogonal regression. In each row, one of the two uncertainties may be 0."""

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(unknown.name for unknown in self.unknowns)

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        return floats([u.lower for u in self.unknowns]), floats([u.upper for u in self.unknowns])

    @property
    def columns(self) -> dict[str, Floats]:
        """The value of every name that is not fitted."""
        return {name: floats(value) for name, value in self.known.items()} | {self.x_name: self.x}

    @property
    def varying(self) -> frozenset[str]:
        """The names that have one value a row."""
        return frozenset(name for name, value in self.columns.items() if value.ndim)

    @property
    def weights(self) -> Floats:
        """1/σ for each row. An uncertainty of x counts with the overall slope of the data."""
        if self.sigma_y is None:
            return np.ones_like(self.y)
        if self.sigma_x is None:
            return np.ones_like(self.y) / self.sigma_y
        slope = (np.ptp(self.y) or 1.0) / (np.ptp(self.x) or 1.0)
        return floats(np.ones_like(self.y) / np.hypot(self.sigma_y, slope * self.sigma_x))

    def ordinary(self, rows: Rows) -> "FitProblem":
        """These rows only, with all uncertainty assigned to y."""
        known = {name: value[rows] if np.ndim(value) else value for name, value in self.known.items()}
        sigma_y = 1 / self.weights[rows]
        return replace(self, x=self.x[rows], y=self.y[rows], known=known, sigma_y=sigma_y, sigma_x=None)


@dataclass(frozen=True)
class Solution:
    values: Floats
    """In the order of the unknowns."""
    covariance: Floats
    """(JᵀWJ)⁻¹, not rescaled by χ²."""
    chi2: float
    residuals: Floats
    """y − f(x)."""
    pulls: Floats
    """Signed weighted residuals, whose squares add up to χ²."""
    influence: Floats
    """d(values)/dy, linearised, with the shape (parameters, rows)."""
    linear: bool
    """Whether it was solved directly."""
    starts: Floats | None
    """The starting values of the winning run; None if linear."""
    better_minimum: Literal["taken", "left"] | None = None
    """What became of a clearly better minimum than the one that the given starts lead to."""
