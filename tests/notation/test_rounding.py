"""The seven rounding rules, against an oracle in exact fractions."""

import decimal
import math
import random
from fractions import Fraction

import pytest

from protokoll.definition.conventions import Rounding, rounding_rules
from protokoll.notation.rounding import round_result

HALF = Fraction(1, 2)
# The first three digits below which two digits are kept, and which way the uncertainty goes.
RULES = {
    "dresden-pdg": (400, "dresden"),
    "dresden-din": (300, "dresden"),
    "din-1333": (300, "up"),
    "one-digit-up": (100, "up"),
    "two-digits-up": (1000, "up"),
    "two-digits": (1000, "nearest"),
    "pdg": (355, "nearest"),
}
SHIPPED = {name: Rounding.model_validate(dict(rule)) for name, rule in rounding_rules().content.items()}


def rounded(value, uncertainty, rule):
    found = round_result(value, uncertainty, SHIPPED[rule])
    return f"{found.value:f}", f"{found.uncertainty:f}"


def oracle(value, uncertainty, rule):
    """Value and uncertainty as whole multiples of their last place, and that place."""
    threshold, direction = RULES[rule]
    place = 0
    while uncertainty >= 10 * Fraction(10) ** place:
        place += 1
    while uncertainty < Fraction(10) ** place:
        place -= 1
    place -= 100 * uncertainty / Fraction(10) ** place < threshold

    def nearest(steps):
        return (
            round(steps)
            if direction == "dresden"
            else math.floor(abs(steps) + HALF) * (1 if steps > 0 else -1)
        )

    steps = uncertainty / Fraction(10) ** place
    size = nearest(steps)
    if direction == "up" or (direction == "dresden" and size < steps * Fraction(95, 100)):
        size = math.ceil(steps)
    if size == 100:
        size, place = 10, place + 1
    return nearest(value / Fraction(10) ** place), size, place


EDGES = [1000, 1001, 1049, 1050, 1150, 1999, 2950, 2999, 3000, 3157, 3158, 3500, 3549, 3550, 3950, 3999, 4000]
EDGES += [
    4210,
    4211,
    4500,
    8421,
    8422,
    8500,
    9000,
    9001,
    9473,
    9474,
    9499,
    9500,
    9900,
    9901,
    9949,
    9950,
    9999,
]


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_holds_at_every_power_of_ten(rule):
    rng = random.Random(rule)
    for power in range(-40, 31):
        for digits in [*EDGES, *rng.sample(range(1000, 10_000), 10)]:
            scale = Fraction(10) ** power
            # Multiples of 50 and 500 are often ties.
            value, uncertainty = (
                rng.randint(-20_000, 20_000) * rng.choice([1, 50, 500]) * scale,
                digits * scale,
            )
            centre, size, place = oracle(value, uncertainty, rule)
            found = round_result(float(value), float(uncertainty), SHIPPED[rule])
            expected = [decimal.Decimal(f"{number}e{place}").as_tuple() for number in (centre, size)]
            assert [found.value.as_tuple(), found.uncertainty.as_tuple()] == expected, (digits, power)


@pytest.mark.parametrize(
    ("rule", "uncertainty", "expected"),
    [
        ("din-1333", 0.297, ("1.23", "0.30")),
        ("din-1333", 0.096, ("1.23", "0.10")),
        ("one-digit-up", 0.096, ("1.23", "0.10")),
        ("one-digit-up", 0.11, ("1.2", "0.2")),
        ("two-digits", 0.0996, ("1.23", "0.10")),
        ("two-digits-up", 0.0991, ("1.23", "0.10")),
        ("pdg", 0.0354, ("1.235", "0.035")),
        ("pdg", 0.0355, ("1.23", "0.04")),
        ("pdg", 0.0949, ("1.23", "0.09")),
        ("pdg", 0.095, ("1.23", "0.10")),
        ("dresden-pdg", 0.042, ("1.23", "0.04")),
        ("dresden-pdg", 0.043, ("1.23", "0.05")),
        ("dresden-pdg", 0.0396, ("1.235", "0.040")),
    ],
)
def test_carries_and_thresholds(rule, uncertainty, expected):
    assert rounded(1.23456, uncertainty, rule) == expected


@pytest.mark.parametrize(
    ("value", "even", "away"),
    [
        (2.25, "2.2", "2.3"),
        (2.35, "2.4", "2.4"),
        (-2.25, "-2.2", "-2.3"),
        (9.95, "10.0", "10.0"),
        (-0.04, "0.0", "0.0"),
    ],
)
def test_ties_of_the_value(value, even, away):
    assert (rounded(value, 0.5, "dresden-pdg")[0], rounded(value, 0.5, "din-1333")[0]) == (even, away)


def test_binary_noise_decides_nothing():
    assert rounded(1, 0.1 + 0.2, "din-1333") == ("1.0", "0.3")
    assert rounded(1, 0.7 - 0.4, "din-1333") == ("1.0", "0.3")
    assert rounded(100.35 - 100.1, 0.5, "din-1333")[0] == "0.3"
    assert rounded(100.45 - 100.2, 0.5, "dresden-pdg")[0] == "0.2"


def test_a_value_is_not_rounded_twice():
    assert rounded(2.2499, 0.5, "din-1333")[0] == "2.2"


@pytest.mark.parametrize(
    ("value", "text"), [(299792458, "299792458"), (1200, "1200"), (0.1 + 0.2, "0.3"), (-0.0, "0")]
)
def test_an_exact_value_prints_whole(value, text):
    assert rounded(value, 0, "two-digits") == (text, "0")


def test_a_very_precise_value_keeps_all_the_digits_that_a_float_has():
    assert rounded(429228004229873.2, 0.5, "din-1333") == ("429228004229873.2", "0.5")
