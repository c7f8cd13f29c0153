"""The user's own commands: finding their definitions, and replacing their uses."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.tokens import Reader, join, tokenize

MOST_STEPS = 20_000
MOST_ADDED = 200_000
"""Characters that macros may add to one text."""

_LONGEST_GROUP = 10_000
_MOST_DEFINITIONS = 1_000

DEFINERS = frozenset(
    {"newcommand", "renewcommand", "providecommand", "def", "DeclareMathOperator", "DeclareSIUnit"}
)

_CODE = (
    r"^[ \t]*(?P<fence>`{3,}(?=[^`\n]*$)|~{3,})(?s:.*?)(?:^[ \t]*(?P=fence)[`~]*[ \t]*$|\Z)"
    r"|(?<!`)(?P<ticks>`+)(?!`)(?:[^\n]|\n(?![ \t]*\n))+?(?<!`)(?P=ticks)(?!`)"
)
_LANDMARK = re.compile(rf"(?P<code>{_CODE})|\\(?P<name>[A-Za-z]+)|\\.|(?P<dollars>\$\$?)", re.MULTILINE)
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
        if sum(map(len, pieces)) > MOST_ADDED:
            raise MathError(f"{command} expands without end")
        return join(pieces)


class Budget:
    """Counts expansions, so that a macro that calls itself is refused."""

    def __init__(self) -> None:
        self._steps = 0
        self._added = 0

    def spend(self, command: str, replacement: str) -> None:
        """Record one expansion."""
        self._steps += 1
        self._added += len(replacement)
        if self._steps > MOST_STEPS or self._added > MOST_ADDED:
            raise MathError(f"{command} expands without end")


def take_macros(text: str) -> tuple[str, dict[str, Macro]]:
    """Return the text without its definitions, on as many lines as before, and the macros by name.

    Code is left alone. So is a definition that cannot be read, which is then reported where it stands.
    """
    macros: dict[str, Macro] = {}
    kept: list[str] = []
    opening: int | None = None  # where in `kept` the current formula starts
    has_definition = False
    attempts = 0
    position = 0
    while found := _LANDMARK.search(text, position):
        kept.append(text[position : found.start()])
        position = found.end()
        definition = None
        if found["name"] in DEFINERS and attempts < _MOST_DEFINITIONS:
            attempts += 1
            definition = _read_definition(found["name"], text, position)
        if definition:
            name, macro, position = definition
            if found["name"] != "providecommand" or name not in macros:
                macros[name] = macro
            kept.append("\n" * text.count("\n", found.start(), position))
            has_definition = True
        elif not found["dollars"]:
            kept.append(found[0])
        elif opening is not None and has_definition and not "".join(kept[opening + 1 :]).strip():
            position = min(position, found.start() + len(kept[opening]))
            kept[opening] = ""
            opening = None
        else:
            # Only a blank stretch matters, so the parity of dollars need hold just within a paragraph.
            is_closing = opening is not None and "\n\n" not in "".join(kept[opening:])
            opening = None if is_closing else len(kept)
            has_definition = False
            kept.append(found[0])
    kept.append(text[position:])
    return "".join(kept), macros


def group_end(text: str, start: int) -> int | None:
    """Find the end of the group whose opening brace is at `start`."""
    depth = 0
    for found in _BRACE.finditer(text, start, start + _LONGEST_GROUP):
        if found[0] == "{":
            depth += 1
        elif found[0] == "}":
            depth -= 1
            if not depth:
                return found.end()
    return None


def _read_definition(definer: str, text: str, start: int) -> tuple[str, Macro, int] | None:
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
    budget = Budget()
    pieces = []
    position = 0
    for found in _LANDMARK.finditer(text):
        if found["code"]:
            pieces += [_replace(text[position : found.start()], macros, budget), found[0]]
            position = found.end()
    pieces.append(_replace(text[position:], macros, budget))
    return "".join(pieces)


def _replace(text: str, macros: Mapping[str, Macro], budget: Budget) -> str:
    reader = Reader(text)
    written: list[str] = []
    while token := reader.take():
        macro = macros.get(token[1:]) if token[0] == "\\" else None
        if macro is None:
            written.append(token)
            continue
        replacement = macro.fill(token, reader).replace(r"\xspace", "")
        budget.spend(token, replacement)
        is_ended_by_braces = (reader.peek(), reader.peek(1)) == ("{", "}")
        if not macro.arguments and is_ended_by_braces and reader.peek(2) not in ("^", "_"):
            reader.argument(token)
        if written[-1:] in (["^"], ["_"]) and len(tokenize(replacement)) > 1:
            replacement = f"{{{replacement}}}"
        reader.push(replacement)
    return _glue(written)


def _glue(tokens: list[str]) -> str:
    """Join tokens of prose. Unlike in a formula, no space may come between a command and an umlaut."""
    glued = []
    previous = ""
    for token in tokens:
        if token.isascii() and token.isalpha() and _COMMAND.fullmatch(previous):
            glued.append(" ")
        glued.append(token)
        previous = token
    return "".join(glued)
