"""How warnings read on the page and in the terminal, and how `accept` answers them."""

import json
import re

import pytest
import yaml
from report.pages import words_in
from support import ROOT, evaluated, refusal, run, write

import protokoll
from protokoll.basics.resources import DATA
from protokoll.definition.presentation.sentences import shipped_wording

OUTLIER = {"unit": "s", "readings": [2.01, 2.02, 2.01, 2.00, 2.02, 2.01, 2.31]}
SCATTERED = {"x": {"values": "1 2 3 4 5 6"}, "y": {"values": "2.2 3.7 6.3 7.8 10.3 11.7", "stat": 0.1}}
LINE = {"x": "x", "y": "y", "model": "a*x + b", "parameters": ["a", "b"]}
FILE = "quantities:\n  t: {readings: [2.01, 2.02, 2.01, 2.00, 2.02, 2.01, 2.31]}\n"


@pytest.fixture
def page(tmp_path):
    return lambda source: words_in(protokoll.render(source, tmp_path / "r.html").path)


def test_an_answer_takes_the_place_of_the_box(page):
    experiment = {"quantities": {"t": OUTLIER}, "text": {"discussion": "Mein Schluss."}}
    assert re.search(r"Warnung: Messung 7 von t \( ?2,31\W.*s\W* ist", page(experiment))
    experiment["accept"] = {"outlier": r"Bei $\vartheta_7$ fiel <b>nichts</b> auf"}
    words = page(experiment)
    assert re.search(
        r"Auffälligkeiten Messung 7 von t .* entfernt\. Bei .* fiel <b>nichts</b> auf\. .*Mein Schluss", words
    )
    assert not re.search(r"Warnung|Vorbehalte|\$", words)
    results = evaluated(**experiment)
    assert results["warnings"] == []
    assert [(item["code"], item["reason"]) for item in results["accepted"]] == list(
        experiment["accept"].items()
    )


def test_without_a_discussion_answers_and_warnings_have_their_own_sections(page):
    experiment = {"quantities": {"t": OUTLIER, "u": {"readings": [1, 1]}}, "outline": ["evaluation"]}
    words = page(experiment | {"accept": {"outlier": "Kein Grund."}})
    assert re.search(
        "Auffälligkeiten Messung 7 .* Kein Grund. Vorbehalte Warnung: Alle Messwerte von u", words
    )


@pytest.mark.parametrize("command", ["check", "results", "build"])
def test_the_terminal_tells_how_to_answer_and_is_then_quiet(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = run(command, write(tmp_path / "e.yaml", FILE).name, "--strict")
    assert outcome.exit_code == 1
    assert re.search(
        r"\[outlier\]\n +English: e.yaml:2: Reading 7 of t .*\n.*\naccept:\n  outlier:\n",
        outcome.stderr,
    )
    write(tmp_path / "e.yaml", FILE + "accept:\n  outlier: Kein Grund.\n  chi2-low: Zufall.\n")
    outcome = run(command, "e.yaml", "--strict")
    assert outcome.exit_code == 0
    assert "outlier" not in outcome.stderr and "warning" not in outcome.stderr
    assert "note: e.yaml:5: accept.chi2-low answers nothing" in outcome.stderr


@pytest.mark.parametrize(
    ("accept", "message"),
    [
        ("{outliers: Grund}", "Did you mean 'outlier'?"),
        ("{Ausreißer: Grund}", "in [ ] after the warning"),
        ("{outlier: }", "there is no reason"),
        ("{outlier: ' '}", "there is no reason"),
        ("{outlier: true}", "there is no reason"),
        ("{latex: Grund}", "cannot be accepted"),
        ("[outlier]", "accept"),
    ],
)
def test_bad_answers_are_refused(accept, message, tmp_path):
    said = refusal(write(tmp_path / "e.yaml", f"{FILE}accept: {accept}"))
    assert "e.yaml:3" in said and message in said


def test_an_answer_holds_only_in_its_part_or_sample(page):
    def sample(title, **keys):
        return {"title": title, "quantities": {"t": OUTLIER}, **keys}

    samples = {"a": sample("Alu", accept={"outlier": "Zugluft."}), "b": sample("Blei")}
    parts = {
        "eins": {"title": "Fall", "samples": samples, "accept": {"outlier": "Erschütterung."}},
        "zwei": {
            "title": "Wurf",
            "samples": {"c": sample("Chrom", accept={"outlier": "Staub."}), "d": sample("Draht")},
        },
    }
    results = evaluated(parts=parts)
    assert [item["reason"] for item in results["accepted"]] == ["Zugluft.", "Erschütterung.", "Staub."]
    assert ["zwei.d.t" in item["message"] for item in results["warnings"]] == [True]
    words = page({"parts": parts})
    assert re.search(r"Fall, Blei: Messung 7 von t [^:]*: [^:]* Erschütterung\.", words)
    assert re.findall(r"Warnung: (\w+, \w+)", words) == ["Wurf, Draht"]


def test_a_group_answers_for_its_own_readings(tmp_path):
    write(tmp_path / "base.yaml", FILE + "accept: {outlier: Zugluft.}")
    group = write(tmp_path / "group.yaml", "extends: base.yaml\n" + FILE.replace("2.31", "2.41"))
    assert [warning.code for warning in protokoll.analyse(group).warnings] == ["outlier"]
    english = write(tmp_path / "english.yaml", "extends: base.yaml\nlanguage: en")
    assert json.loads(run("results", english, "--format", "json").stdout)["warnings"] == []


@pytest.mark.parametrize(
    ("fits", "name"),
    [
        ({"schluessel": LINE}, "Ausgleichsgerade"),
        ({"schluessel": LINE | {"name": "Kennlinie"}}, "Ausgleichsgerade „Kennlinie“"),
        (
            {"schluessel": LINE, "g": {"x": "y", "y": "x", "model": "c*y", "parameters": "c"}},
            "Ausgleichsgerade für y über x",
        ),
        (
            {"schluessel": LINE, "g": LINE | {"model": "c*x^2", "parameters": "c"}},
            "Ausgleichsgerade mit a und b",
        ),
    ],
)
def test_a_fit_is_named_as_on_the_page(fits, name, page):
    experiment = {"quantities": SCATTERED, "fits": fits}
    assert f"Warnung: Die Messpunkte weichen von der {name.replace('gerade', 'geraden')} stärker ab" in page(
        experiment
    )
    assert "fit 'schluessel'" in evaluated(**experiment)["warnings"][0]["message"]


def test_an_instrument_is_named_as_on_the_page(page):
    experiment = {
        "convention": "hannover",
        "instruments": {"w1": {"name": "Laborwaage", "limit": "5 %", "correlation": "full"}},
        "quantities": {
            "x": {"values": "1 2 3 4"},
            "y": {"values": "2.01 3.99 6.01 7.99", "stat": 0.01, "instrument": "w1"},
            "z": {"value": 5, "instrument": "w1"},
        },
        "fits": {"f": {"x": "x", "y": "y", "model": "a*x", "parameters": "a"}},
        "formulas": {"m": "z/a"},
    }
    assert "Abweichung des Geräts (Laborwaage)" in page(experiment)


def test_the_page_says_once_what_the_data_reader_did(page, tmp_path):
    write(tmp_path / "m.csv", "x;y\n1;2\n2;4\nPause\n3;6\n4;9\n")
    source = write(
        tmp_path / "e.yaml", "file: m.csv\nquantities: {x: {values: {column: x}}, y: {values: {column: y}}}"
    )
    assert re.findall(r"Warnung: .*?ausgelassen", page(source)) == [
        "Warnung: Zu den Werten von x und y (m.csv, Zeile 4): „Pause“ wurde ausgelassen"
    ]


def test_every_remark_of_the_data_reader_has_its_sentence():
    code = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "protokoll/datafiles").rglob("*.py"))
    assert set(re.findall(r'"(data\.\w+)"', code)) - {"data.xml"} == {
        key for key in shipped_wording("de") if key.startswith("data.")
    }


@pytest.mark.parametrize("language", ["de", "en"])
def test_the_page_gives_no_advice_about_keys(language):
    sentences = shipped_wording(language)
    advice = r"\{(place|fit|key|cause)\}|\(…\)|\w: (true|poisson|°)|[„“'](unit|stat|difference|start)"
    kinds = ("warning.", "doubt.", "model.", "data.")
    assert [key for key, text in sentences.items() if key.startswith(kinds) and re.search(advice, text)] == []
    assert advice_in(language).keys() <= sentences.keys()


def advice_in(language):
    return yaml.safe_load((DATA / f"terminal/{language}.yaml").read_bytes())


def test_the_german_terminal_gives_the_same_advice():
    german = advice_in("de")
    for key, english in advice_in("en").items():
        assert set(re.findall(r"\{\w+\}", german[key])) == set(re.findall(r"\{\w+\}", english)), key
