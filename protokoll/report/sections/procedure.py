"""Durchführung: instruments, conditions, what was done, and the readings."""

import re

from protokoll.analysis.engine import Analysis
from protokoll.basics.numerals import PLUS_MINUS, split_numeral
from protokoll.basics.units import is_unit, parse_unit
from protokoll.nodes.blocks import Heading
from protokoll.nodes.inline import Inline, Math, joined, parts_of, span
from protokoll.notation.numbers import with_unit
from protokoll.report.building import Blocks, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.instruments import with_one_stop, write_instruments
from protokoll.report.sections.own_text import write_subsection
from protokoll.report.sections.part_readings import write_gathered_readings, write_measured

_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")


def write_procedure(context: Context, analysis: Analysis) -> Blocks:
    """The whole section."""
    yield from _conditions(context)
    yield from write_instruments(context, context.definition.quantities)
    yield from write_subsection(context, "procedure", analysis)
    readings = list(write_measured(context, analysis))
    if context.gathers_readings:
        readings += write_gathered_readings(context, analysis)
    if readings:
        yield Heading(context.say(_readings_heading(context)))
        yield from readings


def _readings_heading(context: Context) -> str:
    if context.definition.parts and not context.gathers_readings:
        return "heading.common"
    are_given = [
        item.given or item.kind == "constant" for item in context.definition.quantities if item.record
    ]
    if not any(are_given):
        return "heading.readings"
    return "heading.given" if all(are_given) else "heading.readings_and_given"


def _conditions(context: Context) -> Blocks:
    conditions = {key: text for key, text in (context.definition.header.conditions or {}).items() if text}
    if conditions:
        stated = [joined([context.own(key), _condition(context, text)]) for key, text in conditions.items()]
        yield paragraph(
            with_one_stop(span(context.say("heading.conditions"), ": ", joined(stated, "; "), "."))
        )
    if context.variant == "draft" and "conditions" in context.missing:
        yield context.note("prompt", context.say("prompt.conditions"))


def _condition(context: Context, text: str) -> Inline:
    """A number with a unit is set like any other; anything else stays as typed."""
    found = split_numeral(text)
    is_concise = found and re.match(r"\([\d.,]+\)", found[1])
    if found and not is_concise and not found[0].unit and is_unit(found[1]):
        return Math(with_unit(context.numerals.decimal(found[0].number), parse_unit(found[1])))
    if context.numerals.comma and (is_concise or PLUS_MINUS.search(text)):
        return span(*map(_with_commas, parts_of(context.own(text))))
    return context.own(text)


def _with_commas(part: Inline) -> Inline:
    if isinstance(part, Math):
        return Math(_DECIMAL_POINT.sub("{,}", part.tex))
    return _DECIMAL_POINT.sub(",", part) if isinstance(part, str) else part
