"""Reference values, in the unit of what they are compared with."""

import math
import re
from contextlib import suppress
from decimal import Decimal
from typing import Any

from protokoll.algebra.parser import parse_expression
from protokoll.algebra.tree import names_in
from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import Unit
from protokoll.definition.amounts import Amount, parse_measurement, parse_size
from protokoll.definition.constants import codata
from protokoll.definition.document import Place
from protokoll.definition.model import Literature, TemperatureKind
from protokoll.definition.records import converted, unit_at
from protokoll.definition.schema import LiteratureSpec, NamedSpec

_UNREAD = Literature(math.nan, math.nan, None, Decimal("NaN"))
"""Where the unit is not known yet, a handout still needs to know that there is a reference."""


def named_fields(
    name: str,
    spec: NamedSpec,
    place: Place,
    unit: Unit,
    *,
    is_series: bool = False,
    temperature: TemperatureKind = "open",
    checked: bool = True,
) -> dict[str, Any]:
    """The fields that everything in the namespace has."""
    if spec.literature and is_series:
        raise (place / "literature").error(
            "a series cannot be compared with one value",
            "Put 'literature' on a mean or fit parameter, or compare row by row with 'compare: NAME'. "
            "Repeats of one value are 'readings', not 'values'.",
        )
    if spec.symbol and len(spec.symbol) > 200:
        raise (place / "symbol").error(f"{quoted(spec.symbol)} is too long", "Use at most 200 characters.")
    literature = None
    if spec.literature:
        literature = (
            _literature(spec.literature, place / "literature", unit, temperature == "difference")
            if checked
            else _UNREAD
        )
    return {
        "name": name,
        "title": spec.name,
        "symbol": spec.symbol and spec.symbol.strip("$"),
        "unit": unit,
        "digits": spec.digits,
        "compared": tuple(spec.compare),
        "location": place.location,
        "literature": literature,
        "is_series": is_series,
        "temperature": temperature,
    }


def _is_calculation(text: str) -> bool:
    """Unlike an amount, or the name of a constant."""
    if re.fullmatch(r"[A-Za-z]{3}[A-Za-z .-]*", text):
        return False
    with suppress(Refusal):
        parse_measurement(text)
        return False
    with suppress(Refusal):
        return bool(names_in(parse_expression(text)))
    return False


def _literature(spec: LiteratureSpec, place: Place, unit: Unit, is_difference: bool) -> Literature:
    stated_unit = unit_at(spec.unit, place / "unit")
    with place.blamed():
        if (spec.value is None) == (spec.constant is None):
            raise Refusal(
                "it needs either 'value' or 'constant'", "Write it like {value: 9.81, uncertainty: 0.01}."
            )
        if spec.value and _is_calculation(spec.value):
            wanted = quoted(f"compare: {spec.value}")
            remedy = (
                f"For a name or an expression, write {wanted} in place of 'literature'. "
                "A CODATA constant is written {constant: NAME}."
            )
            raise Refusal(f"{quoted(spec.value)} is not a number", remedy)
        if spec.value is None or re.match(r"[A-Za-z]{3}", spec.value):
            constant = codata(spec.constant or spec.value or "")
            factor = constant.unit.factor_to(unit)
            value = float(constant.value) * factor
            typed = converted(constant.value, factor)
            return Literature(value, constant.uncertainty * factor, spec.source or "CODATA", typed, True)
        amount, size = parse_measurement(spec.value)
        if size and spec.uncertainty:
            raise Refusal("the uncertainty is given twice", "Remove 'uncertainty' or the ±.")
        size = parse_size(spec.uncertainty) if spec.uncertainty else size
        theirs = next(option for option in (amount.unit, stated_unit, unit) if option is not None)
        factor, offset = theirs.factor_to(unit), 0 if is_difference else theirs.offset_to(unit)
        value = float(amount.number) * factor + offset
        if size is None:
            uncertainty = 0.0
        elif size.reference == "absolute":
            uncertainty = Amount(size.number, theirs if size.unit is None else size.unit).size_in(unit)
        elif size.reference == "reading":
            uncertainty = abs(float(size.number * amount.number)) / 100 * factor
        else:
            raise Refusal("its uncertainty is a number or a percentage", "Write it like 0.01 or 2 %.")
        return Literature(value, uncertainty, spec.source, converted(amount.number, factor, offset))
