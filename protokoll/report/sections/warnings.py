"""The warnings about the results: as red boxes, or as plain text where the author has answered them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from protokoll.basics.notices import Notice
from protokoll.definition.model import Answer, Fit
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.definition.presentation.answers import answer_to, fit_of, scope_of
from protokoll.definition.presentation.sentences import section_title
from protokoll.nodes.blocks import Block, Heading, Section
from protokoll.nodes.inline import Inline, Math, parts_of, span
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.numbers import with_unit
from protokoll.notation.wording import READING_DIGITS
from protokoll.report.building import paragraph
from protokoll.report.context import Context

_SAMPLES_IN_FULL = 2


def insert_warnings(context: Context, sections: list[Section], notices: Iterable[Notice]) -> list[Section]:
    """The sections with the warnings put in: answered ones before the author's discussion, open ones after.

    Without a discussion, each kind has a section of its own.
    """
    by_answer: dict[Answer | None, list[Notice]] = {}
    for notice in notices:
        by_answer.setdefault(answer_to(notice, context.definition), []).append(notice)
    unanswered = _sentences(context, by_answer.get(None, []), "samples.same_warning")
    boxes = [context.note("warning", text) for text in unanswered]
    answered = [
        paragraph(*_sentences(context, its_notices, "finding.same"), _reason(context, answer))
        for answer, its_notices in by_answer.items()
        if answer
    ]
    findings = _under_heading(context.say("heading.findings"), answered)
    warnings = _under_heading(context.say("heading.warnings"), boxes)
    if not context.definition.has_section("discussion"):
        end = len(list(takewhile(lambda section: section.key != "bibliography", sections)))
        added = [*_as_section("(findings)", findings), *_as_section("(warnings)", warnings)]
        return [*sections[:end], *added, *sections[end:]]

    def completed(blocks: Sequence[Block]) -> tuple[Block, ...]:
        start = len(list(takewhile(lambda block: not _opens_own_discussion(block), blocks)))
        return (*blocks[:start], *findings, *blocks[start:], *warnings)

    return [
        replace(section, blocks=completed(section.blocks)) if section.key == "discussion" else section
        for section in sections
    ]


def _under_heading(title: Inline, blocks: Sequence[Block]) -> list[Block]:
    return [Heading(title), *blocks] if blocks else []


def _as_section(key: str, blocks: list[Block]) -> Iterator[Section]:
    """A section without a number from a heading and its blocks, if there are any."""
    if blocks and isinstance(heading := blocks[0], Heading):
        yield Section(key, replace(heading, level=1, is_numbered=False), tuple(blocks[1:]))


def _opens_own_discussion(block: Block) -> bool:
    return isinstance(block, Heading) and "sec:discussion" in block.labels


def _reason(context: Context, answer: Answer) -> Inline:
    """The author's reason, with a full stop if it ends without one."""
    reason = context.user_text(answer.reason)
    end = parts_of(reason)[-1]
    has_stop = isinstance(end, str) and end.rstrip(' \n)“”"').endswith((".", "!", "?", "…"))
    return reason if has_stop else span(reason, ".")


def _sentences(context: Context, notices: list[Notice], key_of_rest: str) -> Iterator[Inline]:
    """A sentence for each notice. If many samples of a part have the same, the later are only named."""
    alike: dict[object, dict[Inline, Scope]] = {}
    for notice in _once_for_all_columns(context, notices):
        scope = scope_of(notice, context.definition)
        text = warning_sentence(context, notice)
        subject = tuple(map(local_name, (*notice.names, str(notice.details.get("fit")))))
        key = (scope.part, notice.code, notice.details.get("kind"), subject) if scope.sample else text
        alike.setdefault(key, {})[text] = scope
    for texts in alike.values():
        scopes = list(dict.fromkeys(texts.values()))
        yield from (text for text, scope in texts.items() if scope in scopes[:_SAMPLES_IN_FULL])
        if later := scopes[_SAMPLES_IN_FULL:]:
            yield context.say(key_of_rest, titles=context.listed(map(context.title_of, later)))


def _once_for_all_columns(context: Context, notices: list[Notice]) -> Iterable[Notice]:
    """Merges the notices on one line of a data file, which is missing from each of its columns."""
    merged: dict[object, Notice] = {}
    for index, notice in enumerate(notices):
        if notice.code == "data-file":
            key = scope_of(notice, context.definition), *notice.details.values()
            earlier = merged[key].names if key in merged else ()
            merged[key] = replace(notice, names=(*earlier, *notice.names))
        else:
            merged[index] = notice
    return merged.values()


def warning_sentence(context: Context, notice: Notice) -> Inline:
    """The text of a warning, which names things as the rest of the report does."""
    scope = scope_of(notice, context.definition)
    in_scope = context.seen_from(scope)
    fit = fit_of(notice, context.definition)
    slots = context.wording.slots_of(notice, lambda name: _name(in_scope, name, fit))
    if fit:
        slots["fit"] = in_scope.user_text(fit.title) or in_scope.axes_of(fit)
        slots["reduced_symbol"] = Math(rf"\chi^2/{fit_letter(context.notation, 'dof')}")
        slots["curve"] = _curve_name(in_scope, fit, "finding.line")
        slots["curve_inflected"] = _curve_name(in_scope, fit, "finding.line_inflected")
    if notice.code == "outlier":
        reading = context.numerals.digits(float(notice.details["reading"]), READING_DIGITS)
        slots["reading"] = Math(with_unit(reading, context.definition.named[notice.names[0]].unit))
    if "instrument" in slots:
        slots["instrument"] = _instrument_title(in_scope, str(notice.details["instrument"]))
    if notice.code in ("inherited-text", "text-unused"):
        key = str(notice.details["key"])
        slots["section"] = section_title(key, in_scope.wording.get(f"heading.{key}", ""))
    if notice.code == "data-file":
        slots["name"] = slots["names"]
        slots["note"] = context.wording.sentence(str(notice.details["kind"]), slots)
        slots["file"] = _place_in_file(context, slots["file"], str(notice.details["lines"]))
    elif notice.code in ("unknown-unit", "doubtful-unit"):
        file, _, line = str(notice.details["file"]).partition(":")
        slots["file"] = _place_in_file(context, file, line)
    text, place = context.wording.sentence(notice.key, slots), context.place_of(scope)
    return span(place, ": ", text) if place else text


def _name(context: Context, name: str, fit: Fit | None) -> Inline:
    """The symbol or title for a name in a notice."""
    definition = context.definition
    if name in definition.named:
        return context.symbol(name)
    if name in definition.labels:
        return context.user_text(definition.labels[name].title) or local_name(name)
    # A warning about a model has its y as it was typed.
    return context.symbol(fit.y) if fit else local_name(name)


def _curve_name(context: Context, fit: Fit, key_of_line: str) -> Inline:
    """Names a fit without an article, saying just enough to tell it from the others of its part."""
    kind = context.say(key_of_line if fit.is_line else "finding.curve")
    if fit.title:
        return context.say("finding.titled", kind=kind, title=context.user_text(fit.title))
    nearby = (other for other in context.definition.fits if fit.scope in other.scope.outwards())
    others = [other for other in nearby if other is not fit]
    if not others:
        return kind
    if all((other.x, other.y) != (fit.x, fit.y) for other in others):
        return context.say("finding.by_axes", kind=kind, axes=context.axes_of(fit))
    parameters = context.symbols(parameter.name for parameter in fit.parameters)
    return context.say("finding.by_parameters", kind=kind, names=parameters)


def _instrument_title(context: Context, key: str) -> Inline:
    for quantity in context.definition.quantities:
        if quantity.instrument and quantity.instrument.key == key:
            return context.instrument_title(quantity.instrument)
    return _name(context, key, None)


def _place_in_file(context: Context, file: Inline, lines: str) -> Inline:
    if not lines:
        return file
    return context.say("finding.in_lines" if "," in lines else "finding.in_line", file=file, lines=lines)
