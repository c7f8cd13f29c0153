"""Tables with one numbered row for each row of a series."""

from collections.abc import Mapping, Sequence

from protokoll.definition.model import Definition, Fit, Formula
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, joined
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks
from protokoll.report.columns import MOST_PRINTED_ROWS, row_number_column, shown_rows
from protokoll.report.context import Context
from protokoll.report.sections.tables.layout import (
    Rows,
    lay_out_columns,
    table_labels,
    with_stars,
    write_split_table,
)


def table_groups(definition: Definition, counts: Mapping[str, int]) -> list[list[str]]:
    """Groups the series that share a table. `counts` has the number of rows of each.

    They share one if they have the same length, and come from one file or meet in a step or plot.
    """
    by_origin: dict[object, list[str]] = {}
    for quantity in definition.quantities:
        if quantity.record and quantity.record.origin and quantity.kind in ("values", "readings"):
            origin = quantity.record.origin, len(quantity.record.numbers)
            by_origin.setdefault(origin, []).append(quantity.name)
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


def _excluded_rows(definition: Definition, name: str) -> set[int] | None:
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
    """The symbol in a column's head, without its unit."""
    return column.head.tex.partition(r"\,/\,")[0] if isinstance(column.head, Math) else None


def has_unused_uncertainties(context: Context, name: str) -> bool:
    """Whether only Poisson fits use these counts. Such a fit takes the root of the expected count instead."""
    users = context.definition.users.get(name, ())
    are_poisson_fits = (
        isinstance(user, Fit) and user.method == "poisson" and user.y == name for user in users
    )
    return bool(users) and all(are_poisson_fits)


def _without_unused_uncertainties(
    context: Context, columns: Sequence[Column], names: Sequence[str]
) -> list[Column]:
    counts = (name for name in names if has_unused_uncertainties(context, name))
    unused = {context.notation.delta(name, context.convention.portions[0]) for name in counts}
    return [column for column in columns if not (column.is_uncertainty and _symbol_of(column) in unused)]


def _starred(context: Context, column: Column, rows: Rows, excluded: Mapping[str, set[int]]) -> Column:
    """Stars the excluded rows if the column holds the values of one of these series, or its first repeats."""
    for name, starred in excluded.items():
        symbol = context.notation.symbol(name)
        if _symbol_of(column) in (symbol, indexed(symbol, "1")):
            return with_stars(column, rows, starred)
    return column


def write_numbered_table(
    context: Context, caption: Inline, count: int, columns: Sequence[Column], names: Sequence[str], label: str
) -> Blocks:
    """Writes the columns of the series `names` with row numbers, and stars what the fits exclude."""
    definition, rows, remarks = context.definition, shown_rows(count), []
    excluded: dict[str, set[int]] = {}
    # Where no fit takes these series as they are, the table of those calculated from them has the stars.
    if any(fit.x in names or fit.y in names for fit in definition.fits):
        excluded = {name: left for name in names if (left := _excluded_rows(definition, name)) is not None}
    whole_rows = set.intersection(*excluded.values()) if len(excluded) == len(names) else set()
    columns = _without_unused_uncertainties(context, columns, names)
    if count > MOST_PRINTED_ROWS:
        remarks.append(context.say("caption.excerpt", count=count, attached=context.attachment_words))
    if any((left - whole_rows) & set(rows) for left in excluded.values()):
        # Another series of such a row is fitted or unrelated, so the star goes on the value.
        columns, whole_rows = [_starred(context, column, rows, excluded) for column in columns], set()
        remarks.append(context.say("caption.excluded_values"))
    elif whole_rows & set(rows):
        remarks.append(context.say("caption.excluded"))
    pieces = lay_out_columns([row_number_column(rows, whole_rows), *columns], rows)
    labels = table_labels(context, names)
    yield from write_split_table(context, joined([caption, *remarks]), pieces, label, *labels)
