import pytest

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.display import DisplayRow, split_display
from protokoll.mathematics.expanding.expansion import MathDialect

GERMAN = MathDialect(comma=True)


def row(*cells, labels=(), numbered=True, tag=""):
    return DisplayRow(cells, labels, numbered, tag)


@pytest.mark.parametrize(
    ("tex", "rows"),
    [
        ("", []),
        (" F = 1,5 ", [row("F = 1{,}5")]),
        (r"a \\ b \\", [row("a", numbered=False), row("b")]),
        (r"a \nonumber", [row("a", numbered=False)]),
        (r"\begin{equation} F = m a \label{eq:a} \end{equation}", [row("F = m a", labels=("eq:a",))]),
        (r"\begin{equation*} a \end{equation*}", [row("a", numbered=False)]),
        (r"\begin{displaymath} a \end{displaymath}", [row("a", numbered=False)]),
        (r"a \tag{$\ast$}", [row("a", numbered=False, tag="∗")]),
        (
            "\\begin{align} a &= b \\label{x} \\\\[2mm] % & \\\\\n &= c \\notag \\\\ \\end{align}",
            [row("a", "= b", labels=("x",)), row("", "= c", numbered=False)],
        ),
        (r"\begin{gather} a \\ [b, c] \end{gather}", [row("a"), row("[b, c]")]),
        (r"\begin{eqnarray} a &=& b \end{eqnarray}", [row("a", "= b")]),
        (r"\begin{alignat}{2} a &= b & c &= d \end{alignat}", [row("a", "= b", "c", "= d")]),
        (
            r"\begin{multline} a \label{x} \\ + b \end{multline}",
            [row("a", numbered=False), row("+ b", labels=("x",))],
        ),
        (
            r"\begin{equation} \label{x} \begin{split} a &= b \\ & - c \end{split} \end{equation}",
            [row("a", "= b", numbered=False), row("", "{}- c", labels=("x",))],
        ),
        (
            r"\begin{subequations} \label{x} \begin{align} a \\ b \end{align} \end{subequations}",
            [row("a", labels=("x",)), row("b")],
        ),
        (
            r"\begin{align} a \\ \intertext{also} b \end{align}",
            [row("a"), row(r"\text{also}", numbered=False), row("b")],
        ),
        (r"f = \begin{cases} a & b \\ c \end{cases}", [row(r"f = \begin{cases} a & b \\ c \end{cases}")]),
        (r"\mqty(a & b \\ c & d)", [row(r"\begin{pmatrix}a & b \\ c & d\end{pmatrix}")]),
    ],
)
def test_rows(tex, rows):
    assert split_display(tex, GERMAN) == rows


@pytest.mark.parametrize("tex", [r"\begin{align} a", r"\begin{align} a \end{gather}"])
def test_an_environment_must_end(tex):
    with pytest.raises(MathError, match=r"missing \\end"):
        split_display(tex, GERMAN)
