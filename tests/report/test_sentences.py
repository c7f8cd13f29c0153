"""Sentences that must follow the calculation, and numbers that a reader must be able to check."""

import json
import math
import random
import re
from decimal import ROUND_HALF_UP, Decimal

import pytest
from support import run
from working.printed import Equation, Table, Text, read_report

import protokoll
from protokoll.definition.conventions import shipped_names

LINE = {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}
X, Y = [1, 2, 3, 4, 5], [1.02, 1.97, 3.04, 3.98, 5.01]
REPEATS = [404.0, 404.2, 404.0, 403.2, 404.3, 404.1, 403.6, 404.1, 404.0, 404.0]


def blocks_of(**experiment):
    return read_report(protokoll.analyse(experiment), "draft")


def page_of(**experiment):
    """Sentences, equations and captions with plain numbers."""
    fields = {Text: "text", Equation: "tex", Table: "caption"}
    lines = (
        getattr(item, fields[type(item)]) if type(item) in fields else repr(item)
        for item in blocks_of(**experiment)
    )
    text = "\n".join(lines).replace("{,}", ".").replace("\u00a0", " ")
    return re.sub(r"(?<=\d)\\,(?=\d)", "", text)


def html_of(tmp_path, **experiment):
    (tmp_path / "a.yaml").write_text(json.dumps(experiment))
    assert run("build", tmp_path / "a.yaml", "-o", tmp_path / "a.html").exit_code == 0
    return (tmp_path / "a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("convention", shipped_names())
@pytest.mark.parametrize("correlation", ["none", "full", "unknown"])
@pytest.mark.parametrize("step", [{"fits": {"f": LINE}}, {"means": {"a": {"of": "y"}}}], ids=["fit", "mean"])
def test_more_points_are_called_useless_only_where_they_are(convention, correlation, step):
    values = Y if "fits" in step else [1, 1.01, 0.99, 1, 1.02]

    def experiment(copies):
        y = {"values": values * copies, "stat": 0.03, "instrument": "meter"}
        return step | {
            "convention": convention,
            "instruments": {"meter": {"limit": 0.5, "correlation": correlation}},
            "quantities": {"x": {"values": X * copies}, "y": y},
            "results": ["a"],
        }

    few, many = (float(protokoll.analyse(experiment(n))["a"].total) for n in (1, 4))
    text = page_of(**experiment(1))
    if many < 0.6 * few:
        assert re.search("verringern ihn auch mehr Messpunkte|Viermal so viele", text)
    else:
        assert re.search("(hilft|helfen) dabei nicht|Der Schlauch wird enger", text)


def test_a_stated_uncertainty_gets_no_advice_to_repeat():
    text = page_of(convention="gum", quantities={"x": {"value": 2, "stat": 0.1}}, formulas={"y": "x^2"})
    assert "nur $x$ berücksichtigt" in text
    assert "wiederhol" not in text.lower()


@pytest.mark.parametrize("diagnostics", [[], ["sigmas"]])
def test_sigmas_are_printed_on_request_and_with_their_sigma(diagnostics):
    g = {"value": 9.7, "stat": 0.08, "literature": {"value": 9.8, "uncertainty": 0.06}}
    text = page_of(convention={"base": "dresden-nebenfach", "diagnostics": diagnostics}, quantities={"g": g})
    # At 2σ, 0.08 and 0.06 make a standard uncertainty of 0.05.
    assert (r"$2.0\,\sigma$. Dabei ist $\sigma = 0.05$" in text) == bool(diagnostics)
    assert (r"\,\sigma$" in text) == bool(diagnostics)


@pytest.mark.parametrize("diagnostics", [[], ["sigmas"]])
def test_the_table_of_results_keeps_its_verdict_without_sigmas(diagnostics):
    part = {"quantities": {"g": {"value": 9.7, "stat": 0.04, "literature": 9.8}}, "results": ["g"]}
    blocks = blocks_of(convention={"base": "kluge", "diagnostics": diagnostics}, parts={"eins": part})
    summary = repr([item for item in blocks if isinstance(item, Table)][-1])
    assert "nein" in summary
    assert ("'−2,5'" in summary) == bool(diagnostics)


def test_a_distance_has_no_digits_far_below_the_uncertainty():
    quantities = {"x": {"value": 9.8109277, "stat": 0.0107}}
    text = page_of(quantities=quantities, formulas={"g": {"expr": "1*x", "literature": 9.811}})
    assert r"Wegen $0.0001 < 0.0107$" in text
    assert r"beträgt $0.001\,\%$" in text


def two_digits(number):
    exact = Decimal(repr(number))
    return exact.quantize(Decimal(1).scaleb(exact.adjusted() - 1), ROUND_HALF_UP)


@pytest.mark.parametrize("seed", range(12))
def test_printed_operands_give_the_rounded_uncertainty_near_a_tie(seed):
    draw = random.Random(seed)
    x, target = round(draw.uniform(1, 9), 3), draw.randrange(20, 90) + 0.5 + draw.choice([-0.006, 0.006])
    size = target / 10 * x**2 / 1000
    text = page_of(
        convention="mediziner", quantities={"x": {"value": x, "stat": size}}, formulas={"y": "1000/x"}
    )
    value, above, below = map(
        float, re.search(r"= ([\d.]+)\\cdot \\dfrac\{([\d.]+)\}\{([\d.]+)\}", text).groups()
    )
    assert two_digits(value * above / below) == two_digits(target / 10)


def test_printed_operands_give_the_rounded_value():
    # ln 2/1.13435 = 0.611052, but 1.1344 would give 0.611025.
    formulas = {"m": "x/3", "d": "ln(2)/m"}
    text = page_of(
        convention="mediziner", quantities={"x": {"value": 3.40305, "stat": 0.0534}}, formulas=formulas
    )
    operand = float(re.search(r"\\ln[^=]*\}\{([\d.]+)\} =", text)[1])
    assert round(math.log(2) / operand, 4) == 0.6111


@pytest.mark.parametrize(
    ("expression", "size", "verdict"),
    [
        ("2*x", 0.05, "für zwei signifikante Stellen"),
        ("x^2", 0.08, "für zwei nicht"),
        ("x^2", 0.4, "nicht bestätigt"),
    ],
)
def test_the_simulation_says_for_how_many_digits_it_confirms(expression, size, verdict):
    # For x², both ends lie (1.96 u)² above the linear ones: 0.025 beside u = 0.16, and 0.6 beside 0.8.
    quantities = {"x": {"value": 1, "stat": size}}
    text = page_of(convention="gum", quantities=quantities, formulas={"y": expression}, monte_carlo=True)
    assert verdict in text
    assert "$t$-Verteilungen" not in text


def test_the_simulation_names_its_t_distributions():
    text = page_of(
        convention="gum", quantities={"x": {"readings": REPEATS}}, formulas={"y": "2*x"}, monte_carlo=True
    )
    assert "$t$-Verteilungen" in text


def test_under_the_gum_only_the_expanded_uncertainty_has_plus_minus():
    y = {"expr": "a + b", "literature": {"value": 3, "uncertainty": 0.2}}
    quantities = {"a": {"value": 1, "stat": 0.3}, "b": {"value": 2, "stat": 0.4}}
    text = page_of(convention="gum", quantities=quantities, formulas={"y": y})
    assert r"3.00 \pm 0.50$ (kombinierte Standardunsicherheit)" in text
    assert r"3.00 \pm 0.98" in text
    assert r"1.960\cdot 0.2 = 0.392" in text


def test_grubbs_gives_its_statistic_and_bound():
    # 0.75/0.3206, and Grubbs's table for n = 10 at 2.5 % on one side.
    text = page_of(quantities={"t": {"readings": REPEATS}})
    assert "$2.339$ Standardabweichungen" in text
    assert "$2.290$ (zweiseitig, Irrtumswahrscheinlichkeit $5$ %)" in text


@pytest.mark.parametrize(
    ("readings", "has_table"),
    [([1, 3, 2, 4, 1, 2], False), ([1, 3, 2, 4, 1, 2, 3], True), ([5.0, 5.1, 5.0, 5.1, 9.0], True)],
)
def test_repeats_get_row_numbers_if_they_are_many_or_one_is_cited(readings, has_table):
    assert ("Wiederholte Messungen von" in page_of(quantities={"t": {"readings": readings}})) == has_table


@pytest.mark.parametrize(("size", "strikes"), [(0.00424, True), (0.00419, False), (0.0046, False)])
def test_the_five_per_cent_rule_is_named_where_it_strikes(size, strikes):
    assert ("wird aufgerundet" in page_of(quantities={"g": {"value": 9.8, "stat": size}})) == strikes


def test_a_difference_is_derived_from_the_covariance():
    quantities = {name: {"value": 2, "stat": 0.1} for name in "abc"}
    formulas = {"p": "a*b", "q": {"expr": "a*c + 0.1", "compare": "p"}}
    text = page_of(convention="kluge", quantities=quantities, formulas=formulas)
    # 2 · 2 · 0.1², and √(0.08 + 0.08 − 0.08).
    assert r"- 2\cdot 0.04} = 0.283" in text


def test_whole_numbers_are_tallied_without_classes_or_a_missing_uncertainty():
    formulas = {"z": "bins(N)", "H": "histogram(N)"}
    text = page_of(quantities={"N": {"values": [0, 1, 1, 2, 2, 2, 4]}}, formulas=formulas)
    assert "Die 5 ganzen Zahlen" in text
    assert "keine Unsicherheit angesetzt" not in text
    assert "Klassen" in page_of(quantities={"N": {"values": [0.5, 1, 1, 2, 2, 2, 4.5]}}, formulas=formulas)


@pytest.mark.parametrize(("count", "names_row"), [(10, True), (400, False)])
def test_a_row_is_named_only_where_its_table_is_printed(count, names_row):
    quantities = {"y": {"values": [-((n - 5) ** 2) for n in range(count)]}}
    assert ("Zeile 6" in page_of(quantities=quantities, formulas={"m": "max(y)"})) == names_row


def test_peaks_name_their_polynomials():
    draw, times = random.Random(1), [n / 20 for n in range(200)]
    trace = [round(math.sin(math.pi * t) + draw.gauss(0, 0.01), 3) for t in times]
    text = page_of(quantities={"t": {"values": times}, "y": {"values": trace}}, formulas={"p": "peaks(y, t)"})
    degree, points = map(
        int, re.search(r"Grad (?:\d bis )?(\d), und das Fenster umfasst (\d+)", text).groups()
    )
    assert 2 <= degree < points <= 40


def test_a_part_index_is_explained_once_and_a_side_value_has_its_uncertainty():
    first = {"title": "Vorversuch", "quantities": {"x": {"value": 2, "stat": 0.1}}}
    second = {
        "detail": "results",
        "quantities": {"x": {"value": 3, "stat": 0.1}},
        "formulas": {"w": "2*x", "y": {"expr": "x*eins.x", "compare": "eins.x"}},
        "results": ["y"],
    }
    text = page_of(convention="kluge", parts={"eins": first, "zwei": second})
    assert text.count("steht für den Versuchsteil „Vorversuch“") == 1
    assert "u_{w} = 0.2" in text


def test_a_second_model_has_its_own_sentence():
    curve = {"x": "x", "y": "y", "model": "c*x^p", "parameters": ["c", "p"]}
    text = page_of(quantities={"x": {"values": X}, "y": {"values": Y}}, fits={"f": LINE, "g": curve})
    assert text.count("außerdem dieses Modell") == 1


def test_headings_titles_and_terms(tmp_path):
    sample = {"quantities": {"x": {"value": 2, "instrument": "alte_waage"}}}
    part = {"samples": {"probe_1": sample, "pH7": sample}, "formulas": {"y": "2*x"}}
    given = {"instruments": {"alte_waage": {"limit": 0.1}}, "parts": {"erster_teil": part}}
    page = html_of(tmp_path, **given)
    for words in ("Auswertung und Messunsicherheiten", "Erster teil", "Probe 1", "pH7", "Alte waage"):
        assert words in page
    page = html_of(tmp_path, convention="mediziner", **given)
    assert "Auswertung und" not in page
    assert "Vertrauensniveau" not in page


def test_a_given_value_is_not_called_a_reading(tmp_path):
    quantities = {"m": {"value": 2, "stat": 0.1}, "g": {"value": 9.81, "given": True}}
    page = html_of(tmp_path, quantities=quantities, formulas={"F": "m*g"})
    assert "Messwerte und gegebene Größen" in page
    assert page.count("(gegeben)") == 1
