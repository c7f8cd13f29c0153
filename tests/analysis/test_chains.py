"""Random chains of instrument, series, fit, formula, mean and second fit, against the simulated experiment.

The simulation is plain numpy: it repeats the whole lab day, and evaluates each repeat from its readings.
"""

import numpy as np
import pytest
from support import evaluated

TRIALS = 40_000
SERIES_FORMULAS = ("u", "u/k", "u - ground", "k*(u - ground)", "u*x/k")
MODELS = {"a + b*x": (0, 1), "a + b*x^2": (0, 2), "a + b*x + c*x^2": (0, 1, 2)}
RESULTS = ("(sample - a)/b", "a + b*4", "b*k", "b/sample", "a - sample", "b*x_0 + a - sample/k")


class LabDay:
    """An experiment file's content, and every reading of it for all trials."""

    def __init__(self, seed, convention):
        self.rng, self.convention = np.random.default_rng(seed), convention
        self.file = {
            "convention": convention,
            "instruments": {},
            "quantities": {},
            "formulas": {},
            "fits": {},
        }
        self.values, self.row_variance, self.limits = {}, {}, {}
        for name in ("meter", "rule"):
            percent, constant = self.rng.choice([0.1, 0.3]), self.rng.choice([0, 0.004, 0.01])
            correlation = "full" if name == "meter" else self.rng.choice(["full", "none"])
            self.limits[name] = percent / 100, constant, self._deviation(1) if correlation == "full" else None
            limit = f"{percent} % + {constant}"
            self.file["instruments"][name] = {"limit": limit, "correlation": str(correlation)}

    def _deviation(self, rows):
        """In units of the limit: rectangular under the GUM, and one standard deviation elsewhere."""
        if self.convention == "gum":
            return self.rng.uniform(-1, 1, (TRIALS, rows))
        return self.rng.normal(size=(TRIALS, rows))

    def measure(self, name, truth, stat, instrument=None):
        truth = np.asarray(truth, dtype=float)
        entry = {"values" if truth.ndim else "value": truth.tolist(), "stat": np.asarray(stat).tolist()}
        readings = truth + stat * self.rng.normal(size=(TRIALS, truth.size))
        self.row_variance[name] = stat**2 + 0 * truth
        if instrument:
            gain, constant, common = self.limits[instrument]
            limit = gain * truth + constant
            readings = readings + limit * (self._deviation(truth.size) if common is None else common)
            entry["instrument"] = instrument
            if common is None and self.convention != "gum":
                self.row_variance[name] += limit**2
        self.file["quantities"][name], self.values[name] = entry, readings

    def calculate(self, name, expression):
        self.file["formulas"][name] = expression
        self.values[name] = self.worked(expression)

    def worked(self, expression, **changed):
        return eval(expression.replace("^", "**"), {}, self.values | changed)

    def weights(self, expression, series):
        slope = self.worked(expression, **{series: self.values[series] + 1}) - self.worked(expression)
        return 1 / (slope.mean(axis=0) ** 2 * self.row_variance[series])

    def fit(self, y, model, names, powers, weights):
        self.file["fits"][y] = {"x": "x", "y": y, "model": model, "parameters": list(names)}
        design = self.values["x"][..., None] ** np.array(powers)
        weighted = design.transpose(0, 2, 1) * weights
        found = np.linalg.solve(weighted @ design, weighted @ self.values[y][..., None])
        self.values |= {name: found[:, index] for index, name in enumerate(names)}


def chain(seed, convention):
    day = LabDay(seed, convention)
    rng = day.rng
    x = np.linspace(1, 9, rows := rng.integers(5, 9)) + rng.uniform(-0.4, 0.4, rows)
    model, shape = str(rng.choice(list(MODELS))), str(rng.choice(SERIES_FORMULAS))
    powers = MODELS[model]
    curve = sum(rng.uniform(1, 2) * x**power for power in powers)
    # The readings lie on the curve, so that the point of linearisation is the truth.
    u = {"u": curve, "u/k": 2 * curve, "u - ground": curve + 0.5, "u*x/k": 2 * curve / x}.get(
        shape, curve / 2 + 0.5
    )
    has_common_rule = day.limits["rule"][2] is not None
    day.measure("x", x, 0, "rule" if has_common_rule else None)
    day.measure("u", u, rng.uniform(0.005, 0.03, len(x)), str(rng.choice(["meter", "rule"])))
    day.measure("v", 3 + 2 * x, rng.uniform(0.005, 0.03, len(x)), "meter")
    day.measure("again", np.full(len(x), 6.0), rng.uniform(0.005, 0.03, len(x)), "meter")
    day.measure("k", 2, 0.004, "rule")
    day.measure("ground", 0.5, 0.01, "meter")
    day.measure("sample", 7, 0.01, "meter")
    day.measure("x_0", 5, 0.01, "rule")
    day.calculate("y", shape)
    day.fit("y", model, "abc"[: len(powers)], powers, day.weights(shape, "u"))
    day.calculate("result", str(rng.choice(RESULTS)))
    day.calculate("unknowns", "(again - a)/b")
    weights = day.weights("(again - a)/b", "again")
    day.file["means"] = {"mean": {"of": "unknowns"}}
    day.values["mean"] = day.values["unknowns"] @ weights[:, None] / weights.sum()
    second = str(rng.choice(["v*mean", "(v - a)/b", "v - result", "v/mean - b*4"]))
    day.calculate("z", second)
    day.fit("z", "p + q*x", "pq", (0, 1), day.weights(second, "v"))
    day.calculate("last", str(rng.choice(["q*b", "q/mean", "p + a", "q - result", "p/q + sample"])))
    day.calculate("residual", f"y - ({model})")
    return day


@pytest.mark.parametrize("convention", ["gum", "kluge", "mediziner"])
@pytest.mark.parametrize("seed", range(12))
def test_a_chain_is_as_uncertain_as_its_simulation(seed, convention):
    day = chain(seed, convention)
    sampled = {"monte_carlo": {"trials": TRIALS}, "results": ["last"]}
    results = evaluated(**day.file, **sampled)["quantities"]
    for name in ("a", "b", "result", "mean", "p", "q", "last", "residual"):
        # The sampling error of a standard deviation is 0.35 %.
        assert results[name]["total"] == pytest.approx(day.values[name].std(axis=0).squeeze(), rel=0.02), name
    if convention == "gum":
        # The other rules take a limit as it is, while sampling draws it from its rectangle.
        assert results["last"]["monte_carlo"]["std"] == pytest.approx(day.values["last"].std(), rel=0.025)
