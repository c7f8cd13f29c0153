"""Formulas with their numbers put in: single values, and series with their tables."""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np

from protokoll.algebra.tree import Expression, names_in
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Formula
from protokoll.definition.unit_rules.temperatures import on_celsius_scale
from protokoll.nodes.blocks import Equation
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.expressions import FormulaPrinter
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.operand_digits import extra_digits_for_value

Estimates = Mapping[str, Estimate]
_NAMES_IN_HEADING = 4
_FINAL_NAMES_IN_HEADING = 6
_NAMES_IN_SENTENCE = 3


def names_for_heading(context: Context, names: Sequence[str]) -> Inline:
    """The symbols for a heading. Of many names, only the final results are listed."""
    if len(names) > _NAMES_IN_HEADING:
        names = [name for name in names if name in context.definition.final] or names
    return context.symbols(names[:_FINAL_NAMES_IN_HEADING])


def write_single_formulas(context: Context, formulas: Sequence[Formula], estimates: Estimates) -> Blocks:
    """Writes one opening sentence, and each formula with its numbers."""
    yield paragraph(_describe_kelvin(context, formulas, estimates, 0), _describe_formulas(context, formulas))
    for formula in formulas:
        yield _worked_equation(context, formula, estimates, 0)


def _describe_formulas(context: Context, formulas: Sequence[Formula]) -> Inline:
    """The sentence before formulas that give single values."""
    names = _names(formulas)
    described, subject = (
        context.listed(map(form, names)) for form in (context.symbol_and_title, context.subject)
    )
    have_articles = _have_articles(context, names)
    if any(map(context.defines_in_place, names)):
        if not have_articles:
            return context.say("evaluation.defined", names=described)
        key = "evaluation.defined_one" if len(names) == 1 else "evaluation.defined_several"
        return context.say(key, subject=subject)
    equations = _equation_references(context, formulas)
    if len(names) == 1:
        return context.say("evaluation.first", subject=subject, name=described, equation=equations)
    subject = subject if have_articles else context.symbols(names)
    return context.say("evaluation.several", subject=subject, equations=equations)


def write_series_formulas(context: Context, formulas: Sequence[Formula], analysis: Analysis) -> Blocks:
    """Works out a sample row of each formula. Those with the same row share their sentence."""
    estimates = analysis.estimates

    def kind(formula: Formula) -> tuple[int, bool]:
        return sample_row(estimates[formula.name]), context.defines_in_place(formula.name)

    for (row, is_in_place), alike in groupby(formulas, kind):
        members = list(alike)
        names = _names(members)
        plain = context.listed(map(context.symbol_and_title if is_in_place else context.symbol, names))
        subject = context.listed(map(context.subject, names)) if _have_articles(context, names) else plain
        key = "evaluation.series_defined" if is_in_place else "evaluation.series"
        if len(members) > 1:
            key += "_several"
        lead = context.say(
            key, subject=subject, name=plain, equation=_equation_references(context, members), row=row + 1
        )
        yield paragraph(_describe_kelvin(context, members, estimates, row), lead)
        for formula in members:
            yield _worked_equation(context, formula, estimates, row)


def _names(formulas: Sequence[Formula]) -> list[str]:
    return [formula.name for formula in formulas]


def _have_articles(context: Context, names: Sequence[str]) -> bool:
    """Whether the names are few, and each has a title whose article is known, to be a sentence's subject."""
    return len(names) <= _NAMES_IN_SENTENCE and all(map(context.with_article, names))


def _equation_references(context: Context, formulas: Sequence[Formula]) -> Inline:
    """References to the formulas' equations, or a range, since they follow each other in the introduction."""
    references = [Reference(f"eq:{formula.name}") for formula in formulas]
    if len(references) > _NAMES_IN_SENTENCE:
        return context.say("word.range", first=references[0], last=references[-1])
    return context.listed(references)


def expression_with_numbers(
    context: Context, expression: Expression, estimates: Estimates, row: int, extra: int = 0
) -> str:
    """The expression in LaTeX, with numbers in place of its names. These get `extra` more digits."""

    def operand(name: str) -> str:
        return context.notation.operand(estimates[name], row, extra)

    return FormulaPrinter(context.numerals, operand, with_numbers=True).tex(expression)


def sample_row(estimate: Estimate) -> int:
    """The row of a series that is worked out: the first whose value and uncertainty are not zero."""
    uncertainty = estimate.total if np.any(estimate.total > 0) else 1
    is_telling = np.nan_to_num(estimate.value * uncertainty) != 0
    used = names_in(estimate.named.expression) if isinstance(estimate.named, Formula) else ()
    if is_telling.ndim and any(name.endswith("[1]") for name in used):
        # In y/y[1], the first row only gives 1.
        is_telling[0] = False
    return int(np.argmax(is_telling if is_telling.any() else ~np.isnan(estimate.value)))


def _describe_kelvin(
    context: Context, formulas: Sequence[Formula], estimates: Estimates, row: int
) -> Inline | None:
    """Converts each value in °C to kelvin, before the first formula that needs it."""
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
            symbol, at = notation.row_symbol(name, row), row
        celsius, kelvin = notation.value(estimate, at), notation.operand(estimate, at)
        conversions.append(Math(f"{symbol} = {celsius} = {kelvin}"))
    if not conversions:
        return None
    return context.say("evaluation.in_kelvin", conversions=context.listed(conversions))


def _worked_equation(context: Context, formula: Formula, estimates: Estimates, row: int) -> Equation:
    """The equation of a formula: in symbols where it is defined here, then with numbers, then its value."""
    notation, estimate = context.notation, estimates[formula.name]
    symbol, steps = notation.symbol(formula.name), [notation.formula(formula.expression)]
    is_in_place = context.defines_in_place(formula.name)

    def in_row(name: str) -> str:
        return notation.row_symbol(name, row) if notation.named[name].is_series else notation.symbol(name)

    if formula.is_series:
        symbol = in_row(formula.name)
        steps = [FormulaPrinter(context.numerals, in_row).tex(formula.expression)] if is_in_place else []
    if formula.is_unnamed:
        symbol, steps = steps[0], []
    if names_in(formula.expression):
        extra = extra_digits_for_value(notation, formula, estimates)
        steps.append(expression_with_numbers(context, formula.expression, estimates, row, extra))
    if on_celsius_scale(formula):
        steps.append(notation.operand(estimate, row))
    labels = context.labels("eq", formula.name) if is_in_place else ()
    return equation(symbol, *steps, notation.value(estimate, row), labels=labels)
