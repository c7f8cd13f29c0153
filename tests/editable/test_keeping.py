"""Where an export goes, and that it never replaces what its author has changed."""

import zipfile

import pytest
from support import run, write

import protokoll
from protokoll.formats.editable.keeping import write_export

EXPERIMENT = "quantities:\n  x: {unit: m, value: %s, stat: 0.1}\n"


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("file_format", "edited"),
    [
        ("latex", "a-latex/main.tex"),
        ("latex", "a-latex.zip"),
        ("typst", "a-typst/main.typ"),
        ("docx", "a.docx"),
    ],
)
def test_an_export_is_renewed_until_it_has_been_edited(tmp_path, file_format, edited):
    output = tmp_path / "output"

    def build(value):
        return run(
            "build", write(tmp_path / "a.yaml", EXPERIMENT % value), "--format", file_format, "-o", output
        )

    assert build(1).exit_code == 0
    first = (output / edited).read_bytes()
    assert build(2).exit_code == 0
    assert (output / edited).read_bytes() != first
    with (output / edited).open("ab") as file:
        file.write(b"% mine\n")
    before, refused = contents(output), build(3)
    assert refused.exit_code == 2
    assert f"{output / edited}: this has been edited since it was exported" in refused.stderr
    assert contents(output) == before
    (output / edited).unlink()
    assert build(3).exit_code == 0


def test_a_file_that_was_never_exported_is_kept(tmp_path):
    own = write(tmp_path / "a.docx", "mine")
    with pytest.raises(protokoll.InputError, match="exists already"):
        protokoll.render({"quantities": {"x": "1 ± 0.1"}}, own)
    assert own.read_text() == "mine"


def test_old_files_go_unless_they_are_the_authors(tmp_path):
    target = tmp_path / "a"
    write_export(target, {"a/main": b"1", "a/old": b"1", "a/edited": b"1"})
    write(target / "edited", "mine")
    write(target / "added", "mine")
    write_export(target, {"a/main": b"2"})
    assert {path.name: content for path, content in contents(target).items()} == {
        "main": b"2",
        "edited": b"mine",
        "added": b"mine",
    }


def test_an_export_that_cannot_be_written_whole_changes_nothing(tmp_path):
    write_export(tmp_path / "a", {"a/main": b"1"})
    (tmp_path / "a/figure").mkdir()
    before = contents(tmp_path)
    with pytest.raises(protokoll.InputError, match="not a file"):
        write_export(tmp_path / "a", {"a/main": b"2", "a/figure": b"2"})
    assert contents(tmp_path) == before


def test_the_zip_holds_the_folder_and_can_be_asked_for_alone(tmp_path):
    path = write(tmp_path / "a.yaml", EXPERIMENT % 1)
    folder = protokoll.render(path, tmp_path / "bericht", format="latex").path
    with zipfile.ZipFile(tmp_path / "bericht.zip") as archive:
        assert {folder / name: archive.read(name) for name in archive.namelist()} == contents(folder)
    assert run("build", path, "--format", "latex", "-o", tmp_path / "only/a.zip").exit_code == 0
    assert (tmp_path / "only/a.zip").read_bytes() == (tmp_path / "bericht.zip").read_bytes()


@pytest.mark.parametrize(("file_format", "name"), [("latex", "a.tex"), ("latex", "a.pdf"), ("pdf", "a.docx")])
def test_a_name_that_contradicts_the_format_is_refused(tmp_path, file_format, name):
    outcome = run(
        "build", write(tmp_path / "a.yaml", EXPERIMENT % 1), "--format", file_format, "-o", tmp_path / name
    )
    assert outcome.exit_code == 2
    assert not (tmp_path / name).exists()


def test_templates_get_a_warning_since_they_do_not_apply(tmp_path):
    templates = write(tmp_path / "templates/custom.typ", "").parent
    report = protokoll.render({"quantities": {"x": "1 ± 0.1"}}, tmp_path / "a.docx", templates=templates)
    assert [warning.code for warning in report.warnings] == ["templates-unused"]
