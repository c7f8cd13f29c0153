"""`protokoll grade`, for one file and for a course."""

import csv
import re

import pytest
from support import run, write

from protokoll.grading.verdicts import judge_claims

# g = 9.860 ± 0.073 by the rules; 0.23 with s for s/√n; 0.037 without the factor 2.
DEFINITION = """
    title: Pendel
    convention: mediziner
    quantities:
      l: 0.997 m ± 0.0005 m
      T: {unit: s, readings: }
    formulas:
      g: {expr: 4*pi^2*l/T^2, unit: m/s^2, literature: 0.981}
"""


def group(folder, name, claim, authors="[A. Muster]"):
    lines = [
        "extends: ../pendel.yaml",
        f"authors: {authors}",
        "quantities: {T: {readings: 1.98 2.02 2.03 2.02 1.99 2.0 1.99 1.99 1.95 2.01}}",
        f"claims:\n  g: {claim}",
    ]
    return write(folder / name / "pendel.yaml", "\n".join(lines))


@pytest.fixture
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = tmp_path / "kurs"
    write(folder / "pendel.yaml", DEFINITION)
    group(folder, "a", "9,860 ± 0,073")
    group(folder, "b", "9,86 ± 0,23", "['=1+1']")
    group(folder, "c", "")
    return folder


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_one_file(course):
    outcome = run("grade", course / "b/pendel.yaml", "--root", course)
    assert outcome.exit_code == 0
    assert "value right, uncertainty wrong, rounding right" in outcome.stdout
    assert "s was taken for s/√n in T. [root-n-forgotten]" in outcome.stdout
    assert "9,860 ± 0,073" in outcome.stdout
    assert not (course.parent / "output").exists()
    assert run("grade", course / "b/pendel.yaml", "--root", course, "--strict").exit_code == 1
    assert run("grade", course / "a/pendel.yaml", "--root", course, "--strict").exit_code == 0


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize(
    "claim", ["9.860 ± 0.037", "9.86 ± 0.12", "9.81 ± 0.073", "9.86", "9.8597 ± 0.07344"]
)
def test_hints_show_no_number(course, claim, language, monkeypatch):
    group(course, "d", claim)
    monkeypatch.chdir(course)
    outcome = run("grade", "d/pendel.yaml", "--root", ".", "--hints", "--language", language)
    assert len(outcome.stdout.splitlines()) > 1
    assert not re.search(r"\d", outcome.output)


def test_a_hint_names_the_step_and_not_the_slip(course):
    outcome = run("grade", group(course, "d", "9.860 ± 0.037"), "--root", course, "--hints")
    assert "partial derivative by T" in outcome.stdout and "exponent" not in outcome.stdout


def test_a_claim_in_latex_is_shown_as_text(course):
    outcome = run("grade", group(course, "d", r"\SI{9.860(73)}{m/s^2}"), "--root", course, "--strict")
    assert outcome.exit_code == 0 and "9.860(73) m/s^2" in outcome.stdout


def test_a_file_without_claims_is_told_what_to_add(course):
    outcome = run("grade", course / "c/pendel.yaml", "--root", course)
    assert outcome.exit_code == 2 and "claims: {g:" in outcome.stderr


def test_a_course_gets_one_table(course):
    group(course, "d", "viel")
    outcome = run("grade", course)
    assert outcome.exit_code == 2 and "'viel' is not a number" in outcome.stderr
    rows = rows_of(course.parent / "output/grades.csv")
    assert [row["file"] for row in rows] == [f"{name}/pendel.yaml" for name in "abcd"]
    assert [row["uncertainty_ok"] for row in rows] == ["true", "false", "", ""]
    assert (rows[1]["slips"], rows[1]["authors"]) == ("root-n-forgotten", "'=1+1")
    assert rows[2]["findings"] == "No claims." and rows[3]["findings"].startswith("Not checked")


def test_an_unchecked_group_has_its_authors_and_each_cause(course):
    group(course, "d", "viel\n  T: 2 kg", "[B. Probe, C. Test]")
    outcome = run("grade", course)
    assert f"Not checked: {course / 'd/pendel.yaml'}" in outcome.stderr
    row = rows_of(course.parent / "output/grades.csv")[-1]
    assert row["authors"] == "B. Probe, C. Test"
    assert "claims.g: 'viel'" in row["findings"] and "claims.T: kg" in row["findings"]


def test_no_group_is_taken_for_a_definition_or_a_course_file(course):
    write(course / "d/pendel.yaml", "extends: pendel.yaml")
    write(course / "e/pendel.yaml", "extends: ../a/pendel.yaml")
    write(course / "f/pendel.yaml", "convention: gum\nparts: {p: {quantities: {x: 1 ± 0.1}}}")
    write(course / "course.yaml", "supervisor: C. Probe\nplace: Raum 1")
    run("grade", course)
    rows = rows_of(course.parent / "output/grades.csv")
    assert [row["file"] for row in rows] == [f"{name}/pendel.yaml" for name in "abcdef"]
    assert "in a circle" in rows[3]["findings"]


def test_a_fault_of_the_program_stops_no_other_group(course, monkeypatch):
    def judge(analysis, forms):
        if analysis.definition.path.parent.name == "a":
            raise ZeroDivisionError("division by zero")
        return judge_claims(analysis, forms)

    monkeypatch.setattr("protokoll.export.claims.judge_claims", judge)
    assert run("grade", course).exit_code == 2
    first, second, _ = rows_of(course.parent / "output/grades.csv")
    assert "protokoll itself failed" in first["findings"] and second["slips"] == "root-n-forgotten"


def test_the_table_of_hints_has_no_number(course):
    assert run("grade", course, "--hints", "-o", "tips.csv").exit_code == 0
    rows = rows_of(course.parent / "tips.csv")
    assert "scatter of the readings" in rows[1]["hints"]
    assert not re.search(
        r"\d", "".join(cell for row in rows for key, cell in row.items() if key != "authors")
    )
