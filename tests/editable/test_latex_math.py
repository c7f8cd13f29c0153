"""Formulas as LaTeX: how they read, that they compile and fit, and that siunitx keeps every digit."""

import io
import random
import re

import pdfplumber
import pytest
from editable import latex_samples
from editable.latex_runs import (
    compile_in,
    compile_with_both,
    document_of,
    needs_latex,
    source_of,
    squeezed,
    unpack,
)

from protokoll.formats.editable.latex import latex_project
from protokoll.mathematics.digit_groups import group_digits
from protokoll.mathematics.latex.rows import row_of
from protokoll.mathematics.latex.symbols import command_for
from protokoll.mathematics.latex.writer import MathWriter
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.tree import MathStyle
from protokoll.nodes.blocks import Cell, Column, Equation, EquationRow, Paragraph, Table
from protokoll.nodes.inline import Math, joined, span


def written(tex, mark=",", complaints=None):
    writer = MathWriter(mark, pytest.fail if complaints is None else complaints.append)
    return writer.write(row_of(parse(tex)), MathStyle.DISPLAY)


def display(*cells):
    return Equation((EquationRow(tuple(map(Math, cells))),))


@pytest.mark.parametrize(
    "tex",
    [
        r"T = 2\pi\sqrt{\frac{l}{g}}",
        r"\ddot{\varphi} = -\omega_0^2 \sin\varphi",
        r"\Delta x_\mathrm{stat} \leq \sqrt[3]{a}",
        r"\sum_{i=1}^n x_i",
        r"\int\limits_0^1 f'(x)\,\mathrm{d}x",
        r"\left(\frac{a}{b}\right)^2",
        r"\binom{n}{k} \overset{!}{=} \underbrace{a + b}_{\text{Länge}}",
        r"\begin{pmatrix} 1 & 0 \\ 0 & 1 \end{pmatrix}",
        r"\begin{cases} 1 & x > 0 \\ 0 & \text{sonst} \end{cases}",
        r"\mathbf{F} \in \mathbb{R}, \boldsymbol{\omega} \perp \mathcal{L}",
        r"\operatorname{erf}(x) \xrightarrow[b]{a} \varDelta",
    ],
)
def test_a_well_typed_formula_comes_back_as_it_was(tex):
    assert written(tex) == tex


@pytest.mark.parametrize(
    ("tex", "latex"),
    [
        (r"9{,}810\,\mathrm{m}/\mathrm{s}^{2}", r"\qty{9.810}{m/s^2}"),
        (r"-1{,}602\,18\cdot 10^{-19}\,\mathrm{C}", r"\qty{-1.60218e-19}{C}"),
        (r"a - 1{,}5", r"a - \num{1.5}"),
        (r"(4{,}18 \pm 0{,}05)\,\mathrm{J}/(\mathrm{g}\,\mathrm{K})", r"\qty{4.18 +- 0.05}{J/(g.K)}"),
        (r"5\,\mathrm{µ\Omega }", r"\qty{5}{\micro\ohm}"),
        (r"30\mathrm{°}", r"\ang{30}"),
        (r"T\,/\,\mathrm{°C}", r"T\,/\,\unit{\degreeCelsius}"),
        (r"0{,}035_\mathrm{stat}", r"\num{0.035}_\mathrm{stat}"),
        (r"2\,\mathrm{cov}(a, b)", r"2\,\mathrm{cov}(a, b)"),
        # siunitx would print each of these otherwise.
        (r"(1{,}5 \pm 0{,}25)\,\mathrm{m}", r"(\num{1.5} \pm \num{0.25})\,\unit{m}"),
        (r"12345{,}6", r"12345{,}6"),
        (r"007", r"007"),
        (r"1.5", r"1.5"),
        (r"-0{,}0", r"-\num{0.0}"),
    ],
)
def test_quantities_become_siunitx(tex, latex):
    assert written(tex) == latex


def test_a_command_that_only_the_parser_knows_is_not_passed_on():
    assert (
        written(r"\Alpha \R \text{\textbackslash{}input}")
        == r"\mathrm{A}\mathbb{R}\text{\textbackslash{}input}"
    )


@pytest.mark.parametrize("tex", [r"\mathbb{1}", r"\overparen{AB}", r"\left\llbracket a\right\rrbracket"])
def test_a_makeshift_is_reported(tex):
    complaints = []
    written(tex, complaints=complaints)
    assert complaints


def random_number(generator, decimals):
    whole = generator.choice(["0", "1", "007", str(generator.randrange(10 ** generator.randint(1, 7)))])
    return whole + ("," + "".join(generator.choices("000123456789", k=decimals)) if decimals else "")


@needs_latex("pdflatex")
@pytest.mark.parametrize(("language", "mark"), [("de", ","), ("en", ".")])
def test_siunitx_alters_no_digit(language, mark, tmp_path):
    generator = random.Random(1)
    blocks, expected = [], []
    for _ in range(150):
        decimals = generator.randint(0, 6)
        value = generator.choice(["", "-"]) + random_number(generator, decimals)
        size = random_number(generator, generator.choice([decimals, decimals, 1]))
        number = generator.choice([value, f"({value}±{size})"]).replace(",", mark)
        power = generator.choice(["", "", "0", "3", "-12"])
        tex = number.replace(",", "{,}").replace("±", r"\pm ") + (rf"\cdot 10^{{{power}}}" if power else "")
        blocks.append(Paragraph(span("A", Math(group_digits(tex) + r"\,\mathrm{m}"), "Z")))
        expected.append(number + (f"·10{power}" if power else "") + "m")
    for _ in range(15):
        numbers = [
            generator.choice(["", "−"]) + random_number(generator, generator.randint(0, 6)) for _ in "ab"
        ]
        cells = tuple(Cell(comma + rest, whole) for whole, comma, rest in (n.partition(",") for n in numbers))
        frames = [Column("", (Cell(letter),) * 2) for letter in "AZ"]
        blocks.append(Table("", (frames[0], Column("", cells, "decimal"), frames[1])))
        expected += map(squeezed, numbers)
    project = latex_project(document_of(*blocks, language=language))
    assert project.files["main.tex"].count(b"+-") > 10
    assert project.files["main.tex"].count(b"S[") > 3
    compiled = compile_in(unpack(project, tmp_path), "pdflatex")
    assert compiled.faults == []
    assert re.findall("A([^AZ]*)Z", compiled.text) == expected


@needs_latex("pdflatex", "lualatex")
def test_every_sign_and_random_formulas_compile(tmp_path):
    signs = list(filter(command_for, map(chr, range(0xA1, 0x2C00))))
    assert len(signs) > 300
    generator = random.Random(1)
    formulas = [latex_samples.formula(generator) for _ in range(300)]
    blocks = [Paragraph(" ".join(signs)), Paragraph(joined(formulas[:150]))]
    blocks += [display(formula.tex) for formula in formulas[150:]]
    for compiled in compile_with_both(document_of(*blocks), tmp_path):
        assert compiled.faults == []


@needs_latex("pdflatex")
def test_long_formulas_are_broken_and_keep_one_number(tmp_path):
    terms = " + ".join(
        rf"\left(\frac{{\partial f}}{{\partial x}}\,{100 + index}\right)^2" for index in range(14)
    )
    long = [
        terms,
        rf"\sqrt{{{terms}}}",
        rf"\frac{{{terms}}}{{2}}",
        rf"2\left[{terms}\right]^2",
        f"a({terms})",
    ]
    blocks = [display("u", f"= {tex} = 1") for tex in long]
    blocks += [Equation(tuple(EquationRow((Math(tex), Math("= 1"))) for tex in long))]
    blocks += [Paragraph(joined(map(Math, long))), display(rf"\text{{{'sehr viele Worte ' * 20}}}")]
    project = latex_project(document_of(*blocks))
    assert project.complaints == ()
    assert b"resizebox" not in project.files["main.tex"]
    compiled = compile_in(unpack(project, tmp_path), "pdflatex")
    assert compiled.faults == []
    assert re.findall(r"\((\d{1,2})\)", compiled.text) == [str(number) for number in range(1, 12)]
    assert all(compiled.text.count(str(100 + index)) >= 15 for index in range(14))


def test_a_wide_left_side_does_not_seem_to_continue_the_row_above():
    wide = r"\sqrt{" + " + ".join(["(a b c)^2"] * 6) + "}"
    rows = (EquationRow((Math("x"), Math("= 1"))), EquationRow((Math(wide), Math(f"= {wide} = 2"))))
    starts = re.findall(r"^ *(\S*) *& (x = 1|\\sqrt|\\quad =)", source_of(Equation(rows)), re.M)
    assert starts == [("", "x = 1"), ("", r"\sqrt"), ("", r"\quad =")]


@needs_latex("pdflatex", "lualatex")
def test_a_bold_number_keeps_its_digits_and_its_place_in_the_column(tmp_path):
    cells = (Cell(",000\u202f921", "0", is_marked=True), Cell(",000\u202f006\u202f44", "0"))
    for compiled in compile_with_both(document_of(Table("", (Column("u", cells, "decimal"),))), tmp_path):
        assert "0,0009210,00000644" in compiled.text
        with pdfplumber.open(io.BytesIO(compiled.pdf)) as pdf:
            bold, plain = (character for character in pdf.pages[0].chars if character["text"] == ",")
        assert bold["x0"] == pytest.approx(plain["x0"], abs=0.2)
        assert "Demi" in bold["fontname"]


def test_a_formula_that_cannot_be_broken_is_shrunk_and_reported():
    matrix = display(r"\begin{matrix}" + "&".join(["1234"] * 30) + r"\end{matrix}")
    assert r"\resizebox" in source_of(matrix)
    assert "shrunk" in latex_project(document_of(matrix)).complaints[0]


def test_a_formula_that_would_keep_latex_busy_becomes_text_and_is_reported():
    project = latex_project(document_of(display(r"\sqrt[3]{" * 15 + "x" + "}" * 15)))
    assert rb"\sqrt[" not in project.files["main.tex"]
    assert "nested too deeply" in project.complaints[0]
