"""LaTeX as a stream of tokens, from which commands take their arguments."""

import re
from collections.abc import Iterable

from protokoll.mathematics.errors import MathError

_LONGEST = 20_000
"""The most characters that one formula may have, before and after expansion."""

DEEPEST = 40
"""The deepest that groups and arguments may be nested."""

PLACEHOLDER = re.compile(r"\{\{ +([\w.]+) +\}\}")
"""This matches a result within a formula, `{{ name }}` or `{{ name.aspect }}`.

Without the spaces, {{a}} is two groups.
"""

_TOKEN = re.compile(r"\{\{ +[\w.]+ +\}\}|\\[A-Za-z]+|\\.|[0-9]+|\s+|.", re.DOTALL)
_FINAL_WORD = re.compile(r"(?<!\\)(?:\\\\)*\\[A-Za-z]+\Z")
_GAP = re.compile(r"\s*-?(?:[0-9.{,}]+\s*(?:pt|mm|cm|em|ex|in|bp)|[0-9.]*\s*\\[a-z]*(?:skip|amount|jot))\s*")
_LONGEST_GAP = 20
"""The tokens within which the length after a line break must end."""
_PER_CENT = r"(?:[0-9]\)?|\\[,; ]|~| \}\})[ \t]*%|%[)\]}]"
"""A % in these places is a per cent sign, and starts no comment."""

_COMMENT = re.compile(rf"(?P<kept>{_PER_CENT}|\\.)|(?:(?<!\S)%[^\n]*|%[ \t]*)(?=\n)", re.DOTALL)


def tokenize(tex: str) -> list[str]:
    """Split into commands, runs of digits, runs of white space, placeholders and single characters."""
    return _TOKEN.findall(tex)


def join(pieces: Iterable[str]) -> str:
    """Concatenate LaTeX, with a space where a letter would run into the command before it."""
    joined = []
    previous = ""
    for piece in pieces:
        if not piece:
            continue
        if piece[0].isalpha() and "\\" in previous and _FINAL_WORD.search(previous[-40:]):
            joined.append(" ")
        joined.append(piece)
        previous = piece
    return "".join(joined)


def trim(tex: str) -> str:
    """Strip white space from both ends, but not the space of a final `\\ `."""
    stripped = tex.strip()
    backslashes = len(stripped) - len(stripped.rstrip("\\"))
    return stripped + " " if backslashes % 2 and tex[-1].isspace() else stripped


def is_command_word(token: str) -> bool:
    r"""Whether the token is a command made of letters, as \alpha is and \% is not."""
    return token[:1] == "\\" and token[1:].isalpha()


def is_digits(token: str) -> bool:
    """Whether the token is a run of the digits 0 to 9."""
    return token.isdigit() and token.isascii()


def nesting_change(token: str) -> int:
    r"""Return 1 for {, \left and \begin, −1 for what closes them, and 0 for any other token."""
    return (token in ("{", r"\left", r"\begin")) - (token in ("}", r"\right", r"\end"))


def strip_comments(tex: str) -> str:
    """Remove comments. A `%` after a number, in the last line or inside a word starts none."""
    if "%" not in tex:
        return tex
    lines, newline, last = tex.rpartition("\n")
    return _COMMENT.sub(lambda match: match["kept"] or "", lines + newline) + last


def check_length(tex: str) -> None:
    """Refuse a formula that is too long to typeset."""
    if len(tex) > _LONGEST:
        raise MathError(f"a formula of more than {_LONGEST} characters")


class Reader:
    """Hands out tokens from left to right. At the end, it gives the empty string."""

    def __init__(self, tex: str) -> None:
        self._pending = tokenize(tex)
        self._pending.reverse()

    def __bool__(self) -> bool:
        return bool(self._pending)

    def copy(self) -> "Reader":
        """Return a reader with which to look ahead."""
        duplicate = Reader("")
        duplicate._pending = self._pending.copy()
        return duplicate

    def take(self) -> str:
        """Remove and return the next token."""
        return self._pending.pop() if self._pending else ""

    def take_character(self) -> str:
        """Take the next visible token, but only the first of several digits, as TeX does."""
        self.skip_space()
        token = self.take()
        if len(token) > 1 and is_digits(token):
            self._pending.append(token[1:])
            return token[0]
        return token

    def peek(self, ahead: int = 0) -> str:
        """Return a coming token without taking it."""
        return self._pending[-1 - ahead] if ahead < len(self._pending) else ""

    def peek_text(self, count: int, ahead: int = 0) -> str:
        """Return `count` coming tokens as one string, without taking them."""
        return "".join(map(self.peek, range(ahead, ahead + count)))

    def peek_visible(self) -> str:
        """Return the next token that is not white space."""
        for token in reversed(self._pending):
            if not token.isspace():
                return token
        return ""

    def push(self, tex: str) -> None:
        """Put LaTeX in front of what is left."""
        self._pending.extend(reversed(tokenize(tex)))

    def skip_space(self) -> None:
        """Drop white space."""
        while self._pending and self._pending[-1].isspace():
            self._pending.pop()

    def accept(self, token: str) -> bool:
        """Take the next visible token if it is this one, and return whether it was."""
        if self.peek_visible() != token:
            return False
        self.skip_space()
        self._pending.pop()
        return True

    def rest(self) -> str:
        """Take everything that is left."""
        pending, self._pending = self._pending, []
        return join(reversed(pending))

    def start_of_formula(self, command: str) -> str:
        """Take the first token of an argument that is a formula."""
        token = self.take_character()
        if token in ("", "}", "&", "^", "_", "\\\\"):
            raise MathError(f"missing argument of {command}")
        return token

    def argument(self, command: str) -> str:
        """Take a group without its braces, or else one token."""
        token = self.take_character()
        if token == "{":
            return self.until("}")
        if token in ("", "}", "&", "\\\\"):
            raise MathError(f"missing argument of {command}")
        return token

    def enclosed(self, opening: str, closing: str) -> str | None:
        """Take what stands between the two brackets, or return None if `opening` does not come next."""
        if not self.accept(opening):
            return None
        return self.until(closing, opening)

    def option(self) -> str | None:
        """Take an argument in square brackets, if there is one."""
        return self.enclosed("[", "]")

    def until(self, closing: str, opening: str = "") -> str:
        """Take everything up to `closing`, which is dropped. Groups and inner pairs are kept whole."""
        taken: list[str] = []
        groups = 0
        pairs = 0
        while self._pending:
            token = self._pending.pop()
            if token == closing and not groups and not pairs:
                return join(taken)
            if token == "{":
                groups += 1
            elif token == "}":
                groups -= 1
            elif token == closing and not groups:
                pairs -= 1
            elif token == opening and not groups:
                pairs += 1
            if groups < 0:
                break
            taken.append(token)
        raise MathError(f"missing {closing}")


def skip_row_gap(reader: Reader) -> None:
    """Drop the star and the length after a line break, as in `\\\\[2mm]`. Other brackets are content."""
    if reader.peek() == "*":
        reader.take()
    if reader.peek_visible() != "[":
        return
    ahead = reader.peek_text(_LONGEST_GAP).lstrip()
    if "]" in ahead and _GAP.fullmatch(ahead[1 : ahead.index("]")]):
        reader.option()
