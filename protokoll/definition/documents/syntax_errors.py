"""Explains why a file is no valid YAML: at the line to mend, and with a remedy for the likeliest mistake."""

import re

import yaml

from protokoll.basics.problems import InputError, Location, Problem, error_at, quoted

_FENCE = re.compile(r" *(?:```|~~~)")
_KEY = re.compile(r" *[^\s#:][^:]*:(?: |$)")
_PICKED_ROWS = re.compile(
    r"[^\s:,{}\[\]\"'][^:,{}\[\]\"'\n]{0,60}(?<=[\w)])\[[^\[\]\n]{0,60}\][^,{}\[\]\n]{0,60}"
)
_INDENTATION_REMEDY = "Check the indentation: entries of one level start in the same column."
_NO_KEY_REMEDY = "Write 'key: value', with a space after the colon. A longer text is indented below 'key: |'."


def syntax_error(error: yaml.YAMLError, text: str, file: str) -> InputError:
    """Turns PyYAML's error into ours."""
    lines = text.split("\n")
    opened_at, failed_at = getattr(error, "context_mark", None), getattr(error, "problem_mark", None)
    context = str(getattr(error, "context", ""))
    is_unclosed, lacks_colon = "flow" in context or "quoted" in context, "simple key" in context
    mark = opened_at if (is_unclosed or lacks_colon) and opened_at else failed_at
    line = min(mark.line, len(lines) - 1) if mark else text.count("\n", 0, getattr(error, "position", 0))
    problem = getattr(error, "problem", None) or getattr(error, "reason", "unreadable")
    remedy = _INDENTATION_REMEDY
    if is_unclosed:
        last_line = failed_at.line if failed_at else line
        remedy = _unclosed_remedy("\n".join(lines[line : last_line + 1]))
    elif lacks_colon:
        remedy = _NO_KEY_REMEDY
    elif re.search(r":.*(: |:$)|: +[%@`*&!{]", lines[line]):
        remedy = "Put text in 'quotes' if it holds ': ' or starts with one of % @ * & ! {"
    elif "mapping values" in str(problem) and line and re.fullmatch(r" *\w(?!.*:( |$)).*", lines[line - 1]):
        # YAML has taken the line above for the start of a text, and only fails at the next key.
        line, remedy = line - 1, _NO_KEY_REMEDY
    cause = f"not valid YAML ({problem}): {quoted(lines[line].strip())}"
    return error_at(Location(file, line + 1), cause, remedy)


def _unclosed_remedy(passage: str) -> str:
    if picked := _PICKED_ROWS.search(passage):
        return f'Inside {{ }} and [ ], an expression with [ or a comma needs quotes: "{picked[0].strip()}".'
    return "Close every [ ], { } and quote. Put text that holds a comma, colon or bracket in 'quotes'."


def refuse_tab(typed: str, problem: Problem) -> None:
    """Raises an error if a tab among lines with spaces is why the indentation is wrong."""
    if problem.remedy != _INDENTATION_REMEDY or not re.search(r"(?m)^ +\S", typed):
        return
    for number, line in enumerate(typed.split("\n")[: problem.line], 1):
        if number + 1 >= (problem.line or 0) and line.lstrip(" ").startswith("\t"):
            location = Location(problem.file, number)
            raise error_at(location, "this line is indented with a tab", "Use spaces, as in the other lines.")


def refuse_fence(text: str, file: str, faulty_line: int | None) -> None:
    """Raises an error if a Markdown code fence, as copied from a chat or a web page, is the fault.

    A fence that belongs to one of the user's texts is indented further than the top-level keys.
    """
    lines = text.split("\n")
    top_indent = min((_indentation(line) for line in lines if _KEY.match(line)), default=0)
    for number, line in enumerate(lines, 1):
        if _FENCE.match(line) and (_indentation(line) <= top_indent or number == faulty_line):
            raise error_at(
                Location(file, number),
                f"{quoted(line.strip())} is a Markdown code fence, which is no part of YAML",
                "Delete the fence lines, and any prose before and after the YAML. "
                "A fence that belongs to one of your texts must be indented like that text.",
            )


def _indentation(line: str) -> int:
    return len(line) - len(line.lstrip(" "))
