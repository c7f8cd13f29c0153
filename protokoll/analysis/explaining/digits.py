"""How many significant digits a value without uncertainty is printed with."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal

import numpy as np

from protokoll.algebra.evaluation import differentiate
from protokoll.algebra.temperature_scales import ICE_POINT
from protokoll.algebra.tree import Number, walk
from protokoll.analysis.estimate import Digits, Estimate
from protokoll.analysis.steps.formulas import operand_values
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.numerals import read_numeral
from protokoll.basics.problems import Problems
from protokoll.definition.model import (
    Definition,
    Formula,
    NamedValue,
    Parameter,
    Quantity,
    SeriesOperation,
    Step,
    values_defined_by,
)

_FEWEST = 3
_IN_DERIVATIVES = 4
"""The fewest digits of an operand that also enters an uncertainty, which is worked to three."""

_MOST = 13
_FOR_ENDLESS = 6
"""The digits of an input with more than `_MOST`, which a program or a conversion made, as of 12°20′."""

_IN_ICE_POINT = 5
"""The digits that adding 273.15 needs. Nobody typed that, but 20.5 °C must not become 294 K."""

_SAMPLED_ROWS = 200
"""Of a longer series, about this many rows are looked at."""


def assign_digits(definition: Definition, estimates: Mapping[str, Estimate]) -> dict[str, Estimate]:
    """The estimates with their digits. Refuses the key `digits` beside an uncertainty."""
    _require_exact(estimates)
    counts = _count_typed_digits(definition)
    digits = {name: Digits(counts[name], counts[name]) for name in estimates}
    for formula in definition.steps:
        if isinstance(formula, Formula):
            shown = formula.digits or counts[formula.name]
            for name, needed in _find_needed_digits(formula, shown, estimates):
                digits[name] = replace(digits[name], operand=max(digits[name].operand, needed))
    return {name: replace(estimate, digits=digits[name]) for name, estimate in estimates.items()}


def _require_exact(estimates: Mapping[str, Estimate]) -> None:
    problems = Problems()
    for name, estimate in estimates.items():
        if estimate.named.digits and (np.any(estimate.total > 0) or any(estimate.bounds or ())):
            problems.add(
                estimate.named.location,
                f"{name}: 'digits' is for values without uncertainty, and this has one",
                "Remove 'digits'. The uncertainty decides the last digit, by the rule under 'rounding'.",
            )
    problems.raise_any()


def _count_typed_digits(definition: Definition) -> dict[str, int]:
    """For each name, the most digits that an input behind it was typed with."""
    counts = {quantity.name: _count_most(_list_typed(quantity)) for quantity in definition.quantities}
    for step in definition.steps:
        made = values_defined_by(step)
        typed = [_count_most(_list_typed(named)) for named in made]
        count = max(*typed, *(counts[name] for name in _names_giving_digits(step)), _FEWEST)
        if isinstance(step, Formula) and _turns_celsius_into_kelvin(step, definition):
            count = max(count, _IN_ICE_POINT)
        counts |= {named.name: count for named in made}
    return counts


def _names_giving_digits(step: Step) -> list[str]:
    """The names whose digits a step's result inherits. Which rows were picked adds none."""
    if isinstance(step, SeriesOperation) and (step.picks_rows or step.function == "readings"):
        return [str(step.arguments[0])]
    return list(step.uses)


def _turns_celsius_into_kelvin(formula: Formula, definition: Definition) -> bool:
    is_in_kelvin = formula.unit.is_temperature and not formula.unit.is_celsius and not formula.is_difference
    return is_in_kelvin and any(definition.named[name].unit.is_celsius for name in formula.uses)


def _count_most(numbers: Iterator[Decimal | None]) -> int:
    """The most significant digits among these numbers, and at least `_FEWEST`."""
    lengths = [len(number.as_tuple().digits) for number in numbers if number]
    credible = [length if length <= _MOST else _FOR_ENDLESS for length in lengths]
    return max([_FEWEST, *credible])


def _list_typed(named: NamedValue) -> Iterator[Decimal | None]:
    """The numbers that the user typed for this name."""
    if isinstance(named, Quantity) and named.record and named.kind != "constant":
        rows = named.record.numbers.size
        yield from map(named.record.typed, range(0, rows, 1 + rows // _SAMPLED_ROWS))
    elif isinstance(named, Parameter) and named.fixed is not None:
        yield Decimal(repr(float(named.fixed))).normalize()
    elif isinstance(named, Formula):
        yield from _list_literals(named)


def _list_literals(formula: Formula) -> Iterator[Decimal]:
    for node in walk(formula.expression):
        if not isinstance(node, Number) or node == ICE_POINT:
            continue
        if numeral := read_numeral(node.text):
            # The zeros of a factor such as 3600 say nothing about precision.
            yield numeral.number if "." in node.text else numeral.number.normalize()


def _find_needed_digits(
    formula: Formula, shown: int, estimates: Mapping[str, Estimate]
) -> Iterator[tuple[str, int]]:
    """For each operand without uncertainty, the digits with which a reader arrives at the result."""
    exact = [name for name in formula.uses if np.any(estimates[name].total == 0)]
    if not exact:
        return
    result = estimates[formula.name]
    # Half a unit of the uncertainty's third digit at most, or of the first digit that is not printed.
    unprinted = 10.0 ** (_find_magnitude(result.value) - shown)
    tolerance = np.where(result.total > 0, result.total / 200, unprinted / 2)
    fewest = _IN_DERIVATIVES if np.any(result.total > 0) else _FEWEST
    _, sensitivities = differentiate(formula.numeric, operand_values(formula, estimates), exact)
    for name, sensitivity in sensitivities.items():
        place = _find_magnitude(2 * tolerance / sensitivity)
        needed = _find_magnitude(estimates[name].value) - place + 1
        yield name, int(min(_MOST, np.max(needed, initial=fewest, where=np.isfinite(needed))))


def _find_magnitude(numbers: Floats) -> Floats:
    """The power of ten of the first digit."""
    return floats(np.floor(np.log10(np.abs(numbers)) + 1e-12))
