"""Sections can be reordered, dropped, renamed and added, and the numbers follow."""

import re

import pytest
from report.pages import words_in
from support import EXAMPLES, refusal, run, write

import protokoll
from protokoll.nodes.blocks import EquationRow, Figure, Heading, Table
from protokoll.nodes.inline import Jump, plain_text
from protokoll.nodes.walking import find
from protokoll.report.assembly import assemble_handout, assemble_report

BUILT_IN = ["introduction", "procedure", "evaluation", "uncertainties", "discussion"]
SPEED = {"quantities": {"l": "2 m ± 0.01 m", "t": "4 s ± 0.1 s"}, "formulas": {"v": "l/t"}}
LINE = {
    "quantities": {"x": {"values": [1, 2, 3, 4]}, "y": {"values": [2.1, 3.9, 6.1, 8.0], "stat": 0.1}},
    "formulas": {"z": "2*y", "k": "1/b"},
    "fits": {"gerade": {"x": "x", "y": "z", "model": "a + b*x", "parameters": ["a", "b"]}},
}


def document_of(experiment, variant="draft"):
    return assemble_report(protokoll.analyse(experiment)._analysis, variant)


def titles(document, level=1):
    sections = tuple(section for section in document.sections if section.key != "contents")
    headings = (heading for heading in find(sections, Heading) if heading.level <= level)
    return [f"{heading.number} {plain_text(heading.text)}".strip() for heading in headings]


def words_of(experiment, tmp_path):
    return words_in(protokoll.render(experiment, tmp_path / "r.html").path)


def test_order_titles_and_numbers():
    outline = ["abstract", "contents", {"background": "Theorie"}, "evaluation", {"fazit": "Fazit zu $v$"}]
    text = {"abstract": "Kurz.", "background": "# Weg\nText.\n## Zeit", "fazit": "Gut."}
    document = document_of(SPEED | {"outline": outline, "text": text})
    assert titles(document) == [
        "Kurzfassung",
        "1 Theorie",
        "2 Auswertung und Messunsicherheiten",
        "3 Fazit zu v",
    ]
    assert titles(document, level=3)[2:4] == ["1.1 Weg", "1.1.1 Zeit"]
    (contents,) = document.sections[1].blocks
    assert [entry.number for entry in contents.entries] == ["1", "1.1", "2", "2.1", "2.2", "2.3", "3"]


@pytest.mark.parametrize("mask", range(1, 32))
@pytest.mark.parametrize("order", [1, -1])
def test_with_any_sections_the_numbers_run_on_and_every_reference_has_a_target(mask, order):
    outline = [key for index, key in enumerate(BUILT_IN) if mask >> index & 1][::order]
    document = document_of(LINE | {"outline": outline}, "solution")
    assert document.notices == ()
    anchors = set()
    for kind in (EquationRow, Table, Figure, Heading):
        numbered = [item for item in find(document.sections, kind) if item.anchor]
        anchors |= {item.anchor for item in numbered}
        if kind is not Heading:
            assert [item.number for item in numbered] == [str(n + 1) for n in range(len(numbered))]
    assert {jump.anchor for jump in find(document.sections, Jump)} <= anchors


def test_a_reference_names_the_section_where_it_now_stands(tmp_path):
    outline, text = (
        ["introduction", "uncertainties", "evaluation"],
        {"evaluation": "Siehe @sec-uncertainties."},
    )
    assert "Siehe Abschnitt 2." in words_of(LINE | {"outline": outline, "text": text}, tmp_path)


def test_without_their_section_uncertainties_follow_their_values(tmp_path):
    experiment = SPEED | {"formulas": {"v": "l/t", "a": "l/t^2"}, "outline": ["introduction", "evaluation"]}
    words = words_of(experiment, tmp_path)
    assert re.search(r"folgt v.*\\Delta v_.*folgt a.*\\Delta a_", words)


def test_a_warning_is_printed_without_a_discussion(tmp_path):
    assert "Warnung: Das Ergebnis x hat keine" in words_of(
        {"quantities": {"x": 1}, "outline": ["procedure"]}, tmp_path
    )


def test_the_experiment_goes_before_the_course_and_that_before_the_convention(tmp_path):
    write(tmp_path / "rules.yaml", "base: kluge\noutline: [{evaluation: Regelwerk}]")
    write(tmp_path / "course.yaml", "outline: [{evaluation: Kurs}]")
    text = "quantities: {x: 1 ± 0.1}\nconvention: rules.yaml\n"
    for more, title in (
        ("", "Regelwerk"),
        ("course: course.yaml\n", "Kurs"),
        ("outline: [evaluation: Ich]", "Ich"),
    ):
        text += more
        assert titles(document_of(write(tmp_path / "e.yaml", text))) == [f"1 {title}"]


def test_a_section_without_its_text_is_asked_for(tmp_path):
    report = protokoll.render(SPEED | {"outline": ["evaluation", {"fazit": "Fazit"}]}, tmp_path / "r.html")
    assert [line.split(":")[0] for line in report.missing if line.startswith("text.")] == ["text.fazit"]
    assert "„text.fazit“" in words_in(report.path)


def test_a_handout_keeps_own_sections_to_itself():
    experiment = SPEED | {"outline": ["abstract", "task", "evaluation", "fazit"]}
    experiment["text"] = {"abstract": "0,5 m/s", "task": "Messen.", "fazit": "0,5 m/s"}
    assert titles(assemble_handout(protokoll.load(experiment)._without_readings())) == [
        "1 Aufgabenstellung",
        "2 Auswertung",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("outline:\n- introduction\n- evalution", "e.yaml:4.*Did you mean 'evaluation'"),
        ("outline: [evaluation, evaluation]", "listed twice"),
        ("outline: [{a: A, b: B}]", "expected one section"),
        ("outline: [notes]", "cannot be placed"),
        ("text: {fazit: Gut.}", "unknown key.*outline"),
        ("text: {taks: Gut.}", "unknown key.*Did you mean 'task'"),
        (
            "convention:\n  wording:\n    de:\n      budget.table: '{tabel} zeigt es.'",
            "e.yaml:5.*{tabel}.*'table'",
        ),
        ("convention: {base: gum, wording: {en: {heading.inputs: '{name}'}}}", "no slots"),
    ],
)
def test_faults_are_refused(text, message, tmp_path):
    assert re.search(message, refusal(write(tmp_path / "e.yaml", "quantities: {x: 1 ± 0.1}\n" + text)), re.S)


def test_a_slot_that_the_shipped_sentence_leaves_out_is_filled(tmp_path):
    wording = {"de": {"quality.outside_none": "{count} von {of}, $\\SI{2.5}{\\m}$."}}
    assert "0 von 4, 2,5 m." in words_of(LINE | {"convention": {"wording": wording}}, tmp_path)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("outline: [evaluation]\ntext: {discussion: Gut.}", "text-unused"),
        ("convention: {wording: {de: {heading_evaluation: A}}}", "unknown-wording"),
        ("text: {task: '$$a=b$$ {#eq-a}', setup: '$$a=c$$ {#eq-a}', procedure: '@eq-a'}", "label-twice"),
        ("text: {task: '{{ show nichts }}'}", "unresolved"),
        ("authors: [山田]", "missing-letters"),
    ],
)
def test_check_warns_of_what_will_not_be_printed(text, code, tmp_path):
    outcome = run("check", write(tmp_path / "e.yaml", "quantities: {x: 1 ± 0.1}\n" + text), "--strict")
    assert (outcome.exit_code, re.findall(r"\[([\w-]+)\]$", outcome.stderr, re.M)) == (1, [code])


def test_references_to_what_is_generated(tmp_path):
    text = r"A @gerade B \ref{fig:gerade} C @eq-k D \eqref{eq:gerade} "
    text += r"E @tab-x F \autoref{tab:z} G @sec-discussion H @sec-task"
    words = words_of(LINE | {"text": {"task": text}}, tmp_path)
    # Equations: z, the model, k. Tables: the readings, z.
    assert "A Abbildung A1 B A1 C (3) D (2) E Tabelle 1 F Tabelle 2 G Abschnitt 5 H Abschnitt 1.1" in words


def test_an_own_label_may_be_spelled_like_a_generated_one(tmp_path):
    words = words_of(SPEED | {"text": {"task": r"$$a = b \label{eq:v}$$ Siehe \eqref{eq:v}."}}, tmp_path)
    assert "Siehe (1)." in words
    assert "Aus Gleichung (2)" in words


def test_show_moves_a_plot_or_table_into_the_text():
    document = document_of(LINE | {"text": {"task": "{{ show tab-z }}\n\n{{ show gerade }}"}})
    table, figure = document.sections[0].blocks[1].blocks
    assert (table.number, plain_text(table.caption), figure.number) == ("1", "Berechnete Werte von z.", "1")
    assert len(list(find(document.sections, Figure))) == 1
    assert Jump("figure-1", "Abbildung\u00a01") in find(document.sections[2], Jump)


def test_sources_are_numbered_as_they_are_cited(tmp_path):
    write(tmp_path / "q.bib", "".join(f"@misc{{{key}, title = {{Werk {key}}}}}\n" for key in "abc"))
    text = "quantities: {x: 1 ± 0.1}\nbibliography: q.bib\noutline: [task]\n"
    text += "text: {task: 'X [@c, S. 2] Y [@a; @c]'}"
    words = words_of(write(tmp_path / "e.yaml", text), tmp_path)
    assert re.search(r"X \[1, S. 2\] Y \[2, 1\] Literatur \[1\] Werk c ?\. \[2\] Werk a ?\.$", words)


def test_a_solution_gives_each_reason_once():
    document = document_of(EXAMPLES / "dichte" / "dichte.yaml", "solution")
    notes = [block for section in document.sections for block in section.blocks if block.kind == "note"]
    assert len(set(notes)) == len(notes) > 3


def test_a_warning_about_the_notes_stays_out_of_the_draft(tmp_path):
    experiment = SPEED | {"text": {"notes": r"$\geheim$ und @vertraulich", "task": "@eq-v"}}
    assert not re.search("geheim|vertraulich", words_of(experiment, tmp_path))
    report = protokoll.render(experiment, tmp_path / "s.html", variant="solution")
    assert [warning.code for warning in report.warnings] == ["latex", "unresolved"]
    assert "und @vertraulich" in words_in(report.path)


def test_an_own_section_may_have_any_key():
    document = document_of(
        {"quantities": {"x": 1}, "outline": ["result", "warnings"], "text": {"warnings": "A"}}
    )
    assert titles(document) == ["1 Result", "2 Vorbehalte", "Vorbehalte"]
    assert len({section.key for section in document.sections}) == 3
