"""A quantity's name gets its article only where that is certain."""

import pytest

from protokoll.notation.nouns import with_article, within_sentence


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Fallbeschleunigung", "die Fallbeschleunigung"),
        ("Drehimpuls", "der Drehimpuls"),
        ("Trägheitsmoment", "das Trägheitsmoment"),
        ("Quantensprung", "der Quantensprung"),
        ("Elastizitätsmodul", "der Elastizitätsmodul"),
        ("Boltzmann-Konstante", "die Boltzmann-Konstante"),
        ("Zeit für 10 Perioden", "die Zeit für 10 Perioden"),
        ("Quadrat der Periodendauer", "das Quadrat der Periodendauer"),
        ("Spezifischer Widerstand", "der spezifische Widerstand"),
        ("Mittlere spezifische Wärmekapazität", "die mittlere spezifische Wärmekapazität"),
        ("Logarithmisches Dekrement", "das logarithmische Dekrement"),
        ("Plancksches Wirkungsquantum", "das Plancksche Wirkungsquantum"),
        ("verdrängtes Volumen", "das verdrängte Volumen"),
        ("Masse Kugel", "die Masse Kugel"),
    ],
)
def test_german(name, expected):
    assert with_article(name, "de") == expected


@pytest.mark.parametrize(
    "name",
    [
        *("Impulse", "Fallzeiten", "Einzelwerte", "Abstandsquadrate", "Gemessene Winkel", "Solarmodul"),
        *(
            "Ballast",
            "Länge und Breite",
            "Masse, leer",
            "Die Länge",
            "masse",
            "Verdrängtes Volumen",
            "",
            "pH",
        ),
    ],
)
def test_a_plural_or_an_unknown_word_gets_no_article(name):
    assert with_article(name, "de") is None


def test_english_keeps_clear_of_proper_names():
    assert with_article("Focal length", "en") == "the focal length"
    assert with_article("Young's modulus", "en") is None


def test_only_a_common_adjective_becomes_small_in_a_list():
    names = ["Spezifischer Widerstand", "Plancksches Wirkungsquantum", "Masse der Kugel"]
    assert [within_sentence(name, "de") for name in names] == ["spezifischer Widerstand", *names[1:]]
