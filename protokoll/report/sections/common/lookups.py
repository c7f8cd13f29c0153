"""Questions about the experiment that several sections ask."""

from collections.abc import Iterator

from protokoll.analysis.engine import Analysis
from protokoll.analysis.steps.comparisons import ResultComparison
from protokoll.definition.model import Quantity
from protokoll.definition.names.scopes import Scope
from protokoll.report.context import Context
from protokoll.report.topics import Topic


def context_in(context: Context, scope: Scope) -> Context:
    """The context that writes symbols as they appear in this part or sample."""
    return context.within(Topic(scope, context.definition.detail))


def derived_names(context: Context) -> set[str]:
    """The names that the report works through. Of several samples, only the first is worked through."""
    return {name for topic in context.topics.derived for name in topic.names}


def derived_results(context: Context) -> list[str]:
    """The discussed results that the report works through, in their order."""
    derived = derived_names(context)
    return [name for name in context.definition.discussed if name in derived]


def is_used_later(context: Context, name: str) -> bool:
    """Whether the report goes on with this value, in a later step or in the discussion."""
    return name in context.definition.discussed or name in context.definition.users


def is_given(quantity: Quantity) -> bool:
    """Whether nobody measured the quantity here, since it is stated or a constant of nature."""
    return quantity.given or quantity.kind == "constant"


def single_comparisons(name: str, analysis: Analysis) -> Iterator[ResultComparison]:
    """The comparisons of this single value with other single values of the experiment."""
    return (pair for pair in analysis.comparisons if pair.name == name and not pair.other_value.ndim)
