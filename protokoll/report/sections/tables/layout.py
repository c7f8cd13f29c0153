"""Helpers for tables that show only some rows of a series, or that are too wide for the page."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from typing import TypeAlias

from protokoll.basics.arrays import Floats
from protokoll.basics.units import Unit
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Inline, Math, span
from protokoll.notation.numbers import unit_tex
from protokoll.report.building import Blocks, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.table_shapes import fold_columns, split_columns

Rows: TypeAlias = Sequence[int | None]
"""The rows that a table prints, counted from 0. None stands for the gap in an excerpt."""


def numbers_in(rows: Rows, numbers: Floats) -> list[float | None]:
    """The numbers in these rows, with None for a gap."""
    return [None if row is None else numbers[row] for row in rows]


def lay_out_columns(columns: Sequence[Column], rows: Rows) -> list[list[Column]]:
    """The columns in pieces that fit the page. An excerpt gets an ellipsis, and a whole table is folded."""
    if None not in rows:
        return list(map(fold_columns, split_columns(columns)))
    return split_columns([_with_gaps(column, rows) for column in columns])


def _with_gaps(column: Column, rows: Rows) -> Column:
    cells = (Cell("…") if row is None else cell for row, cell in zip(rows, column.cells, strict=True))
    return replace(column, cells=tuple(cells))


def table_labels(context: Context, names: Iterable[str]) -> list[str]:
    """All labels by which a text may refer to the table that holds these series."""
    return [label for name in names for label in context.labels("tab", name)]


def unit_columns(context: Context, units: Sequence[Unit]) -> list[Column]:
    """The column of units, or none if there are no units. A plain number gets a dash, not a blank."""
    cells = [Math(unit_tex(unit)) if unit else "–" for unit in units]
    return [text_column(context.say("head.unit"), cells, "center")] if any(units) else []


def with_stars(column: Column, rows: Rows, starred: Container[int]) -> Column:
    """The column with an asterisk after the value in each starred row."""
    cells = (
        replace(cell, content=span(cell.content, "*")) if row in starred else cell
        for row, cell in zip(rows, column.cells, strict=True)
    )
    return replace(column, cells=tuple(cells))


def write_split_table(
    context: Context, caption: Inline, pieces: Iterable[Sequence[Column]], *labels: str
) -> Blocks:
    """Writes the pieces of a table that is too wide for one page. The later ones say "continued"."""
    first, *others = pieces
    yield table(caption, first, *labels)
    for columns in others:
        yield table(context.say("caption.continued"), columns)
