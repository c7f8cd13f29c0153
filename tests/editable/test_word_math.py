"""Office Math as ECMA-376, part 1, section 22.1 has it, and formulas broken into lines."""

import re
import time
from contextlib import suppress

import pytest
from editable.word_files import assert_schema_order, assert_valid, select, text_in, written
from editable.word_samples import random_formulas
from lxml import etree

from protokoll.formats.editable.word.breaking import break_lines, nodes_of, split_inline
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.office.letters import Letters, as_letters
from protokoll.mathematics.office.writer import write_formula
from protokoll.mathematics.tree import MathStyle, unwrap
from protokoll.nodes.blocks import Equation, EquationRow, Paragraph
from protokoll.nodes.inline import LineBreak, Math, span

SQUARES = " + ".join(rf"(4{{,}}0{digit}\,\mathrm{{m}} \cdot 0{{,}}012)^2" for digit in range(9))


def equation(tex, style=MathStyle.DISPLAY):
    return write_formula(unwrap(parse(tex)), style)[0]


def characters(node):
    return "".join(text_in(node).split())


def outline(node):
    """Such as f(num(a)den(b)), without properties and spaces."""
    name = etree.QName(node).localname
    if name == "r":
        return characters(node)
    return "" if name.endswith("Pr") else f"{name}({''.join(map(outline, node))})"


def display(*cells):
    return Equation((EquationRow(tuple(map(Math, cells))),))


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"\frac{a}{2}", "f(num(a)den(2))"),
        (r"\sqrt{a}", "rad(deg()e(a))"),
        (r"\sqrt[3]{a}", "rad(deg(3)e(a))"),
        ("a_1", "sSub(e(a)sub(1))"),
        ("a^2", "sSup(e(a)sup(2))"),
        ("a_1^2", "sSubSup(e(a)sub(1)sup(2))"),
        ("f'", "f′"),
        (r"\left(a\right)^2", "sSup(e(d(e(a)))sup(2))"),
        (r"\bigl(a\bigr)", "d(e(a))"),
        (r"\left\{a\middle|b\right\}", "d(e(a)e(b))"),
        (r"\left]a\right[", "]d(e(a))["),
        (r"\left\lfloor a\right\rfloor", "d(e(a))"),
        (r"\sum_{i=1}^n a b + c", "nary(sub(i=1)sup(n)e(ab))+c"),
        (r"\lim_{x} a", "limLow(e(lim)lim(x))a"),
        (r"\vec a", "acc(e(a))"),
        (r"\overline{ab}", "bar(e(ab))"),
        (r"\underbrace{a}_{b}", "limLow(e(groupChr(e(a)))lim(b))"),
        (r"\begin{pmatrix}a&b\\c&d\end{pmatrix}", "d(e(m(mr(e(a)e(b))mr(e(c)e(d)))))"),
        (r"\boxed{a}", "borderBox(e(a))"),
        (r"\phantom{a}", "phant(e(a))"),
        (r"\smash{a}", "a"),
    ],
)
def test_each_construction_is_native(tex, expected):
    assert outline(equation(tex)) == f"oMath({expected})"


@pytest.mark.parametrize(
    ("opening", "closing", "expected"),
    [("]", "[", "]["), ("[", "[", "[["), (r"\lfloor", r"\rfloor", "⌊⌋"), (r"\lceil", r"\rceil", "⌈⌉")],
)
def test_brackets_grow_round_a_fraction(opening, closing, expected):
    found = equation(rf"\left{opening}\frac{{a}}{{b}}\right{closing}")
    assert "".join(select(found, ".//m:d[m:e//m:f]/m:dPr/*/@m:val")) == expected
    assert characters(found) == "ab"


def test_an_equation_takes_in_the_marks_that_touch_it():
    word = written(Paragraph(span("von [", Math("a"), "; ", Math("b"), "] (also ", Math(SQUARES), "). Ende")))
    first, second, *pieces = map(characters, word.select("//m:oMath"))
    assert (first, second) == ("[a;", "b]")
    assert [piece.endswith(").") for piece in pieces] == [False] * (len(pieces) - 1) + [True]
    assert "".join(word.select("//w:p[m:oMath]/w:r/w:t/text()")).replace("\u200b", "") == "von   (also  Ende"


def test_only_variables_are_italic():
    found = equation(r"\Delta v_\mathrm{max} = 9{,}81\,\mathrm{m} + \sin\alpha_i")
    assert "".join(select(found, ".//m:r[not(m:rPr/m:nor)]/m:t/text()")) == "v=+αi"


@pytest.mark.parametrize("tex", ["0{,}035", r"0{,}035_\mathrm{stat}", "0{,}035^2"])
def test_a_decimal_comma_stays_within_its_number(tex):
    assert "0,035" in select(equation(tex), ".//m:r[m:rPr/m:nor]/m:t/text()")


def test_limits_stand_beside_a_sum_in_running_text():
    places = [
        select(equation(r"\sum_i a", style), ".//m:limLoc/@m:val")
        for style in (MathStyle.DISPLAY, MathStyle.TEXT)
    ]
    assert places == [["undOvr"], ["subSup"]]


def test_no_operand_is_empty_and_no_word_is_unquoted():
    for tex in random_formulas(seed=1, count=400):
        found = equation(tex)
        assert_schema_order(found)
        assert not select(found, "(.//m:e | .//m:num | .//m:den | .//m:lim)[not(*)]"), tex
        for bare in select(found, ".//m:r[not(m:rPr/m:nor)]/m:t/text()"):
            assert len(bare) == 1, tex
            assert re.fullmatch(r"[A-Za-z+=<>{}]|[^\x00-\x7f]", bare), tex
        assert '"' not in text_in(found)


def test_breaking_loses_no_character():
    def sorted_characters(rows):
        equations = (write_formula(nodes, MathStyle.DISPLAY)[0] for nodes in rows)
        return sorted(re.findall(r"\w|[-+−=<>⋅]", "".join(map(text_in, equations))))

    for tex in random_formulas(seed=2, count=300):
        nodes = nodes_of(parse(tex))
        whole = sorted_characters([nodes])
        assert sorted_characters(line.nodes for line in break_lines(nodes, 5)) == whole, tex
        assert sorted_characters(split_inline(nodes, 5)) == whole, tex


def test_a_chain_is_broken_before_its_relations():
    half = "+".join(["1234"] * 7)
    lines = written(display(f"x = {half} = {half} = {half}")).select("//m:oMath")
    assert [characters(line) for line in lines] == [f"x={half}", f"={half}", f"={half}"]


@pytest.mark.parametrize("pattern", [r"\sqrt{X}", r"\frac{X}{2}", r"\left(X\right)^2", "(X)^2"])
def test_a_long_part_is_stacked_within_its_construction(pattern):
    word = written(display("u", "= " + pattern.replace("X", SQUARES)))
    rows = [characters(row) for row in word.select("//m:mr")]
    assert len(rows) > 1
    assert all(row.startswith("+(4,0") for row in rows[1:])
    assert word.complaints == ()


def test_a_result_in_running_text_stays_whole_and_a_long_sum_does_not():
    result = Math(r"g = (9{,}81 \pm 0{,}03) \cdot 10^3\,\mathrm{m}/\mathrm{s}^2")
    assert len(written(Paragraph(span("Also ", result))).select("//m:oMath")) == 1
    long = written(Paragraph(span("Also ", Math(SQUARES))))
    assert len(long.select("//m:oMath")) > 2
    assert not long.select("//m:oMath[following-sibling::*[1][self::m:oMath]]")


def test_simple_formulas_as_text():
    assert as_letters(parse(r"T^2/\mathrm{s}")) == [
        Letters("T", is_italic=True),
        Letters("2", position="superscript"),
        Letters("/s"),
    ]
    for tex in (r"\frac12", r"\bar x", "x_1^2", "x^{y^2}", r"\sqrt2", r"\textcolor{red}{x}"):
        assert as_letters(parse(tex)) is None


@pytest.mark.parametrize(
    ("tex", "word"),
    [
        (r"\textcolor{red}{x}", "colours"),
        (r"\boxed{x}", "frame"),
        (r"\cancel{x}", "stroke"),
        (r"\textbf{fett}", "bold"),
        (r"\begin{array}{c|c}a&b\end{array}", "rules"),
        (r'\text{"}', "quotation mark"),
        ("1" * 120, "could not be broken"),
    ],
)
def test_what_will_not_be_seen_is_told_once(tex, word):
    made = written(display(tex), display(tex))
    assert_valid(made)
    (complaint,) = made.complaints
    assert word in complaint


@pytest.mark.parametrize(
    "pattern", [r"\frac{1+X}{2}", r"\sqrt{1+X}", r"\left(1+X\right)^2", "(1+X)", "{a X}"]
)
def test_the_deepest_formula_that_parses_is_written_soon(pattern):
    deepest = "1" * 90
    with suppress(MathError):
        for _ in range(100):
            parse(pattern.replace("X", deepest))
            deepest = pattern.replace("X", deepest)
    start = time.process_time()
    assert_valid(written(display(deepest), Paragraph(Math(deepest))))
    assert time.process_time() - start < 10


def test_an_equation_in_running_text_is_never_alone_on_its_line():
    word = written(Paragraph(Math("a")), Paragraph(span("x", LineBreak(), Math("b"), LineBreak(), "y")))
    assert len(word.select("//m:oMath[following-sibling::*[1]/w:t]")) == 2
