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
from protokoll.definition.model import Formula, Mean, Named, Quantity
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
        fields = named_fields(
            name, spec.model_copy(update={"literature": None}), place, unit or Unit(), is_series=is_series
        )
        return Formula(**fields, expression=expression, numeric=expression)
    with place.blamed():
        natural = natural_unit(_with_exact_exponents(expression, operands), units)
    if unit is not None and unit.dimension != natural.dimension:
        raise (place / "unit").error(
            f"the formula gives {natural.described}, which cannot be converted to {unit.described}",
            "Check the formula, and the unit of each quantity in it.",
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
    return Formula(
        **named_fields(name, spec, place, unit, is_series=is_series, is_difference=is_difference),
        expression=expression,
        numeric=numeric_form(expression, units, unit, offsets, offset),
        asymmetric=spec.asymmetric,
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
    if len(celsius) == 1 and len(temperatures_among(operands)) == 1 and not formula.unit.is_temperature:
        if is_expansion_about_zero(formula.expression, celsius[0]):
            yield Notice("celsius-as-kelvin", (formula.name, celsius[0]))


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
    spec = spec if checked else spec.model_copy(update={"literature": None})
    fields = named_fields(name, spec, place, unit, is_difference=members[0].is_difference)
    return Mean(**fields, members=tuple(spec.of), weighted=spec.kind == "weighted")
