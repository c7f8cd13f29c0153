"""Each warning comes for one experiment, and stays away from its clean twin."""

import pytest
from support import evaluated, warning_codes

import protokoll

X = [1, 2, 3, 4, 5, 6, 7, 8]
NOISE = [1, -1, -1, 1, 1, -1, -1, 1]
SAMPLED = {"trials": 20_000}


def single(convention="gum", **quantity):
    return {"convention": convention, "quantities": {"x": quantity}}


def formula(expression, value, **more):
    return {**single(value=value), "formulas": {"y": expression}, **more}


def mean(convention="dresden-bachelor", **quantity):
    return {**single(convention, **quantity), "means": {"m": {"of": "x"}}}


def correlated(convention, part):
    return {
        "convention": convention,
        "quantities": {name: {"value": 5, "stat": 0.1, "syst": 0.1} for name in "ab"},
        "correlations": [{"between": ["a", "b"], "part": part, "rho": 0.5}],
        "formulas": {"y": "a + b"},
    }


def line(x=X, noise=NOISE, scatter=0.1, dx=0, start=0, gap=False, more=None, **fit):
    y = [2 * at + scatter * miss for at, miss in zip(x, noise, strict=False)]
    return {
        "quantities": {
            "x": {"values": [start + at for at in x], "stat": dx},
            "y": {"values": [None, *y[1:]] if gap else y, "stat": 0.1},
        },
        "fits": {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b", **fit}},
        **(more or {}),
    }


def without_stat(experiment):
    del experiment["quantities"]["y"]["stat"]
    return experiment


def fit_and_mean(result):
    return line(more={"means": {"m": {"of": "y", "kind": "arithmetic"}}, "formulas": {"d": result}})


def unknown(sample, **more):
    experiment = line(read={"r": {"y": "s", **more}})
    experiment["quantities"]["s"] = {"value": sample}
    return experiment


def counted(level, **more):
    counts = [round(level + miss * level**0.5) for miss in NOISE * 5]
    return {
        "quantities": {"x": {"values": list(range(40))}, "N": {"values": counts, "counts": True}},
        "fits": {"f": {"x": "x", "y": "N", "model": "a + b*x", "parameters": "a b", **more}},
    }


def root_of(values):
    return {**single(values=values, stat=0.05), "formulas": {"y": "sqrt(x)"}}


def celsius(**more):
    return {**single(value="5 ± 0.1", unit="K"), "formulas": {"y": {"expr": "x", "unit": "°C", **more}}}


TWINS = [
    ("no-scatter", single(readings=[2, 2, 2], limit=0.1), single(readings=[2, 2, 2], digit=0.1)),
    # For five readings Grubbs's limit is 1.715; these have 1.718 and 1.705.
    ("outlier", single(readings=[9, 10, 10, 11, 15.6]), single(readings=[9, 10, 10, 11, 15.1])),
    ("outlier", single(readings=[5, 5, 5, 5, 5, 8], digit=1), single(readings=[5, 5, 5, 5, 5, 6], digit=1)),
    ("outlier", single(readings="3 3 3 3 3 0"), single(readings="1 1 1 1 1 0")),
    (
        "distribution-ignored",
        single("dresden-bachelor", value=1, limit=0.1, distribution="triangular"),
        single("gum", value=1, limit=0.1, distribution="triangular"),
    ),
    ("correlation-ignored", correlated("hannover", "stat"), correlated("kluge", "stat")),
    ("correlation-ignored", correlated("dresden-lehramt", "syst"), correlated("dresden-bachelor", "syst")),
    ("correlation-ignored", correlated("dresden-lehramt", "stat"), correlated("dresden-bachelor", "stat")),
    ("celsius-result", celsius(), celsius(difference=True)),
    ("celsius-result", celsius(), celsius(difference=False)),
    ("nonlinear", formula("cos(x)", "0 ± 0.01"), formula("cos(x)", "1 ± 0.01")),
    ("nonlinear", formula("1/x", "1 ± 0.4"), formula("1/x", "1 ± 0.1")),
    ("nonlinear", formula("x^3", "0 ± 0.1"), formula("x^3", "2 ± 0.1")),
    ("nonlinear", formula("sin(x)", "0 ± 1.5"), formula("sin(x)", "0 ± 0.3")),
    ("nonlinear", formula("sqrt(x)", "1 ± 2"), formula("3*x", "1 ± 2")),
    ("nonlinear", formula("1/x", "1 ± 0.4"), formula({"expr": "1/x", "asymmetric": True}, "1 ± 0.4")),
    (
        "linear-check-failed",
        formula("exp(x)", "0 ± 0.3", monte_carlo=SAMPLED),
        formula("exp(x)", "0 ± 0.01", monte_carlo=SAMPLED),
    ),
    (
        "trials-undefined",
        formula("sqrt(x)", "1 ± 0.3", monte_carlo=SAMPLED),
        formula("sqrt(x)", "1 ± 0.02", monte_carlo=SAMPLED),
    ),
    ("no-uncertainty", formula("2*x", 3), formula("2*x", "3 ± 0.1")),
    ("mean-unweighted", mean(values=[1, 2]), mean(values=[1, 2], stat=1)),
    # χ² is 4.5 and 3.4, around the 5 % point of 3.84.
    ("mean-inconsistent", mean(values=[1, 4], stat=1), mean(values=[1, 3.6], stat=1)),
    ("no-freedom", line(X[:2]), line(X[:3])),
    # χ² is 18 and 15.7, around the 1 % point of 16.8.
    ("chi2-high", line(scatter=0.15), line(scatter=0.14)),
    ("chi2-low", line(scatter=0.02), line(scatter=0.04)),
    (
        "many-outside",
        line(range(24), [2.1, -2.1, -2.1, 2.1] * 2 + [0] * 16),
        line(range(24), [1.9, -1.9, -1.9, 1.9] * 2 + [0] * 16),
    ),
    ("x-uncertainty", line(dx=0.05), line(dx=0.01)),
    ("x-uncertainty", line(dx=0.05), line(dx=0.05, method="orthogonal")),
    ("gaps-skipped", line(gap=True), line(gap=True, exclude=[{"row": 1, "reason": "missed"}])),
    ("parameters-entangled", line(start=1e7), line(start=1e3)),
    ("extrapolated", line(read={"r": {"x": 8.1}}), line(read={"r": {"x": 8}})),
    ("extrapolated", line(read={"r": {"y": 1.9}}), line(read={"r": {"y": 2}})),
    ("extrapolated", line(read={"r": {"y": 16.1}}), line(read={"r": {"y": 16}})),
    ("points-used-twice", without_stat(fit_and_mean("a - m")), without_stat(fit_and_mean("2*m"))),
    ("sample-exact", unknown(9), unknown("9 ± 0.1")),
    ("sample-exact", unknown(9), unknown(9, repeats=1)),
    ("counts-biased", counted(9), counted(9, method="poisson")),
    ("counts-biased", counted(9), counted(10_000)),
    ("nonlinear", root_of([0.02, 4, 9]), root_of([1, 4, 9])),
]


@pytest.mark.parametrize(("code", "doubtful", "clean"), TWINS, ids=[code for code, *_ in TWINS])
def test_warning(code, doubtful, clean):
    assert code in warning_codes(evaluated(**doubtful))
    assert warning_codes(evaluated(**clean)) == set()


def test_an_outlier_is_named_and_kept():
    found = evaluated(**single(readings=[9, None, 10, 10, 11, 20]))
    assert found["quantities"]["x"]["value"] == 12
    assert "Reading 6 of x" in found["warnings"][0]["message"]


@pytest.mark.parametrize(
    "expression", ["sin(x)^2 + cos(x)^2", "3*x/7/x", "exp(ln(x)) - x", "(x + 1)*3 - 3*x - 3"]
)
def test_rounding_noise_is_no_curvature(expression):
    for tenths in range(3, 40):
        assert "nonlinear" not in warning_codes(evaluated(**formula(expression, f"{tenths / 10} ± 0.013")))


@pytest.mark.parametrize(
    ("convention", "warns"), [("dresden-bachelor", False), ("hannover", True), ("kluge", False)]
)
def test_parameters_that_may_not_cancel_overstate_a_result(convention, warns):
    results = evaluated(
        convention=convention,
        quantities={
            "x": {"values": [100, 101, 102, 103]},
            "y": {"values": [10.01, 11.0, 11.98, 13.01], "stat": 0.01, "syst": 0.1},
        },
        fits={"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}},
        formulas={"middle": "a + b*101.5"},
    )
    assert ("overstated" in warning_codes(results)) == warns


@pytest.mark.parametrize(("literature", "warns"), [(7870, True), (7.0, False)])
def test_a_reference_in_another_unit_is_pointed_out(literature, warns):
    results = evaluated(quantities={"rho": {"value": "8.0 ± 0.1", "literature": literature}})
    assert ("far-from-literature" in warning_codes(results)) == warns


def test_an_overstatement_is_named_where_it_arises():
    results = protokoll.analyse(
        {
            "convention": "hannover",
            "quantities": {"x": {"values": [100, 101, 102, 103]}, "y": {"values": [10.01, 11, 11.98, 13.01]}},
            "fits": {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}},
            "formulas": {
                "middle": "a + b*101.5",
                "twice": "2*middle",
                "more": "middle + 1",
                "end": "a + b*103",
            },
        }
    )
    messages = [warning.message for warning in results.warnings if warning.code == "overstated"]
    assert len(messages) == 2 and "middle" in messages[0] and "end" in messages[1]
