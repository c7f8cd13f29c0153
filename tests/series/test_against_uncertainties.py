"""Random chains of series functions, against the same arithmetic with the package `uncertainties`."""

import numpy as np
import pytest
from pytest import approx
from support import evaluated, refusal
from uncertainties import covariance_matrix, ufloat, unumpy

from protokoll.analysis.uncertainty import row_maps

COUNT = 24


def smoothed(y, width):
    rows = []
    for row in range(len(y)):
        half = min(width // 2, row, len(y) - 1 - row)
        window = y[row - half : row + half + 1]
        if width % 2 == 0 and half == width // 2:
            rows.append((window.sum() - (window[0] + window[-1]) / 2) / width)
        else:
            rows.append(window.sum() / len(window))
    return np.array(rows)


def slopes(y, x):
    low, high = np.r_[0, : len(y) - 1], np.r_[1 : len(y), len(y) - 1]
    return (y[high] - y[low]) / (x[high] - x[low])


def interpolated(y, x, place):
    row = int(np.searchsorted(unumpy.nominal_values(x), place.n)) - 1
    return y[row] + (y[row + 1] - y[row]) * (place - x[row]) / (x[row + 1] - x[row])


# Each takes the texts of y and x, and their oracles; it gives the same four for the result.
STEPS = [
    lambda y, x, Y, X, K: (f"cumsum({y})", x, np.cumsum(Y), X),
    lambda y, x, Y, X, K: (f"diff({y})", f"{x}[2:]", np.diff(Y), X[1:]),
    lambda y, x, Y, X, K: (f"smooth({y}, 5)", x, smoothed(Y, 5), X),
    lambda y, x, Y, X, K: (f"smooth({y}, 4)", x, smoothed(Y, 4), X),
    lambda y, x, Y, X, K: (f"derivative({y}, {x})", x, slopes(Y, X), X),
    lambda y, x, Y, X, K: (f"{y}[2:-2]", f"{x}[2:-2]", Y[1:-1], X[1:-1]),
    lambda y, x, Y, X, K: (
        f"{y}[index({x}) != 3]",
        f"{x}[index({x}) != 3]",
        np.delete(Y, 2),
        np.delete(X, 2),
    ),
    lambda y, x, Y, X, K: (f"(k*{y}*{x})", x, K * Y * X, X),
    lambda y, x, Y, X, K: (f"({y} - {y}[2])", x, Y - Y[1], X),
    lambda y, x, Y, X, K: (f"({y} + cumsum({y})/7)", x, Y + np.cumsum(Y) / 7, X),
    lambda y, x, Y, X, K: (
        f"at({y}, {x}, {x}[2:] - 0.3)",
        f"{x}[2:]",
        np.array([interpolated(Y, X, place - 0.3) for place in X[1:]]),
        X[1:],
    ),
]


def chain(seed):
    rng = np.random.default_rng(seed)
    x = np.cumsum(rng.uniform(0.8, 1.2, COUNT)).round(3)
    y, dy = rng.normal(5, 2, COUNT).round(3), rng.uniform(0.01, 0.05, COUNT).round(4)
    quantities = {"x": {"values": x, "stat": 0.002}, "y": {"values": y, "stat": dy}, "k": "1.5 ± 0.01"}
    state, k = ("y", "x", unumpy.uarray(y, dy), unumpy.uarray(x, 0.002)), ufloat(1.5, 0.01)
    formulas = {}
    for index, step in enumerate(rng.choice(STEPS, 3)):
        formulas[f"y{index}"], formulas[f"x{index}"], *oracles = step(*state, k)
        state = f"y{index}", f"x{index}", *oracles
    return quantities, formulas, state[2], state[3]


@pytest.fixture(params=["written out", "running sums"])
def storage(request, monkeypatch):
    """Long series keep their maps in another form, which this limit brings about for short ones."""
    if request.param == "running sums":
        monkeypatch.setattr(row_maps, "_WRITTEN_OUT", 0)


@pytest.mark.parametrize("width", [4, 7])
def test_a_window_too_wide_to_write_out(width, monkeypatch):
    monkeypatch.setattr(row_maps, "_WRITTEN_OUT", 0)
    monkeypatch.setattr(row_maps, "_WIDEST_BAND", 0)
    quantities, *_ = chain(0)
    y = smoothed(unumpy.uarray(quantities["y"]["values"], quantities["y"]["stat"]), width)
    inputs = {"quantities": quantities, "formulas": {"s": f"smooth(y, {width})", "d": "diff(s)"}}
    found = evaluated(convention="kluge", **inputs)["quantities"]
    assert found["s"]["total"] == approx(unumpy.std_devs(y))
    assert found["d"]["total"] == approx(unumpy.std_devs(np.diff(y)))
    largest = evaluated(convention="hannover", **inputs)["quantities"]["s"]["total"]
    assert largest == approx([sum(row.error_components().values()) for row in y])


@pytest.mark.parametrize("seed", range(25))
def test_a_chain_of_three_functions(seed, storage):
    quantities, formulas, y, x = chain(seed)
    singles = {
        "total": ("sum(y2)", y.sum()),
        "area": ("integral(y2, x2)", (np.diff(x) * (y[1:] + y[:-1])).sum() / 2),
        "top": ("max(y2)", max(y, key=lambda item: item.n)),
        "place": ("argmin(y2, x2)", x[np.argmin(unumpy.nominal_values(y))]),
        "read": ("at(y2, x2, 12.3)", interpolated(y, x, ufloat(12.3, 1e-30))),
        "span": ("y2[-1] - y2[4]", y[-1] - y[3]),
    }
    formulas |= {name: text for name, (text, _) in singles.items()}
    found = evaluated(convention="kluge", quantities=quantities, formulas=formulas)["quantities"]
    assert found["y2"]["value"] == approx(unumpy.nominal_values(y), abs=1e-9)
    assert found["y2"]["total"] == approx(unumpy.std_devs(y), rel=1e-6, abs=1e-7)
    for name, (_, oracle) in singles.items():
        assert (found[name]["value"], found[name]["total"]) == approx(
            (oracle.n, oracle.s), rel=1e-7, abs=1e-9
        )


@pytest.mark.parametrize("seed", range(10))
def test_the_maximum_error_of_a_chain_is_the_sum_over_its_readings(seed):
    quantities, formulas, y, _ = chain(seed)
    found = evaluated(convention="hannover", quantities=quantities, formulas=formulas)["quantities"]
    wanted = [sum(map(abs, row.error_components().values())) for row in y]
    assert found["y2"]["total"] == approx(wanted, rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("seed", range(10))
def test_a_long_series_never_gets_too_small_a_maximum_error(seed, monkeypatch):
    monkeypatch.setattr(row_maps, "_WRITTEN_OUT", 0)
    quantities, formulas, y, _ = chain(seed)
    found = evaluated(convention="hannover", quantities=quantities, formulas=formulas)["quantities"]
    wanted = np.array([sum(map(abs, row.error_components().values())) for row in y])
    assert np.all(np.array(found["y2"]["total"]) > wanted * (1 - 1e-9) - 1e-12)


@pytest.mark.parametrize("seed", range(8))
def test_a_fit_of_correlated_rows_has_their_covariance(seed):
    quantities, formulas, y, _ = chain(seed)
    fit = {"x": "n", "y": "y2", "model": "a + b*n", "parameters": "a b"}
    formulas["n"] = "index(y2)"
    rules = {"base": "kluge", "fit_weights": "stat"}
    del quantities["x"]["stat"]
    quantities["k"] = 1.5
    inputs = {"quantities": quantities, "formulas": formulas, "fits": {"f": fit}, "convention": rules}
    if any("[2])" in text for text in formulas.values()):
        # What all rows share is kept out of the weights, which this oracle does not model.
        formulas.update(y0="cumsum(y)", y1="y0", y2="y1", x0="x", x1="x", x2="x")
        y = np.cumsum(unumpy.uarray(quantities["y"]["values"], quantities["y"]["stat"]))
    sizes = set(quantities["y"]["stat"])
    own = np.array(
        [
            sum(ufloat(0, 1e-30) + slope * var for var, slope in row.derivatives.items() if var.s in sizes)
            for row in y
        ]
    )
    covariance = np.array(covariance_matrix(own))
    design = np.column_stack([np.ones(len(y)), np.arange(len(y)) + 1])
    weighted = design.T / np.diag(covariance)
    influence = np.linalg.solve(weighted @ design, weighted)
    found = evaluated(**inputs)["quantities"]
    assert found["b"]["value"] == approx((influence @ unumpy.nominal_values(y))[1], rel=1e-7)
    assert found["b"]["total"] == approx(np.sqrt((influence @ covariance @ influence.T)[1, 1]), rel=1e-6)


def test_a_common_error_cancels_in_differences_and_adds_up_in_sums():
    found = evaluated(
        convention="dresden-bachelor",
        instruments={"meter": {"limit": 0.3, "correlation": "full"}},
        quantities={"y": {"values": [1, 4, 9, 16], "instrument": "meter"}},
        formulas={"d": "diff(y)", "s": "cumsum(y)", "span": "y[4] - y[1]"},
    )["quantities"]
    assert found["d"]["syst"] == [0, 0, 0] and found["span"]["syst"] == 0
    assert found["s"]["syst"] == approx(np.array([1, 2, 3, 4]) * 0.3 / 3**0.5)


def test_degrees_of_freedom_follow_the_rows(storage):
    import GTC

    rows = [[1.0, 1.2, 1.1], [2.0, 2.5, 2.1, 2.2], [2.9, 3.3]]
    found = evaluated(convention="gum", quantities={"y": {"values": rows}}, formulas={"s": "cumsum(y)"})
    sums = np.cumsum([GTC.type_a.estimate(row) for row in rows])
    assert found["quantities"]["s"]["total"] == approx([item.u for item in sums])
    assert found["quantities"]["s"]["dof"] == approx([item.df for item in sums])


def test_too_entangled_a_series_is_refused(monkeypatch):
    monkeypatch.setattr(row_maps, "_MOST_ENTRIES", 2)
    quantities = {"y": {"values": list(range(30)), "stat": 1}}
    assert "Take fewer rows" in refusal({"quantities": quantities, "formulas": {"s": "cumsum(smooth(y, 9))"}})
