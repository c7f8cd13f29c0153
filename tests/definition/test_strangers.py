"""A stranger's file reads nothing outside its folder, runs nothing, and cannot exhaust the machine."""

import base64
import re

import pytest
from PIL import Image
from support import refusal, write

import protokoll

ONE = "quantities: {x: 1 ± 0.1}\n"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">{}</svg>'


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "secret.csv", "x\n1\n2\n")
    write(tmp_path / "secret.yaml", "title: secret\n")
    Image.new("RGB", (2, 2)).save(tmp_path / "secret.png")
    (tmp_path / "student").mkdir()
    (tmp_path / "student/link.csv").symlink_to(tmp_path / "secret.csv")
    write(tmp_path / "student/inner.svg", SVG.format('<image xlink:href="../secret.png"/>'))
    return tmp_path / "student"


@pytest.mark.parametrize(
    "text",
    [
        "quantities: {x: {values: {file: ../secret.csv}}}",
        "quantities: {x: {values: {file: link.csv}}}",
        ONE + "text: {task: {file: ../secret.csv}}",
        ONE + "text: {task: '![](../secret.png)'}",
        ONE + "text: {task: '![](inner.svg)'}",
        ONE + "logo: ../secret.png",
        ONE + "extends: ../secret.yaml",
    ],
)
def test_files_outside_the_folder_need_a_root(text, folder):
    path = write(folder / "e.yaml", text)
    assert "outside the experiment's folder" in refusal(path)
    assert "x" in protokoll.analyse(protokoll.load(path, root=folder.parent))


@pytest.mark.parametrize("key", ["course: ", "convention: ", "catalogs: "])
def test_includes_outside_the_folder_are_refused(key, folder):
    assert "outside" in refusal(write(folder / "e.yaml", f"{ONE}{key}{folder.parent / 'secret.yaml'}"))


@pytest.mark.parametrize("address", ["https://example.invalid/a.png", "file:///secret.png"])
def test_an_address_is_no_image(address, folder):
    assert "not a local file" in refusal(write(folder / "e.yaml", f"{ONE}text: {{task: '![]({address})'}}"))


@pytest.mark.parametrize(
    ("svg", "cause"),
    [
        (SVG.format("<style>@import 'other.css';</style>"), "from elsewhere"),
        (SVG.format('<rect fill="url(other.svg#a)"/>'), "from elsewhere"),
        ('<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG.format("&a;"), "entities"),
        (
            SVG.format(
                '<g id="g0"/>'
                + "".join(f'<g id="g{n + 1}">' + f'<use href="#g{n}"/>' * 10 + "</g>" for n in range(9))
            ),
            "elements",
        ),
        (SVG.format('<g id="a"><use href="#a"/></g>'), "elements"),
    ],
)
def test_svg_cannot_reach_out_or_multiply(svg, cause, folder):
    write(folder / "a.svg", svg)
    assert cause in refusal(write(folder / "e.yaml", ONE + "logo: a.svg"))


def test_scripts_are_taken_out_of_svg(folder):
    write(folder / "a.svg", SVG.format('<script>one()</script><rect onclick="two()" width="3"/>'))
    protokoll.render(write(folder / "e.yaml", ONE + "logo: a.svg"), folder / "e.html")
    (embedded,) = re.findall(
        r'image/svg\+xml;base64,([^"]+)', (folder / "e.html").read_text(encoding="utf-8")
    )
    svg = base64.b64decode(embedded).decode()
    assert 'width="3"' in svg
    assert "()" not in svg


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ONE + "formulas: {y: \"__import__('os')\"}", "unexpected"),
        (ONE + "formulas: {y: 'open(x)'}", "unknown function"),
        (ONE + "text: {task: '{{ x.__class__ }}'}", "plain name"),
        (ONE + "text: {task: '{{ x.keys }}'}", "does not have"),
        (ONE + "text: {task: '{{ 7*7 }}'}", "names no quantity"),
        (ONE + "title: !!python/name:print", "tag"),
        (ONE + "title: " + "[" * 100 + "]" * 100, "levels deep"),
        (ONE + "title: " + "[" * 100_000, "e.yaml:2"),
        (
            ONE + "a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12)),
            "aliases",
        ),
        (ONE + "title: &a [*a]", "alias"),
        (ONE + "formulas: {y: " + "(" * 900 + "x" + ")" * 900 + "}", "operations deep"),
        (ONE + "formulas: {y: x" + "+x" * 900 + "}", "operations deep"),
        (ONE + "formulas: {y: x" + "+x" * 5000 + "}", "characters"),
        (ONE + "monte_carlo: {trials: 1e12}", "at most 10000000"),
        (
            ONE + "monte_carlo: {trials: 1e7}\nformulas: {" + ", ".join(f"y{n}: x" for n in range(99)) + "}",
            "samples",
        ),
        (ONE + "extends: e.yaml", "circle"),
        (ONE + "#" * 3_000_000, "larger than the limit"),
    ],
    ids=lambda text: text[-24:],
)
def test_code_and_excess_are_refused(text, cause, folder):
    assert cause in refusal(write(folder / "e.yaml", text))


def test_text_stays_text_in_html(folder):
    tag = '"></style><script>run()</script>{% raw %}'
    experiment = {
        **dict.fromkeys(["title", "code", "place", "supervisor", "institution", "authors"], tag),
        "conditions": {tag: tag},
        "instruments": {"i": {"name": tag, "limit": 0.1}},
        "quantities": {
            "x": {"name": tag, "values": [1, 2, 3, 4], "instrument": "i"},
            "y": {"name": tag, "symbol": r"\text{<script>}", "values": [2, 4.1, 6, 9], "stat": 0.1},
        },
        "fits": {
            tag: {
                "name": tag,
                "x": "x",
                "y": "y",
                "model": "b*x",
                "parameters": {"b": {"literature": {"value": 2, "source": tag}}},
                "exclude": [{"row": 4, "reason": tag}],
            }
        },
        "plots": {"p": {"fits": [tag], "caption": tag}},
        "text": {"task": f"{tag} $\\frac{{<script>}}{{2}}$ $\\bad <script>$ [a](javascript:run())"},
    }
    protokoll.render(experiment, folder / "e.html", variant="solution")
    html = (folder / "e.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;" in html
    assert "<script" not in html
    assert "javascript:" not in html
