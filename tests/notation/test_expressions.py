import re

import pytest

from protokoll.algebra.parser import parse_expression
from protokoll.definition.presentation.sentences import shipped_wording
from protokoll.notation.expressions import FormulaPrinter
from protokoll.notation.numbers import Numerals
from protokoll.notation.simple_latex import as_html, as_text
from protokoll.notation.symbols import name_symbol


@pytest.mark.parametrize(
    ("formula", "tex"),
    [
        ("a - (b - c)", "a - (b - c)"),
        ("a + (b - c)", "a + b - c"),
        ("((a))*(b*c)", r"a\,b\,c"),
        ("-(a + b)", "-(a + b)"),
        ("-a^2", "-a^{2}"),
        ("(-a)^2", "(-a)^{2}"),
        ("(a^2)^3", "(a^{2})^{3}"),
        ("a*-b", r"a\,(-b)"),
        ("a/b/c", r"\dfrac{a}{b\,c}"),
        ("a*2", r"a\cdot 2"),
        ("2^(a/(b*c))", r"2^{a/(b\,c)}"),
        ("2^((a + b)/c)", "2^{(a + b)/c}"),
        ("sin(a)^2", r"\sin^{2}(a)"),
        ("0.50*a", r"0{,}50\,a"),
    ],
)
def test_brackets_are_those_that_the_meaning_needs(formula, tex):
    assert FormulaPrinter(Numerals(True), str).tex(parse_expression(formula)) == tex


def test_numbers_put_in_keep_their_sign_and_unit_together():
    printer = FormulaPrinter(Numerals(True), {"a": "-2", "l": r"3\,\mathrm{m}"}.get, with_numbers=True)
    assert printer.tex(parse_expression("l^2 - a*a^2")) == r"(3\,\mathrm{m})^{2} - (-2\cdot (-2)^{2})"


@pytest.mark.parametrize(
    ("name", "symbol"),
    [
        ("phi_0", r"\varphi_{0}"),
        ("U_eff", r"U_{\mathrm{eff}}"),
        ("t10", "t_{10}"),
        ("α", r"\alpha"),
        ("lambda", r"\lambda"),
        ("Delta_T", r"\Delta T"),
        ("length", r"\mathit{length}"),
    ],
)
def test_symbols(name, symbol):
    assert name_symbol(name) == symbol


def test_variables_are_italic_and_units_upright():
    html = as_html(r"U_{\mathrm{eff}} = -1{,}5\,\mathrm{m}^{2}")
    assert html.replace("\u00a0", " ") == "<i>U</i><sub>eff</sub> = −1,5 m<sup>2</sup>"
    assert as_text(r"1{,}5\cdot 10^{-3}\,\mathrm{k\Omega }") == "1,5 · 10⁻³ kΩ"
    assert as_html(r"\frac{a}{b}") is None


def test_both_languages_say_the_same_things():
    german, english = shipped_wording("de"), shipped_wording("en")
    assert german.keys() == english.keys()
    for key in german:
        slots = [
            set(re.findall(r"\{(\w+)\}", re.sub(r"\$.*?\$", "", texts[key]))) for texts in (german, english)
        ]
        assert slots[0] == slots[1], key
