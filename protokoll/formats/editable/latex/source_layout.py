"""Indents the source by its environments and wraps its lines. Neither changes what is printed."""

import re
from collections.abc import Iterator

_COLUMNS = 100
_INDENT = "  "
_DEEPEST_INDENT = 10
_ENVIRONMENT = re.compile(r"\\\\|\\(begin|end)\{([A-Za-z]+)\*?\}")
_TOKEN = re.compile(r"\\.|[{}$ ]")
_BEFORE_DENOMINATOR = 60
_ROW_ENDS = (r"\\", r"\\*")
_TABLES = {"tabular", "longtable"}
_DISPLAYS = {"equation", "align", "gather", "aligned"}


def lay_out(source: str) -> str:
    """`source` has a paragraph on one line, and an environment's beginning and end on lines of their own."""
    lines = []
    environments: list[str] = []
    for line in source.split("\n"):
        if environments[-1:] == ["verbatim"] and line != r"\end{verbatim}":
            lines.append(line)
            continue
        line = line.strip(" ") if not _TABLES.intersection(environments) else line.rstrip(" ")
        depth = len(environments) - line.lstrip().startswith(r"\end{")
        indent = _INDENT * min(depth, _DEEPEST_INDENT)
        if line in (r"\begin{verbatim}", r"\end{verbatim}"):
            # Spaces before its end would be printed as one more line.
            lines.append(line)
        elif _TABLES.intersection(environments) and not line.startswith(r"\caption"):
            lines.append(indent + line)
        elif line or lines[-1:] != [""]:
            lines += _wrap(line, indent, is_math=bool(_DISPLAYS.intersection(environments)))
        for found in _ENVIRONMENT.finditer(line):
            if found[1] == "begin" and found[2] != "document":
                environments.append(found[2])
            elif found[1] == "end" and environments:
                environments.pop()
    return "\n".join(lines) + "\n"


def _wrap(line: str, indent: str, *, is_math: bool) -> Iterator[str]:
    hangs = is_math or line.startswith((r"\item", r"\caption", r"\step", r"\bibitem"))
    spaces = list(_spaces(line, is_math))
    start, own = 0, indent
    while len(own) + len(line) - start > _COLUMNS and spaces:
        limit = start + _COLUMNS - len(own)
        within = [space for space in spaces if space[0] <= limit] or spaces[:1]
        end, _ = min(within, key=lambda space: space[1] + limit - space[0])
        yield own + line[start:end].rstrip(" ")
        start, own = end + (line[end] == " "), indent + _INDENT * hangs
        spaces = [space for space in spaces if space[0] > end]
    yield own + line[start:] if line else ""


def _spaces(line: str, is_math: bool) -> Iterator[tuple[int, int]]:
    """Where the line may end, and how many columns it is worth giving away to avoid that."""
    depth = 0
    for token in _TOKEN.finditer(line):
        if token[0] == "{" and is_math and not depth and _opens_denominator(line, token.start()):
            yield token.start(), _BEFORE_DENOMINATOR
        if token[0] == "{" and not depth and line.startswith(r"\step{") and line[token.start() - 1] == "}":
            yield token.start(), -_COLUMNS
        if token[0] in "{}":
            depth += 1 if token[0] == "{" else -1
        elif token[0] == "$":
            is_math = not is_math
        elif token[0] == " " and line[token.start() - 1] != " " and line[token.end() :] not in _ROW_ENDS:
            yield (
                token.start(),
                (50 if is_math else 25) * depth + (_cost_in_math(line[token.end() :][:8]) if is_math else 0),
            )


def _opens_denominator(line: str, index: int) -> bool:
    return line.endswith("}", 0, index) and not re.search(r"\\(qty|begin)\{[^{}]*\}$", line[:index][-60:])


def _cost_in_math(following: str) -> int:
    if following.startswith(("=", r"\label", r"\qquad")):
        return 20
    if following.startswith(("+ ", "- ")):
        return 50
    return 65 if following.startswith((r"\cdot", r"\pm")) else 110
