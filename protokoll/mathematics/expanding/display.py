"""Displayed mathematics, split into the rows and cells that a page lays out and numbers."""

import re
from dataclasses import dataclass, field, replace

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.expansion import MathDialect, expand, take_definitions
from protokoll.mathematics.expanding.macros import apply_macros
from protokoll.mathematics.expanding.physics import PLAIN_PAIRS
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
"""These environments share the number of the equation in which they stand."""

_LABEL = re.compile(r"\\label\s*\{([^{}]*)\}")
_BEGIN = re.compile(r"\s*\\begin\s*\{([A-Za-z]+)(\*?)\}")


@dataclass(frozen=True)
class DisplayRow:
    """One line of a display. Its cells are plain LaTeX, and alternate flush right and flush left."""

    cells: tuple[str, ...]
    labels: tuple[str, ...]
    is_numbered: bool
    tag: str
    """The text of \\tag, which stands in place of a number. Such a row counts as not numbered."""


@dataclass
class _TypedRow:
    """A row as typed, while it is being read."""

    cells: list[list[str]] = field(default_factory=lambda: [[]])
    labels: list[str] = field(default_factory=list)
    tag: str = ""
    declines_number: bool = False
    r"""Whether it has \nonumber or \notag."""

    is_text: bool = False
    r"""Whether it is the words of \intertext, which get no number."""

    @property
    def is_blank(self) -> bool:
        return not any(token.strip() for cell in self.cells for token in cell)

    def take_mark(self, token: str, reader: Reader) -> bool:
        r"""Record a command such as \label that is about the row as a whole. Return whether it is one."""
        if token == r"\label":
            self.labels.append(reader.argument(token).strip())
        elif token == r"\tag":
            reader.accept("*")
            self.tag = _read_tag(reader.argument(token))
        elif token in (r"\nonumber", r"\notag"):
            self.declines_number = True
        elif token in (r"\displaybreak", r"\allowdisplaybreaks"):
            reader.option()
        else:
            return False
        return True


def split_display(tex: str, dialect: MathDialect) -> list[DisplayRow]:
    """Split the content of `$$…$$`, or a whole environment such as align, into rows."""
    check_length(tex)
    tex, dialect = take_definitions(strip_comments(tex), dialect)
    # A macro may hide & or \\, or the environment itself.
    if any(re.search(r"&|\\\\|\\begin|\\end|\\tag|\\label", macro.body) for macro in dialect.macros.values()):
        tex = apply_macros(tex, dialect.macros)
    return _read_display(tex, dialect, is_numbered=True, depth=0)


def _read_display(tex: str, dialect: MathDialect, *, is_numbered: bool, depth: int) -> list[DisplayRow]:
    """Read a series of display environments, or else bare rows that make one equation."""
    if depth > DEEPEST:
        raise MathError("environments that are nested too deeply")
    lines = _split_rows(tex)
    environments = _environments_in(lines[0]) if len(lines) == 1 else []
    if not environments:
        return _number_last(lines, dialect, is_numbered=is_numbered)
    rows = []
    for name, is_starred, body in environments:
        has_numbers = is_numbered and not is_starred and not lines[0].declines_number
        rows += _read_environment(name, body, dialect, is_numbered=has_numbers, depth=depth + 1)
    return _add_marks(rows, lines[0].labels, lines[0].tag)


def _environments_in(line: _TypedRow) -> list[tuple[str, bool, str]]:
    """Return name, star and body of each environment, if the row consists of display environments only."""
    environments: list[tuple[str, bool, str]] = []
    tex = join(line.cells[0]) if len(line.cells) == 1 else ""
    while tex.strip():
        begin = _BEGIN.match(tex)
        if begin is None or begin[1] not in (*_EACH_NUMBERED, *_ONE_NUMBER, *_INNER, "subequations"):
            return []
        name, star = begin.groups()
        reader = Reader(tex[begin.end() :])
        body = reader.until(r"\end", r"\begin")
        if reader.argument(r"\end") != name + star:
            raise MathError(rf"missing \end{{{name}{star}}}")
        tex = reader.rest()
        if name in _INNER and (environments or tex.strip()):
            return []
        environments.append((name, bool(star), body))
    return environments


def _read_environment(
    name: str, body: str, dialect: MathDialect, *, is_numbered: bool, depth: int
) -> list[DisplayRow]:
    if name in ("alignat", "alignedat"):
        # Their first argument is the number of columns.
        body = re.sub(r"^\s*\{\s*[0-9]+\s*\}", "", body)
    if name in _INNER:
        return _number_last(_split_rows(re.sub(r"^\[[tcb]\]", "", body)), dialect, is_numbered=is_numbered)
    if name not in _EACH_NUMBERED:
        return _read_display(body, dialect, is_numbered=is_numbered and name != "displaymath", depth=depth)
    rows = []
    for line in _split_rows(body):
        if name == "eqnarray" and len(line.cells) > 2:
            line.cells[1:3] = [line.cells[1] + line.cells[2]]
        has_number = is_numbered and not line.declines_number
        match _environments_in(line):
            case [(inner, _, inner_body)] if inner in _INNER:
                inner_rows = _read_environment(
                    inner, inner_body, dialect, is_numbered=has_number, depth=depth
                )
                rows += _add_marks(inner_rows, line.labels, line.tag)
            case _:
                rows.append(_make_row(line, dialect, is_numbered=has_number))
    return rows


def _number_last(lines: list[_TypedRow], dialect: MathDialect, *, is_numbered: bool) -> list[DisplayRow]:
    """Make one equation of all the lines, whose number and labels go to the last."""
    rows = [_make_row(line, dialect, is_numbered=False) for line in lines]
    labels = [label for row in rows for label in row.labels]
    rows = [replace(row, labels=()) for row in rows]
    if rows and is_numbered and not lines[-1].declines_number and not any(row.tag for row in rows):
        rows[-1] = replace(rows[-1], is_numbered=True)
    return _add_marks(rows, labels)


def _add_marks(rows: list[DisplayRow], labels: list[str], tag: str = "") -> list[DisplayRow]:
    """Give labels and a tag to the first row that has a number or a tag, or else to the last row."""
    if not rows:
        return rows
    index = next((index for index, row in enumerate(rows) if row.is_numbered or row.tag), len(rows) - 1)
    row = replace(rows[index], labels=(*rows[index].labels, *labels))
    if tag:
        row = replace(row, tag=tag, is_numbered=False)
    return [*rows[:index], row, *rows[index + 1 :]]


def _make_row(line: _TypedRow, dialect: MathDialect, *, is_numbered: bool) -> DisplayRow:
    typed = [join(cell) for cell in line.cells]
    # Labels inside a matrix or cases belong to the row as well.
    labels = (*line.labels, *(label.strip() for cell in typed for label in _LABEL.findall(cell)))
    cells = [trim(expand(cell, dialect)) for cell in typed]
    if len(cells) > 1 and not cells[0] and cells[1].startswith("-"):
        # It carries on a sum from the row above, and is no sign.
        cells[1] = "{}" + cells[1]
    return DisplayRow(tuple(cells), labels, is_numbered and not line.tag and not line.is_text, line.tag)


def _split_rows(tex: str) -> list[_TypedRow]:
    r"""Split at each \\ and & that stands in no group or inner environment."""
    reader = Reader(tex)
    lines = [_TypedRow()]
    groups = environments = 0
    while token := reader.take():
        line = lines[-1]
        groups += {"{": 1, "}": -1}.get(token, 0)
        environments += {r"\begin": 1, r"\end": -1}.get(token, 0)
        is_outermost = groups + environments == 0
        if not environments and line.take_mark(token, reader):
            continue
        if is_outermost and token == "&":
            line.cells.append([])
        elif is_outermost and token == "\\\\":
            skip_row_gap(reader)
            lines.append(_TypedRow())
        elif is_outermost and token in (r"\intertext", r"\shortintertext"):
            lines += [_TypedRow([[rf"\text{{{reader.argument(token)}}}"]], is_text=True), _TypedRow()]
        else:
            line.cells[-1].append(token)
        # physics's matrices hold & and \\ between plain brackets.
        if token in (r"\mqty", r"\smqty") and reader.peek() in PLAIN_PAIRS:
            opening = reader.take()
            closing = PLAIN_PAIRS[opening]
            line.cells[-1].append(opening + reader.until(closing, opening) + closing)
    return _drop_blank(lines)


def _read_tag(tex: str) -> str:
    r"""Return the argument of \tag as plain characters."""
    pieces = []
    for run in read_runs(r"\text", tex):
        is_formula = run.font is None
        pieces.append(as_characters(expand(run.text, MathDialect(comma=False))) if is_formula else run.text)
    return "".join(pieces).strip()


def _drop_blank(lines: list[_TypedRow]) -> list[_TypedRow]:
    """Leave out the blank rows. Their labels go to the row above, or at the start to the row below."""
    kept: list[_TypedRow] = []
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
