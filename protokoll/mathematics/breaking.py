"""The rules for breaking a formula into lines that hold in every format.

Each format has a breaker of its own, since they measure widths differently and can stack different things.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from enum import IntEnum

from protokoll.mathematics.tree import MathText, Node, Row, Space, Symbol, symbol_text

COLUMN_GAP = Space(2)
"""The space between two pairs of columns in LaTeX's `align`."""

STATEMENT_GAP = 1
"""A space of at least this many em, such as \\quad, separates two statements."""

WIDEST_LEFT = 0.3
"""The share of the line that a left side may take beside a right side that must be broken."""

NARROWEST_PART = 0.4
"""The inside of a root, a fraction or brackets is not broken to less than this share of the line."""


class BreakRank(IntEnum):
    """Places where a line may break, the best first. equations.typ knows them by number."""

    STATEMENT = 0
    RELATION = 1
    SUM = 2
    PRODUCT = 3
    LAST_RESORT = 4
    """Any other place that the format allows, such as one within brackets."""


def is_sum_sign(node: Node) -> bool:
    """Whether the node is a plus, a minus or both."""
    return symbol_text(node) in ("+", "−", "±", "∓")


def is_stretching(node: Node) -> bool:
    r"""Whether the node grows, as the bar of \middle| does. Brackets around one are not broken."""
    return isinstance(node, Symbol) and node.stretches


def split_texts(nodes: Iterable[Node], space: Space, may_split: Callable[[MathText], bool]) -> list[Node]:
    """Replace each text that may be split by its words, with `space` between them for a line to break at."""
    split: list[Node] = []
    for node in nodes:
        if isinstance(node, MathText) and may_split(node):
            first, *others = node.text.split(" ")
            split.append(replace(node, text=first))
            for word in others:
                split += [space, replace(node, text=word)]
        else:
            split.append(node)
    return split


def run_together(cells: Iterable[Iterable[Node]]) -> Row:
    """Join the cells after the first alignment point into one row, where there is no room for columns."""
    row: Row = ()
    for index, cell in enumerate(cells):
        row += (COLUMN_GAP, *cell) if index % 2 else tuple(cell)
    return row
