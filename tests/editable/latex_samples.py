"""Seeded random formulas and documents, with all that could upset LaTeX."""

import io

from PIL import Image as Bitmap

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.expansion import MathDialect, expand
from protokoll.mathematics.mathml import parse
from protokoll.nodes import blocks, inline
from protokoll.nodes.pictures import Image

_LEAVES = r"""
a u 1 1,5 0,50 12\,345 + - = < | ( ) [ ] , ; . ' " # % @ ` * / ~ ! ä µ ° ≈ \, \! \{ \} \# \& \alpha \Omega
\sum \int \sin \lim \limits \cdot \not \ldots \quad \big( \Bigr\} \displaystyle \scriptstyle \rm \over
\SI{1(2)e3}{\per\m} \ce{A2+} \color{red} \backslash \mathrm{m} \,\mathrm{s}^2 10^{3} \pm \oiint \llbracket
\mathbb{1} Ж 漢 \liminf ′ \bmod \colon \iff \lvert \prime \varDelta \euro \checkmark \hspace{-2mm}
\mathstrut
"""
_PATTERNS = r"""
{X} X^{Y} X_{Y} {X}_{Y}^{X} \frac{X}{Y} \dfrac{X}{Y} \sqrt{X} \sqrt[X]{Y} \left(X\right.
\left|X\middle|Y\right\} (X) \text{X} \textbf{X} \mathrm{X} \mathbf{X} \boldsymbol{X} \mathcal{X}
\mathit{X} \hat{X} \vec{X} \dddot{X} \widetilde{X} \overline{X} \underbrace{X}_{Y} \overbracket{X}
\overparen{X} \boxed{X} \smash{X} \phantom{X} \cancel{X} \overset{X}{Y} \xrightarrow[Y]{X}
\operatorname{X} \operatorname*{X}_{Y} \mathrel{X} \binom{X}{Y} \SI{X}{Y} \dv{X}{Y} \substack{X\\Y}
\textcolor{blue}{X} \prescript{X}{Y}{a} \begin{cases}X&Y\end{cases}
\begin{array}{|c|l}\hline{X}\\Y\\\hline\end{array} \begin{aligned}X\\Y&X\end{aligned}
\begin{bmatrix}X\\Y\end{bmatrix}
"""
_WORDS = [
    *"\\{}$&#^_~%\"'`<>|[]*-,!? \n\t",
    *(
        "Wort ",
        "noch ein Satz ",
        "ä",
        "ß",
        "γ",
        "Ω",
        "µ",
        "≤",
        "→",
        "²",
        "⁻",
        "−",
        "Ж",
        "漢",
        "😀",
        "\u0301",
        "\u202e",
    ),
    *(
        "\u00a0",
        "\u200b",
        "\x00",
        "\ufffd",
        "^^5c",
        '"a',
        "--",
        r"\end{verbatim}",
        r"\par ",
        r"\relax",
        "x" * 70,
    ),
]
_STYLES = ("bold", "italic", "code", "underline", "subscript", "superscript")
_NUMBERS = [
    ("1", ",5"),
    ("−12", ",25"),
    ("007", ""),
    ("12\u202f345", ""),
    ("3", "*"),
    ("1", ".5 ± 2"),
    ("", "–"),
]


def formula(random, depth=3):
    """One that the parser accepts."""
    while True:
        try:
            tex = expand(_typed(random, depth), MathDialect(comma=True))
            parse(tex)
        except MathError:
            continue
        return inline.Math(tex)


def _typed(random, depth):
    if depth == 0 or random.random() < 0.2:
        return random.choice(_LEAVES.split())
    if random.random() < 0.45:
        return " ".join(_typed(random, depth - 1) for _ in range(random.randint(0, 5)))
    parts = {"X": _typed(random, depth - 1), "Y": _typed(random, depth - 1)}
    return "".join(parts.get(letter, letter) for letter in random.choice(_PATTERNS.split()))


def words(random):
    return "".join(random.choices(_WORDS, k=random.randint(0, 5)))


def text(random, depth=2):
    if depth == 0:
        return words(random)
    return random.choice(
        [
            lambda: words(random),
            lambda: formula(random, 2),
            lambda: inline.span(*(text(random, depth - 1) for _ in range(3))),
            lambda: inline.Styled(random.choice(_STYLES), text(random, depth - 1)),
            lambda: inline.span(words(random), inline.LineBreak(), words(random)),
            lambda: inline.Link("https://example.org/" + words(random), text(random, 0)),
            lambda: inline.Footnote(text(random, depth - 1)),
        ]
    )()


def picture(width=40, height=30):
    buffer = io.BytesIO()
    Bitmap.new("RGB", (width, height), "gray").save(buffer, "PNG")
    return Image(buffer.getvalue(), "image/png")


def block(random, depth=2):
    def several(make, most=3):
        return tuple(make() for _ in range(random.randint(1, most)))

    def inner():
        return several(lambda: block(random, depth - 1))

    def row():
        cells = several(lambda: formula(random, 2))
        return blocks.EquationRow(cells, random.random() < 0.7, random.choice(["", "", words(random)[:8]]))

    def panel():
        return blocks.FigurePanel(picture(), random.choice([None, 0.4]), random.choice(["", text(random)]))

    makers = [
        lambda: blocks.Paragraph(text(random)),
        lambda: blocks.Heading(text(random), random.randint(2, 4), random.random() < 0.7),
        lambda: blocks.Equation(several(row)),
        lambda: blocks.Steps(text(random), several(lambda: (text(random), text(random)))),
        lambda: _table(random),
        lambda: blocks.Figure(text(random), several(panel)),
        lambda: blocks.ResultBlock(several(lambda: text(random)), text(random)),
        lambda: blocks.Note(random.choice(["prompt", "warning", "explanation"]), "N", text(random)),
        lambda: blocks.Code(words(random)),
        lambda: blocks.Divider(random.random() < 0.1),
        lambda: blocks.AnswerLines(2),
    ]
    if depth:
        makers += [
            lambda: blocks.ItemList(several(inner), random.choice([None, 1, 7])),
            lambda: blocks.Quote(inner()),
            lambda: blocks.UserText(inner(), is_framed=depth == 2),
        ]
    return random.choice(makers)()


def _table(random):
    count = random.choice([1, 2, 3, 22])

    def column():
        align = random.choice(["left", "center", "right", "decimal"])
        if align == "decimal":
            cells = [blocks.Cell(after, before) for before, after in random.choices(_NUMBERS, k=2)] * count
        else:
            cells = [blocks.Cell(text(random, 1), is_marked=random.random() < 0.1) for _ in range(count)]
        return blocks.Column(text(random), tuple(cells[:count]), align)

    columns = tuple(column() for _ in range(random.randint(1, 4)))
    return blocks.Table(text(random), columns, random.random() < 0.3, random.random() < 0.2)
