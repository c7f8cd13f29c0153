import re

import pytest

from protokoll.report.typeset import typeset


@pytest.mark.parametrize(
    ("tex", "letters"),
    [
        (r"\dfrac{12{,}5\,x_{34}^{6}}{78}\cdot 10^{-9}", "12,578⋅10"),
        (r"\sqrt[3]{27} + \frac{1}{4} + 5", "27++5"),
        (r"\mathbf{1} + 2", "+2"),
        (r"a_{b_{c_{1}}} + 23", "+23"),
    ],
)
def test_each_digit_stays_in_its_place(tex, letters):
    svg = typeset(tex).svg
    assert re.search(r'font-size="11.00">([^<]*)', svg)[1].replace("√", "") == letters
    assert sorted(re.findall(r"\d", "".join(re.findall(r">([^<]*)</text>", svg)))) == sorted(
        re.findall(r"\d", tex)
    )


def test_what_is_no_formula_is_not_typeset():
    assert [typeset(tex) for tex in (r"\nonsense", r"\frac{1}", "a$b", "{" * 50 + "x" + "}" * 50)] == [
        None
    ] * 4
