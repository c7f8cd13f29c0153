"""Einleitung: the user's texts, the quantities, the formulas and what is expected."""

from collections.abc import Sequence

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Fit, Formula, Literature, Mean, Named, Parameter, Quantity
from protokoll.definition.outline import INTRODUCTORY_TEXTS
from protokoll.nodes.blocks import Paragraph
from protokoll.nodes.inline import Inline, Math, joined
from protokoll.notation.numbers import unit_tex, with_unit
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.report.building import Blocks, equation, paragraph, subsection, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.own_text import write_subsection


def write_introduction(context: Context, analysis: Analysis | None) -> Blocks:
    for key in INTRODUCTORY_TEXTS:
        yield from write_subsection(context, key, analysis)
    yield from write_definitions(context)


def write_definitions(context: Context) -> Blocks:
    """The quantities, formulas and models to which the other sections refer."""
    named = [context.definition.named[name] for name in context.scope.names]
    if context.is_referred_to("tab:quantities"):
        blocks = list(_quantity_table(context, named))
    else:
        blocks = [_symbol_list(context, named)]
    blocks += _formulas(context)
    if context.variant != "handout":
        blocks.append(
            paragraph(*(_expectation(context, item, item.literature) for item in named if item.literature))
        )
    title = context.say("heading.quantities" if context.scope.steps else "heading.quantities_only")
    yield from subsection(title, blocks)


def _symbol_list(context: Context, named: Sequence[Named]) -> Paragraph:
    """The names that have a title, by how they get their values."""
    groups: dict[str, list[Inline]] = {"measured": [], "given": [], "fitted": [], "calculated": []}
    for item in named:
        if item.title:
            groups[_group_of(item)].append(context.titled(item.name))
    sentences = (
        context.say(f"introduction.{key}", names=joined(items, ", "))
        for key, items in groups.items()
        if items
    )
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
        case Formula():
            return context.say("origin.formula")
        case Mean():
            return context.say("origin.mean")
    return context.say("origin.read")


def _formulas(context: Context) -> Blocks:
    previous = None
    for step in context.scope.steps:
        if isinstance(step, Formula):
            if not isinstance(previous, Formula):
                yield paragraph(context.say("introduction.then" if previous else "introduction.formulas"))
            formula = context.notation.formula(step.expression)
            yield equation(context.notation.symbol(step.name), formula, labels=[f"eq:{step.name}"])
        elif isinstance(step, Fit):
            key = "introduction.line" if step.is_line else "introduction.curve"
            yield paragraph(context.say(key, x=context.symbol(step.x), y=context.symbol(step.y)))
            labels = [f"eq:model:{step.name}", f"eq:{step.name}", *([] if step.plotted else [step.name])]
            yield equation(
                context.notation.symbol(step.y), context.notation.formula(step.model), labels=labels
            )
        else:
            key = "introduction.weighted" if step.weighted else "introduction.arithmetic"
            yield paragraph(
                context.say(
                    key,
                    name=context.symbol(step.name),
                    members=context.symbols(step.members),
                )
            )
        previous = step


def literature_tex(context: Context, named: Named, literature: Literature) -> str:
    """With the digits of the source, which our rounding rule must not change."""
    numerals = context.numerals
    if not literature.uncertainty:
        return with_unit(numerals.decimal(literature.typed), named.unit)
    size = decimal_of(literature.uncertainty, 10)
    size = size if len(size.normalize().as_tuple().digits) <= 2 else significant(literature.uncertainty, 2)
    place = min(place_of(literature.typed), place_of(size.normalize()))
    if len(literature.typed.as_tuple().digits) > 14:
        place = place_of(size.normalize())
    return context.notation.forms.plus_minus(
        at_place(decimal_of(literature.value), place), at_place(size, place), named.unit
    )


def _expectation(context: Context, named: Named, literature: Literature) -> Inline:
    value = Math(literature_tex(context, named, literature))
    key = "introduction.literature_source" if literature.source else "introduction.literature"
    return context.say(
        key, name=context.symbol(named.name), value=value, source=context.own(literature.source)
    )
