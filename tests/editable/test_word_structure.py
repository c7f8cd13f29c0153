"""What is in the Word file, read without any word processor."""

import datetime
import io
import re
import zipfile
from dataclasses import replace

import docx
import pytest
from editable.word_files import assert_valid, rendered, select, text_in, written
from editable.word_samples import student_report
from PIL import Image as Pillow
from support import EXAMPLES, PENDULUM, run

import protokoll
from protokoll.nodes.blocks import (
    Cell,
    Code,
    Column,
    Divider,
    Equation,
    EquationRow,
    Figure,
    FigurePanel,
    Heading,
    ItemList,
    Paragraph,
    Quote,
    Steps,
    Table,
    UserText,
)
from protokoll.nodes.inline import Footnote, Math, Reference, Styled, span
from protokoll.nodes.pictures import Drawing, LegendEntry

EMU_PER_MM = 36000
TEXT_WIDTH = 165 / 25.4 * 1440


@pytest.fixture(scope="module")
def experiment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("student")
    return lambda **options: protokoll.load(student_report(folder), root=folder, **options)


@pytest.fixture(scope="module")
def student(experiment, tmp_path_factory):
    return rendered(experiment(), tmp_path_factory.mktemp("word") / "student.docx")


@pytest.mark.parametrize(
    ("variant", "language", "locale", "sequence"),
    [
        ("draft", "en", "en-GB", "Table"),
        ("solution", "de", "de-DE", "Tabelle"),
        ("handout", "de", "de-DE", "Tabelle"),
    ],
)
def test_variants_and_languages(experiment, tmp_path, variant, language, locale, sequence):
    word = rendered(experiment(language=language), tmp_path / "r.docx", variant=variant)
    assert_valid(word)
    assert word.select("//w:docDefaults//w:lang/@w:val", "styles") == [locale]
    assert (rf"SEQ {sequence} \* ARABIC", "1") in word.fields()
    assert bool(word.select("//w:tblStyle[@w:val='SafetyFrame']")) == (variant == "handout")


def test_every_paragraph_has_a_style_and_no_text_a_font(student):
    assert_valid(student)
    assert not student.select("//w:p[not(w:pPr/w:pStyle)] | //w:tbl[not(w:tblPr/w:tblStyle)]")
    assert not student.select("//w:r/w:rPr[w:rFonts or w:sz or w:color] | //w:pPr[w:spacing or w:pBdr]")
    names = {paragraph.style.name for paragraph in docx.Document(io.BytesIO(student.content)).paragraphs}
    built_in = {
        "Title",
        "Heading 1",
        "Heading 2",
        "Heading 3",
        "Body Text",
        "Caption",
        "Quote",
        "List Bullet",
    }
    assert names >= built_in | {"List Number", "Code", "Prompt", "Bibliography"}
    assert student.texts("Result")


def test_headings_are_numbered_by_their_style(student):
    assert student.texts("Heading1")[0] == "Einleitung"
    assert student.select("//w:lvl[w:pStyle/@w:val='Heading3']/w:lvlText/@w:val", "numbering") == ["%1.%2.%3"]
    assert student.texts("Heading1Unnumbered") == ["Kurzfassung", "Literatur"]


def test_a_skipped_level_keeps_the_number_of_the_pdf():
    word = written(Heading("Tief", 3, labels=("sec:t",)), Paragraph(Reference("sec:t", "number")))
    assert_valid(word)
    assert word.texts("Heading3Unnumbered")[0].split() == ["1.0.1", "Tief"]
    assert word.texts("BodyText") == ["1.0.1"]


def test_fields_count_from_one(student):
    for name in ("Tabelle", "Abbildung", "Formel", "Quelle"):
        stored = [text for instruction, text in student.fields() if instruction.startswith(f"SEQ {name} ")]
        assert stored[:2] == ["1", "2"]
        assert stored == [str(number) for number in range(1, len(stored) + 1)]


def test_references_are_fields_to_their_targets(student):
    sentence = "Nach Abschnitt 1.2.1 und (1) folgt Abbildung 1, genauer 1b, mit Tabelle 1 und (*)."
    assert sentence in " ".join(text_in(student.body).split())
    assert set(student.fields()) >= {
        (r"REF sec_laminar \r \h", "1.2.1"),
        (r"REF eq_hp \h", "1"),
        (r"REF fig_beide \h", "1"),
        (r"REF tab_puls \h", "1"),
        (r"REF eq_stern \h", "*"),
        (r"REF src_anleitung \h", "2"),
    }
    (start,) = student.select("//w:bookmarkStart[@w:name='tab_puls']")
    assert select(start, "following-sibling::w:r[following-sibling::w:bookmarkEnd]/w:t/text()") == ["1"]


def test_the_contents_are_filled_and_ask_nothing_on_opening(student):
    assert student.texts("TOC1")[0] == "1Einleitung1"
    assert not student.select("//w:updateFields", "settings")
    assert not student.select("//@w:dirty")
    (complaint,) = student.complaints
    assert "table of contents" in complaint


def test_footnotes_and_links(student):
    (footnote,) = student.select("//w:footnote[not(@w:type)]", "footnotes")
    assert text_in(footnote).startswith(" Das steht bei https://example.org/blut")
    assert student.links("footnotes") == ["https://example.org/blut"]
    assert "https://example.org/kurs?a=1&b=%C3%A4" in student.links()


def test_a_footnote_within_a_footnote_and_one_in_the_title():
    word = written(Paragraph(Footnote(span("a", Footnote("b")))), title=span("Titel", Footnote("c")))
    assert_valid(word)
    assert [text_in(note) for note in word.select("//w:footnote[not(@w:type)]", "footnotes")] == [
        " c",
        " a (b)",
    ]
    assert "footnote" in word.complaints[0]


def test_each_numbered_list_starts_anew(student):
    starts = []
    for words in ("Schlauch füllen", "erst grob", "Eine neue Liste"):
        level, number = student.select(f"//w:p[w:r/w:t='{words}']/w:pPr/w:numPr/*/@w:val")
        (abstract,) = student.select(f"//w:num[@w:numId={number}]/w:abstractNumId/@w:val", "numbering")
        path = f"//w:abstractNum[@w:abstractNumId={abstract}]/w:lvl[@w:ilvl={level}]/w:start/@w:val"
        starts.append((level, *student.select(path, "numbering")))
    assert starts == [("0", "3"), ("2", "1"), ("0", "1")]


def test_deep_nesting_leaves_room_and_a_huge_number_stays():
    block = ItemList(((Paragraph("innen"), Equation((EquationRow((Math("a"),)),))),), 999999)
    for _ in range(15):
        block = Quote((ItemList(((block,), ())),))
    word = written(block)
    assert_valid(word)
    assert "999999. innen" in word.texts("ListNumber")
    assert max(map(int, word.select("//w:ind/@w:left"))) < TEXT_WIDTH * 0.7


def test_code_keeps_its_spaces():
    assert written(Code("a  b\n\n\tc")).texts("Code") == ["a  b", "", "    c"]


def test_pages_end_only_where_there_is_something_on_them():
    end = Divider(ends_page=True)
    assert len(written(Paragraph("a"), end, end, Paragraph("b"), end).select("//w:br[@w:type='page']")) == 1


def test_a_long_table_repeats_its_head_and_a_short_one_stays_whole(student):
    long, short = (student.select(f"//w:tbl[.//w:t='{cell}']")[0] for cell in ("Pause", "Kanal_1"))
    assert len(select(long, "w:tr[w:trPr/w:tblHeader]")) == 1
    assert len(select(long, "w:tr[.//w:keepNext]")) < 5
    assert len(select(short, "w:tr[not(.//w:keepNext)]")) == 1


def test_numbers_are_aligned_on_the_decimal_mark():
    """A digit of Times is half an em wide, which at 11 pt is 110 twips."""
    column = Column("x", (Cell(",5", "1"), Cell(",25", "100"), Cell("", "20")), "decimal")
    one, hundred, twenty = map(int, written(Table("", (column,))).select("//w:tc//w:ind/@w:left"))
    assert (one - hundred, twenty - hundred) == pytest.approx((220, 110), abs=1)


@pytest.mark.parametrize(("count", "tables"), [(8, 1), (12, 1), (80, 8)])
def test_a_wide_table_fits_and_loses_no_cell(count, tables):
    columns = tuple(Column(f"Kanal{index}", (Cell(f"{index},5"),)) for index in range(count))
    word = written(Table("Breit", columns))
    assert_valid(word)
    grids = word.select("//w:tblGrid")
    assert len(grids) == tables
    assert all(sum(map(int, select(grid, "*/@w:w"))) <= TEXT_WIDTH + 1 for grid in grids)
    assert {f"{index},5" for index in range(count)} <= set(word.select("//w:tc//w:t/text()"))
    assert bool(word.complaints) == (tables > 1)


def plot(width, height, page, legend=()):
    return Figure("Netz", (FigurePanel(Drawing(width, height, (), (), legend, page)),), page)


@pytest.mark.parametrize(
    ("width", "height", "page"), [(165, 100, "inline"), (181, 240, "portrait"), (259, 165, "landscape")]
)
def test_a_plot_has_its_true_size(width, height, page):
    """Its file has an edge of 1.5 mm all round."""
    word = written(plot(width, height, page))
    size = [int(length) / EMU_PER_MM for length in word.select("//wp:extent/@cx | //wp:extent/@cy")]
    assert size == pytest.approx([width + 3, height + 3], abs=0.1)
    assert word.complaints == ()


def test_a_plot_is_never_scaled_silently():
    assert "true to size" in written(Quote((plot(165, 100, "inline"),))).complaints[0]
    legend = tuple(LegendEntry((), "eine lange Bemerkung " * 5) for _ in range(12))
    with_legend = written(plot(170, 240, "portrait", legend))
    assert len(with_legend.select("//wp:extent")) == 2
    assert with_legend.complaints == ()


def test_a_sheet_is_a_section_of_its_own_on_a4():
    word = written(
        plot(200, 100, "landscape"), Divider(ends_page=True), Heading("Weiter"), plot(100, 200, "portrait")
    )
    assert_valid(word)
    sizes = [tuple(select(size, "@w:w | @w:h")) for size in word.select("//w:pgSz")]
    assert sizes == [("11906", "16838"), ("16838", "11906"), ("11906", "16838"), ("11906", "16838")]
    assert len(word.select("//w:titlePg")) == 1


SHEET = replace(plot(100, 200, "portrait"), caption="Blatt")


@pytest.mark.parametrize(
    ("sheet", "later", "order"),
    [
        (SHEET, Paragraph("Text"), "davor Weiter Text Ende Blatt"),
        (SHEET, Divider(ends_page=True), "davor Weiter Blatt Ende"),
        (SHEET, plot(100, 50, "inline"), "davor Blatt Weiter Netz Ende"),
        (UserText((SHEET,)), Paragraph("Text"), "davor Blatt Weiter Text Ende"),
    ],
)
def test_a_sheet_waits_for_the_end_of_a_page_unless_it_must_not(sheet, later, order):
    word = written(sheet, Paragraph("davor"), Heading("Weiter"), later, Paragraph("Ende"))
    assert re.findall("davor|Weiter|Text|Ende|Blatt|Netz", text_in(word.body)) == order.split()


def test_a_long_series_is_not_said_to_be_attached(tmp_path):
    text = text_in(rendered(EXAMPLES / "drehpendel/drehpendel.yaml", tmp_path / "r.docx").body)
    assert "751 Werte" in text
    assert "frei.csv" in text
    assert not re.findall("PDF|Anhang|beigefügt", text)


def test_a_number_stays_with_its_unit_except_in_code():
    word = written(Paragraph(span("15 mm, 3 mal, 5 % ", Styled("code", "2 m"))), Code("4 s"))
    assert word.texts("BodyText") == ["15\u00a0mm, 3 mal, 5\u00a0% 2 m"]
    assert word.texts("Code") == ["4 s"]


def test_a_file_name_has_no_language_to_be_hyphenated_in(student):
    assert student.select("//w:style[@w:styleId='InlineCode']//w:lang/@w:val", "styles") == ["zxx"]


def test_a_long_label_shares_its_line_with_a_short_value():
    label = "Fallbeschleunigung am Ort (gegeben)"
    word = written(Steps("", ((label, "9,81"), ("Masse", "2"))))
    assert_valid(word)
    assert not word.select("//w:br")
    first, second = word.select("//w:tabs/w:tab[@w:val='left']/@w:pos")
    assert first == second
    assert written(Steps("", ((label, "9,81; " * 12),))).select("//w:br")


def test_images_are_bitmaps_with_alternative_texts(student):
    media = {name: data for name, data in student.files.items() if "/media/" in name}
    assert {Pillow.open(io.BytesIO(data)).format for data in media.values()} == {"PNG"}
    descriptions = student.select("//wp:docPr/@descr")
    assert descriptions[:4] == ["Logo Medizinische Fakultät", "Skizze", "Schaltung", "Ein Foto"]
    assert "Ausgleichsgerade" in descriptions[4]


def test_properties_are_the_reports_own(student):
    properties = docx.Document(io.BytesIO(student.content)).core_properties
    assert (properties.title, properties.author) == ("M7: Viskosität η von Wasser", "Ö. Muster")
    assert properties.created == properties.modified == datetime.datetime(2026, 11, 3, tzinfo=datetime.UTC)
    assert not [name for name, data in student.files.items() if b"python-docx" in data]


def test_the_command_and_the_function_write_the_same_bytes(tmp_path):
    assert run("build", PENDULUM, "--format", "docx", "-o", tmp_path).exit_code == 0
    assert rendered(PENDULUM, tmp_path / "again.docx").content == (tmp_path / "fadenpendel.docx").read_bytes()
    with zipfile.ZipFile(tmp_path / "again.docx") as archive:
        assert {member.date_time for member in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
        assert archive.namelist()[0] == "[Content_Types].xml"
