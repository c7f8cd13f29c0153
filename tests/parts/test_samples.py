"""Parts and samples: names, what is shared, and the series across samples."""

import math

import numpy as np
import pytest
from pytest import approx
from support import evaluated, refusal, warning_codes, write
from uncertainties import ufloat

import protokoll
from protokoll.basics import limits


def rods(convention="kluge", **part):
    samples = {name: {"quantities": {"d": f"{d} ± 0.02"}} for name, d in {"a": 2, "b": 3, "c": 5}.items()}
    own = {"samples": samples, "quantities": {"L": "4 ± 0.2"}, "formulas": {"E": "m*L/d"}}
    return {"convention": convention, "quantities": {"m": "10 ± 0.3"}, "parts": {"p": own | part}}


def test_what_is_written_once_is_one_input_in_all_samples():
    m, length = ufloat(10, 0.3), ufloat(4, 0.2)
    moduli = [m * length / ufloat(d, 0.02) for d in (2, 3, 5)]
    found = evaluated(**rods(across={"formulas": {"q": "a.E/b.E", "s": "sum(E)"}}))["quantities"]
    assert found["p.E"]["total"] == approx([item.s for item in moduli])
    assert found["p.q"]["total"] == approx((moduli[0] / moduli[1]).s)
    assert found["p.s"]["total"] == approx(sum(moduli).s)
    assert found["p.b.L"] == found["p.L"]


def test_a_sample_may_have_its_own_value_of_a_shared_one():
    given = rods(across={"formulas": {"same": "a.L/c.L", "other": "a.L/b.L"}})
    given["parts"]["p"]["samples"]["b"]["quantities"]["L"] = "4 ± 0.2"
    found = evaluated(**given)["quantities"]
    assert (found["p.same"]["total"], found["p.other"]["total"]) == approx((0, 0.05 * math.sqrt(2)))
    assert found["p.L"]["value"] == [4, 4, 4]


def test_a_mean_across_samples_carries_what_they_share_around_its_weights():
    moduli = np.array([40 / d for d in (2, 3, 5)])
    weights = (moduli * 0.02 / np.array([2, 3, 5])) ** -2
    mean = weights @ moduli / weights.sum()
    found = evaluated(**rods(across={"means": {"E_m": {"of": "E"}}}))
    assert found["results"] == ["p.E_m"]
    assert found["quantities"]["p.E_m"]["value"] == approx(mean)
    assert found["quantities"]["p.E_m"]["total"] == approx(
        math.hypot(weights.sum() ** -0.5, mean * 0.03, mean * 0.05)
    )


@pytest.mark.parametrize(("correlation", "factor"), [("full", 0), ("unknown", 2), ("none", math.sqrt(2))])
def test_an_instrument_is_the_same_in_every_sample(correlation, factor):
    part = {
        "instruments": {"gauge": {"limit": 0.3, "correlation": correlation}},
        "samples": {"a": {"quantities": {"d": 2}}, "b": {"quantities": {"d": 3}}},
        "quantities": {"d": {"instrument": "gauge"}},
        "across": {"formulas": {"step": "d[2] - d[1]"}},
    }
    found = evaluated(convention="dresden-bachelor", parts={"p": part})["quantities"]["p.step"]
    assert found["syst"] == approx(factor * 0.3 / math.sqrt(3))


@pytest.mark.parametrize(
    "convention", ["dresden-bachelor", "dresden-nebenfach", "hannover", "t-faktor", "gum"]
)
@pytest.mark.parametrize("correlation", ["unknown", "full"])
def test_the_series_over_samples_has_each_samples_result(convention, correlation):
    rng = np.random.default_rng(1)
    samples = {
        f"s{k}": {"quantities": {"y": {"values": (k * np.arange(1, 7) + rng.normal(1, 0.1, 6)).round(2)}}}
        for k in (1, 2, 3)
    }
    part = {
        "samples": samples,
        "quantities": {
            "x": {"values": range(1, 7), "limit": 0.05},
            "y": {"stat": 0.1, "instrument": "meter"},
        },
        "fits": {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b"}},
        "across": {
            "quantities": {"k": {"values": [1, 2, 3]}},
            "fits": {"g": {"x": "k", "y": "b", "model": "c*k", "parameters": "c"}},
        },
    }
    instruments = {"meter": {"limit": "1 % + 0.02", "correlation": correlation}}
    found = evaluated(convention=convention, instruments=instruments, parts={"p": part})["quantities"]
    for key in ("value", "total"):
        assert found["p.b"][key] == approx([found[f"p.{name}.b"][key] for name in samples])
    assert found["p.c"]["value"] == approx(1, abs=0.03) and 0 < found["p.c"]["total"] < 0.2


def test_a_name_is_looked_up_from_the_inside_out():
    parts = {
        "one": {"quantities": {"k": 2}, "formulas": {"z": "k*g"}},
        "two": {"formulas": {"z": "k*g + one.z"}},
    }
    results = evaluated(quantities={"k": 5, "g": "10 ± 1"}, formulas={"both": "two.z - one.z"}, parts=parts)
    assert [results["quantities"][name]["value"] for name in ("one.z", "two.z", "both")] == [20, 70, 50]
    assert results["results"] == ["one.z", "two.z", "both"]


def test_results_name_a_value_of_all_samples():
    assert evaluated(**rods(results=["E"]))["results"] == ["p.a.E", "p.b.E", "p.c.E"]
    assert evaluated(**rods(), results=["p.E"])["results"] == ["p.a.E", "p.b.E", "p.c.E"]
    assert evaluated(**rods(), results=["p.b.E"])["results"] == ["p.b.E"]


def test_a_sample_adds_to_a_formula_that_is_only_an_expression():
    given = rods()
    given["parts"]["p"]["samples"]["a"]["formulas"] = {"E": {"literature": 21}}
    assert evaluated(**given)["quantities"]["p.a.E"]["literature"]["difference"] == approx(1)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"formulas": {"z": "E"}}, "write p.E"),
        ({"formulas": {"z": "p.x.E"}}, "Did you mean"),
        ({"parts": {"p": {"across": {}}}}, "no samples"),
        ({"parts": {"p.q": {}}}, "cannot be a key"),
        ({"parts": {"p": {"samples": {"a-b": None, "a_b": None}}}}, "too like"),
        ({"parts": {"p": {"samples": "nichts-*.csv"}}}, "no file fits"),
        ({"parts": {"p": {"samples": "../*.csv"}}}, "outside"),
        ({"parts": {"p": {"samples": "*/../../*.csv"}}}, "cannot use the pattern"),
        ({"parts": {"p": {"samples": "/etc/*"}}}, "outside"),
        ({"parts": {"p": {"formula": {}}}}, "formulas"),
        ({"text": {"task": "{{ p.E }}"}}, "such as p.a.E"),
        (rods(across={"formulas": {"E": "1"}}), "already a name of the samples"),
        (rods(means={"z": {"of": "mean(E)"}}), "Under the part's 'across'"),
        (
            rods(
                formulas={"v": "w*d"}, quantities={"w": {"values": [1, 2]}}, across={"formulas": {"z": "v"}}
            ),
            "mean(v)",
        ),
    ],
)
def test_refusal(changes, words):
    assert words in refusal(rods() | changes)


def test_too_many_names_are_refused():
    samples = {f"s{index}": None for index in range(limits.SAMPLES_IN_PART)}
    formulas = {f"f{index}": "m" for index in range(20)}
    assert f"more than {limits.NAMES} names" in refusal(rods(samples=samples, formulas=formulas))
    chain = {f"f{index + 1}": f"f{index}" for index in range(1500)}
    assert "build on each other" in refusal(
        {"quantities": {"f0": 1}, "formulas": dict(reversed(chain.items()))}
    )


DAY = """
    convention: kluge
    parts:
      p:
        samples: {samples}
        quantities: {{U: {{unit: V, readings: {{column: U}}}}}}
    """


def test_files_become_samples_in_natural_order(tmp_path):
    for name in ("10", "2", "0.5", "0.25"):
        write(tmp_path / "d" / f"u {name}.csv", f"U\n{name}\n{name}\n")
    results = protokoll.analyse(write(tmp_path / "e.yaml", DAY.format(samples="d/u*.csv")))
    assert results["p.U"].value == [0.25, 0.5, 2, 10] and results["p.u 0_5.U"].value == 0.5
    listed = write(tmp_path / "e.yaml", DAY.format(samples="[d/u 10.csv, d/u 2.csv]"))
    assert protokoll.analyse(listed)["p.U"].value == [10, 2]


def test_a_folder_for_each_sample(tmp_path):
    for number in (1, 2):
        write(tmp_path / f"lauf{number}" / "Raw Data.csv", f"U\n{number}\n{number}\n")
    results = protokoll.analyse(write(tmp_path / "e.yaml", DAY.format(samples="lauf*/Raw Data.csv")))
    assert results["p.U"].value == [1, 2]


def test_a_group_fills_the_parts_of_a_definition(tmp_path):
    write(tmp_path / "muster.csv", "U\n1\n2\n")
    write(tmp_path / "gruppe" / "eigen.csv", "U\n3\n4\n")
    write(
        tmp_path / "versuch.yaml",
        """
        parts:
          eins: {file: muster.csv, quantities: {U: {readings: {column: U}}}, formulas: {z: 2*U}}
          zwei: {quantities: {d: {readings: [1, 2, 9], exclude: [{row: 3, reason: r}]}}}
          drei: {quantities: {h: {readings: [1, 2]}}}
        """,
    )
    group = write(
        tmp_path / "gruppe" / "g.yaml",
        """
        extends: ../versuch.yaml
        parts:
          zwei: {quantities: {d: {readings: [4, 5, 6]}}}
          eins: {file: eigen.csv}
        """,
    )
    results = protokoll.analyse(protokoll.load(group, root=tmp_path)).to_dict()
    assert results["results"] == ["eins.z", "zwei.d", "drei.h"]
    assert [results["quantities"][name]["value"] for name in ("eins.z", "zwei.d")] == [7, 5]
    inherited = [item["message"] for item in results["warnings"] if item["code"] == "inherited-readings"]
    assert len(inherited) == 1 and "drei.h" in inherited[0]


def test_means_of_different_samples_are_not_paired():
    samples = {name: {"quantities": {"y": {"values": [1, 2, 3]}}} for name in "ab"}
    part = {"samples": samples, "formulas": {"m": "mean(y)"}, "across": {"formulas": {"d": "a.m - b.m"}}}
    results = evaluated(convention="kluge", parts={"p": part})
    assert results["quantities"]["p.d"]["total"] == approx(math.sqrt(2 / 3))
    assert "no-uncertainty" not in warning_codes(results)
