"""Spaces are those of The TeXbook, chapter 18: 3, 4 and 5 eighteenths of an em."""

import unicodedata
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.display import split_display
from protokoll.mathematics.expanding.expansion import MathDialect, expand
from protokoll.mathematics.mathml import as_characters, as_mathml, parse
from protokoll.mathematics.typst_pdf.formulas import as_breakable, as_typst

MU = 11 / 18
GERMAN = MathDialect(comma=True)


def text_of(glyphs):
    return unicodedata.normalize("NFKC", "".join(glyph["text"] for glyph in glyphs))


@pytest.mark.parametrize(
    ("tex", "gaps"),
    [
        ("9{,}8", [0, 0]),
        ("9,8", [0, 3]),
        (r"1\,2", [3]),
        ("1+2=3", [4, 4, 5, 5]),
        (r"1\,=2", [8, 5]),
        ("1/2", [0, 0]),
        ("(-1)", [0, 0, 0]),
        ("|-1|-2", [0, 0, 0, 4, 4]),
        (r"1\cdot-2", [4, 4, 0]),
        ("1:=2", [5, 0, 5]),
        ("1{=}2", [0, 0]),
        (r"2\mathrm{cm}3", [0, 0, 0]),
        (r"2\ln 3", [3, 0, 3]),
        (r"\ln(3)", [0, 0, 0, 0]),
    ],
)
def test_spaces_between_glyphs(glyphs, tex, gaps):
    found = glyphs(as_typst(tex))
    measured = [(right["x0"] - left["x1"]) / MU for left, right in pairwise(found)]
    assert measured == pytest.approx(gaps, abs=0.3)


def test_only_left_and_right_make_brackets_grow(glyphs):
    plain, tall, grown = (
        glyphs(as_typst(tex))[0]["width"] for tex in ("(1)", r"(\dfrac12)", r"\left(\dfrac12\right)")
    )
    assert plain == pytest.approx(tall)
    assert grown > plain


def test_a_result_stays_on_one_line_and_a_long_sum_does_not(glyphs):
    def lines(tex):
        found = glyphs(f"#block(width: 60mm)[#h(45mm) {as_typst(tex)}]")
        assert max(glyph["x1"] for glyph in found) <= 60 / 25.4 * 72
        return {round(glyph["y"]) for glyph in found if glyph["size"] > 10}

    assert len(lines(r"g = (9{,}81 \pm 0{,}03) \cdot 10^3\,\mathrm{m}/\mathrm{s}^2")) == 1
    assert len(lines("+".join(["a"] * 40))) > 2
    assert len(lines("(" + r"\cdot ".join(["a"] * 8) + ")+(" + "+".join(["a"] * 40) + ")")) > 2


@pytest.mark.parametrize("words", ['#lorem(3) "]', '") + lorem(3) + ("', "import include // <a> @b */"])
def test_words_stay_text(glyphs, words):
    for written in (as_typst(rf"\text{{{words}}}"), as_typst(rf"\mathrm{{import}} \textbf{{{words}}}")):
        assert "import" not in written
        assert "include" not in written
        assert words in text_of(glyphs(written))


def test_signs_stay_text(glyphs):
    assert text_of(glyphs(as_typst(r'#a"]\backslash\$;\&@'))) == '#a"]\\$;&@'


def test_the_definitions_can_be_pasted_into_a_template():
    source = (ROOT / "templates/typst/equations.typ").read_text(encoding="utf-8")
    assert not [word for word in ("{{", "{%", "{#", "import", "include") if word in source]


def document_of(cells):
    inline = " ".join(f"{as_typst(cell)} #({as_typst(cell)})" for cell in cells)
    row = "".join(as_breakable(cell) + "," for cell in cells)
    return f"{inline} #context laid-out((({row}),), 60mm).join()"


@pytest.mark.parametrize(
    "pattern",
    [
        r"\frac{1+X}{2}",
        r"\sqrt{1+X}",
        r"\left(1+X\right)^2",
        r"x^{X}",
        r"\hat{X}",
        r"\textcolor{red}{X}",
        r"\boxed{X}",
        r"\vphantom{X}",
        r"\begin{pmatrix}X\end{pmatrix}",
        r"\dfrac{\underbrace{X}_a}{2}",
    ],
)
def test_the_deepest_formula_that_parses_compiles(compiled, pattern):
    deepest = "x"
    with pytest.raises(MathError, match="nested"):
        for _ in range(100):
            parse(pattern.replace("X", deepest))
            deepest = pattern.replace("X", deepest)
    compiled(document_of([deepest]))


LEAVES = r"""
a u 1 1,5 + - = < | ( ) [ ] , ; . ' " # % @ ` * / ~ ! ä µ ° ≈ \, \! \{ \} \# \& \\ \ & $ { } ^ _ \alpha
\sum \int \sin \lim \limits \cdot \not \ldots \quad \big \middle \hline \displaystyle \rm \over import
\SI{1(2)e3}{\per\m} \ce{A2+} \color{red} \label{a} \backslash aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
"""
PATTERNS = r"""
{X} X^{Y} X_{Y} \frac{X}{Y} \sqrt{X} \sqrt[X]{Y} \left(X\right. \left|X\middle|Y\right\} (X) \text{X}
\textbf{X} \mathrm{X} \mathbf{X} \hat{X} \underbrace{X}_{Y} \boxed{X} \smash{X} \cancel{X} \overset{X}{Y}
\xrightarrow{X} \operatorname{X} \binom{X}{Y} \ce{X} \SI{X}{Y} \dv{X}{Y} \substack{X} \textcolor{blue}{X}
\begin{cases}X&Y\end{cases} \begin{array}{|c|l}\hline{X}\\Y\\\hline\end{array} \begin{aligned}X\end{aligned}
"""


def nest(inner):
    def fill(pattern, first, second):
        return pattern.replace("X", first).replace("Y", second)

    return st.lists(inner, max_size=5).map(" ".join) | st.builds(
        fill, st.sampled_from(PATTERNS.split()), inner, inner
    )


FORMULAS = st.recursive(st.sampled_from(LEAVES.split()) | st.text(max_size=2), nest, max_leaves=12)


@settings(max_examples=80)
@given(FORMULAS)
def test_any_input_is_refused_or_compiles(compiled, tex):
    for read in (lambda: [tex], lambda: [expand(tex, GERMAN)], lambda: first_cells(tex)):
        try:
            cells = read()
            for cell in cells:
                parse(cell)
        except MathError:
            continue
        for cell in cells:
            as_characters(cell)
            as_mathml(cell, display=True)
        document = document_of(cells)
        assert "import" not in document
        compiled(document)


def first_cells(tex):
    return [cell for row in split_display(tex, GERMAN)[:1] for cell in row.cells]
