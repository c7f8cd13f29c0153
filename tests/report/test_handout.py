"""What a handout prints, where, and what it keeps to itself."""

import re
import shutil
from itertools import pairwise

import pdfplumber
import pytest
import yaml
from report.pages import ENGINES, POINTS_PER_MM, text_of, words_in
from support import EXAMPLES, PENDULUM, refusal, write

import protokoll
from protokoll.definition.conventions import shipped_names
from protokoll.nodes.blocks import AnswerLines, Heading, ItemList, Paragraph, Table, UserText
from protokoll.nodes.inline import Math, plain_text
from protokoll.nodes.walking import find
from protokoll.report.assembly import assemble_handout
from protokoll.report.context import Context
from protokoll.report.handout.texts import write_questions

WITH_READINGS = [
    path for path in sorted(EXAMPLES.glob("*/*.yaml")) if path.stem not in ("course", "freier-fall")
]
SPEED = {
    "quantities": {
        "l": {"name": "Strecke", "value": "2 m ± 0.01 m"},
        "t": {"unit": "s", "rows": 4, "readings": [4.0, 4.1]},
    },
    "formulas": {"v": "l/t"},
}
LINE = {
    "quantities": {
        "x": {"unit": "m", "limit": 0.01, "values": [1, 2, 3, 4]},
        "y": {"unit": "s", "limit": 0.01, "values": [2.1, 3.9, 6.1, 8.0], "stat": 0.1},
    },
    "formulas": {"k": "1/b"},
    "fits": {"gerade": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}},
}
TEXTS = {"safety": "Heißes Öl.", "instructions": "1. Wagen anstoßen.", "questions": "1. Wieso?\n2. Weshalb?"}
PICTURE = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20"/></svg>'
)


def handout_of(experiment, **options):
    return assemble_handout(protokoll.load(experiment, **options)._without_readings())


def words_of(experiment, tmp_path, variant="handout", **options):
    report = protokoll.render(protokoll.load(experiment, **options), tmp_path / "r.html", variant=variant)
    assert not {"latex", "unresolved", "text-unused"} & {warning.code for warning in report.warnings}
    return words_in(report.path)


def in_order(words, *phrases):
    places = [words.index(phrase) for phrase in phrases]
    return places == sorted(places)


def heads_of(document, label):
    table = next(table for table in find(document.sections, Table) if label in table.labels)
    return [column.head.tex if isinstance(column.head, Math) else column.head for column in table.columns]


@pytest.mark.parametrize("parts", [{}, {"parts": {"p": {"formulas": {"w": "2*v"}}}}])
def test_the_sections_stand_in_dresdens_order(parts):
    document = handout_of(SPEED | parts | {"text": TEXTS | {"task": "Messen."}})
    assert [plain_text(section.heading.text) for section in document.sections] == [
        *("Einleitung", "Durchführung", "Auswertung", "Messunsicherheiten", "Diskussion")
    ]


@pytest.mark.parametrize(
    "outline",
    [
        None,
        ["evaluation"],
        ["task", "evaluation", "procedure"],
        ["introduction", "discussion"],
        ["contents", "procedure"],
    ],
)
def test_the_three_texts_are_in_the_handout_alone(outline, tmp_path):
    experiment = SPEED | {"text": TEXTS} | ({"outline": outline} if outline else {})
    assert in_order(words_of(experiment, tmp_path), "Heißes Öl.", "Wagen anstoßen.", "Einzelwerte.", "Wieso?")
    assert not re.search("Öl|anstoßen|Wieso", words_of(experiment, tmp_path, "draft"))


def test_parts_and_samples_have_their_own_texts(tmp_path):
    part = {
        "title": "Fahrt",
        "text": TEXTS,
        "quantities": {"u": {"unit": "s"}},
        "samples": {
            "rot": {
                "quantities": {"u": "1 ± 0.1"},
                "text": {"safety": "Rot färbt ab.", "instructions": "Rot zuerst."},
            },
            "blau": {"quantities": {"u": "2 ± 0.1"}},
        },
    }
    other = {"quantities": {"z": {"name": "Höhe", "value": "3 ± 1"}}}
    words = words_of({"parts": {"fahrt": part, "rest": other}}, tmp_path)
    assert in_order(
        words, "Heißes Öl.", "Rot färbt ab.", "anstoßen.", "Rot zuerst.", "Messen Sie z (Höhe)", "Wieso?"
    )
    assert "Messen Sie u" not in words


def test_a_listed_section_stays_the_reports_own_until_it_is_handed_out(tmp_path):
    experiment = SPEED | {"outline": ["questions", "evaluation"], "text": {"questions": "Wieso? Darum."}}
    assert "1 Questions Wieso? Darum." in words_of(experiment, tmp_path, "draft")
    assert "Darum" not in words_of(experiment, tmp_path)
    handed_out = words_of(experiment | {"handout": {"sections": ["questions"]}}, tmp_path)
    assert handed_out.count("Wieso? Darum.") == 1


def test_a_handouts_text_changes_nothing_in_a_draft(tmp_path):
    text = {"instructions": r"Siehe @tab:quantities und $\unbekannt$."}
    assert words_of(SPEED | {"text": text}, tmp_path, "draft") == words_of(SPEED, tmp_path, "draft")
    assert [notice.code for notice in handout_of(SPEED | {"text": text}).notices] == ["latex"]


@pytest.mark.parametrize(
    ("questions", "rooms"),
    [
        ("Antworten Sie kurz.\n\n1. Wieso?\n2. Nennen Sie drei.", 2),
        ("1. Zum Pendel:\n   - Wieso?\n   - Weshalb?\n2. Warum?", 3),
        ("Zur Vorbereitung.\n\nWieso?\n\nWeshalb?", 2),
        ("Zeigen Sie, dass\n$$v = l/t$$\ngilt.\n\nSchätzen Sie $v$.", 2),
        ("Zeigen Sie, dass\n$$v = l/t$$\ngilt.\n\nWieso?", 2),
    ],
)
def test_each_question_has_room_for_its_answer(questions, rooms):
    section = handout_of(SPEED | {"text": {"questions": questions}}).sections[-1]
    assert len(list(find(tuple(find(section, UserText)), AnswerLines))) == rooms


@pytest.mark.parametrize("engine", ENGINES)
def test_texts_with_images_and_references_are_printed(engine, tmp_path):
    write(tmp_path / "bild.svg", PICTURE)
    text = {
        "safety": "Vorsicht.^[Wirklich.]\n\n![Warnschild](bild.svg){#schild}",
        "instructions": "1. Tragen Sie in @tab-t ein, nach @sec-safety.\n\n   ![](bild.svg)",
        "questions": "Was zeigt @schild?",
    }
    path = write(tmp_path / "e.yaml", yaml.safe_dump(SPEED | {"text": text}))
    report = protokoll.render(path, tmp_path / "r.pdf", variant="handout", engine=engine)
    assert report.warnings == ()
    words = text_of(report.path)
    assert all(
        phrase in words for phrase in ("Wirklich.", "inTabelle2ein,nachAbschnitt2.1", "zeigtAbbildung1?")
    )
    assert [text.is_framed for text in find(handout_of(path).sections, UserText)] == [True, False, False]


def test_the_solution_gets_the_questions_and_what_they_refer_to():
    text = TEXTS | {"instructions": r"$$x = 1 \label{eq:eins}$$", "questions": r"1. Gilt \eqref{eq:eins}?"}
    analysis = protokoll.analyse(SPEED | {"text": text})._analysis
    blocks = tuple(write_questions(Context(analysis.definition, "solution", analysis), analysis))
    assert [plain_text(heading.text) for heading in find(blocks, Heading)] == ["Arbeitsschritte", "Fragen"]
    assert any(find(blocks, ItemList)) and not any(find(blocks, AnswerLines))


def test_steps_are_made_from_what_is_measured(tmp_path):
    words = words_of(SPEED, tmp_path)
    assert "Messen Sie l (Strecke) und tragen Sie den Wert in Tabelle 1 ein." in words
    assert "Messen Sie t 4-mal und tragen Sie die Werte in Tabelle 2 ein." in words
    assert "Messen Sie" not in words_of(SPEED | {"text": TEXTS}, tmp_path)


def test_paired_readings_are_asked_for_with_their_covariance(tmp_path):
    words = words_of(EXAMPLES / "impedanz/impedanz.yaml", tmp_path)
    assert in_order(words, "Lesen Sie dabei U und I jeweils gleichzeitig ab.", r"r = \dfrac{\sum (x_i")


def test_a_text_may_quote_a_given_value_and_no_other(tmp_path):
    quantities = {"l": {"value": "7.25 m", "given": True}, "t": "3.75 s ± 0.1 s"}
    words = words_of(
        {"quantities": quantities, "text": {"instructions": "Bei {{ l }} etwa {{ t }}."}}, tmp_path
    )
    assert re.search(r"Bei 7,25\sm etwa (…|\\ldots)", words)


@pytest.mark.parametrize(
    ("text", "is_printed"),
    [
        *((text, True) for text in ("höchstens 37°", "max. 37 V", "Mindestens 37 cm", "< 37 mA", "≤ 37°")),
        *(
            (text, True)
            for text in ("at most 37°", r"$\varphi \le 37$", "nicht über 37 V", r"unter \SI{37}{\volt}")
        ),
        *(
            (text, False)
            for text in ("37 °C", "ca. 37 °C", "35 bis 37 °C", "35 -> 37 °C", "über Nacht 37 °C", "37 min")
        ),
        (r"$\left(37\right)$", False),
    ],
)
def test_a_bound_is_an_instruction_and_anything_else_a_measurement(text, is_printed, tmp_path):
    words = words_of(SPEED | {"conditions": {"Sache": text}}, tmp_path)
    assert ("Sache" in words, "37" in words) == (True, is_printed)


def test_the_supervisor_can_choose_the_conditions(tmp_path):
    conditions = {"Wellenlänge": "525 nm", "Raum": "höchstens 37 °C"}
    words = words_of(SPEED | {"conditions": conditions, "handout": {"conditions": "Wellenlänge"}}, tmp_path)
    assert ("525" in words, "37" in words) == (True, False)


@pytest.mark.parametrize(
    ("choice", "printed"), [(None, ["0,517"]), (True, ["0,517", "1,034"]), (False, []), (["w"], ["1,034"])]
)
def test_a_literature_value_is_printed_if_it_has_a_source(choice, printed, tmp_path):
    formulas = {
        "v": {"expr": "l/t", "literature": {"value": 0.517, "source": "Tafelwerk"}},
        "w": {"expr": "2*l/t", "literature": 1.034},
    }
    words = words_of(SPEED | {"formulas": formulas, "handout": {"literature": choice}}, tmp_path)
    assert re.findall("0,517|1,034", words) == printed
    assert ("mit der Literatur." in words, "Prüfen Sie, ob Ihr" in words) == (len(printed) < 2, bool(printed))


def test_a_course_can_withhold_all_literature_values(tmp_path):
    shutil.copytree(EXAMPLES / "kurs", tmp_path / "kurs")
    definition, course = tmp_path / "kurs/freier-fall.yaml", tmp_path / "kurs/course.yaml"
    assert "9,811" in words_in(protokoll.render(definition, tmp_path / "r.html", variant="handout").path)
    course.write_text(course.read_text("utf-8") + "handout: {literature: false}\n", "utf-8")
    assert "9,811" not in words_in(protokoll.render(definition, tmp_path / "r.html", variant="handout").path)


def test_a_literature_value_needs_no_data_file_for_its_unit(tmp_path):
    mean = {"of": "x", "literature": {"value": "7.25 m", "source": "Tafelwerk"}}
    experiment = {"quantities": {"x": {"values": {"file": "absent.csv"}}}, "means": {"m": mean}}
    for extra, is_printed in (({}, False), ({"unit": "m"}, True)):
        mean |= extra
        path = write(tmp_path / "e.yaml", yaml.safe_dump(experiment))
        words = words_in(protokoll.render(path, tmp_path / "r.html", variant="handout").path)
        assert ("7,25" in words, "NaN" in words) == (is_printed, False)


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        ({"conditions": ["Temperatur"]}, "handout.conditions.*Did you mean 'Raumtemperatur'"),
        ({"literature": ["v"]}, "'v' is not a result with 'literature'"),
        ({"literature": "vielleicht"}, "handout.literature.*true or false"),
        ({"sections": ["discussion"]}, "not a section of your own"),
        ({"repeats": {"t": 3}}, "'t' is not a measured series"),
    ],
)
def test_a_wrong_choice_is_refused(choice, message):
    assert re.search(
        message, refusal(SPEED | {"conditions": {"Raumtemperatur": 20}, "handout": choice}), re.S
    )


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize("convention", shipped_names())
def test_each_course_gets_its_own_method_and_tables(convention, language, tmp_path):
    words = words_of(LINE, tmp_path, convention=convention, language=language)
    labels = {
        label
        for table in find(handout_of(LINE, convention=convention).sections, Table)
        for label in table.labels
    }
    is_dresden, is_drawn = convention.startswith("dresden"), convention == "dresden-nebenfach"
    assert ("A_{11}" in words) == ("max/min" in words) == (is_dresden and not is_drawn)
    assert bool(re.search("Lineal|ruler", words)) == ("tab:sums:gerade" not in labels) == is_drawn
    assert ("tab:inputs" in labels, "tab:budget:k" in labels) == (
        is_dresden,
        is_dresden or convention == "gum",
    )
    assert "tab:parameters:gerade" in labels
    assert language == "de" or not re.search(r"\b(und|der|die|von|Sie|Tabelle)\b", words)


@pytest.mark.parametrize("chosen", ["tube", "shift", "propagated"])
def test_the_chosen_systematic_method_is_stated(chosen, tmp_path):
    words = words_of(LINE | {"convention": {"base": "dresden-bachelor", "fit_systematic": chosen}}, tmp_path)
    phrases = {
        "tube": "max/min",
        "shift": "nach oben und einmal nach unten",
        "propagated": "Beitrag dieses Geräts",
    }
    assert [name for name, phrase in phrases.items() if phrase in words] == [chosen]


def test_the_parts_of_an_uncertainty_have_a_column_each():
    assert [head.split(r"\,/")[0] for head in heads_of(handout_of(LINE), "tab:x")[1:4]] == [
        *("x", r"\Delta x_{\mathrm{stat}}", r"\Delta x_{\mathrm{syst}}")
    ]


def test_a_drawn_line_has_both_axes_in_one_table():
    experiment = LINE | {"formulas": {"z": "2*y"}, "fits": {"f": LINE["fits"]["gerade"] | {"y": "z"}}}
    heads = heads_of(handout_of(experiment, convention="dresden-nebenfach"), "tab:z")
    assert [head.split(r"\,/")[0] for head in heads] == ["i", "x", r"\Delta x", "z", r"\Delta z"]


def test_each_samples_table_has_the_given_series(tmp_path):
    quantities = {"x": LINE["quantities"]["x"] | {"given": True}, "y": {"unit": "s", "values": None}}
    part = LINE | {"quantities": quantities, "samples": {"rot": {}, "blau": {}}}
    path = write(tmp_path / "e.yaml", yaml.safe_dump({"parts": {"p": part}}, sort_keys=False))
    assert [heads_of(handout_of(path), f"tab:p.{sample}.y")[1][0] for sample in ("rot", "blau")] == ["x", "x"]


def test_a_method_is_spelled_out_once(tmp_path):
    second = {"x": "y", "y": "x", "model": "d*y + c", "parameters": ["c", "d"]}
    words = words_of(LINE | {"fits": LINE["fits"] | {"zurueck": second}}, tmp_path)
    assert words.count("kleinsten Quadrate") == 1
    assert "wie in Abschnitt 3.1, mit y, x, c und d anstelle von x, y, a und b." in words


def curve(model, *parameters):
    return {"x": "x", "y": "y", "model": model, "parameters": list(parameters)}


def test_a_section_does_not_refer_to_itself(tmp_path):
    first, second = curve("c*exp(x/d)", "c", "d"), curve("p*sin(x/q)", "p", "q")
    words = words_of(LINE | {"formulas": {}, "fits": {"eins": first, "zwei": second}}, tmp_path)
    assert "Passen Sie ebenso das Modell (2) an." in words and "wie in Abschnitt" not in words
    words = words_of(LINE | {"fits": {"eins": first, **LINE["fits"], "zwei": second}}, tmp_path)
    assert re.search(r"3\.3 Ausgleichskurve Passen Sie das Modell \(\d\) wie in Abschnitt 3\.1", words)


@pytest.mark.parametrize(
    ("expression", "sentence"),
    [
        ("std(y)", "(y) ist die Standardabweichung der Einzelwerte von y."),
        ("2*std(y)", "(y) ist die Standardabweichung der Einzelwerte von y."),
        ("sum(y)/count(y)", "n(y) ist die Anzahl der Werte von y."),
        ("2*mean(y)", "ist der Mittelwert von y."),
        ("argmax(y, x)", "ist der Wert von x, bei dem y am größten ist."),
        ("argmin(y, x)", "ist der Wert von x, bei dem y am kleinsten ist."),
        ("at(y, x, 2.5 m)", "linear zwischen den benachbarten Werten von y."),
        ("max(diff(y))", "ist die Änderung von y von einer Zeile zur nächsten."),
        ("integral(y, x)", "nach der Trapezregel."),
        ("max(derivative(y, x))", "Differenzenquotienten der beiden Nachbarzeilen"),
        ("peaks(-y, x)[1]", "enthält die Lage der Minima von y über x."),
        ("smooth(y, 3)", "ist das gleitende Mittel von y."),
    ],
)
def test_a_series_function_is_explained_once(expression, sentence, tmp_path):
    experiment = {"quantities": LINE["quantities"], "formulas": {"q": expression}}
    assert words_of(experiment, tmp_path).count(sentence) == 1
    assert "Wert" not in words_of(experiment, tmp_path, language="en")


def test_the_indices_of_other_parts_are_explained(tmp_path):
    words = words_of(EXAMPLES / "drehpendel/drehpendel.yaml", tmp_path)
    assert "Übernehmen Sie T (Periodendauer) aus Abschnitt 3.1." in words
    for meaning in (
        "Versuchsteil „Freie Schwingung“",
        "Versuchsteil „Dämpfung",
        "P3 bezeichnet die Messreihe „400",
    ):
        assert words.count(meaning) == 1


@pytest.mark.parametrize(
    ("mass", "phrase"),
    [
        ({"value": "200 g + 50 g"}, "Benutzte Wägestücke."),
        ({"unit": "g", "values": [50, "200 + 50"]}, "Wägestücke für m"),
        ({"unit": "g", "values": [50, "200 + 50"], "given": True}, "Wägestücke für m"),
        ({"unit": "g", "readings": [50, "200 + 50"]}, "Wägestücke für m"),
    ],
)
def test_there_is_room_for_the_weights_that_are_used(mass, phrase, tmp_path):
    instruments = {"satz": {"catalog": "handelsgewicht"}}
    experiment = {"instruments": instruments, "quantities": {"m": mass | {"instrument": "satz"}}}
    words = words_of(experiment, tmp_path).partition("Messwerte")[2]
    assert phrase in words
    assert ("250" in words) == ("given" in mass)


def test_the_offset_of_a_measured_quantity_is_asked_for(tmp_path):
    quantities = SPEED["quantities"] | {"l": {"value": "2 m", "offset": "37 cm"}}
    words = words_of(SPEED | {"quantities": quantities}, tmp_path)
    assert in_order(words, "Bekannte Abweichungen", "Ziehen Sie von l die Abweichung aus Tabelle 2 ab.")
    assert "37" not in words


def test_the_offset_of_a_given_quantity_is_printed(tmp_path):
    quantities = SPEED["quantities"] | {"l": {"value": "2 m", "offset": "3 cm", "given": True}}
    words = words_of(SPEED | {"quantities": quantities}, tmp_path)
    assert re.search(r"Ziehen Sie von l die bekannte Abweichung 0,03\sm ab", words)


def test_a_curves_covariances_are_asked_for_where_a_result_needs_them(tmp_path):
    for formula, is_needed in (("c/d", True), ("2*d", False)):
        fits = {"f": curve("c*exp(x/d) + p", "c", "d", "p")}
        words = words_of(LINE | {"formulas": {"q": formula}, "fits": fits}, tmp_path)
        assert ("Kovarianzen aus dem Programm" in words) == is_needed


def test_a_later_line_gets_the_covariance_that_the_first_did_not_need(tmp_path):
    second = {"x": "y", "y": "x", "model": "c + d*y", "parameters": ["c", "d"]}
    experiment = LINE | {"formulas": {"q": "c/d"}, "fits": LINE["fits"] | {"zurueck": second}}
    assert words_of(experiment, tmp_path).count("von beiden Parametern") == 1


def test_rival_models_and_logarithmic_paper_are_pointed_out(tmp_path):
    fits = LINE["fits"] | {"f": curve("c*exp(x/d)", "c", "d") | {"plot": "semilog"}}
    for experiment, is_said in ((LINE | {"fits": fits}, True), (LINE, False)):
        words = words_of(experiment, tmp_path)
        assert ("welches Modell" in words) == ("logarithmisch geteilt" in words) == is_said


def test_a_result_is_asked_for_after_the_means_that_it_needs(tmp_path):
    assert in_order(words_of(SPEED, tmp_path), "Halten Sie den Mittelwert", "Berechnen Sie v.")


def test_a_series_behind_an_exact_abscissa_has_no_uncertainty():
    quantities = LINE["quantities"] | {"x": {"unit": "m", "values": [1, 2, 3, 4]}}
    fits = {"f": LINE["fits"]["gerade"] | {"x": "z", "model": "a + b*z"}}
    heads = heads_of(handout_of({"quantities": quantities, "formulas": {"z": "2*x"}, "fits": fits}), "tab:x")
    assert [head.split(r"\,/")[0] for head in heads[:3]] == ["i", "x", "y"]


def test_a_lab_day_says_what_to_do_with_its_samples_and_predictions(tmp_path):
    words = words_of(EXAMPLES / "drehpendel/drehpendel.yaml", tmp_path)
    assert in_order(
        words,
        "für die Messreihen gemeinsam",
        "Vergleich der Messreihen",
        "für alle Messreihen zusammen",
        "den Verlauf von",
    )


@pytest.mark.parametrize(
    ("instrument", "unit", "phrase"),
    [
        ({"catalog": "digitaler-messschieber"}, "mm", "0,03 mm (Messwert bis 200 mm); 0,04 mm (sonst)"),
        ({"catalog": "widerstandssatz"}, "Ω", "(Messwert ab 10 Ω)"),
        ({"catalog": "laborthermometer", "division": "0.1 K"}, "°C", "Herstellerangabe 0,15 K (Messwert"),
        ({"catalog": "laborthermometer"}, "°C", "0,25 K (Teilung 0,1 K, Messwert 60 °C bis 110 °C)"),
    ],
)
def test_each_of_several_limits_says_when_it_holds(instrument, unit, phrase):
    experiment = {"instruments": {"g": instrument}, "quantities": {"x": {"unit": unit, "instrument": "g"}}}
    texts = (plain_text(block.text) for block in find(handout_of(experiment).sections, Paragraph))
    assert "".join(phrase.split()) in "".join("".join(texts).split())


@pytest.mark.parametrize(("convention", "is_said"), [("gum", True), ("dresden-bachelor", False)])
def test_a_triangular_limit_is_named_where_the_course_goes_by_the_distribution(convention, is_said):
    experiment = {
        "convention": convention,
        "instruments": {"g": {"limit": "0.1 V", "distribution": "triangular"}},
        "quantities": {"U": {"unit": "V", "instrument": "g"}},
    }
    texts = (plain_text(block.text) for block in find(handout_of(experiment).sections, Paragraph))
    assert any("gilt eine Dreieckverteilung" in text for text in texts) == is_said


class AsTyped(yaml.SafeDumper):
    """Without escapes, which would be read as LaTeX."""

    def represent_scalar(self, tag, value, style=None):
        return super().represent_scalar(tag, value, "|" if "\n" in value else style)


def with_other_readings(node, is_measured=False):
    """All that a supervisor measured or concluded is changed, and the data files are gone."""
    if not isinstance(node, dict) or node.get("given"):
        return node
    changed = {}
    for key, entry in node.items():
        if key == "quantities":
            changed[key] = {name: with_other_readings(item, True) for name, item in (entry or {}).items()}
        elif is_measured and key in ("value", "readings", "values", "stat") and not isinstance(entry, dict):
            changed[key] = {"value": 77, "stat": 7}.get(key, [77, 78])
        elif key in ("procedure", "evaluation", "discussion", "notes", "authors", "partners", "place"):
            changed[key] = "Geheim"
        elif key != "exclude":
            changed[key] = with_other_readings(entry)
    return changed


@pytest.mark.parametrize("path", WITH_READINGS, ids=lambda path: path.stem)
def test_an_examples_handout_does_not_depend_on_what_was_measured(path, tmp_path):
    shutil.copytree(path.parent, tmp_path / "other", ignore=shutil.ignore_patterns("*.csv"))
    content = with_other_readings(yaml.load(path.read_text("utf-8"), yaml.BaseLoader))
    content["conditions"] |= {name: "77 °C" for name in content["conditions"] if name == "Raumtemperatur"}
    other = write(
        tmp_path / "other" / path.name,
        yaml.dump(content, Dumper=AsTyped, sort_keys=False, allow_unicode=True),
    )
    reports = [
        protokoll.render(one, tmp_path / f"{n}.html", variant="handout")
        for n, one in enumerate((path, other))
    ]
    assert reports[0].warnings == ()
    assert reports[0].path.read_bytes() == reports[1].path.read_bytes()


def test_cells_are_large_enough_to_write_in(tmp_path):
    path = protokoll.render(PENDULUM, tmp_path / "r.pdf", variant="handout").path
    with pdfplumber.open(path) as pdf:
        page = next(page for page in pdf.pages if "Messwertevon" in page.extract_text().replace(" ", ""))
        upright = [edge for edge in page.vertical_edges if 7.5 < edge["height"] / POINTS_PER_MM < 100]
        top = min(edge["top"] for edge in upright)
        rules = sorted({round(edge["x0"] / POINTS_PER_MM) for edge in upright if edge["top"] < top + 2})
    widths = [gap for left, right in pairwise(rules) if (gap := right - left) > 1]
    assert len(widths) >= 5 and min(widths[-5:]) >= 22
