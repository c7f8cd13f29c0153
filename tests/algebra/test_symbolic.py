import random

import numpy as np
import pytest

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.parser import parse_expression
from protokoll.algebra.symbolic import derivative, exponents
from protokoll.algebra.tree import names_in
from protokoll.notation.expressions import FormulaPrinter
from protokoll.notation.numbers import Numerals

FUNCTIONS = ["sin", "cos", "tan", "exp", "ln", "log10", "sqrt", "atan", "tanh", "abs", "asinh"]
POINT = {"I": np.float64(0.7), "E": np.float64(1.3), "lambda": np.float64(0.4)}


def random_formula(rng, depth):
    if not depth:
        return rng.choice([*POINT, *POINT, "2", "0.3", "pi"])
    left, right = random_formula(rng, depth - 1), random_formula(rng, rng.randrange(depth))
    forms = [f"({left}){sign}({right})" for sign in "+-*/"]
    return rng.choice(
        [*forms, f"({left})^{rng.choice(['2', '-1', '1.5', 'E'])}", f"{rng.choice(FUNCTIONS)}({left})"]
    )


def test_printed_derivatives_agree_with_differences():
    rng, compared = random.Random(3), 0
    for _ in range(70):
        expression = parse_expression(random_formula(rng, 3))
        for name in names_in(expression):
            above, below = (
                evaluate(expression, POINT | {name: POINT[name] + step}) for step in (1e-6, -1e-6)
            )
            if np.isfinite([above, below]).all() and (found := derivative(expression, name)):
                assert evaluate(found, POINT) == pytest.approx((above - below) / 2e-6, rel=1e-4, abs=1e-6)
                compared += 1
    assert compared > 80


@pytest.mark.parametrize(
    ("formula", "by", "tex"),
    [
        ("U/I", "I", r"-\dfrac{U}{I^{2}}"),
        ("I^2*R", "I", r"2\,I\,R"),
        ("4*pi^2*l/T^2", "T", r"-\dfrac{8\,\pi^{2}\,l}{T^{3}}"),
        ("g*b/(g + b)", "g", r"\dfrac{b^{2}}{(g + b)^{2}}"),
        ("g*t^2/2", "t", r"g\,t"),
        ("y - x", "x", "-1"),
        ("A*exp(-t/k)", "A", r"\mathrm{e}^{-t/k}"),
        ("sqrt(a^2 + b^2)", "a", r"\dfrac{a}{\sqrt{a^{2} + b^{2}}}"),
    ],
)
def test_derivatives_read_as_by_hand(formula, by, tex):
    assert FormulaPrinter(Numerals(True), str).tex(derivative(parse_expression(formula), by)) == tex


def test_exponents_of_a_product_of_powers():
    assert exponents(parse_expression("2*pi*sqrt(l/g)*l")) == {"l": 1.5, "g": -0.5}
    assert exponents(parse_expression("a*(b + c)")) is None
