"""An experiment cut down to what some results depend on, so that it is quick to calculate again."""

from collections.abc import Collection
from dataclasses import replace

from protokoll.definition.model import Definition, Quantity, values_defined_by


def names_behind(definition: Definition, results: Collection[str]) -> set[str]:
    """These results, and all names that their values or uncertainties need."""
    makers = {named.name: step for step in definition.steps for named in values_defined_by(step)}
    names: set[str] = set()
    pending = list(results)
    while pending:
        name = pending.pop()
        if name in names:
            continue
        names.add(name)
        named = definition.named[name]
        if isinstance(named, Quantity):
            pending += named.calculated.values()
        if step := makers.get(name):
            pending += [*step.uses, *(made.name for made in values_defined_by(step))]
    return names


def cut_down(definition: Definition, names: set[str]) -> Definition:
    """The definition with only the quantities, steps and correlations of these names."""
    correlations = (
        replace(correlation, between=tuple(name for name in correlation.between if name in names))
        for correlation in definition.correlations
    )
    return replace(
        definition,
        quantities=tuple(quantity for quantity in definition.quantities if quantity.name in names),
        steps=tuple(step for step in definition.steps if values_defined_by(step)[0].name in names),
        correlations=tuple(correlation for correlation in correlations if len(correlation.between) > 1),
    )
