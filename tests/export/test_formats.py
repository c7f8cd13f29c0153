import csv
import io
import subprocess

import pytest
from editable.latex_runs import needs_latex
from support import PENDULUM, write

import protokoll

HOSTILE = {
    "quantities": {
        "x_1": {
            "name": r"=cmd|a;+b \input{secret} 50% & ^^5c ☃",
            "symbol": r"\input{secret}",
            "unit": "µΩ",
            "value": "-2 ± 0.1",
        },
        "α": {"symbol": "^^5cinput", "unit": "°", "value": "30 ± 1"},
        "T": {"unit": "°C", "values": ["1 ± 0.1", None, "3 ± 0.1"]},
        "h": {"constant": "Newtonian constant of gravitation"},
        "p": "5 ‰ ± 1",
    },
    "formulas": {"y": "x_1*sin(α)"},
}


def test_csv_has_the_numbers_and_no_formula():
    rows = list(csv.DictReader(io.StringIO(protokoll.analyse(HOSTILE).export("csv"))))
    assert (float(rows[0]["value"]), float(rows[0]["total"]), rows[0]["unit"]) == (-2, 0.1, "µΩ")
    assert rows[0]["title"].startswith("'=cmd|a;'+b")
    assert [(row["row"], row["value"]) for row in rows if row["name"] == "T"] == [
        ("1", "1.0"),
        ("2", ""),
        ("3", "3.0"),
    ]


def test_latex_passes_no_command_of_the_users():
    latex = (
        protokoll.analyse(HOSTILE | {"results": ["x_1", "α"]}).export("latex").partition(r"\protokollset{")[2]
    )
    assert r"\input" not in latex
    assert "^^" not in latex
    assert r"\textbackslash{}input\{secret\} 50\% \&" in latex


def test_latex_has_the_rounded_result():
    assert r"\protokollset{value}{g}{\qty[output-decimal-marker={{,}}]{9.82}" in protokoll.analyse(
        PENDULUM
    ).export("latex")


@needs_latex("pdflatex")
def test_latex_compiles(tmp_path):
    write(
        tmp_path / "results.tex",
        protokoll.analyse(HOSTILE | {"results": ["x_1", "α", "h", "p"]}).export("latex"),
    )
    uses = r"\result{x_1} \resultvalue{α} \resultuncertainty{h} \resultvalue{p}"
    uses += r"\resulttable{results} \resulttable{budget y} \resulttable{series T}"
    preamble = (
        r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{amsmath,siunitx,booktabs}\input{results}"
    )
    write(tmp_path / "a.tex", rf"{preamble}\begin{{document}}{uses}\end{{document}}")
    compiled = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "a.tex"], cwd=tmp_path, capture_output=True, check=False
    )
    assert compiled.returncode == 0, compiled.stdout.decode(errors="replace")


@pytest.mark.parametrize(("kind", "start"), [("pdf", b"%PDF"), ("svg", b"<?xml"), ("png", b"\x89PNG")])
def test_figures_as_files(kind, start, tmp_path):
    (path,) = protokoll.analyse(PENDULUM).save_figures(tmp_path, kind)
    assert path == tmp_path / f"fit-line.{kind}"
    assert path.read_bytes().startswith(start)
