"""Users' text stays text in LaTeX, and every kind of node compiles."""

import io
import random
import re

import pypdf
import pytest
from editable import latex_samples
from editable.latex_runs import (
    compile_in,
    compile_with_both,
    document_of,
    needs_latex,
    source_of,
    squeezed,
    unpack,
)
from support import ROOT

import protokoll
from protokoll.formats.editable.latex import latex_project
from protokoll.mathematics.latex.escaping import escape
from protokoll.nodes.blocks import (
    Cell,
    Code,
    Column,
    Contents,
    Divider,
    Equation,
    EquationRow,
    Figure,
    FigurePanel,
    Heading,
    ItemList,
    Note,
    Paragraph,
    Table,
    UserText,
)
from protokoll.nodes.inline import Footnote, LineBreak, Link, Math, Reference, Styled, span
from protokoll.report.assembly import assemble_report

HOSTILE = [
    r"\typeout{RAN}",
    r"^^5ctypeout{RAN}",
    r"} \typeout{RAN} {",
    r"\end{verbatim}\typeout{RAN}",
    '"a "= "| "s',
    "[3cm] x",
    "* x",
    "50 % # $ & _ ~ ^",
    "a--b---c ,,d <<e>> !`f ?`g ''h",
]


def column(head, *contents, align="left"):
    return Column(head, tuple(map(Cell, contents)), align)


def everywhere(text):
    """Blocks that print it nine times."""
    return (
        Heading(text),
        Paragraph(span(text, LineBreak(), text)),
        ItemList(((Paragraph(text),),)),
        Table(text, (column(text, text),)),
        Code(text),
        Note("prompt", "N", Link("https://example.org/" + text, text)),
    )


@needs_latex("pdflatex", "lualatex")
def test_hostile_text_is_printed_as_typed(tmp_path):
    title = r'\typeout{RAN} "a} % #1, γ'
    blocks = [block for text in HOSTILE for block in everywhere(text)]
    tagged = Equation((EquationRow((Math("a"),), tag=r"\typeout{RAN}"),))
    document = document_of(*blocks, tagged, title=title, authors=("Иван #1",))
    for compiled in compile_with_both(document, tmp_path):
        assert compiled.faults == []
        assert "RAN" not in compiled.log.splitlines()
        text = compiled.text
        assert {typed: text.count(squeezed(typed)) >= 9 for typed in HOSTILE} == dict.fromkeys(HOSTILE, True)
        properties = pypdf.PdfReader(io.BytesIO(compiled.pdf)).metadata
        assert (properties.title, properties.author) == (title, "Иван #1")


@needs_latex("pdflatex", "lualatex")
def test_no_character_stops_an_engine(tmp_path):
    shown, lacking = "γ Ω µ μ ° ′ ‰ ≤ → ² ⁻³ ₂ − ⅓ x̄ ř ™", "Ж漢😀\ufffd"
    document = document_of(*everywhere(shown), Paragraph(span(lacking, Math("Ж"))))
    (complaint,) = latex_project(document).complaints
    assert re.findall(r"U\+(\w+)", complaint) == ["0416", "6F22", "FFFD", "1F600"]
    for compiled in compile_with_both(document, tmp_path):
        assert compiled.faults == []
        assert "U+0416U+6F22U+1F600U+FFFDU+0416" in compiled.text
        assert all(sign in compiled.text for sign in "γ≤→‰")


@needs_latex("pdflatex", "lualatex")
def test_signs_that_are_typed_in_later_are_printed(tmp_path):
    main = unpack(latex_project(document_of(Paragraph("HERE"))), tmp_path) / "main.tex"
    main.write_text(main.read_text("utf-8").replace("HERE", "γ ≈ −3"), "utf-8")
    for engine in ("pdflatex", "lualatex"):
        compiled = compile_in(tmp_path, engine)
        assert compiled.faults == []
        assert "γ≈-3" in compiled.text


def test_the_source_keeps_letters_that_the_fonts_lack():
    assert "γ-Quant Иван" in source_of(Paragraph("γ-Quant Иван"))


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("Größe – „so“", "Größe – „so“"),
        ("Ohm's", "Ohm's"),
        ("5\u00a0% & a_1", r"5~\% \& a\_1"),
        ("a\nb\x00c\u202ed", "a b cd"),
        ("H₂O", r"H\textsubscript{2}O"),
    ],
)
def test_escaping(text, latex):
    assert escape(text) == latex


@needs_latex("pdflatex", "lualatex")
def test_random_documents_compile(tmp_path):
    generator = random.Random(1)
    document = document_of(Contents(), *(latex_samples.block(generator) for _ in range(60)))
    for compiled in compile_with_both(document, tmp_path):
        assert compiled.faults == []


@needs_latex("pdflatex")
def test_references_and_citations_print_what_the_report_does(tmp_path):
    (path,) = (ROOT / "tests/report").glob("*/nodes.yaml")
    project = latex_project(assemble_report(protokoll.analyse(path)._analysis, "draft"))
    assert re.search(rb"\\cite\[S\.[ ~]3\]\{werk\}", project.files["main.tex"])
    compile_in(unpack(project, tmp_path), "pdflatex", is_draft=True)
    compiled = compile_in(tmp_path, "pdflatex")
    assert compiled.faults + compiled.unresolved == []
    for printed in (
        "Nach (1) und [1, S. 3]",
        "in Abschnitt 1.1",
        "(X)",
        "3. Drei",
        "(b) Rechts.",
        "1.1 Teil",
    ):
        assert squeezed(printed) in compiled.text


@needs_latex("pdflatex")
def test_no_footnote_is_lost_and_panels_have_their_letters(tmp_path):
    def noted(number):
        return span("x", Footnote(f"Note{number}."))

    panels = (
        FigurePanel(latex_samples.picture()),
        FigurePanel(latex_samples.picture(), caption=noted(5), labels=("b",)),
    )
    document = document_of(
        Heading(noted(1)),
        Table(noted(2), (column(noted(3), noted(4)),)),
        Figure(noted(6), panels),
        UserText((Paragraph(noted(7)),), is_framed=True),
        Paragraph(span(Styled("underline", noted(8)), " siehe ", Reference("b"))),
    )
    compile_in(unpack(latex_project(document), tmp_path), "pdflatex", is_draft=True)
    text = compile_in(tmp_path, "pdflatex").text
    assert re.findall(r"(\d)Note(\d)", text) == [(number, number) for number in "12345678"]
    assert "sieheAbbildung1b" in text


@needs_latex("pdflatex")
def test_long_and_wide_tables_stay_whole_and_within_the_margins(tmp_path):
    def numbers(first, count):
        return Column(f"c{first}", tuple(Cell(",25", str(first + row)) for row in range(count)), "decimal")

    sentence = "Ein langer Satz, der in seiner Zelle umbrochen werden muss. " * 4
    document = document_of(
        Table("", (numbers(1000, 70),)),
        Table("Breit", tuple(numbers(first, 2) for first in range(2000, 2200, 10))),
        UserText((Table("Im Rahmen", (numbers(3000, 70),)),), is_framed=True),
        Table("Text", (column("a", sentence), column("b", sentence), column("c", "x" * 200))),
    )
    project = latex_project(document)
    assert ["split" in complaint for complaint in project.complaints] == [True]
    compiled = compile_in(unpack(project, tmp_path), "pdflatex")
    assert compiled.faults == []
    text = compiled.text
    wanted = [*range(1000, 1070), *range(2000, 2200, 10), *range(3000, 3070)]
    assert [number for number in wanted if f"{number},25" not in text] == []
    assert text.count("c1000") == 2
    assert re.findall(r"Tabelle(\d)", text) == ["1", "2", "3"]


@needs_latex("pdflatex")
def test_the_foot_counts_the_pages(tmp_path):
    document = document_of(Paragraph("a"), Divider(ends_page=True), Paragraph("b"))
    compile_in(unpack(latex_project(document), tmp_path), "pdflatex", is_draft=True)
    assert re.findall(r"Seite(\d)von(\d)", compile_in(tmp_path, "pdflatex").text) == [("1", "2"), ("2", "2")]


def test_only_a_figure_with_a_caption_floats():
    panels = (FigurePanel(latex_samples.picture()),)
    assert re.findall(r"begin\{figure\}\[(\w+)", source_of(Figure("", panels), Figure("a", panels))) == [
        "H",
        "htbp",
    ]


def test_lists_nested_too_deeply_keep_their_text_and_are_reported():
    block = Paragraph("innen")
    for _ in range(6):
        block = ItemList(((block,),))
    project = latex_project(document_of(block))
    assert project.files["main.tex"].count(rb"\begin{itemize}") == 4
    assert b"innen" in project.files["main.tex"]
    assert len(project.complaints) == 1


@needs_latex("pdflatex", "lualatex")
def test_the_pdf_carries_the_attachments_under_their_names(tmp_path):
    names = ["a.yaml", "daten/a.yaml", "A.yaml", "../Größe γ_1 #%].csv", r"\typeout{RAN}", "latexmkrc"]
    files = {name: name.encode() for name in names} | {"ä.csv": b"same", "ö.csv": b"same"}
    document = document_of(Paragraph("x"), attachments=files)
    paths = latex_project(document).files.keys() - {"main.tex", "preamble.tex"}
    assert len({path.lower() for path in paths}) == len(files)
    assert all(re.fullmatch(r"attachments/[A-Za-z0-9-]+(\.yaml)?\.(txt|csv)", path) for path in paths)
    for compiled in compile_with_both(document, tmp_path):
        assert compiled.faults == []
        attached = pypdf.PdfReader(io.BytesIO(compiled.pdf)).attachment_list
        assert {file.alternative_name: file.content for file in attached} == files
