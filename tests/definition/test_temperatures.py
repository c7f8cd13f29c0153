"""Temperatures and their differences through formulas, fits and reuse. The values are worked by hand."""

import math

import pytest
from support import evaluated, refusal, warning_codes

import protokoll

GIVEN = {
    "t1": "20 °C ± 0.1",
    "t2": "80 °C ± 0.1",
    "t_0": "0 °C",
    "T": "300 K ± 0.1",
    "T_N": "77 K ± 0.1",
    "T_0": "273.15 K",
    "dT": "150 K ± 0.1",
    "step": {"value": "2 K ± 0.1", "difference": True},
    "corr": "-0.3 °C ± 0.1",
    "one": "1 K",
    "alpha": "0.004 1/K",
    "beta": "1e-6 1/K^2",
    "gain": "1.01 ± 0.01",
    "R": "8 J/(mol*K)",
    "k_B": "1e-4 eV/K",
    "E": "0.03 eV",
    "c": "4 J/(g*K)",
    "Q": "40 J/g ± 1",
    "m1": "1 kg",
    "m2": "2 kg",
    "U": "2 mV ± 0.01",
    "k": "0.04 mV/K",
    "B_C": "243 °C",
    "B_K": "243 K",
}


def celsius_codes(results):
    return {code for code in warning_codes(results) if "celsius" in code}


def last_of(formulas, quantities=GIVEN, **more):
    """Each formula is `expression` or `expression -> unit`."""
    specs = {
        name: dict(zip(("expr", "unit"), text.split(" -> "), strict=False)) for name, text in formulas.items()
    }
    results = evaluated(quantities=quantities, formulas=specs, **more)
    last = results["quantities"][list(formulas)[-1]]
    return last["value"], last["unit"], celsius_codes(results)


@pytest.mark.parametrize(
    ("formula", "value", "unit"),
    [
        ("t2 - t1 -> °C", 60, "°C"),
        ("T - t1", 6.85, "K"),
        ("t2 - T", 53.15, "K"),
        ("t1 + dT", 170, "°C"),
        ("t1 - dT", -130, "°C"),
        ("t1 - step", 18, "°C"),
        ("t1 + T_N -> °C", 97, "°C"),
        ("t1 - T_0 -> °C", 20, "°C"),
        ("T - T_0 -> °C", 26.85, "°C"),
        ("T -> °C", 26.85, "°C"),
        ("2*dT -> °C", 300, "°C"),
        ("(m1*t1 + m2*t2)/(m1 + m2)", 60, "°C"),
        ("t1 + Q/c", 30, "°C"),
        ("t1*m2/m1 -> °C", 313.15, "°C"),
        ("t1*(m2/m1)^gain -> K", 293.15 * 2**1.01, "K"),
        ("R*t1 -> J/mol", 8 * 293.15, "J/mol"),
        ("R*(t1 + t2)/2 -> J/mol", 8 * 323.15, "J/mol"),
        ("exp(-E/(k_B*t1))", math.exp(-300 / 293.15), ""),
        ("1/t1 - 1/t2", 1 / 293.15 - 1 / 353.15, "1/K"),
        ("1 - t1/t2", 60 / 353.15, ""),
        ("(t2 - t1)/(t2 + t1)", 60 / 646.3, ""),
        ("(t1 - t_0)/(t1 + t_0)", 20 / 566.3, ""),
        ("2/(t1 + t_0)", 2 / 566.3, "1/K"),
        ("17*celsius(t1)/(B_K + celsius(t1))", 340 / 263, ""),
        ("t1*U/(t2 - t1)", 293.15 / 30, "mV"),
        ("1 + alpha*(t2 - t1)", 1.24, ""),
        ("ln(t2/T)", math.log(353.15 / 300), ""),
        ("celsius(t1)", 20, "K"),
        ("celsius(T) -> °C", 26.85, "°C"),
        ("kelvin(t1)", 293.15, "K"),
        ("1 + alpha*celsius(t1) + beta*celsius(t1)^2", 1.0804, ""),
        ("alpha*kelvin(t1)", 1.1726, ""),
        ("alpha*celsius((t1 + t2)/2)", 0.2, ""),
        ("gain*celsius(t1) -> °C", 20.2, "°C"),
        ("t1 + celsius(corr)", 19.7, "°C"),
        ("t_0 + U/k", 50, "°C"),
        ("kelvin(10*U/k) -> °C", 226.85, "°C"),
        ("celsius(10*U/k) -> °C", 226.85, "°C"),
    ],
)
def test_what_is_clear_stays_quiet(formula, value, unit):
    assert last_of({"y": formula}) == (pytest.approx(value), unit, set())


@pytest.mark.parametrize(
    ("formula", "value", "code"),
    [
        ("alpha*t1", 1.1726, "celsius-as-kelvin"),
        ("m1/(1 + alpha*t1)^2", 2.1726**-2, "celsius-as-kelvin"),
        ("exp(alpha*t1)", math.exp(1.1726), "celsius-as-kelvin"),
        ("alpha*(t1 + t2)/2", 1.2926, "celsius-as-kelvin"),
        ("U - k*t1", 2 - 11.726, "celsius-as-kelvin"),
        ("1 + beta*t1^2", 1 + 293.15**2 / 1e6, "celsius-as-kelvin"),
        ("gain*t1 -> °C", 1.01 * 293.15 - 273.15, "celsius-as-kelvin"),
        ("Q - c*t1", 40 - 1172.6, "celsius-as-kelvin"),
        ("17*t1/(B_C + t1)", 17 * 293.15 / 809.3, "celsius-as-kelvin"),
        ("one/(t1 + B_K)", 1 / 536.15, "celsius-as-kelvin"),
        ("t1/one", 293.15, "celsius-as-kelvin"),
        ("R*(t1 + T_0) -> J/mol", 8 * 566.3, "celsius-as-kelvin"),
        ("t1 + corr -> °C", 292.85, "celsius-sum"),
        ("t1 - corr + t2 + t2 -> K", 726.6, "celsius-sum"),
        ("R*(t1 + corr) -> J/mol", 8 * 566, "celsius-sum"),
        ("U/k -> °C", -223.15, "celsius-result"),
        ("t1 - T_N", 216.15, "kelvin-beside-celsius"),
        ("t1 - T_N -> °C", -57, "kelvin-beside-celsius"),
    ],
)
def test_what_is_doubtful_is_in_kelvin_and_says_so(formula, value, code):
    found, _, codes = last_of({"y": formula})
    assert (found, codes) == (pytest.approx(value), {code})


@pytest.mark.parametrize(
    ("formulas", "value", "codes"),
    [
        ({"d": "t2 - t1 -> °C", "y": "alpha*d"}, 0.24, set()),
        ({"d": "t2 - t1 -> °C", "y": "t1 + d/2 -> °C"}, 50, set()),
        ({"mid": "(t1 + t2)/2 -> K", "y": "t2 - mid -> °C"}, 30, set()),
        ({"theta": "celsius(t1)", "y": "1 + alpha*theta"}, 1.08, set()),
        ({"true": "gain*celsius(t1) -> °C", "y": "t2 - true"}, 59.8, set()),
        ({"rise": "Q/c", "y": "t1 + rise"}, 30, set()),
        ({"raw": "10*U/k", "y": "raw -> °C"}, 226.85, {"celsius-result"}),
    ],
)
def test_the_kind_follows_a_value_into_the_next_formula(formulas, value, codes):
    assert last_of(formulas)[::2] == (pytest.approx(value), codes)


THETA = [10, 30, 50, 70, 90]


def after_fit(model, curve, formulas, unit="Ω", x_unit="°C"):
    quantities = {
        "t": {"unit": x_unit, "values": [x + 273.15 * (x_unit == "K") for x in THETA]},
        "z": {"unit": unit, "values": [curve(x) for x in THETA], "stat": 0.01},
        "z_x": {"unit": unit, "value": curve(60), "stat": 0.01},
        **{name: GIVEN[name] for name in ("t1", "t2", "T", "T_0", "t_0")},
    }
    parameters = [name for name in "abc" if name in model.replace("celsius", "")]
    fits = {"f": {"x": "t", "y": "z", "model": model, "parameters": parameters}}
    return last_of(formulas, quantities, fits=fits, convention="kluge")[::2]


@pytest.mark.parametrize("x_unit", ["°C", "K"])
@pytest.mark.parametrize(
    ("formulas", "value"),
    [
        ({"y": "a + b*t1"}, 108),
        ({"y": "t1*b + a"}, 108),
        ({"y": "a + b*T"}, 110.74),
        ({"y": "a + b*(t1 + t2)/2"}, 120),
        ({"y": "z_x - a - b*t1"}, 16),
        ({"y": "ln((a + b*t2)/(a + b*t1))"}, math.log(132 / 108)),
        ({"y": "t1*(a + b*t1) -> Ω*K"}, 293.15 * 108),
        ({"y": "b*(t2 - t1)"}, 24),
        ({"y": "(z_x - a)/b -> °C"}, 60),
        ({"y": "(z_x - a)/b -> K"}, 333.15),
        ({"y": "z_x/b - a/b -> °C"}, 60),
        ({"y": "(z_x - a)/b - t1"}, 40),
        ({"y": "celsius((z_x - a)/b)"}, 60),
        ({"y": "-a/b -> °C"}, -250),
        ({"y": "-a/b -> K"}, 23.15),
        ({"t_x": "(z_x - a)/b", "y": "t_x/t1"}, 333.15 / 293.15),
        ({"t_x": "(z_x - a)/b -> °C", "y": "a + b*t_x"}, 124),
        ({"rest": "z_x - a", "y": "rest/b -> °C"}, 60),
        ({"alpha": "b/a", "y": "a*(1 + alpha*t1)"}, 108),
    ],
)
def test_a_line_means_the_same_on_both_scales(formulas, value, x_unit):
    found = after_fit("a + b*t", lambda x: 100 + 0.4 * x, formulas, x_unit=x_unit)
    assert found == (pytest.approx(value), set())


def parabola(x):
    return 1000 - 0.005 * (x - 4) ** 2


def thermistor(x):
    return 0.01 * math.exp(3500 / (x + 273.15))


@pytest.mark.parametrize(
    ("model", "curve", "formula", "value"),
    [
        ("a + b*t", lambda x: 100 + 0.4 * x, "(z_x - a)/b + T_0 -> K", 333.15),
        ("a + b*t", lambda x: 100 + 0.4 * x, "t_0 + (z_x - a)/b -> °C", 60),
        ("a + b*t", lambda x: 100 + 0.4 * x, "a + b*(T - T_0)", 110.74),
        ("a + b*t", lambda x: 100 + 0.4 * x, "a + b*celsius(t1)", 108),
        ("a*(1 + b*t)", lambda x: 100 + 0.4 * x, "(z_x/a - 1)/b -> K", 333.15),
        ("a*(1 + b*t)", lambda x: 100 + 0.4 * x, "-1/b -> °C", -250),
        ("a*(1 - t/b)", lambda x: 100 + 0.4 * x, "b -> K", 23.15),
        ("a*(1 - t/b)", lambda x: 100 + 0.4 * x, "b -> °C", -250),
        ("a*(1 - t/b)", lambda x: 100 + 0.4 * x, "-1/b", 0.004),
        ("a*(1 - t/b)", lambda x: 100 + 0.4 * x, "a*(1 - t1/b)", 108),
        ("a*(1 + t/b)", lambda x: 100 + 0.4 * x, "b -> K", 250),
        ("a + b*t + c*t^2", parabola, "-b/(2*c) -> K", 277.15),
        ("a + b*t + c*t^2", parabola, "b + 2*c*t1", -0.16),
        ("a + b*t + c*t^2", parabola, "(-b - sqrt(b^2 - 4*c*(a - z_x)))/(2*c) -> °C", 60),
        ("b*celsius(t)", lambda x: 0.04 * x, "z_x/b -> °C", 60),
        ("b*celsius(t)", lambda x: 0.04 * x, "z_x/b -> K", 333.15),
        ("b*celsius(t)", lambda x: 0.04 * x, "z_x - b*t1", 1.6),
        ("b*kelvin(t)", lambda x: 2 * (x + 273.15), "z_x/b -> °C", 60),
        ("a*exp(b*celsius(t))", lambda x: 5 * math.exp(x / 50), "a*exp(b*t1)", 5 * math.exp(0.4)),
        ("b*(t - a)", lambda x: 100 + 0.4 * x, "a -> °C", -250),
        ("a*exp(b/t)", thermistor, "b/ln(z_x/a) -> °C", 60),
        ("a*exp(b/t)", thermistor, "a*exp(b/t1)", thermistor(20)),
        ("a*exp(b/t)", thermistor, "b", 3500),
    ],
)
def test_a_model_written_again_or_solved_uses_its_scale(model, curve, formula, value):
    assert after_fit(model, curve, {"y": formula}) == (pytest.approx(value, rel=1e-6), set())


@pytest.mark.parametrize(
    ("formula", "value"),
    [("a + b*t1", 20.9), ("(z_x - a)/b -> K", 333.15), ("z_x - a - b*t1", 40.8), ("a", 0.5)],
)
def test_one_thermometer_against_another(formula, value):
    found = after_fit("a + b*t", lambda x: 0.5 + 1.02 * x, {"y": formula}, unit="°C")
    assert found == (pytest.approx(value), set())


@pytest.mark.parametrize("model", ["b*t", "a*exp(b*t)", "a + b*t + c*t^3", "a/(1 + b*t)"])
def test_a_model_that_may_be_meant_for_celsius_gets_a_warning(model):
    assert after_fit(model, lambda x: 100 + 0.4 * x, {"y": "b"})[1] == {"celsius-as-kelvin"}


def test_a_temperature_fitted_without_a_constant_gets_a_warning():
    quantities = {"U": {"unit": "mV", "values": [1, 2, 3]}, "t": {"unit": "°C", "values": [25, 50, 75.1]}}

    def codes(model, parameters):
        fit = {"x": "U", "y": "t", "model": model, "parameters": parameters}
        return celsius_codes(evaluated(quantities=quantities, fits={"f": fit}))

    assert (codes("k*U", ["k"]), codes("k*U + t_0", ["k", "t_0"])) == ({"celsius-result"}, set())


def test_a_line_over_the_reciprocal_is_solved_in_kelvin():
    results = evaluated(
        quantities={
            "t": {"unit": "°C", "values": THETA},
            "y": {"values": [3500 / (x + 273.15) - 10 for x in THETA], "stat": 0.01},
            "y_x": {"value": 3500 / 333.15 - 10, "stat": 0.01},
        },
        formulas={
            "x": "1/t",
            "read": {"expr": "1/x_r", "unit": "°C"},
            "solved": {"expr": "b/(y_x - a)", "unit": "°C"},
        },
        fits={
            "f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b", "read": {"x_r": {"y": "y_x"}}}
        },
    )
    assert [results["quantities"][name]["value"] for name in ("read", "solved")] == pytest.approx([60, 60])
    assert not celsius_codes(results)


@pytest.mark.parametrize(("model", "name"), [("a + n*R*t", "n"), ("a + S*t", "S")])
def test_a_line_with_the_gas_constant_or_an_entropy_is_in_kelvin(model, name):
    quantities = {
        "t": {"unit": "°C", "values": THETA},
        "z": {"unit": "J", "values": [5 + 8 * (x + 273.15) for x in THETA], "stat": 0.01},
        "R": GIVEN["R"],
    }
    fit = {"x": "t", "y": "z", "model": model, "parameters": ["a", name]}
    assert evaluated(quantities=quantities, fits={"f": fit})["quantities"]["a"]["value"] == pytest.approx(5)


def test_a_cooling_curve_has_a_temperature_and_a_difference():
    times = [0, 1, 2, 3, 5, 8]
    results = evaluated(
        quantities={
            "time": {"unit": "min", "values": times},
            "t": {"unit": "°C", "values": [22 + 50 * math.exp(-x / 4) for x in times], "stat": 0.1},
        },
        fits={
            "f": {
                "x": "time",
                "y": "t",
                "model": "t_end + A*exp(-time/tau)",
                "parameters": {"t_end": None, "tau": None, "A": {"start": "40 °C", "max": "60 °C"}},
            }
        },
        formulas={"t_start": "t_end + A"},
    )["quantities"]
    found = [(results[name]["value"], results[name]["unit"]) for name in ("t_end", "A", "t_start")]
    assert found == [(pytest.approx(22), "°C"), (pytest.approx(50), "K"), (pytest.approx(72), "°C")]


@pytest.mark.parametrize(
    ("formula", "words"), [("celsius(U)", "needs a temperature"), ("celsius(t2 - t1)", "difference")]
)
def test_celsius_takes_only_a_temperature(formula, words):
    assert words in refusal({"quantities": GIVEN, "formulas": {"y": formula}})


def test_a_quantity_may_still_be_called_kelvin():
    assert last_of({"y": "2*kelvin + celsius"}, {"kelvin": "3 ± 1", "celsius": "1 ± 1"})[0] == 7


def test_the_page_shows_each_conversion(tmp_path):
    quantities = {name: GIVEN[name] for name in ("t1", "alpha")}
    protokoll.render({"quantities": quantities, "formulas": {"y": "alpha*celsius(t1)"}}, tmp_path / "e.html")
    html = (tmp_path / "e.html").read_text(encoding="utf-8")
    assert "In Kelvin umgerechnet gilt" in html
    assert r"(293{,}15\,\mathrm{K} - 273{,}15\,\mathrm{K})" in html
