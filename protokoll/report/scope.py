"""The part of an experiment that a section is about."""

from dataclasses import dataclass

from protokoll.definition.model import Definition, Fit, Plot, Quantity, Step


@dataclass(frozen=True)
class Scope:
    """What sections print. They look up anything else in the whole definition."""

    quantities: tuple[Quantity, ...]
    steps: tuple[Step, ...]
    plots: tuple[Plot, ...] = ()

    @property
    def fits(self) -> list[Fit]:
        return [step for step in self.steps if isinstance(step, Fit)]

    @property
    def names(self) -> list[str]:
        """Of its quantities and of all that its steps give."""
        names = [quantity.name for quantity in self.quantities]
        for step in self.steps:
            names += results_of(step)
        return names


def whole_scope(definition: Definition) -> Scope:
    return Scope(definition.quantities, definition.steps, definition.plots)


def results_of(step: Step) -> list[str]:
    """The names that a step gives values to."""
    if isinstance(step, Fit):
        return [item.name for item in (*step.parameters, *step.readings)]
    return [step.name]
