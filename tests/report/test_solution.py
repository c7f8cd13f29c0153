"""What a solution tells the tutor, against figures that were worked out by hand."""

import random

import pytest
from support import EXAMPLES

import protokoll
from protokoll.nodes import blocks
from protokoll.nodes.inline import plain_text
from protokoll.nodes.walking import find
from protokoll.report.assembly import assemble_report

# g = 9.85971 ± 0.073435; s for s/√n gives 0.2318, a lost exponent 0.03697, and a linear sum 0.07821.
PENDULUM = {
    "convention": "mediziner",
    "quantities": {
        "l": "0.997 m ± 0.0005 m",
        "T": {"unit": "s", "readings": [1.98, 2.02, 2.03, 2.02, 1.99, 2.0, 1.99, 1.99, 1.95, 2.01]},
    },
    "formulas": {"g": {"expr": "4*pi^2*l/T^2", "unit": "m/s^2", "literature": "9.81 ± 0.01"}},
}


def sections_of(experiment, variant="solution"):
    document = assemble_report(protokoll.analyse(experiment)._analysis, variant)
    return {section.key: section.blocks for section in document.sections}


def squeezed(inline):
    return "".join(plain_text(inline).split())


def rows_of(table):
    cells = ([squeezed(cell.content) for cell in column.cells] for column in table.columns)
    return list(map(list, zip(*cells, strict=True)))


def words_of(section):
    return "".join(squeezed(block.text) for block in find(section, blocks.Paragraph))


def shares_of(experiment):
    *_, sheet = find(sections_of(experiment)["supervision"], blocks.Table)
    points = [row[-2] for row in rows_of(sheet)]
    return [float(text.strip("()").replace(",", ".")) for text in points if text.startswith("(")]


def test_the_expanded_result_is_expected_too_where_the_course_asks_for_it():
    # Nine degrees of freedom give k = 2.262, and 2.262 · 0.073435 = 0.166.
    sections = sections_of({**PENDULUM, "convention": "gum"})
    first, *_, sheet = (table for section in sections.values() for table in find(section, blocks.Table))
    for cell in (rows_of(first)[0][1], next(row[1] for row in rows_of(sheet) if "Rundung" in row[0])):
        standard, expanded = cell.split("erweitert:")
        assert "9,860±0,073" in standard and "9,86±0,17" in expanded


def test_it_opens_with_the_result_and_its_tolerances():
    sections = sections_of(PENDULUM)
    assert next(iter(sections)) == "(expected)"
    ((_, result, _, of_uncertainty, target),) = rows_of(sections["(expected)"][0])
    assert "9,860±0,073" in result
    # Two digits change 0.0074237 by 0.3 %; the threshold is 0.0734 + 0.01.
    assert of_uncertainty == "±1%"
    assert target.startswith("[9,727;9,893]")


def test_common_slips_have_what_they_would_give():
    slips, _ = find(sections_of(PENDULUM)["supervision"], blocks.Table)
    found = {row[0]: row[1] for row in rows_of(slips)}
    for words, numbers in (("nichtdurch√n", "9,86±0,23"), ("Exponent", "±0,037"), ("linear", "±0,078")):
        assert any(words in slip and numbers in result for slip, result in found.items()), words


def test_several_results_leave_the_slips_their_room():
    formulas = PENDULUM["formulas"] | {"f": {"name": "Frequenz", "expr": "1/T"}}
    sections = sections_of(PENDULUM | {"formulas": formulas, "results": ["g", "f"]})
    slips, _ = find(sections["supervision"], blocks.Table)
    assert [label for label, result in rows_of(slips) if not result] == ["g", "Frequenzf"]


def test_the_sheet_has_each_step_with_its_numbers():
    sections = sections_of(PENDULUM | {"authors": ["A. Muster"]})
    _, sheet = find(sections["supervision"], blocks.Table)
    rows = {row[0]: row[1] for row in rows_of(sheet)}
    assert "1,998" in rows["MittelungvonT"] and "0,0734" in rows["Unsicherheitvong"]
    assert "A.Muster" in words_of(sections["supervision"])
    assert "Unterschrift" in words_of(sections["supervision"])


@pytest.mark.parametrize("seed", range(12))
def test_the_shares_add_up_to_the_criterion(seed):
    chance = random.Random(seed)
    points = chance.choice([1, 2, 2.5, 3, 4, 7, 7.25, 10, 60, 1000])
    marking = [{"criterion": "Form", "points": 2}, {"criterion": "Rechnung", "points": points, "steps": True}]
    shares = shares_of(PENDULUM | {"marking": marking})
    assert sum(shares) == points and min(shares) >= 0.5


def test_steps_go_to_the_evaluation_unless_turned_off():
    assert sum(shares_of(PENDULUM)) == 10
    assert sum(shares_of(PENDULUM | {"marking": [{"criterion": "Auswertung", "points": 4}]})) == 4
    assert shares_of(PENDULUM | {"marking": [{"criterion": "Auswertung", "points": 4, "steps": False}]}) == []
    assert sum(shares_of(EXAMPLES / "drehpendel/drehpendel.yaml")) == 10


def test_only_the_solution_shows_the_findings():
    claimed = PENDULUM | {"claims": {"g": "9.86 ± 0.23"}}
    words = words_of(sections_of(claimed)["supervision"])
    assert "„9.86±0.23“" in words and "dieUnsicherheitfalsch" in words and "nichtdurch√n" in words
    assert sections_of(claimed, "draft") == sections_of(PENDULUM, "draft")


def test_the_sheet_names_a_titled_fit_and_expects_the_value_read_from_it():
    line = {"name": "Kalibrierung", "x": "x", "y": "y", "model": "a + b*x", "parameters": "a b"}
    experiment = {
        "quantities": {"x": {"values": [1, 2, 3, 4]}, "y": {"values": [3, 5, 7, 9], "stat": 0.1}},
        "fits": {"line": line | {"read": {"x_P": {"y": 6}}}},
    }
    *_, sheet = find(sections_of(experiment)["supervision"], blocks.Table)
    expected = {row[0]: row[1] for row in rows_of(sheet)}
    assert "Ausgleichvonyüberx(Kalibrierung)" in expected
    assert any("=2,5" in value for step, value in expected.items() if step.startswith("Wertvon"))
