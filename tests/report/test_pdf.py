"""The examples' PDFs, read back."""

import io
import itertools
import math
import re
import subprocess
import sys
import unicodedata

import numpy as np
import pdfplumber
import pypdf
import pytest
from support import EXAMPLES, PENDULUM, run, write

import protokoll
from protokoll.report.pdf import print_pdf

POINTS_PER_MM = 72 / 25.4
SECTIONS = ["1 Einleitung", "2 Durchführung", "3 Auswertung", "4 Messunsicherheiten", "5 Diskussion"]


def squeezed(text):
    return "".join(unicodedata.normalize("NFKC", text).split())


def text_of(path):
    with pdfplumber.open(path) as pdf:
        return squeezed("".join(char["text"] for page in pdf.pages for char in page.chars))


def assert_within_margins(path):
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            is_sheet = len(page.lines) > 200
            left, right = (16, 14) if is_sheet else (25, 20)
            assert sorted(round(side / POINTS_PER_MM) for side in (page.width, page.height)) == [210, 297]
            for char in page.chars:
                assert char["x0"] > (left - 1) * POINTS_PER_MM, (page.page_number, char["text"])
                assert char["x1"] < page.width - (right - 1) * POINTS_PER_MM, (page.page_number, char["text"])
                assert 10 * POINTS_PER_MM < char["top"] < page.height - 8 * POINTS_PER_MM


@pytest.fixture(scope="module", params=["fadenpendel", "dichte"])
def example(request, tmp_path_factory):
    source = EXAMPLES / request.param / f"{request.param}.yaml"
    return source, protokoll.render(source, tmp_path_factory.mktemp("pdf") / "report.pdf")


def test_a_complete_example_is_clean(example):
    source, report = example
    text, reader = text_of(report.path), pypdf.PdfReader(report.path)
    assert (report.warnings, report.missing) == ((), ())
    assert "Nochzuschreiben" not in text
    assert [entry.title for entry in reader.outline if not isinstance(entry, list)][:5] == SECTIONS
    assert f"Seite3von{len(reader.pages)}" in text
    assert (reader.metadata.author, reader.metadata.creation_date.isoformat()[:10]) == (
        "A. Muster",
        "2026-11-03",
    )
    assert not re.search(r"\d\.\d\d", text), "a decimal point in a German report"
    assert_within_margins(report.path)
    # By hand: g from the weighted line and its tube; rho = 4m/(pi d^2 h).
    result = {
        "fadenpendel": "g=(9,821±0,035stat±0,022syst)m/s2",
        "dichte": "ρ=(2,704(5)±0,0029stat±0,005(9)syst)g/cm3",
    }
    assert result[source.stem] in text


def test_the_evaluation_can_be_repeated_from_the_attachments(example, tmp_path):
    source, report = example
    for name, (content,) in pypdf.PdfReader(report.path).attachments.items():
        (tmp_path / name).write_bytes(content)
    assert protokoll.analyse(tmp_path / source.name).to_dict() == protokoll.analyse(source).to_dict()


@pytest.mark.parametrize("orientation", ["portrait", "landscape"])
@pytest.mark.parametrize("variant", ["draft", "handout"])
def test_the_squares_are_millimetres(orientation, variant, tmp_path):
    experiment = {
        "quantities": {"x": {"values": [1, 2, 3]}, "y": {"values": [2, 4.1, 6], "stat": 0.1}},
        "plots": {"p": {"x": "x", "y": "y", "orientation": orientation}},
    }
    protokoll.render(experiment, tmp_path / "e.pdf", variant=variant)
    with pdfplumber.open(tmp_path / "e.pdf") as pdf:
        page = pdf.pages[-1]
        assert (page.width > page.height) == (orientation == "landscape")
        for position, length in (("x0", "height"), ("top", "width")):
            straight = [
                line for line in page.lines + page.curves if min(line["width"], line["height"]) < 0.01
            ]
            places = np.unique([round(line[position], 2) for line in straight if line[length] > 300])
            assert len(places) > 130
            assert np.diff(places) / POINTS_PER_MM == pytest.approx(1, abs=0.01)
            assert np.ptp(places) / POINTS_PER_MM == pytest.approx(len(places) - 1, abs=0.02)
    assert_within_margins(tmp_path / "e.pdf")


def test_long_formulas_and_wide_tables_keep_to_the_margins(tmp_path):
    names = [f"Spannung_{letter}" for letter in "abcdefghi"]
    product = "*".join(f"sqrt({a}/{b})" for a, b in itertools.pairwise(names[:4]))
    experiment = {
        "title": "Bestimmung der spezifischen Wärmekapazität " * 4,
        "convention": "gum",
        "quantities": {
            name: {
                "name": "Sehr ausführlich benannte Größe " * 2,
                "unit": "kg*m^2/(A*s^3)",
                "readings": [123456.789e-9 + k * 1e-9 for k in range(3)],
                "limit": "1 %",
            }
            for name in names
        },
        "formulas": {"y": f"({' + '.join(names)})*{product}"},
        "text": {
            "task": "x" * 300 + " $$" + " + ".join(["a_1 b_2"] * 60) + "$$ $" + " + ".join(["a b"] * 60) + "$"
        },
    }
    assert {warning.code for warning in protokoll.render(experiment, tmp_path / "e.pdf").warnings} <= {
        "outlier"
    }
    assert_within_margins(tmp_path / "e.pdf")


def test_a_long_series_prints_as_an_excerpt_and_travels_whole(tmp_path):
    rows = "".join(f"{t},{2 * t + math.sin(t * t):.3f}\n" for t in range(20_000))
    write(tmp_path / "long.csv", "t,s\n" + rows)
    series = {name: {"values": {"file": "long.csv", "column": name}} for name in "ts"}
    fits = {"f": {"x": "t", "y": "s", "model": "a + v*t", "parameters": ["a", "v"]}}
    protokoll.render(protokoll.load({"quantities": series, "fits": fits}, root=tmp_path), tmp_path / "e.pdf")
    reader = pypdf.PdfReader(tmp_path / "e.pdf")
    assert len(reader.pages) < 8
    assert "Auszugaus20000Zeilen" in text_of(tmp_path / "e.pdf")
    assert reader.attachments["long.csv"] == [(tmp_path / "long.csv").read_bytes()]


def test_the_same_input_gives_the_same_bytes(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    protokoll.render(PENDULUM, tmp_path / "here.pdf")
    # Another process, folder, hash seed, time zone and cache.
    for name, value in {
        "PYTHONHASHSEED": "7",
        "TZ": "Asia/Tokyo",
        "PROTOKOLL_CACHE": str(tmp_path / "cache"),
    }.items():
        monkeypatch.setenv(name, value)
    command = [sys.executable, "-m", "protokoll", "build", PENDULUM.name, "-o", tmp_path / "there.pdf"]
    subprocess.run(command, cwd=PENDULUM.parent, check=True)
    content = (tmp_path / "here.pdf").read_bytes()
    assert content == (tmp_path / "there.pdf").read_bytes()
    assert pypdf.PdfReader(io.BytesIO(content)).metadata.creation_date.timestamp() == 1700000000


def test_without_pango_the_message_names_the_install_line(tmp_path, monkeypatch):
    write(tmp_path / "weasyprint.py", "raise OSError('cannot load library libpango-1.0-0')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    command = [
        sys.executable,
        "-m",
        "protokoll",
        "build",
        write(tmp_path / "e.yaml", "quantities: {x: 1 ± 0.1}"),
        "-o",
    ]
    failed = subprocess.run([*command, tmp_path / "e.pdf"], capture_output=True, text=True, check=False)
    assert failed.returncode == 2
    assert re.search("Install it with: .*pango", failed.stderr)
    subprocess.run([*command, tmp_path / "e.html"], check=True, capture_output=True)


WITHOUT_HARFBUZZ_SUBSET = """
    import cffi

    load = cffi.FFI.dlopen

    def dlopen(self, name, *flags):
        if "subset" in name:
            raise OSError(name)
        return load(self, name, *flags)

    cffi.FFI.dlopen = dlopen
"""


def test_without_harfbuzz_subset_a_build_is_quiet_and_repeatable(tmp_path, monkeypatch):
    write(tmp_path / "sitecustomize.py", WITHOUT_HARFBUZZ_SUBSET)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    experiment = write(tmp_path / "e.yaml", "quantities: {x: 1 ± 0.1}")
    for name in ("first.pdf", "second.pdf"):
        command = [sys.executable, "-W", "error", "-m", "protokoll", "build", experiment, "--strict"]
        built = subprocess.run([*command, "-o", tmp_path / name], capture_output=True, text=True, check=True)
        assert "HarfBuzz" not in built.stderr
    assert (tmp_path / "first.pdf").read_bytes() == (tmp_path / "second.pdf").read_bytes()
    assert "Messunsicherheiten" in text_of(tmp_path / "first.pdf")


def test_a_template_loads_no_file(tmp_path):
    write(
        tmp_path / "look/custom.css",
        f"body {{ background: url({(PENDULUM.parent / 'aufbau.svg').as_uri()}) }}",
    )
    outcome = run(
        "build",
        write(tmp_path / "e.yaml", "quantities: {x: 1 ± 0.1}"),
        "-o",
        tmp_path / "e.pdf",
        "--templates",
        tmp_path / "look",
        "--strict",
    )
    assert outcome.exit_code == 1
    assert "[layout]" in outcome.stderr


@pytest.mark.parametrize(
    "syllables",
    [
        "Mess-un-si-cher-heit",
        "Ge-samt-un-si-cher-heit",
        "Stan-dard-un-si-cher-heit",
        "Ko-va-ri-anz-ma-trix",
        "Bi-no-mi-al-ver-tei-lung",
        "nor-mal-ver-teilt",
        "Ver-suchs-pro-to-koll",
        "Zif-fern-an-zei-ge",
        "nach-ska-liert",
    ],
)
def test_german_terms_break_between_syllables(syllables):
    word = syllables.replace("-", "")
    page = "".join(
        f'<p lang="de" style="hyphens:auto;width:200pt;text-indent:{200 - room}pt">a {word}</p>'
        for room in range(24, 108, 4)
    )
    with pdfplumber.open(io.BytesIO(print_pdf(page, {}, None).content)) as pdf:
        text = "".join(squeezed(sheet.extract_text()) for sheet in pdf.pages).replace("‐", "-")
    letters_before = {len(text[: hyphen.start()].replace("-", "")) for hyphen in re.finditer("-", text)}
    breaks = {letters % len("a" + word) - 1 for letters in letters_before}
    assert breaks
    assert breaks <= set(itertools.accumulate(map(len, syllables.split("-"))))
