"""Formulas and means: their shape, their unit, and the form that works on plain numbers."""

from collections.abc import Iterator, Mapping

import numpy as np

from protokoll.algebra.dimensions import natural_unit, numeric_form
from protokoll.algebra.functions import INVERSE_ANGLES
from protokoll.algebra.tree import (
    Call,
    Expression,
    Name,
    Number,
    Operation,
    names_in,
    rewrite,
    substitute,
    walk,
)
from protokoll.basics.notices import Notice
from protokoll.basics.units import CELSIUS, ZERO_CELSIUS, Unit
from protokoll.definition.document import Place
from protokoll.definition.literature import named_fields
from protokoll.definition.model import Formula, Mean, Named, Parameter, Quantity
from protokoll.definition.records import unit_at
from protokoll.definition.schema import FormulaSpec, MeanSpec
from protokoll.definition.temperatures import (
    is_expansion_about_zero,
    on_celsius_scale,
    response,
    temperatures_among,
)


def resolve_formula(
    name: str,
    spec: FormulaSpec,
    expression: Expression,
    place: Place,
    named: Mapping[str, Named],
    checked: bool,
) -> Formula:
    """`checked` is off where an operand's unit is not known yet, as in a handout."""
    operands = {operand: named[operand] for operand in names_in(expression)}
    units = {operand: found.unit for operand, found in operands.items()}
    unit = unit_at(spec.unit, place / "unit")
    is_series = any(operand.is_series for operand in operands.values())
    if spec.asymmetric and is_series:
        raise (place / "asymmetric").error("this is for single values, not for a series", "Remove it.")
    if not checked:
        fields = named_fields(name, spec, place, unit or Unit(), is_series=is_series, checked=False)
        return Formula(**fields, expression=expression, numeric=expression)
    with place.blamed():
        natural = natural_unit(_with_exact_exponents(expression, operands), units)
    if unit is not None and unit.dimension != natural.dimension:
        raise (place / "unit").error(
            f"the formula gives {natural.described}, which cannot be converted to {unit.described}",
            "Check the formula and each unit. A number with a unit, such as 9.81, belongs under quantities.",
        )
    is_difference = False
    if natural.is_temperature:
        moves = response(expression, temperatures_among(operands))
        has_temperatures = any(
            operand.unit.is_temperature or operand.is_difference for operand in operands.values()
        )
        is_difference = has_temperatures and moves == 0 if spec.difference is None else spec.difference
        if unit is None and moves == 1 and any(map(on_celsius_scale, operands.values())):
            unit = CELSIUS
    unit = natural if unit is None else unit
    offsets = {operand: ZERO_CELSIUS for operand, found in operands.items() if on_celsius_scale(found)}
    offset = ZERO_CELSIUS if unit.is_celsius and not is_difference else 0
    from_celsius_fit = any(isinstance(item, Parameter) and item.in_celsius for item in operands.values())
    in_celsius = from_celsius_fit and len(offsets) == 1 and is_expansion_about_zero(expression, *offsets)
    if in_celsius:
        offsets, offset = {}, 0
    return Formula(
        **named_fields(name, spec, place, unit, is_series=is_series, is_difference=is_difference),
        expression=expression,
        numeric=numeric_form(expression, units, unit, offsets, offset),
        asymmetric=spec.asymmetric,
        in_celsius=in_celsius,
    )


def _with_exact_exponents(expression: Expression, operands: Mapping[str, Named]) -> Expression:
    """In V^kappa, an exact kappa fixes the dimension as a typed number would."""
    exact: dict[str, Expression] = {
        name: Number(float(found.record.numbers) * found.unit.scale)
        for name, found in operands.items()
        if isinstance(found, Quantity) and found.record and found.kind == "value" and not found.unit.dimension
        if found.stat is None
        and found.syst is None
        and not (found.limits or found.instrument or found.offset)
    }

    def change(node: Expression) -> Expression:
        if isinstance(node, Operation) and node.operator == "^":
            return Operation("^", node.left, substitute(node.right, exact))
        return node

    return rewrite(expression, change)


def unit_traps(formula: Formula, named: Mapping[str, Named]) -> Iterator[Notice]:
    """Ways of writing that are right on a calculator and wrong where units convert by themselves."""
    nodes = list(walk(formula.expression))
    operands = {name: named[name] for name in names_in(formula.expression)}
    numbers = {node.text if node.text == "pi" else node.value for node in nodes if isinstance(node, Number)}
    calls = [node for node in nodes if isinstance(node, Call)]
    reads_degrees = any(str(operand.unit) == "°" for operand in operands.values())
    gives_degrees = str(formula.unit) == "°" and any(call.function in INVERSE_ANGLES for call in calls)
    if "pi" in numbers and numbers & {180, 360} and (reads_degrees or gives_degrees):
        yield Notice("converted-twice", (formula.name,), {"factor": "π/180"})
    if 100 in numbers and "%" in {str(item.unit) for item in (formula, *operands.values())}:
        yield Notice("converted-twice", (formula.name,), {"factor": "100"})
    for call in calls:
        angle = operands[call.argument.name] if isinstance(call.argument, Name) else None
        is_bare = call.function in ("sin", "cos", "tan") and isinstance(angle, Quantity) and not angle.unit
        if (
            is_bare
            and isinstance(angle, Quantity)
            and angle.record
            and np.nanmax(np.abs(angle.record.numbers)) > 7
        ):
            yield Notice("angle-without-unit", (angle.name,))
    celsius = [name for name, operand in operands.items() if on_celsius_scale(operand)]
    if len(celsius) == 1 and not formula.in_celsius and _is_meant_for_celsius(formula, celsius[0], operands):
        yield Notice("celsius-as-kelvin", (formula.name, celsius[0]))


def _is_meant_for_celsius(formula: Formula, name: str, operands: Mapping[str, Named]) -> bool:
    """Such as R0·(1 + α·θ), or θ + T0 with T0 = 273.15 K."""
    others = temperatures_among(operands) - {name}
    if not others:
        return not formula.unit.is_temperature and is_expansion_about_zero(formula.expression, name)
    zeros = {
        other
        for other in others
        if isinstance(item := operands[other], Quantity)
        and item.record
        and np.all(np.abs(item.record.numbers - ZERO_CELSIUS) < 0.2)
    }
    sums = (
        set(names_in(node))
        for node in walk(formula.expression)
        if isinstance(node, Operation) and node.operator == "+"
    )
    return any(name in names and names & zeros for names in sums) and response(
        formula.expression, {name, *zeros}
    ) not in (0, 1)


def resolve_mean(name: str, spec: MeanSpec, place: Place, named: Mapping[str, Named], checked: bool) -> Mean:
    members = [named[member] for member in spec.of]
    if checked and sum(member.is_series for member in members) != (len(members) == 1):
        remedy = "List at least two single values, or name one series. Repeats belong under 'readings'."
        raise (place / "of").error("these cannot be averaged", remedy)
    if len(set(spec.of)) < len(spec.of):
        raise (place / "of").error("a value is listed twice", "List each value once.")
    unit = unit_at(spec.unit, place / "unit")
    unit = members[0].unit if unit is None else unit
    with (place / "of").blamed():
        for member in members if checked else ():
            member.unit.factor_to(unit)
    fields = named_fields(name, spec, place, unit, is_difference=members[0].is_difference, checked=checked)
    return Mean(**fields, members=tuple(spec.of), weighted=spec.kind == "weighted")
