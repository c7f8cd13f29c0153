"""The table of contributions to one result, and what is added to it: bounds and Monte Carlo."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from protokoll.analysis.budget import BudgetRow
from protokoll.analysis.combination import Sum, Term
from protokoll.analysis.derivation import Derivation
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate, Simulation
from protokoll.analysis.freedom import effective_dof
from protokoll.basics.units import Unit
from protokoll.definition.model import Formula
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Inline, Math, Once, Reference, joined, span
from protokoll.nodes.pictures import Drawing
from protokoll.notation.expressions import operand
from protokoll.notation.numbers import over_unit, with_unit, working_digits
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.notation.symbols import grouped, indexed
from protokoll.report.building import Blocks, equation, figure, paragraph, table
from protokoll.report.columns import (
    aligned_cells,
    amount_cell,
    shared_power,
    sizes_for_column,
    text_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.terms import share_symbol


def write_budget(
    context: Context, estimate: Estimate, derivation: Derivation | None, analysis: Analysis
) -> Blocks:
    """What cancels in a single result, and the table of its contributions if that adds to `derivation`."""
    budget, named = estimate.sources, estimate.named
    if named.is_series or budget.dominant is None:
        return
    sentences = []
    for inner in budget.cancelling:
        names = context.symbols(term.name for term in inner.terms())
        size = Math(context.notation.size(float(inner.amount), named.unit, 2))
        is_gone = inner.amount < 1e-3 * max(abs(float(term.amount)) for term in inner.terms())
        key = "budget.cancelled" if is_gone else "budget.cancelling"
        sentences.append(context.say(key, names=names, size=size))
    yield paragraph(*sentences)
    is_new = derivation is None or set(derivation.budget.rows) != set(budget.rows)
    is_result = named.name in context.definition.discussed
    is_wanted = context.shows("budget") and is_result and not context.repeats("budget", named.name)
    if context.topic.detail == "full":
        is_wanted = (context.shows("budget") and named.name in context.definition.derived) or (
            is_new and is_result
        )
    if (is_wanted and len(budget.rows) > 1) or context.is_referred_to(f"tab:budget:{named.name}"):
        yield from _budget_table(context, estimate, budget.dominant, analysis, is_new=is_new)


def _budget_table(
    context: Context, estimate: Estimate, dominant: str, analysis: Analysis, *, is_new: bool
) -> Blocks:
    """`is_new` says that no equation has added up these rows."""
    budget, notation, name = estimate.sources, context.notation, estimate.named.name
    unit = estimate.named.unit.of_differences
    portions = list(budget.sums)
    crosses = [(portion, cross) for portion, whole in budget.sums.items() for cross in whole.all_crosses()]
    sizes = {
        portion: [*(float(getattr(row, portion)) for row in budget.rows.values()), float(whole.amount)]
        for portion, whole in budget.sums.items()
    }
    numbers = iter(sizes_for_column([size for column in sizes.values() for size in column]))
    rounded = {
        portion: _adding_up(column, [next(numbers) or None for _ in column])
        for portion, column in sizes.items()
    }
    power = shared_power([number for column in rounded.values() for number in column])
    labels = [
        Math(over_unit(_contribution(context, estimate, row), unit, power)) for row in budget.rows.values()
    ]
    cross_labels = [_covariance_term(context, cross.names, unit**2) for _, cross in crosses]
    columns = [text_column("", [*labels, *cross_labels, Math(over_unit(notation.delta(name), unit, power))])]
    if context.convention.expanded:
        columns = _gum_columns(context, estimate, analysis, cross_labels)
    largest = max(portions, key=lambda portion: float(getattr(budget.rows[dominant], portion)))
    for portion in portions:
        *cells, total = aligned_cells(rounded[portion], context.numerals, power)
        cells = [
            replace(cell, is_marked=source == dominant and portion == largest)
            for source, cell in zip(budget.rows, cells, strict=True)
        ]
        for part, cross in crosses:
            cells.append(
                amount_cell(context.numerals.digits(float(cross.amount)) if part == portion else None)
            )
        head = (
            Math(over_unit(rf"|{context.helper_symbol('sensitivity')}_i|\,u(x_i)", unit, power))
            if context.convention.expanded
            else context.say(f"term.{portion}")
        )
        columns.append(Column(head, (*cells, total), "decimal"))
    remarks = [context.say("caption.budget", name=context.symbol(name))]
    if len(budget.rows) > 1:
        remarks.append(context.say("caption.largest"))
    if is_new:
        remarks += dict.fromkeys(
            remark for whole in budget.sums.values() for remark in _not_in_quadrature(context, whole)
        )
    if not context.convention.expanded and any(_is_share(estimate, row) for row in budget.rows.values()):
        remarks.append(Once(context.say("propagation.share")))
    if crosses:
        remarks.append(context.say("caption.covariance"))
    if len(budget.rows) > 1 and _comes_from_band(estimate, analysis):
        remarks.append(Once(context.say("caption.band_shares")))
    yield table(joined(remarks), columns, f"tab:budget:{name}", footer=True)


def _comes_from_band(estimate: Estimate, analysis: Analysis) -> bool:
    """Whether a band that was drawn from total uncertainties is behind it."""
    fits = {route.fit for route in estimate.uncertain.slopes if route.fit and route.role == "tube"}
    constructions = (analysis.fits[name].construction for name in fits)
    return any(construction and construction.on_totals for construction in constructions)


def _adding_up(sizes: Sequence[float], printed: Sequence[Decimal | None]) -> list[Decimal | None]:
    """The last is the total. The others get more digits until, added as printed, they give it."""
    (*exact, true_total), (*shares, total) = sizes, printed
    rules: tuple[Callable[[Iterable[float]], float], ...] = (math.fsum, lambda parts: math.hypot(*parts))
    add = next((rule for rule in rules if math.isclose(rule(exact), true_total, rel_tol=1e-9)), None)
    if add is None or total is None:
        return list(printed)
    for extra in range(4):
        place = place_of(total) - extra
        finer = [
            at_place(decimal_of(size), min(place, place_of(share))) if share and extra else share
            for size, share in zip(exact, shares, strict=True)
        ]
        if abs(add(float(share or 0) for share in finer) - float(total)) < 0.499 * 10.0 ** place_of(total):
            return [*finer, total]
    return list(printed)


def _not_in_quadrature(context: Context, whole: Sum) -> Iterator[Inline]:
    """Which contributions depart from the course's plain rule, so that the total can be checked."""
    for inner in whole.sums():
        names = dict.fromkeys(term.name for term in inner.terms())
        if inner.reason and inner.adding != "gauss" and len(inner.parts) > 1 and len(names) > 1:
            groups = [
                _named_together(context, [part] if isinstance(part, Term) else part.terms())
                for part in inner.parts
            ]
            is_systematic = all(cause.part == "syst" for term in inner.terms() for cause in term.causes)
            key = f"budget.{inner.adding}" if is_systematic else "budget.mixed"
            yield context.say(key, names=context.listed(dict.fromkeys(groups)))


def _named_together(context: Context, terms: Iterable[Term]) -> Inline:
    """In brackets where several have first been added by another rule."""
    names = list(dict.fromkeys(term.name for term in terms))
    symbols = joined(map(context.symbol, names), ", ")
    return symbols if len(names) == 1 else span("(", symbols, ")")


def _is_share(estimate: Estimate, row: BudgetRow) -> bool:
    """Whether no printed formula gives a derivative for it, as where it comes by a fit or mean."""
    return row.slope is None or (
        isinstance(estimate.named, Formula) and row.operand.name not in estimate.leaves
    )


def _contribution(context: Context, estimate: Estimate, row: BudgetRow) -> str:
    notation, name, source = context.notation, estimate.named.name, row.operand.name
    if _is_share(estimate, row):
        return share_symbol(context, name, [source])
    partial = "/".join(rf"\partial {grouped(notation.symbol(item))}" for item in (name, source))
    return rf"|{partial}|\,{notation.delta(source)}"


def _covariance_term(context: Context, names: Sequence[str], unit: Unit) -> Inline:
    pair = ", ".join(map(context.notation.symbol, names))
    return joined([context.say("word.covariance_term"), Math(over_unit(f"({pair})", unit))])


def _gum_columns(
    context: Context, estimate: Estimate, analysis: Analysis, cross_labels: Sequence[Inline]
) -> list[Column]:
    """The budget of JCGM 100 but for its last column, the contributions."""
    notation, named = context.notation, estimate.named
    rows = [_gum_row(context, estimate, name, analysis) for name in estimate.sources.rows]
    rows += [[Cell(label), *[Cell()] * 5] for label in cross_labels]
    value, dof = amount_cell(notation.value(estimate)), Cell()
    if estimate.expansion:
        dof = amount_cell(notation.dof(float(estimate.expansion.dof)))
    rows.append([Cell(context.symbol(named.name)), value, Cell(), Cell(), dof, Cell()])
    names, values, sizes, shapes, dofs, slopes = zip(*rows, strict=True)
    return [
        Column(context.say("head.quantity"), names),
        Column(Math("x_i"), values, "decimal"),
        Column(Math("u(x_i)"), sizes, "decimal"),
        Column(context.say("head.distribution"), shapes),
        Column(Math(r"\nu_i"), dofs, "decimal"),
        Column(Math(context.helper_symbol("sensitivity") + "_i"), slopes, "decimal"),
    ]


def _gum_row(context: Context, estimate: Estimate, name: str, analysis: Analysis) -> list[Cell]:
    notation, row, source = context.notation, estimate.sources.rows[name], context.definition.named[name]
    piece = row.operand.uncertain
    size = analysis.propagation.total(piece)
    components = (component for cause in piece.effects for component in cause.components)
    shapes = dict.fromkeys(context.say(f"distribution.{item.distribution}") for item in components)
    dof = notation.dof(float(effective_dof(piece, size, analysis.propagation.links)))
    standard = slope = None
    if row.slope is not None:
        standard = notation.size(float(size), source.unit)
        slope = notation.reduced(
            float(row.slope), notation.size_unit(estimate.named.name) / notation.size_unit(name)
        )
    if source.is_series:
        value = Cell(context.say("origin.values"))
    elif row.slope is None and name not in analysis.measurements:
        value = Cell(context.say("index.scatter"))
    else:
        value = amount_cell(notation.value(analysis.estimates[name]))
    symbol, distributions = Cell(context.symbol(name)), Cell(joined(shapes, ", "))
    return [symbol, value, amount_cell(standard), distributions, amount_cell(dof), amount_cell(slope)]


def write_bounds(context: Context, estimate: Estimate, bounds: tuple[float, float]) -> Blocks:
    notation, named, value = context.notation, estimate.named, float(estimate.value)
    symbol = notation.symbol(named.name)
    yield paragraph(context.say("bounds.introduction", name=context.symbol(named.name)))
    largest, smallest = (
        _number(context, value + shift, max(bounds), named.unit) for shift in (bounds[0], -bounds[1])
    )
    centre = _number(context, value, max(bounds), named.unit)
    top, bottom = (indexed(symbol, rf"\mathrm{{{end}}}") for end in ("max", "min"))
    for sign, formula, first, second, size in (
        ("+", f"{top} - {symbol}", largest, centre, bounds[0]),
        ("-", f"{symbol} - {bottom}", centre, smallest, bounds[1]),
    ):
        yield equation(
            notation.delta(named.name, sign),
            formula,
            f"{first} - {operand(second)}",
            notation.size(size, named.unit),
        )


def _number(context: Context, value: float, size: float, unit: Unit) -> str:
    return with_unit(context.numerals.decimal(working_digits(value, size)), unit)


def _validation(context: Context, simulation: Simulation, unit: Unit) -> Iterator[Inline]:
    """By JCGM 101, 8.2. Our own tolerance follows unless both say that the linear calculation will do."""
    one, two = (5 * 10.0 ** (place_of(significant(simulation.linear_std, n)) - 1) for n in (1, 2))
    sizes = {"gap": simulation.gap, "tolerance": simulation.tolerance, "one": one, "two": two}
    slots = {key: Math(context.notation.size(size, unit, 2)) for key, size in sizes.items()}
    yield context.say("simulation.gap", **slots)
    if simulation.linear_std:
        key = "simulation.digits_one" if simulation.gap <= one else "simulation.digits_none"
        yield context.say("simulation.digits_two" if simulation.gap <= two else key, **slots)
    if not simulation.linear_ok or simulation.gap > one:
        yield context.say("simulation.tolerance", **slots)
        yield context.say("simulation.confirmed" if simulation.linear_ok else "simulation.refuted", **slots)


def write_simulation(
    context: Context, estimate: Estimate, simulation: Simulation, drawing: Drawing | None
) -> Blocks:
    spec, named = context.definition.monte_carlo, estimate.named
    assert spec is not None
    power = round(math.log10(simulation.trials))
    trials = Math(f"10^{{{power}}}" if 10**power == simulation.trials else str(simulation.trials))
    label = f"tab:simulation:{named.name}"
    yield paragraph(
        context.say("simulation.introduction", trials=trials, seed=spec.seed, table=Reference(label)),
        None if context.convention.expanded else context.say("simulation.standard"),
        context.say("simulation.student") if simulation.has_student else None,
        *_validation(context, simulation, named.unit),
    )
    size = max(simulation.linear_std, (simulation.high - simulation.low) / 4)
    figures = {
        "value": (float(estimate.value), simulation.mean),
        "deviation": (simulation.linear_std, simulation.std),
        "lower": (simulation.linear_low, simulation.low),
        "upper": (simulation.linear_high, simulation.high),
    }
    if simulation.std > simulation.high - simulation.low:
        # With tails this heavy, as from three readings, the standard deviation does not settle.
        del figures["deviation"]
    columns = [text_column("", [context.say("simulation.linear"), context.say("simulation.sampled")])]
    for key, pair in figures.items():
        numbers = (
            sizes_for_column(list(pair)) if key == "deviation" else [working_digits(n, size) for n in pair]
        )
        column = context.number_column(
            rf"\text{{{context.wording[f'simulation.{key}']}}}",
            named.unit.of_differences if key == "deviation" else named.unit,
            numbers,
        )
        columns.append(column)
    yield table(context.say("caption.simulation", name=context.symbol(named.name)), columns, label)
    if drawing:
        caption = context.say("caption.simulation_plot", name=context.symbol(named.name))
        yield figure(caption, drawing, f"fig:simulation:{named.name}")
