"""The points of a fit: which rows count, and which uncertainties weight them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from protokoll.algebra.tree import names_in
from protokoll.analysis.combination import Propagation
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.uncertain import Uncertain, quadrature
from protokoll.basics.arrays import Floats, Mask
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Fit
from protokoll.definition.schema import Correlated

Weighting = Literal["stat", "total", "none"]


@dataclass(frozen=True, eq=False)
class Axis:
    estimate: Estimate
    own: Uncertain
    """What weights and tube are made of."""

    shared: Uncertain
    """What all rows have in common. It does not average out, so it is carried into the parameters instead."""

    sigma: Floats
    syst: Floats

    @property
    def values(self) -> Floats:
        return self.estimate.value


@dataclass(frozen=True, eq=False)
class Points:
    x: Axis
    y: Axis
    others: Mapping[str, Estimate]
    """The model's other known names."""

    present: Mask
    used: Mask
    weighting: Weighting
    """`none` also where no uncertainty is stated."""

    correlation: Correlated


def points_of(fit: Fit, estimates: Mapping[str, Estimate], propagation: Propagation) -> Points:
    convention = propagation.convention
    weighting = (
        "total"
        if convention.fit_weights == "none" and fit.method != "least-squares"
        else convention.fit_weights
    )
    x, y = (_axis(estimates[name], weighting, fit, propagation) for name in (fit.x, fit.y))
    skipped = {fit.x, *(parameter.name for parameter in fit.parameters)}
    others = {name: estimates[name] for name in names_in(fit.model) if name not in skipped}
    present = ~np.isnan(x.values + y.values + sum(other.value for other in others.values()))
    used = present.copy()
    used[list(fit.excluded)] = False
    sigma = np.hypot(x.sigma, y.sigma) if fit.method == "orthogonal" else y.sigma
    if not sigma[used].any():
        if fit.method == "orthogonal":
            raise Refusal(
                "orthogonal regression needs uncertainties", "Give x and y a 'stat', or use least-squares."
            )
        weighting = "none"
    elif weighting != "none" and (exact := used & (sigma == 0)).any():
        raise Refusal(
            f"row {np.argmax(exact) + 1} of {fit.y} has no uncertainty, so it cannot be weighted",
            "Give that row an uncertainty above zero, or leave it out with 'exclude'.",
        )
    if used.sum() < len(fit.free) + (weighting == "none"):
        remedy = "Measure more points. As many as parameters are enough only if y has a stated uncertainty."
        raise Refusal(f"{used.sum()} points are too few for the parameters {', '.join(fit.free)}", remedy)
    groups = [c.group for axis in (x, y) for source in axis.own.effects for c in source.components if c.group]
    all_full = groups and all(group.correlation == "full" for group in groups)
    fallback: Correlated = "full" if all_full and convention.systematic == "groups" else "unknown"
    return Points(x, y, others, present, used, weighting, fit.systematic or fallback)


def _axis(estimate: Estimate, weighting: Weighting, fit: Fit, propagation: Propagation) -> Axis:
    whole = estimate.uncertain
    # With a ruler there is only the error bar, so everything is in it.
    own, shared = (
        (whole, Uncertain(whole.value, {}))
        if fit.method == "graphical"
        else (whole.own_rows(), whole.shared())
    )
    if weighting != "stat":
        sigma = propagation.total(own)
    elif propagation.convention.fit_errors == "student" and fit.method != "graphical":
        # Student's factor comes afterwards, so what already has a factor is taken without it.
        sigma = quadrature(
            effect.gauss(item.deviation if item.origin in ("scatter", "counts") else item.amount)
            for source, effect in own.effects.items()
            for item in source.components
            if item.part == "stat"
        )
    else:
        sigma = propagation.combine(own, "stat").size
    blank = 0 * whole.value
    return Axis(estimate, own, shared, sigma + blank, propagation.combine(own, "syst").size + blank)
