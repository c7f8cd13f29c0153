"""Tables with one numbered row for each row of a series."""

from collections.abc import Sequence
from dataclasses import replace

from protokoll.definition.model import Definition, Fit
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Inline, Math, joined
from protokoll.report.building import Blocks, table
from protokoll.report.columns import PRINTED_WHOLE, shown_rows
from protokoll.report.context import Context
from protokoll.report.table_shapes import fold_columns, split_columns

_GAP = Cell("…")


def excluded_rows(definition: Definition, names: Sequence[str]) -> set[int]:
    """The rows of these series that some fit leaves out."""
    sources: dict[str, set[str]] = {}
    rows: set[int] = set()
    for step in definition.steps:
        behind = set(step.uses).union(*(sources.get(name, ()) for name in step.uses))
        if isinstance(step, Fit) and behind.intersection(names):
            rows |= set(step.excluded)
        elif not isinstance(step, Fit) and step.is_series:
            sources[step.name] = behind
    return rows


def series_tables(
    context: Context, caption: Inline, count: int, columns: Sequence[Column], names: Sequence[str], label: str
) -> Blocks:
    """Numbered rows, as `shown_rows` picks them. `names` are the series that the table is about."""
    rows, marked = shown_rows(count), excluded_rows(context.definition, names)
    numbers = [_GAP if row is None else Cell("*" if row in marked else "", str(row + 1)) for row in rows]
    index = Column(Math("i"), tuple(numbers), "decimal")
    remarks = [
        context.say("caption.excerpt", count=count) if count > PRINTED_WHOLE else None,
        context.say("caption.excluded") if marked & set(rows) else None,
    ]
    groups = split_columns([index, *(_with_gap(column, rows) for column in columns)])
    first, *others = map(fold_columns, groups) if count <= PRINTED_WHOLE else groups
    yield table(joined([caption, *remarks]), first, label, *(f"tab:{name}" for name in names))
    for group in others:
        yield table(context.say("caption.continued"), group)


def _with_gap(column: Column, rows: Sequence[int | None]) -> Column:
    cells = (_GAP if row is None else cell for row, cell in zip(rows, column.cells, strict=True))
    return replace(column, cells=tuple(cells))
