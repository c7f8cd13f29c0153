"""What a lab day says once, briefly or not at all, and that the short forms are still right."""

import math
import re

import pytest
from parts.day import assert_in_order, column, day, table_of, tables_of, words_of

WAVE = {
    "t": {"unit": "s", "values": [row / 10 for row in range(60)]},
    "U": {"unit": "V", "values": [round(math.sin(math.pi * row / 10), 2) for row in range(60)], "stat": 0.01},
}
LINES = {
    "quantities": {"x": {"values": [1, 2, 3, 4, 5]}, "y": {"values": [2.1, 3.9, 6.0, 8.1, 9.9], "stat": 0.1}},
    "fits": {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}},
    "formulas": {"c": "2*b"},
}


def of_part(part, convention="kluge", **top):
    return {"convention": convention, "parts": {"teil": part}, **top}


@pytest.mark.parametrize("convention", ["dresden-nebenfach", "hannover"])
def test_a_sum_of_relative_uncertainties_is_in_brackets(convention, tmp_path):
    part = {"quantities": {"a": "2 ± 0.2", "b": "5 ± 0.5"}, "formulas": {"x": "a*b", "y": "a/b"}}
    words = words_of(of_part(part, convention), tmp_path)
    assert r"\cdot \left(\dfrac{0,2}{2} + \dfrac{0,5}{5}\right)" in words


def test_a_sample_with_its_own_value_does_not_make_another_depart(tmp_path):
    part = {
        "quantities": {"s": "6 ± 0.1", "t": "2 ± 0.1"},
        "formulas": {"v": "s/t"},
        "samples": {"a": None, "b": None, "c": {"quantities": {"s": "3 ± 0.1"}}},
    }
    assert "gilt abweichend" not in words_of(of_part(part), tmp_path)


def test_another_range_takes_a_line(tmp_path):
    samples = {"a": None, "b": {"title": "Zweite", "fits": {"f": {"rows": "2-4"}}}}
    words = words_of(of_part({**LINES, "samples": samples}), tmp_path)
    assert_in_order(words, "andere Punkte", "Zweite", "Zeilen 2 bis 4")
    assert words.count("Methode der kleinsten Quadrate") == 1


def test_the_samples_plot_comes_before_what_goes_across_them(tmp_path):
    samples = {key: {"quantities": {"n": {"value": n}}} for n, key in enumerate("abc")}
    across = {"formulas": {"d": {"name": "Produkt", "expr": "n*c"}}}
    words = words_of(of_part({**LINES, "samples": samples, "across": across}), tmp_path)
    assert_in_order(words, "Abbildung 1 zeigt", "Ergebnisse aller Proben", "Produkt")


def test_a_samples_text_is_printed_under_its_title(tmp_path):
    words = words_of(day({"samples": {"wblau": {"text": "Er eiert."}}}), tmp_path)
    assert "Blauer Wagen. Er eiert." in words


def test_the_table_of_samples_keeps_the_typed_digits():
    assert column(table_of(day(), "Ergebnisse aller"), "t / s") == ["2,00", "4,00", "5,00"]


def test_a_table_in_a_later_part_leaves_the_table_of_samples_whole():
    experiment = day(impact={"tables": {"eigene": {"columns": ["zfahrt.v"], "caption": "Noch einmal"}}})
    assert len(column(table_of(experiment, "Ergebnisse aller"), "v")) == 3


def test_detail_results_gives_the_uncertainties_of_the_inputs(tmp_path):
    assert "0,222" in words_of(day(detail="results"), tmp_path)


def test_the_overview_has_the_expanded_uncertainty_that_its_caption_promises():
    # 1.96 · 0.185 m/s = 0.363 m/s
    table = table_of(day(convention="gum"), "Alle Ergebnisse")
    assert column(table, "U")[0] == "0,36 m/s"


def test_minima_are_not_told_as_the_maxima_of_a_negative_trace(tmp_path):
    words = words_of(of_part({"quantities": WAVE, "formulas": {"z": "peaks(-U, t)"}}), tmp_path)
    assert "Lagen der 3 Minima von U über t" in words
    assert "Für jede Zeile" not in words


def test_one_peak_is_singular(tmp_path):
    part = {"quantities": WAVE, "formulas": {"z": "peaks(U[1:11], t[1:11])"}}
    assert "des einzigen Maximums" in words_of(of_part(part), tmp_path)


def test_a_series_on_the_way_gets_no_table():
    part = {"quantities": WAVE, "formulas": {"A": "2*at(U, t, peaks(U, t))"}}
    calculated = [caption for caption in tables_of(of_part(part)) if caption.startswith("Berechnete")]
    assert calculated == ["Berechnete Werte von A."]


def test_a_theory_curve_is_not_derived_in_short(tmp_path):
    tabulated = {**LINES, "formulas": {"c": "2*b", "z": "sin(b*x) + a"}, "results": ["c"]}
    part = {**tabulated, "plots": {"p": {"x": "x", "y": "y", "curves": ["z"]}}}
    assert r"\partial z" not in words_of(of_part(part), tmp_path)
    assert "Berechnete Werte von z." not in tables_of(of_part(part))
    assert r"\partial z" in words_of(of_part(tabulated), tmp_path)
    assert r"\partial z" in words_of(of_part(part, detail="full"), tmp_path)


def test_a_fit_without_uncertainties_is_limited_by_its_scatter(tmp_path):
    series = {"x": LINES["quantities"]["x"], "y": {"values": [2.1, 3.9, 6.0, 8.1, 9.9]}}
    assert "Streuung von y um die Anpassung" in words_of(of_part({**LINES, "quantities": series}), tmp_path)


def test_a_handout_asks_to_record_a_trace_and_has_no_table_for_it(tmp_path):
    words = words_of(of_part({"quantities": WAVE, "formulas": {"z": "peaks(U, t)"}}), tmp_path, "handout")
    assert_in_order(words, "Zeichnen Sie t und U", "z enthält die Lage der Maxima von U über t")
    assert not re.search("Messreihe|Abbildung", words)


def test_a_handout_prints_a_given_systematic_uncertainty(tmp_path):
    quantities = {"f": {"unit": "Hz", "value": 5, "syst": 0.25, "given": True}}
    assert "0,25" in words_of({"quantities": quantities, "formulas": {"T": "1/f"}}, tmp_path, "handout")


def test_a_handout_has_the_formula_of_a_sample_that_departs(tmp_path):
    part = {
        "quantities": {"m": {"value": 2, "unit": "kg"}},
        "formulas": {"J": "m/2"},
        "samples": {"rad": None, "kugel": {"title": "Kugel", "formulas": {"J": "2*m/5"}}},
    }
    words = words_of(of_part(part), tmp_path, "handout")
    assert_in_order(words, r"\dfrac{m}{2}", "„Kugel“ gilt abweichend", "{5}")


def test_an_own_table_does_not_blow_up_a_small_systematic_part():
    series = {"y": {"values": [1.0, 2.0], "stat": 0.05, "syst": 0.001}}
    part = {
        "quantities": series,
        "formulas": {"z": "2*y"},
        "tables": {"t": {"columns": ["z"], "caption": "Eigene"}},
    }
    assert table_of(of_part(part, "dresden-bachelor"), "Eigene")[1] == ["2,00", "0,10", "0,0020"]


def test_the_determinant_gives_way_to_a_quantity_called_d(tmp_path):
    part = {**LINES, "formulas": {"D": "2*b"}}
    words = words_of(of_part(part, "dresden-bachelor"), tmp_path)
    assert r"\mathcal{D}" in words
    assert "}{D}" not in words


def test_a_comparison_adds_in_quadrature_however_small_one_side_is(tmp_path):
    quantities = {"a": {"value": 10, "stat": 0.3, "compare": "b"}, "b": {"value": 10.1, "stat": 1e-5}}
    assert r"= \sqrt{(" in words_of(of_part({"quantities": quantities}), tmp_path)


def test_a_comparison_with_the_literature_is_worked_out_once(tmp_path):
    formulas = {"x": {"expr": "2*a", "literature": 4.1}, "y": {"expr": "3*a", "literature": 7}}
    words = words_of(of_part({"quantities": {"a": "2 ± 0.1"}, "formulas": formulas}), tmp_path)
    assert words.count("Der Abstand zum Vergleichswert") == 1
    # |6 - 7| against 3 · 0.1
    assert re.search("Wegen 1 ≥ 0,3 stimmt das Ergebnis", words)


def test_the_page_says_that_a_jump_lies_somewhere_between_two_rows(tmp_path):
    # Anywhere within a step of 1 s is 1 s/√12.
    series = {
        "t": {"unit": "s", "values": list(range(40))},
        "U": {"values": [-1] * 20 + [1] * 20, "stat": 0.001},
    }
    words = words_of(of_part({"quantities": series, "formulas": {"z": "zeros(U, t)"}}), tmp_path)
    assert "aus ihrem Abstand geschätzt" in words
    assert "Zuschlag von 0,29 s" in words
