"""Users' text stays text in the Word file."""

import random
import re
from contextlib import suppress

import pytest
from editable.word_files import assert_valid, rendered, text_in, written
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image as Pillow
from prose.test_any_text import FRAGMENTS

import protokoll
from protokoll.nodes.blocks import (
    Bibliography,
    BibliographyEntry,
    Cell,
    Code,
    Column,
    Equation,
    EquationRow,
    Heading,
    Note,
    Paragraph,
    Table,
)
from protokoll.nodes.inline import Citation, Footnote, Link, Math, Reference, span

HOSTILE = [
    '</w:t></w:r><w:fldSimple w:instr="INCLUDETEXT x"/>',
    '{ DDEAUTO a b } \\* MERGEFORMAT " \\h',
    "&amp; &#19; <![CDATA[ ]]> <?xml?> <!--",
    "9 \u202e𝔘 {{ x }} {% y %}",
]


def everywhere(text):
    blocks = (
        Heading(text, labels=(text,)),
        Paragraph(span(text, Footnote(text), Link("https://example.org/" + text, text))),
        Paragraph(span(Reference(text), Citation((text,), text))),
        Equation((EquationRow((Math("a"),), tag=text, labels=("tagged",)),)),
        Paragraph(Reference("tagged")),
        Table(text, (Column(text, (Cell(text),)),), labels=(f"tab:{text}",)),
        Note("warning", text, text),
        Code(text),
        Bibliography((BibliographyEntry(text, text),)),
    )
    words = dict.fromkeys(("page", "of", "table", "figure"), text)
    return written(*blocks, title=text, code=text, kind=text, institution=text, authors=(text,), words=words)


@pytest.mark.parametrize("text", HOSTILE)
def test_markup_and_field_codes_are_printed(text):
    word = everywhere(text)
    assert_valid(word)
    for style in ("Title", "Institution", "Heading2", "Code"):
        assert word.texts(style) == [text]
    assert word.texts("TableText") == [text, text]
    assert word.texts("TableCaption") == [f"{text}\u00a01: {text}"]
    assert word.texts("EquationNumber") == [f"({text})"]
    assert word.complaints == ()


@given(st.text(st.characters(), min_size=1, max_size=12) | st.text(min_size=300, max_size=300))
@settings(max_examples=40)
def test_any_characters_give_a_valid_file(text):
    assert_valid(everywhere(text))


def test_the_marks_of_a_field_are_replaced_with_a_word():
    word = written(Paragraph("a\x13PAGE\x14b\x15\ud800c"))
    assert word.texts("BodyText") == ["a PAGE b  c"]
    assert "control character" in word.complaints[0]


@pytest.mark.parametrize(
    ("address", "expected"),
    [
        ("https://example.org/a b?q=5%#x#y", "https://example.org/a%20b?q=5%25#x%23y"),
        ("https://müller.example.org/ä", "https://xn--mller-kva.example.org/%C3%A4"),
        ("mailto:a@example.org", "mailto:a@example.org"),
        ("https://[example.org", None),
        ("https://example.org:port/", None),
        ("https://example.org:99999/", None),
        ("mailto:a b", None),
        ("file:///notes.txt", None),
    ],
)
def test_only_valid_addresses_become_links(address, expected):
    word = written(Paragraph(Link(address, "hier")))
    assert_valid(word)
    assert word.texts("BodyText") == ["hier"]
    assert word.links() == ([expected] if expected else [])
    assert bool(word.complaints) == (expected is None)


def test_no_word_of_random_prose_is_lost(tmp_path):
    Pillow.new("RGB", (2, 2)).save(tmp_path / "a.png")
    generator = random.Random(3)
    for _ in range(40):
        parts = generator.choices(FRAGMENTS, k=generator.randint(5, 30))
        text = "".join(f"{part} wort{index}x " for index, part in enumerate(parts))
        with suppress(protokoll.InputError):
            loaded = protokoll.load({"quantities": {"x": "1 ± 0.1"}, "text": {"task": text}}, root=tmp_path)
            word = rendered(loaded, tmp_path / "r.docx")
            assert_valid(word)
            printed = text_in(word.body) + text_in(word.parts["word/footnotes.xml"])
            assert [found for found in re.findall(r"wort\d+x", text) if found not in printed] == [], text
