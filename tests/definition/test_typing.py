"""Experiment files as people type and save them."""

import random

import pytest
from support import EXAMPLES, PENDULUM, evaluated, refusal, run, warning_codes, write

import protokoll
from protokoll.definition.conventions import shipped_names

CLEAN = "title: Länge\nquantities:\n  x:\n    unit: µm\n    readings: -1,5 -1,7\n"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace("  ", "\t").replace(": ", ":\t").encode(),
        CLEAN.replace("  ", "\u00a0\u00a0").encode(),
        CLEAN.replace("-", "−").encode(),
        CLEAN.replace("Länge", "„Länge“").replace("µm", "“µm”").encode(),
        CLEAN.replace("-1,5 -1,7", "-1,5; -1,7").encode(),
        CLEAN.replace("-1,5 -1,7", "-1.5, -1.7").encode(),
        CLEAN.replace("-1,5 -1,7", "-1500 -1700 nm").encode(),
        CLEAN.replace("-1,5 -1,7", "[-1.5e0, -17·10^-1]").encode(),
    ],
)
def test_saved_forms_give_the_same_result(content, tmp_path):
    (tmp_path / "e.yaml").write_bytes(content)
    experiment = protokoll.load(tmp_path / "e.yaml")
    x = protokoll.analyse(experiment)["x"]
    assert (experiment.title, x.unit, x.value, x.stat) == (
        "Länge",
        "µm",
        pytest.approx(-1.6),
        pytest.approx(0.1),
    )


@pytest.mark.parametrize(
    ("entry", "value", "stat"),
    [
        ({"unit": "s", "value": "1:23,4"}, 83.4, 0),
        ({"unit": "°", "value": "12°30'"}, 12.5, 0),
        ({"unit": "m", "value": "(220 ± 1) cm"}, 2.2, 0.01),
        ({"value": "200 V +- 2 %"}, 200, 4),
        ({"unit": "K", "value": "20 °C", "stat": "0.5 °C"}, 293.15, 0.5),
        ({"values": ["1 ± 0.1", None, "3 ± 0.2"]}, [1, None, 3], [0.1, None, 0.2]),
        ({"constant": "elementary charge", "unit": "fC"}, 1.602176634e-4, 0),
    ],
)
def test_values(entry, value, stat):
    x = evaluated(quantities={"x": entry})["quantities"]["x"]
    assert (x["value"], x["stat"]) == (pytest.approx(value), pytest.approx(stat))


@pytest.mark.parametrize(
    "entry",
    [
        "value: 1.234,5",
        "value: 1 234",
        "values: [2,01,2,03]",
        "values: [1,5; 2,5]",
        "readings: 1,5,2,5",
        "value: .nan",
        "value: 1e999",
        "value: 0x10",
        "value: 1_000",
    ],
)
def test_ambiguous_numbers_are_refused(entry, tmp_path):
    assert "e.yaml:3" in refusal(write(tmp_path / "e.yaml", f"quantities:\n  x:\n    {entry}\n"))


def test_latex_survives_double_quotes(tmp_path):
    text = r"""
        quantities:
          x: {value: 1 ± 0.1, symbol: "\tau_\nu"}
        text:
          task: "Es ist $\alpha \neq \beta \rho$.\nZweite Zeile"
    """
    assert protokoll.render(write(tmp_path / "e.yaml", text), tmp_path / "e.html").warnings == ()
    html = (tmp_path / "e.html").read_text(encoding="utf-8")
    assert all(
        part in html for part in ("<i>τ</i><sub><i>ν</i></sub>", "<i>α</i>", "≠", "βρ", ". Zweite Zeile")
    )


@pytest.mark.parametrize("date", ["2026-03-04", "4.3.2026", "04.03.26", "4. März 2026"])
def test_dates(date, tmp_path):
    protokoll.render({"date": date, "quantities": {"x": "1 ± 0.1"}}, tmp_path / "e.html")
    assert "4. März 2026" in (tmp_path / "e.html").read_text(encoding="utf-8")


def test_every_problem_is_found_in_one_run(tmp_path):
    text = """
        titel: Versuch
        date: 31.2.2026
        convention: dresden
        instruments:
          rule: {catalog: stahlmasstab}
        quantities:
          a: {value: 1, unit: m}
          b: {value: 2, unit: s}
          c: {value: 1, instrument: rul}
        formulas:
          d: a + b
          e: 2 a
        text:
          task: Das ist {{ f }}.
    """
    with pytest.raises(protokoll.InputError) as caught:
        protokoll.load(write(tmp_path / "e.yaml", text))
    remedies = {problem.line: problem.remedy for problem in caught.value.problems}
    assert list(remedies) == [1, 2, 3, 5, 9, 11, 12, 14]
    assert ("'title'" in remedies[1], "'stahlmassstab'" in remedies[5], "'rule'" in remedies[9]) == (
        True,
    ) * 3


def test_a_newer_format_asks_for_an_upgrade():
    assert "upgrade protokoll" in refusal({"format": 2, "something": "new"})


@pytest.mark.parametrize(
    ("formula", "value", "unit"),
    [
        ({"expr": "b - a", "unit": "°C"}, 5, "°C"),
        ({"expr": "(a + b)/2"}, 22.5, "°C"),
        ({"expr": "a - step", "unit": "°C"}, 18, "°C"),
        ({"expr": "b - a"}, 5, "K"),
        ({"expr": "a/b"}, 293.15 / 298.15, ""),
        ({"expr": "U/I"}, 2, "kΩ"),
    ],
)
def test_units_of_formulas(formula, value, unit):
    quantities = {"a": "20 °C", "b": "25 °C", "step": "2 K", "U": "4 V", "I": "2 mA"}
    result = evaluated(quantities=quantities, formulas={"y": formula})["quantities"]["y"]
    assert (result["value"], result["unit"]) == (pytest.approx(value), unit)


@pytest.mark.parametrize(
    ("expression", "codes"),
    [
        ("sin(angle*pi/180)", {"converted-twice"}),
        ("sin(bare)", {"angle-without-unit"}),
        ("1 + k*theta", {"celsius-as-kelvin"}),
        ("k*dT", {"celsius-difference", "celsius-as-kelvin"}),
    ],
)
def test_calculator_habits_get_a_warning(expression, codes):
    quantities = {
        "angle": "30° ± 1°",
        "bare": "30 ± 0.01",
        "k": "0.004 1/K",
        "theta": "20 °C ± 1",
        "dT": "5 °C ± 1",
    }
    used = {name: text for name, text in quantities.items() if name in expression}
    assert warning_codes(evaluated(quantities=used, formulas={"y": expression})) == codes


def mutated(rng, text):
    words = [
        "",
        "null",
        "[]",
        "{}",
        "-1",
        "0",
        "1e300",
        "x",
        "[1, 2]",
        "{a: b}",
        "true",
        "1 %",
        "g",
        "*a",
        '"',
        "\0",
        "°C",
    ]
    lines = text.splitlines()
    for _ in range(rng.randint(1, 2)):
        row = rng.randrange(3, len(lines))
        pieces = lines[row].replace(",", " ,").replace("}", " }").split(" ")
        pieces[rng.choice([i for i, piece in enumerate(pieces) if piece] or [0])] = rng.choice(words)
        lines[row] = rng.choice([" ".join(pieces), " ".join(pieces), "", rng.choice(lines)])
    return "\n".join(lines)


@pytest.mark.parametrize("name", ["fadenpendel", "absorption", "linse", "widerstand", "photometer", "feder"])
def test_mutated_files_end_in_a_result_or_a_refusal(name, tmp_path):
    original = (EXAMPLES / name / f"{name}.yaml").read_text(encoding="utf-8").partition("\ntext:")[0]
    (tmp_path / "pendel.csv").write_bytes(PENDULUM.with_name("pendel.csv").read_bytes())
    rng, codes = random.Random(name), set()
    for _ in range(60):
        path = write(tmp_path / "e.yaml", mutated(rng, original))
        codes.add(
            run("results", path, "--format", "json", "--convention", rng.choice(shipped_names())).exit_code
        )
    assert codes == {0, 2}


def test_a_formula_continues_a_fit_in_celsius():
    results = evaluated(
        convention="kluge",
        quantities={
            "theta": {"unit": "°C", "values": [10, 30, 50]},
            "R": {"unit": "Ω", "values": [104, 112, 120], "stat": 0.1},
            "room": "20 °C",
        },
        fits={"f": {"x": "theta", "y": "R", "model": "a + b*theta", "parameters": ["a", "b"]}},
        formulas={"R_room": "a + b*room", "zero": {"expr": "-a/b", "unit": "°C"}},
    )
    values = {name: results["quantities"][name]["value"] for name in ("a", "R_room", "zero")}
    assert values == pytest.approx({"a": 100, "R_room": 108, "zero": -250})
    assert warning_codes(results) <= {"chi2-low"}


@pytest.mark.parametrize(
    ("expression", "codes"),
    [
        ("sqrt(1 + theta/T0)", {"celsius-as-kelvin"}),
        ("T0 + theta", {"celsius-as-kelvin"}),
        ("sqrt(theta/T0)", set()),
        ("theta - T0", set()),
    ],
)
def test_adding_the_zero_of_celsius_again_gets_a_warning(expression, codes):
    assert (
        warning_codes(
            evaluated(quantities={"theta": "21 °C ± 0.5", "T0": "273.15 K"}, formulas={"y": expression})
        )
        == codes
    )


@pytest.mark.parametrize(
    ("expression", "value", "unit"),
    [("1/sqrt(L*C)", 1e4, "1/s"), ("m*g/s", 200, "N/m"), ("m*g*s", 0.02, "J")],
)
def test_a_formula_without_a_unit_gets_a_usual_one(expression, value, unit):
    quantities = {"L": "10 mH", "C": "1 µF", "m": "200 g", "g": "10 m/s^2", "s": "10 mm"}
    result = evaluated(quantities=quantities, formulas={"y": expression})["quantities"]["y"]
    assert (result["value"], result["unit"]) == (pytest.approx(value), unit)


def test_habits_from_latex_become_markdown(tmp_path):
    write(tmp_path / "mein aufbau.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>')
    task = r"\textbf{Fett} \(x^2\) \[y = 1\] ![Bild](mein aufbau.svg){width=50%}"
    protokoll.render(
        protokoll.load({"quantities": {"x": "1 ± 0.1"}, "text": {"task": task}}, root=tmp_path),
        tmp_path / "e.html",
    )
    html = (tmp_path / "e.html").read_text(encoding="utf-8")
    assert all(
        part in html
        for part in ("<strong>Fett</strong>", "<i>x</i><sup>2</sup>", 'alttext="{}= 1"', "width:50%")
    )
