"""Which measurement limits a result."""

from dataclasses import dataclass

import numpy as np

from protokoll.analysis.budget import budget_of, by_source
from protokoll.analysis.causes import Origin
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.uncertain import Route, Uncertain
from protokoll.definition.model import Part


@dataclass(frozen=True)
class Improvement:
    name: str
    part: Part
    has_other_part: bool
    origin: Origin
    """The largest component of that part."""

    route: Route
    """By which that part mostly reaches the result."""

    @property
    def is_estimated(self) -> bool:
        """Whether it is scatter that a fit, mean or search found, and no uncertainty of an input."""
        return self.origin in ("fit", "mean", "noise")


def improvement_of(estimate: Estimate, propagation: Propagation) -> Improvement | None:
    name, uncertain = estimate.sources.dominant, estimate.uncertain
    if name is None:
        return None
    if estimate.sources.cancelling:
        name = _dominant_of_what_remains(estimate, propagation) or name
    booked = propagation.source_names(uncertain)
    own = [route for route in uncertain.slopes if booked[route.cause.name] == name]
    sizes = {
        route: float(propagation.total(Uncertain(uncertain.value, {route: uncertain.slopes[route]})))
        for route in own
    }
    parts = dict.fromkeys(route.cause.part for route in own if sizes[route])
    totals = {part: float(propagation.total(_halved(uncertain, own, part))) for part in parts}
    part = min(totals, key=totals.__getitem__)
    route = max((route for route in own if route.cause.part == part), key=sizes.__getitem__)
    largest = max(route.cause.components, key=lambda component: np.max(component.amount))
    return Improvement(name, part, len(parts) > 1, largest.origin, route)


def _dominant_of_what_remains(estimate: Estimate, propagation: Propagation) -> str | None:
    """A large contribution that another one cancels limits nothing."""
    cancelled = {
        cause for inner in estimate.sources.cancelling for term in inner.terms() for cause in term.causes
    }
    rest = estimate.uncertain.only(lambda route: route.cause not in cancelled)
    if propagation.total(rest) < estimate.total / 2:
        return None
    operands = by_source(rest, estimate.uncertain.recipes, propagation.source_names(estimate.uncertain))
    return budget_of(operands, estimate.value, propagation).dominant


def _halved(uncertain: Uncertain, routes: list[Route], part: Part) -> Uncertain:
    slopes = dict(uncertain.slopes)
    for route in routes:
        if route.cause.part == part:
            slopes[route] = slopes[route] / 2
    return Uncertain(uncertain.value, slopes)
