"""The examples' PDFs, read back."""

import io
import itertools
import math
import multiprocessing
import re
import subprocess
import sys
from collections import Counter

import numpy as np
import pdfplumber
import pypdf
import pytest
from report.pages import (
    ENGINES,
    POINTS_PER_MM,
    assert_within_margins,
    is_grid_paper,
    needs_pango,
    page_texts,
    squeezed,
    text_of,
)
from support import EXAMPLES, PENDULUM, write
from working import printed

import protokoll
from protokoll.formats.weasyprint_engine import print_with_weasyprint

SECTIONS = ["1 Einleitung", "2 Durchführung", "3 Auswertung", "4 Messunsicherheiten", "5 Diskussion"]


@pytest.fixture(scope="module", params=ENGINES)
def engine(request):
    return request.param


@pytest.fixture(scope="module", params=["fadenpendel", "dichte"])
def example(request, engine, tmp_path_factory):
    source = EXAMPLES / request.param / f"{request.param}.yaml"
    return source, protokoll.render(source, tmp_path_factory.mktemp("pdf") / "report.pdf", engine=engine)


def test_a_complete_example_is_clean(example):
    source, report = example
    text, reader = text_of(report.path), pypdf.PdfReader(report.path)
    assert (report.warnings, report.missing) == ((), ())
    assert "Nochzuschreiben" not in text
    assert [" ".join(entry.title.split()) for entry in reader.outline if not isinstance(entry, list)][
        :5
    ] == SECTIONS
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


def test_the_page_has_the_numbers_that_are_recalculated(example):
    source, report = example
    text, blocks = text_of(report.path), printed.read_report(protokoll.analyse(source), "draft")
    lines = [block.tex for block in blocks if isinstance(block, printed.Equation)]
    lines += [
        cell for block in blocks if isinstance(block, printed.Table) for row in block.rows for cell in row
    ]
    numbers = Counter(re.findall(r"\d+,\d+", " ".join(lines).replace("{,}", ",").replace("\\,", "")))
    assert numbers.total() > 100
    assert [number for number, count in numbers.items() if text.count(number) < count] == []


def test_the_evaluation_can_be_repeated_from_the_attachments(example, tmp_path):
    source, report = example
    for name, (content,) in pypdf.PdfReader(report.path).attachments.items():
        (tmp_path / name).write_bytes(content)
    assert protokoll.analyse(tmp_path / source.name).to_dict() == protokoll.analyse(source).to_dict()


@pytest.mark.parametrize("orientation", ["portrait", "landscape"])
@pytest.mark.parametrize("variant", ["draft", "handout"])
def test_the_squares_are_millimetres(orientation, variant, engine, tmp_path):
    experiment = {
        "quantities": {"x": {"values": [1, 2, 3]}, "y": {"values": [2, 4.1, 6], "stat": 0.1}},
        "plots": {"p": {"x": "x", "y": "y", "orientation": orientation}},
    }
    protokoll.render(experiment, tmp_path / "e.pdf", variant=variant, engine=engine)
    with pdfplumber.open(tmp_path / "e.pdf") as pdf:
        (page,) = filter(is_grid_paper, pdf.pages)
        # Typst turns the plot on its page, as LaTeX does; WeasyPrint turns the page.
        is_turned = sum(abs(char["matrix"][0]) < 0.01 for char in page.chars) > 20 or page.width > page.height
        assert is_turned == (orientation == "landscape")
        for position, length in (("x0", "height"), ("top", "width")):
            straight = [
                line for line in page.lines + page.curves if min(line["width"], line["height"]) < 0.01
            ]
            places = np.unique([round(line[position], 2) for line in straight if line[length] > 200])
            assert len(places) > 80
            assert np.diff(places) / POINTS_PER_MM == pytest.approx(1, abs=0.01)
            assert np.ptp(places) / POINTS_PER_MM == pytest.approx(len(places) - 1, abs=0.02)
    assert_within_margins(tmp_path / "e.pdf")


def test_long_formulas_and_wide_tables_keep_to_the_margins(engine, tmp_path):
    names = [f"Spannung_{letter}" for letter in ("abcdefghi" if engine == "typst" else "abcd")]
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
    assert {
        warning.code for warning in protokoll.render(experiment, tmp_path / "e.pdf", engine=engine).warnings
    } <= {"outlier"}
    assert_within_margins(tmp_path / "e.pdf")


@pytest.mark.parametrize(("count", "is_excerpt"), [(100, True), (20_000, False)])
def test_a_long_series_prints_in_short_and_travels_whole(tmp_path, count, is_excerpt):
    rows = "".join(f"{t},{2 * t + math.sin(t * t):.3f}\n" for t in range(count))
    write(tmp_path / "long.csv", "t,s\n" + rows)
    series = {name: {"values": {"file": "long.csv", "column": name}} for name in "ts"}
    fits = {"f": {"x": "t", "y": "s", "model": "a + v*t", "parameters": ["a", "v"]}}
    protokoll.render(protokoll.load({"quantities": series, "fits": fits}, root=tmp_path), tmp_path / "e.pdf")
    reader = pypdf.PdfReader(tmp_path / "e.pdf")
    assert len(reader.pages) < 8
    assert str(count) in text_of(tmp_path / "e.pdf")
    assert (f"Auszugaus{count}Zeilen" in text_of(tmp_path / "e.pdf")) == is_excerpt
    assert reader.attachments["long.csv"] == [(tmp_path / "long.csv").read_bytes()]


def test_a_legend_too_long_for_its_page_goes_to_the_next(tmp_path):
    names = {f"y{n}": f"Spannung am Widerstand Nummer {n} bei geschlossenem Schalter" for n in range(10)}
    quantities = {key: {"name": name, "values": [1, 2, 3]} for key, name in names.items()}
    plots = {"p": {"x": "y0", "y": list(names), "orientation": "portrait", "caption": "Viele Reihen."}}
    path = protokoll.render({"quantities": quantities, "plots": plots}, tmp_path / "e.pdf").path
    with pdfplumber.open(path) as pdf:
        (sheet,) = filter(is_grid_paper, pdf.pages)
    following = page_texts(path)[sheet.page_number]
    assert following.count("Schalter") == 10
    assert "VieleReihen." in following
    assert_within_margins(path)


def test_grid_paper_follows_the_page_that_cites_it(tmp_path):
    pages = page_texts(protokoll.render(PENDULUM, tmp_path / "e.pdf").path)
    (citing,) = (number for number, text in enumerate(pages) if "Abbildung2zeigtMesswerte" in text)
    assert "Abbildung2:" in pages[citing + 1]
    assert "Diskussion" in "".join(pages[citing + 2 :])


@pytest.mark.parametrize("epoch", [None, "1700000000"])
def test_the_same_input_gives_the_same_bytes(epoch, engine, tmp_path, monkeypatch):
    if epoch:
        monkeypatch.setenv("SOURCE_DATE_EPOCH", epoch)
    protokoll.render(PENDULUM, tmp_path / "here.pdf", engine=engine)
    # Another process, folder, hash seed, time zone, cache and style of matplotlib.
    for name, value in {
        "PYTHONHASHSEED": "7",
        "TZ": "Asia/Tokyo",
        "PROTOKOLL_CACHE": tmp_path / "cache",
        "MATPLOTLIBRC": write(tmp_path / "matplotlibrc", "text.usetex: True\nlines.linewidth: 5"),
    }.items():
        monkeypatch.setenv(name, str(value))
    command = [sys.executable, "-m", "protokoll", "build", PENDULUM.name, "--engine", engine]
    subprocess.run([*command, "-o", tmp_path / "there.pdf"], cwd=PENDULUM.parent, check=True)
    content = (tmp_path / "here.pdf").read_bytes()
    assert content == (tmp_path / "there.pdf").read_bytes()
    created = pypdf.PdfReader(io.BytesIO(content)).metadata.creation_date
    assert created.isoformat()[:10] == ("2023-11-14" if epoch else "2026-11-03")


def test_a_report_without_a_date_has_none(engine, tmp_path):
    protokoll.render({"quantities": {"x": "1 ± 0.1"}}, tmp_path / "e.pdf", engine=engine)
    assert pypdf.PdfReader(tmp_path / "e.pdf").metadata.creation_date is None


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks by default")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_can_render_too(tmp_path):
    experiment = {"quantities": {"x": "1 ± 0.1"}}
    protokoll.render(experiment, tmp_path / "parent.pdf")
    fork = multiprocessing.get_context("fork")
    child = fork.Process(target=protokoll.render, args=(experiment, tmp_path / "child.pdf"), daemon=True)
    child.start()
    child.join(60)
    child.kill()
    assert (tmp_path / "child.pdf").read_bytes() == (tmp_path / "parent.pdf").read_bytes()


def test_only_weasyprint_needs_pango(tmp_path, monkeypatch):
    write(tmp_path / "weasyprint.py", "raise OSError('cannot load library libpango-1.0-0')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    command = [sys.executable, "-m", "protokoll", "build", PENDULUM, "--strict", "-o"]
    for name in ("e.pdf", "e.html"):
        subprocess.run([*command, tmp_path / name], check=True, capture_output=True)
    command += [tmp_path / "e.pdf", "--engine", "weasyprint"]
    failed = subprocess.run(command, capture_output=True, text=True, check=False)
    assert failed.returncode == 2
    assert re.search("Install it with: .*pango", failed.stderr)


WITHOUT_HARFBUZZ_SUBSET = """
    import cffi

    load = cffi.FFI.dlopen

    def dlopen(self, name, *flags):
        if "subset" in name:
            raise OSError(name)
        return load(self, name, *flags)

    cffi.FFI.dlopen = dlopen
"""


@needs_pango
def test_without_harfbuzz_subset_a_build_is_quiet_and_repeatable(tmp_path, monkeypatch):
    write(tmp_path / "sitecustomize.py", WITHOUT_HARFBUZZ_SUBSET)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    experiment = write(tmp_path / "e.yaml", "quantities: {x: 1 ± 0.1}")
    for name in ("first.pdf", "second.pdf"):
        command = [sys.executable, "-W", "error", "-m", "protokoll", "build", experiment, "--strict"]
        built = subprocess.run(
            [*command, "--engine", "weasyprint", "-o", tmp_path / name],
            capture_output=True,
            text=True,
            check=True,
        )
        assert "HarfBuzz" not in built.stderr
    assert (tmp_path / "first.pdf").read_bytes() == (tmp_path / "second.pdf").read_bytes()
    assert "Messunsicherheiten" in text_of(tmp_path / "first.pdf")


@needs_pango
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
    with pdfplumber.open(io.BytesIO(print_with_weasyprint(page, {}, None).content)) as pdf:
        text = "".join(squeezed(sheet.extract_text()) for sheet in pdf.pages).replace("‐", "-")
    letters_before = {len(text[: hyphen.start()].replace("-", "")) for hyphen in re.finditer("-", text)}
    breaks = {letters % len("a" + word) - 1 for letters in letters_before}
    assert breaks
    assert breaks <= set(itertools.accumulate(map(len, syllables.split("-"))))
