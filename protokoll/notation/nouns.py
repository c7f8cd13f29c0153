"""A quantity's name as part of a sentence: "Spezifischer Widerstand" is "der spezifische Widerstand"."""

import re
from functools import cache

import yaml

from protokoll.basics.resources import DATA
from protokoll.definition.schema import Language

_ENDINGS = {"der": "er", "die": "e", "das": "es"}
"""Of an adjective with no article before it."""

_ADJECTIVE = re.compile(r"([^\W\d_]+e)[rs]?")
_NO_ONE_THING = re.compile(r"[,;:/&]|\b(und|oder|and|or)\b")


@cache
def _words(language: Language) -> dict[str, frozenset[str]]:
    lists = yaml.load((DATA / "nouns" / f"{language}.yaml").read_bytes(), yaml.BaseLoader)
    return {key: frozenset(words.split()) for key, words in lists.items()}


def with_article(name: str, language: Language) -> str | None:
    """In the nominative. None wherever that is not certain."""
    if not name.strip() or _NO_ONE_THING.search(name):
        return None
    return _german(name) if language == "de" else _english(name)


def within_sentence(name: str, language: Language) -> str:
    """Without an article, but small at its start if that is a common adjective."""
    first, space, rest = name.partition(" ")
    if language == "de" and space and _is_common_adjective(first):
        return f"{first.lower()} {rest}"
    return name


def _english(name: str) -> str | None:
    first = name.split(" ")[0]
    if first.lower() not in _words("en")["common"]:
        return None
    return f"the {first.lower()}{name.removeprefix(first)}"


def _german(name: str) -> str | None:
    words = name.split(" ")
    count = next((index for index, word in enumerate(words) if not _is_adjective(word)), None)
    article = None if count is None else _article_of(words[count])
    if article is None or not all(word.endswith(_ENDINGS[article]) for word in words[:count]):
        return None
    adjectives = [word.lower() if _is_common_adjective(word) else word for word in words[:count]]
    return " ".join([article, *(re.sub("[rs]$", "", word) for word in adjectives), *words[count:]])


def _is_common_adjective(word: str) -> bool:
    found = _ADJECTIVE.fullmatch(word)
    return found is not None and found[1].lower().removesuffix("e") in _words("de")["adjectives"]


def _is_adjective(word: str) -> bool:
    """One made from a person's name, as in "Plancksches Wirkungsquantum", keeps its capital."""
    if _is_common_adjective(word):
        return True
    found = _ADJECTIVE.fullmatch(word)
    if found is None or _article_of(word.capitalize()):
        return False
    return word.islower() or re.search("[^aeiou]sche$", found[1]) is not None


def _article_of(noun: str) -> str | None:
    if noun.islower():
        return None
    lists, word = _words("de"), noun.lower()
    for start in range(len(word)):
        for key in (*_ENDINGS, "neither"):
            if word[start:] in lists[key]:
                return key if key in _ENDINGS else None
    return None
