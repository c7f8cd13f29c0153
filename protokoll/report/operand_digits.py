"""How many more digits than usual the numbers in an equation need, so that they give the rounded result."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

import numpy as np

from protokoll.algebra.evaluation import differentiate
from protokoll.algebra.tree import names_in
from protokoll.analysis.combination import Sum, Term
from protokoll.analysis.estimate import Estimate
from protokoll.basics.arrays import floats
from protokoll.definition.model import Formula
from protokoll.notation.estimates import Notation
from protokoll.notation.numbers import to_digits
from protokoll.notation.rounding import round_uncertainty

SIZE_DIGITS = 3
SLOPE_DIGITS = 4
_EXTRAS = range(4)


def extra_for_value(notation: Notation, formula: Formula, estimates: Mapping[str, Estimate]) -> int:
    """For the operands of a formula. None is added where no number of digits helps, as at a tie."""
    result = estimates[formula.name]
    operands = {name: estimates[name] for name in names_in(formula.expression)}
    if formula.is_series or not result.total or any(item.value.ndim for item in operands.values()):
        return 0

    def gives_result(extra: int) -> bool:
        printed = {
            name: floats(float(notation.operand_number(item, 0, extra))) for name, item in operands.items()
        }
        with np.errstate(all="ignore"):
            value, _ = differentiate(formula.numeric, printed, [])
        again = replace(result, uncertain=replace(result.uncertain, value=value))
        return bool(np.isfinite(value)) and notation.result(again) == notation.result(result)

    return next(filter(gives_result, _EXTRAS), 0)


def extra_for_sums(
    notation: Notation, result: Estimate, sums: Iterable[Sum], operands: Mapping[str, Estimate] | None
) -> int:
    """For the terms of a single value's uncertainty. `operands` are given where the form is relative."""
    if result.value.ndim:
        return 0
    rule, wholes = notation.convention.rounding, [whole for whole in sums if whole.amount]

    def blur(estimate: Estimate, extra: int) -> float:
        return float(notation.operand_number(estimate, 0, extra)) / float(estimate.value) or 1

    def as_printed(term: Term, extra: int) -> float:
        amount, size = float(term.amount), abs(float(term.size))
        if not amount or term.slope is None:
            return float(notation.size_number(amount, SIZE_DIGITS + extra))
        amount *= float(notation.size_number(size, SIZE_DIGITS + extra)) / size
        if operands:
            return amount * blur(result, extra) / blur(operands[term.name], extra)
        return amount * float(to_digits(float(term.slope), SLOPE_DIGITS + extra)) / float(term.slope)

    def gives_result(extra: int) -> bool:
        return all(
            round_uncertainty(abs(_added(whole, lambda term: as_printed(term, extra))), rule)
            == round_uncertainty(abs(float(whole.amount)), rule)
            for whole in wholes
        )

    return next(filter(gives_result, _EXTRAS), 0)


def _added(part: Term | Sum, amount_of: Callable[[Term], float]) -> float:
    if isinstance(part, Term):
        return amount_of(part)
    amounts = [_added(inner, amount_of) for inner in part.parts]
    if part.adding == "signed":
        return sum(amounts)
    if part.adding == "absolute":
        return sum(map(abs, amounts))
    squares = [*(amount**2 for amount in amounts), *(float(cross.amount) for cross in part.crosses)]
    return math.sqrt(max(sum(squares), 0))
