"""What a draft says is true, can be checked from the page, and is good German."""

import copy
import math
import random
import re

import pytest
from working.printed import Equation, Table, Text, read_report
from working.tutor import mark

import protokoll
from protokoll.definition.conventions import shipped_names
from protokoll.definition.presentation.sentences import shipped_wording, slots_in

LINE = {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}


def blocks_of(**experiment):
    return read_report(protokoll.analyse(experiment), "draft")


def text_of(**experiment):
    """With plain numbers, and the captions of the tables."""
    fields = {Text: "text", Equation: "tex", Table: "caption"}
    lines = (
        getattr(block, fields[type(block)]) for block in blocks_of(**experiment) if type(block) in fields
    )
    return re.sub(r"(?<=\d)\\,(?=\d)", "", "\n".join(lines).replace("{,}", "."))


def test_both_languages_have_the_same_keys():
    assert set(shipped_wording("de")) == set(shipped_wording("en"))


@pytest.mark.parametrize("section", ["introduction", "evaluation", "mean", "gum", "improvement", "advice"])
def test_both_languages_fill_the_same_slots(section):
    german, english = shipped_wording("de"), shipped_wording("en")
    for key in (key for key in german if key.startswith(f"{section}.")):
        assert set(slots_in(german[key])) == set(slots_in(english[key])), key


@pytest.mark.parametrize(("stat", "kind"), [({}, "arithmetische"), ({"stat": 0.1}, "gewichtete")])
def test_the_introduction_names_the_mean_that_was_calculated(stat, kind):
    text = text_of(quantities={"x": {"values": [1.0, 1.1, 1.3], **stat}}, means={"m": {"of": "x"}})
    assert re.findall(r"ist der (\w+) Mittelwert von", text) == [kind]


def test_a_name_has_its_article_or_stands_in_brackets():
    def text(name, **more):
        return text_of(quantities={"x": "2 ± 0.1"}, formulas={"y": {"expr": "2*x", "name": name}}, **more)

    assert "folgt der spezifische Widerstand $y$:" in text("Spezifischer Widerstand")
    assert "folgt $y$ (Impulse):" in text("Impulse")
    assert "gives the focal length $y$:" in text("Focal length", language="en")


def test_a_course_can_still_word_a_sentence_with_the_name_in_brackets():
    convention = {"wording": {"de": {"improvement.only_part": "Alles kommt von {name}."}}}
    quantities = {"x": {"value": 2, "stat": 0.1, "name": "Länge"}}
    text = text_of(convention=convention, quantities=quantities, formulas={"y": "2*x"})
    assert "Alles kommt von $x$ (Länge)." in text


def random_experiment(kind, rng):
    def sizes(count):
        return [round(rng.uniform(0.1, 0.5), 2) for _ in range(count)]

    if kind == "mean":
        quantities = {
            name: {"value": round(rng.gauss(10, 0.05), 2), "stat": size, "syst": round(size / 3, 3)}
            for name, size in zip("pqr", sizes(3), strict=True)
        }
        return {"quantities": quantities, "means": {"F": {"of": list("pqr")}}}
    quantities = {
        "x": {"values": list(range(1, 7)), "stat": 0.03, "syst": 0.02},
        "y": {
            "values": [round(2 * i + rng.gauss(0, 0.1), 2) for i in range(1, 7)],
            "stat": sizes(6),
            "syst": 0.1,
        },
        "g": {"value": 9.8, "stat": 0.05},
    }
    return {"quantities": quantities, "fits": {"line": LINE}, "formulas": {"F": "g/b"}, "results": ["F"]}


@pytest.mark.parametrize("convention", shipped_names())
@pytest.mark.parametrize("kind", ["mean", "fit"])
def test_the_gain_is_what_halving_the_input_in_the_file_gives(kind, convention):
    compared = 0
    for seed in range(3):
        experiment = random_experiment(kind, random.Random(seed)) | {"convention": convention}
        pattern = r"Ließe sich \$([^$]+)\$ halbieren, .* auf \$([\d.]+)\$"
        if not (gain := re.search(pattern, text_of(**experiment))):
            continue
        name = re.search(r"(?<![A-Za-z])[pqrxyg](?![a-z])", gain[1])[0]
        halved = copy.deepcopy(experiment)
        quantity, part = halved["quantities"][name], "syst" if "syst" in gain[1] else "stat"
        size = quantity[part]
        quantity[part] = [item / 2 for item in size] if isinstance(size, list) else size / 2
        result = protokoll.analyse(halved).to_dict()["quantities"]["F"]
        assert float(gain[2]) == pytest.approx(result["total"], rel=0.005)
        compared += 1
    # Hannover's fits take their uncertainty from the scatter, which is no input.
    assert bool(compared) == ((kind, convention) != ("fit", "hannover"))


def test_the_weights_of_a_mean_change_with_the_halved_input():
    # 1/√(1/0.05² + 1/0.2²) = 0.0485. With the old weights 0.8 and 0.2, it would be 0.0566.
    text = text_of(
        convention="kluge", quantities={"a": "10 ± 0.1", "b": "10 ± 0.2"}, means={"m": {"of": ["a", "b"]}}
    )
    assert "von $0.0894$ auf $0.0485$" in text


def test_no_gain_is_promised_where_the_values_scatter_beyond_their_uncertainties():
    text = text_of(quantities={"x": {"values": [9, 11, 10], "stat": 0.01}}, means={"m": {"of": "x"}})
    assert "halbieren" not in text
    assert "genauere Einzelmessungen allein helfen daher nicht" in text


@pytest.mark.parametrize("convention", ["hannover", "kluge"])
def test_the_printed_contributions_give_the_printed_total(convention):
    rules, rng = {"base": convention, "diagnostics": ["budget"]}, random.Random(1)
    for _ in range(25):
        quantities = {name: {"value": 1, "stat": rng.uniform(0.05, 0.9)} for name in "abc"}
        blocks = blocks_of(convention=rules, quantities=quantities, formulas={"F": "a + b + c"})
        (table,) = (block for block in blocks if isinstance(block, Table) and "Beiträge" in block.caption)
        *shares, total = (row[1].replace(",", ".") for row in table.rows)
        added = sum(map(float, shares)) if convention == "hannover" else math.hypot(*map(float, shares))
        assert f"{added:.{len(total.partition('.')[2])}f}" == total


def test_a_budget_says_which_contributions_add_linearly():
    quantities = {name: {"value": 2, "instrument": "rule"} for name in "ab"} | {
        "c": {"value": 3, "limit": 0.1}
    }
    formulas = {"A": "a*b", "V": "A*c"}
    text = text_of(instruments={"rule": {"limit": 0.1}}, quantities=quantities, formulas=formulas)
    assert "Die systematischen Beiträge von $a$ und $b$ addieren sich linear." in text


@pytest.mark.parametrize("seed", range(8))
def test_the_degrees_of_freedom_follow_from_the_printed_terms(seed):
    rng = random.Random(seed)

    def repeats(count):
        return {"readings": [round(rng.gauss(5, 0.1), 2) for _ in range(count)], "limit": 0.03}

    quantities = {"a": repeats(5), "b": repeats(5), "c": repeats(3)}
    paired = {"correlations": [{"between": ["a", "b"], "from": "readings"}]} if seed % 2 else {}
    blocks = blocks_of(convention="gum", quantities=quantities, formulas={"F": "a*c/b"}, **paired)
    (welch,) = (block for block in blocks if isinstance(block, Equation) and block.tex.startswith(r"\nu_"))
    assert welch.tex.count("^4/") == (4 if paired else 6)
    marking = mark(blocks)
    assert (marking.wrong, marking.unknown) == ([], set())


def test_one_degree_of_freedom():
    text = text_of(convention="gum", quantities={"x": {"readings": [1.0, 1.2]}}, formulas={"y": "2*x"})
    assert "Zu einem Freiheitsgrad gehört der Erweiterungsfaktor $k = 12.71$" in text
    assert "Satterthwaite" not in text


def test_the_tolerance_of_the_simulation_is_called_our_own():
    text = text_of(quantities={"x": "1 ± 0.4"}, formulas={"y": "x^2"}, monte_carlo={"trials": 10000})
    assert "Das Programm selbst lässt ein Zehntel der Standardunsicherheit" in text
    assert "Daran gemessen genügt die lineare Rechnung nicht" in text


@pytest.mark.parametrize("convention", shipped_names())
@pytest.mark.parametrize("kind", ["weighted", "arithmetic"])
def test_a_mean_of_two_methods_can_be_recalculated(kind, convention):
    quantities = {
        name: {"value": value, "stat": value / 100, "syst": value / 300}
        for name, value in {"l": 2.0, "z": 5.83, "f": 2.0, "b": 0.1718}.items()
    }
    means = {"c": {"of": ["c_1", "c_2"], "kind": kind}}
    rules = {"base": convention, "split": "brackets"}
    formulas = {"c_1": "l/z", "c_2": "f*b"}
    blocks = blocks_of(convention=rules, quantities=quantities, formulas=formulas, means=means)
    assert mark(blocks).wrong == []
    assert not any(
        r"\dfrac{\partial c}{\partial l}" in block.tex for block in blocks if isinstance(block, Equation)
    )


def test_only_a_course_that_compares_them_speaks_of_internal_and_external():
    experiment = {"quantities": {"x": {"values": [9, 11, 10], "stat": 0.1}}}
    experiment |= {"means": {"m": {"of": "x", "kind": "arithmetic"}}}
    speaking = {name for name in shipped_names() if "externe" in text_of(convention=name, **experiment)}
    assert speaking == {name for name in shipped_names() if name.startswith("dresden")}


def test_only_a_course_that_asks_for_it_gets_the_interval():
    experiment = {"quantities": {"x": "2 ± 0.1"}, "formulas": {"y": "2*x"}}
    assert [name for name in shipped_names() if "Intervall" in text_of(convention=name, **experiment)] == [
        "t-faktor"
    ]


def test_quantities_that_would_print_alike_are_told_apart():
    text = text_of(quantities={"m2": "2 ± 0.1", "m_2": "3 ± 0.1"}, formulas={"m": "m2 + m_2"})
    assert r"m = m_{2,\mathrm{a}} + m_{2,\mathrm{b}}" in text


def test_the_reports_own_letters_give_way_to_the_users():
    quantities = {"U": {"readings": [5.0, 5.1, 4.9]}, "k": "2 ± 0.1", "n": "3 ± 0.1"}
    text = text_of(convention="gum", quantities=quantities, formulas={"E": "k*U/n"})
    assert r"U_p(E) = k_p\,u(E)" in text
    assert "der $N = 3$ Messungen" in text


def test_a_row_is_not_taken_for_a_quantity():
    quantities = {"t": {"values": [1, 2, 3]}, "y_1": "2 ± 0.1"}
    assert "y_{i=1} = " in text_of(quantities=quantities, formulas={"y": "y_1*t"})


def test_unnamed_frequencies_are_not_taken_for_a_quantity():
    quantities = {"t": {"values": list(range(8))}, "y": {"values": [0, 1, 0, -1] * 2}, "f": "2 ± 0.1"}
    text = text_of(quantities=quantities, formulas={"r": "argmax(spectrum(y), frequencies(t))/f"})
    assert r"bei den Frequenzen $\nu$" in text


def test_a_remark_on_several_quantities_is_one_sentence():
    quantities = {name: {"value": 20, "unit": "°C", "stat": 0.1} for name in ("T_1", "T_2")}
    assert text_of(quantities=quantities, formulas={"a": "1/T_1", "b": "1/T_2"}).count("In Kelvin") == 1


def test_many_equations_are_named_as_a_range():
    formulas = {name: f"{factor}*x" for factor, name in enumerate("abcd", 2)}
    assert "Aus den Gleichungen (1) bis (4) folgen" in text_of(quantities={"x": "2 ± 0.1"}, formulas=formulas)


def test_a_short_report_works_out_its_first_covariance():
    quantities = {"x": "2 ± 0.1", "y": "3 ± 0.1", "z": "4 ± 0.1"}
    formulas = {"a": "x*y", "b": "x*z", "c": "a*b"}
    parts = {"one": {"quantities": quantities, "formulas": formulas}}
    # cov(a, b) = y·z·0.1².
    assert r"3\cdot 4\cdot (0.1)^2 = 0.12" in text_of(convention="kluge", detail="short", parts=parts)
