"""Tables with one numbered row for each row of a series."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from protokoll.definition.model import Definition, Fit, Formula
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Inline, Math, joined, span
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, table
from protokoll.report.columns import PRINTED_WHOLE, row_number_column, shown_rows
from protokoll.report.context import Context
from protokoll.report.table_shapes import fold_columns, split_columns

_GAP = Cell("…")


def table_groups(definition: Definition, counts: Mapping[str, int]) -> list[list[str]]:
    """Of these series with their numbers of rows, those that share a table.

    They have one length, and come from one file or meet in a step or plot.
    """
    by_origin: dict[object, list[str]] = {}
    for quantity in definition.quantities:
        if quantity.record and quantity.record.origin and quantity.kind in ("values", "readings"):
            by_origin.setdefault((quantity.record.origin, len(quantity.record.numbers)), []).append(
                quantity.name
            )
    ties = [*by_origin.values(), *(list(pair) for plot in definition.plots for pair in plot.pairs)]
    for step in definition.steps:
        names = step.uses if isinstance(step, Fit) else [step.name, *step.uses]
        ties.append([name for name in names if definition.named[name].is_series])
    family: dict[str, frozenset[str]] = {}
    for tied in ties:
        united = frozenset(tied).union(*(family.get(name, ()) for name in tied))
        family.update(dict.fromkeys(united, united))
    groups: dict[object, list[str]] = {}
    for name, count in counts.items():
        groups.setdefault((family.get(name), count), []).append(name)
    return list(groups.values())


def _left_out(definition: Definition, name: str) -> set[int] | None:
    """The rows that every fit made from this series excludes. None if no fit is made from it."""
    names, excluded = [name], []
    for used in names:
        for step in definition.users.get(used, ()):
            if isinstance(step, Fit):
                excluded.append(set(step.excluded))
            elif isinstance(step, Formula) and step.is_series and step.name not in names:
                names.append(step.name)
    return set.intersection(*excluded) if excluded else None


def _symbol_of(column: Column) -> str | None:
    return column.head.tex.partition(r"\,/\,")[0] if isinstance(column.head, Math) else None


def has_unused_sizes(context: Context, name: str) -> bool:
    """A Poisson fit takes the root of the expected count, and never that of the counted one."""
    users = context.definition.users.get(name, ())
    return bool(users) and all(
        isinstance(user, Fit) and user.method == "poisson" and user.y == name for user in users
    )


def _without_unused_sizes(context: Context, columns: Sequence[Column], names: Sequence[str]) -> list[Column]:
    portion = context.convention.portions[0]
    unused = {context.notation.delta(name, portion) for name in names if has_unused_sizes(context, name)}
    return [column for column in columns if not (column.is_uncertainty and _symbol_of(column) in unused)]


def _with_stars(
    context: Context, column: Column, rows: Sequence[int | None], stars: Mapping[str, set[int]]
) -> Column:
    """If it holds the values of one of these series, or its first repeats."""
    for name, marked in stars.items():
        if _symbol_of(column) in (symbol := context.notation.symbol(name), indexed(symbol, "1")):
            cells = (
                replace(cell, content=span(cell.content, "*")) if row in marked else cell
                for row, cell in zip(rows, column.cells, strict=True)
            )
            return replace(column, cells=tuple(cells))
    return column


def series_tables(
    context: Context, caption: Inline, count: int, columns: Sequence[Column], names: Sequence[str], label: str
) -> Blocks:
    """Numbered rows, as `shown_rows` picks them. `names` are the series that the table is about."""
    rows = shown_rows(count)
    fitted = {name: found for name in names if (found := _left_out(context.definition, name)) is not None}
    if not any(fit.x in names or fit.y in names for fit in context.definition.fits):
        # The table of the series that are calculated from these has the stars.
        fitted = {}
    marked = set.intersection(*fitted.values()) if fitted else set()
    remarks = [
        context.say("caption.excerpt", count=count, attached=context.attached)
        if count > PRINTED_WHOLE
        else None
    ]
    columns = _without_unused_sizes(context, columns, names)
    if len(fitted) < len(names):
        marked = set()
    if any((found - marked) & set(rows) for found in fitted.values()):
        # Another series of such a row is fitted or unrelated, so the star goes on the value.
        columns, marked = [_with_stars(context, column, rows, fitted) for column in columns], set()
        remarks.append(context.say("caption.excluded_values"))
    elif marked & set(rows):
        remarks.append(context.say("caption.excluded"))
    index = row_number_column(rows, marked)
    groups = split_columns([index, *(_with_gap(column, rows) for column in columns)])
    first, *others = map(fold_columns, groups) if count <= PRINTED_WHOLE else groups
    yield table(
        joined([caption, *remarks]),
        first,
        label,
        *(label for name in names for label in context.labels("tab", name)),
    )
    for group in others:
        yield table(context.say("caption.continued"), group)


def _with_gap(column: Column, rows: Sequence[int | None]) -> Column:
    cells = (_GAP if row is None else cell for row, cell in zip(rows, column.cells, strict=True))
    return replace(column, cells=tuple(cells))
