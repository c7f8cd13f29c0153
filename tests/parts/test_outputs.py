"""A lab day in each variant, as PDF and HTML, and in the exports. The numbers are worked out in day.py."""

import csv
import io
import re

import pypdf
import pytest
import yaml
from parts.day import DAY, KEYS, assert_in_order, day, plain, words_of
from pytest import approx
from report.pages import ENGINES, assert_within_margins, squeezed, text_of
from support import run, write

import protokoll

NOTE = "Der Sensor klemmt gern."


@pytest.mark.parametrize("variant", ["draft", "solution", "handout"])
def test_what_each_variant_holds(variant, tmp_path):
    words = words_of(day(), tmp_path, variant)
    holders = {
        "Der Impuls bleibt erhalten.": "draft solution handout",
        r"v = \dfrac{s}{t}": "draft solution handout",
        "Gelber Wagen": "draft solution handout",
        "Jeder Wagen fährt einmal.": "draft solution",
        "Der Sensor sitzt am Ende.": "draft solution",
        "Die Reibung fehlt im Modell.": "draft solution",
        "(1,48 ± 0,08) m/s": "draft solution",
        "7,40": "draft solution",
        "Noch zu schreiben": "draft",
        f"Stoß am Ende {NOTE}": "solution",
        "Vergleichen Sie p mit p0 (Impuls).": "handout",
    }
    assert [text for text in holders if text in words] == [
        text for text, variants in holders.items() if variant in variants
    ]


def test_a_handout_is_the_same_whatever_was_measured(tmp_path):
    def handout(source):
        return protokoll.render(source, tmp_path / "r.html", variant="handout").path.read_text("utf-8")

    quoting = {"background": "Es ist {{ p }}, mit {{ p.deviation }} und {{ zfahrt.wrot.v.value }}."}
    first = day(impact={"text": quoting})
    ride = {
        "text": "Der gelbe Wagen war am langsamsten.",
        "samples": {"wrot": {"quantities": {"t": {"value": "3.1 s ± 0.3 s"}}}},
        "quantities": {"s": {"value": "9.5 m ± 0.1 m"}},
    }
    impact = {"text": quoting, "quantities": {"F": {"value": "11 N ± 1 N"}}}
    second = day(
        ride, impact, quantities={"m": {"value": "3 kg ± 0.1 kg"}}, formulas={"q": {"literature": 2}}
    )
    page = handout(first)
    assert "Es ist" in page
    assert handout(second) == page
    assert handout(protokoll.analyse(second)) == page


def test_a_handout_prints_a_given_value_of_a_part(tmp_path):
    words = words_of(day({"quantities": {"s": {"given": True}}}), tmp_path, "handout")
    assert ("7,4" in words, "37" in words) == (True, False)


@pytest.mark.parametrize("engine", ENGINES)
def test_pdf(engine, tmp_path):
    report = protokoll.render(day(), tmp_path / "r.pdf", engine=engine)
    text = text_of(report.path)
    phrases = [
        "Fahrt auf der Bahn",
        "Gelber Wagen",
        "1,48",
        "Zusammenführung",
        "Diskussion",
        "Alle Ergebnisse",
    ]
    assert_in_order(text, *map(squeezed, phrases))
    assert (KEYS.findall(text), list(report.warnings)) == ([], [])
    assert_within_margins(report.path)


def test_no_notes_travel_in_a_drafts_attachments(tmp_path):
    definition = day({"samples": {"wblau": {"text": {"notes": "Das Rad klemmt auch."}}}})
    write(tmp_path / "versuch.yaml", yaml.safe_dump(definition, sort_keys=False))
    group = "extends: versuch.yaml\nparts: {anprall: {text: {notes: Hier klemmt nichts.}}}"
    protokoll.render(write(tmp_path / "gruppe.yaml", group), tmp_path / "r.pdf")
    attached = {name: files[0] for name, files in pypdf.PdfReader(tmp_path / "r.pdf").attachments.items()}
    assert set(attached) == {"versuch.yaml", "gruppe.yaml"}
    assert b"Der Impuls bleibt erhalten." in attached["versuch.yaml"]
    assert [name for name, content in attached.items() if b"klemmt" in content] == []


def test_html_has_each_anchor_once_and_no_link_that_leads_nowhere(tmp_path):
    fit = {"x": "x", "y": "y", "model": "b*x", "parameters": ["b"]}
    part = {
        "text": "Siehe @gerade und @tab-y.",
        "quantities": {"x": {"values": [1, 2, 3]}, "y": {"values": [2.1, 3.9, 6.0], "stat": 0.1}},
        "fits": {"gerade": fit},
    }
    words = words_of({"convention": "kluge", "parts": {"eins": part, "zwei": part}}, tmp_path)
    assert re.findall(r"Siehe Abbildung (\d)", words) == ["1", "2"]
    assert len(set(re.findall(r"Siehe Abbildung \d und Tabelle (\d)", words))) == 2
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    page = re.sub(r"<svg.*?</svg>", "", page, flags=re.S)
    anchors, links = re.findall(r' id="([^"]*)"', page), set(re.findall(r'href="#([^"]*)"', page))
    assert len(anchors) == len(set(anchors))
    assert len(links) >= 4
    assert links <= set(anchors)


def exported(form, folder):
    outcome = run("results", write(folder / "tag.yaml", DAY), "--format", form)
    assert outcome.exit_code == 0, outcome.stderr
    return outcome.stdout


def test_csv_has_dotted_names(tmp_path):
    rows = {(row["name"], row["row"]): row for row in csv.DictReader(io.StringIO(exported("csv", tmp_path)))}
    expected = {
        ("zfahrt.wblau.v", ""): (1.85, 0.0925),
        ("zfahrt.v", "3"): (1.48, 0.074),
        ("zfahrt.wrot.t", ""): (2, 0.08),
        ("anprall.t", ""): (0.18, 0),
        ("q", ""): (0.9, 0.009 * 59**0.5),
    }
    for key, numbers in expected.items():
        assert (float(rows[key]["value"]), float(rows[key]["total"])) == approx(numbers), key
    assert rows["anprall.p", ""]["text"] == "(6,7 ± 0,4) N s"


def test_latex_has_dotted_names_to_look_up_and_none_to_print(tmp_path):
    latex = exported("latex", tmp_path)
    results = dict(re.findall(r"\\protokollset\{result\}\{(.*?)\}\{\\ensuremath\{(.*)\}\}", latex))
    assert plain(results["zfahrt.wgelb.v"]) == "(1,48 ± 0,08) m/s"
    assert plain(results["anprall.p_0"]) == "(7,4 ± 0,5) N s"
    tables = dict(re.findall(r"\\protokollset\{table\}\{(.*?)\}\{%(.*?)\\end\{tabular\}", latex, re.S))
    assert_in_order(tables["series zfahrt.v"], "{3.7", "{1.85", "{1.48")
    # 3 % and 4 % of 1.85 m/s.
    assert_in_order(tables["budget zfahrt.wblau.v"], "{0.0555}", "{0.0740}", "{0.0925}")
    assert KEYS.findall("".join(tables.values())) == []


def test_a_courses_summary_has_each_groups_results_by_their_dotted_names(tmp_path):
    write(tmp_path / "kurs/a.yaml", DAY)
    write(tmp_path / "kurs/b.yaml", DAY.replace("4.00 s ± 0.16 s", "10.0 s ± 0.4 s"))
    outcome = run("build", tmp_path / "kurs", "-o", tmp_path / "out", "--format", "html", "--jobs", 1)
    assert outcome.exit_code == 0, outcome.stderr
    (summary,) = (tmp_path / "out").rglob("results.csv")
    rows = list(csv.DictReader(io.StringIO(summary.read_text(encoding="utf-8-sig"))))
    names = ["zfahrt.wrot.v", "zfahrt.wblau.v", "zfahrt.wgelb.v", "anprall.p_0", "anprall.p", "q"]
    assert [row["name"] for row in rows] == names * 2
    assert [float(row["value"]) for row in rows if row["name"] == "zfahrt.wblau.v"] == approx([1.85, 0.74])
