"""Weighted and arithmetic means, with internal and external uncertainty and Birge's test."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from protokoll.analysis.combination import Propagation
from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.levels import chi2_interval, chi2_tail, normal_factor, scatter_factor
from protokoll.analysis.uncertain import Component, Input, Uncertain, chained, elementary
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import error_at
from protokoll.definition.model import Mean

Basis = Literal["internal", "external", "propagated", "weighted-average", "scatter"]


@dataclass(frozen=True, eq=False)
class MeanOutcome:
    mean: Mean
    values: Floats
    sizes: Floats
    """The uncertainties behind the weights: statistical where the parts are kept apart, else total."""

    weights: Floats
    weighted: bool
    internal: float
    external: float
    z2: float | None
    basis: Basis
    factor: float
    """What the standard error of an arithmetic mean was multiplied by."""

    @property
    def count(self) -> int:
        return int(np.count_nonzero(self.weights))

    @property
    def interval(self) -> tuple[float, float]:
        return chi2_interval(self.count - 1)

    @property
    def consistent(self) -> bool | None:
        return None if self.z2 is None else self.interval[0] <= self.z2 <= self.interval[1]


def average(
    mean: Mean, estimates: Mapping[str, Estimate], propagation: Propagation, notices: list[Notice]
) -> tuple[Estimate, MeanOutcome]:
    convention = propagation.convention
    members = [estimates[name] for name in mean.members]
    factors = [member.named.unit.factor_to(mean.unit) for member in members]
    offsets = [0 if mean.is_difference else member.named.unit.offset_to(mean.unit) for member in members]
    values = np.hstack(
        [m.value * factor + offset for m, factor, offset in zip(members, factors, offsets, strict=True)]
    )
    own_sizes = [m.stat if convention.separate and m.stat is not None else m.total for m in members]
    sizes = np.hstack([size * factor for size, factor in zip(own_sizes, factors, strict=True)])
    weights, weighted = _weights(mean, values, sizes, notices)
    shares, used = weights / weights.sum(), weights > 0
    count, value = int(used.sum()), math.fsum((shares * values)[weights > 0])
    if members[0].value.ndim:
        propagated = chained(value, [(factors[0], members[0].uncertain.summed(shares))])
    else:
        propagated = chained(
            value, zip(shares * factors, (member.uncertain for member in members), strict=True)
        )
    internal = float(np.sqrt(np.sum((shares * sizes)[used] ** 2)))
    external = math.sqrt(np.sum((shares * (values - value) ** 2)[used]) / (count - 1))
    factor = 1.0 if weighted else float(scatter_factor(convention, floats(count - 1)))
    external *= factor
    basis, uncertain = _by_rule(mean, propagated, internal, external, shares, sizes, weighted, propagation)
    z2 = (external / internal) ** 2 if internal else None
    if z2 and chi2_tail(z2 * (count - 1), count - 1) < 0.05:
        notices.append(Notice("mean-inconsistent", (mean.name,), {"z2": z2}))
    if basis in ("internal", "external") and convention.propagation == "maximum":
        notices += [Notice("mean-shares-input", (mean.name, name)) for name in _shared_inputs(members)]
    outcome = MeanOutcome(mean, values, sizes, weights, weighted, internal, external, z2, basis, factor)
    return estimate_of(mean, uncertain, propagation), outcome


def _weights(mean: Mean, values: Floats, sizes: Floats, notices: list[Notice]) -> tuple[Floats, bool]:
    present = ~np.isnan(values)
    if present.sum() < 2:
        raise error_at(mean.location, f"means.{mean.name}: there are fewer than two values", "Add more.")
    weighted = mean.weighted and bool(np.any(sizes[present] > 0))
    if mean.weighted and not weighted:
        notices.append(Notice("mean-unweighted", (mean.name,)))
    if not weighted:
        return floats(present), False
    if (exact := present & (sizes == 0)).any():
        row = int(np.argmax(exact))
        which = mean.members[row] if len(mean.members) > 1 else f"row {row + 1} of {mean.members[0]}"
        cause = f"means.{mean.name}: {which} has no uncertainty to weight it with"
        raise error_at(mean.location, cause, "Give it a 'stat', or use kind: arithmetic.")
    return np.where(present, sizes, np.inf) ** -2.0, True


def _by_rule(
    mean: Mean,
    propagated: Uncertain,
    internal: float,
    external: float,
    shares: Floats,
    sizes: Floats,
    weighted: bool,
    propagation: Propagation,
) -> tuple[Basis, Uncertain]:
    convention = propagation.convention

    def own(size: float, dof: float = math.inf) -> Uncertain:
        component = Component("mean", floats(size), floats(size / normal_factor(convention)), dof=floats(dof))
        return elementary(propagated.value, Input(mean.name, (component,)))

    takes_scatter = convention.mean == "larger" or not internal or not weighted
    if (
        internal
        and not convention.separate
        and (convention.propagation == "maximum" or convention.mean == "weighted-average")
    ):
        # These rules name the mean's uncertainty outright, so it no longer runs back to the inputs.
        if convention.mean == "weighted-average" or not weighted:
            average_size = float(np.nansum(shares * sizes))
            return (
                ("external", own(external))
                if takes_scatter and external > average_size
                else ("weighted-average", own(average_size))
            )
        return (
            ("external", own(external))
            if takes_scatter and external > internal
            else ("internal", own(internal))
        )
    carried = float(propagation.combinations(propagated)[0].size)
    is_independent = math.isclose(carried, internal, rel_tol=1e-9)
    freedom, expected = int(np.count_nonzero(shares)) - 1, carried
    if not is_independent and convention.propagation == "gauss":
        # What moves all values together causes no scatter, so it cannot account for any.
        apart = float(np.nansum(shares * sizes**2)) - carried**2
        expected = min(carried, math.sqrt(max(apart, 0) / freedom))
    if takes_scatter and external > expected:
        excess = own(math.sqrt(external**2 - expected**2), freedom)
        basis: Basis = "propagated" if expected < carried else "external" if internal else "scatter"
        return basis, chained(propagated.value, [(1, propagated), (1, excess)])
    return "internal" if is_independent else "propagated", propagated


def _shared_inputs(members: list[Estimate]) -> list[str]:
    if members[0].value.ndim:
        return [source.name for source in members[0].uncertain.shared().effects]
    counts = Counter(source.name for member in members for source in member.uncertain.effects)
    return [name for name, count in counts.items() if count > 1]
