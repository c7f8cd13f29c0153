"""Decides from the definition alone which of the course's methods a fit calls for."""

from dataclasses import dataclass, field
from itertools import permutations
from typing import Literal

from protokoll.algebra.probing import agree_at_probes, evaluate_at_probes, probe_values
from protokoll.analysis.fitting.rules import SystematicRule, Weighting, systematic_rule, weighting_of
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit, Quantity
from protokoll.definition.schema import FitMethod
from protokoll.report.context import Context
from protokoll.report.handout.planning import MeasurementPlan, has_stated_uncertainty

ModelShape = Literal["line", "origin", "curve"]


@dataclass(frozen=True)
class FitRecipe:
    """How a fit is worked. Fits with equal recipes share one explanation, whatever their symbols."""

    method: FitMethod
    shape: ModelShape
    """A line, a line through the origin, or a curve, which is anything that is left to the computer."""

    weights: Weighting
    may_lack_weights: bool
    """Whether the student may find no uncertainties to weight the points with."""

    systematic: SystematicRule | None
    is_correlated: bool
    """Whether all points share one and the same systematic error."""

    scales_errors: bool
    case: int | None
    fit: Fit = field(compare=False)
    rows: int = field(compare=False)
    """How many points are planned. Like the fit itself, this does not change the explanation."""

    @property
    def is_weighted(self) -> bool:
        """Whether the course weights the points of this fit."""
        return self.weights != "none"


@dataclass(frozen=True)
class LineSymbols:
    """The symbols of y = a + b·x, in LaTeX."""

    x: str
    y: str
    intercept: str | None
    slope: str
    are_parameters: bool
    """Whether intercept and slope are the model's parameters. If not, those follow by comparison."""

    @property
    def symbols(self) -> list[str]:
        """All its symbols: x, y, the intercept if there is one, and the slope."""
        return [symbol for symbol in (self.x, self.y, self.intercept, self.slope) if symbol]


def recipe_of(fit: Fit, plan: MeasurementPlan, convention: Convention) -> FitRecipe:
    """Choose the recipe by the same rules as the analysis, as far as that can be done without readings."""
    weights, shape = weighting_of(fit, convention), _shape(fit, plan)
    systematic = systematic_rule(fit, convention)
    if shape == "curve" and not _may_have_systematics(fit, plan):
        systematic = None
    elif systematic == "tube" and not convention.separate:
        # The corners of the tube count only where the parts are kept apart.
        systematic = "propagated"
    return FitRecipe(
        method=fit.method,
        shape=shape,
        weights=weights,
        may_lack_weights=shape != "curve" and weights != "none" and not _has_weights(fit, plan, weights),
        systematic=systematic,
        is_correlated=_is_correlated(fit, plan, convention),
        scales_errors=fit.scales_errors,
        case=fit.case,
        fit=fit,
        rows=plan.rows(fit.y),
    )


def _has_weights(fit: Fit, plan: MeasurementPlan, weights: Weighting) -> bool:
    has_uncertainty = has_stated_uncertainty if weights == "total" else _has_statistical_part
    return any(map(has_uncertainty, plan.inputs(fit.y)))


def _has_statistical_part(quantity: Quantity) -> bool:
    return bool(quantity.counts or quantity.division or quantity.digit or quantity.kind == "readings")


def _may_have_systematics(fit: Fit, plan: MeasurementPlan) -> bool:
    """Tell whether the points may have systematic errors. Counted events have none unless one is stated."""
    is_counted = any(quantity.counts for quantity in plan.inputs(fit.y)) or fit.method == "poisson"
    return not is_counted or any(quantity.limits or quantity.syst for quantity in plan.inputs_per_point(fit))


def _is_correlated(fit: Fit, plan: MeasurementPlan, convention: Convention) -> bool:
    """Tell whether the fit, or else all instruments behind its points, state a full correlation."""
    if fit.systematic:
        return fit.systematic == "full"
    inputs = plan.inputs_per_point(fit)
    instruments = [quantity.instrument for quantity in inputs if quantity.limits or quantity.syst]
    if not instruments:
        instruments = [quantity.instrument for quantity in inputs if quantity.instrument]
    are_full = [instrument is not None and instrument.correlation == "full" for instrument in instruments]
    return bool(are_full) and all(are_full) and convention.systematic == "groups"


def _shape(fit: Fit, plan: MeasurementPlan) -> ModelShape:
    is_drawn = fit.method == "graphical"
    is_calculated = fit.method == "least-squares" and fit.y not in plan.on_computer
    if not fit.is_line or not (is_drawn or is_calculated):
        return "curve"
    if len(fit.free) == 2:
        return "line"
    if agree_at_probes(evaluate_at_probes(fit.model, {**_fixed_values(fit), fit.x: floats(0)}), 0):
        return "origin"
    return "line" if is_drawn else "curve"


def _fixed_values(fit: Fit) -> dict[str, Floats]:
    return {entry.name: floats(entry.fixed) for entry in fit.parameters if entry.fixed is not None}


def line_of(context: Context, recipe: FitRecipe) -> LineSymbols:
    """Find which parameters of a straight model are intercept and slope, or else pick spare letters."""
    fit, symbol = recipe.fit, context.notation.symbol
    x, y, heights = symbol(fit.x), symbol(fit.y), evaluate_at_probes(fit.model, _fixed_values(fit))
    for *others, slope in permutations(fit.free):
        on_line = sum(map(probe_values, others)) + probe_values(slope) * probe_values(fit.x)
        if agree_at_probes(heights, on_line):
            intercept = symbol(others[0]) if others else None
            return LineSymbols(x, y, intercept, symbol(slope), are_parameters=True)
    intercept = free_symbol(context, "a", "A", r"\alpha") if recipe.shape == "line" else None
    return LineSymbols(x, y, intercept, free_symbol(context, "b", "B", r"\beta"), are_parameters=False)


def free_symbol(context: Context, *letters: str) -> str:
    """Return the first letter that no quantity of this part or the top level has, or one with a tilde."""
    taken: set[str] = set()
    for topic in context.topics.derived:
        if topic.scope.part in (None, context.topic.scope.part):
            taken.update(map(context.within(topic).notation.symbol, topic.names))
    return next((letter for letter in letters if letter not in taken), rf"\tilde{{{letters[0]}}}")
