"""Splitting a header line into names when it does not use the table's separator."""

import re
from itertools import takewhile

from protokoll.datafiles.headers.cutting import TITLE
from protokoll.datafiles.headers.labels import read_label
from protokoll.datafiles.headers.spellings import known_unit, says_no_unit
from protokoll.datafiles.text.latex import without_latex

_NAME_WITH_UNIT = re.compile(
    r'"[^"]*"|(?:\S*(?:10\^-?\d+|\bmu) )?\S+(?: (?:/|in) (?:10\^\S+ |mu )?[^\s(\[]+| /\S+)?'
    r"(?:(?: /| in)? (?:\[[^\]]*\]|\([^)]*\)))?"
)
_WORD_OR_BRACKET = re.compile(r"(?:[^\s\[(]|\[[^\]]*\]|\([^)]*\))+")
_WORDS_UP_TO_UNIT = re.compile(r"\S[^\[(]*(?:\[[^\]]*\]|\([^)]*\))")
_REMARK_AT_THE_END = re.compile(r"\s+(?:#|//|<-|--|\((?=[^)]*[^\W\d_]{5})).*")


def ways_to_split_names(text: str, mark: str) -> list[list[str]]:
    """Return the ways to split a line into names, the most telling first. `mark` is its comment mark."""
    text = text.strip().removeprefix("; ")
    spaced = re.split(r"\s{2,}|\s*\t\s*", text)
    cuts = [text.split(";"), rejoin_bracketed(text.split(",")), re.split(r" \| ", text)]
    # The comma of "t, U" would stay with the name.
    cuts = [*cuts, spaced] if re.search(r"[,;]\s", text) else [spaced, *cuts]
    if mark:
        cuts.append(re.split(rf"\s{re.escape(mark)}", text))
    if not TITLE.match(text):
        cuts += _cuts_between_words(" ".join(without_latex(text).split()))
    if mark == "#" and text[:1].isalpha() and len(spaced) > 1:
        cuts.append([mark, *spaced])
    return [[word.strip().strip('"') for word in words] for words in cuts]


def _cuts_between_words(text: str) -> list[list[str]]:
    """Return the ways to group a line's words into names, each with the unit that may follow it."""
    if ": " in text:  # a setting, unless names with units follow the colon
        cuts = _cuts_between_words(text.rpartition(": ")[2])
        return [words for words in cuts if all(read_label(word).has_known_unit for word in words)]
    cuts = [_NAME_WITH_UNIT.findall(text)]
    with_units = list(takewhile(lambda word: read_label(word).has_known_unit, cuts[0]))
    remark = cuts[0][len(with_units) :]
    if len(with_units) > 1 and not any(read_label(word).has_known_unit for word in remark):
        cuts.append(with_units)
    if not _WORDS_UP_TO_UNIT.sub("", text).strip():
        cuts.append(_WORDS_UP_TO_UNIT.findall(text))
    words = _WORD_OR_BRACKET.findall(text)
    if len(words) % 2 == 0 and all("/" in word for word in words[1::2]) and "/" not in "".join(words[::2]):
        cuts.append(list(map(_name_with_unit, words[::2], words[1::2])))
    if all(word[0] in "[(" for word in words):
        cuts.append(words)
    if len(words) % 2 == 0 and all(known_unit(word) is not None for word in words[1::2]):
        cuts.append(list(map(_name_with_unit, words[::2], words[1::2])))
    units = _WORD_OR_BRACKET.findall(_REMARK_AT_THE_END.sub("", text))
    if all(known_unit(word) is not None or says_no_unit(word) for word in units):
        cuts.append(units)
    return cuts


def _name_with_unit(name: str, word: str) -> str:
    """Join two words to one heading: `Zeit (s)` from `Zeit s`, but `Zeit t/s` from `Zeit t/s`."""
    is_heading = "/" in word and read_label(word).name != word
    return f"{name} {word}" if is_heading else f"{name} ({word})"


def rejoin_bracketed(cells: list[str]) -> list[str]:
    """Join the cells again that were split at a comma inside brackets, as in `U (B = 2 T, mV)`."""
    joined: list[str] = []
    for index, cell in enumerate(cells):
        is_open = bool(joined) and joined[-1].count("(") > joined[-1].count(")")
        if is_open and any(later.count(")") > later.count("(") for later in cells[index : index + 3]):
            joined[-1] += f", {cell.strip()}"
        else:
            joined.append(cell)
    return joined
