"""The table of instruments, with their limits as the makers state them."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from protokoll.basics.units import Unit
from protokoll.definition.model import Limit, LimitCondition, Quantity, StatedAmount, Terms
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.amounts import Amount
from protokoll.nodes.blocks import Column, Steps
from protokoll.nodes.inline import Inline, LineBreak, Math, Once, joined, span
from protokoll.notation.numbers import unit_tex, with_unit
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import decimal_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.common.lookups import samples_of
from protokoll.report.sections.common.phrases import distinct_symbols, with_one_stop
from protokoll.report.sections.measured.readings import typed_value_tex
from protokoll.report.table_shapes import fold_columns

_DETAILS = ("range", "division", "digit", "limit")
_LIMITS_IN_LINE = 6
_SUBJECTS = {"reading": "handout.reading", "range": "head.range", "division": "head.division"}


def _terms_tex(context: Context, terms: Terms, unit: Unit, *, in_words: bool = False) -> str:
    """A limit as the maker states it. With `in_words`, it has no abbreviation."""

    def term(amount: Amount) -> str:
        number = context.numerals.decimal(amount.number)
        if amount.reference == "digits":
            word = context.wording["word.digit" if amount.number == 1 else "word.digits"]
            return rf"{number}\text{{ {word}}}"
        if amount.reference in ("reading", "range"):
            key = f"in_words.of_{amount.reference}" if in_words else f"word.of_{amount.reference}"
            return rf"{number}\,\%\text{{ {context.wording[key]}}}"
        tex = with_unit(number, unit.for_differences if amount.unit is None else amount.unit)
        if amount.per is None:
            return tex
        return rf"{tex}\text{{ {context.wording['word.per']} }}1{unit_tex(amount.per)}"

    return " + ".join(map(term, terms))


def write_instruments(context: Context, quantities: Sequence[Quantity]) -> Blocks:
    """Writes the instruments of these quantities: a table, or a sentence for a single one."""
    described = [q for q in quantities if q.instrument or q.limits or q.division or q.digit]
    rows: dict[tuple[Inline, ...], list[str]] = {}
    for quantity in described:
        names = rows.setdefault(_instrument_row(context, quantity), [])
        # The same quantity of several samples is named once.
        if context.symbol(quantity.name) not in map(context.symbol, names):
            names.append(quantity.name)
    if context.variant == "draft" and "instruments" in context.missing:
        yield context.note("prompt", context.say("prompt.instruments"))
    if len(rows) > 1 or (rows and context.is_referred_to("tab:instruments")):
        limits = (limit for quantity in described for limit in quantity.limits)
        bases = {term.reference for limit in limits for term in chain(*limit.terms)}
        legend = [context.say(f"caption.of_{base}") for base in ("reading", "range") if base in bases]
        caption = joined([context.say("caption.instruments"), *legend])
        yield table(caption, list(_columns(context, rows)), "tab:instruments")
    elif rows:
        yield paragraph(_describe_instrument(context, described[0], next(iter(rows.values()))))
    yield from _write_weights(context, described)


def _describe_instrument(context: Context, quantity: Quantity, names: Sequence[str]) -> Inline:
    title, *details = _instrument_row(context, quantity, in_words=True)
    pairs = zip(_DETAILS, details, strict=True)
    stated = [joined([context.say(f"head.{key}"), text]) for key, text in pairs if text]
    listed = joined([title, *stated], ", ")
    return with_one_stop(context.say("procedure.instrument", names=context.symbols(names), details=listed))


def _write_weights(context: Context, quantities: Sequence[Quantity]) -> Blocks:
    """States the limits of each set of weights, and the sums of weights that no other place shows."""
    sets: dict[str, list[Quantity]] = {}
    for quantity in quantities:
        if quantity.instrument and any(limit.tolerances for limit in quantity.limits):
            sets.setdefault(quantity.instrument.key, []).append(quantity)
    for members in sets.values():
        pieces = _pieces_by_limit(context, members)
        names = distinct_symbols(context, (member.name for member in members))
        is_blank = any(member.record is None for member in members)
        request = Once(context.say("pieces.note_each")) if is_blank else None
        if len(pieces) <= _LIMITS_IN_LINE:
            limits = (context.say("pieces.limit", limit=Math(tex), pieces=pieces[tex]) for tex in pieces)
            yield paragraph(context.say("pieces.limits", names=names, limits=joined(limits, "; ")), request)
            continue
        columns = [
            text_column(context.say("pieces.head"), list(pieces.values())),
            decimal_column(context.say("head.limit"), list(pieces)),
        ]
        yield table(joined([context.say("pieces.caption", names=names), request]), fold_columns(columns))
    sums = []
    for quantity in quantities:
        if _has_only_its_total_shown(context, quantity):
            label = joined([context.title_and_symbol(quantity.name), context.place_of(quantity.scope)], ", ")
            sums.append((label, Math(typed_value_tex(context, quantity))))
    if sums:
        yield Steps("", tuple(sums))


def _has_only_its_total_shown(context: Context, quantity: Quantity) -> bool:
    """Whether a single sum of weights stands in a table of samples or of the user's, without its pieces."""
    if quantity.kind != "value" or not quantity.record or not quantity.record.pieces:
        return False
    if quantity.scope.sample and len(samples_of(context, Scope(quantity.scope.part))) > 1:
        # Gathered readings list each sample's single values as they were typed.
        return context.variant == "handout" or not context.gathers_readings
    return quantity.name in context.names_in_user_tables


def _pieces_by_limit(context: Context, quantities: Sequence[Quantity]) -> dict[str, Inline]:
    """For each limit in LaTeX, the list of the weights that have it, from the largest down."""
    unit = quantities[0].unit
    by_mass = {
        float(f"{piece.difference_in(unit):.9g}"): (piece, terms)
        for quantity in quantities
        for limit in quantity.limits
        for piece, terms in limit.tolerances.items()
    }
    pieces: dict[str, list[Inline]] = {}
    for mass in sorted(by_mass, reverse=True):
        piece, terms = by_mass[mass]
        limit_tex = _terms_tex(context, terms, unit)
        pieces.setdefault(limit_tex, []).append(Math(_terms_tex(context, (piece,), unit)))
    return {limit: context.listed(masses) for limit, masses in pieces.items()}


def _columns(context: Context, rows: Mapping[tuple[Inline, ...], list[str]]) -> Iterator[Column]:
    """The table's columns that are not empty. `rows` maps an instrument's cells to what it measures."""
    cells = [(row[0], joined(map(context.symbol, names), ", "), *row[1:]) for row, names in rows.items()]
    for key, texts in zip(("instrument", "quantity", *_DETAILS), zip(*cells, strict=True), strict=True):
        if any(texts):
            head, filled = context.say(f"head.{key}"), [text or "–" for text in texts]
            yield text_column(head, filled, "left" if key in ("instrument", "limit") else "center")


def _describe_limit(context: Context, limit: Limit, unit: Unit, *, in_words: bool) -> Inline:
    alternatives = [Math(_terms_tex(context, terms, unit, in_words=in_words)) for terms in limit.terms]
    if not alternatives:
        return context.say("pieces.by_piece" if limit.tolerances else "word.by_row")
    if not limit.conditions:
        return joined(alternatives, span(" ", context.say("word.or"), LineBreak()))
    cases = []
    for alternative, conditions in zip(alternatives, limit.conditions, strict=True):
        when = joined((_describe_condition(context, condition, unit) for condition in conditions), ", ")
        cases.append(span(alternative, " (", when or context.say("handout.otherwise"), ")"))
    return joined(cases, "; " if in_words else span(";", LineBreak()))


def _describe_condition(context: Context, condition: LimitCondition, unit: Unit) -> Inline:
    subject = context.say(_SUBJECTS[condition.subject])
    amounts = [Math(_terms_tex(context, (amount,), unit)) for amount in condition.amounts]
    if not condition.is_span:
        return span(subject, " ", joined(amounts, span(" ", context.say("word.or"), " ")))
    if len(amounts) == 1:
        return context.say("handout.from", what=subject, low=amounts[0])
    if not condition.amounts[0].number and not unit.is_temperature:
        return context.say("handout.up_to", what=subject, high=amounts[1])
    return context.say("handout.between", what=subject, low=amounts[0], high=amounts[1])


def _instrument_row(context: Context, quantity: Quantity, *, in_words: bool = False) -> tuple[Inline, ...]:
    """The cells for one quantity: the instrument's title, its range, division, digit and limits."""

    def cell(stated: StatedAmount | None) -> Inline:
        if stated and stated.terms:
            return Math(_terms_tex(context, stated.terms, quantity.unit))
        return context.say("word.by_row") if stated else ""

    title: Inline = ""
    if instrument := quantity.instrument:
        title = context.instrument_title(instrument)
        if instrument.mode:
            title = span(title, " (", context.wording.get(f"mode.{instrument.mode}", instrument.mode), ")")
    limits = [_describe_limit(context, limit, quantity.unit, in_words=in_words) for limit in quantity.limits]
    limit_cell = joined(limits, span(";", LineBreak()))
    return title, cell(quantity.range), cell(quantity.division), cell(quantity.digit), limit_cell
