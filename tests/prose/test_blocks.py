import pytest

from protokoll.nodes.blocks import Code, Divider, Equation, Heading, ItemList, Paragraph, Quote, Show
from protokoll.nodes.inline import Math, Styled, span


def item(text):
    return (Paragraph(text),)


def test_the_highest_heading_has_level_one(desk):
    assert desk.blocks("### A {#sec-a}\n#### B {-}\n### 2.1 C") == (
        Heading("A", 1, labels=("sec-a",)),
        Heading("B", 2, is_numbered=False),
        Heading("2.1 C", 1, is_numbered=False),
    )


def test_latex_headings(desk):
    assert desk.blocks("\\subsection{A}\n\\label{a}\nText\n\\subsubsection*{B}\n\\paragraph{C} mehr") == (
        Heading("A", 1, labels=("a",)),
        Paragraph("Text"),
        Heading("B", 2, is_numbered=False),
        Heading("C", 3, is_numbered=False),
        Paragraph("mehr"),
    )


def test_markdown_blocks(desk):
    assert desk.blocks("3. a\n4. b\n   - c\n\n> d\n\n---\n\n```py\n% $e$ {{\n```\n{{ show f }}") == (
        ItemList((item("a"), (Paragraph("b"), ItemList((item("c"),)))), 3),
        Quote(item("d")),
        Divider(),
        Code("% $e$ {{"),
        Show("f", desk.at(12)),
    )


def test_latex_lists(desk):
    text = r"""Vorher
    \begin{enumerate}[label=\alph*)]
        \item a

        b
        \item c \begin{description} \item[d] e \end{description}
    \end{enumerate}
    nachher \newpage"""
    inner = ItemList((item(span(Styled("bold", "d"), " e")),))
    assert desk.blocks(text) == (
        Paragraph("Vorher"),
        ItemList(((Paragraph("a"), Paragraph("b")), (Paragraph("c"), inner)), 1),
        Paragraph("nachher"),
        Divider(ends_page=True),
    )


def test_indented_prose_is_no_code(desk):
    assert desk.blocks("A\n\n    Das Pendel schwingt.\n\n        Mit $x$.") == (
        Paragraph("A"),
        Paragraph("Das Pendel schwingt."),
        Paragraph(span("Mit ", Math("x"), ".")),
    )


def test_indented_code_is_code(desk):
    assert desk.blocks("A\n\n    y = f(x)\n      z\n\nB") == (
        Paragraph("A"),
        Code("y = f(x)\n  z"),
        Paragraph("B"),
    )


def test_a_preamble_is_ignored(desk):
    text = "\\documentclass[a4paper]{scrartcl}\n\\usepackage{a} % b\n\\begin{document}\nText\n\\end{document}"
    assert desk.blocks(text) == (Paragraph("Text"),)
    assert not desk.notices


@pytest.mark.parametrize(
    "equation",
    [
        "$$x$$ {#e}",
        "\n$$\nx\n$$\n{#e}\n",
        "$$x$$ (e)\n",
        r"\[ x \label{e} \]",
        "\\begin{equation}\n\n x \\label{e}\n\\end{equation}",
    ],
)
def test_an_equation_splits_its_paragraph(equation, desk):
    before, middle, after = desk.blocks(f"Es gilt {equation} und mehr.")
    assert (before, after) == (Paragraph("Es gilt", leads_on=True), Paragraph("und mehr."))
    assert [(row.cells, row.labels) for row in middle.rows] == [((Math("x"),), ("e",))]


def test_a_formula_hides_markdown(desk):
    (listed,) = desk.blocks("- a\n  $$x\n  - y\n  $$\n- b")
    assert [[type(block) for block in blocks] for blocks in listed.items] == [
        [Paragraph, Equation],
        [Paragraph],
    ]


def test_a_formula_in_a_quote(desk):
    (quote,) = desk.blocks("> [!note] Merke\n> $$\n> x\n> $$")
    assert quote.blocks[0].text == Styled("bold", "Merke")
    assert quote.blocks[1].rows[0].cells == (Math("x"),)


def test_rows_of_an_alignment(desk):
    (equation,) = desk.blocks(r"\begin{align} a &= b \nonumber \\ c &= d \label{e} \end{align}")
    assert [(row.is_numbered, row.labels) for row in equation.rows] == [(False, ()), (True, ("e",))]


def test_the_label_of_subequations(desk):
    text = r"\begin{subequations}\label{e}\begin{gather} a \\ b \end{gather}\end{subequations}"
    (equation,) = desk.blocks(text)
    assert [row.labels for row in equation.rows] == [("e",), ()]


def test_a_footnote_without_a_mark_is_kept(desk):
    assert desk.blocks("[^1]: b\n\na") == (Paragraph("a"), Paragraph("b"))


def test_macros_may_open_and_close_an_equation(desk):
    (equation,) = desk.blocks(r"\newcommand{\be}{\begin{equation}} \def\ee{\end{equation}} \be x \ee")
    assert equation.rows[0].cells == (Math("x"),)
