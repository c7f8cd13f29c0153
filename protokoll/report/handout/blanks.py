"""Makes the tables to fill in by hand, and the other small pieces that a handout consists of."""

import math
from collections.abc import Iterable, Sequence

from protokoll.definition.model import NamedValue
from protokoll.definition.names.scopes import Scope
from protokoll.nodes.blocks import Column, Equation, EquationRow, Heading
from protokoll.nodes.inline import Inline, LineBreak, Math, joined, span
from protokoll.notation.numbers import over_unit
from protokoll.report.building import with_remark
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.common.phrases import describe_sample, uncertainty_head
from protokoll.report.sections.tables.layout import unit_columns
from protokoll.report.table_shapes import slice_rows
from protokoll.report.topics import Topic

MOST_COLUMNS = 6
"""A table has at most so many empty columns. Each is then some 25 mm wide, as handwriting needs."""

MOST_SAMPLES = 12
"""A handout has empty tables for at most so many samples of a part."""

_MOST_BLOCKS = 5


def method_heading(context: Context, title: Inline, *labels: str) -> Heading:
    """Make the heading for a fit or mean: one level below the evaluation's, or below that of its part."""
    level = 3 if context.topics.parts else 2
    return Heading(title, level, labels=labels)


def all_topics(context: Context) -> list[Topic]:
    """Return the topics in the order of the page, with every sample and not only the first."""
    topics = context.topics
    of_parts = [topic for part in topics.parts for topic in (part.shared, *part.samples, part.whole)]
    return [topics.before, *of_parts, topics.after]


def blank_column(head: Inline, rows: int) -> Column:
    """Make a column of empty cells."""
    return text_column(head, [""] * rows, "center")


def value_column(context: Context, named: NamedValue, rows: int) -> Column:
    """Make an empty column for the values of a series."""
    return blank_column(Math(over_unit(context.notation.symbol(named.name), named.unit)), rows)


def uncertainty_columns(context: Context, named: NamedValue, rows: int) -> list[Column]:
    """Make the empty columns for a series' uncertainties: two if the course keeps the parts apart."""
    heads = (uncertainty_head(context, named.name, portion) for portion in context.convention.portions)
    return [blank_column(head, rows) for head in heads]


def uncertainty_heads(context: Context) -> list[Inline]:
    """Return the heads for uncertainties in words, for a table in which each row is another quantity."""
    head = context.say("head.uncertainty")
    if context.convention.separate:
        return [span(head, LineBreak(), context.say(key)) for key in ("term.stat", "term.syst")]
    return [head]


def quantity_columns(
    context: Context, quantities: Sequence[NamedValue], heads: Iterable[Inline]
) -> list[Column]:
    """Make a table with a row for each single value: title, empty cells for value and `heads`, and unit."""
    empty = [blank_column(head, len(quantities)) for head in (context.say("head.value"), *heads)]
    units = unit_columns(context, [named.unit for named in quantities])
    return [title_column(context, quantities), *empty, *units]


def title_column(context: Context, quantities: Sequence[NamedValue]) -> Column:
    """Make the column with each quantity's title and symbol, and its sample if it has one."""
    titles = []
    for named in quantities:
        sample = context.title_of(named.scope) if named.scope.sample else ""
        titles.append(with_remark(context.seen_from(named.scope).title_and_symbol(named.name), sample))
    return text_column(context.say("head.quantity"), titles)


def local_symbols(context: Context, quantities: Iterable[NamedValue]) -> Inline:
    """List the symbols without any index of a part or sample, and each only once."""
    symbols = (context.seen_from(named.scope).symbol(named.name) for named in quantities)
    return context.listed(dict.fromkeys(symbols))


def sample_caption(context: Context, caption: Inline, scope: Scope) -> Inline:
    """Add to a caption which sample it is about, if the scope is a sample's."""
    return joined([caption, describe_sample(context, scope)])


def pack_columns(groups: Iterable[list[Column]]) -> list[list[Column]]:
    """Distribute columns over as few tables as leave room to write. A group stays together if it can."""
    tables: list[list[Column]] = []
    for group in groups:
        for start in range(0, len(group), MOST_COLUMNS):
            piece = group[start : start + MOST_COLUMNS]
            if not tables or len(tables[-1]) + len(piece) > MOST_COLUMNS:
                tables.append([])
            tables[-1] += piece
    return tables


def numbered_rows(columns: Sequence[Column], shortest: int) -> list[Column]:
    """Add the rows' numbers, and fold the table into blocks side by side, of at least `shortest` rows."""
    rows = len(columns[0].cells)
    blocks = max(1, min(MOST_COLUMNS // len(columns), rows // shortest, _MOST_BLOCKS))
    height = math.ceil(rows / blocks)
    numbers = text_column(Math("i"), [str(row + 1) for row in range(rows)], "center")
    starts = range(0, rows, height)
    return [slice_rows(column, start, height) for start in starts for column in (numbers, *columns)]


def table_labels(context: Context, quantities: Iterable[NamedValue]) -> list[str]:
    """Return the labels for a table of these quantities, with those of the user's tables that have any."""
    names = [named.name for named in quantities]
    labels = [label for name in names for label in context.labels("tab", name)]
    for user_table in context.definition.tables:
        if not set(names).isdisjoint(user_table.columns):
            labels += context.labels_and_bare_names("tab", user_table.name)
    return labels


def in_one_row(*formulas: str) -> Equation:
    """Set short formulas side by side, under one equation number."""
    return Equation((EquationRow((Math(r",\qquad ".join(formulas)),)),))
