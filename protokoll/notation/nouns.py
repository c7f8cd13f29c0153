"""Fits a quantity's name into a sentence: "Spezifischer Widerstand" becomes "der spezifische Widerstand"."""

import re
from functools import cache
from itertools import takewhile

import yaml

from protokoll.basics.resources import DATA
from protokoll.definition.schema import Language

_ENDINGS = {"der": "er", "die": "e", "das": "es"}
"""For each article, the ending of an adjective that stands without it, as in "spezifischer Widerstand"."""

_ADJECTIVE = re.compile(r"([^\W\d_]+e)[rs]?")
_ENUMERATION = re.compile(r"[,;:/&]|\b(und|oder|and|or)\b")


@cache
def _word_lists(language: Language) -> dict[str, frozenset[str]]:
    lists = yaml.load((DATA / "nouns" / f"{language}.yaml").read_bytes(), yaml.BaseLoader)
    return {key: frozenset(words.split()) for key, words in lists.items()}


def with_article(name: str, language: Language) -> str | None:
    """Return the name with its definite article in the nominative, or None if that is not certain."""
    if not name.strip() or _ENUMERATION.search(name):
        return None
    return _with_german_article(name) if language == "de" else _with_english_article(name)


def within_sentence(name: str, language: Language) -> str:
    """Return the name for the middle of a sentence: a common German adjective loses its capital."""
    first, space, rest = name.partition(" ")
    if language == "de" and space and _is_common_adjective(first):
        return f"{first.lower()} {rest}"
    return name


def _with_english_article(name: str) -> str | None:
    first = name.split(" ")[0]
    if first.lower() not in _word_lists("en")["common"]:
        return None
    return f"the {first.lower()}{name.removeprefix(first)}"


def _with_german_article(name: str) -> str | None:
    words = name.split(" ")
    adjectives = list(takewhile(_is_adjective, words))
    rest = words[len(adjectives) :]
    article = _article_of(rest[0]) if rest else None
    if article is None or not all(word.endswith(_ENDINGS[article]) for word in adjectives):
        return None
    # An adjective from a person's name keeps its capital.
    adjectives = [word.lower() if _is_common_adjective(word) else word for word in adjectives]
    return " ".join([article, *(re.sub("[rs]$", "", word) for word in adjectives), *rest])


def _is_common_adjective(word: str) -> bool:
    adjective = _ADJECTIVE.fullmatch(word)
    return adjective is not None and adjective[1].lower().removesuffix("e") in _word_lists("de")["adjectives"]


def _is_adjective(word: str) -> bool:
    """Tell whether a German word is an adjective, also one from a person's name, such as "Plancksches"."""
    if _is_common_adjective(word):
        return True
    adjective = _ADJECTIVE.fullmatch(word)
    if adjective is None or _article_of(word.capitalize()):
        return False
    return word.islower() or re.search("[^aeiou]sche$", adjective[1]) is not None


def _article_of(noun: str) -> str | None:
    """Find a German noun's article by the longest listed ending, since a compound goes by its last part."""
    if noun.islower():
        return None
    lists, word = _word_lists("de"), noun.lower()
    for start in range(len(word)):
        for key in (*_ENDINGS, "neither"):
            if word[start:] in lists[key]:
                return key if key in _ENDINGS else None
    return None
