"""Expected values are what the manuals of siunitx, physics and mhchem print, written as plain LaTeX."""

import pytest

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.expansion import TEXT_COMMANDS, MathDialect, expand, text_command_end
from protokoll.mathematics.mathml import as_characters, parse

GERMAN = MathDialect(comma=True)
ENGLISH = MathDialect(comma=False)


def assert_same_formula(typed, expected, dialect=GERMAN):
    plain = expand(typed, dialect)
    assert plain.replace(" ", "") == expected.replace(" ", "")
    parse(plain)


@pytest.mark.parametrize(
    "tex",
    [
        "",
        "T^2",
        r"\varphi_0",
        r"U_\mathrm{eff}",
        r"U_\text{Länge}",
        r"\Delta x",
        r"\bar{x}",
        r"x_{1,2}",
        r"f'(x) = \frac{a}{b} \cdot \sqrt[3]{c}",
        r"9{,}81\,\mathrm{m}/\mathrm{s}^{2}",
        r"30^\circ",
        r"a \div b",
        r"i = 1,2,3",
        "g = {{ g }} + {{  fit.a }}",
    ],
)
def test_plain_input_comes_back_unchanged(tex):
    assert expand(tex, GERMAN) == tex


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (r"\num{12345.6789}", r"12\,345{,}6789"),
        (r"\num{0.123456}", r"0{,}123\,456"),
        (r"\num{1234}", "1234"),
        (r"\num{.5}", "0{,}5"),
        (r"\num{-1.6e-19}", r"-1{,}6 \cdot 10^{-19}"),
        (r"\num{e5}", "10^{5}"),
        (r"\num{<=5}", r"\leq 5"),
        (r"\num{9.81(2)}", "9{,}81(2)"),
        (r"\num[separate-uncertainty]{9.81(2)}", r"9{,}81 \pm 0{,}02"),
        (r"\num[uncertainty-mode=separate]{12.3(45)e2}", r"(12{,}3 \pm 4{,}5) \cdot 10^{2}"),
        (r"\num[round-mode=places, round-precision=2]{1.005}", "1{,}01"),
        (r"\num[round-mode=figures, round-precision=2]{9.96}", "10"),
        (r"\SI{9,81 +- 0,02}{m/s^2}", r"(9{,}81 \pm 0{,}02)\,\mathrm{m}/\mathrm{s}^{2}"),
        (r"\qty{1 \pm 0.1}{\kHz}", r"(1 \pm 0{,}1)\,\mathrm{kHz}"),
        (r"\qty{5}\metre", r"5\,\mathrm{m}"),
        (r"\SI{2\pi}{\uA}", r"2\pi\,\mathrm{\mu A}"),
        (r"\SI{20}{\degreeCelsius}", r"20\,\mathrm{{}^{\circ}C}"),
        (r"\SI{20}{\degree}", r"20{}^{\circ}"),
        (r"\SI{5}{\percent}", r"5\,\mathrm{\%}"),
        (r"\si{\kilo\gram\metre\per\square\second}", r"\mathrm{kg}\,\mathrm{m}\,\mathrm{s}^{-2}"),
        (r"\si{kg.m.s^{-1}}", r"\mathrm{kg}\,\mathrm{m}\,\mathrm{s}^{-1}"),
        (r"\unit{\kilo\ohm\tothe{4}}", r"\mathrm{k\Omega}^{4}"),
        (r"\unit{\gram\of{Fe}}", r"\mathrm{g}_{\mathrm{Fe}}"),
        (r"\si[per-mode=symbol]{\J\per\mole\per\K}", r"\mathrm{J}/(\mathrm{mol}\,\mathrm{K})"),
        (r"\si[per-mode=fraction]{\m\per\s\squared}", r"\frac{\mathrm{m}}{\mathrm{s}^{2}}"),
        (r"\ang{1;2;3.5}", r"1{}^{\circ}2{}'3{,}5{}''"),
        (r"\SIrange{1}{2}{\mm}", r"1\,\mathrm{mm}\text{ bis }2\,\mathrm{mm}"),
        (r"\qtyrange[range-units=single, range-phrase=--]{1}{2}{\V}", r"1\text{–}2\,\mathrm{V}"),
        (r"\numlist{1;2;3}", r"1\text{, }2\text{ und }3"),
        (r"\qtyproduct{2 x 3}{\cm}", r"2\,\mathrm{cm} \times 3\,\mathrm{cm}"),
        (r"\sisetup{locale=DE} x", "x"),
    ],
)
def test_siunitx(typed, expected):
    assert_same_formula(typed, expected)


def test_english_has_a_point_and_english_words():
    assert_same_formula(r"\numrange{1,5}{2e3}", r"1.5\text{ to }2 \times 10^{3}", ENGLISH)
    assert expand("1,5", ENGLISH) == "1,5"


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (r"\dv{x}{t}", r"\frac{\mathrm{d}x}{\mathrm{d}t}"),
        (r"\dv[2]{x}{t}", r"\frac{\mathrm{d}^{2}x}{\mathrm{d}t^{2}}"),
        (r"\dv{t} x", r"\frac{\mathrm{d}}{\mathrm{d}t} x"),
        (r"\dv*{x}{t}", r"\mathrm{d}x/\mathrm{d}t"),
        (r"\pdv{f}{x}{y}", r"\frac{\partial^{2}f}{\partial x\partial y}"),
        (r"\dd[3]{r}", r"\mathinner{\mathrm{d}^{3}r}"),
        (r"\abs{x} \norm*{v}", r"\left|x\right| \|v\|"),
        (r"\qty(a(b)) \qty[c] \qty{d}", r"\left(a(b)\right) \left[c\right] \left\{d\right\}"),
        (r"\vb{a} \vu{e} \va*{\omega}", r"\mathbf{a} \hat{\mathbf{e}} \vec{\boldsymbol{\omega}}"),
        (r"\div \vb{E}", r"\boldsymbol{\nabla}\cdot \mathbf{E}"),
        (r"\bra{a}\ket{b}", r"\left\langle a \middle| b\right\rangle"),
        (r"\expval{A}{\psi}", r"\left\langle \psi \middle| A \middle| \psi\right\rangle"),
        (r"\comm{A}{B}", r"\left[A, B\right]"),
        (r"\order{x^2}", r"\mathcal{O}\left(x^2\right)"),
        (r"\mqty(a & b \\ c & d)", r"\begin{pmatrix}a & b \\ c & d\end{pmatrix}"),
        (r"a \qq{mit} b", r"a \quad\text{mit}\quad b"),
    ],
)
def test_physics(typed, expected):
    assert_same_formula(typed, expected)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("H2O", r"\mathrm{H}_{2}\mathrm{O}"),
        ("Na+", r"\mathrm{Na}^{+}"),
        ("Cl-", r"\mathrm{Cl}^{-}"),
        ("SO4^2-", r"\mathrm{SO}_{4}{}^{2-}"),
        ("^{14}_{6}C", r"{}_{\hphantom{0}6}^{14}\mathrm{C}"),
        ("^137Cs", r"{}^{137}\mathrm{Cs}"),
        ("Ni*", r"\mathrm{Ni}{}^{*}"),
        ("Cs-137", r"\mathrm{Cs}{-}137"),
        ("Ca(OH)2(aq)", r"\mathrm{Ca}(\mathrm{OH})_{2}(\mathrm{aq})"),
        ("CuSO4*5H2O", r"\mathrm{CuSO}_{4}\cdot 5\,\mathrm{H}_{2}\mathrm{O}"),
        ("2H + 1/2 O2 -> A", r"2\,\mathrm{H} + \tfrac{1}{2}\,\mathrm{O}_{2} \longrightarrow \mathrm{A}"),
        ("A <=> B", r"\mathrm{A} \rightleftharpoons \mathrm{B}"),
        (r"A ->[$\beta^-$] B", r"\mathrm{A} \xrightarrow{{\beta^-}} \mathrm{B}"),
    ],
)
def test_mhchem(typed, expected):
    assert_same_formula(rf"\ce{{{typed}}}", f"{{{expected}}}")


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (r"\pu{1.2e3 kJ mol-1}", r"1{,}2 \cdot 10^{3}\,\mathrm{kJ}\,\mathrm{mol}^{-1}"),
        (r"\overline T + \frac12 + \sqrt x", r"\overline{T} + \frac{1}{2} + \sqrt{x}"),
        (r"\vec\bm x", r"\vec{\boldsymbol{x}}"),
        (r"\symup{d}t \upmu", r"\mathrm{d}t \mathrm{\mu}"),
        (r"U_{\rm eff} + U_\rm{a} + b", r"U_{\mathrm{eff}} + U_{\mathrm{a}} + b"),
        ("1,5 + x_{1,5}^{1,5}", "1{,}5 + x_{1,5}^{1{,}5}"),
        ("5 % + 3\\,%\n", "5 \\% + 3\\,\\%\n"),
        ("a % Kommentar\n+ b", "a \n+ b"),
        ("α ≈ 30° · x² + v₀", r"\alpha \approx 30{}^{\circ} \cdot x^{2} + v_{0}"),
        ("µ_0 + 5 µm", r"\mu_0 + 5 \mathrm{\mu m}"),
        (r"30^\degree", r"30^{\circ}"),
        (r"x_\text{f\"ur $n$}", r"x_{\text{für }{n}}"),
        (r"\text{5 % von #1}", r"\text{5 \% von \#1}"),
        (r"\frac{{ a }}{{ b }}^{{ n }}", r"\frac{{{ a }}}{{{ b }}}^{{{ n }}}"),
        (r"\SI{{{ g.value }}}{m}", r"{{ g.value }}\,\mathrm{m}"),
    ],
)
def test_habits(typed, expected):
    assert_same_formula(typed, expected)


def test_every_symbol_of_mathtext_is_known():
    from matplotlib._mathtext import Parser
    from matplotlib._mathtext_data import tex2uni

    fonts = [*Parser._fontnames, *(f"math{name}" for name in Parser._fontnames)]
    names = [*tex2uni, *Parser._accent_map, *Parser._wide_accents, *Parser._function_names, *fonts]
    for name in names:
        if not name.startswith("_"):
            assert as_characters(expand(rf"\{name}{{a}}", GERMAN)), name
    for bracket in Parser._delims:
        parse(expand(rf"\left{bracket} a \right{bracket}", GERMAN))
    parse(expand(r"\genfrac{(}{)}{0}{}{a}{b} \hspace{0.5} \substack{a\\b}", GERMAN))


@pytest.mark.parametrize(
    ("typed", "culprit"),
    [
        (r"\SI{5}", r"\SI"),
        (r"\si{\metre\per}", r"\per"),
        (r"\si{\squared}", r"\squared"),
        (r"\frac{a}", r"\frac"),
        ("{a", "}"),
        ("a}", "}"),
        ("{" * 500 + "}" * 500, "nested"),
        ("x" * 50_000, "characters"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals_name_the_culprit(typed, culprit):
    with pytest.raises(MathError) as refusal:
        expand(typed, GERMAN)
    assert culprit in refusal.value.cause


@pytest.mark.parametrize(
    ("command", "rest"),
    [
        (r"\SI{1.5}{\meter}", ".[^1] {x}"),
        (r"\SIrange[range-phrase={[a]}]{1}{2}{m^{2}}", " {x}"),
        (r"\ce{^{14}C}", "[1]"),
        (r"\si\metre", " lang"),
        (r"\SI{5}", " und"),
    ],
)
def test_a_command_in_prose_ends_after_its_arguments(command, rest):
    assert text_command_end(f"Es {command}{rest}", 3) == 3 + len(command)
    assert {"SI", "qty", "ce", "pu", "numlist"} <= TEXT_COMMANDS
