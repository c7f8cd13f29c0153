"""A formula as an equation of Word, with complaints about what will not be seen of it."""

from collections.abc import Sequence

from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.measuring import row_width
from protokoll.formats.editable.word.runs import run
from protokoll.mathematics.characters import write_characters
from protokoll.mathematics.office.elements import Element, qualified
from protokoll.mathematics.office.runs import ZERO_WIDTH_SPACE
from protokoll.mathematics.office.writer import Loss, write_formula
from protokoll.mathematics.tree import Group, MathStyle, Row

_TOLERANCE = 1.05


def write_equation(
    context: WordContext, nodes: Row, style: MathStyle, room: float, marks: tuple[str, str] = ("", "")
) -> Element:
    """Make one `m:oMath` element for `room` em. `marks` is the punctuation before and after it."""
    equation, losses = write_formula(nodes, style, *marks)
    causes = [loss.value for loss in Loss if loss in losses]
    if row_width(nodes, style) > room * _TOLERANCE:
        causes.append("a formula could not be broken to the width of its line in the Word file")
    for cause in causes:
        context.complain(cause, write_characters(Group(nodes)))
    return equation


def keep_equations_inline(children: Sequence[Element]) -> list[Element]:
    """Add invisible text after each equation that Word would join to the next, or centre for being alone."""
    kept = []
    for index, child in enumerate(children):
        kept.append(child)
        before, after = children[index - 1 : index], children[index + 1 : index + 2]
        is_alone = all(neighbour.find(qualified("w:br")) is not None for neighbour in (*before, *after))
        if _is_equation(child) and (is_alone or any(map(_is_equation, after))):
            kept.append(run(ZERO_WIDTH_SPACE))
    return kept


def _is_equation(child: Element) -> bool:
    return child.tag == qualified("m:oMath")
