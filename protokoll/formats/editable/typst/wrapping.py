"""Source in lines of readable length. Until it is wrapped, it marks where a line must not or must end."""

import re
import textwrap
from collections.abc import Sequence

from protokoll.formats.editable.typst.escaping import MARKER

COLUMNS = 100
INDENT = "  "
GLUE = "\x00"
"""A blank at which no line may end."""

NEW_LINE = "\x01"
"""A place at which the line must end."""


_BEFORE_MARKER = re.compile(rf" +(?={MARKER})")
_NARROWEST = 40
_FORMULA_WORD = re.compile(r'(?:\\.|"(?:[^"\\]|\\.)*"|[^ ])+')
_STRING_OR_ESCAPE = re.compile(r'\\.|"(?:[^"\\]|\\.)*"')
_SIGN_COSTS = {
    **dict.fromkeys(["=", "<", ">", "<=", ">=", "approx", "quad", "wide", "&"], 0),
    **dict.fromkeys(["+", "-"], 1),
    "dot": 2,
    "/": 3,
}
_BRACKET_COST = 4
_WORD_COST = 16


def glue(source: str) -> str:
    """Mark all the blanks of this source as places where no line may end."""
    return source.replace(" ", GLUE)


def on_one_line(markup: str) -> str:
    """Return the markup on one line, with plain blanks for its marks."""
    return markup.replace(GLUE, " ").replace(NEW_LINE, " ")


def wrap(markup: str, columns: int, hanging: str = "") -> str:
    """Wrap markup so that no line starts like a heading or an item. Later lines are indented by `hanging`."""
    lines: list[str] = []
    for part in markup.split(NEW_LINE):
        lines += textwrap.wrap(
            _BEFORE_MARKER.sub(GLUE, part.strip(" ")),
            max(columns, _NARROWEST),
            initial_indent=hanging if lines else "",
            subsequent_indent=hanging,
            break_long_words=False,
            break_on_hyphens=False,
        )
    return on_one_line("\n".join(lines))


def indented(source: str) -> str:
    """Return the source indented by one more level."""
    return textwrap.indent(source, INDENT)


def with_block(function: str, source: str) -> str:
    """Write a call whose content block holds the source, indented on lines of its own."""
    return f"{function}[\n{indented(source)}\n]"


def write_call(function: str, arguments: Sequence[str], columns: int) -> str:
    """Write a call on one line if it fits, or else with a line for each argument."""
    line = on_one_line(f"{function}({', '.join(arguments)})")
    if len(line) <= columns and "\n" not in line:
        return line
    lines = [argument_line(argument, columns - len(INDENT)) for argument in arguments]
    return "\n".join([f"{function}(", *map(indented, lines), ")"])


def write_array(items: Sequence[str]) -> str:
    """Write a Typst array on one line."""
    return f"({items[0]},)" if len(items) == 1 else f"({', '.join(items)})"


def argument_line(argument: str, columns: int) -> str:
    """Write an argument with its comma. Only markup in square brackets is wrapped."""
    if "\n" not in argument and re.match(r"([\w-]+: )?\[", argument):
        return wrap(argument + ",", columns, INDENT)
    return on_one_line(argument) + ","


def glue_formula(formula: str) -> str:
    """Let a line end only before a relation or a sign, and within brackets only in a long formula."""
    words = _FORMULA_WORD.findall(formula)
    highest = _BRACKET_COST if len(formula) < 2 * COLUMNS else _WORD_COST
    parts = [
        (" " if cost < highest else GLUE) + glue(word)
        for word, cost in zip(words, _costs(words), strict=True)
    ]
    return "".join(parts)[1:]


def _costs(words: Sequence[str]) -> list[int]:
    """Return how bad it is to end a line before each word of a formula."""
    costs, depth = [], 0
    for index, word in enumerate(words):
        costs.append(_BRACKET_COST * depth + _cost_between(words[index - 1] if index else "", word))
        bare = _STRING_OR_ESCAPE.sub("", word)
        depth += bare.count("(") - bare.count(")")
    return costs


def _cost_between(before: str, word: str) -> int:
    if before.endswith(";"):
        return 0
    if before == '""':
        return _WORD_COST
    if word == "thin" and before.endswith(")"):
        return _SIGN_COSTS["dot"]
    return _SIGN_COSTS.get(word, _WORD_COST)


def wrap_formula(formula: str, columns: int) -> list[str]:
    """Wrap a formula as far outside brackets as possible, and rather before a relation than before a sign."""
    words = _FORMULA_WORD.findall(formula)
    costs = _costs(words)
    lines: list[str] = []
    start = 0
    while start < len(words):
        indent = INDENT if lines else ""
        end = _end_of_line(words, costs, start, max(columns, _NARROWEST) - len(indent))
        lines.append(indent + " ".join(words[start:end]))
        start = end
    return lines


def _end_of_line(words: Sequence[str], costs: Sequence[int], start: int, room: int) -> int:
    end = start + 1
    while end < len(words) and words[end - 1] != "\\" and len(" ".join(words[start : end + 1])) <= room:
        end += 1
    if end == len(words) or words[end - 1] == "\\":
        return end
    # A line is not to be left nearly empty.
    return min(range(end, start + (end - start) // 5, -1), key=costs.__getitem__)
