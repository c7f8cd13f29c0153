"""The procedure: instruments, conditions, what was done, and the readings."""

import re

from protokoll.analysis.engine import Analysis
from protokoll.basics.numerals import PLUS_MINUS, split_numeral
from protokoll.basics.units import is_unit, parse_unit
from protokoll.nodes.blocks import Heading
from protokoll.nodes.inline import Inline, Math, joined, parts_of, span
from protokoll.report.building import Blocks, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.lookups import is_given
from protokoll.report.sections.common.phrases import with_one_stop
from protokoll.report.sections.lab_day.part_readings import write_gathered_readings, write_topic_readings
from protokoll.report.sections.measured.instruments import write_instruments
from protokoll.report.sections.user_text import write_subsection

_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")


def write_procedure(context: Context, analysis: Analysis) -> Blocks:
    """Writes the whole section."""
    yield from _write_conditions(context)
    yield from write_instruments(context, context.definition.quantities)
    yield from write_subsection(context, "procedure", analysis)
    readings = list(write_topic_readings(context, analysis))
    if context.gathers_readings:
        readings += write_gathered_readings(context, analysis)
    if readings:
        yield Heading(context.say(_readings_heading_key(context)))
        yield from readings


def _readings_heading_key(context: Context) -> str:
    if context.definition.parts and not context.gathers_readings:
        return "heading.common"
    are_given = [is_given(quantity) for quantity in context.definition.quantities if quantity.record]
    if not any(are_given):
        return "heading.readings"
    return "heading.given" if all(are_given) else "heading.readings_and_given"


def _write_conditions(context: Context) -> Blocks:
    conditions = {key: text for key, text in (context.definition.header.conditions or {}).items() if text}
    if conditions:
        stated = [
            joined([context.user_text(key), _condition(context, text)]) for key, text in conditions.items()
        ]
        sentence = span(context.say("heading.conditions"), ": ", joined(stated, "; "), ".")
        yield paragraph(with_one_stop(sentence))
    if context.variant == "draft" and "conditions" in context.missing:
        yield context.note("prompt", context.say("prompt.conditions"))


def _condition(context: Context, text: str) -> Inline:
    """A number with a unit is set like any other. All else stays as typed, but for the decimal mark."""
    numeral, rest = split_numeral(text) or (None, "")
    is_concise = re.match(r"\([\d.,]+\)", rest)  # As in 21.5(3) °C.
    if numeral and not is_concise and not numeral.unit and is_unit(rest):
        return Math(context.numerals.quantity(numeral.number, parse_unit(rest)))
    if context.numerals.comma and (is_concise or PLUS_MINUS.search(text)):
        return span(*map(_with_commas, parts_of(context.user_text(text))))
    return context.user_text(text)


def _with_commas(part: Inline) -> Inline:
    if isinstance(part, Math):
        return Math(_DECIMAL_POINT.sub("{,}", part.tex))
    return _DECIMAL_POINT.sub(",", part) if isinstance(part, str) else part
