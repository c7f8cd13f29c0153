"""A range of literature values."""

import pytest
from pytest import approx
from support import evaluated, refusal, run, warning_codes, write
from working import printed
from working.tutor import mark

import protokoll


def modulus(literature, value=110, stat=2, unit="GPa", **keys):
    return {
        "quantities": {"E": {"unit": unit, "value": value, "stat": stat, "literature": literature}},
        **keys,
    }


def comparison(*arguments, **keys):
    return evaluated(**modulus(*arguments, **keys))["quantities"]["E"]["literature"]


@pytest.mark.parametrize(
    ("literature", "unit", "ends"),
    [
        *(
            (text, "GPa", [102, 125])
            for text in ("102-125", "102–125 GPa", "102 - 125", "102 ... 125", "102...125")
        ),
        *(
            (text, "GPa", [102, 125])
            for text in ("102…125", "102 bis 125", "von 102 bis 125 GPa", "102 to 125")
        ),
        *((text, "GPa", [102, 125]) for text in ("(102-125) GPa", "102 GPa - 125 GPa", "102000 MPa-125 GPa")),
        ("(1,02 - 1,25) · 10^11 Pa", "GPa", [102, 125]),
        ({"value": "102-125", "unit": "GPa", "source": "Kuchling"}, "MPa", [102e3, 125e3]),
        ("1.0e-3 - 1.2e-3", "m", [1e-3, 1.2e-3]),
        ("1.0e-3-1.2e-3", "m", [1e-3, 1.2e-3]),
        ("1·10^-3-2·10^-3", "m", [1e-3, 2e-3]),
        ("1 m-2 m", "m", [1, 2]),
        ("2 cm-1 - 3 cm-1", "1/m", [200, 300]),
        ("380-390 J/(kg K)", "J/(g K)", [0.38, 0.39]),
        *((text, "V", [-5, -3]) for text in ("-5 - -3", "-5--3", "−5 bis −3", "-3 to -5")),
        ("-5-3", "V", [-5, 3]),
        ("10-20 %", "1", [0.1, 0.2]),
        ("20-25 °C", "K", [293.15, 298.15]),
    ],
)
def test_forms(literature, unit, ends):
    assert comparison(literature, unit=unit)["range"] == approx(ends)


@pytest.mark.parametrize(
    ("text", "unit"), [("5 s-1", "Hz"), ("8.3 J mol-1 K-1", "J/(mol K)"), ("1.6e-19 C", "C")]
)
def test_an_exponent_is_no_range(text, unit):
    assert "range" not in comparison(text, unit=unit)


@pytest.mark.parametrize(
    ("convention", "value", "agrees", "signed", "end", "threshold"),
    [
        ("dresden-bachelor", 110, True, 0, 102, 2),
        ("dresden-bachelor", 125, True, 0, 125, 2),
        ("dresden-bachelor", 126, True, 1, 125, 2),
        ("dresden-bachelor", 99, False, -3, 102, 2),
        ("gum", 99, True, -3, 102, 2 * 1.959964),
        ("gum", 130, False, 5, 125, 2 * 1.959964),
    ],
)
def test_the_nearest_end_counts(convention, value, agrees, signed, end, threshold):
    assert comparison("102-125", value, convention=convention) == {
        "agrees": agrees,
        "difference": abs(signed),
        "threshold": approx(threshold, rel=0.03),
        "sigmas": approx(signed / 2),
        "relative": approx(signed / end),
        "range": [102, 125],
    }


def test_without_an_uncertainty_only_inside_is_a_verdict():
    assert [comparison("102-125", value, 0)["agrees"] for value in (110, 130)] == [True, None]


def test_a_slip_of_the_unit_is_noticed():
    assert "far-from-literature" in warning_codes(evaluated(**modulus("102-125", 110e3)))


def test_a_row_that_may_be_repeats_with_a_gap_gets_a_warning():
    results = evaluated(quantities={"x": {"values": ["1", "102 - 125"]}})
    assert results["quantities"]["x"]["value"] == [1, 113.5]
    assert "range-as-repeats" in warning_codes(results)


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"value": "102-125"}, "is a range"),
        ({"values": "102 bis 125 GPa"}, "is a range"),
        ({"values": ["1", "102-125"]}, "is a range"),
        ({"readings": ["1", "102–125"]}, "is a range"),
        ({"value": 1, "stat": "0.1-0.2"}, "is a range"),
        ({"value": 1, "literature": "9.81-0.02"}, "does not rise"),
        ({"value": 1, "literature": "1.0-1.2e11"}, "brackets"),
        ({"value": 1, "literature": "1.0 - 1.2·10^-3"}, "brackets"),
        ({"value": 1, "literature": {"value": "1-2", "uncertainty": 1}}, "takes no uncertainty"),
        ({"value": "1 m", "literature": "1-2 s"}, "cannot be converted"),
    ],
)
def test_refusals(entry, words):
    assert words in refusal({"quantities": {"x": entry}})


@pytest.mark.parametrize(
    ("language", "value", "words"),
    [
        ("de", 110, "liegt in diesem Bereich"),
        ("de", 99, "untere Grenze"),
        ("en", 126, "agrees with the reference range"),
    ],
)
def test_the_page(language, value, words):
    blocks = printed.read_report(protokoll.analyse(modulus("102-125", value, language=language)), "solution")
    text = " ".join(block.text for block in blocks if isinstance(block, printed.Text))
    assert words in text
    assert {"de": "bis", "en": "to"}[language] in text.partition("102")[2][:15]
    assert "113" not in text
    assert mark(blocks).wrong == []


def test_the_terminal(tmp_path):
    path = write(tmp_path / "e.yaml", "quantities:\n  E: {value: 110 ± 2 GPa, literature: 102-125}")
    assert "agrees with the literature range 102 to 125 GPa" in run("results", path).stdout
