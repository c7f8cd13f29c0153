import numpy as np
import pytest

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.parser import parse_expression
from protokoll.basics.arrays import floats
from protokoll.solver import FitProblem, Unknown, solve


@pytest.fixture
def fit():
    """Solves a model given as text. Unknowns are names separated by spaces, or `Unknown`s."""

    def run(model, x, y, unknowns, sigma_y=None, sigma_x=None, **known):
        if isinstance(unknowns, str):
            unknowns = [Unknown(name) for name in unknowns.split()]
        sigmas = [None if sigma is None else sigma * np.ones(len(x)) for sigma in (sigma_y, sigma_x)]
        known = {name: floats(value) for name, value in known.items()}
        return solve(
            FitProblem(parse_expression(model), "x", floats(x), floats(y), tuple(unknowns), known, *sigmas)
        )

    return run


@pytest.fixture
def curve():
    def run(model, x, truth):
        return evaluate(parse_expression(model), {name: floats(v) for name, v in {"x": x, **truth}.items()})

    return run


@pytest.fixture
def rng():
    return np.random.default_rng(1)
