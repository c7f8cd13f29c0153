"""What the pages say of the course's rules, of what was left out, and of what was assumed."""

import pytest
from report.pages import words_in
from support import refusal

import protokoll

TEN = [50.2, 49.9, 50.1, 50.4, 49.8, 50.0, 50.3, 49.7, 50.1, 50.0]


@pytest.fixture
def page(tmp_path):
    def words(variant="draft", **experiment):
        protokoll.render({"language": "en", **experiment}, tmp_path / "a.html", variant=variant)
        return words_in(tmp_path / "a.html")

    return words


def test_the_page_says_why_a_part_is_left_out(page):
    quantities = {"l": {"readings": TEN, "division": 1}, "U": {"readings": TEN, "digit": 0.01}}
    text = page(quantities=quantities)
    assert "Half a scale division is left out for l" in text and "0.2173 > 3 ⋅ 0.01" in text
    assert "half a scale division" not in text
    assert "is left out" not in page(convention="kluge", quantities=quantities)


def test_each_component_of_a_series_is_worked_out_in_some_row(page):
    text = page(quantities={"l": {"values": [[5, 5], [6, 8]], "division": 0.4}})
    assert r"0.4\,/\,2 = 0.2" in text and r"\dfrac{8 - 6}{2} = 1" in text
    assert "wherever the repeats scatter" in text


def test_a_later_sample_may_be_the_one_that_scatters(page):
    samples = {
        key: {"quantities": {"d": {"readings": readings}}} for key, readings in (("a", [5, 5]), ("b", [5, 6]))
    }
    part = {"samples": samples, "quantities": {"d": {"division": 1}}, "formulas": {"r": "d/2"}}
    assert "wherever the repeats scatter" in page(parts={"p": part})


def test_a_rule_is_stated_only_where_it_applies(page):
    plain = {"quantities": {"x": "5 ± 1"}}
    for phrase in ("maker's limit", "total uncertainty of a measured", "In propagation"):
        assert phrase not in page(convention="hannover", **plain)
        full = {"quantities": {"x": {"value": "5 ± 1", "limit": 1}}, "formulas": {"y": "2*x"}}
        assert phrase in page(convention="hannover", **full)


def test_a_handout_has_the_rules_of_its_own_course_and_experiment(page):
    experiment = {
        "instruments": {"rule": {"division": 1, "limit": 0.1}},
        "quantities": {"l": {"readings": None, "instrument": "rule"}},
    }
    text = page("handout", **experiment)
    assert "left out where the repeats" in text
    assert not any(phrase in text for phrase in ("digital display", "count of", "reference value", "Fits"))
    assert "left out" not in page("handout", convention="kluge", **experiment)


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize("base", ["dresden-bachelor", "hannover", "gum"])
def test_a_factor_shows_in_every_comparison(page, base, language):
    text = page(
        language=language,
        convention={"base": base, "agreement": 3},
        quantities={
            "p": {"value": "10.1 ± 0.04", "literature": 10, "compare": "q"},
            "q": {"value": "10 ± 0.03", "literature": "8-9"},
            "y": {"values": [10.1, 10.2], "stat": 0.03, "compare": "q"},
        },
        results=["p", "q"],
    )
    assert text.count("< 3 ⋅") == 2 and text.count("≥ 3 ⋅") == 1
    assert "im Rahmen der Unsicherheiten" not in text and "within the uncertainties" not in text
    assert "Zufall" not in text and "chance" not in text


@pytest.mark.parametrize(
    ("convention", "value", "is_chance"),
    [("kluge", 11.5, True), ("kluge", 12.5, False), ({"base": "kluge", "agreement": 3}, 13.5, False)],
)
def test_only_less_than_two_sigma_is_called_chance(page, convention, value, is_chance):
    text = page(
        language="de", convention=convention, quantities={"x": {"value": value, "stat": 1, "literature": 10}}
    )
    assert ("noch Zufall" in text) is is_chance


def difference(**instrument):
    return {
        "instruments": {"rule": {"limit": 0.5, "correlation": "full", **instrument}},
        "quantities": {"p": {"value": 5, "instrument": "rule"}, "q": {"value": 3, "instrument": "rule"}},
        "formulas": {"d": "p - q"},
    }


def test_full_correlation_must_be_justified(page, tmp_path):
    assert "Explain why all readings of p and q" in page(**difference())
    missing = protokoll.render(difference(), tmp_path / "a.html").missing
    assert any(line.startswith("instruments.rule.reason") for line in missing)
    justified = difference(reason="The zero is always at the same edge.")
    text = page(**justified)
    assert "Explain why" not in text and "Reason: The zero is always at the same edge. " in text
    assert not any("reason" in line for line in protokoll.render(justified, tmp_path / "a.html").missing)
    handout = page("handout", **justified)
    assert "taken as fully correlated" in handout and "same edge" not in handout


def test_no_prompt_where_nothing_can_cancel(page):
    text = page(convention="dresden-lehramt", **difference())
    assert "Explain why" not in text and "stated for p and q is ignored" in text
    assert "Explain why" not in page("solution", **difference())


def test_a_fit_justifies_its_own_assumption(page):
    fit = {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b", "systematic": "full", "plot": False}
    quantities = {"x": {"values": [1, 2, 3]}, "y": {"values": [2, 4.1, 6], "stat": 0.1, "limit": 0.2}}
    assert "Explain why all points" in page(quantities=quantities, fits={"f": fit})
    text = page(quantities=quantities, fits={"f": {**fit, "reason": "one offset"}})
    assert "Explain why" not in text and "Reason: one offset." in text


def test_a_reason_needs_something_to_justify():
    assert "'correlation: full'" in refusal(difference(correlation="unknown", reason="same edge"))


def test_weights_are_printed_with_their_sum_and_limits(page):
    experiment = {
        "instruments": {"set": {"catalog": "handelsgewicht"}},
        "quantities": {"m": {"value": "200 g + 20 g + 20 g", "instrument": "set"}},
    }
    text = page(**experiment).replace(r"\,", " ").replace(r"\mathrm", "").replace("{", "").replace("}", "")
    assert "200 g + 2 ⋅ 20 g = 240 g" in text and r"(200 mg + 2\cdot 60 mg)" in text
    assert "note each piece" in page("handout", **experiment)


@pytest.mark.parametrize("count", [10, 20])
def test_an_excluded_repeat_stays_and_is_marked(page, count):
    readings = [*(TEN * 2)[:count], 93.7]
    text = page(quantities={"l": {"readings": readings, "exclude": [{"row": count + 1, "reason": "slip"}]}})
    assert "93.7*" in text and f"n = {count}" in text


def test_limits_by_row_are_on_the_page(page):
    text = page(quantities={"U": {"values": [1, 2], "limit": [0.11, 0.37], "syst": [0.23, 0.59]}})
    assert "0.37" in text and "0.59" in text


def test_a_sentence_has_one_full_stop(page):
    assert "1 % vom Messwert. " in page(language="de", quantities={"d": {"value": 5, "limit": "1 %"}})
    quantities = {"d": {"value": 5, "instrument": "rule"}}
    assert "Muster & Co. " in page(instruments={"rule": {"name": "Muster & Co."}}, quantities=quantities)


def test_each_samples_weights_are_printed(page):
    masses = {"a": "20 g + 2 g", "b": "50 g + 5 g"}
    part = {
        "instruments": {"set": {"catalog": "feingewicht", "correlation": "full"}},
        "samples": {key: {"quantities": {"m": {"value": mass}}} for key, mass in masses.items()},
        "quantities": {"m": {"instrument": "set"}},
        "formulas": {"F": "2*m"},
    }
    text = page(parts={"p": part})
    assert "20 g + 2 g = 22 g" in text and "50 g + 5 g = 55 g" in text
    assert "Explain why all readings of m are" in text
