"""Writes the empty tables for what is measured."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain

from protokoll.definition.model import Quantity
from protokoll.definition.names.scopes import Scope
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, LineBreak, Math, Reference, span
from protokoll.notation.numbers import over_unit
from protokoll.notation.symbols import barred, indexed
from protokoll.notation.wording import READING_DIGITS
from protokoll.report.building import Blocks, table
from protokoll.report.context import Context
from protokoll.report.handout import blanks
from protokoll.report.handout.planning import MeasurementPlan
from protokoll.report.sections.measured.readings import counting_time_symbol, write_counting_times
from protokoll.report.sections.tables.layout import unit_columns

_SHORTEST_BLOCK = {"readings": 1, "values": 8}
"""The fewest rows in a block of a folded table, by the kind of quantity."""


@dataclass(frozen=True)
class _ColumnGroup:
    """The columns for the series of one scope and length, which are read together row by row."""

    scope: Scope
    quantities: list[Quantity]
    columns: list[Column]
    uncertainties_apart: list[Column]
    """The columns for the uncertainties, if they find no room beside the readings."""


def write_blank_readings(context: Context, plan: MeasurementPlan, quantities: Sequence[Quantity]) -> Blocks:
    """Write the tables for these quantities, which are the top level's, or those of one part."""
    if singles := [quantity for quantity in quantities if quantity.kind == "value" and not quantity.record]:
        # The overview is the place for their uncertainties, where the course has one.
        heads = [] if context.shows("overview") else blanks.uncertainty_heads(context)
        columns = blanks.quantity_columns(context, singles, heads)
        labels = blanks.table_labels(context, singles)
        yield table(context.say("caption.singles"), columns, *labels, blank=True)
    yield from _weights_table(context, singles)
    yield from _offsets_table(context, quantities)
    yield from write_counting_times(context, quantities)
    by_shape: dict[tuple[str, int], dict[Scope, list[Quantity]]] = {}
    for quantity in quantities:
        if quantity.kind in _SHORTEST_BLOCK and quantity.name not in plan.on_computer:
            by_scope = by_shape.setdefault((quantity.kind, plan.rows(quantity.name)), {})
            by_scope.setdefault(quantity.scope, []).append(quantity)
    for (kind, _), by_scope in by_shape.items():
        groups = [_column_group(context, plan, scope, members) for scope, members in by_scope.items()]
        for neighbours in _side_by_side(groups):
            yield from _tables(context, plan, kind, neighbours)


def _is_weighed(quantity: Quantity) -> bool:
    """Tell whether a quantity is a sum of weights, whose limit depends on the pieces that were used."""
    return any(limit.tolerances for limit in quantity.limits)


def _weights_table(context: Context, singles: Sequence[Quantity]) -> Blocks:
    if weighed := list(filter(_is_weighed, singles)):
        pieces = blanks.blank_column(context.say("pieces.head"), len(weighed))
        columns = [blanks.title_column(context, weighed), pieces]
        yield table(context.say("handout.caption_pieces"), columns, blank=True)


def _offsets_table(context: Context, quantities: Sequence[Quantity]) -> Blocks:
    """Ask for the offsets, which are readings too, such as what a closed micrometer shows."""
    if shifted := [quantity for quantity in quantities if quantity.offset and not quantity.record]:
        columns = [
            blanks.title_column(context, shifted),
            blanks.blank_column(context.say("handout.head_offset"), len(shifted)),
            *unit_columns(context, [quantity.unit.for_differences for quantity in shifted]),
        ]
        labels = [label for quantity in shifted for label in context.labels("tab:offset", quantity.name)]
        yield table(context.say("handout.caption_offsets"), columns, *labels, blank=True)


def describe_offsets(context: Context, quantities: Sequence[Quantity]) -> list[Inline]:
    """Return the sentences that ask to subtract the offsets. That of a given quantity is printed."""
    sentences = []
    for quantity in quantities:
        name = context.symbol(quantity.name)
        if quantity.offset and quantity.record:
            offset = Math(context.notation.uncertainty(quantity.offset, quantity.unit, READING_DIGITS))
            sentences.append(context.say("handout.offset_given", name=name, offset=offset))
        elif quantity.offset:
            reference = Reference(f"tab:offset:{quantity.name}")
            sentences.append(context.say("handout.offset", name=name, table=reference))
    return sentences


def _column_group(
    context: Context, plan: MeasurementPlan, scope: Scope, members: list[Quantity]
) -> _ColumnGroup:
    context = context.seen_from(scope)
    together, all_readings, all_derived = [], [], []
    for quantity in members:
        rows, derived = plan.rows(quantity.name), []
        if quantity.name in context.definition.writing.handout.repeats:
            mean = over_unit(barred(context.notation.symbol(quantity.name)), quantity.unit)
            derived.append(blanks.blank_column(Math(mean), rows))
        if quantity.kind == "values" and plan.is_uncertain(quantity):
            derived += blanks.uncertainty_columns(context, quantity, rows)
        readings = _reading_columns(context, quantity, rows)
        together += readings + derived
        all_readings += readings
        all_derived += derived
    if len(together) <= blanks.MOST_COLUMNS:
        return _ColumnGroup(scope, members, together, [])
    return _ColumnGroup(scope, members, all_readings, all_derived)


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


def _side_by_side(groups: list[_ColumnGroup]) -> list[list[_ColumnGroup]]:
    """Put as many samples into one table as leave room to write."""
    tables: list[list[_ColumnGroup]] = []
    for group in groups:
        taken = sum(len(neighbour.columns) for neighbour in tables[-1]) if tables else 0
        if not tables or group.uncertainties_apart or taken + len(group.columns) > blanks.MOST_COLUMNS:
            tables.append([])
        tables[-1].append(group)
    return tables


def _titled_columns(context: Context, group: _ColumnGroup) -> list[Column]:
    """Return a group's columns, with its sample's title above each head."""
    if not group.scope.sample:
        return group.columns
    title = context.title_of(group.scope)
    return [replace(column, head=span(title, LineBreak(), column.head)) for column in group.columns]


def _tables(context: Context, plan: MeasurementPlan, kind: str, neighbours: list[_ColumnGroup]) -> Blocks:
    first = neighbours[0]
    quantities = [quantity for group in neighbours for quantity in group.quantities]
    caption = context.say(f"caption.{kind}", names=blanks.local_symbols(context, quantities))
    if len(neighbours) == 1:
        caption = blanks.sample_caption(context, caption, first.scope)
        columns, shortest = first.columns, _SHORTEST_BLOCK[kind]
    else:
        columns = [column for group in neighbours for column in _titled_columns(context, group)]
        # In short blocks, the columns of several samples would be easy to mix up.
        shortest = _SHORTEST_BLOCK["values"]
    labels = blanks.table_labels(context, quantities)
    settings = [
        _given_column(context.seen_from(setting.scope), setting, plan.rows(setting.name))
        for setting in dict.fromkeys(chain.from_iterable(map(plan.settings, quantities)))
        if setting not in quantities
    ]
    for piece in blanks.pack_columns([columns]):
        yield table(caption, blanks.numbered_rows([*settings, *piece], shortest), *labels, blank=True)
        caption, labels = context.say("caption.continued"), []
    repeats = context.definition.writing.handout.repeats
    has_means = any(quantity.name in repeats for quantity in first.quantities)
    key = "handout.caption_means" if has_means else "handout.caption_sizes"
    for piece in blanks.pack_columns([first.uncertainties_apart]):
        caption = blanks.sample_caption(context, context.say(key), first.scope)
        yield table(caption, blanks.numbered_rows(piece, _SHORTEST_BLOCK[kind]), blank=True)
