"""Quantities that wait for other values: an uncertainty or offset as an expression, or names as rows."""

import re
from collections.abc import Mapping
from dataclasses import replace

from protokoll.algebra.parser import parse_expression
from protokoll.algebra.tree import Expression, Name, Number, Operation, names_in
from protokoll.basics.problems import Refusal
from protokoll.definition.documents.document import Place
from protokoll.definition.model import Formula, Named, Part, Quantity
from protokoll.definition.quantities.amounts import is_gap, parse_terms
from protokoll.definition.quantities.counting import RATE_REMEDY

SIZE_KEYS = ("stat", "syst", "offset")


def as_expression(text: str) -> Expression | None:
    """Where an amount or an expression may stand: the expression, or None if it is an amount."""
    if is_gap(text):
        return None
    try:
        expression = parse_expression(text)
    except Refusal:
        if re.match(r"[^\W\d]\w*[(\[.*/]", text):
            raise
        return None
    try:
        parse_terms(text)
    except Refusal:
        return expression if names_in(expression) else None
    return None


def with_calculated_sizes(
    quantity: Quantity, sizes: Mapping[Part, str], place: Place, named: Mapping[str, Named], checked: bool
) -> Quantity:
    """`sizes` has the name that gives each part of its uncertainty."""
    for part, name in sizes.items():
        if (
            checked
            and part == "stat"
            and quantity.unit.is_like("1/s")
            and named[name].unit.is_like("s^(-1/2)")
        ):
            raise (place / part).error("the root of a rate is no uncertainty of that rate", RATE_REMEDY)
        _check_fits(quantity, named[name], place / part, checked)
    if "stat" in sizes and quantity.stat is not None:
        raise (place / "stat").error("the values have their uncertainty after ±", "Remove one of the two.")
    return replace(quantity, calculated=sizes)


def resolve_offset(
    whole: Quantity, raw: str, offset: str, place: Place, named: Mapping[str, Named], checked: bool
) -> Formula:
    """A quantity with a calculated offset is a formula, so that the offset's uncertainty reaches it."""
    _check_fits(whole, named[offset], place / "offset", checked)
    # Both are taken as the numbers that they are, also in °C.
    factor = named[offset].unit.factor_to(whole.unit) if checked else 1
    return Formula(
        **{key: getattr(whole, key) for key in Named.__dataclass_fields__},
        expression=Operation("-", Name(raw), Name(offset)),
        numeric=Operation("-", Name(raw), Operation("*", Number(factor), Name(offset))),
    )


def _check_fits(quantity: Quantity, amount: Named, place: Place, checked: bool) -> None:
    if amount.is_series and not quantity.is_series:
        raise place.error(f"{amount.name} is a series", "Name a single value, such as its mean.")
    if checked:
        with place.blamed():
            amount.unit.factor_to(quantity.unit)
