"""Formulas with their numbers put in: single values, and series with their tables."""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np

from protokoll.algebra.tree import Expression, names_in
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Fit, Formula, Mean, SeriesOperation, Step
from protokoll.definition.unit_rules.temperatures import on_celsius_scale
from protokoll.nodes.blocks import Equation
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.expressions import Printer
from protokoll.notation.series import is_condition
from protokoll.report.brevity import is_theory_curve
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.columns import PRINTED_WHOLE, TRACE_FROM, shown_rows
from protokoll.report.context import Context
from protokoll.report.operand_digits import extra_for_value
from protokoll.report.sections.estimate_columns import estimate_columns
from protokoll.report.sections.fit_graphical import series_in_points_tables
from protokoll.report.sections.means import series_in_table
from protokoll.report.sections.series_tables import series_tables, table_groups

Estimates = Mapping[str, Estimate]
_NAMES_IN_HEADING = 4
_NAMES_IN_SENTENCE = 3


def names_for_heading(context: Context, names: Sequence[str]) -> Inline:
    """Of many, only the final results."""
    if len(names) > _NAMES_IN_HEADING:
        names = [name for name in names if name in context.definition.final] or names
    return context.symbols(names[:6])


def write_single_formulas(context: Context, formulas: Sequence[Formula], estimates: Estimates) -> Blocks:
    """One sentence, and each formula with its numbers."""
    yield paragraph(_in_kelvin(context, formulas, estimates, 0), _lead(context, formulas))
    for formula in formulas:
        yield _worked(context, formula, estimates, 0)


def _lead(context: Context, formulas: Sequence[Formula]) -> Inline:
    names = _names(formulas)
    described, subject = (context.listed(map(form, names)) for form in (context.described, context.subject))
    have_articles = len(names) <= _NAMES_IN_SENTENCE and all(map(context.with_article, names))
    if any(map(context.defines_in_place, names)):
        if not have_articles:
            return context.say("evaluation.defined", names=described)
        key = "evaluation.defined_one" if len(names) == 1 else "evaluation.defined_several"
        return context.say(key, subject=subject)
    equations = _equations(context, formulas)
    if len(names) == 1:
        return context.say("evaluation.first", subject=subject, name=described, equation=equations)
    subject = subject if have_articles else context.symbols(names)
    return context.say("evaluation.several", subject=subject, equations=equations)


def write_series_formulas(context: Context, formulas: Sequence[Formula], analysis: Analysis) -> Blocks:
    """A sample row of each."""
    estimates = analysis.estimates

    def kind(formula: Formula) -> tuple[int, bool]:
        return sample_row(estimates[formula.name]), context.defines_in_place(formula.name)

    for (row, is_in_place), alike in groupby(formulas, kind):
        members = list(alike)
        names = _names(members)
        plain = context.listed(map(context.described if is_in_place else context.symbol, names))
        have_articles = len(names) <= _NAMES_IN_SENTENCE and all(map(context.with_article, names))
        key = "evaluation.series_defined" if is_in_place else "evaluation.series"
        lead = context.say(
            key if len(members) == 1 else f"{key}_several",
            subject=context.listed(map(context.subject, names)) if have_articles else plain,
            name=plain,
            equation=_equations(context, members),
            row=row + 1,
        )
        yield paragraph(_in_kelvin(context, members, estimates, row), lead)
        for formula in members:
            yield _worked(context, formula, estimates, row)


def _names(formulas: Sequence[Formula]) -> list[str]:
    return [formula.name for formula in formulas]


def write_calculated_tables(context: Context, steps: Sequence[Step], analysis: Analysis) -> Blocks:
    """The tables of those series among the steps that hold something new."""
    estimates = analysis.estimates
    shown = {
        series_in_table(context, analysis.means[step.name], analysis)
        for step in context.topic.steps
        if isinstance(step, Mean)
    }
    counts = {
        step.name: len(estimates[step.name].value)
        for step in steps
        if isinstance(step, Formula | SeriesOperation) and step.is_series and step.name not in shown
        if _needs_table(context, step, analysis)
    }
    for names in table_groups(context.definition, counts):
        yield from write_series_table(context, names, analysis)


def _needs_table(context: Context, step: Formula | SeriesOperation, analysis: Analysis) -> bool:
    if context.is_referred_to(f"tab:{step.name}", f"tab:calculated:{step.name}"):
        return True
    if isinstance(step, Formula) and context.is_brief(step) and is_theory_curve(step, analysis):
        return False
    users, count = context.definition.users.get(step.name, ()), len(analysis.estimates[step.name].value)
    is_passing = bool(users) and not any(isinstance(user, Fit | Mean) for user in users)
    if is_passing and (
        context.topic.detail == "results" or (context.topic.detail == "short" and step.is_unnamed)
    ):
        return False
    if isinstance(step, SeriesOperation):
        is_plain = step.picks_rows or is_condition(step) or step.function in ("index", "readings")
        return not is_plain and count <= PRINTED_WHOLE
    return count <= (TRACE_FROM if context.topic.detail == "full" and not step.is_unnamed else PRINTED_WHOLE)


def write_series_table(context: Context, names: Sequence[str], analysis: Analysis) -> Blocks:
    """Series of one length with their uncertainties, but for those in a table of the user's or of a fit."""
    estimates, elsewhere = analysis.estimates, set(context.in_own_tables)
    labels = [label for name in names for label in (*context.labels("tab", name), f"tab:calculated:{name}")]
    if not context.is_referred_to(*labels):
        elsewhere |= series_in_points_tables(context, analysis)
    names = [name for name in names if name not in elsewhere]
    if not names:
        return
    label, count = f"tab:calculated:{names[0]}", len(estimates[names[0]].value)
    rows = shown_rows(count)
    columns = [column for name in names for column in estimate_columns(context, estimates[name], rows)]
    caption = context.say("caption.series", names=context.symbols(names))
    yield from series_tables(context, caption, count, columns, names, label)


def _equations(context: Context, formulas: Sequence[Formula]) -> Inline:
    """Formulas that are worked out together also follow each other in the introduction."""
    references = [Reference(f"eq:{formula.name}") for formula in formulas]
    if len(references) > _NAMES_IN_SENTENCE:
        return context.say("word.range", first=references[0], last=references[-1])
    return context.listed(references)


def numbers_step(
    context: Context, expression: Expression, estimates: Estimates, row: int, extra: int = 0
) -> str:
    """The expression in LaTeX, with numbers in place of its names. These get `extra` more digits."""

    def operand(name: str) -> str:
        return context.notation.operand(estimates[name], row, extra)

    return Printer(context.numerals, operand, with_numbers=True).tex(expression)


def sample_row(estimate: Estimate) -> int:
    """The first row that shows something."""
    telling = np.nan_to_num(estimate.value * (estimate.total if np.any(estimate.total > 0) else 1)) != 0
    # In y/y[1], the first row only gives 1.
    formula = estimate.named
    if (
        telling.ndim
        and isinstance(formula, Formula)
        and any(name.endswith("[1]") for name in names_in(formula.expression))
    ):
        telling[0] = False
    return int(np.argmax(telling if telling.any() else ~np.isnan(estimate.value)))


def _in_kelvin(
    context: Context, formulas: Sequence[Formula], estimates: Estimates, row: int
) -> Inline | None:
    """Each conversion from °C, before the first formula that needs it."""
    notation, conversions = context.notation, []
    all_formulas = [step for step in context.topic.steps if isinstance(step, Formula)]
    for name in dict.fromkeys(name for formula in formulas for name in formula.uses):
        estimate = estimates[name]
        is_shown = isinstance(estimate.named, Formula) and not estimate.named.is_series
        if is_shown or not on_celsius_scale(estimate.named):
            continue
        first_user = next((step for step in all_formulas if name in step.uses), formulas[0])
        if first_user.name not in _names(formulas):
            continue
        symbol, at = notation.symbol(name), 0
        if estimate.named.is_series:
            symbol, at = notation.in_row(name, row), row
        conversions.append(
            Math(f"{symbol} = {notation.value(estimate, at)} = {notation.operand(estimate, at)}")
        )
    return (
        context.say("evaluation.in_kelvin", conversions=context.listed(conversions)) if conversions else None
    )


def _worked(context: Context, formula: Formula, estimates: Estimates, row: int) -> Equation:
    notation, estimate = context.notation, estimates[formula.name]
    symbol, steps = notation.symbol(formula.name), [notation.formula(formula.expression)]
    is_in_place = context.defines_in_place(formula.name)

    def in_row(name: str) -> str:
        return notation.in_row(name, row) if notation.named[name].is_series else notation.symbol(name)

    if formula.is_series:
        symbol = in_row(formula.name)
        steps = [Printer(context.numerals, in_row).tex(formula.expression)] if is_in_place else []
    if formula.is_unnamed:
        symbol, steps = steps[0], []
    if names_in(formula.expression):
        extra = extra_for_value(notation, formula, estimates)
        steps.append(numbers_step(context, formula.expression, estimates, row, extra))
    if on_celsius_scale(formula):
        steps.append(notation.operand(estimate, row))
    labels = context.labels("eq", formula.name) if is_in_place else ()
    return equation(symbol, *steps, notation.value(estimate, row), labels=labels)
