"""Chapters that were written for LaTeX, with their inputs, preamble and floats."""

import io

import pypdf
import pytest
import typst
from PIL import Image

from protokoll.basics.problems import Location
from protokoll.definition.documents.files import Files
from protokoll.definition.prose import ProseReader, TextSource
from protokoll.nodes.blocks import Cell, Divider, Equation, Figure, Paragraph, Table
from protokoll.nodes.inline import LineBreak, Math, Reference, Styled, span
from protokoll.nodes.walking import find


def causes(desk):
    return [notice.details["cause"] for notice in desk.notices]


def test_an_input_takes_the_place_of_its_command(desk):
    (desk.folder / "zeilen.tex").write_text("% erzeugt\n1 & 2 \\\\\n\\input{rest.tex}\n")
    (desk.folder / "rest.tex").write_text("3 & \\vier \\\\\n")
    (desk.folder / "kopf.tex").write_text(r"\newcommand{\vier}{4}")
    (table,) = desk.blocks(r"\begin{tabular}{ll}\input{zeilen}\end{tabular}", r"\input{kopf}")
    assert table.columns[1].cells == (Cell("2"), Cell("4"))
    assert not desk.notices


def test_lines_are_counted_without_those_of_an_input(desk):
    (desk.folder / "teil.tex").write_text("eins\nzwei\n\\innen\n")
    desk.blocks("Anfang\n\\input{teil}\n\\aussen")
    assert desk.places == ["e.yaml:2", "e.yaml:3"]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("fehlt", "", "there is no file"),
        ("../teil", "", "lies outside"),
        ("teil", r"\input{teil}", "includes itself"),
        ("teil", "% Plot\n\\begingroup\\begin{picture}(1,1)\\end{picture}\\endgroup", "a drawing"),
        ("teil", "$a$ " * 1001, "too long"),
    ],
    ids=["missing", "outside", "circle", "drawing", "long"],
)
def test_an_input_that_cannot_be_read_stays(name, content, cause, desk):
    (desk.folder / "teil.tex").write_text(content)
    assert desk.inline(rf"\input{{{name}}}") == Styled("code", rf"\input{{{name}}}")
    assert cause in causes(desk)[0]


def test_inputs_cannot_multiply_without_end(desk):
    for level in range(30):
        (desk.folder / f"t{level}.tex").write_text(rf"\input{{t{level + 1}}}" * 2)
    desk.blocks(r"\input{t0}")
    assert desk.notices


@pytest.mark.parametrize("text", ["`\\input{teil}`", "```\n\\input{teil}\n```", "% \\input{teil}"])
def test_code_and_comments_read_no_input(text, desk):
    (desk.folder / "teil.tex").write_text("Inhalt")
    assert "Inhalt" not in repr(desk.blocks(text))


def test_an_input_of_the_notes_is_as_private_as_they_are(desk):
    (desk.folder / "teil.tex").write_text("Inhalt")
    reader = desk.reader()
    reader.blocks(TextSource(r"\input{teil}", desk.location, "text.notes", "notes"))
    assert list(reader._context.files.needed_by.values()) == [{"notes"}]


def test_a_chapter_in_a_folder_finds_files_beside_the_experiment(desk):
    (desk.folder / "kapitel").mkdir()
    (desk.folder / "kapitel/eins.tex").write_text(r"\includegraphics{a}")
    reader = desk.reader()
    file = reader._context.files.read_referred("kapitel/eins.tex", desk.location, "text", 100)
    (figure,) = reader.blocks(TextSource(file.content.decode(), Location(str(file.path), 1), "text.task"))
    assert isinstance(figure, Figure)


def test_the_preamble_names_the_folder_of_images(desk):
    (desk.folder / "bilder").mkdir()
    Image.new("RGB", (2, 2)).save(desk.folder / "bilder/b.png")
    assert isinstance(desk.blocks(r"\includegraphics{b}", r"\graphicspath{{bilder/}}")[0], Figure)


@pytest.mark.parametrize(
    "preamble",
    [
        r"\sisetup{separate-uncertainty, per-mode = symbol, round-mode=places}",
        "\\usepackage[\n separate-uncertainty=true, % mit Zeichen\n per-mode=symbol\n]{siunitx}",
    ],
)
def test_the_preamble_sets_the_notation_but_rounds_nothing(preamble, desk):
    (paragraph,) = desk.blocks(r"\qty{2.5(1)}{\m\per\s} \num{1.2345}", preamble)
    assert paragraph.text == span(Math(r"(2{,}5 \pm 0{,}1)\,\mathrm{m}/\mathrm{s}"), " ", Math("1{,}2345"))


@pytest.mark.parametrize(
    ("options", "typed", "cell"),
    [
        ("", r"4.5 \pm 0.3", Cell(",5 ± 0,3", "4")),
        ("", "-4.5e-3", Cell(span(",5", Math(r"{} \cdot 10^{-3}")), "−4")),
        ("[round-mode=places, round-precision=1]", "4.567", Cell(",6", "4")),
    ],
)
def test_a_column_of_siunitx_prints_its_numbers(options, typed, cell, desk):
    (table,) = desk.blocks(rf"\begin{{tabular}}{{S{options}}}{typed}\end{{tabular}}")
    assert table.columns[0].cells == (cell,)


def test_rounding_ends_with_its_table(desk):
    tabular = r"\begin{tabular}{S}4.567\end{tabular}"
    tables = desk.blocks(rf"\begin{{table}}\sisetup{{round-mode=places}}{tabular}\end{{table}}{tabular}")
    assert [table.columns[0].cells[0].content for table in tables] == [",57", ",567"]


@pytest.mark.parametrize(("name", "kind"), [("figure", Figure), ("table", Table)])
def test_a_float_without_content_keeps_its_number(name, kind, desk):
    blocks = desk.blocks(rf"\section{{A}}\begin{{{name}}}\skizze\caption{{Rad}}\label{{r}}\end{{{name}}}")
    (block,) = find(blocks, kind)
    assert (block.caption, block.labels, blocks[0].labels) == ("Rad", ("r",), ())


def test_a_caption_may_stand_above_its_picture(desk):
    table, figure = desk.blocks(
        r"\begin{tabular}{cc}1&2\end{tabular}"
        r"\begin{center}\captionof{figure}{Rad}\label{r}\includegraphics{a}\end{center}"
    )
    assert (table.caption, figure.caption, figure.labels) == ("", "Rad", ("r",))


@pytest.mark.parametrize(
    ("options", "millimetres", "pixels"),
    [
        ("scale=0.5", 40, (80, 40)),
        ("height=3cm", 60, (80, 40)),
        ("angle=90, width=4cm", 40, (40, 80)),
        ("width=4cm, angle=-90", 20, (40, 80)),
        ("angle=270, height=4cm", 20, (40, 80)),
    ],
)
def test_an_image_is_sized_and_turned(options, millimetres, pixels, desk):
    Image.new("RGB", (80, 40)).save(desk.folder / "b.png", dpi=(25.4, 25.4))
    (figure,) = desk.blocks(rf"\includegraphics[{options}]{{b}}")
    (panel,) = figure.panels
    assert panel.width * 160 == pytest.approx(millimetres)
    assert Image.open(io.BytesIO(panel.picture.content)).size == pixels


@pytest.mark.parametrize("kind", ["pdf", "svg"])
@pytest.mark.parametrize(("options", "millimetres"), [("scale=0.5", 40), ("height=3cm", 60)])
def test_a_drawing_is_sized_by_its_page(kind, options, millimetres, desk):
    drawing = typst.compile(b"#set page(width: 80mm, height: 40mm)", format=kind, ignore_system_fonts=True)
    (desk.folder / f"b.{kind}").write_bytes(drawing)
    (figure,) = desk.blocks(rf"\includegraphics[{options}]{{b}}")
    assert figure.panels[0].width * 160 == pytest.approx(millimetres, rel=1e-4)


def test_a_pdf_is_sized_as_its_page_is_turned(desk):
    document = pypdf.PdfWriter()
    document.add_blank_page(100, 200).rotate(90)
    document.write(desk.folder / "b.pdf")
    (figure,) = desk.blocks(r"\includegraphics[height=3cm]{b}")
    assert figure.panels[0].width * 160 == pytest.approx(60)


def test_a_slanted_image_gets_a_notice(desk):
    desk.blocks(r"\includegraphics[angle=30]{a}")
    assert "right angles" in causes(desk)[0]


@pytest.mark.parametrize("command", [r"\setcounter{page}{2}", r"\title{Rad}", r"\setlength{\parskip}{1ex}"])
def test_a_comment_may_follow_a_command(command, desk):
    assert desk.blocks(f"\\section{{A}}\n{command} %Notiz\nText")[1:] == (Paragraph("Text"),)


def test_a_percent_sign_may_follow_a_number_in_braces(desk):
    assert "% mehr" in repr(desk.blocks("\\section{A}\nEtwa \\num{5} % mehr"))


def test_a_page_break_does_not_part_a_text_from_its_heading(desk):
    blocks = desk.blocks(r"\newpage Eins \newpage Zwei")
    assert blocks == (Paragraph("Eins"), Divider(ends_page=True), Paragraph("Zwei"))


def test_a_formula_may_break_its_line(desk):
    assert desk.inline(r"$a=1,\\b=2$") == span(Math("a=1,"), LineBreak(), Math("b=2"))


@pytest.mark.parametrize("text", [r"$\\alpha$", r"$a \\ und dann $"])
def test_a_slip_is_no_line_break(text, desk):
    assert desk.inline(text) == Styled("code", text)


def test_a_sentence_between_rows_is_prose(desk):
    blocks = desk.blocks(r"\begin{align} a &= b \label{a} \\ \intertext{mit \eqref{a}} c &= d \end{align}")
    assert [type(block) for block in blocks] == [Equation, Paragraph, Equation]
    assert [reference.label for reference in find(blocks, Reference)] == ["a"]


def test_sizes_in_a_formula_are_passed_over(desk):
    assert desk.inline(r"$\small\uuline{x}$") == Math(r"\underline{\underline{x}}")


def test_words_within_an_unknown_command_are_typeset(desk):
    expected = span(Styled("code", r"\merke{"), "für jedes ", Math("x"), Styled("code", "}"))
    assert desk.inline(r"\merke{für jedes $x$}") == expected
    assert causes(desk) == [r"unknown command \merke"]


def test_an_acronym_is_no_formula(desk):
    assert desk.inline(r"\ac{CCD}") == Styled("code", r"\ac{CCD}")


def test_the_hyphen_of_extdash(desk):
    assert desk.inline(r"Hall\-/Sonde") == "Hall-Sonde"


def test_the_captions_of_koma_script(desk):
    (table,) = desk.blocks(r"\captionaboveof{table}[kurz]{Werte}\begin{tabular}{cc}1&2\end{tabular}")
    assert table.caption == "Werte"


def test_a_note_below_a_caption_floats_with_it(desk):
    (figure,) = desk.blocks(r"\begin{figure}\includegraphics{a}\caption{Rad} (Foto)\label{r}\end{figure}")
    assert (figure.caption, figure.labels) == ("Rad (Foto)", ("r",))


@pytest.mark.parametrize(
    ("name", "media_type", "notices"), [("a", "image/png", 0), ("b", "image/svg+xml", 1)]
)
def test_postscript_gives_way_to_its_twin_or_a_frame(name, media_type, notices, desk):
    blocks = desk.blocks(rf"\begin{{figure}}\includegraphics{{{name}.eps}}\caption{{Rad}}\end{{figure}}")
    assert (blocks[0].panels[0].picture.media_type, len(desk.notices)) == (media_type, notices)


@pytest.mark.parametrize(
    ("typed", "tex"),
    [
        (r"\qty[per-mode=symbol]{5}{\per\s}", r"5/\mathrm{s}"),
        (r"\unit{\sqrt{Hz}}", r"\sqrt{\mathrm{Hz}}"),
        (r"\qty{5}{1/s}", r"5\,1/\mathrm{s}"),
    ],
)
def test_units(typed, tex, desk):
    assert desk.inline(typed) == Math(tex)


def test_a_missing_preamble_gets_a_notice(desk):
    macros = TextSource(r"\input{kopf}", desk.location, "macros")
    ProseReader(Files(desk.folder, [desk.folder]), desk.namespace, "de", [macros], desk.notices)
    assert "there is no file 'kopf.tex'" in causes(desk)[0]


def test_an_input_does_not_run_into_a_command(desk):
    (desk.folder / "zeilen.tex").write_text(r"Blei & 2 \\")
    (table,) = desk.blocks(r"\begin{tabular}{ll}a & b \\ \midrule\input{zeilen}\end{tabular}")
    assert (table.columns[0].head, table.columns[0].cells) == ("a", (Cell("Blei"),))
