import subprocess
import sys

import pytest

from protokoll.nodes.inline import Footnote, LineBreak, Link, Math, Styled, ValuePlaceholder, span

THIN, FIXED = "\u202f", "\u00a0"


def bold(content):
    return Styled("bold", content)


def italic(content):
    return Styled("italic", content)


@pytest.mark.parametrize(
    "text",
    [
        "Es ist F = m*a und W = F*s.",
        "2*x*y und (a+b)*(c+d)*2",
        "x**2 + y**2 und 3 * 4 * 5",
        "U_1 bis U_2",
        "Mit (*) und (*) markiert",
        "5 % von 20 %, in % und Vol.-% (%)",
        "Ein 5\" Schirm unter 30' 15'' und f'(x)",
        "Frage an a@example.org, 5 V @ 50 Hz",
        r"Unter C:\Users\muster\Neue Daten\pi.csv und daten\messung.csv",
        "Die Menge {1, 2} bei ~5 V",
        "<script>run()</script> und a < b > c",
        "#lorem(3) mit --strict --> fertig",
        "Für 5 $ oder 10 $ im Handel",
        "Für $5 oder $10",
        "U [V](gemessen)",
        "[1]: www.example.org",
        'Der 5"-Schirm',
        "Es gilt U~I bei 2~3 mm",
        "Einheit m^[-1] und 10^[3] s",
        "Probe {#3} und i-- im Programm",
        r"Unter \\server\daten",
        "Preis in $ (US$)",
        "Um wenige % größer, siehe ![[Notiz]]",
    ],
)
def test_stays_as_typed(text, desk):
    assert desk.inline(text) == text
    assert not desk.notices


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"3\,mm, z.\,B. 5\,\%", f"3{THIN}mm, z.{THIN}B. 5{THIN}%"),
        (r"Abb.~1~und ca.\ 3 \& a\_b", f"Abb.{FIXED}1{FIXED}und ca. 3 & a_b"),
        (r"Mess\-wert, Auf\/lage", "Messwert, Auflage"),
        (r"gro\ss e Gr\"o\ss{}e, \"{U}bung, caf\'e, \AA ngstr{\"o}m", "große Größe, Übung, café, Ångström"),
        ('f"ur die Gr"o"se der "Ubung', "für die Größe der Übung"),
        (r"20\textdegree C, 3 \textmu m, 5 \euro{} \dots mit \LaTeX", "20°C, 3 µm, 5 € … mit LaTeX"),
        ("\"so\", \"`so\"', ``so'', ,,so'' und „so\"", "„so“, „so“, „so“, „so“ und „so“"),
        (r"\glqq so\grqq{} und \enquote{a \enquote{b} c}", "„so“ und „a ‚b‘ c“"),
        ("\"Raum 5\" hat 5\" und 'so' geht's", '„Raum 5“ hat 5" und ‚so‘ geht’s'),
        ("3--5 -- oder --- nicht", "3–5 – oder — nicht"),
        (r"\noindent \textsc{Muster} \mbox{und} {\small klein}\vspace{1cm}", "Muster und klein"),
        ("1{,}5 &amp; \\*a\\* \\[1\\]", "1,5 & *a* [1]"),
        ("a\n% Notiz\nb <!-- fort\n\nfort --> c %% fort %% d", "a b c d"),
        ("Das ist alles. % noch prüfen\nWeiter", "Das ist alles. Weiter"),
        ("\\label{a} Es folgt: %Quelle\nnach 5 % Weg  \nmehr", "Es folgt: nach 5 % Weg mehr"),
        (r"\setlength\parindent{0pt}\parskip=1ex a", "a"),
        ("etwa 5\n% davon", "etwa 5 % davon"),
        ("[hier](javascript:run()) und [da](datei.pdf)", "hier und da"),
    ],
)
def test_becomes_plain_text(text, expected, desk):
    assert desk.inline(text) == expected
    assert not desk.notices


def test_english_quotes(desk):
    assert desk.inline(r'"so" \enquote{so}', "en") == "“so” “so”"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("*betont* und **fett**", span(italic("betont"), " und ", bold("fett"))),
        ("**Ziel:**Messen", span(bold("Ziel:"), "Messen")),
        ("2 $ x + 1 $", span("2 ", Math("x + 1"))),
        ("**Haupt**satz", span(bold("Haupt"), "satz")),
        ("*es gilt m*a hier*", italic("es gilt m*a hier")),
        ('"*so*"', span("„", italic("so"), "“")),
        (r"\noindent **Ziel:** $x$", span(bold("Ziel:"), " ", Math("x"))),
        (r"\textbf{a \emph{b} $c$}", bold(span("a ", italic("b"), " ", Math("c")))),
        (r"{\bf a} b {\itshape c}", span(bold("a"), " b ", italic("c"))),
        ("$a$*$b$*$c$", span(Math("a"), "*", Math("b"), "*", Math("c"))),
        (r"`$a$ {{ \x` \verb|%_|", span(Styled("code", r"$a$ {{ \x"), " ", Styled("code", "%_"))),
        ("a\\\\\nb<br>c\\newline d\\\\", span("a", LineBreak(), "b", LineBreak(), "c", LineBreak(), "d")),
        ("U<sub>0</sub> m^2^", span("U", Styled("subscript", "0"), " m", Styled("superscript", "2"))),
        (
            "[a *b*](https://example.org/~a_b--c)",
            Link("https://example.org/~a_b--c", span("a ", italic("b"))),
        ),
        ("[a][b]\n\n[b]: https://example.org", Link("https://example.org", "a")),
        ("(https://example.org/a).", span("(", Link("https://example.org/a", "https://example.org/a"), ").")),
        (r"\href{https://example.org/a\%20b}{c}", Link("https://example.org/a%20b", "c")),
        (r"\href{file:///a}{c}", "c"),
        ("a[^1] b\n\n[^1]: c\nd\n\n    *e*", span("a", Footnote(span("c d ", italic("e"))), " b")),
        (r"a^[b [c]] d\footnote{$e$}", span("a", Footnote("b [c]"), " d", Footnote(Math("e")))),
        (r"a\footnotemark{} b\footnotetext{c}", span("a", Footnote("c"), " b")),
        (r"a\footnote[2]{c} b\footnotemark[2]", span("a", Footnote("c"), " b", Footnote("c"))),
        ("[[Notiz|siehe]] ==das==", span("siehe ", bold("das"))),
        ("$ x $ und \\(y\\) und $a\nb$", span(Math("x"), " und ", Math("y"), " und ", Math("a b"))),
        ("{{ g }}, {{g.unit}}", span(ValuePlaceholder("g"), ", ", ValuePlaceholder("g", "unit"))),
        (r"der Winkel \alpha", span("der Winkel ", Math(r"\alpha"))),
    ],
)
def test_becomes_nodes(text, expected, desk):
    assert desk.inline(text) == expected
    assert not desk.notices


def test_units_need_no_dollars(desk):
    before, amount, after = desk.inline(r"von \SI{1.5}{\metre} an").parts
    assert (before, after) == ("von ", " an")
    assert "1{,}5" in amount.tex


def test_a_placeholder_stays_in_its_formula(desk):
    assert "{{ g.value }}" in desk.inline("$g = {{ g.value }}$").tex


def test_macros_hold_in_every_text(desk):
    definitions = "\\newcommand{\\wichtig}[1]{\\textbf{#1}!}\n$\\newcommand{\\w}{\\omega}$"
    (paragraph,) = desk.blocks(r"\wichtig{Achtung} $\w$", definitions)
    assert paragraph.text == span(bold("Achtung"), "! ", Math(r"\omega"))
    assert desk.blocks(definitions) == ()


def test_a_line_knows_no_markdown(desk):
    line = desk.reader().line
    for text in ["#emph[x] // 5 % <a>", "a_b *c* @d `e` {{ g }} {1}", '#lorem(3) ] "']:
        assert line(text, desk.location) == text
    assert line(r"Länge $l$ in 3\,m", desk.location) == span("Länge ", Math("l"), f" in 3{THIN}m")
    assert "{{ " not in line("${{ g }}$", desk.location).tex
    assert not desk.notices


def test_a_line_needs_no_parser():
    probe = (
        "import sys; from protokoll.definition.prose import ProseReader;"
        r"ProseReader(None, None, 'de', [], []).line(r'$a$ \emph{b_c}', None);"
        "print({'markdown_it', 'pybtex'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", probe], text=True).strip() == "set()"


def test_a_percent_sign_wrapped_to_the_next_line_is_no_comment(desk):
    assert desk.inline("Anteil in\n% der Werte.\n\n% Kommentar") == "Anteil in % der Werte."


def test_a_source_keeps_its_address_and_an_unknown_handle(desk):
    text = "https://example.org/a--b, Wert @RT"
    assert desk.reader().cited(text, desk.location) == text
    assert [notice.code for notice in desk.notices] == ["unresolved"]
