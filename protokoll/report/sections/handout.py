"""A handout. It is never given a reading or a result, so it can reveal none."""

from protokoll.definition.model import Formula, Named, Quantity
from protokoll.nodes.blocks import Column, Heading, Lines
from protokoll.nodes.inline import Inline, Math, Reference, span
from protokoll.notation.numbers import over_unit, unit_tex
from protokoll.plots.sheets import blank_page
from protokoll.report.building import Blocks, paragraph, sheet, subsection, table
from protokoll.report.columns import amount_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.instruments import write_instruments
from protokoll.report.sections.procedure import typed_value

_ROWS = 10
_WIDEST = 5


def write_blank_procedure(context: Context) -> Blocks:
    yield from subsection(context.say("heading.instruments"), write_instruments(context))
    yield from _given(context)
    yield from _conditions(context)
    yield from _blank_tables(context)
    yield Heading(context.say("heading.observations"))
    yield Lines(5)


def _blank(head: Inline, rows: int) -> Column:
    return text_column(head, [""] * rows, "center")


def _units(context: Context, named: list[Named]) -> Column:
    return text_column(context.say("head.unit"), [Math(unit_tex(item.unit)) for item in named], "center")


def _given(context: Context) -> Blocks:
    given = [q for q in context.definition.quantities if q.record and q.kind in ("value", "constant")]
    if given:
        yield Heading(context.say("heading.given"))
        values = [typed_value(context, quantity) for quantity in given]
        names = text_column(
            context.say("head.quantity"), [context.titled(quantity.name) for quantity in given]
        )
        columns = [names, amount_column(context.say("head.value"), values)]
        for part in ("stat", "syst"):
            sizes = [getattr(quantity, part) for quantity in given]
            if any(size is not None for size in sizes):
                cells = [
                    None if size is None else context.notation.size(float(size), q.unit)
                    for q, size in zip(given, sizes, strict=True)
                ]
                columns.append(amount_column(context.say(f"term.{part}"), cells))
        yield table(context.say("caption.given"), columns, *(f"tab:{quantity.name}" for quantity in given))


def _conditions(context: Context) -> Blocks:
    if conditions := context.definition.header.conditions:
        yield Heading(context.say("heading.conditions"))
        names = text_column(context.say("head.quantity"), [context.own(name) for name in conditions])
        yield table(
            span(context.say("heading.conditions"), "."),
            [names, _blank(context.say("head.value"), len(conditions))],
            blank=True,
        )


def _blank_tables(context: Context) -> Blocks:
    quantities = context.definition.quantities
    yield Heading(context.say("heading.readings"))
    yield paragraph(context.say("handout.readings"), leads_on=True)
    singles: list[Named] = [
        quantity for quantity in quantities if quantity.kind == "value" and not quantity.record
    ]
    if singles:
        names = text_column(context.say("head.quantity"), [context.titled(item.name) for item in singles])
        blanks = [_blank(context.say(key), len(singles)) for key in ("head.value", "head.uncertainty")]
        yield table(
            context.say("caption.singles"),
            [names, *blanks, _units(context, singles)],
            *(f"tab:{item.name}" for item in singles),
            blank=True,
        )
    for kind in ("readings", "values"):
        members = [quantity for quantity in quantities if quantity.kind == kind]
        usual = max((rows for quantity in members if (rows := _rows_of(quantity))), default=_ROWS)
        for rows in dict.fromkeys(_rows_of(quantity) or usual for quantity in members):
            alike = [quantity for quantity in members if (_rows_of(quantity) or usual) == rows]
            for start in range(0, len(alike), _WIDEST):
                yield from _series_table(context, kind, rows, alike[start : start + _WIDEST])


def _rows_of(quantity: Quantity) -> int | None:
    return min(len(quantity.record.numbers), 100) if quantity.record else quantity.blank_rows


def _series_table(context: Context, kind: str, rows: int, members: list[Quantity]) -> Blocks:
    definition, notation = context.definition, context.notation
    known = {quantity.name for quantity in members}
    derived = []
    for step in definition.steps:
        series = {name for name in step.uses if definition.named[name].is_series}
        if isinstance(step, Formula) and series and series <= known:
            known.add(step.name)
            derived.append(step)
    columns = [text_column(Math("i"), [str(row + 1) for row in range(rows)], "center")]
    for item in [*members, *derived][:_WIDEST]:
        symbol = notation.symbol(item.name)
        if isinstance(item, Quantity) and item.record:
            columns.append(
                context.number_column(symbol, item.unit, [item.record.typed(row) for row in range(rows)])
            )
            continue
        columns.append(_blank(Math(over_unit(symbol, item.unit)), rows))
        if kind == "values" and 2 * len(members + derived) <= _WIDEST + 1:
            columns.append(
                _blank(Math(over_unit(notation.size_symbol(symbol), item.unit.of_differences)), rows)
            )
    names = context.symbols(quantity.name for quantity in members)
    yield table(
        context.say(f"caption.{kind}", names=names),
        columns,
        *(f"tab:{quantity.name}" for quantity in members),
        blank=True,
    )


def write_tasks(context: Context) -> Blocks:
    definition, sentences, sheets = context.definition, [], []
    drawn = {(fit.x, fit.y): (fit.name, fit.sheet) for fit in definition.fits if fit.plotted}
    drawn |= {plot.pairs[0]: (plot.name, plot.sheet) for plot in definition.plots if plot.pairs}
    for (x, y), (name, paper) in drawn.items():
        label, symbols = f"fig:blank:{x}:{y}", {"x": context.symbol(x), "y": context.symbol(y)}
        caption = context.say("caption.blank", **symbols)
        sheets.append(sheet(caption, blank_page(paper), label, name, f"fig:{name}"))
        sentences.append(context.say("handout.plot", figure=Reference(label), **symbols))
    results = [definition.named[name] for name in definition.discussed]
    if not results:
        yield paragraph(*sentences)
        yield from sheets
        return
    compared = [context.symbol(item.name) for item in results if item.literature]
    sentences.append(context.say("handout.results", table=Reference("tab:results")))
    yield paragraph(
        *sentences, context.say("handout.compare", names=context.listed(compared)) if compared else None
    )
    keys = ("term.stat", "term.syst") if context.convention.separate else ("head.uncertainty",)
    blanks = [_blank(context.say(key), len(results)) for key in ("head.value", *keys)]
    titles = text_column(context.say("head.quantity"), [context.titled(item.name) for item in results])
    yield table(
        context.say("caption.results"), [titles, *blanks, _units(context, results)], "tab:results", blank=True
    )
    yield Heading(context.say("heading.discussion_section"), labels=("sec:discussion",))
    yield Lines(8)
    yield from sheets
