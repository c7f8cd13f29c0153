"""In a lab day, each equation with numbers put in gives its printed result, under every convention.

Parts use the same symbols for different things, so each equation is checked by itself.
"""

import pytest
from support import EXAMPLES
from working.expected import LAB_DAYS
from working.printed import Equation, read_report
from working.tutor import mark

import protokoll
from protokoll.definition.conventions import shipped_names


@pytest.mark.parametrize("convention", shipped_names())
@pytest.mark.parametrize("name", LAB_DAYS)
def test_the_numbers_give_the_result(name, convention):
    results = protokoll.analyse(protokoll.load(EXAMPLES / f"{name}.yaml", convention=convention))
    compared = 0
    for block in read_report(results, "draft"):
        steps = block.tex.split(" = ") if isinstance(block, Equation) else []
        if len(steps) > 2 and "{,}" in steps[-2]:
            marking = mark([Equation(f"x = {steps[-2]} = {steps[-1]}")])
            assert marking.wrong == []
            compared += marking.compared["numbers"]
    assert compared >= 10
