"""Resolves formulas and means: their shape, their unit, and the form that works on plain numbers."""

from collections.abc import Mapping
from dataclasses import replace

from protokoll.algebra.dimensions import natural_unit, numeric_form
from protokoll.algebra.temperature_scales import expand_scale_calls, without_ice_point
from protokoll.algebra.tree import Expression, Number, Operation, names_in, rewrite, substitute
from protokoll.basics.notices import Notice
from protokoll.basics.units import CELSIUS, Unit
from protokoll.definition.model import Formula, Mean, NamedValue, Quantity
from protokoll.definition.quantities.records import read_unit
from protokoll.definition.schema import FormulaSpec, MeanSpec
from protokoll.definition.steps.context import StepContext
from protokoll.definition.steps.notices import notices_about_expression
from protokoll.definition.steps.series_operations import require_series
from protokoll.definition.unit_rules.temperatures import (
    TemperatureResult,
    check_scale_calls,
    classify_temperature,
    common_kind,
    has_celsius_in,
    kelvin_offsets,
)
from protokoll.definition.unit_rules.turns import (
    lacks_full_angle,
    takes_angle_for_turns,
    usual_unit_of_turns,
    with_full_angles,
)


def resolve_formula(name: str, spec: FormulaSpec, written: Expression, context: StepContext) -> Formula:
    """Returns the formula for an expression whose names are all keys, with its unit and conversions."""
    place, named, scales = context.place, context.named, context.scales
    operands = {key: named[key] for key in names_in(written)}
    stated = read_unit(spec.unit, place / "unit")
    is_series = any(operand.is_series for operand in operands.values())
    if spec.asymmetric and is_series:
        raise (place / "asymmetric").error("this is for single values, not for a series", "Remove it.")
    if not context.units_known:
        fields = context.named_fields(name, spec, stated or Unit(), "open", is_series=is_series)
        return Formula(**fields, expression=expand_scale_calls(written), numeric=expand_scale_calls(written))
    units = {key: operand.unit for key, operand in operands.items()}
    with_exponents = _with_exact_exponents(written, operands)
    unit = _result_unit(written, with_exponents, units, stated, context)
    result = TemperatureResult(scales.with_scale_calls(with_full_angles(written, units, unit), units), "open")
    if unit.is_temperature:
        result = _as_temperature(result.expression, spec, stated, context)
        if stated is None and result.moves_with_zero and has_celsius_in(result.expression, named):
            unit = CELSIUS
    notices = list(notices_about_expression(result.expression, name, stated, named))
    is_mistaken = stated is not None and takes_angle_for_turns(with_exponents, operands, stated)
    if is_mistaken or lacks_full_angle(with_exponents, units, unit):
        notices.append(Notice("turn-or-angle", (name,)))
    if unit.is_celsius and result.kind == "calculated" and not scales.is_in_kelvin(written):
        notices.append(Notice("celsius-result", (name,), phrase="doubt.celsius_from_none"))
    fields = context.named_fields(name, spec, unit, result.kind, is_series=is_series)
    expression = expand_scale_calls(result.expression)
    offsets = kelvin_offsets([*operands.values(), NamedValue(**fields)])
    return Formula(
        **fields,
        expression=expression,
        numeric=numeric_form(expression, units, unit, offsets, offsets.get(name, 0)),
        asymmetric=spec.asymmetric,
        ambiguous_operands=result.ambiguous_operands,
        notices=tuple(notices),
    )


def _result_unit(
    written: Expression,
    exact: Expression,
    units: Mapping[str, Unit],
    stated: Unit | None,
    context: StepContext,
) -> Unit:
    """Returns the stated unit if the formula's dimension allows it, or else the unit that the operands give.

    `exact` is the formula with numbers for its exact exponents.
    """
    with context.place.locate_errors():
        natural = usual_unit_of_turns(written, natural_unit(exact, units))
        check_scale_calls(written, context.named)
    if stated is not None and stated.dimension != natural.dimension:
        raise (context.place / "unit").error(
            f"the formula gives {natural.description}, which cannot be converted to {stated.description}",
            "Check the formula and each unit. A number with a unit, such as 9.81, belongs under quantities.",
        )
    return natural if stated is None else stated


def _as_temperature(
    expression: Expression, spec: FormulaSpec, unit: Unit | None, context: StepContext
) -> TemperatureResult:
    """Decides whether the result is a temperature or a difference. The key `difference` has the last word."""
    result = classify_temperature(expression, context.named, unit)
    if spec.difference:
        # The distance from 0 °C is asked for, so nothing is added to a Celsius number.
        return TemperatureResult(without_ice_point(expression), "difference")
    if spec.difference is False:
        return replace(result, kind="absolute", ambiguous_operands=())
    if result.kind == "calculated" and context.scales.is_in_celsius(expression):
        return TemperatureResult(expression, "difference")
    return result


def _with_exact_exponents(expression: Expression, operands: Mapping[str, NamedValue]) -> Expression:
    """Puts numbers for exact quantities in exponents, so that V^kappa has a dimension as V^1.4 has."""
    numbers: dict[str, Expression] = {}
    for key, operand in operands.items():
        if not isinstance(operand, Quantity) or operand.unit.dimension:
            continue
        is_exact = not operand.offset and not operand.calculated and operand.is_bare_value
        if is_exact and operand.record:
            numbers[key] = Number(float(operand.record.numbers) * operand.unit.scale)

    def change(node: Expression) -> Expression:
        if isinstance(node, Operation) and node.operator == "^":
            return Operation("^", node.left, substitute(node.right, numbers))
        return node

    return rewrite(expression, change)


def resolve_mean(name: str, spec: MeanSpec, context: StepContext, *, is_call: bool = False) -> Mean:
    """Returns the mean for an entry of `means`, or with `is_call` for the function `mean(y)`."""
    place, members = context.place, [context.named[member] for member in spec.of]
    if is_call:
        require_series(members[0], "mean", place)
    has_series = any(member.is_series for member in members)
    can_be_averaged = has_series if len(members) == 1 else not has_series
    if context.units_known and not can_be_averaged:
        remedy = "List at least two single values, or name one series. Repeats belong under 'readings'."
        raise (place / "of").error("these cannot be averaged", remedy)
    if len(set(spec.of)) < len(spec.of):
        raise (place / "of").error("a value is listed twice", "List each value once.")
    unit = context.unit_of(spec, members[0].unit)
    with (place / "of").locate_errors():
        for member in members:
            context.convert(member.unit, unit)
    fields = context.named_fields(name, spec, unit, common_kind(members))
    return Mean(**fields, members=tuple(spec.of), weighted=spec.kind == "weighted", is_call=is_call)
