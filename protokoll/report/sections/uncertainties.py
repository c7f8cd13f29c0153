"""Messunsicherheiten: the rules, the inputs, and each step's uncertainty in the order of the evaluation."""

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.definition.model import Fit, Mean
from protokoll.plots.figures import Figures
from protokoll.report.sections.budget import write_bounds, write_budget, write_expansion, write_simulation
from protokoll.report.sections.fit_contributions import further_entrances
from protokoll.report.sections.fit_uncertainties import write_fit_uncertainty
from protokoll.report.sections.inputs import write_inputs
from protokoll.report.sections.means import write_mean_uncertainty
from protokoll.report.sections.propagation import Propagated
from protokoll.report.sections.rules import write_rules
from protokoll.report.writer import Writer


def write_uncertainties(writer: Writer, analysis: Analysis, figures: Figures) -> None:
    definition, estimates = writer.definition, analysis.estimates
    writer.section("uncertainties")
    write_rules(writer, complete=False)
    write_inputs(writer, analysis)
    for quantity in definition.quantities:
        _additions(writer, estimates[quantity.name], figures, heading=True)
    for step in definition.steps:
        if isinstance(step, Fit):
            write_fit_uncertainty(writer, analysis.fits[step.name], analysis)
            for item in (*step.parameters, *step.readings):
                _fit_result(writer, estimates[item.name], analysis.fits[step.name], analysis, figures)
            continue
        estimate = estimates[step.name]
        if isinstance(step, Mean):
            writer.heading(writer.say("heading.uncertainty_of", name=writer.symbol(step.name)))
            outcome = analysis.means[step.name]
            write_mean_uncertainty(writer, outcome)
            has_common = any(slope.any() for slope in outcome.common.slopes.values())
            if outcome.basis == "propagated" or has_common or (writer.convention.separate and estimate.syst):
                _mean_parts(writer, estimate, analysis)
        elif step.name in definition.derived and estimate.sources.rows:
            _propagate(writer, estimate, analysis)
        _additions(writer, estimate, figures, heading=False)


def _fit_result(
    writer: Writer, estimate: Estimate, outcome: FitOutcome, analysis: Analysis, figures: Figures
) -> None:
    name = estimate.named.name
    is_discussed = name in writer.definition.discussed
    is_composite = is_discussed and bool(further_entrances(name, outcome, analysis))
    has_budget = is_discussed and len(estimate.sources.rows) > 1
    if is_composite:
        _propagate(writer, estimate, analysis)
    elif has_budget:
        writer.heading(writer.say("heading.uncertainty_of", name=writer.symbol(name)))
        write_budget(writer, estimate, analysis)
    _additions(writer, estimate, figures, heading=not (is_composite or has_budget))


def _propagate(writer: Writer, estimate: Estimate, analysis: Analysis) -> None:
    name = writer.symbol(estimate.named.name)
    writer.heading(writer.say("heading.uncertainty_of", name=name))
    derivation = Propagated(writer, estimate, analysis)
    derivation.write_derivatives()
    derivation.write_sums()
    if not estimate.total.any():
        writer.paragraph(writer.say("propagation.vanishes", name=name))
    if not estimate.named.is_series:
        write_budget(writer, estimate, analysis)


def _mean_parts(writer: Writer, estimate: Estimate, analysis: Analysis) -> None:
    outcome = analysis.means[estimate.named.name]
    has_common = analysis.propagation.size(outcome.common, analysis.propagation.portions[0])
    writer.paragraph(writer.say("mean.common") if has_common else None, writer.say("mean.propagation"))
    Propagated(writer, estimate, analysis).write_sums()
    write_budget(writer, estimate, analysis)


def _additions(writer: Writer, estimate: Estimate, figures: Figures, *, heading: bool) -> None:
    name = estimate.named.name
    expansion = estimate.expansion if name in writer.definition.discussed and estimate.total else None
    if heading and (expansion or estimate.simulation):
        writer.heading(writer.say("heading.uncertainty_of", name=writer.symbol(name)))
    if estimate.bounds:
        write_bounds(writer, estimate, estimate.bounds)
    if expansion:
        write_expansion(writer, estimate, expansion)
    if estimate.simulation:
        write_simulation(writer, estimate, estimate.simulation, figures.get(("monte-carlo", name)))
