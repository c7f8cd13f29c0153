"""Readable formulas mean what their tree says. The judge is Typst's own parser, and then its pages."""

import random
import re
import unicodedata
from itertools import pairwise

import pdfplumber
import pytest
from editable.typst_reading import compiled, understood, write_project

from protokoll.formats.editable.typst.wrapping import wrap_formula
from protokoll.mathematics import tree
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.typst_export.products import close_up_factors
from protokoll.mathematics.typst_export.writer import write_formula
from protokoll.mathematics.typst_names import NAMES

LEAVES = r"""
a b f 1 2 1{,}5 1.5 0{,}123\,45 + - = < > | ( ) [ ] ( ) , ; : . ' " \# \% @ ` * / ! ? ä ° \, \! \quad \{ \} \&
\$ \_ \backslash \alpha \pi \Delta \Omega \sum \int \sin \lim \cdot \pm \ldots \to \le \sim \surd \| \langle
\rangle \mathrm{m} \mathrm{d} \mathrm{kg} \mathit{ab} \mathbf{x} \text{"#a\_} \text{a b} \hbar {} \prime \bmod
"""
PATTERNS = r"""
{X} {X}^{Y} {X}_{Y} x_{X}^{Y} (X)^{Y} (X)_{Y} \frac{X}{Y} \dfrac{X}{Y} \sqrt{X} \sqrt[3]{X} (X) [X] |X| f(X)
\left(X\right) \left[X\right) \left|X\right| \left.X\right\} \hat{X} \overline{X} \binom{X}{Y} \sin(X)
\begin{pmatrix}X&Y\\a&b\end{pmatrix}
"""
RARER_PATTERNS = r"""
\underbrace{X}_{Y} \boxed{X} \smash{X} \cancel{X} \overset{X}{Y} \xrightarrow{X} \operatorname{X} \mathrm{X}
\boldsymbol{X} \mathcal{X} \textcolor{blue}{X} \begin{cases}X&Y\end{cases} \begin{aligned}X&Y\end{aligned}
\begin{array}{|c|l}\hline{X}&Y\\\hline\end{array} \left\langle{X}\middle|Y\right\rangle \bigl(X\Big| \not{X}
\prescript{X}{Y}{a} \mathbin{X} \vphantom{X} \utilde{X} {\scriptstyle{X}} \substack{X\\Y} \textbf{a$X$}
"""
PRIMES = str.maketrans({"″": "′′", "‴": "′′′", "⁗": "′′′′", "\ufe0e": ""})


def written(tex, style=tree.MathStyle.DISPLAY):
    return write_formula([parse(tex)], style)


def random_formulas(seed, count, patterns):
    generator = random.Random(seed)

    def row(depth):
        return " ".join(atom(depth) for _ in range(generator.randint(1, 4 - depth)))

    def atom(depth):
        if depth == 2 or generator.random() < 0.6:
            return generator.choice(LEAVES.split())
        return re.sub("[XY]", lambda _: f" {row(depth + 1)} ", generator.choice(patterns.split()))

    formulas = []
    while len(formulas) < count:
        try:
            parse(tex := row(0))
        except MathError:
            continue
        formulas.append(tex)
    return formulas


def scripts(below, above):
    return (f"⟦_{below}⟧" if below else "") + (f"⟦^{above}⟧" if above else "")


def meant(node):
    """The characters of a tree, with its structure in ⟦ ⟧."""
    match node:
        case tree.Symbol(text) | tree.MathNumber(text) | tree.MathText(text):
            return text
        case tree.Group(children):
            return "".join(map(meant, children))
        case tree.Fenced("(", (tree.Fraction(above, below, False),), ")"):
            return f"⟦binom{meant(above)}⦙{meant(below)}⟧"
        case tree.Fenced(opening, children, closing):
            return opening + "".join(map(meant, children)) + closing
        case tree.Fraction(above, below):
            return f"⟦frac{meant(above)}⦙{meant(below)}⟧"
        case tree.Root(body, index):
            return f"⟦root{meant(index)}⦙{meant(body)}⟧"
        case tree.Scripts(base, below, above):
            return meant(base) + scripts(meant(below), meant(above))
        case tree.Accent(base):
            return f"⟦accent{meant(base)}⟧"
        case tree.Matrix(rows):
            return "⦚".join("⦙".join(map(meant, row)) for row in rows)
        case tree.Restyled(body):
            return meant(body)
    return ""


def shown(content):
    """The same for Typst's content."""
    if not isinstance(content, dict):
        return content or ""

    def part(name):
        return shown(content.get(name))

    match content["func"]:
        case "sequence":
            return "".join(map(shown, content["children"]))
        case "frac":
            return f"⟦frac{part('num')}⦙{part('denom')}⟧"
        case "binom":
            return f"⟦binom{part('upper')}⦙{''.join(map(shown, content['lower']))}⟧"
        case "root":
            return f"⟦root{part('index')}⦙{part('radicand')}⟧"
        case "attach":
            return part("base") + scripts(part("b") + part("br"), part("tr") + part("t"))
        case "primes":
            return "′" * content["count"]
        case "accent" | "overline":
            return f"⟦accent{part('base') + part('body')}⟧"
        case "mat":
            opening, closing = content.get("delim", "()")
            return opening + "⦚".join("⦙".join(map(shown, row)) for row in content["rows"]) + closing
        case "linebreak" | "align-point":
            return "⟦unasked⟧"
    return part("text") + part("body") + part("child")


def comparable(text):
    return "".join(unicodedata.normalize("NFKC", text.translate(PRIMES)).split())


def test_any_formula_has_the_structure_of_its_tree():
    formulas = random_formulas(1, 2500, PATTERNS)
    sources = ["\n".join(wrap_formula(written(tex), 40)) for tex in formulas]
    contents = understood(f"$ {source} $" for source in sources)
    for tex, source, content in zip(formulas, sources, contents, strict=True):
        assert comparable(shown(content)) == comparable(meant(parse(tex))), (tex, source)


def test_any_formula_compiles_without_a_warning(tmp_path):
    formulas = random_formulas(2, 400, PATTERNS + RARER_PATTERNS * 2)
    body = "\n".join(f"${written(tex, tree.MathStyle.TEXT)}$ $ {written(tex)} $" for tex in formulas)
    compiled(write_project(tmp_path, body))


def test_each_name_is_typsts_name_for_that_character():
    contents = understood(f"${name}$" for name in NAMES.values())
    assert [shown(content).replace("\ufe0e", "") for content in contents] == list(NAMES)


@pytest.mark.parametrize(
    ("tex", "source"),
    [
        (r"g = \dfrac{4\pi^{2}}{b}", "g = (4 pi^2) / b"),
        (r"(9{,}81 \pm 0{,}03)\,\mathrm{m}/\mathrm{s}^{2}", '("9,81" plus.minus "0,03") thin "m/s"^2'),
        (r"0{,}747\,27_\mathrm{stat} + 9.81", '"0,747 27"_"stat" + 9.81'),
        (r"T\,/\,\mathrm{µs}", 'T per "µs"'),
        (r"\frac{(a+b)}{c}", "((a + b)) / c"),
        (r"x^{(2)} + x_{i+1} + f'(x)", "x^((2)) + x_(i+1) + f' (x)"),
        (r"(\frac{a}{b})", r"\(a / b\)"),
        (r"\left(\frac{a}{b}\right)^2", "(a / b)^2"),
        (r"\sqrt{a, b} \le |x| \to \sin(x)", r"sqrt(a\, b) <= abs(x) -> sin(x)"),
        (r"a -> b != c", "a - > b! = c"),
        (r"\bar{x} = \frac{1}{n}\sum_{i=1}^{n} x_i", "macron(x) = 1 / n sum_(i=1)^n x_i"),
        (r"\begin{pmatrix}1 & 0 \\ 0 & 1\end{pmatrix}\vec{v}", "mat(1, 0; 0, 1) arrow(v)"),
        (r"x \text{ für } \mathbb{R}", 'x "für" RR'),
    ],
)
def test_formulas_are_spelt_as_an_author_would(tex, source):
    assert written(tex) == source


def test_only_single_letters_of_a_generated_product_move_up():
    node = close_up_factors(parse(r"2\,\pi\,f\,\Delta t\,\mathrm{s}"))
    assert write_formula([node], tree.MathStyle.TEXT) == '2 pi f thin Delta t thin "s"'


GAPS = {
    "9{,}8": [0, 0],
    "9,8": [0, 3],
    "1+2=3": [4, 4, 5, 5],
    r"1\,=2": [8, 5],
    "1/2": [0, 0],
    r"1\cdot-2": [4, 4, 0],
    "1{=}2": [0, 0],
    r"2\mathrm{cm}3": [0, 0, 0],
    r"1{,}5\,\mathrm{m}": [0, 0, 3],
    r"1\mathrm{m}\text{ a}": [0, 6],
    r"2\ln 3": [3, 0, 3],
    r"1\quad-2": [22, 4],
    r"1\mathit{aa}": [0, 0],
    r"1|2": [0, 0],
}


def test_spaces_are_those_of_the_texbook(tmp_path):
    """In eighteenths of an em, after its chapter 18. A word in italics gets the small space of a script."""
    body = "#set page(header: none, footer: none)\n" + "#pagebreak()".join(
        f"${written(tex)}$" for tex in GAPS
    )
    with pdfplumber.open(compiled(write_project(tmp_path, body))) as pdf:
        for (tex, gaps), page in zip(GAPS.items(), pdf.pages[-len(GAPS) :], strict=True):
            measured = [(right["x0"] - left["x1"]) * 18 / 11 for left, right in pairwise(page.chars)]
            assert measured == pytest.approx(gaps, abs=1.1), tex
