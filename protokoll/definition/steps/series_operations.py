"""Series functions, picked rows and conditions: what their arguments must be, and the unit of each result."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Literal

from protokoll.algebra.dimensions import hides_seconds, merged, tidied
from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.series import COMPARISONS, CONDITIONS, Argument, SeriesCall, WithUnit, text_of
from protokoll.algebra.tree import Name
from protokoll.basics.notices import Notice
from protokoll.basics.numerals import read_numeral
from protokoll.basics.problems import Refusal
from protokoll.basics.units import ONE, Unit, parse_unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import Constant, Named, Quantity, SeriesOperation, TemperatureKind
from protokoll.definition.quantities.amounts import Amount, parse_value
from protokoll.definition.quantities.literature import named_fields
from protokoll.definition.quantities.records import unit_at
from protokoll.definition.schema import NamedSpec
from protokoll.definition.unit_rules.temperatures import common_kind, on_celsius_scale

Role = Literal["series", "whole", "position", "distance", "condition"]

_ROLES: dict[str, tuple[Role, ...]] = {
    "row": ("series", "whole"),
    "rows": ("series", "whole", "whole", "whole"),
    "where": ("series", "condition"),
    "at": ("series", "series", "position"),
    **dict.fromkeys(("smooth", "histogram", "bins"), ("series", "whole")),
    **dict.fromkeys(("peaks", "zeros"), ("series", "series", "distance")),
    **dict.fromkeys(("and", "or", "not"), ("condition", "condition")),
}
"""All arguments of any other function are series."""

_SINGLE = ("row", "sum", "count", "min", "max", "std", "argmax", "argmin", "integral")
_ADDING = ("sum", "cumsum", "integral")


def resolve_operation(
    name: str, spec: NamedSpec, call: SeriesCall, place: Place, named: Mapping[str, Named], checked: bool
) -> SeriesOperation:
    """The arguments of `call` are keys or numbers."""
    function = call.function
    operands = [named[item.name] if isinstance(item, Name) else None for item in call.arguments]
    with place.blamed():
        if function in COMPARISONS:
            arguments = _sides(call, operands, checked)
        else:
            arguments = _arguments(call, operands, place, checked)
    known = [operand for operand in operands if operand]
    own, kind = _unit_of(function, known)
    unit = unit_at(spec.unit, place / "unit")
    if unit is None:
        unit = _as_usual(own) if function in ("integral", "derivative", "frequencies") else own
    with (place / "unit").blamed():
        factor = own.factor_to(unit) if checked else 1
    is_series = function not in _SINGLE
    if function == "at":
        is_series = bool(operands[2] and operands[2].is_series)
    notices = []
    if function in _ADDING and on_celsius_scale(known[0]):
        notices.append(Notice("celsius-sum", (name, known[0].name)))
    return SeriesOperation(
        **named_fields(name, spec, place, unit, is_series=is_series, temperature=kind, checked=checked),
        function=function,
        arguments=tuple(arguments),
        factor=factor,
        offset=own.offset_to(unit) if checked and kind != "difference" else 0,
        notices=tuple(notices),
    )


def require_series(operand: Named, function: str, place: Place) -> None:
    """Refuses a single value as an argument of this function."""
    if operand.is_series:
        return
    what = "picking rows" if function in ("row", "rows", "where") else f"{function}(…)"
    remedy = "List its numbers under 'values'."
    if isinstance(operand, Quantity) and operand.kind == "readings":
        remedy = "'readings' stand for their mean. To work with each of them, list them under 'values'."
    elif operand.scope.sample:
        remedy = "Under the part's 'across', it is a series with one row a sample."
    raise place.error(f"{what} needs a series, but {operand.name} is a single value", remedy)


def _arguments(
    call: SeriesCall, operands: Sequence[Named | None], place: Place, checked: bool
) -> list[str | Constant | None]:
    arguments: list[str | Constant | None] = []
    roles = _ROLES.get(call.function, ("series", "series"))
    for argument, operand, role in zip(call.arguments, operands, roles, strict=False):
        if role == "series" and operand is None:
            raise Refusal(f"{text_of(argument)} is a number, not a series", "Name a series here.")
        axis = operands[1] if role in ("position", "distance") else None
        if operand is None:
            arguments.append(None if argument is None else _constant(argument, axis, role, checked))
            continue
        if role == "series":
            require_series(operand, call.function, place)
        elif role in ("whole", "distance") and operand.is_series:
            raise Refusal(f"{operand.name} is a series", "Give one number here, or a condition in [ ].")
        if checked and role in ("whole", "position", "distance"):
            operand.unit.factor_to(axis.unit if axis else ONE)
        arguments.append(operand.name)
    return arguments


def _sides(call: SeriesCall, operands: Sequence[Named | None], checked: bool) -> list[str | Constant | None]:
    """A bare number has the unit of the other side."""
    series = next((operand for operand in operands if operand and operand.is_series), None)
    if series is None:
        raise Refusal(f"the condition {call.name} has no series in it", "Write it like t > 5 s.")
    sides: list[str | Constant | None] = []
    for argument, operand in zip(call.arguments, operands, strict=True):
        if operand and checked:
            operand.unit.factor_to(series.unit)
        sides.append(operand.name if operand else _constant(argument, series, "position", checked))
    return sides


def _constant(argument: Argument, axis: Named | None, role: Role, checked: bool) -> Constant:
    assert argument is not None
    if isinstance(argument, WithUnit):
        amount = parse_value(argument.text)
    elif numeral := read_numeral(text_of(argument)):
        amount = Amount(numeral.number)
    else:
        amount = Amount(Decimal(f"{float(evaluate(argument, {})):.15g}"))
    if not amount.number.is_finite():
        raise Refusal(f"{text_of(argument)} is undefined", "Check it.")
    if axis is None:
        if amount.unit is not None:
            remedy = "Rows are counted. To choose them by a quantity, write a condition: y[t > 5 s]."
            raise Refusal(f"expected a whole number, found {text_of(argument)}", remedy)
        return Constant(float(amount.number), amount.number, ONE)
    is_size = role == "distance" or axis.is_difference
    value = float(amount.number)
    if checked:
        value = amount.size_in(axis.unit) if is_size else amount.value_in(axis.unit)
    return Constant(value, amount.number, axis.unit if amount.unit is None else amount.unit)


def _unit_of(function: str, operands: Sequence[Named]) -> tuple[Unit, TemperatureKind]:
    """As it follows from the units of the arguments."""
    y = operands[0]
    if function in ("count", "index", "histogram", *CONDITIONS):
        return ONE, "open"
    if function in ("argmax", "argmin", "peaks", "zeros"):
        return operands[1].unit, operands[1].temperature
    if function in ("diff", "std", "spectrum"):
        return y.unit.of_differences, "difference"
    if function in ("sum", "cumsum"):
        return y.unit.of_differences, "difference" if y.is_difference else "open"
    if function == "integral":
        return y.unit.of_differences * operands[1].unit.of_differences, "difference"
    if function == "derivative":
        return y.unit.of_differences / operands[1].unit.of_differences, "difference"
    if function == "frequencies":
        return y.unit.of_differences**-1, "open"
    return y.unit, y.temperature


def _as_usual(unit: Unit) -> Unit:
    """V·s and V/ms stay as they are; m/s · s is m, and 1/ms is a frequency."""
    if len(unit.powers) == 1 and unit.is_like("1/s") and unit.powers[0][1] < 0:
        return parse_unit("Hz")
    return unit if unit == merged(unit) and not hides_seconds(unit) else tidied(unit)


def resolve_readings(name: str, quantity: Quantity, checked: bool) -> SeriesOperation:
    """The numbers of a quantity as they were read."""
    return SeriesOperation(
        name=name,
        unit=quantity.unit,
        location=quantity.location,
        is_series=quantity.kind in ("readings", "values"),
        temperature=quantity.temperature,
        function="readings",
        arguments=(quantity.name,),
    )


def resolve_stack(
    name: str,
    spec: NamedSpec | None,
    rows: Sequence[str | None],
    place: Place,
    named: Mapping[str, Named],
    checked: bool,
) -> SeriesOperation | None:
    """Single values as the rows of a series.

    Without a `spec` it is the one that a part makes of its samples, and None if they have series.
    """
    members = [named[row] for row in rows if row]
    series = next((member for member in members if member.is_series), None)
    if series and spec is None:
        return None
    if series:
        remedy = f"List single values, such as {series.name}[1]. A calculation belongs under 'formulas'."
        raise place.error(f"{series.name} is a series, so it cannot be one row", remedy)
    function, first = "stack", members[0]
    if spec is None:
        function = "samples"
        spec = NamedSpec.model_validate({"name": first.title, "symbol": first.symbol})
    unit = unit_at(spec.unit, place / "unit")
    unit = first.unit if unit is None else unit
    with place.blamed():
        for member in members if checked else ():
            member.unit.factor_to(unit)
    fields = named_fields(name, spec, place, unit, is_series=True, temperature=common_kind(members))
    return SeriesOperation(**fields, function=function, arguments=tuple(rows))
