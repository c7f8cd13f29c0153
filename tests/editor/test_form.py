"""From a file to its form, and from an entry back to the file."""

import codecs
import json
import random
import re
import shutil

import numpy as np
import pytest
from editor.test_yaml_editing import VALUES, paths_in
from pydantic import TypeAdapter
from support import EXAMPLES, ROOT, write

import protokoll
from protokoll.definition.attachments.yaml_writer import write_yaml
from protokoll.definition.loading import Choices
from protokoll.editor import notes
from protokoll.editor.draft import Draft
from protokoll.editor.form.changes import Change
from protokoll.editor.storage import ChangedMeanwhile, read_text
from protokoll.editor.words import editor_words
from protokoll.editor.workspace import Workspace, examples
from protokoll.editor.yaml_editing import content_of

DAY = """
    quantities:
      h: {unit: cm, value: 80}
      t: {unit: ms, readings: 404 405 406, digit: 1}
      x: {unit: m, values: 1 2 3 4}
      y: {unit: s, values: 2 4.1 6 8, stat: 0.1}
    formulas:
      g: {expr: 2*h/t^2, unit: m/s^2}
    fits:
      line: {x: x, y: y, model: a + b*x, parameters: a b}
    text:
      task: Messen.
"""


def fields_of(state):
    groups = [group for section in state["form"] for card in section["cards"] for group in card["groups"]]
    return {".".join(field["path"]): field for group in groups for field in group["fields"]}


def save(draft, fields, values):
    changes = [
        {key: fields[path][key] for key in ("path", "kind", "stamp")} | {"value": value}
        for path, value in values.items()
    ]
    for change in changes:
        if change["kind"] == "instrument":
            change["quantity"] = fields[".".join(change["path"])]["options"]["quantity"]
    outcomes = draft.save_fields(TypeAdapter(list[Change]).validate_json(json.dumps(changes)))
    return [outcome["is_saved"] for outcome in outcomes]


def enter(path, values):
    draft = Draft(path, Choices())
    assert all(save(draft, fields_of(draft.entries("de")), values))
    return draft


def column(text):
    return [[cell] for cell in text.split("|")]


LAB_DAYS = sorted((ROOT / "tests/cases/labday").glob("day-*.yaml"))


@pytest.mark.parametrize("file", [*sorted(EXAMPLES.glob("*/*.yaml")), *LAB_DAYS], ids=lambda file: file.stem)
def test_saving_every_field_as_it_is_shown_changes_no_number(file, tmp_path):
    """Columns from data files and inherited entries all move into the file itself."""
    if file.stem in ("course", "freier-fall"):
        assert Draft(file, Choices()).entries("de")["form"]
        return
    path = shutil.copytree(file.parent, tmp_path / "copy") / file.name
    fields = fields_of(Draft(path, Choices()).entries("de"))
    enter(
        path, {key: field["value"] for key, field in fields.items() if not field["options"].get("is_locked")}
    )
    before, after = protokoll.analyse(file), protokoll.analyse(path)
    assert list(after) == list(before)
    for name, result in before.items():
        assert after[name].text == result.text
        for part in ("value", "total"):
            numbers = [np.array(getattr(one, part), float) for one in (after[name], result)]
            np.testing.assert_allclose(*numbers, rtol=1e-9)
    comments = re.findall(r"(?:^| )# .*", file.read_text(encoding="utf-8"), re.M)
    assert all(comment in path.read_text(encoding="utf-8") for comment in comments)


def test_the_form_asks_for_what_the_definition_leaves_open_and_hides_the_supervisors_notes(course):
    workspace = Workspace(course, Choices())
    state = workspace.draft(workspace.start_from_definition("freier-fall.yaml", "own")).built("de")
    fields = fields_of(state)
    assert fields["quantities.t.readings"]["options"]["rows"] == 10
    assert fields["quantities.h.value"]["unit"] == "cm"
    assert fields["text.task"]["is_inherited"]
    assert fields["claims.g"]["unit"] == "m/s²"
    assert "conditions.Raumtemperatur" in fields
    assert "Restmagnetismus" not in str(state)
    assert [note["level"] for note in state["report"]["notes"]] == ["open", "open"]
    assert state["report"]["is_handout"]


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("1,50|2.0|-3e-1", [1.5, 2, -0.3]),
        ("1||3||", [1, None, 3]),
        ("1|2|300 cm", [1, 2, 3]),
        ("1,|2|3", [1, 2, 3]),
        ("100|200|300", [100, 200, 300]),
    ],
)
def test_each_cell_keeps_its_row_and_its_own_unit(tmp_path, typed, values):
    path = write(tmp_path / "a.yaml", "quantities:\n  x: {unit: m, stat: 0.1, values: }\n")
    enter(path, {"quantities.x.values": column(typed)})
    assert protokoll.analyse(path)["x"].value == pytest.approx(values)


def test_repeats_of_a_row_get_cells_of_their_own(tmp_path):
    path = write(tmp_path / "a.yaml", "handout: {repeats: {x: 3}}\nquantities:\n  x:\n    values:\n")
    draft = enter(path, {"quantities.x.values": [["1", "2", "6"], ["4", "", "5"]]})
    assert fields_of(draft.entries("de"))["quantities.x.values"]["options"]["repeats"] == 3
    assert protokoll.analyse(path)["x"].value == [3, 4.5]


@pytest.mark.parametrize(
    ("header", "unit", "cell"),
    [
        ("l / mm", "m", "0,01250"),
        ("l / min", "s", "12,50 min"),
        ("l / °C", "K", "12,50 °C"),
        ("l", "m", "12,50"),
    ],
)
def test_a_data_files_column_is_shown_with_its_digits_and_never_in_a_wrong_unit(tmp_path, header, unit, cell):
    write(tmp_path / "a.csv", f"{header};n\n12.50;1\n13.00;2\n")
    path = write(
        tmp_path / "a.yaml", f"quantities:\n  l: {{unit: {unit}, values: {{file: a.csv, column: l}}}}\n"
    )
    assert fields_of(Draft(path, Choices()).entries("de"))["quantities.l.values"]["value"][0] == [cell]


def test_series_that_never_meet_get_a_grid_each(tmp_path):
    path = write(
        tmp_path / "a.yaml",
        """
        quantities: {U: {values: }, l: {values: }, I: {values: }, t: {values: }}
        formulas: {T2: T^2, T: t/10, R: U/I}
        fits: {line: {x: l, y: T2, model: b*l, parameters: b}}
        """,
    )
    groups = Draft(path, Choices()).entries("de")["form"][1]["cards"][0]["groups"]
    grids = [[field["key"] for field in group["fields"]] for group in groups if group["layout"] == "grid"]
    assert grids == [["U", "I"], ["l", "t"]]


def test_a_samples_reading_goes_to_that_sample_and_the_definitions_are_only_hinted_at(tmp_path):
    shutil.copytree(EXAMPLES / "elastizitaet", tmp_path, dirs_exist_ok=True)
    path = write(tmp_path / "own.yaml", "extends: elastizitaet.yaml\n")
    key = "parts.biegung.samples.messing.quantities.h.readings"
    assert fields_of(Draft(path, Choices()).entries("de"))[key]["options"]["is_sample"]
    draft = enter(path, {key: column("5,0|5,2"), "parts.biegung.quantities.L.value": "500"})
    results = protokoll.analyse(path)
    assert results["biegung.messing.h"].value == pytest.approx(5.1)
    assert results["biegung.stahl.L"].value == 500
    assert not fields_of(draft.entries("de"))[key]["options"]["is_sample"]
    enter(path, {key: column("5,0|x")})
    (note,) = draft.built("de")["report"]["notes"]
    assert (".".join(note["field"]), note["row"]) == (key, 2)


def test_samples_that_are_files_are_a_list(tmp_path):
    path = write(
        tmp_path / "a.yaml",
        "parts:\n  p:\n    samples: s*.csv\n    quantities: {x: {readings: {column: x}}}\n",
    )
    assert fields_of(Draft(path, Choices()).entries("de"))["parts.p.samples"]["value"] == []
    for name in ("s10", "s2", "other"):
        write(tmp_path / f"{name}.csv", "x\n1\n2\n")
    assert fields_of(Draft(path, Choices()).entries("de"))["parts.p.samples"]["value"] == [
        "s2.csv",
        "s10.csv",
    ]
    enter(path, {"parts.p.samples": ["other.csv"]})
    assert protokoll.analyse(path)["p.other.x"].value == 1.5


def test_naming_an_instrument_completes_the_draft_and_changes_no_number(tmp_path):
    write(tmp_path / "base.yaml", DAY.replace("{unit: cm, value: 80}", "80 cm ± 1 cm"))
    path = write(tmp_path / "a.yaml", "extends: base.yaml\n")
    before = protokoll.analyse(path)["g"]
    draft = enter(path, {"instruments.geraet_t.name": "Uhr 1", "instruments.geraet_h.name": "Maßstab"})
    assert "instruments" not in draft.built("de")["report"]["missing"]
    assert protokoll.analyse(path)["g"] == before
    enter(path, {"instruments.geraet_t.name": "", "instruments.geraet_h.name": ""})
    assert "instruments" in draft.built("de")["report"]["missing"]
    assert protokoll.analyse(path)["g"] == before


@pytest.mark.parametrize(
    ("lines", "is_definition"),
    [
        ("quantities: {x: 1}", True),
        ("authors: []\nquantities: {x: {readings: }}", True),
        ("authors:\nquantities: {x: 1}\ntext: {notes: Achtung}", True),
        ("authors:\nquantities: {x: 1}", False),
        ("authors: [A. Muster]\nquantities: {x: {readings: }}", False),
        ("extends: other.yaml\nauthors:", False),
    ],
)
def test_a_file_without_authors_is_taken_for_a_definition(tmp_path, lines, is_definition):
    write(tmp_path / "a.yaml", lines)
    assert Workspace(tmp_path, Choices()).is_definition("a.yaml") == is_definition


def test_a_text_in_its_own_file_is_saved_there_unless_it_was_changed_meanwhile(tmp_path):
    shutil.copytree(EXAMPLES / "fadenpendel", tmp_path, dirs_exist_ok=True)
    path, text = tmp_path / "fadenpendel.yaml", tmp_path / "grundlagen.md"
    before = path.read_bytes()
    draft = enter(path, {"text.background": "Neu."})
    assert (text.read_text(encoding="utf-8"), path.read_bytes()) == ("Neu.\n", before)
    fields = fields_of(draft.entries("de"))
    write(text, "Von woanders.")
    assert save(draft, fields, {"text.background": "Meins.", "place": "Hier"}) == [False, True]
    assert text.read_text(encoding="utf-8") == "Von woanders."


def test_a_change_elsewhere_in_the_file_is_kept_beside_the_forms(tmp_path):
    path = write(tmp_path / "a.yaml", "quantities:\n  x: 1 ± 0.1\n  y: 2 ± 0.1\n")
    draft = Draft(path, Choices())
    fields = fields_of(draft.entries("de"))
    write(path, "# neu\nquantities:\n  x: 1 ± 0.1\n  y: 5 ± 0.1\n")
    assert save(draft, fields, {"quantities.x.value": "3 ± 1", "quantities.y.value": "4"}) == [True, False]
    assert path.read_text(encoding="utf-8") == "# neu\nquantities:\n  x: 3 ± 1\n  y: 5 ± 0.1\n"


def test_a_file_that_changes_between_reading_and_writing_is_left_alone(tmp_path):
    stored = read_text(write(tmp_path / "a.yaml", "a: 1\n"))
    write(stored.path, "a: 2\n")
    with pytest.raises(ChangedMeanwhile):
        stored.replace_with("a: 3\n")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["a: 2\n"]


@pytest.mark.parametrize(
    ("mark", "encoding"), [(b"", "cp1252"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le")]
)
def test_a_file_from_windows_keeps_its_encoding_and_line_ends(tmp_path, mark, encoding):
    path, text = tmp_path / "a.yaml", "# Länge\r\nquantities:\r\n  x: {} ± 0.1\r\n"
    path.write_bytes(mark + text.format(1).encode(encoding))
    enter(path, {"quantities.x.value": "2 ± 0.1"})
    assert path.read_bytes() == mark + text.format(2).encode(encoding)
    draft = enter(path, {"title": "Ω"})
    assert draft.entries("de")["text"] == "# Länge\nquantities:\n  x: 2 ± 0.1\ntitle: Ω\n"


def test_pasted_prose_is_stored_whatever_it_holds(tmp_path):
    path = write(tmp_path / "a.yaml", DAY)
    draft = enter(
        path, {"text.task": "\tA:\tb\x07\r\nc\u2028d: „e“ \\nu 😀", "place": "a: b # c", "partners": []}
    )
    fields = fields_of(draft.entries("de"))
    assert fields["text.task"]["value"] == "    A: b\nc\nd: „e“ \\nu 😀"
    assert (fields["place"]["value"], fields["partners"]["value"]) == ("a: b # c", [])


FAULTS = {
    "no_numbers": ("quantities.t.readings", column("-|-"), None),
    "unfinished": ("quantities.h.value", "80 ±", None),
    "not_a_number": ("quantities.t.readings", column("404|1.234,5"), 2),
    "unknown_unit": ("quantities.x.values", column("1|2|3o|4"), 3),
    "other_unit": ("quantities.h.value", "80 kg", None),
    "one_a_cell": ("quantities.t.readings", column("404|405 ± 1"), 2),
    "range": ("quantities.h.value", "80-90", None),
    "negative": ("quantities.h.value", "80 ± -1", None),
    "lengths": ("quantities.y.values", column("1|2|3"), None),
    "too_few": ("quantities.y.values", column("-|-|-|1"), None),
    "undefined": ("quantities.t.readings", column("0|0"), None),
    "date": ("date", "3.1", None),
    "unknown_name": ("text.task", "Eins.\n\n{{ gg }}", None),
    "open_braces": ("text.task", "{{ g", None),
    "no_file": ("text.task", "![a](b.png)", None),
    "no_row": ("quantities.t.exclude", [["9", "Grund"]], None),
    "no_reason": ("fits.line.exclude", [["1", ""]], None),
    "which_row": ("quantities.t.exclude", [["", "Grund"]], None),
}


AS_IN_THE_TERMINAL = {
    "other_unit": "kg lässt sich nicht in cm umrechnen",
    "negative": "ist negativ",
    "date": "'3.1' ist kein Datum",
}


@pytest.mark.parametrize("key", FAULTS)
def test_an_error_that_the_form_can_cause_is_said_in_german_at_its_field(tmp_path, key):
    field, value, row = FAULTS[key]
    draft = enter(write(tmp_path / "a.yaml", DAY), {field: value})
    (note,) = draft.built("de")["report"]["notes"]
    sentence = AS_IN_THE_TERMINAL.get(key) or editor_words("de")["errors"][key]
    assert max(re.split(r"\{\d\}|\}\}", sentence), key=len) in note["message"]
    assert note["line"]
    assert ".".join(note["field"]) == field
    if row:
        assert note["row"] == row


def test_a_warning_stands_at_its_cell_or_text_until_it_is_answered(course):
    path = course / "gruppe-1.yaml"
    draft = enter(path, {"accept.outlier": "", "text.procedure": "Eins.\n\nZwei $\\foo$."})
    placed = {note["code"]: (note["field"], note["row"]) for note in draft.built("en")["report"]["notes"]}
    assert placed == {"outlier": (("quantities", "t", "readings"), 4), None: (("text", "procedure"), None)}


@pytest.mark.parametrize("name", ["elastizitaet", "absorption", "linse"])
def test_a_file_of_any_shape_still_has_a_form(tmp_path, name):
    """While it is typed in the file's tab, it passes through all of them."""
    shutil.copytree(EXAMPLES / name, tmp_path, dirs_exist_ok=True)
    path, chance = tmp_path / f"{name}.yaml", random.Random(name)
    draft, text = Draft(path, Choices()), path.read_text(encoding="utf-8")
    for _ in range(60):
        content = inner = content_of(text, "")
        *outer, key = chance.choice(list(paths_in(content)))
        for step in outer:
            inner = inner[step]
        inner[key] = chance.choice([*VALUES, {}, [None], [{"a": None}], [[["1"]]], "3", "_"])
        path.write_bytes(write_yaml(content))
        assert draft.entries("de")["form"], (outer, key, inner[key])


def test_both_languages_have_the_same_words_and_the_page_uses_no_other():
    german, english = editor_words("de"), editor_words("en")
    for group, words in german.items():
        slots = [
            {key: set(re.findall(r"\{\w+\}", text)) for key, text in one.items()}
            for one in (words, english[group])
        ]
        assert slots[0] == slots[1]
    assert german["errors"].keys() == notes._COMMON_ERRORS.keys()
    scripts = "".join(
        path.read_text(encoding="utf-8") for path in (ROOT / "protokoll/editor/static").glob("*.js")
    )
    used = {*re.findall(r'say\("(\w+)"', scripts), *(f"example_{example['name']}" for example in examples())}
    assert used <= german["page"].keys()
