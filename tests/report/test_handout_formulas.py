"""A student who follows a handout's formulas gets the numbers of the solution."""

import re
from contextlib import suppress

import numpy as np
import pytest

import protokoll
from protokoll.definition.conventions import shipped_names
from protokoll.nodes.blocks import EquationRow, Paragraph
from protokoll.nodes.inline import Math
from protokoll.nodes.walking import find
from protokoll.report.assembly import assemble_handout

FACTORS = (
    r"[wpgxy]_\{i\}(?:\^2)?(?:\\,)?",
    r"\\left\(y_.*?\\right\)\^2",
    r"\(y_\{i\} - m\)\^2",
    r"\\Delta y_\{i\}",
)
SUM = re.compile(rf"\\sum ((?:{'|'.join(FACTORS)})+)")


class Student:
    """Works through the equations in their order, and skips those with a symbol that has no value."""

    def __init__(self, experiment, known):
        self.known = dict(known)
        sections = assemble_handout(protokoll.load(experiment)._without_readings()).sections
        evaluation = next(section for section in sections if section.key == "evaluation")
        for math in find(tuple(find(evaluation, Paragraph)), Math):
            if re.match(r"[wpg]_\{i\} = 1/|t(_p)? = ", math.tex):
                self._work(math.tex)
        for row in find(evaluation, EquationRow):
            for formula in row.cells[0].tex.split(r",\qquad "):
                upper = formula.replace("max/min", "max").replace(r"\pm", "+").replace(r"\mp", "-")
                lower = formula.replace("max/min", "min").replace(r"\pm", "-").replace(r"\mp", "+")
                self._work(upper)
                self._work(lower)

    def _work(self, formula):
        left, _, right = formula.partition(" = ")
        with suppress(NameError, SyntaxError):
            self.known[left] = self._value(right.replace("{,}", "."))

    def _value(self, tex):
        tex = SUM.sub(lambda found: f"({float(np.sum(self._value(found[1])))!r})", tex)
        symbols = sorted(self.known, key=len, reverse=True)
        pattern = "|".join(rf"(?<![\\A-Za-z]){re.escape(symbol)}(?![A-Za-z_])" for symbol in symbols)
        text = re.sub(pattern, lambda found: f"(V[{symbols.index(found[0])}])", tex)
        for old, new in (
            (r"\left|", "abs("),
            (r"\right|", ")"),
            (r"\left", ""),
            (r"\right", ""),
            (r"\,", "*"),
        ):
            text = text.replace(old, new)
        text = text.replace(r"\dfrac{", "F(").replace("}{", ",").replace(r"\sqrt{", "R(").replace("{", "(")
        text = text.replace("}", ")").replace("^", "**").replace(")(", ")*(")
        return eval(text, {"V": [self.known[symbol] for symbol in symbols], "F": np.divide, "R": np.sqrt})


def line(convention, seed, *, slope=2.0, model="a + b*x", **fit):
    random = np.random.default_rng(seed)
    x = np.sort(random.uniform(1, 20, 8)).round(2)
    stat = random.uniform(0.2, 0.6, 8).round(2)
    y = (60 * model.startswith("a") + slope * x + random.normal(0, stat)).round(2)
    dx, dy = 0.05 + 0.01 * x, 0.1 + 0.02 * np.abs(y)
    parameters = [name for name in "ab" if name in model]
    experiment = {
        "convention": convention,
        "quantities": {
            "x": {"values": x.tolist(), "rows": 8},
            "y": {"values": y.tolist(), "stat": stat.tolist()},
        },
        "fits": {"f": {"x": "x", "y": "y", "model": model, "parameters": parameters, **fit}},
        "results": parameters,
    }
    known = {"x_{i}": x, "y_{i}": y, "n": 8, "x_{1}": x[0], "x_{n}": x[-1]}
    for size in (r"\Delta y_{\mathrm{stat},i}", r"\Delta y_{i}", "u_{y,i}", r"u_{\mathrm{stat},i}(y)"):
        known[size] = stat
    # As the handout says, Δx counts as negative for a falling line.
    for axis, sizes in (("x", np.sign(slope) * dx), ("y", dy)):
        known |= {
            rf"\Delta {axis}_{{\mathrm{{syst}},{row}}}": sizes[end] for row, end in (("1", 0), ("n", -1))
        }
    return experiment, known, {"x": dx.tolist(), "y": dy.tolist()}


def size_of(student, name):
    spellings = (
        rf"\Delta {name}_{{\mathrm{{stat}}}}",
        rf"\Delta {name}",
        f"u_{{{name}}}",
        rf"u_{{\mathrm{{stat}}}}({name})",
    )
    (size,) = (student.known[spelling] for spelling in spellings if spelling in student.known)
    return size


@pytest.mark.parametrize("model", ["a + b*x", "b*x"])
@pytest.mark.parametrize("is_scaled", [False, True])
@pytest.mark.parametrize("convention", [name for name in shipped_names() if name != "dresden-nebenfach"])
def test_the_regression_gives_the_solutions_parameters(convention, is_scaled, model):
    experiment, known, _ = line(convention, 1, model=model, scale_errors=is_scaled)
    student, results = Student(experiment, known), protokoll.analyse(experiment)
    for name in experiment["results"]:
        assert student.known[name] == pytest.approx(results[name].value, rel=1e-9)
        assert size_of(student, name) == pytest.approx(results[name].total, rel=1e-3)


def test_the_sums_agree_with_numpy():
    experiment, known, _ = line("dresden-bachelor", 2)
    student = Student(experiment, known)
    (b, a), covariance = np.polyfit(known["x_{i}"], known["y_{i}"], 1, w=1 / known["u_{y,i}"], cov="unscaled")
    found = [student.known["b"], student.known["a"], size_of(student, "b"), size_of(student, "a")]
    assert found == pytest.approx([b, a, *np.sqrt(np.diag(covariance))])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("slope", [2.0, -2.0])
@pytest.mark.parametrize(
    ("model", "systematic"), [("a + b*x", "unknown"), ("a + b*x", "full"), ("b*x", "unknown")]
)
def test_the_tube_gives_the_solutions_systematic_parts(model, systematic, slope, seed):
    experiment, known, sizes = line("dresden-bachelor", seed, slope=slope, model=model, systematic=systematic)
    for axis in "xy":
        experiment["quantities"][axis]["syst"] = sizes[axis]
    student, results = Student(experiment, known), protokoll.analyse(experiment)
    for name in experiment["results"]:
        assert student.known[rf"\Delta {name}_{{\mathrm{{syst}}}}"] == pytest.approx(
            results[name].syst, rel=1e-6
        )


@pytest.mark.parametrize("convention", ["dresden-bachelor", "hannover", "mediziner"])
def test_the_weighted_mean_is_the_solutions(convention):
    values, stat = np.array([9.7, 9.9, 10.4, 9.6]), np.array([0.1, 0.2, 0.15, 0.3])
    experiment = {
        "convention": convention,
        "quantities": {"y": {"values": values.tolist(), "stat": stat.tolist()}},
        "means": {"m": {"of": "y"}},
    }
    known = {"y_{i}": values, "n": 4, r"\Delta y_{\mathrm{stat},i}": stat, r"\Delta y_{i}": stat}
    found, result = Student(experiment, known).known, protokoll.analyse(experiment)["m"]
    sizes = [size for symbol, size in found.items() if symbol.startswith(r"\Delta m")]
    assert (found["m"], max(sizes)) == pytest.approx((result.value, result.total))
