"""The German messages are found by their English words, so the code and `data/messages` must stay in step."""

import ast
import re
from pathlib import Path

import click
import pytest
from support import ROOT

import protokoll
from protokoll.basics.translation import SLOT, german_messages, in_german

PACKAGE = ROOT / "protokoll"
TREES = {path: ast.parse(path.read_text(encoding="utf-8")) for path in sorted(PACKAGE.rglob("*.py"))}
ENGLISH_ONLY = (
    # Damaged files of single instruments, limits of the exports, templates, and misuse of the API.
    "datafiles/formats/",
    "datafiles/tables/oscilloscopes.py",
    "formats/editable/latex/",
    "formats/editable/word/",
    "formats/templates.py",
    "formats/typst_engine.py",
    "formats/weasyprint_engine.py",
    "definition/documents/document.py",
)
PUT_TOGETHER = {
    # Here a slot holds words of the sentence, so only the finished messages have translations.
    "cannot X X and X",
    "the expression is X",
    "correlations: X",
    "cannot read X",
    "cannot read X: X",
    "X has no X that stands out of its noise",
    "X in column X X",
    "has a unit, while other cells of the column have none",
    "XIts columns are: X.",
    "Xrow X: X",
    "Give X entries.",
    "Set 'mode', or give a 'limit'. X",
    "X 'protokoll instruments' lists them all.",
    "X is not X",
    "X: X is undefinedX",
}


def words_of(node):
    """A string or f-string with X in each slot, or None for any other expression."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return node.value
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "X" for part in node.values)
    return None


def messages_in(tree):
    """What is given to an error as its cause or remedy, directly or through a variable of that name."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Call):
            called = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
            if called in ("Refusal", "error", "error_at", "Problem", "localised"):
                yield from map(words_of, node.args[-2:])
        elif isinstance(node, ast.Assign) and getattr(node.targets[0], "id", None) in ("cause", "remedy"):
            yield words_of(node.value)


def test_every_error_of_an_experiment_has_a_translation():
    checked = []
    for path, tree in TREES.items():
        if not path.relative_to(PACKAGE).as_posix().startswith(ENGLISH_ONLY):
            checked += filter(None, messages_in(tree))
    assert len(checked) > 500
    assert {text for text in checked if in_german(text) == text} - PUT_TOGETHER == set()


def test_every_translated_message_is_still_in_the_code():
    of_click = [ast.parse(path.read_bytes()) for path in Path(click.__file__).parent.glob("*.py")]
    strings = {words_of(node) or "" for tree in [*TREES.values(), *of_click] for node in ast.walk(tree)}
    code = "\n".join(strings)

    def is_made_of_strings(text):
        """The code may put a message together, so its words may lie in up to three strings."""
        spaces = [0, *(found.start() for found in re.finditer(" ", text)), len(text)]
        cuts = [(first, second) for first in spaces for second in spaces if first <= second]
        return any(
            all(part.strip(" .,") in code for part in (text[:i], text[i:j], text[j:])) for i, j in cuts
        )

    pieces = {piece for english in german_messages() for piece in SLOT.split(english)[::2]}
    assert [piece for piece in pieces if piece not in code and not is_made_of_strings(piece)] == []


def test_the_german_has_no_slot_that_the_english_lacks():
    for english, german in german_messages().items():
        assert set(SLOT.findall(german)) <= set(SLOT.findall(english)), english


def test_each_english_line_is_followed_by_one_indented_line():
    for path in (PACKAGE / "data/messages").glob("*.txt"):
        lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line and line[0] != "#"]
        assert [line.startswith("    ") for line in lines] == [False, True] * (len(lines) // 2), path


@pytest.mark.parametrize(
    ("english", "german"),
    [
        ("quantities.l.unit: unknown unit 'cmm'", "quantities.l.unit: Die Einheit 'cmm' ist unbekannt"),
        ("cannot add m and a plain number", "m und eine reine Zahl lassen sich nicht addieren"),
        ("'a plain number' is not a number", "'a plain number' ist keine Zahl"),
        ("'{text}' is not a number", "'{text}' ist keine Zahl"),
        ("'Nr. A: x' is not a number", "'Nr. A: x' ist keine Zahl"),
        (
            "Did you mean 'a'? 'protokoll instruments' lists them all.",
            "Meinten Sie 'a'? 'protokoll instruments' zeigt alle Geräte.",
        ),
        (
            "the fit does not converge: it finds no best value for a, b and c",
            "Der Fit konvergiert nicht: Er findet keinen besten Wert für a, b und c",
        ),
        ("no row meets the condition t > 1 and t < 0", "Keine Zeile erfüllt die Bedingung t > 1 and t < 0"),
        ("something new and unheard of", "something new and unheard of"),
    ],
)
def test_only_the_programs_words_are_translated(english, german):
    assert in_german(english) == german


@pytest.mark.parametrize(
    ("formula", "german"),
    [
        ("x + 1", "m und eine reine Zahl lassen sich nicht addieren"),
        ("1/(x - x[2])", "Der Wert lässt sich in Zeile 2 nicht berechnen"),
        ("x*y", "x hat 3 Zeilen, y hat 2 Zeilen"),
        ("sin(x)", "Das Argument von sin muss eine reine Zahl sein"),
        ("peaks(x, x)", "x hat kein Maximum"),
    ],
)
def test_a_message_that_the_code_puts_together_is_translated(formula, german):
    quantities = {"x": {"values": "1 2 3", "unit": "m"}, "y": {"values": "1 2"}}
    with pytest.raises(protokoll.InputError) as caught:
        protokoll.analyse({"quantities": quantities, "formulas": {"f": formula}})
    assert german in in_german(caught.value.problems[0].cause)
