"""Uncertainty budgets: the contributions to one result, by measured quantity or by the steps in between."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.sources import quadrature
from protokoll.analysis.uncertainty.sums import CovarianceTerm, Operand, Portion, Sum
from protokoll.analysis.uncertainty.uncertain import Uncertain, from_routes, from_sources
from protokoll.basics.arrays import Floats


@dataclass(frozen=True, eq=False)
class BudgetRow:
    """One operand's sensitivity and contributions. `stat` and `syst` are None unless they are kept apart."""

    operand: Operand
    sensitivity: Floats | None
    stat: Floats | None
    syst: Floats | None
    total: Floats


@dataclass(frozen=True, eq=False)
class UncertaintyBudget:
    """The sums that give a result's uncertainty, and a row for each operand in them."""

    sums: Mapping[Portion, Sum]
    rows: Mapping[str, BudgetRow]

    @property
    def dominant(self) -> str | None:
        """The name of the operand that contributes most; None if the result is exact."""
        totals = {name: float(np.nansum(row.total**2) ** 0.5) for name, row in self.rows.items()}
        return max(totals, key=totals.__getitem__) if any(totals.values()) else None

    @property
    def signed_sums(self) -> list[Sum]:
        """All sums and brackets whose terms add with their signs."""
        return [inner for whole in self.sums.values() for inner in whole.sums() if inner.adding == "signed"]

    @property
    def cancelling(self) -> list[Sum]:
        """The sums in which a common error of several quantities cancels to under half the largest term."""
        return [inner for inner in self.signed_sums if inner.parts and _cancels(inner)]

    @property
    def covariance_terms(self) -> list[CovarianceTerm]:
        """The covariance terms of all its sums."""
        return [term for whole in self.sums.values() for term in whole.all_covariance_terms()]


def _cancels(signed: Sum) -> bool:
    largest = max(np.max(np.abs(term.contribution)) for term in signed.terms())
    return bool(np.all(signed.contribution < largest / 2))


def build_budget(operands: Sequence[Operand], value: Floats, propagation: Propagation) -> UncertaintyBudget:
    """The budget of a result with this value. Each row has what its operand would contribute alone."""
    zeros = 0 * value
    sums = {portion: propagation.combine(operands, portion) for portion in propagation.convention.portions}
    rows = {}
    for operand in operands:
        alone = sums if len(operands) == 1 else {key: propagation.combine([operand], key) for key in sums}
        contributions = [whole.contribution + zeros for whole in alone.values()]
        stat, syst = contributions if propagation.convention.separate else (None, None)
        sensitivity = None if operand.sensitivity is None else operand.sensitivity + zeros
        rows[operand.name] = BudgetRow(operand, sensitivity, stat, syst, quadrature(contributions))
    return UncertaintyBudget(sums, rows)


def split_by_source(
    uncertain: Uncertain, prescribed: frozenset[str], row_names: Mapping[str, str]
) -> list[Operand]:
    """One operand for each measured quantity, or for each name that `row_names` gives them instead.

    `prescribed` names the fit results that count with their prescribed uncertainty.
    """
    operands = []
    uncertain = uncertain.as_prescribed(prescribed)
    pieces = uncertain.split(lambda route: row_names.get(route.source.name, route.source.name))
    for name, piece in pieces.items():
        is_measured = all(source.name == name and not source.is_estimated for source in piece.effects)
        direct = [effect.direct if effect.is_direct else None for effect in piece.effects.values()]
        sensitivity = _common_sensitivity(direct) if is_measured else None
        if sensitivity is not None:
            piece = from_sources(piece.value, piece.effects)
        operands.append(Operand(name, sensitivity, piece))
    return operands


def split_by_step(uncertain: Uncertain) -> list[Operand]:
    """One operand for each fit result or mean that routes run through, and for each other quantity."""
    operands, prescribed = [], uncertain.prescribed_results
    for name, piece in uncertain.split(lambda route: route.via or route.source.name).items():
        if not any(route.via for route in piece.sensitivities):
            operands += split_by_source(piece, prescribed, {})
            continue
        sensitivity = _common_sensitivity(list(piece.sensitivities.values()))
        if sensitivity is not None:
            piece = from_routes(piece.value, piece.sensitivities)
        operands.append(Operand(name, sensitivity, piece.as_prescribed(prescribed)))
    return operands


def _common_sensitivity(sensitivities: Sequence[Floats | None]) -> Floats | None:
    """The first of these, if all are given and are the same but for rounding."""
    first = sensitivities[0]
    if first is None:
        return None
    for other in sensitivities:
        if other is None or not np.allclose(other, first, rtol=1e-12, atol=0, equal_nan=True):
            return None
    return first
