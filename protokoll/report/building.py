"""Short ways to make the blocks that sections use most."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

from protokoll.nodes.blocks import (
    Block,
    Column,
    Equation,
    EquationRow,
    Figure,
    FigurePanel,
    Heading,
    Paragraph,
    Table,
)
from protokoll.nodes.inline import Inline, Math, joined, parts_of, span
from protokoll.nodes.pictures import Drawing

Blocks: TypeAlias = Iterator[Block]

_SHORT_PARAGRAPH = 180
"""Text of up to so many characters, about two lines, needs no heading."""

_FORMULA_LENGTH = 12


def paragraph(*sentences: Inline | None, leads_on: bool = False) -> Paragraph:
    """Join sentences to a paragraph, skipping None. If it ends in a colon, it stays with the next block."""
    text = joined(sentences)
    end = parts_of(text)[-1]
    return Paragraph(text, leads_on or (isinstance(end, str) and end.endswith(":")))


def with_remark(text: Inline, remark: Inline) -> Inline:
    """Add a remark in brackets, unless it is empty."""
    return span(text, " (", remark, ")") if remark else text


def subsection(title: Inline, blocks: Iterable[Block], *labels: str) -> Blocks:
    """Yield the blocks under a heading, or without one if they are only a line or two of text."""
    kept = [block for block in blocks if not isinstance(block, Paragraph) or block.text]
    lengths = [_estimate_length(block.text) for block in kept if isinstance(block, Paragraph)]
    if len(lengths) < len(kept) or sum(lengths) > _SHORT_PARAGRAPH:
        yield Heading(title, labels=labels)
    yield from kept


def _estimate_length(text: Inline) -> int:
    """Count characters, with a fixed length for each formula, since parsing a faulty one would raise."""
    return sum(len(part) if isinstance(part, str) else _FORMULA_LENGTH for part in parts_of(text))


def calculation(left: str, *steps: str, labels: Sequence[str] = ()) -> EquationRow:
    """Make the row `left = step = step …` from LaTeX. A step that repeats the one before is left out."""
    distinct = [step for previous, step in pairwise([left, *steps]) if step != previous]
    right = " ".join(f"= {step}" for step in distinct)
    return EquationRow((Math(left), Math(right)), labels=tuple(labels))


def equation(left: str, *steps: str, labels: Sequence[str] = ()) -> Equation:
    """Make a displayed, numbered equation of one `calculation`."""
    return Equation((calculation(left, *steps, labels=labels),))


def table(
    caption: Inline, columns: Sequence[Column], *labels: str, footer: bool = False, blank: bool = False
) -> Table:
    """Make a table. With `footer` its last row stands below a rule, and a `blank` one is to be filled in."""
    return Table(caption, tuple(columns), footer, blank, labels=labels)


def figure(caption: Inline, drawing: Drawing, *labels: str) -> Figure:
    """Make a figure on a page of its own, or within the text if the drawing is of half size."""
    return Figure(caption, (FigurePanel(drawing),), drawing.page, labels=labels)
