"""The calculator and the tutor, on values worked out by hand."""

import math

import pytest
from working.calculator import calculate
from working.parser import Unreadable, parse
from working.printed import Equation, Table, Text
from working.tutor import mark


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"1{,}5 + 2.5\cdot 3", 9),
        (r"12\,345{,}678\,9", 12345.6789),
        (r"1{,}5\cdot 10^{-3}", 0.0015),
        (r"-2^{2} - (-3)", -1),
        (r"\dfrac{\sqrt{3^2 + 4^2}}{2}", 2.5),
        (r"\left[3^2 + 4^2\right]^{1/2}", 5),
        (r"\left|{-}2\cdot 3\right| + ||1 - 2| - 4|", 9),
        (r"2\,\pi\,\sin(30\mathrm{°})", math.pi),
        (r"\ln(\mathrm{e}^{2})\cdot 50\,\%", 1),
        (r"6\,\mathrm{mm}\,/\,2\,\mathrm{µs}", 3000),
        (r"2\,\mathrm{g}/(\mathrm{cm}^{3}\,\mathrm{mm})", 2e6),
        (r"3\,\mathrm{k\Omega }\cdot 2\,\mathrm{mA}", 6),
        (r"-20\,\mathrm{°C}", 253.15),
    ],
)
def test_value_in_si_units(tex, expected):
    assert calculate(parse(tex)).number == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("tex", "play"),
    [("1{,}234", 0.0005), ("0{,}04", 0), (r"2\cdot 1{,}23 - 10{,}0", 0.06), ("10{,}00^2", 0.100025)],
)
def test_play_is_half_a_unit_in_the_last_place_of_each_number(tex, play):
    assert calculate(parse(tex)).play == pytest.approx(play)


@pytest.mark.parametrize(
    ("tex", "name"),
    [
        (r"\Delta t_{10,\mathrm{stat}}", "Δt_10,stat"),
        (r"u_{\mathrm{stat}}(t_{10})", "Δt_10,stat"),
        (r"u_{t_{10},\mathrm{stat}}", "Δt_10,stat"),
        (r"\dfrac{\partial (T^2)}{\partial \varphi}", "∂T^2/∂φ"),
        (r"\mathrm{cov}(b, a)", "cov(a;b)"),
    ],
)
def test_names_of_symbols(tex, name):
    assert parse(tex).name == name


@pytest.mark.parametrize("tex", [r"x = \int 2", "x = (1 + 2", "x = 1 +", "x = 1 ="])
def test_an_unreadable_equation_is_not_skipped(tex):
    with pytest.raises(Unreadable):
        mark([Equation(tex)])


READINGS = Table(
    "Tabelle 1: Wiederholte Messungen von $t$.",
    ["$i$", r"$t\,/\,\mathrm{s}$"],
    [["1", "1,9"], ["2", "2,0"], ["3", "2,1"]],
)
WORKING = r"""
h = 19{,}600\,\mathrm{m}
g = \dfrac{2\,h}{t^{2}}
\bar{t} = \dfrac{1}{n}\,\sum t_{i} = \dfrac{6\,\mathrm{s}}{3} = 2\,\mathrm{s}
s = \sqrt{\dfrac{\sum (t_{i} - \bar{t})^2}{n - 1}} = 0{,}1000\,\mathrm{s}
\Delta t = \dfrac{s}{\sqrt{n}} = 0{,}05774\,\mathrm{s}
g = \dfrac{2\cdot 19{,}600\,\mathrm{m}}{(2\,\mathrm{s})^{2}} = 9{,}800\,\mathrm{m}/\mathrm{s}^{2}
\dfrac{\partial g}{\partial t} = -\dfrac{4\,h}{t^{3}} = -9{,}800\,\mathrm{m}/\mathrm{s}^{3}
\dfrac{\partial g}{\partial h} = 0{,}5000\,\mathrm{s}^{-2}
\Delta g = \left|\dfrac{\partial g}{\partial t}\,\Delta t\right| = 56{,}58\,\mathrm{cm}/\mathrm{s}^{2}
$g = (9{,}8 \pm 0{,}6)\,\mathrm{m}/\mathrm{s}^{2}$
"""


def marked(working):
    *equations, result = working.strip().splitlines()
    return mark([READINGS, *map(Equation, equations), Text(result)])


def test_right_working_passes():
    marking = marked(WORKING)
    assert (marking.wrong, marking.unknown) == ([], set())
    assert marking.compared == {"numbers": 2, "symbols": 4, "sum": 3, "derivative": 2, "result": 2}


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("56{,}58", "56{,}61"),
        (r"56{,}58\,\mathrm{cm}", r"56{,}58\,\mathrm{mm}"),
        (r"0{,}5000\,\mathrm{s}^{-2}", r"0{,}5000\,\mathrm{s}^{-1}"),
        ("0{,}5000", "0{,}5002"),
        (r"\dfrac{6\,\mathrm{s}}{3}", r"\dfrac{7\,\mathrm{s}}{3}"),
        ("n - 1", "n"),
        (r"-\dfrac{4\,h}{t^{3}} = -", r"\dfrac{4\,h}{t^{3}} = "),
        (r"\sqrt{n}", r"\sqrt{n} + s"),
        (r"\pm 0{,}6", r"\pm 0{,}7"),
        (r"\pm 0{,}6", r"\pm 0{,}5"),
        ("(9{,}8 ", "(9{,}9 "),
    ],
)
def test_wrong_working_fails(right, wrong):
    assert marked(WORKING.replace(right, wrong)).wrong


def test_a_symbol_without_a_value_is_named():
    assert mark([Equation(r"y = 2\,x = 4")]).unknown == {"x"}
