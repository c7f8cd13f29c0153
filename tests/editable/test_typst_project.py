"""The exported folder compiles as it is, and prints what the PDF prints."""

import json
import re
import shutil
import unicodedata
import zipfile
from collections import Counter

import pdfplumber
import pypdf
import pypdfium2
import pytest
from editable.typst_reading import compiled, write_project
from report.pages import POINTS_PER_MM, assert_within_margins, squeezed, text_of
from support import EXAMPLES, PENDULUM, ROOT, run, write

import protokoll

CASES = ROOT / "tests/cases"
DRAFTS = [path for path in sorted(EXAMPLES.glob("*/*.yaml")) if path.stem in (path.parent.name, "gruppe-1")]
DRAFTS += [CASES / "text" / f"{name}.yaml" for name in ("math", "prose", "references", "stays-text")]
REPORTS = [(path, "draft") for path in DRAFTS]
REPORTS += [(EXAMPLES / "linse/linse.yaml", "solution"), (EXAMPLES / "feder/feder.yaml", "handout")]
HOSTILE = '#panic() ] $ @x <y> */ // " \\ - = _a'


def exported(source, folder, **options):
    """The project's folder, and its complaints."""
    report = protokoll.render(source, folder / "project", format="typst", **options)
    return folder / "project", [warning.message for warning in report.warnings if warning.code == "layout"]


def with_text(folder, text, more=""):
    shutil.copytree(CASES / "text/data", folder / "data")
    (folder / "text.md").write_text(text, encoding="utf-8")
    return write(folder / "e.yaml", f"quantities: {{x: 1 ± 0.1}}\ntext: {{task: {{file: text.md}}}}\n{more}")


def body_characters(path):
    """Letters and digits, without the head and foot of each page."""
    letters = []
    with pypdfium2.PdfDocument(path) as pdf:
        for text in (page.get_textpage() for page in pdf):
            for index in range(text.count_chars()):
                # The pieces of a tall bracket stand for no character.
                is_known = not pypdfium2.raw.FPDFText_HasUnicodeMapError(text, index)
                if is_known and 16 < text.get_charbox(index)[1] / POINTS_PER_MM < 277:
                    letters.append(chr(pypdfium2.raw.FPDFText_GetUnicode(text, index)))
    joined = "".join(letters).encode("utf-16", "surrogatepass").decode("utf-16")
    return Counter(filter(str.isalnum, unicodedata.normalize("NFKD", joined)))


@pytest.mark.parametrize(("source", "variant"), REPORTS, ids=lambda value: getattr(value, "stem", value))
def test_an_example_prints_what_its_pdf_prints(source, variant, tmp_path):
    results = source if variant == "handout" else protokoll.analyse(source)
    folder, complaints = exported(results, tmp_path, variant=variant)
    ours = compiled(folder)
    theirs = protokoll.render(results, tmp_path / "report.pdf", variant=variant).path
    assert complaints == []
    assert_within_margins(ours)
    printed, expected = body_characters(ours), body_characters(theirs)
    differing = (printed - expected) + (expected - printed)
    # Within a plot, the reader takes the "mm" of an upright axis for one letter drawn twice.
    assert set(differing) <= {"m"}
    assert differing.total() <= 2
    assert not re.search('@preview|#import (?!"style.typ")', (folder / "main.typ").read_text("utf-8"))


def test_the_pendulum_has_its_result_and_true_millimetres(tmp_path):
    assert run("build", PENDULUM, "--format", "typst", "-o", tmp_path).exit_code == 0
    folder = tmp_path / "fadenpendel-typst"
    names = ["figures/fit-line.pdf", "main.typ", "numeric.csl", "sources.bib", "style.typ"]
    with zipfile.ZipFile(folder.with_suffix(".zip")) as archive:
        assert set(names) < set(archive.namelist())
    assert "$ g = (4 pi^2) / b $ <eq:g>" in (folder / "main.typ").read_text("utf-8")
    assert "g=(9,821±0,035stat±0,022syst)m/s2" in text_of(compiled(folder))
    with pdfplumber.open(folder / "main.pdf") as pdf:
        lines = max((page.lines for page in pdf.pages), key=len)
    for edge, is_grid in (
        ("x0", lambda line: line["height"] > 300),
        ("top", lambda line: line["width"] > 280),
    ):
        places = sorted(line[edge] / POINTS_PER_MM for line in lines if is_grid(line))
        assert len(places) > 100
        assert all(abs((place - places[0] + 0.5) % 1 - 0.5) < 0.01 for place in places)
    attached = pypdf.PdfReader(folder / "main.pdf").attachments
    assert attached["pendel.csv"] == [PENDULUM.with_name("pendel.csv").read_bytes()]
    assert not list(folder.rglob("*.yaml"))
    assert run("build", PENDULUM, "--format", "typst", "-o", tmp_path / "again").exit_code == 0
    assert (tmp_path / "again/fadenpendel-typst.zip").read_bytes() == (
        folder.with_suffix(".zip")
    ).read_bytes()


NUMBERED = r"""
## Teil[^a] {#sec-teil}

[^a]: Eins.

\begin{align} a &= 1 \label{eq:a} \\ bbb &= 22 \nonumber \\ cc &= 333 \label{eq:c} \end{align}
\begin{equation} d = 4 \tag{*} \label{eq:d} \end{equation}
\begin{equation} e = 5 \label{eq:e} \end{equation}

Verweise: \eqref{eq:a}; \ref{eq:c}; \eqref{eq:d}; \eqref{eq:e}; @sec-teil; \ref{fig:b}; @fig-beide.

\begin{figure}
\begin{subfigure}{0.4\textwidth}\includegraphics{data/drawio.svg}\caption{Links}\end{subfigure}
\begin{subfigure}{0.4\textwidth}\includegraphics{data/skizze.pdf}\caption{Rechts}\label{fig:b}\end{subfigure}
\caption{Beide}\label{fig:beide}
\end{figure}
"""


def test_typst_does_the_numbering(tmp_path):
    folder, _ = exported(with_text(tmp_path, NUMBERED, "outline: [contents, introduction]"), tmp_path)
    text = text_of(compiled(folder))
    assert "Verweise:(1);2;(*);(3);Abschnitt1.1.1;1b;Abbildung1." in text
    assert text.count("Eins.") == 1
    with pdfplumber.open(folder / "main.pdf") as pdf:
        signs = [char["x0"] for char in pdf.pages[0].chars if char["text"] == "="]
    assert signs[:3] == pytest.approx([signs[0]] * 3, abs=0.05)
    main = folder / "main.typ"
    main.write_text(main.read_text("utf-8").replace("#aligned[", "$ z = 0 $\n#aligned[", 1), "utf-8")
    assert "Verweise:(2);3;(*);(4);" in text_of(compiled(folder))


BIBTEX = r"""
@book{buch, author = {M{\"u}ller, Eva and {Amt, Das}}, title = {Mechanik}, subtitle = {Teil $x^2$},
  edition = 2, publisher = {Verlag \& Co and Sons}, address = {Ulm}, year = 2020}
@article{a:b, author = {Udo Ulm and others}, title = {100\% \#panic() \$\#panic()\$ @x}, journal = {Blatt},
  volume = 3, number = 4, pages = {5--6}, year = 1999, doi = {10.1/a_b}}
@online{netz, title = {Seite}, url = {https://example.org/a_b}, urldate = {2026-11-03}}
@misc{alt, title = {Zettel}, year = {o. J.}, url = {im Schrank}}
"""
CITING = r"""
[@buch, S. 12] [@a:b] und \cite{buch,a:b}.

| A | B |
|--|--|
| x | [@alt] |
| [@netz] | y |
"""


@pytest.mark.parametrize(
    ("language", "entries"),
    [
        (
            "de",
            [
                "EvaMüllerundAmt,Das.Mechanik.Teilx2.2.Aufl.Ulm:Verlag&CoandSons,2020.",
                "(besuchtam03.11.2026)",
            ],
        ),
        (
            "en",
            ["EvaMüllerandAmt,Das.Mechanik.Teilx2.2nded.Ulm:Verlag&CoandSons,2020.", "(visitedon2026-11-03)"],
        ),
    ],
)
def test_sources_are_cited_from_a_file_that_can_grow(language, entries, tmp_path):
    write(tmp_path / "q.bib", BIBTEX)
    source = with_text(tmp_path, CITING, f"bibliography: q.bib\nlanguage: {language}")
    folder, complaints = exported(source, tmp_path)
    with (folder / "sources.bib").open("a", encoding="utf-8") as file:
        file.write("@book{neu, title = {Nachtrag}, year = 2027}")
    with (folder / "main.typ").open("a", encoding="utf-8") as file:
        file.write("Dazu @neu.")
    text = text_of(compiled(folder))
    assert complaints == []
    expected = [
        "[1,S.12][2]und[1,2].",
        "x[4][3]y",
        "100%#panic()$#panic()$@x.In:Blatt3.4(1999)",
        "DOI:10.1/a_b",
    ]
    expected += ["[4]Zettel.o.J.imSchrank.", "Dazu[5].", "[5]Nachtrag.2027."]
    assert [entry for entry in entries + expected if entry not in text] == []


def test_no_full_stop_follows_a_question_mark_in_a_source(tmp_path):
    write(tmp_path / "q.bib", "@book{a, title = {Warum?}, year = 2020} @book{b, title = {Darum!}}")
    folder, _ = exported(with_text(tmp_path, "[@a] und [@b]", "bibliography: q.bib"), tmp_path)
    assert re.search(r"\[1\]Warum\?2020\.\[2\]Darum!(?!\.)", text_of(compiled(folder)))


def test_a_formula_in_a_step_stays_in_its_line(tmp_path):
    folder = write_project(tmp_path, "#steps([Strom $I$], [$2$; $3$])")
    with pdfplumber.open(compiled(folder)) as pdf:
        bottoms = [character["bottom"] for character in pdf.pages[0].chars if character["top"] < 400]
    assert max(bottoms) - min(bottoms) < 5


def test_formatting_that_a_source_loses_is_reported(tmp_path):
    text = (
        r"\cite{a} \begin{thebibliography}{9} \bibitem{a} A. Muster: \emph{Buch}, 2020. \end{thebibliography}"
    )
    folder, complaints = exported(with_text(tmp_path, text), tmp_path)
    assert "[1]A.Muster:Buch,2020." in text_of(compiled(folder))
    assert len(complaints) == 1
    assert "source a " in complaints[0]


def test_no_string_of_a_user_becomes_code(tmp_path):
    plain = HOSTILE.replace("$", "").replace("\\", "")
    experiment = {
        "title": plain,
        "code": HOSTILE,
        "authors": [HOSTILE],
        "supervisor": HOSTILE,
        "institution": plain,
        "quantities": {"x": {"name": plain, "symbol": r'x_\text{"#panic()}', "values": [1, 2, 4]}},
        "text": {"task": f'```\n{HOSTILE}\n```\n\n`{HOSTILE}`\n\n$$a \\tag{{"+panic()+"}} \\label{{a>#b}}$$'},
    }
    text = text_of(compiled(exported(experiment, tmp_path)[0]))
    assert text.count(squeezed(HOSTILE)) >= 5
    assert text.count(squeezed(plain)) >= 3
    assert '("+panic()+")' in text


def test_what_is_too_wide_or_too_long_is_made_to_fit(tmp_path):
    terms = " + ".join(f"a_{{{index}}}" for index in range(100, 130))
    formulas = [terms, rf"\sqrt{{{terms}}}", rf"\frac{{{terms}}}{{2}}", rf"\left({terms}\right)^2"]
    formulas += [rf"(\frac12 + {terms})", rf"\boxed{{{terms}}}", rf"\text{{{'viele Worte ' * 20}}}"]
    parts = [f"$$y = {formula}$$" for formula in formulas]
    parts.append(f"- > $${terms} = y$$")
    parts.append(f"$$y = {' + '.join(['123456789'] * 350)}$$")
    parts.append(f"${terms}$ und {'x' * 200} und `{'y' * 200}`")
    parts.append(f"| A | B |\n|--|--|\n| {'lang ' * 40} | {'z' * 150} |")
    parts.append("| Kopf | B |\n|--|--|\n" + "".join(f"| {row} | 1,5 |\n" for row in range(70)))
    folder, complaints = exported(with_text(tmp_path, "\n\n".join(parts)), tmp_path)
    assert complaints == []
    assert_within_margins(compiled(folder))
    text = text_of(folder / "main.pdf")
    assert text.count("a129") == 8
    assert text.count("Kopf") >= 2


def test_what_can_only_shrink_is_reported(tmp_path):
    row = " & ".join(["123456"] * 20)
    table = "| A |\n|--|\n| " + "\u202f".join(["$a$"] * 120) + " |"
    inline = rf"$\frac{{{'1234567890' * 20}}}{{2}}$"
    source = with_text(tmp_path, "\n\n".join([rf"$$\begin{{matrix}} {row} \end{{matrix}}$$", table, inline]))
    folder, complaints = exported(source, tmp_path)
    assert_within_margins(compiled(folder))
    for name in ("equation (1)", "a table", "formula 123"):
        assert sum(name in complaint for complaint in complaints) == 1
    assert len(complaints) == 3


def test_numbers_line_up_on_their_decimal_mark(tmp_path):
    rows = ["1,5", "-123,25", "12 345,678", r"$2{,}5 \cdot 10^{3}$", "7,1 ± 2"]
    folder, _ = exported(
        with_text(tmp_path, "| W |\n|--|\n" + "".join(f"| {row} |\n" for row in rows)), tmp_path
    )
    with pdfplumber.open(compiled(folder)) as pdf:
        chars = pdf.pages[0].chars
    head = next(index for index, char in enumerate(chars) if char["text"] == "W")
    marks = [char["x0"] for char in chars[head:] if char["text"] == ","][: len(rows)]
    assert marks == pytest.approx([marks[0]] * len(rows), abs=0.3)


def test_lists_keep_their_items_and_numbers(tmp_path):
    text = "7. a\n   - b\n   - c\n8. d\n\n\\begin{enumerate}\\item e\\end{enumerate}\n\n> f"
    assert "7.a•b•c8.d1.ef" in text_of(compiled(exported(with_text(tmp_path, text), tmp_path)[0]))


def test_a_landscape_sheet_is_turned(tmp_path):
    folder, complaints = exported(CASES / "labday/series-of-results.yaml", tmp_path)
    assert complaints == []
    assert_within_margins(compiled(folder))
    with pdfplumber.open(folder / "main.pdf") as pdf:
        turned = "".join(char["text"] for page in pdf.pages for char in page.chars if char["matrix"][1] > 0)
    assert "Abbildung" in turned


def test_a_sheet_leaves_the_list_that_shows_it(tmp_path):
    experiment = {"extends": PENDULUM.name, "text": {"background": "- a\n\n  {{ show fig:fit:line }}\n- b"}}
    shutil.copytree(PENDULUM.parent, tmp_path, dirs_exist_ok=True)
    source = write(tmp_path / "e.yaml", json.dumps(experiment))
    assert "- a\n- b\n\n#sheet[\n" in (exported(source, tmp_path)[0] / "main.typ").read_text("utf-8")
