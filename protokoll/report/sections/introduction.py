"""Einleitung: the user's texts, the quantities, the formulas and what is expected."""

import re
from collections.abc import Sequence
from itertools import takewhile

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import (
    Fit,
    Formula,
    Mean,
    Named,
    Parameter,
    Quantity,
    SeriesOperation,
)
from protokoll.definition.presentation.outline import INTRODUCTORY_TEXTS
from protokoll.nodes.blocks import Paragraph
from protokoll.nodes.inline import Inline, Math, joined
from protokoll.notation.numbers import unit_tex
from protokoll.notation.series import as_told
from protokoll.report.building import Blocks, equation, paragraph, subsection, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.own_text import write_subsection
from protokoll.report.sections.references import describe_reference

_IN_WORDS = ("peaks", "zeros", "spectrum", "frequencies", "histogram", "bins", "index", "smooth")
"""The series functions that no formula explains."""


def write_introduction(context: Context, analysis: Analysis | None) -> Blocks:
    for key in INTRODUCTORY_TEXTS:
        yield from write_subsection(context, key, analysis)
    if not context.definition.parts:
        yield from write_definitions(context)


def write_definitions(context: Context) -> Blocks:
    """The quantities, formulas and models to which the other sections refer."""
    named = [context.definition.named[name] for name in context.topic.names]
    named = [item for item in named if not item.is_unnamed]
    if context.is_referred_to("tab:quantities"):
        blocks = list(_quantity_table(context, named))
    else:
        blocks = [_symbol_list(context, named)]
    blocks += write_formulas(context)
    if context.variant != "handout":
        blocks.append(
            paragraph(
                *(describe_reference(context, item, item.literature) for item in named if item.literature)
            )
        )
    title = context.say("heading.quantities" if context.topic.steps else "heading.quantities_only")
    yield from subsection(title, blocks)


def _symbol_list(context: Context, named: Sequence[Named]) -> Paragraph:
    """The names that have a title, by how they get their values."""
    groups: dict[str, list[Inline]] = {"measured": [], "given": [], "fitted": [], "calculated": []}
    for item in named:
        if item.title:
            groups[_group_of(item)].append(context.in_list(item.name))
    sentences = []
    for group, items in groups.items():
        key = (
            "introduction.measured_one"
            if group == "measured" and len(items) == 1
            else f"introduction.{group}"
        )
        sentences.append(context.say(key, names=joined(items, ", ")) if items else None)
    return paragraph(*sentences)


def _group_of(named: Named) -> str:
    if isinstance(named, Quantity):
        return "given" if named.given or named.kind == "constant" else "measured"
    return "fitted" if isinstance(named, Parameter) else "calculated"


def _quantity_table(context: Context, named: Sequence[Named]) -> Blocks:
    columns = [
        text_column(context.say("head.symbol"), [context.symbol(item.name) for item in named], "center")
    ]
    if any(item.title for item in named):
        columns.append(text_column(context.say("head.meaning"), [_meaning(context, item) for item in named]))
    if any(item.unit for item in named):
        units = [Math(unit_tex(item.unit)) if item.unit else "–" for item in named]
        columns.append(text_column(context.say("head.unit"), units, "center"))
    columns.append(text_column(context.say("head.origin"), [_origin(context, item) for item in named]))
    yield table(context.say("caption.quantities"), columns, "tab:quantities")


def _meaning(context: Context, named: Named) -> Inline:
    if named.title:
        return context.own(named.title)
    return context.say("word.parameter") if isinstance(named, Parameter) else "–"


def _origin(context: Context, named: Named) -> Inline:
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
    """A series function is explained where it is worked out, except in a handout."""
    previous = None
    for step in context.topic.steps:
        if isinstance(step, Fit):
            yield from write_model(context, step)
        elif isinstance(step, Mean) and not step.is_call:
            yield paragraph(_describe_mean(context, step))
        elif (
            isinstance(step, SeriesOperation) and context.variant == "handout" and step.function in _IN_WORDS
        ):
            told = as_told(step, context.definition.named)
            series = [context.symbol(name) for name in told.uses if context.definition.named[name].is_series]
            slots = {"name": context.symbol(step.name), "y": series[0], "x": series[-1]}
            yield paragraph(context.say(f"handout.{told.function}", **slots))
            continue
        elif (formula := _defining_formula(context, step)) and not _says_nothing(context, step.name, formula):
            if (
                previous is None
                or isinstance(previous, Fit)
                or (isinstance(previous, Mean) and not previous.is_call)
            ):
                yield paragraph(context.say("introduction.then" if previous else "introduction.formulas"))
            yield equation(
                context.notation.symbol(step.name), formula, labels=context.labels("eq", step.name)
            )
        else:
            continue
        previous = step


def _describe_mean(context: Context, mean: Mean) -> Inline:
    key = "introduction.weighted" if context.is_weighted(mean) else "introduction.arithmetic"
    name = context.symbol(mean.name)
    subject = context.with_article(mean.name) or name
    return context.say(key, subject=subject, name=name, members=context.symbols(mean.members))


def _says_nothing(context: Context, name: str, formula: str) -> bool:
    """As where I² is the symbol of I^2."""
    sides = {re.sub(r"[{} ]", "", tex) for tex in (context.notation.symbol(name), formula)}
    return len(sides) == 1 and bool(context.definition.parts)


def _defining_formula(context: Context, step: Formula | Mean | SeriesOperation) -> str | None:
    notation = context.notation
    if step.is_unnamed:
        return None
    if isinstance(step, Formula):
        return notation.formula(step.expression)
    is_wanted = context.variant == "handout" or context.is_referred_to(f"eq:{step.name}")
    if not is_wanted or (isinstance(step, SeriesOperation) and step.function == "stack"):
        return None
    return notation.written_out(step)


def write_model(context: Context, fit: Fit) -> Blocks:
    """What is plotted over what, and the model's equation."""
    key = "introduction.line" if fit.is_line else "introduction.curve"
    earlier = takewhile(lambda other: other.name != fit.name, context.topic.fits)
    if any((other.x, other.y) == (fit.x, fit.y) for other in earlier):
        key = "introduction.another"
    x, y = context.symbol(fit.x), context.symbol(fit.y)
    yield paragraph(context.say(key, subject=context.with_article(fit.y) or y, x=x, y=y))
    is_drawn = fit.plotted or any(
        fit.name in plot.fits for plot in context.definition.plots if fit.scope.sample
    )
    labels = [f"eq:model:{fit.name}", *context.labels("eq", fit.name)]
    labels += [] if is_drawn else context.labels("", fit.name)
    yield equation(context.notation.symbol(fit.y), context.notation.formula(fit.model), labels=labels)
