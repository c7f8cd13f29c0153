"""The contributions to one result: by measured quantity, or by the fit results and means in between."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.causes import quadrature
from protokoll.analysis.combination import Cross, Operand, Portion, Sum
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.uncertain import Route, Uncertain
from protokoll.basics.arrays import Floats, floats


@dataclass(frozen=True, eq=False)
class BudgetRow:
    operand: Operand
    slope: Floats | None
    stat: Floats | None
    syst: Floats | None
    total: Floats


@dataclass(frozen=True, eq=False)
class Budget:
    sums: Mapping[Portion, Sum]
    rows: Mapping[str, BudgetRow]

    @property
    def dominant(self) -> str | None:
        sizes = {name: float(np.nansum(row.total**2) ** 0.5) for name, row in self.rows.items()}
        return max(sizes, key=sizes.__getitem__) if any(sizes.values()) else None

    @property
    def cancelling(self) -> list[Sum]:
        """The sums in which a common error of several quantities mostly cancels."""
        signed = (
            inner
            for whole in self.sums.values()
            for inner in whole.sums()
            if inner.adding == "signed" and inner.parts
        )
        return [
            inner
            for inner in signed
            if np.all(inner.amount < max(np.max(np.abs(term.amount)) for term in inner.terms()) / 2)
        ]

    @property
    def crosses(self) -> list[Cross]:
        return [cross for whole in self.sums.values() for cross in whole.all_crosses()]


def budget_of(operands: Sequence[Operand], value: Floats, propagation: Propagation) -> Budget:
    blank = 0 * value
    sums = {portion: propagation.combine(operands, portion) for portion in propagation.convention.portions}
    rows = {}
    for operand in operands:
        alone = sums if len(operands) == 1 else {key: propagation.combine([operand], key) for key in sums}
        shares = [share.amount + blank for share in alone.values()]
        stat, syst = shares if propagation.convention.separate else (None, None)
        slope = None if operand.slope is None else operand.slope + blank
        rows[operand.name] = BudgetRow(operand, slope, stat, syst, quadrature(shares))
    return Budget(sums, rows)


def by_source(
    uncertain: Uncertain, recipes: frozenset[str], booked: Mapping[str, str] | None = None
) -> list[Operand]:
    """One operand for each measured quantity, or for each name that `booked` gives them."""
    operands, names = [], booked or {}

    def name_of(route: Route) -> str:
        return names.get(route.cause.name, route.cause.name)

    for name, piece in _pieces(uncertain.with_recipes(recipes), name_of).items():
        slopes = [
            effect.direct if effect.is_direct and not cause.is_estimated and cause.name == name else None
            for cause, effect in piece.effects.items()
        ]
        slope = _common(slopes)
        if slope is not None:
            piece = Uncertain(piece.value, {Route(cause): floats(1) for cause in piece.effects})
        operands.append(Operand(name, slope, piece))
    return operands


def by_step(uncertain: Uncertain, recipes: frozenset[str]) -> list[Operand]:
    """One operand for each fit result, and for each quantity that enters in another way."""
    operands = []
    for name, piece in _pieces(uncertain, lambda route: route.via or route.cause.name).items():
        is_derived = any(route.via for route in piece.slopes)
        slope = _common(list(piece.slopes.values())) if is_derived else None
        if slope is None:
            source, *others = by_source(piece, recipes)
            operands.append(
                Operand(name, None, piece.with_recipes(recipes)) if others or is_derived else source
            )
        else:
            itself = Uncertain(piece.value, dict.fromkeys(piece.slopes, floats(1)))
            operands.append(Operand(name, slope, itself.with_recipes(recipes)))
    return operands


def _pieces(uncertain: Uncertain, name_of: Callable[[Route], str]) -> dict[str, Uncertain]:
    slopes: dict[str, dict[Route, Floats]] = {}
    for route, slope in uncertain.slopes.items():
        slopes.setdefault(name_of(route), {})[route] = slope
    return {name: Uncertain(uncertain.value, piece) for name, piece in slopes.items()}


def _common(slopes: Sequence[Floats | None]) -> Floats | None:
    first = slopes[0]
    for slope in slopes:
        if (
            first is None
            or slope is None
            or not np.allclose(slope, first, rtol=1e-12, atol=0, equal_nan=True)
        ):
            return None
    return first
