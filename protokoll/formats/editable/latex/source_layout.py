"""Indents the source by its environments and wraps its lines. Neither changes what is printed."""

import re
from collections.abc import Iterator

_COLUMNS = 100
_INDENT = "  "
_DEEPEST_INDENT = 10
_ENVIRONMENT = re.compile(r"\\\\|\\(begin|end)\{([A-Za-z]+)\*?\}")
_TOKEN = re.compile(r"\\.|[{}$ ]")
# The cost of a place to end a line is the number of columns that are worth leaving empty to avoid it.
_BEFORE_DENOMINATOR = 60
_GROUP_COST_IN_TEXT, _GROUP_COST_IN_MATH = 25, 50
_ROW_ENDS = (r"\\", r"\\*")
_TABLES = {"tabular", "longtable"}
_DISPLAYS = {"equation", "align", "gather", "aligned"}


def lay_out_source(source: str) -> str:
    r"""Indent and wrap the source.

    It must have each paragraph on one line, and each \begin and \end of a block on a line of its own.
    """
    lines = []
    environments: list[str] = []
    for line in source.split("\n"):
        if environments[-1:] == ["verbatim"] and line != r"\end{verbatim}":
            lines.append(line)
            continue
        is_in_table = not _TABLES.isdisjoint(environments)
        line = line.rstrip(" ") if is_in_table else line.strip(" ")
        depth = len(environments) - line.lstrip().startswith(r"\end{")
        indent = _INDENT * min(depth, _DEEPEST_INDENT)
        if line in (r"\begin{verbatim}", r"\end{verbatim}"):
            # Spaces before its end would be printed as one more line.
            lines.append(line)
        elif is_in_table and not line.startswith(r"\caption"):
            lines.append(indent + line)
        elif line or lines[-1:] != [""]:
            lines += _wrap(line, indent, is_math=bool(_DISPLAYS.intersection(environments)))
        for command in _ENVIRONMENT.finditer(line):
            if command[1] == "begin" and command[2] != "document":
                environments.append(command[2])
            elif command[1] == "end" and environments:
                environments.pop()
    return "\n".join(lines) + "\n"


def _wrap(line: str, indent: str, *, is_math: bool) -> Iterator[str]:
    """Break one line of source at its cheapest places."""
    hangs = is_math or line.startswith((r"\item", r"\caption", r"\step", r"\bibitem"))
    later_indent = indent + _INDENT if hangs else indent
    costs = dict(_break_costs(line, is_math=is_math))
    start = 0
    while len(indent) + len(line) - start > _COLUMNS and costs:
        limit = start + _COLUMNS - len(indent)
        candidates = [index for index in costs if index <= limit] or [min(costs)]
        end = min(candidates, key=lambda index: costs[index] + limit - index)
        yield indent + line[start:end].rstrip(" ")
        start = end + 1 if line[end] == " " else end
        indent = later_indent
        costs = {index: cost for index, cost in costs.items() if index > end}
    yield indent + line[start:] if line else ""


def _break_costs(line: str, *, is_math: bool) -> Iterator[tuple[int, int]]:
    """Yield each index at which the line may end, with its cost."""
    depth = 0
    for token in _TOKEN.finditer(line):
        index, following = token.start(), line[token.end() :]
        if token[0] == "{" and not depth:
            if line.startswith(r"\step{") and line[index - 1] == "}":
                yield index, -_COLUMNS
            elif is_math and _opens_denominator(line, index):
                yield index, _BEFORE_DENOMINATOR
        if token[0] in "{}":
            depth += 1 if token[0] == "{" else -1
        elif token[0] == "$":
            is_math = not is_math
        elif token[0] == " " and line[index - 1] != " " and following not in _ROW_ENDS:
            if is_math:
                yield index, _GROUP_COST_IN_MATH * depth + _cost_in_math(following)
            else:
                yield index, _GROUP_COST_IN_TEXT * depth


def _opens_denominator(line: str, index: int) -> bool:
    return line.endswith("}", 0, index) and not re.search(r"\\(qty|begin)\{[^{}]*\}$", line[:index][-60:])


def _cost_in_math(following: str) -> int:
    """Return the cost of ending a line before this part of a formula: least before a relation."""
    if following.startswith(("=", r"\label", r"\qquad")):
        return 20
    if following.startswith(("+ ", "- ")):
        return 50
    return 65 if following.startswith((r"\cdot", r"\pm")) else 110
