"""The input and the result of a fit."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf
from typing import Literal

import numpy as np

from protokoll.algebra.tree import Expression
from protokoll.basics.arrays import Floats, Indices, floats


@dataclass(frozen=True)
class Unknown:
    """A free parameter, with an optional starting value and bounds."""

    name: str
    start: float | None = None
    lower: float = -inf
    upper: float = inf


@dataclass(frozen=True)
class FitProblem:
    """A model y = f(x), and the data to which its parameters are to be fitted."""

    model: Expression
    x_name: str
    x: Floats
    y: Floats
    unknowns: tuple[Unknown, ...]
    """The free parameters, at least one."""
    known: Mapping[str, Floats]
    """The other names in the model: single values, or one value a row."""
    sigma_y: Floats | None = None
    """The standard uncertainty of each y; None for an unweighted fit."""
    sigma_x: Floats | None = None
    """If given, the fit is an orthogonal regression. In each row, one of the two uncertainties may be 0."""

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the free parameters."""
        return tuple(unknown.name for unknown in self.unknowns)

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        """The lower and the upper bounds of the free parameters, as two arrays."""
        return floats([u.lower for u in self.unknowns]), floats([u.upper for u in self.unknowns])

    @property
    def given_starts(self) -> dict[str, float]:
        """The starting values that the user gave, by name."""
        return {unknown.name: unknown.start for unknown in self.unknowns if unknown.start is not None}

    @property
    def dof(self) -> int:
        """The degrees of freedom: the number of rows less the number of free parameters."""
        return len(self.x) - len(self.unknowns)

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

    def ordinary_subset(self, rows: Indices) -> "FitProblem":
        """The problem on these rows as ordinary least squares, with all uncertainty assigned to y."""
        known = {name: value[rows] if np.ndim(value) else value for name, value in self.known.items()}
        sigma_y = 1 / self.weights[rows]
        return replace(self, x=self.x[rows], y=self.y[rows], known=known, sigma_y=sigma_y, sigma_x=None)


@dataclass(frozen=True)
class Solution:
    """The parameters at the minimum of χ², with their covariance and the residuals."""

    values: Floats
    """The best value of each parameter, in the order of the unknowns."""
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
    """Whether the problem was solved directly, without iteration."""
    starts: Floats | None
    """The starting values of the winning run; None if linear."""
    better_minimum: Literal["taken", "left"] | None = None
    """Set if there is a clearly better minimum than the one that the given starts lead to.

    "taken" means that this solution is the better minimum, and "left" that the starts were followed.
    """
