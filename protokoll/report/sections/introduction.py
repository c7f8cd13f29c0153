"""The introduction: the user's texts, the quantities, the formulas and the reference values."""

import re
from collections.abc import Sequence
from itertools import takewhile

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Fit, Formula, Mean, NamedValue, Parameter, Quantity, SeriesOperation
from protokoll.definition.presentation.outline import INTRODUCTORY_TEXTS
from protokoll.nodes.blocks import Block
from protokoll.nodes.inline import Inline, joined
from protokoll.notation.series import negated_peaks_as_minima
from protokoll.report.building import Blocks, equation, paragraph, subsection, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.common.lookups import is_given
from protokoll.report.sections.conclusions.literature import describe_reference
from protokoll.report.sections.tables.layout import unit_columns
from protokoll.report.sections.user_text import write_subsection

_IN_WORDS = ("peaks", "zeros", "spectrum", "frequencies", "histogram", "bins", "index", "smooth")
"""The series functions that no formula explains."""


def write_introduction(context: Context, analysis: Analysis | None) -> Blocks:
    """Writes the whole section. With parts, the formulas stand where each part works them out."""
    for key in INTRODUCTORY_TEXTS:
        yield from write_subsection(context, key, analysis)
    if not context.definition.parts:
        yield from write_definitions(context)


def write_definitions(context: Context) -> Blocks:
    """Writes the quantities, formulas and models to which the other sections refer."""
    everything = (context.definition.named[name] for name in context.topic.names)
    symbols = [named for named in everything if not named.is_unnamed]
    to_block = _quantity_table if context.is_referred_to("tab:quantities") else _symbol_list
    blocks = [to_block(context, symbols), *write_formulas(context)]
    if context.variant != "handout":
        values = (
            describe_reference(context, named, named.literature) for named in symbols if named.literature
        )
        blocks.append(paragraph(*values))
    title = context.say("heading.quantities" if context.topic.steps else "heading.quantities_only")
    yield from subsection(title, blocks)


def _symbol_list(context: Context, symbols: Sequence[NamedValue]) -> Block:
    """A paragraph that lists the names with a title, by how they get their values."""
    sentences = []
    for group in ("measured", "given", "fitted", "calculated"):
        names = [
            context.title_and_symbol_in_sentence(named.name)
            for named in symbols
            if named.title and _group_of(named) == group
        ]
        is_one_measured = group == "measured" and len(names) == 1
        key = "introduction.measured_one" if is_one_measured else f"introduction.{group}"
        if names:
            sentences.append(context.say(key, names=joined(names, ", ")))
    return paragraph(*sentences)


def _group_of(named: NamedValue) -> str:
    if isinstance(named, Quantity):
        return "given" if is_given(named) else "measured"
    return "fitted" if isinstance(named, Parameter) else "calculated"


def _quantity_table(context: Context, symbols: Sequence[NamedValue]) -> Block:
    letters = [context.symbol(named.name) for named in symbols]
    columns = [text_column(context.say("head.symbol"), letters, "center")]
    if any(named.title for named in symbols):
        meanings = [_meaning(context, named) for named in symbols]
        columns.append(text_column(context.say("head.meaning"), meanings))
    columns += unit_columns(context, [named.unit for named in symbols])
    columns.append(text_column(context.say("head.origin"), [_origin(context, named) for named in symbols]))
    return table(context.say("caption.quantities"), columns, "tab:quantities")


def _meaning(context: Context, named: NamedValue) -> Inline:
    if named.title:
        return context.user_text(named.title)
    return context.say("word.parameter") if isinstance(named, Parameter) else "–"


def _origin(context: Context, named: NamedValue) -> Inline:
    match named:
        case Quantity(given=True) if named.kind != "constant":
            return context.say("origin.given")
        case Quantity():
            return context.say(f"origin.{named.kind}")
        case Parameter():
            return context.say("origin.parameter" if named.fixed is None else "origin.fixed")
        case Formula() | SeriesOperation():
            return context.say("origin.formula")
        case Mean():
            return context.say("origin.mean")
    return context.say("origin.read")


def write_formulas(context: Context) -> Blocks:
    """Writes what defines each step of the topic. Only a handout explains the series functions here."""
    # The wording key of the sentence before the next formula. Formulas in a row share one.
    opening: str | None = "introduction.formulas"
    is_handout = context.variant == "handout"
    for step in context.topic.steps:
        if isinstance(step, Fit):
            yield from write_model(context, step)
            opening = "introduction.then"
        elif isinstance(step, Mean) and not step.is_call:
            yield paragraph(_describe_mean(context, step))
            opening = "introduction.then"
        elif is_handout and isinstance(step, SeriesOperation) and step.function in _IN_WORDS:
            told = negated_peaks_as_minima(step, context.definition.named)
            series = [context.symbol(name) for name in told.uses if context.definition.named[name].is_series]
            slots = {"name": context.symbol(step.name), "y": series[0], "x": series[-1]}
            yield paragraph(context.say(f"handout.{told.function}", **slots))
        elif (formula := _defining_formula(context, step)) and not _says_nothing(context, step.name, formula):
            if opening:
                yield paragraph(context.say(opening))
            yield equation(context.symbol(step.name).tex, formula, labels=context.labels("eq", step.name))
            opening = None


def _describe_mean(context: Context, mean: Mean) -> Inline:
    key = "introduction.weighted" if context.is_weighted(mean) else "introduction.arithmetic"
    name = context.symbol(mean.name)
    subject = context.with_article(mean.name) or name
    return context.say(key, subject=subject, name=name, members=context.symbols(mean.members))


def _says_nothing(context: Context, name: str, formula: str) -> bool:
    """Whether a part's formula looks the same as its symbol, as where I² is the symbol of I^2."""
    sides = {re.sub(r"[{} ]", "", tex) for tex in (context.notation.symbol(name), formula)}
    return len(sides) == 1 and bool(context.definition.parts)


def _defining_formula(context: Context, step: Formula | Mean | SeriesOperation) -> str | None:
    """The right side of the step's equation in LaTeX, or None if the introduction leaves it out."""
    notation = context.notation
    if step.is_unnamed:
        return None
    if isinstance(step, Formula):
        return notation.formula(step.expression)
    is_wanted = context.variant == "handout" or context.is_referred_to(f"eq:{step.name}")
    if not is_wanted or (isinstance(step, SeriesOperation) and step.function == "stack"):
        return None
    return notation.write_out(step)


def write_model(context: Context, fit: Fit) -> Blocks:
    """Says what is plotted against what, and writes the model's equation."""
    key = "introduction.line" if fit.is_line else "introduction.curve"
    earlier = takewhile(lambda other: other.name != fit.name, context.topic.fits)
    if any((other.x, other.y) == (fit.x, fit.y) for other in earlier):
        key = "introduction.another"
    x, y = context.symbol(fit.x), context.symbol(fit.y)
    yield paragraph(context.say(key, subject=context.with_article(fit.y) or y, x=x, y=y))
    is_drawn_with_others = fit.scope.sample and any(
        fit.name in plot.fits for plot in context.definition.plots
    )
    labels = [f"eq:model:{fit.name}", *context.labels("eq", fit.name)]
    if not fit.plotted and not is_drawn_with_others:
        # A reference to the fit's bare name has no figure to point to.
        labels += context.labels("", fit.name)
    yield equation(context.notation.symbol(fit.y), context.notation.formula(fit.model), labels=labels)
