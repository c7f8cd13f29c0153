"""The empty tables for what is measured."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from protokoll.definition.model import Quantity
from protokoll.definition.scopes import Scope
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Math
from protokoll.notation.numbers import over_unit
from protokoll.notation.symbols import barred, indexed
from protokoll.report.building import Blocks, table
from protokoll.report.context import Context
from protokoll.report.handout import blanks
from protokoll.report.handout.planning import Plan
from protokoll.report.sections.readings import counting_time_symbol, describe_counting_times

_SHORTEST_BLOCK = {"readings": 1, "values": 8}


@dataclass
class _Series:
    """Those of one scope and length, which are read together row by row."""

    scope: Scope
    quantities: list[Quantity] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    sizes_apart: list[Column] = field(default_factory=list)
    """The uncertainties, where they find no room beside the readings."""


def write_blank_readings(context: Context, plan: Plan, quantities: Sequence[Quantity]) -> Blocks:
    """For those of the top level, or of one part with all its samples."""
    if singles := [item for item in quantities if item.kind == "value" and not item.record]:
        # The overview is the place for their uncertainties, where the course has one.
        heads = [] if context.shows("overview") else blanks.size_heads(context)
        columns = blanks.quantity_columns(context, singles, heads)
        yield table(
            context.say("caption.singles"), columns, *blanks.table_labels(context, singles), blank=True
        )
    yield from describe_counting_times(context, quantities)
    by_shape: dict[tuple[str, int], dict[Scope, list[Quantity]]] = {}
    for item in quantities:
        if item.kind in _SHORTEST_BLOCK and item.name not in plan.on_computer:
            by_shape.setdefault((item.kind, plan.rows(item.name)), {}).setdefault(item.scope, []).append(item)
    for (kind, _), by_scope in by_shape.items():
        series = [_series(context, plan, scope, members) for scope, members in by_scope.items()]
        for neighbours in _side_by_side(series):
            yield from _tables(context, plan, kind, neighbours)


def _series(context: Context, plan: Plan, scope: Scope, members: list[Quantity]) -> _Series:
    context = blanks.seen_from(context, scope)
    values, sizes = [], []
    for item in members:
        rows = plan.rows(item.name)
        values.append(_reading_columns(context, item, rows))
        has_sizes = item.kind == "values" and plan.is_uncertain(item)
        sizes.append(blanks.size_columns(context, item, rows) if has_sizes else [])
        if item.name in context.definition.writing.handout.repeats:
            mean = over_unit(barred(context.notation.symbol(item.name)), item.unit)
            sizes[-1].insert(0, blanks.blank_column(Math(mean), rows))
    together = [column for own, of_own in zip(values, sizes, strict=True) for column in (*own, *of_own)]
    if len(together) <= blanks.WIDEST:
        return _Series(scope, members, together)
    readings = [column for own in values for column in own]
    return _Series(scope, members, readings, [column for own in sizes for column in own])


def _reading_columns(context: Context, quantity: Quantity, rows: int) -> list[Column]:
    symbol = context.notation.symbol(quantity.name)
    if quantity.record:
        typed = [quantity.record.typed(row) for row in range(rows)]
        return [context.number_column(symbol, quantity.unit, typed)]
    columns = [blanks.value_column(context, quantity, rows)]
    if repeats := context.definition.writing.handout.repeats.get(quantity.name):
        heads = (over_unit(indexed(symbol, str(index + 1)), quantity.unit) for index in range(repeats))
        columns = [blanks.blank_column(Math(head), rows) for head in heads]
    if quantity.counting_time and quantity.counting_time.times.ndim:
        head = over_unit(counting_time_symbol(context), quantity.counting_time.unit)
        columns.append(blanks.blank_column(Math(head), rows))
    return columns


def _side_by_side(series: list[_Series]) -> list[list[_Series]]:
    """As many samples in one table as leave room to write."""
    tables: list[list[_Series]] = []
    for own in series:
        taken = [column for other in tables[-1] for column in other.columns] if tables else []
        if not tables or own.sizes_apart or len(taken) + len(own.columns) > blanks.WIDEST:
            tables.append([])
        tables[-1].append(own)
    return tables


def _tables(context: Context, plan: Plan, kind: str, neighbours: list[_Series]) -> Blocks:
    first = neighbours[0]
    quantities = [item for own in neighbours for item in own.quantities]
    symbols = (blanks.seen_from(context, item.scope).symbol(item.name) for item in quantities)
    names = context.listed(dict.fromkeys(symbols))
    caption = context.say("caption.readings" if kind == "readings" else "caption.values", names=names)
    if len(neighbours) == 1:
        caption, columns = blanks.of_sample(context, caption, first.scope), first.columns
    else:
        columns = [
            blanks.under_title(context.title_of(own.scope), column) if own.scope.sample else column
            for own in neighbours
            for column in own.columns
        ]
    labels = blanks.table_labels(context, quantities)
    settings = [
        column
        for item in dict.fromkeys(found for own in quantities for found in plan.settings(own))
        if item not in quantities
        for column in _reading_columns(blanks.seen_from(context, item.scope), item, plan.rows(item.name))
    ]
    for piece in blanks.packed([columns]):
        # Folded, the columns of several samples would be easy to mix up.
        shortest = _SHORTEST_BLOCK[kind if len(neighbours) == 1 else "values"]
        yield table(caption, blanks.numbered_rows([*settings, *piece], shortest), *labels, blank=True)
        caption, labels = context.say("caption.continued"), []
    for piece in blanks.packed([first.sizes_apart]):
        caption = blanks.of_sample(context, context.say("handout.caption_sizes"), first.scope)
        yield table(caption, blanks.numbered_rows(piece, _SHORTEST_BLOCK[kind]), blank=True)
