"""What `detail: short` leaves out: the derivation of a kind of step that the report has already shown."""

from collections.abc import Hashable, Iterator, Mapping, Sequence

from protokoll.algebra.symbolic import exponents
from protokoll.algebra.tree import Name, terms_of
from protokoll.analysis.derivation import Derivation
from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Fit, Formula, Mean
from protokoll.report.topics import Topic

_NEVER_DERIVED = "one sentence says all"


def find_repetitions(
    topics: Sequence[Topic], analysis: Analysis, derivations: Mapping[str, Derivation]
) -> frozenset[tuple[str, str]]:
    """The quantities and steps whose kind has come before, each as `("fit", name)` or `("value", name)`."""
    shown: set[Hashable] = {_NEVER_DERIVED}
    repeated: set[tuple[str, str]] = set()
    for topic in topics:
        for key, kinds in _kinds_in(topic, analysis, derivations):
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
        elif isinstance(step, Formula) and leads_nowhere(step, analysis):
            yield ("value", step.name), {_NEVER_DERIVED}
        elif isinstance(step, Formula) and step.name in derivations and derivations[step.name].budget.rows:
            is_product = exponents(step.expression) is not None
            is_plain_sum = all(isinstance(term, Name) for term, _ in terms_of(step.expression))
            yield ("value", step.name), {("formula", step.is_series, is_product, is_plain_sum)}


def leads_nowhere(formula: Formula, analysis: Analysis) -> bool:
    """As a theory curve does: it is no result, and neither a step nor a comparison needs it."""
    definition = analysis.definition
    is_compared = any(formula.name in (own.name, own.other) for own in analysis.comparisons)
    return not (formula.name in definition.discussed or definition.users.get(formula.name) or is_compared)
