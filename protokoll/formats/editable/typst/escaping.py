"""Text as Typst markup, with only those escapes without which it would mean something else."""

import re
import unicodedata

from protokoll.mathematics.typst_names import quote

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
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
"""At the start of a line, this would begin a heading or an item of a list."""

_THIN_SPACE = re.compile(r"(?<=\S)[\u202f\u2009](?=\S)")
"""Within a number or an abbreviation it stays as it is, since its code would make them unreadable."""


def printable(text: str) -> str:
    """With a blank for each control character, as the PDF has it."""
    return _CONTROLS.sub(" ", text)


def string(text: str) -> str:
    """A string literal."""
    return quote(printable(text))


def escape(text: str) -> str:
    """For any place within a line. What starts a line must go through `escape_start` too."""
    text = re.sub(" +", " ", printable(text))
    escaped = {found.start() for found in _SYNTAX.finditer(text)} | _unmatched_brackets(text)
    kept = {found.start() for found in _THIN_SPACE.finditer(text)}
    characters = []
    for index, character in enumerate(text):
        if index in escaped:
            characters.append("\\" + character)
        else:
            characters.append(character if index in kept else _visible(character))
    return "".join(characters)


def escape_start(markup: str) -> str:
    """Markup that may stand at the start of a line or of a content block."""
    if not re.match(rf"[ \x00]*{MARKER}", markup):
        return markup
    return re.sub(r"[=+/.-]", r"\\\g<0>", markup, count=1)


def _visible(character: str) -> str:
    if character == "\u00a0":
        return "~"
    is_hidden = unicodedata.category(character) in ("Cf", "Cn", "Co", "Zs")
    if is_hidden and character != " ":
        return f"\\u{{{ord(character):x}}}"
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
