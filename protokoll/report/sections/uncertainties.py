"""The section on uncertainties: those of the inputs, and each step's in the order of the evaluation."""

from itertools import groupby

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.explaining.derivation import derivation_of
from protokoll.definition.model import Fit, Formula, Mean, Step
from protokoll.nodes.blocks import Heading
from protokoll.nodes.inline import Inline
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, paragraph, subsection
from protokoll.report.context import Context
from protokoll.report.sections.common.phrases import describe_uncertainties
from protokoll.report.sections.fitting.entrances import further_entrances
from protokoll.report.sections.fitting.names import fit_title
from protokoll.report.sections.fitting.standard_errors import write_fit_uncertainty
from protokoll.report.sections.steps.formulas import names_for_heading
from protokoll.report.sections.uncertainty.bounds import write_bounds
from protokoll.report.sections.uncertainty.budget import write_budget
from protokoll.report.sections.uncertainty.expansion import write_expansion
from protokoll.report.sections.uncertainty.inputs import write_inputs
from protokoll.report.sections.uncertainty.means import MeanUncertaintyWriter
from protokoll.report.sections.uncertainty.monte_carlo import write_simulation
from protokoll.report.sections.uncertainty.propagation import PropagationWriter
from protokoll.report.topics import results_of


def write_uncertainties(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Writes the uncertainties of one topic. Formulas that follow each other share a subsection."""
    inputs = write_input_uncertainties(context, analysis, drawings)
    yield from subsection(context.say("heading.inputs"), inputs)
    for _, alike in groupby(
        context.topic.steps, lambda step: None if isinstance(step, Formula) else step.name
    ):
        written = [(step, list(write_step_uncertainty(context, step, analysis, drawings))) for step in alike]
        if steps := [step for step, blocks in written if blocks]:
            blocks = [block for _, of_step in written for block in of_step]
            yield from subsection(_title(context, steps, analysis), blocks)


def _title(context: Context, steps: list[Step], analysis: Analysis) -> Inline:
    if isinstance(steps[0], Fit):
        return fit_title(context, analysis.fits[steps[0].name])
    names = names_for_heading(context, [step.name for step in steps])
    return context.say("heading.uncertainty_of", name=names)


def write_input_uncertainties(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Writes the uncertainties of the topic's measured quantities, without a heading before them."""
    yield from write_inputs(context, analysis)
    if context.topic.detail == "results":
        return
    for quantity in context.topic.quantities:
        estimate = analysis.estimates[quantity.name]
        if additions := list(_write_additions(context, estimate, analysis, drawings)):
            yield Heading(context.say("heading.uncertainty_of", name=context.symbol(quantity.name)))
            yield from additions


def write_step_uncertainty(context: Context, step: Step, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Writes the uncertainty of what one step gives, without a heading before it."""
    if context.topic.detail == "results":
        # No result box will give the uncertainty of such a value.
        is_single = isinstance(step, Formula) and not (step.is_series or step.is_unnamed)
        if is_single and step.name not in context.definition.discussed:
            yield paragraph(describe_uncertainties(context, analysis.estimates[step.name]))
        return
    if isinstance(step, Fit):
        yield from write_fit_uncertainty(context, analysis.fits[step.name], analysis)
        for name in results_of(step):
            estimate = analysis.estimates[name]
            blocks = [
                *_write_fit_result(context, estimate, step, analysis),
                *_write_additions(context, estimate, analysis, drawings),
            ]
            yield from subsection(context.say("heading.uncertainty_of", name=context.symbol(name)), blocks)
        return
    estimate, derivation = analysis.estimates[step.name], context.derivations.get(step.name)
    is_brief = context.is_brief(step)
    if isinstance(step, Mean) and is_brief:
        yield paragraph(None if step.is_call else describe_uncertainties(context, estimate))
    elif derivation and isinstance(step, Mean):
        yield from MeanUncertaintyWriter(context, estimate, analysis).write(derivation)
    elif derivation and estimate.budget_by_source.rows and not (is_brief and step.is_series):
        yield from PropagationWriter(context, estimate, derivation, analysis).write()
        yield from write_budget(context, estimate, derivation, analysis)
    yield from _write_additions(context, estimate, analysis, drawings)


def _write_fit_result(context: Context, estimate: Estimate, fit: Fit, analysis: Analysis) -> Blocks:
    """Derives the uncertainty of a discussed result of a fit, where more enters it than the fit's own."""
    name, derivation = estimate.named.name, None
    if name not in context.definition.discussed or context.is_brief(fit):
        return
    if further_entrances([name], analysis.fits[fit.name], analysis):
        derivation = derivation_of(estimate, analysis)
        yield from PropagationWriter(context, estimate, derivation, analysis).write()
    # The fit's own table of contributions has the same numbers.
    if derivation is None or context.topic.detail == "full" or context.is_referred_to(f"tab:budget:{name}"):
        yield from write_budget(context, estimate, derivation, analysis)


def _write_additions(context: Context, estimate: Estimate, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Writes what may follow the linear propagation: bounds, the expanded uncertainty and Monte Carlo."""
    name = estimate.named.name
    if estimate.bounds:
        yield from write_bounds(context, estimate, estimate.bounds)
    if estimate.expansion and name in context.definition.discussed and estimate.total:
        yield from write_expansion(context, estimate, estimate.expansion, analysis)
    if estimate.simulation:
        drawing = drawings.get(("monte-carlo", name))
        yield from write_simulation(context, estimate, estimate.simulation, drawing)
