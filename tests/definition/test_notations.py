"""A value with its uncertainty in the notations of textbooks, and the slips that are made in them."""

import random
from decimal import Decimal

import pytest
from pytest import approx
from support import evaluated, refusal, warning_codes
from uncertainties import ufloat_fromstr

import protokoll
from protokoll.basics.measurements import MeasurementText, split_measurement
from protokoll.definition.quantities.amounts import parse_measurement, split_list

FORMS = [
    ("(50 ± 1) %", 50, 1, "%"),
    ("(50 ± 1)‰", 50, 1, "‰"),
    ("(400 +- 5) ppm", 400, 5, "ppm"),
    ("50(1) %", 50, 1, "%"),
    ("(220 ± 2 %) V", 220, 4.4, "V"),
    ("(220 V ± 2 %)", 220, 4.4, "V"),
    ("(2 ± 5 mm) m", 2, 0.005, "m"),
    ("400 ppm ± 5 ppm", 400, 5, "ppm"),
    ("400 ppm ± 5 %", 400, 20, "ppm"),
    ("9.8123(4)", 9.8123, 0.0004, ""),
    ("9,8123(4) m/s^2", 9.8123, 0.0004, "m/s^2"),
    ("9.81 (2) m", 9.81, 0.02, "m"),
    ("9.81 (± 0.02) m", 9.81, 0.02, "m"),
    ("−1234(12)", -1234, 12, ""),
    ("12.3(1.2)", 12.3, 1.2, ""),
    ("12,3(12) 1/s", 12.3, 1.2, "1/s"),
    ("1.602(3)e-19 C", 1.602e-19, 3e-22, "C"),
    ("1.602e-19(3) C", 1.602e-19, 3e-22, "C"),
    ("6.674 30(15) × 10^-11", 6.6743e-11, 1.5e-15, ""),
    ("(6.674 30 ± 0.000 15) × 10^-11", 6.6743e-11, 1.5e-15, ""),
    ("(1.60 ± 0.02)e-19", 1.6e-19, 2e-21, ""),
    ("(1,60 ± 0,02) · 10^-19 C", 1.6e-19, 2e-21, "C"),
    ("(1.60 +- 0.02)*10**-19", 1.6e-19, 2e-21, ""),
    ("(1.60 ± 0.02)×10⁻¹⁹ C", 1.6e-19, 2e-21, "C"),
    ("(1.60 ± 0.02) 10^-19 C", 1.6e-19, 2e-21, "C"),
    ("(1.60 ± 0.02) x 10^(-19) C", 1.6e-19, 2e-21, "C"),
    ("(1.60 ± 0.02)*1e-19 C", 1.6e-19, 2e-21, "C"),
    (r"$(1{,}60 \pm 0{,}02) \cdot 10^{-19}\,\mathrm{C}$", 1.6e-19, 2e-21, "C"),
    (r"(1.60 \pm 0.02) \times 10^{3} eV", 1600, 20, "eV"),
    ("(1.60 ± 0.02) eV", 1.6, 0.02, "eV"),
    ("(1.60 ± 5 %)e-19 C", 1.6e-19, 8e-21, "C"),
    ("(1.60e3 ± 20)e-3 m", 1.6, 0.02, "m"),
    ("(1:30 ± 0:05) h", 5400, 300, "s"),
    ("(50 ± 2 %) %", 50, 1, "%"),
    ("50 % ± 1", 50, 1, "%"),
    ("(12°30' ± 0.1°)", 12.5, 0.1, "°"),
]


def close(number):
    return approx(number, rel=1e-12, abs=0)


def quantity(entry):
    results = evaluated(convention="gum", quantities={"x": entry})
    return results["quantities"]["x"], warning_codes(results)


@pytest.mark.parametrize(("text", "value", "size", "unit"), FORMS)
def test_a_form_means_the_same_everywhere(text, value, size, unit):
    x, codes = quantity(text)
    assert (x["value"], x["total"], x["unit"], codes) == (close(value), close(size), unit, set())
    for rows in ([text, text], f"{text} {text}", f"{text}; {text}", f"{text}, {text}"):
        x, _ = quantity({"values": rows})
        assert (x["value"], x["total"], x["unit"]) == (close([value] * 2), close([size] * 2), unit)
    x, codes = quantity({"value": value + size, "unit": unit or "1", "literature": text})
    assert (x["literature"]["sigmas"], codes - {"no-uncertainty"}) == (approx(1), set())


def test_the_shared_function():
    assert split_measurement("96 485.332 12(3)") == MeasurementText("96485.33212", "0.00003", "")
    assert split_measurement("1,602(3)·10^-19 C") == MeasurementText("1.602e-19", "0.003e-19", "C")
    assert split_measurement("220 V ± 2 %") == MeasurementText("220 V", "2 %", "")
    assert split_measurement("3 J/(kg K)") == MeasurementText("3 J/(kg K)", None, "")


def test_random_notations_keep_their_value_and_digits():
    rng = random.Random(7)
    powers = [
        "e{}",
        "E{:+}",
        " · 10^{}",
        "*10**{}",
        " × 10^({})",
        r" \cdot 10^{{{}}}",
        r"\times10^{{{}}}",
        " 10^{}",
    ]
    for _ in range(1500):
        decimals, power, digits = rng.randint(0, 6), rng.randint(-30, 30), rng.randint(1, 99)
        value = Decimal(rng.randint(-(10**7), 10**7)).scaleb(-decimals)
        size = Decimal(digits).scaleb(-decimals)
        oracle = ufloat_fromstr(f"{value:f}({digits})e{power}")
        pair = rng.choice([f"{value:f}({digits})", f"({value:f} ± {size:f})", f"( {value:f}+/-{size:f} )"])
        pair = pair.replace(".", rng.choice(".,"))
        text = pair + rng.choice(powers).format(power) + rng.choice(["", " m", " %", " 1/s", " J/(kg K)"])
        entries = split_list(f"{text} {text}")
        assert len(entries) == 2, text
        for typed in (text, *entries):
            found, found_size = parse_measurement(typed)
            assert (float(found.number), float(found_size.number)) == (close(oracle.n), close(oracle.s)), text
            assert found.number.as_tuple() == value.scaleb(power).as_tuple(), text
            assert (found_size.reference, found_size.unit) == ("absolute", found.unit), text


@pytest.mark.parametrize("rows", ["10(1) 20(2) mm", "10 ± 1  20 ± 2 mm", "(10 ± 1) (20 ± 2) mm"])
def test_a_unit_after_the_last_row_holds_for_rows_with_uncertainties(rows):
    x, _ = quantity({"unit": "cm", "values": rows})
    assert (x["value"], x["total"]) == (close([1, 2]), close([0.1, 0.2]))


@pytest.mark.parametrize("text", [r"2 \cdot 10^{-3}", r"2\times 10^{-3} m", "2 × 10⁻³", "0.2 · 10 ^ -2"])
def test_a_power_of_ten_in_other_amounts(text):
    x, _ = quantity({"unit": "m", "value": text, "stat": text})
    assert (x["value"], x["total"]) == (close(0.002), close(0.002))
    assert quantity({"unit": "m", "readings": f"{text} {text}"})[0]["value"] == close(0.002)


@pytest.mark.parametrize(
    ("entry", "size", "warns"),
    [
        ("50 % ± 1 %", 1, True),
        ("50 ± 1 %", 0.5, True),
        ("400 ± 5 ppm", 0.002, True),
        ({"unit": "%", "value": "50 ± 1 %"}, 0.5, True),
        ({"unit": "%", "values": ["50 ± 1 %"]}, [0.5], True),
        ({"unit": "%", "values": [50, 50], "stat": ["1 %", "2 %"]}, [0.5, 1], True),
        ({"unit": "%", "value": 50, "limit": "1 %"}, 0.5 / 3**0.5, True),
        ({"unit": "ppm", "value": 400, "stat": "5 ppm"}, 0.002, True),
        ({"unit": "%", "value": 50, "stat": 1, "literature": "50 ± 1 %"}, 1, True),
        ({"unit": "%", "value": 50, "stat": "1 % of reading"}, 0.5, False),
        ({"unit": "%", "value": "50 ± 1"}, 1, False),
        ({"unit": "1", "value": "(50 ± 1) %"}, 0.01, False),
        ({"unit": "1", "value": "50 ± 1 %"}, 0.5, False),
        ({"unit": "V", "value": "50 ± 1 %"}, 0.5, False),
        ("1.5 ± 2 %", 0.03, False),
        ("220 ± 2 %", 4.4, False),
    ],
)
def test_per_cent_as_unit_or_share(entry, size, warns):
    x, codes = quantity(entry)
    assert (x["total"], "percent-of-percent" in codes) == (close(size), warns)


SLIPS = [
    "1.60 ± 0.02 · 10^-19",
    "1.60 ± 0.02e-19",
    "2.10 ± 0.05 · 10^3",
    "2.10 ± 0.05e-3",
    "1013.2 ± 0.5 · 10^2",
    "532 ± 2e-9",
    "210 ± 5e9",
    "12 ± 1 · 10^-3",
    "1.602 ± 0.02e-3",
    "1.60e-19 ± 0.02",
    "1.60e-19 ± 2",
    "2.10 · 10^3 ± 0.05",
    "2.998e8 ± 0.02",
]
HONEST = [
    "1.60e-19 ± 2e-21",
    "1.5 ± 2e-3",
    "0.00160 ± 2e-5",
    "9.81 ± 2e-3",
    "5 ± 1e-3",
    "1.50000 ± 0.5e-3",
    "1.0000000000 ± 2e-10",
    "12000 ± 5 · 10^2",
    "0 ± 1e-3",
    "1.6e-3 ± 0.0002",
    "1.2e-3 ± 0.002",
    "2.1e3 ± 50",
    "1e6 ± 1",
    "1.60e-19 ± 2 %",
    "(1.60 ± 0.02)e-19",
]


@pytest.mark.parametrize("text", SLIPS + HONEST)
def test_a_power_of_ten_that_seems_meant_for_both(text):
    for entry in (
        text,
        {"values": [text, text]},
        {"values": f"{text} {text}"},
        {"value": 1, "literature": text},
    ):
        assert ("power-of-ten" in quantity(entry)[1]) == (text in SLIPS)


def test_the_slip_is_read_as_typed_and_reaches_the_report(tmp_path):
    entry = {"value": "1.60 ± 0.02 · 10^-19 C"}
    x, _ = quantity(entry)
    assert (x["value"], x["total"]) == (1.6, close(2e-21))
    report = protokoll.render({"quantities": {"q": entry}}, tmp_path / "r.html")
    assert "brackets" in report.warnings[0].message
    assert "Zehnerpotenz nur für die Unsicherheit" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_a_power_of_ten_after_a_list():
    assert "power-of-ten" in quantity({"readings": "1.60 1.62 1.59 · 10^-19 C"})[1]
    assert "power-of-ten" not in quantity({"values": "10 100 1 · 10^3"})[1]


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("1.23(4)(5)", "several uncertainties"),
        ("1.23(4) ± 0.1", "several uncertainties"),
        ("(1 ± 2) ± 3", "several uncertainties"),
        ("(5 m ± 1) s", "inside and outside"),
        ("100 200 ± 5", "is not a number"),
        ("(1 ± 1)e999", "is not a number"),
        ({"value": 1, "stat": "0.10(2)"}, "cannot be used here"),
        ({"value": 1, "offset": "(1.0 ± 0.1)e-3"}, "cannot be used here"),
        ({"readings": "1.2(1) 1.3(1)"}, "one plain number"),
    ],
)
def test_refusals(entry, words):
    assert words in refusal({"quantities": {"x": entry}})


def test_a_fit_takes_the_same_powers_and_refuses_an_uncertainty():
    def line(fixed):
        fit = {
            "x": "x",
            "y": "y",
            "model": "a + b*x",
            "parameters": {"a": {"fixed": fixed}, "b": {"start": r"2 \times 10^{0}"}},
            "plot": {"marks": {"here": {"x": r"2.5 \cdot 10^{0}"}}},
        }
        series = {"x": {"values": "1 2 3"}, "y": {"values": "2.1 4.1 6.1", "stat": 0.1}}
        return {"quantities": series, "fits": {"line": fit}}

    assert evaluated(**line(r"1 \cdot 10^{-1}"))["quantities"]["b"]["value"] == approx(2)
    assert "has an uncertainty" in refusal(line("0.10(2)"))
