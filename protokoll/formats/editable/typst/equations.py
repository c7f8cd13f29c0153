"""Displayed equations, and the short calculations beside their names."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from protokoll.formats.editable.typst.context import EM, TypstContext
from protokoll.formats.editable.typst.escaping import string_literal
from protokoll.formats.editable.typst.markup import content, formula_tree
from protokoll.formats.editable.typst.ruler import Size
from protokoll.formats.editable.typst.wrapping import (
    INDENT,
    argument_line,
    indented,
    with_block,
    wrap_formula,
)
from protokoll.formats.printed import QUOTED_LENGTH
from protokoll.mathematics.mathml import as_characters
from protokoll.mathematics.tree import Node
from protokoll.mathematics.typst_export.line_breaking import BrokenRow, break_rows, formulas_to_measure
from protokoll.nodes.blocks import Equation, EquationRow, Steps
from protokoll.nodes.walking import find

_UNNUMBERED = "<no_number>"
_BESIDE_NUMBER = 5.0
_DIGIT = 2.0
"""A number takes `_BESIDE_NUMBER` and this for each digit.

Typst centres an equation, so both sides lose it.
"""

_HIGHEST = 230.0
_MOST_LINES = 12
"""An equation with more lines may go on over the end of a page."""

_CALCULATION_SHARE = 0.64


def measure_equations(blocks: object, context: TypstContext) -> None:
    """Measure all equations in one run of Typst, which saves a run for each one that fits."""
    groups = [equation.rows for equation in find(blocks, Equation)]
    groups += [(row,) for steps in find(blocks, Steps) for row in find(steps, EquationRow)]
    _measure(context, [formula for rows in groups for formula in formulas_to_measure(_cells(rows, context))])


def write_equation(equation: Equation, context: TypstContext) -> str:
    """Write each numbered row as an equation, since Typst gives each only one number.

    `aligned` lines them up.
    """
    longest = max((len(row.number) for row in equation.rows), default=0)
    number_room = _BESIDE_NUMBER + _DIGIT * longest if longest else 0
    width = context.width - 2 * number_room
    broken_rows = break_rows(_cells(equation.rows, context), width / EM, partial(_measure, context))
    pairs = zip(equation.rows, broken_rows, strict=True)
    parts = []
    for is_aligned, run in groupby(pairs, lambda pair: _may_be_aligned(pair[0], pair[1], width)):
        rows = list(run)
        if is_aligned:
            rows = _merge_rows(rows)
        if is_aligned and len(rows) > 1:
            inner = replace(context, columns=context.columns - len(INDENT))
            written = "\n".join(_display(row, broken.lines, inner) for row, broken in rows)
            parts.append(with_block("#aligned", written))
        else:
            parts += [_unaligned(row, broken, width, context) for row, broken in rows]
    return "\n".join(parts)


def write_steps(steps: Steps, context: TypstContext) -> str:
    """Write short calculations beside their names, as a call of the style's `steps`."""
    inner = context.nested()
    width = context.width * _CALCULATION_SHARE
    lines = [argument_line(f"title: {content(steps.title, inner)}", inner.columns)] if steps.title else []
    for name, body in steps.rows:
        label = argument_line(content(name, inner), inner.columns)
        if isinstance(body, EquationRow):
            (broken,) = break_rows(_cells([body], inner), width / EM, partial(_measure, inner))
            value = _between_dollars(broken.by_itself, inner.columns - 1)
            value = _shrink_to_fit(value, body, broken, width, inner).removeprefix("#") + ","
        else:
            value = argument_line(content(body, inner), inner.columns)
        fits = len(f"{label} {value}") <= inner.columns and "\n" not in label + value
        lines.append(f"{label} {value}" if fits else f"{label}\n{value}")
    return "\n".join(["#steps(", *map(indented, lines), ")"])


def _cells(rows: Sequence[EquationRow], context: TypstContext) -> list[list[Node]]:
    return [[formula_tree(cell, context) for cell in row.cells] for row in rows]


def _sizes(context: TypstContext, formulas: Sequence[str]) -> list[Size]:
    markups = [f"#math.equation(block: true, numbering: none, $ {formula} $.body)" for formula in formulas]
    return context.ruler.sizes(markups)


def _measure(context: TypstContext, formulas: Sequence[str]) -> list[float]:
    return [size.width / EM for size in _sizes(context, formulas)]


def _may_be_aligned(row: EquationRow, broken: BrokenRow, width: float) -> bool:
    return broken.is_aligned and not row.tag and broken.width * EM <= width and not _may_be_too_high(broken)


def _may_be_too_high(broken: BrokenRow) -> bool:
    """Whether it has so many lines, with those of matrices and roots, that its height must be measured."""
    inner_lines = sum(line.count(";") + line.count(" \\ ") for line in broken.lines)
    return len(broken.lines) + inner_lines > _MOST_LINES


def _merge_rows(rows: list[tuple[EquationRow, BrokenRow]]) -> list[tuple[EquationRow, BrokenRow]]:
    """Make neighbouring rows the lines of one equation, where it stays clear what its number belongs to."""
    merged = rows[:1]
    for row, broken in rows[1:]:
        last, above = merged[-1]
        carries_on = broken.lines[0].startswith("&")
        may_merge = not (last.number or row.number) or (carries_on and not (last.number and row.number))
        if may_merge and len(above.lines) + len(broken.lines) <= _MOST_LINES:
            lines = above.lines + broken.lines
            merged[-1] = (last if last.number else row, replace(above, lines=lines, by_itself=lines))
        else:
            merged.append((row, broken))
    return merged


def _unaligned(row: EquationRow, broken: BrokenRow, width: float, context: TypstContext) -> str:
    """Write a row as an equation that is aligned with no other."""
    written = _display(row, broken.by_itself, context)
    if row.tag:
        written = f"#tagged({string_literal(row.tag)})[{written}]"
    if len(broken.lines) > _MOST_LINES:
        written = f"#breakable[{written}]"
    return _shrink_to_fit(written, row, broken, width, context)


def _display(row: EquationRow, lines: Sequence[str], context: TypstContext) -> str:
    label = ""
    if not row.number:
        label = f" {_UNNUMBERED}"
    elif row.labels:
        # A label made of the present number would be wrong after the first change.
        label = context.with_label("", row.anchor)
    return _between_dollars(lines, context.columns - len(label)) + label


def _between_dollars(lines: Sequence[str], columns: int) -> str:
    if len(lines) == 1 and len(f"$ {lines[0]} $") <= columns:
        return f"$ {lines[0]} $"
    wrapped = ("\n".join(wrap_formula(line, columns - 2 * len(INDENT))) for line in lines)
    return "\n".join(["$", indented(" \\\n".join(wrapped)), "$"])


def _shrink_to_fit(
    written: str, row: EquationRow, broken: BrokenRow, width: float, context: TypstContext
) -> str:
    """Set an equation in smaller type if it is still too wide or too high, as a large matrix may be."""
    excess = broken.width * EM / width
    if _may_be_too_high(broken):
        parts = broken.lines if len(broken.lines) > _MOST_LINES else [" \\ ".join(broken.lines)]
        excess = max(excess, *(size.height / _HIGHEST for size in _sizes(context, parts)))
    if excess <= 1:
        return written
    name = f"({row.number})" if row.number else as_characters(row.cells[0].tex)[:QUOTED_LENGTH]
    size = context.shrink(f"the equation {name}", excess)
    return f"#text(size: {size})[{written}]"
