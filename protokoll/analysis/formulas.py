"""Values of formulas, with their uncertainty run back to the measured inputs."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from protokoll.algebra.evaluation import differentiate, evaluate
from protokoll.algebra.tree import names_in
from protokoll.analysis.budget import budget_of, by_step
from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.uncertain import Uncertain, chained
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.basics.problems import InputError, error_at
from protokoll.definition.model import Formula, Mean, Named, subject_of


@dataclass(frozen=True, eq=False)
class Undefined:
    """Rows in which a formula has no value or no derivative. They are gaps, unless something needs them."""

    formula: Formula
    what: str
    rows: Mask
    operands: Mapping[str, Estimate]
    remedy: str

    def refuse_in(self, needed: Mask | bool) -> None:
        """Raises `InputError` if any of these rows is among them."""
        if (rows := self.rows & needed).any():
            raise _undefined(self.formula, self.what, rows, self.operands, self.remedy)


def evaluate_formula(
    formula: Formula, estimates: Mapping[str, Estimate], propagation: Propagation
) -> tuple[Estimate, list[Undefined]]:
    """A row that is undefined becomes a gap, and is listed."""
    operands = {name: estimates[name] for name in names_in(formula.expression)}
    value, gradient = differentiate(
        formula.numeric, {name: item.value for name, item in operands.items()}, operands
    )
    gaps = np.zeros(value.shape, dtype=bool)
    for operand in operands.values():
        gaps |= np.isnan(operand.value)

    undefined = ~np.isfinite(value)
    remedy = "Look for a division by zero, a root or logarithm of a negative number, or an overflow."
    faults = [Undefined(formula, "the value", undefined & ~gaps, operands, remedy)]
    slopes = {}
    for name, slope in gradient.items():
        steep = ~np.isfinite(slope) & (operands[name].total > 0)
        remedy = "No uncertainty can be propagated here. Check the values, or leave the row out of the fit."
        faults.append(Undefined(formula, f"the derivative by {name}", steep & ~gaps, operands, remedy))
        undefined = undefined | steep
        slopes[name] = np.where(np.isfinite(slope), slope, 0)
    for fault in faults:
        fault.refuse_in(bool(np.all(undefined | gaps)))

    value = np.where(gaps | undefined, np.nan, value)
    uncertain = chained(value, ((slope, operands[name].uncertain) for name, slope in slopes.items()))
    estimate = replace(estimate_of(formula, uncertain, propagation), leaves=leaves_of(slopes, estimates))
    if not np.all(np.isfinite(estimate.total) | np.isnan(value)):
        raise _undefined(
            formula,
            "the uncertainty",
            ~np.isfinite(estimate.total) & ~np.isnan(value),
            operands,
            "It overflows; check the exponents.",
        )
    return _with_means_as_rows(estimate, estimates, propagation), [item for item in faults if item.rows.any()]


def leaves_of(slopes: Mapping[str, Floats], estimates: Mapping[str, Estimate]) -> dict[str, Floats]:
    """These slopes, run back through the formulas in between."""
    leaves: dict[str, Floats] = {}
    for name, slope in slopes.items():
        inner = estimates[name].leaves if isinstance(estimates[name].named, Formula) else {name: floats(1)}
        for leaf, factor in inner.items():
            leaves[leaf] = leaves.get(leaf, 0) + slope * factor
    return leaves


def _undefined(
    formula: Formula, what: str, rows: Mask, operands: Mapping[str, Estimate], remedy: str
) -> InputError:
    row = int(np.argmax(rows))
    where = f" in row {row + 1}" if rows.ndim else ""
    given = ", ".join(
        f"{name} = {item.value[row] if item.value.ndim else item.value:g}" for name, item in operands.items()
    )
    cause = f"{subject_of(formula)}: {what} is undefined{where}" + (f", where {given}" if given else "")
    return error_at(formula.location, cause, remedy)


def _with_means_as_rows(
    estimate: Estimate, estimates: Mapping[str, Estimate], propagation: Propagation
) -> Estimate:
    """A mean that shares nothing with the other operands gets one budget row, as it would by hand."""
    leaves = {name: estimates[name] for name in estimate.leaves}
    inputs = {name: _inputs(leaf.uncertain, propagation) for name, leaf in leaves.items()}
    alone = {
        name: leaf.uncertain.through(name)
        for name, leaf in leaves.items()
        if isinstance(leaf.named, Mean)
        and all(inputs[name].isdisjoint(inputs[other]) for other in leaves if other != name)
    }
    if not alone:
        return estimate
    parts = ((estimate.leaves[name], alone.get(name, leaf.uncertain)) for name, leaf in leaves.items())
    uncertain = chained(estimate.value, parts)
    return replace(
        estimate, budget=budget_of(by_step(uncertain, uncertain.recipes), estimate.value, propagation)
    )


def _inputs(uncertain: Uncertain, propagation: Propagation) -> set[object]:
    """What two operands must not have in common to be rows of their own."""
    inputs: set[object] = set()
    for route in uncertain.slopes:
        if route.via:
            inputs.add(("fit", route.fit) if route.fit else route.via)
            continue
        inputs |= {route.cause.name, route.cause.group}
        inputs |= {link for link in propagation.links if route.cause in (link.first, link.second)}
    return inputs - {None}


def recalculated(name: str, named: Mapping[str, Named], values: dict[str, Floats]) -> Floats:
    """A result for other values of its leaves. `values` also receives the formulas in between."""
    formula = named[name]
    if name not in values and isinstance(formula, Formula):
        operands = {operand: recalculated(operand, named, values) for operand in names_in(formula.expression)}
        values[name] = evaluate(formula.numeric, operands)
    return values[name]
