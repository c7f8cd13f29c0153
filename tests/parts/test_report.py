"""What a report with parts prints, and where. The numbers are worked out in day.py."""

import re

import pytest
from parts.day import KEYS, assert_in_order, between, column, day, table_of, tables_of, words_of
from support import evaluated

from protokoll.definition.conventions import shipped_names

SPEEDS = ["(3,70 ± 0,19) m/s", "(1,85 ± 0,10) m/s", "(1,48 ± 0,08) m/s"]
CARTS = ["Roter Wagen", "Blauer Wagen", "Gelber Wagen"]
SIGMAS = {"base": "kluge", "diagnostics": ["sigmas"]}
RIDE, IMPACT, COMBINED = "3.1 Fahrt auf der Bahn", "3.2 Stoß am Ende", "3.3 Zusammenführung"


def test_parts_print_in_the_files_order_and_the_top_level_after_them(tmp_path):
    assert_in_order(
        words_of(day(), tmp_path),
        f"{RIDE} Jeder Wagen fährt einmal.",
        SPEEDS[0],
        IMPACT,
        "Aus Abschnitt 3.1 wird vP1 = 3,7 m/s (uvP1 = 0,185 m/s) übernommen.",
        "P1 bezeichnet die Probe „Roter Wagen“.",
        "p = (6,7 ± 0,4) N s",
        COMBINED,
        "q = 0,90 ± 0,07",
        "4 Diskussion",
    )


def test_a_part_stays_before_one_whose_result_it_uses(tmp_path):
    experiment = day()
    experiment["parts"] = dict(reversed(experiment["parts"].items()))
    words = words_of(experiment, tmp_path)
    assert_in_order(words, "3.1 Stoß am Ende", "Aus Abschnitt 3.2", "3.2 Fahrt auf der Bahn")


def test_each_text_of_a_part_stands_in_its_place_under_the_parts_title(tmp_path):
    assert_in_order(
        words_of(day(), tmp_path),
        "Physikalischer Hintergrund Stoß am Ende Der Impuls bleibt erhalten.",
        "Versuchsablauf Stoß am Ende Der Sensor sitzt am Ende.",
        "3 Auswertung",
        "4 Diskussion",
        "Stoß am Ende Die Reibung fehlt im Modell.",
    )


def test_the_key_of_a_part_refers_to_its_evaluation(tmp_path):
    assert "Siehe Abschnitt 3.2." in words_of(day(text={"task": "Siehe @anprall."}), tmp_path)


def test_the_discussion_opens_with_all_results(tmp_path):
    assert re.search(r"4 Diskussion Tabelle \d: Alle Ergebnisse", words_of(day(), tmp_path))
    table = table_of(day(convention=SIGMAS), "Alle Ergebnisse")
    assert column(table, "Ergebnis") == [*SPEEDS, "(7,4 ± 0,5) N s", "(6,7 ± 0,4) N s", "0,90 ± 0,07"]
    assert column(table, "Abschn.")[:5] == ["3.1"] * 3 + ["3.2"] * 2
    for label, word in zip(column(table, "Größe"), [*CARTS, "Impuls", "Kraftstoß", "Anteil"], strict=True):
        assert word in label
    # 0.74/√(0.333² + 0.431²) = 1.36 and 0.1/0.0691 = 1.447.
    assert [row[3:] for row in table[4:]] == [
        ["–"] * 4,
        ["p_{0} (3.2)", "-10 %", "−1,4", "nein"],
        ["1", "-10 %", "−1,4", "nein"],
    ]


def test_the_summary_has_only_the_results_that_are_asked_for():
    table = table_of(day(results=["zfahrt.wblau.v", "q"]), "Alle Ergebnisse")
    assert column(table, "Ergebnis") == [SPEEDS[1], "0,90 ± 0,07"]


def test_samples_are_derived_once_and_listed_in_one_table(tmp_path):
    words = between(words_of(day(), tmp_path), RIDE, IMPACT)
    assert "am Beispiel „Roter Wagen“" in words
    assert r"\dfrac{7,40 m}{2,00 s} = 3,7 m/s" in words
    assert (words.count(r"v = \dfrac"), words.count("= 5,00 %"), words.count("abweichend")) == (1, 1, 0)
    table = table_of(day(), "Ergebnisse aller Proben")
    assert column(table, "Probe") == [f"P{number}: {cart}" for number, cart in enumerate(CARTS, 1)]
    assert [float(cell.replace(",", ".")) for cell in column(table, "t / s")] == [2, 4, 5]
    assert column(table, "v") == SPEEDS


def test_a_sample_with_its_own_formula_is_derived_too(tmp_path):
    experiment = day({"samples": {"wgelb": {"formulas": {"v": {"expr": "2*s/t"}}}}})
    words = between(words_of(experiment, tmp_path), RIDE, IMPACT)
    assert re.findall("Für „([^“]*)“ gilt abweichend", words) == ["Gelber Wagen"]
    assert r"\dfrac{2\cdot 7,40 m}{5,00 s} = 2,96 m/s" in words.partition("abweichend")[2]
    assert column(table_of(experiment, "Ergebnisse aller"), "v") == [*SPEEDS[:2], "(2,96 ± 0,15) m/s"]


def test_a_samples_own_value_of_a_shared_quantity_is_in_the_table():
    experiment = day({"samples": {"wgelb": {"quantities": {"s": {"value": "3.70 m ± 0.111 m"}}}}})
    table = table_of(experiment, "Ergebnisse aller")
    assert [float(cell.replace(",", ".")) for cell in column(table, "s / m")] == [7.4, 7.4, 3.7]
    assert column(table, "v") == [*SPEEDS[:2], "(0,74 ± 0,04) m/s"]


def test_each_sample_is_compared_with_its_own_literature():
    samples = {
        key: {"formulas": {"v": {"literature": value}}} for key, value in {"wrot": 3.6, "wgelb": 2}.items()
    }
    # 0.1/3.6 and −0.52/2. With 5 % of v, that is 0.1/0.185 and −0.52/0.074 in σ.
    table = table_of(day({"samples": samples}), "Alle Ergebnisse")
    assert {row[0].rpartition(", ")[2]: row[4:] for row in table[1:4]} == {
        "Roter Wagen": ["2,8 %", "0,54", "ja"],
        "Blauer Wagen": ["–"] * 3,
        "Gelber Wagen": ["-26 %", "−7,0", "nein"],
    }


def test_english(tmp_path):
    words = words_of(day(language="en"), tmp_path, "solution")
    assert_in_order(
        words,
        "The evaluation is shown for “Roter Wagen”",
        "Results of all samples",
        "(1.85 ± 0.10) m/s",
        "is taken from Section 3.1",
        "The deviation is 10 %, or",
        "3.3 Combining the parts",
        "4 Discussion Table 2: All results",
    )
    assert not re.search(r"\b(und|von|ist|wird|Tabelle|Abschnitt|Probe|nein)\b|\d,\d", words)


FIRST, LATER = r"\dfrac{u_{v}}{v} = \sqrt", r"\dfrac{u_{p_{0}}}{p_{0}} = \sqrt"
"""The symbolic form of the propagation, for the first product of powers and for the next."""


@pytest.mark.parametrize(
    ("detail", "symbolic", "has_numbers"),
    [("full", [FIRST, LATER], True), ("short", [FIRST], True), (None, [FIRST], True), ("results", [], False)],
)
def test_detail(detail, symbolic, has_numbers, tmp_path):
    words = words_of(day(detail=detail) if detail else day(), tmp_path)
    assert [form for form in (FIRST, LATER) if form in words] == symbolic
    assert (r"\dfrac{0,06 kg}{2,00 kg}" in words) == has_numbers
    assert_in_order(words, r"v = \dfrac{s}{t}", SPEEDS[2], "p_{0} = m v", "p0 = (7,4 ± 0,5) N s", COMBINED)


def test_a_parts_detail_goes_before_the_experiments_and_that_before_the_conventions(tmp_path):
    convention = {"base": "kluge", "detail": "results"}
    words = words_of(day({"detail": "results"}, detail="full", convention=convention), tmp_path)
    assert (FIRST in words, LATER in words) == (False, True)
    assert FIRST not in words_of(day(convention=convention), tmp_path)


def test_each_uncertainty_follows_its_value(tmp_path):
    words = words_of(day(), tmp_path)
    assert_in_order(words, RIDE, "= 3,7 m/s", "= 5,00 %", IMPACT, "= 7,4 N s", "= 0,431 N s", "p = F t")


def test_an_outline_may_gather_the_uncertainties(tmp_path):
    outline = ["introduction", "procedure", "evaluation", "uncertainties", "discussion"]
    words = words_of(day(outline=outline), tmp_path)
    evaluation = between(words, "3 Auswertung", "4 Messunsicherheiten")
    steps = ["= 5,00 %", r"\dfrac{0,06 kg}{2,00 kg}", r"\dfrac{0,333 N s}{6,66 N s}"]
    assert [step for step in steps if step in evaluation] == []
    assert_in_order(evaluation, SPEEDS[0], "p = (6,7 ± 0,4) N s", "q = 0,90 ± 0,07")
    gathered = between(words, "4 Messunsicherheiten", "5 Diskussion")
    assert_in_order(gathered, "4.1 Fahrt", steps[0], "4.2 Stoß", steps[1], "4.3 Zusammenführung", steps[2])


def circuit(**part):
    quantities = {
        "b": {"name": "Bauteil", "labels": ["007", "1.50", "a_b*c*", "1e3"]},
        "C": {"unit": "nF", "values": [1.5, 2.5, 4.5, 5.5]},
        "f": {"unit": "Hz", "values": [3.1, 4.7, 9.1, 11.4], "stat": 0.2, "compare": "h"},
        "k": "2 Hz/nF",
    }
    own = {"quantities": quantities, "formulas": {"h": {"expr": "k*C", "unit": "Hz"}}}
    return {"convention": "kluge", "parts": {"kreis": own | part}}


OWN_TABLE = {"eigene": {"columns": ["b", "f", "C", "h"], "caption": "Messung und Rechnung"}}


def test_an_own_table_replaces_the_generated_ones():
    def with_series(experiment):
        wanted = {"C / nF", "f / Hz", "h / Hz"}
        return [caption for caption, table in tables_of(experiment).items() if wanted & set(table[0])]

    assert with_series(circuit())
    assert with_series(circuit(tables=OWN_TABLE)) == ["Messung und Rechnung"]


def test_an_own_table_has_its_label_and_its_columns_and_text_stays_text(tmp_path):
    words = words_of(circuit(tables=OWN_TABLE, text="Siehe @eigene."), tmp_path)
    assert_in_order(
        words,
        "Siehe Tabelle 1.",
        "Tabelle 1: Messung und Rechnung Bauteil f / Hz C / nF h / Hz",
        "007 3,1 1,5 3 1.50 4,7 2,5 5 a_b*c* 9,1 4,5 9 1e3 11,4 5,5 11",
    )


def test_an_own_table_of_single_values_has_a_row_for_each_sample():
    experiment = day({"tables": {"eigene": {"columns": ["v", "t"], "caption": "Alle Fahrten"}}})
    rows = table_of(experiment, "Alle Fahrten")[1:]
    for row, cart, speed in zip(rows, CARTS, ["3,7", "1,85", "1,48"], strict=True):
        assert cart in row[0]
        assert speed in row[1]


def test_series_are_compared_row_by_row(tmp_path):
    # f − h is 0.1, −0.3, 0.1 and 0.4 Hz, of 3, 5, 9 and 11 Hz, each with σ = 0.2 Hz.
    table = table_of(circuit() | {"convention": SIGMAS}, "Vergleich von f mit h")
    assert column(table, "Abw.") == ["3,3 %", "-6,0 %", "1,1 %", "3,6 %"]
    assert column(table, r"in \sigma") == ["0,50", "−1,5", "0,50", "2,0"]
    assert column(table, "verträglich") == ["ja", "nein", "ja", "nein"]
    assert "f stimmt in 2 von 4 Zeilen" in words_of(circuit(), tmp_path)


def test_a_comparison_is_given_in_per_cent_and_in_sigmas(tmp_path):
    words = between(words_of(day(convention=SIGMAS), tmp_path), IMPACT, COMBINED)
    assert_in_order(words, "= 0,74 N s", "= 0,545 N s", "nicht überein", "beträgt 10 % oder 1,4 σ.")


def test_what_two_results_share_cancels_on_the_page(tmp_path):
    # The difference is m · 0.5 = 1 kg, and has only the 3 % of m. That is 1/7 of B.
    formulas = {"A": {"expr": "4*m", "compare": "B"}, "B": "3.5*m"}
    words = words_of(day(impact={"formulas": formulas}, convention=SIGMAS), tmp_path)
    assert "Die Abweichung beträgt 14 % oder 33 σ." in words


def test_without_uncertainties_there_is_a_deviation_and_no_verdict(tmp_path):
    part = {"quantities": {"a": 4.5, "b": 6}, "formulas": {"z": {"expr": "2*a", "compare": "y"}, "y": "2*b"}}
    words = words_of({"convention": "kluge", "parts": {"eins": part}}, tmp_path)
    assert_in_order(words, "Die Abweichung beträgt 25 %.", "lässt sich nicht beurteilen", "4 Diskussion")
    assert not re.search("im Rahmen der Unsicherheiten|verträglich", words)


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("de", "Hier 10 % und 1,4 σ, dort 2,8 % und 0,54 σ."),
        ("en", "Hier 10 % und 1.4 σ, dort 2.8 % und 0.54 σ."),
    ],
)
def test_a_text_may_quote_deviation_and_sigmas(language, expected, tmp_path):
    text = (
        "Hier {{ p.deviation }} und {{ p.sigmas }}, "
        "dort {{ zfahrt.wrot.v.deviation }} und {{ zfahrt.wrot.v.sigmas }}."
    )
    ride = {"samples": {"wrot": {"formulas": {"v": {"literature": 3.6}}}}}
    assert expected in words_of(day(ride, {"text": {"discussion": text}}, language=language), tmp_path)


def test_a_name_in_a_parts_text_is_that_parts_own(tmp_path):
    experiment = day(impact={"text": {"discussion": "Erst {{ zfahrt.wblau.t }}, dann {{ t }} mit {{ m }}."}})
    assert "Erst (4,00 ± 0,16) s, dann 0,18 s mit (2,00 ± 0,06) kg." in words_of(experiment, tmp_path)


def busy_day(**top):
    """With a mean, a fit and a plot across the samples, series functions, and two causes for a warning."""
    across = {
        "quantities": {"n": {"values": [1, 2, 3]}},
        "formulas": {"w": "max(v) - v[-1]"},
        "means": {"v_m": {"of": "v"}},
        "fits": {"gerade": {"x": "n", "y": "t", "model": "a + b*n", "parameters": ["a", "b"]}},
        "plots": {"verlauf": {"x": "n", "y": "v"}},
    }
    impact = {
        "quantities": {"h": {"readings": [5.0, 5.1, 4.9, 5.0, 5.1, 4.9, 9.0]}},
        "formulas": {"p": {"literature": 666}, "z": "h*zfahrt.v_m/zfahrt.wgelb.v"},
    }
    return day({"across": across}, impact, **top)


@pytest.mark.parametrize(
    ("variant", "top"),
    [
        ("handout", {}),
        ("solution", {"detail": "full", "language": "en"}),
        *(("draft", {"convention": name}) for name in shipped_names()),
    ],
    ids=str,
)
def test_no_key_is_on_the_page(variant, top, tmp_path):
    words = words_of(busy_day(**top), tmp_path, variant)
    assert "Gelber Wagen" in words
    assert KEYS.findall(words) == []


def test_a_warning_names_titles_on_the_page_and_keys_in_the_terminal(tmp_path):
    repeats = {"t": {"unit": "s", "readings": [5.0, 5.1, 4.9, 5.0, 5.1, 4.9, 9.0]}}
    experiment = day(impact={"formulas": {"p": {"literature": 666}}})
    experiment["parts"]["zfahrt"]["samples"]["wblau"]["quantities"] = repeats
    words = words_of(experiment, tmp_path)
    assert "Warnung: Fahrt auf der Bahn, Blauer Wagen: Messung 7 von t" in words
    assert "Warnung: Stoß am Ende: p weicht um den Faktor 100" in words
    assert KEYS.findall(words) == []
    messages = {warning["code"]: warning["message"] for warning in evaluated(**experiment)["warnings"]}
    assert "zfahrt.wblau.t" in messages["outlier"]
    assert "anprall.p" in messages["far-from-literature"]


@pytest.mark.parametrize(
    ("convention", "speed", "momentum"),
    [
        # t gives 4 % statistically; s gives 3 % and m 4 % systematically. Of 3.7 m/s and 7.4 N s:
        ("dresden-bachelor", ["0,148", "0,111"], ["0,296", "0,37"]),  # √(3² + 4²) %
        ("dresden-lehramt", ["0,148", "0,111"], ["0,296", "0,518"]),  # (3 + 4) %
        ("dresden-nebenfach", ["0,259"], ["0,814"]),  # (4 + 3) % and (4 + 3 + 4) %
    ],
)
def test_dresdens_rules_hold_from_part_to_part(convention, speed, momentum, tmp_path):
    ride = {"quantities": {"s": {"value": "7.40 m", "syst": 0.222}}}
    mass = {"m": {"value": "2.00 kg", "syst": 0.08}}
    words = words_of(day(ride, quantities=mass, convention=convention), tmp_path)
    assert_in_order(between(words, RIDE, IMPACT), *(f"= {number} m/s" for number in speed))
    assert_in_order(between(words, IMPACT, COMBINED), *(f"= {number} N s" for number in momentum))


def test_monte_carlo_checks_the_first_sample_and_the_later_parts(tmp_path):
    words = words_of(day(monte_carlo={"trials": 20000, "seed": 1}), tmp_path)
    rows = re.findall(r"linear (\d,\d+) (\d,\d+) \S+ \S+ Monte Carlo (\d,\d+) (\d,\d+)", words)
    expected = [(3.7, 0.185), (7.4, 0.4315), (6.66, 0.333), (0.9, 0.0691)]
    for row, (value, deviation) in zip(rows, expected, strict=True):
        found = [float(cell.replace(",", ".")) for cell in row]
        assert found[0::2] == pytest.approx([value] * 2, rel=0.01)
        assert found[1::2] == pytest.approx([deviation] * 2, rel=0.03)
    assert KEYS.findall(words) == []
