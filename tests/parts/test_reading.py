"""How the entries of parts and samples are read, and what the exports and messages make of them."""

import csv
import io
import re

import pytest
from parts.day import day, table_of, words_of
from support import evaluated, refusal

import protokoll


def lines(fit=None, second=None, **part):
    """Two samples with six points each."""
    samples = {
        "a": {"title": "Gelb", "quantities": {"y": {"values": [1, 2.1, 2.9, 4.2, 4.9, 6.1]}}},
        "b": {"title": "Blau", "quantities": {"y": {"values": [2, 4.1, 5.9, 8.2, 9.9, 12.1]}}},
    }
    samples["b"] |= second or {}
    fits = {"f": {"x": "x", "y": "y", "model": "m*x + n", "parameters": ["m", "n"], **(fit or {})}}
    common = {"samples": samples, "quantities": {"x": {"values": [1, 2, 3, 4, 5, 6]}}, "fits": fits}
    return {"convention": "mediziner", "parts": {"p": common | part}}


@pytest.mark.parametrize(
    ("of_part", "of_sample", "points"),
    [
        ({"where": "x <= 4"}, {"rows": "2-6"}, 5),
        ({"rows": "1-4"}, {"where": "x >= 2"}, 5),
        ({"where": "x <= 4"}, {"rows": "all"}, 6),
        ({"rows": "1-4"}, {"rows": "2-6", "where": "x <= 4"}, 3),
        ({"rows": "1-4"}, {"name": "Gerade"}, 4),
    ],
)
def test_a_samples_range_replaces_its_parts(of_part, of_sample, points):
    fits = evaluated(**lines(of_part, {"fits": {"f": of_sample}}))["fits"]
    assert (fits["p.a.f"]["dof"], fits["p.b.f"]["dof"]) == (2, points - 2)


def test_samples_keep_their_order_if_only_some_have_literature():
    samples = {key: {"formulas": {"v": {"literature": 3}}} for key in ("wrot", "wgelb")}
    results = evaluated(**day({"samples": samples}))["results"]
    assert results[:3] == [f"zfahrt.{key}.v" for key in ("wrot", "wblau", "wgelb")]


def test_latexs_table_of_results_names_parts_and_samples():
    table = protokoll.analyse(day()).export("latex").partition(r"\protokollset{table}{results}")[2]
    assert "Tempo (Fahrt auf der Bahn, Blauer Wagen) &" in table
    assert "Kraftstoß (Stoß am Ende) &" in table
    assert "Anteil &" in table


def verdicts(experiment, name):
    rows = csv.DictReader(io.StringIO(protokoll.analyse(experiment).export("csv")))
    return [row["agrees"] for row in rows if row["name"] == name]


def test_csv_has_the_verdict_of_compare():
    assert verdicts(day(), "anprall.p") == ["false"]
    series = {"a": {"values": [1, 2, None], "stat": 0.1, "compare": "b"}, "b": {"values": [1, 3, 4]}}
    assert verdicts({"quantities": series}, "a") == ["true", "false", ""]


def test_the_text_tells_the_sides_of_a_verdict_apart():
    quantities = {"a": {"value": "1.03121 ± 0.03124", "compare": "b"}, "b": 1}
    text = protokoll.analyse({"convention": "kluge", "quantities": quantities}).export("text")
    assert "0,03121 < 0,03124" in text


@pytest.mark.parametrize(
    ("typed", "wanted"), [("sqrt(pA)/V", "pA^(1/2)/V"), ("V/√Hz", "V/Hz^(1/2)"), ("sqrt(m/s)", "(m/s)^(1/2)")]
)
def test_a_root_in_a_unit_leads_to_the_power(typed, wanted):
    assert wanted in refusal({"quantities": {"a": {"value": 1, "unit": typed}}})
    evaluated(quantities={"a": {"value": 1, "unit": wanted}})


@pytest.mark.parametrize("text", ["h/e", "2*b", "hbar/e", "g_th"])
def test_an_expression_under_literature_leads_to_compare(text):
    assert f"compare: {text}" in refusal({"quantities": {"a": {"value": 1, "literature": text}}})


@pytest.mark.parametrize("name", ["m_e", "e"])
def test_an_unknown_name_may_be_a_constant(name):
    assert f"{{constant: {name}}}" in refusal({"quantities": {"a": 1}, "formulas": {"b": f"a*{name}"}})


def test_a_list_of_parts_is_told_to_take_keys():
    message = refusal({"parts": [{"quantities": {"a": 1}}]})
    assert "Each part needs a key" in message
    assert "no quantity" not in message


def test_a_fault_of_every_sample_is_reported_once_as_typed():
    longer = {"quantities": {"y": {"values": [1, 2, 3, 4, 5, 6, 7]}}}
    message = refusal(lines(second=longer, fits={}, formulas={"d": "diff(y) + x[2:3]"}))
    assert message.count("differ in length") == 1
    assert "diff(y) has 5 rows, x[2:3] has 2 rows (in p.a; likewise in b)" in message


def test_a_fault_of_one_sample_names_it():
    message = refusal(lines(formulas={"d": "ln(5 - y[3])"}))
    assert "p.b.d" in message
    assert "likewise" not in message


@pytest.mark.parametrize("columns", [["t", "2*v"], ["2*s/t"]])
def test_an_own_table_of_samples_takes_an_expression(columns):
    experiment = day({"tables": {"eigene": {"columns": columns, "caption": "Alle Fahrten"}}})
    rows = table_of(experiment, "Alle Fahrten")[1:]
    assert "Roter Wagen" in rows[0][0]
    for row, value in zip(rows, ["7,4", "3,70", "2,96"], strict=True):
        assert value in " ".join(row)
    assert evaluated(**experiment)["results"] == evaluated(**day())["results"]
    steps = protokoll.load(experiment)._definition.steps
    assert not any(step.is_unnamed and step.scope.sample for step in steps)


def test_a_value_from_a_samples_series_needs_a_name_in_a_table():
    message = refusal(lines(tables={"e": {"columns": ["m", "max(y)"]}}))
    assert message.count("Give it a name under 'formulas'") == 1


def plots_of(experiment):
    return protokoll.load(experiment)._definition.plots


@pytest.mark.parametrize("y", ["x", "sqrt(x)"])
def test_a_series_that_samples_share_has_no_samples_title(y):
    fit = {"x": "y", "y": y, "model": "m*y + n"}
    fitted, own = plots_of(lines(fit, plots={"q": {"x": "y", "y": y}}))[::-1]
    assert own.sample_titles == {"p.a.y": "Gelb", "p.b.y": "Blau"}
    assert fitted.sample_titles == {"p.a.f": "Gelb", "p.b.f": "Blau", **own.sample_titles}


def test_an_expression_of_a_samples_series_has_its_title():
    (plot,) = plots_of(lines(fits={}, plots={"q": {"x": "x", "y": "y/x"}}))
    assert [plot.sample_titles[y] for _, y in plot.pairs] == ["Gelb", "Blau"]


@pytest.mark.parametrize("variant", ["draft", "handout"])
def test_plots_apart_are_one_for_each_sample(variant, tmp_path):
    apart = {"x": "x", "y": "y", "samples": "apart", "caption": r"Verlauf von $\alpha$."}
    text = "Erst @q, dann @p.b.q."
    experiment = lines(fits={}, plots={"q": apart}, text={"procedure": text})
    assert [plot.pairs for plot in plots_of(experiment)] == [(("p.x", f"p.{key}.y"),) for key in "ab"]
    words = words_of(experiment, tmp_path, variant)
    if variant == "draft":
        assert "Erst Abbildung 1, dann Abbildung 2." in words
        assert re.findall(r"Verlauf von \S+ \((\w+)\)\.", words) == ["Gelb", "Blau"]


@pytest.mark.parametrize(("method", "keys"), [("least-squares", "ab"), ("graphical", "b")])
def test_fits_apart_are_one_for_each_sample(method, keys, tmp_path):
    experiment = lines({"method": method, "plot": {"samples": "apart"}}, text="Siehe @f.")
    assert [plot.fits for plot in plots_of(experiment)] == [(f"p.{key}.f",) for key in keys]
    assert re.search(r"Siehe Abbildung A?1\.", words_of(experiment, tmp_path))


def test_own_plots_apart_replace_the_plot_of_their_fits():
    plots = plots_of(lines(plots={"q": {"fits": "f", "samples": "apart"}}))
    assert [plot.name for plot in plots] == ["p.a.q", "p.b.q"]


def test_apart_needs_samples():
    plot = {"x": "m", "y": "n", "samples": "apart"}
    assert "no samples to draw apart" in refusal(lines(across={"plots": {"q": plot}}))


def test_minima_are_marked_on_the_trace_itself(tmp_path):
    quantities = {"x": {"values": [1, 2, 3, 4, 5, 6]}, "y": {"values": [1, -3, -7, -3, 3, 6], "stat": 0.1}}
    experiment = {"quantities": quantities, "formulas": {"z": "peaks(-y, x)"}}
    (plot,) = plots_of(experiment)
    assert (plot.pairs, plot.features[0].kind) == ((("x", "y"),), "minima")
    assert "Maxima" not in words_of(experiment, tmp_path)
