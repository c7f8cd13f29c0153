"""Which of the course's methods a fit calls for, told from the definition alone."""

from dataclasses import dataclass
from itertools import permutations
from typing import Literal

from protokoll.algebra.probing import arbitrary, is_always, probed
from protokoll.analysis.fitting.rules import SystematicRule, Weighting, systematic_rule, weighting_of
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit
from protokoll.definition.schema import FitMethod
from protokoll.report.context import Context
from protokoll.report.handout.planning import Plan, has_stated_uncertainty

Shape = Literal["line", "origin", "curve"]


@dataclass(frozen=True)
class Recipe:
    """Fits with equal recipes are worked in the same way, whatever their symbols."""

    method: FitMethod
    shape: Shape
    """A curve is anything that is left to the computer."""

    weights: Weighting
    may_lack_weights: bool
    systematic: SystematicRule | None
    is_correlated: bool
    """The systematic errors of all points are one and the same."""

    scales_errors: bool
    case: int | None


@dataclass(frozen=True)
class Line:
    """The symbols of y = a + b·x, in LaTeX."""

    x: str
    y: str
    intercept: str | None
    slope: str
    are_parameters: bool
    """Else the model's parameters follow from these two by comparison."""

    @property
    def symbols(self) -> list[str]:
        return [symbol for symbol in (self.x, self.y, self.intercept, self.slope) if symbol]


def recipe_of(fit: Fit, plan: Plan, convention: Convention) -> Recipe:
    """By the same rules as the analysis, but for what only the readings would tell."""
    weights, shape = weighting_of(fit, convention), _shape(fit, plan)
    systematic = _systematic(fit, convention)
    if shape == "curve" and not _may_have_systematics(fit, plan):
        systematic = None
    return Recipe(
        method=fit.method,
        shape=shape,
        weights=weights,
        may_lack_weights=shape != "curve" and weights != "none" and not _has_weights(fit, plan, weights),
        systematic=systematic,
        is_correlated=_is_correlated(fit, plan, convention),
        scales_errors=fit.scales_errors,
        case=fit.case,
    )


def _has_weights(fit: Fit, plan: Plan, weights: Weighting) -> bool:
    sources = plan.sources(fit.y)
    if weights == "total":
        return any(map(has_stated_uncertainty, sources))
    return any(item.counts or item.division or item.digit or item.kind == "readings" for item in sources)


def _systematic(fit: Fit, convention: Convention) -> SystematicRule | None:
    chosen = systematic_rule(fit, convention)
    # The corners of the tube count only where the parts are kept apart.
    return "propagated" if chosen == "tube" and not convention.separate else chosen


def _may_have_systematics(fit: Fit, plan: Plan) -> bool:
    """Counted events have none of their own."""
    is_counted = any(item.counts for item in plan.sources(fit.y)) or fit.method == "poisson"
    return not is_counted or any(item.limits or item.syst for item in plan.behind_points(fit))


def _is_correlated(fit: Fit, plan: Plan, convention: Convention) -> bool:
    if fit.systematic:
        return fit.systematic == "full"
    sources = plan.behind_points(fit)
    limited = [item for item in sources if item.limits or item.syst]
    instruments = [item.instrument for item in limited or sources if item.instrument or limited]
    is_common = bool(instruments) and all(item and item.correlation == "full" for item in instruments)
    return is_common and convention.systematic == "groups"


def _shape(fit: Fit, plan: Plan) -> Shape:
    is_drawn = fit.method == "graphical"
    is_calculated = fit.method == "least-squares" and fit.y not in plan.on_computer
    if not fit.is_line or not (is_drawn or is_calculated):
        return "curve"
    if len(fit.free) == 2:
        return "line"
    if is_always(probed(fit.model, {**_held(fit), fit.x: floats(0)}), 0):
        return "origin"
    return "line" if is_drawn else "curve"


def _held(fit: Fit) -> dict[str, Floats]:
    return {item.name: floats(item.fixed) for item in fit.parameters if item.fixed is not None}


def line_of(context: Context, fit: Fit, recipe: Recipe) -> Line:
    """For a fit whose recipe has the shape of a line."""
    symbol, heights = context.notation.symbol, probed(fit.model, _held(fit))
    x, y = symbol(fit.x), symbol(fit.y)
    for *intercept, slope in permutations(fit.free):
        if is_always(heights, sum(map(arbitrary, intercept)) + arbitrary(slope) * arbitrary(fit.x)):
            return Line(x, y, symbol(intercept[0]) if intercept else None, symbol(slope), True)
    spare = free_symbol(context, "a", "A", r"\alpha") if recipe.shape == "line" else None
    return Line(x, y, spare, free_symbol(context, "b", "B", r"\beta"), False)


def free_symbol(context: Context, *wishes: str) -> str:
    """The first of them that no quantity of this part or of the top level has."""
    topics = [
        topic for topic in context.topics.derived if topic.scope.part in (None, context.topic.scope.part)
    ]
    taken = {name for topic in topics for name in map(context.within(topic).notation.symbol, topic.names)}
    return next((wish for wish in wishes if wish not in taken), rf"\tilde{{{wishes[0]}}}")
