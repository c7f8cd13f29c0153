"""What `detail: short` leaves out: the derivation of a kind of step that the report has already shown."""

from collections.abc import Hashable, Iterator, Mapping, Sequence

from protokoll.algebra.symbolic import exponents
from protokoll.algebra.tree import Name, terms_of
from protokoll.analysis.derivation import Derivation, common_inputs
from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Fit, Formula, Mean, SeriesOperation
from protokoll.report.columns import PRINTED_WHOLE
from protokoll.report.topics import Topic

_NEVER_DERIVED = "one sentence says all"


def find_repetitions(
    topics: Sequence[Topic], analysis: Analysis, derivations: Mapping[str, Derivation]
) -> frozenset[tuple[str, str]]:
    """What has come before in kind, each as its role and name, such as `("fit", name)`."""
    shown: set[Hashable] = {_NEVER_DERIVED}
    repeated: set[tuple[str, str]] = set()
    for topic in topics:
        for key, kinds in (*_kinds_in(topic, analysis, derivations), *_conclusions_in(topic, analysis)):
            if topic.detail == "results" or (topic.detail == "short" and kinds and kinds <= shown):
                repeated.add(key)
            else:
                shown |= kinds
    return frozenset(repeated)


def _kinds_in(
    topic: Topic, analysis: Analysis, derivations: Mapping[str, Derivation]
) -> Iterator[tuple[tuple[str, str], set[Hashable]]]:
    for quantity in topic.quantities:
        measurement = analysis.measurements[quantity.name]
        kinds: set[Hashable] = {(item.origin, item.distribution) for item in measurement.components}
        kinds |= {scatter.estimator for scatter in measurement.scatters if scatter}
        kinds |= {"rate"} if quantity.counting_time else set()
        kinds |= {"sum of parts"} if len(measurement.components) > 1 else set()
        yield ("value", quantity.name), kinds - {("stated", "normal")}
    for step in topic.steps:
        if isinstance(step, Fit):
            outcome = analysis.fits[step.name]
            kinds = {(step.method, step.is_line, outcome.points.weighting == "none")}
            kinds |= {("tube", step.is_line)} if outcome.tube else set()
            yield ("fit", step.name), kinds | {("read", reading.given_axis) for reading in step.readings}
        elif isinstance(step, Mean) and step.is_call:
            yield ("value", step.name), {_NEVER_DERIVED}
        elif isinstance(step, Mean):
            yield ("value", step.name), {("mean", analysis.means[step.name].weighted)}
        elif isinstance(step, Formula) and _is_never_derived(step, derivations.get(step.name), analysis):
            yield ("value", step.name), {_NEVER_DERIVED}
        elif isinstance(step, Formula) and step.name in derivations and derivations[step.name].budget.rows:
            derivation = derivations[step.name]
            way = derivation.basis, any(common_inputs(cross, analysis) for cross in derivation.budget.crosses)
            is_product = exponents(step.expression) is not None
            is_plain_sum = all(isinstance(term, Name) for term, _ in terms_of(step.expression))
            yield ("value", step.name), {("formula", step.is_series, is_product, is_plain_sum, way)}


def _conclusions_in(topic: Topic, analysis: Analysis) -> Iterator[tuple[tuple[str, str], set[Hashable]]]:
    """What follows a result: its contributions, its expansion and its comparison with the literature."""
    for name in topic.names:
        estimate = analysis.estimates[name]
        if name in analysis.definition.discussed and estimate.total:
            yield ("expansion", name), {"expansion"}
            if len(estimate.sources.rows) > 1:
                yield ("budget", name), {"budget"}
        if estimate.comparison and not estimate.comparison.is_inside and not topic.scope.sample:
            yield ("literature", name), {("literature", estimate.comparison.agrees is None)}


def _is_never_derived(formula: Formula, derivation: Derivation | None, analysis: Analysis) -> bool:
    """A side result is not worth the pages of the chain rule. Its sum is still printed."""
    is_long_aside = (
        derivation is not None and derivation.basis == "chain" and _leads_nowhere(formula, analysis)
    )
    return is_long_aside or is_theory_curve(formula, analysis) or _is_passing(formula, analysis)


def _is_passing(formula: Formula, analysis: Analysis) -> bool:
    """Whether it is only the argument of a series function, as in zeros(y - 2, x)."""
    users = analysis.definition.users.get(formula.name, ())
    return (
        formula.is_unnamed and formula.is_series and all(isinstance(user, SeriesOperation) for user in users)
    )


def is_theory_curve(formula: Formula, analysis: Analysis) -> bool:
    """A series that leads nowhere, and that is drawn as a curve or too long for a table."""
    if not formula.is_series or not _leads_nowhere(formula, analysis):
        return False
    is_drawn = any(formula.name == y for plot in analysis.definition.plots for _, y in plot.curves)
    return is_drawn or analysis.estimates[formula.name].value.size > PRINTED_WHOLE


def _leads_nowhere(formula: Formula, analysis: Analysis) -> bool:
    """It is no result, and neither a step nor a comparison needs it."""
    definition = analysis.definition
    is_compared = any(formula.name in (own.name, own.other) for own in analysis.comparisons)
    return not (formula.name in definition.discussed or definition.users.get(formula.name) or is_compared)
