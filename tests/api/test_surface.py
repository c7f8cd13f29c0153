"""What programs are written against. A change here breaks a promise."""

import inspect

import numpy as np
import pytest

import protokoll


def test_the_public_names_and_arguments():
    names = {
        "load",
        "analyse",
        "render",
        "Experiment",
        "Results",
        "Result",
        "Report",
        "Caveat",
        "InputError",
        "Problem",
    }
    assert set(protokoll.__all__) == names | {"__version__"}
    assert all(getattr(protokoll, name) for name in names)
    arguments = {
        name: list(inspect.signature(getattr(protokoll, name)).parameters)
        for name in ("load", "analyse", "render")
    }
    assert arguments == {
        "load": ["source", "convention", "language", "course", "root"],
        "analyse": ["experiment"],
        "render": ["source", "path", "variant", "templates", "engine", "format"],
    }


def test_a_notebook_gives_arrays_and_sees_html():
    quantities = {
        "x": {"readings": np.array([1.0, 3.0]), "unit": "m", "name": "<b>"},
        "s": {"values": np.arange(3), "stat": np.float64(0.5)},
    }
    results = protokoll.analyse({"quantities": quantities})
    assert (results.final, list(results)) == (("x",), ["x", "s"])
    assert (results["x"].value, results["x"].stat, str(results["x"])) == (2, 1, "x = (2,0 ± 1,0) m")
    assert (results["s"].value, results["s"].total, results["s"].text) == ([0, 1, 2], [0.5] * 3, None)
    assert "&lt;b&gt;" in results._repr_html_()
    assert results["x"]._repr_html_().startswith("<i>x</i> = ")


def test_a_definition_without_readings_loads_but_has_no_results(tmp_path):
    experiment = protokoll.load({"quantities": {"x": {"unit": "m"}}})
    assert protokoll.render(experiment, tmp_path / "e.html", variant="handout").path.exists()
    with pytest.raises(protokoll.InputError, match="there are no numbers"):
        protokoll.analyse(experiment)
