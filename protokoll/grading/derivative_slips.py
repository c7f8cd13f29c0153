"""Slips in the partial derivatives of a formula."""

import math
from collections.abc import Collection, Iterator, Mapping
from functools import partial

from protokoll.algebra.evaluation import differentiate, evaluate
from protokoll.algebra.functions import INVERSE_ANGLES
from protokoll.algebra.tree import Call, Expression, Name, Number, Operation, map_children, names_in, walk
from protokoll.analysis.progress import Progress
from protokoll.definition.model import Formula, Quantity
from protokoll.grading.changes import Rederived, Slopes, operand_values, slopes_of
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.slips import Kind, Slip, changes_of

_DEGREES_IN_RADIAN = 180 / math.pi


def derivative_slips(recalculation: Recalculation) -> Iterator[Slip]:
    """All that this calculation has the chance for."""
    uncertain = {estimate.named.name for estimate in recalculation.estimates if estimate.total.any()}
    formulas = [step for step in recalculation.definition.steps if isinstance(step, Formula)]
    for kind, find in ((Kind.EXPONENT, _of_exponents), (Kind.DEGREES, _of_degrees)):
        slips = [slip for formula in formulas for slip in find(formula, uncertain, recalculation)]
        yield from slips
        habits = [slip for slip in slips if slip.is_common]
        if len(habits) > 1:
            names = tuple(dict.fromkeys(name for slip in habits for name in slip.names))
            yield Slip(kind, names, changes_of(habits), is_common=True)
    for formula in formulas:
        yield from _left_out(formula, uncertain, recalculation)


def _exponent(node: Expression) -> float | None:
    """The size of a power's or root's constant exponent."""
    match node:
        case Call("sqrt", _):
            return 0.5
        case Operation("^", _, exponent) if not names_in(exponent):
            return abs(float(evaluate(exponent, {})))
    return None


def _with_factors(
    formula: Formula, progress: Progress, factors: Mapping[Expression, float], operands: Collection[str]
) -> Slopes:
    """The slopes towards these operands, if the derivative of each of these nodes has a factor too many."""
    values = operand_values(formula, progress)

    def changed(node: Expression) -> Expression:
        inner = map_children(node, changed)
        if node not in factors:
            return inner
        # c + k·(node − c), with c held at the node's value, has that value and k times its slope.
        constant = Name(f"#{len(values)}")
        values[constant.name] = evaluate(node, values)
        return Operation(
            "+", constant, Operation("*", Number(factors[node]), Operation("-", inner, constant))
        )

    _, gradient = differentiate(changed(formula.numeric), values, operands)
    return slopes_of(formula, progress) | gradient


def _of_exponents(formula: Formula, uncertain: set[str], _: Recalculation) -> Iterator[Slip]:
    def slip(kind: Kind, factors: Mapping[Expression, float], names: tuple[str, ...], **flags: bool) -> Slip:
        change = Rederived((formula.name,), partial(_with_factors, factors=factors, operands=names))
        return Slip(kind, names, (change,), formula.name, **flags)

    def operands_in(nodes: Collection[Expression]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for node in nodes for name in names_in(node) if name in uncertain))

    exponents = {node: _exponent(node) for node in walk(formula.numeric) if operands_in([node])}
    lost = {node: 1 / exponent for node, exponent in exponents.items() if exponent and exponent != 1}
    if not lost:
        return
    operands = operands_in(lost)
    if len(operands) > 1:
        yield from (slip(Kind.EXPONENT, lost, (name,)) for name in operands)
    for node, factor in lost.items():
        is_nested = any(other != node and set(operands_in([other])) & set(names_in(node)) for other in lost)
        if len(lost) > 1 and (is_nested or len(operands_in([node])) > 1):
            yield slip(Kind.EXPONENT, {node: factor}, operands_in([node]))
    yield slip(Kind.EXPONENT, lost, operands, is_common=True)
    not_squared = {node: math.sqrt(factor) for node, factor in lost.items()}
    yield slip(Kind.EXPONENT_NOT_SQUARED, not_squared, operands, is_rare=True)


def _scaled(formula: Formula, names: tuple[str, ...], factor: float) -> tuple[Rederived]:
    def slopes(formula: Formula, progress: Progress) -> Slopes:
        true = slopes_of(formula, progress)
        return true | {name: true[name] * factor for name in names}

    return (Rederived((formula.name,), slopes),)


def _of_degrees(formula: Formula, uncertain: set[str], recalculation: Recalculation) -> Iterator[Slip]:
    named = recalculation.definition.named
    operands = tuple(name for name in formula.uses if name in uncertain)
    angles = tuple(name for name in operands if str(named[name].unit) == "°")
    if str(formula.unit) != "°":
        if len(angles) > 1:
            for name in angles:
                yield Slip(Kind.DEGREES, (name,), _scaled(formula, (name,), _DEGREES_IN_RADIAN), formula.name)
        if angles:
            changes = _scaled(formula, angles, _DEGREES_IN_RADIAN)
            yield Slip(Kind.DEGREES, angles, changes, formula.name, is_common=True)
        return
    others = tuple(name for name in operands if name not in angles)
    has_inverse = any(
        isinstance(node, Call) and node.function in INVERSE_ANGLES for node in walk(formula.numeric)
    )
    if has_inverse and others:
        changes = _scaled(formula, others, 1 / _DEGREES_IN_RADIAN)
        yield Slip(Kind.RADIANS_AS_DEGREES, (formula.name,), changes)


def _left_out(formula: Formula, uncertain: set[str], recalculation: Recalculation) -> Iterator[Slip]:
    """An operand counts as exact here. `input_slips` has the measured ones that nothing else uses."""
    definition = recalculation.definition
    operands = [name for name in formula.uses if name in uncertain]
    if len(operands) < 2:
        return
    for name in operands:
        if not isinstance(definition.named[name], Quantity) or len(definition.users[name]) > 1:
            yield Slip(Kind.LEFT_OUT, (name,), _scaled(formula, (name,), 0), formula.name)
