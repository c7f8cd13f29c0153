"""Verdicts on claims whose right and wrong numbers were worked out by hand."""

import pytest
from support import EXAMPLES, evaluated, refusal

import protokoll
from protokoll.definition.conventions import shipped_names
from protokoll.grading.expectations import common_slips

READINGS = [1.98, 2.02, 2.03, 2.02, 1.99, 2.0, 1.99, 1.99, 1.95, 2.01]
# T = 1.998 s, s = 0.023476 s, s/√n = 0.0074237 s; g = 9.85971 m/s².
# Its contributions are 0.073269 from T and 0.0049447 from l, together 0.073435.
PENDULUM = {
    "convention": "mediziner",
    "quantities": {"l": "0.997 m ± 0.0005 m", "T": {"unit": "s", "readings": READINGS}},
    "formulas": {"g": {"expr": "4*pi^2*l/T^2", "unit": "m/s^2"}},
}
# R = 250 Ω; stat = 250·√(0.004² + 0.005²) = 1.6008 Ω; syst = 250·√(0.02² + 0.025²)/√3 = 4.6211 Ω.
RESISTOR = {
    "convention": "dresden-bachelor",
    "quantities": {
        "U": {"unit": "V", "value": "5.00", "stat": 0.02, "limit": 0.1},
        "I": {"unit": "mA", "value": "20.0", "stat": 0.1, "limit": 0.5},
    },
    "formulas": {"R": {"expr": "U/I", "unit": "Ω"}},
}


def verdict(experiment, claim, name=None, **changes):
    name = name or list((experiment | changes)["formulas"])[-1]
    return evaluated(**experiment | changes, claims={name: claim})["claims"][name]


def marks(found):
    """Such as "v-r" for a wrong uncertainty."""
    keys = {"v": "value_ok", "u": "uncertainty_ok", "r": "rounding_ok"}
    return "".join(letter if found[key] else "-" for letter, key in keys.items())


@pytest.mark.parametrize(
    "claim",
    [
        "9.860 ± 0.073",
        "9,860 +- 0,073",
        "g = (9,860 ± 0,073) m/s²",
        "9.860 m/s^2 ± 0.073 m/s^2",
        "9.860 ± 0.073 m/s^2",
        "986.0 ± 7.3 cm/s^2",
        "9.860 m/s^2 ± 73 mm/s^2",
        "9,860(73)",
        "(9860 ± 73)e-3",
        r"$(9{,}860 \pm 0{,}073)\,\mathrm{m/s^2}$",
        "9.860 ± 0.74 %",
        "9,860 m/s² (1 ± 0,74 %)",
        "[9,787; 9,933] m/s²",
        "g ≈ (9,860 ± 0,073) m/s² (0,74 %)",
        "9,860 ± 0,073 [m/s²]",
        "9.860 ± 0.073, k = 1",
        "98.60 ± 0.73 · 10^-1",
        "9860 ± 73 x 10^-3 m/s²",
        "9.860 ± 7.3e-2",
        r"\SI{9.860(73)}{m/s^2}",
        r"$g \approx \qty{986,0 +- 7,3}{\centi\metre\per\second\squared}$",
        r"\SI{98.60 \pm 0.73e-1}{\meter\per\square\second}",
        r"\num{9.860(73)}\,\si{m.s^{-2}}",
        r"(9{,}860 \pm 0{,}073)~\frac{\text{m}}{\text{s}^2}",
        "g = ḡ ± Δg = (9,860 ± 0,073) m/s².",
        "g = 9,85971 m/s² ≈ (9,860 ± 0,073) m/s²",
        "(9,860 ± 0,073) m/s² ≈ 10 m/s²",
        "g = 9,860 m/s², u(g) = 0,073 m/s²",
        "9,860 (1 ± 0,0074) m/s²",
        "[9.787, 9.933]",
    ],
)
def test_a_right_result_in_any_notation(claim):
    found = verdict(PENDULUM, claim)
    assert (marks(found), found["slips"]) == ("vur", [])


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("9.86 ± 0.07", "vu-"),
        ("9.86 ± 0.073", "vu-"),
        ("9.8597 ± 0.073", "vu-"),
        ("9.859711 ± 0.073435", "vu-"),
        ("9.860 ± 0.0734", "vu-"),
        ("9.860", "v-r"),
        ("9.86", "v--"),
        ("9.810 ± 0.073", "-ur"),
        ("9.9 ± 0.1", "v--"),
        ("9.860 ± 0", "v-r"),
        ("-9.860 ± 0.073", "-ur"),
        ("0 ± 0", "---"),
        ("1e50 ± 1e-50", "---"),
    ],
)
def test_value_uncertainty_and_rounding_are_judged_apart(claim, expected):
    assert marks(verdict(PENDULUM, claim)) == expected


@pytest.mark.parametrize(
    ("claim", "code", "names"),
    [
        ("9.86 ± 0.23", "root-n-forgotten", ["T"]),
        ("9.860 ± 0.037", "exponent-forgotten", ["T"]),
        ("9.860 ± 0.078", "added-linearly", ["g"]),
        ("9.86 ± 0.17", "student-factor", ["T"]),  # t(95 %, 9) = 2.262
        ("9.8597 ± 0.0049", "input-left-out", ["T"]),
        ("9.9 ± 4.9", "unit-prefix", ["l"]),  # 0.5 m for 0.5 mm
        ("986.0 ± 7.3", "unit-prefix", ["g"]),
        ("9.860 ± 0.070", "population-deviation", ["T"]),
        ("9.8597 ± 0.0074", "relative-for-absolute", ["g"]),
    ],
)
def test_a_slip_is_named_with_its_place(claim, code, names):
    assert [{"code": code, "names": names}] in verdict(PENDULUM, claim)["explanations"]


def test_two_slips_are_named_together():
    # s for s/√n, and without the factor 2: 0.11585 from T, and 0.11596 with l.
    found = verdict(PENDULUM, "9.86 ± 0.12")
    pairs = [{slip["code"] for slip in slips} for slips in found["explanations"]]
    assert {"root-n-forgotten", "exponent-forgotten"} in pairs
    assert "by chance" in found["message"]


def test_what_no_slip_gives_is_said_so():
    found = verdict(PENDULUM, "9.500 ± 0.061")
    assert found["slips"] == []
    assert "No known slip gives the claimed value" in found["message"]


def test_a_slip_in_the_uncertainty_is_found_beside_a_value_that_nothing_explains():
    found = verdict(PENDULUM, "8.12 ± 0.23")
    assert found["slips"] == ["root-n-forgotten"]
    assert "No known slip gives the claimed value" in found["message"]


@pytest.mark.parametrize(
    "claim",
    [
        "9.840 ± 0.073",  # T = 2.00 s
        "9.850 ± 0.073",  # π = 3.14
        "9.860 ± 0.069",  # ΔT = 0.007 s
        "9.860 ± 0.074",  # ΔT = 0.0075 s
    ],
)
def test_rounded_intermediate_values_are_allowed_for(claim):
    assert marks(verdict(PENDULUM, claim)) == "vur"


def test_the_direction_of_rounding_is_the_courses():
    # 0.0734 goes up to 0.08 under DIN 1333.
    assert marks(verdict(PENDULUM, "9.86 ± 0.08", convention="kluge")) == "vur"
    down = verdict(PENDULUM, "9.86 ± 0.07", convention="kluge")
    assert marks(down) == "vu-"
    assert "rounded the wrong way" in down["message"]


def test_a_value_that_was_cut_off_is_a_fault_of_rounding():
    # 2/3 = 0.66667, and 0.02/3 = 0.0066667.
    third = {"convention": "mediziner", "quantities": {"x": "2.000 ± 0.02"}, "formulas": {"y": "x/3"}}
    assert marks(verdict(third, "0.6667 ± 0.0067")) == "vur"
    assert marks(verdict(third, "0.6666 ± 0.0067")) == "vu-"


@pytest.mark.parametrize(
    ("claim", "expected", "remark"),
    [
        ("250,(0) ± 1,6 ± 4,(6)", "vur", ""),
        ("(250,(0) ± 1,6_stat ± 4,(6)_syst) Ω", "vur", ""),
        ("250.0 ± 4.6 (syst) ± 1.6 (stat) Ω", "vur", "brackets"),
        ("250.0 ± 1.6 ± 4.6", "vur", "brackets"),
        ("250,0 ± 4,6 (syst.) ± 1,6 (zuf.)", "vur", "brackets"),
        ("250.0(16)(46) Ω", "vur", "brackets"),
        ("250.0 ± 1.6 ± 4.6 (syst)", "vur", "brackets"),
        ("250.0 ± 4.6 ± 1.6 (statistisch)", "vur", "brackets"),
        ("250.0(46)(syst)(16)(stat)", "vur", "brackets"),
        (r"(250.0 \pm 4.6_\mathrm{sys} \pm 1.6_{\text{stat}})\,\Omega", "vur", "brackets"),
        ("2.500 ± 0.016 ± 0.046 · 10^2 Ω", "vur", "brackets"),
        ("0.2500 ± 0.0016 kΩ ± 0.0046", "vur", "brackets"),
        ("250 ± 5", "vur", "separately"),
        ("250.0 ± 4.6 ± 1.6", "v-r", "swapped"),
        ("250.0 ± 1.6 ± 8.0", "v-r", "not converted"),
        ("250.0 ± 2.2 ± 4.6", "v-r", "linearly"),
        ("250.00 ± 1.60 ± 4.62", "vu-", "significant digits"),
    ],
)
def test_separate_parts(claim, expected, remark):
    found = verdict(RESISTOR, claim)
    assert marks(found) == expected
    assert remark in found["message"] and bool(remark) == bool(found["message"])


def test_brackets_beside_plus_minus_are_not_the_concise_form():
    # The script's own example: 9,812467 with 0,00129 and 0,03123.
    file = {"quantities": {"g": {"value": 9.812467, "stat": 0.00129, "syst": 0.03123}}}
    assert marks(verdict(file, "9,812(5) ± 0,0013 ± 0,031(2)", "g")) == "vur"
    assert marks(verdict(file, "9,812 ± 0,031", "g")) == "vur"


def test_quadrature_under_a_course_that_adds_linearly():
    # Totals of 2.4 % and 3 %: 13.5 Ω as a sum, 9.6 Ω in quadrature.
    assert marks(verdict(RESISTOR, "250 ± 14", convention="hannover")) == "vur"
    assert "added-in-quadrature" in verdict(RESISTOR, "250.0 ± 9.6", convention="hannover")["slips"]


def test_the_gum_takes_the_standard_or_the_expanded_uncertainty():
    # ν = 9.08, so k = 2.262 and U = 0.166; with k = 2 it would be 0.147.
    assert marks(verdict(PENDULUM, "9.860 ± 0.073", convention="gum")) == "vur"
    expanded = verdict(PENDULUM, "(9.86 ± 0.17) m/s² (k = 2.26)", convention="gum")
    assert marks(expanded) == "vur" and "expanded" in expanded["message"]
    assert verdict(PENDULUM, "9.86 ± 0.15", convention="gum")["slips"] == ["student-factor"]


def test_angles_and_temperatures():
    # sin 30° = 0.5 with cos 30°·0.5° = 0.0076; in degrees 0.43; sin(30 rad) = −0.988.
    sine = {"convention": "mediziner", "quantities": {"a": "30 ° ± 0.5 °"}, "formulas": {"y": "sin(a)"}}
    assert verdict(sine, "0.50 ± 0.43")["slips"] == ["degrees-in-derivative"]
    assert "calculator-mode" in verdict(sine, "-0.9880 ± 0.0076")["slips"]
    gas = {"quantities": {"t": "20.0 °C ± 0.5 K", "p": "1000 hPa"}, "formulas": {"y": "t/p"}}
    assert "celsius-for-kelvin" in verdict(gas, "0.0200 ± 0.0005 K/hPa")["slips"]
    assert marks(verdict(gas, "293.2 K ± 0.5 K", "t")) == "vur"


def test_a_shared_input_of_two_formulas():
    # z = 3x − 2x = x has 0.1; taken as independent, √(0.3² + 0.2²) = 0.36.
    chain = {"quantities": {"x": "5 ± 0.1"}, "formulas": {"p": "3*x", "q": "2*x", "z": "p - q"}}
    assert "covariance-ignored" in verdict(chain, "5.00 ± 0.36")["slips"]
    chain["formulas"] = {"p": "3*x", "q": "3*x + 1", "z": "p - q"}
    assert "covariance-ignored" in verdict(chain, "-1.0 ± 0.4")["slips"]


def test_degrees_and_minutes():
    angle = {"convention": "mediziner", "quantities": {"a": "12.5 ° ± 0.25 °"}}
    for claim in ("12°30' ± 15'", "12°30′ ± 0°15′", "12.50° ± 0.25°", r"\ang{12;30;} \pm \ang{;15;}"):
        assert marks(verdict(angle, claim, "a")) == "vur", claim
    assert marks(verdict(angle, "12°30' ± 25'", "a")) == "v-r"
    assert "calculator-mode" in verdict(angle, "0.2182 ± 0.0044", "a")["slips"]


def test_a_wrong_step_that_is_carried_on_rightly():
    # T = 2.018 s gives 9.665 with 0.071.
    found = evaluated(**PENDULUM, claims={"g": "9.665 ± 0.071", "T": "2.0180 ± 0.0074"})["claims"]
    assert list(found) == ["g", "T"]
    assert (found["g"]["follows_from"], found["g"]["rounding_ok"]) == (["T"], True)
    assert "No known slip" not in found["g"]["message"]


def test_an_expanded_uncertainty_on_the_way_is_not_expanded_again():
    # U(T) = 2.262 · 0.0074 = 0.017 s. Taken for u(T), it would give u(g) = 0.168 and U(g) = 0.38.
    claims = {"T": "1.998 ± 0.017", "g": "9.86 ± 0.38"}
    found = evaluated(**PENDULUM | {"convention": "gum"}, claims=claims)["claims"]
    assert (marks(found["T"]), marks(found["g"])) == ("vur", "v-r")


def test_a_step_that_is_rounded_far_too_coarsely_does_not_make_the_result_right():
    # 1.4² = 1.96 with 0.028, but 1² = 1 with 0.020.
    square = {"convention": "mediziner", "quantities": {"x": "1.400 ± 0.010"}, "formulas": {"y": "x^2"}}
    found = evaluated(**square, claims={"x": "1 ± 0.010", "y": "1.000 ± 0.020"})["claims"]["y"]
    assert (found["value_ok"], found["follows_from"]) == (False, ["x"])


@pytest.mark.parametrize("claim", ["1.00 +0.25/-0.17", "1.00 -0.17 +0.25", "1.00^{+0.25}_{-0.17}"])
def test_an_asymmetric_uncertainty(claim):
    # 1/0.8 = 1.25 and 1/1.2 = 0.833.
    inverse = {"convention": "mediziner", "quantities": {"x": "1 ± 0.2"}}
    assert marks(verdict(inverse, claim, formulas={"y": {"expr": "1/x", "asymmetric": True}})) == "vur"


def test_a_step_that_is_claimed_rightly_narrows_the_slips():
    # With s for s/√4 in either, √(1.29² + 0.645²) = 1.4.
    four = {"readings": "1 2 3 4"}
    file = {"convention": "mediziner", "quantities": {"p": four, "q": four}, "formulas": {"z": "p + q"}}

    def places(**claims):
        found = evaluated(**file, claims={"z": "5.0 ± 1.4", **claims})["claims"]["z"]["explanations"]
        return [slips[0]["names"] for slips in found if slips[0]["code"] == "root-n-forgotten"]

    assert places() == [["p"], ["q"]]
    assert places(p="2.50 ± 0.65") == [["q"]]


def test_rounded_columns_and_covariances_are_allowed_for():
    # A line through ln N and 1/√N, both with two decimals, has λ = 0.01404 in place of 0.01398.
    decay = {
        "quantities": {
            "t": {"values": [0, 30, 60, 90, 120, 150, 180]},
            "N": {"values": [1020, 640, 455, 270, 205, 112, 85], "counts": True},
        },
        "formulas": {"y": "ln(N)"},
        "fits": {"f": {"x": "t", "y": "y", "model": "a - k*t", "parameters": ["a", "k"]}},
    }
    assert marks(verdict(decay, "0.01404 ± 0.00038", "k")) == "vur"
    assert marks(verdict(decay, "0.01440 ± 0.00038", "k")) == "-ur"
    # With a = 0.010 ± 0.010, b = 0.0994 ± 0.0017 and cov = −1.5e-5; unrounded it is 5.047 ± 0.077.
    calibration = {
        "convention": "mediziner",
        "quantities": {
            "c": {"values": [0, 2, 4, 6, 8, 10]},
            "E": {"values": [0.012, 0.198, 0.421, 0.596, 0.823, 0.994]},
            "E_x": "0.512 ± 0.005",
        },
        "fits": {"f": {"x": "c", "y": "E", "model": "a + b*c", "parameters": ["a", "b"]}},
        "formulas": {"c_x": "(E_x - a)/b"},
    }
    assert marks(verdict(calibration, "5.050 ± 0.069")) == "vur"
    assert "covariance-ignored" in verdict(calibration, "5.05 ± 0.15")["slips"]


def test_missing_digits_alone_name_no_slip():
    # 0.0751 is cut off; without l it would be 0.0749.
    quantities = {"l": "0.997 m ± 0.0005 m", "T": "1.9983 s ± 0.0076 s"}
    assert verdict(PENDULUM, "9.86 ± 0.07", quantities=quantities)["slips"] == []


def test_means():
    # Weights 100 and 25 give 10.2 ± 0.089, and the plain mean is 10.5.
    file = {"convention": "mediziner", "quantities": {"a": "10 ± 0.1", "b": "11 ± 0.2"}}
    file["means"] = {"m": {"of": ["a", "b"]}}
    assert marks(verdict(file, "10.200 ± 0.089", "m")) == "vur"
    assert "weights-ignored" in verdict(file, "10.50 ± 0.50", "m")["slips"]
    assert verdict(file, "10.500 ± 0.033", "m")["slips"] == ["weights-ignored"]
    # Of 1 to 5, s = 1.58 and s/√n = 0.71.
    series = {"convention": "mediziner", "quantities": {"y": {"values": "1 2 3 4 5"}}}
    series["formulas"] = {"m": "mean(y)"}
    assert verdict(series, "3.0 ± 1.6")["slips"] == ["root-n-forgotten"]


def test_zeros_that_only_hold_the_place():
    large = {"convention": "mediziner", "quantities": {"R": "48312 Ω ± 1423 Ω"}}
    in_other_units = "48.3 ± 1.4 kΩ", "48.3 kΩ ± 1400 Ω", "(4,83 ± 0,14) · 10⁴ Ω", "48300 ± 14e2"
    for claim in ("48300 ± 1400", "48 300 ± 1 400", *in_other_units):
        assert marks(verdict(large, claim, "R")) == "vur", claim
    assert marks(verdict(large, "48312 ± 1400", "R")) == "vu-"
    assert marks(verdict(large, "48312 ± 1423", "R")) == "vu-"


def test_zeros_hold_the_place_of_a_wrong_uncertainty_too():
    # 1667 nm · sin 20.68° = 588.7 nm; 1667 nm · cos 20.68° · 0.04 = 62 nm, where 0.04° should be in radians.
    grating = {"convention": "kluge", "quantities": {"a": "20.68 ° ± 0.04 °", "d": "1667 nm"}}
    found = verdict(grating, "590 ± 70", formulas={"y": "d*sin(a)"})
    assert marks(found) == "v-r" and found["slips"] == ["degrees-in-derivative"]


def test_a_result_without_uncertainty():
    exact = {"quantities": {"x": "2.00"}, "formulas": {"y": "x/3"}}
    assert marks(verdict(exact, "0.667")) == "vur"
    assert marks(verdict(exact, "0.666")) == "vu-"
    assert marks(verdict(exact, "0.70")) == "-ur"
    assert marks(verdict(exact, "0.667 ± 0.010")) == "v-r"


def test_a_line_drawn_by_eye_has_leeway():
    # The slope is 2, and bars of 0.3 at both ends of a range of 5 give ± 0.12.
    file = {
        "convention": "dresden-nebenfach",
        "quantities": {"x": {"values": "1 2 3 4 5 6"}, "y": {"values": "2.1 3.9 6 8 9.9 12.1", "stat": 0.3}},
        "fits": {"line": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}},
    }
    drawn = verdict(file, "2.04 ± 0.14", "b")
    assert marks(drawn) == "vur" and "drawn by eye" in drawn["message"]
    assert marks(verdict(file, "2.20 ± 0.24", "b")) == "--r"


@pytest.mark.parametrize(
    ("uncertainty", "sentence"),
    [("0.060", "factor for the confidence level was forgotten"), ("0.12", "for another level or count")],
)
def test_a_weighted_fit_without_students_factor(uncertainty, sentence):
    # With σ = 0.25 and Σ(x − x̄)² = 17.5, the slope's standard error is 0.0598.
    # Student's factor for four degrees of freedom makes it 0.166, and 1.96 makes it 0.117.
    file = {
        "convention": "t-faktor",
        "quantities": {"x": {"values": "1 2 3 4 5 6"}, "y": {"values": "2.2 3.8 6 8 9.8 12.2", "stat": 0.25}},
        "fits": {"line": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}},
    }
    assert marks(verdict(file, "2.00 ± 0.17", "b")) == "vur"
    value = "2." + "0" * (len(uncertainty) - 2)
    assert sentence in verdict(file, f"{value} ± {uncertainty}", "b")["message"]


@pytest.mark.parametrize(("case", "is_divided"), [(2, True), (4, False)])
def test_the_root_of_n_can_be_forgotten_only_where_the_method_has_it(case, is_divided):
    points = {"x": {"values": list(range(10))}, "y": {"values": list(range(0, 20, 2)), "stat": 0.3}}
    line = {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b", "method": "graphical", "case": case}
    analysis = protokoll.analyse({"quantities": points, "fits": {"line": line}})._analysis
    codes = [slip.kind.code for slip, _ in common_slips(analysis, "b")]
    assert ("root-n-forgotten" in codes) == is_divided


def test_claims_in_parts_and_samples():
    samples = {"a": {"quantities": {"x": "1 ± 0.1"}, "claims": {"y": "2.00 ± 0.20"}}}
    samples["b"] = {"quantities": {"x": "2 ± 0.1"}}
    part = {"samples": samples, "formulas": {"y": "2*x"}, "claims": {"b.y": "4.00 ± 0.30"}}
    found = evaluated(parts={"p": part}, claims={"p.b.x": "2.00 ± 0.10"})["claims"]
    assert {name: marks(item) for name, item in found.items()} == {
        "p.a.y": "vur",
        "p.b.y": "v-r",
        "p.b.x": "vur",
    }
    assert "as in p.a.y" in refusal({"parts": {"p": part}, "claims": {"p.y": "2 ± 0.2"}})
    assert "claimed twice" in refusal({"parts": {"p": part}, "claims": {"p.a.y": "2 ± 0.2"}})


@pytest.mark.parametrize(
    ("claims", "words"),
    [
        ({"G": "9.86 ± 0.07"}, "unknown name 'G'"),
        ({"g": "9.86 ± 0.07 m/s"}, "cannot be converted"),
        ({"g": "1e300 ± 1"}, "too large"),
        ({"g": "about ten"}, "not a number"),
        ({"g": "9.86 m/s^2 bei s = 0.07 m/s^2"}, "unknown unit"),
        ({"g": r"\SI{9.86(7)}{m/s^2"}, "missing }"),
        ({"g": "9.86 ± -0.07"}, "negative"),
        ({"g": "9.86 ± 0.1 ± 0.1 ± 0.1"}, "too many uncertainties"),
        ({"g": ["9.86", "0.07"]}, "claims.g"),
    ],
)
def test_a_claim_that_cannot_be_read_is_refused(claims, words):
    assert words in refusal(PENDULUM | {"claims": claims})


def test_a_series_cannot_be_claimed():
    assert "is a series" in refusal({"quantities": {"x": {"values": "1 2"}}, "claims": {"x": "1 ± 1"}})


def test_claims_change_no_result():
    plain, claimed = evaluated(**PENDULUM), evaluated(**PENDULUM, claims={"g": "9.86 ± 0.23", "T": None})
    assert list(claimed.pop("claims")) == ["g"] and plain.pop("claims") == {}
    assert plain == claimed


def assert_own_results_are_right(experiment, folder=None, **options):
    results = protokoll.analyse(protokoll.load(experiment, root=folder, **options))
    claims = {name: result.text for name, result in results.items() if result.text}
    found = protokoll.analyse(protokoll.load(experiment | {"claims": claims}, root=folder, **options))
    verdicts = found.to_dict()["claims"]
    assert list(verdicts) == list(claims) != []
    assert {claims[name]: item["message"] for name, item in verdicts.items() if item["message"]} == {}


@pytest.mark.parametrize("base", shipped_names())
@pytest.mark.parametrize(
    "form",
    [
        {},
        {"notation": "concise", "split": "brackets"},
        {"notation": "relative", "split": "drop"},
        {"notation": "interval", "powers": "prefix"},
    ],
)
def test_what_a_report_prints_is_right_as_a_claim(base, form):
    formulas = {"R": {"expr": "U/I", "unit": "µΩ"}, "G": {"expr": "I/U", "asymmetric": True}}
    assert_own_results_are_right(RESISTOR | {"formulas": formulas}, convention={"base": base, **form})


@pytest.mark.parametrize("name", ["drehpendel", "feder", "impedanz", "linse", "radioaktivitaet"])
def test_the_examples_results_are_right_as_claims(name):
    assert_own_results_are_right({"extends": f"{name}.yaml", "monte_carlo": False}, EXAMPLES / name)
