"""Text as Typst markup, with only those escapes without which it would mean something else."""

import re
import unicodedata

from protokoll.formats.typst_source import printable
from protokoll.mathematics.typst_names import quote, unicode_escape

_LATIN = "0-9A-Za-zÀ-ÖØ-öø-ɏ"
_SYNTAX = re.compile(
    rf"""
    [\\#$`~"']
    | (?<![{_LATIN}])[*_] | [*_](?![{_LATIN}])  # within a word, they are text
    | [<@](?![ =(),;!?])                        # a label or a reference
    | /(?=/)                                    # a comment, or a web address
    | -(?=[-?]) | (?<![{_LATIN}])-(?=[^\W_A-Za-z])  # a dash, a soft hyphen, a minus
    | \.(?=\.\.)
    """,
    re.X,
)
MARKER = r"(?:=+|[-+/]|[0-9]+\.)(?:[\s\x00\x01]|$)"
"""A pattern for what would begin a heading or an item of a list at the start of a line."""

_THIN_SPACE = re.compile(r"(?<=\S)[\u202f\u2009](?=\S)")
"""A thin space within a number or an abbreviation stays as it is, since its code would be unreadable."""


def string_literal(text: str) -> str:
    """Return the text as a Typst string, with a blank for each control character."""
    return quote(printable(text))


def escape(text: str) -> str:
    """Escape text for any place within a line. What starts a line must go through `escape_start` too."""
    text = re.sub(" +", " ", printable(text))
    escaped = {match.start() for match in _SYNTAX.finditer(text)} | _unmatched_brackets(text)
    kept = {match.start() for match in _THIN_SPACE.finditer(text)}
    characters = []
    for index, character in enumerate(text):
        if index in escaped:
            characters.append("\\" + character)
        else:
            characters.append(character if index in kept else _visible(character))
    return "".join(characters)


def escape_start(markup: str) -> str:
    """Escape the first sign of markup that starts a line or a content block, if it would be a marker."""
    if not re.match(rf"[ \x00]*{MARKER}", markup):
        return markup
    return re.sub(r"[=+/.-]", r"\\\g<0>", markup, count=1)


def _visible(character: str) -> str:
    """Return an escape for an invisible character, and any other as it is."""
    if character == "\u00a0":
        return "~"
    is_hidden = unicodedata.category(character) in ("Cf", "Cn", "Co", "Zs")
    if is_hidden and character != " ":
        return unicode_escape(character)
    return character


def _unmatched_brackets(text: str) -> set[int]:
    openings, closings = [], []
    for bracket in re.finditer(r"[\[\]]", text):
        if bracket[0] == "[":
            openings.append(bracket.start())
        elif openings:
            openings.pop()
        else:
            closings.append(bracket.start())
    return {*openings, *closings}
