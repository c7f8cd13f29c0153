"""Messunsicherheiten: the rules, the inputs, and each step's uncertainty in the order of the evaluation."""

from protokoll.analysis.engine import Analysis, uses_of
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Definition, Fit, Formula, Mean
from protokoll.plots.figures import Figures
from protokoll.report.sections.budget import write_bounds, write_budget, write_expansion, write_simulation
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
    derived = _worth_deriving(definition)
    for step in definition.steps:
        if isinstance(step, Fit):
            write_fit_uncertainty(writer, analysis.fits[step.name], analysis)
            for item in (*step.parameters, *step.readings):
                estimate = estimates[item.name]
                is_composite = len(estimate.budget.rows) > 1 and item.name in definition.discussed
                if is_composite:
                    _propagate(writer, estimate, analysis)
                _additions(writer, estimate, figures, heading=not is_composite)
            continue
        estimate = estimates[step.name]
        if isinstance(step, Mean):
            writer.heading(writer.say("heading.uncertainty_of", name=writer.symbol(step.name)))
            outcome = analysis.means[step.name]
            write_mean_uncertainty(writer, outcome)
            if outcome.basis == "propagated" or (writer.convention.separate and estimate.syst):
                _mean_parts(writer, estimate, analysis)
        elif step.name in derived and estimate.budget.rows:
            _propagate(writer, estimate, analysis)
        _additions(writer, estimate, figures, heading=False)


def _worth_deriving(definition: Definition) -> set[str]:
    """A formula that only feeds other formulas is covered by their derivatives."""
    by_formulas = {name for step in definition.steps if isinstance(step, Formula) for name in uses_of(step)}
    by_others = {name for step in definition.steps if not isinstance(step, Formula) for name in uses_of(step)}
    with_bounds = {step.name for step in definition.steps if isinstance(step, Formula) and step.asymmetric}
    return {
        *definition.final,
        *by_others,
        *with_bounds,
        *(step.name for step in definition.steps if step.name not in by_formulas),
    }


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
    writer.paragraph(writer.say("mean.propagation"))
    if any(
        row.slope is not None for name, row in estimate.budget.rows.items() if name != estimate.named.name
    ):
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
