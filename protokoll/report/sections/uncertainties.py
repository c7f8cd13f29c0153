"""Messunsicherheiten: the rules, the inputs, and each step's uncertainty in the order of the evaluation."""

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.definition.model import Fit, Mean, Step
from protokoll.nodes.blocks import Heading
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.budget import write_bounds, write_budget, write_expansion, write_simulation
from protokoll.report.sections.fit_contributions import further_entrances
from protokoll.report.sections.fit_uncertainties import write_fit_uncertainty
from protokoll.report.sections.inputs import write_inputs
from protokoll.report.sections.means import write_mean_uncertainty
from protokoll.report.sections.own_text import write_own_text
from protokoll.report.sections.propagation import Propagated
from protokoll.report.sections.rules import write_rules


def write_uncertainties(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    yield from write_input_uncertainties(context, analysis, drawings, with_heading=True)
    for step in context.definition.steps:
        yield from write_step_uncertainty(context, step, analysis, drawings)


def write_input_uncertainties(
    context: Context, analysis: Analysis, drawings: Drawings, *, with_heading: bool
) -> Blocks:
    """The user's text on uncertainties, the course's rules, and what was measured directly."""
    yield from write_own_text(context, "uncertainties", analysis)
    yield from write_rules(context, complete=False)
    if with_heading:
        yield Heading(context.say("heading.inputs"))
    yield from write_inputs(context, analysis)
    for quantity in context.definition.quantities:
        yield from _additions(context, analysis.estimates[quantity.name], drawings, heading=True)


def write_step_uncertainty(context: Context, step: Step, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Nothing for a formula that only feeds other formulas."""
    if isinstance(step, Fit):
        fitted = analysis.fits[step.name]
        yield from write_fit_uncertainty(context, fitted, analysis)
        for item in (*step.parameters, *step.readings):
            yield from _fit_result(context, analysis.estimates[item.name], fitted, analysis, drawings)
        return
    estimate = analysis.estimates[step.name]
    if isinstance(step, Mean):
        yield Heading(context.say("heading.uncertainty_of", name=context.symbol(step.name)))
        outcome = analysis.means[step.name]
        yield from write_mean_uncertainty(context, outcome)
        has_common = any(slope.any() for slope in outcome.common.slopes.values())
        if outcome.basis == "propagated" or has_common or (context.convention.separate and estimate.syst):
            yield from _mean_parts(context, estimate, analysis)
    elif step.name in context.definition.derived and estimate.sources.rows:
        yield from _propagate(context, estimate, analysis)
    yield from _additions(context, estimate, drawings, heading=False)


def _fit_result(
    context: Context, estimate: Estimate, outcome: FitOutcome, analysis: Analysis, drawings: Drawings
) -> Blocks:
    name = estimate.named.name
    is_discussed = name in context.definition.discussed
    is_composite = is_discussed and bool(further_entrances(name, outcome, analysis))
    has_budget = is_discussed and len(estimate.sources.rows) > 1
    if is_composite:
        yield from _propagate(context, estimate, analysis)
    elif has_budget:
        yield Heading(context.say("heading.uncertainty_of", name=context.symbol(name)))
        yield from write_budget(context, estimate, analysis)
    yield from _additions(context, estimate, drawings, heading=not (is_composite or has_budget))


def _propagate(context: Context, estimate: Estimate, analysis: Analysis) -> Blocks:
    name = context.symbol(estimate.named.name)
    yield Heading(context.say("heading.uncertainty_of", name=name))
    derivation = Propagated(context, estimate, analysis)
    yield from derivation.write_derivatives()
    yield from derivation.write_sums()
    if not estimate.total.any():
        yield paragraph(context.say("propagation.vanishes", name=name))
    if not estimate.named.is_series:
        yield from write_budget(context, estimate, analysis)


def _mean_parts(context: Context, estimate: Estimate, analysis: Analysis) -> Blocks:
    outcome = analysis.means[estimate.named.name]
    has_common = analysis.propagation.size(outcome.common, analysis.propagation.portions[0])
    yield paragraph(context.say("mean.common") if has_common else None, context.say("mean.propagation"))
    yield from Propagated(context, estimate, analysis).write_sums()
    yield from write_budget(context, estimate, analysis)


def _additions(context: Context, estimate: Estimate, drawings: Drawings, *, heading: bool) -> Blocks:
    name = estimate.named.name
    expansion = estimate.expansion if name in context.definition.discussed and estimate.total else None
    if heading and (expansion or estimate.simulation):
        yield Heading(context.say("heading.uncertainty_of", name=context.symbol(name)))
    if estimate.bounds:
        yield from write_bounds(context, estimate, estimate.bounds)
    if expansion:
        yield from write_expansion(context, estimate, expansion)
    if estimate.simulation:
        yield from write_simulation(
            context, estimate, estimate.simulation, drawings.get(("monte-carlo", name))
        )
