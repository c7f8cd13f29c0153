"""The empty tables for what is measured."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from protokoll.definition.model import Quantity
from protokoll.definition.names.scopes import Scope
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, Reference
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
    yield from _weights_table(context, singles)
    yield from _offsets_table(context, quantities)
    yield from describe_counting_times(context, quantities)
    by_shape: dict[tuple[str, int], dict[Scope, list[Quantity]]] = {}
    for item in quantities:
        if item.kind in _SHORTEST_BLOCK and item.name not in plan.on_computer:
            by_shape.setdefault((item.kind, plan.rows(item.name)), {}).setdefault(item.scope, []).append(item)
    for (kind, _), by_scope in by_shape.items():
        series = [_series(context, plan, scope, members) for scope, members in by_scope.items()]
        for neighbours in _side_by_side(series):
            yield from _tables(context, plan, kind, neighbours)


def _is_weighed(quantity: Quantity) -> bool:
    """Whether it is a sum of weights, whose limit depends on the pieces."""
    return any(limit.tolerances for limit in quantity.limits)


def _weights_table(context: Context, singles: Sequence[Quantity]) -> Blocks:
    if weighed := list(filter(_is_weighed, singles)):
        pieces = blanks.blank_column(context.say("pieces.head"), len(weighed))
        columns = [blanks.title_column(context, weighed), pieces]
        yield table(context.say("handout.caption_pieces"), columns, blank=True)


def _offsets_table(context: Context, quantities: Sequence[Quantity]) -> Blocks:
    """The offset of a measured quantity is a reading too, such as what a closed micrometer shows."""
    if shifted := [item for item in quantities if item.offset and not item.record]:
        columns = [
            blanks.title_column(context, shifted),
            blanks.blank_column(context.say("handout.head_offset"), len(shifted)),
            *blanks.unit_columns(context, [item.unit.of_differences for item in shifted]),
        ]
        labels = [label for item in shifted for label in context.labels("tab:offset", item.name)]
        yield table(context.say("handout.caption_offsets"), columns, *labels, blank=True)


def describe_offsets(context: Context, quantities: Sequence[Quantity]) -> list[Inline]:
    """The sentences that ask to subtract them. That of a given quantity is given too."""
    sentences = []
    for item in quantities:
        name = context.symbol(item.name)
        if item.offset and item.record:
            offset = Math(context.notation.size(item.offset, item.unit, 10))
            sentences.append(context.say("handout.offset_given", name=name, offset=offset))
        elif item.offset:
            sentences.append(
                context.say("handout.offset", name=name, table=Reference(f"tab:offset:{item.name}"))
            )
    return sentences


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
    pieces = []
    if _is_weighed(quantity):
        pieces.append(blanks.blank_column(context.say("handout.head_pieces", name=Math(symbol)), rows))
    if quantity.record:
        return [_given_column(context, quantity, rows), *pieces]
    columns = [blanks.value_column(context, quantity, rows)]
    if repeats := context.definition.writing.handout.repeats.get(quantity.name):
        heads = (over_unit(indexed(symbol, str(index + 1)), quantity.unit) for index in range(repeats))
        columns = [blanks.blank_column(Math(head), rows) for head in heads]
    if quantity.counting_time and quantity.counting_time.times.ndim:
        head = over_unit(counting_time_symbol(context), quantity.counting_time.unit)
        columns.append(blanks.blank_column(Math(head), rows))
    return [*columns, *pieces]


def _given_column(context: Context, quantity: Quantity, rows: int) -> Column:
    assert quantity.record
    typed = [quantity.record.typed(row) for row in range(rows)]
    return context.number_column(context.notation.symbol(quantity.name), quantity.unit, typed)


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
    names = blanks.own_symbols(context, quantities)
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
        _given_column(blanks.seen_from(context, item.scope), item, plan.rows(item.name))
        for item in dict.fromkeys(found for own in quantities for found in plan.settings(own))
        if item not in quantities
    ]
    for piece in blanks.packed([columns]):
        # Folded, the columns of several samples would be easy to mix up.
        shortest = _SHORTEST_BLOCK[kind if len(neighbours) == 1 else "values"]
        yield table(caption, blanks.numbered_rows([*settings, *piece], shortest), *labels, blank=True)
        caption, labels = context.say("caption.continued"), []
    has_means = any(item.name in context.definition.writing.handout.repeats for item in first.quantities)
    key = "handout.caption_means" if has_means else "handout.caption_sizes"
    for piece in blanks.packed([first.sizes_apart]):
        caption = blanks.of_sample(context, context.say(key), first.scope)
        yield table(caption, blanks.numbered_rows(piece, _SHORTEST_BLOCK[kind]), blank=True)
