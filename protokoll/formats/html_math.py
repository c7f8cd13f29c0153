"""Formulas in HTML: simple ones as text, the others as MathML, or for WeasyPrint as pictures by Typst."""

import re
from dataclasses import replace
from typing import Protocol

from markupsafe import Markup

from protokoll.basics.typesetter import typeset
from protokoll.formats.typst_source import render_typst
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.mathml import as_characters, as_mathml, parse
from protokoll.mathematics.tokens import nesting_change
from protokoll.nodes.blocks import Equation, EquationRow, Steps
from protokoll.nodes.inline import Math
from protokoll.nodes.pictures import Image
from protokoll.nodes.walking import find
from protokoll.notation.simple_latex import as_html, as_text

_LONGEST_UNBROKEN_TEXT = 70
_BREAK = re.compile("(?<=[=+−±])\u00a0")
_HEIGHT = re.compile(rb'height="([\d.]+)pt"')
_LINE_HEIGHT = 14.0
_SWITCH = re.compile(r"\\(color|rm|bf|it|over|choose|[a-z]+style)(?![A-Za-z])")
"""These commands hold for the rest of the formula, so a formula with one cannot be split."""

_INVISIBLE = "position:absolute;font-size:3pt;color:transparent;width:15mm;overflow-wrap:anywhere"


class FormulaRenderer(Protocol):
    """Turns the formulas that cannot be plain text into HTML."""

    def inline(self, math: Math) -> Markup:
        """Return the HTML for a formula within a line."""

    def displayed(self, row: EquationRow) -> tuple[Markup, float]:
        """Return the HTML for one row of a displayed equation, and its height in points."""


def formula_as_text(math: Math) -> Markup | None:
    """Return the formula as HTML text, or None if it needs more than letters, indices and exponents."""
    html = as_html(math.tex)
    if html is None or "</sub><sup>" in html:
        return None
    if len(as_text(math.tex)) > _LONGEST_UNBROKEN_TEXT:
        return Markup(f"<span>{_BREAK.sub(' ', html)}</span>")
    return Markup(f'<span class="math">{html}</span>')


class BrowserFormulas:
    """Renders formulas as MathML, which browsers set by themselves."""

    def __init__(self, tree: object) -> None:
        stacks = (equation.rows for equation in find(tree, Equation) if len(equation.rows) > 1)
        self._stacked = {row for rows in stacks for row in rows if len(row.cells) > 1}

    def inline(self, math: Math) -> Markup:
        """Return the formula as one MathML element."""
        return Markup(as_mathml(math.tex, display=False))

    def displayed(self, row: EquationRow) -> tuple[Markup, float]:
        """Return the row with an element for each step of it, since browsers do not break a formula."""
        left, *others = (
            Markup("<wbr>").join(Markup(as_mathml(step, display=True)) for step in _split_at_equals(cell.tex))
            for cell in row.cells
        )
        layout = '<span class="sides{}"><span>{}</span><span>{}</span></span>'
        stacked = " stacked" if row in self._stacked else ""
        return Markup(layout).format(stacked, left, Markup(" ").join(others)), _LINE_HEIGHT


def _split_at_equals(tex: str) -> list[str]:
    """Split before each equals sign that stands in no group. An empty group keeps the sign's space."""
    if _SWITCH.search(tex):
        return [tex]
    steps, depth = [""], 0
    for token in re.findall(r"\\[A-Za-z]+|\\.|.", tex, re.S):
        depth += nesting_change(token)
        if token == "=" and not depth and not steps[-1].rstrip().endswith((r"\not", ":", "_", "^")):
            steps.append("{}")
        steps[-1] += token
    try:
        return [step for step in steps if step and parse(step)]
    except MathError:
        return [tex]


class PrintedFormulas:
    """Renders formulas as pictures, since WeasyPrint flattens MathML. Typst sets them all in one run."""

    def __init__(self, tree: object) -> None:
        equations = [equation.rows for equation in find(tree, Equation)]
        steps = [(row,) for block in find(tree, Steps) for row in find(block, EquationRow)]
        rows = [row for group in (*equations, *steps) for row in group]
        in_rows = {id(cell) for row in rows for cell in row.cells}
        in_text = dict.fromkeys(math for math in find(tree, Math) if id(math) not in in_rows)
        inline = [math for math in in_text if not formula_as_text(math)]
        job = render_typst("formulas.typ", {"inline": inline, "equations": equations, "steps": steps})
        outcome = typeset(replace(job, output="svg", reads_metadata=True))
        # Without any formula there is still one page.
        pictures = zip(outcome.pages, outcome.metadata, strict=False)
        self._pictures = dict(zip([*inline, *rows], pictures, strict=True))

    def inline(self, math: Math) -> Markup:
        """Return the formula's picture, lowered to the baseline."""
        return _picture(*self._pictures[math], math.tex)

    def displayed(self, row: EquationRow) -> tuple[Markup, float]:
        """Return the row's picture, and its height in points."""
        svg, depth = self._pictures[row]
        height = _HEIGHT.search(svg)
        assert height is not None
        return _picture(svg, depth, " ".join(cell.tex for cell in row.cells)), float(height[1])


def _picture(svg: bytes, depth: float, tex: str) -> Markup:
    """Return the picture with an invisible copy as text, since Typst's outlines cannot be searched for."""
    copy = Markup('<span style="{}">{}</span>').format(_INVISIBLE, as_characters(tex))
    image = Markup('<img src="{}" alt="{}" style="max-width:100%;vertical-align:{:.2f}pt">')
    return copy + image.format(Image(svg, "image/svg+xml").data_uri, tex, -depth)
