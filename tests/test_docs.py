"""Every example in the manual runs, and prints what the manual says."""

import json
import math
import re
import shutil
import subprocess
import sys

import jsonschema
import pytest
import yaml
from manual import blocks, run_examples, save_files
from support import EXAMPLES, ROOT, run, write

import protokoll
from protokoll.cli.lookup import schema_text
from protokoll.definition import schema
from protokoll.definition.conventions import Convention, Rounding, shipped_names
from protokoll.definition.documents.validation import Spec
from protokoll.definition.instruments import catalogue
from protokoll.definition.presentation.sentences import shipped_wording

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
TUTORIAL = ROOT / "docs/schnellstart.md"


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if {kind for kind, _ in blocks(page)} - {"text"}],
    ids=lambda page: page.name,
)
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "experiments")
    monkeypatch.chdir(tmp_path)
    assert run_examples(page, tmp_path) > 0


def test_the_tutorial_ends_with_a_finished_report(tmp_path):
    save_files(TUTORIAL, tmp_path)
    results = protokoll.analyse(tmp_path / "pendel.yaml")
    report = protokoll.render(results, tmp_path / "pendel.pdf")
    assert (report.warnings, report.missing) == ((), ())
    assert results["einzeln.g"].value == pytest.approx(4 * math.pi**2 * 0.997 / 2.0028**2)


def test_the_tutorials_mistake_gives_the_message_that_it_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LANGUAGE", "de")
    first = dict(reversed(blocks(TUTORIAL)))
    write(tmp_path / "pendel.yaml", first["yaml"].replace("unit: cm", "einheit: cm"))
    assert run("build", "pendel.yaml").stderr == first["text"]


@pytest.mark.parametrize(
    "changed", re.findall(r"`convention: (\{base.*?)`", MANUAL), ids=lambda changed: changed
)
def test_a_convention_that_is_changed_in_a_sentence_loads(changed):
    experiment = {"convention": yaml.safe_load(changed), "quantities": {"x": "1.00 ± 0.02"}}
    assert protokoll.analyse(experiment)["x"].total == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("recipe", "name", "by_hand", "within"),
    [
        ("linearise", "tau", 40 / math.log(5.02 / 0.69), 0.02),
        ("calibrate", "c_x", 4 + (0.352 - 0.4032) / 0.0996, 1e-9),
        ("background", "mu", math.log((2105 - 31) / (841 - 31)) / 8, 0.01),
        ("samples", "dichte.alu.rho", 21.62 / 2**3, 1e-9),
        # The readings are sin(0.866 t), to one decimal.
        ("period", "T", 2 * math.pi / 0.866, 0.01),
        ("compare", "D_2", 4 * math.pi**2 * 0.2 / 0.892**2, 1e-9),
    ],
)
def test_a_recipe_builds_without_a_warning(recipe, name, by_hand, within, tmp_path):
    save_files(ROOT / "docs/recipes.md", tmp_path)
    results = protokoll.analyse(tmp_path / f"{recipe}.yaml")
    assert results[name].value == pytest.approx(by_hand, rel=within)
    assert protokoll.render(results, tmp_path / "report.pdf").warnings == ()


def test_one_script_makes_every_picture(tmp_path):
    subprocess.run([sys.executable, ROOT / "docs/pictures/make.py", tmp_path], check=True)
    shown = set(re.findall(r"pictures/([\w-]+\.png)", MANUAL))
    assert shown == {path.name for path in (ROOT / "docs/pictures").glob("*.png")}
    needs_a_browser = set() if shutil.which("chromium") else {"editor.png"}
    assert shown - needs_a_browser == {path.name for path in tmp_path.iterdir()}


def test_each_warning_has_a_meaning_and_a_remedy():
    explained = re.findall(
        r"^\| `([\w-]+)` \| .+ \| .+ \|$", (ROOT / "docs/warnings.md").read_text("utf-8"), re.M
    )
    codes = [key.removeprefix("warning.") for key in shipped_wording("en") if key.startswith("warning.")]
    assert sorted(explained) == sorted(codes)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`(?!\])", "", page.read_text(encoding="utf-8"), flags=re.S)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in {
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            }


def test_every_key_is_documented():
    specs = [item for item in vars(schema).values() if isinstance(item, type) and issubclass(item, Spec)]
    specs += [Convention, Rounding, catalogue.CatalogueEntry, catalogue.CatalogueRule]
    keys = {field.alias or name for spec in specs for name, field in spec.model_fields.items()}
    assert {
        word for word in keys | set(shipped_names()) if not re.search(rf"[`{{]{word}[`:]", MANUAL)
    } == set()


def test_the_stored_schema_is_current():
    assert (ROOT / "docs/experiment.schema.json").read_text(encoding="utf-8") == schema_text()


def test_the_schema_accepts_the_examples_and_refuses_a_typing_error():
    validator = jsonschema.Draft202012Validator(json.loads(schema_text()))
    files = [
        *EXAMPLES.glob("*/*.yaml"),
        ROOT / "protokoll/data/starter.yaml",
        *(ROOT / "tests/cases/conventions").glob("*.yaml"),
    ]
    for path in files:
        validator.validate(
            json.loads(json.dumps(yaml.safe_load(path.read_text(encoding="utf-8")), default=str))
        )
    assert not validator.is_valid({"quantities": {"x": {"value": 1, "unti": "m"}}})


def in_part(**keys):
    return {"parts": {"p": keys}}


def in_sample(**keys):
    return in_part(samples={"a": keys})


@pytest.mark.parametrize(
    ("section", "entry"),
    [
        ("formulas", {"literature": "70 GPa"}),
        ("means", {"kind": "arithmetic"}),
        ("fits", {"rows": "2-5"}),
        ("tables", {"caption": "Stahl"}),
    ],
)
def test_the_schema_takes_part_of_an_entry_only_where_it_is_merged(section, entry):
    is_valid = jsonschema.Draft202012Validator(json.loads(schema_text())).is_valid
    steps = {section: {"E": entry}}
    assert is_valid(in_sample(**steps))
    assert is_valid(in_part(samples={"a": None}, **steps))
    assert is_valid({"extends": "base.yaml", **steps, **in_part(**steps)})
    assert not is_valid(steps)
    assert not is_valid(in_part(**steps))
    assert not is_valid(in_part(samples="*.csv", across=steps))
    assert not is_valid(in_sample(**{section: {"E": {**entry, "nmae": "x"}}}))


@pytest.mark.parametrize("within", [in_part, in_sample])
@pytest.mark.parametrize(
    "keys",
    [
        {"titel": "Stahl"},
        {"quantities": {"x": {"value": 1, "unti": "m"}}},
        {"formulas": {"E": {"expr": "x", "literature": {"valeu": 1}}}},
        {"quantities": {"x": {"values": [1, 2], "exclude": [{"row": 1}]}}},
    ],
)
def test_the_schema_refuses_mistakes_in_parts_and_samples(within, keys):
    assert not jsonschema.Draft202012Validator(json.loads(schema_text())).is_valid(within(**keys))
