"""Displayed equations: a chain of steps, broken into lines that align at the first equals sign."""

from collections.abc import Sequence
from dataclasses import dataclass

from protokoll.report.typeset import Box, typeset

WIDTH = 425
"""In points: the text's width less the equation number."""

_LEADING = 5
_INDENT = 14
_MARGIN = 1


@dataclass(frozen=True)
class Step:
    tex: str
    pieces: Sequence[str] = ()
    """The same in parts, for when it is wider than a line."""

    relation: str = "="


@dataclass(frozen=True)
class Picture:
    svg: str
    width: float
    height: float
    depth: float = 0
    """How far it reaches below the baseline of the text around it."""


def picture_of(placed: Sequence[tuple[float, float, Box]], widest: float = WIDTH) -> Picture:
    """Boxes at their x and baseline. What is too wide for the page is scaled down."""
    width = max(x + box.width for x, _, box in placed) + 2 * _MARGIN
    top = min(y - box.height for _, y, box in placed) - _MARGIN
    bottom = max(y + box.depth for _, y, box in placed) + _MARGIN
    scale = min(1, widest / width, 600 / (bottom - top))
    body = "".join(f'<g transform="translate({x:.2f} {y:.2f})">{box.svg}</g>' for x, y, box in placed)
    size = f'width="{width * scale:.2f}pt" height="{(bottom - top) * scale:.2f}pt"'
    view = f'viewBox="{-_MARGIN} {top:.2f} {width:.2f} {bottom - top:.2f}"'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" {size} {view} font-family="STIXGeneral">{body}</svg>'
    return Picture(svg, width * scale, (bottom - top) * scale, (bottom - placed[0][1]) * scale)


def chain(left: str, steps: Sequence[Step], widest: float = WIDTH) -> Picture | None:
    """None if a part cannot be typeset."""
    head = typeset(left)
    if head is None:
        return None
    indent = head.width if head.width < widest / 3 else _INDENT
    lines: list[list[tuple[float, Box]]] = [[(0, head)]]

    def place(box: Box, start: float) -> None:
        x, last = lines[-1][-1]
        if x + last.width + box.width <= widest or (last is head and head.width == indent):
            lines[-1].append((x + last.width, box))
        else:
            lines.append([(start, box)])

    for step in steps:
        whole = typeset(f"{{}}{step.relation} {step.tex}")
        if whole is not None and (indent + whole.width <= widest or not step.pieces):
            place(whole, head.width if head.width + whole.width <= widest else indent)
            continue
        parts = [
            typeset(f"{{}}{step.relation * (not index)} {piece}") for index, piece in enumerate(step.pieces)
        ]
        if not parts or None in parts:
            return None
        if lines[-1][-1][1] is not head:
            lines.append([(indent, Box(0, 0, 0, ""))])
        for index, part in enumerate(filter(None, parts)):
            place(part, indent + _INDENT * bool(index))
        lines[-1].append((widest + 1, Box(0, 0, 0, "")))
    placed, baseline = [], 0.0
    for line in lines:
        baseline += max(box.height for _, box in line)
        placed += [(x, baseline, box) for x, box in line if box.width]
        baseline += max(box.depth for _, box in line) + _LEADING
    return picture_of(placed, widest + 2 * _MARGIN)
