"""A course's own templates, for both engines."""

import pypdf
import pytest
from PIL import Image
from report.pages import ENGINES, needs_pango, text_of
from support import PENDULUM, run, write

import protokoll
from protokoll.formats.typst_source import escape

ONE = {"quantities": {"x": "1 ± 0.1"}, "title": 'a" + str(6 * 7) + "#(6 * 7) import'}
CLOSING = '{%% extends "protokoll/base.typ" %%}{%% block closing %%}%s{%% endblock %%}'


def producer(path):
    metadata = pypdf.PdfReader(path).metadata
    return f"{metadata.producer} {metadata.creator}".lower()


@pytest.mark.parametrize(
    ("name", "engine"),
    [
        ("custom.typ", "typst"),
        ("typst/custom.typ", "typst"),
        pytest.param("custom.css", "weasyprint", marks=needs_pango),
    ],
)
def test_the_folder_chooses_the_engine(name, engine, tmp_path):
    write(tmp_path / "look" / name, "/* nothing */")
    report = protokoll.render(ONE, tmp_path / "e.pdf", templates=tmp_path / "look")
    assert engine in producer(report.path)
    assert report.warnings == ()


def test_templates_for_the_other_engine_get_a_warning(tmp_path):
    write(tmp_path / "look/custom.css", "h1 { color: red }")
    report = protokoll.render(ONE, tmp_path / "e.pdf", templates=tmp_path / "look", engine="typst")
    assert [warning.code for warning in report.warnings] == ["templates-unused"]


def test_a_typst_template_may_drop_what_others_refer_to(tmp_path):
    write(
        tmp_path / "look/report.typ",
        '{% extends "protokoll/base.typ" %}{% block introduction %}{% endblock %}',
    )
    experiment = ONE | {"formulas": {"y": "2*x"}, "outline": ["contents", "introduction", "evaluation"]}
    text = text_of(protokoll.render(experiment, tmp_path / "e.pdf", templates=tmp_path / "look").path)
    assert "Gleichung(1)" in text
    assert "Einleitung" not in text


def test_a_typst_template_overrides_blocks_and_uses_its_pictures(tmp_path):
    own = '{% block discussion %}Nur {{ results.x }} #image("seal.png"){% endblock %}'
    write(tmp_path / "look/report.typ", '{% extends "protokoll/base.typ" %}' + own)
    Image.new("RGB", (4, 4)).save(tmp_path / "look/seal.png")
    path = protokoll.render(ONE, tmp_path / "e.pdf", templates=tmp_path / "look").path
    assert "Nur1,00±0,10" in text_of(path)
    assert "Diskussion" not in text_of(path)
    assert len(pypdf.PdfReader(path).pages[-1].images) == 1


@pytest.mark.parametrize("use", ["{{ title }}", '#"{{ title }}"', "#strong[{{ title }}]"])
def test_text_stays_text_wherever_a_template_puts_it(use, tmp_path):
    write(tmp_path / "look/report.typ", use)
    path = protokoll.render(ONE, tmp_path / "e.pdf", templates=tmp_path / "look").path
    assert text_of(path) == ONE["title"].replace(" ", "")


def test_escaped_text_has_no_sign_of_markup():
    assert escape("= a_b *c* // $ <d> @e\n1. `f`") == (
        r"\u{3d} a\u{5f}b \u{2a}c\u{2a} \u{2f}\u{2f} \u{24} \u{3c}d\u{3e} \u{40}e 1\u{2e} \u{60}f\u{60}"
    )


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('#import "@local/absent:0.1.0": *', "must not import"),
        ('#{ let name = "@lo" + "cal/absent:0.1.0"; include name }', "must not include"),
        ('#eval("6 * 7")', "the template fails"),
        ('#std.eval("6 * 7")', "the template fails"),
        ('#read("../secret.txt")', "the template fails"),
        ("#read({{ string(path) }})", "the template fails"),
        ("#nonsense()", "unknown variable: nonsense.*#nonsense"),
    ],
)
def test_a_typst_template_loads_nothing(source, message, tmp_path):
    secret = write(tmp_path / "secret.txt", "secret")
    write(tmp_path / "look/report.typ", CLOSING % source.replace("path", repr(secret.as_posix())))
    with pytest.raises(protokoll.InputError, match=message):
        protokoll.render(ONE, tmp_path / "e.pdf", templates=tmp_path / "look")
    assert not (tmp_path / "e.pdf").exists()


@pytest.mark.parametrize(
    ("name", "target"),
    [("custom.css", "e.html"), ("custom.typ", "e.pdf"), ("seal.png", "e.pdf"), ("fonts/a.ttf", "e.pdf")],
)
def test_a_link_out_of_the_folder_is_refused(name, target, tmp_path):
    link = tmp_path / "look" / name
    link.parent.mkdir(parents=True)
    link.symlink_to(write(tmp_path / "secret.txt", "secret"))
    with pytest.raises(protokoll.InputError, match="leads out of the folder"):
        protokoll.render(ONE, tmp_path / target, templates=tmp_path / "look")


@needs_pango
def test_css_loads_no_file(tmp_path):
    write(
        tmp_path / "look/custom.css",
        f"body {{ background: url({(PENDULUM.parent / 'aufbau.svg').as_uri()}) }}",
    )
    experiment = write(tmp_path / "e.yaml", "quantities: {x: 1 ± 0.1}")
    outcome = run("build", experiment, "-o", tmp_path / "e.pdf", "--templates", tmp_path / "look", "--strict")
    assert outcome.exit_code == 1
    assert "[layout]" in outcome.stderr


@pytest.mark.parametrize("engine", ENGINES)
def test_the_command_takes_an_engine(engine, tmp_path):
    experiment = write(tmp_path / "e.yaml", "quantities: {x: 1 ± 0.1}")
    assert run("build", experiment, "-o", tmp_path / "e.pdf", "--engine", engine).exit_code == 0
    assert engine in producer(tmp_path / "e.pdf")


def test_a_typst_template_may_join_a_title_with_a_formula(tmp_path):
    write(tmp_path / "look/report.typ", "// {#it.body}\n({{ code }}{{ title ~ '!' }})")
    path = protokoll.render(ONE | {"title": "Von $g$"}, tmp_path / "e.pdf", templates=tmp_path / "look").path
    assert text_of(path) == "(Vong!)"
