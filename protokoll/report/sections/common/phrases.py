"""Pieces of sentences that several sections need."""

from collections.abc import Iterable
from itertools import product

from protokoll.analysis.estimate import Estimate
from protokoll.definition.names.scopes import Scope
from protokoll.nodes.inline import Inline, Math, Styled, parts_of, plain_text, span
from protokoll.notation.numbers import over_unit
from protokoll.report.context import Context


def with_one_stop(sentence: Inline) -> Inline:
    """The sentence without its full stop if it already ends in one, as after an abbreviation."""
    *before, last = parts_of(sentence)
    if not isinstance(last, str) or not last.endswith("."):
        return sentence
    shorter = span(*before, last[:-1])
    return shorter if plain_text(shorter).endswith((".", "!", "?")) else sentence


def distinct_symbols(context: Context, names: Iterable[str]) -> Inline:
    """A list of these names' symbols, in which one that all samples of a part have appears once."""
    return context.listed(dict.fromkeys(map(context.symbol, names)))


def run_in_title(title: Inline) -> Inline:
    """A title in bold type, to open a paragraph in place of a heading."""
    return Styled("bold", span(title, "."))


def describe_sample(context: Context, scope: Scope) -> Inline | None:
    """The sentence for a caption that says which sample it is about, if the scope is a sample's."""
    return context.say("caption.of_sample", title=context.title_of(scope)) if scope.sample else None


def describe_uncertainties(context: Context, *estimates: Estimate) -> Inline | None:
    """One sentence with the uncertainties of these single values, if they have any."""
    equations = uncertainty_equations(context, *estimates)
    key = "series.sizes" if len(equations) == 1 else "series.sizes_several"
    return context.say(key, sizes=context.listed(equations)) if equations else None


def uncertainty_equations(context: Context, *estimates: Estimate) -> list[Math]:
    """Δx = … for each portion of these single values' uncertainties that is not zero."""
    return [
        uncertainty_equation(context, estimate.named.name, portion, float(getattr(estimate, portion)))
        for estimate, portion in product(estimates, context.convention.portions)
        if getattr(estimate, portion)
    ]


def uncertainty_equation(context: Context, name: str, label: str, uncertainty: float) -> Math:
    """Δx = 0.12 mm, with `label` as the index of Δx unless it is `total`."""
    amount = context.notation.uncertainty_of(name, uncertainty)
    return Math(f"{context.notation.delta(name, label)} = {amount}")


def uncertainty_head(context: Context, name: str, label: str = "total") -> Math:
    """Δx / mm, for the head of a row or column."""
    return Math(over_unit(context.notation.delta(name, label), context.notation.uncertainty_unit(name)))


def value_equation(context: Context, estimate: Estimate) -> Math:
    """x = 12.345 mm, with enough digits to calculate on."""
    return Math(f"{context.notation.symbol(estimate.named.name)} = {context.notation.value(estimate)}")
