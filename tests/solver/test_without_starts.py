"""Each truth is written in its conventional form, so finding it also tests the choice among equivalents."""

import numpy as np
import pytest

# The model, the range of x, and the truth. X and Y stand for the scales of the two axes.
FAMILIES = {
    "decay": ("A*exp(-x/tau) + c", 0, 10, {"A": "3*Y", "tau": "2*X", "c": "-Y"}),
    "charging": ("c + U*(1 - exp(-k*0.001*x))", 0, 10, {"k": "400/X", "c": "Y", "U": "5*Y"}),
    "half-life": ("N*2^(-x/T) + c", 0, 10, {"T": "3*X", "N": "9*Y", "c": "Y"}),
    "discharge": ("5/R*exp(-x/(R*C))", 0, 10, {"C": "2*X*Y", "R": "1/Y"}),
    "two decays": ("A*exp(-x/s) + B*exp(-x/t)", 0, 10, {"A": "2*Y", "s": "0.4*X", "B": "Y", "t": "4*X"}),
    "power law": ("A*x^p", 1, 10, {"A": "Y*X^1.5", "p": "-1.5"}),
    "Gauss dip on a slope": (
        "A/(s*sqrt(2*pi))*exp(-(x - m)^2/(2*s^2)) + b*x + c",
        -5,
        5,
        {"A": "-3*X*Y", "m": "-X", "s": "0.4*X", "b": "0.2*Y/X", "c": "4*Y"},
    ),
    "Lorentz far from 0": (
        "h/(1 + (2*(x - m)/w)^2) + c",
        1e6,
        1e6 + 20,
        {"h": "8*Y", "m": "1000013*X", "w": "X", "c": "Y"},
    ),
    "overlapping peaks": (
        "A*exp(-((x - a)/s)^2) + B*exp(-((x - b)/t)^2) + c",
        0,
        10,
        {"A": "Y", "a": "4*X", "s": "0.7*X", "B": "3*Y", "b": "5.3*X", "t": "0.9*X", "c": "Y"},
    ),
    "driven oscillator": (
        "F/sqrt((w^2 - x^2)^2 + (2*d*x)^2)",
        1,
        10,
        {"F": "Y*X^2", "w": "6*X", "d": "0.2*X"},
    ),
    "quality factor": ("A/sqrt(1 + Q^2*(x/w - w/x)^2)", 1, 10, {"Q": "12", "A": "Y", "w": "4*X"}),
    "RLC": ("5/sqrt(R^2 + (x*L - 1/(x*C))^2)", 1, 10, {"R": "1/Y", "L": "2/(X*Y)", "C": "0.02*Y/X"}),
    "phase curve": ("A*atan((x - m)/w) + c", 0, 10, {"A": "-Y", "m": "6*X", "w": "0.5*X", "c": "Y"}),
    "two periods": ("A*sin(2*pi*x/T + p) + c", 0, 10, {"A": "Y", "T": "5*X", "p": "2.8", "c": "3*Y"}),
    "hundred periods": ("A*cos(2*pi*f*x - p)", 0, 10, {"p": "-1", "f": "10/X", "A": "Y"}),
    "damped oscillation": (
        "A*cos(sqrt(w^2 - d^2)*x + p)*exp(-d*x) + c",
        0,
        10,
        {"A": "2*Y", "w": "9/X", "d": "0.3/X", "p": "-2.5", "c": "Y"},
    ),
    "beat": (
        "A*cos(v*x)*cos(w*x + q)",
        0,
        10,
        {"A": "Y", "v": "1/X", "w": "14/X", "q": "-1"},
    ),
    "mixed line shape": (
        "A*(r/(1 + ((x - m)/w)^2) + (1 - r)*2^(-((x - m)/w)^2))",
        0,
        10,
        {"A": "Y", "r": "0.4", "m": "4*X", "w": "0.6*X"},
    ),
    "Malus": ("A*cos(k*x - p)^2 + c", 0, 6, {"A": "Y", "k": "1/X", "p": "1.2", "c": "0.1*Y"}),
    "slit": ("A*(sin(b*(x - m))/(b*(x - m)))^2", -5, 5, {"A": "Y", "b": "2/X", "m": "0.31*X"}),
    "saturation": ("A*x/(K + x)", 0, 10, {"A": "Y", "K": "2*X"}),
    "logistic": ("A/(1 + b*exp(-k*x))", 0, 10, {"A": "Y", "b": "200", "k": "1/X"}),
    "Arrhenius": ("A*exp(-E/(1.38e-23*x))", 290, 360, {"A": "Y", "E": "8e-20*X"}),
    "line by its zero": ("k*(x - m)", 0, 10, {"k": "Y/X", "m": "-273*X"}),
    "pendulum": ("4*pi^2/g*x", 0, 10, {"g": "9.81*X/Y"}),
}


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(
    ("x_scale", "y_scale", "even"), [(1, 1, True), (1e-9, 1e7, False), (1e6, 1e-12, True)]
)
def test_truth_is_found(fit, curve, rng, family, x_scale, y_scale, even):
    model, first, last, formulas = FAMILIES[family]
    truth = {name: curve(formula, 0, {"X": x_scale, "Y": y_scale}) for name, formula in formulas.items()}
    x = x_scale * (np.linspace(first, last, 300) if even else rng.uniform(first, last, 300))
    exact = curve(model, x, truth)
    sigma = 0.01 * np.ptp(exact)
    noise = rng.normal(size=len(x))

    solution = fit(model, x, exact + sigma * noise, " ".join(truth), sigma)

    assert solution.chi2 <= noise @ noise
    assert np.all(np.abs(solution.values - list(truth.values())) < 4 * np.sqrt(np.diag(solution.covariance)))


def test_search_is_repeatable(fit, rng):
    x = np.linspace(0, 10, 40)
    y = np.sin(3 * x) + 0.1 * rng.normal(size=len(x))
    first, second = (fit("A*sin(w*x + p)", x, y, "A w p") for _ in range(2))
    assert np.array_equal(first.values, second.values)
