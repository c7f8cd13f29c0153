"""Notices about how a formula or model is written."""

from collections.abc import Iterator, Mapping

from protokoll.algebra.tree import Expression
from protokoll.basics.notices import Notice
from protokoll.basics.units import Unit
from protokoll.definition.model import NamedValue
from protokoll.definition.unit_rules.celsius_traps import CelsiusTraps
from protokoll.definition.unit_rules.unit_traps import find_manual_conversions, notices_about_angles


def notices_about_expression(
    expression: Expression,
    owner: str,
    unit: Unit | None,
    named: Mapping[str, NamedValue],
    fit: str | None = None,
) -> Iterator[Notice]:
    """Yields notices about conversions by hand, angles without a unit, and °C that enters as kelvin.

    `owner` is the formula's key, or the y of the model that `fit` names. `unit` is the one asked for.
    """

    def notice(code: str, names: tuple[str, ...], details: Mapping[str, str]) -> Notice:
        if fit is None:
            return Notice(code, names, details)
        return Notice(code, names, {**details, "fit": fit}, f"model.{code}")

    for factor in find_manual_conversions(expression, unit, named):
        yield notice("converted-twice", (owner,), {"factor": factor})
    yield from notices_about_angles(expression, owner, named)
    for code, celsius in dict.fromkeys(CelsiusTraps(named, is_model=fit is not None).find(expression)):
        yield notice(code, (owner, celsius), {})
