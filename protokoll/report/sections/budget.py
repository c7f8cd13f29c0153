"""The table of contributions to one result, and what is added to it: expansion, bounds, Monte Carlo."""

import math
from dataclasses import replace

from markupsafe import Markup

from protokoll.analysis.budget import BudgetRow
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate, Expansion, Simulation
from protokoll.analysis.freedom import effective_dof
from protokoll.basics.units import Unit
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.numbers import over_unit, with_unit, working_digits
from protokoll.notation.symbols import grouped, indexed
from protokoll.plots.figures import Drawing
from protokoll.report.blocks import Cell
from protokoll.report.columns import Column, aligned, shared_power, sizes_for_column, text_column
from protokoll.report.sections.terms import share_symbol
from protokoll.report.writer import Writer

_PRACTICALLY_NORMAL = 10_000


def write_budget(writer: Writer, estimate: Estimate, analysis: Analysis) -> None:
    budget, notation, name = estimate.sources, writer.notation, estimate.named.name
    dominant, unit = budget.dominant, estimate.named.unit.of_differences
    if dominant is None:
        return
    portions = list(budget.sums)
    crosses = [(portion, cross) for portion, whole in budget.sums.items() for cross in whole.all_crosses()]
    sizes = {
        portion: [*(float(getattr(row, portion)) for row in budget.rows.values()), float(whole.amount)]
        for portion, whole in budget.sums.items()
    }
    numbers = iter(sizes_for_column([size for column in sizes.values() for size in column]))
    rounded = {portion: [next(numbers) or None for _ in column] for portion, column in sizes.items()}
    power = shared_power([number for column in rounded.values() for number in column])
    labels = [
        writer.math(over_unit(_contribution(writer, name, row), unit, power)) for row in budget.rows.values()
    ]
    labels += [
        writer.math(over_unit(_covariance_term(writer, *cross.names), unit**2)) for _, cross in crosses
    ]
    columns = [text_column(Markup(), [*labels, writer.math(over_unit(notation.delta(name), unit, power))])]
    if writer.convention.expanded:
        columns = _gum_columns(writer, estimate, analysis, labels[len(budget.rows) :])
    largest = max(portions, key=lambda portion: float(getattr(budget.rows[dominant], portion)))
    for portion in portions:
        *cells, total = aligned(rounded[portion], writer.numerals, power)
        cells = [
            replace(cell, marked=source == dominant and portion == largest)
            for source, cell in zip(budget.rows, cells, strict=True)
        ]
        terms = [
            Cell(writer.math(writer.numerals.digits(float(cross.amount))) if part == portion else Markup("–"))
            for part, cross in crosses
        ]
        head = (
            writer.math(over_unit(r"|c_i|\,u(x_i)", unit, power))
            if writer.convention.expanded
            else writer.say(f"term.{portion}")
        )
        columns.append(Column(Cell(head), [*cells, *terms, total]))
    sentences = [writer.say("budget.table", table=writer.next_table())]
    for inner in budget.cancelling:
        names = writer.listed(writer.symbol(term.name) for term in inner.terms())
        size = writer.math(notation.size(float(inner.amount), unit, 2))
        is_gone = inner.amount < 1e-3 * max(abs(float(term.amount)) for term in inner.terms())
        key = "budget.cancelled" if is_gone else "budget.cancelling"
        sentences.append(writer.say(key, names=names, size=size))
    if len(budget.rows) > 1 and dominant != name and not budget.cancelling:
        sentences.append(writer.say("budget.largest", name=writer.described(dominant)))
    writer.paragraph(*sentences)
    remarks = [writer.say("caption.budget", name=writer.symbol(name)), writer.say("caption.largest")]
    if not writer.convention.expanded and any(row.slope is None for row in budget.rows.values()):
        remarks.append(writer.say("caption.share"))
    if crosses:
        remarks.append(writer.say("caption.covariance"))
    writer.table(Markup(" ").join(remarks), columns, footer=True)


def _contribution(writer: Writer, name: str, row: BudgetRow) -> str:
    notation, source = writer.notation, row.operand.name
    if row.slope is None:
        return share_symbol(writer, name, [source])
    partial = "/".join(rf"\partial {grouped(notation.symbol(item))}" for item in (name, source))
    return rf"|{partial}|\,{notation.delta(source)}"


def _covariance_term(writer: Writer, first: str, second: str) -> str:
    pair = ", ".join(map(writer.notation.symbol, (first, second)))
    return rf"\text{{{writer.wording['word.covariance_term']} }}({pair})"


def _gum_columns(
    writer: Writer, estimate: Estimate, analysis: Analysis, cross_labels: list[Markup]
) -> list[Column]:
    notation, unit = writer.notation, estimate.named.unit.of_differences
    rows: list[tuple[Markup, ...]] = []
    for name, row in estimate.sources.rows.items():
        source, piece, dash = analysis.estimates[name], row.operand.uncertain, Markup("–")
        size = analysis.propagation.total(piece)
        shapes = dict.fromkeys(
            writer.say(f"distribution.{component.distribution}")
            for cause in piece.effects
            for component in cause.components
        )
        dof = writer.math(notation.dof(float(effective_dof(piece, size, analysis.propagation.links))))
        value = writer.say("origin.values") if source.named.is_series else writer.math(notation.value(source))
        standard = slope = dash
        if row.slope is not None:
            standard = writer.math(notation.size(float(size), source.named.unit))
            slope = writer.math(notation.size(float(row.slope), unit / source.named.unit.of_differences, 4))
        elif name not in analysis.measurements and not source.named.is_series:
            value = writer.say("index.scatter")
        rows.append((writer.symbol(name), value, standard, Markup(", ").join(shapes), dof, slope))
    rows += [(label, *[Markup()] * 5) for label in cross_labels]
    dof_tex = notation.dof(float(estimate.expansion.dof)) if estimate.expansion else ""
    rows.append(
        (
            writer.symbol(estimate.named.name),
            writer.math(notation.value(estimate)),
            Markup(),
            Markup(),
            writer.math(dof_tex),
            Markup(),
        )
    )
    heads = [
        writer.say("head.quantity"),
        writer.math("x_i"),
        writer.math("u(x_i)"),
        writer.say("head.distribution"),
        writer.math(r"\nu_i"),
        writer.math("c_i"),
    ]
    return [
        text_column(head, cells, "center") for head, cells in zip(heads, zip(*rows, strict=True), strict=True)
    ]


def write_expansion(writer: Writer, estimate: Estimate, expansion: Expansion) -> None:
    notation, name, unit = writer.notation, estimate.named.name, estimate.named.unit
    factor, dof = writer.numerals.digits(float(expansion.factor), 4), float(expansion.dof)
    is_few = dof < _PRACTICALLY_NORMAL
    if is_few:
        writer.paragraph(writer.say("gum.welch"))
        shares = r"\sum (c_i\,u(x_i))^4/\nu_i"
        writer.equation(r"\nu_\mathrm{eff}", fraction(f"{notation.delta(name)}^4", shares), notation.dof(dof))
    key = "gum.student" if is_few else "gum.normal"
    writer.paragraph(
        writer.say(
            key,
            factor=writer.math(f"k = {factor}"),
            dof=math.floor(dof * (1 + 1e-12)) if math.isfinite(dof) else 0,
        )
    )
    numbers = rf"{factor}\cdot {notation.size(float(estimate.total), unit)}"
    writer.equation(
        f"U({notation.symbol(name)})",
        rf"k\,{notation.delta(name)}",
        numbers,
        notation.size(float(expansion.expanded), unit),
    )


def write_bounds(writer: Writer, estimate: Estimate, bounds: tuple[float, float]) -> None:
    notation, named, value = writer.notation, estimate.named, float(estimate.value)
    symbol = notation.symbol(named.name)
    writer.paragraph(writer.say("bounds.introduction", name=writer.symbol(named.name)))
    largest, smallest = (
        _number(writer, value + shift, max(bounds), named.unit) for shift in (bounds[0], -bounds[1])
    )
    centre = _number(writer, value, max(bounds), named.unit)
    top, bottom = (indexed(symbol, rf"\mathrm{{{end}}}") for end in ("max", "min"))
    for sign, formula, first, second, size in (
        ("+", f"{top} - {symbol}", largest, centre, bounds[0]),
        ("-", f"{symbol} - {bottom}", centre, smallest, bounds[1]),
    ):
        writer.equation(
            notation.delta(named.name, sign),
            formula,
            f"{first} - {operand(second)}",
            notation.size(size, named.unit),
        )


def _number(writer: Writer, value: float, size: float, unit: Unit) -> str:
    return with_unit(writer.numerals.decimal(working_digits(value, size)), unit)


def write_simulation(
    writer: Writer, estimate: Estimate, simulation: Simulation, drawing: Drawing | None
) -> None:
    spec, named, notation = writer.definition.monte_carlo, estimate.named, writer.notation
    assert spec is not None
    power = round(math.log10(simulation.trials))
    trials = writer.math(f"10^{{{power}}}" if 10**power == simulation.trials else str(simulation.trials))
    gap = max(abs(simulation.low - simulation.linear_low), abs(simulation.high - simulation.linear_high))
    slots = {
        "gap": writer.math(notation.size(gap, named.unit, 2)),
        "tolerance": writer.math(notation.size(simulation.tolerance, named.unit, 2)),
    }
    writer.paragraph(
        writer.say("simulation.introduction", trials=trials, seed=spec.seed, table=writer.next_table()),
        None if writer.convention.expanded else writer.say("simulation.standard"),
        writer.say("simulation.confirmed" if simulation.linear_ok else "simulation.refuted", **slots),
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
    columns = [text_column(Markup(), [writer.say("simulation.linear"), writer.say("simulation.sampled")])]
    for key, pair in figures.items():
        numbers = (
            sizes_for_column(list(pair)) if key == "deviation" else [working_digits(n, size) for n in pair]
        )
        column = writer.number_column(
            rf"\text{{{writer.wording[f'simulation.{key}']}}}",
            named.unit.of_differences if key == "deviation" else named.unit,
            numbers,
        )
        columns.append(column)
    writer.table(writer.say("caption.simulation", name=writer.symbol(named.name)), columns)
    if drawing:
        writer.figure(drawing, writer.say("caption.simulation_plot", name=writer.symbol(named.name)))
