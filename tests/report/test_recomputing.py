"""Each number that a result rests on can be found again from what the report prints."""

import math
import re

import numpy as np
import pdfplumber
import pytest
from pytest import approx
from working.printed import Equation, Line, Table, Text, read_report
from working.tutor import mark

import protokoll
from protokoll.plots.figures import drawings_of
from protokoll.report.context import Context

LINE = {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}
NUMBER = r"-?\d+(?:\.\d+)?"


def blocks_of(**experiment):
    return read_report(protokoll.analyse({"language": "en", **experiment}), "draft")


def text_of(**experiment):
    fields = {Text: "text", Equation: "tex", Table: "caption"}
    blocks = (block for block in blocks_of(**experiment) if type(block) in fields)
    return re.sub(r"(?<=\d)\\,(?=\d)", "", "\n".join(getattr(block, fields[type(block)]) for block in blocks))


def drawn_line(seed, **more):
    random = np.random.default_rng(seed)
    x = np.arange(1, 9) * 50.0
    y = np.round(random.uniform(-9, 9) + random.uniform(0.3, 0.9) * x + random.normal(0, 1, 8), 1)
    quantities = {"x": {"values": x.tolist()}, "y": {"values": y.tolist(), "limit": 4}}
    return x, y, {"convention": "dresden-nebenfach", "quantities": quantities, "fits": {"f": LINE}, **more}


def test_the_triangle_gives_the_slope_that_is_used_unless_the_page_says_otherwise():
    agreeing = 0
    for seed in range(20):
        x, y, experiment = drawn_line(seed, formulas={"k": "1/b"})
        text = text_of(**experiment)
        x1, y1, x2, y2 = map(float, re.findall(NUMBER, text.split("The points ")[-1].split("\n")[0])[:4])
        # The band is 4 high on both sides over 350, so the slope is uncertain by 8/350 = 0.0229.
        agrees = round((y2 - y1) / (x2 - x1), 4) == round(np.polyfit(x, y, 1)[0], 4)
        assert agrees or "unrounded values, $b =" in text
        agreeing += agrees
    assert agreeing >= 18


def test_a_line_too_fine_for_the_paper_is_defined_in_words():
    x, y = [1, 2, 3, 4, 5], [1.23457, 2.46911, 3.70372, 4.93829, 6.17283]
    quantities = {"x": {"values": x}, "y": {"values": y, "limit": 0.00004}}
    text = text_of(convention="dresden-nebenfach", quantities=quantities, fits={"f": LINE})
    assert "sum of the squared deviations least" in text
    printed = float(re.search(rf"unrounded values, \$?b = ({NUMBER})", text)[1])
    assert printed == approx(np.polyfit(x, y, 1)[0], abs=1e-7)


def test_the_corners_of_a_band_follow_from_the_line_and_the_half_height():
    x, y, experiment = drawn_line(1)
    first, last = map(float, re.findall(NUMBER, text_of(**experiment).split("line runs through")[1])[:2])
    assert [first, last] == approx(np.polyval(np.polyfit(x, y, 1), [50, 400]), abs=0.005)


def test_means_of_rows_stand_once_where_the_points_have_a_table():
    quantities = {"x": {"values": [1, 2, 3]}, "y": {"values": [[2, 3], [4, 5], [6, 8]]}}
    experiment = {"convention": "dresden-nebenfach", "quantities": quantities, "fits": {"f": LINE}}
    assert "Calculated values" not in text_of(**experiment)
    assert "total uncertainties." in text_of(**experiment)
    excluding = {"f": LINE | {"exclude": [{"row": 2, "reason": "stuck"}]}}
    quantities["x"]["values"].append(4)
    quantities["y"]["values"].append([8, 9])
    assert "Calculated values" in text_of(**experiment | {"fits": excluding})


@pytest.mark.parametrize(("function", "derivative"), [("peaks", 1), ("zeros", 0)])
def test_positions_follow_from_their_printed_windows(function, derivative):
    random = np.random.default_rng(3)
    t = np.arange(400) * 0.02
    y = np.round(5 * np.sin(3.1 * t + 0.4) + random.normal(0, 0.03, 400), 3)
    quantities = {"t": {"values": t.round(2).tolist()}, "y": {"values": y.tolist(), "stat": 0.03}}
    experiment = {"convention": "kluge", "quantities": quantities, "formulas": {"p": f"{function}(y, t)"}}
    experiment["formulas"]["d"] = "p[3] - p[2]"
    text, found = text_of(**experiment), protokoll.analyse(experiment).to_dict()["quantities"]["p"]
    degree = int(re.search(r"degree (?:is )?(\d+)", text)[1])
    first, last, *worked = map(
        float, re.findall(NUMBER, re.sub(r"\^\{2\}", "", text.split("At position no. 3 ")[1]))[:5]
    )
    position, size, first, last = found["value"][2], found["total"][2], int(first), int(last)
    assert "At position no. 2 " in text
    assert "At position no. 1 " not in text
    rows = slice(first - 1, last)
    coefficients, covariance = np.polyfit(t[rows] - position, y[rows], degree, cov="unscaled")
    steepness = abs(np.polyval(np.polyder(coefficients, derivative + 1), 0))
    noise = 0.03 * math.sqrt(covariance[-1 - derivative, -1 - derivative])
    assert abs(coefficients[-1 - derivative]) / steepness < 1e-5
    assert size == approx(noise / steepness, rel=0.01)
    assert worked == approx([noise, steepness, noise / steepness], rel=0.01)


@pytest.mark.parametrize(
    ("convention", "add"), [("kluge", math.hypot), ("dresden-nebenfach", lambda a, b: a + b)]
)
def test_positions_are_propagated_by_the_rule_of_the_course(convention, add):
    t = np.arange(400) * 0.02
    y = 5 * np.sin(3.1 * t + 0.4) + np.random.default_rng(3).normal(0, 0.01, 400)
    quantities = {"t": {"values": t.round(2).tolist()}, "y": {"values": y.round(3).tolist(), "stat": 0.03}}
    formulas = {"p": "peaks(y, t)", "T": "(p[4] - p[1])/3"}

    def totals(rules):
        found = protokoll.analyse({"convention": rules, "quantities": quantities, "formulas": formulas})
        return {name: entry["total"] for name, entry in found.to_dict()["quantities"].items()}

    sizes = totals(convention)["p"]
    # Under either rule, the noise of the rows in one window averages down.
    assert sizes == approx(totals("kluge")["p"])
    assert totals(convention)["T"] == approx(add(sizes[0], sizes[3]) / 3)


def test_different_rows_share_no_error_under_maximum_propagation():
    quantities = {"y": {"values": [1, 2, 3, 4], "stat": 0.1}}
    apart = text_of(convention="dresden-nebenfach", quantities=quantities, formulas={"T": "(y[4] - y[1])/5"})
    assert "chain rule" not in apart
    assert r"|0.2\cdot 0.1|" in apart
    assert "chain rule" in text_of(
        convention="dresden-nebenfach", quantities=quantities, formulas={"T": "sum(y) - y[1]"}
    )


def test_two_results_of_one_calculated_value_get_their_covariance():
    """T = 2 s ± 0.0707 s; w = 1/T and d = 3/T; so cov = (−1/4)(−3/4) · 0.005 = 0.0009375."""
    experiment = {
        "convention": "kluge",
        "quantities": {"t": {"values": [1, 2, 5], "stat": 0.1}, "c": "3 ± 0.1"},
        "formulas": {"T": "(t[3] - t[1])/2", "w": "1/T", "d": "c/T", "r": "sqrt(w + d)"},
    }
    text = text_of(**experiment)
    assert "both depend on T" in text.replace("$", "")
    assert "0.0009375" in text
    assert "chain rule" not in text
    assert not mark(blocks_of(**experiment | {"language": "de"})).wrong


def lab_day(convention, **more):
    samples = {
        "a": {"title": "2 V", "quantities": {"U": {"value": 2}, "I": {"values": [1.01, 1.03]}}},
        "b": {"title": "hot", "quantities": {"U": {"value": 4.5}, "I": {"values": [2.02, 2.07]}}},
    }
    quantities = {"U": {"unit": "V", "stat": 0.1}, "I": {"unit": "A", "stat": 0.01}}
    part = {"samples": samples, "quantities": quantities, "formulas": {"R": "U/mean(I)"}}
    return {"convention": convention, "parts": {"lamp": part}, **more}


def readings_come_first(**experiment):
    blocks = blocks_of(**experiment)
    readings = [i for i, block in enumerate(blocks) if "Readings of" in getattr(block, "caption", "")]
    software = next(i for i, block in enumerate(blocks) if "protokoll" in getattr(block, "text", ""))
    assert len(readings) == 1
    return readings[0] < software


def test_the_course_says_where_the_readings_of_parts_stand():
    assert readings_come_first(**lab_day("dresden-lehramt"))
    assert not readings_come_first(**lab_day("kluge"))
    assert readings_come_first(**lab_day({"base": "kluge", "part_readings": "procedure"}))
    assert not readings_come_first(**lab_day("dresden-bachelor", outline=["evaluation", "discussion"]))


@pytest.mark.parametrize(
    ("title", "word"), [("hot", "sample"), ("4.5 V", "run"), ("U = 4.5 V", "run"), ("2", "sample")]
)
def test_samples_that_are_named_after_a_setting_are_runs(title, word):
    experiment = lab_day("kluge")
    experiment["parts"]["lamp"]["samples"]["b"]["title"] = title
    assert f"Results of all {word}s" in text_of(**experiment)


def test_single_readings_of_samples_stand_in_the_procedure():
    line = next(block for block in blocks_of(**lab_day("dresden-bachelor")) if isinstance(block, Line))
    assert re.findall(r"[\d.]+|\(.*?\)", re.sub(r"\\\w+", "", line.text)) == ["2", "4.5", "(hot)"]


@pytest.mark.parametrize(
    ("convention", "correlation", "is_said"),
    [
        ("kluge", "unknown", True),
        ("kluge", "full", False),
        ("dresden-bachelor", "unknown", False),
        ("hannover", "unknown", False),
    ],
)
def test_errors_of_one_instrument_that_add_in_quadrature_are_called_independent(
    convention, correlation, is_said
):
    text = text_of(
        convention=convention,
        instruments={"rule": {"limit": 0.5, "correlation": correlation}},
        quantities={name: {"value": 100, "instrument": "rule"} for name in "ab"},
        formulas={"c": "a + b"},
    )
    assert ("taken as independent" in text) == is_said


@pytest.mark.parametrize(("limit", "is_drawn"), [(0.0001, False), (0.5, True)])
def test_a_tube_is_drawn_or_called_too_narrow(limit, is_drawn):
    y = {"values": [2.1, 3.9, 6.1, 8.0], "stat": 0.1, "limit": limit}
    experiment = {
        "language": "en",
        "quantities": {"x": {"values": [1, 2, 3, 4]}, "y": y},
        "fits": {"f": LINE},
    }
    analysis = protokoll.analyse(experiment)._analysis
    drawing = drawings_of(analysis, Context(analysis.definition, "draft").notation)["fit", "f"]
    entries = [entry.text for entry in drawing.legend]
    assert ("systematic tube" in entries) == is_drawn
    assert ("(systematic tube too narrow to draw)" in entries) != is_drawn


def test_a_wide_summary_gives_its_comparisons_a_table():
    def captions(name):
        formulas = {"v": {"name": name, "expr": "l/t", "literature": "0.5123 m/s ± 0.0012 m/s"}}
        part = {"quantities": {"l": {"value": 2, "unit": "m", "stat": 0.01, "syst": 0.02}, "t": "4 s"}}
        return text_of(parts={"run": part | {"formulas": formulas}})

    assert "The results compared" not in captions("Speed")
    assert "The results compared" in captions("Durchschnittsgeschwindigkeitsbetragsschätzwert")


def test_no_report_ends_with_a_page_of_two_lines(tmp_path):
    """The text grows by a paragraph at a time, past the end of the second page."""
    counts = []
    for paragraphs in range(12, 40, 2):
        experiment = {"quantities": {"l": "2 ± 0.1"}, "text": {"discussion": "A line.\n\n" * paragraphs}}
        with pdfplumber.open(protokoll.render(experiment, tmp_path / "e.pdf").path) as pdf:
            counts.append(len(pdf.pages))
            assert len(pdf.pages[-1].extract_text_lines()) > 2 + 2
    assert len(set(counts)) == 2


def test_a_number_stays_with_its_unit(tmp_path):
    prose = " ".join(
        f"{'x' * (index % 7 + 1)} {index} {['s', '%', 'mA', 'kHz'][index % 4]}" for index in range(300)
    )
    report = protokoll.render({"quantities": {"l": "2 ± 0.1"}, "text": {"task": prose}}, tmp_path / "e.pdf")
    with pdfplumber.open(report.path) as pdf:
        lines = pdf.pages[0].extract_text(x_tolerance=1).splitlines()
    assert sum("x" in line for line in lines) > 20
    assert not [line for line in lines if re.match(r"(s|%|mA|kHz)( |$)", line)]
