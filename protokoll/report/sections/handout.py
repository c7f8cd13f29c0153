"""A handout. It is never given a reading or a result, so it can reveal none."""

from markupsafe import Markup

from protokoll.definition.model import Formula, Named, Quantity, uses_of
from protokoll.notation.numbers import over_unit, unit_tex
from protokoll.plots.figures import blank_sheet
from protokoll.report.blocks import Lines
from protokoll.report.columns import Column, text_column
from protokoll.report.sections.instruments import write_instruments
from protokoll.report.sections.introduction import write_introduction
from protokoll.report.sections.procedure import typed_value
from protokoll.report.sections.rules import write_rules
from protokoll.report.writer import Writer

_ROWS = 10
_WIDEST = 5


def write_handout(writer: Writer) -> None:
    write_introduction(writer, {})
    writer.section("procedure_section")
    write_instruments(writer)
    _given(writer)
    _conditions(writer)
    _blank_tables(writer)
    writer.heading(writer.say("heading.observations"))
    writer.add(Lines(5))
    writer.section("uncertainties")
    write_rules(writer, complete=True)
    writer.section("evaluation")
    _tasks(writer)


def _blank(head: Markup, rows: int) -> Column:
    return text_column(head, [Markup()] * rows, "center")


def _units(writer: Writer, named: list[Named]) -> Column:
    return text_column(
        writer.say("head.unit"), [writer.math(unit_tex(item.unit)) for item in named], "center"
    )


def _given(writer: Writer) -> None:
    given = [q for q in writer.definition.quantities if q.record and q.kind in ("value", "constant")]
    if given:
        writer.heading(writer.say("heading.given"))
        values = [writer.math(typed_value(writer, quantity)) for quantity in given]
        names = text_column(writer.say("head.quantity"), [writer.titled(quantity.name) for quantity in given])
        columns = [names, text_column(writer.say("head.value"), values)]
        for part in ("stat", "syst"):
            sizes = [getattr(quantity, part) for quantity in given]
            if any(size is not None for size in sizes):
                cells = [
                    Markup("–") if size is None else writer.math(writer.notation.size(float(size), q.unit))
                    for q, size in zip(given, sizes, strict=True)
                ]
                columns.append(text_column(writer.say(f"term.{part}"), cells))
        writer.table(writer.say("caption.given"), columns)


def _conditions(writer: Writer) -> None:
    if conditions := writer.definition.header.conditions:
        writer.heading(writer.say("heading.conditions"))
        names = text_column(writer.say("head.quantity"), [Markup.escape(name) for name in conditions])
        writer.table(
            writer.say("heading.conditions") + ".",
            [names, _blank(writer.say("head.value"), len(conditions))],
            blank=True,
        )


def _blank_tables(writer: Writer) -> None:
    quantities = writer.definition.quantities
    writer.heading(writer.say("heading.readings"))
    writer.paragraph(writer.say("handout.readings"), leads_on=True)
    singles: list[Named] = [
        quantity for quantity in quantities if quantity.kind == "value" and not quantity.record
    ]
    if singles:
        names = text_column(writer.say("head.quantity"), [writer.titled(item.name) for item in singles])
        blanks = [_blank(writer.say(key), len(singles)) for key in ("head.value", "head.uncertainty")]
        writer.table(writer.say("caption.singles"), [names, *blanks, _units(writer, singles)], blank=True)
    for kind in ("readings", "values"):
        members = [quantity for quantity in quantities if quantity.kind == kind]
        usual = max((rows for quantity in members if (rows := _rows_of(quantity))), default=_ROWS)
        for rows in dict.fromkeys(_rows_of(quantity) or usual for quantity in members):
            alike = [quantity for quantity in members if (_rows_of(quantity) or usual) == rows]
            for start in range(0, len(alike), _WIDEST):
                _series_table(writer, kind, rows, alike[start : start + _WIDEST])


def _rows_of(quantity: Quantity) -> int | None:
    return min(len(quantity.record.numbers), 100) if quantity.record else quantity.blank_rows


def _series_table(writer: Writer, kind: str, rows: int, members: list[Quantity]) -> None:
    definition, notation = writer.definition, writer.notation
    known = {quantity.name for quantity in members}
    derived = []
    for step in definition.steps:
        series = {name for name in uses_of(step) if definition.named[name].is_series}
        if isinstance(step, Formula) and series and series <= known:
            known.add(step.name)
            derived.append(step)
    columns = [text_column(writer.math("i"), [Markup(row + 1) for row in range(rows)], "center")]
    for item in [*members, *derived][:_WIDEST]:
        symbol = notation.symbol(item.name)
        if isinstance(item, Quantity) and item.record:
            columns.append(
                writer.number_column(symbol, item.unit, [item.record.typed(row) for row in range(rows)])
            )
            continue
        columns.append(_blank(writer.math(over_unit(symbol, item.unit)), rows))
        if kind == "values" and 2 * len(members + derived) <= _WIDEST + 1:
            columns.append(
                _blank(writer.math(over_unit(notation.size_symbol(symbol), item.unit.of_differences)), rows)
            )
    names = writer.listed(writer.symbol(quantity.name) for quantity in members)
    writer.table(writer.say(f"caption.{kind}", names=names), columns, blank=True)


def _tasks(writer: Writer) -> None:
    definition, sentences = writer.definition, []
    drawn = {(fit.x, fit.y): fit.sheet for fit in definition.fits if fit.plotted}
    drawn |= {plot.pairs[0]: plot.sheet for plot in definition.plots if plot.pairs}
    for (x, y), sheet in drawn.items():
        names = {"x": writer.symbol(x), "y": writer.symbol(y)}
        link = writer.sheet(blank_sheet(sheet), writer.say("caption.blank", **names))
        sentences.append(writer.say("handout.plot", figure=link, **names))
    results = [definition.named[name] for name in definition.discussed]
    if not results:
        writer.paragraph(*sentences)
        return
    compared = [writer.symbol(item.name) for item in results if item.literature]
    sentences.append(writer.say("handout.results", table=writer.next_table()))
    writer.paragraph(
        *sentences, writer.say("handout.compare", names=writer.listed(compared)) if compared else None
    )
    keys = ("term.stat", "term.syst") if writer.convention.separate else ("head.uncertainty",)
    blanks = [_blank(writer.say(key), len(results)) for key in ("head.value", *keys)]
    titles = text_column(writer.say("head.quantity"), [writer.titled(item.name) for item in results])
    writer.table(writer.say("caption.results"), [titles, *blanks, _units(writer, results)], blank=True)
    writer.heading(writer.say("heading.discussion_section"))
    writer.add(Lines(8))
