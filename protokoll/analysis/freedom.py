"""Effective degrees of freedom after Welch and Satterthwaite (JCGM 100, G.2b)."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from protokoll.analysis.causes import Cause, Component
from protokoll.analysis.links import Link
from protokoll.analysis.uncertain import Uncertain
from protokoll.basics.arrays import Floats, floats


@dataclass(frozen=True)
class Contribution:
    """One component of a result's uncertainty."""

    cause: Cause
    component: Component
    slope: float | None
    """None unless it belongs to one measured value."""


@dataclass(frozen=True)
class Source:
    """One term of the formula for a single value: all that was estimated from the same data."""

    members: tuple[Contribution, ...]
    size: float
    dof: float


@dataclass
class _Pool:
    variance: Floats = field(default_factory=lambda: floats(0))
    dof: Floats = field(default_factory=lambda: floats(np.inf))
    members: list[tuple[Cause, Component]] = field(default_factory=list)


def effective_dof(uncertain: Uncertain, total: Floats, links: Sequence[Link]) -> Floats:
    """Components that were estimated from the same data count as one source."""
    pools, inverse = _pools_of(uncertain, total, links)
    for pool in pools:
        share = pool.variance**2 / pool.dof
        inverse = inverse + (share if total.ndim else share.sum())
    return floats(np.divide(1, inverse, out=np.full(inverse.shape, np.inf), where=inverse > 0))


def finite_sources(uncertain: Uncertain, total: float, links: Sequence[Link]) -> list[Source]:
    """The terms behind `effective_dof` of a single value; none if they cannot be listed.

    The rows of a series make one term, with their own effective degrees of freedom.
    """
    pools, unlisted = _pools_of(uncertain, floats(total), links)
    sources = []
    for pool in () if unlisted else pools:
        variance, share = float(pool.variance.sum()), float(np.sum(pool.variance**2 / pool.dof))
        if variance > 0 and share > 0:
            members = tuple(
                Contribution(cause, item, _slope(uncertain, cause)) for cause, item in pool.members
            )
            sources.append(Source(members, total * variance**0.5, variance**2 / share))
    return sources


def _slope(uncertain: Uncertain, cause: Cause) -> float | None:
    effect = uncertain.effects[cause]
    if cause.is_series or cause.is_estimated or effect.direct is None:
        return None
    return float(effect.direct)


def _pools_of(uncertain: Uncertain, total: Floats, links: Sequence[Link]) -> tuple[list[_Pool], Floats]:
    """With variances relative to the total. Also returns what all other sources add to 1/ν."""
    pools: dict[object, _Pool] = {}
    pool_of: dict[Cause, _Pool] = {}
    # Fourth powers overflow early, so everything is taken relative to the total.
    scale = np.where(total > 0, total, np.nanmax(total, initial=0) or 1)
    inverse, typical = floats(0), scale.max()
    for cause, effect in uncertain.effects.items():
        for component in cause.components:
            if not np.isfinite(component.dof).any():
                continue
            if cause.is_estimated:
                variance = effect.covariance(effect, component.amount**2) / scale**2
            elif effect.by_row is not None and (effect.is_direct or not total.ndim):
                variance = (effect.by_row * component.amount / scale) ** 2
            else:
                # Each row of the result depends on several rows of this cause, and each of those is a source.
                size = component.amount / typical / component.dof**0.25
                inverse = inverse + effect.sum_of_powers(size, 4) * (typical / scale) ** 4
                continue
            pool = pool_of[cause] = pools.setdefault(component.source or component, _Pool())
            pool.variance = pool.variance + variance
            pool.dof = np.minimum(pool.dof, component.dof)
            pool.members.append((cause, component))
    for link in links:
        shared = pool_of.get(link.first)
        if shared is not None and shared is pool_of.get(link.second):
            first, second = uncertain.effects[link.first], uncertain.effects[link.second]
            shared.variance = shared.variance + 2 * first.covariance(second, link.covariance) / scale**2
    return list(pools.values()), inverse
