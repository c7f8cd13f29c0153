"""The Word files as LibreOffice shows them."""

import re
from functools import cache
from itertools import takewhile
from types import SimpleNamespace

import numpy as np
import pdfplumber
import pytest
from editable.word_files import assert_valid, convert, rendered, written
from editable.word_samples import random_formulas, student_report
from outside_programs import needs
from report.pages import POINTS_PER_MM, squeezed
from support import EXAMPLES, PENDULUM, ROOT

import protokoll
from protokoll.nodes.blocks import Equation, EquationRow
from protokoll.nodes.inline import Math

pytestmark = needs("soffice")

WITHOUT_READINGS = ("course", "freier-fall")
REPORTS = {
    path.stem: (path, "draft", None)
    for path in sorted(EXAMPLES.glob("*/*.yaml"))
    if path.stem not in WITHOUT_READINGS
}
REPORTS["english-solution"] = (EXAMPLES / "linse/linse.yaml", "solution", "en")
OTHERS = {
    "handout": (PENDULUM, "handout"),
    "stays-text": (ROOT / "tests/cases/text/stays-text.yaml", "draft"),
}
FORMULAS = 150
BROKEN = re.compile("[¿❑]|Error:|Fehler:Referenz|Fehler:Verweis")
"""LibreOffice's marks for a faulty formula, an empty operand and a missing bookmark."""

RESULT_WIDTH = 141 * POINTS_PER_MM
REMARK_SIZE = 9.5


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """NAME.docx, LibreOffice's NAME.pdf, and our own PDF as own/NAME.pdf."""
    folder = tmp_path_factory.mktemp("word")
    for name, (path, variant, language) in REPORTS.items():
        results = protokoll.analyse(protokoll.load(path, language=language))
        word = rendered(results, folder / f"{name}.docx", variant=variant)
        assert_valid(word)
        assert word.complaints == (), name
        protokoll.render(results, folder / "own" / f"{name}.pdf", variant=variant)
    for name, (path, variant) in OTHERS.items():
        protokoll.render(path, folder / f"{name}.docx", variant=variant)
    protokoll.render(protokoll.load(student_report(folder), root=folder), folder / "student.docx")
    # LibreOffice stops at some faults without a mark, so each formula ends with a word to look for.
    formulas = (rf"{{{tex}}}\ \text{{Ende}}" for tex in random_formulas(seed=3, count=FORMULAS))
    rows = tuple(EquationRow((Math(tex),), is_numbered=False) for tex in formulas)
    (folder / "formulas.docx").write_bytes(written(Equation(rows)).content)
    convert(sorted(folder.glob("*.docx")), folder)
    return folder


def comparable(characters):
    """Without hyphens, since hyphenation depends on the dictionaries that are installed."""
    text = squeezed("".join(char["text"] for char in characters))
    return text.replace("\u200b", "").replace("-", "").replace("⋅", "·")


@cache
def pages_of(path):
    """Each page's characters in the order of drawing, and its rectangles and images."""
    with pdfplumber.open(path) as pdf:
        return [
            SimpleNamespace(chars=page.chars, rects=page.rects, images=page.images, width=page.width)
            for page in pdf.pages
        ]


def text_of(path):
    return "".join(comparable(page.chars) for page in pages_of(path))


def framed_results(path):
    """What our PDF has in each frame, above the remark."""
    for page in pages_of(path):
        for frame in page.rects:
            if frame["width"] == pytest.approx(RESULT_WIDTH, abs=1):
                inside = [char for char in page.chars if frame["top"] < char["bottom"] < frame["bottom"]]
                yield comparable(takewhile(lambda char: abs(char["size"] - REMARK_SIZE) > 0.01, inside))


@pytest.mark.parametrize("name", REPORTS)
def test_the_final_results_are_those_of_the_pdf(folder, name):
    shown = text_of(folder / f"{name}.pdf")
    results = list(framed_results(folder / "own" / f"{name}.pdf"))
    assert results
    for result in results:
        assert re.search(r"=.*\d", result)
        assert result in shown


@pytest.mark.parametrize("name", REPORTS)
def test_tables_and_figures_have_the_numbers_of_the_pdf(folder, name):
    caption = re.compile(r"(?:Tabelle|Abbildung|Table|Figure)\d+:[^\W\d]{4}")
    own, shown = (caption.findall(text_of(path / f"{name}.pdf")) for path in (folder / "own", folder))
    assert own
    assert sorted(shown) == sorted(own)


@pytest.mark.parametrize("name", [*REPORTS, *OTHERS, "student", "formulas"])
def test_nothing_is_broken_or_leaves_the_page(folder, name):
    assert not BROKEN.findall(text_of(folder / f"{name}.pdf"))
    for number, page in enumerate(pages_of(folder / f"{name}.pdf"), 1):
        inked = [char for char in page.chars if comparable([char])]
        # Only a sheet has narrower margins, and only its caption may be in them.
        is_sheet = any(max(image["width"], image["height"]) > 180 * POINTS_PER_MM for image in page.images)
        left, right = (15, 11) if is_sheet else (25, 20)
        assert min(char["x0"] for char in inked) > (left - 1) * POINTS_PER_MM, number
        assert max(char["x1"] for char in inked) < page.width - (right - 1) * POINTS_PER_MM, number


def test_every_formula_is_shown_to_its_end(folder):
    assert text_of(folder / "formulas.pdf").count("Ende") == FORMULAS


def test_libreoffice_counts_and_refers_as_the_pdf_does(folder):
    shown = text_of(folder / "student.pdf")
    for words in (
        "Nach Abschnitt 1.2.1 und (1) folgt Abbildung 1, genauer 1b, mit Tabelle 1 und (*).",
        "(siehe [1, S. 12] und [2])",
        "1.2.1 Laminare Strömung",
        "3. Schlauch füllen",
        "4. Zeit stoppen",
        "1. Eine neue Liste",
        "[2] Platzanleitung M1",
        "Seite 2 von",
    ):
        assert squeezed(words) in shown
    assert shown.count("PulsBemerkung") == 2


def test_text_stays_text(folder):
    assert squeezed("Frage an a@example.org: #lorem(3) und") in text_of(folder / "stays-text.pdf")


def test_millimetre_paper_has_millimetres(folder):
    """The lines of the grid are counted in the page's bitmap, along ten centimetres."""
    with pdfplumber.open(folder / "handout.pdf") as pdf:
        (sheet,) = [page for page in pdf.pages if any(image["height"] > 500 for image in page.images)]
        strip = sheet.crop((200, 300, 200 + 100 * POINTS_PER_MM, 400)).to_image(resolution=254).original
    darkness = np.asarray(strip.convert("L"), float).mean(axis=0)[:1000]
    spectrum = np.abs(np.fft.rfft(darkness - darkness.mean(), 10_000))
    lines_in_a_metre = 950 + spectrum[950:1050].argmax()
    assert lines_in_a_metre == pytest.approx(1000, abs=2)
