import copy
import random
import re

import pytest
from support import EXAMPLES, ROOT

from protokoll.basics.problems import InputError, Refusal
from protokoll.editor.yaml_editing import content_of, with_content


def changed(text, path, value):
    content = inner = content_of(text, "")
    for key in path[:-1]:
        inner = inner[key] if isinstance(inner, list) else inner.setdefault(key, {})
    if value is ...:
        del inner[path[-1]]
    else:
        inner[path[-1]] = value
    return with_content(text, content)


@pytest.mark.parametrize(
    ("before", "path", "value", "after"),
    [
        ("a:   1.50   # why\nb: 010\n", ["a"], "2,00", "a:   2,00   # why\nb: 010\n"),
        ("a:        # why\n", ["a"], "x", "a: x      # why\n"),
        ("a: x      # why\n", ["a"], None, "a:        # why\n"),
        ("h: {unit: cm,  value: }\n", ["h", "value"], "80,0", "h: {unit: cm,  value: '80,0'}\n"),
        ("t: {readings: , rows: 10}\n", ["t", "readings"], "1 2", "t: {readings: 1 2, rows: 10}\n"),
        ("t: {readings, rows: 10}\n", ["t", "readings"], "1 2", "t: {readings: 1 2, rows: 10}\n"),
        ("t: {unit: s}  # c\n", ["t", "value"], "3", "t: {unit: s, value: 3}  # c\n"),
        ("x: [0.10,  0.20, 0.30]\n", ["x", 1], "0.25", "x: [0.10,  0.25, 0.30]\n"),
        ("x: [1, 2]  # c\n", ["x"], ["1", "2", "3,5"], "x: [1, 2, '3,5']  # c\n"),
        ("x:\n- 1  # a\n- 2  # b\ny: 1\n", ["x"], ["1", "5", "3"], "x:\n- 1  # a\n- 5  # b\n- 3\ny: 1\n"),
        ("x:\n  - 1  # a\n  - 2  # b\n", ["x"], ["1"], "x:\n  - 1  # a\n  # b\n"),
        (
            "t:\n  a: x # c\n\n# end\n",
            ["t", "a"],
            "1\n\n# 2\n",
            "t:\n  a: | # c\n    1\n\n    # 2\n\n# end\n",
        ),
        ("a: | # c\n  # text\n\nb: 1\n", ["a"], "x: y", "a: 'x: y' # c\n\nb: 1\n"),
        ("a: 1", ["b", "c", "d"], "2", "a: 1\nb:\n  c:\n    d: 2\n"),
        ('s: "\\alpha"\nb: 1\n', ["b"], "2", 's: "\\alpha"\nb: 2\n'),
        ("s: 𝛼😀ä\nb: 1\n", ["b"], "2", "s: 𝛼😀ä\nb: 2\n"),
        ("a:\n  x: 1\n  y: 2\nb: 3\n", ["a", "x"], ..., "a:\n  y: 2\nb: 3\n"),
        ("a: &m {u: s}\nb:\n  <<: *m\n", ["b", "u"], "ms", "a: &m {u: s}\nb:\n  <<: *m\n  u: ms\n"),
        ("a: &m [1, 2]\nb: *m\n", ["b"], ["1", "3"], "a: &m [1, 2]\nb: [1, 3]\n"),
    ],
)
def test_only_the_changed_entry_is_written_anew(before, path, value, after):
    assert changed(before, path, value) == after


def test_an_entry_that_others_refer_to_is_not_changed_behind_their_back():
    with pytest.raises(Refusal, match="other entries"):
        changed("a: &m [1, 2]\nb: *m\n", ["a", 0], "5")


VALUES = [
    None,
    "1,50",
    "null",
    "- x",
    "# no comment",
    "a: b, [c] {d} 'e' \"f\" \\alpha",
    "„Zitat“",
    "{{ g }} und $\\frac{a}{b}$",
    "Zeile  \n\n  eingerückt\n# Titel\n",
    "  vorn\nhinten\n",
    "---\n...\n",
    ["1,5", "-", "2 ± 1"],
    [["1", "2"], "3"],
    [],
    {"file": "a b.csv", "column": "U, eff"},
    {"inner": {"text": "a\nb\n"}},
]


def paths_in(content, path=()):
    for key in content if isinstance(content, dict) else range(len(content)):
        yield (*path, key)
        if isinstance(content[key], dict | list):
            yield from paths_in(content[key], (*path, key))
    if isinstance(content, dict):
        yield (*path, "added")


def test_any_change_to_real_files_reads_back_and_keeps_every_comment():
    chance, tried = random.Random(15), 0
    for file in [*sorted(EXAMPLES.rglob("*.yaml")), *sorted((ROOT / "tests/cases").rglob("*.yaml"))]:
        try:
            text = file.read_text(encoding="utf-8")
            content = content_of(text, "")
        except (InputError, UnicodeDecodeError):
            continue
        if re.search(r": +&\w", text):
            continue
        comments = re.findall(r"(?m)^#.*|(?<=\S  ) *(# .*)", text)
        for _ in range(4):
            wanted = inner = copy.deepcopy(content)
            *outer, key = chance.choice(list(paths_in(content)))
            for step in outer:
                inner = inner[step]
            inner[key] = copy.deepcopy(chance.choice(VALUES))
            text, content = with_content(text, wanted), wanted
            assert content_of(text, "") == wanted
            tried += 1
        assert all(comment in text for comment in comments), file
    assert tried > 500
