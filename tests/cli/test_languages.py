"""The terminal speaks German to a German system, and about a German experiment. Programs get English."""

import json

import pytest
from support import refusal, run, write

BROKEN = "quantities:\n  l: {value: 1, unit: metr}\n"
DOUBTFUL = "quantities:\n  t: {unit: s, readings: [2, 2, 2]}\n"
GERMAN_ERROR, ENGLISH_ERROR = "Die Einheit 'metr' ist unbekannt", "unknown unit 'metr'"
GERMAN_WARNING, ENGLISH_WARNING = "Alle Messwerte von t sind gleich", "All readings of t are equal"


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("command", ["build", "results", "check", "figures", "grade"])
@pytest.mark.parametrize(
    ("system", "experiment", "expected"),
    [
        ("de_DE.UTF-8", "de", {"de"}),
        ("de_AT", "en", {"de"}),
        ("en_GB.UTF-8", "de", {"de", "en"}),
        ("C", "en", {"en"}),
    ],
)
def test_the_languages_of_errors_and_warnings(command, system, experiment, expected, tmp_path, monkeypatch):
    monkeypatch.delenv("LANGUAGE")
    monkeypatch.setenv("LC_ALL", system)
    for content, words in (
        (BROKEN, {"de": GERMAN_ERROR, "en": ENGLISH_ERROR}),
        (DOUBTFUL + "claims: {t: 2}\n", {"de": GERMAN_WARNING, "en": ENGLISH_WARNING}),
    ):
        said = run(command, write(tmp_path / "e.yaml", f"language: {experiment}\n{content}")).stderr
        assert {language for language, text in words.items() if text in said} == expected


def test_a_german_error_keeps_its_place_and_its_keys(tmp_path, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "de")
    write(tmp_path / "e.yaml", "quantities:\n  l: {value: 1, einheit: m}\n")
    outcome = run("build", "e.yaml")
    assert outcome.exit_code == 2
    assert outcome.stderr.splitlines() == [
        "error: e.yaml:2: quantities.l.einheit: Diesen Schlüssel gibt es hier nicht",
        "    Meinten Sie 'unit'?",
    ]


@pytest.mark.parametrize(
    ("files", "arguments"),
    [
        ({"e.yaml": BROKEN}, ["e.yaml", "--language", "en"]),
        ({"e.yaml": "language: en\nquantities: [\n"}, ["e.yaml"]),
        ({"e.yaml": "course: c.yaml\n" + BROKEN, "c.yaml": "language: en\n"}, ["e.yaml"]),
        ({"e.yaml": BROKEN, "c.yaml": "language: en\n"}, ["e.yaml", "--course", "c.yaml"]),
        ({"g/e.yaml": "extends: ../d.yaml\n", "d.yaml": "language: en\n" + BROKEN}, ["."]),
    ],
)
def test_a_broken_experiment_is_english_however_it_says_so(files, arguments, tmp_path):
    for name, content in files.items():
        write(tmp_path / name, content)
    said = run("build", *arguments).stderr
    assert "error: " in said
    assert "English:" not in said


def test_the_json_and_the_api_stay_english(tmp_path, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "de")
    assert ENGLISH_ERROR in refusal(write(tmp_path / "e.yaml", BROKEN))
    printed = run("results", write(tmp_path / "e.yaml", DOUBTFUL), "--format", "json").stdout
    warning = json.loads(printed)["warnings"][0]
    assert (warning["code"], warning["message"][:27]) == ("no-scatter", ENGLISH_WARNING)


def test_what_is_missing_is_listed_in_german(tmp_path, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "de")
    said = run("check", write(tmp_path / "e.yaml", "quantities: {l: 1 m ± 1 mm}\n")).stderr
    assert "  - text.setup: der Aufbau, mit Skizze\n" in said
    assert " the " not in said


def test_a_german_warning_about_a_data_file_names_its_line(tmp_path, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "de")
    write(tmp_path / "m.csv", "x;y\n1;2\n2;4\nPause\n3;6\n4;8\n")
    write(tmp_path / "e.yaml", "quantities: {x: {values: {file: m.csv, column: x}}}")
    assert "Zu den Werten von x (m.csv, Zeile 4): „Pause“ wurde ausgelassen." in run("check", "e.yaml").stderr
