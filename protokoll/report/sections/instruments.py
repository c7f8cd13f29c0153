"""The table of instruments, with their limits as the makers state them."""

from markupsafe import Markup

from protokoll.basics.units import Unit
from protokoll.definition.amounts import Amount
from protokoll.definition.model import Quantity, Stated, Terms
from protokoll.notation.numbers import unit_tex, with_unit
from protokoll.report.columns import (
    text_column,
)
from protokoll.report.writer import Writer


def terms_tex(writer: Writer, terms: Terms, unit: Unit) -> str:
    """A limit as the maker states it."""

    def term(amount: Amount) -> str:
        number = writer.numerals.decimal(amount.number)
        if amount.reference == "digits":
            return (
                rf"{number}\text{{ {writer.wording['word.digit' if amount.number == 1 else 'word.digits']}}}"
            )
        if amount.reference in ("reading", "range"):
            return rf"{number}\,\%\text{{ {writer.wording[f'word.of_{amount.reference}']}}}"
        size = with_unit(number, unit.of_differences if amount.unit is None else amount.unit)
        return (
            size
            if amount.per is None
            else rf"{size}\text{{ {writer.wording['word.per']} }}1{unit_tex(amount.per)}"
        )

    return " + ".join(map(term, terms))


def write_instruments(writer: Writer) -> None:
    described = [q for q in writer.definition.quantities if q.instrument or q.limits or q.division or q.digit]
    lacks_names = writer.variant == "draft" and "instruments" in writer.missing
    if described or lacks_names:
        writer.heading(writer.say("heading.instruments"))
    if lacks_names:
        writer.note("prompt", writer.say("prompt.instruments"))
    if not described:
        return
    rows: dict[tuple[Markup, ...], list[str]] = {}
    for quantity in described:
        rows.setdefault(_instrument_row(writer, quantity), []).append(quantity.name)
    cells = [(row[0], Markup(", ").join(map(writer.symbol, names)), *row[1:]) for row, names in rows.items()]
    keys = ("instrument", "quantity", "range", "division", "digit", "limit")
    columns = [
        text_column(
            writer.say(f"head.{key}"),
            [text or Markup("–") for text in texts],
            "left" if key in ("instrument", "limit") else "center",
        )
        for key, texts in zip(keys, zip(*cells, strict=True), strict=True)
        if any(texts)
    ]
    writer.paragraph(writer.say("procedure.instruments", table=writer.next_table()))
    shares = {
        term.reference for q in described for limit in q.limits for terms in limit.terms for term in terms
    }
    legend = [
        writer.say(f"caption.of_{reference}") for reference in ("reading", "range") if reference in shares
    ]
    writer.table(Markup(" ").join([writer.say("caption.instruments"), *legend]), columns)


def _instrument_row(writer: Writer, quantity: Quantity) -> tuple[Markup, ...]:
    def stated(item: Stated | None) -> Markup:
        if item is None:
            return Markup()
        return (
            writer.math(terms_tex(writer, item.terms, quantity.unit))
            if item.terms
            else writer.say("word.by_row")
        )

    title = Markup()
    if instrument := quantity.instrument:
        title = Markup.escape(
            instrument.title.get(writer.wording.language) or next(iter(instrument.title.values()))
        )
        if instrument.mode:
            title += Markup(" ({})").format(writer.wording.get(f"mode.{instrument.mode}", instrument.mode))
    limits = [
        Markup(f" {writer.say('word.or')}<br>").join(
            writer.math(terms_tex(writer, terms, quantity.unit)) for terms in limit.terms
        )
        or writer.say("word.by_row")
        for limit in quantity.limits
    ]
    return (
        title,
        stated(quantity.range),
        stated(quantity.division),
        stated(quantity.digit),
        Markup(";<br>").join(limits),
    )
