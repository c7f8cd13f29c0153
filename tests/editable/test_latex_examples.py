"""The examples as LaTeX, compiled and compared with the PDF."""

import io
import re
import zipfile

import pdfplumber
import pytest
from editable.latex_runs import compile_in, document_of, needs_latex, squeezed, text_of, unpack
from support import EXAMPLES, PENDULUM, run

import protokoll
from protokoll.basics.arrays import floats
from protokoll.formats.editable.latex import latex_project
from protokoll.formats.typst_engine import print_with_typst
from protokoll.mathematics.mathml import as_characters
from protokoll.nodes.blocks import EquationRow, Figure, FigurePanel, Heading, Table
from protokoll.nodes.pictures import Drawing, Shape, Style
from protokoll.nodes.walking import find
from protokoll.report.assembly import assemble_handout, assemble_report

FILES = [
    *(path for path in sorted(EXAMPLES.glob("*/*.yaml")) if path.stem == path.parent.name),
    EXAMPLES / "kurs" / "gruppe-1.yaml",
]
MILLIMETRE = 72 / 25.4


def assemble(path, variant="draft", **choices):
    experiment = protokoll.load(path, **choices)
    if variant == "handout":
        return assemble_handout(experiment._without_readings())
    return assemble_report(protokoll.analyse(experiment)._analysis, variant)


def numbers(document, kind):
    return [target.number for target in find(document.sections, kind) if target.number]


def assert_same_numbers(document, folder, text):
    listed = (folder / "main.aux").read_text(encoding="utf-8")
    for kind, names in ((Heading, "(?:sub)*section"), (Table, "table"), (Figure, "figure")):
        counted = re.findall(rf"\\contentsline \{{{names}\}}\{{\\numberline \{{([0-9.]+)\}}", listed)
        assert counted == numbers(document, kind)
    equations = numbers(document, EquationRow)
    assert all(f"({number})" in text for number in equations)
    assert f"({len(equations) + 1})" not in text


@needs_latex("pdflatex", "lualatex")
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_example_compiles_and_has_the_results_of_the_pdf(path, tmp_path):
    document = assemble(path)
    project = latex_project(document)
    assert project.complaints == ()
    results = [squeezed(as_characters(result.tex)) for result in document.results.values()]
    printed = text_of(print_with_typst(document, None).content)
    assert results
    assert [result for result in results if result not in printed] == []
    compile_in(unpack(project, tmp_path), "pdflatex", is_draft=True)
    for engine in ("pdflatex", "lualatex"):
        compiled = compile_in(tmp_path, engine)
        assert compiled.faults + compiled.unresolved == []
        text = compiled.text
        assert [result for result in results if result not in text] == []
        assert_same_numbers(document, tmp_path, text)


@needs_latex("pdflatex")
@pytest.mark.parametrize(
    ("name", "variant", "language", "words"),
    [("feder", "solution", "en", "Table1:"), ("fadenpendel", "handout", "de", "Versuchsanleitung")],
)
def test_other_variants_compile(name, variant, language, words, tmp_path):
    document = assemble(EXAMPLES / name / f"{name}.yaml", variant, language=language)
    compile_in(unpack(latex_project(document), tmp_path), "pdflatex", is_draft=True)
    compiled = compile_in(tmp_path, "pdflatex")
    assert compiled.faults + compiled.unresolved == []
    assert words in compiled.text
    assert_same_numbers(document, tmp_path, compiled.text)


@needs_latex("pdflatex")
@pytest.mark.parametrize("page", ["inline", "portrait", "landscape"])
def test_a_millimetre_stays_a_millimetre(page, tmp_path):
    width, height = {"inline": (164, 90), "portrait": (181, 235), "landscape": (249, 160)}[page]
    line = Shape(floats([0, width]), floats([0, height]), Style())
    figure = Figure("Netz", (FigurePanel(Drawing(width, height, (line,), (), page=page)),), page)
    compiled = compile_in(unpack(latex_project(document_of(figure)), tmp_path), "pdflatex")
    assert compiled.faults == []
    with pdfplumber.open(io.BytesIO(compiled.pdf)) as pdf:
        drawn = max((item for sheet in pdf.pages for item in sheet.lines), key=lambda item: item["height"])
    sides = (drawn["width"] / MILLIMETRE, drawn["height"] / MILLIMETRE)
    assert sides == pytest.approx((height, width) if page == "landscape" else (width, height), abs=0.02)
    assert 12 < drawn["x0"] / MILLIMETRE < drawn["x1"] / MILLIMETRE < 200


def test_the_command_writes_a_folder_and_the_same_zip_each_time(tmp_path):
    for name in ("a", "b"):
        assert run("build", PENDULUM, "--format", "latex", "-o", tmp_path / name).exit_code == 0
    first, second = (tmp_path / name / "fadenpendel-latex.zip" for name in ("a", "b"))
    assert first.read_bytes() == second.read_bytes()
    with zipfile.ZipFile(first) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert files == {name: (first.with_suffix("") / name).read_bytes() for name in files}
    figures = [name for name in files if name.startswith("figures/")]
    assert len(figures) == 2
    assert all(re.fullmatch(r"figures/[a-z-]+\.pdf", name) for name in figures)
    assert all(files[name].startswith(b"%PDF") for name in figures)


def test_the_source_reads_as_typed():
    source = latex_project(assemble(PENDULUM)).files["main.tex"].decode()
    for typed in (
        r"\section{Durchführung}",
        r"\qty{9.811 +- 0.001}{m/s^2}",
        r"T = 2\pi\sqrt{\frac{l}{g}}",
        r"Gleichung~\eqref{eq:g}",
        r"Abbildung~\ref{fig:fit-line}",
        "S[table-format=1.3]",
    ):
        assert typed in source
    assert max(len(line) for line in source.splitlines() if "&" not in line) <= 100
