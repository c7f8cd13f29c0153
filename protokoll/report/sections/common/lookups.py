"""Questions about the experiment that several sections ask."""

from collections.abc import Iterator

from protokoll.analysis.engine import Analysis
from protokoll.analysis.steps.comparisons import ResultComparison
from protokoll.definition.model import Quantity, Sample
from protokoll.definition.names.scopes import Scope
from protokoll.report.context import Context


def derived_results(context: Context) -> list[str]:
    """The discussed results that the report works through, in their order."""
    return [name for name in context.definition.discussed if name in context.topics.derived_names]


def samples_of(context: Context, scope: Scope) -> tuple[Sample, ...]:
    """The samples of the part that has this scope, or none for any other scope."""
    return next((part.samples for part in context.definition.parts if part.scope == scope), ())


def is_used_later(context: Context, name: str) -> bool:
    """Whether the report goes on with this value, in a later step or in the discussion."""
    return name in context.definition.discussed or name in context.definition.users


def is_given(quantity: Quantity) -> bool:
    """Whether nobody measured the quantity here, since it is stated or a constant of nature."""
    return quantity.given or quantity.kind == "constant"


def single_comparisons(name: str, analysis: Analysis) -> Iterator[ResultComparison]:
    """The comparisons of this single value with other single values of the experiment."""
    return (pair for pair in analysis.comparisons if pair.name == name and not pair.other_value.ndim)
