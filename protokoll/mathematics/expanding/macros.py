"""The user's own commands: finding their definitions, and replacing their uses."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.tokens import Reader, join, tokenize

_MOST_STEPS = 20_000
_MOST_ADDED = 200_000
"""The most characters that macros may add to one text."""

_LONGEST_GROUP = 10_000
_MOST_DEFINITIONS = 1_000

_DEFINERS = frozenset(
    {"newcommand", "renewcommand", "providecommand", "def", "DeclareMathOperator", "DeclareSIUnit"}
)

_CODE = (
    r"^[ \t]*(?P<fence>`{3,}(?=[^`\n]*$)|~{3,})(?s:.*?)(?:^[ \t]*(?P=fence)[`~]*[ \t]*$|\Z)"
    r"|(?<!`)(?P<ticks>`+)(?!`)(?:[^\n]|\n(?![ \t]*\n))+?(?<!`)(?P=ticks)(?!`)"
)
_LANDMARK = re.compile(rf"(?P<code>{_CODE})|\\(?P<name>[A-Za-z]+)|\\.|(?P<dollars>\$\$?)", re.MULTILINE)
"""This matches all that a search for definitions must notice: code, commands and dollar signs."""

_NAME = r"\s*(?:\{\s*\\(?P<braced>[A-Za-z]+)\s*\}|\\(?P<bare>[A-Za-z]+))"
_OPTION = r"\[(?P<default>(?:[^\[\]{}]|\{[^{}]*\})*)\]"
_COMMAND_HEAD = re.compile(rf"\*?{_NAME}\s*(?:\[\s*(?P<count>[0-9])\s*\]\s*(?:{_OPTION}\s*)?)?")
_HEADS = {
    "def": re.compile(rf"{_NAME}\s*(?P<parameters>(?:#[1-9])*)\s*(?=\{{)"),
    "DeclareMathOperator": re.compile(rf"(?P<star>\*?){_NAME}\s*"),
    "DeclareSIUnit": re.compile(rf"\s*(?:{_OPTION})?{_NAME}\s*"),
}
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)
_COMMAND = re.compile(r"\\[A-Za-z]+")
_PARAMETER = re.compile(r"(\\.|##|#[1-9])", re.DOTALL)


@dataclass(frozen=True)
class Macro:
    """A command that stands for `body`, in which #1 to #9 are its arguments."""

    body: str
    arguments: int = 0
    default: str | None = None
    """If given, the first argument is optional, and this is its value when left out."""

    def fill(self, command: str, reader: Reader) -> str:
        """Take the arguments from the reader, and return the body with them in place."""
        values = []
        if self.default is not None:
            option = reader.option()
            values.append(self.default if option is None else option)
        while len(values) < self.arguments:
            values.append(reader.argument(command))
        if not values:
            return self.body
        by_mark = {f"#{number}": value for number, value in enumerate(values, 1)}
        # Splitting at escapes keeps \#1 as it is; the other pieces are glued back unchanged.
        pieces = [""]
        for piece in _PARAMETER.split(self.body):
            if piece in by_mark:
                pieces += [by_mark[piece], ""]
            else:
                pieces[-1] += piece
        if sum(map(len, pieces)) > _MOST_ADDED:
            raise MathError(f"{command} expands without end")
        return join(pieces)


class ExpansionLimit:
    """Counts expansions and their length, so that a macro that calls itself is refused."""

    def __init__(self) -> None:
        self._steps = 0
        self._added = 0

    def record(self, command: str, replacement: str) -> None:
        """Count one expansion. Raises `MathError` once there have been too many."""
        self._steps += 1
        self._added += len(replacement)
        if self._steps > _MOST_STEPS or self._added > _MOST_ADDED:
            raise MathError(f"{command} expands without end")


def take_macros(text: str) -> tuple[str, dict[str, Macro]]:
    """Return the text without its definitions, on as many lines as before, and the macros by name.

    Code is left alone. So is a definition that cannot be read, which is then reported where it stands.
    """
    macros: dict[str, Macro] = {}
    kept: list[str] = []
    formula_start: int | None = None  # where in `kept` the current formula starts
    has_definition = False
    attempts = 0
    position = 0
    while landmark := _LANDMARK.search(text, position):
        kept.append(text[position : landmark.start()])
        position = landmark.end()
        definition = None
        if landmark["name"] in _DEFINERS and attempts < _MOST_DEFINITIONS:
            attempts += 1
            definition = _read_definition(landmark["name"], text, position)
        if definition:
            name, macro, position = definition
            if landmark["name"] != "providecommand" or name not in macros:
                macros[name] = macro
            kept.append("\n" * text.count("\n", landmark.start(), position))
            has_definition = True
        elif not landmark["dollars"]:
            kept.append(landmark[0])
        elif formula_start is not None and has_definition and not "".join(kept[formula_start + 1 :]).strip():
            # The formula held only definitions, so its dollar signs go too.
            position = min(position, landmark.start() + len(kept[formula_start]))
            kept[formula_start] = ""
            formula_start = None
        else:
            # Only a blank stretch matters, so the parity of dollars need hold just within a paragraph.
            is_closing = formula_start is not None and "\n\n" not in "".join(kept[formula_start:])
            formula_start = None if is_closing else len(kept)
            has_definition = False
            kept.append(landmark[0])
    kept.append(text[position:])
    return "".join(kept), macros


def group_end(text: str, start: int) -> int | None:
    """Return the index after the group whose opening brace is at `start`, or None if it does not close."""
    depth = 0
    for brace in _BRACE.finditer(text, start, start + _LONGEST_GROUP):
        if brace[0] == "{":
            depth += 1
        elif brace[0] == "}":
            depth -= 1
            if not depth:
                return brace.end()
    return None


def _read_definition(definer: str, text: str, start: int) -> tuple[str, Macro, int] | None:
    r"""Read what follows a command such as \newcommand. Return the name, the macro and where it ends."""
    head = _HEADS.get(definer, _COMMAND_HEAD).match(text, start)
    if head is None:
        return None
    if alias := _COMMAND.match(text, head.end()):
        body, end = alias[0], alias.end()
    elif text.startswith("{", head.end()) and (closed := group_end(text, head.end())):
        body, end = text[head.end() + 1 : closed - 1], closed
    else:
        return None
    # A use must not add lines to the text that it stands in.
    body = re.sub(r"\s*\n\s*", " ", re.sub(r"(?<![\\0-9])%[^\n]*\n\s*", "", body))
    if definer == "def":
        macro = Macro(body, head["parameters"].count("#"))
    elif definer == "DeclareMathOperator":
        macro = Macro(rf"\operatorname{head['star']}{{{body}}}")
    elif definer == "DeclareSIUnit":
        macro = Macro(rf"\unit{{{body}}}")
    else:
        macro = Macro(body, int(head["count"] or 0), head["default"])
    return head["braced"] or head["bare"], macro, end


def apply_macros(text: str, macros: Mapping[str, Macro]) -> str:
    """Replace the user's macros, and nothing else, in prose or in a formula. Code is left alone."""
    if not macros or "\\" not in text:
        return text
    limit = ExpansionLimit()
    pieces = []
    position = 0
    for landmark in _LANDMARK.finditer(text):
        if landmark["code"]:
            pieces += [_replace(text[position : landmark.start()], macros, limit), landmark[0]]
            position = landmark.end()
    pieces.append(_replace(text[position:], macros, limit))
    return "".join(pieces)


def _replace(text: str, macros: Mapping[str, Macro], limit: ExpansionLimit) -> str:
    reader = Reader(text)
    written: list[str] = []
    while token := reader.take():
        macro = macros.get(token[1:]) if token[0] == "\\" else None
        if macro is None:
            written.append(token)
            continue
        replacement = macro.fill(token, reader).replace(r"\xspace", "")
        limit.record(token, replacement)
        is_ended_by_braces = (reader.peek(), reader.peek(1)) == ("{", "}")
        if not macro.arguments and is_ended_by_braces and reader.peek(2) not in ("^", "_"):
            reader.argument(token)
        if written[-1:] in (["^"], ["_"]) and len(tokenize(replacement)) > 1:
            replacement = f"{{{replacement}}}"
        reader.push(replacement)
    return _join_prose(written)


def _join_prose(tokens: list[str]) -> str:
    """Join tokens of prose. Unlike in a formula, no space may come between a command and an umlaut."""
    glued = []
    previous = ""
    for token in tokens:
        if token.isascii() and token.isalpha() and _COMMAND.fullmatch(previous):
            glued.append(" ")
        glued.append(token)
        previous = token
    return "".join(glued)
