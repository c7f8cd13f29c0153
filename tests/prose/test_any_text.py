"""Whatever is typed, reading ends soon, and no word is lost."""

import random
import time
from contextlib import suppress

import pytest

from protokoll.basics.problems import InputError
from protokoll.nodes.walking import rewrite

# Left out is what hides words on purpose: comments, addresses, and arguments that are not printed.
FRAGMENTS = [
    *"$*_`\"'{}[]|&~^#>-:\\⸤⸥",
    *(
        "\n",
        "\n\n",
        "\n    ",
        " ",
        "$$",
        "**",
        "\\\\",
        "\\(",
        "\\)",
        "\\[",
        "\\]",
        "\n- ",
        "\n1. ",
        "\n> ",
        "\n# ",
    ),
    *("\n|--|--|\n", "\n```\n", "\nTabelle: ", "\nAbbildung: ", "[^1]", "\n[^1]: ", "^[", "![", "](a.png)"),
    *(
        "\\textbf{",
        "{\\bf ",
        "\\footnote{",
        "\\caption{",
        "\\section{}",
        "\\item ",
        "\\foo",
        "\\SI",
        "<br>",
        "@",
    ),
    *("\\begin{itemize}{}", "\\end{itemize}", "\\begin{tabular}{cc}", "\\end{tabular}", "\\begin{figure}[h]"),
    *(
        "\\end{figure}",
        "\\begin{align}",
        "\\end{align}",
        "\\includegraphics{a}",
        "\\begin{quote}",
        "\\end{quote}",
    ),
]


def test_no_word_is_lost(desk):
    generator = random.Random(1)
    for _ in range(400):
        parts = generator.choices(FRAGMENTS, k=generator.randint(1, 25))
        words = [f"wort{index}x" for index in range(len(parts)) if generator.random() < 0.5]
        for word in words:
            parts.insert(generator.randint(0, len(parts)), f" {word} ")
        text = "".join(parts)
        with suppress(InputError):
            printed = repr(desk.blocks(text))
            assert [word for word in words if word not in printed] == [], text
        printed = repr(desk.reader().cited(text, desk.location))
        assert [word for word in words if word not in printed] == [], text


@pytest.mark.parametrize(
    ("opening", "closing"),
    [
        ("\\textbf{", "}"),
        ("\\begin{itemize}\\item ", "\\end{itemize}"),
        ("\\begin{tabular}{c}", "\\end{tabular}"),
        ("\\bf ", ""),
        ("> ", ""),
        ("- ", ""),
        ("*a **b ", "** c*"),
        ("^[", "]"),
        ("![", "]"),
        ("\\(", ""),
        ("<!--", ""),
        ("\\newcommand{\\a}{\\SI{", ""),
        ('"a ', ""),
    ],
)
def test_depth_and_time_are_bounded(opening, closing, desk):
    start = time.process_time()
    blocks = desk.blocks(opening * 1500 + "Kern" + closing * 1500)
    assert "Kern" in repr(rewrite(blocks, lambda node: node))
    assert time.process_time() - start < 3


def test_macros_and_footnotes_cannot_multiply(desk):
    notes = "".join(f"[^{number}]: " + f"a[^{number + 1}]" * 9 + "\n" for number in range(30))
    desk.blocks("\\newcommand{\\m}{\\m\\m} \\m a[^0]\n\n" + notes)
    assert desk.notices
