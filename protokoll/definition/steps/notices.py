"""Warnings about how a formula or model is written."""

from collections.abc import Iterator, Mapping

from protokoll.algebra.tree import Expression
from protokoll.basics.notices import Notice
from protokoll.basics.units import Unit
from protokoll.definition.model import Named
from protokoll.definition.unit_rules.celsius_traps import CelsiusTraps
from protokoll.definition.unit_rules.unit_traps import bare_angles, conversions_by_hand


def doubts_about_writing(
    expression: Expression,
    owner: str,
    result: Unit | None,
    named: Mapping[str, Named],
    fit: str | None = None,
) -> Iterator[Notice]:
    """`owner` is the formula's name, or the y of the model that `fit` names."""

    def notice(code: str, names: tuple[str, ...], details: Mapping[str, str]) -> Notice:
        if fit is None:
            return Notice(code, names, details)
        return Notice(code, names, {**details, "fit": fit}, f"model.{code}")

    for factor in conversions_by_hand(expression, result, named):
        yield notice("converted-twice", (owner,), {"factor": factor})
    yield from bare_angles(expression, owner, named)
    for code, celsius in dict.fromkeys(CelsiusTraps(named, is_model=fit is not None).find(expression)):
        yield notice(code, (owner, celsius), {})
