"""Quantities that wait for other values, because an uncertainty or the offset is an expression."""

import re
from collections.abc import Mapping
from dataclasses import replace

from protokoll.algebra.parser import parse_expression
from protokoll.algebra.tree import Expression, Name, Number, Operation, names_in
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Formula, NamedValue, Quantity, UncertaintyPart
from protokoll.definition.quantities.amounts import is_gap, parse_terms
from protokoll.definition.quantities.counting import RATE_REMEDY
from protokoll.definition.quantities.uncertainties import stat_given_twice
from protokoll.definition.steps.context import StepContext

EXPRESSION_KEYS = ("stat", "syst", "offset")
"""The keys of a quantity that take an expression as well as an amount."""


def as_expression(text: str) -> Expression | None:
    """Parses a text that may be an amount or an expression, and returns None for an amount.

    `2 m` and `2*3` are amounts. A text that starts like `sqrt(` or `a*` but cannot be parsed raises
    `Refusal`.
    """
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


def is_expression(text: str) -> bool:
    """Whether the text is meant as an expression, even a faulty one, and not as an amount."""
    try:
        return as_expression(text) is not None
    except Refusal:
        return True


def with_calculated(
    quantity: Quantity, keys: Mapping[UncertaintyPart, str], context: StepContext
) -> Quantity:
    """Returns the quantity with these keys as the parts of its uncertainty, after checking that they fit."""
    for part, key in keys.items():
        is_root_of_rate = quantity.unit.is_like("1/s") and context.named[key].unit.is_like("s^(-1/2)")
        if context.units_known and part == "stat" and is_root_of_rate:
            cause = "the root of a rate is no uncertainty of that rate"
            raise (context.place / part).error(cause, RATE_REMEDY)
        _factor_to(quantity, key, part, context)
    if "stat" in keys and quantity.stat is not None:
        raise stat_given_twice(context.place)
    return replace(quantity, calculated=keys)


def resolve_offset(quantity: Quantity, raw: str, offset: str, context: StepContext) -> Formula:
    """Returns the quantity as the formula `raw - offset`, so that the offset's uncertainty reaches it."""
    # Both are taken as the numbers that they are, also in °C.
    factor = _factor_to(quantity, offset, "offset", context)
    return Formula(
        **{key: getattr(quantity, key) for key in NamedValue.__dataclass_fields__},
        expression=Operation("-", Name(raw), Name(offset)),
        numeric=Operation("-", Name(raw), Operation("*", Number(factor), Name(offset))),
    )


def _factor_to(quantity: Quantity, key: str, written_under: str, context: StepContext) -> float:
    """Returns the factor that takes the value `key` to the quantity's unit. Refuses one that does not fit."""
    value, place = context.named[key], context.place / written_under
    if value.is_series and not quantity.is_series:
        raise place.error(f"{value.name} is a series", "Name a single value, such as its mean.")
    with place.locate_errors():
        return context.convert(value.unit, quantity.unit)
