"""Each series function on numbers that can be followed by hand."""

import math

import numpy as np
import pytest
from pytest import approx
from support import evaluated, refusal, warning_codes, write

X = {"unit": "s", "values": [1, 2, 4, 5, 7]}
Y = {"unit": "V", "values": [3, 1, 4, 1.5, 9], "stat": 0.1}


def result(expression, **quantities):
    inputs = {"quantities": {"x": X, "y": Y, **quantities}, "formulas": {"z": expression}}
    return evaluated(convention="kluge", **inputs)["quantities"]["z"]


def refused(expression, **quantities):
    return refusal({"quantities": {"x": X, "y": Y, **quantities}, "formulas": {"z": expression}})


@pytest.mark.parametrize(
    ("expression", "value", "unit"),
    [
        ("y[4:]", [1.5, 9], "V"),
        ("y[:2]", [3, 1], "V"),
        ("y[-2:-1]", [1.5, 9], "V"),
        ("y[::2]", [3, 4, 9], "V"),
        ("y[count(y) - 1]", 1.5, "V"),
        ("(y*x)[3]", 16, "V*s"),
        ("y[2:4][2]", 4, "V"),
        ("y[x >= 2000 ms and x < 5 s]", [1, 4], "V"),
        ("y[1 < x <= 4]", [1, 4], "V"),
        ("y[x == 1 or not (x < 6 s)]", [3, 9], "V"),
        ("y[(x - x[1])*2 > 7 s]", [1.5, 9], "V"),
        ("x[y > mean(y)]", [4, 7], "s"),
        ("x[y ≠ 4 V][-3:]", [2, 5, 7], "s"),
        ("x[-y < -2000 mV]", [1, 4, 7], "s"),
        ("count(y[y < 3.5])", 3, ""),
        ("min(y)", 1, "V"),
        ("argmin(y, x)", 2, "s"),
        ("mean(y)", 3.7, "V"),
        ("std(x)", math.sqrt(5.7), "s"),
        ("at(y, x, 3000 ms)", 2.5, "V"),
        ("at(y, x, x[1:2] + x[1]/2)", [2, 1.75], "V"),
        ("at(y, x, 7)", 9, "V"),
        ("at(x, y, 6.5 V)", 5 + 4 / 3, "s"),
        ("integral(y, x)", 2 + 5 + 2.75 + 10.5, "V*s"),
        ("integral(y/x, x)", 1.75 + 1.5 + 0.65 + (0.3 + 9 / 7), "V"),
        ("derivative(y, x)", [-2, 1 / 3, 1 / 6, 5 / 3, 3.75], "V/s"),
        ("smooth(y, 3)", [3, 8 / 3, 6.5 / 3, 14.5 / 3, 9], "V"),
        ("index(y)", [1, 2, 3, 4, 5], ""),
        ("factorial(index(y))", [1, 2, 6, 24, 120], ""),
        ("gamma(index(y)/2)[1]^2", math.pi, ""),
        ("erf(x[1]/x[2])", math.erf(0.5), ""),
    ],
)
def test_value_and_unit(expression, value, unit):
    found = result(expression)
    assert (found["value"], found["unit"]) == (approx(value), unit)


@pytest.mark.parametrize(
    ("expression", "words"),
    [
        ("y[0]", "Rows count from 1"),
        ("y[-6]", "y has 5 rows"),
        ("y[2:9]", "no row 9"),
        ("y[4:2]", "no row is picked"),
        ("y[1.5]", "not a whole number"),
        ("y[2 s]", "write a condition"),
        ("y[x]", "x is a series"),
        ("y[x > 9 s]", "x runs from 1 to 7 s"),
        ("y[x > 3 V]", "cannot be converted"),
        ("y[x[2:] > 3]", "differ in length"),
        ("y[2:]*x", "differ in length"),
        ("y[x = 2]", "write =="),
        ("y[x > 1 and y]", "lacks a comparison"),
        ("y > 2", "A condition picks rows"),
        ("y[1][1]", "single value"),
        ("max(y, x)", "max(y)"),
        ("max(3)", "not a series"),
        ("avg(y)", "mean(y)"),
        ("histogram(y/2,10)", "one number or two"),
        ("at(y, x, 8 s)", "outside the data"),
        ("at(x, y, 2 V)", "passes 2 4 times"),
        ("smooth(y, 9)", "from 1 to 5"),
        ("frequencies(x)", "uneven"),
        ("std(y[1:1])", "at least 2"),
        ("y[" + "1 < y[" * 18 + "x > 1" + "] < 2" * 18 + "]", "too long"),
    ],
)
def test_refusal(expression, words):
    assert words in refused(expression)


def test_an_unsorted_table_is_interpolated_by_x():
    found = result("at(v, u, 2.5)", u={"values": [1, 3, 4, 2]}, v={"values": [0, 10, 2, 6]})
    assert found["value"] == 8


def test_the_same_piece_written_twice_is_one_input():
    found = result("mean(w) - mean(w) + sum(histogram(w)) - sum(histogram(w))", w={"values": [1, 2, 4, 4]})
    assert found["total"] == 0


def test_pieces_of_expressions_stay_out_of_the_results():
    results = evaluated(quantities={"y": Y}, formulas={"z": "2*mean(y[1:3]) + max(y/2)"})
    assert list(results["quantities"]) == ["y", "z"] and results["results"] == ["z"] and not results["means"]


def test_temperatures_keep_their_kind():
    theta = {"unit": "°C", "values": [20, 22, 27]}
    assert (result("max(w)", w=theta)["unit"], result("diff(w)", w=theta)["value"]) == ("°C", [2, 5])
    assert result({"expr": "w[-1]", "unit": "K"}, w=theta)["value"] == approx(300.15)
    assert result({"expr": "w[-1] - w[1]", "unit": "°C"}, w=theta)["value"] == approx(7)
    assert result("w[w > 294 K]", w=theta)["value"] == [22, 27]


def test_a_sum_says_that_it_skips_a_gap():
    results = evaluated(quantities={"y": {"values": [1, None, 2], "stat": 0.1}}, formulas={"s": "cumsum(y)"})
    assert results["quantities"]["s"]["value"] == [1, None, 3]
    assert results["quantities"]["s"]["total"][2] == approx(0.1 * math.sqrt(2))
    assert "gaps-skipped" in warning_codes(results)


def test_the_spectrum_of_two_sines():
    t = np.arange(200) * 0.5
    y = 7 + 3 * np.sin(2 * np.pi * 0.05 * t) + 0.5 * np.cos(2 * np.pi * 0.3 * t)
    quantities = {"t": {"unit": "ms", "values": t}, "u": {"unit": "V", "values": y, "stat": 0.1}}
    amplitudes, frequencies = (result(text, **quantities) for text in ("spectrum(u)", "frequencies(t)"))
    lines = {round(f): a for f, a in zip(frequencies["value"], amplitudes["value"], strict=True) if a > 1e-9}
    assert lines == approx({50: 3, 300: 0.5}) and frequencies["unit"] == "Hz" and not any(amplitudes["total"])


def test_histograms():
    whole = {"values": [2, 5, 2, 3, 2]}
    assert result("bins(w)", w=whole)["value"] == [2, 3, 4, 5]
    counts = result("histogram(w)", w=whole)
    assert (counts["value"], counts["total"]) == ([3, 1, 0, 1], approx([math.sqrt(3), 1, 0, 1]))
    assert (result("histogram(y, 2)")["value"], result("bins(y, 2)")["value"]) == ([4, 1], [3, 7])
    assert result("histogram(w)", w={"readings": [2, 5, 2, 3, 2]})["value"] == [3, 1, 0, 1]


def test_readings_in_steps_fill_their_bins_evenly():
    counts = result("histogram(w)", w={"values": np.tile(np.arange(20) * 0.05 + 1.15, 5).round(2)})["value"]
    assert counts == [10] * 10


def test_noise_as_an_uncertainty():
    noise = [0.1, -0.1, 0.2, -0.2]
    quantities = {"n": {"unit": "V", "values": noise}, "w": {"unit": "mV", "value": 5, "stat": "2*std(n)"}}
    assert result("w", **quantities)["total"] == approx(2000 * np.std(noise, ddof=1))
    assert result("w", w={"values": [4, 9], "stat": "sqrt(w)"})["total"] == [2, 3]
    assert result("w", w={"values": [1, 3, 20], "syst": "std(w[1:2])"})["total"] == approx([math.sqrt(2)] * 3)


def test_a_calculated_offset_brings_its_uncertainty():
    found = result("w", w={"unit": "°C", "values": [1, 1, 11], "stat": 0.2, "offset": "mean(w[1:2])"})
    assert (found["value"], found["unit"]) == (approx([0, 0, 10]), "°C")
    assert found["total"] == approx([0.2 / math.sqrt(2)] * 2 + [0.2 * math.sqrt(1.5)])


@pytest.mark.parametrize(
    ("quantity", "words"),
    [
        ({"value": 1, "unit": "s", "stat": "std(y)"}, "cannot be converted"),
        ({"value": 1, "unit": "V", "stat": "y"}, "is a series"),
        ({"value": 1, "unit": "V", "stat": "-std(y)"}, "negative"),
        ({"value": 1, "stat": "nois"}, "unknown name 'nois'"),
        ({"value": 1, "stat": "z"}, "own name means its readings"),
        ({"value": "2*y"}, "belongs under 'formulas'"),
        ({"values": ["y", "x"]}, "cannot be one row"),
        ({"values": ["y[1]", "x[1]"]}, "cannot be converted"),
        ({"values": ["y[1]", "y[2]"], "stat": 1}, "their own uncertainty"),
        ({"values": ["rot", "blau"]}, "under 'labels'"),
        ({"labels": ["rot", "blau"]}, "column of text"),
        ({"values": {"column": "w"}}, "no file is named"),
        ({"values": [1, 2], "exclude": [{"row": 1, "reason": "r"}]}, "only 'readings'"),
        ({"readings": [1, 2], "exclude": [{"row": 3, "reason": "r"}]}, "no reading 3"),
    ],
)
def test_a_quantity_that_cannot_be(quantity, words):
    assert words in refused("w", w=quantity)


def test_rows_may_mix_names_numbers_and_gaps():
    found = result("w", w={"unit": "mV", "values": ["y[1]", "20 ± 3", None, "k"]}, k="0.5 V")
    assert (found["value"], found["total"]) == (approx([3000, 20, None, 500]), approx([100, 3, None, 0]))


def test_a_row_of_repeats_from_a_file(tmp_path):
    import protokoll

    write(tmp_path / "a.csv", "U / mV\n1000\n1100\n1200\n")
    write(tmp_path / "b.csv", "U / V\n2.1\n2.3\n")
    rows = [{"file": name, "column": "U"} for name in ("a.csv", "b.csv")]
    inputs = {"convention": "gum", "quantities": {"U": {"unit": "V", "values": rows}}}
    found = protokoll.analyse(protokoll.load(inputs, root=tmp_path))["U"]
    assert (found.value, found.total) == (approx([1.1, 2.2]), approx([0.1 / math.sqrt(3), 0.1]))


def test_an_excluded_reading_counts_nowhere():
    exclude = [{"rows": "2-3", "reason": "verzählt"}]
    found = result("w", w={"readings": [1, 50, 60, 2, 3], "exclude": exclude, "estimate": "std"})
    assert (found["value"], found["total"]) == approx((2, 1 / math.sqrt(3)))


@pytest.mark.parametrize(
    "line", ["formulas: {z: y[3]}", "formulas: {z: {expr: at(y, x, 2), unit: V}}", "results: [max(y, x)]"]
)
def test_yaml_that_needs_quotes_is_told_so(line, tmp_path):
    message = refusal(write(tmp_path / "e.yaml", f"quantities: {{y: {{values: [1, 2, 3]}}}}\n{line}\n"))
    assert "e.yaml:2" in message and "expression" in message and "quotes" in message


@pytest.mark.parametrize(
    ("expression", "remedy"),
    [("y[2-4]", "Write [2:4]."), ("y[x > 2 s & x < 5 s]", "'and' or 'or'"), ("np.mean(y)", "mean(y)?")],
)
def test_habits_from_elsewhere_are_refused_with_the_right_form(expression, remedy):
    quantities = {"x": {"unit": "s", "values": [1, 2, 3, 4, 5]}, "y": {"values": [2, 4, 6, 8, 9]}}
    assert remedy in str(refusal({"quantities": quantities, "formulas": {"z": expression}}))


@pytest.mark.parametrize(("noise", "is_warned"), [(6.5, True), (1, False)])
def test_an_extreme_among_equals_gets_a_warning(noise, is_warned):
    # The neighbours lie 3 lower, and their difference is uncertain by √2 times the noise.
    quantities = {
        "x": {"values": [1, 2, 3, 4, 5], "stat": 0.1},
        "y": {"values": [190, 215, 218, 215, 190], "stat": noise},
    }
    results = evaluated(quantities=quantities, formulas={"z": "argmax(y, x)"})
    assert ("extreme-unclear" in [warning["code"] for warning in results["warnings"]]) == is_warned


@pytest.mark.parametrize(("expression", "is_warned"), [("Z*alpha", True), ("2*alpha", False)])
def test_a_constant_does_not_hide_that_the_readings_lack_an_uncertainty(expression, is_warned):
    quantities = {"Z": 30, "alpha": {"constant": "fine-structure constant"}}
    results = evaluated(quantities=quantities, formulas={"z": expression}, results=["z"])
    assert ("no-uncertainty" in [warning["code"] for warning in results["warnings"]]) == is_warned


@pytest.mark.parametrize("stat", [0.05, None])
@pytest.mark.parametrize(
    ("trace", "middles"),
    [
        ("0 1 2 5 5 5 2 1 0 0 0 0", [5]),
        ("0 1 2 5 5 5 5 2 1 0 0 0 0", [5.5]),
        ("0 0 1 3 4 4 4 3 1 0 0 0", [6]),
        ("0 1 2 5 5 4.99 2 1 0 0 0 0", [5]),
        ("0 1 2 5 4.95 5.03 2 1 0 0 0 0", [5]),
        ("0 1.1 2.3 5.1 5.1 5.1 2.3 1.1 0 0 1 4 9 4 1 0", [5, 13]),
    ],
)
def test_a_symmetric_flat_top_lies_at_its_middle(trace, middles, stat):
    results = evaluated(
        quantities={"y": {"values": trace, "stat": stat}}, formulas={"p": "peaks(y, index(y))"}
    )
    assert results["quantities"]["p"]["value"] == pytest.approx(middles, abs=0.05)


@pytest.mark.parametrize("seed", range(12))
def test_a_noisy_flat_top_lies_at_its_middle(seed):
    width = 3 + seed % 3
    trace = np.r_[0, 0, 1, 2, [5] * width, 2, 1, 0, 0, 0]
    noisy = trace + np.random.default_rng(seed).normal(0, 0.1, len(trace))
    results = evaluated(
        quantities={"y": {"values": noisy, "stat": 0.1}}, formulas={"p": "peaks(y, index(y))"}
    )
    assert results["quantities"]["p"]["value"] == pytest.approx([4.5 + width / 2], abs=0.15)
