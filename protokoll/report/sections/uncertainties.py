"""Messunsicherheiten: the rules, the inputs, and each step's uncertainty in the order of the evaluation."""

from itertools import groupby

from protokoll.analysis.derivation import derivation_of
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Fit, Formula, Mean, Step
from protokoll.nodes.blocks import Heading
from protokoll.nodes.inline import Inline
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, paragraph, subsection
from protokoll.report.context import Context
from protokoll.report.sections.budget import write_bounds, write_budget, write_simulation
from protokoll.report.sections.expansion import write_expansion
from protokoll.report.sections.fit_contributions import further_entrances
from protokoll.report.sections.fit_uncertainties import write_fit_uncertainty
from protokoll.report.sections.fits import fit_title
from protokoll.report.sections.formulas import names_for_heading
from protokoll.report.sections.inputs import write_inputs
from protokoll.report.sections.mean_uncertainty import write_mean_uncertainty
from protokoll.report.sections.propagation import Propagated
from protokoll.report.sections.series_steps import describe_sizes
from protokoll.report.topics import results_of


def write_uncertainties(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Those of one topic. Formulas that follow each other share a subsection."""
    yield from subsection(
        context.say("heading.inputs"), write_input_uncertainties(context, analysis, drawings)
    )
    for _, alike in groupby(context.topic.steps, lambda step: isinstance(step, Formula) or step.name):
        written = [(step, list(write_step_uncertainty(context, step, analysis, drawings))) for step in alike]
        if steps := [step for step, blocks in written if blocks]:
            yield from subsection(
                _title(context, steps, analysis), (block for _, blocks in written for block in blocks)
            )


def _title(context: Context, steps: list[Step], analysis: Analysis) -> Inline:
    if isinstance(steps[0], Fit):
        return fit_title(context, analysis.fits[steps[0].name])
    names = names_for_heading(context, [step.name for step in steps])
    return context.say("heading.uncertainty_of", name=names)


def write_input_uncertainties(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Of the topic's quantities, without a heading."""
    yield from write_inputs(context, analysis)
    if context.topic.detail == "results":
        return
    for quantity in context.topic.quantities:
        if additions := list(_additions(context, analysis.estimates[quantity.name], analysis, drawings)):
            yield Heading(context.say("heading.uncertainty_of", name=context.symbol(quantity.name)))
            yield from additions


def write_step_uncertainty(context: Context, step: Step, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Without a heading before it."""
    if context.topic.detail == "results":
        # No result box will give the uncertainty of such a value.
        is_single = isinstance(step, Formula) and not (step.is_series or step.is_unnamed)
        if is_single and step.name not in context.definition.discussed:
            yield paragraph(*describe_sizes(context, analysis.estimates[step.name]))
        return
    if isinstance(step, Fit):
        yield from write_fit_uncertainty(context, analysis.fits[step.name], analysis)
        for name in results_of(step):
            estimate = analysis.estimates[name]
            blocks = [
                *_fit_result(context, estimate, step, analysis),
                *_additions(context, estimate, analysis, drawings),
            ]
            yield from subsection(context.say("heading.uncertainty_of", name=context.symbol(name)), blocks)
        return
    estimate, derivation = analysis.estimates[step.name], context.derivations.get(step.name)
    is_brief = context.is_brief(step)
    if isinstance(step, Mean) and is_brief:
        yield paragraph(*(() if step.is_call else describe_sizes(context, estimate)))
    elif derivation and isinstance(step, Mean):
        yield from write_mean_uncertainty(context, estimate, derivation, analysis)
    elif derivation and estimate.sources.rows and not (is_brief and step.is_series):
        yield from Propagated(context, estimate, derivation, analysis).write()
        yield from write_budget(context, estimate, derivation, analysis)
    yield from _additions(context, estimate, analysis, drawings)


def _fit_result(context: Context, estimate: Estimate, fit: Fit, analysis: Analysis) -> Blocks:
    name, derivation = estimate.named.name, None
    if name not in context.definition.discussed or context.is_brief(fit):
        return
    if further_entrances(name, analysis.fits[fit.name], analysis):
        derivation = derivation_of(estimate, analysis)
        yield from Propagated(context, estimate, derivation, analysis).write()
    # The fit's own table of contributions has the same numbers.
    if derivation is None or context.topic.detail == "full" or context.is_referred_to(f"tab:budget:{name}"):
        yield from write_budget(context, estimate, derivation, analysis)


def _additions(context: Context, estimate: Estimate, analysis: Analysis, drawings: Drawings) -> Blocks:
    name = estimate.named.name
    expansion = estimate.expansion if name in context.definition.discussed and estimate.total else None
    if estimate.bounds:
        yield from write_bounds(context, estimate, estimate.bounds)
    if expansion:
        yield from write_expansion(context, estimate, expansion, analysis)
    if estimate.simulation:
        yield from write_simulation(
            context, estimate, estimate.simulation, drawings.get(("monte-carlo", name))
        )
