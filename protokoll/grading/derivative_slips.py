"""Slips in the partial derivatives of a formula."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import partial

from protokoll.algebra.evaluation import differentiate, evaluate
from protokoll.algebra.functions import INVERSE_TRIGONOMETRIC
from protokoll.algebra.tree import Call, Expression, Name, Number, Operation, map_children, names_in, walk
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.steps.formulas import operand_values, true_sensitivities
from protokoll.definition.model import Formula, Quantity
from protokoll.grading.changes import DerivativeChange, Sensitivities
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.slips import Slip, SlipKind, changes_of, slips_at

_DEGREES_IN_RADIAN = 180 / math.pi
_Factors = Mapping[Expression, float]
"""For some nodes of a formula, the factor by which their derivative is wrong."""


def derivative_slips(recalculation: Recalculation) -> Iterator[Slip]:
    """Yield every slip in a derivative that is possible in this calculation."""
    uncertain = {estimate.named.name for estimate in recalculation.estimates if estimate.total.any()}
    formulas = recalculation.formulas
    exponent_slips = [slip for formula in formulas for slip in _exponent_slips(formula, uncertain)]
    yield from _with_combined(SlipKind.EXPONENT, exponent_slips)
    degree_slips = [slip for formula in formulas for slip in _degree_slips(formula, uncertain, recalculation)]
    yield from _with_combined(SlipKind.DEGREES, degree_slips)
    for formula in formulas:
        yield from _omitted_operand_slips(formula, uncertain, recalculation)


def _with_combined(kind: SlipKind, slips: list[Slip]) -> Iterator[Slip]:
    """The slips in single formulas, and then the same slip made in all formulas."""
    yield from slips
    common = [slip for slip in slips if slip.is_common]
    if len(common) > 1:
        names = tuple(dict.fromkeys(name for slip in common for name in slip.names))
        yield Slip(kind, names, changes_of(common), is_common=True)


def _exponent(node: Expression) -> float | None:
    """The magnitude of a power's or root's constant exponent; None for any other node."""
    match node:
        case Call("sqrt", _):
            return 0.5
        case Operation("^", _, exponent) if not names_in(exponent):
            return abs(float(evaluate(exponent, {})))
    return None


def _with_wrong_factors(
    formula: Formula, estimates: Mapping[str, Estimate], factors: _Factors, operands: Collection[str]
) -> Sensitivities:
    """The formula's sensitivities, of which those to `operands` are taken with the wrong factors."""
    values = operand_values(formula, estimates)

    def distort(node: Expression) -> Expression:
        inner = map_children(node, distort)
        if node not in factors:
            return inner
        # c + k·(node − c), with c held at the node's value, has that value and k times its derivative.
        constant = Name(f"#{len(values)}")
        values[constant.name] = evaluate(node, values)
        deviation = Operation("-", inner, constant)
        return Operation("+", constant, Operation("*", Number(factors[node]), deviation))

    _, gradient = differentiate(distort(formula.numeric), values, operands)
    return true_sensitivities(formula, estimates) | gradient


def _exponent_slips(formula: Formula, uncertain: set[str]) -> Iterator[Slip]:
    """The exponent of a power is not brought down as a factor: at one operand, one power, or all."""

    def slip(kind: SlipKind, factors: _Factors, names: tuple[str, ...], **flags: bool) -> Slip:
        sensitivities = partial(_with_wrong_factors, factors=factors, operands=names)
        return Slip(kind, names, (DerivativeChange((formula.name,), sensitivities),), formula.name, **flags)

    def operands_in(nodes: Collection[Expression]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for node in nodes for name in names_in(node) if name in uncertain))

    exponents = {node: _exponent(node) for node in walk(formula.numeric) if operands_in([node])}
    factors = {node: 1 / exponent for node, exponent in exponents.items() if exponent and exponent != 1}
    if not factors:
        return
    operands = operands_in(factors)
    if len(operands) > 1:
        yield from (slip(SlipKind.EXPONENT, factors, (name,)) for name in operands)
    for node, factor in factors.items():
        elsewhere = operands_in([other for other in factors if other != node])
        shares_operand = not set(elsewhere).isdisjoint(names_in(node))
        if len(factors) > 1 and (shares_operand or len(operands_in([node])) > 1):
            yield slip(SlipKind.EXPONENT, {node: factor}, operands_in([node]))
    yield slip(SlipKind.EXPONENT, factors, operands, is_common=True)
    not_squared = {node: math.sqrt(factor) for node, factor in factors.items()}
    yield slip(SlipKind.EXPONENT_NOT_SQUARED, not_squared, operands, is_rare=True)


def _scale_derivatives(formula: Formula, names: tuple[str, ...], factor: float) -> DerivativeChange:
    """The change that multiplies the formula's derivatives by these names with a factor."""

    def sensitivities(formula: Formula, estimates: Mapping[str, Estimate]) -> Sensitivities:
        true = true_sensitivities(formula, estimates)
        return true | {name: true[name] * factor for name in names}

    return DerivativeChange((formula.name,), sensitivities)


def _degree_slips(formula: Formula, uncertain: set[str], recalculation: Recalculation) -> Iterator[Slip]:
    """An uncertainty in degrees is used as if in radians, or one in radians is stated as degrees."""
    named = recalculation.definition.named
    operands = tuple(name for name in formula.uses if name in uncertain)
    angles = tuple(name for name in operands if str(named[name].unit) == "°")
    if str(formula.unit) != "°":
        as_radians = partial(_scale_derivatives, formula, factor=_DEGREES_IN_RADIAN)
        for slip in slips_at(SlipKind.DEGREES, angles, as_radians, is_common=True):
            yield replace(slip, within=formula.name)
        return
    non_angles = tuple(name for name in operands if name not in angles)
    functions = {node.function for node in walk(formula.numeric) if isinstance(node, Call)}
    if non_angles and functions.intersection(INVERSE_TRIGONOMETRIC):
        change = _scale_derivatives(formula, non_angles, 1 / _DEGREES_IN_RADIAN)
        yield Slip(SlipKind.RADIANS_AS_DEGREES, (formula.name,), (change,))


def _omitted_operand_slips(
    formula: Formula, uncertain: set[str], recalculation: Recalculation
) -> Iterator[Slip]:
    """An operand counts as exact in this formula. `input_slips` covers inputs that are used only here."""
    definition = recalculation.definition
    operands = [name for name in formula.uses if name in uncertain]
    if len(operands) < 2:
        return
    for name in operands:
        if not isinstance(definition.named[name], Quantity) or len(definition.users[name]) > 1:
            yield Slip(SlipKind.LEFT_OUT, (name,), (_scale_derivatives(formula, (name,), 0),), formula.name)
