"""Short ways to make the blocks that sections use most."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from protokoll.nodes.blocks import (
    Block,
    Column,
    Equation,
    EquationRow,
    Figure,
    Heading,
    Panel,
    Paragraph,
    Table,
)
from protokoll.nodes.inline import Inline, Math, joined, parts_of
from protokoll.nodes.pictures import Drawing

Blocks: TypeAlias = Iterator[Block]

_SHORT_PARAGRAPH = 180
"""In characters: two lines."""

_USUAL_FORMULA = 12


def paragraph(*sentences: Inline | None, leads_on: bool = False) -> Paragraph:
    """One that ends in a colon stays with what follows. An empty one is dropped later."""
    text = joined(sentences)
    end = parts_of(text)[-1]
    return Paragraph(text, leads_on or (isinstance(end, str) and end.endswith(":")))


def subsection(title: Inline, blocks: Iterable[Block], *labels: str) -> Blocks:
    """The blocks under a heading. A line or two stand without one."""
    kept = [block for block in blocks if not isinstance(block, Paragraph) or block.text]
    lengths = [_length(block.text) for block in kept if isinstance(block, Paragraph)]
    if len(lengths) < len(kept) or sum(lengths) > _SHORT_PARAGRAPH:
        yield Heading(title, labels=labels)
    yield from kept


def _length(text: Inline) -> int:
    """Estimated, since a formula that cannot be typeset must not stop the report here."""
    return sum(len(part) if isinstance(part, str) else _USUAL_FORMULA for part in parts_of(text))


def calculation(left: str, *steps: str, labels: Sequence[str] = ()) -> EquationRow:
    """A chain of equal things, in LaTeX. A step that repeats the one before is left out."""
    distinct = [step for step, previous in zip(steps, [left, *steps], strict=False) if step != previous]
    right = " ".join(f"= {step}" for step in distinct)
    return EquationRow((Math(left), Math(right)), labels=tuple(labels))


def equation(left: str, *steps: str, labels: Sequence[str] = ()) -> Equation:
    """A displayed calculation with a number."""
    return Equation((calculation(left, *steps, labels=labels),))


def table(
    caption: Inline, columns: Sequence[Column], *labels: str, footer: bool = False, blank: bool = False
) -> Table:
    return Table(caption, tuple(columns), footer, blank, labels=labels)


def figure(caption: Inline, drawing: Drawing, *labels: str) -> Figure:
    """A small plot within the text."""
    return Figure(caption, (Panel(drawing),), labels=labels)


def sheet(caption: Inline, drawing: Drawing, *labels: str) -> Figure:
    """A plot on a page of its own, or floating in the text if it is of half size."""
    return Figure(caption, (Panel(drawing),), drawing.page, labels=labels)
