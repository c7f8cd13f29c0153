"""Which measurement limits a result."""

from dataclasses import dataclass

from protokoll.analysis.estimate import Estimate
from protokoll.analysis.uncertainty.budget import build_budget, split_by_source
from protokoll.analysis.uncertainty.grouping import group_by
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.sources import Origin
from protokoll.analysis.uncertainty.uncertain import Route
from protokoll.definition.model import UncertaintyPart


@dataclass(frozen=True)
class Improvement:
    """The part of a measured quantity whose improvement would help a result most."""

    name: str
    part: UncertaintyPart
    has_other_part: bool
    """The quantity's other part contributes too."""

    origin: Origin
    """Where the largest component of that part comes from."""

    route: Route
    """The route by which that part mostly reaches the result."""

    @property
    def is_estimated(self) -> bool:
        """Whether it is scatter that a fit, mean or search found, and no uncertainty of an input."""
        return self.origin in ("fit", "mean", "noise")


def find_improvement(estimate: Estimate, propagation: Propagation) -> Improvement | None:
    """The largest contributor, and its part whose halving gains most. None for an exact result."""
    name, uncertain = estimate.budget_by_source.dominant, estimate.uncertain
    if name is None:
        return None
    if estimate.budget_by_source.cancelling:
        name = _dominant_of_what_remains(estimate, propagation) or name
    row_names = propagation.budget_row_names(uncertain)
    of_dominant = uncertain.only(lambda route: row_names[route.source.name] == name)
    alone = of_dominant.split(lambda route: route)
    contributions = {route: float(propagation.total(piece)) for route, piece in alone.items()}
    routes = group_by(contributions, lambda route: route.source.part)
    parts = dict.fromkeys(route.source.part for route in contributions if contributions[route])
    halved = {part: uncertain.scale_routes(dict.fromkeys(routes[part], 0.5)) for part in parts}
    part = min(parts, key=lambda part: float(propagation.total(halved[part])))
    route = max(routes[part], key=contributions.__getitem__)
    return Improvement(name, part, len(parts) > 1, route.source.largest_component.origin, route)


def _dominant_of_what_remains(estimate: Estimate, propagation: Propagation) -> str | None:
    """The largest contribution without those that cancel, since they limit nothing."""
    terms = [term for inner in estimate.budget_by_source.cancelling for term in inner.terms()]
    cancelled = {source for term in terms for source in term.sources}
    rest = estimate.uncertain.only(lambda route: route.source not in cancelled)
    if propagation.total(rest) < estimate.total / 2:
        return None
    row_names = propagation.budget_row_names(estimate.uncertain)
    operands = split_by_source(rest, estimate.uncertain.prescribed_results, row_names)
    return build_budget(operands, estimate.value, propagation).dominant
