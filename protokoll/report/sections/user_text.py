"""The user's own text, with the results filled in."""

import re
from dataclasses import replace
from typing import Any

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Quantity
from protokoll.definition.names.scopes import as_typed
from protokoll.mathematics.digit_groups import group_digits
from protokoll.mathematics.tokens import PLACEHOLDER
from protokoll.nodes.blocks import Block, Heading, Table, UserText
from protokoll.nodes.inline import Math, ValuePlaceholder, joined
from protokoll.nodes.walking import rewrite
from protokoll.notation.numbers import unit_tex
from protokoll.report.building import Blocks
from protokoll.report.context import Context
from protokoll.report.sections.common.lookups import single_comparisons
from protokoll.report.sections.conclusions.deviations import deviation_tex, sigmas_tex
from protokoll.report.table_shapes import split_columns

_BLANK = r"\ldots"
_NONE = r"\text{–}"


def write_subsection(context: Context, key: str, analysis: Analysis | None) -> Blocks:
    """Writes the text with this key under its heading, or in a draft a prompt for it."""
    if context.definition.has_section(key) and key not in ("procedure", "discussion"):
        return
    if context.definition.has_text(key) or context.variant == "draft":
        yield Heading(context.say(f"heading.{key}"), labels=(f"sec:{key}",))
        yield from write_text_or_prompt(context, key, analysis)


def write_text_or_prompt(context: Context, key: str, analysis: Analysis | None) -> Blocks:
    """Writes the texts with this key. Where there are none, a draft asks the author for one."""
    yield from write_all_texts(context, key, analysis)
    if not context.definition.has_text(key) and context.variant == "draft":
        wording = f"prompt.{key}" if f"prompt.{key}" in context.wording else "prompt.section"
        yield context.note("prompt", context.say(wording, key=key))


def write_all_texts(context: Context, key: str, analysis: Analysis | None) -> Blocks:
    """Writes the top level's text with this key, and then that of each part and sample under its title."""
    yield from write_user_text(context, key, analysis)
    for part in context.definition.parts:
        for scope in (part.scope, *(sample.scope for sample in part.samples)):
            if blocks := list(write_user_text(context, scope.key(key), analysis)):
                titles = (context.title_of(around) for around in scope.outwards()[-2::-1])
                yield Heading(joined(titles, ": "), 3, is_numbered=False)
                yield from blocks


def write_user_text(context: Context, key: str, analysis: Analysis | None) -> Blocks:
    """Writes one text with its placeholders filled in. A handout has no analysis, and gets blanks."""
    if key not in context.definition.writing.texts:
        return
    definition = context.definition
    keys = {as_typed(name): name for name in (*definition.named, *(fit.name for fit in definition.fits))}

    def tex_of(name: str, aspect: str) -> str:
        return group_digits(_value_tex(context, keys.get(name, name), aspect, analysis))

    def fill_placeholder(match: re.Match[str]) -> str:
        name, _, aspect = match[1].rpartition(".")
        return tex_of(name, aspect)

    def fill_in(node: Any) -> Any:
        if isinstance(node, ValuePlaceholder):
            return Math(tex_of(node.name, node.aspect))
        if isinstance(node, Math) and "{{" in node.tex:
            return Math(PLACEHOLDER.sub(fill_placeholder, node.tex))
        return node

    blocks = rewrite(definition.writing.texts[key], fill_in)
    yield UserText(tuple(part for block in blocks for part in _split_if_wide(block)))


def _split_if_wide(block: Block) -> list[Block]:
    if not isinstance(block, Table):
        return [block]
    first, *others = split_columns(block.columns)
    return [replace(block, columns=tuple(first)), *(Table("", tuple(group)) for group in others)]


def _value_tex(context: Context, name: str, aspect: str, analysis: Analysis | None) -> str:
    """What a placeholder stands for. `aspect` is the word after its name, as in `g.uncertainty`."""
    if aspect == "unit":
        return unit_tex(context.definition.named[name].unit)
    if analysis is None:
        return _given_tex(context, name, aspect) or _BLANK
    if aspect == "dof":
        return str(analysis.fits[name].quality.dof)
    if aspect == "chi2":
        chi2 = analysis.fits[name].quality.chi2
        return _NONE if chi2 is None else context.numerals.digits(chi2)
    if aspect in ("deviation", "sigmas"):
        with_results = (pair.at() for pair in single_comparisons(name, analysis))
        comparison = analysis.estimates[name].comparison or next(with_results, None)
        to_tex = deviation_tex if aspect == "deviation" else sigmas_tex
        tex = to_tex(context, comparison) if comparison else None
        return tex or _NONE
    return _result_tex(context, analysis.estimates[name], aspect)


def _given_tex(context: Context, name: str, aspect: str) -> str | None:
    """A single value that the course states, which even a handout may show."""
    named = context.definition.named.get(name)
    if not isinstance(named, Quantity) or named.kind == "readings" or aspect not in ("", "value"):
        return None
    typed = named.record.typed(0) if named.record else None
    return None if typed is None else context.numerals.quantity(typed, named.unit)


def _result_tex(context: Context, estimate: Estimate, aspect: str) -> str:
    notation, unit = context.notation, estimate.named.unit
    if aspect == "relative":
        return notation.relative(estimate) or _NONE
    rounded = notation.rounded(estimate)
    if aspect == "value":
        return notation.numerals.quantity(rounded.value, unit)
    if aspect == "uncertainty":
        return notation.numerals.quantity(rounded.uncertainty, unit.for_differences)
    return notation.result(estimate)
