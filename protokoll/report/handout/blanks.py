"""Tables to fill in by hand, and the other small pieces that a handout is made of."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from protokoll.basics.units import Unit
from protokoll.definition.model import Named
from protokoll.definition.names.scopes import Scope
from protokoll.nodes.blocks import Cell, Column, Equation, EquationRow, Heading
from protokoll.nodes.inline import Inline, LineBreak, Math, joined, span
from protokoll.notation.numbers import over_unit, unit_tex
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.topics import Topic

WIDEST = 6
"""So many empty columns are each some 25 mm wide, which a handwritten number needs."""

MOST_SAMPLES = 12
_MOST_BLOCKS = 5


def seen_from(context: Context, scope: Scope) -> Context:
    """In which the symbols of this part or sample have no index."""
    return context.within(Topic(scope, "short"))


def method_heading(context: Context, title: Inline, *labels: str) -> Heading:
    """Within the evaluation, or within that of a part."""
    return Heading(title, 3 if context.topics.parts else 2, labels=labels)


def all_topics(context: Context) -> list[Topic]:
    """In the order of the page, and with every sample."""
    topics = context.topics
    of_parts = [topic for part in topics.parts for topic in (part.shared, *part.samples, part.own)]
    return [topics.before, *of_parts, topics.after]


def blank_column(head: Inline, rows: int) -> Column:
    """Empty cells under a head."""
    return text_column(head, [""] * rows, "center")


def value_column(context: Context, item: Named, rows: int) -> Column:
    """For the values of a series."""
    return blank_column(Math(over_unit(context.notation.symbol(item.name), item.unit)), rows)


def size_columns(context: Context, item: Named, rows: int) -> list[Column]:
    """For the uncertainties of a series: two where the course keeps the parts apart."""
    unit = item.unit.of_differences
    heads = (over_unit(context.notation.delta(item.name, part), unit) for part in context.convention.portions)
    return [blank_column(Math(head), rows) for head in heads]


def size_heads(context: Context) -> list[Inline]:
    """The same in words, where each row is another quantity."""
    head = context.say("head.uncertainty")
    if context.convention.separate:
        return [span(head, LineBreak(), context.say(key)) for key in ("term.stat", "term.syst")]
    return [head]


def quantity_columns(context: Context, items: Sequence[Named], heads: Iterable[Inline]) -> list[Column]:
    """A row for each single value: its name, room for it and for what `heads` names, and its unit."""
    empty = [blank_column(head, len(items)) for head in (context.say("head.value"), *heads)]
    return [title_column(context, items), *empty, *unit_columns(context, [item.unit for item in items])]


def title_column(context: Context, items: Sequence[Named]) -> Column:
    """The name and symbol of each, with its sample."""
    titles = []
    for item in items:
        title = seen_from(context, item.scope).titled(item.name)
        titles.append(span(title, " (", context.title_of(item.scope), ")") if item.scope.sample else title)
    return text_column(context.say("head.quantity"), titles)


def unit_columns(context: Context, units: Sequence[Unit]) -> list[Column]:
    """None if all are plain numbers. Else these get a dash, since an empty cell looks like one to fill in."""
    if not any(units):
        return []
    cells = [Math(unit_tex(unit)) if unit else "–" for unit in units]
    return [text_column(context.say("head.unit"), cells, "center")]


def own_symbols(context: Context, items: Iterable[Named]) -> Inline:
    """Listed as their own part or sample writes them, and each once."""
    return context.listed(dict.fromkeys(seen_from(context, item.scope).symbol(item.name) for item in items))


def under_title(title: Inline, column: Column) -> Column:
    """With a line above its head."""
    return replace(column, head=span(title, LineBreak(), column.head))


def of_sample(context: Context, caption: Inline, scope: Scope) -> Inline:
    """The caption, and which sample it is about."""
    sample = context.say("caption.of_sample", title=context.title_of(scope)) if scope.sample else None
    return joined([caption, sample])


def packed(groups: Iterable[list[Column]]) -> list[list[Column]]:
    """The columns of as few tables as leave room to write. A group stays together if it can."""
    tables: list[list[Column]] = []
    for group in groups:
        for start in range(0, len(group), WIDEST):
            piece = group[start : start + WIDEST]
            if not tables or len(tables[-1]) + len(piece) > WIDEST:
                tables.append([])
            tables[-1] += piece
    return tables


def numbered_rows(columns: Sequence[Column], shortest: int) -> list[Column]:
    """With the rows' numbers, and folded into blocks side by side, of at least `shortest` rows each."""
    rows = len(columns[0].cells)
    blocks = max(1, min(WIDEST // len(columns), rows // shortest, _MOST_BLOCKS))
    height = math.ceil(rows / blocks)
    numbers = text_column(Math("i"), [str(row + 1) for row in range(rows)], "center")
    folded = []
    for start in range(0, rows, height):
        for column in (numbers, *columns):
            cells = column.cells[start : start + height]
            folded.append(replace(column, cells=cells + (Cell(),) * (height - len(cells))))
    return folded


def table_labels(context: Context, items: Iterable[Named]) -> list[str]:
    """What a text may call the table of these quantities. It also stands for an own table of them."""
    names = [item.name for item in items]
    labels = [label for name in names for label in context.labels("tab", name)]
    for own in context.definition.tables:
        if not set(names).isdisjoint(own.columns):
            labels += [*context.labels("", own.name), *context.labels("tab", own.name)]
    return labels


def in_one_row(*formulas: str) -> Equation:
    """Short formulas side by side, under one number."""
    return Equation((EquationRow((Math(r",\qquad ".join(formulas)),)),))
