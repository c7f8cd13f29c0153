import re
import shutil

import pypdf
import pytest
from report.pages import words_in
from support import EXAMPLES, PENDULUM, run, write

import protokoll
from protokoll.definition.conventions import shipped_names


def words_of(source, tmp_path, variant="draft", templates=None, **options):
    """What a reader sees, with each typeset formula as its LaTeX."""
    report = protokoll.render(
        protokoll.load(source, **options), tmp_path / "r.html", variant=variant, templates=templates
    )
    assert "latex" not in {warning.code for warning in report.warnings}
    return words_in(report.path)


def test_a_draft_marks_what_is_missing(tmp_path):
    experiment = {
        "quantities": {"x": "1 ± 0.1"},
        "text": {"task": "Messen."},
        "date": "2026-01-02",
        "partners": [],
    }
    missing = [line.split(":")[0] for line in protokoll.render(experiment, tmp_path / "r.html").missing]
    texts = [
        "text.background",
        "text.principle",
        "text.setup",
        "instruments",
        "conditions",
        "text.procedure",
        "text.discussion",
    ]
    assert missing == ["title", "code", "place", "authors", "supervisor", *texts]
    assert words_of(experiment, tmp_path).count("Noch zu schreiben") == len(texts)
    assert "Noch zu schreiben" not in words_of(experiment, tmp_path, "solution")


def test_a_condition_gets_its_decimal_comma_and_keeps_its_formula(tmp_path):
    experiment = {"quantities": {"x": "1 ± 0.1"}, "conditions": {"Last": r"(21.5 ± 0.5) k$\Omega$"}}
    words = words_of(experiment, tmp_path)
    assert "(21,5 ± 0,5) k" in words and "$" not in words


def test_only_the_solution_teaches_and_has_the_notes(tmp_path):
    for variant in ("draft", "solution", "handout"):
        words = words_of(PENDULUM, tmp_path, variant)
        for part in ("Häufige Fehler", "Bewertungsbogen", "Begründung:", "Summanden"):
            assert (part in words) == (variant == "solution"), (variant, part)


def test_notes_do_not_travel_in_a_groups_pdf(tmp_path):
    protokoll.render(EXAMPLES / "kurs/gruppe-2.yaml", tmp_path / "r.pdf")
    attached = pypdf.PdfReader(tmp_path / "r.pdf").attachments
    assert set(attached) == {"gruppe-2.yaml", "freier-fall.yaml", "course.yaml"}
    assert b"Restmagnetismus" not in attached["freier-fall.yaml"][0]


def test_a_handout_is_the_same_with_any_readings_or_none(tmp_path):
    def handout(name, x, t, mass, stat, exclude):
        text = f"""
            title: Geheim
            authors: [{name}]
            conditions: {{Temperatur: {mass}}}
            quantities:
              x: {{unit: m, limit: 1 mm, values: {x}}}
              t: {{unit: s, stat: {stat}, values: {t}}}
              m: {{unit: g, value: {mass}}}
            fits:
              f: {{x: t, y: x, model: v*t, parameters: [v], exclude: {exclude},
                  plot: {{x_range: [0, {mass or 1}]}}}}
            formulas:
              p: {{expr: m*v, unit: N*s, literature: {mass or 1}}}
            text:
              task: Bestimmen Sie {{{{ p }}}} und $v = {{{{ v.value }}}}$.
              procedure: Gewogen {mass}.
              discussion: Gewogen {mass}.
        """
        outcome = run(
            "build",
            write(tmp_path / name / "e.yaml", text),
            "--variant",
            "handout",
            "-o",
            tmp_path / f"{name}.pdf",
        )
        assert outcome.exit_code == 0, outcome.stderr
        return (tmp_path / f"{name}.pdf").read_bytes()

    blank = handout("blank", "", "", "", "", "")
    assert handout("first", [1, 2, 3], [2, 4.1, 6], 731, 0.1, "") == blank
    assert (
        handout("second", "{file: absent.csv}", [7, 8, 9, 10], 12.5, 0.3, "[{row: 2, reason: Stoß}]") == blank
    )
    assert not pypdf.PdfReader(tmp_path / "first.pdf").attachments


def test_a_handout_from_results_holds_no_reading(tmp_path):
    protokoll.render(protokoll.analyse(PENDULUM), tmp_path / "r.html", variant="handout")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "Büromaßstab" in page
    assert not re.search(r"11,02|9,82|9\{,\}82", page)


@pytest.mark.parametrize("convention", shipped_names())
def test_every_convention_reports_in_english(convention, tmp_path):
    for name in ("dichte", "photometer", "linse"):
        text = (EXAMPLES / name / f"{name}.yaml").read_text(encoding="utf-8").partition("\ntext:")[0]
        text = re.sub(r"(?m)^(title|place|conditions| +reason):.*|name: [^,}\n]*,?|, source: [^}]*", "", text)
        words = words_of(
            write(tmp_path / "e.yaml", text), tmp_path, "solution", convention=convention, language="en"
        )
        assert "Discussion" in words
        assert not re.search(r"\b(und|der|die|von|ist|Tabelle)\b|\d\{,\}\d|\d,\d\d", words)


@pytest.mark.parametrize(
    ("convention", "phrases"),
    [
        ("hannover", ["statistische Sicherheit", "maximale Messunsicherheit", r"3{,}182"]),
        ("kluge", ["Größtfehlerabschätzung", "u_{F}"]),
        ("t-faktor", ["Fehlerrechnung", "Vertrauensbereich", "t_p"]),
        ("gum", ["Welch", "u(F)", "Erweiterungsfaktor"]),
        (
            "dresden-bachelor",
            ["Kleinst-Statistik", r"\Delta F_{\mathrm{syst}}", "Produkten, Quotienten und Potenzen"],
        ),
    ],
)
def test_each_course_gets_its_own_terms(convention, phrases, tmp_path):
    quantities = {"a": {"readings": [4.1, 4.4, 3.9, 4.2]}, "b": {"value": 2, "limit": 0.1}}
    words = words_of({"quantities": quantities, "formulas": {"F": "a*b"}}, tmp_path, convention=convention)
    assert [phrase for phrase in phrases if phrase not in words] == []


def test_a_warning_is_in_the_report_and_the_terminal(tmp_path):
    path = write(tmp_path / "e.yaml", "quantities: {x: {readings: [5.0, 5.1, 4.9, 5.0, 5.1, 4.9, 9.0]}}")
    assert "Reading 7 of x" in run("results", path).stderr
    assert "Warnung: Messung 7 von x" in words_of(path, tmp_path)


def test_an_intermediate_number_rounds_as_the_true_one(tmp_path):
    # 0.2949 to three digits would be 0.295, from which a reader gets 0.30.
    words = words_of(
        {"quantities": {"a": "1 ± 0.2949"}, "formulas": {"F": "a + 1.11496"}},
        tmp_path,
        convention="mediziner",
    )
    assert "2,11 ± 0,29" in words
    assert "= 2{,}114\\,96" in words
    assert "0{,}295" not in words


def test_templates_override_single_blocks(tmp_path):
    write(
        tmp_path / "look/report.html",
        '{% extends "protokoll/base.html" %}{% block discussion %}Nur {{ results.g }}{% endblock %}',
    )
    words = words_of(PENDULUM, tmp_path, templates=tmp_path / "look")
    assert "Nur (9,821" in words
    assert "Auswertung" in words
    assert "Diskussion" not in words
    write(tmp_path / "look/report.html", "\n\nfirst\n{{ title.__class__.__mro__ }}")
    with pytest.raises(protokoll.InputError, match=r"report\.html:2"):
        words_of(PENDULUM, tmp_path, templates=tmp_path / "look")


def test_html_is_one_file(tmp_path):
    shutil.copytree(PENDULUM.parent, tmp_path / "source")
    protokoll.render(tmp_path / "source" / PENDULUM.name, tmp_path / "r.html")
    addresses = re.findall(
        r'(?:src=|href=|url\()"?([^")]{1,5})', (tmp_path / "r.html").read_text(encoding="utf-8")
    )
    assert {address if address == "data:" else address[0] for address in addresses} == {"data:", "#"}


def test_the_distance_to_the_literature_follows_from_the_printed_value(tmp_path):
    experiment = {"quantities": {"x": "301 ± 9"}, "formulas": {"y": {"expr": "x/3", "literature": "100 ± 2"}}}
    words = words_of(experiment, tmp_path, language="en")
    assert re.search(r"100\.33 - 100\D+= 0\.33\b", words)


def test_a_solution_explains_the_covariance_term_where_there_is_one(tmp_path):
    words = words_of(EXAMPLES / "impedanz" / "impedanz.yaml", tmp_path, "solution", language="en")
    assert "Correlated quantities tend to deviate together" in words
    assert "Independent deviations" not in words


@pytest.mark.parametrize(
    ("counts", "method", "is_said"),
    [([9, 4, 2, 0, 1, 0, 0, 0], "poisson", True), ([90, 75, 70, 52, 47, 33, 20, 11], "graphical", False)],
)
def test_only_a_fit_of_few_counts_says_that_it_has_too_few(counts, method, is_said, tmp_path):
    model = "a*exp(b*t)" if method == "poisson" else "a + b*t"
    experiment = {
        "convention": {"base": "dresden-nebenfach", "diagnostics": ["chi2"]},
        "quantities": {"t": {"values": list(range(8))}, "N": {"values": counts, "counts": True}},
        "fits": {"f": {"x": "t", "y": "N", "model": model, "parameters": ["a", "b"], "method": method}},
    }
    assert ("less than one event" in words_of(experiment, tmp_path, language="en")) == is_said
