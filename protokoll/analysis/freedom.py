"""Effective degrees of freedom after Welch and Satterthwaite (JCGM 100, G.2b)."""

from collections.abc import Sequence

import numpy as np

from protokoll.analysis.causes import Cause
from protokoll.analysis.links import Link
from protokoll.analysis.uncertain import Uncertain
from protokoll.basics.arrays import Floats, floats


def effective_dof(uncertain: Uncertain, total: Floats, links: Sequence[Link]) -> Floats:
    """Components that were estimated from the same data count as one source."""
    variances: dict[object, Floats] = {}
    dofs: dict[object, Floats] = {}
    source_of: dict[Cause, object] = {}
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
            source = source_of[cause] = component.source or component
            variances[source] = variances.get(source, 0) + variance
            dofs[source] = np.minimum(dofs.get(source, np.inf), component.dof)
    for link in links:
        source = source_of.get(link.first)
        if source is not None and source == source_of.get(link.second):
            first, second = uncertain.effects[link.first], uncertain.effects[link.second]
            variances[source] = variances[source] + 2 * first.covariance(second, link.covariance) / scale**2
    for source, variance in variances.items():
        share = variance**2 / dofs[source]
        inverse = inverse + (share if total.ndim else share.sum())
    return floats(np.divide(1, inverse, out=np.full(inverse.shape, np.inf), where=inverse > 0))
