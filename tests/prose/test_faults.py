import pytest

from protokoll.basics.problems import InputError, Location
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.files import Files
from protokoll.definition.loading import Choices, files_for, load_definition
from protokoll.definition.names.scopes import TOP
from protokoll.definition.prose import read_text_source
from protokoll.definition.schema import TextFileSpec
from protokoll.nodes.blocks import Paragraph
from protokoll.nodes.inline import Reference, Styled, ValuePlaceholder, span
from protokoll.nodes.walking import find


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{{ g.__class__ }}", "plain name"),
        ("{{ g", "plain name"),
        ("{{ g.keys }}", "does not have"),
        ("{{ 7*7 }}", "names no quantity"),
        ("$x = {{ h }}$", "names no quantity"),
        ("a {{ show b }}", "within a line"),
        ("![](b.png)", "there is no file 'b.png'"),
        (r"\includegraphics{b}", "there is no file 'b'"),
        ("![](../a.png)", "outside the experiment's folder"),
        ("![](https://example.invalid/a.png)", "not a local file"),
        ("![](file:///a.png)", "not a local file"),
    ],
)
def test_refusals_name_their_line(text, cause, desk):
    with pytest.raises(InputError) as caught:
        desk.blocks(f"a\n% b\n$c\nd$ e\n{text}")
    (problem,) = caught.value.problems
    assert problem.line == 5
    assert problem.cause.startswith("text.task: ")
    assert cause in problem.cause


def test_what_cannot_be_typeset_stays(desk):
    assert desk.blocks(r"a $\frobnicate{x}$ b \frobnicate[y]{z} c $$\frac{$$") == (
        Paragraph(
            span("a ", Styled("code", r"$\frobnicate{x}$"), " b ", Styled("code", r"\frobnicate[y]{z}"), " c")
        ),
        Paragraph(Styled("code", r"$$\frac{$$")),
    )
    assert [notice.code for notice in desk.notices] == ["latex"] * 3


def test_a_notice_is_short_and_given_once(desk):
    desk.blocks(2 * ("\\frobnicate{" + 100 * "x" + "}"))
    (notice,) = desk.notices
    assert len(notice.details["source"]) == 80


def test_an_unknown_environment_keeps_its_content(desk):
    begin, content, end = desk.inline(r"\begin{kasten}*a*\end{kasten}").parts
    assert (begin.content, content, end.content) == (
        r"\begin{kasten}",
        Styled("italic", "a"),
        r"\end{kasten}",
    )
    assert len(desk.notices) == 1


def test_lines_are_exact_everywhere(desk):
    text = r"""<!-- eins
    zwei --> a[^n] @r2
\newcommand{\m}{
  \ref{r7}}
> b
> @r6
\m

| a |
|--|
| @r11 |

\begin{itemize} % c
  \item \textbf{d
     @r15}
\end{itemize}

[^n]: e
  @r19"""
    references = list(find(desk.blocks(text), Reference))
    assert len(references) == 6
    assert all(reference.label == f"r{reference.location.line}" for reference in references)


def test_sources_know_their_first_line(desk):
    files, place = Files(desk.folder, [desk.folder]), Place(None, desk.at(7), ("text", "task"))
    (desk.folder / "t.md").write_text("a")
    assert read_text_source("a", place, files).location == desk.at(7)
    assert read_text_source("a\n", place, files).location == desk.at(8)
    assert read_text_source(TextFileSpec(file="t.md"), place, files).location == Location(
        str(desk.folder / "t.md"), 1
    )
    with pytest.raises(InputError, match="1000 formulas"):
        read_text_source("$" * 2001, place, files)


@pytest.fixture
def fitted(desk):
    experiment = {
        "quantities": {"x": {"values": [1, 2, 3]}, "y": {"values": [2, 4, 6.1], "stat": 0.1}, "c": "1 ± 0.1"},
        "fits": {"linie": {"x": "x", "y": "y", "model": "b*x", "parameters": {"b": {"literature": 2}}}},
    }
    definition = load_definition(experiment, Choices(), files_for(experiment, Choices()))
    desk.namespace.named = dict(definition.named)
    for name in definition.named:
        desk.namespace.directory.declare(TOP, name, Place(None, desk.location))
    desk.namespace.fit_keys.add("linie")
    return desk


@pytest.mark.parametrize("reference", ["b.relative", "linie.chi2", "linie.dof", "x.unit"])
def test_aspects(reference, fitted):
    assert fitted.inline("{{ " + reference + " }}") == ValuePlaceholder(*reference.split("."))


@pytest.mark.parametrize(
    ("reference", "cause"),
    [("b.chi2", "does not have"), ("linie.value", "a fit"), ("x", "is a series")],
)
def test_missing_aspects(reference, cause, fitted):
    with pytest.raises(InputError, match=cause):
        fitted.inline("{{ " + reference + " }}")
