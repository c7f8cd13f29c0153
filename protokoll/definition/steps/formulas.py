"""Formulas and means: their shape, their unit, and the form that works on plain numbers."""

from collections.abc import Mapping
from dataclasses import replace

from protokoll.algebra.dimensions import natural_unit, numeric_form
from protokoll.algebra.scales import lowered, without_zero
from protokoll.algebra.tree import Expression, Number, Operation, names_in, rewrite, substitute
from protokoll.basics.notices import Notice
from protokoll.basics.units import CELSIUS, Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import Formula, Mean, Named, Quantity
from protokoll.definition.quantities.literature import named_fields
from protokoll.definition.quantities.records import unit_at
from protokoll.definition.schema import FormulaSpec, MeanSpec
from protokoll.definition.steps.notices import doubts_about_writing
from protokoll.definition.steps.series_operations import require_series
from protokoll.definition.unit_rules.fitted_scale import FittedScales
from protokoll.definition.unit_rules.temperatures import (
    Typed,
    check_scale_calls,
    common_kind,
    has_celsius_in,
    offsets_of,
    typed,
)
from protokoll.definition.unit_rules.turns import (
    lacks_full_angle,
    takes_angle_for_turns,
    usual_unit_of_turns,
    with_full_angles,
)


def resolve_formula(
    name: str,
    spec: FormulaSpec,
    written: Expression,
    place: Place,
    named: Mapping[str, Named],
    scales: FittedScales,
    checked: bool,
) -> Formula:
    """`checked` is off where an operand's unit is not known yet, as in a handout."""
    operands = {operand: named[operand] for operand in names_in(written)}
    stated = unit_at(spec.unit, place / "unit")
    is_series = any(operand.is_series for operand in operands.values())
    if spec.asymmetric and is_series:
        raise (place / "asymmetric").error("this is for single values, not for a series", "Remove it.")
    if not checked:
        fields = named_fields(name, spec, place, stated or Unit(), is_series=is_series, checked=False)
        return Formula(**fields, expression=lowered(written), numeric=lowered(written))
    units = {operand: found.unit for operand, found in operands.items()}
    with place.blamed():
        with_exponents = _with_exact_exponents(written, operands)
        natural = usual_unit_of_turns(written, natural_unit(with_exponents, units))
        check_scale_calls(written, named)
    if stated is not None and stated.dimension != natural.dimension:
        raise (place / "unit").error(
            f"the formula gives {natural.described}, which cannot be converted to {stated.described}",
            "Check the formula and each unit. A number with a unit, such as 9.81, belongs under quantities.",
        )
    unit = natural if stated is None else stated
    result = Typed(scales.continued(with_full_angles(written, units, unit), units), "open")
    if natural.is_temperature:
        result = _as_temperature(result.expression, spec, stated, named, scales)
        if stated is None and result.is_sum_of_temperature and has_celsius_in(result.expression, named):
            unit = CELSIUS
    notices = list(doubts_about_writing(result.expression, name, stated, named))
    is_mistaken = stated is not None and takes_angle_for_turns(with_exponents, operands, stated)
    if is_mistaken or lacks_full_angle(with_exponents, units, unit):
        notices.append(Notice("turn-or-angle", (name,)))
    if unit.is_celsius and result.kind == "calculated" and not scales.is_in_kelvin(written):
        notices.append(Notice("celsius-result", (name,), phrase="doubt.celsius_from_none"))
    fields = named_fields(name, spec, place, unit, is_series=is_series, temperature=result.kind)
    expression, offsets = lowered(result.expression), offsets_of([*operands.values(), Named(**fields)])
    return Formula(
        **fields,
        expression=expression,
        numeric=numeric_form(expression, units, unit, offsets, offsets.get(name, 0)),
        asymmetric=spec.asymmetric,
        doubtful_steps=result.doubtful_steps,
        notices=tuple(notices),
    )


def _as_temperature(
    expression: Expression,
    spec: FormulaSpec,
    unit: Unit | None,
    named: Mapping[str, Named],
    scales: FittedScales,
) -> Typed:
    result = typed(expression, named, unit)
    if spec.difference:
        # The distance from 0 °C is asked for, so nothing is added to a Celsius number.
        return Typed(without_zero(expression), "difference")
    if spec.difference is False:
        return replace(result, kind="absolute", doubtful_steps=())
    if result.kind == "calculated" and scales.is_in_celsius(expression):
        return Typed(expression, "difference")
    return result


def _with_exact_exponents(expression: Expression, operands: Mapping[str, Named]) -> Expression:
    """In V^kappa, an exact kappa fixes the dimension as a typed number would."""
    exact: dict[str, Expression] = {
        name: Number(float(found.record.numbers) * found.unit.scale)
        for name, found in operands.items()
        if isinstance(found, Quantity) and found.record and found.kind == "value" and not found.unit.dimension
        if found.stat is None
        and found.syst is None
        and not (found.limits or found.instrument or found.offset or found.calculated)
    }

    def change(node: Expression) -> Expression:
        if isinstance(node, Operation) and node.operator == "^":
            return Operation("^", node.left, substitute(node.right, exact))
        return node

    return rewrite(expression, change)


def resolve_mean(
    name: str, spec: MeanSpec, place: Place, named: Mapping[str, Named], checked: bool, is_call: bool = False
) -> Mean:
    """An entry of `means`, or with `is_call` the function `mean(y)`."""
    members = [named[member] for member in spec.of]
    if is_call:
        require_series(members[0], "mean", place)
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
    fields = named_fields(name, spec, place, unit, temperature=common_kind(members), checked=checked)
    return Mean(**fields, members=tuple(spec.of), weighted=spec.kind == "weighted", is_call=is_call)
