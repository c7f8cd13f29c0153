"""Masses made up of weights. The limits in mg are those of the table in Dresden's script."""

import random

import pytest
from pytest import approx
from support import evaluated, refusal, write

import protokoll

COMMERCIAL = {1000: 800, 500: 500, 200: 200, 100: 120, 50: 100, 20: 60, 10: 40, 5: 40, 2: 40, 1: 40}


def experiment(instrument=None, **mass):
    return {
        "convention": "dresden-nebenfach",
        "instruments": {"set": instrument or {"catalog": "handelsgewicht"}},
        "quantities": {"g": "9.81 m/s^2", "m": {"instrument": "set", **mass}},
    }


def weighed(instrument=None, **mass):
    return evaluated(**experiment(instrument, **mass))["quantities"]["m"]


@pytest.mark.parametrize(
    "typed",
    [
        "200 g + 20 g + 20 g + 2 g",
        "200g+20g+20g+2g",
        "200 + 20 + 20 + 2 g",
        "200 g + 2 × 20 g + 2 g",
        "200 g + 2*20 g + 2 g",
        "2x20 g + 0,2 kg + 2000 mg",
        "2e+2 g + 2 · 20 g + 2 g",
    ],
)
def test_ways_to_write_a_sum(typed):
    found = weighed(value=typed)
    assert (found["value"], found["unit"], found["syst"]) == (242, "g", approx(0.36))
    in_series = weighed(values=f"50 g {typed} 10 g" if " + 20 + " not in typed else ["50 g", typed, "10 g"])
    assert (in_series["value"], in_series["syst"]) == ([50, 242, 10], approx([0.1, 0.36, 0.04]))


def test_random_sums_in_a_series():
    generator = random.Random(1)
    rows = [generator.choices(list(COMMERCIAL), k=generator.randint(1, 6)) for _ in range(40)]
    typed = [generator.choice([" + ", "+", " +", "+ "]).join(map(str, row)) for row in rows]
    for values in (typed, " ".join(typed), "; ".join(typed)):
        found = weighed(unit="g", values=values)
        assert found["value"] == [sum(row) for row in rows]
        assert found["syst"] == approx([sum(COMMERCIAL[piece] for piece in row) / 1000 for row in rows])


def test_gaps_other_units_and_repeats():
    found = weighed(unit="kg", values=["1 kg + 200 g", None, "0.05"])
    assert (found["value"], found["syst"]) == ([1.2, None, 0.05], [approx(0.001), None, approx(0.0001)])
    repeated = weighed(unit="g", readings=["50 + 2", "50 + 1", "500"], exclude=[{"row": 3, "reason": "slip"}])
    assert (repeated["value"], repeated["syst"]) == approx((51.5, 0.14))


def test_no_load_and_brackets():
    found = weighed(values=["0 g", "(200 + 50) g"])
    assert (found["value"], found["syst"]) == ([0, 250], approx([0, 0.3]))


def test_a_limit_of_ones_own_holds_for_the_whole():
    for typed in ("252 g", "200 g + 50 g + 2 g"):
        assert weighed({"catalog": "handelsgewicht", "limit": "0.5 g"}, value=typed)["syst"] == 0.5


def test_a_courses_own_set(tmp_path):
    write(tmp_path / "own.yaml", "hooks: {name: Hooks, pieces: true, rules: [{limit: 0.1 g + 1 %}]}")
    file = write(
        tmp_path / "a.yaml",
        """
        convention: hannover
        catalogs: [own.yaml]
        instruments: {set: {catalog: hooks}}
        quantities: {m: {value: 3 × 50 g + 25 g, instrument: set}}
        """,
    )
    assert protokoll.analyse(file).to_dict()["quantities"]["m"]["syst"] == approx(0.4 + 1.75)


@pytest.mark.parametrize(
    ("mass", "cause"),
    [
        ({"value": "252 g"}, "252 g is no single piece"),
        ({"unit": "g", "values": "50 70"}, "70 g in row 2 is no single piece"),
        ({"value": "200 g + 30 g"}, "30 g is no single piece"),
        ({"unit": "g", "value": "200 + 500 mg"}, "not every piece"),
        ({"value": "200 g + 50 g ± 1 g"}, "under 'stat'"),
        ({"value": "200 + 50"}, "need a unit"),
        ({"value": "200 g + 0 g"}, "no sum of weights"),
        ({"value": "200 g + 5 m"}, "cannot be converted"),
        ({"unit": "g", "values": [["50 + 2", "50"]]}, "one sum a row"),
    ],
)
def test_nothing_is_guessed(mass, cause):
    assert cause in refusal(experiment(**mass))


def test_a_sum_needs_a_set_of_weights():
    assert "handelsgewicht" in refusal(experiment({"limit": "0.1 g"}, value="200 g + 50 g"))
