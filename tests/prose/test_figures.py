import pytest

from protokoll.nodes.blocks import Figure, Paragraph
from protokoll.nodes.inline import Math, span


def described(figure):
    return (
        figure.caption,
        figure.labels,
        [(panel.caption, panel.labels, panel.width) for panel in figure.panels],
    )


@pytest.mark.parametrize(
    "text",
    [
        "![Der $x$](a.png){#f width=50%}",
        "![Der $x$](Foto (1).png){width=8cm #f}",
        r"![Der $x$](<Foto (1).png>){width=0.5\textwidth} \label{f}",
        "![Der $x$](Foto%20(1).png){ width=50% }\n{#f}",
        "![Der $x$][b]{#f width=50%}\n\n[b]: a.png",
        "![Der $x$|300](a.png){#f width=50%}",
        "![](a.png){width=50%}\n*Abbildung 1: Der $x$* {#f}",
        "\\begin{figure}[H]\n\\centering % Mitte\n\\includegraphics[angle=0,width=.5\\linewidth]{a}\n\n"
        "\\caption[kurz]{Der $x$}\n\\label{f}\n\\end{figure}",
        r"\begin{wrapfigure}{r}{8cm}\caption{Der $x$\label{f}}\includegraphics{a.png}\end{wrapfigure}",
        "\\begin{center}\\includegraphics[width=8cm]{a}\n\\captionof{figure}{Der $x$}\\label{f}\\end{center}",
    ],
)
def test_one_image(text, desk):
    (figure,) = desk.blocks(text)
    assert described(figure) == (span("Der ", Math("x")), ("f",), [("", (), 0.5)])
    assert figure.panels[0].picture.media_type == "image/png"
    assert not desk.notices


def test_an_image_splits_its_paragraph(desk):
    assert [type(block) for block in desk.blocks("a ![[a.png|300]] b")] == [Paragraph, Figure, Paragraph]


def test_images_in_separate_paragraphs_are_separate_figures(desk):
    assert [figure.caption for figure in desk.blocks("![a](a.png)\n\n![b](a.png)")] == ["a", "b"]


@pytest.mark.parametrize(
    "text",
    [
        "![links](a.png){#l width=40%}\n![rechts](a.png){width=20%}\nAbbildung: Beide {#f}",
        "| links | rechts |\n|--|--|\n| ![](a.png){#l width=40%} | ![](a.png){width=20%} |\n\n"
        "Figure: Beide {#f}",
        r"""\begin{figure}
          \begin{subfigure}[b]{0.4\textwidth}
            \includegraphics[width=\textwidth]{a}\caption{links}\label{l}
          \end{subfigure}\hfill

          \begin{subfigure}{0.4\textwidth}
            \includegraphics[width=0.5\linewidth]{a}\caption{rechts}\end{subfigure}
          \caption{Beide}\label{f}
        \end{figure}""",
        r"""\begin{figure}\subfloat[links\label{l}]{\includegraphics[width=.4\textwidth]{a}}\qquad
          \subfloat[rechts]{\includegraphics[width=.2\textwidth]{a}}\caption{Beide}\label{f}\end{figure}""",
    ],
)
def test_side_by_side(text, desk):
    (figure,) = desk.blocks(text)
    assert described(figure) == ("Beide", ("f",), [("links", ("l",), 0.4), ("rechts", (), 0.2)])


def test_each_caption_of_a_minipage_makes_a_figure(desk):
    box = r"\begin{minipage}{.5\textwidth}\includegraphics{a}\caption{X}\label{X}\end{minipage}"
    figures = desk.blocks(r"\begin{figure}" + box.replace("X", "p") + box.replace("X", "q") + r"\end{figure}")
    assert list(map(described, figures)) == [("p", ("p",), [("", (), 0.5)]), ("q", ("q",), [("", (), 0.5)])]


def test_the_graphics_path_is_searched(desk):
    (desk.folder / "bilder").mkdir()
    (desk.folder / "a.png").rename(desk.folder / "bilder/b.png")
    (figure,) = desk.blocks(r"\graphicspath{{bilder/}} \includegraphics{b}")
    assert isinstance(figure, Figure)
