"""Finds how many extra digits the numbers in an equation need, so that they give the rounded result."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

import numpy as np

from protokoll.algebra.evaluation import differentiate
from protokoll.algebra.tree import names_in
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.uncertainty.sums import Sum, Term
from protokoll.basics.arrays import floats
from protokoll.definition.model import Formula
from protokoll.notation.estimates import Notation
from protokoll.notation.numbers import to_digits
from protokoll.notation.rounding import round_uncertainty

UNCERTAINTY_DIGITS, SENSITIVITY_DIGITS = 3, 4
"""The usual significant digits of a printed uncertainty, and of a printed sensitivity."""

_EXTRA_DIGITS = range(4)


def extra_digits_for_value(notation: Notation, formula: Formula, estimates: Mapping[str, Estimate]) -> int:
    """Return the extra digits for a formula's operands. It is 0 where none would help, as at a tie."""
    result = estimates[formula.name]
    operands = {name: estimates[name] for name in names_in(formula.expression)}
    if formula.is_series or not result.total or any(operand.value.ndim for operand in operands.values()):
        return 0

    def gives_result(extra: int) -> bool:
        printed = {
            name: floats(float(notation.operand_number(operands[name], 0, extra))) for name in operands
        }
        with np.errstate(all="ignore"):
            value, _ = differentiate(formula.numeric, printed, [])
        recalculated = replace(result, uncertain=replace(result.uncertain, value=value))
        return bool(np.isfinite(value)) and notation.result(recalculated) == notation.result(result)

    return next(filter(gives_result, _EXTRA_DIGITS), 0)


def extra_digits_for_sums(
    notation: Notation, result: Estimate, sums: Iterable[Sum], operands: Mapping[str, Estimate] | None
) -> int:
    """Return the extra digits for the terms of a single value's uncertainty.

    `operands` are given if the sums are printed with relative uncertainties.
    """
    if result.value.ndim:
        return 0
    rule, nonzero = notation.convention.rounding, [whole for whole in sums if whole.contribution]

    def rounding_factor(estimate: Estimate, extra: int) -> float:
        return float(notation.operand_number(estimate, 0, extra)) / float(estimate.value) or 1

    def as_printed(term: Term, extra: int) -> float:
        """Return the term as a reader would calculate it from its printed factors."""
        amount, uncertainty = float(term.contribution), abs(float(term.uncertainty))
        if not amount or term.sensitivity is None:
            return float(notation.uncertainty_number(amount, UNCERTAINTY_DIGITS + extra))
        amount *= float(notation.uncertainty_number(uncertainty, UNCERTAINTY_DIGITS + extra)) / uncertainty
        if operands:
            return amount * rounding_factor(result, extra) / rounding_factor(operands[term.name], extra)
        sensitivity = float(term.sensitivity)
        return amount * float(to_digits(sensitivity, SENSITIVITY_DIGITS + extra)) / sensitivity

    def gives_result(extra: int) -> bool:
        return all(
            round_uncertainty(abs(_add_up(whole, lambda term: as_printed(term, extra))), rule)
            == round_uncertainty(abs(float(whole.contribution)), rule)
            for whole in nonzero
        )

    return next(filter(gives_result, _EXTRA_DIGITS), 0)


def _add_up(part: Term | Sum, amount_of: Callable[[Term], float]) -> float:
    """Recalculate a sum of contributions, with `amount_of` giving each term."""
    if isinstance(part, Term):
        return amount_of(part)
    amounts = [_add_up(inner, amount_of) for inner in part.parts]
    if part.adding == "signed":
        return sum(amounts)
    if part.adding == "absolute":
        return sum(map(abs, amounts))
    squares = [amount**2 for amount in amounts]
    squares += [float(covariance.contribution) for covariance in part.covariance_terms]
    return math.sqrt(max(sum(squares), 0))
