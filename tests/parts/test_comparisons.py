"""Comparisons with own results and with the literature, in standard uncertainties and per cent."""

import pytest
from pytest import approx
from support import evaluated, refusal


def compared(convention, own, other):
    results = evaluated(convention=convention, quantities={"a": {**own, "compare": "b"}, "b": other})
    return results["quantities"]["a"]["compare"]["b"]


def test_single_values_in_different_units():
    found = compared("kluge", {"value": "1.1 m ± 0.03 m"}, "100 cm ± 4 cm")
    assert found == approx(
        {"agrees": False, "difference": 0.1, "threshold": 0.05, "sigmas": 2, "relative": 0.1}
    )


def test_sigmas_are_standard_uncertainties_at_any_level():
    rules = {"base": "kluge", "sigmas": 2, "confidence": 0.954}
    found = compared(rules, {"value": "9 ± 0.6"}, "10 ± 0.8")
    assert (found["threshold"], found["sigmas"]) == approx((1, -2))


def test_the_gum_expands_the_difference():
    found = compared("gum", {"value": "9.1 ± 0.3"}, "10 ± 0.4")
    assert (found["agrees"], found["threshold"], found["sigmas"]) == (
        True,
        approx(0.5 * 1.959964),
        approx(-1.8),
    )


def test_without_uncertainty_there_is_only_a_deviation():
    found = compared("kluge", {"value": 9}, 10)
    assert found == approx(
        {"agrees": None, "difference": 1, "threshold": 0, "sigmas": None, "relative": -0.1}
    )


def test_a_series_against_one_value_row_by_row():
    found = compared("kluge", {"values": [1, None, 2.1], "stat": 0.5}, 2)
    assert (found["agrees"], found["sigmas"]) == ([False, None, True], approx([-2, None, 0.2]))


def test_a_temperature_has_no_relative_deviation():
    found = compared("kluge", {"value": "20 °C ± 1 K"}, "295.15 K")
    assert (found["difference"], found["relative"]) == (approx(2), None)


def test_the_literature_has_both_figures():
    results = evaluated(
        convention="mediziner", quantities={"g": {"value": "9.7 ± 0.04", "literature": "9.8 ± 0.03"}}
    )
    found = results["quantities"]["g"]["literature"]
    assert (found["threshold"], found["sigmas"], found["relative"]) == approx((0.07, -2, -0.1 / 9.8))


@pytest.mark.parametrize(
    ("other", "words"),
    [
        ("a", "with itself"),
        ("c", "unknown name"),
        ("b", "cannot be converted"),
        ("9.81", "under 'literature'"),
    ],
)
def test_refusal(other, words):
    assert words in refusal({"quantities": {"a": {"value": "1 m", "compare": other}, "b": "1 s"}})
