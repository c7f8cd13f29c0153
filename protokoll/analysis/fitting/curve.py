"""A model with its fitted numbers, to evaluate anywhere."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from protokoll.algebra.evaluation import differentiate, evaluate
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Fit

Point = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Curve:
    fit: Fit
    known: Mapping[str, Floats]
    values: Floats
    """Of the free parameters."""

    @property
    def is_drawable(self) -> bool:
        """A model with a second series in it has values at the rows only."""
        return not any(value.ndim for value in self.known.values())

    def _names(self, x: Floats, values: Floats) -> dict[str, Floats]:
        return {**self.known, **dict(zip(self.fit.free, map(floats, values), strict=True)), self.fit.x: x}

    def at(self, x: Floats | float) -> Floats:
        return evaluate(self.fit.numeric, self._names(floats(x), self.values)) + np.zeros(np.shape(x))

    def slope_by(self, name: str, x: Floats | float) -> Floats:
        gradient = differentiate(self.fit.numeric, self._names(floats(x), self.values), [name])[1]
        return np.nan_to_num(gradient.get(name, floats(0)), posinf=0, neginf=0) + np.zeros(np.shape(x))

    def jacobian(self, x: Floats | float) -> Floats:
        """Parameters along the first axis."""
        return floats([self.slope_by(name, x) for name in self.fit.free])

    def through(self, points: list[Point]) -> Floats:
        """The parameters with which the model passes through as many points as it has parameters."""
        x, y = floats(points).T
        curve, reach = self, float(np.max(np.abs(y - self.at(x))))
        for _ in range(60):
            jacobian, miss = curve.jacobian(x).T, y - curve.at(x)
            if not np.isfinite(miss).all() or not np.linalg.det(
                jacobian / (np.abs(jacobian).max(axis=0) + 1e-300)
            ):
                break
            curve = Curve(self.fit, self.known, curve.values + np.linalg.solve(jacobian, miss))
            if np.max(np.abs(miss)) <= 1e-6 * reach + 1e-14 * np.max(
                np.abs(y) + np.abs(jacobian) @ np.abs(curve.values)
            ):
                return curve.values
        raise Refusal(
            "the uncertainties are too large for the model to follow the limiting lines",
            "Fit a + b*x, and calculate the other parameters in a formula.",
        )
