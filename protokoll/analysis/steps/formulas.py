"""Evaluates formulas, and runs their uncertainty back to the measured inputs by the chain rule."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from protokoll.algebra.evaluation import differentiate, evaluate
from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.uncertainty.budget import build_budget, split_by_step
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.uncertain import Uncertain, chain_rule
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.basics.problems import error_at
from protokoll.definition.model import Formula, Mean, NamedValue, subject_of


@dataclass(frozen=True, eq=False)
class UndefinedRows:
    """Rows in which a formula has no value or no derivative. They are gaps, unless something needs them."""

    formula: Formula
    what: str
    """What is undefined, in the words of the message."""

    rows: Mask
    operands: Mapping[str, Estimate]
    remedy: str

    def refuse_in(self, needed: Mask | bool) -> None:
        """Raises `InputError` if any of these rows is among the needed ones."""
        rows = self.rows & needed
        if not rows.any():
            return
        row = int(np.argmax(rows))
        where = f" in row {row + 1}" if rows.ndim else ""
        columns = [operand.value for operand in self.operands.values()]
        values = (column[row] if column.ndim else column for column in columns)
        given = ", ".join(f"{name} = {value:g}" for name, value in zip(self.operands, values, strict=True))
        cause = f"{subject_of(self.formula)}: {self.what} is undefined{where}"
        if given:
            cause += f", where {given}"
        raise error_at(self.formula.location, cause, self.remedy)


def evaluate_formula(
    formula: Formula, estimates: Mapping[str, Estimate], propagation: Propagation
) -> tuple[Estimate, list[UndefinedRows]]:
    """The formula's estimate, and the rows that became gaps. Raises `InputError` if no row is defined."""
    operands = {name: estimates[name] for name in formula.uses}
    value, gradient = differentiate(formula.numeric, operand_values(formula, estimates), operands)
    gaps = np.zeros(value.shape, dtype=bool)
    for operand in operands.values():
        gaps |= np.isnan(operand.value)

    remedy = "Look for a division by zero, a root or logarithm of a negative number, or an overflow."
    faults = [UndefinedRows(formula, "the value", ~np.isfinite(value) & ~gaps, operands, remedy)]
    remedy = "No uncertainty can be propagated here. Check the values, or leave the row out of the fit."
    for name, derivative in gradient.items():
        steep = ~np.isfinite(derivative) & (operands[name].total > 0)
        faults.append(UndefinedRows(formula, f"the derivative by {name}", steep & ~gaps, operands, remedy))
    for fault in faults:
        gaps |= fault.rows
    for fault in faults:
        fault.refuse_in(needed=bool(gaps.all()))

    sensitivities = _zero_where_undefined(gradient)
    parts = ((sensitivity, operands[name].uncertain) for name, sensitivity in sensitivities.items())
    estimate = estimate_of(formula, chain_rule(np.where(gaps, np.nan, value), parts), propagation)
    overflows, remedy = ~np.isfinite(estimate.total) & ~gaps, "It overflows; check the exponents."
    UndefinedRows(formula, "the uncertainty", overflows, operands, remedy).refuse_in(needed=True)
    estimate = replace(estimate, leaves=trace_leaves(sensitivities, estimates))
    undefined = [fault for fault in faults if fault.rows.any()]
    return _with_means_as_rows(estimate, estimates, propagation), undefined


def operand_values(formula: Formula, estimates: Mapping[str, Estimate]) -> dict[str, Floats]:
    """The value of each operand of the formula."""
    return {name: estimates[name].value for name in formula.uses}


def true_sensitivities(formula: Formula, estimates: Mapping[str, Estimate]) -> dict[str, Floats]:
    """The formula's partial derivative by each operand, with 0 where it is undefined."""
    values = operand_values(formula, estimates)
    return _zero_where_undefined(differentiate(formula.numeric, values, values)[1])


def _zero_where_undefined(gradient: Mapping[str, Floats]) -> dict[str, Floats]:
    return {name: np.where(np.isfinite(derivative), derivative, 0) for name, derivative in gradient.items()}


def trace_leaves(sensitivities: Mapping[str, Floats], estimates: Mapping[str, Estimate]) -> dict[str, Floats]:
    """Turns sensitivities to these names into those to their leaves, through the formulas in between."""
    leaves: dict[str, Floats] = {}
    for name, sensitivity in sensitivities.items():
        inner = estimates[name].leaves if isinstance(estimates[name].named, Formula) else {name: floats(1)}
        for leaf, factor in inner.items():
            leaves[leaf] = leaves.get(leaf, 0) + sensitivity * factor
    return leaves


def _with_means_as_rows(
    estimate: Estimate, estimates: Mapping[str, Estimate], propagation: Propagation
) -> Estimate:
    """A mean that shares nothing with the other operands gets one budget row, as it would by hand."""
    leaves = {name: estimates[name] for name in estimate.leaves}
    inputs = {name: _inputs(leaf.uncertain, propagation) for name, leaf in leaves.items()}
    alone = {
        name: leaf.uncertain.label_routes(name)
        for name, leaf in leaves.items()
        if isinstance(leaf.named, Mean)
        and all(inputs[name].isdisjoint(inputs[other]) for other in leaves if other != name)
    }
    if not alone:
        return estimate
    parts = ((estimate.leaves[name], alone.get(name, leaf.uncertain)) for name, leaf in leaves.items())
    uncertain = chain_rule(estimate.value, parts)
    return replace(estimate, budget=build_budget(split_by_step(uncertain), estimate.value, propagation))


def _inputs(uncertain: Uncertain, propagation: Propagation) -> set[object]:
    """What two operands must not have in common to be rows of their own."""
    inputs: set[object] = set()
    for route in uncertain.sensitivities:
        if route.via:
            inputs.add(("fit", route.fit) if route.fit else route.via)
            continue
        inputs |= {route.source.name, route.source.group, *propagation.correlations_with([route.source])}
    return inputs - {None}


def recalculate_formulas(
    names: Iterable[str], named: Mapping[str, NamedValue], leaves: Mapping[str, Floats]
) -> dict[str, Floats]:
    """The given values of the leaves, and those that follow for these names and the formulas in between."""
    values = dict(leaves)

    def value_of(name: str) -> Floats:
        formula = named[name]
        if name not in values and isinstance(formula, Formula):
            values[name] = evaluate(formula.numeric, {operand: value_of(operand) for operand in formula.uses})
        return values[name]

    for name in names:
        value_of(name)
    return values


def recalculate_value(name: str, named: Mapping[str, NamedValue], leaves: Mapping[str, Floats]) -> Floats:
    """The value of one result for other values of its leaves."""
    return recalculate_formulas([name], named, leaves)[name]
