import re

import numpy as np
import pytest

from protokoll.basics.problems import Refusal
from protokoll.solver import Unknown

X = np.linspace(0, 10, 30)
FALLING = 3 * np.exp(-X / 2) + 1 + 0.01 * np.sin(50 * X)
DECAY = "A*exp(-x/tau) + c"


@pytest.fixture
def refusal(fit):
    def run(*arguments):
        with pytest.raises(Refusal) as caught:
            fit(*arguments)
        return caught.value

    return run


@pytest.mark.parametrize(
    ("model", "names", "concerned"),
    [
        ("alpha*(x + 1) + beta*x + gamma", "alpha beta gamma", "alpha beta gamma"),
        ("p*sin(x)^2 + q*cos(x)^2 + r + s*x", "p q r s", "p q r"),
        ("p*x", "p q", "q"),
        ("p*x + q^0", "p q", "q"),
        ("p*q*x + r", "p q r", "p q"),
        ("A*exp(-x/(R*C)) + c", "A R C c", "R C"),
        ("A*exp(-(x - m)/tau) + c", "A m tau c", "A m"),
    ],
)
def test_exactly_the_dependent_parameters_are_named(refusal, model, names, concerned):
    refused = refusal(model, X, FALLING, names)
    assert set(re.findall(r"\w+", refused.cause)) & set(names.split()) == set(concerned.split())
    assert "'fixed'" in refused.remedy


@pytest.mark.parametrize(
    "y",
    [2 * X + 1, 2 * X + 0.1 * np.sin(50 * X), np.ones(30), np.zeros(30), 1.0 * (X == 0) - 0.1 * (X[1] == X)],
    ids=["line", "scattered line", "constant", "zero", "over at once"],
)
def test_data_without_a_time_constant(refusal, y):
    assert "tau" in refusal(DECAY, X, y, "A tau c").cause


@pytest.mark.parametrize(
    ("model", "unknowns", "cause"),
    [
        ("a + b*x", [Unknown("a"), Unknown("b", lower=0)], "b ends at its 'min' of 0"),
        (DECAY, [Unknown("A"), Unknown("tau", upper=1), Unknown("c")], "tau ends at its 'max' of 1"),
        (DECAY, [Unknown("A", 3), Unknown("tau", 2), Unknown("c", 2, 1.2)], "c ends at its 'min' of 1.2"),
        (DECAY, [Unknown("A"), Unknown("tau", None, 2, 2), Unknown("c")], "no room for tau"),
    ],
)
def test_bounds(refusal, model, unknowns, cause):
    assert cause in refusal(model, X, FALLING, unknowns).cause


def test_repeated_x_counts_once(refusal):
    assert "the data have 2" in refusal(DECAY, [0, 1, 1, 0], [4, 2, 1, 3], "A tau c").cause


@pytest.mark.parametrize("model", ["a/x + b", "a*ln(b*x)"])
def test_undefined_row_is_named(refusal, model):
    assert "at x = 0 " in refusal(model, X[::-1], FALLING, "a b").cause


def test_level_curve_with_exact_y(refusal):
    assert "level" in refusal("a + b*x", X, np.zeros(30), "a b", 0, 0.1).cause


def test_result_beyond_the_range_of_doubles(refusal):
    assert "too large" in refusal("a*x", 1e-200 * X, 1e200 * X, "a").cause
