from xml.etree import ElementTree

import pytest

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.mathml import as_characters, as_mathml, parse


@pytest.mark.parametrize(
    ("tex", "characters"),
    [
        ("", ""),
        (r"(9{,}81 \pm 0{,}03)\,\mathrm{m}/\mathrm{s}^2", "(9,81 ± 0,03) m/s2"),
        (r"1.5 1", "1.5 1"),
        (r"a \not= b", "a ≠ b"),
        (r"1, \ldots, n", "1,…,n"),
        (r"5 % + 3", "5% + 3"),
        (r"30^\circ + 20\,{}^{\circ}\mathrm{C}", "30° + 20 °C"),
        (r"\frac{a+b}{c} \sqrt[3]{x}", "(a + b)/c3√x"),
        (r"|-x| - \sin y", "|−x| − sin y"),
        (r"\text{f\"ur $x$ \& #}", "für x & #"),
        (r"\mathbf{v} \mathit{eff} \vphantom{X}", "veff"),
        (r"\begin{pmatrix} 1 & 0 \\[2mm] 0 & 1 \\ \end{pmatrix}", "(1 0; 0 1)"),
        (r"\begin{split} a &= b \end{split} \begin{smallmatrix} c \end{smallmatrix}", "a = bc"),
        (r"\sum_{\substack{i \\ j}}", "∑i; j"),
    ],
)
def test_characters(tex, characters):
    assert " ".join(as_characters(tex).split()) == characters


@pytest.mark.parametrize(
    ("tex", "cause"),
    [
        (r"\frobnicate{x}", r"unknown command \frobnicate"),
        (r"\text{\frobnicate}", r"unknown command \frobnicate"),
        (r"\href{a}{b}", r"unknown command \href"),
        (r"\overset{\eqref{a}}{=}", r"\eqref"),
        (r"a \\ b", "line break"),
        ("a & b", "&"),
        ("a^b^c", "superscript"),
        (r"\left( a", r"missing \right"),
        (r"\color{nirgends} a", "nirgends"),
        (r"\begin{nirgends} a \end{nirgends}", "nirgends"),
        (r"\hspace{100cm}", r"\hspace"),
        ("\ue000L0", "U+E000"),
        (r"\sqrt" * 100 + " x", "nested"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_refusals_name_the_culprit(tex, cause):
    with pytest.raises(MathError) as refusal:
        parse(tex)
    assert cause in refusal.value.cause


def test_the_element_carries_its_source_and_style():
    tex = r'a < \text{"<b>&amp;"}'
    element = ElementTree.fromstring(as_mathml(tex, display=True))
    assert (element.tag, element.attrib) == ("math", {"displaystyle": "true", "alttext": tex})
    assert "".join(element.itertext()) == 'a<"<b>&amp;"'
    assert "displaystyle" not in as_mathml("a", display=False)


def test_a_decimal_comma_is_part_of_its_number():
    assert "<mn>9,81</mn>" in as_mathml("9{,}81", display=False)


def test_limits_stand_below_only_in_a_display():
    assert "<munder>" in as_mathml(r"\lim_{x} \sum_i", display=True)
    assert "<munder>" not in as_mathml(r"\lim_{x} \sum_i", display=False)
