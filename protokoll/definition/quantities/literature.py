"""Reference values, in the unit of what they are compared with."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from protokoll.algebra.parser import parse_expression
from protokoll.algebra.tree import names_in
from protokoll.basics.numerals import typed_power
from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import Literature, LiteratureRange, TemperatureKind
from protokoll.definition.quantities.ambiguities import (
    first_of_each_kind,
    notices_about_measurement,
    notices_about_terms,
)
from protokoll.definition.quantities.amounts import Amount, parse_measurement, parse_uncertainty, parse_value
from protokoll.definition.quantities.constants import look_up_constant
from protokoll.definition.quantities.ranges import split_range
from protokoll.definition.quantities.records import convert_number, read_unit
from protokoll.definition.schema import LiteratureSpec, NamedSpec

_LONGEST_SYMBOL = 200
UNREAD_LITERATURE = Literature(math.nan, math.nan, None, Decimal("NaN"))
"""Stands in while the result's unit is unknown, since a handout must know that there is a reference."""


def named_fields(
    name: str,
    spec: NamedSpec,
    place: Place,
    unit: Unit,
    temperature: TemperatureKind,
    *,
    is_series: bool,
    units_known: bool,
) -> dict[str, Any]:
    """Returns the fields of `NamedValue` for an entry, with its literature value converted to `unit`."""
    if spec.literature and is_series:
        raise (place / "literature").error(
            "a series cannot be compared with one value",
            "Put 'literature' on a mean or fit parameter, or compare row by row with 'compare: NAME'. "
            "Repeats of one value are 'readings', not 'values'.",
        )
    if spec.symbol and len(spec.symbol) > _LONGEST_SYMBOL:
        raise (place / "symbol").error(f"{quoted(spec.symbol)} is too long", "Use at most 200 characters.")
    literature: Literature | LiteratureRange | None = None
    if spec.literature and (units_known or spec.unit):
        stated_unit = read_unit(spec.literature.unit, place / "literature" / "unit")
        reader = _LiteratureReader(name, spec.literature, unit, stated_unit, temperature)
        with (place / "literature").locate_errors():
            literature = reader.read()
    elif spec.literature:
        literature = UNREAD_LITERATURE
    return {
        "name": name,
        "title": spec.name,
        "symbol": spec.symbol.strip("$") if spec.symbol else spec.symbol,
        "unit": unit,
        "digits": spec.digits,
        "compared": tuple(spec.compare),
        "location": place.location,
        "literature": literature,
        "is_series": is_series,
        "temperature": temperature,
    }


def _is_calculation(text: str) -> bool:
    """Whether the text is an expression with names, and neither an amount nor the name of a constant."""
    if re.fullmatch(r"[A-Za-z]{3}[A-Za-z .-]*", text):
        return False
    with suppress(Refusal):
        parse_measurement(text)
        return False
    with suppress(Refusal):
        return bool(names_in(parse_expression(text)))
    return False


@dataclass(frozen=True)
class _LiteratureReader:
    """Reads the `literature` of the result `name`, whose unit is `unit`. Its faults are `Refusal`s."""

    name: str
    spec: LiteratureSpec
    unit: Unit
    stated_unit: Unit | None
    temperature: TemperatureKind

    def read(self) -> Literature | LiteratureRange:
        """Returns the reference, which may be typed as a range, a constant's name or a number."""
        text = self.spec.value
        if (text is None) == (self.spec.constant is None):
            remedy = "Write it like {value: 9.81, uncertainty: 0.01}."
            raise Refusal("it needs either 'value' or 'constant'", remedy)
        if text and (ends := split_range(text)):
            return self._read_range(text, *ends)
        if text and _is_calculation(text):
            wanted = quoted(f"compare: {text}")
            remedy = (
                f"For a name or an expression, write {wanted} in place of 'literature'. "
                "A CODATA constant is written {constant: NAME}."
            )
            raise Refusal(f"{quoted(text)} is not a number", remedy)
        if text is None or re.match(r"[A-Za-z]{3}", text):
            return self._read_constant(self.spec.constant or text or "")
        return self._read_measurement(text)

    def _read_constant(self, name: str) -> Literature:
        constant, source = look_up_constant(name), self.spec.source or "CODATA"
        factor = constant.unit.factor_to(self.unit)
        value, typed = float(constant.value) * factor, convert_number(constant.value, factor)
        return Literature(value, constant.uncertainty * factor, source, typed, is_standard=True)

    def _read_measurement(self, text: str) -> Literature:
        amount, stated = parse_measurement(text)
        typed_unit = self._unit_of(amount)
        notices = list(notices_about_measurement(text, typed_unit))
        if stated and self.spec.uncertainty:
            raise Refusal("the uncertainty is given twice", "Remove 'uncertainty', or the one in the value.")
        if self.spec.uncertainty:
            stated = parse_uncertainty(self.spec.uncertainty)
            notices += notices_about_terms([stated], typed_unit)
        if stated is None:
            uncertainty = 0.0
        elif stated.reference == "absolute":
            uncertainty = float(stated.number) * stated.unit_or(typed_unit).factor_to(self.unit)
        elif stated.reference == "reading":
            uncertainty = abs(float(stated.number * amount.number)) / 100 * typed_unit.factor_to(self.unit)
        else:
            raise Refusal("its uncertainty is a number or a percentage", "Write it like 0.01 or 2 %.")
        exact = self._without_uncertainty(amount)
        return replace(exact, uncertainty=uncertainty, notices=first_of_each_kind(notices, self.name))

    def _read_range(self, text: str, first: str, last: str) -> LiteratureRange:
        if self.spec.uncertainty:
            raise Refusal("a range takes no uncertainty", "Remove 'uncertainty', or widen the range by it.")
        start, end = parse_value(first), parse_value(last)
        power, _ = typed_power(last)
        if power and not typed_power(first)[0] and 0 < abs(start.number) < abs(end.number.scaleb(-power)):
            remedy = "Put the range in brackets, as in (1.0 - 1.2)e-3, or give each end its power."
            raise Refusal(f"in {quoted(text)}, the power of ten may be meant for one end or both", remedy)
        low, high = self._without_uncertainty(start), self._without_uncertainty(end)
        if high.value < low.value < 0:
            low, high = high, low
        if low.value >= high.value:
            remedy = "Write the lower end first, as in 102 to 125. An uncertainty follows ±."
            raise Refusal(f"the range {quoted(text)} does not rise", remedy)
        return LiteratureRange(low, high, self.spec.source)

    def _without_uncertainty(self, amount: Amount) -> Literature:
        typed_unit = self._unit_of(amount)
        factor = typed_unit.factor_to(self.unit)
        offset = 0 if self.temperature == "difference" else typed_unit.offset_to(self.unit)
        value = float(amount.number) * factor + offset
        return Literature(value, 0.0, self.spec.source, convert_number(amount.number, factor, offset))

    def _unit_of(self, amount: Amount) -> Unit:
        """Returns the unit after the number, or else the key `unit` of `literature`, or else the result's."""
        return amount.unit_or(self.unit if self.stated_unit is None else self.stated_unit)
