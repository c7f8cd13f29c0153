"""Whatever worked with the first release, commit c3dbcbf, still works.

c3dbcbf.zip holds that commit's examples, templates and manual, made by `git archive`. c3dbcbf.json holds
that program's flags, its API, and its JSON for each example. Neither file is ever edited to fit a change.
"""

import inspect
import json
import zipfile
from pathlib import Path

import pytest
from manual import run_examples
from report.pages import needs_pango, text_of, words_in
from support import run, write

import protokoll
from protokoll.cli import protokoll as command_line

ARCHIVE = Path(__file__).with_name("c3dbcbf.zip")
RELEASED = json.loads(ARCHIVE.with_suffix(".json").read_text(encoding="utf-8"))
PAGES_WITH_EXAMPLES = "conventions courses experiment-file fits instruments python results schnellstart"
PENDULUM = "experiments/fadenpendel/fadenpendel.yaml"
# docs/upgrading.md: under Dresden's rules, the digit no longer adds to the scatter of repeats.
CORRECTED = {"experiments/kurs/gruppe-1.yaml", "experiments/kurs/gruppe-2.yaml"}


@pytest.fixture(autouse=True)
def in_released_folder(tmp_path, monkeypatch):
    with zipfile.ZipFile(ARCHIVE) as archive:
        archive.extractall(tmp_path)
    monkeypatch.chdir(tmp_path)


def fields(data, path=()):
    """Each number and text of a JSON document, by its keys."""
    if not isinstance(data, dict | list):
        return {path: data}
    entries = data.items() if isinstance(data, dict) else enumerate(data)
    return {key: leaf for step, entry in entries for key, leaf in fields(entry, (*path, step)).items()}


@pytest.mark.parametrize("file", RELEASED["results"])
def test_its_examples_give_the_same_json(file):
    now = fields(json.loads(run("results", file, "--format", "json").stdout))
    then = fields(RELEASED["results"][file])
    assert then.keys() <= now.keys()
    promised = {path: value for path, value in then.items() if path[-1] != "message"}
    if file in CORRECTED:
        promised = {path: value for path, value in promised.items() if path[-1] in ("value", "syst", "unit")}
    for path, value in promised.items():
        expected = pytest.approx(value, rel=1e-6, abs=1e-12) if isinstance(value, float) else value
        assert now[path] == expected, path


def test_its_examples_build_in_every_variant():
    outcome = run("build", "experiments", "--variant", "all", "--jobs", "1")
    assert outcome.exit_code == 0
    for file in RELEASED["results"]:
        assert Path("output", Path(file).stem + ".pdf").read_bytes().startswith(b"%PDF-")


@pytest.mark.parametrize(
    "page", ["../README", *PAGES_WITH_EXAMPLES.split(), pytest.param("templates", marks=needs_pango)]
)
def test_the_commands_and_programs_of_its_manual_run(page, tmp_path):
    assert run_examples(tmp_path / f"docs/{page}.md", tmp_path) > 0


@pytest.mark.parametrize("name", RELEASED["commands"])
def test_its_flags_take_the_same_choices(name):
    options = {flag: option for option in command_line.commands[name].params for flag in option.opts}
    for flag, choices in RELEASED["commands"][name].items():
        assert set(choices) <= set(getattr(options[flag].type, "choices", ()))


@pytest.mark.parametrize("name", RELEASED["api"])
def test_its_functions_and_classes_keep_their_names(name):
    now, then = getattr(protokoll, name), RELEASED["api"][name]
    if inspect.isfunction(now):
        parameters = list(inspect.signature(now).parameters.values())
        assert [parameter.name for parameter in parameters[: len(then)]] == then
        assert all(added.default is not added.empty for added in parameters[len(then) :])
    else:
        assert set(then) <= {*dir(now), *inspect.get_annotations(now)}


@pytest.mark.parametrize("target", ["e.html", pytest.param("e.pdf", marks=needs_pango)])
@pytest.mark.parametrize("variant", ["solution", "handout"])
@pytest.mark.parametrize("base", ["protokoll/base.html", "base.html"])
def test_a_copy_of_its_templates_prints_the_report(base, target, variant):
    write(Path("templates/report.html"), f'{{% extends "{base}" %}}')
    report = protokoll.render(PENDULUM, target, variant=variant, templates="templates")
    text = text_of(report.path) if target == "e.pdf" else words_in(report.path).replace(" ", "")
    assert report.warnings == ()
    for part in ("1Einleitung", "Tabelle1:Messgeräte.", "Abbildung1:DasPendel", "AbbildungA1:"):
        assert part in text
    assert ("(9,821±0,035" in text) == (variant == "solution")


def test_its_template_of_the_index_lists_the_handouts():
    arguments = ["experiments/kurs", "--variant", "handout", "--format", "html", "--templates", "templates"]
    assert run("build", *arguments).exit_code == 0
    assert 'href="freier-fall.html"' in Path("output/handouts/index.html").read_text(encoding="utf-8")


def test_its_templates_are_told_of_a_section_that_they_leave_out():
    write(Path("templates/report.html"), '{% extends "base.html" %}')
    experiment = {
        "quantities": {"x": "1 ± 0.1"},
        "outline": ["evaluation", "fazit"],
        "text": {"fazit": "Gut."},
    }
    report = protokoll.render(experiment, "e.html", templates="templates")
    assert [warning.message[-15:] for warning in report.warnings] == ["section 'fazit'"]
