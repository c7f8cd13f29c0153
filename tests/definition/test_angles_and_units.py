"""Turns, conversions made by hand, and units that nobody stated. The values are worked by hand."""

import math

import pytest
from support import evaluated, warning_codes

GIVEN = {
    "n": "900 U/min",
    "rpm": "900 rpm",
    "N": "0.25 U",
    "w": "10 rad/s",
    "phi": "30 °",
    "bare": "30",
    "small": "0.5",
    "t": "2 s",
    "dt": "0.3 ms",
    "span": "3 min",
    "v": "72 km/h",
    "l": "50 cm",
    "m": "200 g",
    "I": "5 mA",
    "U": "2 V",
    "p": "5 %",
    "f": "500 Hz",
    "E": "3 eV",
    "F": "2 N",
    "R": "2 kΩ",
    "C": "1 µF",
    "dT": "5 K",
    "B": "2 mT",
    "M": "2 Nm",
    "J": "3 g*cm^2",
    "work": "2 J",
    "r": "20 cm",
    "r_2": "10 cm",
    "rate": "900 1/min",
}


def result_of(formula, **before):
    spec = dict(zip(("expr", "unit"), formula.split(" -> "), strict=False))
    results = evaluated(quantities=GIVEN, formulas={**before, "y": spec}, results=["y"])
    y = results["quantities"]["y"]
    return y["value"], y["unit"], warning_codes(results) - {"no-uncertainty"}


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("n -> Hz", 15),
        ("n -> rad/s", 30 * math.pi),
        ("rpm -> °/s", 5400),
        ("2*pi*n -> rad/s", 30 * math.pi),
        ("6.2832*n -> rad/s", 94.248),
        ("N -> °", 90),
        ("N/t -> rad/s", math.pi / 4),
        ("n/t -> rad/s^2", 15 * math.pi),
        ("n^2 -> rad^2/s^2", 900 * math.pi**2),
        ("w -> U/min", 300 / math.pi),
        ("w/(2*pi) -> U/min", 300 / math.pi),
        ("phi + N", 120),
        ("N - phi -> °", 60),
        ("(n - w)*t -> rad", 60 * math.pi - 20),
        ("sin(N)", 1),
        ("sin(2*pi*N)", 1),
        ("cos(N + phi)", -0.5),
        ("asin(small) -> U", 1 / 12),
        ("2*pi*n*l -> m/s", 15 * math.pi),
        ("sin(bare*pi/180)", 0.5),
        ("asin(small)*180/pi", 30),
        ("sin(w*t)", math.sin(20)),
        ("2*pi*n*M -> W", 60 * math.pi),
        ("w*M -> W", 20),
        ("work*n -> W", 30),
        ("n*l -> m/s", 7.5),
        ("w/(2*pi) -> Hz", 5 / math.pi),
        ("span/30", 0.1),
        ("n*r/r_2 -> 1/s", 30),
        ("v/r -> rad/s", 100),
        ("2*pi*rate -> rad/s", 30 * math.pi),
        ("rate -> Hz", 15),
        ("t/60", 1 / 30),
        ("l/100 -> mm", 5),
        ("l/20", 2.5),
        ("100*small", 50),
    ],
)
def test_right_formulas_stay_quiet(formula, value):
    assert result_of(formula)[::2] == (pytest.approx(value), set())


@pytest.mark.parametrize(
    "formula",
    [
        "M*n -> W",
        "J*n^2/2 -> J",
        "m*n^2*l -> N",
        "M*t/n -> kg*m^2",
        "w -> Hz",
        "w -> 1/min",
        "rate -> rad/s",
        "f -> rad/s",
        "n*r -> m/s",
        "v/r -> U/min",
    ],
)
def test_a_missing_factor_of_two_pi_gets_a_warning(formula):
    assert result_of(formula)[2] == {"turn-or-angle"}


@pytest.mark.parametrize("omega", ["2*pi/t", "6.283*small/t", {"expr": "2*pi*f", "unit": "1/s"}])
@pytest.mark.parametrize("formula", ["omega -> U/min", "omega -> Hz", "omega -> 1/min", "omega*t -> U"])
def test_an_angular_frequency_in_reciprocal_seconds_is_no_count_of_turns(formula, omega):
    assert result_of(formula, omega=omega)[2] == {"turn-or-angle"}


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("omega/(2*pi) -> U/min", 30),
        ("omega -> rad/s", math.pi),
        ("omega*r -> m/s", 0.2 * math.pi),
        ("f*omega/other -> Hz", 250),
        ("plain -> U/min", 30),
    ],
)
def test_right_uses_of_an_angular_frequency_stay_quiet(formula, value):
    found = result_of(formula, omega="2*pi/t", other="2*pi/(t/2)", plain="1/t")
    assert found[::2] == (pytest.approx(value), set())


def test_an_angular_frequency_is_not_in_hertz():
    assert result_of("omega", omega="2*pi*f")[:2] == (pytest.approx(1000 * math.pi), "rad/s")
    assert result_of("omega -> U/min", omega="2*pi*f")[0] == pytest.approx(30_000)
    assert result_of("1/(omega*C)", omega="2*pi*f")[:2] == (pytest.approx(1e-3 / math.pi), "MΩ")
    assert result_of("w/(2*pi)")[:2] == (pytest.approx(5 / math.pi), "Hz")


def test_a_factor_of_two_pi_counts_once_through_a_second_formula():
    assert result_of("omega -> rad/s", omega="2*pi*n")[0] == pytest.approx(30 * math.pi)


def test_a_converted_value_is_not_cut_to_its_typed_digits():
    quantities = {"v": {"unit": "m/s", "value": "50 km/h"}, "t": {"unit": "h", "readings": "10 20 40 min"}}
    results = evaluated(quantities=quantities)["quantities"]
    assert (results["v"]["value"], results["t"]["value"]) == pytest.approx((125 / 9, 7 / 18), rel=1e-11)


def test_a_value_in_turns_converts_to_an_angle():
    results = evaluated(quantities={"w": {"unit": "rad/s", "value": "60 U/min", "stat": "6 rpm"}})
    w = results["quantities"]["w"]
    assert (w["value"], w["stat"]) == pytest.approx((2 * math.pi, 0.2 * math.pi))


@pytest.mark.parametrize(
    "formula",
    [
        "sin(phi*pi/180)",
        "sin(phi/57.3)",
        "cos(0.01745*phi)",
        "phi/360*t",
        "atan(small)*180/pi -> °",
        "360*f*dt -> °",
        "N*360 -> °",
        "n/60 -> Hz",
        "pi*rpm/60",
        "pi*n/30 -> rad/s",
        "0.1047*n -> rad/s",
        "30*w/pi -> U/min",
        "bare/(span*60) -> 1/s",
        "60*bare/t -> 1/min",
        "v/3.6 -> m/s",
        "100*small -> %",
        "U*(1 + p/100)",
        "l/100 -> m",
        "U/(I/1000) -> Ω",
        "m/1000*v^2 -> J",
        "U/R*1e3 -> mA",
        "F*l/1.602e-19 -> eV",
    ],
)
def test_a_factor_that_repeats_a_unit_gets_a_warning(formula):
    assert result_of(formula)[2] == {"converted-twice"}


@pytest.mark.parametrize(
    ("formula", "before"),
    [
        ("tan(bare/2)", {}),
        ("cos(2*(bare - small))^2", {}),
        ("sin(45)", {}),
        ("sin(half)", {"half": "(bare + small)/2"}),
        ("cos(phase)", {"phase": "360*f*dt"}),
    ],
)
def test_a_bare_angle_in_degrees_gets_a_warning(formula, before):
    assert result_of(formula, **before)[2] == {"angle-without-unit"}


def fitted(model, parameters, x_unit, y_unit, curve, xs=(1, 2, 3, 4, 5, 6), **given):
    quantities = {
        "x": {"unit": x_unit, "values": list(xs)},
        "y": {"unit": y_unit, "values": [curve(x) for x in xs], "stat": 1e-3},
    }
    fit = {"x": "x", "y": "y", "model": model, "parameters": parameters}
    return evaluated(convention="kluge", quantities=quantities | given, fits={"f": fit})


@pytest.mark.parametrize(
    ("model", "unit", "codes"),
    [
        ("A*cos(x)^2", "", {"angle-without-unit"}),
        ("A*cos(x*pi/180)^2", "", set()),
        ("A*cos(x*pi/180)^2", "°", {"converted-twice"}),
        ("A*cos(x)^2", "°", set()),
    ],
)
def test_models_get_the_warnings_of_formulas(model, unit, codes):
    results = fitted(model, ["A"], unit, "V", lambda x: math.cos(math.radians(x)) ** 2, range(0, 90, 15))
    assert warning_codes(results) & {"angle-without-unit", "converted-twice"} == codes


def test_a_turn_in_a_model_is_a_full_angle():
    results = fitted("A*sin(x)", ["A"], "U", "V", lambda x: 3 * math.sin(2 * math.pi * x), (0.1, 0.2, 0.4))
    assert results["quantities"]["A"]["value"] == pytest.approx(3)


@pytest.mark.parametrize(
    ("formula", "value", "unit"),
    [
        ("l*f", 250, "m/s"),
        ("E/f", 3 * 1.602176634e-19 / 500, "J*s"),
        ("1/f", 0.002, "s"),
        ("R*I", 10, "V"),
        ("1/(R*C)", 500, "1/s"),
        ("F*t^2/l", 16, "kg"),
        ("U*I*t/(m*dT)", 0.02, "J/(kg*K)"),
        ("2*pi*n", 30 * math.pi, "rad/s"),
        ("f*t", 1000, ""),
        ("2*pi/w", math.pi / 5, "s"),
        ("F/(m*w^2)", 0.1, "m"),
        ("U/phi", 1 / 15, "V/°"),
        ("f/B", 250, "Hz/mT"),
        ("l/t", 25, "cm/s"),
        ("m/l^3", 0.0016, "g/cm^3"),
        ("2*v", 144, "km/h"),
    ],
)
def test_the_unit_of_a_formula(formula, value, unit):
    assert result_of(formula)[:2] == (pytest.approx(value, rel=1e-9, abs=0), unit)


@pytest.mark.parametrize(
    ("model", "axes", "given", "expected"),
    [
        ("a + b*x", ("mA", "V"), {}, {"a": (1, "V"), "b": (2, "V/mA")}),
        ("a + b*x", ("m", "s^2"), {}, {"a": (1, "s^2"), "b": (2, "s^2/m")}),
        ("a + b*x", ("cm", "m"), {}, {"a": (1, "m"), "b": (200, "")}),
        ("a + b*x", ("V", "%"), {}, {"a": (1, "%"), "b": (2, "%/V")}),
        ("a + b*x", ("1/m", "Hz"), {}, {"a": (1, "Hz"), "b": (2, "m/s")}),
        ("a + b*x", ("Hz", "V"), {}, {"a": (1, "V"), "b": (2, "V/Hz")}),
        ("R*x + a", ("A", "V"), {"R": "2 Ω"}, {"a": (1, "V")}),
        ("R*x - a", ("mA", "V"), {"R": "2 kΩ"}, {"a": (-1, "V")}),
        ("2*(a + R*x)", ("A", "V"), {"R": "1 Ω"}, {"a": (0.5, "V")}),
        ("a + b*x/l", ("cm", "N"), {"l": "1 m"}, {"a": (1, "N"), "b": (200, "N")}),
        ("U*(a + x/(R*b))", ("ms", "V"), {"U": "1 V", "R": "1 kΩ"}, {"a": (1, ""), "b": (0.5, "µF")}),
    ],
)
def test_the_units_of_parameters(model, axes, given, expected):
    results = fitted(model, list(expected), *axes, lambda x: 1 + 2 * x, **given)["quantities"]
    found = {name: (results[name]["value"], results[name]["unit"]) for name in expected}
    assert found == {name: (pytest.approx(value), unit) for name, (value, unit) in expected.items()}


def test_a_missing_factor_of_two_pi_in_a_model_gets_a_warning():
    def codes(model):
        return warning_codes(fitted(model, ["m"], "U/min", "N", lambda x: x**2, l="1 m"))

    assert "turn-or-angle" in codes("m*l*x^2")
    assert "turn-or-angle" not in codes("m*l*(2*pi*x)^2") | codes("m*x^2")


def wave(x):
    return math.cos(2 * math.pi * x / 8 + math.radians(30))


@pytest.mark.parametrize(
    ("model", "axes", "curve", "value", "unit"),
    [
        ("cos(2*pi*x/a + phase)", ("s", ""), wave, 8, "s"),
        ("cos(2*pi*a*x + phase)", ("s", ""), wave, 0.125, "1/s"),
        ("cos(a*x + phase)", ("s", ""), wave, 45, "°/s"),
        ("cos(2*pi*x/a + phase)", ("°", ""), wave, 8, "°"),
        ("cos(a*x + phase)", ("°", ""), wave, 45, ""),
        ("2*pi*x/a", ("cm", "°"), lambda x: 40 * x, 9, "cm"),
        ("exp(-x/a)", ("°", ""), lambda x: math.exp(-x / 3), 3, "°"),
        ("exp(-x^2/a^2)", ("%", ""), lambda x: math.exp(-(x**2) / 9), 3, "%"),
        ("a*x", ("rad/s", "Ω"), lambda x: 2 * x, 2, "H"),
    ],
)
def test_an_angle_gives_its_unit_only_to_what_is_one(model, axes, curve, value, unit):
    found = fitted(model, {"a": {"start": value * 1.02}}, *axes, curve, phase="30 °")["quantities"]["a"]
    assert (found["value"], found["unit"]) == (pytest.approx(value), unit)


def test_a_bare_angle_is_named_once():
    results = evaluated(quantities={"a": "30 ± 0.01"}, formulas={"s": "sin(a)", "c": "cos(a)"})
    assert [warning["code"] for warning in results["warnings"]] == ["angle-without-unit"]
