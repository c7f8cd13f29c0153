"""Files that came from elsewhere: names as macOS stores them, and YAML copied with its Markdown fence."""

import unicodedata

import pytest
from support import refusal, write

import protokoll
from protokoll.course.discovery import discover
from protokoll.definition.documents.files import stamps_of
from protokoll.definition.loading import Choices, files_for, load_definition

FORMS = pytest.mark.parametrize(("typed", "stored"), [("NFC", "NFD"), ("NFD", "NFC")])
PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>'
SERIES = "quantities:\n  x: {values: {file: größe/länge.csv, column: x}}\n"
YAML = "title: Pendel\nquantities:\n  x: 1 ± 0.1\n"


def save(folder, form, files):
    for name, text in files.items():
        write(folder / unicodedata.normalize(form, name), text)


def experiment(folder, form, text):
    return write(folder / "e.yaml", unicodedata.normalize(form, text))


@FORMS
def test_every_kind_of_file_is_found_and_attached(typed, stored, tmp_path):
    files = {
        "größe/länge.csv": "x\n1\n2\n",
        "größe/würfel.svg": PICTURE,
        "erklärung.md": "Ein Text.",
        "übung.yaml": "title: Basis",
    }
    save(tmp_path, stored, files)
    text = "text:\n  task: {file: erklärung.md}\n  setup: '![Bild](größe/würfel.svg)'\n"
    path = experiment(tmp_path, typed, f"extends: übung.yaml\n{SERIES}{text}")
    assert protokoll.analyse(path)["x"].value == [1, 2]
    assert protokoll.render(path, tmp_path / "r.pdf").warnings == ()
    attached = load_definition(path, Choices(), files_for(path, Choices())).attachments
    assert {unicodedata.normalize("NFC", name) for name in attached} == {"e.yaml", *files}
    assert [
        found.is_extended
        for found in discover(
            [path, tmp_path / unicodedata.normalize(stored, "übung.yaml")], tmp_path / "out"
        )
    ] == [False, True]


@FORMS
@pytest.mark.parametrize("pattern", ["größe/stück*.csv", "gr?ße/st?ck?.csv", "*ö*/*ü*"])
def test_patterns(typed, stored, pattern, tmp_path):
    save(tmp_path, stored, {"größe/stück1.csv": "x\n1\n3\n", "größe/stück2.csv": "x\n5\n7\n"})
    text = f"parts:\n  a:\n    samples: '{pattern}'\n    quantities:\n      x: {{readings: {{column: x}}}}\n"
    results = protokoll.analyse(experiment(tmp_path, typed, text))
    assert [results[f"a.stück{n}.x"].value for n in (1, 2)] == [2, 6]


@FORMS
def test_a_link_out_of_the_folder_is_still_refused(typed, stored, tmp_path):
    save(tmp_path / "outside", stored, {"länge.csv": "x\n1\n"})
    path = experiment(tmp_path / "own", typed, SERIES)
    (tmp_path / "own" / unicodedata.normalize(stored, "größe")).symlink_to(tmp_path / "outside")
    assert "lies outside" in refusal(path)


@FORMS
def test_watch_sees_the_file_arrive_and_change(typed, stored, tmp_path):
    path = experiment(tmp_path, typed, SERIES)
    files = files_for(path, Choices())
    with pytest.raises(protokoll.InputError):
        load_definition(path, Choices(), files)
    for content in ("x\n1\n", "x\n1\n2\n"):
        save(tmp_path, stored, {"größe/länge.csv": content})
        assert stamps_of(files.wanted) != files.wanted
        files = files_for(path, Choices())
        load_definition(path, Choices(), files)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (f"```yaml\n{YAML}```\n", 1),
        (f"```\n{YAML}```", 1),
        (f"~~~ yaml\n{YAML}~~~\n", 1),
        (f"Hier ist die Datei:\n\n```yaml\n{YAML}```\n\nViel Erfolg!\n", 3),
        (f"**Gern!** Beachte: so: hier\n```yml\n{YAML}```\n", 2),
        (f"{YAML}```\n", 4),
        (f"{YAML}~~~\nNoch Fragen?\n", 4),
        (f"{YAML}text:\n  task: |\n    ```\n    code\n    ```\n```\n", 9),
        ("Speichere:\n   ```yaml\n   title: x\n   ```\n", 2),
    ],
)
def test_a_pasted_fence(text, line, tmp_path):
    message = refusal(write(tmp_path / "e.yaml", text))
    assert f"e.yaml:{line}:" in message
    assert "Markdown code fence" in message
    assert "Delete" in message


def test_a_fence_in_a_text_is_no_fault(tmp_path):
    text = f"{YAML}text:\n  task: |\n    ```python\n    print(1)\n    ```\n"
    assert protokoll.analyse(write(tmp_path / "e.yaml", text))["x"].value == 1
    assert "Markdown" not in refusal(write(tmp_path / "e.yaml", text + "formulas: {y: x\n"))
