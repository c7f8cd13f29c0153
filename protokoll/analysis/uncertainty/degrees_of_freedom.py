"""Effective degrees of freedom after Welch and Satterthwaite (JCGM 100, G.2b)."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from protokoll.analysis.uncertainty.correlations import SourceCorrelation
from protokoll.analysis.uncertainty.effects import SourceEffect
from protokoll.analysis.uncertainty.sources import Component, ErrorSource
from protokoll.analysis.uncertainty.uncertain import Uncertain
from protokoll.basics.arrays import Floats, floats


@dataclass(frozen=True)
class Contribution:
    """One component of a result's uncertainty."""

    source: ErrorSource
    component: Component
    sensitivity: float | None
    """The result's sensitivity to it; None unless it belongs to one measured value."""


@dataclass(frozen=True)
class DofTerm:
    """One term of the Welch–Satterthwaite formula: all components that were estimated from the same data."""

    members: tuple[Contribution, ...]
    uncertainty: float
    dof: float


@dataclass
class _Pool:
    """Components that share their degrees of freedom, with their variance relative to the result's."""

    variance: Floats = field(default_factory=lambda: floats(0))
    dof: Floats = field(default_factory=lambda: floats(np.inf))
    members: list[Contribution] = field(default_factory=list)


def effective_dof(uncertain: Uncertain, total: Floats, correlations: Sequence[SourceCorrelation]) -> Floats:
    """ν = u⁴/Σ(uᵢ⁴/νᵢ), where components that were estimated from the same data make one term."""
    pools, inverse = _pool_components(uncertain, total, correlations)
    for pool in pools:
        share = pool.variance**2 / pool.dof
        inverse = inverse + (share if total.ndim else share.sum())
    return floats(np.divide(1, inverse, out=np.full(inverse.shape, np.inf), where=inverse > 0))


def list_dof_terms(
    uncertain: Uncertain, total: float, correlations: Sequence[SourceCorrelation]
) -> list[DofTerm]:
    """The terms behind `effective_dof` of a single value; none if they cannot be listed.

    The rows of a series make one term, with their own effective degrees of freedom.
    """
    pools, unlisted = _pool_components(uncertain, floats(total), correlations)
    if unlisted:
        return []
    terms = []
    for pool in pools:
        variance, share = float(pool.variance.sum()), float(np.sum(pool.variance**2 / pool.dof))
        if variance > 0 and share > 0:
            terms.append(DofTerm(tuple(pool.members), total * variance**0.5, variance**2 / share))
    return terms


def _direct_sensitivity(source: ErrorSource, effect: SourceEffect) -> float | None:
    if source.is_series or source.is_estimated or effect.direct is None or effect.direct.ndim:
        return None
    return float(effect.direct)


def _pool_components(
    uncertain: Uncertain, total: Floats, correlations: Sequence[SourceCorrelation]
) -> tuple[list[_Pool], Floats]:
    """The pools of the components with finite degrees of freedom, and what any others add to 1/ν."""
    pools: dict[object, _Pool] = {}
    pool_of: dict[ErrorSource, _Pool] = {}
    # Fourth powers overflow early, so everything is taken relative to the total.
    scale = np.where(total > 0, total, np.nanmax(total, initial=0) or 1)
    inverse, typical = floats(0), scale.max()
    for source, effect in uncertain.effects.items():
        for component in source.components:
            if not np.isfinite(component.dof).any():
                continue
            if source.is_estimated:
                variance = effect.covariance(effect, component.uncertainty**2) / scale**2
            elif effect.by_row is not None and (effect.is_direct or not total.ndim):
                variance = (effect.by_row * component.uncertainty / scale) ** 2
            else:
                # Each row of the result depends on several rows of this source, and each is a term.
                weighted = component.uncertainty / typical / component.dof**0.25
                inverse = inverse + effect.sum_of_powers(weighted, 4) * (typical / scale) ** 4
                continue
            pool = pool_of[source] = pools.setdefault(component.data_key or component, _Pool())
            pool.variance = pool.variance + variance
            pool.dof = np.minimum(pool.dof, component.dof)
            pool.members.append(Contribution(source, component, _direct_sensitivity(source, effect)))
    for correlation in correlations:
        shared = pool_of.get(correlation.first)
        if shared is not None and shared is pool_of.get(correlation.second):
            first, second = uncertain.effects[correlation.first], uncertain.effects[correlation.second]
            covariance = first.covariance(second, correlation.covariance)
            shared.variance = shared.variance + 2 * covariance / scale**2
    return list(pools.values()), inverse
