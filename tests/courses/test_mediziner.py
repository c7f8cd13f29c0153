"""The rules of the handout for medicine, biology and pharmacy, which prints no numbers."""

import math

import pytest
from pytest import approx
from support import evaluated


@pytest.mark.parametrize(
    ("propagation", "absolute", "relative"), [("maximum", 0.7, 0.13), ("gauss", 0.5, 0.0109**0.5)]
)
def test_sums_add_absolute_and_products_relative_uncertainties(propagation, absolute, relative):
    found = evaluated(
        convention={"base": "mediziner", "propagation": propagation},
        quantities={"x": {"value": "10 ± 0.3"}, "y": {"value": 4, "limit": 0.4}},
        formulas={"s": "x + y", "d": "x - y", "p": "x*y", "q": "x/y"},
    )["quantities"]
    assert [found[name]["total"] for name in "sdpq"] == approx(
        [absolute, absolute, 40 * relative, 2.5 * relative]
    )


def test_even_three_readings_give_the_plain_standard_error():
    found = evaluated(convention="mediziner", quantities={"x": {"readings": [4, 5, 9], "limit": 1}})
    x = found["quantities"]["x"]
    assert (x["value"], x["stat"], x["total"]) == approx((6, math.sqrt(14 / 6), math.sqrt(14 / 6 + 1)))
    assert x["text"] == "6,0 ± 1,8"


@pytest.mark.parametrize(("reference", "agrees"), [(10.69, True), (10.71, False)])
def test_values_agree_where_their_intervals_overlap(reference, agrees):
    quantity = {"value": "10 ± 0.3", "literature": {"value": reference, "uncertainty": 0.4}}
    found = evaluated(convention="mediziner", quantities={"x": quantity})
    assert found["quantities"]["x"]["literature"]["agrees"] is agrees
