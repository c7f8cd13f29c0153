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
from protokoll.definition.quantities.ambiguities import named_once, slips_in_measurement, slips_in_terms
from protokoll.definition.quantities.amounts import Amount, parse_measurement, parse_size, parse_value
from protokoll.definition.quantities.constants import codata
from protokoll.definition.quantities.ranges import split_range
from protokoll.definition.quantities.records import converted, unit_at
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
    literature: Literature | LiteratureRange | None = None
    if spec.literature and (checked or spec.unit):
        stated_unit = unit_at(spec.literature.unit, place / "literature" / "unit")
        reader = _Reader(name, spec.literature, unit, stated_unit, temperature == "difference")
        with (place / "literature").blamed():
            literature = reader.read()
    elif spec.literature:
        literature = _UNREAD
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


@dataclass(frozen=True)
class _Reader:
    name: str
    spec: LiteratureSpec
    unit: Unit
    stated_unit: Unit | None
    is_difference: bool

    def read(self) -> Literature | LiteratureRange:
        text = self.spec.value
        if (text is None) == (self.spec.constant is None):
            raise Refusal(
                "it needs either 'value' or 'constant'", "Write it like {value: 9.81, uncertainty: 0.01}."
            )
        if text and (ends := split_range(text)):
            return self._range(text, *ends)
        if text and _is_calculation(text):
            wanted = quoted(f"compare: {text}")
            remedy = (
                f"For a name or an expression, write {wanted} in place of 'literature'. "
                "A CODATA constant is written {constant: NAME}."
            )
            raise Refusal(f"{quoted(text)} is not a number", remedy)
        if text is None or re.match(r"[A-Za-z]{3}", text):
            return self._constant(self.spec.constant or text or "")
        return self._measurement(text)

    def _constant(self, name: str) -> Literature:
        constant = codata(name)
        factor = constant.unit.factor_to(self.unit)
        value, typed = float(constant.value) * factor, converted(constant.value, factor)
        return Literature(value, constant.uncertainty * factor, self.spec.source or "CODATA", typed, True)

    def _measurement(self, text: str) -> Literature:
        amount, size = parse_measurement(text)
        theirs = self._unit_of(amount)
        slips = list(slips_in_measurement(text, theirs))
        if size and self.spec.uncertainty:
            raise Refusal("the uncertainty is given twice", "Remove 'uncertainty', or the one in the value.")
        if self.spec.uncertainty:
            size = parse_size(self.spec.uncertainty)
            slips += slips_in_terms([size], theirs)
        if size is None:
            uncertainty = 0.0
        elif size.reference == "absolute":
            uncertainty = Amount(size.number, theirs if size.unit is None else size.unit).size_in(self.unit)
        elif size.reference == "reading":
            uncertainty = abs(float(size.number * amount.number)) / 100 * theirs.factor_to(self.unit)
        else:
            raise Refusal("its uncertainty is a number or a percentage", "Write it like 0.01 or 2 %.")
        return replace(self._exact(amount), uncertainty=uncertainty, notices=named_once(slips, self.name))

    def _range(self, text: str, first: str, last: str) -> LiteratureRange:
        if self.spec.uncertainty:
            raise Refusal("a range takes no uncertainty", "Remove 'uncertainty', or widen the range by it.")
        start, end = parse_value(first), parse_value(last)
        power, _ = typed_power(last)
        if power and not typed_power(first)[0] and 0 < abs(start.number) < abs(end.number.scaleb(-power)):
            remedy = "Put the range in brackets, as in (1.0 - 1.2)e-3, or give each end its power."
            raise Refusal(f"in {quoted(text)}, the power of ten may be meant for one end or both", remedy)
        low, high = self._exact(start), self._exact(end)
        if high.value < low.value < 0:
            low, high = high, low
        if low.value >= high.value:
            remedy = "Write the lower end first, as in 102 to 125. An uncertainty follows ±."
            raise Refusal(f"the range {quoted(text)} does not rise", remedy)
        return LiteratureRange(low, high, self.spec.source)

    def _exact(self, amount: Amount) -> Literature:
        theirs = self._unit_of(amount)
        factor, offset = theirs.factor_to(self.unit), 0 if self.is_difference else theirs.offset_to(self.unit)
        value = float(amount.number) * factor + offset
        return Literature(value, 0.0, self.spec.source, converted(amount.number, factor, offset))

    def _unit_of(self, amount: Amount) -> Unit:
        return next(option for option in (amount.unit, self.stated_unit, self.unit) if option is not None)
