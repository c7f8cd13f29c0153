import pytest

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.expansion import MathDialect, expand
from protokoll.mathematics.expanding.macros import Macro, apply_macros, take_macros


def expand_with(definitions, tex):
    return expand(tex, MathDialect(comma=True, macros=take_macros(definitions)[1]))


@pytest.mark.parametrize(
    ("definition", "macro"),
    [
        (r"\newcommand{\a}{x}", Macro("x")),
        (r"\renewcommand*\a[2]{#1{#2}}", Macro("#1{#2}", 2)),
        (r"\providecommand{\a}[2][n]{#1_#2}", Macro("#1_#2", 2, "n")),
        (r"\def\a#1#2{#2#1}", Macro("#2#1", 2)),
        (r"\DeclareMathOperator*{\a}{arg}", Macro(r"\operatorname*{arg}")),
    ],
)
def test_definitions_are_taken_out(definition, macro):
    assert take_macros(f"vor {definition} nach") == ("vor  nach", {"a": macro})


def test_lines_are_kept_and_emptied_formulas_go():
    text = "$a$ und $b$\n$$\n\\newcommand{\\a}{\nx}\n$$\n$\\def\\b{y}$ $\\def\\c{z} c$"
    assert take_macros(text)[0] == "$a$ und $b$\n\n\n\n\n $ c$"


@pytest.mark.parametrize("text", ["`\\def\\a{x}`", "```tex\n\\def\\a{x}\n```", r"\newcommand{\a}{x"])
def test_code_and_broken_definitions_stay(text):
    assert take_macros(text) == (text, {})


def test_providing_does_not_replace():
    assert take_macros(r"\def\a{x}\providecommand{\a}{y}")[1] == {"a": Macro("x")}


def test_prose_keeps_all_but_the_macros():
    macros = {"name": Macro("Ohm"), "twice": Macro("#1 und #1", 1)}
    text = r"\name{}s \twice{\name} `\name` \SI{1}{m} 5 % \\name"
    assert apply_macros(text, macros) == r"Ohms Ohm und Ohm `\name` \SI{1}{m} 5 % \\name"


@pytest.mark.parametrize(
    ("definitions", "typed", "expected"),
    [
        (r"\newcommand{\p}[2][2]{#2^{#1}}", r"\p{x} \p[3]y", "x^{2} y^{3}"),
        (r"\newcommand{\ab}{ab}", r"x_\ab \bar\ab", r"x_{ab} \bar{ab}"),
        (r"\newcommand{\w}[1]{\omega#1}", r"\w{t}", r"\omega t"),
        (r"\newcommand{\mr}{\mathrm}", r"\hat\mr{e}", r"\hat{\mathrm{e}}"),
        (r"\renewcommand{\dd}{D}", r"\dd", "D"),
        (r"\DeclareSIUnit\Skt{Skt}", r"\SI{2}{\milli\volt\per\Skt}", r"2\,\mathrm{mV}\,\mathrm{Skt}^{-1}"),
        ("", r"\def\a{b}\a", "b"),
    ],
)
def test_macros_in_formulas(definitions, typed, expected):
    assert expand_with(definitions, typed) == expected


@pytest.mark.parametrize(
    "definition", [r"\def\a{\a}", r"\def\a{\a\a}", r"\def\a#1{\a{#1#1}}", r"\def\a{{\a}}"]
)
def test_endless_macros_are_refused(definition):
    with pytest.raises(MathError):
        expand_with(definition, r"\a x")
    with pytest.raises(MathError, match="without end"):
        apply_macros(r"\a x", take_macros(definition)[1])
