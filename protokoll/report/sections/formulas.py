"""Formulas with their numbers put in: single values, and series with their tables."""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np

from protokoll.algebra.tree import Expression, names_in
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Formula
from protokoll.definition.temperatures import on_celsius_scale
from protokoll.nodes.blocks import Column, Equation
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.expressions import Printer
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.columns import shown_rows, sizes_for_column, values_for_column
from protokoll.report.context import Context
from protokoll.report.sections.means import series_in_table
from protokoll.report.sections.series_tables import series_tables, table_groups

Estimates = Mapping[str, Estimate]
_NAMES_IN_HEADING = 4


def names_for_heading(context: Context, names: Sequence[str]) -> Inline:
    """Of many, only the final results."""
    if len(names) > _NAMES_IN_HEADING:
        names = [name for name in names if name in context.definition.final] or names
    return context.symbols(names[:6])


def write_single_formulas(context: Context, formulas: Sequence[Formula], estimates: Estimates) -> Blocks:
    """One sentence, and each formula with its numbers."""
    if len(formulas) == 1:
        name = formulas[0].name
        lead = context.say("evaluation.first", name=context.described(name), equation=Reference(f"eq:{name}"))
    else:
        lead = context.say("evaluation.several", equations=_equations(context, formulas))
    yield paragraph(*(_in_kelvin(context, formula, estimates, 0) for formula in formulas), lead)
    for formula in formulas:
        yield _worked(context, formula, estimates, 0)


def write_series_formulas(context: Context, formulas: Sequence[Formula], analysis: Analysis) -> Blocks:
    """A sample row of each, and the tables of all rows."""
    estimates, by_name = analysis.estimates, {formula.name: formula for formula in formulas}
    for names in table_groups(context.definition, {name: len(estimates[name].value) for name in by_name}):
        for row, alike in groupby(names, lambda name: sample_row(estimates[name])):
            members = [by_name[name] for name in alike]
            lead = context.say(
                "evaluation.series" if len(members) == 1 else "evaluation.series_several",
                name=context.symbols(formula.name for formula in members),
                equation=_equations(context, members),
                row=row + 1,
            )
            yield paragraph(*(_in_kelvin(context, formula, estimates, row) for formula in members), lead)
            for formula in members:
                yield _worked(context, formula, estimates, row)
        averaged = {series_in_table(context, outcome, analysis) for outcome in analysis.means.values()}
        if rest := [name for name in names if name not in averaged]:
            yield from write_series_table(context, rest, estimates)


def write_series_table(context: Context, names: Sequence[str], estimates: Estimates) -> Blocks:
    """Series of one length with their uncertainties."""
    label, count = f"tab:calculated:{names[0]}", len(estimates[names[0]].value)
    columns = [column for name in names for column in _estimate_columns(context, estimates[name])]
    caption = context.say("caption.series", names=context.symbols(names))
    yield from series_tables(context, caption, count, columns, names, label)


def _equations(context: Context, formulas: Sequence[Formula]) -> Inline:
    return context.listed(Reference(f"eq:{formula.name}") for formula in formulas)


def numbers_step(context: Context, expression: Expression, estimates: Estimates, row: int) -> str:
    """The expression in LaTeX, with numbers in place of its names."""

    def operand(name: str) -> str:
        return context.notation.operand(estimates[name], row)

    return Printer(context.numerals, operand, with_numbers=True).tex(expression)


def sample_row(estimate: Estimate) -> int:
    """The first row that shows something."""
    telling = np.nan_to_num(estimate.value * (estimate.total if np.any(estimate.total > 0) else 1)) != 0
    return int(np.argmax(telling if telling.any() else ~np.isnan(estimate.value)))


def _in_kelvin(context: Context, formula: Formula, estimates: Estimates, row: int) -> Inline | None:
    """Each conversion from °C, in the first formula that needs it."""
    notation, conversions = context.notation, []
    formulas = [step for step in context.scope.steps if isinstance(step, Formula)]
    for name in names_in(formula.expression):
        estimate = estimates[name]
        is_shown = isinstance(estimate.named, Formula) and not estimate.named.is_series
        if is_shown or not on_celsius_scale(estimate.named):
            continue
        if formula is not next((step for step in formulas if name in names_in(step.expression)), formula):
            continue
        symbol, at = notation.symbol(name), 0
        if estimate.named.is_series:
            symbol, at = indexed(symbol, str(row + 1)), row
        conversions.append(
            Math(f"{symbol} = {notation.value(estimate, at)} = {notation.operand(estimate, at)}")
        )
    return (
        context.say("evaluation.in_kelvin", conversions=context.listed(conversions)) if conversions else None
    )


def _worked(context: Context, formula: Formula, estimates: Estimates, row: int) -> Equation:
    notation, estimate = context.notation, estimates[formula.name]
    symbol, steps = notation.symbol(formula.name), [notation.formula(formula.expression)]
    if formula.is_series:
        symbol, steps = indexed(symbol, str(row + 1)), []
    if names_in(formula.expression):
        steps.append(numbers_step(context, formula.expression, estimates, row))
    if on_celsius_scale(formula):
        steps.append(notation.operand(estimate, row))
    return equation(symbol, *steps, notation.value(estimate, row))


def _filled_rows(estimate: Estimate) -> list[int | None]:
    """The rows that a table shows, with None for a gap."""
    rows = shown_rows(len(estimate.value))
    return [None if row is None or np.isnan(estimate.value[row]) else row for row in rows]


def _bare_column(context: Context, estimate: Estimate) -> Column:
    notation, named = context.notation, estimate.named
    values = [None if row is None else notation.working(estimate, row) for row in _filled_rows(estimate)]
    return context.number_column(notation.symbol(named.name), named.unit, values)


def _estimate_columns(context: Context, estimate: Estimate) -> list[Column]:
    """A series and its uncertainties, the values to the uncertainty's third digit."""
    rows, named = _filled_rows(estimate), estimate.named
    symbol = context.notation.symbol(named.name)
    totals = [float(estimate.total[row]) for row in rows if row is not None and estimate.total[row]]
    if totals and max(totals) < 30 * min(totals):
        values = [None if row is None else estimate.value[row] for row in rows]
        rounded = values_for_column(values, float(np.median(totals)))
        columns = [context.number_column(symbol, named.unit, rounded)]
    else:
        columns = [_bare_column(context, estimate)]
    for portion in ("stat", "syst") if context.convention.separate else ("total",):
        sizes = getattr(estimate, portion)
        if sizes is not None and np.any(sizes > 0):
            numbers = sizes_for_column([None if row is None else sizes[row] for row in rows])
            head = context.notation.size_symbol(symbol, portion)
            columns.append(context.number_column(head, named.unit.of_differences, numbers))
    return columns
