"""What a group gets from its definition, wherever its file lies."""

import csv
from pathlib import Path

import pytest
from PIL import Image
from report.pages import words_in
from support import run, write

import protokoll

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><image href="{}" width="9"/></svg>'
TEXTS = "text: {task: Die Aufgabe., procedure: Musterablauf., discussion: Musterdiskussion.}\n"
SAMPLE, BLANK = "quantities: {x: {readings: [1, 2]}}\n", "quantities: {x: {readings: }}\n"
GROUP = "extends: base.yaml\nquantities: {x: {readings: [3, 4]}}\n"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def course():
    write(Path("kurs/course.yaml"), "logo: bilder/rahmen.svg")
    write(Path("kurs/base.yaml"), BLANK + "course: course.yaml\ntext: {task: {file: texte/aufgabe.md}}")
    text = "![](../bilder/rahmen.svg)\n\n![](bilder/foto.png)\n\n\\input{texte/mehr}"
    write(Path("kurs/texte/aufgabe.md"), text)
    write(Path("kurs/texte/mehr.tex"), "Mehr davon. \\includegraphics{bilder/foto}")
    write(Path("kurs/bilder/rahmen.svg"), SVG.format("foto.png"))
    for path in ("kurs/bilder/foto.png", "draussen.png"):
        Image.new("RGB", (2, 2)).save(path)
    return write(Path("kurs/montag/eins/gruppe.yaml"), GROUP.replace("base", "../../base"))


@pytest.mark.parametrize(
    ("folder", "arguments"),
    [
        (".", ["kurs"]),
        (".", ["kurs/montag/eins/gruppe.yaml", "--root", "kurs"]),
        ("kurs/montag/eins", ["gruppe.yaml", "--root", "../.."]),
    ],
)
def test_a_group_in_a_subfolder_gets_all_that_the_definition_names(folder, arguments, course, monkeypatch):
    monkeypatch.chdir(folder)
    outcome = run("build", *arguments, "--format", "html", "--jobs", "1", "--strict")
    assert outcome.exit_code == 0, outcome.stderr
    assert "Mehr davon." in words_in(Path("output/gruppe.html"))


@pytest.mark.parametrize(
    ("file", "text"),
    [
        ("kurs/texte/aufgabe.md", "![](../../draussen.png)"),
        ("kurs/bilder/rahmen.svg", SVG.format("../../draussen.png")),
        ("kurs/montag/eins/eigen.md", "![](../../bilder/foto.png)"),
    ],
)
def test_no_text_or_image_reaches_further_than_the_file_that_names_it(file, text, course):
    write(course, course.read_text() + "text: {setup: {file: eigen.md}}")
    write(course.with_name("eigen.md"), "Unser Aufbau.")
    write(Path(file), text)
    outcome = run("build", "kurs", "--format", "html", "--jobs", "1")
    assert "lies outside" in outcome.stderr and not Path("output/gruppe.html").exists()


def test_the_table_names_files_from_the_folder(course):
    run("build", Path("kurs").absolute(), "--format", "html", "--jobs", "1")
    rows = csv.DictReader(Path("output/results.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [row["file"] for row in rows] == ["montag/eins/gruppe.yaml"]


def built(base, group=GROUP):
    write(Path("base.yaml"), base)
    report = protokoll.render(write(Path("group.yaml"), group), "r.html")
    return words_in(report.path), [warning.code for warning in report.warnings], " ".join(report.missing)


@pytest.mark.parametrize(
    ("sample", "own"),
    [
        (SAMPLE, GROUP),
        ("file: muster.csv\nquantities: {x: {readings: {column: x}}}\n", "extends: base.yaml\nfile: m.csv"),
    ],
)
def test_a_model_discussion_stays_with_its_sample_readings(sample, own):
    write(Path("m.csv"), "x\n3\n4\n")
    words, codes, missing = built(sample + TEXTS + "authors: Musterlösung", own)
    assert "Die Aufgabe." in words and "Musterablauf" not in words and "Musterdiskussion" not in words
    assert "Welche Störeinflüsse" in words and "text.procedure" in missing and codes == []


def test_a_text_for_all_groups_is_printed_with_a_warning():
    words, codes, _ = built(BLANK + TEXTS, GROUP + "text: {discussion: Unsere Diskussion.}")
    assert "Musterablauf." in words and codes == ["inherited-text"]
    assert "Der Text unter „Versuchsablauf“ stammt aus der Vorlage" in words


@pytest.mark.parametrize(
    ("base", "group"),
    [
        (SAMPLE + "accept: {inherited-text: So ist es vorgeschrieben.}\n", GROUP),
        (SAMPLE + "authors: A. Muster\n", GROUP + "authors: [A. Muster]"),
        (BLANK + "authors: A. Muster\n", GROUP),
        (SAMPLE, "extends: base.yaml\nlanguage: en"),
    ],
)
def test_texts_that_are_meant_to_be_inherited_are(base, group):
    words, codes, _ = built(base + TEXTS, group)
    assert "Musterablauf." in words and "Musterdiskussion." in words and codes == []
