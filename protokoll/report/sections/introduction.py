"""Einleitung: the user's texts, the quantities, the formulas and what is expected."""

from collections.abc import Mapping

from markupsafe import Markup

from protokoll.algebra.tree import Expression
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Fit, Formula, Literature, Mean, Named, Parameter, Quantity
from protokoll.notation.numbers import unit_tex, with_unit
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.report.blocks import UserText
from protokoll.report.columns import text_column
from protokoll.report.equations import Step
from protokoll.report.prose import prose_html
from protokoll.report.writer import Writer


def own_text(writer: Writer, key: str, estimates: Mapping[str, Estimate], *, heading: bool = True) -> None:
    """The user's text, or in a draft a prompt for it."""
    prose = writer.definition.texts.get(key)
    if heading and (prose or writer.variant == "draft"):
        writer.heading(writer.say(f"heading.{key}"))
    if prose:
        writer.add(UserText(prose_html(writer, prose, estimates)))
    elif writer.variant == "draft":
        writer.note("prompt", writer.say(f"prompt.{key}"))


def formula_step(writer: Writer, expression: Expression) -> Step:
    return Step(writer.notation.formula(expression), writer.notation.printer.pieces(expression))


def write_introduction(writer: Writer, estimates: Mapping[str, Estimate]) -> None:
    writer.section("introduction")
    for key in ("task", "background", "principle", "setup"):
        own_text(writer, key, estimates)
    definition = writer.definition
    writer.heading(writer.say("heading.quantities" if definition.steps else "heading.quantities_only"))
    writer.paragraph(writer.say("introduction.quantities", table=writer.next_table()))
    _quantity_table(writer)
    _formulas(writer)
    expected = [named for named in definition.named.values() if named.literature]
    if expected and writer.variant != "handout":
        writer.heading(writer.say("heading.expectation"))
        writer.paragraph(
            *(_expectation(writer, named, named.literature) for named in expected if named.literature)
        )


def _quantity_table(writer: Writer) -> None:
    named = list(writer.definition.named.values())
    columns = [text_column(writer.say("head.symbol"), [writer.symbol(item.name) for item in named], "center")]
    if any(item.title for item in named):
        columns.append(text_column(writer.say("head.meaning"), [_meaning(writer, item) for item in named]))
    if any(item.unit for item in named):
        units = [writer.math(unit_tex(item.unit)) if item.unit else Markup("–") for item in named]
        columns.append(text_column(writer.say("head.unit"), units, "center"))
    columns.append(text_column(writer.say("head.origin"), [_origin(writer, item) for item in named]))
    writer.table(writer.say("caption.quantities"), columns)


def _meaning(writer: Writer, named: Named) -> Markup:
    return (
        Markup.escape(named.title)
        if named.title
        else writer.say("word.parameter")
        if isinstance(named, Parameter)
        else Markup("–")
    )


def _origin(writer: Writer, named: Named) -> Markup:
    if isinstance(named, Quantity):
        return writer.say(
            "origin.constant"
            if named.kind == "constant"
            else "origin.given"
            if named.given
            else f"origin.{named.kind}"
        )
    if isinstance(named, Parameter):
        return writer.say("origin.parameter" if named.fixed is None else "origin.fixed")
    return writer.say(
        "origin.formula"
        if isinstance(named, Formula)
        else "origin.mean"
        if isinstance(named, Mean)
        else "origin.read"
    )


def _formulas(writer: Writer) -> None:
    previous = None
    for step in writer.definition.steps:
        if isinstance(step, Formula):
            if not isinstance(previous, Formula):
                writer.paragraph(writer.say("introduction.then" if previous else "introduction.formulas"))
            writer.references[step.name] = writer.equation(
                writer.notation.symbol(step.name), formula_step(writer, step.expression)
            )
        elif isinstance(step, Fit):
            key = "introduction.line" if step.is_line else "introduction.curve"
            writer.paragraph(writer.say(key, x=writer.symbol(step.x), y=writer.symbol(step.y)))
            writer.references[f"model {step.name}"] = writer.equation(
                writer.notation.symbol(step.y), formula_step(writer, step.model)
            )
        else:
            key = "introduction.weighted" if step.weighted else "introduction.arithmetic"
            writer.paragraph(
                writer.say(
                    key,
                    name=writer.symbol(step.name),
                    members=writer.listed(map(writer.symbol, step.members)),
                )
            )
        previous = step


def literature_tex(writer: Writer, named: Named, literature: Literature) -> str:
    """With the digits of the source, which our rounding rule must not change."""
    numerals = writer.numerals
    if not literature.uncertainty:
        return with_unit(numerals.decimal(literature.typed), named.unit)
    size = decimal_of(literature.uncertainty, 10)
    size = size if len(size.normalize().as_tuple().digits) <= 2 else significant(literature.uncertainty, 2)
    place = min(place_of(literature.typed), place_of(size.normalize()))
    if len(literature.typed.as_tuple().digits) > 14:
        place = place_of(size.normalize())
    return writer.notation.forms.plus_minus(
        at_place(decimal_of(literature.value), place), at_place(size, place), named.unit
    )


def _expectation(writer: Writer, named: Named, literature: Literature) -> Markup:
    value = writer.math(literature_tex(writer, named, literature))
    key = "introduction.literature_source" if literature.source else "introduction.literature"
    return writer.say(key, name=writer.symbol(named.name), value=value, source=literature.source)
