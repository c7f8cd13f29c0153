"""Series functions, picked rows and conditions: what their arguments must be, and the unit of each result."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Literal

from protokoll.algebra.dimensions import hides_seconds, merge_symbols, tidy_unit
from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.series import COMPARISONS, CONDITIONS, Argument, NumberWithUnit, SeriesCall, text_of
from protokoll.algebra.tree import Name
from protokoll.basics.notices import Notice
from protokoll.basics.numerals import read_numeral
from protokoll.basics.problems import Refusal
from protokoll.basics.units import ONE, Unit, parse_unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import NamedValue, NumberArgument, Quantity, SeriesOperation, TemperatureKind
from protokoll.definition.quantities.amounts import Amount, parse_value
from protokoll.definition.schema import NamedSpec
from protokoll.definition.steps.context import StepContext
from protokoll.definition.unit_rules.temperatures import common_kind, on_celsius_scale

_Role = Literal["series", "whole", "position", "distance", "condition"]
"""What an argument must be. A `position` or `distance` is in the unit of the second argument, the x axis."""


_ROLES: dict[str, tuple[_Role, ...]] = {
    "row": ("series", "whole"),
    "rows": ("series", "whole", "whole", "whole"),
    "where": ("series", "condition"),
    "at": ("series", "series", "position"),
    **dict.fromkeys(("smooth", "histogram", "bins"), ("series", "whole")),
    **dict.fromkeys(("peaks", "zeros"), ("series", "series", "distance")),
    **dict.fromkeys(("and", "or", "not"), ("condition", "condition")),
}
"""The role of each argument. All arguments of any other function are series."""

_GIVE_SINGLE_VALUE = ("row", "sum", "count", "min", "max", "std", "argmax", "argmin", "integral")
_ADDING = ("sum", "cumsum", "integral")


def resolve_operation(name: str, spec: NamedSpec, call: SeriesCall, context: StepContext) -> SeriesOperation:
    """Returns the step for a call whose arguments are all keys or numbers."""
    function, place = call.function, context.place
    operands = [context.named[given.name] if isinstance(given, Name) else None for given in call.arguments]
    read_arguments = _read_sides if function in COMPARISONS else _read_arguments
    with place.locate_errors():
        arguments = tuple(read_arguments(call, operands, context))
    values = [operand for operand in operands if operand]
    natural, kind = _natural_unit(function, values)
    default = _usual_unit(natural) if function in ("integral", "derivative", "frequencies") else natural
    unit = context.unit_of(spec, default)
    with (place / "unit").locate_errors():
        factor = context.convert(natural, unit)
    is_series = function not in _GIVE_SINGLE_VALUE
    if function == "at":
        is_series = bool(operands[2] and operands[2].is_series)
    notices = []
    if function in _ADDING and on_celsius_scale(values[0]):
        notices.append(Notice("celsius-sum", (name, values[0].name)))
    return SeriesOperation(
        **context.named_fields(name, spec, unit, kind, is_series=is_series),
        function=function,
        arguments=arguments,
        factor=factor,
        offset=natural.offset_to(unit) if context.units_known and kind != "difference" else 0,
        notices=tuple(notices),
    )


def require_series(operand: NamedValue, function: str, place: Place) -> None:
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


def _read_arguments(
    call: SeriesCall, operands: Sequence[NamedValue | None], context: StepContext
) -> Iterator[str | NumberArgument | None]:
    """Checks each argument against its role, and yields its key or number."""
    roles = _ROLES.get(call.function, ("series", "series"))
    for argument, operand, role in zip(call.arguments, operands, roles, strict=False):
        if role == "series" and operand is None:
            raise Refusal(f"{text_of(argument)} is a number, not a series", "Name a series here.")
        axis = operands[1] if role in ("position", "distance") else None
        if operand is None:
            yield None if argument is None else _read_number(argument, axis, role, context)
            continue
        if role == "series":
            require_series(operand, call.function, context.place)
        elif role in ("whole", "distance") and operand.is_series:
            raise Refusal(f"{operand.name} is a series", "Give one number here, or a condition in [ ].")
        elif role != "condition":
            context.convert(operand.unit, axis.unit if axis else ONE)
        yield operand.name


def _read_sides(
    call: SeriesCall, operands: Sequence[NamedValue | None], context: StepContext
) -> Iterator[str | NumberArgument | None]:
    """Yields the key or number of each side of a comparison. A bare number has the other side's unit."""
    series = next((operand for operand in operands if operand and operand.is_series), None)
    if series is None:
        raise Refusal(f"the condition {call.name} has no series in it", "Write it like t > 5 s.")
    for argument, operand in zip(call.arguments, operands, strict=True):
        if operand:
            context.convert(operand.unit, series.unit)
        yield operand.name if operand else _read_number(argument, series, "position", context)


def _read_number(
    argument: Argument, axis: NamedValue | None, role: _Role, context: StepContext
) -> NumberArgument:
    """Returns an argument without names as a number: in the unit of `axis`, or as a count if that is None."""
    assert argument is not None
    if isinstance(argument, NumberWithUnit):
        amount = parse_value(argument.text)
    elif numeral := read_numeral(text_of(argument)):
        amount = Amount(numeral.number)
    else:
        amount = Amount(Decimal(f"{float(evaluate(argument, {})):.15g}"))
    if not amount.number.is_finite():
        raise Refusal(f"{text_of(argument)} is undefined", "Check it.")
    value = float(amount.number)
    if axis is None:
        if amount.unit is not None:
            remedy = "Rows are counted. To choose them by a quantity, write a condition: y[t > 5 s]."
            raise Refusal(f"expected a whole number, found {text_of(argument)}", remedy)
        return NumberArgument(value, amount.number, ONE)
    if context.units_known:
        is_difference = role == "distance" or axis.is_difference
        value = amount.difference_in(axis.unit) if is_difference else amount.value_in(axis.unit)
    return NumberArgument(value, amount.number, amount.unit_or(axis.unit))


def _natural_unit(function: str, operands: Sequence[NamedValue]) -> tuple[Unit, TemperatureKind]:
    """Returns the result's unit and kind of temperature, as they follow from those of the arguments."""
    y = operands[0]
    if function in ("count", "index", "histogram", *CONDITIONS):
        return ONE, "open"
    if function in ("argmax", "argmin", "peaks", "zeros"):
        return operands[1].unit, operands[1].temperature
    if function in ("diff", "std", "spectrum"):
        return y.unit.for_differences, "difference"
    if function in ("sum", "cumsum"):
        return y.unit.for_differences, "difference" if y.is_difference else "open"
    if function == "integral":
        return y.unit.for_differences * operands[1].unit.for_differences, "difference"
    if function == "derivative":
        return y.unit.for_differences / operands[1].unit.for_differences, "difference"
    if function == "frequencies":
        return y.unit.for_differences**-1, "open"
    return y.unit, y.temperature


def _usual_unit(unit: Unit) -> Unit:
    """Simplifies a unit where a physicist would: m/s · s is m and 1/ms is Hz, but V·s and V/ms stay."""
    if len(unit.powers) == 1 and unit.is_like("1/s") and unit.powers[0][1] < 0:
        return parse_unit("Hz")
    return unit if unit == merge_symbols(unit) and not hides_seconds(unit) else tidy_unit(unit)


def resolve_readings(name: str, quantity: Quantity, _: StepContext) -> SeriesOperation:
    """Returns the step that gives a quantity's numbers as they were read, without any uncertainty."""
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
    name: str, spec: NamedSpec, rows: Sequence[str | None], context: StepContext, function: str = "stack"
) -> SeriesOperation:
    """Returns the series whose rows are the single values with these keys. None is a gap."""
    place, members = context.place, [context.named[row] for row in rows if row]
    for member in members:
        if member.is_series:
            remedy = f"List single values, such as {member.name}[1]. A calculation belongs under 'formulas'."
            raise place.error(f"{member.name} is a series, so it cannot be one row", remedy)
    unit = context.unit_of(spec, members[0].unit)
    with place.locate_errors():
        for member in members:
            context.convert(member.unit, unit)
    fields = context.named_fields(name, spec, unit, common_kind(members), is_series=True)
    return SeriesOperation(**fields, function=function, arguments=tuple(rows))


def resolve_samples(name: str, rows: Sequence[str | None], context: StepContext) -> SeriesOperation | None:
    """Returns the series that has one value of each sample as a row. None if the samples have series."""
    members = [context.named[row] for row in rows if row]
    if any(member.is_series for member in members):
        return None
    spec = NamedSpec.model_validate({"name": members[0].title, "symbol": members[0].symbol})
    return resolve_stack(name, spec, rows, context, "samples")
