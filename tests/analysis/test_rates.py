"""Rates with a counting time, against hand calculation and against the counts behind them."""

import numpy as np
import pytest
from pytest import approx
from support import evaluated, refusal, write
from working import printed
from working.tutor import mark

import protokoll

COUNTS = np.array([31, 32, 14, 12, 6, 2, 2, 0, 1])
TIMES = np.array([10, 20, 10, 20, 10, 20, 10, 20, 10])


def rate(**entry):
    return evaluated(convention="gum", quantities={"R": {"unit": "Imp/s", **entry}})["quantities"]["R"]


@pytest.mark.parametrize(
    ("entry", "stat"),
    [
        ({"value": 5, "counting_time": "20 s"}, 0.5),
        ({"value": 5, "counting_time": 20, "counts": True}, 0.5),
        ({"value": 5.03, "counting_time": "20 s"}, 100.6**0.5 / 20),
        ({"value": 300, "unit": "1/min", "counting_time": "20 s"}, 30),
        ({"value": 0.005, "unit": "kBq", "counting_time": "0:20"}, 0.0005),
        ({"value": 15, "counting_time": "1 min"}, 0.5),
        ({"value": 5, "offset": 1, "counting_time": "20 s"}, 0.5),
        ({"readings": [4, 6, 5.5, 4.5], "counting_time": "20 s"}, 0.25),
        ({"values": [5, None, 0, [4, 6, 5, 5]], "counting_time": "20 s"}, [0.5, None, 0, 0.25]),
        ({"values": [5, None, 15], "counting_time": ["20 s", None, "1 min"]}, [0.5, None, 0.5]),
        ({"values": [5, 10], "counting_time": "20 10 s"}, [0.5, 1]),
    ],
)
def test_the_root_of_the_events(entry, stat):
    assert rate(**entry)["stat"] == approx(stat)


def test_times_from_a_file(tmp_path):
    write(tmp_path / "r.csv", "R / (1/s);t / min\n15;1\n30;2\n")
    path = write(
        tmp_path / "e.yaml",
        "convention: gum\nfile: r.csv\nquantities:\n  R: {values: {column: R}, counting_time: {column: t}}",
    )
    assert protokoll.analyse(path)["R"].stat == approx([0.5, 0.5])
    protokoll.render(path, tmp_path / "h.html", variant="handout")
    assert "Zählzeit" in (tmp_path / "h.html").read_text(encoding="utf-8")


def both_ways(convention, **steps):
    """The results from rates per minute, and from the counts with a formula for the rate."""
    x = {"values": list(range(len(COUNTS)))}
    shown = {
        "unit": "1/min",
        "values": (COUNTS / TIMES * 60).tolist(),
        "counting_time": [f"{t} s" for t in TIMES],
    }
    counted = {"N": {"values": COUNTS.tolist(), "counts": True}, "t": {"unit": "s", "values": TIMES.tolist()}}
    formulas = {"R": {"expr": "N/t", "unit": "1/min"}}
    return (
        evaluated(convention=convention, quantities={"x": x, "R": shown}, **steps)["quantities"],
        evaluated(convention=convention, quantities={"x": x, **counted}, formulas=formulas, **steps)[
            "quantities"
        ],
    )


def test_a_weighted_mean_is_all_events_over_all_time():
    for results in both_ways("gum", means={"m": {"of": "R"}}):
        assert results["m"]["value"] == approx(60 * COUNTS.sum() / TIMES.sum())


@pytest.mark.parametrize("convention", ["gum", "dresden-bachelor", "kluge"])
def test_a_poisson_fit_is_that_of_the_counts(convention):
    fit = {"x": "x", "y": "R", "model": "A*exp(-k*x)", "parameters": "A k", "method": "poisson"}
    shown, counted = both_ways(convention, fits={"decay": fit})
    for name in "Ak":
        assert (shown[name]["value"], shown[name]["total"]) == approx(
            (counted[name]["value"], counted[name]["total"])
        )
    # At the maximum of the likelihood, the expected events add up to the counted ones.
    expected = shown["A"]["value"] / 60 * np.exp(-shown["k"]["value"] * np.arange(len(COUNTS))) * TIMES
    assert expected.sum() == approx(COUNTS.sum())


def test_monte_carlo():
    results = evaluated(
        convention="gum",
        quantities={"R": {"value": "5 Imp/s", "counting_time": "20 s"}},
        formulas={"A": "2*R"},
        monte_carlo={"trials": 20000},
    )
    assert results["quantities"]["A"]["monte_carlo"]["std"] == approx(1, rel=0.03)


@pytest.mark.parametrize("convention", ["gum", "kluge"])
@pytest.mark.parametrize(
    "numbers", [{"value": 301}, {"readings": [290, 310, 303]}, {"value": 301, "offset": 20}]
)
def test_the_derivation_can_be_recalculated(convention, numbers):
    entry = {"unit": "1/min", "counting_time": "20 s", **numbers}
    blocks = printed.read_report(
        protokoll.analyse({"convention": convention, "quantities": {"R": entry}}), "solution"
    )
    assert any(r"\sqrt{" in repr(block) and "mathrm{Z}" in repr(block) for block in blocks)
    # With an offset, the tutor holds the final result against the raw reading, which has the same symbol.
    assert [line for line in mark(blocks).wrong if not line.startswith("R = ")] == []


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"value": "5 Imp/s", "counts": True}, "counting_time"),
        ({"value": "5 Imp/s", "stat": "sqrt(R/20 s)"}, "counting_time"),
        ({"value": "5 Imp/s", "stat": "sqrt(R/20)"}, "counting_time"),
        ({"value": 5, "counting_time": "20 s"}, "belongs to a rate"),
        ({"value": "-5 Imp/s", "counting_time": "20 s"}, "cannot be negative"),
        ({"value": "5 Imp/s", "counting_time": "0 s"}, "is zero"),
        ({"value": "5 Imp/s", "counting_time": "-2 s"}, "negative"),
        ({"value": "5 Imp/s", "counting_time": "20 %"}, "no unit of time"),
        ({"value": "5 Imp/s", "counting_time": "20 ± 1 s"}, "has an uncertainty"),
        ({"value": "5 Imp/min", "counting_time": 20}, "unclear"),
        ({"value": "5 Imp/s", "counting_time": "20 s", "counts": False}, "Remove one"),
        ({"values": "5 6 7 Imp/s", "counting_time": "20 10 s"}, "3 rows"),
    ],
)
def test_refusals(entry, words):
    assert words in refusal({"quantities": {"R": entry}})
