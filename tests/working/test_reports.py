"""Each printed equation of each example comes out when it is recalculated from the printed numbers."""

from functools import cache
from pathlib import Path

import pytest
from working.expected import BY_SUMS, CASES, EXAMPLES, KINDS, LAB_DAYS, NO_REPORTS, UNREAD_TABLES
from working.printed import Equation, read_report
from working.tutor import mark

import protokoll

ROOT = Path(__file__).parents[2]


@cache
def analysed(path):
    return protokoll.analyse(path)


def assert_working(blocks, expected):
    marking = mark([*blocks, *map(Equation, expected.unprinted)], expected.meant)
    assert marking.wrong == []
    assert marking.unknown == expected.unknown
    assert [caption for caption in marking.unread if not caption.startswith(UNREAD_TABLES)] == []
    for kind, floor in zip(KINDS, expected.floors, strict=True):
        assert marking.compared[kind] >= floor, kind


def test_every_example_is_recalculated():
    found = {f"{path.parent.name}/{path.stem}" for path in ROOT.glob("experiments/*/*.yaml")}
    assert found == {*EXAMPLES, *LAB_DAYS, *NO_REPORTS}


@pytest.mark.parametrize("variant", ["draft", "solution"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_example(name, variant):
    results = analysed(ROOT / "experiments" / f"{name}.yaml")
    assert_working(read_report(results, variant), EXAMPLES[name])


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    results = analysed(ROOT / "tests" / "cases" / f"{name}.yaml")
    assert_working(read_report(results, "solution"), CASES[name])


@pytest.mark.parametrize("name", BY_SUMS)
def test_a_line_by_its_sums_under_another_course(name):
    base, expected = BY_SUMS[name]
    rules = {"base": base, "diagnostics": ["sums", "covariance"]}
    results = protokoll.analyse(protokoll.load(ROOT / "tests" / "cases" / f"{name}.yaml", convention=rules))
    assert_working(read_report(results, "solution"), expected)
