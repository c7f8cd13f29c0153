"""The digits of values without uncertainty."""

import pytest
from support import evaluated, refusal

import protokoll
from protokoll.analysis.engine import analyse_definition
from protokoll.notation.estimates import Notation
from protokoll.notation.wording import Wording


def calculate(formula, **quantities):
    return evaluated(quantities=quantities, formulas={"y": formula})["quantities"]["y"]


def print_operand(name, quantities, formulas):
    """As it is printed by itself, and within a formula."""
    definition = protokoll.load({"quantities": quantities, "formulas": formulas})._definition
    estimate = analyse_definition(definition).estimates[name]
    notation = Notation(definition, Wording("en", definition.convention))
    return notation.value(estimate), notation.operand(estimate)


@pytest.mark.parametrize(
    ("formula", "a", "b", "expected"),
    [
        ("a/b", "2", "3", "0.667"),
        ("a/b", "2.0000", "3.0", "0.66667"),
        ("a/b", "0.0020", "3", "0.000667"),
        ("a*b", "2", "1.25", "2.5"),
        ("a+b", "0.1", "0.2", "0.3"),
        ("a-b", "2", "2", "0"),
        ("a/b", "-2e5", "3", "-66667"),
        ("a/b", "2e9", "3", "667000000"),
        ("a*b", "1234", "5678", "7006652"),
        ("a-1/b", "10", "300", "10.0"),
        ("a*pi/b", "1", "3600", "0.0008727"),
        ("a*pi/3600", "1", "1", "0.000873"),
        ("9.80665*a/b", "1", "3", "3.26888"),
        ("a/b", "0.333333333333333", "7", "0.0476190"),
    ],
)
def test_a_result_has_the_digits_of_its_inputs(formula, a, b, expected):
    assert calculate(formula, a=a, b=b)["rounded"] == {"value": expected, "total": "0"}


def test_the_text_is_rounded_and_the_value_is_not():
    result = calculate("s/t", s="2 m", t="3 s")
    assert "".join(result["text"].split()) == "0,667m/s"
    assert result["value"] == 2 / 3


def test_digits_are_counted_through_formulas_and_means():
    results = evaluated(
        quantities={"a": "1.0000", "b": "3", "c": "7"},
        formulas={"p": "a/b", "q": "p/c", "r": "b/c", "third": "1/b"},
        means={"m": {"of": ["p", "third"], "kind": "arithmetic"}},
    )["quantities"]
    assert [results[name]["rounded"]["value"] for name in "qrm"] == ["0.047619", "0.429", "0.33333"]


def test_a_constant_prints_whole_and_does_not_count():
    results = evaluated(
        quantities={"c": {"constant": "c"}, "f": "7.0 GHz"}, formulas={"y": {"expr": "c/f", "unit": "mm"}}
    )
    assert results["quantities"]["c"]["rounded"]["value"] == "299792458"
    assert results["quantities"]["y"]["rounded"]["value"] == "42.8"


def test_a_typed_value_prints_whole_unless_it_was_converted():
    quantities = {"a": "1.23456789012345e-3", "b": {"value": "30°", "unit": "rad"}, "c": "3.14159265359"}
    results = evaluated(quantities=quantities)["quantities"]
    assert results["a"]["rounded"]["value"].startswith("0.001234567890123")
    assert [results[name]["rounded"]["value"] for name in "bc"] == ["0.524", "3.14159265359"]


def test_a_series_goes_by_its_longest_entry():
    assert calculate("1/x", x={"values": ["2", "3", "7.000"]})["rounded"]["value"] == [
        "0.5",
        "0.3333",
        "0.1429",
    ]


def test_the_zero_of_celsius_counts_for_temperatures_only():
    assert calculate({"expr": "t", "unit": "K"}, t="20.5 °C")["rounded"]["value"] == "293.65"
    assert calculate("1/t", t="20.5 °C")["rounded"]["value"] == "0.00341"


def test_a_fixed_parameter_counts_as_typed():
    results = evaluated(
        quantities={"x": {"values": [3, 6, 9]}, "y": {"values": [1, 2, 3], "stat": "0.1"}},
        fits={
            "line": {
                "x": "x",
                "y": "y",
                "model": "a*x + b",
                "parameters": {"a": {}, "b": {"fixed": "0.0012345"}},
            }
        },
        formulas={"c": "b/7"},
    )["quantities"]
    assert [results[name]["rounded"]["value"] for name in "bc"] == ["0.0012345", "0.00017636"]


@pytest.mark.parametrize(
    ("a", "digits", "expected"),
    [("2", 5, "0.66667"), ("2", 1, "0.7"), ("7.5", 4, "2.500"), ("37037", 3, "12300"), ("29.99", 2, "10")],
)
def test_the_key_gives_just_so_many_digits(a, digits, expected):
    assert calculate({"expr": "a/3", "digits": digits}, a=a)["rounded"]["value"] == expected


@pytest.mark.parametrize(("convention", "expected"), [("dresden-bachelor", "0.12"), ("kluge", "0.13")])
def test_a_tie_follows_the_course(convention, expected):
    results = evaluated(convention=convention, quantities={"a": {"value": "0.125", "digits": 2}})
    assert results["quantities"]["a"]["rounded"]["value"] == expected


def test_the_key_is_refused_beside_an_uncertainty():
    message = refusal({"quantities": {"a": "2 ± 0.1"}, "formulas": {"y": {"expr": "a/3", "digits": 5}}})
    assert "y: 'digits' is for values without uncertainty" in message


@pytest.mark.parametrize(
    ("x", "formula", "operand"),
    [
        # y = 100.0000 ± 0.0010 is to come out within 0.000005, so k = 1/3 within 0.000000017.
        ("300 ± 0.003", "k*x", "0.33333333"),
        ("300 ± 90", "k*x", "0.3333"),
        # y = 0.00333 has its first unprinted digit in the sixth place.
        ("0.33", "k - x", "0.333333"),
        ("2", "2*x", "0.333"),
    ],
)
def test_an_operand_has_the_digits_that_the_result_needs(x, formula, operand):
    assert print_operand("k", {"n": "3", "x": x}, {"k": "1/n", "y": formula}) == ("0.333", operand)


def test_a_typed_operand_stays_whole_despite_the_key():
    quantities = {"g": {"value": "9.80665", "digits": 3}, "m": "2 ± 0.001"}
    assert print_operand("g", quantities, {"y": "m*g"}) == ("9.81", "9.80665")
