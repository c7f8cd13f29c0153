"""The places at which a calculation by hand can depart from the engine's."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace

import numpy as np

from protokoll.algebra.evaluation import differentiate
from protokoll.analysis.causes import Component, Group, estimated_cause
from protokoll.analysis.combination import Portion
from protokoll.analysis.engine import Working
from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.progress import Progress
from protokoll.analysis.readings import Measurement, with_factors
from protokoll.analysis.uncertain import Route, Uncertain, chained
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Definition, Formula, Part
from protokoll.grading.figures import Figures

Slopes = Mapping[str, Floats]


class Change(Working):
    """One departure. It may act before the engine runs, while it runs, or on what it has found."""

    def defined(self, definition: Definition) -> Definition:
        return definition

    def stated(self, figures: Figures) -> Figures:
        return figures


@dataclass(frozen=True, eq=False)
class Redefined(Change):
    """Other rules or steps."""

    change: Callable[[Definition], Definition]

    def defined(self, definition: Definition) -> Definition:
        return self.change(definition)


def under_rules(**rules: object) -> Redefined:
    """The whole evaluation with these keys of the convention changed."""
    return Redefined(lambda own: replace(own, convention=own.convention.model_copy(update=rules)))


@dataclass(frozen=True, eq=False)
class Restated(Change):
    """A change to the final result alone, which needs no run of the engine."""

    change: Callable[[Figures], Figures]

    def stated(self, figures: Figures) -> Figures:
        return self.change(figures)


@dataclass(frozen=True, eq=False)
class ScaledComponents(Change):
    """Each component of these quantities' uncertainties gets a factor."""

    names: Collection[str]
    factor: Callable[[Component, Measurement], Floats | float]
    convention: Convention

    def measured(self, measurement: Measurement) -> Measurement:
        if measurement.quantity.name not in self.names:
            return measurement
        return with_factors(measurement, lambda item: self.factor(item, measurement), self.convention)


@dataclass(frozen=True, eq=False)
class LeftOut(Change):
    """These quantities lose these parts of their uncertainty, and with them their correlations."""

    names: Collection[str]
    parts: tuple[Part, ...]
    convention: Convention

    def defined(self, definition: Definition) -> Definition:
        correlations = []
        for correlation in definition.correlations:
            lost = self.names if correlation.part in self.parts else ()
            between = tuple(name for name in correlation.between if name not in lost)
            if len(between) > 1:
                correlations.append(replace(correlation, between=between))
        return replace(definition, correlations=tuple(correlations))

    def measured(self, measurement: Measurement) -> Measurement:
        def factor(component: Component, _: Measurement) -> float:
            return 0 if component.part in self.parts else 1

        if measurement.quantity.name in self.names and "stat" in self.parts:
            # A fit of counts would work their uncertainty out again.
            measurement = replace(measurement, quantity=replace(measurement.quantity, counts=False))
        return ScaledComponents(self.names, factor, self.convention).measured(measurement)


@dataclass(frozen=True, eq=False)
class Revalued(Change):
    """Other values for these names. Their uncertainties stay."""

    names: Collection[str]
    value: Callable[[Estimate], Floats]

    def estimated(self, estimate: Estimate, progress: Progress) -> Estimate:
        if estimate.named.name not in self.names:
            return estimate
        return _with(estimate, Uncertain(floats(self.value(estimate)), estimate.uncertain.slopes), progress)


@dataclass(frozen=True, eq=False)
class Resized(Change):
    """Other uncertainties for these names: for each portion, the size that it is given."""

    names: Collection[str]
    size: Callable[[Estimate, Portion, Progress], Floats]

    def estimated(self, estimate: Estimate, progress: Progress) -> Estimate:
        if estimate.named.name not in self.names:
            return estimate
        slopes: dict[Route, Floats] = {}
        for portion in progress.propagation.convention.portions:
            own = np.nan_to_num(size_of(estimate, portion))
            wanted = np.nan_to_num(self.size(estimate, portion, progress))
            if np.any((own == 0) & (wanted > 0)):
                # What has cancelled cannot be scaled up again.
                slopes[_new_route(estimate.named.name, wanted, portion)] = floats(1)
                continue
            factor = wanted / np.where(own > 0, own, 1)
            for route, slope in estimate.uncertain.slopes.items():
                if portion in (route.cause.part, "total"):
                    slopes[route] = slope * factor
        return _with(estimate, Uncertain(estimate.value, slopes), progress)


@dataclass(frozen=True, eq=False)
class ScaledFitErrors(Change):
    """The errors that this fit finds get a factor. What is carried into the fit from outside stays."""

    fit: str
    factor: float

    def estimated(self, estimate: Estimate, progress: Progress) -> Estimate:
        slopes = dict(estimate.uncertain.slopes)
        own = [
            route
            for route in slopes
            if route.fit == self.fit and route.role == "weights" and route.via == estimate.named.name
        ]
        if not own:
            return estimate
        for route in own:
            slopes[route] = slopes[route] * self.factor
        return _with(estimate, Uncertain(estimate.value, slopes), progress)


@dataclass(frozen=True, eq=False)
class Rederived(Change):
    """Other partial derivatives for these formulas."""

    names: Collection[str]
    slopes: Callable[[Formula, Progress], Slopes]

    def estimated(self, estimate: Estimate, progress: Progress) -> Estimate:
        formula = estimate.named
        if formula.name not in self.names or not isinstance(formula, Formula):
            return estimate
        true, changed = slopes_of(formula, progress), self.slopes(formula, progress)
        # Only the difference is added, so that an earlier change to this formula stays in force.
        parts = [
            (np.nan_to_num(changed[name] - true[name]), progress.estimates[name].uncertain) for name in true
        ]
        return _with(estimate, chained(estimate.value, [(1, estimate.uncertain), *parts]), progress)


def size_of(estimate: Estimate, portion: Portion) -> Floats:
    """One of the portions that the convention keeps."""
    return floats(getattr(estimate, portion))


def operand_values(formula: Formula, progress: Progress) -> dict[str, Floats]:
    return {name: progress.estimates[name].value for name in formula.uses}


def slopes_of(formula: Formula, progress: Progress) -> dict[str, Floats]:
    """Its true partial derivatives."""
    values = operand_values(formula, progress)
    _, gradient = differentiate(formula.numeric, values, values)
    return {name: np.where(np.isfinite(slope), slope, 0) for name, slope in gradient.items()}


def _with(estimate: Estimate, uncertain: Uncertain, progress: Progress) -> Estimate:
    return replace(estimate_of(estimate.named, uncertain, progress.propagation), leaves=estimate.leaves)


def _new_route(name: str, size: Floats, portion: Portion) -> Route:
    group = Group("quantity", name) if portion == "syst" else None
    return Route(estimated_cause(name, Component("stated", size, size, group)))
