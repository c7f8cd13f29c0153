"""Decides what `detail: short` leaves out: the derivation of a kind of step that was shown before."""

from collections.abc import Hashable, Iterator, Mapping, Sequence

from protokoll.algebra.symbolic import exponents
from protokoll.algebra.tree import Name, terms_of
from protokoll.analysis.engine import Analysis
from protokoll.analysis.explaining.derivation import Derivation, common_inputs
from protokoll.analysis.measuring.readings import Measurement
from protokoll.definition.model import Fit, Formula, Mean, SeriesOperation
from protokoll.report.columns import MOST_PRINTED_ROWS
from protokoll.report.topics import Topic

_Passage = tuple[str, str]
"""A passage of the report, as its role and the name that it is about, such as `("fit", name)`."""

_Methods = set[Hashable]
"""The methods that a passage would demonstrate. Any values will do that are equal for the same method."""

_NEVER_DERIVED = "never derived"
"""A method that counts as shown from the start."""


def find_repetitions(
    topics: Sequence[Topic], analysis: Analysis, derivations: Mapping[str, Derivation]
) -> frozenset[_Passage]:
    """Return the passages to cut short: under `short` those with no new method, and under `results` all."""
    shown: _Methods = {_NEVER_DERIVED}
    repeated = set()
    for topic in topics:
        passages = [*_derivations_in(topic, analysis, derivations), *_conclusions_in(topic, analysis)]
        for passage, methods in passages:
            if topic.detail == "results" or (topic.detail == "short" and methods and methods <= shown):
                repeated.add(passage)
            else:
                shown |= methods
    return frozenset(repeated)


def _derivations_in(
    topic: Topic, analysis: Analysis, derivations: Mapping[str, Derivation]
) -> Iterator[tuple[_Passage, _Methods]]:
    for quantity in topic.quantities:
        yield ("value", quantity.name), _measuring_methods(analysis.measurements[quantity.name])
    for step in topic.steps:
        derivation = derivations.get(step.name)
        if isinstance(step, Fit):
            yield ("fit", step.name), _fitting_methods(step, analysis)
        elif isinstance(step, Mean):
            method = _NEVER_DERIVED if step.is_call else ("mean", analysis.means[step.name].weighted)
            yield ("value", step.name), {method}
        elif isinstance(step, Formula) and _is_never_derived(step, derivation, analysis):
            yield ("value", step.name), {_NEVER_DERIVED}
        elif isinstance(step, Formula) and derivation and derivation.budget.rows:
            yield ("value", step.name), {_propagation_method(step, derivation, analysis)}


def _measuring_methods(measurement: Measurement) -> _Methods:
    methods: _Methods = {(component.origin, component.distribution) for component in measurement.components}
    methods |= {scatter.estimator for scatter in measurement.scatters if scatter}
    if measurement.quantity.counting_time:
        methods.add("rate")
    if len(measurement.components) > 1:
        methods.add("sum of parts")
    return methods - {("stated", "normal")}


def _fitting_methods(fit: Fit, analysis: Analysis) -> _Methods:
    outcome = analysis.fits[fit.name]
    methods: _Methods = {(fit.method, fit.is_line, outcome.points.weighting == "none")}
    if outcome.tube:
        methods.add(("tube", fit.is_line))
    return methods | {("read", reading.given_axis) for reading in fit.readings}


def _propagation_method(formula: Formula, derivation: Derivation, analysis: Analysis) -> Hashable:
    has_common_inputs = any(common_inputs(term, analysis) for term in derivation.budget.covariance_terms)
    is_product = exponents(formula.expression) is not None
    is_plain_sum = all(isinstance(term, Name) for term, _ in terms_of(formula.expression))
    return "formula", formula.is_series, is_product, is_plain_sum, derivation.basis, has_common_inputs


def _conclusions_in(topic: Topic, analysis: Analysis) -> Iterator[tuple[_Passage, _Methods]]:
    """Yield the passages that follow a result: its expansion, its budget and the literature value."""
    for name in topic.names:
        estimate = analysis.estimates[name]
        if name in analysis.definition.discussed and estimate.total:
            yield ("expansion", name), {"expansion"}
            if len(estimate.budget_by_source.rows) > 1:
                yield ("budget", name), {"budget"}
        if estimate.comparison and not estimate.comparison.is_inside and not topic.scope.sample:
            yield ("literature", name), {("literature", estimate.comparison.agrees is None)}


def _is_never_derived(formula: Formula, derivation: Derivation | None, analysis: Analysis) -> bool:
    """Tell whether a formula matters too little for a derivation, even the first time."""
    # A side result is not worth the pages of the chain rule. Its sum is still printed.
    if derivation and derivation.basis == "chain" and _leads_nowhere(formula, analysis):
        return True
    return is_theory_curve(formula, analysis) or _is_only_argument(formula, analysis)


def _is_only_argument(formula: Formula, analysis: Analysis) -> bool:
    """Tell whether a formula is only the argument of a series function, as in `zeros(y - 2, x)`."""
    users = analysis.definition.users.get(formula.name, ())
    feeds_only_functions = all(isinstance(user, SeriesOperation) for user in users)
    return formula.is_unnamed and formula.is_series and feeds_only_functions


def is_theory_curve(formula: Formula, analysis: Analysis) -> bool:
    """Tell whether a formula is a series that nothing uses, and is drawn or too long for a table."""
    if not formula.is_series or not _leads_nowhere(formula, analysis):
        return False
    is_drawn = any(formula.name == y for plot in analysis.definition.plots for _, y in plot.curves)
    return is_drawn or analysis.estimates[formula.name].value.size > MOST_PRINTED_ROWS


def _leads_nowhere(formula: Formula, analysis: Analysis) -> bool:
    """Tell whether a formula is no result, and neither a step nor a comparison needs it."""
    definition = analysis.definition
    is_compared = any(formula.name in (pair.name, pair.other) for pair in analysis.comparisons)
    return not (formula.name in definition.discussed or definition.users.get(formula.name) or is_compared)
