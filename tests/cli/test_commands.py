import json
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from support import ROOT, run, write

import protokoll
from protokoll.definition.conventions import shipped_names

DATA = ROOT / "tests/cases/input/data"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_starter_builds_and_is_never_overwritten():
    assert run("init").exit_code == 0
    built = run("build", "experiment.yaml")
    assert built.exit_code == 0
    assert "text.background" in built.stderr
    assert Path("output/experiment.pdf").read_bytes().startswith(b"%PDF")
    write(Path("experiment.yaml"), "mine")
    assert (run("init").exit_code, Path("experiment.yaml").read_text()) == (2, "mine")


def test_every_listed_example_can_be_copied_and_covers_the_conventions():
    names = [line.split()[0] for line in run("init", "--list").stdout.splitlines()]
    for name in names:
        assert run("init", name, "-o", name).exit_code == 0
    assert {protokoll.load(f"{name}/{name}.yaml").convention for name in names} == set(shipped_names())
    assert "fadenpendel" in run("init", "fadenpendl").stderr


@pytest.mark.parametrize("data", sorted(DATA.iterdir()), ids=lambda path: path.name)
def test_a_starter_from_a_data_file_evaluates(data):
    assert run("init", "--from", data).exit_code == 0
    quantities = protokoll.analyse(f"{data.stem}.yaml").values()
    assert sum(len(quantity.value) >= 6 for quantity in quantities) >= 2


def test_a_starter_takes_columns_and_units_from_the_file():
    shutil.copy(DATA / "picoscope.csv", ".")
    run("init", "--from", "picoscope.csv")
    assert {name: result.unit for name, result in protokoll.analyse("picoscope.yaml").items()} == {
        "Time": "ms",
        "A": "V",
    }


def test_exit_codes():
    write(Path("fine.yaml"), "quantities: {x: 1 ± 0.1}")
    write(Path("doubtful.yaml"), "quantities: {x: 1}")
    write(Path("bad.yaml"), "quantities: {x: eins}")
    for command in (["results"], ["check"], ["build", "--format", "html"]):
        codes = [
            run(*command, f"{name}.yaml", "--strict").exit_code
            for name in ("fine", "doubtful", "bad", "absent")
        ]
        assert codes == [0, 1, 2, 2]
    assert run("results", "doubtful.yaml").exit_code == 0
    assert sorted(path.name for path in Path("output").iterdir()) == ["doubtful.html", "fine.html"]


def test_options_replace_the_files_keys():
    write(Path("e.yaml"), "convention: hannover\nquantities: {x: {value: 1, limit: 0.3}}")
    results = json.loads(
        run("results", "e.yaml", "--format", "json", "--convention", "gum", "--language", "en").stdout
    )
    assert (results["convention"], results["quantities"]["x"]["text"]) == ("gum", "1.00 ± 0.17")


def test_looking_things_up():
    assert protokoll.__version__ in run("--version").stdout
    assert "0.5 % + 4 digits" in run("instruments", "PeakTech 2015").stdout
    assert run("instruments", "flux capacitor").exit_code == 2
    assert "t·s/√n" in run("conventions", "hannover").stdout
    assert "Channel A" in run("data", DATA / "picoscope.csv").stdout


def test_watch_follows_the_data_and_survives_an_error():
    write(Path("e.yaml"), "quantities: {x: {readings: {file: d.csv}}}")
    write(Path("d.csv"), "x\n1\n3\n")
    command = [sys.executable, "-m", "protokoll", "watch", "e.yaml", "-o", "e.html"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, encoding="utf-8"
    ) as watcher:

        def next_build():
            lines = []
            while (line := watcher.stdout.readline()) and "Watching" not in line:
                lines.append(line)
            return "".join(lines)

        # If a change is missed, the test fails instead of waiting for ever.
        guard = threading.Timer(90, watcher.kill)
        guard.start()
        try:
            assert "Wrote" in next_build()
            Path("d.csv").unlink()
            assert "error" in next_build()
            assert "2,0" in Path("e.html").read_text(encoding="utf-8")
            write(Path("new.csv"), "x\n76\n78\n").replace("d.csv")
            assert "Wrote" in next_build()
            assert "77,0" in Path("e.html").read_text(encoding="utf-8")
        finally:
            guard.cancel()
            watcher.kill()
