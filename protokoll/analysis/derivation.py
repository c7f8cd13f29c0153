"""A result's uncertainty in the steps that one would write down by hand."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from protokoll.analysis.budget import Budget, budget_of
from protokoll.analysis.combination import Operand
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.uncertain import Route, Uncertain
from protokoll.definition.model import Formula, Mean, Part

Way = Literal["weights", "tube", "carried", "single", "sample"]
"""How a measured quantity reaches a fit's result. `single` is one value behind all points, or a given one."""


@dataclass(frozen=True)
class Entrance:
    name: str
    part: Part
    way: Way


def derivation_of(estimate: Estimate, analysis: Analysis) -> Budget:
    """By the values that its formula or mean names, or by measured quantity where those do not give it."""
    named, recipes = estimate.named, estimate.uncertain.recipes
    if not isinstance(named, Formula | Mean) or not estimate.leaves:
        return estimate.sources
    operands = [
        Operand(name, slope, analysis.estimates[name].uncertain.with_recipes(recipes))
        for name, slope in estimate.leaves.items()
        if analysis.estimates[name].uncertain.slopes
    ]
    if isinstance(named, Mean) and (excess := analysis.means[named.name].excess):
        operands.append(
            Operand(named.name, None, estimate.uncertain.only(lambda route: route.cause is excess))
        )
    budget = budget_of(operands, estimate.value, analysis.propagation)
    is_whole = all(
        np.allclose(whole.amount, estimate.sources.sums[portion].amount, rtol=1e-6, atol=0, equal_nan=True)
        for portion, whole in budget.sums.items()
    )
    return budget if is_whole else estimate.sources


def entrances_of(estimate: Estimate, fit: str, propagation: Propagation) -> dict[Entrance, float]:
    """What each measured quantity contributes to a result of this fit; with its sign if it has one."""
    uncertain = estimate.uncertain.with_recipes(estimate.uncertain.recipes)
    pieces: dict[Entrance, Uncertain] = {}
    for entrance in dict.fromkeys(_entrance(route, fit) for route in uncertain.slopes):
        slopes = {
            route: slope for route, slope in uncertain.slopes.items() if _entrance(route, fit) == entrance
        }
        pieces[entrance] = Uncertain(uncertain.value, slopes)
    amounts = {}
    for entrance, piece in pieces.items():
        whole = propagation.combine([Operand(entrance.name, None, piece)], entrance.part)
        terms = list(whole.terms())
        amounts[entrance] = float(terms[0].amount if len(terms) == 1 else whole.amount)
    return amounts


def _entrance(route: Route, fit: str) -> Entrance:
    way: Way = "single"
    if route.fit == fit:
        way = route.role or "sample"
    return Entrance(route.cause.name, route.cause.part, way)
