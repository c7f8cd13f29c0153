"""Every example in the manual runs. A block whose first line names a file becomes that file."""

import json
import re
import shlex
import shutil
import subprocess

import jsonschema
import pytest
import yaml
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
FILE_NAME = re.compile(r"(?:#|%|/\*|\{#) ([\w./-]+\.\w+)")


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def run_line(line, folder):
    command, _, redirection = line.partition(" > ")
    outcome = run(*shlex.split(command, comments=True)[1:])
    assert outcome.exit_code == 0, f"{line}\n{outcome.stderr}"
    if redirection:
        write(folder / redirection, outcome.stdout)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if {kind for kind, _ in blocks(page)} - {"text"}],
    ids=lambda page: page.name,
)
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "experiments")
    monkeypatch.chdir(tmp_path)
    for kind, text in blocks(page):
        if kind == "sh":
            for line in text.splitlines():
                run_line(line, tmp_path)
        elif kind == "python":
            exec(text, {})
        elif named := FILE_NAME.match(text):
            write(tmp_path / named[1], text)
            if named[1].startswith("."):
                assert_recipe_works(text, tmp_path)
        elif kind == "yaml":
            report = protokoll.render(write(tmp_path / "example.yaml", text), "example.html")
            assert report.warnings == ()
        elif kind == "latex" and shutil.which("pdflatex"):
            write(tmp_path / "document.tex", text)
            subprocess.run(
                ["pdflatex", "-interaction=batchmode", "document.tex"], check=True, capture_output=True
            )


def assert_recipe_works(recipe, folder):
    assert isinstance(yaml.safe_load(recipe), dict)
    shutil.rmtree(folder / "output")
    (line,) = re.findall(r"protokoll build .*", recipe)
    for shard in "12" if "matrix" in line else "1":
        run_line(line.replace("${{ matrix.shard }}", shard), folder)
    assert sorted(path.name for path in (folder / "output/handouts").iterdir()) == ["index.html", "tempo.pdf"]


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


def test_every_key_and_warning_is_documented():
    specs = [item for item in vars(schema).values() if isinstance(item, type) and issubclass(item, Spec)]
    specs += [Convention, Rounding, catalogue.Entry, catalogue.Rule]
    keys = {field.alias or name for spec in specs for name, field in spec.model_fields.items()}
    codes = {key.removeprefix("warning.") for key in shipped_wording("en") if key.startswith("warning.")}
    assert {
        word for word in keys | codes | set(shipped_names()) if not re.search(rf"[`{{]{word}[`:]", MANUAL)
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
