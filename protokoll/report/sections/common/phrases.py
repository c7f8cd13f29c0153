"""Pieces of sentences that several sections need."""

from collections.abc import Iterable
from itertools import product

from protokoll.analysis.estimate import Estimate
from protokoll.nodes.inline import Inline, Math, Styled, parts_of, plain_text, span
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
    notation = context.notation
    amount = notation.uncertainty(uncertainty, notation.uncertainty_unit(name))
    return Math(f"{notation.delta(name, label)} = {amount}")


def value_equation(context: Context, estimate: Estimate) -> Math:
    """x = 12.345 mm, with enough digits to calculate on."""
    return Math(f"{context.notation.symbol(estimate.named.name)} = {context.notation.value(estimate)}")
