import csv
import multiprocessing
import os
import re
import shutil
from pathlib import Path

import pytest
from support import EXAMPLES, evaluated, run, write

import protokoll
from protokoll.course import jobs

SIMPLE = "title: {}\nquantities: {{x: 1 ± 0.1}}\n"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def written():
    return sorted(
        path.relative_to("output").as_posix() for path in Path("output").rglob("*") if path.is_file()
    )


def test_a_course_in_every_variant():
    shutil.copytree(EXAMPLES / "kurs", "kurs")
    outcome = run("build", "kurs", "--variant", "all", "--format", "html", "--jobs", "1")
    assert outcome.exit_code == 0
    groups = ["gruppe-1.html", "gruppe-2.html"]
    assert written() == [
        *groups,
        "handouts/freier-fall.html",
        "handouts/index.html",
        *(f"solutions/{name}" for name in (*groups, "results.csv")),
    ]
    assert '<a href="freier-fall.html">M3: Freier Fall</a>' in Path("output/handouts/index.html").read_text(
        encoding="utf-8"
    )
    assert "Beispiel-Universität" in Path("output/gruppe-1.html").read_text(encoding="utf-8")
    assert "Vorbereitung" in Path("output/solutions/gruppe-1.html").read_text(encoding="utf-8")
    rows = list(
        csv.DictReader(Path("output/solutions/results.csv").read_text(encoding="utf-8-sig").splitlines())
    )
    assert [(row["file"], row["name"]) for row in rows] == [
        ("gruppe-1.yaml", "g"),
        ("gruppe-2.yaml", "g"),
    ]
    assert [float(row["value"]) for row in rows] == pytest.approx([9.811, 9.811], abs=0.03)


def test_a_broken_file_stops_no_other_and_equal_names_stay_apart():
    for folder in ("a", "b"):
        write(Path("course", folder, "report.yaml"), SIMPLE.format(folder))
    write(Path("course/broken.yaml"), "quantities: {x: [\n")
    write(Path("course/typo.yaml"), "title: T\nquantitys: {x: 1}\n")
    write(Path("output/broken.html"), "previous")
    outcome = run("build", "course", "--format", "html", "--jobs", "2")
    assert outcome.exit_code == 2
    assert written() == ["a/report.html", "b/report.html", "broken.html", "results.csv"]
    assert Path("output/broken.html").read_text() == "previous"
    assert re.search(r"Failed: course.broken.yaml, course.typo.yaml", outcome.stderr)
    assert "[4/4]" in outcome.stdout


@pytest.mark.skipif(multiprocessing.get_start_method() != "fork", reason="the patch must reach the workers")
def test_a_killed_worker_fails_its_own_file_alone(monkeypatch):
    for name in ("fatal", "first", "second"):
        write(Path(f"course/{name}.yaml"), SIMPLE.format(name))
    run_job = jobs.run_job
    monkeypatch.setattr(
        jobs,
        "run_job",
        lambda job: os._exit(9) if job.file.title == "fatal" else run_job(job),
    )
    outcome = run("build", "course", "--format", "html", "--jobs", "2")
    assert (outcome.exit_code, written()) == (2, ["first.html", "results.csv", "second.html"])


def test_shards_share_out_every_file_once():
    for number in range(5):
        write(Path(f"course/e{number}.yaml"), SIMPLE.format(number))
    outcomes = [
        run("build", "course", "--format", "html", "--jobs", "1", "--shard", f"{part}/3")
        for part in (1, 2, 3)
    ]
    built = [name for outcome in outcomes for name in re.findall(r"(e\d)\.html", outcome.stdout)]
    assert sorted(built) == ["e0", "e1", "e2", "e3", "e4"]
    assert run("build", "course", "--shard", "4/3").exit_code == 2


def test_a_group_may_extend_a_file_of_the_course_but_not_read_anothers_data():
    write(Path("course/base.yaml"), "quantities: {x: {unit: m, readings: }}")
    write(Path("course/one/data.csv"), "x\n1\n2\n")
    write(Path("course/one/one.yaml"), "extends: ../base.yaml\nquantities: {x: {readings: {file: data.csv}}}")
    write(
        Path("course/two/two.yaml"),
        "extends: ../base.yaml\nquantities: {x: {readings: {file: ../one/data.csv}}}",
    )
    outcome = run("build", "course", "--format", "html", "--jobs", "1")
    assert written() == ["one.html", "results.csv"]
    assert "outside the experiment's folder" in outcome.stderr


def test_a_group_inherits_neither_samples_unawares_nor_exclusions():
    sample = """
        quantities:
          x: {values: [1, 2, 3]}
          y: {values: [2, 4, 9], stat: 0.1}
        fits:
          f: {x: x, y: y, model: b*x, parameters: [b], exclude: [{row: 3, reason: Stoß}]}
    """
    write(Path("base.yaml"), sample)
    results = evaluated(extends="base.yaml", quantities={"y": {"values": [3.1, 5.9, 9]}})
    assert results["fits"]["f"]["dof"] == 2
    assert results["quantities"]["b"]["value"] == pytest.approx((3.1 + 11.8 + 27) / 14)
    assert [warning["code"] for warning in results["warnings"]] == ["inherited-readings"]


def test_a_fault_in_an_included_file_names_that_file():
    write(Path("base.yaml"), "title: T\nquantities:\n  x: {unit: metr}\n")
    with pytest.raises(protokoll.InputError) as caught:
        protokoll.load(write(Path("group.yaml"), "extends: base.yaml\nquantities: {x: {value: 1}}"))
    assert [(problem.file, problem.line) for problem in caught.value.problems] == [("base.yaml", 3)]
