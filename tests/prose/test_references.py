import pytest

from protokoll.basics.problems import InputError
from protokoll.definition.prose import TextSource
from protokoll.nodes.inline import Citation, Link, Math, Reference, Styled, span

TWO = "@book{a, author = {Muster, Anna}, title = {A}}\n@book{b.2020, title = {B}}"
FIXED = "\u00a0"


def test_references(desk):
    here = desk.at(1)
    assert desk.inline(r"@fig:a-b. \ref{c} \eqref{d} \cref{e,f} Abbildung @g") == span(
        *(Reference("fig:a-b", "named", here), ". ", Reference("c", "number", here), " "),
        *(Reference("d", "bracketed", here), " ", Reference("e", "named", here), " und "),
        *(Reference("f", "named", here), " Abbildung ", Reference("g", "number", here)),
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("@b.2020.", span(Citation(("b.2020",)), ".")),
        ("[@a, S. 12]", Citation(("a",), "S. 12")),
        ("@a [S. 12]", Citation(("a",), "S. 12")),
        ("[@a; @b.2020]", Citation(("a", "b.2020"))),
        ("[vgl. @a, S. 1; @b.2020]", span("vgl. ", Citation(("a",), "S. 1"), " ", Citation(("b.2020",)))),
        (r"\cite[S.~12]{a, b.2020}", Citation(("a", "b.2020"), f"S.{FIXED}12")),
        (r"\parencite[vgl.][]{a}", span("vgl. ", Citation(("a",)))),
        (r"\textcite{a}", span("Muster ", Citation(("a",)))),
    ],
)
def test_citations(text, expected, desk):
    desk.bibtex = TWO
    assert desk.inline(text) == expected
    assert desk.reader().cited(text, desk.location) == expected
    assert not desk.notices


def test_an_unknown_key(desk):
    desk.bibtex = TWO
    assert desk.inline("\n\\cite{a,c}") == span(Citation(("a",)), " [c?]")
    assert [(notice.code, notice.details) for notice in desk.notices] == [
        ("unresolved", {"label": "c", "place": "e.yaml:2"})
    ]


def test_a_bibliography_typed_by_hand(desk):
    listed = r"\begin{thebibliography}{9} \bibitem{m} Muster: \emph{Buch}. \end{thebibliography}"
    reader = desk.reader(listed)
    assert reader.cited("@m", desk.location) == Citation(("m",))
    assert reader.blocks(TextSource(listed, desk.location, "text.task")) == ()
    assert reader.typed_sources[0].text == span("Muster: ", Styled("italic", "Buch"), ".")


def entry(desk, bibtex, language="de"):
    desk.bibtex = bibtex
    desk.reader(language=language)
    return desk.sources["k"]


BOOK = r"""@Book{k, author = {Muster, Anna and Bert M{\"u}ster}, title = {{Erfundene} Mechanik},
    edition = 2, address = "Musterstadt", publisher = {Beispiel {\&} Co}, year = 2020, pages = {3--5}}"""


def test_a_book(desk):
    title = Styled("italic", "Erfundene Mechanik")
    assert entry(desk, BOOK) == span(
        "Anna Muster und Bert Müster. ",
        title,
        f". 2.{FIXED}Aufl. Musterstadt: Beispiel & Co, 2020, S.{FIXED}3–5.",
    )
    assert entry(desk, BOOK, "en") == span(
        "Anna Muster and Bert Müster. ",
        title,
        f". 2nd{FIXED}ed. Musterstadt: Beispiel & Co, 2020, pp.{FIXED}3–5.",
    )


def test_an_article(desk):
    bibtex = r"""@string{Z = "Zeitschrift"}
    @article{k, author = {A. Muster and others}, title = {Was ist $g$?}, journaltitle = z, volume = 7,
      number = {2}, date = {2019-05}, month = Mai, pages = 11, doi = {10.1000/a\_b}}"""
    assert entry(desk, bibtex) == span(
        "A. Muster u.\u202fa. ",
        Styled("italic", span("Was ist ", Math("g"), "?")),
        f" In: Zeitschrift 7.2 (2019), S.{FIXED}11. DOI: ",
        Link("https://doi.org/10.1000/a_b", "10.1000/a_b"),
        ".",
    )


def test_a_web_page_in_a_windows_file(desk):
    bibtex = """% Export von a@example.org\r\n@online{k,\r\n author = {{Bund für Maß und Zahl}},\r\n
      % note = {fort},\r\n url = {https://example.org/a%20b}\r\n urldate = {2026-11-03}}"""
    address = "https://example.org/a%20b"
    assert entry(desk, bibtex.encode("cp1252")) == span(
        "Bund für Maß und Zahl. URL: ", Link(address, address), " (besucht am 03.11.2026)."
    )


def test_faults_count_only_where_they_are_cited(desk):
    desk.bibtex = (
        "@book{open, title = {A}, note = {B\n"
        "@book{odd, title = {\\frobnicate}}\n"
        "@book{twice, title = {C}}\n"
        "@book{twice, title = {D}}\n"
        "@book{broken, title = {E},\n year 2020}\n"
        "@book{fine, title = {F}}"
    )
    desk.inline("@fine")
    assert not desk.notices
    assert desk.sources["twice"] == span(Styled("italic", "C"), ".")
    assert desk.sources["open"] == span(Styled("italic", "A"), ".")
    desk.inline("@open @odd @twice @broken")
    assert desk.places == ["q.bib:1", "q.bib:2", "q.bib:4", "q.bib:6"]


def test_another_format_is_refused(desk):
    with pytest.raises(InputError, match=r"e\.yaml:1: bibliography: 'q\.bib' has no BibTeX entry"):
        entry(desk, "TY  - BOOK\nER  -")
