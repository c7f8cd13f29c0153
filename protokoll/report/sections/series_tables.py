"""Tables with one numbered row for each row of a series."""

from collections.abc import Sequence

from markupsafe import Markup

from protokoll.definition.model import Definition, Fit, uses_of
from protokoll.report.blocks import Cell
from protokoll.report.columns import (
    PRINTED_WHOLE,
    Column,
    fitted_to_page,
    shown_rows,
)
from protokoll.report.writer import Writer


def excluded_rows(definition: Definition, names: Sequence[str]) -> set[int]:
    """The rows of these series that some fit leaves out."""
    sources: dict[str, set[str]] = {}
    rows: set[int] = set()
    for step in definition.steps:
        behind = set(uses_of(step)).union(*(sources.get(name, ()) for name in uses_of(step)))
        if isinstance(step, Fit) and behind.intersection(names):
            rows |= set(step.excluded)
        elif not isinstance(step, Fit) and step.is_series:
            sources[step.name] = behind
    return rows


def series_tables(
    writer: Writer, caption: Markup, count: int, columns: Sequence[Column], marked: set[int]
) -> None:
    """Numbered rows, as `shown_rows` picks them."""
    rows = shown_rows(count)
    width = len(str(count))
    index = [
        Cell(Markup("…"))
        if row is None
        else Cell(
            Markup(f"{row + 1}{'*' * (row in marked)}"),
            "center",
            0.5 * (width - len(str(row + 1))) + 0.5,
            0.5 * (row not in marked),
        )
        for row in rows
    ]
    cut = [
        Column(
            column.head,
            [
                Cell(Markup("…")) if row is None else cell
                for row, cell in zip(rows, column.cells, strict=True)
            ],
        )
        for column in columns
    ]
    remarks = [writer.say("caption.excerpt", count=count)] * (count > PRINTED_WHOLE) + [
        writer.say("caption.excluded")
    ] * bool(marked & set(rows))
    for number, group in enumerate(
        fitted_to_page(Column(Cell(writer.math("i")), index), cut, fold=count <= PRINTED_WHOLE)
    ):
        writer.table(
            writer.say("caption.continued") if number else Markup(" ").join([caption, *remarks]), group
        )
