"""Mistakes of a first experiment file: each is reported at its own line, with the remedy that mends it."""

import pytest
from support import evaluated, refusal, run, warning_codes, write

FILE = """\
parts:
  dichte:
    quantities:
      m:
        name: Masse
        unit: g
        value: 42,6
        digit: 0.1 g
      V: 15.8 cm^3 ± 0.1 cm^3
    formulas:
      rho: m/V
text:
  procedure: Wir haben gemessen.
  discussion: |
    Gut.
code: E1
"""


@pytest.mark.parametrize(
    ("right", "wrong", "line", "remedy"),
    [
        ("        unit: g", "\tunit: g", 6, "Use spaces"),
        ("unit: g", "unit:g", 6, "a space after the colon"),
        ("name: Masse", "name:Masse", 5, "a space after the colon"),
        ("value: 42,6", "value = 42,6", 7, "Write 'key: value'"),
        ("gemessen.\n", "gemessen.\n  Dann gewogen.\n", 14, "indented below 'key: |'"),
        ("    Gut.", "  Gut.", 15, "indented below 'key: |'"),
        ("    formulas:", "formeln_2:", 10, "Check the indentation"),
        ("        unit: g\n", "", 7, "lack its 'unit'"),
        ("m/V", "mV", 11, "Did you mean 'm*V'?"),
        ("m/V", "Pi*m/V", 11, "Did you mean 'pi'?"),
        ("m/V", "m/h", 11, "'planck constant'"),
        ("value: 42,6", "values: Masse", 7, "{column: NAME}"),
    ],
)
def test_a_mistake_is_found_at_its_line(right, wrong, line, remedy, tmp_path):
    message = refusal(write(tmp_path / "e.yaml", FILE.replace(right, wrong)))
    assert f"e.yaml:{line}: " in message
    assert remedy in message


def test_a_missing_file_names_the_folder_and_the_forgotten_suffix(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path / "labor/v.yaml", FILE).parent)
    assert "there is no file 'v' in 'labor'\n    Did you mean 'v.yaml'?" in refusal("v")


def test_the_terminals_accept_can_be_pasted(tmp_path):
    doubtful = (
        "quantities:\n  a: {readings: 1 1 1}\n  b: {readings: [2], stat: 0.1}\ntext:\n  task: Messen.\n"
    )
    path = write(tmp_path / "e.yaml", doubtful)
    said = run("results", path).stderr
    heading, *codes = said[said.index("accept:") :].splitlines()
    write(path, doubtful + "\n".join([heading, *(f"{code} Ein Grund." for code in codes)]))
    assert len(codes) > 1
    assert run("results", path, "--strict").exit_code == 0


@pytest.mark.parametrize(
    ("arguments", "german"),
    [
        ("biuld", "Meinten Sie 'build'?"),
        ("v.yaml", "protokoll build DATEI"),
        ("build", "fehlt der Name der Datei"),
        ("build v.yaml --format word", "'word' steht bei '--format' nicht zur Wahl"),
        ("build v.yaml --schnell", "Die Option '--schnell' gibt es nicht"),
        ("results mein versuch.yaml", "in Anführungszeichen"),
        ("watch nirgends.yaml", "'nirgends.yaml' gibt es nicht"),
    ],
)
def test_a_mistyped_command_is_explained_in_german(arguments, german, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "de")
    outcome = run(*arguments.split())
    assert outcome.exit_code == 2
    assert german in outcome.stderr


def test_a_row_of_repeats_does_not_lack_an_uncertainty():
    def codes(first_row):
        return warning_codes(evaluated(quantities={"x": {"values": [first_row, "3.10 ± 0.03"]}}))

    assert codes([1, 2, 3]) == set()
    assert codes(2) == {"cell-without-uncertainty"}
