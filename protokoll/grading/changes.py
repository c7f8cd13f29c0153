"""The places at which a calculation by hand can depart from the engine's."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.engine import RunHooks
from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.measuring.readings import Measurement, Scatter, with_factors
from protokoll.analysis.progress import Progress
from protokoll.analysis.steps.formulas import true_sensitivities
from protokoll.analysis.uncertainty.sources import Component, ErrorGroup, estimated_source, quadrature
from protokoll.analysis.uncertainty.sums import Portion
from protokoll.analysis.uncertainty.uncertain import Route, Uncertain, chain_rule
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Definition, Formula, UncertaintyPart
from protokoll.grading.result_numbers import ResultNumbers

Names = Collection[str]
Sensitivities = Mapping[str, Floats]
"""The partial derivative of a formula by each of its operands."""


class Change(RunHooks):
    """One departure from the rules. A subclass overrides the hooks that it needs; the others change nothing.

    The hooks act before the engine runs (`change_definition`), while it runs (those of `RunHooks`), and
    on its result (`change_statement`).
    """

    def change_definition(self, definition: Definition) -> Definition:
        """Return the definition that the engine is to run on."""
        return definition

    def change_statement(self, numbers: ResultNumbers) -> ResultNumbers:
        """Return the final result as the student would write it down."""
        return numbers


@dataclass(frozen=True, eq=False)
class DefinitionChange(Change):
    """A change to the convention or the steps of the calculation."""

    change: Callable[[Definition], Definition]

    def change_definition(self, definition: Definition) -> Definition:
        """Apply the change to the definition."""
        return self.change(definition)


def under_rules(**rules: object) -> DefinitionChange:
    """Return the change that runs the whole evaluation with these keys of the convention replaced."""
    return DefinitionChange(lambda old: replace(old, convention=old.convention.model_copy(update=rules)))


@dataclass(frozen=True, eq=False)
class StatementChange(Change):
    """A change to the final result alone, which needs no run of the engine."""

    change: Callable[[ResultNumbers], ResultNumbers]

    def change_statement(self, numbers: ResultNumbers) -> ResultNumbers:
        """Apply the change to the final result."""
        return self.change(numbers)


@dataclass(frozen=True, eq=False)
class ScaledComponents(Change):
    """Each component of these quantities' uncertainties gets a factor."""

    names: Names
    factor: Callable[[Component, Measurement], Floats | float]
    convention: Convention

    def change_measurement(self, measurement: Measurement) -> Measurement:
        """Scale the components, if the measurement is of one of the named quantities."""
        if measurement.quantity.name not in self.names:
            return measurement
        return with_factors(measurement, lambda part: self.factor(part, measurement), self.convention)


@dataclass(frozen=True, eq=False)
class OmittedParts(Change):
    """These quantities lose these parts of their uncertainty, and with them their correlations."""

    names: Names
    parts: tuple[UncertaintyPart, ...]
    convention: Convention

    def change_definition(self, definition: Definition) -> Definition:
        """Take the quantities out of the correlations between the omitted parts."""
        correlations = []
        for correlation in definition.correlations:
            lost = self.names if correlation.part in self.parts else ()
            between = tuple(name for name in correlation.between if name not in lost)
            if len(between) > 1:
                correlations.append(replace(correlation, between=between))
        return replace(definition, correlations=tuple(correlations))

    def change_measurement(self, measurement: Measurement) -> Measurement:
        """Set the components of the omitted parts to zero."""

        def factor(component: Component, _: Measurement) -> float:
            return 0 if component.part in self.parts else 1

        if measurement.quantity.name in self.names and "stat" in self.parts:
            # A fit of counts would work their uncertainty out again.
            measurement = replace(measurement, quantity=replace(measurement.quantity, counts=False))
        return ScaledComponents(self.names, factor, self.convention).change_measurement(measurement)


@dataclass(frozen=True, eq=False)
class ValueChange(Change):
    """Other values for these names. Their uncertainties stay."""

    names: Names
    value: Callable[[Estimate], Floats]

    def change_estimate(self, estimate: Estimate, progress: Progress) -> Estimate:
        """Replace the value, if the estimate has one of the names."""
        if estimate.named.name not in self.names:
            return estimate
        changed = Uncertain(floats(self.value(estimate)), estimate.uncertain.sensitivities)
        return _reestimate(estimate, changed, progress)


@dataclass(frozen=True, eq=False)
class UncertaintyChange(Change):
    """Other uncertainties for these names. The function gives the new one for each portion."""

    names: Names
    uncertainty: Callable[[Estimate, Portion, Progress], Floats]

    def change_estimate(self, estimate: Estimate, progress: Progress) -> Estimate:
        """Scale the sensitivities to reach the new uncertainty, so that correlations are kept."""
        if estimate.named.name not in self.names:
            return estimate
        sensitivities: dict[Route, Floats] = {}
        for portion in progress.propagation.convention.portions:
            current = np.nan_to_num(uncertainty_of(estimate, portion))
            wanted = np.nan_to_num(self.uncertainty(estimate, portion, progress))
            if np.any((current == 0) & (wanted > 0)):
                # What has cancelled cannot be scaled up again.
                sensitivities[_new_route(estimate.named.name, wanted, portion)] = floats(1)
                continue
            factor = wanted / np.where(current > 0, current, 1)
            for route, sensitivity in estimate.uncertain.sensitivities.items():
                if portion in (route.source.part, "total"):
                    sensitivities[route] = sensitivity * factor
        return _reestimate(estimate, Uncertain(estimate.value, sensitivities), progress)


@dataclass(frozen=True, eq=False)
class ScaledFitErrors(Change):
    """The errors that this fit finds get a factor. What is carried into the fit from outside stays."""

    fit: str
    factor: float

    def change_estimate(self, estimate: Estimate, progress: Progress) -> Estimate:
        """Scale the sensitivities by which the fit's weights reach its own result."""
        weighted = (route for route in estimate.uncertain.sensitivities if route.role == "weights")
        own = [route for route in weighted if route.fit == self.fit and route.via == estimate.named.name]
        if not own:
            return estimate
        scaled = estimate.uncertain.scale_routes(dict.fromkeys(own, self.factor))
        return _reestimate(estimate, scaled, progress)


@dataclass(frozen=True, eq=False)
class DerivativeChange(Change):
    """Other partial derivatives for these formulas."""

    names: Names
    sensitivities: Callable[[Formula, Mapping[str, Estimate]], Sensitivities]

    def change_estimate(self, estimate: Estimate, progress: Progress) -> Estimate:
        """Propagate with the changed derivatives, if the estimate is of one of the formulas."""
        formula = estimate.named
        if formula.name not in self.names or not isinstance(formula, Formula):
            return estimate
        estimates = progress.estimates
        true, changed = true_sensitivities(formula, estimates), self.sensitivities(formula, estimates)
        # Only the difference is added, so that an earlier change to this formula stays in force.
        parts = [(np.nan_to_num(changed[name] - true[name]), estimates[name].uncertain) for name in true]
        return _reestimate(estimate, chain_rule(estimate.value, [(1, estimate.uncertain), *parts]), progress)


def scale_scatter(names: Names, factor: Callable[[Scatter], float], convention: Convention) -> Change:
    """Return the change that multiplies the uncertainty from the scatter of repeats by each row's factor."""

    def component_factor(component: Component, measurement: Measurement) -> Floats | float:
        if component.origin != "scatter":
            return 1
        factors = [factor(row) if row else 1 for row in measurement.scatters]
        return floats(factors).reshape(component.uncertainty.shape)

    return ScaledComponents(names, component_factor, convention)


def map_uncertainty(names: Names, change: Callable[[Floats], Floats]) -> Change:
    """Return the change that passes each portion of these names' uncertainties through the function."""
    return UncertaintyChange(names, lambda estimate, portion, _: change(uncertainty_of(estimate, portion)))


def add_contributions(
    names: tuple[str, ...],
    contributions: Callable[[Estimate, Portion, Progress], list[Floats]],
    portions: tuple[Portion, ...] = ("stat", "syst", "total"),
    *,
    is_linear: bool,
) -> Change:
    """Return the change that adds the contributions to these portions linearly, or in plain quadrature."""

    def new_uncertainty(estimate: Estimate, portion: Portion, progress: Progress) -> Floats:
        if portion not in portions:
            return uncertainty_of(estimate, portion)
        parts = contributions(estimate, portion, progress)
        return floats(sum(parts)) if is_linear else quadrature(parts)

    return UncertaintyChange(names, new_uncertainty)


def uncertainty_of(estimate: Estimate, portion: Portion) -> Floats:
    """Return the "stat", "syst" or "total" uncertainty. The convention must keep that portion."""
    return floats(getattr(estimate, portion))


def _reestimate(estimate: Estimate, uncertain: Uncertain, progress: Progress) -> Estimate:
    """The estimate with another value or other sensitivities, and its uncertainties worked out again."""
    return replace(estimate_of(estimate.named, uncertain, progress.propagation), leaves=estimate.leaves)


def _new_route(name: str, uncertainty: Floats, portion: Portion) -> Route:
    """A new, independent error source with this uncertainty."""
    group = ErrorGroup("quantity", name) if portion == "syst" else None
    return Route(estimated_source(name, Component("stated", uncertainty, uncertainty, group)))
