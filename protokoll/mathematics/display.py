"""Displayed mathematics, split into the rows and cells that a page lays out and numbers."""

import re
from dataclasses import dataclass, field, replace

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expansion import Dialect, expand, take_definitions
from protokoll.mathematics.macros import apply_macros
from protokoll.mathematics.mathml import as_characters
from protokoll.mathematics.text import read_runs
from protokoll.mathematics.tokens import (
    DEEPEST,
    Reader,
    check_length,
    join,
    skip_row_gap,
    strip_comments,
    trim,
)

_EACH_NUMBERED = ("align", "alignat", "flalign", "gather", "eqnarray")
_ONE_NUMBER = ("equation", "multline", "displaymath", "dmath")
_INNER = ("aligned", "alignedat", "split", "gathered")
_LABEL = re.compile(r"\\label\s*\{([^{}]*)\}")
_START = re.compile(r"\s*\\begin\s*\{([A-Za-z]+)(\*?)\}")


@dataclass(frozen=True)
class Row:
    """One line of a display. Its cells are plain LaTeX, and alternate flush right and flush left."""

    cells: tuple[str, ...]
    labels: tuple[str, ...]
    is_numbered: bool
    tag: str
    """The text of \\tag, which stands in place of a number. Such a row counts as not numbered."""


@dataclass
class _Line:
    """A row as typed, while it is being read."""

    cells: list[list[str]] = field(default_factory=lambda: [[]])
    labels: list[str] = field(default_factory=list)
    tag: str = ""
    declines_number: bool = False
    is_text: bool = False

    @property
    def is_blank(self) -> bool:
        return not any(token.strip() for cell in self.cells for token in cell)


def rows_of(tex: str, dialect: Dialect) -> list[Row]:
    """Split the content of `$$…$$`, or a whole environment such as align, into rows."""
    check_length(tex)
    tex, dialect = take_definitions(strip_comments(tex), dialect)
    # A macro may hide & or \\, or the environment itself.
    if any(re.search(r"&|\\\\|\\begin|\\end|\\tag|\\label", macro.body) for macro in dialect.macros.values()):
        tex = apply_macros(tex, dialect.macros)
    return _read_display(tex, dialect, is_numbered=True, depth=0)


def _read_display(tex: str, dialect: Dialect, *, is_numbered: bool, depth: int) -> list[Row]:
    if depth > DEEPEST:
        raise MathError("environments that are nested too deeply")
    lines = _split(tex)
    if len(lines) == 1 and len(lines[0].cells) == 1:
        environments = _read_environments(join(lines[0].cells[0]))
        if environments:
            rows = []
            for name, is_starred, body in environments:
                has_numbers = is_numbered and not is_starred and not lines[0].declines_number
                rows += _read_environment(name, body, dialect, has_numbers, depth + 1)
            return _add_marks(rows, lines[0])
    return _number_last(lines, dialect, is_numbered)


def _read_environments(tex: str) -> list[tuple[str, bool, str]]:
    """Return name, star and body of each environment, if the text consists of displays only."""
    found: list[tuple[str, bool, str]] = []
    while tex.strip():
        start = _START.match(tex)
        if start is None or start[1] not in (*_EACH_NUMBERED, *_ONE_NUMBER, *_INNER, "subequations"):
            return []
        reader = Reader(tex[start.end() :])
        body = reader.until(r"\end", r"\begin")
        if reader.argument(r"\end") != start[1] + start[2]:
            raise MathError(rf"missing \end{{{start[1]}{start[2]}}}")
        tex = reader.rest()
        if start[1] in _INNER and (found or tex.strip()):
            return []
        found.append((start[1], bool(start[2]), body))
    return found


def _read_environment(name: str, body: str, dialect: Dialect, is_numbered: bool, depth: int) -> list[Row]:
    if name in ("alignat", "alignedat"):
        body = re.sub(r"^\s*\{\s*[0-9]+\s*\}", "", body)
    if name in _INNER:
        return _number_last(_split(re.sub(r"^\[[tcb]\]", "", body)), dialect, is_numbered)
    if name not in _EACH_NUMBERED:
        return _read_display(body, dialect, is_numbered=is_numbered and name != "displaymath", depth=depth)
    rows = []
    for line in _split(body):
        if name == "eqnarray" and len(line.cells) > 2:
            line.cells[1:3] = [line.cells[1] + line.cells[2]]
        has_number = is_numbered and not line.declines_number
        inner = _read_environments(join(line.cells[0])) if len(line.cells) == 1 else []
        if inner and inner[0][0] in _INNER:
            split = _read_environment(inner[0][0], inner[0][2], dialect, has_number, depth)
            rows += _add_marks(split, line)
        else:
            rows.append(_make_row(line, dialect, has_number))
    return rows


def _number_last(lines: list[_Line], dialect: Dialect, is_numbered: bool) -> list[Row]:
    """All lines make one equation, whose number and labels go to the last."""
    rows = [_make_row(line, dialect, False) for line in lines]
    marks = _Line(labels=[label for row in rows for label in row.labels])
    rows = [replace(row, labels=()) for row in rows]
    if rows and is_numbered and not lines[-1].declines_number and not any(row.tag for row in rows):
        rows[-1] = replace(rows[-1], is_numbered=True)
    return _add_marks(rows, marks)


def _add_marks(rows: list[Row], line: _Line) -> list[Row]:
    """Give the labels and the tag that stand outside an environment to its first numbered row."""
    if not rows:
        return rows
    marked = [index for index, row in enumerate(rows) if row.is_numbered or row.tag] or [len(rows) - 1]
    index = marked[0]
    row = replace(rows[index], labels=(*rows[index].labels, *line.labels))
    if line.tag:
        row = replace(row, tag=line.tag, is_numbered=False)
    return [*rows[:index], row, *rows[index + 1 :]]


def _make_row(line: _Line, dialect: Dialect, is_numbered: bool) -> Row:
    typed = [join(cell) for cell in line.cells]
    # Labels inside a matrix or cases belong to the row as well.
    labels = (*line.labels, *(label.strip() for cell in typed for label in _LABEL.findall(cell)))
    cells = [trim(expand(cell, dialect)) for cell in typed]
    if len(cells) > 1 and not cells[0] and cells[1].startswith("-"):
        # It carries on a sum from the row above, and is no sign.
        cells[1] = "{}" + cells[1]
    return Row(tuple(cells), labels, is_numbered and not line.tag and not line.is_text, line.tag)


def _split(tex: str) -> list[_Line]:
    reader = Reader(tex)
    lines = [_Line()]
    depth = 0
    environments = 0
    while token := reader.take():
        line = lines[-1]
        if environments or not _take_mark(token, reader, line):
            if depth or token not in ("&", "\\\\", r"\intertext", r"\shortintertext"):
                line.cells[-1].append(token)
            elif token == "&":
                line.cells.append([])
            elif token == "\\\\":
                skip_row_gap(reader)
                lines.append(_Line())
            else:
                lines += [_Line([[rf"\text{{{reader.argument(token)}}}"]], is_text=True), _Line()]
        step = {"{": 1, "}": -1, r"\begin": 1, r"\end": -1}.get(token, 0)
        depth += step
        if token in (r"\begin", r"\end"):
            environments += step
        # physics's matrices hold & and \\ between plain brackets.
        if token in (r"\mqty", r"\smqty") and reader.peek() in ("(", "[", "|"):
            opening = reader.take()
            closing = {"(": ")", "[": "]", "|": "|"}[opening]
            line.cells[-1].append(opening + reader.until(closing, opening) + closing)
    return _drop_blank(lines)


def _take_mark(token: str, reader: Reader, line: _Line) -> bool:
    if token == r"\label":
        line.labels.append(reader.argument(token).strip())
    elif token == r"\tag":
        reader.accept("*")
        line.tag = _read_tag(reader.argument(token))
    elif token in (r"\nonumber", r"\notag"):
        line.declines_number = True
    elif token in (r"\displaybreak", r"\allowdisplaybreaks"):
        reader.option()
    else:
        return False
    return True


def _read_tag(tex: str) -> str:
    pieces = []
    for run in read_runs(r"\text", tex):
        is_formula = run.font is None
        pieces.append(as_characters(expand(run.text, Dialect(comma=False))) if is_formula else run.text)
    return "".join(pieces).strip()


def _drop_blank(lines: list[_Line]) -> list[_Line]:
    kept: list[_Line] = []
    waiting: list[str] = []
    for line in lines:
        if not line.is_blank:
            line.labels[:0] = waiting
            waiting = []
            kept.append(line)
        elif kept:
            kept[-1].labels += line.labels
            kept[-1].tag = kept[-1].tag or line.tag
        else:
            waiting += line.labels
    return kept
