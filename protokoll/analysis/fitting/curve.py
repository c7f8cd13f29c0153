"""A model with its fitted numbers, to evaluate anywhere."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from protokoll.algebra.evaluation import differentiate, evaluate
from protokoll.analysis.uncertainty.effects import ADDITION_NOISE
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Fit

Point = tuple[float, float]

_NEWTON_STEPS = 60
_CONVERGED = 1e-6
"""The share of the first miss that may remain when a curve is moved through given points."""


@dataclass(frozen=True, eq=False)
class Curve:
    """A fit's model with numbers for all its names but x."""

    fit: Fit
    known: Mapping[str, Floats]
    """The values of the fixed parameters and of the other names in the model."""

    values: Floats
    """The values of the free parameters, in the order of `Fit.free`."""

    @property
    def is_drawable(self) -> bool:
        """Whether it has a value at any x. A model with a second series has values at the rows only."""
        return not any(value.ndim for value in self.known.values())

    def _values_at(self, x: Floats | float) -> dict[str, Floats]:
        parameters = dict(zip(self.fit.free, map(floats, self.values), strict=True))
        return {**self.known, **parameters, self.fit.x: floats(x)}

    def at(self, x: Floats | float) -> Floats:
        """The curve's y, in the shape of `x`."""
        return evaluate(self.fit.numeric, self._values_at(x)) + np.zeros(np.shape(x))

    def slope_by(self, name: str, x: Floats | float) -> Floats:
        """The derivative of y by x, a parameter or another name. It is 0 where it is not finite."""
        gradient = differentiate(self.fit.numeric, self._values_at(x), [name])[1]
        return np.nan_to_num(gradient.get(name, floats(0)), posinf=0, neginf=0) + np.zeros(np.shape(x))

    def jacobian(self, x: Floats | float) -> Floats:
        """The derivatives by all free parameters, which run along the first axis."""
        return floats([self.slope_by(name, x) for name in self.fit.free])

    def through(self, points: list[Point]) -> Floats:
        """The parameters that take the model through as many points as it has parameters (by Newton)."""
        x, y = floats(points).T
        curve, first_miss = self, float(np.max(np.abs(y - self.at(x))))
        for _ in range(_NEWTON_STEPS):
            jacobian, miss = curve.jacobian(x).T, y - curve.at(x)
            column_scales = np.abs(jacobian).max(axis=0) + 1e-300
            if not np.isfinite(miss).all() or not np.linalg.det(jacobian / column_scales):
                break
            curve = replace(curve, values=curve.values + np.linalg.solve(jacobian, miss))
            noise = ADDITION_NOISE * np.max(np.abs(y) + np.abs(jacobian) @ np.abs(curve.values))
            if np.max(np.abs(miss)) <= _CONVERGED * first_miss + noise:
                return curve.values
        raise Refusal(
            "the uncertainties are too large for the model to follow the limiting lines",
            "Fit a + b*x, and calculate the other parameters in a formula.",
        )
