"""Poisson fits against iminuit, and orthogonal ones against odrpack."""

import numpy as np
import pytest
from iminuit import Minuit
from odrpack import odr_fit
from scipy import stats
from support import evaluated, refusal

from protokoll.analysis.uncertainty.levels import chi2_tail

COUNTED = {
    "A*exp(-x/tau)": (lambda x, p: p[0] * np.exp(-x / p[1]), {"A": 15, "tau": 3}),
    "A*exp(-x/tau) + B": (lambda x, p: p[0] * np.exp(-x / p[1]) + p[2], {"A": 40, "tau": 2, "B": 2}),
    "A*exp(-(x - m)^2/(2*s^2)) + B": (
        lambda x, p: p[0] * np.exp(-((x - p[1]) ** 2) / (2 * p[2] ** 2)) + p[3],
        {"A": 25, "m": 5, "s": 0.8, "B": 1.5},
    ),
    "a + b*x": (lambda x, p: p[0] + p[1] * x, {"a": 3, "b": 0.8}),
}


def fitted(model, names, x, y, method, **more):
    fit = {"x": "x", "y": "y", "model": model, "parameters": list(names), "method": method}
    results = evaluated(convention="gum", quantities={"x": x, **y}, fits={"f": fit}, **more)
    values = np.array([results["quantities"][name]["value"] for name in names])
    return values, np.array([results["quantities"][name]["total"] for name in names]), results["fits"]["f"]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("model", COUNTED)
def test_poisson_fits_agree_with_minuit(model, seed):
    (curve, truth), x = COUNTED[model], np.linspace(0, 12, 60)
    counts = np.random.default_rng(seed).poisson(curve(x, list(truth.values())))

    def minimised(observed, start):
        minuit = Minuit(lambda p: np.sum(curve(x, p) - observed * np.log(curve(x, p))), start)
        minuit.errordef, minuit.tol, minuit.strategy = Minuit.LIKELIHOOD, 1e-5, 2
        return minuit.migrad().hesse()

    best = minimised(counts, list(truth.values()))
    series = {"y": {"values": counts.tolist(), "counts": True}}
    values, errors, _ = fitted(model, truth, {"values": x.tolist()}, series, "poisson")
    assert (values - best.values) / errors == pytest.approx(0, abs=0.005)
    # Fisher's information is the curvature for counts that are just as expected.
    assert errors == pytest.approx(list(minimised(curve(x, values), values).errors), rel=0.005)
    assert errors == pytest.approx(list(best.errors), rel=0.15)


def test_a_rate_is_fitted_as_the_counts_behind_it():
    counts, times, x = [9, 0, 14, 2, 0, 1], [1, 0.5, 4, 2, 1, 4], {"values": [0, 1, 2, 3, 4, 5]}
    given = {"time": {"values": times}}
    as_rate = {"N": {"values": counts, "counts": True}, **given}
    by_rate = fitted("A*exp(-x/tau)", ["A", "tau"], x, as_rate, "poisson", formulas={"y": "N/time"})
    by_count = fitted("time*A*exp(-x/tau)", ["A", "tau"], x, {"y": as_rate["N"], **given}, "poisson")
    assert np.array(by_rate[:2]) == pytest.approx(np.array(by_count[:2]), rel=1e-6)


def test_poisson_refuses_what_was_not_counted():
    quantities = {"x": {"values": [1, 2, 3]}, "y": {"values": [1.5, 2.5, 3.1], "stat": 0.1}}
    fit = {"x": "x", "y": "y", "model": "a*x", "parameters": "a", "method": "poisson"}
    assert "counts: true" in refusal({"quantities": quantities, "fits": {"f": fit}})


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("model", COUNTED)
def test_orthogonal_fits_agree_with_odrpack(model, seed):
    (curve, truth), rng, true_x = COUNTED[model], np.random.default_rng(seed), np.linspace(0, 12, 30)
    dx, dy = rng.uniform(0.02, 0.06, 30), rng.uniform(0.1, 0.4, 30)
    x, y = rng.normal(true_x, dx), rng.normal(curve(true_x, list(truth.values())), dy)
    options = {"diff_scheme": "central", "sstol": 1e-14, "partol": 1e-14, "maxit": 500}
    odr = odr_fit(curve, x, y, list(truth.values()), weight_x=dx**-2, weight_y=dy**-2, **options)
    across, up = ({"values": values.tolist(), "stat": sizes.tolist()} for values, sizes in ((x, dx), (y, dy)))
    values, errors, fit = fitted(model, truth, across, {"y": up}, "orthogonal")
    assert values == pytest.approx(odr.beta, rel=1e-5)
    assert errors == pytest.approx(np.sqrt(np.diag(odr.cov_beta)), rel=1e-3)
    assert fit["chi2"] == pytest.approx(odr.sum_square, rel=1e-7)


def test_the_tail_of_chi2_agrees_with_scipy():
    rng = np.random.default_rng(1)
    for dof in range(1, 120):
        for chi2 in (0, *(dof * 10 ** rng.uniform(-3, 1.5, 8))):
            assert chi2_tail(chi2, dof) == pytest.approx(stats.chi2.sf(chi2, dof), rel=1e-11, abs=0)
