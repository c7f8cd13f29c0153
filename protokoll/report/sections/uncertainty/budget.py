"""The uncertainty budget: a table of what each measured quantity contributes to one result."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.explaining.derivation import Derivation
from protokoll.analysis.uncertainty.budget import BudgetRow, UncertaintyBudget
from protokoll.analysis.uncertainty.degrees_of_freedom import effective_dof
from protokoll.analysis.uncertainty.sums import Portion, Sum, Term
from protokoll.basics.units import Unit
from protokoll.definition.model import Formula
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Inline, Math, Once, joined, span
from protokoll.notation.numbers import over_unit
from protokoll.notation.rounding import at_place, decimal_of, place_of
from protokoll.notation.symbols import grouped
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import (
    aligned_cells,
    decimal_cell,
    shared_power,
    text_column,
    uncertainties_for_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.uncertainty.terms import share_symbol

_CANCELLED_BELOW = 1e-3
"""A common error has cancelled if less than this share of its largest term is left."""

_MOST_EXTRA_DIGITS = 3
_UNDER_HALF = 0.499
"""In units of the last digit: a sum that is off by less than this rounds to the printed total."""


def write_budget(
    context: Context, estimate: Estimate, derivation: Derivation | None, analysis: Analysis
) -> Blocks:
    """Says which errors cancel in a single result, and writes its budget if that adds to `derivation`."""
    budget, named = estimate.budget_by_source, estimate.named
    if named.is_series or budget.dominant is None:
        return
    yield paragraph(*(_describe_cancelling(context, inner, named.unit) for inner in budget.cancelling))
    is_new = derivation is None or set(derivation.budget.rows) != set(budget.rows)
    is_result = named.name in context.definition.discussed
    if context.topic.detail == "full":
        is_asked_for = context.shows("budget") and named.name in context.definition.derived
        is_wanted = is_asked_for or (is_new and is_result)
    else:
        is_wanted = context.shows("budget") and is_result and not context.is_repeated("budget", named.name)
    label = f"tab:budget:{named.name}"
    if (is_wanted and len(budget.rows) > 1) or context.is_referred_to(label):
        caption = joined(_caption_sentences(context, estimate, analysis, is_new=is_new))
        yield table(caption, _columns(context, estimate, budget.dominant, analysis), label, footer=True)


def _describe_cancelling(context: Context, inner: Sum, unit: Unit) -> Inline:
    names = context.symbols(term.name for term in inner.terms())
    remainder = Math(context.notation.uncertainty(float(inner.contribution), unit, 2))
    largest = max(abs(float(term.contribution)) for term in inner.terms())
    is_gone = inner.contribution < _CANCELLED_BELOW * largest
    return context.say("budget.cancelled" if is_gone else "budget.cancelling", names=names, size=remainder)


def _columns(context: Context, estimate: Estimate, dominant: str, analysis: Analysis) -> list[Column]:
    """The columns that name the rows, and one of contributions for each portion. `dominant` is marked."""
    budget, unit = estimate.budget_by_source, estimate.named.unit.for_differences
    covariances = [
        (portion, term) for portion, whole in budget.sums.items() for term in whole.all_covariance_terms()
    ]
    rounded = _rounded_contributions(budget)
    power = shared_power([number for column in rounded.values() for number in column])
    covariance_labels = [_covariance_label(context, term.names, unit**2) for _, term in covariances]
    if context.convention.expanded:
        columns = _gum_columns(context, estimate, analysis, covariance_labels)
    else:
        labels = [
            Math(over_unit(_row_symbol(context, estimate, row), unit, power)) for row in budget.rows.values()
        ]
        total_label = Math(over_unit(context.notation.delta(estimate.named.name), unit, power))
        columns = [text_column("", [*labels, *covariance_labels, total_label])]
    largest = max(budget.sums, key=lambda portion: float(getattr(budget.rows[dominant], portion)))
    for portion, numbers in rounded.items():
        *cells, total = aligned_cells(numbers, context.numerals, power)
        if portion == largest:
            index = list(budget.rows).index(dominant)
            cells[index] = replace(cells[index], is_marked=True)
        for part, term in covariances:
            amount = context.numerals.digits(float(term.contribution)) if part == portion else None
            cells.append(decimal_cell(amount))
        head = context.say(f"term.{portion}")
        if context.convention.expanded:
            head = Math(over_unit(rf"|{context.letter('sensitivity')}_i|\,u(x_i)", unit, power))
        columns.append(Column(head, (*cells, total), "decimal"))
    return columns


def _caption_sentences(
    context: Context, estimate: Estimate, analysis: Analysis, *, is_new: bool
) -> Iterator[Inline]:
    """The sentences of the table's caption. `is_new` says that no equation has added up these rows."""
    budget = estimate.budget_by_source
    yield context.say("caption.budget", name=context.symbol(estimate.named.name))
    if len(budget.rows) > 1:
        yield context.say("caption.largest")
    if is_new:
        yield from dict.fromkeys(_describe_other_adding(context, budget))
    if not context.convention.expanded and any(_is_share(estimate, row) for row in budget.rows.values()):
        yield Once(context.say("propagation.share"))
    if any(whole.all_covariance_terms() for whole in budget.sums.values()):
        yield context.say("caption.covariance")
    if len(budget.rows) > 1 and _comes_from_band(estimate, analysis):
        yield Once(context.say("caption.band_shares"))


def _comes_from_band(estimate: Estimate, analysis: Analysis) -> bool:
    """Whether the result depends on a graphical fit whose band was drawn from total uncertainties."""
    fits = {route.fit for route in estimate.uncertain.sensitivities if route.fit and route.role == "tube"}
    constructions = (analysis.fits[name].construction for name in fits)
    return any(construction and construction.on_totals for construction in constructions)


def _rounded_contributions(budget: UncertaintyBudget) -> dict[Portion, list[Decimal | None]]:
    """For each portion, the rows' contributions and then their total. All columns are rounded together."""
    exact = {
        portion: [*(float(getattr(row, portion)) for row in budget.rows.values()), float(whole.contribution)]
        for portion, whole in budget.sums.items()
    }
    numbers = iter(uncertainties_for_column([amount for column in exact.values() for amount in column]))
    return {
        portion: _with_digits_to_add(column, [next(numbers) or None for _ in column])
        for portion, column in exact.items()
    }


def _with_digits_to_add(amounts: Sequence[float], printed: Sequence[Decimal | None]) -> list[Decimal | None]:
    """Gives the contributions more digits until, added as printed, they give the total in the last row."""
    (*exact, true_total), (*shares, total) = amounts, printed
    rules: tuple[Callable[[Iterable[float]], float], ...] = (math.fsum, lambda parts: math.hypot(*parts))
    add = next((rule for rule in rules if math.isclose(rule(exact), true_total, rel_tol=1e-9)), None)
    if add is None or total is None:
        return list(printed)
    place = place_of(total)
    for extra in range(_MOST_EXTRA_DIGITS + 1):
        finer = [
            at_place(decimal_of(amount), min(place - extra, place_of(share))) if share and extra else share
            for amount, share in zip(exact, shares, strict=True)
        ]
        if abs(add(float(share or 0) for share in finer) - float(total)) < _UNDER_HALF * 10.0**place:
            return [*finer, total]
    return list(printed)


def _describe_other_adding(context: Context, budget: UncertaintyBudget) -> Iterator[Inline]:
    """Says which contributions are not added in quadrature, so that the total can be checked."""
    for inner in (inner for whole in budget.sums.values() for inner in whole.sums()):
        names = {term.name for term in inner.terms()}
        if inner.reason and inner.adding != "gauss" and len(inner.parts) > 1 and len(names) > 1:
            groups = dict.fromkeys(_named_together(context, part) for part in inner.parts)
            is_systematic = all(source.part == "syst" for term in inner.terms() for source in term.sources)
            key = f"budget.{inner.adding}" if is_systematic else "budget.mixed"
            yield context.say(key, names=context.listed(groups))


def _named_together(context: Context, part: Term | Sum) -> Inline:
    """The symbols in one part of a sum, in brackets where several have first been added by another rule."""
    terms = [part] if isinstance(part, Term) else part.terms()
    names = dict.fromkeys(term.name for term in terms)
    symbols = joined(map(context.symbol, names), ", ")
    return symbols if len(names) == 1 else span("(", symbols, ")")


def _is_share(estimate: Estimate, row: BudgetRow) -> bool:
    """Whether a row is written ΔF[x], since no formula gives its derivative, as after a fit or mean."""
    return row.sensitivity is None or (
        isinstance(estimate.named, Formula) and row.operand.name not in estimate.leaves
    )


def _row_symbol(context: Context, estimate: Estimate, row: BudgetRow) -> str:
    notation, name, source = context.notation, estimate.named.name, row.operand.name
    if _is_share(estimate, row):
        return share_symbol(context, name, [source])
    partial = "/".join(rf"\partial {grouped(notation.symbol(key))}" for key in (name, source))
    return rf"|{partial}|\,{notation.delta(source)}"


def _covariance_label(context: Context, names: Sequence[str], unit: Unit) -> Inline:
    pair = ", ".join(map(context.notation.symbol, names))
    return joined([context.say("word.covariance_term"), Math(over_unit(f"({pair})", unit))])


def _gum_columns(
    context: Context, estimate: Estimate, analysis: Analysis, covariance_labels: Sequence[Inline]
) -> list[Column]:
    """The columns of the budget of JCGM 100, except for the last, which holds the contributions."""
    notation, named = context.notation, estimate.named
    rows = [_gum_row(context, estimate, name, analysis) for name in estimate.budget_by_source.rows]
    rows += [[Cell(label), *[Cell()] * 5] for label in covariance_labels]
    value, dof = decimal_cell(notation.value(estimate)), Cell()
    if estimate.expansion:
        dof = decimal_cell(notation.dof(float(estimate.expansion.dof)))
    rows.append([Cell(context.symbol(named.name)), value, Cell(), Cell(), dof, Cell()])
    names, values, uncertainties, distributions, dofs, sensitivities = zip(*rows, strict=True)
    return [
        Column(context.say("head.quantity"), names),
        Column(Math("x_i"), values, "decimal"),
        Column(Math("u(x_i)"), uncertainties, "decimal"),
        Column(context.say("head.distribution"), distributions),
        Column(Math(r"\nu_i"), dofs, "decimal"),
        Column(Math(context.letter("sensitivity") + "_i"), sensitivities, "decimal"),
    ]


def _gum_row(context: Context, estimate: Estimate, name: str, analysis: Analysis) -> list[Cell]:
    notation = context.notation
    row = estimate.budget_by_source.rows[name]
    named = context.definition.named[name]
    uncertain = row.operand.uncertain
    uncertainty = analysis.propagation.total(uncertain)
    components = (component for source in uncertain.effects for component in source.components)
    shapes = dict.fromkeys(context.say(f"distribution.{component.distribution}") for component in components)
    dof = notation.dof(float(effective_dof(uncertain, uncertainty, analysis.propagation.correlations)))
    standard = sensitivity = None
    if row.sensitivity is not None:
        standard = notation.uncertainty(float(uncertainty), named.unit)
        sensitivity = notation.sensitivity(estimate.named.name, name, float(row.sensitivity))
    if named.is_series:
        value = Cell(context.say("origin.values"))
    elif row.sensitivity is None and name not in analysis.measurements:
        value = Cell(context.say("index.scatter"))
    else:
        value = decimal_cell(notation.value(analysis.estimates[name]))
    symbol, distribution = Cell(context.symbol(name)), Cell(joined(shapes, ", "))
    return [symbol, value, decimal_cell(standard), distribution, decimal_cell(dof), decimal_cell(sensitivity)]
