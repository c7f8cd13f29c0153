"""A report says each thing once, and only what its course asks for."""

import re

import pytest
from report.pages import page_texts
from support import EXAMPLES
from working.printed import Equation, Line, Table, Text, read_report
from working.tutor import mark

import protokoll
from protokoll.report.assembly import assemble_report

SPEED = {"quantities": {"l": "2 m ± 0.01 m", "t": "4 s ± 0.1 s"}, "formulas": {"v": "l/t"}}
FIT = {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}
POINTS = {"x": {"values": [1, 2, 3, 4]}, "y": {"values": [2.1, 3.9, 6.1, 8.0], "stat": 0.1}}
LINE = {"quantities": POINTS, "fits": {"f": FIT}, "formulas": {"k": "1/b"}}
ROLLING = {
    "quantities": {
        "m": {"value": 12.4, "unit": "g", "stat": 0.1, "syst": 0.05},
        "r": {"value": 2.1, "unit": "cm", "stat": 0.02},
        "h": {"value": 48.0, "unit": "cm", "stat": 0.3, "syst": 0.1},
        "t": {"value": 1.92, "unit": "s", "stat": 0.03},
        "alpha": {"value": 12.0, "unit": "°", "stat": 0.5},
        "g": {"value": 9.81, "unit": "m/s^2"},
    },
    "formulas": {
        "a": {"expr": "2*h/(t^2*sin(alpha))", "unit": "m/s^2"},
        "J": {"expr": "m*r^2*(g/a - 1)", "unit": "g*cm^2"},
        "q": "sqrt(J/m + r^2)/(h - r)",
    },
}
CONVENTIONS = ["dresden-bachelor", "dresden-lehramt", "dresden-nebenfach", "hannover", "kluge", "t-faktor"]


def blocks_of(experiment):
    return read_report(protokoll.analyse(experiment), "draft")


def text_of(experiment):
    said = [block for block in blocks_of(experiment) if isinstance(block, Text | Equation)]
    return "\n".join(block.text if isinstance(block, Text) else block.tex for block in said)


def tables_of(experiment):
    return [block for block in blocks_of(experiment) if isinstance(block, Table)]


@pytest.mark.parametrize(("name", "most"), [("fadenpendel", 6), ("dichte", 5), ("photometer", 4)])
def test_pages(name, most, tmp_path):
    report = protokoll.render(EXAMPLES / name / f"{name}.yaml", tmp_path / "e.pdf")
    assert len(page_texts(report.path)) <= most


def test_a_product_of_powers_has_the_relative_form_alone():
    # 0.5 % and 2.5 % in quadrature are 2.55 %, which is 0.0127 m/s of 0.5 m/s.
    text = text_of(SPEED | {"convention": "kluge"})
    assert r"= 2{,}55\,\%" in text
    assert "u_{v} = 0{,}0127" in text
    assert "partial" not in text


def test_a_formula_builds_on_the_uncertainty_of_the_one_before():
    quantities = {"x": "3 ± 0.3", "y": "4 ± 0.4", "z": "1 ± 1.2"}
    text = text_of(
        {"convention": "kluge", "quantities": quantities, "formulas": {"s": "x + y", "w": "s - z"}}
    )
    assert r"\sqrt{(1\cdot 0{,}5)^2 + (-1\cdot 1{,}2)^2} = 1{,}3" in text


@pytest.mark.parametrize(
    ("convention", "expected"),
    [
        # cov(s, x) = 0.3², and w = y.
        ("kluge", r"1\cdot (0{,}3)^2 = 0{,}09"),
        ("hannover", "nicht schrittweise"),
    ],
)
def test_a_shared_input_gives_a_covariance_or_the_chain_rule(convention, expected):
    experiment = {"quantities": {"x": "3 ± 0.3", "y": "4 ± 0.4"}, "formulas": {"s": "x + y", "w": "s - x"}}
    text = text_of(experiment | {"convention": convention})
    assert expected in text
    assert re.search(r"^(u_\{w\}|\\Delta w) = .* = 0\{,\}4$", text, re.M)


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize("last", ["sqrt(J/m + r^2)/(h - r)", "ln(1 + J/(m*r^2))", "sqrt(J)"])
def test_a_chain_of_formulas_can_be_recalculated(convention, last):
    rules = {"base": convention, "split": "brackets"}
    experiment = ROLLING | {"convention": rules, "formulas": ROLLING["formulas"] | {"q": last}}
    marking = mark(blocks_of(experiment))
    assert (marking.wrong, marking.unknown) == ([], set())
    assert marking.compared["derivative"] >= 6


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*/*.yaml")), ids=lambda path: path.stem)
def test_no_table_has_one_row(path):
    if path.stem not in ("course", "freier-fall"):
        for table in tables_of(path):
            assert len(table.rows) > 1 + ("Beiträge zur" in table.caption), table.caption


def test_few_readings_stand_in_a_line():
    blocks = blocks_of({"quantities": {"h": {"readings": [4.1, 4.3, 4.2], "unit": "mm"}}})
    assert Line("$h$", "($4{,}1$; $4{,}3$; $4{,}2$)\u00a0$\\mathrm{mm}$") in blocks
    assert not any(isinstance(block, Table) for block in blocks)


@pytest.mark.parametrize(
    "label", ["quantities", "instruments", "inputs", "m", "h", "budget:k", "sums:f", "results:f"]
)
@pytest.mark.parametrize("form", ["Siehe \\ref{tab:%s}.", "{{ show tab:%s }}"])
def test_a_table_that_the_text_refers_to_is_printed(label, form):
    quantities = POINTS | {"m": {"value": 2, "limit": 0.1}, "h": {"readings": [4.1, 4.3, 4.2]}}
    experiment = LINE | {"convention": "mediziner", "quantities": quantities}
    referring = experiment | {"text": {"discussion": form % label}}
    assert assemble_report(protokoll.analyse(referring)._analysis, "draft").notices == ()
    assert len(tables_of(referring)) == len(tables_of(experiment)) + 1


def test_unrelated_series_of_two_files_have_a_table_each(tmp_path):
    (tmp_path / "a.csv").write_text("x\n1\n2\n3\n")
    (tmp_path / "b.csv").write_text("y\n4\n5\n6\n")
    path = tmp_path / "e.yaml"
    text = "quantities:\n  x: {values: {file: a.csv, column: x}}\n  y: {values: {file: b.csv, column: y}}\n"
    path.write_text(text)
    assert [table.heads for table in tables_of(path)] == [["$i$", "$x$"], ["$i$", "$y$"]]
    path.write_text(text + "formulas: {z: x*y}")
    assert tables_of(path)[0].heads == ["$i$", "$x$", "$y$"]


def test_excluded_rows_are_named_once_and_starred_only_with_the_fitted_series():
    quantities = {"x": {"values": list(range(1, 11))}, "u": {"values": [1, 1, 1, 4, 5, 6.1, 2, 8, 9, 9.9]}}
    exclude = [{"row": row, "reason": "Anlauf"} for row in (1, 2, 3, 7)]
    fits = {"f": FIT | {"x": "w", "exclude": exclude}}
    experiment = {"quantities": quantities, "formulas": {"y": "2*u", "w": "2*x"}, "fits": fits}
    text = text_of(experiment)
    assert "Die Zeilen 1 bis 3 und 7 bleiben unberücksichtigt (Grund: Anlauf)." in text
    assert text.count("Anlauf") == 1
    read, calculated, *_ = tables_of(experiment)
    assert ("*" in read.caption, "*" in calculated.caption) == (False, True)


def test_a_covariance_is_printed_only_where_it_is_used():
    assert "cov" not in text_of(LINE)
    # With weights of 100, A₁₂ = 1000 and D = 400 · 3000 − 1000².
    assert r"\mathrm{cov}(a, b) = -\dfrac{A_{12}}{D} = -0{,}005" in text_of(LINE | {"formulas": {"k": "a/b"}})


def test_an_unused_intercept_is_rounded_once():
    assert len(re.findall(r"\$a = [^$]*\\pm", text_of(LINE))) == 1


@pytest.mark.parametrize(
    ("diagnostic", "sign"),
    [
        ("sums", "A_{11}"),
        ("chi2", r"\chi^2/f"),
        ("chi2-interval", "erwarteten Bereich"),
        ("binomial", "Binomialverteilung"),
        ("birge", "Birge"),
        ("r2", "R^2"),
        ("adjusted-r2", "korrigiert"),
        ("covariance", "cov"),
    ],
)
def test_a_diagnostic_is_printed_only_if_the_convention_lists_it(diagnostic, sign):
    experiment = LINE | {"means": {"M": {"of": "y"}}}
    for listed in ([], [diagnostic]):
        text = text_of(experiment | {"convention": {"base": "mediziner", "diagnostics": listed}})
        assert (sign in text) == bool(listed)


def test_chi2_is_judged_without_its_interval_also_for_one_degree_of_freedom():
    # χ² = 0.001²/(6 · 0.1²) is improbably small, yet within 1 ± √2.
    quantities = {"x": {"values": [1, 2, 3]}, "y": {"values": [1, 2, 3.001], "stat": 0.1}}
    assert "verträglich" in text_of(LINE | {"convention": "kluge", "quantities": quantities})


def test_a_convention_may_replace_a_sentence_that_is_no_longer_printed():
    wording = {"de": {"budget.table": "Siehe {table}.", "propagation.follows": "Also {part} ({gauss}):"}}
    assert protokoll.analyse(SPEED | {"convention": {"wording": wording}})._analysis.notices == ()
